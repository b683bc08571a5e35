"""The instruments that one open session reads, and what it is waiting for."""

import datetime
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, NamedTuple

from calc.model.calibration import Calibration
from calc.problem import Problem
from calc.quantities.quantity import Quantity
from calc.quantities.units import unit, unit_label
from sessions.acquisition.fill import Fill, FillTimer
from sessions.acquisition.room import ROOM_FEEDS, live_room
from sessions.acquisition.snapshot import Measurement, Moment, Snapshot, feed_of
from sessions.file.keys import Tree

if TYPE_CHECKING:  # The first frame does not need these.
    from instruments.bench import Bench
    from instruments.live import LiveValue
    from instruments.polling import Poller, PortOpener

TICK = 1 / 3  # seconds between repaints of live values


class Pending(NamedTuple):
    """Something that waits for the instruments. It is tried at each tick until it succeeds, or until Esc."""

    message: str
    attempt: Callable[[], bool]
    stopped_fill: Fill | None = None  # A fill counts as stopped only while its stop is pending.


class LiveBench:
    def __init__(self) -> None:
        self.bench: Bench | None = None
        self.poller: Poller | None = None
        self.values: dict[str, LiveValue] = {}  # by feed, for display
        self.snapshot = Snapshot()  # the same values, for capture
        self.room: dict[str, Quantity] = {}
        self.unconfirmed: list[str] = []  # feeds whose value may not be used until someone confirms it
        self.declined: set[str] = set()  # feeds that the user chose not to confirm for now
        self.noted_unconfirmed: set[str] = set()  # instruments that were said to capture without it
        self.bench_problem: Problem | None = None  # why the bench file could not be used
        self.pending: Pending | None = None
        self.running_timer: FillTimer | None = None
        self.fill_stops: list[float] = []  # the seconds at each stop of this fill; only the last counts
        self.last_captured: dict[str, float] = {}  # by feed, when the last captured value arrived
        self.has_captured = False  # since the session was opened
        self.steady_only = False
        self.use_stopwatch: bool | None = None  # None until the user chooses

    def connect(
        self, bench: "Bench", calibration: Calibration, opener: "PortOpener | None", open_ports: bool
    ) -> None:
        """Poll the instruments that feed this calibration, and no others."""
        self.bench = bench
        self.snapshot = Snapshot(standards={each.id: each.as_table() for each in bench.standards})
        wanted = {feed_of(column, table) for table in calibration.tables for column in table.form.columns}
        wanted |= {step.feed for step in calibration.procedure.steps} | set(ROOM_FEEDS.values())
        instruments = tuple(
            instrument._replace(feeds=feeds)
            for instrument in bench.instruments
            if (feeds := tuple(feed for feed in instrument.feeds if feed.target in wanted))
        )
        if instruments and open_ports:
            from instruments.polling import Poller

            self.poller = Poller(bench._replace(instruments=instruments), opener)
            self.poller.start()
            self.refresh()

    def disconnect(self) -> None:
        if self.poller:
            self.poller.stop()
        self.poller = self.pending = None
        self.refresh()

    def refresh(self) -> Snapshot:
        values = self.values = self.poller.live() if self.poller else {}
        measurements, self.unconfirmed = {}, []
        faults = {feed: live.problem for feed, live in values.items() if live.problem and not live.usable}
        for feed, live in values.items():
            if self.bench and (measurement := _measurement(live)):
                try:
                    measurements[feed] = measurement._replace(connection=_connection(self.bench, live))
                except Problem as problem:
                    faults[feed] = problem
                    self.unconfirmed.append(feed)
        instruments = {feed: live.instrument for feed, live in values.items()}
        self.snapshot = Snapshot(instruments, measurements, faults, self.snapshot.standards)
        self.room = live_room(self.snapshot)
        return self.snapshot

    @property
    def unassigned(self) -> Problem | None:
        """It names the bench's instruments whose readings go nowhere."""
        names = [each.name for each in self.bench.instruments if not each.feeds] if self.bench else []
        return Problem("live.unassigned", instruments=names) if names else None

    @property
    def feeds_to_ask_about(self) -> list[str]:
        return [feed for feed in self.unconfirmed if feed not in self.declined]

    def instrument_names(self, feeds: Iterable[str]) -> list[str]:
        return list(dict.fromkeys(self.values[feed].instrument for feed in feeds))

    def confirm(self, seen: "list[LiveValue]", by: str, time: datetime.datetime) -> None:
        """It holds from now on, even if a `Problem` says that the bench file could not keep it."""
        from instruments.confirmation import with_confirmations
        from tui import bench_file

        if compared := self.bench:
            self.bench = with_confirmations(compared, compared, seen, by, time)
            self.declined -= {live.target for live in seen}
            self.refresh()
            bench_file.save(with_confirmations(bench_file.load(), compared, seen, by, time))

    @property
    def stopped_fill(self) -> Fill | None:
        return self.pending.stopped_fill if self.pending else None

    @property
    def fill_timer(self) -> FillTimer | None:
        return self.stopped_fill.timer if self.stopped_fill else self.running_timer

    def wait_for(self, pending: Pending) -> None:
        self.pending = pending
        self.retry()

    def retry(self) -> None:
        pending, self.pending = self.pending, None  # If the attempt raises, the wait is over.
        if pending and not pending.attempt():
            self.pending = pending


def _connection(bench: "Bench", live: "LiveValue") -> Tree | None:
    """What the session keeps of a connection. Raises `Problem` if it must be confirmed first."""
    from instruments.confirmation import connection_text, valid_confirmation

    if live.simulated:
        return None
    instrument, feed = bench.feeds[live.target]
    entry = {
        "feed": feed.target,
        "instrument": instrument.name,
        "connection": connection_text(instrument, feed),
    }
    if confirmed := valid_confirmation(instrument, feed, live):
        shown = f"{confirmed.value} {unit_label(confirmed.unit)}"
        return entry | {"shown": shown, "by": confirmed.by, "time": confirmed.time}
    if feed.confirmed is not None:
        raise Problem("connection.needed")
    return entry


def _measurement(live: "LiveValue") -> Measurement | None:
    if not live.usable or live.value is None or live.raw is None or live.time is None:
        return None
    return Measurement(
        live.instrument,
        Quantity(live.value, unit(live.unit)),
        Quantity(live.raw, unit(live.unit)),
        live.state == "steady",
        Moment(live.time, live.monotonic),
        live.reference,
        live.conditions,
        live.standard,
        live.simulated,
        live.trend,
    )
