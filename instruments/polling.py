"""Reading the whole bench in the background: a thread for each port, and a snapshot for anyone."""

import threading
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import closing, suppress
from queue import Empty, SimpleQueue
from typing import NamedTuple

from calc.problem import Problem
from instruments import drivers
from instruments.bench import Bench, Instrument, Line
from instruments.connection import Connection, check
from instruments.link import Link, Port, Stopped, Traffic, Unanswered, Unplugged
from instruments.live import Live, Tracker
from instruments.reading import Reading

Opener = Callable[[str, Line], Port]

SIMULATED = "simulated://"  # how the name of a simulated port starts
REOPEN = 0.5  # s between attempts to open a port
REST = 5.0  # s for which a silent address leaves a shared port to the others
TRAFFIC = 2000  # pieces of the raw exchange kept for each instrument: about three minutes


class Exchange(NamedTuple):
    """An instrument's recent bytes and what they were read as. `link.shown` makes the bytes legible."""

    traffic: tuple[Traffic, ...]
    readings: tuple[Reading, ...]
    problem: Problem | None
    serial_number: str


class _Command(NamedTuple):
    station: "_Station"
    name: str
    done: Future[None]


class _Station:
    """What is known of one instrument."""

    def __init__(self, instrument: Instrument, bench: Bench) -> None:
        self.instrument = instrument
        self.traffic: deque[Traffic] = deque(maxlen=TRAFFIC)
        self.readings: tuple[Reading, ...] = ()
        self.problem: Problem | None = None
        self.serial_number = ""
        self.due = 0.0
        self.trackers: dict[str, Tracker] = {}
        simulated = instrument.port.startswith(SIMULATED)
        for feed in instrument.feeds:
            standard = bench.standard(feed.standard)
            correction = standard.correction if standard else None
            self.trackers[feed.target] = Tracker(feed, instrument.name, correction, simulated)

    def poll(self, connection: Connection, shared: bool) -> None:
        self.due = time.monotonic() + connection.period
        try:
            reply = connection.read()
        except Unplugged:
            raise
        except Problem as problem:
            self.fail(problem)
            if shared and isinstance(problem, Unanswered):
                self.due = time.monotonic() + REST
        else:
            self.readings, self.problem = tuple(reply.readings), None
            for tracker in self.trackers.values():
                tracker.take(reply)
        self.serial_number = connection.serial_number

    def fail(self, problem: Problem) -> None:
        self.readings, self.problem = (), problem
        for tracker in self.trackers.values():
            tracker.fail(problem)

    def reset(self) -> None:
        for tracker in self.trackers.values():
            tracker.reset()


class _Bus:
    """One port, its thread, and the instruments on it."""

    def __init__(self, stations: list[_Station], open_port: Opener | None) -> None:
        self.stations = stations
        self.commands: SimpleQueue[_Command] = SimpleQueue()
        self.stop = threading.Event()
        self.thread = threading.Thread(target=self._run, name=stations[0].instrument.port, daemon=True)
        self._open_port = open_port

    def _run(self) -> None:
        while not self.stop.is_set():
            try:
                with closing(self._open()) as port, suppress(Stopped):
                    self._serve(Link(port, self.stop))
            except Problem as problem:
                self._fail(problem)
            except Exception as error:  # a fault of ours must show on the screen, and not end the thread
                self._fail(Problem("instrument.internal", reason=repr(error)))
            self.stop.wait(REOPEN)
        self._fail(Unanswered("instrument.stopped"))

    def _open(self) -> Port:
        for station in self.stations:
            check(station.instrument)
        first = self.stations[0].instrument
        if self._open_port:
            return self._open_port(first.port, drivers.line_of(first))
        from instruments import ports

        return ports.open_port(ports.locate(first.port, first.usb), drivers.line_of(first))

    def _serve(self, link: Link) -> None:
        connections = {station: Connection(station.instrument, link) for station in self.stations}
        while True:
            station = min(self.stations, key=lambda each: each.due)
            if self.stop.wait(min(REOPEN, max(0.0, station.due - time.monotonic()))):
                return
            if not self.commands.empty():
                command = self.commands.get()
                link.watch = command.station.traffic.append
                _obey(command, connections[command.station])
            elif station.due <= time.monotonic():
                link.watch = station.traffic.append
                station.poll(connections[station], shared=len(self.stations) > 1)

    def _fail(self, problem: Problem) -> None:
        for station in self.stations:
            station.fail(problem)
        with suppress(Empty):  # a tare must not lie in wait for the next connection
            while True:
                self.commands.get_nowait().done.set_exception(problem)


def _obey(command: _Command, connection: Connection) -> None:
    command.station.reset()
    try:
        connection.command(command.name)
    except Problem as problem:
        command.done.set_exception(problem)
    except Stopped:
        command.done.set_exception(Problem("instrument.stopped"))
    else:
        command.done.set_result(None)


class Poller:
    """Start it once and stop it once. For a changed bench, make another."""

    def __init__(self, bench: Bench, open_port: Opener | None = None) -> None:
        self.bench = bench
        self._buses = [
            _Bus([_Station(each, bench) for each in group], open_port) for group in bench.by_port()
        ]
        self._stations = {each.instrument.name: each for bus in self._buses for each in bus.stations}
        self._trackers = {
            target: tracker for each in self._stations.values() for target, tracker in each.trackers.items()
        }

    def start(self) -> None:
        for bus in self._buses:
            bus.thread.start()

    def stop(self, timeout: float = 1.0) -> None:
        """Free the ports. A thread that is still connecting to a server is left to end by itself."""
        end = time.monotonic() + timeout
        for bus in self._buses:
            bus.stop.set()
        for bus in self._buses:
            if bus.thread.is_alive():
                bus.thread.join(max(0.0, end - time.monotonic()))

    def live(self) -> dict[str, Live]:
        """Every feed as it stands now, by target. Never waits."""
        now = time.monotonic()
        return {target: tracker.live.at(now) for target, tracker in self._trackers.items()}

    def exchange(self, instrument: str) -> Exchange:
        station = self._stations[instrument]
        return Exchange(
            tuple(station.traffic.copy()), station.readings, station.problem, station.serial_number
        )

    def command(self, target: str, name: str) -> Future[None]:
        """Have the instrument that feeds `target` "zero" or "tare". The future ends in None or a Problem."""
        done: Future[None] = Future()
        done.set_running_or_notify_cancel()
        for bus in self._buses:
            for station in bus.stations:
                if target in station.trackers and bus.thread.is_alive() and not bus.stop.is_set():
                    bus.commands.put(_Command(station, name, done))
                    return done
        done.set_exception(Problem("instrument.stopped"))
        return done
