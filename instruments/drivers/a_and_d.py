"""A&D balances: the standard format."""

from typing import ClassVar

from instruments.drivers.base import UNIT, Driver, matching, refuse
from instruments.link import Framing
from instruments.reading import Reading, reading


def parse(line: str) -> list[Reading] | None:
    line = line.lstrip("\x06")  # the acknowledgement of a tare
    # The header comes first: the text of an overload is a valid number.
    refuse(line, overload="OL,.*", busy="EC, *E(02|11)", error="EC,.*", counting="QT,.*")
    if found := matching(rf"(ST|US),([+-][0-9.]{{8,9}}) *({UNIT})")(line):
        return [reading(found[2], found[3], "mass", stable=found[1] == "ST")]
    return None


class AAndD(Driver):
    framing = Framing(headed=True)
    identity = ("?SN\r\n", r"SN, *(\S+)")
    commands: ClassVar = {"zero": "Z\r\n", "tare": "T\r\n"}

    def read(self) -> list[Reading]:
        return self.ask("Q\r\n", parse)


DRIVER = AAndD
