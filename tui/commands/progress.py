"""A progress bar on standard error, for a terminal only."""

import sys
import time
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, TypeVar

from calc.problem import Problem
from tui.commands import complain

if TYPE_CHECKING:
    from sessions.archive.index import Entry, Index

Item = TypeVar("Item")

_PATIENCE = 0.3  # seconds before a bar is worth drawing
_REDRAW = 0.1
_WIDTH = 30
_drawn = 0  # characters of the bar now on the screen


def progress(items: Iterable[Item], total: int) -> Iterator[Item]:
    """The items. Where standard output is the same terminal, the bar is wiped before each is handed over."""
    if total < 2 or not sys.stderr.isatty():
        yield from items
        return
    shares_screen = sys.stdout.isatty()
    next_draw = time.monotonic() + _PATIENCE
    try:
        for done, item in enumerate(items, 1):
            if shares_screen:
                wipe()
            yield item
            if (now := time.monotonic()) >= next_draw:
                _draw(min(done, total), total)
                next_draw = now if shares_screen else now + _REDRAW
    finally:
        wipe()


def with_progress(items: Iterable[Item], counted: Iterable[object]) -> Iterator[Item]:
    """The same, where finding the total costs a walk that only a terminal is worth."""
    return progress(items, sum(1 for _ in counted) if sys.stderr.isatty() else 0)


def run_through(index: "Index") -> "list[Entry]":
    """Bring an index up to date."""
    reading = index.refresh(every_core=True)
    next(reading, None)  # after which it knows how many files are left
    for _ in progress(reading, index.waiting):
        pass
    return index.entries


def warn(problem: Problem) -> None:
    """`complain`, on a line of its own."""
    wipe()
    complain(problem)


def _draw(done: int, total: int) -> None:
    global _drawn
    bar = f"[{'#' * (_WIDTH * done // total):-<{_WIDTH}}] {done}/{total}"
    _drawn = len(bar)
    print(f"\r{bar}", end="", file=sys.stderr, flush=True)


def wipe() -> None:
    """Clear the bar before a message. Spaces do it, since an old Windows console knows no escape codes."""
    global _drawn
    if _drawn:
        print(f"\r{' ' * _drawn}\r", end="", file=sys.stderr, flush=True)
        _drawn = 0
