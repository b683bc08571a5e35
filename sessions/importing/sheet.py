"""A sheet of text cells, which is the same for every kind of file."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple, Self

from calc.problem import Place, Problem
from sessions.words import say

MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 25_000, 1_000, 2_000_000

_MEANS_EMPTY = frozenset(("/", "／", "\\", "n/a", "N/A", "NA", "无"))
_DASHES = "-–—－"
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u202a\u202c\u2060\x1a"))


class SheetCell(str):
    """A cell's text, with what a person sees besides it. Most cells are plain strings: see `marks`."""

    places: int | None = None  # the decimals that its format shows
    is_formula = False
    summarises: Literal["", "column", "row"] = ""  # It is the mean, sum or spread of cells in line with it.
    is_mean = False
    is_struck = False
    was = ""  # the part of its text that is struck through, if the rest stands
    is_hidden = False
    comment = ""
    height = width = 1  # of a merged cell
    is_copy = False  # It repeats a number that is merged over it.

    def copy(self) -> Self:
        other = type(self)(self)
        vars(other).update(vars(self), is_copy=True)
        return other


class NumberCell(SheetCell):
    """A workbook stored this as a number, so its point is a decimal point, whatever other cells use."""


class DateCell(SheetCell):
    """A date or a time of day. In some locales a spreadsheet turns "1.5" or "3-4" into one."""


class UncomputedCell(SheetCell):
    """A formula that was saved without its value."""


_UNMARKED = SheetCell()


def marks(cell: str) -> SheetCell:
    return cell if isinstance(cell, SheetCell) else _UNMARKED


class FormField(NamedTuple):
    """A label and its value, from outside the tables of readings."""

    key: str  # of sessions/words/old_form.py
    label: str
    text: str
    unit: str = ""  # from the label, or from a cell of its own
    line: int = 0
    position: int = 0  # the value's column, from 0
    sheet: str = ""
    standard: int = 0  # if it describes a standard: a number that all the fields of that one share

    @property
    def address(self) -> str:
        return cell_address(self.line, self.position)

    @property
    def with_unit(self) -> str:
        ends_in_number = self.text.rstrip(")）] ")[-1:].isdigit()
        return f"{self.text} {self.unit}" if self.unit and ends_in_number else self.text

    def __str__(self) -> str:
        return f"{self.label} {self.with_unit}".strip()


class FileRow(NamedTuple):
    line: int
    cells: Sequence[str]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return list(filter(None, self.cells))


class FileSheet(NamedTuple):
    name: str
    rows: Sequence[FileRow]  # without the blank ones
    separator: str = ""  # "" in a workbook
    original_lines: Sequence[int] = ()  # in a transposed sheet: each column's line in the file
    fields: Sequence[FormField] = ()  # They have been taken out of the rows.
    is_hidden: bool = False
    whole: Sequence[FileRow] = ()  # in a transposed part of a sheet: all the rows of that sheet

    def transposed(self) -> "FileSheet":
        width = max(len(row.cells) for row in self.rows)
        across = [_repeat_across(row, width) for row in self.rows]
        rows = (FileRow(i + 1, [cells[i] for cells in across]) for i in range(width))
        kept = [row for row in rows if any(cell and not marks(cell).is_copy for cell in row.cells)]
        return self._replace(rows=kept, separator="", original_lines=[row.line for row in self.rows])

    def other_rows(self, lines: range) -> list[FileRow]:
        """The file's rows outside these lines."""
        return [row for row in self.whole or self.rows if row.line not in lines]

    def in_file(self, line: int, index: int) -> tuple[int, int]:
        """A cell's line and column in the file, even if the sheet was transposed."""
        return (self.original_lines[index], line - 1) if self.original_lines else (line, index)

    def place(self, line: int, index: int, heading: str) -> Place:
        line, index = self.in_file(line, index)
        return Place(line=line, column=column_name(index, heading))


def _repeat_across(row: FileRow, width: int) -> list[str]:
    """A number that is merged over several columns belongs to each of them."""
    cells = [row.cell(i) for i in range(width)]
    for i, cell in enumerate(row.cells):
        if isinstance(cell, NumberCell) and cell.width > 1:
            cells[i + 1 : i + cell.width] = [cell.copy()] * len(cells[i + 1 : i + cell.width])
    return cells


def half_of(cell: str, half: int) -> str:
    """One of the two readings in "5.0/5.2", with the cell's marks."""
    parts = cell.replace("／", "/").split("/", 1)
    text = SheetCell(clean_cell(parts[half - 1]) if half <= len(parts) else "")
    vars(text).update(vars(marks(cell)))
    return text


def cell_address(line: int, index: int) -> str:
    return f"{column_letters(index)}{line}"


def column_letters(index: int) -> str:
    """A for 0, and AA for 26."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def column_name(index: int, heading: str) -> str:
    code = "importing.column_headed" if heading else "importing.column"
    return say(code, letter=column_letters(index), heading=excerpt(heading))


def excerpt(text: str, longest: int = 48) -> str:
    text = " ".join(text[: 4 * longest].split())
    return text if len(text) <= longest else f"{text[: longest - 1]}…"


def first_few(items: list[str], most: int = 12) -> list[str]:
    return items if len(items) <= most else [*items[:most], "…"]


def clean_cell(cell: str) -> str:
    """Remove padding, and the marks that make a spreadsheet keep a number as text."""
    text = (cell if cell.isprintable() else cell.translate(_INVISIBLE)).strip()
    if text.startswith('="') and text.endswith('"'):
        text = text[2:-1]
    text = text.removeprefix("'")
    return "" if text in _MEANS_EMPTY or not text.strip(_DASHES) else text


def collect_rows(rows: Iterable[FileRow]) -> list[FileRow]:
    """Drop the blank rows, and refuse a sheet that is too large."""
    kept: list[FileRow] = []
    for row in rows:
        if any(row.cells[MOST_COLUMNS:]):
            raise Problem("importing.too_wide", most=MOST_COLUMNS).at(line=row.line)
        if any(row.cells):
            kept.append(FileRow(row.line, row.cells[:MOST_COLUMNS]))
        if len(kept) > MOST_ROWS:
            raise Problem("importing.too_long", most=MOST_ROWS)
    return kept
