"""The measurement results of a DCC: the method, the standards, the conditions, the tables and the checks."""

from collections.abc import Iterable, Iterator
from functools import partial
from xml.etree.ElementTree import Element

from calc.model.results import PointResult
from calc.model.standard import Standard
from calc.quantities.quantity import Quantity
from calc.review.adjustment import is_corrected
from sessions.documents.content import checks, sections
from sessions.documents.content.context import DocContext
from sessions.documents.content.results import TableContent, for_certificate
from sessions.documents.dcc import elements as dcc
from sessions.documents.dcc import limits
from sessions.documents.model import DocText
from sessions.documents.model.cells import DocField, unique_lines
from sessions.file import header

_ROOM_REF_TYPES = {"temperature": "basic_temperature", "humidity": "basic_humidityRelative"}
_ADJUSTMENT_STATUS = {"as-found": "beforeAdjustment", "as-left": "afterAdjustment"}


def measurement_results(context: DocContext) -> Element:
    equipment = [_equipment(context, standard) for standard in context.calibration.standards]
    if fields := sections.rig_fields(context):
        rig = dcc.description(context, *_field_texts(fields))
        equipment.insert(0, dcc.named(context, "measuringEquipment", context.say("field.rig"), rig))
    return dcc.element(
        "measurementResults",
        dcc.group("measuringEquipments", *equipment),
        *(_table(context, index) for index in range(len(context.result.tables))),
        _checks(context),
    )


def _measurement_result(
    context: DocContext,
    name: DocText,
    notes: Iterable[DocText],
    results: Element,
    phase: Element | None = None,
) -> Element:
    """PTB's Schematron wants the method, the software and the conditions inside each."""
    return dcc.named(
        context,
        "measurementResult",
        name,
        dcc.description(context, *notes),
        dcc.element("usedMethods", dcc.named(context, "usedMethod", context.specification)),
        dcc.element("usedSoftware", dcc.software(context)),
        dcc.element("influenceConditions", *_conditions(context), phase),
        results,
    )


def _field_texts(fields: Iterable[DocField]) -> Iterator[DocText]:
    """Write "label: value" in each language. A value with one line serves all the languages."""
    for label, cell in fields:
        values = cell.lines_with_unit
        yield unique_lines(*(f"{name}: {values[min(n, len(values) - 1)]}" for n, name in enumerate(label)))


def _equipment(context: DocContext, standard: Standard) -> Element:
    stated = {"range": standard.span, "accuracy": standard.accuracy, "valid_until": standard.valid_until}
    fields = context.stated_fields(stated | {"issuer": standard.issuer})
    serial = dcc.identification(context, "manufacturer", "serial", standard.serial)
    certificate = dcc.identification(context, "other", "certificate", standard.certificate)
    name, details = sections.standard_name(context, standard), dcc.description(context, *_field_texts(fields))
    numbers = dcc.group("identifications", serial, certificate)
    return dcc.named(context, "measuringEquipment", name, details, dcc.leaf("model", standard.model), numbers)


def _conditions(context: DocContext) -> Iterator[Element]:
    condition = partial(dcc.named, context, "influenceCondition")
    if not context.calibration.room:
        not_recorded = dcc.text(context, "text", context.label("stated.not_recorded"))
        yield condition(context.say("document.conditions"), dcc.element("data", not_recorded))
    for key in header.ROOM:
        name, values = context.say(f"field.{key}"), []
        for suffix in ("", "_min", "_max"):
            if value := context.calibration.room.get(key + suffix):
                label = context.say(f"document.room{suffix}") if suffix else name
                values.append(dcc.quantity(context, label, value))
        if values:
            yield condition(name, dcc.element("data", *values), ref_type=_ROOM_REF_TYPES.get(key, ""))
    settings = sections.setup_fields(context, context.calibration.procedure.own_settings)
    for name, cell in (*sections.filled_fields(context, "place", "gas_state"), *settings):
        if cell.lines:
            yield condition(name, dcc.element("data", dcc.text(context, "text", cell.lines_with_unit)))


def _result(context: DocContext, name: DocText, *data: Element | None) -> Element:
    return dcc.named(context, "result", name, dcc.element("data", *data))


def _checks(context: DocContext) -> Element:
    results, measured = dcc.element("results"), context.say("document.measured")
    for title, outcome, check in checks.listed_checks(context):
        limit = limits.of_check(context, check)
        value = dcc.quantity(context, measured, check.value, meta_data=limit) if check.value else None
        results.append(_result(context, title, dcc.text(context, "text", outcome), value))
    return _measurement_result(context, context.say("document.checks"), [checks.waits_kept(context)], results)


def _table(context: DocContext, index: int) -> Element:
    content = TableContent(context, index)
    points = [_point(content, point) for point in content.points]
    if not points:
        points = [dcc.text(context, "text", context.say("verdict.incomplete"))]
    body = dcc.element("results", _result(context, context.say("document.results"), *points))
    for label, figure in content.summary(for_certificate(content.form.summary_outputs)):
        body.append(_result(context, label, dcc.quantity(context, label, figure)))
    notes = (*_field_texts(content.opening_fields()), content.equation_text(), *content.notes())
    return _measurement_result(context, content.title, notes, body, _phase(content))


def _phase(content: TableContent) -> Element | None:
    """Tell a program whether the results are from before an adjustment or from after it."""
    context, t = content.context, content.index
    was_adjusted_later = context.calibration.as_left_of(t) is not None or is_corrected(context.calibration, t)
    if not (phase := content.table.phase or ("as-found" if was_adjusted_later else "")):
        return None
    status = dcc.leaf("status", _ADJUSTMENT_STATUS[phase])
    data = dcc.element("data", dcc.text(context, "text", context.label(f"stated.{phase}")))
    return dcc.named(context, "influenceCondition", context.say("field.phase"), status, data)


def _point(content: TableContent, point: PointResult) -> Element:
    """A decision that assumes a correction is not stated beside results from before the adjustment."""
    context, decision = content.context, None
    if (stated := point.decision) and not is_corrected(context.calibration, content.index):
        words = dcc.text(context, "declaration", context.say(f"verdict.{stated}"))
        decision = dcc.element("metaData", words, dcc.conformity(stated), refType="basic_conformity")
    return dcc.element("list", *_quantities(content, point), dcc.group("measurementMetaData", decision))


def _quantities(content: TableContent, point: PointResult) -> Iterator[Element]:
    context, form, table = content.context, content.form, content.table
    quantity = partial(dcc.quantity, context)
    nominal = Quantity(point.point.nominal, table.units["nominal"])
    yield quantity(context.label(form.nominal.label), nominal, ref_type="basic_nominalValue")
    for label, value in _standard_values(content, point, nominal):
        yield quantity(context.label(label), value, ref_type="basic_referenceValue")
    ref_types = {"value": "basic_measuredValue"}
    if form.reference_output:
        ref_types[form.reference_output.key] = "basic_referenceValue"
    if content.shape.value_is_error:
        correctable = form.tolerance.correctable
        ref_types[correctable.error if correctable else form.error_key] = "basic_measurementError"
    for output in (*for_certificate(content.point_outputs), form.relative_u):
        if figure := point.figures.get(output.key):
            U = dcc.expanded(point.figures.get("U"), point.budget) if output.key == "value" else None
            limit = limits.of_figure(content, point, output)
            yield quantity(context.label(output.label), figure, U, ref_types.get(output.key, ""), limit)
    if len(set(content.resolutions)) > 1 and (step := table.resolution_at(point.point)):
        yield quantity(context.say("field.resolution"), step)


def _standard_values(
    content: TableContent, point: PointResult, nominal: Quantity
) -> Iterator[tuple[str, Quantity]]:
    """What the standard read, with its label. Where no reading was entered, it was set to the nominal."""
    readings = {key: point.point.readings(key) for key in content.shape.standard_columns}
    if not all(readings.values()):
        yield content.form.nominal.label, nominal
    for column in content.table.columns:
        for reading in readings.get(column.key, {}).values():
            yield column.label, Quantity(reading, content.table.units[column.key])
