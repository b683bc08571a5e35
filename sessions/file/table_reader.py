"""Reads one [[tables]] entry, with its points and runs."""

from collections.abc import Mapping
from decimal import Decimal
from typing import get_args

from calc.model.calibration import Phase, Point, Run, Table
from calc.model.form import Column, Form, Setup
from calc.model.procedure import Procedure
from calc.model.standard import Accuracy, Capability, Component
from calc.problem import Problem, Word
from calc.quantities.numerals import digits, is_plain_positive
from calc.quantities.quantity import Quantity, Span
from calc.quantities.rounding import decimal_of
from calc.quantities.units import QuantityKind, Unit, common_unit_names, unit
from calc.shapes import shape_of
from sessions.file import values
from sessions.file.keys import Tree, at_key, check_keys, check_rewordings, read_key, section, sections
from sessions.file.run_notes import read_origins
from sessions.file.versions import NEW_POINT_KEYS, NEW_TABLE_KEYS

MAX_POINTS, MAX_RUNS, MAX_COMPONENTS = 200, 100, 50
RUN_NOTES = ("captured", "corrected", "was", "kept")  # They say something about a run's readings.
RUN_KEYS = ("void", *RUN_NOTES)

# For the id() of a point's tree: the table that it was read in, and the point.
PointCache = Mapping[int, tuple[Table, Point]]

_TABLE_KEYS = ("kind", "name", "class", "range", "units", "components", "points", "serial")


def read_table(entry: Tree, procedure: Procedure, setup: Setup, cache: PointCache, version: int) -> Table:
    form = _read_form(entry, procedure.forms)
    shape = shape_of(form)
    known = _TABLE_KEYS + shape.table_keys + (NEW_TABLE_KEYS if version > 1 else ())
    check_keys(entry, known)
    check_rewordings(entry, known, ("class", "components", *shape.table_keys))
    classes = form.tolerance.all_classes
    accuracy_class = read_key(entry, "class", values.accuracy_class, classes)
    if "class" not in entry and len(classes) == 1:
        accuracy_class = Decimal(classes[0])
    span = read_key(entry, "range", values.span, form.nominal.kind if form.range_key == "nominal" else None)
    own = {key: entry[key] for key in shape.table_keys if key in entry}
    division = read_key(own, "division", _read_step, form.nominal.kind)
    with at_key("repeat"):
        repeat = _read_repeat_series(own.get("repeat", {}))

    points = sections(entry, "points", MAX_POINTS)
    units = _read_units(section(entry, "units"), form)
    columns = form.columns_in_use(setup, units)
    for column in (form.nominal, *columns, *form.result_units):
        if column.key not in units:
            _check_has_no_readings(column, points, form)
            nominal_unit = units.get("nominal")
            units[column.key] = usual_unit(column, nominal_unit, span.unit if span else None)
    name, components = (
        values.as_text(entry.get("name")),
        _read_components(entry, shape.display_column.kind, span),
    )
    table = Table(form, name, accuracy_class, span, units, columns, components, division, repeat, ())
    if version > 1:
        table = _with_format_2_keys(entry, table)
    return table._replace(points=_read_points(points, table, cache, version))


def _with_format_2_keys(entry: Tree, table: Table) -> Table:
    shape = shape_of(table.form)
    if entry.get("mpe", "") != "" and not table.form.has_limits:
        raise Problem("file.no_limit").at(key="mpe")
    phase = read_key(entry, "phase", values.choice, get_args(Phase), "field.phase")
    return table._replace(
        resolution=read_key(entry, "resolution", _read_step, shape.display_column.kind),
        mpe=read_key(entry, "mpe", read_size, table.form, table.span),
        cmc=_read_cmc(entry, table.form, table.span),
        phase="as-left" if phase == "as-left" else "as-found" if phase else "",
        adjustment=values.as_text(entry.get("adjustment")),
    )


def _check_span(accuracy: Accuracy, kind: QuantityKind, span: Span | None) -> Accuracy:
    if accuracy.depends_on("span") and not (span and span.unit.kind == kind):
        raise Problem("file.no_table_span")
    return accuracy


def read_size(value: object, form: Form, span: Span | None) -> Accuracy:
    """An MPE or a CMC. A result of another kind than the range can take only a percentage of the reading."""
    kind = shape_of(form).range_column.kind
    if not (form.model.is_of_range or values.stated_size(value, None).is_relative):
        raise Problem("definition.only_percent")
    return _check_span(values.stated_size(value, kind), kind, span)


def _read_cmc(entry: Tree, form: Form, span: Span | None) -> tuple[Capability, ...]:
    """One size for the whole table, or a list with one for each range."""
    if not isinstance(entry.get("cmc"), list):
        size = read_key(entry, "cmc", read_size, form, span)
        return (Capability(size),) if size else ()
    capabilities = []
    for number, row in enumerate(sections(entry, "cmc", MAX_COMPONENTS), 1):
        with at_key(f"cmc.{number}"):
            check_keys(row, ("range", "U"))
            if (size := read_key(row, "U", read_size, form, span)) is None:
                raise Problem("file.cmc")
            kind = shape_of(form).range_column.kind
            capabilities.append(Capability(size, read_key(row, "range", values.span, kind)))
    return tuple(capabilities)


def _read_form(entry: Tree, forms: Mapping[str, Form]) -> Form:
    """The key "kind" may be left out where the procedure has only one kind of table."""
    only_kind = next(iter(forms)) if len(forms) == 1 else None
    with at_key("kind"):
        if "kind" not in entry:
            check_keys(entry, _TABLE_KEYS)
        return forms[values.choice(entry.get("kind", only_kind), list(forms), "field.kind")]


def _read_step(value: object, kind: QuantityKind) -> Quantity:
    """A scale division, or the resolution of a display."""
    step = values.quantity(value, kind)
    if step.value <= 0:
        raise Problem("value.not_positive", text=str(step))
    return step


def _read_units(names: Tree, form: Form) -> dict[str, Unit]:
    kinds = {column.key: column.kind for column in (form.nominal, *form.columns, *form.result_units)}
    units = {}
    with at_key("units"):
        check_keys(names, kinds)
        for key in kinds:
            if key in names:
                try:
                    units[key] = values.unit_named(names[key], kinds[key])
                except Problem as problem:
                    raise problem.at(key=key) from None
    return units


def _check_has_no_readings(column: Column, points: list[Tree], form: Form) -> None:
    """Only a column with no readings yet may take its usual unit. The unit of a reading is never guessed."""
    runs = (run for point in points for run in sections(point, "runs", MAX_RUNS))
    if (column is form.nominal and points and not column.unit) or any(column.key in run for run in runs):
        raise Problem("file.no_unit", column=column.key).at(key="units")


def usual_unit(column: Column, *candidates: Unit | None) -> Unit:
    """The column's own usual unit, or else the first candidate that is of the column's kind."""
    if column.unit:
        return unit(column.unit)
    found = next((each for each in candidates if each and each.kind == column.kind), None)
    return found or unit("MPa" if column.kind == "pressure" else common_unit_names(column.kind)[0])


def _read_repeat_series(series: object) -> tuple[Decimal, ...]:
    if not isinstance(series, dict) or not isinstance(readings := series.get("readings", []), list):
        raise Problem("file.repeat")
    check_keys(series, ("at", "readings"))
    if len(readings) > MAX_RUNS:
        raise Problem("file.too_many", key="readings", most=MAX_RUNS)
    return tuple(values.number(reading) for reading in readings)


def _read_components(entry: Tree, kind: QuantityKind, span: Span | None) -> tuple[Component, ...]:
    components = []
    for number, component in enumerate(sections(entry, "components", MAX_COMPONENTS), 1):
        with at_key(f"components.{number}"):
            components.append(read_component(component, kind, span))
    return tuple(components)


def read_component(entry: Tree, kind: QuantityKind, span: Span | None) -> Component:
    """`kind` is that of the device's indication, and `span` is the table's range."""
    check_keys(entry, ("name", "mpe", "U", "k", "u"))
    if (accuracy := values.accuracy(entry, kind)) is None:
        raise Problem("file.component")
    return Component(values.as_text(entry.get("name")), _check_span(accuracy, kind, span))


def _read_points(entries: list[Tree], table: Table, cache: PointCache, version: int) -> tuple[Point, ...]:
    points, known = [], ("nominal", "runs", *(NEW_POINT_KEYS if version > 1 else ()))
    for p, entry in enumerate(entries, 1):
        cached = cache.get(id(entry))
        try:
            if cached and cached[0].columns == table.columns and cached[0].units == table.units:
                points.append(cached[1])
            else:
                points.append(_read_point(entry, table, known))
        except Problem as problem:
            raise problem.at(point=p) from None
    return tuple(points)


def _read_point(entry: Tree, table: Table, known: tuple[str, ...]) -> Point:
    check_keys(entry, known)
    if "void" in entry:
        raise Problem("file.void_point").at(key="void")
    if "nominal" not in entry:
        raise Problem("file.no_nominal")
    nominal = read_cell(entry["nominal"], table.form.nominal, table.units["nominal"])
    runs = []
    for r, run in enumerate(sections(entry, "runs", MAX_RUNS), 1):
        try:
            runs.append(_read_run(run, table))
        except Problem as problem:
            raise problem.at(run=r) from None
    kind = shape_of(table.form).display_column.kind
    return Point(nominal, tuple(runs), read_key(entry, "resolution", _read_step, kind))


def _read_run(entry: Tree, table: Table) -> Run:
    void = entry.get("void")
    if void is not None and not (isinstance(void, str) and void.strip()):
        raise Problem("file.void").at(key="void")
    cells = {}
    for column in table.columns:
        if (key := column.key) in entry:
            value = entry[key]
            if type(value) is not Decimal or not is_plain_positive(value) or column.floor > 0:
                value = read_cell(value, column, table.units[key], void is not None)
            cells[key] = value
    return Run(cells) if len(cells) == len(entry) else _read_run_with_notes(entry, table, cells)


def _read_run_with_notes(entry: Tree, table: Table, cells: dict[str, Decimal]) -> Run:
    columns = table.form.columns
    # In format 1, a key of the user's own may resemble "corrected".
    check_keys(entry, [*(column.key for column in columns), *(key for key in RUN_KEYS if key != "corrected")])
    for column in columns:
        if column.optional and column.key in entry and column.key not in table.units:
            raise Problem("file.no_unit", column=column.key).at(key="units")
    section(entry, "was")
    sources, raw = read_origins(entry, cells, table.units)
    kept = section(entry, "kept")
    kept_keys = frozenset(key for key in cells if kept.get(key) == entry[key])
    return Run(cells, entry.get("void"), sources, kept_keys, raw, frozenset(section(entry, "captured")))


def read_cell(value: object, column: Column, in_unit: Unit, void: bool = False) -> Decimal:
    """Read a number, and check that the column can hold it. A void run may keep any number."""
    try:
        reading = values.number(value)
        surely_above = reading > 0 and column.floor <= 0  # This saves converting most cells.
        if not (surely_above or column.signed or void) and in_unit.to_si(reading) <= column.floor:
            text, name = f"{digits(reading)} {in_unit.label}", Word(column.label)
            if column.kind == "pressure" and not column.is_absolute:
                raise Problem("file.not_absolute", text=text)
            floor = f"{digits(decimal_of(in_unit.from_si(column.floor)))} {in_unit.label}"
            raise Problem("file.below_floor", text=text, column=name, floor=floor)
    except Problem as problem:
        raise problem.at(column=column.key) from None
    return reading
