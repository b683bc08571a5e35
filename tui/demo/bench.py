"""The demo as the app sees it: it makes sessions with a made-up header, and gives them a simulated bench."""

import datetime
from functools import partial
from typing import cast

from calc.model.calibration import Table
from calc.procedures import NAMES, procedure
from calc.quantities.rounding import places_for
from calc.shapes import shape_of
from instruments.bench import Bench, Feed, Instrument, MeasuredQuantity
from instruments.polling import PortOpener
from instruments.simulated import SimulatedBench
from sessions.acquisition import derived
from sessions.acquisition.snapshot import feed_of
from sessions.editing.edits import Edit, Put, apply
from sessions.editing.new import TableChoice, new_session
from sessions.file import values
from sessions.file.keys import Tree
from sessions.jobs.creating import create_numbered
from sessions.session import Session
from sessions.words import say
from tui.demo.procedure_physics import FEEDS_WITHOUT_PORT, ROOM_VALUES, SETUP, BenchPhysics
from tui.dialogs.boxes import Option, Picker
from tui.session.state import Host, OpenSession

STEADY_WINDOW = 0.6  # s
_ROOM_NOISE: dict[MeasuredQuantity, float] = {"temperature": 0.01, "humidity": 0.04}
_ACCURACY_BY_ROLE: dict[str, Tree] = {
    "flow": {"U": "0.16 %", "k": 2},
    "manometer": {"range": "0..5 kPa", "mpe": "0.05 %FS"},
    "barometer": {"range": "80..110 kPa", "mpe": "30 Pa"},
    "thermometer": {"range": "0..50 degC", "mpe": "0.04 degC"},
    "balance": {"mpe": "0.005 %"},
    "hydrometer": {"mpe": "0.5 kg/m^3"},
    "measure": {"mpe": "0.025 %"},
}


class Demo:
    longest_wait = 3.0  # No guided step waits for more seconds than this.
    fill_speed = 20.0  # A fill runs this many times as fast as a real one.

    def __init__(self, procedure_name: str = "") -> None:
        self._procedure_name = procedure_name
        self._session_count = 0
        self._physics: BenchPhysics | None = None
        self.simulated = SimulatedBench()

    def open_first_session(self, host: Host) -> None:
        """Open a session of the procedure that was named, or else ask for one."""
        start = partial(self._start_session, host)
        if self._procedure_name:
            start(self._procedure_name)
        else:
            options = [Option(say(f"procedure.{name}.device"), partial(start, name)) for name in NAMES]
            host.open_dialog(Picker(say("demo.title"), options, say("demo.intro"), width=68))

    def _start_session(self, host: Host, name: str) -> None:
        description = procedure(name)
        tables = [
            TableChoice(slot, division="1" if "division" in shape_of(slot.form).table_keys else "")
            for slot in description.slots
            if not slot.optional
        ]
        session = self.fill_in_header(new_session(description, tables, SETUP))
        host.open_session(create_numbered(session, host.folder))

    def fill_in_header(self, session: Session) -> Session:
        """Mark a session as simulated, and make up its header and standards. Only the readings are left."""
        self._session_count += 1
        calibration = session.calibration
        header = {
            ("record", "certificate"): f"DEMO-{self._session_count:03}",
            ("record", "laboratory"): say("demo.laboratory"),
            ("record", "customer"): say("demo.customer"),
            ("device", "name"): say(calibration.procedure.device),
            ("device", "model"): "DEMO",
            ("device", "serial"): f"{self._session_count:04}",
            ("setup", "medium"): say("demo.water" if calibration.tables[0].timed_column else "demo.air"),
        }
        standards = {
            measured.role: _made_up_standard(measured.role, table)
            for table in reversed(calibration.tables)  # Where tables share a role, the first one decides.
            for measured in table.form.measured(calibration.setup)
        }
        edits: list[Edit] = [Put(path, text) for path, text in header.items() if not session.text(*path)]
        edits += [Put(("simulated",), True), Put(("standards",), list(standards.values()))]
        return apply(session, edits)[0]

    def bench_for(self, state: OpenSession) -> tuple[Bench, PortOpener]:
        """One instrument for each feed that the session needs, and one for the room."""
        self._physics, self.simulated = BenchPhysics(state), SimulatedBench()
        calibration = state.session.calibration
        table_by_feed = {
            feed_of(column, table): table
            for table in calibration.tables
            for column in (table.form.columns if shape_of(table.form).has_several_passes else table.columns)
        }
        for step in calibration.procedure.steps:
            table_by_feed.setdefault(step.feed, calibration.tables[0])
        instruments = [
            self._add_instrument(self._physics, feed, table)
            for feed, table in table_by_feed.items()
            if feed and feed not in FEEDS_WITHOUT_PORT
        ]
        return Bench((*instruments, self._add_room_instrument())), self.simulated.open_port

    def _add_instrument(self, physics: BenchPhysics, target: str, table: Table) -> Instrument:
        place, quantity = target.partition("_")[0], cast(MeasuredQuantity, target.rpartition("_")[2])
        driver, unit, decimals = _driver_and_display(quantity, table)
        true_value, noise = partial(physics.true_value, target), 0.2 * 10.0**-decimals
        port = self.simulated.add(target, driver, true_value, unit, decimals, noise)
        name = say("demo.instrument", kind=say(f"demo.{quantity}"), place=say(f"live.feed.{place}"))
        feed = Feed(target, quantity, reference="gauge" if quantity == "pressure" else "")
        return Instrument(name, driver, port, feeds=(feed._replace(window=STEADY_WINDOW),))

    def _add_room_instrument(self) -> Instrument:
        port = self.simulated.add("room", "vaisala", ROOM_VALUES, noise=_ROOM_NOISE)
        feeds = [
            Feed(f"room_{key}", key, reference="absolute" if key == "pressure" else "") for key in ROOM_VALUES
        ]
        return Instrument(say("demo.room"), "vaisala", port, feeds=tuple(feeds))

    def follow_cursor(self) -> None:
        """Set the simulated valves for the point under the cursor."""
        if self._physics:
            self._physics.follow_cursor()

    def device_display(self) -> str:
        """What a device with no port shows for the cell under the cursor, if anything."""
        return self._physics.device_display() if self._physics else ""


def _driver_and_display(quantity: MeasuredQuantity, table: Table) -> tuple[str, str, int]:
    """The driver, and the unit and number of decimals that the instrument shows."""
    if quantity == "flow":
        lowest = min((float(point.nominal) for point in table.points if point.nominal), default=1.0)
        lowest_ml_per_min = lowest * table.units["nominal"].scale * 6e7
        return "drycal", "mL/min", max(0, places_for(lowest_ml_per_min, 4))
    if quantity == "pressure":
        return "additel", "MPa" if table.form.nominal.kind == "pressure" else "kPa", 3
    return ("mt-sics", "g", 3) if quantity == "mass" else ("fluke-1502", "degC", 2)


def _made_up_standard(role: str, table: Table) -> Tree:
    name = say("demo.standard", role=say(f"role.{role}"))
    valid_until = datetime.date.today() + datetime.timedelta(365)
    certificate = {"certificate": f"DEMO-{role.upper()}", "valid_until": valid_until}
    if role == "timer":  # The simulated valve moves at the key press, so there is no reaction time.
        return derived.clock_standard() | {"name": name, "mpe": "0.01 s"} | certificate
    accuracy = _ACCURACY_BY_ROLE.get(role, {"mpe": "0.05 %"})
    if table.form.model.relative_u_denominator == "span" and table.span:
        double_span = table.span._replace(high=table.span.high * 2)
        accuracy = {"range": values.span_text(double_span), "mpe": "0.05 %FS"}
    return {"role": role, "name": name, **accuracy, **certificate}
