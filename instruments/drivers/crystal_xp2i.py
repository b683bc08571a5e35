"""Crystal XP2i manometers: the value on one line, its unit on the next."""

import re

from instruments.drivers.base import UNIT, Driver, matching, refuse
from instruments.reading import Reading, reading


def _refuse_faults(line: str) -> None:
    refuse(line, battery="BATT", rejected="[NX],[0-9]+", error="ERR.*", overload="[+-]?OL")


def _value(line: str) -> re.Match[str] | None:
    _refuse_faults(line)
    return matching(r"(?:[+-] *)?(?:[0-9]+\.[0-9]*|\.[0-9]+)")(line)  # the point is always there


def _accepted(line: str) -> re.Match[str] | None:
    _refuse_faults(line)
    return matching("A,[0-9]+")(line)


class CrystalXp2i(Driver):
    identity = ("?SN#\r", r"([A-Z]{0,2}[0-9][0-9 -]{3,})")

    def read(self) -> list[Reading]:
        value = self.ask("?P,U\r", _value)[0]
        unit = self.hear(lambda line: line)
        _refuse_faults(unit)
        refuse(unit, garbled=f"(?!{UNIT}$).*")
        return [reading(value, unit, "pressure")]

    def command(self, name: str) -> None:
        self.ask("!ZER\r", _accepted)


DRIVER = CrystalXp2i
