"""What every shape of table has."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from math import inf, log10
from typing import NamedTuple, TypeVar

from calc.formulas.compute import Values
from calc.formulas.formula import Formula, Output
from calc.formulas.formula_set import FormulaSet
from calc.model.calibration import Point, Run, Table
from calc.model.form import Column, Form
from calc.model.results import Finding, TableResult
from calc.quantities.quantity import Figure, Quantity
from calc.quantities.rounding import decimals
from calc.quantities.units import ONE, Unit

# A float when a result is computed, and an operand when its working is written.
T = TypeVar("T")
TableInputs = dict[str, Quantity | list[dict[str, Quantity]]]


class Pass(NamedTuple):
    """One sweep over a table: the points in the order that they are visited, and the columns filled."""

    points: Sequence[int]
    columns: Sequence[str]
    cycle: int | None = None  # Of a point's runs that are not void, it fills only this one. None fills all.


class FittedLine(NamedTuple):
    """value = intercept + slope × nominal. A temperature as the nominal is in kelvins."""

    intercept: Figure
    slope: Figure
    nominal_unit: Unit | None = None  # what the slope is per; with None, the nominal is a fraction

    def value_at(self, nominal: float) -> float:
        """In the value's unit, at a nominal in SI."""
        per = self.nominal_unit.scale if self.nominal_unit else 1.0
        return self.intercept.value + self.slope.value * nominal / per


class Shape(ABC):
    """A form's formulas, and how they are applied: from runs to a point, and from points to a summary."""

    input_keys: Mapping[str, str] = {}  # the keys of the symbols that the shape itself supplies
    table_keys: tuple[str, ...] = ()  # the keys of the file that only a table of this shape has
    has_several_passes = False  # Each run is visited more than once, and is filled a part at a time.
    value_is_error = True  # Otherwise a point's value is the measured quantity itself.
    needs_type_a = True  # A point has no budget until its scatter is known.
    repeat_column = ""  # the column in whose unit the repeat series is
    standard_columns: tuple[str, ...] = ()  # What they hold takes the place of the nominal.
    own_formulas: tuple[Formula, ...] = ()
    least_points_to_compare = 1  # With fewer, a point has no outputs that depend on the table.

    def __init__(self, form: Form) -> None:
        self.form, model = form, form.model
        keys = {column.symbol: column.key for column in (form.nominal, *form.columns) if column.symbol}
        keys |= {constant.symbol: constant.key for constant in model.constants}
        optional = [constant.symbol for constant in model.constants if constant.optional]
        self.scatter = {f"u_{each.source}": each for each in model.scatter}  # by the symbol of its u
        self.formulas = FormulaSet(self._all_formulas(), {**keys, **self.input_keys}, optional)
        # The symbol of each output, by its key.
        self.run_symbols = _symbols_of_outputs(model.run)
        self.point_symbols = _symbols_of_outputs(model.point)
        self.table_symbols = _symbols_of_outputs(model.table)
        self.model_symbol = self.run_symbols["value"]  # The budget and Monte Carlo are of this result.
        self.dependent_outputs = [output for output in form.point_outputs if output.depends_on_table]
        columns = {column.key: column for column in (form.nominal, *form.columns, *form.result_units)}
        self.range_column = columns[form.range_key]  # The table's range is of this column's kind.
        # A resolution, and a component in a unit, are of this column's kind.
        self.display_column = columns.get(self.display_key(), self.range_column)
        self.value_is_error = self.value_is_error and form.is_error
        self.needs_type_a = self.needs_type_a and bool(model.scatter)
        self.shown_run_outputs = form.run_outputs
        self.notation = {"span": "FS", "coverage": "k", "nominal": form.nominal.symbol, **model.notation}
        of_standards = [measured.reading_key for measured in model.measured]
        self._reading_keys = list(dict.fromkeys([*(column.key for column in form.columns), *of_standards]))
        readings = [measured.reading for measured in model.measured if measured.reading]
        self._wanted_of_run = (*self.run_symbols.values(), *readings)
        self._wanted_of_run += ("relative_base",) if model.relative_base else ()

    def display_key(self) -> str:
        """Of a column that holds what the device shows, if there is one."""
        return self.form.model.indication

    def _all_formulas(self) -> list[Formula]:
        """The form's own, and its expressions under the names by which the engine asks for them."""
        model, tolerance = self.form.model, self.form.tolerance
        formulas = [*model.run, *model.point, *model.table, *self.own_formulas]
        for symbol in ("relative_base", "per_indication"):
            if expression := getattr(model, symbol):
                formulas.append(Formula(f"{symbol} = {expression}"))
        for symbol, scatter in self.scatter.items():
            formulas += [*scatter.steps, Formula(f"{symbol} = {scatter.u}")]
        if tolerance.limits:
            formulas.append(Formula(f"MPE = {tolerance.mpe}"))
        return formulas + [Formula(f"limit_{key} = {limit}") for key, limit in tolerance.limits.items()]

    # The order of entry

    @abstractmethod
    def passes(self, table: Table, start: int = 0) -> list[Pass]:
        """For speed, points before `start` may be left out, if that does not change what follows it."""

    def columns_read_together(self, table: Table, key: str) -> Sequence[Column]:
        """The columns that are read at the same moment as this one, so that one capture fills them all."""
        return table.columns

    def taps(self) -> Mapping[str, str]:
        """For each column that is read before a tap, the one that is read after it."""
        return {}

    def is_at_turn(self, table: Table) -> bool:
        """Whether the first pass is done, and the second is not begun."""
        return False

    # Aggregation

    def table_inputs(self, table: Table) -> TableInputs:
        """The symbols that the table itself supplies."""
        inputs: TableInputs = {}
        if table.accuracy_class is not None:
            inputs["accuracy_class"] = Quantity(table.accuracy_class, ONE)
        if span := table.span:
            inputs["span"] = Quantity(span.high - span.low, span.unit.without_offset)
            if self.form.measurand:  # Only a laboratory's formulas use these.
                inputs |= {
                    "lower_end": Quantity(span.low, span.unit),
                    "upper_end": Quantity(span.high, span.unit),
                }
        return inputs

    def evaluate_run(self, inputs: Values) -> Values | None:
        """The inputs with the run's results added, or None where the model has no answer."""
        values = self.formulas.evaluate(inputs, self._wanted_of_run)
        return values if all(map(values.__contains__, self._wanted_of_run)) else None

    @abstractmethod
    def series(
        self, runs: Sequence[Mapping[str, T]], model: Callable[[dict[str, T]], T]
    ) -> dict[str, list[Mapping[str, T]]]:
        """The series that a point's formulas may go over. `model` gives the result of one set of inputs."""

    def apply_model(self, inputs: Values) -> float:
        result: float = self.formulas.function(tuple(inputs), self.model_symbol)(inputs)
        return result

    @abstractmethod
    def budget_inputs(self, runs: Sequence[Values]) -> Values:
        """The readings at which a point's sensitivities are taken."""

    def results_of(self, run: Values) -> dict[tuple[str, ...], float]:
        """Each result of the model in a run, by the columns that went into it."""
        return {tuple(column.key for column in self.form.columns): run[self.model_symbol]}

    def missing_for_budget(self, table: Table, point: Point) -> Finding | None:
        return None

    def columns_of_input(self, key: str) -> list[str]:
        """The columns that hold the readings of an input of the model."""
        return [column.key for column in self.form.columns if column.key == key]

    def columns_set_to_nominal(self, run: Run) -> list[str]:
        """The standard's columns that the run has reached, and for which the nominal stands while empty."""
        return []

    def sources_of(self, run: Run, key: str) -> list[str]:
        """For each of the run's readings of an input: the id of the standard that it came from, or ""."""
        return [run.sources.get(key, "")]

    def summary_freedom(self, point_count: int) -> float:
        """The degrees of freedom behind the symbol `coverage` in the table's own formulas."""
        return inf

    def summarise(self, constants: Values, points: list[Values]) -> tuple[Values, list[Values]]:
        """The table's values, and the points' with those added that depend on the whole table."""
        wanted = tuple(self.table_symbols.values())
        table = self.formulas.evaluate(constants | {"n": float(len(points)), "points": points}, wanted)
        if self.dependent_outputs and len(points) >= self.least_points_to_compare:
            dependent = tuple(self.point_symbols[output.key] for output in self.dependent_outputs)
            del table["points"]
            table["points"] = points = [self.formulas.evaluate(table | point, dependent) for point in points]
            self.formulas.evaluate(table, wanted)  # Some, such as a line's residual, needed those values.
        return table, points

    # Layout

    def typed_decimals(self, table: Table, point: Point) -> int:
        """The decimals of the point's outputs that state no digits of their own."""
        if not self.form.digits_key:
            return 0
        shown = table.units[self.form.digits_key]
        cells = (cell for run in point.runs if not run.void for cell in run.cells.items())
        alike = ((table.units[key], value) for key, value in cells if table.units[key].kind == shown.kind)
        return max([0, *(decimals(value) + round(log10(shown.scale / unit.scale)) for unit, value in alike)])

    def fitted_line(self, result: TableResult) -> FittedLine | None:
        return None


def _symbols_of_outputs(formulas: Iterable[Formula]) -> dict[str, str]:
    return {each.shown_as.key: each.symbol for each in formulas if isinstance(each.shown_as, Output)}
