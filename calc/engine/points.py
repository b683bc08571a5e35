"""One point: its runs, its figures and its budget, as far as they can be had without the other points."""

from math import log10

from calc.engine.budget import point_budget
from calc.engine.figures import budget_figures, output_figure
from calc.engine.table_model import TableModel
from calc.formulas.compute import Values
from calc.model.calibration import Point, Run
from calc.model.results import Figures, Finding, FindingKind, PointResult, RunResult
from calc.problem import Place, Word
from calc.statistics.range_method import range_divisor


def evaluate_point(model: TableModel, point: Point) -> PointResult:
    findings: list[Finding] = []
    decimals = model.shape.typed_decimals(model.table, point)
    inputs = model.inputs_at(point.nominal)
    runs = tuple([_evaluate_run(model, inputs, point, r, decimals, findings) for r in range(len(point.runs))])
    counted = {r: run.values for r, run in enumerate(runs) if run.values}
    needed = model.table.runs_needed(point)
    if len(counted) < needed and not findings:
        kind: FindingKind = "departure" if counted else "missing"
        findings.append(Finding("too-few-runs", kind, params={"have": len(counted), "need": needed}))
    complete = not findings
    if not counted:
        return PointResult(point, runs, {}, {}, None, False, tuple(findings))

    values = _aggregate_runs(model, inputs, list(counted.values()))
    units, symbols = model.output_units, model.shape.point_symbols
    if symbols["value"] not in values or model.form.model.reference not in values:
        return PointResult(point, runs, {}, {}, None, False, (*findings, Finding("impossible-point", "slip")))
    budget = point_budget(model, point, counted, values, findings)
    of_budget = budget_figures(budget, units["value"], model.calibration) if budget else {}
    expanded = of_budget.get("U")
    figures = {
        output.key: output_figure(output, values[symbols[output.key]], units[output.key], decimals, expanded)
        for output in model.form.point_outputs
        if symbols[output.key] in values
    }
    if model.form.digits_key:
        figures |= _means_in_other_units(model, figures)
    return PointResult(point, runs, values, figures | of_budget, budget, complete, tuple(findings))


def _means_in_other_units(model: TableModel, figures: Figures) -> Figures:
    """The typed decimals are counted in one column's unit. A mean in a larger unit needs more."""
    scale, shifted = model.table.units[model.form.digits_key].scale, {}
    for output in model.form.point_outputs:
        if output.more_places and not output.rounded_to_u and (figure := figures.get(output.key)):
            places = figure.places + round(log10(figure.unit.scale / scale))
            shifted[output.key] = figure._replace(places=max(0, places))
    return shifted


def _evaluate_run(
    model: TableModel, inputs: Values, point: Point, r: int, decimals: int, findings: list[Finding]
) -> RunResult:
    """If the run is begun but is not complete, add the reason to `findings`."""
    table, run = model.table, point.runs[r]
    missing = table.missing_columns(run)
    if run.void is not None or not run.cells:
        return RunResult(None, {}, missing)
    if missing:
        names = [Word(column.label) for column in table.columns if column.key in missing]
        place = Place(run=r + 1, column=missing[0])
        findings.append(Finding("incomplete-run", "missing", place, {"columns": names}))
        # A run that is filled in several passes gives results from its first reading on.
        if not model.shape.has_several_passes or missing == table.missing_columns(Run({})):
            return RunResult(None, {}, missing)
    values = model.evaluate_cells(inputs, run.cells)
    if values is None:
        findings.append(model.missing or Finding("impossible-run", "slip", Place(run=r + 1)))
        return RunResult(None, {}, missing)
    units, symbols = model.output_units, model.shape.run_symbols
    figures = {}
    for output in model.form.run_outputs:
        figures[output.key] = output_figure(output, values[symbols[output.key]], units[output.key], decimals)
    return RunResult(values, figures, missing)


def _aggregate_runs(model: TableModel, inputs: Values, runs: list[Values]) -> Values:
    shape = model.shape
    values = inputs | shape.series(runs, shape.apply_model)
    values["n"] = float(len(runs))
    if len(runs) > 1:
        values["d_n"] = range_divisor(len(runs))
    return shape.formulas.evaluate(
        values, (*shape.point_symbols.values(), *shape.scatter, model.form.model.reference)
    )
