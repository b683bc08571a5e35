"""Certificate numbers from the laboratory's pattern, such as "LL{year}-{n:04}".

A number is taken by creating an empty file for it in a register. Only one computer can create a file, even
on a network share, so no lock is needed. The register is a hidden folder in the archive. Each computer also
keeps its own, so that it never repeats a number in another folder.
"""

import datetime
import os
import re
import string
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import NamedTuple

from calc.problem import Problem
from sessions import settings
from sessions.archive.walk import toml_files
from sessions.file.names import safe_name
from sessions.file.storage import absolute_path, create_empty, decode, make_folder, read_session_bytes
from sessions.file.values import fold

REGISTER = ".certificate-numbers"
EXAMPLE = "LL{year}-{n:04}"
_LONGEST_PATTERN = 60
_CLOCK_SLACK = 24 * 3600  # seconds by which two computers' clocks may differ
_STATED_NUMBER = r"""(?m)\bcertificate["']?[ \t]*=[ \t]*["']?([^"'#\n]+)"""


class Series(NamedTuple):
    """The numbers that a pattern gives on one day. They differ only in their counter."""

    before: str
    digits: int
    after: str

    def number(self, counter: int) -> str:
        return f"{self.before}{counter:0{self.digits}}{self.after}"

    def counter_of(self, number: str) -> int:
        """0 for a number of another series."""
        pattern = rf"{re.escape(fold(self.before))}\s*([0-9]{{1,9}})\s*{re.escape(fold(self.after))}"
        match = re.fullmatch(pattern, fold(number))
        return int(match[1]) if match else 0

    @property
    def folder_name(self) -> str:
        return safe_name(fold(f"{self.before}#{self.after}"))


def series_of(pattern: str, day: datetime.date) -> Series:
    """Raises `Problem` unless the pattern has {n} once, and no other field than the date's.

    >>> series_of("冀{yy}{month}-{n:03}号", datetime.date(2026, 6, 15)).number(7)
    '冀2606-007号'
    """
    dates = {"year": (day.year, 4), "yy": (day.year % 100, 2), "month": (day.month, 2), "day": (day.day, 2)}
    problem = Problem("job.pattern", text=pattern[:_LONGEST_PATTERN], example=EXAMPLE).at(key="numbering")
    try:
        parts = list(string.Formatter().parse(pattern.strip()))
    except ValueError:
        raise problem from None
    texts, digits = [""], 1
    for literal, field, spec, conversion in parts:
        texts[-1] += literal
        if field is None:
            continue
        width = re.fullmatch(r"(?:0?([1-9]))?d?", spec or "")
        if conversion or not width or field not in (*dates, "n"):
            raise problem
        if field == "n":
            texts.append("")
            digits = int(width[1] or 1)
        else:
            value, usual_width = dates[field]
            texts[-1] += f"{value:0{width[1] or usual_width}}"
    if len(texts) != 2 or len(pattern) > _LONGEST_PATTERN or not pattern.isprintable():
        raise problem
    return Series(texts[0], digits, texts[1])


@contextmanager
def next_number(folder: Path, day: datetime.date) -> Iterator[str]:
    """The number for a new session in `folder`, or "" if the laboratory has no pattern. Raises `Problem`.

    If the block raises a `Problem`, no session has the number, and it is given back.
    """
    stored = settings.load()
    if not stored["numbering"].strip():
        yield ""
        return
    try:
        series = series_of(stored["numbering"], day)
        archive = _archive(absolute_path(folder), stored["numbering_folder"])
        prefix = stored["numbering_prefix"].strip()
        if archive is None and not prefix:
            raise Problem("job.away", folder=stored["numbering_folder"])
    except Problem as problem:
        raise problem.at(file=str(settings.path())) from None
    if archive is None or (prefix and not stored["numbering_folder"]):
        series, archive = series._replace(before=prefix + series.before), None
    counter, claims = _claim(series, archive, folder)
    try:
        yield series.number(counter)
    except Problem:
        for claim in claims:
            with suppress(OSError):
                claim.unlink()
        raise


def make_register(archive: Path) -> None:
    """An archive that is still empty could not be told from a share that is not mounted."""
    make_folder(archive / REGISTER)


def _own_register() -> Path:
    return settings.folder() / "numbers"


def _archive(folder: Path, stated: str) -> Path | None:
    """The folder that holds the shared register. None if it cannot be reached now."""
    if not stated:
        return next((each for each in (folder, *folder.parents) if os.path.isdir(each / REGISTER)), folder)
    archive = settings.folder() / os.path.expanduser(stated)
    try:
        with os.scandir(archive) as listing:
            is_empty = next(listing, None) is None
    except OSError:
        return None
    # A share that is not mounted looks like an empty folder.
    return None if is_empty and os.path.isdir(_own_register()) else archive


def _claim(series: Series, archive: Path | None, folder: Path) -> tuple[int, list[Path]]:
    """The counter that was taken, and the files that say so."""
    registers = [_own_register() / series.folder_name]
    if archive:
        registers.insert(0, archive / REGISTER / series.folder_name)
    in_sessions = _highest_in_sessions(series, _files_to_search(registers[0], archive or folder, folder))
    for register in registers:
        make_folder(register)
    highest = max(in_sessions, *map(_highest_in_register, registers))
    counter = next(n for n in count(highest + 1) if create_empty(registers[0] / str(n)))
    for register in registers[1:]:
        create_empty(register / str(counter))
    return counter, [register / str(counter) for register in registers]


def _highest_in_register(register: Path) -> int:
    try:
        return max((int(name) for name in os.listdir(register) if re.fullmatch("[0-9]+", name)), default=0)
    except OSError:
        return 0


def _files_to_search(register: Path, archive: Path, folder: Path) -> Iterable[Path]:
    """A number may also have been typed, or copied in with a file.

    A series begins after the highest in the whole archive. That search is slow on a share, so afterwards
    only the files that have lately changed beside the new one are searched.
    """
    if not _highest_in_register(register):
        return toml_files([archive, folder])
    try:
        since = min(register.stat().st_mtime, time.time()) - _CLOCK_SLACK
        with os.scandir(folder) as listing:
            files = (each for each in listing if each.name.lower().endswith(".toml"))
            return [Path(each.path) for each in files if _changed_since(each, since)]
    except OSError:
        return []


def _changed_since(file: os.DirEntry[str], since: float) -> bool:
    """A copied file keeps its time of writing, but not its other time."""
    try:
        return max(file.stat().st_mtime, file.stat().st_ctime) > since
    except OSError:
        return False


def _highest_in_sessions(series: Series, files: Iterable[Path]) -> int:
    """The text is searched and not parsed, so that a damaged session keeps its number too."""
    highest = 0
    for path in files:
        with suppress(Problem):
            numbers = re.findall(_STATED_NUMBER, decode(read_session_bytes(path)))
            highest = max([highest, *map(series.counter_of, numbers)])
    return highest
