"""The home screen's table: a heading for each job, and under it a row for each session."""

from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from sessions.archive.index import IndexEntry
from sessions.archive.search import Search, job_of
from sessions.words import language, say
from tui import text
from tui.text import BAD, BOLD, DIM, FAILING, GOOD, PLAIN, VERDICT_STYLES, WARN, Fragment, Line

MARK_WIDTH = 2
# The most cells that each column takes on a terminal of 80 columns.
_WIDEST = {
    "certificate": 18,
    "serial": 14,
    "model": 14,
    "procedure": 18,
    "verdict": 10,
    "signed": 24,
    "state": 22,
}
_STAGE_STYLES = {"altered": BAD, "returned": WARN, "issued": GOOD, "cancelled": DIM, "replaced": DIM}


class JobHeading(NamedTuple):
    sessions: list[IndexEntry]


def table_rows(found: list[IndexEntry]) -> list[JobHeading | IndexEntry]:
    rows: list[JobHeading | IndexEntry] = []
    for job, members in groupby(found, lambda entry: None if entry.problem else job_of(entry)):
        sessions = list(members)
        rows += [JobHeading(sessions), *sessions] if job else sessions
    return rows


def column_headings(search: Search, width: int) -> Line:
    widths = _column_widths(search, width, language())
    return [
        (" " * MARK_WIDTH, PLAIN),
        *((text.fit(say(f"home.{name}"), n) + "  ", DIM) for name, n in widths.items()),
    ]


def job_line(job: JobHeading, width: int) -> Line:
    sessions = [entry for entry in job.sessions if not entry.cancelled]
    first, failing = job.sessions[0], sum(1 for entry in sessions if entry.outcome in FAILING)
    names = (max(entry.date for entry in job.sessions), first.customer, first.order)
    title = text.shorten("  ".join(filter(None, names)) or say("home.no_job"), width - 24)
    facts = [(f" {say('home.devices', count=len(sessions))}", DIM)] if len(sessions) > 1 else []
    if failing and facts:
        facts.append((f"  {say('home.failing', count=failing)}", BAD))
    return [*text.rule(width - text.line_width(facts), [(title, BOLD)]), *facts]


def session_line(entry: IndexEntry, search: Search, is_selected: bool, width: int) -> Line:
    mark = (text.fit("●" if is_selected else "", MARK_WIDTH), BOLD)
    if entry.problem:
        return text.left_and_right(
            [mark, (search.name(entry.file), PLAIN)], [(say("archive.damaged"), BAD)], width
        )
    cells, widths = _cells(entry, search), dict(_column_widths(search, width, language()))
    if not (entry.certificate or entry.serial):  # Its file's name is all that tells it from others.
        cells["certificate"] = (search.name(entry.file), DIM)
        widths["certificate"] += widths.pop("serial") + 2
    return [mark, *((text.fit(cells[name][0], n) + "  ", cells[name][1]) for name, n in widths.items())]


@lru_cache(maxsize=1)  # The language is an argument, so that a change of it measures the columns again.
def _column_widths(search: Search, width: int, language: str) -> dict[str, int]:
    """They fit all the sessions, and not only those found, so that the columns keep still during a search."""
    samples = {_width_key(entry, search): entry for entry in search.entries if not entry.problem}
    rows = [_cells(entry, search) for entry in samples.values()]
    widths = {}
    for name, widest in _WIDEST.items():
        needed = max([text.width(say(f"home.{name}")), *(text.width(row[name][0]) for row in rows)])
        widths[name] = min(needed, widest * max(width, 80) // 80)
    if any(not (entry.certificate or entry.serial) for entry in samples.values()):
        widths["certificate"] = max(widths["certificate"], _WIDEST["certificate"])

    def excess() -> int:
        return MARK_WIDTH + sum(widths.values()) + 2 * (len(widths) - 1) - width

    # The line of details names the model and the procedure too, so those two give way.
    for name in ("model", "procedure"):
        if excess() > 0:
            del widths[name]
    for name in ("signed", "certificate"):
        widths[name] = max(min(widths[name], 8), widths[name] - max(0, excess()))
    return widths


def _width_key(entry: IndexEntry, search: Search) -> tuple[object, ...]:
    """Sessions with the same key have cells of about the same widths, so only one of them is measured."""
    texts = (entry.certificate, entry.serial, entry.model, entry.calibrator + entry.checker + entry.approver)
    marks = (entry.file in search.duplicates_by_file, search.stage(entry), entry.simulated, entry.revision)
    return *(len(each.encode(errors="replace")) for each in texts), entry.title, entry.outcome, marks


def _cells(entry: IndexEntry, search: Search) -> dict[str, Fragment]:
    stage, style = search.stage(entry), DIM if entry.cancelled else PLAIN
    revision = f" r{entry.revision}" if entry.revision else ""
    is_duplicate = entry.file in search.duplicates_by_file
    states = (say("archive.simulated") if entry.simulated else "", stage and say(f"job.stage.{stage}"))
    verdict = "" if entry.cancelled else entry.outcome
    return {
        "certificate": (f"!{entry.certificate}{revision}", WARN)
        if is_duplicate
        else (entry.certificate + revision, style),
        "serial": (entry.serial, style),
        "model": (entry.model, style),
        "procedure": (say(entry.title), style),
        "verdict": (verdict and say(f"verdict.{verdict}"), VERDICT_STYLES.get(verdict, DIM)),
        "signed": (
            say("place.and").join(filter(None, (entry.calibrator, entry.checker, entry.approver))),
            PLAIN,
        ),
        "state": (" ".join(filter(None, states)), _STAGE_STYLES.get(stage, PLAIN)),
    }
