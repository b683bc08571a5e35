"""Stage 1: reads an xlsx workbook, transitional or strict, with its formulas, strikes and comments.

openpyxl is not used. It refuses strict workbooks and odd styles, and must load a workbook twice to give both
a formula and its value, which alone takes longer than a whole import may.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring

from calc.problem import Problem
from sessions.importing import stored_cells
from sessions.importing.sheet import MOST_COLUMNS, DateCell, FileSheet, SheetCell, UncomputedCell
from sessions.importing.stored_cells import Merge, NumberFormat, column_index

_MOST_UNPACKED_MB = 30
_ADDRESS = re.compile(r"\$?([A-Z]{1,3})\$?([0-9]{1,7})")
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_YES = ("1", "true")

_RichText = list[tuple[str, bool | None]]  # Each part is struck or not, or with None as the cell is.


class _Style(NamedTuple):
    number_format: NumberFormat = NumberFormat()
    is_struck: bool = False


def read_workbook(content: bytes) -> list[FileSheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > _MOST_UNPACKED_MB * 2**20:
                raise Problem("importing.unpacked", megabytes=_MOST_UNPACKED_MB)
            return list(_Workbook(archive).sheets())
    except Problem:
        raise
    except Exception as error:  # zipfile and the XML parser raise many kinds of error.
        raise Problem("importing.not_workbook") from error


def _parse(xml: bytes) -> Element:
    if b"<!DOCTYPE" in xml:  # No workbook has one, and its entities could fill the memory.
        raise Problem("importing.not_workbook")
    return fromstring(xml)


def _namespace(element: Element) -> str:
    return element.tag[: element.tag.find("}") + 1]


def _is_struck(font: Element) -> bool:
    strike = font.find(f"{_namespace(font)}strike")
    return strike is not None and strike.get("val", "1") in _YES


@lru_cache(maxsize=8)  # The workbooks of one form share their styles.
def _read_styles(xml: bytes) -> dict[str, _Style]:
    root = _parse(xml)
    codes = {each.get("numFmtId"): each.get("formatCode", "") for each in root.iterfind("{*}numFmts/*")}
    struck = {str(i) for i, font in enumerate(root.iterfind("{*}fonts/*")) if _is_struck(font)}
    styles = {}
    for i, style in enumerate(root.iterfind("{*}cellXfs/*")):
        number = style.get("numFmtId", "0")
        code = codes.get(number) or stored_cells.built_in_format(int(number))
        styles[str(i)] = _Style(stored_cells.parse_format(code), style.get("fontId") in struck)
    return styles


def _rich_text(item: Element) -> _RichText:
    parts: _RichText = []
    for child in item:
        if child.tag.endswith("}t"):
            parts.append((child.text or "", None))
        elif child.tag.endswith("}r"):
            font = child.find("{*}rPr")
            parts.append((child.findtext("{*}t", ""), None if font is None else _is_struck(font)))
    return [(_unescape(text) if "_x" in text else text, struck) for text, struck in parts]


def _unescape(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)


@lru_cache(maxsize=8192)
def _position(address: str) -> tuple[int, int]:
    found = _ADDRESS.match(address)
    if not found:
        raise Problem("importing.not_workbook")
    return int(found[2]), column_index(found[1])


def _merge(reference: str) -> Merge:
    (top, left), (bottom, right) = _position(reference), _position(reference.rpartition(":")[2])
    return top, left, bottom - top + 1, right - left + 1


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._names = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
        if "content.xml" in self._names or "xl/workbook.bin" in self._names:
            raise Problem("importing.other_workbook")
        path = "xl/workbook.xml" if "xl/workbook.xml" in self._names else self._links("")["officeDocument"]
        self._root, self._parts = _parse(self._read(path)), self._links(path)
        self._from_1904 = any(each.get("date1904") in _YES for each in self._root)
        styles, strings = (self._read(self._parts.get(kind, "")) for kind in ("styles", "sharedStrings"))
        self._styles = _read_styles(styles) if styles else {}
        self._strings = list(map(_rich_text, _parse(strings))) if strings else []
        self._shared_formulas: dict[str | None, tuple[str, int, int]] = {}

    def _read(self, path: str) -> bytes:
        name = self._names.get(path.lower())
        return self._archive.read(name) if name else b""

    def _links(self, path: str) -> dict[str, str]:
        """The parts that a part refers to, by the reference's id and by its kind."""
        folder, name = posixpath.split(path)
        xml, links = self._read(posixpath.join(folder, "_rels", f"{name}.rels")), {}
        for link in _parse(xml) if xml else ():
            target = posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
            links[link.get("Id", "")] = links[link.get("Type", "").rpartition("/")[2]] = target
        return links

    def sheets(self) -> Iterator[FileSheet]:
        if self._root.find("{*}sheets") is None:
            raise Problem("importing.not_workbook")
        for entry in self._root.iterfind("{*}sheets/*"):
            link = next((value for key, value in entry.items() if key.endswith("}id")), "")
            if link:  # A module of macros has none.
                sheet = self._sheet(entry.get("name", ""), self._parts[link])
                yield sheet._replace(is_hidden=entry.get("state", "visible") != "visible")

    def _sheet(self, name: str, path: str) -> FileSheet:
        root = _parse(self._read(path))
        space, hidden_columns = _namespace(root), set[int]()
        for each in filter(_is_hidden, root.iterfind(f"{space}cols/*")):
            last = min(int(each.get("max", 0)), MOST_COLUMNS)
            hidden_columns.update(range(int(each.get("min", 1)) - 1, last))
        cells: dict[tuple[int, int], SheetCell] = {}
        line = 0
        for row in root.iter(f"{space}row"):
            line, index, is_hidden = int(row.get("r") or line + 1), -1, _is_hidden(row)
            for element in row:
                index = _position(address)[1] if (address := element.get("r")) else index + 1
                if len(element) and (cell := self._cell(element, space, line, index)):
                    cells[line, index] = cell
                    if is_hidden or index in hidden_columns:
                        cell.is_hidden = True
        if comments := self._read(self._links(path).get("comments", "")):
            for comment in _parse(comments).iterfind("{*}commentList/*"):
                if commented := cells.get(_position(comment.get("ref", ""))):
                    commented.comment = "".join(each.text or "" for each in comment.iterfind(".//{*}t"))
        merges = (_merge(each.get("ref", "")) for each in root.iterfind(f"{space}mergeCells/*"))
        return stored_cells.build_sheet(name, cells, merges)

    def _cell(self, element: Element, space: str, line: int, index: int) -> SheetCell | None:
        kind, value, formula = element.get("t", "n"), element.findtext(f"{space}v"), element.find(f"{space}f")
        style = self._styles.get(element.get("s", "0")) or _Style()
        if kind == "n" and value:
            is_formula = formula is not None
            cell = stored_cells.number_cell(float(value), style.number_format, is_formula, self._from_1904)
            if style.is_struck:
                cell.is_struck = True
        elif kind == "d" and value:
            cell = _iso_date_cell(value, style.number_format)
        elif formula is not None and not value and kind != "str":  # With "str" it was computed, and gave "".
            cell = UncomputedCell("=")
        else:
            parts = self._text(element, space, kind, value or "")
            cell = stored_cells.text_cell(
                [(text, style.is_struck if own is None else own) for text, own in parts]
            )
        if formula is not None:
            if formula.text:
                self._shared_formulas[formula.get("si")] = formula.text, line, index
            stored_cells.note_formula(cell, *self._shared_formulas.get(formula.get("si"), ("", 0, 0)))
        return cell

    def _text(self, element: Element, space: str, kind: str, value: str) -> _RichText:
        if kind == "s" and value:
            return self._strings[int(value)]
        if (inline := element.find(f"{space}is")) is not None:
            return _rich_text(inline)
        return [(str(value in _YES) if kind == "b" else value, None)]


def _is_hidden(row_or_column: Element) -> bool:
    return row_or_column.get("hidden") in _YES or "0" in (row_or_column.get("ht"), row_or_column.get("width"))


def _iso_date_cell(value: str, style: NumberFormat) -> SheetCell:
    """A strict workbook writes dates and times out."""
    time = re.fullmatch(r"(?:.*T)?00:([0-9]{2}):([0-9.]+)Z?", value)
    if time and style.kind == "stopwatch":
        return stored_cells.number_cell((60 * int(time[1]) + float(time[2])) / 86_400, style, False)
    return DateCell(re.sub(r"T00:00:00[.0Z]*$", "", value).replace("T", " "))
