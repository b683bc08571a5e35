"""`evaluate(calibration)` gives every result that can be had, and says why the others cannot."""

from collections.abc import Iterator, Sequence

from calc.engine.checks import evaluate_checks
from calc.engine.points import evaluate_point
from calc.engine.table_model import TableModel
from calc.engine.tables import CheckFacts, evaluate_table
from calc.model.calibration import Calibration, Table
from calc.model.limits import DECISIONS, VERDICTS, Decision, Verdict, most_serious
from calc.model.results import Finding, PointResult, Result, TableResult, at_their_points, missing_input
from calc.review import add_clause, adjustment, review, review_point
from calc.review.departures import absent_tables

_PREVENT_A_PASS = ("check-skipped", "volume-not-set")


def evaluate(calibration: Calibration, previous: Result | None = None) -> Result:
    """`previous` is the result from before an edit. The points that the edit did not touch are reused."""
    if previous and _without_readings(previous.calibration) != _without_readings(calibration):
        previous = None
    earlier = dict(enumerate(previous.tables)) if previous else {}
    models = [TableModel(calibration, table) for table in calibration.tables]
    checks = tuple(evaluate_checks(calibration))
    is_omitted = any(check.is_omitted for check in checks)
    tables = tuple(
        _evaluate_table(
            model, earlier.get(t), CheckFacts(adjustment.is_corrected(calibration, t), is_omitted)
        )
        for t, model in enumerate(models)
    )
    result = Result(calibration, tables, checks, (), "incomplete", False, None)
    final, absent = result.final_tables, list(absent_tables(calibration))
    outcomes = {check.outcome for check in checks}
    complete = all(map(_is_complete, final)) and not absent and "not_done" not in outcomes
    check_failed = "failed" in outcomes
    result = result._replace(
        verdict=_verdict(final, check_failed, complete),
        complete=complete,
        as_found_verdict=adjustment.as_found_verdict(models, result),
    )
    findings = (*review(models, result, previous), *absent, *_reasons_for_no_result(result))
    may_pass = complete and not any(finding.code in _PREVENT_A_PASS for finding in findings)
    return result._replace(
        findings=tuple(add_clause(calibration, finding) for finding in findings),
        decision=None if calibration.decision_rule == "none" else _decision(final, check_failed, may_pass),
    )


def _without_readings(calibration: Calibration) -> Calibration:
    return calibration._replace(tables=(), checks={}, waits={}, skipped_steps=())


def _evaluate_table(model: TableModel, earlier: TableResult | None, facts: CheckFacts) -> TableResult:
    reusable = _reusable_points(model.table, earlier) if earlier else {}
    points = [
        reusable.get(id(point)) or review_point(model, evaluate_point(model, point))
        for point in model.table.points
    ]
    return evaluate_table(model, points, facts)


def _reusable_points(table: Table, earlier: TableResult) -> dict[int, PointResult]:
    """By the id of the `Point`, which an edit elsewhere leaves as it is."""
    if earlier.table._replace(points=()) != table._replace(points=()):
        return {}
    # The number of runs that a point needs is all that `evaluate_point` takes from the other points.
    before, now = earlier.table.nominal_with_fewer_runs, table.nominal_with_fewer_runs
    changed = () if before == now else (before, now)
    return {id(result.point): result for result in earlier.points if result.point.nominal not in changed}


def _lacks_mpe(result: TableResult) -> bool:
    table = result.table
    if (needed := table.form.tolerance.by_point) is not None:
        return not table.mpe and bool(table.lacks(needed))
    return table.form.has_limits and result.mpe is None and not table.mpe


def _is_complete(result: TableResult) -> bool:
    return bool(result.points) and all(point.complete for point in result.points) and not _lacks_mpe(result)


def _verdict(tables: Sequence[TableResult], check_failed: bool, complete: bool) -> Verdict:
    verdicts = [table.verdict for table in tables]
    if check_failed:
        verdicts.append("outside")
    if not complete:
        verdicts.append("incomplete")
    return most_serious(VERDICTS, verdicts)


def _decision(tables: Sequence[TableResult], check_failed: bool, may_pass: bool) -> Decision | None:
    if not any(result.table.form.has_limits for result in tables):
        return None
    decisions: list[Decision] = [point.decision or "undecided" for table in tables for point in table.points]
    if check_failed:
        decisions.append("fail")
    if not may_pass:
        decisions.append("undecided")
    return most_serious(DECISIONS, decisions)


def _reasons_for_no_result(result: Result) -> Iterator[Finding]:
    """Once the device is adjusted, what its as-found table lacks can no longer be measured."""
    for t, table in enumerate(result.tables):
        is_final = result.calibration.as_left_of(t) is None
        for finding in _reasons_in_table(table):
            is_too_late = finding.kind == "missing" and not is_final and not finding.place.key
            yield (finding._replace(kind="departure") if is_too_late else finding).at(table=t + 1)


def _reasons_in_table(result: TableResult) -> Iterator[Finding]:
    if not result.points:
        yield missing_input("field.points", "points")
    if _lacks_mpe(result):
        is_class_lacking = result.table.form.tolerance.uses_class and not result.table.accuracy_class
        if (key := "class" if is_class_lacking else "range") not in result.table.form.model.needs:
            yield missing_input(f"field.{key}", key)
    yield from at_their_points(point.findings for point in result.points)
