"""A result as plain data: what `compute --json` prints, and what a signature stores."""

from math import isfinite
from typing import Any

from calc.results import Figures, Finding, PointResult, Result, TableResult
from sessions.keys import Tree
from sessions.values import stored
from sessions.words import language, say_in


def message(finding: Finding, lang: str | None = None) -> str:
    return say_in(lang or language(), f"finding.{finding.code}", **finding.params)


def as_data(result: Result) -> Tree:
    """Figures are unrounded, and null where they cannot be had. `text` holds them as they are shown."""
    return {
        "procedure": result.calibration.procedure.name,
        "verdict": result.verdict,
        "decision": result.decision,
        "tables": [_table(table) for table in result.tables],
        "checks": {check.key: check.outcome for check in result.checks},
        "findings": [_finding(finding) for finding in result.findings],
    }


def _figures(found: Figures, keys: list[str]) -> Tree:
    data: Tree = {key: found[key].value if key in found else None for key in keys}
    return data | {"text": {key: figure.text for key, figure in found.items()}}


def _table(result: TableResult) -> Tree:
    table = result.table
    summary = [output.key for output in table.form.summary_outputs]
    return {
        "kind": table.form.kind,
        "name": table.name,
        "units": {key: unit.name for key, unit in {**table.units, **result.units}.items()},
        "limits": {key: figure.value for key, figure in result.bounds.items()},
        "summary": _figures(result.summary, [*summary, "U", "U_relative"]),
        "points": [_point(point, result) for point in result.points],
        "verdict": result.verdict,
    }


def _point(point: PointResult, table: TableResult) -> Tree:
    form = table.table.form
    nominal = stored(point.point.nominal)
    run_keys = [output.key for output in form.run_outputs]
    limit = point.nearest_limit
    return {
        "nominal": nominal if isinstance(nominal, int) else float(nominal),
        "runs": [
            {"run": r, **_figures(run.figures, run_keys)}
            for r, run in enumerate(point.runs, 1)
            if run.figures
        ],
        **_figures(point.figures, [*(output.key for output in form.point_outputs), "uc", "U", "U_relative"]),
        "budget": _budget(point, table),
        "share": limit.share if limit else None,
        "verdict": point.verdict,
        "decision": point.decision,
    }


def _budget(point: PointResult, table: TableResult) -> list[Tree] | None:
    if point.budget is None:
        return None
    scale = table.units["value"].scale
    return [
        {
            "source": term.source,
            "input": term.input,
            "name": term.name,
            "type": term.type,
            "distribution": term.distribution,
            "contribution": term.contribution / scale,
            "freedom": term.freedom if isfinite(term.freedom) else None,
        }
        for term in point.budget.terms
    ]


def _finding(finding: Finding) -> Tree:
    place: dict[str, Any] = {key: value for key, value in finding.place._asdict().items() if value}
    return {"code": finding.code, "kind": finding.kind, "message": message(finding), **place}
