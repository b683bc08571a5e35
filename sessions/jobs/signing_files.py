"""Signing and returning sessions that are not open. It refuses more than the Sign dialog does."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from calc.problem import Problem, Word
from sessions.archive.stages import required_roles
from sessions.editing.editor import Editor
from sessions.file.header import SIGNERS
from sessions.issuing import warnings_for_signer
from sessions.session import Session
from sessions.signatures import faults, signing

IsAsSeen = Callable[[Session], bool]  # whether the file still holds what the signer was shown


@contextmanager
def _opened(path: Path, is_as_seen: IsAsSeen) -> Iterator[Editor]:
    with Editor(path) as editor:
        if editor.lock.is_refused:
            raise Problem("disk.in_use")
        if not is_as_seen(editor.session):
            raise Problem("job.changed_meanwhile")
        yield editor


def sign_file(
    path: Path, role: str, name: str, answers: Mapping[str, str], is_as_seen: IsAsSeen
) -> list[Problem]:
    """Returns what the signer should still know. Raises `Problem`, and then nothing is signed."""
    with _opened(path, is_as_seen) as editor:
        session = editor.session
        if editor.offers_block_signing:
            raise Problem("unsaved.sign_first")
        for earlier in SIGNERS[: SIGNERS.index(role)]:
            if earlier in required_roles() and signing.signer(session, earlier) is None:
                raise Problem("job.not_yet", role=Word(f"signing.{earlier}"))
        asked = signing.questions_before_signing(session, role, name)
        signed = signing.sign(
            session, role, name, {key: answers[key] for key in asked if key in answers}, path
        )
        if role == "checker":
            for problem in faults.same_person(signed):
                raise problem
        editor.replace(signed)
        return warnings_for_signer(signed, path)


def return_file(path: Path, by: str, remark: str, is_as_seen: IsAsSeen) -> None:
    """The calibrator can then correct the session, and must sign it again. Raises `Problem`."""
    if not remark.strip():
        raise Problem("job.no_remark").at(key="remark")
    with _opened(path, is_as_seen) as editor:
        editor.replace(signing.withdraw_signatures(editor.session, by, "returned", remark))
