"""Fluke 1529, 1523 and 1524 thermometers."""

import re
import time
from collections.abc import Mapping

from calc.problem import Problem
from instruments.drivers.base import BRIEF, IDN, SCIENTIFIC, Driver, check_unit, matching, refuse
from instruments.link import LISTEN, Link, Unplugged
from instruments.reading import Reading, reading

REPEATS = 10.0  # s after which a channel that gives nothing new is taken as not measuring


def _channels(settings: Mapping[str, str]) -> list[str]:
    return re.split("[ ,，]+", settings["channel"].strip())


class Fluke1529(Driver):
    identity = ("*IDN?\r\n", IDN)

    def __init__(self, link: Link, settings: Mapping[str, str]) -> None:
        super().__init__(link, settings)
        self._asked_for_stamps = self._stamped = False
        self._renewed: dict[str, float] = {}

    @classmethod
    def check(cls, settings: Mapping[str, str]) -> None:
        if not set(_channels(settings)) <= set("1234"):
            raise Problem("bench.choice", key="channel", text=settings["channel"], choices=[*"1234", "1,2"])
        if settings["unit"]:
            check_unit(settings["unit"], "temperature")

    def read(self) -> list[Reading]:
        if not self._asked_for_stamps:
            # A 1529's bare number may be ohms or volts. This adds the unit, until it is switched off.
            self.tell("FORM:STAM ON\r\n")
            self.link.settle(LISTEN, BRIEF, self.framing)
            self._asked_for_stamps = True
        readings, problems = [], []
        for channel in _channels(self.settings):
            try:
                readings.append(self._measure(channel)._replace(channel=channel))
            except Problem as problem:
                if type(problem) is not Problem:  # silence or a lost port, not one channel's fault
                    raise
                problems.append(problem)
        if not readings:
            raise problems[0]
        return readings

    def _measure(self, channel: str) -> Reading:
        def parse(line: str) -> re.Match[str] | None:
            refuse(line, no_value=r".*\bOL\b.*")
            stamped = (
                rf"(?P<new>[01]), *{channel}, *(?P<value>{SCIENTIFIC}), *(?P<unit>[^,]+)(, *[0-9]+){{6}}"
            )
            return matching(stamped)(line) or matching(SCIENTIFIC)(line)

        found = self.ask(f"MEAS? {channel}\r\n", parse)
        if not found.groups():
            return self._bare(found[0])
        self._stamped = True
        now = time.monotonic()
        if found["new"] == "1":
            self._renewed[channel] = now
        if now - self._renewed.setdefault(channel, now) > REPEATS:
            raise Problem("instrument.repeated")
        return reading(found["value"], found["unit"], "temperature")

    def _bare(self, value: str) -> Reading:
        if self._stamped:  # a 1529 that has been restarted
            self._asked_for_stamps = False
            raise Problem("instrument.no_value", reply=value)
        return reading(value, self.settings["unit"] or self._unit(), "temperature")

    def _unit(self) -> str:
        try:
            return self.ask("UNIT:TEMP?\r\n", matching("[A-Za-z]+"), BRIEF)[0]
        except Unplugged:
            raise
        except Problem as problem:
            raise Problem("instrument.no_unit", example="unit=degC") from problem


DRIVER = Fluke1529
