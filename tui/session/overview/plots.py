"""A table's errors between their limits, or a pump's curve."""

from itertools import zip_longest

from calc.model.results import PointResult, TableResult
from calc.shapes import shape_of
from sessions.text.names import heading
from sessions.words import say
from tui import text
from tui.session.grid.layout import OWN_LIMIT, PLOT_FROM, is_outside, point_figure, point_outputs
from tui.text import BOLD, PLAIN, Line
from tui.widgets.plot import Mark, plot


def plot_width(screen_width: int) -> int:
    """The cells for a plot beside a table. It is 0 on a terminal that is too narrow for one."""
    return 0 if screen_width < PLOT_FROM else max(40, screen_width - 110)


def plot_lines(result: TableResult, cells: int, height: int) -> list[Line]:
    """The error between its limits with U as a bar, or a pump's curve."""
    key, bound = result.plotted_key, result.bounds.get(result.table.form.error_key)
    points = [point for point in result.points if key in point.figures]
    if OWN_LIMIT in point_outputs(result):  # Each point is drawn as a share of its own limit.
        limits = ((point, point_figure(point, OWN_LIMIT.key)) for point in points)
        marks = [_mark(point, key, limit.value) for point, limit in limits if limit and limit.value]
        name = heading(OWN_LIMIT)
        return plot(marks, [(0, "0"), (1, f"+{name}"), (-1, f"-{name}")], cells, height)
    marks = [_mark(point, key) for point in points]
    if bound:
        return plot(marks, [(0, "0"), (bound.value, f"+{bound}"), (-bound.value, f"-{bound}")], cells, height)
    figures = sorted((point.figures[key] for point in points), key=lambda figure: figure.value)
    levels = [(figure.value, figure.text) for figure in figures[:1] + figures[-1:]]
    line = shape_of(result.table.form).fitted_line(result)
    in_si = (line.value_at(0), line.value_at(1) - line.value_at(0)) if line else None
    return plot(marks, levels, cells, height, in_si)


def _mark(point: PointResult, key: str, divisor: float = 1.0) -> Mark:
    figure, label = point.figures[key], f"{point.point.nominal:f}"
    bar = point.budget.expanded / figure.unit.scale if point.budget else 0.0
    return Mark(point.values["nominal"], figure.value / divisor, label, bar / divisor, is_outside(point, key))


def plot_beside(grid: list[Line], grid_width: int, table: TableResult, width: int, height: int) -> list[Line]:
    """`height` is the most that the plot may take."""
    of_values = "definition.plot_title" if table.table.form.range_key == "nominal" else "app.curve"
    title = say("app.error_plot" if shape_of(table.table.form).value_is_error else of_values)
    side = [text.rule(width - 2, [(title, BOLD)]), *plot_lines(table, width - 2, min(height - 1, 20))]
    rows = zip_longest(grid, side, fillvalue=Line())
    return [[*text.fit_line(left, grid_width), ("  ", PLAIN), *right] for left, right in rows]
