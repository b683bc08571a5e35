"""Which columns and rows the grid has at a given width. A column is shown in full or not at all."""

from decimal import Decimal
from itertools import accumulate
from typing import Literal, NamedTuple

from calc.formulas.formula import EXPANDED_U, Output
from calc.model.calibration import Point, Table
from calc.model.form import Column
from calc.model.results import PointResult, Result, TableResult
from calc.quantities.quantity import Figure
from calc.quantities.units import Unit, convert
from calc.shapes import shape_of
from sessions.editing.grid import row_count, valid_rows
from sessions.text.names import heading
from sessions.words import say
from tui.text import width

VERDICT_WIDTH, SHORT_VERDICT_WIDTH = 21, 15
PLOT_FROM = 130  # From this width of terminal, a plot stands beside a table.
# "run" and "point" are computed figures. "last" is the point's value at an earlier time.
GridRole = Literal["nominal", "reading", "run", "point", "last"]
_NARROWEST = {"reading": 6, "nominal": 4, "run": 5, "point": 5, "last": 5}
OWN_LIMIT = Output("own_limit", "own_limit")  # the MPE at one point
Earlier = dict[str, list[str]]  # for each point its earlier value, by the word that heads the column


class GridColumn(NamedTuple):
    role: GridRole
    key: str
    group: str
    name: str
    unit: str
    width: int  # with the gap before it and the mark after it


class GridLayout(NamedTuple):
    columns: list[GridColumn]
    rows: list[tuple[int, int]]  # (point, run); a run past the point's last is a row for the verdict alone
    verdict_beside: bool  # beside the point's figures, and not beneath them
    hides_readings: bool  # some columns are scrolled out of view

    def column_at(self, x: int) -> GridColumn | None:
        ends = accumulate(column.width for column in self.columns)
        return next((column for column, end in zip(self.columns, ends, strict=True) if x < end), None)


def point_outputs(table: TableResult) -> list[Output]:
    """The flows that were run stand next to the nominal. A limit is shown if it differs by point."""
    form = table.table.form
    outputs = sorted(form.point_outputs, key=lambda output: table.units[output.key].kind != form.nominal.kind)
    own_limit = [OWN_LIMIT] if table.has_limits_by_point else []
    return [*outputs, *own_limit, EXPANDED_U]


def point_figure(point: PointResult, key: str) -> Figure | None:
    """The error's limit stands first among a point's limits."""
    return next(iter(point.bounds.values()), None) if key == OWN_LIMIT.key else point.figures.get(key)


def is_outside(point: PointResult, key: str) -> bool:
    return any(limit.key == key and not limit.within for limit in point.limits)


def unit_of(table: TableResult, output: Output) -> Unit:
    key = table.table.form.error_key if output is OWN_LIMIT else output.key
    return table.units.get(key, table.units["value"])


def earlier_columns(result: Result, t: int, last_time: Result | None) -> Earlier:
    """The points' values at the previous calibration, and as found."""
    columns = {}
    if last_time:
        columns["app.last_time"] = _earlier_values(result.tables[t], last_time.final_tables)
    if (found := result.calibration.as_found_of(t)) is not None:
        columns["adjusted.column"] = _earlier_values(result.tables[t], [result.tables[found]])
    return columns


def _earlier_values(table: TableResult, earlier: list[TableResult]) -> list[str]:
    """The earlier value at each of this table's points, if it has the same table and point."""
    same = [each for each in earlier if each.table.is_of_same_part(table.table)]
    points = [point for each in same for point in each.points if point.values]
    known = {f"{point.values['nominal']:.9g}": point.figures["value"] for point in points}
    to_si, unit = table.table.units["nominal"].to_si, table.units["value"]
    figures = (known.get(f"{to_si(point.point.nominal):.9g}") for point in table.points)
    return [_text_in(unit, figure) if figure else "" for figure in figures]


def _text_in(unit: Unit, figure: Figure) -> str:
    return figure.text if figure.unit == unit else f"{convert(Decimal(figure.text), figure.unit, unit):f}"


class RunWidths:
    """The widest reading or run figure in each column. A point that did not change is not measured again."""

    def __init__(self) -> None:
        self._known: dict[int, tuple[object, dict[str, int]]] = {}  # Holding the runs keeps their id unique.

    def measure(self, result: TableResult) -> dict[str, int]:
        self._known = {
            id(point.runs): self._known.get(id(point.runs)) or (point.runs, _run_widths(point))
            for point in result.points
        }
        widest: dict[str, int] = {}
        for _, widths in self._known.values():
            for key, size in widths.items():
                widest[key] = max(size, widest.get(key, 0))
        return widest


def _run_widths(point: PointResult) -> dict[str, int]:
    texts = [(key, f"{reading:f}") for run in point.point.runs for key, reading in run.cells.items()]
    texts += [(key, figure.text) for run in point.runs for key, figure in run.figures.items()]
    return {key: len(text) for key, text in sorted(texts, key=lambda pair: len(pair[1]))}


def _column(role: GridRole, of: Column | Output, unit: Unit, widest: int, named: bool = True) -> GridColumn:
    group = say(f"column.group.{of.group}") if isinstance(of, Column) and of.group else ""
    name = heading(of) if named else ""
    narrowest = _NARROWEST[role] - 1 if unit.kind == "temperature" else _NARROWEST[role]
    size = 1 + max(narrowest, widest, width(unit.label), width(name))
    return GridColumn(role, of.key, group, name, unit.label, size)


def _typed_columns(result: TableResult, widths: dict[str, int]) -> list[GridColumn]:
    table = result.table
    widest_nominal = max(len(f"{point.nominal:f}") for point in table.points)
    columns = [_column("nominal", table.form.nominal, table.units["nominal"], widest_nominal)]
    groups_are_passes = shape_of(table.form).has_several_passes
    kinds = [(column.group, column.kind) for column in table.columns]
    for column in table.columns:
        # As on the paper form, a column needs no name if its unit tells it from the rest of its group.
        named = not column.group or kinds.count((column.group, column.kind)) > 1 or groups_are_passes
        columns.append(_column("reading", column, table.units[column.key], widths.get(column.key, 0), named))
    return columns


def _result_columns(result: TableResult, earlier: Earlier, widths: dict[str, int]) -> list[GridColumn]:
    form, units = result.table.form, result.units
    run_outputs = shape_of(form).shown_run_outputs
    columns = [_column("run", output, units[output.key], widths.get(output.key, 0)) for output in run_outputs]
    for output in point_outputs(result):
        figures = (point_figure(point, output.key) for point in result.points)
        widest = max((len(figure.text) for figure in figures if figure), default=0)
        columns.append(_column("point", output, unit_of(result, output), widest))
    for word, texts in earlier.items():
        column = _column("last", EXPANDED_U, units["value"], max(map(width, (say(word), *texts))))
        columns.append(column._replace(key=word, name=say(word)))
    return columns


def _total_width(columns: list[GridColumn]) -> int:
    return sum(column.width for column in columns)


def _needed_width(typed: list[GridColumn], results: list[GridColumn], one_row: int) -> int:
    """With the verdict, which is beneath the figures unless `one_row` gives it cells beside them."""
    figures = _total_width([column for column in results if column.role in ("point", "last")])
    verdict = one_row or max(0, SHORT_VERDICT_WIDTH - figures)
    return _total_width(typed + results) + verdict


def _importance(column: GridColumn, result: TableResult) -> int:
    """A figure that is outside stays longest. Then come the device's scatter, the limited figures, and U."""
    form = result.table.form
    if any(is_outside(point, column.key) for point in result.points):
        return 4
    if any(column.key == scatter.source for scatter in form.model.scatter):
        return 3
    return 2 if column.key in (*form.tolerance.limits, OWN_LIMIT.key) else int(column.key == EXPANDED_U.key)


def _drop_until_it_fits(
    result: TableResult, typed: list[GridColumn], results: list[GridColumn], cells: int, cursor: str
) -> int:
    """Remove results, and then readings far from the cursor. Returns the width that is left for gaps."""
    # A point of one run keeps to one row, if only its U must be dropped for that.
    without_u = [column for column in results if column.key != EXPANDED_U.key]
    room = cells - _total_width(typed + without_u) if result.table.form.sampling.runs == 1 else 0
    one_row = next((each for each in (VERDICT_WIDTH, SHORT_VERDICT_WIDTH) if each <= room), 0)
    for column in sorted(results, key=lambda column: _importance(column, result)):
        if column.key != "value" and column.role != "last" and _needed_width(typed, results, one_row) > cells:
            results.remove(column)
    while len(typed) > 2 and _needed_width(typed, results, one_row) > cells:
        keys = [column.key for column in typed]
        typed.pop(1 if cursor in keys[len(keys) // 2 + 1 :] else -1)
    spare = cells - _needed_width(typed, results, one_row)
    return spare - VERDICT_WIDTH if cells > 100 and not one_row else spare


def results_row(table: Table, point: Point) -> int:
    """The row with the point's results. Where runs show no result, a void one's label is there."""
    if shape_of(table.form).shown_run_outputs:
        return 0
    return next((r for r, _ in valid_rows(table, point)), 0)


def lay_out(
    result: TableResult, earlier: Earlier, cells: int, cursor: str, run_widths: RunWidths
) -> GridLayout:
    """`cursor` is the column that must stay in view."""
    table, widths = result.table, run_widths.measure(result)
    typed, results = _typed_columns(result, widths), _result_columns(result, earlier, widths)
    spare = _drop_until_it_fits(result, typed, results, cells, cursor)
    gap = max(0, min(2, spare // len(typed + results)))
    columns = [column._replace(width=column.width + gap) for column in typed + results]
    least = SHORT_VERDICT_WIDTH if table.form.sampling.runs == 1 else VERDICT_WIDTH
    beside = _total_width(columns) + least <= cells
    counts = (
        max(row_count(table, each), results_row(table, each) + (1 if beside else 2)) for each in table.points
    )
    rows = [(p, r) for p, count in enumerate(counts) for r in range(count)]
    return GridLayout(columns, rows, beside, hides_readings=len(typed) < 1 + len(table.columns))
