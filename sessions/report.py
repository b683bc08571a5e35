"""A result as plain data, which `compute --json` prints."""

from collections.abc import Iterable
from decimal import Decimal
from math import isfinite

from calc.engine.budget_lines import sensitivity_in, term_units
from calc.engine.monte_carlo import Simulation, Trials
from calc.formulas.formula import Output
from calc.model.results import Figures, Finding, PointResult, Result, TableResult
from calc.model.uncertainty import Term
from calc.quantities.units import Unit
from sessions.file.keys import Tree
from sessions.file.values import to_stored
from sessions.text.findings import finding_message
from sessions.words import say


def as_data(result: Result, trials: Trials | None = None) -> Tree:
    """Figures are unrounded, and None where they cannot be computed. `text` holds them as they are shown."""
    tables = [_table(table) for table in result.tables]
    for table, simulations in zip(tables, trials or (), strict=False):
        for point, simulation in zip(table["points"], simulations, strict=True):
            point["monte_carlo"] = simulation and _simulation(simulation)
    procedure = result.calibration.procedure
    own = procedure.definition
    return {
        "procedure": procedure.name,
        **({"definition": {"version": own.version or None, "fingerprint": own.fingerprint}} if own else {}),
        "verdict": result.verdict,
        "decision": result.decision,
        "as_found_verdict": result.as_found_verdict,
        "tables": tables,
        "checks": {check.key: check.outcome for check in result.checks},
        "findings": [_finding(finding) for finding in result.findings],
    }


def _null_figures(outputs: Iterable[Output], *more_keys: str) -> Tree:
    return dict.fromkeys([*(output.key for output in outputs), *more_keys])


def _add_figures(data: Tree, figures: Figures) -> Tree:
    texts = {}
    for key, figure in figures.items():
        data[key], texts[key] = figure.value, figure.text
    data["text"] = texts
    return data


def _table(result: TableResult) -> Tree:
    table, form = result.table, result.table.form
    writer = _PointWriter(result)
    return {
        "kind": form.kind,
        "name": table.name,
        "phase": table.phase or None,
        "units": {key: unit.name for key, unit in {**table.units, **result.units}.items()},
        "limits": {key: figure.value for key, figure in result.bounds.items()},
        "summary": _add_figures(_null_figures(form.summary_outputs, "U", "U_relative"), result.summary),
        "points": [writer.point(point) for point in result.points],
        "verdict": result.verdict,
    }


class _PointWriter:
    """Turns the points of one table into data. What they have in common is worked out once."""

    def __init__(self, table: TableResult) -> None:
        self._table, self._scale = table, table.units["value"].scale
        self._null_run = _null_figures(table.table.form.run_outputs)
        self._null_point = _null_figures(table.table.form.point_outputs, "uc", "U", "U_relative")
        self._term_units: dict[tuple[str, str], tuple[Unit, Unit]] = {}

    def point(self, point: PointResult) -> Tree:
        numbered = [(r, run.figures) for r, run in enumerate(point.runs, 1) if run.figures]
        runs = [_add_figures({"run": r, **self._null_run}, figures) for r, figures in numbered]
        data = {"nominal": _number(point.point.nominal), "runs": runs, **self._null_point}
        budget, limit = point.budget, point.nearest_limit
        return _add_figures(data, point.figures) | {
            "U_computed": budget.computed / self._scale if budget else None,
            "k": budget.k if budget else None,
            "limits": {key: figure.value for key, figure in point.bounds.items()},
            "budget": [self._term(term) for term in budget.terms] if budget else None,
            "freedom": _finite_or_none(budget.freedom) if budget else None,
            "share": _finite_or_none(limit.share) if limit else None,
            "verdict": point.verdict,
            "decision": point.decision,
        }

    def _term(self, term: Term) -> Tree:
        key = term.input, term.kind
        if key not in self._term_units:
            self._term_units[key] = term_units(term, self._table)
        u_unit, sensitivity_unit = self._term_units[key]
        return {
            "source": term.source,
            "input": term.input.lstrip("_"),  # as the laboratory's procedure writes the symbol
            "name": say(term.label) if term.label else term.name,
            "type": term.type,
            "distribution": term.distribution,
            "u": term.u / u_unit.scale,
            "unit": u_unit.name,
            "sensitivity": sensitivity_in(sensitivity_unit, term),
            "sensitivity_unit": sensitivity_unit.name,
            "contribution": term.contribution / self._scale,
            "freedom": _finite_or_none(term.freedom),
        }


def _number(reading: Decimal) -> int | float:
    number = to_stored(reading)
    return number if isinstance(number, int) else float(number)


def _finite_or_none(number: float) -> float | None:
    return number if isfinite(number) else None


def _simulation(simulation: Simulation) -> Tree:
    figures = {key: getattr(simulation, key).value for key in ("mean", "u", "low", "high", "covered")}
    return {"trials": simulation.trials, **figures, "holds": simulation.holds}


def _finding(finding: Finding) -> Tree:
    data: Tree = {key: value for key, value in finding.place._asdict().items() if value}
    if clause := finding.params.get("clause"):
        data["clause"] = clause
    if isinstance(likely := finding.params.get("likely"), Decimal):
        data["likely"] = _number(likely)
    return {"code": finding.code, "kind": finding.kind, "message": finding_message(finding), **data}
