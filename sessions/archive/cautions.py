"""Warnings for the person who signs. None of them prevents signing."""

from collections.abc import Callable, Iterable, Iterator
from os.path import basename, realpath
from pathlib import Path

from calc.model.results import Finding, Result
from calc.problem import Problem
from sessions import laboratory
from sessions.acquisition.waits import unanswered_waits
from sessions.archive.certificates import certificate_use, duplicates, reuse_warning
from sessions.archive.index import IndexEntry
from sessions.file.values import fold
from sessions.session import Session
from sessions.text.findings import placed_message
from sessions.words import explain


def signing_warnings(session: Session, result: Result, most: int | None = None) -> Iterator[Problem]:
    """With `most`, only so many findings are spelt out."""
    if not result.complete:
        yield Problem("signing.incomplete")
    if session.simulated:
        yield Problem("signing.simulated")
    findings = _findings_to_read(result)
    if findings:
        yield Problem("signing.findings", count=len(findings))
    for finding in findings[:most]:
        yield Problem("signing.finding", text=placed_message(result, finding))
    if most and len(findings) > most:
        yield Problem("signing.more_findings", count=len(findings) - most)


def last_chance_warnings(session: Session) -> Iterator[Problem]:
    """What gives no finding, and can be entered only until the first signature."""
    word = session.calibration.procedure.word
    unanswered = [word(f"wait.{step.key}") for step in unanswered_waits(session)]
    unanswered += [word(f"check.{each.key}") for each in session.calibration.unrecorded]
    if unanswered and not session.signed:
        yield Problem("signing.unanswered", what=unanswered)
    yield from laboratory_warnings(session)


def laboratory_warnings(session: Session) -> Iterator[Problem]:
    """What the first signature will not take in from the settings."""
    if session.signed:
        return
    try:
        if laboratory.names_another(session, laboratory.from_settings()):
            yield Problem("signing.other_laboratory", name=session.text("record", "laboratory"))
        problems = list(laboratory.unreadable_pictures(laboratory.settings_for(session)))
    except Problem as problem:
        problems = [problem]
    yield from (Problem("signing.no_details", reason=explain(problem)) for problem in problems)


def _findings_to_read(result: Result) -> list[Finding]:
    """One of each kind comes first, so that a short list hides no kind behind the repeats of another."""
    slips = [finding for finding in result.findings if finding.kind == "slip"]
    small_u = [finding for finding in result.findings if finding.code == "resolution-unstated"]
    findings = [*slips, *result.departures, *small_u]
    first = {finding.code: finding for finding in reversed(findings)}
    return sorted(
        findings, key=lambda each: (each is not first[each.code], each.code != "uncertainty-too-large")
    )


def number_warning(
    archive: Callable[[], Iterable[IndexEntry]], session: Session, path: Path
) -> Problem | None:
    """A warning if another session has the same certificate number. Without one, the archive is not read."""
    use = certificate_use(session, path)
    if not (number := fold(use.certificate)):
        return None
    same = (entry for entry in archive() if fold(entry.certificate) == number)
    others = [entry.certificate_use for entry in same if realpath(entry.file) != realpath(path)]
    return next((reuse_warning(group, name=basename) for group in duplicates([use, *others])), None)
