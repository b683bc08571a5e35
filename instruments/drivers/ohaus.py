"""Ohaus balances."""

from contextlib import suppress
from typing import ClassVar

from calc.problem import Problem
from instruments.drivers.base import NUMBER, UNIT, Driver, matching, refuse
from instruments.reading import Reading, reading

BLOCK = 0.15  # s within which the net weight follows the gross in one printout
# Other legends (TOTAL, T, PT) mark a weight that is not the load.
_WEIGHT = rf"({NUMBER}) *({UNIT}) *(\?)? *(?:(G|GROSS)|N|NET)? *(\?)?(?: +[0-9]+:[0-9:]+(?: [AP]M)?)?"


class Ohaus(Driver):
    identity = ("PSN\r\n", r"(?i)(?:(?:SNR?|S/N|Serial \w+\.?) *:? *)?([A-Z]?[0-9]{6,})")
    commands: ClassVar = {"zero": "Z\r\n", "tare": "T\r\n"}

    def read(self) -> list[Reading]:
        weight, gross = self.ask(self.settings["request"] + "\r\n", self._parse)
        if gross:
            with suppress(Problem):
                weight, _ = self.hear(self._parse, BLOCK)
        return [weight]

    def _parse(self, line: str) -> tuple[Reading, bool] | None:
        refuse(line, rejected="ES", overload="(?i).*(over|under) ?load.*", error=r"(?i)err.*")
        found = matching(_WEIGHT)(line)
        # No mark starts a line, so a first one with no padding may be the tail of another.
        if not found or (self.link.lines_heard == 1 and found.end(1) < 9 and line[0] not in " +-"):
            return None
        return reading(found[1], found[2], "mass", stable="?" not in line), bool(found[4])


DRIVER = Ohaus
