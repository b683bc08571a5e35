"""TSI 4000, 5200 and 5300 flow meters."""

import re

from instruments.drivers.base import NUMBER, Driver, matching, refuse
from instruments.reading import Reading, reading

FLOW_UNITS = {"S": "SLPM", "V": "L/min"}


class Tsi(Driver):
    identity = ("SN\r", r"([0-9][0-9A-Z]{5,})")

    def read(self) -> list[Reading]:
        # Standard or volumetric can be changed at the meter at any time, and the data do not say which.
        basis = self._query("RU\r", "[SV]")[0]
        flow, temperature, pressure = self._query("DAFTP0001\r", ", *".join([f"({NUMBER})"] * 3)).groups()
        return [
            reading(flow, FLOW_UNITS[basis]),
            reading(temperature, "degC"),
            reading(pressure, "kPa")._replace(reference="absolute"),
        ]

    def _query(self, request: str, pattern: str) -> re.Match[str]:
        def accepted(line: str) -> re.Match[str] | None:
            refuse(line, error="ERR *[0-9]+")
            return matching("OK")(line)

        self.ask(request, accepted)
        return self.hear(matching(pattern))


DRIVER = Tsi
