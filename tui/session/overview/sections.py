"""The verdict with its reasons, and then every table and check. What failed comes first."""

from collections.abc import Sequence
from typing import NamedTuple

from calc.model.limits import VERDICTS
from calc.model.results import CheckResult, Result
from calc.problem import Word
from sessions.text.findings import placed_message
from sessions.text.names import check_name
from sessions.text.reasons import reasons
from sessions.text.statements import outcome_key
from sessions.words import say
from tui import text
from tui.session.grid.drawing import table_heading
from tui.session.overview.plots import plot_beside, plot_width
from tui.session.overview.tables import point_lines, summary_lines
from tui.text import ALARM, BOLD, CURSOR, DIM, FAILING, FINDING_STYLES, PLAIN, VERDICT_STYLES, WARN, Line

_PLOT_HEIGHT = 11  # beside a table, where a tall terminal has the room

PointIndex = tuple[int, int]  # of the table and of the point, counting from 0


class Overview(NamedTuple):
    lines: list[Line]
    points: dict[int, PointIndex]  # by the index of the point's line


def banner(result: Result, width: int, height: int) -> list[Line]:
    """One line, unless the device fails. Then it is a block that takes up to a fifth of `height`."""
    outcome, title = result.outcome, say(f"verdict.{result.outcome}")
    if outcome != result.verdict and result.verdict in ("within", "outside"):
        title = say("reason.and_verdict", decision=title, verdict=Word(f"verdict.{result.verdict}"))
    if result.as_found_verdict and result.calibration.was_adjusted:
        title += "    " + say("reason.as_found", verdict=Word(f"verdict.{result.as_found_verdict}"))
    causes, room = reasons(result), max(2, height // 5)
    if len(causes) > room:
        causes[room - 1 :] = [say("reason.others", count=len(causes) - room + 1)]
    if outcome not in FAILING:
        style = VERDICT_STYLES.get(outcome, PLAIN) + BOLD
        heading = [(text.fit(title, width, "^"), style + CURSOR)]
        return [heading, *([(text.fit(cause, width, "^"), style)] for cause in causes)]
    margin = [""] if height >= 28 else []
    rows = [*margin, f"!!!  {title.upper()}  !!!", *margin, *causes, *margin]
    return [[(text.fit(row, width, "^"), ALARM)] for row in rows]


def overview(result: Result, width: int, height: int, cursor: PointIndex | None = None) -> Overview:
    """Several tables lose their summaries, which repeat their worst points, if that lets them all fit."""
    whole = _sections(result, width, height, cursor, with_summaries=True)
    if len(result.tables) > 1 and len(whole.lines) > height:
        return _sections(result, width, 0, cursor, with_summaries=False)
    return whole


def _sections(
    result: Result, width: int, height: int, cursor: PointIndex | None, with_summaries: bool
) -> Overview:
    checks = _check_lines(result, width)
    has_failed = any(check.outcome == "failed" for check in result.checks)
    lines, points = list(checks) if has_failed else [], {}
    plot_cells, plot_height = plot_width(width), (height - len(checks)) // max(1, len(result.tables))
    for t in sorted(range(len(result.tables)), key=lambda t: _rank(result, t)):
        table, cells = result.tables[t], width - plot_cells
        names, units, *rows = point_lines(table, cells)
        section = [text.rule(cells, table_heading(result, t)), names, units]
        for p, row in enumerate(rows):
            index = len(lines) + len(section)
            points[index] = (t, p)
            section.append(text.list_row(row, index, min(cells, text.line_width(names)), (t, p) == cursor))
        section += summary_lines(table, cells) if with_summaries else []
        if plot_cells:
            tall = max(
                len(section), min(plot_height, _PLOT_HEIGHT if len(result.tables) > 1 else height // 2)
            )
            section = plot_beside(section, cells, table, plot_cells, tall)
        lines += section
    return Overview(lines if has_failed else lines + checks, points)


def _rank(result: Result, t: int) -> tuple[bool, bool, int]:
    """A table as found comes last, because the verdict is not its."""
    table = result.tables[t]
    is_in_doubt = any(point.decision in ("fail", "pending") for point in table.points)
    fails = table.verdict == "outside" or is_in_doubt
    return result.calibration.as_left_of(t) is not None, not fails, VERDICTS.index(table.verdict)


def _check_lines(result: Result, width: int) -> list[Line]:
    order = {"failed": 0, "not_done": 1}
    checks = sorted(result.checks, key=lambda check: order.get(check.outcome, 1 if check.is_omitted else 2))
    items = [_check_item(check, result) for check in checks]
    for each in result.calibration.unrecorded:
        items.append(
            [
                (f"{check_name(result.calibration.procedure, each.key)} ", DIM),
                (say("stated.not_recorded"), WARN),
            ]
        )
    return [text.rule(width, [(say("reason.checks"), BOLD)]), *text.flow(items, width)] if items else []


def _check_item(check: CheckResult, result: Result) -> Line:
    is_lacking = check.outcome == "not_done" or check.is_omitted
    style = WARN if is_lacking else VERDICT_STYLES.get(check.outcome, PLAIN)
    value = f"{check.value} " if check.value else ""
    name = check_name(result.calibration.procedure, check.key)
    return [(f"{name} ", DIM), (value, PLAIN), (say(outcome_key(check, result)), style)]


def finding_lines(result: Result, width: int, kinds: Sequence[str] = tuple(FINDING_STYLES)) -> list[Line]:
    """The findings of these kinds in full, under a heading. Nothing if there is none."""
    findings = [finding for kind in kinds for finding in result.findings if finding.kind == kind]
    indent = max(text.width(say(f"review.{kind}")) for kind in FINDING_STYLES) + 2
    lines = [text.rule(width, [(say("review.title"), BOLD)])] if findings else []
    for finding in findings:
        first, *rest = text.wrap(placed_message(result, finding), width - indent)
        lines.append(
            [(text.fit(say(f"review.{finding.kind}"), indent), FINDING_STYLES[finding.kind]), *first]
        )
        lines += [[(" " * indent, PLAIN), *line] for line in rest]
    return lines
