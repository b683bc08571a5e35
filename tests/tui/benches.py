"""Instruments on pseudo-terminals, and a bench file that names them."""

import sys
from contextlib import contextmanager

import pytest

from instruments.bench import Bench
from tests.instruments.servers import on_pty
from tui import bench_file

needs_pty = pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")

PRESSURE, SERIAL = b"255:R:MRMD:1\r\n", b"255:R:OCODE:1\r\n"


def manometer(kilopascals, serial="A123"):
    """An Additel's script. The instrument follows later changes to it."""
    return {
        PRESSURE: f"001:F:MRMD:{kilopascals}:KPA\0".encode(),
        SERIAL: f"001:F:OCODE:{serial}\0".encode(),
    }


def molbox(flow):
    return {b"FR\r\n": f"R   {flow}\r\n".encode(), b"*IDN?\r\n": b"DH INSTRUMENTS, MOLBOX RFM, 1, 1.0\r\n"}


@contextmanager
def plugged(link, script):
    """The port keeps its name from one plugging to the next, as an adapter's does."""
    with on_pty(script) as name:
        link.symlink_to(name)
        try:
            yield
        finally:
            link.unlink()


def set_up(*instruments, standards=()):
    bench_file.save(Bench(instruments, tuple(standards)))
