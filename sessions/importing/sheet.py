"""A sheet of cells, all text, whatever kind of file it came from."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calc.problem import Place, Problem
from sessions.words import say

MOST_ROWS, MOST_COLUMNS = 25_000, 1_000

# What people write in a cell to say that it is empty.
_NOTHING = frozenset(("/", "／", "\\", "n/a", "N/A", "NA", "无"))
_DASHES = "-–—－"
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u202a\u202c\u2060\x1a"))


class Exact(str):
    """A workbook's own number: its point is a decimal point, whatever the other cells use."""


class Dated(str):
    """A date or a time of day, which is what a spreadsheet makes of "1.5" or "3-4" in some locales."""


class Uncomputed(str):
    """A formula that was saved without its value."""


class Row(NamedTuple):
    line: int
    cells: Sequence[str]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


class Sheet(NamedTuple):
    name: str
    rows: Sequence[Row]  # none is blank
    separator: str = ""  # "" in a workbook
    turned_from: Sequence[int] = ()  # when rows and columns are swapped: each column's line in the file

    def turned(self) -> "Sheet":
        """For a table whose headings run down its side."""
        width = max(len(row.cells) for row in self.rows)
        rows = (Row(i + 1, [row.cell(i) for row in self.rows]) for i in range(width))
        return Sheet(self.name, [row for row in rows if row.filled], "", [row.line for row in self.rows])

    def place(self, line: int, index: int, heading: str = "") -> Place:
        """Of a cell, as the file has it."""
        if self.turned_from:
            line, index = self.turned_from[index], line - 1
        return Place(line=line, column=column_name(index, heading))


def letters(index: int) -> str:
    """A column as a spreadsheet calls it: A for 0, AA for 26."""
    return (letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def column_name(index: int, heading: str) -> str:
    code = "importing.column_headed" if heading else "importing.column"
    return say(code, letter=letters(index), heading=excerpt(heading))


def excerpt(text: str, longest: int = 48) -> str:
    text = " ".join(text[: 4 * longest].split())
    return text if len(text) <= longest else f"{text[: longest - 1]}…"


def tidy(cell: str) -> str:
    """Without padding, and without the marks that make a spreadsheet keep a number as text."""
    text = (cell if cell.isprintable() else cell.translate(_INVISIBLE)).strip()
    if text.startswith('="') and text.endswith('"'):
        text = text[2:-1]
    text = text.removeprefix("'")
    return "" if text in _NOTHING or not text.strip(_DASHES) else text


def bounded(rows: Iterable[Row]) -> list[Row]:
    """The rows that hold something."""
    kept: list[Row] = []
    for row in rows:
        if any(row.cells[MOST_COLUMNS:]):
            raise Problem("importing.too_wide", most=MOST_COLUMNS).at(line=row.line)
        if any(row.cells):
            kept.append(Row(row.line, row.cells[:MOST_COLUMNS]))
        if len(kept) > MOST_ROWS:
            raise Problem("importing.too_long", most=MOST_ROWS)
    return kept
