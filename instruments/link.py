"""Requests and whole replies over any port: no echo, no half line, nothing left from before."""

import re
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from math import inf
from typing import NamedTuple, Protocol, TypeVar

from calc.problem import Problem

T = TypeVar("T")

SLICE = 0.2  # s: the longest wait in which a stop is not noticed
LISTEN = 0.1  # s of listening to a port just opened, which may be in the middle of a line
LONGEST = 2048  # bytes in a reply
BETWEEN_LINES = b"> \0\x06"  # prompts, padding and acknowledgements


class Port(Protocol):
    """Bytes in and out. A port that has gone raises `Unplugged`."""

    def read(self, timeout: float) -> bytes:
        """What has arrived, waiting up to `timeout` seconds for something."""

    def write(self, data: bytes) -> None: ...

    def close(self) -> None: ...


class Unplugged(Problem):
    """The port is not there, or has gone."""


class Unanswered(Problem):
    """No whole reply came in time, so it may yet come."""


class Stopped(Exception):
    """The link's owner has asked for a stop."""


class Traffic(NamedTuple):
    """Bytes as they crossed the line."""

    monotonic: float
    sent: bool
    data: bytes


class Framing(NamedTuple):
    """How a text protocol marks its lines."""

    ends: bytes = b"\r\n"
    headed: bool = False  # a line starts with a mark, so its tail cannot pass for a whole one
    grace: float = 1.0  # s of silence after which bytes that were no reply are given up on


def shown(data: bytes) -> str:
    r"""Bytes for people: text with \r and \n spelt out, or hex where it is not text."""
    if re.fullmatch(rb"[ -~\r\n\t\x1b\xb0]*\0?", data):
        return data.decode("latin-1").encode("unicode_escape").decode("ascii")
    return data.hex(" ").upper()


class Link:
    """One open port, used by one thread."""

    def __init__(
        self, port: Port, stop: threading.Event | None = None, watch: Callable[[Traffic], None] | None = None
    ) -> None:
        self.deadline = inf  # no wait passes this time of the monotonic clock
        self.watch = watch
        self.lines_heard = 0
        self._port = port
        self._stop = stop or threading.Event()
        self._lines: deque[bytes] = deque()
        self._partial = b""
        self._torn = False  # the line now arriving has lost its beginning
        self._request = b""
        self._listened = False

    def send(self, request: bytes, framing: Framing) -> None:
        """Forget whatever came before, then send."""
        self.settle(0 if self._listened else LISTEN, LISTEN, framing)
        self._torn = not framing.headed and (self._torn or bool(self._partial.strip(BETWEEN_LINES)))
        self._partial = b""
        self._request = request
        self._port.write(request)
        self._note(True, request)

    def settle(self, quiet: float, longest: float, framing: Framing) -> None:
        """Discard what arrives until `quiet` seconds pass in silence, or `longest` in all."""
        self._listened = True
        end = time.monotonic() + longest
        while data := self._receive(time.monotonic() + quiet):
            self._split(data, framing)
            if time.monotonic() > end:
                break
        self._lines.clear()

    def join_stream(self, silence: float) -> None:
        """Begin to follow a stream, whose first line is whole only if it follows `silence` seconds."""
        if not self._listened:
            self._listened = True
            self._partial = self._receive(time.monotonic() + silence)
            self._torn = bool(self._partial)

    def reply(self, parse: Callable[[str], T | None], timeout: float, framing: Framing) -> T:
        """The first line that `parse` accepts. It returns None for a line that is not the reply."""
        other = ""
        for line in self.lines(timeout, framing):
            if (found := parse(line)) is not None:
                return found
            other = line
        if unended := self._partial.strip(BETWEEN_LINES):
            self._partial, self._torn = b"", not framing.headed  # or it would run into the next line
            raise Unanswered("instrument.unended", reply=shown(unended[:40]))
        if other:
            raise Problem("instrument.garbled", reply=shown(other.encode("latin-1")[:60]))
        raise Unanswered("instrument.silent")

    def lines(self, timeout: float, framing: Framing) -> Iterator[str]:
        """Whole lines, until the timeout or until the instrument has spoken and fallen silent."""
        end = until = min(time.monotonic() + timeout, self.deadline)
        echo = self._request.strip(framing.ends + BETWEEN_LINES)
        data, spoke = b"", False
        while True:
            self._split(data, framing)
            while self._lines:
                line = self._lines.popleft()
                if line.strip(BETWEEN_LINES) not in (b"", echo):
                    spoke = True
                    self.lines_heard += 1
                    yield line.decode("latin-1")
            if data:
                begun = spoke or self._partial.strip(BETWEEN_LINES)
                until = min(end, time.monotonic() + framing.grace) if begun else end
            if time.monotonic() > end or not (data := self._receive(until)):
                return

    def exchange(self, request: bytes, find: Callable[[bytes], T | None], timeout: float) -> T:
        """Send a binary request, and gather bytes until `find` sees its reply among them."""
        framing = Framing(headed=True)
        self.send(request, framing)
        end = until = min(time.monotonic() + timeout, self.deadline)
        heard = reply = b""
        while len(heard) < LONGEST and time.monotonic() < end and (data := self._receive(until)):
            heard += data
            if request.startswith(heard):  # so far, an RS-485 adapter's echo
                continue
            reply = heard.removeprefix(request)
            if (found := find(reply)) is not None:
                return found
            until = min(end, time.monotonic() + framing.grace)
        if reply:
            raise Problem("instrument.checksum", reply=reply[:20].hex(" ").upper())
        raise Unanswered("instrument.silent")

    def _split(self, data: bytes, framing: Framing) -> None:
        text = data.translate(None, b"\x11\x13\x0c")  # XON, XOFF and a printer's form feed
        *whole, self._partial = re.split(b"[" + framing.ends + b"]", self._partial + text)
        if whole and self._torn:
            whole, self._torn = whole[1:], False
        self._lines.extend(line for line in whole if len(line) <= LONGEST)
        if len(self._partial) > LONGEST:
            self._partial, self._torn = self._partial[-LONGEST:], True

    def _receive(self, until: float) -> bytes:
        until = min(until, self.deadline)
        while not self._stop.is_set():
            left = max(0.0, until - time.monotonic())
            if data := self._port.read(min(left, SLICE)):
                self._note(False, data)
                return data
            if not left:
                return b""
        raise Stopped

    def _note(self, sent: bool, data: bytes) -> None:
        if self.watch:
            self.watch(Traffic(time.monotonic(), sent, data))
