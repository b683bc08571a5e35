"""Stage 1: reads an .xls workbook, or WPS's .et, which has the same form."""

import io
import struct
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import xlrd
from xlrd import formula

from calc.problem import Problem
from sessions.importing import stored_cells
from sessions.importing.sheet import FileSheet, SheetCell

_FORMULA, _SHARED_FORMULA, _START, _END = 0x0006, 0x04BC, 0x0809, 0x000A  # kinds of record
_BIFF_8 = 80  # Excel 97 and later
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


def read_old_workbook(content: bytes) -> list[FileSheet]:
    try:
        book = xlrd.open_workbook(
            file_contents=content,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            logfile=io.StringIO(),
        )
        sheets = (book.sheet_by_index(n) for n in range(book.nsheets))
        return [_read_sheet(book, sheet)._replace(is_hidden=bool(sheet.visibility)) for sheet in sheets]
    except Problem:
        raise
    except Exception as error:  # xlrd raises many kinds of error.
        has_password = _ENCRYPTED in content or "encrypted" in str(error)
        raise Problem("importing.password" if has_password else "importing.old_excel") from error


def _read_sheet(book: Any, sheet: Any) -> FileSheet:
    formulas = dict(_formulas(book, sheet.number))
    hidden_rows = {r for r, row in sheet.rowinfo_map.items() if row.hidden}
    hidden_columns = {c for c, column in sheet.colinfo_map.items() if column.hidden}
    cells = {}
    for r in range(sheet.nrows):
        for c, value in enumerate(sheet.row_values(r)):
            if value != "" and (cell := _cell(book, sheet, r, c, (r, c) in formulas)):
                cell.is_hidden = r in hidden_rows or c in hidden_columns
                if (r, c) in formulas:
                    stored_cells.note_formula(cell, *formulas[r, c])
                cell.comment = note.text if (note := sheet.cell_note_map.get((r, c))) else ""
                cells[r + 1, c] = cell
    merges = ((top + 1, left, bottom - top, right - left) for top, bottom, left, right in sheet.merged_cells)
    return stored_cells.build_sheet(sheet.name, cells, merges)


def _cell(book: Any, sheet: Any, r: int, c: int, is_formula: bool) -> SheetCell:
    kind, value, style = (
        sheet.cell_type(r, c),
        sheet.cell_value(r, c),
        book.xf_list[sheet.cell_xf_index(r, c)],
    )
    if kind == xlrd.XL_CELL_TEXT:
        fonts = [(0, style.font_index), *sheet.rich_text_runlist_map.get((r, c), ())]
        ends = [start for start, _ in fonts[1:]] + [len(value)]
        parts = [
            (value[start:end], _is_struck(book, font)) for (start, font), end in zip(fonts, ends, strict=True)
        ]
        return stored_cells.text_cell(parts)
    if kind in (xlrd.XL_CELL_ERROR, xlrd.XL_CELL_BOOLEAN):
        return SheetCell(
            xlrd.error_text_from_code.get(value, "#") if kind == xlrd.XL_CELL_ERROR else bool(value)
        )
    own = book.format_map.get(style.format_key)
    code = (own and own.format_str) or stored_cells.built_in_format(style.format_key)
    cell = stored_cells.number_cell(value, stored_cells.parse_format(code), is_formula, bool(book.datemode))
    cell.is_struck = _is_struck(book, style.font_index)
    return cell


def _is_struck(book: Any, font: int) -> bool:
    return font < len(book.font_list) and bool(book.font_list[font].struck_out)


def _formulas(book: Any, number: int) -> Iterator[tuple[tuple[int, int], tuple[str, int, int]]]:
    """For each cell with a formula: its text, and the line and column for which that text is written.

    xlrd gives only a formula's value, but it can write out a formula that is found for it.
    """
    shared: dict[bytes, tuple[str, int, int]] = {}
    r = c = 0
    for kind, data in _records(book, number):
        if kind == _FORMULA:
            r, c = struct.unpack_from("<HH", data)
            is_shared = data[22:23] == b"\x01"  # It only names the first cell of those that share it.
            own = ("" if is_shared else _text(book, data[20:], formula.FMLA_TYPE_CELL, r, c), r + 1, c)
            yield (r, c), shared.get(data[23:27], own) if is_shared else own
        elif kind == _SHARED_FORMULA:
            first = struct.pack("<HH", r, c)
            shared[first] = _text(book, data[8:], formula.FMLA_TYPE_SHARED, r, c), r + 1, c
            yield (r, c), shared[first]


def _records(book: Any, number: int) -> Iterator[tuple[int, bytes]]:
    if book.biff_version < _BIFF_8:
        return
    at, depth = book._sh_abs_posn[number], 0
    while at + 4 <= len(book.mem):
        kind, size = struct.unpack_from("<HH", book.mem, at)
        depth += (kind == _START) - (kind == _END)  # A chart lies within its sheet.
        if not depth:
            return
        yield kind, book.mem[at + 4 : at + 4 + size]
        at += 4 + size


def _text(book: Any, data: bytes, kind: int, r: int, c: int) -> str:
    with suppress(Exception):  # xlrd knows only the commoner parts of formulas.
        size = struct.unpack_from("<H", data)[0]
        return str(formula.decompile_formula(book, data[2:], size, kind, browx=r, bcolx=c))
    return ""
