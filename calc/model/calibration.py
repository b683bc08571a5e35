"""What a calibration is made of: the typed and checked input of `evaluate`."""

import datetime
from collections.abc import Mapping
from decimal import Decimal
from typing import Literal, NamedTuple, cast

from calc.model.correction import RawReading
from calc.model.form import Column, Form, Setup
from calc.model.limits import DecisionRule
from calc.model.procedure import Observation, Preset, Procedure
from calc.model.standard import Accuracy, Capability, Component, Standard
from calc.model.uncertainty import CoverageRule
from calc.quantities.quantity import Quantity, Span
from calc.quantities.units import QuantityKind, Unit

Phase = Literal["as-found", "as-left"]


class Run(NamedTuple):
    cells: Mapping[str, Decimal]  # As typed, in the table's units. An empty cell is absent.
    void: str | None = None  # the reason why it does not count
    sources: Mapping[str, str] = {}  # by column, the id of the standard that it came from
    kept: frozenset[str] = frozenset()  # the columns whose reading was questioned, and confirmed
    raw: Mapping[str, RawReading] = {}  # by column, where the file keeps a reading from before its correction
    captured: frozenset[str] = frozenset()  # the columns whose reading was not typed


class Point(NamedTuple):
    nominal: Decimal
    runs: tuple[Run, ...]
    resolution: Quantity | None = None  # It overrides the table's.

    def readings(self, key: str) -> dict[int, Decimal]:
        """A column by the run's index, without empty cells and void runs."""
        return {r: run.cells[key] for r, run in enumerate(self.runs) if key in run.cells and not run.void}


class Table(NamedTuple):
    form: Form
    name: str
    accuracy_class: Decimal | None
    span: Span | None
    units: Mapping[str, Unit]
    columns: tuple[Column, ...]  # those in use, in the paper form's order
    components: tuple[Component, ...]
    division: Quantity | None
    repeat: tuple[Decimal, ...]  # a series of readings at one point, for Type A
    points: tuple[Point, ...]
    resolution: Quantity | None = None  # the step of the device's display
    mpe: Accuracy | None = None  # the customer's limit, in place of the class's
    cmc: tuple[Capability, ...] = ()
    phase: Phase | Literal[""] = ""
    adjustment: str = ""  # what was done to the device before this table was measured

    def resolution_at(self, point: Point) -> Quantity | None:
        return point.resolution or self.resolution

    def is_of_same_part(self, other: "Table") -> bool:
        """Whether both tables calibrate one part of the device, such as its inlet gauge."""
        default, measurand = self.form.default_name, self.form.measurand
        is_alike = self.form is other.form or measurand == other.form.measurand != ""
        return is_alike and (self.name or default) == (other.name or default)

    def lacks(self, keys: tuple[str, ...]) -> str:
        """The first of the keys "class" and "range" that is among `keys` and is not stated, or ""."""
        stated = {"class": self.accuracy_class, "range": self.span}
        return next((key for key in keys if stated[key] is None), "")

    @property
    def timed_column(self) -> Column | None:
        """Only a table whose runs are fills has one."""
        return next((column for column in self.columns if column.least_seconds), None)

    @property
    def weighed_column(self) -> Column | None:
        return next((column for column in self.columns if column.by_difference), None)

    def column_of_kind(self, kind: QuantityKind) -> Column | None:
        return next((column for column in self.columns if column.kind == kind), None)

    @property
    def nominal_with_fewer_runs(self) -> Decimal | None:
        """Some forms let the lowest of several points have fewer runs."""
        if self.form.sampling.least_runs_at_lowest and len(self.points) > 1:
            return min([point.nominal for point in self.points])
        return None

    def runs_needed(self, point: Point) -> int:
        usual, fewer = self.form.sampling.least_runs, self.form.sampling.least_runs_at_lowest
        return fewer if fewer and point.nominal == self.nominal_with_fewer_runs else usual

    def missing_columns(self, run: Run) -> tuple[str, ...]:
        """The keys of the cells that the run still needs."""
        cells = run.cells
        if len(cells) == len(self.columns):
            return ()
        return tuple(
            column.key
            for column in self.columns
            if column.required
            and column.key not in cells
            and not (column.replaced_by and all(other in cells for other in column.replaced_by))
        )


class Calibration(NamedTuple):
    procedure: Procedure
    date: datetime.date | None
    room: Mapping[str, Quantity]  # temperature, humidity and pressure, each also with _min and _max
    setup: Setup
    checks: Mapping[str, bool | str]  # True, False or "n/a"; absent when not done
    observations: Mapping[str, Quantity]  # values measured in the checks
    standards: tuple[Standard, ...]
    tables: tuple[Table, ...]
    rig_valid_until: datetime.date | None = None  # the accreditation of the measurement standard as a whole
    waits: Mapping[str, bool] = {}  # by step: whether a wait that the guide did not time was kept
    ignored_keys: tuple[str, ...] = ()  # keys of a later format, which this file uses for something else
    skipped_steps: tuple[str, ...] = ()  # those that were skipped or cut short in the guide

    @property
    def has_corrections(self) -> bool:
        return any(standard.has_correction for standard in self.standards)

    @property
    def has_readings(self) -> bool:
        return any(run.cells for table in self.tables for point in table.points for run in point.runs)

    @property
    def coverage_rule(self) -> CoverageRule:
        return cast(CoverageRule, self.setup["coverage"])

    @property
    def was_adjusted(self) -> bool:
        """It was measured again as left, or a correction was set in it."""
        was_set = any(self.checks.get(key) is True for key in self.procedure.correction_checks)
        return was_set or any(table.phase == "as-left" for table in self.tables)

    def as_left_of(self, t: int) -> int | None:
        """The index of the table that measures this one's part again, after an adjustment."""
        return None if self.tables[t].phase == "as-left" else self._partner(t, is_as_left=True)

    def as_found_of(self, t: int) -> int | None:
        return self._partner(t, is_as_left=False) if self.tables[t].phase == "as-left" else None

    def _partner(self, t: int, is_as_left: bool) -> int | None:
        for index, other in enumerate(self.tables):
            if (other.phase == "as-left") == is_as_left and other.is_of_same_part(self.tables[t]):
                return index
        return None

    @property
    def unrecorded(self) -> list[Observation]:
        """The required measurements that have neither a value nor the answer "n/a"."""
        return [
            each
            for each in self.procedure.observations
            if each.required
            and each.key not in self.observations
            and "n/a" not in (self.checks.get(each.key), self.checks.get(each.check))
        ]

    @property
    def decision_rule(self) -> DecisionRule:
        return cast(DecisionRule, self.setup["decision_rule"])

    def quantity(self, key: str) -> Quantity | None:
        """A setting that is a quantity, if it is set."""
        value = self.setup.get(key)
        return value if isinstance(value, Quantity) else None

    def option_of(self, preset: Preset) -> str:
        """The option that the settings match, or "measured" if they match none."""
        for name, settings in preset.options.items():
            if all((own := self.quantity(key)) and own.si == value.si for key, value in settings.items()):
                return name
        return "measured"

    def limit_of(self, observation: Observation) -> Quantity | None:
        """With tables of several classes, the finest class counts."""
        classes = [table.accuracy_class for table in self.tables if table.accuracy_class]
        return observation.limit(self.setup, min(classes, default=None))
