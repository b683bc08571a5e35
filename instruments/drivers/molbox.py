"""Fluke / DHI molbox flow terminals."""

from instruments.drivers.base import IDN, SCIENTIFIC, UNIT, Driver, matching, refuse
from instruments.reading import Reading, reading


def parse(line: str) -> list[Reading] | None:
    # The third column flags the reading. Only "a", for averaging, leaves it valid.
    refuse(line, error="ERR.*", reynolds="N?R *r.*", busy="BUSY|N?R *b.*", no_value="(NR|R )[c-zA-Z].*")
    if found := matching(rf"(N?R) *a? +({SCIENTIFIC}) +({UNIT})")(line):
        return [reading(found[2], found[3], "standardised_flow", "flow", stable=found[1] == "R")]
    return None


class Molbox(Driver):
    identity = ("*IDN?\r\n", IDN)

    def read(self) -> list[Reading]:
        return self.ask("FR\r\n", parse)


DRIVER = Molbox
