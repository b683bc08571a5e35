"""Up and down: a dial is read while going up through the points, and again while coming down."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from calc.formulas.compute import Values
from calc.formulas.formula import Formula, Output
from calc.formulas.parse import parse
from calc.model.calibration import Point, Run, Table
from calc.model.form import Column, Form
from calc.model.results import Finding, missing_input
from calc.quantities.quantity import Quantity
from calc.quantities.rounding import decimals
from calc.quantities.units import ONE
from calc.shapes.base import Pass, Shape, T, TableInputs
from calc.statistics.samples import index_of_worst


class Direction(NamedTuple):
    """The columns that are filled on the way up, or on the way down."""

    standard: str  # What the standard really read. While this is empty, the nominal stands for it.
    readings: tuple[str, ...]  # of the dial: before a tap, and perhaps after one

    @property
    def columns(self) -> tuple[str, ...]:
        return (self.standard, *self.readings)


class UpDown(Shape):
    """The form has two groups of columns, up and then down, and in each the standard stands first.

    Its model is the error δ_j of one reading x against the standard's x_s. Formulas may go over:
    "readings", each with x, x_s and δ_j; "runs", with δ_up and δ_down of each direction's last reading;
    "taps", with x and x_tapped; and "repeat", the n_r readings x of the repeat series.
    `division` is the scale division.
    """

    input_keys: Mapping[str, str] = {"x": "reading", "x_s": "standard"}
    table_keys: tuple[str, ...] = ("division", "repeat")
    has_several_passes = True
    needs_type_a = False
    shared_keys: tuple[str, ...] = ()  # the inputs of the model that are the same for all readings of a run

    def __init__(self, form: Form) -> None:
        from calc.formulas.write import in_symbols  # The other shapes start sooner without it.

        super().__init__(form)
        groups: dict[str, list[str]] = {}
        for column in form.columns:
            groups.setdefault(column.group, []).append(column.key)
        self.directions = [Direction(keys[0], tuple(keys[1:])) for keys in list(groups.values())[-2:]]
        self.up, self.down = self.directions
        self.standard_columns = (self.up.standard, self.down.standard)
        self.repeat_column = self.up.readings[0]
        self.shown_run_outputs = ()  # A point usually has one run, whose results are the point's.
        self.model_symbol = "δ_j"
        self.notation |= {"δ_ij": "δ", "δ_i": "δ", "δ_up": "δ↑", "δ_down": "δ↓"}
        self.notation |= {"x_tapped": "x'", "division": "d", "n_r": "n", **form.model.notation}
        (error,) = self.formulas.formulas[self.model_symbol]
        self.notation[self.model_symbol] = in_symbols(parse(error.expression), self.notation).text

    @staticmethod
    def worst_error(symbol: str, clause: str, output: Output) -> Formula:
        """`symbol` is δ_ij for a run, and δ_i for a point."""
        return Formula(f"{symbol} = worst(δ_j)", clause, output, "readings")

    @staticmethod
    def hysteresis(clause: str, output: Output) -> Formula:
        return Formula("h = max(abs(δ_down - δ_up))", clause, output)

    def passes(self, table: Table, start: int = 0) -> list[Pass]:
        rising = sorted(range(len(table.points)), key=lambda p: table.points[p].nominal)
        in_use = [column.key for column in table.columns]
        return [
            Pass(points, [key for key in direction.columns if key in in_use])
            for points, direction in ((rising, self.up), (rising[::-1], self.down))
        ]

    def columns_read_together(self, table: Table, key: str) -> Sequence[Column]:
        """The standard's column is among them even if it is not in use, since a capture brings it in."""
        direction = self.down if key in self.down.columns else self.up
        return [column for column in self.form.columns if column.key in direction.columns]

    def taps(self) -> Mapping[str, str]:
        return {each.readings[0]: each.readings[1] for each in self.directions if len(each.readings) > 1}

    def is_at_turn(self, table: Table) -> bool:
        top_reached = all(point.readings(self.up.readings[-1]) for point in table.points)
        down_begun = any(point.readings(key) for point in table.points for key in self.down.columns)
        return top_reached and not down_begun

    def table_inputs(self, table: Table) -> TableInputs:
        inputs = super().table_inputs(table)
        if division := table.division:
            inputs["division"] = Quantity(division.value, division.unit.without_offset)
        if len(table.repeat) > 1:
            unit = table.units[self.repeat_column]
            inputs["repeat"] = [{"reading": Quantity(reading, unit)} for reading in table.repeat]
            inputs["n_r"] = Quantity(Decimal(len(table.repeat)), ONE)
        return inputs

    def evaluate_run(self, inputs: Values) -> Values | None:
        """The reading with the worst error stands for its run."""
        readings = [reading for _, reading in self._readings(inputs, self.apply_model)]
        worst = readings[index_of_worst([reading[self.model_symbol] for reading in readings])]
        return super().evaluate_run(inputs | worst | {"readings": readings})

    def _readings(
        self, run: Mapping[str, T], model: Callable[[dict[str, T]], T]
    ) -> Iterator[tuple[str, dict[str, T]]]:
        """Each filled cell of the dial, with its key."""
        for direction in self.directions:
            standard = run.get(direction.standard, run["nominal"])
            for key in direction.readings:
                if key in run:
                    reading = {"reading": run[key], "standard": standard}
                    if self.shared_keys:
                        reading |= {shared: run[shared] for shared in self.shared_keys if shared in run}
                    reading[self.model_symbol] = model(reading.copy())
                    yield key, reading

    def series(
        self, runs: Sequence[Mapping[str, T]], model: Callable[[dict[str, T]], T]
    ) -> dict[str, list[Mapping[str, T]]]:
        series: dict[str, list[Mapping[str, T]]] = {"readings": [], "runs": [], "taps": []}
        last_keys = {"δ_up": self.up.readings[-1], "δ_down": self.down.readings[-1]}
        for run in runs:
            readings = dict(self._readings(run, model))
            series["readings"] += readings.values()
            series["runs"].append(
                {symbol: readings[key][self.model_symbol] for symbol, key in last_keys.items() if key in run}
            )
            for direction in self.directions:
                pairs = zip(("reading", "x_tapped"), direction.readings, strict=False)
                series["taps"].append({symbol: run[key] for symbol, key in pairs if key in run})
        return series

    def budget_inputs(self, runs: Sequence[Values]) -> Values:
        """The reading with the worst error, and the standard's value there."""
        worst = runs[index_of_worst([run[self.model_symbol] for run in runs])]
        return {key: worst[key] for key in self.input_keys.values()}

    def missing_for_budget(self, table: Table, point: Point) -> Finding | None:
        """A digital gauge has a resolution in place of a scale division."""
        is_known = table.division or table.resolution_at(point)
        return None if is_known else missing_input("field.division", "division")

    def columns_of_input(self, key: str) -> list[str]:
        return [direction.standard for direction in self.directions] if key == self.input_keys["x_s"] else []

    def columns_set_to_nominal(self, run: Run) -> list[str]:
        return [each.standard for each in self.directions if not run.cells.keys().isdisjoint(each.readings)]

    def sources_of(self, run: Run, key: str) -> list[str]:
        """Each direction has its own reading of the standard."""
        return [run.sources.get(column, "") for column in self.columns_set_to_nominal(run)]

    def typed_decimals(self, table: Table, point: Point) -> int:
        """The decimals that a difference of the point's readings has, in the unit of its nominal."""
        scale = table.units["nominal"].scale
        added = {key: len(str(round(scale / unit.scale))) - 1 for key, unit in table.units.items()}
        readings = [decimals(value) + added[key] for run in point.runs for key, value in run.cells.items()]
        return max([decimals(point.nominal), *readings])
