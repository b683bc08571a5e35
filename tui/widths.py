"""Whether lines and symbols can be drawn here, or ASCII must stand in for them."""

import codecs
import os
import sys
from contextlib import suppress

from calc.problem import Problem
from sessions import settings

# Each row is ten cells wide if the terminal measures characters as we do.
TEST_ROWS = ("0123456789", "流量计校准", "°±×³≤°±×³≤", "─│┌┐●▁▄█→·")
_EAST_ASIAN_CODE_PAGES = (932, 936, 949, 950)


def encoding() -> str:
    return codecs.lookup(getattr(sys.__stdout__, "encoding", None) or "utf-8").name


def has_symbols() -> bool:
    """A legacy encoding has no ³ and draws lines double width; the Linux console has few symbols."""
    return encoding() == "utf-8" and os.environ.get("TERM") not in ("linux", "vt100", "vt220", "dumb")


def needs_ascii() -> bool:
    """The setting `ascii` holds the answer to the width test. Without it, the console is judged."""
    if not has_symbols():
        return True
    with suppress(Problem):  # Whatever needs the other settings reports a fault in them.
        if stated := settings.load()["ascii"]:
            return settings.is_on(stated)
    return _draws_symbols_wide()


def _draws_symbols_wide() -> bool:
    """Python reports UTF-8 for every Windows console, but the font goes with the code page."""
    if sys.platform == "win32" and "WT_SESSION" not in os.environ:  # Windows Terminal has its own font.
        from tui.windows import console

        return console.code_page() in _EAST_ASIAN_CODE_PAGES
    return False
