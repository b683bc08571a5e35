"""Yudian AI indicators: AIBUS."""

import struct
from collections.abc import Mapping
from decimal import Decimal

from calc.problem import Problem
from instruments.drivers.base import Driver, check_unit
from instruments.reading import Reading, reading

READ, DECIMAL_POINT = 0x52, 0x0C  # every reply carries the measured value beside the parameter asked for
OVER_RANGE = 0x10
NO_DATA = (32767, -32768)


class Yudian(Driver):
    timeout = 0.5

    @classmethod
    def check(cls, settings: Mapping[str, str]) -> None:
        check_unit(settings["unit"], "temperature")

    def read(self) -> list[Reading]:
        address = int(self.settings["address"])

        def find(heard: bytes) -> bytes | None:
            if len(heard) != 10:  # a reply has no header, so it is not looked for among other bytes
                return None
            *words, check = struct.unpack("<5H", heard)
            return heard if (sum(words) + address) % 65536 == check else None

        call = 0x80 + address
        request = struct.pack(
            "<4B2H", call, call, READ, DECIMAL_POINT, 0, DECIMAL_POINT * 256 + READ + address
        )
        value, _, _, status, point, _ = struct.unpack(
            "<2h2B2H", self.link.exchange(request, find, self.timeout)
        )
        if status & OVER_RANGE or value in NO_DATA:
            raise Problem("instrument.overload", reply=f"PV {value}, status 0x{status:02X}")
        return [reading(Decimal(value).scaleb(-self._decimals(point)), self.settings["unit"], "temperature")]

    def _decimals(self, point: int) -> int:
        if self.settings["decimals"] != "auto":
            return int(self.settings["decimals"])
        tenths, places = divmod(point, 128)
        if tenths > 1 or places > 3:
            raise Problem("instrument.decimals", reply=point)
        return places + tenths


DRIVER = Yudian
