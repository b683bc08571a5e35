"""Faults that a digest cannot show, because they were there at signing or lie outside the file."""

import datetime
from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations
from pathlib import Path

from calc.problem import Problem, Word
from sessions.file import values
from sessions.file.header import SIGNERS
from sessions.file.keys import Tree, lookup
from sessions.file.values import as_text
from sessions.session import Session
from sessions.signatures import revisions, seals
from sessions.signatures.revisions import SessionFile


def same_person(session: Session) -> Iterator[Problem]:
    """A name in the header is printed where nobody has signed, so it counts too."""
    calibrator, checker = (
        seals.signer(session, role) or session.text("record", role) for role in SIGNERS[:2]
    )
    if _bare_name(checker) and _bare_name(checker) == _bare_name(calibrator):
        yield Problem("issuing.same_person", name=checker)


def _bare_name(name: str) -> str:
    return "".join(filter(str.isalnum, values.fold(name)))


def timed_signatures(session: Session) -> list[Tree]:
    known = (each for each in seals.signatures(session) if each.get("role") in SIGNERS)
    return [each for each in known if isinstance(each.get("time"), datetime.datetime)]


def signatures_out_of_order(session: Session) -> Iterator[Problem]:
    """Each must come after the calibration, after the roles before it, and after those listed before it."""
    signatures, day = timed_signatures(session), session.calibration.date
    for each in signatures:
        if day and each["time"].date() < day:
            yield Problem("issuing.signed_before_calibration", day=day, **_described(each))
    for first, second in combinations(signatures, 2):
        is_reversed = SIGNERS.index(first["role"]) > SIGNERS.index(second["role"])
        first_time, second_time = _with_zone(first["time"]), _with_zone(second["time"])
        if second_time < first_time:
            yield _out_of_order("issuing.clock_went_back", second, first)
        elif is_reversed and first_time < second_time:
            yield _out_of_order("issuing.signed_too_early", first, second)


def _with_zone(time: datetime.datetime) -> datetime.datetime:
    return time.replace(tzinfo=time.tzinfo or datetime.UTC)


def _out_of_order(code: str, early: Tree, late: Tree) -> Problem:
    other = {f"other_{key}": value for key, value in _described(late).items()}
    return Problem(code, **_described(early), **other)


def _described(signature: Tree) -> dict[str, object]:
    role, name = Word(f"signing.{signature['role']}"), as_text(signature.get("name"))
    return {"role": role, "name": name, "time": f"{signature['time']:%Y-%m-%d %H:%M:%S}"}


def header_date(session: Session, key: str) -> datetime.date | None:
    with suppress(Problem):
        return values.date(lookup(session.tree, ("record", key)))
    return None


def dates_out_of_order(session: Session) -> Iterator[Problem]:
    """The device is received, then calibrated, and then the certificate is issued."""
    stated = [(key, day) for key in ("received", "date", "issued") if (day := header_date(session, key))]
    for (first, first_day), (second, second_day) in combinations(stated, 2):
        if second_day < first_day:
            early, late = Word(f"field.{second}"), Word(f"field.{first}")
            yield Problem("issuing.date_order", early=early, day=second_day, late=late, other_day=first_day)


def original_fault(session: Session, path: Path, others: list[SessionFile]) -> Problem | None:
    """What is wrong with the session that a revision was made from. `others` are its relatives."""
    if not revisions.revision_number(session) or revisions.amended_file(session, others):
        return None
    wanted, name = session.text("revision", "sha256"), session.text("revision", "of")
    signed_as = (
        each.path for each in others if lookup(each.session.tree, ("signatures", 0, "sha256")) == wanted
    )
    named = revisions.original_folder(session, path) / name
    changed = next(signed_as, None)
    with suppress(OSError, ValueError):
        changed = changed or (named if named.is_file() and not named.samefile(path) else None)
    if changed:
        return Problem("issuing.original_changed", file=changed.name)
    return Problem("issuing.original_missing", file=name)
