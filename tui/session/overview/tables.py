"""A table's points and its summary, as lines."""

from calc.model.results import PointResult, TableResult
from calc.shapes import shape_of
from sessions.text.budget import coverage_text
from sessions.text.findings import line_equation
from sessions.text.names import heading
from sessions.words import say
from tui import text
from tui.session.grid.drawing import point_verdict
from tui.session.grid.layout import is_outside, point_figure, point_outputs, unit_of
from tui.text import BAD, BOLD, DIM, PLAIN, Fragment, Line


def point_lines(result: TableResult, width: int, short: bool = False) -> list[Line]:
    """A line of names, a line of units, and a line for each point. They are `short` if they must be."""
    form, points = result.table.form, result.points
    nominals = ((f"{point.point.nominal:f}", BOLD) for point in points)
    columns = [[(heading(form.nominal), DIM), (result.table.units["nominal"].label, DIM), *nominals]]
    for output in point_outputs(result):
        cells = (_figure_cell(point, output.key) for point in points)
        columns.append([(heading(output), DIM), (unit_of(result, output).label, DIM), *cells])
    if len(_coverage_texts(result)) > 1:
        factors = (coverage_text(point.budget.k) if point.budget else "-" for point in points)
        columns.append([("k", DIM), ("", DIM), *((k, PLAIN) for k in factors)])
    title = say("app.limit_used") if form.has_limits and not short else ""
    columns.append([(title, DIM), ("", DIM), *(point_verdict(point, short) for point in points)])
    lines = text.columns(list(zip(*columns, strict=True)), ">" * (len(columns) - 1) + "<", 1 if short else 2)
    return lines if short or text.line_width(lines[0]) <= width else point_lines(result, width, short=True)


def _figure_cell(point: PointResult, key: str) -> Fragment:
    figure = point_figure(point, key)
    return (figure.text if figure else "-", BAD if is_outside(point, key) else PLAIN)


def _coverage_texts(result: TableResult) -> list[str]:
    return list(dict.fromkeys(coverage_text(point.budget.k) for point in result.points if point.budget))


def summary_lines(result: TableResult, width: int) -> list[Line]:
    form = result.table.form
    names = {
        output.key: say("app.largest", name=say(output.label)) if output.worst_of else say(output.label)
        for output in form.summary_outputs
        if not output.record_only
    }
    factors = _coverage_texts(result)
    names["U"] = say("app.largest", name=f"U (k = {factors[0]})" if len(factors) == 1 else "U")
    names["U_relative"] = heading(form.relative_u)
    items: list[Line] = []
    if line := shape_of(form).fitted_line(result):  # The equation shows the coefficients.
        items.append([(line_equation(line), BOLD)])
        names = {key: name for key, name in names.items() if key not in line._fields}
        if (k := coverage_text(result.values["coverage"])) not in factors:
            items.append([(say("curve.fit_k", k=k), DIM)])
    stated = ((name, result.summary.get(key)) for key, name in names.items())
    return text.flow(
        items + [[(f"{name} ", DIM), (str(figure), BOLD)] for name, figure in stated if figure], width
    )
