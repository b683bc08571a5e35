"""The plot of a table: its errors against their limits, or its curve."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from math import ceil, floor

from calc.results import PointResult, TableResult
from calc.rounding import decimal_of
from sessions.documents.job import Job
from sessions.documents.model import Axis, Cell, Dot, Plot
from sessions.documents.results import column_head, output_head

_MOST_STEPS = 7  # along an axis


def plots(job: Job, table: TableResult) -> Iterator[Plot]:
    """One, or none while no point has a result."""
    form = table.table.form
    dots = tuple(_dot(table, point) for point in table.points if form.error_key in point.figures)
    if not dots:
        return
    bound = table.bounds.get(form.error_key)
    limits = (-bound.value, bound.value) if bound else ()
    xs = [dot.x for dot in dots]
    fit = _fit(table, min(xs), max(xs))
    ys = [0, *limits, *(y for _, y in fit), *(dot.y + side * dot.bar for dot in dots for side in (-1, 1))]
    output = next(output for output in form.point_outputs if output.key == form.error_key)
    caption = "document.curve" if form.curve else "document.plot" if limits else "document.bare_plot"
    yield Plot(
        _axis(column_head(job, table, form.nominal), [0, *xs]),
        _axis(output_head(job, table, output), ys),
        dots,
        limits,
        fit,
        job.say(caption),
    )


def _dot(table: TableResult, point: PointResult) -> Dot:
    """Where the error is a share of the value, its U is the relative one."""
    error = point.figures[table.table.form.error_key]
    bar = point.figures.get("U" if error.unit == table.units["value"] else "U_relative")
    return Dot(float(point.point.nominal), error.value, bar.value if bar else 0)


def _fit(table: TableResult, *ends: float) -> tuple[tuple[float, float], ...]:
    if "slope" not in table.summary:
        return ()
    slope = table.summary["slope"].value * table.table.units["nominal"].scale
    return tuple((x, table.summary["intercept"].value + slope * x) for x in ends)


def _axis(heading: Cell, values: Sequence[float]) -> Axis:
    title = tuple(f"{line} ({heading.unit})" if heading.unit else line for line in heading.lines)
    return Axis(title, ticks(min(values), max(values)))


def ticks(low: float, high: float) -> tuple[str, ...]:
    """Round steps that cover the values, with a margin except at zero.

    >>> ticks(-1, 1), ticks(0, 100)
    (('-1.5', '-1.0', '-0.5', '0.0', '0.5', '1.0', '1.5'), ('0', '20', '40', '60', '80', '100', '120'))
    """
    margin = 0.02 * (high - low) or 1
    start, end = decimal_of(low and low - margin), decimal_of(high + margin)
    decade = Decimal(1).scaleb((end - start).adjusted() - 1)
    steps = ((decade * factor).normalize() for factor in (1, 2, 5, 10, 20))
    step = next(step for step in steps if end - start <= _MOST_STEPS * step)
    return tuple(format(n * step, "f") for n in range(floor(start / step), ceil(end / step) + 1))
