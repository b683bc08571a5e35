"""`benchcal doctor`: the facts that are needed for remote support. It opens no port."""

import argparse
import os
import platform
import shutil
import sys
from collections.abc import Iterator
from importlib.metadata import PackageNotFoundError, version

from calc.problem import Problem
from instruments.ports import list_ports
from sessions import VERSION, settings
from sessions.words import explain, say
from tui import bench_file, widths
from tui.commands import DONE
from tui.reports.columns import printable

LIBRARIES = ("textual", "pyserial", "pint", "numpy", "typst", "python-docx", "openpyxl")


def configure(parser: argparse.ArgumentParser) -> None:
    """It takes no arguments."""


def run(args: argparse.Namespace) -> int:
    sections = (_program_lines, _terminal_lines, _width_test_lines, _port_lines, _file_lines)
    for name, lines in zip(("program", "terminal", "widths", "ports", "files"), sections, strict=True):
        print(say(f"doctor.{name}"))
        print(printable("".join(f"  {line}\n" for line in lines())))
    return DONE


def _program_lines() -> Iterator[str]:
    yield f"benchcal {VERSION}, Python {platform.python_version()}, {platform.platform()}"
    for name in LIBRARIES:
        try:
            yield f"{name} {version(name)}"
        except PackageNotFoundError:
            yield say("doctor.no_library", name=name)


def _terminal_lines() -> Iterator[str]:
    columns, rows = shutil.get_terminal_size((0, 0))
    if sys.stdout.isatty():
        large_enough = columns >= 80 and rows >= 24
        yield say("doctor.size" if large_enough else "doctor.small", columns=columns, rows=rows)
    else:
        yield say("doctor.piped")
    yield say("doctor.encoding", encoding=sys.stdout.encoding)
    if sys.platform == "win32" and sys.stdout.isatty():
        from tui.windows import console

        yield say("doctor.code_page", number=console.code_page())
        try:
            console.require_escape_codes()
        except Problem as problem:
            yield explain(problem)
    names = ("TERM", "COLORTERM", "NO_COLOR", "LANG", "LC_ALL", "TMUX", "SSH_TTY", "WT_SESSION")
    yield from (f"{name}={os.environ[name]}" for name in names if name in os.environ)
    if widths.needs_ascii():
        yield say("doctor.ascii")


def _width_test_lines() -> Iterator[str]:
    encoding = sys.stdout.encoding or "ascii"
    for row in widths.TEST_ROWS:
        sent = row.encode(encoding, "replace").decode(encoding)
        yield f"|{row}|" if sent == row else say("doctor.unsendable", encoding=encoding)
    yield say("doctor.bars")


def _port_lines() -> Iterator[str]:
    try:
        ports = list_ports()
    except Problem as problem:
        yield explain(problem)
        return
    for each in ports:
        # On Windows a port has no permissions. It is only free or busy.
        allowed = sys.platform == "win32" or os.access(each.port, os.R_OK | os.W_OK)
        access = say("doctor.allowed" if allowed else "doctor.denied")
        yield "  ".join(filter(None, (each.port, each.usb, access)))
    if not ports:
        yield say("instrument.no_ports")


def _file_lines() -> Iterator[str]:
    for path, load in ((settings.path(), settings.load), (bench_file.default_path(), bench_file.load)):
        try:
            load()
            state = say("doctor.sound" if path.exists() else "doctor.absent")
        except Problem as problem:
            problem.place = problem.place._replace(file="")
            state = explain(problem)
        yield f"{path}: {state}"
    folder = settings.folder()
    yield from (say("doctor.unsaved", file=path) for path in sorted(folder.glob("unsaved/*.toml")))
    yield from (say("doctor.crash", file=path) for path in sorted(folder.glob("crash-*.txt"))[-1:])
