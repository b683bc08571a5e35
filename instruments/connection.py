"""One instrument on an open link: keeps replies in step with requests, and checks who is answering."""

import time
from contextlib import suppress
from datetime import datetime
from typing import NamedTuple

from calc.problem import Problem, Word
from instruments import drivers
from instruments.bench import Instrument
from instruments.link import Link, Unanswered, Unplugged
from instruments.reading import Reading

PERIOD = 0.2  # s between requests
FRESH = 2.0  # s for which a reading stands
QUIET = 0.5  # s of silence that show that no reply is still on its way


class Reply(NamedTuple):
    readings: list[Reading]
    time: datetime
    monotonic: float
    lifetime: float  # s, after which it is stale


def check(instrument: Instrument) -> None:
    """Refuse a driver or settings that cannot work."""
    drivers.load(instrument.driver).check(drivers.settings_of(instrument))


class Connection:
    def __init__(
        self, instrument: Instrument, link: Link, patience: float = 0, identify: bool = True
    ) -> None:
        """`patience` lengthens the driver's timeout. An expected serial number is checked in any case."""
        self.instrument = instrument
        self.serial_number = ""
        self._link = link
        self._patience = patience
        self._identify = identify or bool(instrument.serial)
        self._behind = False
        self._begin()

    def _begin(self) -> None:
        """Assume nothing: after a silence the instrument may have been restarted, or changed for another."""
        self.driver = drivers.load(self.instrument.driver)(self._link, drivers.settings_of(self.instrument))
        self.driver.timeout = max(self.driver.timeout, self._patience)
        self._identified = not self._identify

    @property
    def period(self) -> float:
        return 0 if self.driver.streams else PERIOD

    def read(self) -> Reply:
        try:
            if self._behind:
                self._catch_up()
            reply = self._read()
        except Unanswered as problem:
            self._behind = not self.driver.streams
            self._begin()
            raise self._with_line(problem) from None
        except Problem as problem:
            raise self._with_line(problem) from None
        if not self._identified:
            self._check_identity()
        return reply

    def command(self, name: str) -> None:
        if name not in drivers.describe(self.instrument.driver).commands:
            raise Problem("instrument.no_command", command=Word(f"driver.{name}"))
        self._refuse_stranger()
        try:
            self.driver.command(name)
        except Problem as problem:
            raise self._with_line(problem) from None

    def _read(self) -> Reply:
        began = time.monotonic()
        readings = self.driver.read()
        now = time.monotonic()
        # An instrument that sets its own pace is given that long to send the next.
        paced = self.driver.streams or drivers.describe(self.instrument.driver).slow
        lifetime = FRESH + (1.5 * (now - began) if paced else 0)
        return Reply(readings, datetime.now().astimezone(), now, lifetime)

    def _catch_up(self) -> None:
        """The first reply after a timeout may answer the earlier request, so it is thrown away."""
        try:
            self.driver.read()
        except (Unanswered, Unplugged):
            raise
        except Problem:
            pass  # an error may be as late as a value; if it is not, it will come again
        self._link.settle(QUIET, 2 * QUIET, self.driver.framing)
        self._behind = False

    def _check_identity(self) -> None:
        with suppress(Problem):  # an instrument that does not tell is still read
            self.serial_number = self.driver.serial_number().strip() or self.serial_number
        self._refuse_stranger()
        self._identified = True

    def _refuse_stranger(self) -> None:
        expected, found = self.instrument.serial, self.serial_number
        if expected and found and _plain(expected) != _plain(found):
            raise Problem("instrument.swapped", expected=expected, found=found)

    def _with_line(self, problem: Problem) -> Problem:
        problem.params.setdefault("line", str(drivers.line_of(self.instrument)))
        return problem


def _plain(serial: str) -> str:
    return serial.replace(" ", "").upper().lstrip("0")
