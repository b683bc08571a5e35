"""Up and down in several cycles, with any model. The scatter of the cycles gives a Type A term."""

from collections.abc import Callable, Mapping, Sequence
from math import fsum, nan

from calc.formulas.compute import Values
from calc.model.calibration import Point, Run, Table
from calc.model.form import SHARED_GROUP, Column, Form
from calc.model.results import Finding
from calc.shapes.base import Pass, Shape, T
from calc.shapes.up_down import Direction, UpDown

_OF_TABLE = ("nominal", "span", "lower_end", "upper_end", "accuracy_class")


class Cycles(UpDown):
    """A run is one cycle. The columns of `SHARED_GROUP` stand first, and are read once in it, on the way up.

    Beside the series of `UpDown`, formulas may go over "cycles", each with its value δ_c.
    """

    table_keys = ()
    needs_type_a = True

    def __init__(self, form: Form) -> None:
        super().__init__(form)
        self._shared_columns = [column.key for column in form.columns if column.group == SHARED_GROUP]
        constants = [constant.key for constant in form.model.constants]
        self.shared_keys = (*self._shared_columns, *constants, *_OF_TABLE)
        self.value_is_error = form.is_error

    def display_key(self) -> str:
        return "up"

    def _columns_of(self, direction: Direction) -> list[str]:
        return [*(self._shared_columns if direction is self.up else ()), *direction.columns]

    def passes(self, table: Table, start: int = 0) -> list[Pass]:
        rising = sorted(range(len(table.points)), key=lambda p: table.points[p].nominal)
        in_use = [column.key for column in table.columns]
        cycles = max([self.form.sampling.runs, *(len(point.runs) for point in table.points)])
        return [
            Pass(points, [key for key in self._columns_of(direction) if key in in_use], cycle)
            for cycle in range(cycles)
            for points, direction in ((rising, self.up), (rising[::-1], self.down))
        ]

    def columns_read_together(self, table: Table, key: str) -> Sequence[Column]:
        keys = self._columns_of(self.down if key in self.down.columns else self.up)
        return [column for column in self.form.columns if column.key in keys]

    def apply_model(self, inputs: Values) -> float:
        try:
            return super().apply_model(inputs)
        except (ArithmeticError, KeyError):
            return nan

    def evaluate_run(self, inputs: Values) -> Values | None:
        results = self.results_of(inputs).values()
        is_real = results and all(abs(result) < 1e300 for result in results)
        return super().evaluate_run(inputs) if is_real else None

    def results_of(self, run: Values) -> dict[tuple[str, ...], float]:
        standards = {key: each.standard for each in self.directions for key in each.readings}
        return {
            (key, standards[key], *self._shared_columns): reading[self.model_symbol]
            for key, reading in self._readings(run, self.apply_model)
        }

    def series(
        self, runs: Sequence[Mapping[str, T]], model: Callable[[dict[str, T]], T]
    ) -> dict[str, list[Mapping[str, T]]]:
        series, symbol = super().series(runs, model), self.run_symbols["value"]
        series["cycles"] = [{"δ_c": run[symbol]} for run in runs if symbol in run]
        series["taps"] = []
        for run in runs:
            results = {key: reading[self.model_symbol] for key, reading in self._readings(run, model)}
            for direction in self.directions:
                pairs = zip(("δ_read", "δ_tapped"), direction.readings, strict=False)
                series["taps"].append({symbol: results[key] for symbol, key in pairs if key in results})
        return series

    def budget_inputs(self, runs: Sequence[Values]) -> Values:
        """The mean of each input over all the readings."""
        readings = [reading for run in runs for reading in run["readings"]]
        keys = (*self.input_keys.values(), *self._shared_columns)
        return {key: fsum(reading[key] for reading in readings) / len(readings) for key in keys}

    def missing_for_budget(self, table: Table, point: Point) -> Finding | None:
        return None

    def columns_of_input(self, key: str) -> list[str]:
        if key == self.input_keys["x"]:
            return [column for direction in self.directions for column in direction.readings]
        return [key] if key in self._shared_columns else super().columns_of_input(key)

    def sources_of(self, run: Run, key: str) -> list[str]:
        if key == self.input_keys["x_s"]:
            return super().sources_of(run, key)
        return [run.sources.get(column, "") for column in self.columns_of_input(key)]

    def typed_decimals(self, table: Table, point: Point) -> int:
        return Shape.typed_decimals(self, table, point)
