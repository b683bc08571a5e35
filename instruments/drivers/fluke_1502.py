"""Fluke / Hart 1502A and 1504 thermometers, which may echo and may stream."""

from instruments.drivers.base import IDN, NUMBER, UNIT, Driver, matching, refuse
from instruments.link import Framing
from instruments.reading import Reading, reading


def parse(line: str) -> list[Reading] | None:
    if found := matching(rf"[tT]: *({NUMBER}) *({UNIT})(?: +[0-9]+:[0-9]+:[0-9]+)?")(line):
        return [reading(found[1], found[2], "temperature")]
    refuse(line, no_value="[tT]:[^0-9]*")
    return None


class Fluke1502(Driver):
    framing = Framing(headed=True)
    identity = ("*IDN?\r", IDN)

    def read(self) -> list[Reading]:
        return self.ask("T\r", parse)


DRIVER = Fluke1502
