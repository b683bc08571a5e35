"""A whole table: its summary, and each point's limits, verdict and decision."""

from collections.abc import Sequence
from typing import NamedTuple

from calc.engine.figures import add_digits_near_limit, bound_figure, output_figure, uncertainty_figure
from calc.engine.table_model import TableModel
from calc.formulas.compute import Values
from calc.model.limits import DECISIONS, VERDICTS, Decision, Limit, Verdict, decide, most_serious
from calc.model.results import Figures, PointResult, TableResult
from calc.model.uncertainty import coverage_factor
from calc.quantities.quantity import Figure
from calc.quantities.rounding import decimals
from calc.statistics.samples import index_of_worst

_DIGITS_OF_BOUND = 6
_DIGITS_OF_OWN_BOUND = 4  # A limit for one point, or from a laboratory's formula, may have no round value.


class _Bounds(NamedTuple):
    """By the key of the output that they limit."""

    si: Values
    figures: Figures


class CheckFacts(NamedTuple):
    """What the judgement of a table's points takes from the session's checks."""

    is_corrected: bool  # The correction that follows from this table was set in the device.
    is_check_omitted: bool  # Then not even a single point may pass.


def evaluate_table(model: TableModel, points: Sequence[PointResult], facts: CheckFacts) -> TableResult:
    """`points` come from `evaluate_point`, or from an earlier result for the same table."""
    begun = [point for point in points if point.values]
    values, in_table = model.shape.summarise(_table_inputs(model, begun), [point.values for point in begun])
    bounds = _common_bounds(model, values)
    remaining = iter(in_table)
    judged = tuple(
        _judge(model, each, next(remaining), bounds, facts) if each.values else each for each in points
    )
    return TableResult(
        model.table,
        judged,
        values,
        _summary(model, [point for point in judged if point.values], values),
        bounds.figures if bounds else {},
        model.output_units,
        most_serious(VERDICTS, [point.verdict for point in judged]) if judged else "incomplete",
    )


def _table_inputs(model: TableModel, points: Sequence[PointResult]) -> Values:
    if not model.form.model.table:
        return model.constants
    freedom = model.shape.summary_freedom(len(points))
    inputs = model.constants | {"coverage": coverage_factor(model.calibration.coverage_rule, freedom)}
    if points and all(point.budget for point in points):
        inputs["U_max"] = max(point.budget.expanded for point in points if point.budget)
    return inputs


def _common_bounds(model: TableModel, values: Values) -> _Bounds | None:
    """None if the MPE differs from point to point. Otherwise the MPE is added to `values`."""
    if model.form.tolerance.by_point is not None:
        return None
    if mpe := model.table.mpe:
        if not (mpe.is_relative if model.is_share_of_reference else not mpe.depends_on("reading")):
            return None
        values["MPE"] = model.in_terms_of_result(mpe, 0.0)
    return _bounds(model, values, _DIGITS_OF_OWN_BOUND if model.form.measurand else _DIGITS_OF_BOUND)


def _own_bounds(model: TableModel, values: Values) -> _Bounds:
    of_point = values.copy()
    if model.table.mpe:
        of_point["MPE"] = model.in_terms_of_result(model.table.mpe, values[model.form.model.reference])
    return _bounds(model, of_point, _DIGITS_OF_OWN_BOUND)


def _bounds(model: TableModel, values: Values, most_digits: int) -> _Bounds:
    limited = model.form.tolerance.limits
    model.shape.formulas.evaluate(values, tuple(f"limit_{key}" for key in limited))
    si = {key: values[f"limit_{key}"] for key in limited if f"limit_{key}" in values}
    return _Bounds(si, {key: bound_figure(si[key], model.output_units[key], most_digits) for key in si})


def _judge(
    model: TableModel, point: PointResult, values: Values, common: _Bounds | None, facts: CheckFacts
) -> PointResult:
    """`values` are the point's own, and those that depend on the whole table."""
    symbols, outputs = model.shape.point_symbols, model.shape.dependent_outputs
    of_table = [values.get(symbols[output.key]) for output in outputs]
    if point.limits and [*of_table, facts] == point.judged_with:
        return point
    figures, bounds = dict(point.figures), common or _own_bounds(model, values)
    for output, si in zip(outputs, of_table, strict=True):
        figures.pop(output.key, None)  # The point may have been judged before, among other points.
        if si is not None:
            unit = model.output_units[output.key]
            figures[output.key] = output_figure(output, si, unit, figures["value"].places)
    limits = [Limit(key, values[symbols[key]], bound) for key, bound in bounds.si.items() if key in figures]
    bound_figures, uncorrected = bounds.figures, uncorrected_error(model, values, limits)
    for limit in [*limits, uncorrected] if uncorrected and not uncorrected.within else limits:
        if limit.share > 0.5:
            figures[limit.key] = add_digits_near_limit(figures[limit.key], limit)
    if uncorrected and not facts.is_corrected and _matters(model, point, uncorrected):
        limits.append(uncorrected)
        bound_figures = {**bound_figures, uncorrected.key: bound_figures[model.form.error_key]}
    return point._replace(
        figures=figures,
        limits=tuple(limits),
        bounds=bound_figures,
        verdict=_verdict(model, point, limits),
        decision=_decision(model, point, limits, facts),
        judged_with=[*of_table, facts],
    )


def uncorrected_error(model: TableModel, values: Values, limits: Sequence[Limit]) -> Limit | None:
    """Where the limits assume a correction: the point's error without it, against the MPE."""
    correctable = model.form.tolerance.correctable
    if not (correctable and limits and limits[0].key == model.form.error_key):
        return None
    return Limit(correctable.error, values[model.shape.point_symbols[correctable.error]], limits[0].bound)


def _matters(model: TableModel, point: PointResult, uncorrected: Limit) -> bool:
    """It is listed among the limits where it tells against the point, and always after an adjustment."""
    if model.table.phase == "as-left" or not uncorrected.within:
        return True
    return model.calibration.decision_rule != "none" and _decide(model, point, uncorrected) != "pass"


def _verdict(model: TableModel, point: PointResult, limits: Sequence[Limit]) -> Verdict:
    for limit in limits:
        if not limit.within:
            return "outside"
    if not point.complete or (model.form.has_limits and not limits):
        return "incomplete"
    return "within" if limits else "none"


def _decision(
    model: TableModel, point: PointResult, limits: Sequence[Limit], facts: CheckFacts
) -> Decision | None:
    if model.calibration.decision_rule == "none" or not limits:
        return None
    if not point.complete:
        return "undecided"
    decision = most_serious(DECISIONS, [_decide(model, point, limit) for limit in limits])
    return "undecided" if decision == "pass" and facts.is_check_omitted else decision


def _decide(model: TableModel, point: PointResult, limit: Limit) -> Decision:
    """U belongs to the errors alone, so the other limits are decided by the simple rule."""
    correctable = model.form.tolerance.correctable
    errors = (model.form.error_key, *(output.key for output in model.form.direction_errors))
    is_error = limit.key in (*errors, correctable and correctable.error)
    rule = model.calibration.decision_rule if is_error else "simple"
    return decide(rule, limit.value, limit.bound, point.budget.expanded if point.budget else None)


def _summary(model: TableModel, points: Sequence[PointResult], values: Values) -> dict[str, Figure]:
    # If any point has no U, the largest of the others is not the table's.
    keys = [key for key in ("U", "U_relative") if all(key in point.figures for point in points)]
    largest = {key: figure for key in keys if (figure := _worst_figure(points, key))}
    summary = {}
    for output in model.form.summary_outputs:
        if output.worst_of:
            if figure := _worst_figure(points, output.worst_of):
                summary[output.key] = figure
        elif (si := values.get(model.shape.table_symbols[output.key])) is not None:
            setting, unit = model.calibration.quantity(output.unit), model.output_units[output.key]
            if output.is_expanded_u:
                cmc = max(point.budget.cmc for point in points if point.budget)
                figure = uncertainty_figure(si, unit, model.calibration, si * cmc / values["U_max"])
            else:
                places = decimals(setting.value) if setting else 0
                figure = output_figure(output, si, unit, places, largest.get("U"))
            if output.key == "error" and "MPE" in values:
                figure = add_digits_near_limit(figure, Limit(output.key, si, values["MPE"]))
            summary[output.key] = figure
    return summary | largest


def _worst_figure(points: Sequence[PointResult], key: str) -> Figure | None:
    figures = [point.figures[key] for point in points if key in point.figures]
    return figures[index_of_worst([figure.value for figure in figures])] if figures else None
