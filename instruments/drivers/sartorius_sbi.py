"""Sartorius balances: SBI, in lines of 16 or 22 characters."""

import re
from typing import ClassVar

from instruments.drivers.base import UNIT, Driver, matching, refuse
from instruments.reading import Reading, number, reading

WIDTH = 14  # columns of a line without its label
_WEIGHT = rf"(N *)?([+-]?) *([0-9]+(?:\.[0-9]*)?) *({UNIT})?"


class SartoriusSbi(Driver):
    identity = ("\x1bx2_\r\n", r"SerNo\.? *(\S+)")
    commands: ClassVar = {"zero": "\x1bV\r\n", "tare": "\x1bT\r\n"}
    _unit = ""  # the last one shown: a moving balance leaves its unit blank

    def read(self) -> list[Reading]:
        return self.ask("\x1bP\r\n", self._parse)

    def _parse(self, line: str) -> list[Reading] | None:
        refuse(
            line,
            overload="(?i)(Stat +)?(High|Low|HH?|LL?|ERR +5[45])",
            error=r"(?i).*\bERR\b.*",
            busy=r"(Stat +)?(--+|Cal\..*)",
        )
        found = matching(_WEIGHT)(re.sub(r"\[([0-9]+)\]", r"\1", line))  # a legal-for-trade last digit
        if not found:
            return None
        label, sign, digits, unit = found.groups()
        if not (label or sign or (len(line) >= WIDTH and (unit or "." in digits))):
            return None  # the tail of a line, which may have lost its minus, or a serial number
        if not unit:
            return [Reading("mass", number(sign + digits), self._unit, stable=False)]
        self._unit = ""
        weight = reading(sign + digits, unit, "mass", stable=True)
        self._unit = weight.unit
        return [weight]


DRIVER = SartoriusSbi
