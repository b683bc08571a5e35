"""Alicat meters and controllers. A frame has no units, so its layout is asked for first."""

import re
from collections.abc import Mapping
from itertools import takewhile
from typing import NamedTuple

from calc.problem import Problem
from instruments.drivers.base import BRIEF, NUMBER, Driver, check_unit, matching, refuse
from instruments.link import Framing, Unanswered
from instruments.reading import Reading, reading

LISTING = Framing(grace=0.4)  # the layout has no last line: it ends when the instrument falls silent
# The columns that are measurements. A setpoint or a total is not one.
MEASURED = {
    "Abs Press": "pressure",
    "Flow Temp": "temperature",
    "Volu Flow": "flow",
    "Mass Flow": "standardised_flow",
}


class Column(NamedTuple):
    name: str
    unit: str


def _stated(settings: Mapping[str, str]) -> list[Column]:
    return [Column(*each) for each in zip(MEASURED, settings["units"].split(","), strict=False) if each[1]]


class Alicat(Driver):
    _columns: tuple[Column, ...] = ()  # the numeric ones, in order

    @classmethod
    def check(cls, settings: Mapping[str, str]) -> None:
        if settings["units"] and len(_stated(settings)) != len(MEASURED):
            raise Problem("bench.alicat_units")
        for name, unit in _stated(settings):
            check_unit(unit, MEASURED[name])

    def read(self) -> list[Reading]:
        self._columns = self._columns or tuple(_stated(self.settings) or self._layout())
        values = self.ask(self.settings["address"] + "\r", self._values)
        readings, problems = [], []
        for (name, unit), value in zip(self._columns, values, strict=False):
            if name in MEASURED:
                try:
                    found = reading(value, unit, MEASURED[name])
                    readings.append(found._replace(reference="absolute") if name == "Abs Press" else found)
                except Problem as problem:
                    problems.append(problem)
        if problems and not any("flow" in each.quantity for each in readings):
            raise problems[-1]
        return readings

    def serial_number(self) -> str:
        return self.ask(f"{self.settings['address']}??M*\r", matching(r".* Serial Number +(\S+)"), BRIEF)[1]

    def command(self, name: str) -> None:
        self.ask(self.settings["address"] + "V\r", self._values)

    def _layout(self) -> list[Column]:
        letter = self.settings["address"]
        self.tell(f"{letter}??D*\r")
        lines = list(self.link.lines(self.timeout, LISTING))
        if not lines:
            raise Unanswered("instrument.silent")
        row = matching(
            rf"{letter} +D([0-9]+) +[0-9]+ +([^* ].*?) +(?:s )?decimal +\S+(?: +[0-9]+ +[0-9]+ +(\S+))?.*"
        )
        rows = [found for found in map(row, lines) if found]
        columns = [Column(" ".join(found[2].split()), found[3] or "") for found in rows]
        in_order = [int(found[1]) for found in rows] == list(range(2, len(rows) + 2))  # no row was lost
        if not in_order or not any(name in MEASURED for name, _ in columns):
            raise Problem("instrument.no_unit", example="units=PSIA,C,LPM,SLPM")
        return columns

    def _values(self, line: str) -> list[str] | None:
        refuse(line, rejected=r"([A-Z] +)?\?")
        words = line.split()
        addressed = words[:1] == [self.settings["address"]]
        values = list(takewhile(matching(NUMBER), words[addressed:]))
        # A streamed frame has no letter, so only its length shows that it is whole.
        if len(values) < len(self._columns) or not (addressed or len(values) == len(self._columns)):
            return None
        if found := re.search(r"\b(?:([MVPT]OV|P2O|OPL)|ADC)\b", line):
            raise Problem("instrument.overload" if found[1] else "instrument.error", reply=found[0])
        return values


DRIVER = Alicat
