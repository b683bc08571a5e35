"""The plot of one table: its errors against their limits, or its curve."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from math import ceil, floor

from calc.model.results import PointResult
from calc.quantities.rounding import decimal_of
from sessions.documents.content.results import TableContent
from sessions.documents.model import DocAxis, DocCell, DocDot, DocLine, DocPlot
from sessions.documents.model.symbols import mark_symbols

_MOST_STEPS = 7  # along an axis
_MARGIN = 0.02  # a share of the axis, so that no bar or limit lies on the frame
_SHORT_LINE = 0.06  # a share of the axis


def plot_blocks(content: TableContent) -> Iterator[DocPlot]:
    """Yield one plot, or nothing if no point has a result yet."""
    output = next(each for each in content.point_outputs if each.key == content.result.plotted_key)
    points = [point for point in content.points if output.key in point.figures]
    if not points:
        return
    dots = tuple(_dot(content, point, output.key) for point in points)
    dots += tuple(
        DocDot(float(point.point.nominal), point.figures[each.key].value, 0)
        for point in points
        for each in content.form.direction_errors
        if each.key in point.figures
    )
    xs = [dot.x for dot in dots]
    x_margin = _MARGIN if content.shape.value_is_error else 0
    x_axis = _axis(content.column_head(content.form.nominal), [0, *xs], x_margin)
    limits, line = tuple(_limit_lines(content, points, x_axis)), _fitted_line(content, min(xs), max(xs))
    ys = [y for ends in (line, *limits) for _, y in ends]
    ys += [dot.y + sign * dot.error_bar for dot in dots for sign in (-1, 1)]
    y_axis = _axis(content.output_head(output), [0, *ys], _MARGIN)
    of_errors = "document.plot" if limits else "document.bare_plot"
    of_values = "definition.plot" if content.form.range_key == "nominal" else "document.curve"
    of_errors = "definition.plot_directions" if content.form.direction_errors else of_errors
    caption = mark_symbols(content.context.say(of_errors if content.shape.value_is_error else of_values))
    title = content.title if len(content.context.result.tables) > 1 else ()
    yield DocPlot(x_axis, y_axis, dots, limits, line, caption, title, optional=content.shape.value_is_error)


def _limit_lines(content: TableContent, points: list[PointResult], axis: DocAxis) -> Iterator[DocLine]:
    """A limit that differs from point to point is a short line at each."""
    key, left, right = content.form.error_key, float(axis.ticks[0]), float(axis.ticks[-1])
    if common := content.result.bounds.get(key):
        reaches = [(left, right, common.value)]
    else:
        half = _SHORT_LINE * (right - left) / 2
        bounds = ((float(point.point.nominal), point.bounds.get(key)) for point in points)
        reaches = [(max(x - half, left), min(x + half, right), bound.value) for x, bound in bounds if bound]
    for start, end, size in reaches:
        yield from (((start, y), (end, y)) for y in (-size, size))


def _dot(content: TableContent, point: PointResult, key: str) -> DocDot:
    """If the error is relative to the value, its bar is the relative U."""
    error = point.figures[key]
    bar = point.figures.get("U" if error.unit == content.result.units["value"] else "U_relative")
    return DocDot(float(point.point.nominal), error.value, bar.value if bar else 0)


def _fitted_line(content: TableContent, *ends: float) -> DocLine:
    if not (line := content.shape.fitted_line(content.result)):
        return ()
    to_si = content.table.units["nominal"].to_si
    return tuple((x, line.value_at(to_si(decimal_of(x)))) for x in ends)


def _axis(heading: DocCell, values: Sequence[float], margin: float) -> DocAxis:
    return DocAxis(heading.lines_with_unit, ticks(min(values), max(values), margin))


def ticks(low: float, high: float, margin: float) -> tuple[str, ...]:
    """Choose round steps that cover the values. An axis that starts at zero has no margin there.

    >>> ticks(-1, 1, 0.02), ticks(0, 100, 0)
    (('-1.5', '-1.0', '-0.5', '0.0', '0.5', '1.0', '1.5'), ('0', '20', '40', '60', '80', '100'))
    """
    padding = margin * (high - low) if high > low else 1
    start, end = decimal_of(low - padding if low else low), decimal_of(high + padding)
    decade = Decimal(1).scaleb((end - start).adjusted() - 1)
    steps = ((decade * factor).normalize() for factor in (1, 2, 5, 10, 20))
    step = next(step for step in steps if end - start <= _MOST_STEPS * step)
    return tuple(format(n * step, "f") for n in range(floor(start / step), ceil(end / step) + 1))
