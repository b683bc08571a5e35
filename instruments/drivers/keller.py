"""Keller Series 30 transmitters: the Keller bus."""

from calc.problem import Problem
from instruments.drivers.base import Driver, crc16, find_frame
from instruments.reading import Reading, float32, reading

ANY_UNIT = 250
INITIALISE, SERIAL_NUMBER, READ_CHANNEL = 48, 69, 73
REPLY_SIZES = {INITIALISE: 10, SERIAL_NUMBER: 8, READ_CHANNEL: 9}
JUST_POWERED = 32
INVALID = 0x92  # status bits: starting up, or a fault in P1 or TOB1
CHANNELS = {"P1": (1, "bar"), "TOB1": (4, "degC")}


def sealed(frame: bytes) -> bytes:
    return frame + crc16(frame).to_bytes(2, "big")


class Keller(Driver):
    timeout = 0.5

    def read(self) -> list[Reading]:
        channel, unit = CHANNELS[self.settings["channel"]]
        data = self._call(READ_CHANNEL, channel)
        if data[4] & INVALID:
            raise Problem("instrument.error", reply=f"status 0x{data[4]:02X}")
        return [reading(float32(data[:4]), unit)]

    def serial_number(self) -> str:
        return str(int.from_bytes(self._call(SERIAL_NUMBER), "big"))

    def _call(self, function: int, *parameters: int) -> bytes:
        frame = self._exchange(function, *parameters)
        if frame[1] != function and frame[2] == JUST_POWERED:
            self._exchange(INITIALISE)
            frame = self._exchange(function, *parameters)
        if frame[1] != function:
            raise Problem("instrument.error", reply=f"exception {frame[2]}")
        return frame[2:-2]

    def _exchange(self, function: int, *parameters: int) -> bytes:
        address = int(self.settings["address"])

        def find(heard: bytes) -> bytes | None:
            senders = set(heard) if address == ANY_UNIT else {address}
            kinds = ((function, REPLY_SIZES[function]), (function | 0x80, 5))
            return find_frame(
                heard, {bytes([a, kind]): size for a in senders for kind, size in kinds}, sealed
            )

        return self.link.exchange(sealed(bytes([address, function, *parameters])), find, self.timeout)


DRIVER = Keller
