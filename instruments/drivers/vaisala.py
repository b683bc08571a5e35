"""Vaisala PTU300, PTB330 and HMT330: `name= value unit` pairs, in whatever order the owner has set."""

import re

from calc.problem import Problem
from instruments.drivers.base import NUMBER, UNIT, Driver, matching
from instruments.reading import Reading, reading

NAMES = {"P": "pressure", "T": "temperature", "RH": "humidity"}


def parse(line: str) -> list[Reading] | None:
    _, *pieces = re.split(r"(?:^|[ ,;]+)([A-Za-z][A-Za-z0-9]*) *=", line.replace("\t", " ").lstrip("> "))
    pairs = list(zip(map(str.upper, pieces[::2]), pieces[1::2], strict=True))
    fields = dict(pairs)
    if len(fields) < len(pairs):
        return None  # two lines run together
    if "P" not in fields and "P1" in fields:  # P is the mean of the transducers P1 and P2
        fields["P"] = fields["P1"]
    readings, problems = [], []
    for name, quantity in NAMES.items():
        if name in fields:
            try:
                readings.append(_field(fields[name], quantity))
            except Problem as problem:  # one failed sensor does not spoil the others
                problems.append(problem)
    if problems and not readings:
        raise problems[0]
    return readings or None


def _field(text: str, quantity: str) -> Reading:
    found = matching(rf"({NUMBER}) *({UNIT})(?: .*)?")(text)
    if not found:  # asterisks, or no unit
        raise Problem("instrument.no_value", reply=text.strip())
    value = reading(found[1], found[2], quantity)
    return value._replace(reference="absolute") if quantity == "pressure" else value


class Vaisala(Driver):
    identity = ("?\r", r"Serial number *: *(\S+)")

    def read(self) -> list[Reading]:
        return self.ask("SEND\r", parse)


DRIVER = Vaisala
