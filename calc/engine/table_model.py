"""A table's measurement model, with the session's constants and standards put in."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from math import inf

from calc.formulas.compute import Values
from calc.model.calibration import Calibration, Table
from calc.model.form import Constant, Measured, applies
from calc.model.results import Finding, missing_input
from calc.model.standard import Accuracy, Standard
from calc.physics.fluids import CELSIUS
from calc.quantities.quantity import Quantity
from calc.quantities.units import ONE, PERCENT, SI, QuantityKind, Unit, common_unit_names, quotient, unit
from calc.shapes import shape_of


class Candidates:
    """The standards that may serve one measured input of a table."""

    def __init__(self, measured: Measured, standards: Sequence[Standard], table_name: str) -> None:
        self.measured, self.reading_key = measured, measured.reading_key
        self._of_role = [standard for standard in standards if standard.role == measured.role]
        self.for_typed = _for_typed_readings(self._of_role, table_name, measured.input)
        self.low, self.high = -inf, inf  # Every standard of the role covers the readings between these.
        for low, high in [standard.span.ends for standard in self._of_role if standard.span]:
            self.low, self.high = max(self.low, low), min(self.high, high)
        self.is_ambiguous = len(self.for_typed) > 1

    @property
    def has_accuracy(self) -> bool:
        return any(each.accuracy and not each.accuracy.is_zero for each in self.for_typed)

    def serving(self, reading: float, source: str) -> list[Standard]:
        """Narrowed as far as the file allows. `source` is the id that a captured reading names, or ""."""
        if source and (named := [standard for standard in self._of_role if standard.id == source]):
            return named
        if source in ("clock", "derived"):  # No stopwatch's or hydrometer's certificate covers these.
            return []
        return (self.is_ambiguous and self.covering(reading)) or self.for_typed

    def covering(self, reading: float) -> list[Standard]:
        return [standard for standard in self.for_typed if standard.covers(reading)]


def _for_typed_readings(standards: list[Standard], table: str, column: str) -> list[Standard]:
    """A standard that names the column or the table comes before one that does not."""
    real = [each for each in standards if not each.origin]
    found = [each for each in real if each.table in ("", table) and each.column in ("", column)]
    if len(found) > 1:
        found = [each for each in found if each.column] or found
        found = [each for each in found if each.table] or found
    return found


class TableModel:
    def __init__(self, calibration: Calibration, table: Table) -> None:
        self.calibration, self.table, self.form = calibration, table, table.form
        self.shape = shape_of(table.form)
        self.missing: Finding | None = None  # a constant without which no run has a result
        self.typed_constants = self.shape.table_inputs(table)  # with their units and digits, for the working
        for constant in table.form.model.constants:
            is_outdated = constant.before_adjustment and table.phase == "as-left"
            if applies(constant.when, calibration.setup) and not is_outdated:
                self._add_constant(constant)
        if table.form.model.needs and (key := table.lacks(table.form.model.needs)):
            self.missing = missing_input(f"field.{key}", key)
        self.constants: Values = {key: _in_si(typed) for key, typed in self.typed_constants.items()}
        measured = list(filter(self._is_measured, table.form.model.measured))
        self.candidates = [Candidates(each, calibration.standards, table.name) for each in measured]
        # The standard uncertainty that a setting states for a constant, by the constant's key.
        self.constants_u = {
            setting.uncertainty_of: u
            for setting in calibration.procedure.own_settings
            if setting.uncertainty_of in self.constants and (u := calibration.quantity(setting.key))
        }
        direct = [each.input for each in measured if not each.unless]
        self.uncertain_inputs = (*direct, *self.constants_u, *filter(None, [self.form.model.indication]))
        outputs = (*self.form.summary_outputs, *self.form.run_outputs, *self.form.point_outputs)
        self.output_units = {output.key: self.unit_named(output.unit) for output in outputs}
        self.is_relative = (
            self.output_units["value"].kind == "ratio"
        )  # The result is an error in % or a factor.

    def _is_measured(self, measured: Measured) -> bool:
        if not measured.optional:
            return applies(measured.when, self.calibration.setup)
        if measured.input in self.constants:
            return self.constants[measured.input] not in measured.assumed
        return measured.input in self.table.units

    def in_terms_of_result(self, accuracy: Accuracy, reference: float) -> float:
        """An MPE or a CMC at a true value, in SI. Where the result is relative, so is this."""
        if self.is_share_of_reference and accuracy.is_relative:
            return accuracy.size_at(1.0, None)
        shown = displayed_value(self.shape.range_column.kind, reference)
        size = accuracy.size_at(shown if self.form.model.is_of_range else reference, self.table.span)
        if self.form.model.per_indication:
            slope = self.shape.formulas.evaluate(self.constants.copy(), ("per_indication",))
            return size * abs(float(slope.get("per_indication", 0.0)))
        return size / abs(reference) if self.is_relative and reference else size

    @property
    def is_share_of_reference(self) -> bool:
        """An error in per cent of the span is relative, but is not such a share."""
        return self.is_relative and not self.form.model.per_indication

    def _add_constant(self, constant: Constant) -> None:
        if isinstance(constant.source, Quantity):
            self.typed_constants[constant.key] = constant.source
            return
        section, _, key = constant.source.partition(".")
        value = (self.calibration.setup if section == "setup" else self.calibration.room).get(key)
        if isinstance(value, int):
            value = Quantity(Decimal(value), ONE)
        if not isinstance(value, Quantity):
            if constant.when or constant.needed_as:
                self.missing = missing_input(constant.needed_as or f"field.{key}", constant.source)
        elif value.value or not constant.optional:
            self.typed_constants[constant.key] = value

    def unit_named(self, name: str) -> Unit:
        """The unit that an `Output` or an `Intermediate` names."""
        if name in self.table.units:
            return self.table.units[name]
        if setting := self.calibration.quantity(name):
            return setting.unit
        if name in ("%", ""):
            return PERCENT if name else ONE
        if "/" in name:  # It divides the units of the two names.
            return quotient(*map(self.unit_named, name.split("/", 1)))
        return self.form.units.get(name, ONE)

    def evaluate_run(self, nominal: Decimal, cells: Mapping[str, Decimal]) -> Values | None:
        """A run's inputs and results, or None where the model has no answer."""
        return self.evaluate_cells(self.inputs_at(nominal), cells)

    def inputs_at(self, nominal: Decimal) -> Values:
        """What all the runs of a point have in common."""
        return {**self.constants, "nominal": self.table.units["nominal"].to_si(nominal)}

    def evaluate_cells(self, of_point: Values, cells: Mapping[str, Decimal]) -> Values | None:
        if self.missing:
            return None
        units, inputs = self.table.units, of_point.copy()
        for key, reading in cells.items():
            inputs[key] = units[key].to_si(reading)
        return self.shape.evaluate_run(inputs)


def unit_of_kind(table: Table, kind: QuantityKind) -> Unit:
    """For a value that is no column: the table's first unit of that kind."""
    found = next((each for each in table.units.values() if each.kind == kind), None)
    return found or unit(SI.get(kind) or next(iter(common_unit_names(kind)), "%"))


def displayed_value(kind: QuantityKind, reading: float) -> float:
    """What "% of reading" is a percentage of. A thermometer shows °C, and not kelvins."""
    return reading - CELSIUS if kind == "temperature" else reading


def _in_si(typed: Quantity | list[dict[str, Quantity]]) -> float | list[Values]:
    if isinstance(typed, Quantity):
        return typed.si
    return [{key: quantity.si for key, quantity in item.items()} for item in typed]
