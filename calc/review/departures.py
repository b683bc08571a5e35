"""Departures from the specification in the medium, the tables, the points, the checks and the waits."""

from collections.abc import Iterator
from decimal import Decimal
from math import inf

from calc.engine.budget import capabilities_at
from calc.engine.figures import add_digits_near_limit
from calc.engine.table_model import TableModel
from calc.model.calibration import Calibration, Point, Table
from calc.model.form import Column
from calc.model.limits import Limit, at_most
from calc.model.results import CheckResult, Finding, Result, TableResult, missing_input
from calc.problem import Place, Word
from calc.quantities.quantity import Quantity, Span
from calc.quantities.units import PERCENT, convert, unit
from calc.review.room import room_findings, temperature_change

OFF_NOMINAL = 0.2  # Nobody sets a point further than this share from its nominal.
_OFF_ZERO = 0.05  # Nor further than this share of the span from a point near zero.


def _departure(code: str, place: Place, **params: object) -> Finding:
    return Finding(code, "departure", place, params)


def of_session(result: Result) -> Iterator[Finding]:
    calibration = result.calibration
    yield from room_findings(calibration)
    if drift := calibration.quantity("medium_drift"):
        yield from _medium_drift(calibration, drift.difference, Place(key="setup.medium_drift"))
    procedure = calibration.procedure
    known = {each.key for each in procedure.checks} | {each.key for each in procedure.observations}
    for check in result.checks:
        # A laboratory's own check has no name in the catalogue of words.
        yield from _of_check(check, procedure.word(f"check.{check.key}") if check.key in known else check.key)
    for key, was_kept in calibration.waits.items():
        if not was_kept:
            yield _departure("step-skipped", Place(key=f"waits.{key}"), wait=procedure.word(f"wait.{key}"))
    if result.complete:  # The guide asks about them after the readings.
        yield from _unanswered_skips(calibration)
    for key in calibration.ignored_keys:
        yield Finding("key-ignored", "note", Place(key=key), {"key": key})


def _unanswered_skips(calibration: Calibration) -> Iterator[Finding]:
    """The file shows that the guide's step was left out, and nothing says that it was done in another way."""
    unrecorded, word = [observation.key for observation in calibration.unrecorded], calibration.procedure.word
    for step in calibration.procedure.steps:
        if step.key not in calibration.skipped_steps:
            continue
        if step.is_wait and step.key not in calibration.waits:
            yield _departure("step-unanswered", Place(key=f"waits.{step.key}"), step=word(f"wait.{step.key}"))
        elif step.observation in unrecorded:
            key = step.observation
            yield _departure("step-unanswered", Place(key=f"checks.{key}"), step=word(f"check.{key}"))


def absent_tables(calibration: Calibration) -> Iterator[Finding]:
    """A table with a name of the user's own stands for the required one of its kind."""
    slots = calibration.procedure.slots
    for slot in slots:
        others = {other.name for other in slots if other.form is slot.form} - {slot.name}
        present = (table.form is slot.form and table.name not in others for table in calibration.tables)
        if not slot.optional and not any(present):
            word = f"{slot.form.label}.{slot.name}" if slot.name else slot.form.label
            yield missing_input(word, "tables")
            yield _departure("table-missing", Place(key="tables"), table=Word(word))


def _medium_drift(calibration: Calibration, change: float, place: Place) -> Iterator[Finding]:
    room = calibration.procedure.room
    if room.drift and not Limit("", change, room.drift, room.drift_strict).within:
        limit = temperature_change(room.drift)
        yield _departure("medium-drift", place, change=temperature_change(change), limit=limit)


def _of_check(check: CheckResult, name: str) -> Iterator[Finding]:
    place = Place(key=f"checks.{check.key}")
    if check.is_omitted:
        yield _departure("check-skipped", place, check=name)
    elif check.outcome == "not_done":
        yield Finding("check-not-done", "missing", place, {"check": name})
    elif check.outcome == "failed" and check.value:
        code = "check-too-low" if check.too_low else "check-outside"
        yield _departure(code, place, check=name, value=check.value, limit=check.limit)
    elif check.outcome == "failed" and not check.by_value:
        yield _departure("check-failed", place, check=name)


def of_table(result: TableResult) -> Iterator[Finding]:
    table, form = result.table, result.table.form
    have, need = len({point.nominal for point in table.points}), form.sampling.least_points
    if 0 < have < need:
        yield _departure("too-few-points", Place(key="points"), have=have, need=need)
    if table.accuracy_class and form.has_limits and not form.tolerance.lists(table.accuracy_class):
        known = form.tolerance.classes
        yield _departure("class-outside-scope", Place(key="class"), value=table.accuracy_class, known=known)
    if form.scope:
        yield from _outside_scope(table, form.scope)
    yield from _points_outside_range(table)
    if table.division and len(table.repeat) < 2 and any(point.values for point in result.points):
        yield Finding("no-repeat-series", "note", Place(key="repeat"))


def of_placement(model: TableModel, result: TableResult) -> Iterator[Finding]:
    """A point counts where it was really run. Too few points are reported as that, and not here too."""
    table, sampling, setup = result.table, model.form.sampling, model.calibration.setup
    span = table.span
    if (
        not (sampling.is_placed and span)
        or len({point.nominal for point in table.points}) < sampling.least_points
    ):
        return
    to_si, reference = table.units["nominal"].to_si, model.form.model.reference
    reference = reference if model.form.model.is_of_range else "nominal"
    places = [point.values.get(reference) or to_si(point.point.nominal) for point in result.points]
    places = sorted(map(span.unit.from_si, places))
    if key := sampling.setting_needed(places, span, setup, table.name):
        yield missing_input(f"setting.{key}", f"setup.{key}")
    if not sampling.is_placed(places, span, setup, table.name):
        wanted = [f"{nominal:f}" for nominal in sampling.default_points(span, setup, table.name)]
        yield _departure("points-misplaced", Place(key="points"), wanted=wanted, unit=span.unit.label)


def of_uncertainty(model: TableModel, result: TableResult) -> Iterator[Finding]:
    error_key = model.form.error_key
    for p, point in enumerate(result.points, 1):
        if not point.budget:
            continue
        bound = point.bounds.get(error_key)
        if bound and not at_most(point.budget.expanded, bound.si):
            U = point.figures["U"]
            if at_most(float(U.text) * U.unit.scale, bound.si):
                U = add_digits_near_limit(U, Limit("U", point.budget.expanded, bound.si))
            yield _departure("uncertainty-too-large", Place(point=p), U=U, limit=bound)
        if model.table.cmc and not capabilities_at(model, point.values):
            yield Finding("cmc-uncovered", "note", Place(point=p))


def _points_outside_range(table: Table) -> Iterator[Finding]:
    in_unit = table.units["nominal"]
    is_share = in_unit == PERCENT and table.form.range_key != "nominal"
    span = Span(Decimal(0), Decimal(100), in_unit) if is_share else table.span
    if span is None or span.unit.kind != in_unit.kind:
        return
    nominals = sorted([point.nominal for point in table.points])
    if all(span.covers(in_unit.to_si(end)) for end in nominals[:1] + nominals[-1:]):
        return
    for p, point in enumerate(table.points, 1):
        if not span.covers(in_unit.to_si(point.nominal)):
            value = Quantity(point.nominal, in_unit)
            yield _departure("point-outside-range", Place(point=p, column="nominal"), value=value, span=span)


def _outside_scope(table: Table, scope: Span) -> Iterator[Finding]:
    """Zero is left out: a range that starts there does not state a least flow."""
    values = [Quantity(end, table.span.unit) for end in table.span[:2]] if table.span else []
    if nominals := [point.nominal for point in table.points]:
        values += [Quantity(end, table.units["nominal"]) for end in (min(nominals), max(nominals))]
    if outside := next((value for value in values if value.value > 0 and not scope.covers(value.si)), None):
        yield _departure("outside-scope", Place(key="range"), value=outside, span=scope)


def of_runs(model: TableModel, point: Point) -> Iterator[Finding]:
    table = model.table
    for column in table.columns:
        if column.least_seconds:
            yield from _short_fills(table, point, column)
        elif column.kind == "temperature" and (readings := point.readings(column.key).values()):
            change = float(max(readings) - min(readings)) * table.units[column.key].scale
            yield from _medium_drift(model.calibration, change, Place(column=column.key))


def _short_fills(table: Table, point: Point, column: Column) -> Iterator[Finding]:
    least, in_unit = Quantity(Decimal(column.least_seconds), unit("s")), table.units[column.key]
    bound = convert(least.value, least.unit, in_unit)
    for r, reading in point.readings(column.key).items():
        if reading < bound:
            place = Place(run=r + 1, column=column.key)
            yield _departure("fill-too-short", place, value=Quantity(reading, in_unit), limit=least)


def off_nominal(table: Table, point: Point) -> Iterator[Finding]:
    """The runs were made at another flow, or entered at the wrong point. One stray reading is a slip."""
    nominal, far = table.units["nominal"].to_si(point.nominal), []
    allowed = OFF_NOMINAL * abs(nominal)
    if table.form.nominal.signed:  # A share of a point at zero is nothing.
        allowed = max(allowed, _OFF_ZERO * table.span.width) if table.span else allowed or inf
    for column in table.columns:
        if column.kind == table.form.nominal.kind:
            in_unit = table.units[column.key]
            for reading in point.readings(column.key).values():
                if at_most(abs(in_unit.to_si(reading) - nominal), allowed):
                    return
                far.append(Quantity(reading, in_unit))
    if len(far) > 1:
        typed = Quantity(point.nominal, table.units["nominal"])
        yield _departure("off-nominal", Place(), value=far[0], nominal=typed)
