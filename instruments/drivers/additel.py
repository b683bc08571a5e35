"""Additel and ConST manometers: the colon protocol, whose replies end in NUL."""

import re

from calc.problem import Problem
from instruments.drivers.base import BRIEF, SCIENTIFIC, Driver, matching
from instruments.link import Framing
from instruments.reading import Reading, reading

ANY_UNIT = 255


class Additel(Driver):
    framing = Framing(b"\r\n\0", headed=True)

    def read(self) -> list[Reading]:
        data = self._request("R", "MRMD")
        found = matching(rf"({SCIENTIFIC}) *: *([^:]+):?")(data)
        if not found:
            raise Problem("instrument.no_value", reply=data)
        return [reading(found[1], found[2], "pressure")]

    def serial_number(self) -> str:
        return self._request("R", "OCODE", BRIEF)

    def command(self, name: str) -> None:
        self._request("W", "OZERO")

    def _request(self, access: str, command: str, timeout: float | None = None) -> str:
        address = int(self.settings["address"])

        def parse(line: str) -> str | None:
            # The address is digits, or one raw byte, which may have passed for a line end.
            found = re.fullmatch(rf"(?: *([0-9]{{1,3}})|(.?)):([FE]):{command}(?::(.*))?", line)
            if not found or address not in (ANY_UNIT, int(found[1]) if found[1] else ord(found[2] or "\0")):
                return None
            if found[3] == "E":
                raise Problem("instrument.error", reply=f"{command}:{found[4]}")
            return found[4] or ""

        return self.ask(f"{address:03}:{access}:{command}:1\r\n", parse, timeout)


DRIVER = Additel
