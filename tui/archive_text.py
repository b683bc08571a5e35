"""Signatures, a device's history and what falls due, as plain lines: for commands and pages alike."""

import datetime
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calc.results import PointResult, TableResult
from calc.rounding import to_significant
from sessions import signing, statement
from sessions.archive.history import Visit, falling_due
from sessions.archive.index import Entry
from sessions.keys import Tree
from sessions.names import table_title
from sessions.session import Session
from sessions.values import shown
from sessions.words import explain, knows, say
from tui.commands.result_text import aligned
from tui.listing import one_line

_MARKS = "ABCDEFGHJKLMNPQRSTUVWXYZ"
_PLOT_ROWS, _PLOT_COLUMNS = 11, 60


def moment(time: object) -> str:
    return f"{time:%Y-%m-%d %H:%M}" if isinstance(time, datetime.datetime) else shown(time)


def _signature_line(signature: Tree) -> str:
    role = shown(signature.get("role"))
    parts = (
        say(f"signing.{role}") if role in signing.ROLES else role,
        shown(signature.get("name")),
        moment(signature.get("time")),
        f"benchcal {shown(signature.get('version'))}",
    )
    return "  ".join(parts)


def verification_lines(session: Session, found: signing.Verification) -> list[str]:
    """Who signed, the digest to hold against the printed one, and all that is amiss."""
    lines = [_signature_line(signature) for signature in session.tree.get("signatures", [])]
    if number := signing.revision_number(session):
        reason, of = (session.text("revision", key) for key in ("reason", "of"))
        lines.append(say("signing.revision", number=number, of=of, reason=reason))
    if session.signed and not found.alterations:
        lines.append(f"SHA-256 {signing.digest(session)}")
    lines += map(explain, found.alterations)
    lines += [say("signing.differs", **statement.in_words(d, found.result)) for d in found.differences]
    return list(map(one_line, lines))


def due_lines(entries: Sequence[Entry], today: datetime.date, days: int) -> list[str]:
    until = today + datetime.timedelta(days)
    everything = falling_due(entries, datetime.date.max)
    rows = []
    for day, entry, standard in (due for due in everything if due.day <= until):
        left = (day - today).days
        when = say("archive.overdue" if left < 0 else "archive.days_left", days=abs(left))
        if standard:
            role = f"role.{standard.role}" if standard.role else "field.rig"
            name = standard.name or (say(role) if knows(role) else standard.role)
            about = [
                say("archive.standard"),
                standard.serial,
                f"{name} {standard.model}",
                standard.certificate,
            ]
        else:
            name = entry.model or entry.name or say(f"procedure.{entry.procedure}")
            about = [say("archive.device"), entry.serial, name, f"{entry.certificate} {entry.customer}"]
        rows.append([str(day), when, *(part.strip() for part in about)])
    lines = [say("archive.due" if rows else "archive.none_due", day=until), *aligned(rows, left=range(6))]
    if later := everything[len(rows) :]:
        lines.append(say("archive.due_later", count=len(later), day=later[0].day))
    return lines


class _Reading(NamedTuple):
    """One point of one visit."""

    visit: int
    series: int  # the same nominal value in every visit, whatever its unit
    point: PointResult
    table: TableResult


def history_lines(visits: Sequence[Visit]) -> list[str]:
    """The visits, oldest first; then for each table a plot of its points' values, and the values."""
    last = visits[-1].entry
    title = (say(f"procedure.{last.procedure}"), last.model, say("result.serial", serial=last.serial))
    rows = [
        [e.date or "-", e.certificate, say(f"verdict.{e.verdict}"), _caveat(e.seal, e.simulated), e.file]
        for e, _ in visits
    ]
    lines = [one_line("  ".join(filter(None, title))), *aligned(rows, left=range(5))]
    for name, readings in _readings(visits).items():
        table = readings[-1].table
        value = next(output for output in table.table.form.point_outputs if output.key == "value")
        unit = table.units["value"].label
        lines += ["", one_line(f"{name}  {say(value.label)} {unit}".rstrip())]
        lines += [*_plot(readings, visits), "", *_values(readings, visits)]
    return lines


def _caveat(seal: str, simulated: bool) -> str:
    return say("archive.simulated") if simulated else seal and say(f"signing.{seal}")


def _readings(visits: Sequence[Visit]) -> dict[str, list[_Reading]]:
    found: dict[str, list[_Reading]] = {}
    series: dict[str, dict[str, int]] = {}
    for v, (_, result) in enumerate(visits):
        for table in result.tables:
            name = table_title(table.table)
            for point in table.points:
                if "value" in point.figures:
                    numbers = series.setdefault(name, {})
                    number = numbers.setdefault(f"{point.si['nominal']:.5g}", len(numbers))
                    found.setdefault(name, []).append(_Reading(v, number, point, table))
    return found


def _mark(reading: _Reading) -> str:
    return _MARKS[reading.series] if reading.series < len(_MARKS) else "o"


def _values(readings: list[_Reading], visits: Sequence[Visit]) -> list[str]:
    rows = []
    for reading in sorted(readings, key=lambda reading: reading.series):
        figures, unit = reading.point.figures, reading.table.table.units["nominal"]
        rows.append(
            [
                _mark(reading),
                f"{reading.point.point.nominal:f} {unit.label}",
                visits[reading.visit].entry.date,
                str(figures["value"]),
                f"U {figures['U']}" if "U" in figures else "",
                say(f"verdict.{reading.point.verdict}"),
            ]
        )
    return aligned(rows, left=(0, 2, 4, 5))


def _plot(readings: list[_Reading], visits: Sequence[Visit]) -> Iterator[str]:
    """Value against date, between the latest limits. A letter is a point, and * is several."""
    table = readings[-1].table
    scale = table.units["value"].scale
    heights = [reading.point.si["value"] / scale for reading in readings]
    bound = table.bounds.get("value")
    rules = {-bound.value: f"-{bound.text}", 0.0: "0", bound.value: bound.text} if bound else {}
    low, high = min((*heights, *rules)), max((*heights, *rules))

    def row_of(height: float) -> int:
        return round((high - height) / (high - low) * (_PLOT_ROWS - 1)) if high > low else 0

    canvas = [[" "] * _PLOT_COLUMNS for _ in range(row_of(low) + 1)]
    labels = {row_of(end): to_significant(end, 3 if bound else 5) for end in (low, high)}
    for height, label in rules.items():
        canvas[row_of(height)] = ["-" if height else "."] * _PLOT_COLUMNS
        labels[row_of(height)] = label
    columns = _columns(visits)
    for reading, height in zip(readings, heights, strict=True):
        row, x = canvas[row_of(height)], columns[reading.visit]
        row[x] = _mark(reading) if row[x] in " -." else "*"
    for y, row in enumerate(canvas):
        yield f"{labels.get(y, ''):>10} |{''.join(row)}".rstrip()
    axis = ""
    for x, (entry, _) in zip(columns, visits, strict=True):
        if x - 3 > len(axis) or not axis:
            axis = axis.ljust(x - 3) + entry.date[:7]
    yield f"{'':>10} +{''.join('+' if x in columns else '-' for x in range(_PLOT_COLUMNS))}"
    yield f"{'':>12}{axis}".rstrip()


def _columns(visits: Sequence[Visit]) -> list[int]:
    """In proportion to the dates, or evenly where they do not tell the visits apart."""
    days = [result.calibration.date.toordinal() for _, result in visits if result.calibration.date]
    if len(set(days)) < len(visits):
        days = list(range(len(visits)))
    return [4 + round((day - days[0]) / (days[-1] - days[0] or 1) * (_PLOT_COLUMNS - 9)) for day in days]
