"""A device's history and the list of what falls due, as styled lines for both the commands and the app."""

import datetime
from collections.abc import Sequence
from itertools import compress

from calc.model.results import Result
from calc.problem import Word
from sessions.archive import history
from sessions.archive.history import Due, PastPoint, PastResult
from sessions.archive.index import IndexEntry
from sessions.text.names import nominal_text
from sessions.words import has_text, say
from tui import text
from tui.text import BAD, BOLD, DIM, PLAIN, VERDICT_STYLES, Fragment, Line
from tui.widgets.plot import Mark, plot

_PLOT_HEIGHT = 12


def due_lines(entries: Sequence[IndexEntry], today: datetime.date, days: int) -> list[Line]:
    until = today + datetime.timedelta(days)
    all_due = history.falling_due(entries, datetime.date.max)
    rows = [_due_row(due, today) for due in all_due if due.day <= until]
    lines: list[Line] = [[(say("archive.due" if rows else "archive.none_due", day=until), BOLD)]]
    lines += text.columns(rows, "<<<<<<")
    if later := all_due[len(rows) :]:
        lines.append([(say("archive.due_later", count=len(later), day=later[0].day), DIM)])
    return lines


def _due_row(due: Due, today: datetime.date) -> list[Fragment]:
    day, entry, standard = due
    if standard:
        role = f"role.{standard.role}" if standard.role else "field.rig"
        name = standard.name or (say(role) if has_text(role) else standard.role)
        details = [say("archive.standard"), standard.serial, f"{name} {standard.model}", standard.certificate]
    else:
        name = entry.model or entry.name or say(entry.title)
        details = [say("archive.device"), entry.serial, name, f"{entry.certificate} {entry.customer}"]
    days_left = (day - today).days
    key, style = ("archive.overdue", BAD) if days_left < 0 else ("archive.days_left", PLAIN)
    when = (say(key, days=abs(days_left)), style)
    return [(str(day), PLAIN), when, *((part.strip(), PLAIN) for part in details)]


def history_lines(results: Sequence[PastResult], width: int) -> list[Line]:
    """List the calibrations, oldest first. Then plot and list the points' values for each table."""
    last = results[-1].entry
    title = (say(last.title), last.model, say("result.serial", serial=last.serial))
    rows = [_session_row(entry, result) for entry, result in results]
    lines: list[Line] = [[("  ".join(filter(None, title)), BOLD)], *_filled_columns(rows, "<<<<<<")]
    for name, points in history.points_by_table(results).items():
        value = next(output for output in points[-1].table.table.form.point_outputs if output.key == "value")
        lines += [[], text.rule(width, [(f"{name}  {say(value.label)}", BOLD)])]
        lines += [*_plot_lines(points, width), [], *_value_lines(points, width)]
    return lines


def _session_row(entry: IndexEntry, result: Result) -> list[Fragment]:
    caveat, found = say(entry.caveat) if entry.caveat else "", result.as_found_verdict or ""
    as_found = say("result.as_found", verdict=Word(f"verdict.{found}")) if found else ""
    verdicts = [_verdict(entry.verdict), (as_found, VERDICT_STYLES.get(found, DIM))]
    return [(entry.date, PLAIN), (entry.certificate, PLAIN), *verdicts, (caveat, DIM), (entry.file, DIM)]


def _filled_columns(rows: list[list[Fragment]], align: str) -> list[Line]:
    """Leave out the columns that are empty throughout."""
    filled = [any(words for words, _ in column) for column in zip(*rows, strict=True)]
    return text.columns([list(compress(row, filled)) for row in rows], "".join(compress(align, filled)))


def _verdict(verdict: str) -> Fragment:
    return say(f"verdict.{verdict}"), VERDICT_STYLES.get(verdict, DIM)


def _plot_lines(points: list[PastPoint], width: int) -> list[Line]:
    """Plot in SI, because the units may have changed. Label the latest limits, or else the extreme values."""
    marks = []
    for x, date, point, *_ in points:
        outside = any(limit.key == "value" and not limit.within for limit in point.limits)
        marks.append(Mark(x, point.figures["value"].si, date[:7], outside=outside))
    if bound := points[-1].table.bounds.get("value"):
        return plot(marks, [(0, "0"), (bound.si, f"+{bound}"), (-bound.si, f"-{bound}")], width, _PLOT_HEIGHT)
    ordered = sorted((past.point for past in points), key=lambda point: point.figures["value"].si)
    levels = [(point.figures["value"].si, str(point.figures["value"])) for point in (ordered[0], ordered[-1])]
    return plot(marks, levels, width, _PLOT_HEIGHT)


def _value_lines(points: list[PastPoint], width: int) -> list[Line]:
    """Group the values by nominal value, so that a drift can be read down the page."""
    rows = []
    for group in history.group_by_nominal(points):
        for n, past in enumerate(group):
            nominal = "" if n else nominal_text(past.table, past.point)
            when = f"{past.date} {say(f'stated.{past.phase}')}" if past.phase else past.date
            rows.append([(nominal, BOLD), (when, PLAIN), *_value_cells(past, points)])
    lines = _filled_columns(rows, "><><<<")
    if max(map(text.line_width, lines)) <= width:
        return lines
    # There is no room beside the values, so each nominal gets a line of its own.
    stacked: list[Line] = []
    for row, line in zip(rows, lines, strict=True):
        stacked += [row[:1], line[1:]] if row[0][0] else [line[1:]]
    return stacked


def _value_cells(past: PastPoint, of_table: list[PastPoint]) -> list[Fragment]:
    figures, change = past.point.figures, history.drift(past, of_table)
    U, drift = f"U {figures['U']}" if "U" in figures else "", ""
    if change:
        drift = say("archive.drift", change=f"{'+' if float(change.text) > 0 else ''}{change}")
    return [(str(figures["value"]), PLAIN), (U, DIM), _verdict(past.point.verdict), (drift, PLAIN)]
