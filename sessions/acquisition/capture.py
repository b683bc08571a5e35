"""Turns live values into a run's readings: in the table's units, and each with a note of its source."""

from collections.abc import Collection, Mapping
from decimal import Decimal
from itertools import chain, count

from calc.model.calibration import Table
from calc.model.form import SHARED_GROUP, Column
from calc.physics.gas import GasState, PressureReference, actual_flow, change_reference
from calc.problem import Problem, Word
from calc.quantities.quantity import Quantity
from calc.quantities.rounding import decimals
from calc.quantities.units import STANDARDISED_KINDS, convert, unit
from calc.shapes import shape_of
from sessions.acquisition.connections import list_connections
from sessions.acquisition.derived import add_missing_standards
from sessions.acquisition.room import live_room
from sessions.acquisition.snapshot import Measurement, Snapshot, feed_of
from sessions.editing import grid
from sessions.editing.edits import Edit
from sessions.editing.grid import GridCell
from sessions.file.keys import Tree
from sessions.file.values import quantity_text
from sessions.session import Session

_CERTIFICATE_KEYS = ("role", "serial", "certificate", "valid_until", "mpe", "U", "k", "u", "correction")


def connected_columns(table: Table, cell: GridCell, feeds: Collection[str]) -> dict[str, Column]:
    """The columns that a capture at this cell fills, by feed."""
    columns = shape_of(table.form).columns_read_together(table, cell.column)
    # Only a fill can give the difference of two weighings.
    by_feed = {feed_of(column, table): column for column in columns if not column.by_difference}
    return {feed: column for feed, column in by_feed.items() if feed in feeds}


def is_ready(measurement: Measurement, last_captured: float, steady_since: float | None) -> bool:
    """Whether a capture may take this value. The times are on the monotonic clock.

    One reply never fills two runs, because one stroke of a prover is one run. With `steady_since`, the
    value must be steady and no older than that: an earlier one may be from before the valve was moved.
    """
    received = measurement.received.monotonic
    is_settled = steady_since is None or (measurement.is_steady and received >= steady_since)
    return received > last_captured and is_settled


def source_of(measurement: Measurement, reading: Decimal) -> Tree:
    """What the record keeps beside a captured reading."""
    source: Tree = {"instrument": measurement.instrument, "time": measurement.received.timestamp}
    if measurement.raw.value != reading or measurement.conditions:
        source["raw"] = quantity_text(measurement.raw)
    optional = {
        "standard": measurement.standard,
        "moving": not measurement.is_steady,
        "simulated": measurement.simulated,
    }
    return source | {key: value for key, value in optional.items() if value}


def standard_for_session(session: Session, entry: Tree) -> Tree:
    """A laboratory standard's entry. It gets a new id if the session lists it with another certificate."""
    listed = {other.get("id"): other for other in session.tree.get("standards", [])}

    def can_use(name: str) -> bool:
        return name not in listed or all(listed[name].get(key) == entry.get(key) for key in _CERTIFICATE_KEYS)

    names = chain([entry["id"]], (f"{entry['id']}-{n}" for n in count(2)))
    return entry | {"id": next(filter(can_use, names))}


def _air_pressure(session: Session, snapshot: Snapshot, prefer_live: bool) -> Quantity:
    recorded, live = session.calibration.room.get("pressure"), live_room(snapshot).get("pressure")
    pressure = (live or recorded) if prefer_live else (recorded or live)
    if pressure is None:
        raise Problem("live.room_first", what=[Word("field.pressure")])
    return pressure


def pressure_as(
    wanted: PressureReference, pressure: Quantity, reference: str, session: Session, snapshot: Snapshot
) -> Decimal:
    """A gauge pressure is made with the recorded air pressure, because the model adds that one back."""
    if reference == wanted:
        return pressure.value
    air = _air_pressure(session, snapshot, prefer_live=wanted == "absolute")
    return change_reference(pressure.value, wanted, convert(air.value, air.unit, pressure.unit))


class RunCapture:
    """Collects the readings of the run at `cell` from one snapshot. Nothing changes until its `edits` do."""

    def __init__(self, session: Session, cell: GridCell, snapshot: Snapshot) -> None:
        self.session, self.cell, self.snapshot = session, cell, snapshot
        self.table = session.calibration.tables[cell.table]
        self.readings: dict[GridCell, Decimal] = {}
        self.sources: dict[GridCell, Tree] = {}
        self.extra_standards: list[Tree] = []  # those that are not the laboratory's, such as the clock
        self.received: dict[str, float] = {}  # when the value of each captured feed arrived
        self.left_out: list[Problem] = []

    def add(self, key: str, reading: Decimal, source: Tree) -> None:
        cell = self.cell._replace(column=key)
        self.readings[cell], self.sources[cell] = reading, source

    def take(self, columns: Mapping[str, Column]) -> None:
        """Capture these columns, by feed. One that fails is left out. Raises `Problem` if all do."""
        # Flows come last, because a standardised flow needs the run's temperature and pressure.
        for feed in sorted(columns, key=lambda feed: columns[feed].kind == "flow"):
            try:
                self._take_one(columns[feed], self.snapshot.require(feed))
            except Problem as problem:
                self.left_out.append(problem)
            else:
                self.received[feed] = self.snapshot.measurements[feed].received.monotonic
        if self.left_out and not self.readings:
            raise self.left_out[0]

    def edits(self) -> list[Edit]:
        """Fill the cells, and list the standards and the connections that they were read from."""
        standards, sources = list(self.extra_standards), dict(self.sources)
        for cell, source in self.sources.items():
            if entry := self.snapshot.standards.get(source.get("standard", "")):
                standards.append(standard_for_session(self.session, entry))
                sources[cell] = source | {"standard": standards[-1]["id"]}
        filling = grid.set_cells(self.session, self.readings, sources)
        connections = list_connections(self.session, self.snapshot, self.received)
        return add_missing_standards(self.session, standards) + connections + filling

    def _take_one(self, column: Column, measurement: Measurement) -> None:
        target = grid.unit_of(self.table, column.key)
        kind = "flow" if target.kind in STANDARDISED_KINDS else target.kind  # A feed has the plain unit.
        shown = convert(measurement.value.value, unit(measurement.value.unit.name, kind), target)
        reading, notes = shown, {}
        if target.kind == "pressure":
            is_absolute = column.is_absolute or self.session.calibration.setup.get("pressure") == "absolute"
            wanted: PressureReference = "absolute" if is_absolute else "gauge"
            pressure = Quantity(shown, target)
            reading = pressure_as(wanted, pressure, measurement.reference, self.session, self.snapshot)
            if reading != shown:
                notes = {"air": quantity_text(Quantity(abs(reading - shown), target))}
        elif target.kind in STANDARDISED_KINDS and not (measurement.conditions and column.conditions):
            code = "no_conditions" if measurement.conditions else "not_standardised"
            raise Problem(f"definition.{code}", what=Word(column.label))
        elif reference := measurement.conditions:
            actual = column.conditions or self._gas_state(column.group)
            notes = {"from": _gas_text(reference), "to": _gas_text(actual)}
            for gas in (reference, actual):
                if not gas.is_plausible:
                    raise Problem("live.implausible_gas", state=_gas_text(gas))
            reading = round(actual_flow(shown, reference, actual), decimals(shown) + 1)
        self.add(column.key, reading, source_of(measurement, reading) | notes)

    def _gas_state(self, group: str) -> GasState:
        """The gas where the flow is measured: by the run's own columns, or else the medium or the room."""
        calibration, own = self.session.calibration, self._temperature_and_pressure(group)
        pressure = own.get("pressure")
        if pressure is None:
            pressure = _air_pressure(self.session, self.snapshot, prefer_live=True).si
        elif self._gas_columns(group)["pressure"].signed:  # It is a gauge pressure.
            pressure += _air_pressure(self.session, self.snapshot, prefer_live=False).si
        if "temperature" in own:
            return GasState(own["temperature"], pressure)
        room = {**calibration.room, **live_room(self.snapshot)}
        temperature = calibration.quantity("medium_temperature") or room.get("temperature")
        if temperature is None:
            raise Problem("live.room_first", what=[Word("field.temperature")])
        return GasState(temperature.si, pressure)

    def _temperature_and_pressure(self, group: str) -> dict[str, float]:
        """The run's readings in a group of columns, in SI and by kind."""
        found: dict[str, float] = {}
        for kind, column in self._gas_columns(group).items():
            cell = self.cell._replace(column=column.key)
            reading = self.readings.get(cell, grid.reading_at(self.session, cell))
            if reading is None:
                raise Problem("live.gas_first", what=Word(column.label))
            found[kind] = self.table.units[column.key].to_si(reading)
        return found

    def _gas_columns(self, group: str) -> dict[str, Column]:
        """By kind. Of two thermometers, nothing says which one is where the flow is measured."""
        found: dict[str, Column] = {}
        for column in self.table.columns:
            if column.group in (group, SHARED_GROUP) and column.kind in ("temperature", "pressure"):
                if column.kind in found:
                    raise Problem("definition.which_gas", kind=Word(f"kind.{column.kind}"))
                found[column.kind] = column
        return found


def _gas_text(gas: GasState) -> str:
    return f"{gas.temperature:.2f} K, {gas.pressure:.0f} Pa"
