"""What must be said beside a table's figures for them to be true. `compute` and the documents both say it.

`t` is the index of a table.
"""

from collections.abc import Iterator
from typing import Literal

from calc.formulas.formula import EXPANDED_U, RELATIVE_U, Output
from calc.model.calibration import Table
from calc.model.results import CheckResult, Result, TableResult
from calc.physics.fluids import CELSIUS
from calc.problem import Word
from calc.review.adjustment import is_corrected
from calc.shapes import shape_of
from sessions.text.budget import coverage_text
from sessions.words import say_in


def common_coverage(table: TableResult) -> str:
    """The coverage factor, or "" if the points differ in it or none has a U."""
    factors = {coverage_text(point.budget.k) for point in table.points if point.budget}
    return factors.pop() if len(factors) == 1 else ""


def summary_coverage(table: TableResult, output: Output) -> str:
    """An expanded uncertainty in the summary has the k of the point that it comes from. Others get ""."""
    key = EXPANDED_U.key if output.is_expanded_u else output.key
    if key not in (EXPANDED_U.key, RELATIVE_U.key) or key not in table.summary:
        return ""
    budget = next(point.budget for point in table.points if point.figures.get(key) == table.summary[key])
    return coverage_text(budget.k) if budget else ""


def point_outputs(table: TableResult) -> list[Output]:
    """What the device reads after an adjustment is its error as left, and no longer its error as found."""
    form = table.table.form
    correctable = form.tolerance.correctable if table.table.phase == "as-left" else None
    return [
        output._replace(word="as_left") if correctable and output.key == correctable.error else output
        for output in form.point_outputs
    ]


def varying_limits(table: TableResult) -> list[Output]:
    """The outputs whose limits differ from point to point. The one that has the MPE stands first."""
    form = table.table.form
    limits = form.tolerance.limits if table.has_limits_by_point else {}
    outputs = [output for key in limits for output in form.point_outputs if output.key == key]
    # The errors in each direction have the error's own limit, which need not be shown three times.
    return [output for output in outputs if output not in form.direction_errors]


def outcome_key(check: CheckResult, result: Result) -> str:
    """The catalogue's key for a check's outcome. A required check is never "not applicable"."""
    if check.key in result.calibration.procedure.correction_checks:
        return "stated.yes"
    return "stated.not_made" if check.is_omitted else f"verdict.{check.outcome}"


def waits_sentence(result: Result, lang: str | None = None) -> str:
    """The waits that were kept without the guide's timer, or "". One that was not kept is a departure."""
    word = result.calibration.procedure.word
    kept = [word(f"wait.{key}") for key, was_kept in result.calibration.waits.items() if was_kept]
    return say_in(lang, "stated.waits_kept", each=kept) if kept else ""


def no_departure_sentence(result: Result, lang: str | None = None) -> str:
    """For an empty list of departures. Work that is still to be done may yet depart."""
    return say_in(lang, "stated.no_departure" if result.complete else "stated.departures_unknown")


def origin_of_limits(table: Table) -> Literal["customer", "specification", "procedure", "class"]:
    """With "class", they follow from a class that the specification does not cover."""
    if table.mpe:
        return "customer"
    tolerance = table.form.tolerance
    if tolerance.uses_class and not tolerance.lists(table.accuracy_class):
        return "class"
    return "procedure" if table.form.measurand else "specification"


def limits_sentence(result: Result, t: int, lang: str | None = None) -> str:
    """The limits and whose they are, or "" if none applies."""
    table = result.tables[t]
    form, mpe, accuracy_class = table.table.form, table.table.mpe, table.table.accuracy_class
    if not (table.bounds or table.has_limits_by_point):
        return ""
    outputs = {output.key: output for output in form.point_outputs}
    each = [
        f"{say_in(lang, outputs[key].label)} {'±' if form.is_signed(outputs[key]) else '≤ '}{bound}"
        for key, bound in table.bounds.items()
    ]
    origin = origin_of_limits(table.table)
    whose = say_in(lang, f"stated.limits.{origin}", name=accuracy_class, mpe=mpe and mpe.size_text)
    key = "stated.limits" if result.decision else "stated.advisory_limits"
    return say_in(lang, key, whose=whose, each=each or Word("stated.limits.by_point"))


def table_notes(result: Result, t: int, lang: str | None = None) -> Iterator[str]:
    """Whether a correction was set, and what U owes to the resolution and to the CMC."""
    calibration, table = result.calibration, result.tables[t]
    if (correctable := table.table.form.tolerance.correctable) and table.summary:
        yield say_in(lang, f"stated.{correctable.check}.{_state_of_correction(result, t, correctable.check)}")
    with_u = [(point.point, point.budget) for point in table.points if point.budget]
    if any(table.table.resolution_at(point) for point, _ in with_u):
        yield say_in(lang, f"stated.resolution.{calibration.setup['resolution_rule']}")
    if raised := [f"{point.nominal:f}" for point, budget in with_u if budget.is_cmc]:
        yield say_in(lang, "stated.cmc", points=raised, unit=table.table.units["nominal"].label)
    if shape_of(table.table.form).fitted_line(table) and len(table.values["points"]) > 2:
        code = "stated.fit" if table.table.form.range_key != "nominal" else "definition.fit"
        yield say_in(lang, code, k=coverage_text(table.values["coverage"]))
    if state := next(filter(None, (column.conditions for column in table.table.columns)), None):
        temperature, pressure = f"{state.temperature - CELSIUS:g} °C", f"{state.pressure / 1000:g} kPa"
        yield say_in(lang, "definition.reference_conditions", temperature=temperature, pressure=pressure)


def _state_of_correction(result: Result, t: int, check: str) -> str:
    calibration = result.calibration
    if calibration.tables[t].phase == "as-left":
        return "as_left"
    if is_corrected(calibration, t):
        return "set"
    if calibration.as_left_of(t) is None:
        return "not_set"
    return "measured_again" if calibration.checks.get(check) is True else "adjusted_otherwise"
