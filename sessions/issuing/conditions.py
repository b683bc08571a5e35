"""What a session needs before it is issued, and the date of issue that it gets."""

import datetime
from collections.abc import Iterable, Iterator
from os.path import basename
from pathlib import Path

from calc.problem import Problem, Word
from sessions import laboratory
from sessions.archive.certificates import certificate_use, duplicates
from sessions.archive.index import IndexEntry
from sessions.documents.content.context import DocContext, make_context
from sessions.documents.content.findings import find_marks, left_blank
from sessions.editing.edits import now
from sessions.file.keys import lookup
from sessions.file.storage import real_path
from sessions.file.values import fold
from sessions.session import Session
from sessions.signatures import faults, issued, revisions, signing
from sessions.signatures.changes import identity
from sessions.signatures.corrected_cells import unexplained_corrections
from sessions.signatures.questions import TITLE, approver_title, remembered_titles, title_owner
from sessions.words import language, say

_MOST_DETAILS = 4


def obstacles(session: Session, path: Path, archive: Iterable[IndexEntry] = ()) -> list[Problem]:
    """Why the session cannot be issued yet. `archive` has the sessions whose numbers it must not repeat."""
    return obstacles_in(make_context(session, (language(),), path), archive)


def obstacles_in(context: DocContext, archive: Iterable[IndexEntry] = ()) -> list[Problem]:
    session = context.session
    if session.cancelled:
        return [Problem("signing.cancelled")]
    if signing.is_issued(session):
        return [Problem("signing.issued")]
    lacking = [Word(f"signing.{role}") for role in lacking_signatures(session)]
    found = [Problem("issuing.lacks_signatures", roles=lacking)] if lacking else []
    return [*found, *_faults(context), *_missing_pictures(context), *number_taken(context, archive)]


def lacking_signatures(session: Session) -> list[str]:
    return [role for role in laboratory.required_signatures() if signing.signer(session, role) is None]


def _faults(context: DocContext) -> Iterator[Problem]:
    session = context.session
    yield from faults.same_person(session)
    yield from faults.dates_out_of_order(session)
    yield from faults.signatures_out_of_order(session)
    days = (session.calibration.date, _last_signed(session), faults.header_date(session, "issued"))
    if (latest := max(filter(None, days), default=None)) and latest > (today := now().date()):
        yield Problem("issuing.future", day=latest, today=today)
    yield from _marks(context._replace(languages=(language(),)))
    yield from _revision_faults(context)


def _marks(context: DocContext) -> Iterator[Problem]:
    for mark, details in find_marks(context).items():
        texts = [each[0] for each in details[:_MOST_DETAILS]] + ["…"] * (len(details) > _MOST_DETAILS)
        reasons = say("revision.semicolon").join(text.rstrip(".。") for text in texts)
        yield Problem("issuing.marked", reason=Word(f"document.{mark}.why"), details=reasons)


def _revision_faults(context: DocContext) -> Iterator[Problem]:
    session, path, others = context.session, context.path, list(context.relatives)
    if not path:
        return
    yield from issued.orphans(session, path, others)
    number = signing.revision_number(session)
    for other in others:
        if number and signing.is_issued(other.session) and signing.revision_number(other.session) == number:
            yield Problem("issuing.revision_issued", number=number, file=other.path.name)
    if fault := faults.original_fault(session, path, others):
        yield fault
    elif replaced := revisions.replaced_file(session, others):
        named = lookup(session.tree, ("revision", "replaces"))
        if real_path(replaced.path.parent) != real_path(path.parent):  # The original would not find it.
            yield Problem("issuing.not_beside", folder=real_path(replaced.path.parent))
        elif session.signed and named not in (None, identity(replaced.session)):
            yield Problem("issuing.replaces_another", file=replaced.path.name)


def _missing_pictures(context: DocContext) -> Iterator[Problem]:
    for key in laboratory.PICTURES:
        if getattr(context.details, key) and not context.picture(key):
            yield Problem("issuing.no_picture", what=Word(f"laboratory.{key}"))


def number_taken(context: DocContext, archive: Iterable[IndexEntry]) -> Iterator[Problem]:
    """The first session to be issued keeps the number. Only its own revisions may share it."""
    if not context.path:
        return
    own = certificate_use(context.session, context.path)
    same = (Path(entry.file) for entry in archive if fold(entry.certificate) == fold(own.certificate) != "")
    for path, other in revisions.loaded(each for each in same if real_path(each) != real_path(context.path)):
        if signing.is_issued(other) and duplicates([own, certificate_use(other, path)]):
            yield Problem("issuing.number_issued", certificate=own.certificate, file=basename(path))


def _last_signed(session: Session) -> datetime.date | None:
    """By this computer's calendar, because today's date is too."""
    times = [each["time"] for each in faults.timed_signatures(session)]
    here = now().tzinfo
    days = (time.astimezone(here) if time.tzinfo and 1 < time.year < 9999 else time for time in times)
    return max((each.date() for each in days), default=None)


def date_of_issue(session: Session) -> datetime.date:
    """Today, unless the header states a date that no signature is later than."""
    stated, signed = faults.header_date(session, "issued"), _last_signed(session)
    return stated if stated and signed and stated >= signed else now().date()


def notes_for_issuer(context: DocContext) -> Iterator[Problem]:
    """What the person who issues should know. None of it prevents issuing."""
    session, day = context.session, date_of_issue(context.session)
    if (stated := faults.header_date(session, "issued")) and stated != day:
        yield Problem("issuing.date_replaced", day=stated, today=day)
    for later in revisions.later_revisions(session, context.relatives)[:1]:
        yield Problem("issuing.revision_waits", file=later.path.name)
    if blank := left_blank(context._replace(issued_on=day), ["certificate"]):
        yield Problem("issuing.left_blank", fields=blank)
    yield from unexplained_corrections(session)


def warnings_for_signer(session: Session, path: Path) -> list[Problem]:
    """The faults that would stop the issue, and those that `verify` would report.

    Give it the session as `sign` returns it. That may be before it is saved.
    """
    try:
        found = list(_faults(make_context(session, (language(),), path)))
    except Problem:  # The settings are damaged, which has a warning of its own.
        found = [*faults.same_person(session), *faults.signatures_out_of_order(session)]
    named, name = title_owner(session), signing.signer(session, "approver")
    title = session.text("record", TITLE).strip()
    is_confirmed = remembered_titles().get(name or "") == title
    if name and named not in ("", name) and title == approver_title(session) and not is_confirmed:
        found.append(Problem("signing.other_approver", title=title, named=named, name=name))
    return [*found, *unexplained_corrections(session)]
