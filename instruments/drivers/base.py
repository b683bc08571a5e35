"""What every driver has. A driver knows its protocol, and nothing of ports, threads or retries."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import ClassVar, TypeVar

from calc.problem import Problem
from instruments.link import Framing, Link
from instruments.reading import Reading, read_unit

T = TypeVar("T")

NUMBER = r"(?:[+-] *)?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
SCIENTIFIC = NUMBER + r"(?:[eE][+-]?[0-9]+)?"
UNIT = r"[^ 0-9.,:/?+-][^ :?]*"
IDN = r"(?:\*IDN )?[^,]*[A-Za-z][^,]*,[^,]+, *([^,]*[^, ]) *,[^,]+"  # maker, model, serial, firmware
BRIEF = 1.0  # s to wait for a reply that an instrument need not give


class Driver(ABC):
    framing: ClassVar[Framing] = Framing()
    identity: ClassVar[tuple[str, str] | None] = None  # the query, and a pattern around the serial number
    commands: ClassVar[Mapping[str, str]] = {}  # what zeroes or tares
    timeout = 2.0  # s
    streams = False  # the instrument is never asked

    def __init__(self, link: Link, settings: Mapping[str, str]) -> None:
        self.link = link
        self.settings = settings

    @classmethod  # noqa: B027 (most drivers have nothing to check)
    def check(cls, settings: Mapping[str, str]) -> None:
        """Refuse free-text settings that cannot work, before any port is opened."""

    @abstractmethod
    def read(self) -> list[Reading]:
        """One reply's readings, or a Problem. Sends only queries."""

    def serial_number(self) -> str:
        """What the instrument says it is; "" or a Problem if it does not say."""
        if not self.identity:
            return ""
        query, pattern = self.identity
        return self.ask(query, matching(pattern), BRIEF)[1]

    def command(self, name: str) -> None:
        """Zero or tare. Most instruments do not answer."""
        self.tell(self.commands[name])

    def tell(self, request: str) -> None:
        self.link.send(request.encode("latin-1"), self.framing)

    def hear(self, parse: Callable[[str], T | None], timeout: float | None = None) -> T:
        return self.link.reply(parse, timeout or self.timeout, self.framing)

    def ask(self, request: str, parse: Callable[[str], T | None], timeout: float | None = None) -> T:
        self.tell(request)
        return self.hear(parse, timeout)


def matching(pattern: str) -> Callable[[str], re.Match[str] | None]:
    """A parser of lines that are wholly `pattern`, whatever their padding."""
    return lambda line: re.fullmatch(pattern, line.strip(" "))


def refuse(line: str, **faults: str) -> None:
    """Raise the Problem "instrument.<name>" whose pattern is the whole line, if there is one."""
    for name, pattern in faults.items():
        if matching(pattern)(line):
            raise Problem(f"instrument.{name}", reply=" ".join(line.split()))


def check_unit(spelling: str, *quantities: str) -> None:
    """A unit that the user has set must be one that we know."""
    try:
        read_unit(spelling, *quantities)
    except Problem as problem:
        raise Problem("value.unit_unknown", text=spelling) from problem


def crc16(data: bytes) -> int:
    """Modbus's CRC, which Keller uses too."""
    crc = 0xFFFF
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = (crc >> 1) ^ 0xA001 if crc & 1 else crc >> 1
    return crc


def find_frame(heard: bytes, sizes: Mapping[bytes, int], sealed: Callable[[bytes], bytes]) -> bytes | None:
    """The first frame that starts with a key of `sizes`, has that length, and bears the right CRC."""
    for start in range(len(heard)):
        for head, size in sizes.items():
            frame = heard[start : start + size]
            if frame.startswith(head) and len(frame) == size and sealed(frame[:-2]) == frame:
                return frame
    return None
