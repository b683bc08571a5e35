"""Serial ports and serial servers, through pyserial, with advice for each way in which they fail."""

import errno
import os
import re
import select
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import urlsplit

import serial

from calc.problem import Problem
from instruments.bench import LineSettings
from instruments.link import Port, Unplugged

if TYPE_CHECKING:
    from serial.tools.list_ports_common import ListPortInfo

if sys.platform == "win32":
    _PORT_ERRORS: tuple[type[Exception], ...] = (OSError, ValueError)
else:
    import termios

    _PORT_ERRORS = (OSError, ValueError, termios.error)  # termios.error is not an OSError.

SCHEMES = ("socket", "rfc2217")
GATHER_SECONDS = 0.008  # Waiting after the first byte avoids reading a slow line byte by byte.
POLL_SECONDS = 0.05  # The fixed timeout of a port that does not work with `select`.
# Serial numbers that many adapters have: none, a CP2102's "0001", a row of digits, and a copied FT232R's.
COMMON_SERIALS = r"0*[0-9]{0,2}|0?12345\w*|A50285BI\w?"


class PortInfo(NamedTuple):
    """`usb` is the identity that tells this port from all others, whatever name it gets.

    That is a USB adapter's model and serial number, "0403:6001:A0000001". Without a serial number of its own,
    it is the model and the USB socket, "1A86:7523@1-2". A multi-port adapter adds the number of the
    port, "9710:7840@1-2#3".
    """

    port: str
    description: str
    usb: str
    other_identities: tuple[str, ...] = ()  # A bench file may hold one of these. Other ports may share them.


def list_ports() -> list[PortInfo]:
    """The computer's serial ports, USB adapters first. Nothing is opened or sent."""
    try:
        from serial.tools.list_ports import comports

        found = sorted(comports())
    except Exception as error:  # pyserial passes on whatever a faulty driver or registry entry causes.
        raise Unplugged("instrument.not_listed", reason=str(error) or repr(error)) from error
    listed = [_describe(each, found) for each in found]
    return sorted(listed, key=lambda each: not each.usb)


def _describe(port: "ListPortInfo", all_ports: "Sequence[ListPortInfo]") -> PortInfo:
    description = "" if port.description == "n/a" else port.description
    if port.vid is None or port.pid is None:
        return PortInfo(port.device, description, "")
    model = f"{port.vid:04X}:{port.pid:04X}"
    alike = [each for each in all_ports if (each.vid, each.pid) == (port.vid, port.pid)]
    by_socket = f"{model}@{port.location or port.device}"
    by_serial = f"{model}:{port.serial_number or ''}"
    # Linux gives every port of a one-interface adapter the same location, and numbers them in order.
    in_socket = [each.device for each in alike if port.location and each.location == port.location]
    twins = [each for each in alike if each.serial_number == port.serial_number]
    if len(in_socket) > 1:
        usb = f"{by_socket}#{in_socket.index(port.device) + 1}"
    else:
        usb = by_socket if len(twins) > 1 or _has_common_serial(by_serial) else by_serial
    return PortInfo(port.device, description, usb, (by_socket, by_serial))


def _has_common_serial(usb: str) -> bool:
    return bool(re.fullmatch(rf"\w{{4}}:\w{{4}}:(?:{COMMON_SERIALS})", usb, re.IGNORECASE))


def locate(port: str, usb: str, listed: list[PortInfo] | None = None) -> str:
    """The adapter's present port. Its old port is not tried, because another instrument may be on it now."""
    if not usb:
        return port
    matches = [
        each.port
        for each in (list_ports() if listed is None else listed)
        if usb.upper() in map(str.upper, (each.usb, *each.other_identities))
    ]
    if not matches:
        raise Unplugged("instrument.adapter_absent", usb=usb, port=port)
    if len(matches) > 1:
        raise Problem("instrument.adapter_ambiguous", usb=usb, ports=matches)
    # Release 1.0 saved such identities. Only the port's name then shows that it is the same adapter.
    if _has_common_serial(usb) and matches[0].casefold() != port.casefold():
        raise Problem("instrument.adapter_moved", usb=usb, port=port, found=matches[0])
    return matches[0]


def check_name(name: str) -> None:
    """Refuse a name that is neither a local port nor a serial server's address."""
    if "://" not in name and name.strip() and name.isprintable():
        return
    with suppress(ValueError):
        parts = urlsplit(name)
        if parts.scheme in SCHEMES and parts.hostname and parts.port:
            return
    raise Problem("instrument.port_name", port=name)


def open_port(name: str, line: LineSettings) -> Port:
    check_name(name)
    if re.fullmatch(r"/dev/(pts/|ttys)\d+", os.path.realpath(name)):
        line = line._replace(bits=8, parity="N")  # A pseudo-terminal may refuse a parity setting.
    is_rfc2217 = name.lower().startswith("rfc2217://")
    selectable = not is_rfc2217 and ("://" in name or sys.platform != "win32")
    try:
        device = serial.serial_for_url(
            r"\\.\COM0" if name.upper() == "COM0" else name,  # pyserial adds this prefix only above COM8.
            baudrate=line.baud,
            bytesize=line.bits,
            parity=line.parity,
            stopbits=line.stop,
            timeout=0 if selectable else POLL_SECONDS,
            write_timeout=None if is_rfc2217 else 1,
            exclusive=True,
            do_not_open=True,
        )
        device.dtr, device.rts = line.dtr, line.rts
        device.open()
    except (*_PORT_ERRORS, OverflowError, NotImplementedError) as error:
        raise explain_open_error(error, name, line) from error
    return _SerialPort(device, name, selectable)


def explain_open_error(error: Exception, port: str, line: LineSettings) -> Problem:
    """Windows translates its error messages, so only the error number in them is used."""
    if "://" in port:
        return Unplugged("instrument.server", port=port, reason=error.__context__ or error)
    found = re.search(r", (\d+)\)$", str(error)) if "None, " in str(error) else None
    windows_code = int(found[1]) if found else None
    posix_code = getattr(error, "errno", None)
    if windows_code == 31:
        return Problem("instrument.ch340", port=port)
    if windows_code in (5, 32) or posix_code in (errno.EBUSY, errno.EAGAIN):
        return Problem("instrument.port_busy", port=port)
    if posix_code in (errno.EACCES, errno.EPERM):
        return Problem("instrument.permission", port=port)
    if windows_code in (2, 3) or posix_code in (errno.ENOENT, errno.ENODEV, errno.ENXIO, errno.EIO):
        return Unplugged("instrument.port_absent", port=port)
    if windows_code == 87 or not isinstance(error, OSError):
        return Problem("instrument.line_refused", port=port, line=str(line))
    return Problem("instrument.port_failed", port=port, reason=error)


class _SerialPort:
    def __init__(self, device: serial.Serial, name: str, selectable: bool) -> None:
        self._device = device
        self._name = name
        self._selectable = selectable

    def read(self, timeout: float) -> bytes:
        try:
            if self._selectable:
                if not select.select([self._device], [], [], timeout)[0]:
                    return b""
                time.sleep(min(timeout, GATHER_SECONDS))
                return self._device.read(4096)
            first = self._device.read(1) if timeout else b""
            if first:
                time.sleep(GATHER_SECONDS)
            return first + self._device.read(self._device.in_waiting)
        except _PORT_ERRORS as error:
            raise Unplugged("instrument.unplugged", port=self._name) from error

    def write(self, data: bytes) -> None:
        try:
            self._device.write(data)
        except _PORT_ERRORS as error:
            raise Unplugged("instrument.unplugged", port=self._name) from error

    def close(self) -> None:
        with suppress(*_PORT_ERRORS):
            self._device.close()
