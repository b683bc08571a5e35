"""Druck PACE indicators and controllers: SCPI, with or without the header repeated."""

import re

from instruments.drivers.base import IDN, SCIENTIFIC, Driver, matching, refuse
from instruments.reading import Reading, reading


def _answer(line: str, pattern: str) -> re.Match[str] | None:
    refuse(line, error=r':SYST:ERR .*|-[0-9]+, *".*')
    return matching(pattern)(line)


class DruckPace(Driver):
    identity = ("*IDN?\r\n", IDN)

    def read(self) -> list[Reading]:
        # The unit can be changed at the panel at any time, and the value does not carry it.
        unit = self.ask(":UNIT:PRES?\r\n", lambda line: _answer(line, r"(?::UNIT:PRES +)?([A-Za-z][^ ,]*)"))
        value = self.ask(":SENS:PRES?\r\n", lambda line: _answer(line, rf"(?::SENS:PRES +)?({SCIENTIFIC})"))
        return [reading(value[1], unit[1], "pressure")]


DRIVER = DruckPace
