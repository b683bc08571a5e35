"""Rotronic HygroClip 2 probes."""

import re

from calc.problem import Problem
from instruments.drivers.base import NUMBER, Driver, matching
from instruments.link import Framing
from instruments.reading import Reading, reading

ANY_PROBE = 99
SERIAL, ALARMS = 16, 18  # fields
# Each quantity's field, and the alarm bits that spoil it: a poor sensor, or a value set for simulation.
FIELDS = {"humidity": (1, 0x60), "temperature": (5, 0x80)}


class Rotronic(Driver):
    framing = Framing(headed=True)
    _serial = ""

    def read(self) -> list[Reading]:
        fields = self.ask(f"{{F{int(self.settings['address']):02}RDD}}\r", self._fields)
        self._serial = fields[SERIAL]
        alarms = int(fields[ALARMS])
        readings = [
            reading(fields[at], fields[at + 1], quantity)
            for quantity, (at, spoilt) in FIELDS.items()
            if matching(NUMBER)(fields[at]) and not alarms & spoilt
        ]
        if not readings:
            raise Problem("instrument.no_value", reply=f"{fields[1]}; {fields[5]}; {fields[ALARMS]}")
        return readings

    def serial_number(self) -> str:
        return self._serial

    def _fields(self, line: str) -> list[str] | None:
        found = re.match(r"\{.([0-9]{2})rdd", line)
        if not found or int(self.settings["address"]) not in (ANY_PROBE, int(found[1])):
            return None
        # The checksum may itself be a space or a semicolon, so it is taken by position.
        if sum(map(ord, line[:-1])) % 64 + 32 != ord(line[-1]):
            raise Problem("instrument.checksum", reply=line[:40])
        fields = [field.strip() for field in line[:-1].split(";")]
        return fields if len(fields) > ALARMS and matching("[0-9]{1,3}")(fields[ALARMS]) else None


DRIVER = Rotronic
