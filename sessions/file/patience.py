"""Waiting for a virus scanner or an indexer, which on Windows holds a file for a moment after each change."""

import sys
import time
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

WAIT_SECONDS = 1.5
_PAUSE_SECONDS = 0.025
# A file that stays held is tried again by a timer. Those tries must not each hold up the keys.
_IMPATIENT_SECONDS = 5.0
_HELD_CODES = (5, 32, 33)  # access denied, sharing violation, lock violation

_impatient_until = 0.0


def is_held(error: OSError) -> bool:
    return getattr(error, "winerror", None) in _HELD_CODES


def patiently(operation: Callable[[], T]) -> T:
    """Do it, and try again for a while if another program may be holding the file."""
    global _impatient_until
    started = time.monotonic()
    while True:
        try:
            return operation()
        except PermissionError as error:
            # `open` drops Windows' own code, so there any refusal may be a passing one.
            if not (is_held(error) or sys.platform == "win32"):
                raise
            if started < _impatient_until or time.monotonic() > started + WAIT_SECONDS:
                _impatient_until = time.monotonic() + _IMPATIENT_SECONDS
                raise
        time.sleep(_PAUSE_SECONDS)
