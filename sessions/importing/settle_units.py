"""Stage 5: settles the points and converts to the session's units. An assumed unit must be plausible."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from itertools import islice
from math import inf
from statistics import median

from calc.engine.corrections import Corrections
from calc.engine.table_model import TableModel
from calc.model.calibration import Point, Run
from calc.model.correction import CORRECTED_BEFORE_ENTRY, RawReading
from calc.model.form import Column
from calc.problem import Place, Problem
from calc.quantities.numerals import digits, is_plain_positive, parse_number
from calc.quantities.quantity import Quantity
from calc.quantities.units import COMMON_UNITS, Unit, common_unit_names, convert, unit
from calc.shapes import shape_of
from sessions.file import values
from sessions.file.keys import at_key
from sessions.file.table_reader import read_cell, usual_unit
from sessions.importing import standardised_flow
from sessions.importing.file_points import FileNumber, FilePoint, FileRun
from sessions.importing.file_table import FileTable
from sessions.importing.match_tables import no_points
from sessions.importing.options import ImportNote, ImportOptions
from sessions.words import explain

# Everyday units of one kind differ by more than this factor, and a working instrument errs by less.
_AGREEMENT = 2
_FAR_FROM_POINT = 1.3  # No pump that was worth a record errs by this factor at most of its points.
_TURNDOWN = 20  # The highest point is at least the top of the range divided by this.
_NEAR_POINT = 0.15  # Readings lie within this fraction of their point.
_LARGEST_FLOW = 100 / 3600  # m³/s, for a table that has no range
_MOST_LITRES_A_MINUTE = 30  # A flow up to this, with no unit and no range, may be in L/min or in mL/min.
# These ranges are in SI. They serve the columns that have no plausible range of their own.
_PLAUSIBLE = {"time": (5, 1e5), "pressure": (5e4, 3e5), "ratio": (0.011, 1.5)}
_PLAUSIBLE_GAUGE_PRESSURE = (-1e4, 1e4)


class UnitSettler:
    """`convert` gives the points. `units` has the session's unit for each column that holds a number."""

    _is_new = False

    def __init__(self, table: FileTable, points: list[FilePoint], options: ImportOptions) -> None:
        self._options = options
        self._table, self._points, self._reference = table, points, options.reference
        self._target, self._form, self._columns = table.target, table.target.form, table.usable
        self._points_are_flows = self._form.nominal.kind == "flow"
        # The key of the flow that the model computes for a run, or "" if it computes none.
        flows = [key for key, each in self._target.units.items() if each.kind == "flow"]
        # In a laboratory's own procedure, a result in a flow's unit may be an error.
        outputs = () if self._form.measurand else shape_of(self._form).shown_run_outputs
        self._flow_key = next((output.key for output in outputs if output.unit in flows), "")
        self._fill_in_points(options.points)
        points[:] = [point for point in points if point.nominal or point.runs]
        served = Corrections(table.calibration, table.target).columns_with_table
        self._corrected_keys = served if options.readings == "corrected" else []
        self._assumed: dict[str, Unit] = {}
        self.notes: list[ImportNote] = []
        self._numbers: dict[str, list[FileNumber]] = {key: [] for key in self._columns}
        self._numbers["nominal"] = [point.nominal for point in points if point.nominal]
        for number in (number for point in points for run in point.runs for number in run.cells.values()):
            self._numbers[number.key].append(number)
        self.units = {
            key: self._target.units.get(key) or usual_unit(column, self._target.units["nominal"])
            for key, column in self._columns.items()
            if self._numbers[key] or key == "nominal"
        }

    def keep_files_units(self) -> None:
        """A new session has no units of its own yet. A column without one follows the others of its kind."""
        self._is_new = True
        stated = {key: next((each for each in self._numbers[key] if each.unit), None) for key in self.units}
        for key, own in stated.items():
            kind = self._columns[key].kind
            others = (each for each in stated.values() if each and self._columns[each.key].kind == kind)
            if number := own or next(others, None):
                self.units[key] = self._unit_of(number)

    def convert(self) -> list[Point]:
        """One point for each of the file's."""
        doubtful = {key: numbers[0] for key in self._columns if (numbers := self._doubtful_numbers(key))}
        for number in doubtful.values():
            self._assume_unit(number)
        points = [self._convert_point(point) for point in self._points]
        self._check_computed_flow(points, doubtful)
        self._note_conversions()
        return points

    def _fill_in_points(self, given: Sequence[str]) -> None:
        """Where the file gives no value for a point, take the user's, or check that it can be inferred."""
        point_unit = self._target.units["nominal"]
        unknown = [point for point in self._points if point.nominal is None]
        if len(given) != len(unknown):  # A form may have more boxes than were filled in.
            unknown = [point for point in unknown if point.runs]
        if given and len(given) != len(unknown):
            raise Problem("importing.point_count", given=len(given), needed=len(unknown))
        if unknown and not given and not self._can_infer_points():
            numbered = Problem("importing.numbered_points", n=len(unknown), unit=point_unit.label)
            raise no_points(self._table) if len(unknown) == 1 else numbered
        for point, text in zip(unknown, given, strict=False):
            with at_key("--point"):
                quantity = values.quantity(text, self._form.nominal.kind, point_unit)
            point.nominal = FileNumber("nominal", quantity.value, quantity.unit.name)

    def _can_infer_points(self) -> bool:
        numbered = any(column.point or column.role == "ordinal" for column in self._table.columns)
        comparable = all(self._comparable_readings(point) for point in self._points if point.runs)
        return numbered and comparable and not self._form.nominal.signed  # A dial's points are its marks.

    def _comparable_readings(self, point: FilePoint) -> list[FileNumber]:
        """The point's valid readings that are of the same kind of quantity as the point itself."""
        numbers = (number for run in point.runs if run.void is None for number in run.cells.values())
        return [number for number in numbers if self._table.has_points_kind(number.key)]

    def _doubtful_numbers(self, key: str) -> list[FileNumber]:
        return [number for number in self._numbers[key] if not number.unit or number.thousands_assumed]

    def _assume_unit(self, number: FileNumber) -> None:
        """Try the session's unit, then the first unit that the file gives for the same kind of quantity."""
        key, kind = number.key, self._columns[number.key].kind
        same_kind = (other for other, column in self._columns.items() if column.kind == kind)
        stated = (self._unit_of(each) for other in same_kind for each in self._numbers[other] if each.unit)
        for candidate in (self.units[key], *islice(stated, 1)):
            self._assumed[key] = candidate
            if self._is_plausible(key):
                if not number.unit:
                    self.notes.append(ImportNote("assumed", {"key": key, "unit": candidate.label}))
                return
        raise self._implausible(number)

    def _is_plausible(self, key: str) -> bool:
        sizes = [self._to_si(number) for number in self._doubtful_numbers(key)]
        if ratios := list(self._ratios_to_point(key)):
            return 1 / _AGREEMENT < median(ratios) < _AGREEMENT
        if key == "nominal" and self._model_can_check_points():
            return True  # `_check_computed_flow` tests them later, and more closely than the range can.
        span = self._target.span
        if span and span.unit.kind == self._columns[key].kind and self._table.has_points_kind(key):
            top = span.unit.to_si(span.high)
            return min(top / _TURNDOWN, span.unit.to_si(span.low) / 2 or top) <= max(sizes) < _AGREEMENT * top
        if self._is_new and self._assumed[key].name == "mL/min" and not self._has_stated_unit(key):
            return self._assumed[key].from_si(max(sizes)) > _MOST_LITRES_A_MINUTE
        low, high = (-inf, inf) if self._form.nominal.signed else _plausible_range(self._columns[key])
        return low <= (max(sizes) if key == "nominal" else median(sizes)) <= high

    def _has_stated_unit(self, key: str) -> bool:
        kind = self._columns[key].kind
        same_kind = (other for other, column in self._columns.items() if column.kind == kind)
        return any(number.unit for other in same_kind for number in self._numbers[other])

    def _model_can_check_points(self) -> bool:
        units = (each.unit for key in self._columns if key != "nominal" for each in self._numbers[key])
        return bool(self._flow_key) and self._points_are_flows and all(units)

    def _ratios_to_point(self, key: str) -> Iterator[float]:
        """Each reading of the column over its point. For the point's own column, each that has a unit."""
        for point in self._points:
            if point.nominal and point.nominal.value:
                for number in self._comparable_readings(point):
                    if number.key == key or (key == "nominal" and number.unit):
                        yield self._to_si(number) / self._to_si(point.nominal)

    def _implausible(self, number: FileNumber) -> Problem:
        key, text, usual = number.key, digits(number.value), self.units[number.key]
        if number.unit:
            return Problem("importing.thousands", text=text, unit=number.unit).at(self._place(number))
        heading = self._table.option_name(number.column) if number.column else key
        other_units = (name for name in common_unit_names(self._columns[key].kind) if name != usual.name)
        example = next(other_units, usual.name)
        params = {"key": key, "text": text, "unit": usual.label, "heading": heading, "example": example}
        return Problem("importing.no_unit", **params).at(self._place(number))

    def _check_computed_flow(self, points: Sequence[Point], doubtful: dict[str, FileNumber]) -> None:
        """A mass or a time can be of any size, but the flow that they give must agree with the point."""
        unbounded = [key for key in doubtful if not self._columns[key].plausible]
        suspects = [key for key in unbounded if not self._table.has_points_kind(key)]
        lowest = 1 / _AGREEMENT
        if not self._points_are_flows:
            lowest = 1 / _TURNDOWN if self._target.span else 0
        elif "nominal" in doubtful:
            suspects.append("nominal")
        ratios = list(self._flow_ratios(points)) if suspects and self._flow_key else []
        if not ratios or lowest < median(ratios) < _AGREEMENT:
            return
        number = doubtful[suspects[0]]
        if number.unit or not number.column:
            raise self._implausible(number)
        heading, times = self._table.option_name(number.column), digits(Decimal(f"{median(ratios):.3g}"))
        problem = Problem("importing.inconsistent", heading=heading, times=times, keys=suspects)
        raise problem.at(self._place(number))

    def check_flow_is_near_points(self, points: Sequence[Point]) -> None:
        """Nobody looks over an archive's readings. A running total would pass for a net mass unnoticed."""
        is_answered = self._options.as_written or not (self._flow_key and self._points_are_flows)
        ratios = (
            []
            if is_answered
            else list(self._flow_ratios(point._replace(runs=point.runs[-1:]) for point in points))
        )
        if ratios and not 1 / _FAR_FROM_POINT < median(ratios) < _FAR_FROM_POINT:
            times = digits(Decimal(f"{median(ratios):.3g}"))
            raise Problem("importing.far_from_points", times=times).at(line=self._table.block.first_line)

    def _flow_ratios(self, points: Iterable[Point]) -> Iterator[float]:
        """Each run's computed flow over its point, or over the top of the range if points are not flows."""
        calibration, form, span = self._table.calibration, self._form, self._target.span
        units = {**self._target.units, **self.units}
        table = self._target._replace(units=units, columns=form.columns_in_use(calibration.setup, units))
        top = span.unit.to_si(span.high) if span else _LARGEST_FLOW
        model = TableModel(calibration, table)
        for point in points:
            expected = units["nominal"].to_si(point.nominal) if self._points_are_flows else top
            for run in (run for run in point.runs if run.void is None and not table.missing_columns(run)):
                if expected and (results := model.evaluate_run(point.nominal, run.cells)):
                    yield results[model.shape.run_symbols[self._flow_key]] / expected

    def _place(self, number: FileNumber) -> Place:
        return self._table.place(number.column, number.line) if number.column else Place(line=number.line)

    @contextmanager
    def _problems_at(self, number: FileNumber) -> Iterator[None]:
        try:
            yield
        except Problem as problem:
            problem.place = self._place(number)
            raise

    def _unit_of(self, number: FileNumber) -> Unit:
        if not number.unit:
            return self._assumed[number.key]
        if (known := COMMON_UNITS.get(number.unit)) and known.kind == self._columns[number.key].kind:
            return known
        with self._problems_at(number):
            is_actual = number.key != "nominal" and self._columns[number.key].kind == "flow"
            text = standardised_flow.plain_unit(number.unit) if is_actual else number.unit
            try:
                return unit(text, self._columns[number.key].kind)
            except Problem as problem:
                if not number.column or number.unit != number.column.unit:
                    raise
                heading = self._table.option_name(number.column)
                raise Problem("importing.bad_unit", why=explain(problem), heading=heading) from None

    def _to_si(self, number: FileNumber) -> float:
        return self._unit_of(number).to_si(number.value)

    def _convert_point(self, point: FilePoint) -> Point:
        runs = tuple(map(self._convert_run, point.runs))
        if point.nominal:
            return Point(self._convert(point.nominal, FileRun(0)), runs)
        # Take the session's point that is near the readings, or else their median to two digits.
        point_unit = self.units["nominal"]
        typical = point_unit.from_si(median(map(self._to_si, self._comparable_readings(point))))
        distances = {each.nominal: abs(float(each.nominal) - typical) for each in self._target.points}
        near = [value for value, distance in distances.items() if distance <= _NEAR_POINT * abs(typical)]
        nominal = min(near, key=distances.__getitem__, default=Decimal(digits(Decimal(f"{typical:.2g}"))))
        params = {"n": self._points.index(point) + 1, "point": f"{nominal:f} {point_unit.label}"}
        self.notes.append(ImportNote("inferred", params))
        return Point(nominal, runs)

    def _convert_run(self, run: FileRun) -> Run:
        cells = {key: self._convert(run.cells[key], run) for key in self._columns if key in run.cells}
        raw = {key: found for key in cells if (found := self._raw_reading(run.cells[key], cells[key]))}
        return Run(cells, run.void, raw=raw)

    def _raw_reading(self, number: FileNumber, converted: Decimal) -> RawReading | None:
        """What is known of the reading's correction, as `grid.set_cells` takes it."""
        if number.raw == "?" or (number.key in self._corrected_keys and not number.raw):
            return CORRECTED_BEFORE_ENTRY
        if number.raw:
            return RawReading(Quantity(parse_number(number.raw), self._unit_of(number)))
        if self._is_standardised(number):  # The certificate's table is of the flow that the standard showed.
            shown = Quantity(number.value, self._unit_of(number))
            return RawReading(Quantity(converted, self.units[number.key]), (shown,))
        return None

    def _is_standardised(self, number: FileNumber) -> bool:
        is_flow = self._columns[number.key].kind == "flow" and number.key != "nominal"
        return is_flow and standardised_flow.is_standardised_flow(number)

    def _convert(self, number: FileNumber, run: FileRun) -> Decimal:
        key, column, value = number.key, self._columns[number.key], number.value
        try:
            if self._is_standardised(number):
                value = self._actual_flow(column, value, run)
            value = convert(value, self._unit_of(number), self.units[key])
            if column.floor <= 0 and is_plain_positive(value):
                return value  # This spares nearly every reading the slower check.
            return read_cell(value, column, self.units[key], run.void is not None)
        except Problem as problem:
            problem.place = self._place(number)
            raise

    def _actual_flow(self, column: Column, flow: Decimal, run: FileRun) -> Decimal:
        if not self._reference:
            raise Problem("importing.standardised")
        reference = standardised_flow.parse_reference(self._reference)
        same_instrument = [
            number._replace(unit=self._unit_of(number).name)
            for key, number in run.cells.items()
            if self._columns[key].group == column.group and not self._columns[key].signed
        ]
        self.notes.append(ImportNote("standardised_done", {"key": column.key, **reference}))
        return standardised_flow.to_actual_flow(flow, reference, same_instrument + run.gas_state)

    def _note_conversions(self) -> None:
        for key, new in self.units.items():
            one_for_each_unit = {number.unit: number for number in self._numbers[key]}.values()
            for old in (each for each in map(self._unit_of, one_for_each_unit) if each != new):
                self.notes.append(ImportNote("converted", {"key": key, "old": old.label, "new": new.label}))


def _plausible_range(column: Column) -> tuple[float, float]:
    if column.kind == "pressure" and column.signed:
        return _PLAUSIBLE_GAUGE_PRESSURE
    return column.plausible or _PLAUSIBLE.get(column.kind, (-inf, inf))
