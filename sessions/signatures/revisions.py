"""A signed session and its revisions. They find each other by their digests, so files may be renamed."""

import datetime
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from calc.problem import Problem
from sessions.file.keys import lookup
from sessions.file.storage import real_path
from sessions.file.values import as_text
from sessions.session import Session, load
from sessions.signatures.mentions import files_with
from sessions.signatures.seals import digest, is_intact, is_issued

_CLOCK_SLACK = 24 * 3600  # seconds by which the clocks of two computers may differ


class SessionFile(NamedTuple):
    path: Path
    session: Session


def revision_number(session: Session) -> int:
    """The original is revision 0."""
    number = lookup(session.tree, ("revision", "number"))
    return number if type(number) is int else 0


def lineage(session: Session) -> str:
    """The digest of the signed original, which all its revisions share. It is "" before signing."""
    original = lookup(session.tree, ("revision", "original"))
    return as_text(original or lookup(session.tree, ("signatures", 0, "sha256")))


def loaded(paths: Iterable[Path]) -> Iterator[SessionFile]:
    """Those of the files that are sessions."""
    for path in paths:
        with suppress(Problem):
            yield SessionFile(path, load(path, comments=False))


def relatives(session: Session, path: Path) -> list[SessionFile]:
    """The other versions of the session: those in its folder, and in the folder that it was amended from."""
    if not (shared := lineage(session)):
        return []
    folders = dict.fromkeys((path.parent, original_folder(session, path)))
    since = _start_of_search(session, path)
    files = (file for folder in folders for file in files_with(folder, shared, since))
    others = {real_path(file): file for file in files if real_path(file) != real_path(path)}
    return [each for each in loaded(others.values()) if lineage(each.session) == shared]


def original_folder(session: Session, path: Path) -> Path:
    """Where the session was amended from. That is its own folder, unless it notes another."""
    noted = session.text("revision", "folder")
    return path.parent / noted if noted.isprintable() else path.parent


def _start_of_search(session: Session, path: Path) -> float:
    """An original's revisions were all written after it was signed, so older files need not be read."""
    signed = lookup(session.tree, ("signatures", 0, "time"))
    if not revision_number(session) and isinstance(signed, datetime.datetime):
        with suppress(OSError, OverflowError, ValueError):
            return min(signed.timestamp(), path.stat().st_mtime) - _CLOCK_SLACK
    return 0


def amended_file(session: Session, others: Iterable[SessionFile]) -> SessionFile | None:
    """The session that this revision was made from, if it is among the others and is as it was then."""
    wanted = session.text("revision", "sha256")
    same = [each for each in others if digest(each.session) == wanted and is_intact(each.session)]
    return max(same, key=lambda each: is_issued(each.session), default=None)


def replaced_file(session: Session, others: list[SessionFile]) -> SessionFile | None:
    """The version that the customer holds: the last that was issued, or else the one that was amended."""
    number = revision_number(session)
    earlier = [each for each in others if revision_number(each.session) < number]
    issued = [each for each in earlier if is_issued(each.session) and is_intact(each.session)]
    last_issued = max(issued, key=lambda each: revision_number(each.session), default=None)
    return last_issued or amended_file(session, earlier)


def later_revisions(session: Session, others: Iterable[SessionFile]) -> list[SessionFile]:
    """The latest comes first. One that was cancelled counts for nothing."""
    later = (each for each in others if revision_number(each.session) > revision_number(session))
    standing = (each for each in later if not each.session.cancelled)
    return sorted(standing, key=lambda each: revision_number(each.session), reverse=True)


def successor(session: Session, others: Iterable[SessionFile]) -> SessionFile | None:
    """The revision that supersedes the session. What was issued stands until a revision is issued too."""
    for later in later_revisions(session, others):
        if is_issued(later.session) or (later.session.signed and not is_issued(session)):
            return later
    return None
