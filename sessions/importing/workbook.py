"""An xlsx workbook as sheets of text, each number with the digits that were typed."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import column_index_from_string

from calc.problem import Problem
from sessions.importing.numbers import is_number
from sessions.importing.sheet import Dated, Exact, Row, Sheet, Uncomputed, bounded, tidy

LARGEST_UNPACKED = 30 * 2**20
MOST_CELLS = 2_000_000  # counting those that are only formatted, and the gaps between

_MERGED = re.compile(rb"""mergeCell ref=["']([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})""")
_FORMULA = re.compile(rb"[<:]f[ >/]")
_LITERAL = re.compile(r'"[^"]*"|\\.|\[[^\]]*\]|[_*].')  # parts of a number format that are not digits
_TYPED = 12  # significant digits; more come from arithmetic


def read_workbook(raw: bytes) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
                raise Problem("importing.unpacked", megabytes=LARGEST_UNPACKED // 2**20)
            return [
                _sheet(raw, page, archive.read(page._worksheet_path))
                for page in _open(raw, values=True).worksheets
                if page.sheet_state == "visible"
            ]
    except Problem:
        raise
    except Exception as error:  # zipfile, the XML parser and openpyxl raise many kinds
        raise Problem("importing.not_workbook") from error


def _open(raw: bytes, values: bool) -> Any:
    # Read-only, since otherwise openpyxl makes an object for every cell of a merged range, however vast.
    return load_workbook(io.BytesIO(raw), read_only=True, data_only=values, keep_links=False)


def _sheet(raw: bytes, page: Any, xml: bytes) -> Sheet:
    formulas: dict[tuple[int, int], str] = {}
    if _FORMULA.search(xml):
        for line, cells in _cells(_open(raw, values=False)[page.title]):
            formulas |= {(line, i): Uncomputed("=") for i, cell in enumerate(cells) if cell.data_type == "f"}
    rows = bounded(
        Row(line, [_text(cell, formulas.get((line, i), "")) for i, cell in enumerate(cells)])
        for line, cells in _cells(page)
    )
    return Sheet(page.title, list(_unmerged(rows, xml)))


def _cells(page: Any) -> Iterator[tuple[int, Any]]:
    page.reset_dimensions()  # some programs state them wrongly
    count = 0
    for line, cells in enumerate(page.iter_rows(), 1):
        count += len(cells) or 1
        if count > MOST_CELLS:
            raise Problem("importing.too_many_cells", most=MOST_CELLS)
        if cells:
            yield line, cells


def _unmerged(rows: list[Row], xml: bytes) -> Iterator[Row]:
    """A number that is merged down several rows belongs to each of them."""
    last_line = {
        (int(top), column_index_from_string(column.decode()) - 1): int(bottom)
        for column, top, bottom in _MERGED.findall(xml)
    }
    carried: dict[int, tuple[int, str]] = {}
    for row in rows:
        carried = {i: held for i, held in carried.items() if held[0] >= row.line}
        width = max(len(row.cells), max(carried, default=0) + 1)
        yield Row(row.line, [carried[i][1] if i in carried else row.cell(i) for i in range(width)])
        for i, cell in enumerate(row.cells):
            if (row.line, i) in last_line and is_number(cell):
                carried[i] = last_line[row.line, i], cell


def _text(cell: Any, formula: str) -> str:
    value = cell.value
    if value is None:
        return "" if cell.data_type == "str" else formula  # a formula may well give ""
    if isinstance(value, str | bool):
        return tidy(str(value))
    shape = _LITERAL.sub("", cell.number_format or "").partition(";")[0]
    if isinstance(value, int | float):
        return _digits(value, shape)
    if isinstance(value, datetime.time) and not value.hour and "s.0" in shape:  # a stopwatch's mm:ss.00
        seconds = (60 * value.minute + value.second) + value.microsecond / 1e6
        return Exact(f"{_digits(seconds, shape)} s")
    return Dated(str(value).removesuffix(" 00:00:00"))


def _digits(value: float, shape: str) -> Exact:
    """The format restores the zeros that a float drops. It never rounds away a digit that was typed."""
    percent = "%" if "%" in shape else ""
    number = Decimal(f"{value:.15g}").scaleb(2 if percent else 0)
    if not number.is_finite() or abs(number.adjusted()) > 15:
        return Exact(f"{number}{percent}")
    decimals = None if "e" in shape.lower() else re.search(r"\.(0+)", shape)
    if decimals:
        shown = Decimal(f"{number:.{len(decimals[1])}f}")
        if shown == number or len(number.as_tuple().digits) > _TYPED:
            number = shown
    return Exact(f"{number:f}{percent}")
