"""Whether the standards were valid on the day, were used within their ranges, and are good enough."""

from collections.abc import Iterator
from decimal import Decimal

from calc.engine.table_model import TableModel, displayed_value
from calc.formulas.compute import Values
from calc.model.calibration import Calibration
from calc.model.form import Measured, Requirement
from calc.model.limits import at_most
from calc.model.results import Finding, FindingKind, PointResult, TableResult
from calc.model.standard import Accuracy, Standard
from calc.model.uncertainty import COVERAGE
from calc.problem import Place, Word
from calc.quantities.quantity import Quantity
from calc.quantities.rounding import decimal_of, to_significant
from calc.quantities.units import Unit


def _finding(code: str, kind: FindingKind, place: Place, standard: Standard, **params: object) -> Finding:
    return Finding(code, kind, place, {"standard": standard.label, **params})


def _rounded(value: float, unit: Unit, digits: int) -> Quantity:
    return Quantity(Decimal(to_significant(value, digits)).normalize(), unit)


def certificates(calibration: Calibration) -> Iterator[Finding]:
    day = calibration.date
    for s, standard in enumerate(calibration.standards, 1):
        place, until = Place(key=f"standards.{s}.valid_until"), standard.valid_until
        if until and day and until < day:
            yield _finding("standard-expired", "departure", place, standard, until=until, day=day)
        if standard.origin:  # The computer's clock and a formula have no certificate.
            continue
        if until is None:
            yield _finding("standard-undated", "note", place, standard)
        if not standard.certificate:
            yield _finding("standard-uncertified", "note", Place(key=f"standards.{s}.certificate"), standard)
    yield from _session_dates(calibration)


def _session_dates(calibration: Calibration) -> Iterator[Finding]:
    day, until = calibration.date, calibration.rig_valid_until
    if day is None and any(standard.valid_until for standard in calibration.standards):
        yield Finding("session-undated", "note", Place(key="record.date"))
    if until and day and until < day:
        params = {"standard": Word("finding.rig"), "until": until, "day": day}
        yield Finding("standard-expired", "departure", Place(key="record.rig_valid_until"), params)


def outside_range(model: TableModel, point: PointResult) -> Iterator[Finding]:
    """Each standard that was used outside its range, at the first run where it was."""
    counted = {r: run.values for r, run in enumerate(point.runs) if run.values}
    reported = []
    for candidates in model.candidates:
        measured, key = candidates.measured, candidates.reading_key
        for r, values in counted.items():
            if key not in values or candidates.low <= values[key] <= candidates.high:
                continue  # It does not matter which of them served.
            for source in model.shape.sources_of(point.point.runs[r], measured.input):
                serving = candidates.serving(values[key], source)
                if _is_outside(model, measured, values, serving) and serving[0] not in reported:
                    reported.append(serving[0])
                    place = Place(run=r + 1, column=key if key in model.table.units else "")
                    yield _out_of_range(place, serving[0], values[key])


def _out_of_range(place: Place, standard: Standard, reading: float) -> Finding:
    span = standard.span
    assert span  # A standard with no range covers everything.
    value = _rounded(span.unit.from_si(reading), span.unit, 6)
    return _finding("standard-out-of-range", "departure", place, standard, value=value, span=span)


def unlisted(model: TableModel) -> Iterator[Finding]:
    """The optional standards that measured something, but whose accuracy the session does not state."""
    lacking = [each.measured for each in model.candidates if each.measured.optional and not each.has_accuracy]
    runs = [run for point in model.table.points for run in point.runs if run.cells] if lacking else []
    used = [each.role for each in lacking if any(each.unless not in run.cells for run in runs)]
    for role in dict.fromkeys(used):
        yield Finding("standard-unlisted", "note", Place(key="standards"), {"role": Word(f"role.{role}")})


def _is_outside(model: TableModel, measured: Measured, values: Values, serving: list[Standard]) -> bool:
    """At zero no standard is needed, so its range does not matter."""
    if not serving or not values[measured.reading_key]:
        return False
    shown = model.shape.formulas.evaluate(values.copy(), measured.may_show)
    readings = [shown[key] for key in measured.may_show or (measured.reading_key,)]
    return not any(standard.covers(reading) for standard in serving for reading in readings)


def too_coarse(model: TableModel, result: TableResult) -> Iterator[Finding]:
    by_role = {each.measured.role: each.measured for each in model.candidates}
    accuracy_class, mpe = model.table.accuracy_class, model.table.mpe
    if mpe and mpe.is_relative:  # The standard must be good enough for the customer's limit.
        accuracy_class = decimal_of(100 * mpe.size_at(1.0, None))
    for required in model.form.requirements:
        measured, limit = by_role.get(required.role), required.limit(accuracy_class)
        # Where the hygrometer is in no budget, it still watches the room.
        if limit is None or not (measured or required.role == "hygrometer"):
            continue
        for s, standard in enumerate(model.calibration.standards, 1):
            if standard.role != required.role or standard.table not in ("", model.table.name):
                continue
            if standard.accuracy:
                size = _expanded_size(standard, standard.accuracy, required, measured, model, result)
                if not at_most(size, limit.difference):
                    params = {"value": _rounded(size / limit.unit.scale, limit.unit, 3), "limit": limit}
                    of = Word(f"finding.of.{required.relative_to or 'nothing'}")
                    place = Place(key=f"standards.{s}")
                    yield _finding("standard-too-coarse", "departure", place, standard, **params, of=of)


def _expanded_size(
    standard: Standard,
    accuracy: Accuracy,
    required: Requirement,
    measured: Measured | None,
    model: TableModel,
    result: TableResult,
) -> float:
    """The standard's MPE, or its uncertainty at k = 2, in the requirement's terms. The largest counts."""
    factor, span = 1.0 if accuracy.kind == "mpe" else COVERAGE / float(accuracy.k or 1), standard.span
    if measured is None or (accuracy.is_relative and required.relative_to):
        return factor * accuracy.size_at(1.0, span)
    if required.relative_to == "span":
        return factor * accuracy.size_at(span.width, span) / span.width if span else 0
    if required.relative_to == "reading":
        sizes = [accuracy.size_at(x, span) / x for x in _readings(standard, measured, model, result)]
    else:
        readings = _readings(standard, measured, model, result) if accuracy.depends_on("reading") else [0.0]
        sizes = [accuracy.size_at(x, span) for x in readings]
    return factor * max(sizes, default=0)


def _readings(standard: Standard, measured: Measured, model: TableModel, result: TableResult) -> list[float]:
    """One for each point in the standard's range. Before any reading, the nominal stands for it."""
    table, kind, readings = result.table, model.calibration.procedure.roles[standard.role], []
    for point in result.points:
        if values := next((run.values for run in point.runs if run.values), None):
            readings.append(values[measured.input])
        elif table.form.nominal.kind == kind:
            readings.append(table.units["nominal"].to_si(point.point.nominal))
    covered = (reading for reading in readings if standard.covers(reading))
    return [abs(shown) for reading in covered if (shown := displayed_value(kind, reading))]
