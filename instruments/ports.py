"""Serial ports and serial servers, through pyserial, with advice for each way in which they fail."""

import errno
import os
import re
import select
import sys
import time
from collections import Counter
from contextlib import suppress
from typing import NamedTuple
from urllib.parse import urlsplit

import serial

from calc.problem import Problem
from instruments.bench import Line
from instruments.link import Port, Unplugged

if sys.platform == "win32":
    _FAILURES: tuple[type[Exception], ...] = (OSError, ValueError)
else:
    import termios

    _FAILURES = (OSError, ValueError, termios.error)  # termios.error is not an OSError

SCHEMES = ("socket", "rfc2217")
GATHER = 0.008  # s for more bytes to follow the first, so that a slow line is not read byte by byte
TICK = 0.05  # s: the fixed timeout of a port that cannot be waited on with select


class PortInfo(NamedTuple):
    port: str
    description: str
    usb: str  # "0403:6001:A50285BI", or "1A86:7523@1-2" by its socket; "" if it is not USB
    socket: str = ""  # the identity by socket, whether or not the adapter has a serial number


def list_ports() -> list[PortInfo]:
    """The computer's serial ports, USB adapters first. Nothing is opened or sent."""
    from serial.tools.list_ports import comports

    found = sorted(comports())
    twins = Counter((each.vid, each.pid, each.serial_number) for each in found)
    listed = []
    for each in found:
        usb = socket = ""
        if each.vid is not None and each.pid is not None:
            model = f"{each.vid:04X}:{each.pid:04X}"
            socket = f"{model}@{each.location or each.device}"
            unique = each.serial_number and twins[each.vid, each.pid, each.serial_number] == 1
            usb = f"{model}:{each.serial_number}" if unique else socket
        listed.append(
            PortInfo(each.device, "" if each.description == "n/a" else each.description, usb, socket)
        )
    return sorted(listed, key=lambda each: not each.usb)


def locate(port: str, usb: str) -> str:
    """Where an adapter is now. Its old name is not tried: another instrument may have taken it."""
    if not usb:
        return port
    for each in list_ports():
        if usb.upper() in (each.usb.upper(), each.socket.upper()):
            return each.port
    raise Unplugged("instrument.adapter_absent", usb=usb, port=port)


def check_name(name: str) -> None:
    """Refuse what can be neither a local port nor a serial server's address."""
    if "://" not in name and name.strip() and name.isprintable():
        return
    with suppress(ValueError):
        parts = urlsplit(name)
        if parts.scheme in SCHEMES and parts.hostname and parts.port:
            return
    raise Problem("instrument.port_name", port=name)


def open_port(name: str, line: Line) -> Port:
    check_name(name)
    if re.fullmatch(r"/dev/(pts/|ttys)\d+", os.path.realpath(name)):
        line = line._replace(bits=8, parity="N")  # a pseudo-terminal has no parity, and may refuse it
    negotiated = name.lower().startswith("rfc2217://")
    selectable = not negotiated and ("://" in name or sys.platform != "win32")
    try:
        device = serial.serial_for_url(
            r"\\.\COM0" if name.upper() == "COM0" else name,  # pyserial adds the prefix only above COM8
            baudrate=line.baud,
            bytesize=line.bits,
            parity=line.parity,
            stopbits=line.stop,
            timeout=0 if selectable else TICK,
            write_timeout=None if negotiated else 1,
            exclusive=True,
            do_not_open=True,
        )
        device.dtr, device.rts = line.dtr, line.rts
        device.open()
    except (*_FAILURES, OverflowError, NotImplementedError) as error:
        raise advice(error, name, line) from error
    return _SerialPort(device, name, selectable)


def advice(error: Exception, port: str, line: Line) -> Problem:
    """Why a port did not open. Windows' own text is localised, so its error number decides."""
    if "://" in port:
        return Unplugged("instrument.server", port=port, reason=error.__context__ or error)
    windows = re.search(r", (\d+)\)$", str(error)) if "None, " in str(error) else None
    code = int(windows[1]) if windows else None
    posix = getattr(error, "errno", None)
    if code == 31:
        return Problem("instrument.ch340", port=port)
    if code in (5, 32) or posix in (errno.EBUSY, errno.EAGAIN):
        return Problem("instrument.port_busy", port=port)
    if posix in (errno.EACCES, errno.EPERM):
        return Problem("instrument.permission", port=port)
    if code in (2, 3) or posix in (errno.ENOENT, errno.ENODEV, errno.ENXIO, errno.EIO):
        return Unplugged("instrument.port_absent", port=port)
    if code == 87 or not isinstance(error, OSError):
        return Problem("instrument.line_refused", port=port, line=str(line))
    return Problem("instrument.port_failed", port=port, reason=error)


class _SerialPort:
    def __init__(self, device: serial.Serial, name: str, selectable: bool) -> None:
        self._device = device
        self._name = name
        self._selectable = selectable

    def read(self, timeout: float) -> bytes:
        try:
            return self._select(timeout) if self._selectable else self._poll(timeout)
        except _FAILURES as error:
            raise Unplugged("instrument.unplugged", port=self._name) from error

    def _select(self, timeout: float) -> bytes:
        if not select.select([self._device], [], [], timeout)[0]:
            return b""
        time.sleep(min(timeout, GATHER))
        return self._device.read(4096)

    def _poll(self, timeout: float) -> bytes:
        first = self._device.read(1) if timeout else b""
        if first:
            time.sleep(GATHER)
        return first + self._device.read(self._device.in_waiting)

    def write(self, data: bytes) -> None:
        try:
            self._device.write(data)
        except _FAILURES as error:
            raise Unplugged("instrument.unplugged", port=self._name) from error

    def close(self) -> None:
        with suppress(*_FAILURES):
            self._device.close()
