"""Signing, verifying, withdrawing signatures and amending."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Literal, NamedTuple

from calc.evaluate import evaluate
from calc.model.results import Result
from calc.problem import Problem, Word
from sessions import VERSION, laboratory
from sessions.editing.edits import Put, apply, now
from sessions.file import values
from sessions.file.header import SIGNERS
from sessions.file.keys import Tree
from sessions.file.parsing import parse
from sessions.file.reader import read, read_changed
from sessions.file.storage import decode, read_session_bytes, real_path
from sessions.session import Session, create, loads, to_bytes
from sessions.signatures import issued, questions, revisions, seals, statement
from sessions.signatures.questions import TITLE, questions_before_signing
from sessions.signatures.revisions import lineage, revision_number
from sessions.signatures.seals import alterations, digest, is_intact, is_issued, signatures, signer
from sessions.signatures.statement import Difference

# What other folders need of the modules beside this one.
__all__ = [
    "alterations",
    "digest",
    "is_intact",
    "is_issued",
    "lineage",
    "questions_before_signing",
    "revision_number",
    "signatures",
    "signer",
]

ROLES = SIGNERS


class Verification(NamedTuple):
    state: Literal["altered", "unsigned", "differing", "intact"]  # the first that is true
    alterations: list[Problem]
    differences: list[Difference]  # between the signed results and today's
    result: Result


def session_or_alterations(path: Path) -> Session | list[Problem]:
    """A signed file that is no longer a valid session counts as altered, unless its format is newer."""
    tree = parse(decode(read_session_bytes(path)))
    try:
        return Session(tree, read(tree))
    except Problem as problem:
        if problem.code != "file.newer" and (altered := alterations(tree)):
            return [*altered, problem]
        raise


def verify(session: Session) -> Verification:
    """Recompute and compare. A figure that a later release adds was never signed, so it is ignored."""
    result = evaluate(session.calibration)
    today = statement.stated_values(result) if session.signed else {}
    signed = [statement.from_rows(each.get("results")) for each in session.tree.get("signatures", [])]
    found = (difference for each in signed for difference in statement.differences(each, today))
    differing = list(dict.fromkeys(difference for difference in found if difference.was))
    altered = alterations(session.tree)
    if altered or not signed:
        return Verification("altered" if altered else "unsigned", altered, differing, result)
    return Verification("differing" if differing else "intact", [], differing, result)


def sign(
    session: Session, role: str, name: str, answers: Mapping[str, str] | None = None, path: Path | None = None
) -> Session:
    """The session with one more signature. Raises `Problem`.

    `answers` are those to `questions_before_signing`. A revision needs its `path`, to find its original.
    """
    role = values.choice(role, ROLES, "signing.role")
    _check_may_sign(session, role)
    session = loads(to_bytes(session).decode("utf-8"))  # Sign exactly what the file will hold.
    if not session.signed:  # A signed file of format 1 is read without the keys of format 2.
        session = Session(*read_changed(session.tree, session.calibration.ignored_keys), session.comments)
    found = verify(session)
    if found.alterations or found.differences:
        raise Problem("signing.not_intact" if found.alterations else "signing.results_differ")
    name = _one_line(name, "signing.no_name")
    given = {key: _one_line(text) for key, text in (answers or {}).items()}
    if too_late := [key for key in given if session.signed and (key, role) != (TITLE, "approver")]:
        raise Problem("signing.too_late", fields=[Word(f"field.{key}") for key in too_late])
    results = statement.stated_values(found.result)
    title = given.get(TITLE, questions.title_of(session, name)) if role == "approver" else ""
    if not session.signed:
        session = _made_whole(session, name, given, results, path)
    signature: Tree = {"role": role, "name": name}
    if title and title != session.text("record", TITLE).strip():
        signature["title"] = title
    signature |= {"time": now(), "version": VERSION, "sha256": digest(session)}
    if given:
        questions.remember(session, given, name if role == "approver" else None)
    if role == "approver":
        questions.note_owner(session, name)
    return seals.with_entry(session, signature | {"results": statement.to_rows(results)})


def _check_may_sign(session: Session, role: str) -> None:
    if session.cancelled:
        raise Problem("signing.cancelled")
    if (earlier := signer(session, role)) is not None:
        raise Problem("signing.role_taken", name=earlier, role=Word(f"signing.{role}"))
    if is_issued(session):
        raise Problem("signing.issued")


def _made_whole(
    session: Session, by: str, answers: Mapping[str, str], results: statement.Statement, path: Path | None
) -> Session:
    """Take in all that the documents will say, so that the digest covers it."""
    session = apply(session, [Put(("record", key), text) for key, text in answers.items() if text], by)[0]
    known = questions.known_answers(session).items()
    empty = {key: text for key, text in known if not session.text("record", key).strip()}
    edits = [Put(("record", key), text) for key, text in empty.items() if text and key not in answers]
    session = _without_copies(apply(session, edits, by)[0])
    with suppress(Problem):  # Damaged settings never stopped a signature. The signer is warned.
        details = laboratory.as_tree(laboratory.settings_for(session))
        session = session._replace(tree=session.tree | {laboratory.SESSION_KEY: details})
    others = revisions.relatives(session, path) if path else []
    if replaced := revisions.replaced_file(session, others):
        from sessions.signatures.changes import comparison  # Only a revision needs difflib.

        revision = session.tree["revision"] | comparison(replaced.session, session, results)
        session = session._replace(tree=session.tree | {"revision": revision})
    return session


def _without_copies(session: Session) -> Session:
    """The session without its signatures, and without what the first of them took in."""
    tree = seals.without_keys(session.tree, *seals.ADDED_BY_SIGNING, laboratory.SESSION_KEY)
    if revision_number(session):
        tree["revision"] = seals.without_keys(tree["revision"], "replaces", "changes")
    return session._replace(tree=tree)


def _one_line(text: str, code_if_empty: str = "") -> str:
    if code_if_empty and not text.strip():
        raise Problem(code_if_empty)
    if any("\ud800" <= character <= "\udfff" for character in text):  # The locale could not decode it.
        raise Problem("signing.unreadable")
    return " ".join(text.split())


def withdraw_signatures(session: Session, by: str, action: str, remark: str) -> Session:
    """Move the signatures into the trail, so that the session can be edited again. Raises `Problem`.

    `action` is "returned" or "cancelled". An unsigned session gets the line in its trail too.
    """
    if not is_intact(session):
        raise Problem("signing.not_intact")
    if is_issued(session):
        raise Problem("signing.issued")
    line: Tree = {"time": now(), "by": by, "action": action}
    if session.signed:
        line["old"] = [seals.without_keys(each, "results", "seal") for each in signatures(session)]
    if remark := _one_line(remark):
        line["new"] = remark
    tree = _without_copies(session).tree | {"trail": [*session.tree.get("trail", []), line]}
    return Session(tree, read(tree), session.comments)


def withdrawn_in(line: Tree) -> list[Tree]:
    """The signatures that a line of the trail holds. Most lines hold none."""
    old = line.get("old")
    rows = old if isinstance(old, list) and "key" not in line else []
    return [row for row in rows if isinstance(row, dict) and row.get("role") in ROLES]


def amend(session: Session, path: Path, reason: str, by: str, target: Path | None = None) -> Path:
    """Write the next revision, unsigned, beside the signed file at `path`. That file is not changed."""
    if not is_intact(session):
        raise Problem("signing.not_intact")
    if not session.signed:
        raise Problem("signing.not_signed")
    reason, others = _one_line(reason, "signing.no_reason"), revisions.relatives(session, path)
    cancelled = [revision_number(each.session) for each in others if each.session.cancelled]
    number = max([revision_number(session), *cancelled]) + 1
    if target is None:
        target = path.with_stem(f"{path.stem.removesuffix(f'-r{revision_number(session)}')}-r{number}")
        later = [each.path for each in revisions.later_revisions(session, others)]
        if later or target.exists():
            raise Problem("signing.amended_already", revision=[*later, target][0].name)
    for orphan in issued.orphans(session, path, others):
        raise orphan
    revision = {"number": number, "reason": reason, "of": path.name, "sha256": digest(session)}
    line = {"time": now(), "by": by, "action": "amended", "new": reason}
    tree: Tree = _without_copies(session).tree | {
        "revision": revision | {"original": lineage(session)} | _way_back(target, path),
        "trail": [*session.tree.get("trail", []), line],
    }
    if "record" in tree:  # A revision has its own date of issue, and comes from the laboratory as it is now.
        tree["record"] = seals.without_keys(tree["record"], "issued") | laboratory.outdated_header(session)
    create(session._replace(tree=tree), target)
    return target


def _way_back(revision: Path, original: Path) -> Tree:
    """A revision in another folder notes where its original is."""
    start, end = real_path(revision.parent), real_path(original.parent)
    if start == end:
        return {}
    with suppress(ValueError):  # On Windows, no relative path leads to another drive.
        end = Path(os.path.relpath(end, start))
    return {"folder": end.as_posix()}
