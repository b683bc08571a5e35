"""Finds the session files of a folder that mention a digest, without reading them as sessions."""

import os
import re
import time
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from calc.problem import Problem
from sessions.file.storage import decode, read_session_bytes, real_path

_DIGEST = re.compile(rb"[\"']([0-9a-f]{64})[\"']")
_SETTLED_SECONDS = 2  # Some shares round times to two seconds, so a newer change may go unnoticed.
_LISTING_SECONDS = 5  # FAT does not note when a folder changes, so a listing is never trusted for long.


class _Listed(NamedTuple):
    path: str
    modified: float
    size: int


def digests_in(path: Path) -> frozenset[str]:
    """Every SHA-256 that a file mentions. Raises `Problem`."""
    raw = read_session_bytes(path)
    if b"\0" in raw:  # UTF-16
        raw = decode(raw).encode("utf-8")
    return frozenset(found.decode("ascii") for found in _DIGEST.findall(raw))


def files_with(folder: Path, sha256: str, since: float = 0) -> list[Path]:
    """Files that were last changed before `since` are not opened.

    What is read is remembered, so that going through a whole folder reads each file only once.
    """
    found = []
    for file in _listing(real_path(folder)):
        if file.modified >= since:
            try:
                digests = _remembered(file) if _is_settled(file.modified) else digests_in(Path(file.path))
            except Problem:
                continue
            if sha256 in digests:
                found.append(folder / os.path.basename(file.path))
    return sorted(found)


@lru_cache(maxsize=100_000)
def _remembered(file: _Listed) -> frozenset[str]:
    return digests_in(Path(file.path))


def _is_settled(modified: float) -> bool:
    return abs(time.time() - modified) > _SETTLED_SECONDS


def _listing(folder: Path) -> list[_Listed]:
    try:
        modified = folder.stat().st_mtime
        if _is_settled(modified):
            return _recent_listing(folder, modified, time.monotonic() // _LISTING_SECONDS)
        return _read_listing(folder)
    except OSError:
        return []


@lru_cache(maxsize=2)
def _recent_listing(folder: Path, modified: float, period: float) -> list[_Listed]:
    """The last two arguments only make the remembered listing expire."""
    return _read_listing(folder)


def _read_listing(folder: Path) -> list[_Listed]:
    files = []
    with os.scandir(folder) as entries:
        for entry in entries:
            if entry.name.lower().endswith(".toml") and not entry.name.startswith((".", "~$")):
                with suppress(OSError):
                    status = entry.stat()
                    files.append(_Listed(entry.path, status.st_mtime, status.st_size))
    return files
