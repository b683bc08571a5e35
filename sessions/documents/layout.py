"""How wide a table's columns are, and how large its type: the same in every format."""

import re
from functools import lru_cache
from typing import NamedTuple

from sessions.documents.model import Cell, Grid

PAGE_WIDTH = 493.0  # points between the margins of A4
TYPE_SIZE = 9.0
_PADDING = 0.8  # ems, both sides of a cell together
_LONGEST_WORD = 11.0  # ems: a longer word is broken
_ROOMY, _ROOMY_HEADING = 22.0, 8.0  # ems: more text than this wraps anyway
_WORD = re.compile(r"[^\s\u2e80-\uffff]+|[\u2e80-\uffff]{1,6}")


class Layout(NamedTuple):
    shares: tuple[float, ...]
    size: float  # points


@lru_cache(maxsize=4096)
def extent(text: str) -> float:
    """About how many ems a text takes on one line."""
    return sum(map(_advance, text))


def _advance(character: str) -> float:
    if character >= "\u2e80" or character in "%mMW−±∞":
        return 1.0
    return 0.33 if character in " .,:;'/()-fijlrtI" else 0.68 if character.isupper() else 0.59


def _needs(cell: Cell) -> tuple[float, float]:
    """The ems that it cannot do with less than, and those that it would like."""
    texts = [*cell.printed, *cell.was]
    if cell.style == "code":
        return (0.6 * max(map(len, texts), default=0),) * 2
    words = (word for text in texts for word in ([text] if cell.style == "number" else _WORD.findall(text)))
    least = max(map(extent, words), default=1)
    if cell.style != "number":
        least = min(least, _LONGEST_WORD)
    wanted = max(map(extent, cell.printed), default=1) + (extent(cell.was[-1]) + 0.6 if cell.was else 0)
    return least, max(least, min(wanted, _ROOMY_HEADING if cell.style == "head" else _ROOMY))


def layout(grid: Grid) -> Layout:
    """No number is ever broken: the type shrinks first. Spare room goes where it is wanted."""
    if grid.shares:
        return Layout(grid.shares, TYPE_SIZE)
    least, wanted = [1 + _PADDING] * grid.width, [1 + _PADDING] * grid.width
    for _, c, cell in grid.placed():
        if cell.columns == 1:
            low, high = _needs(cell)
            least[c], wanted[c] = max(least[c], low + _PADDING), max(wanted[c], high + _PADDING)
    cramped = (2 * sum(least) + sum(wanted)) / 3 > PAGE_WIDTH / TYPE_SIZE
    size = min(TYPE_SIZE - cramped, max(int(2 * PAGE_WIDTH / sum(least)) / 2, 2))
    room = PAGE_WIDTH / size
    if sum(wanted) <= room:
        widths = [width + (room - sum(wanted)) / grid.width for width in wanted]
    else:
        granted = max(room - sum(least), 0) / (sum(wanted) - sum(least) or 1)
        widths = [low + granted * (high - low) for low, high in zip(least, wanted, strict=True)]
    return Layout(tuple(width / sum(widths) for width in widths), size)
