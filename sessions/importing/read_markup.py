"""Stage 1: reads the tables of a web page, or an Excel 2003 XML file. Programs save both as ".xls"."""

import re
from collections.abc import Mapping
from html.parser import HTMLParser

from calc.problem import Problem
from sessions.importing import stored_cells
from sessions.importing.sheet import MOST_CELLS, MOST_COLUMNS, MOST_ROWS, DateCell, FileSheet, SheetCell
from sessions.importing.stored_cells import Merge

_CELLS, _ROWS = ("td", "th", "cell"), ("tr", "row")
_STRIKES = ("s", "strike", "del")
_UNSEEN = ("script", "style", "head", "title", "documentproperties", "worksheetoptions", "comment")
_BREAKS = ("p", "div", "br", "h1", "h2", "h3", "h4", "caption", "table")
_STRUCK_CLASS = re.compile(r"\.([\w-]+)\s*\{[^{}]*line-through")

_Attributes = Mapping[str, str]


def read_markup(text: str) -> list[FileSheet]:
    reader = _MarkupReader(set(_STRUCK_CLASS.findall(text)))
    try:
        reader.feed(text)
        reader.close()
    except (AssertionError, ValueError) as error:
        raise Problem("importing.not_workbook") from error
    reader.end_sheet()
    return reader.sheets


def _count(text: str, most: int) -> int:
    return min(int(text), most) if text.isdecimal() else 0


class _MarkupReader(HTMLParser):
    """Text outside the tables gets rows of its own, since it holds the titles and the header."""

    CDATA_CONTENT_ELEMENTS = ("script",)  # type: ignore[misc]  # In the XML, a style holds tags.

    def __init__(self, struck_styles: set[str]) -> None:
        super().__init__()
        self.sheets: list[FileSheet] = []
        self._struck_styles, self._formats = struck_styles, dict[str, str]()
        self._name = self._style = self._unseen = ""
        self._cells: dict[tuple[int, int], SheetCell] = {}
        self._merges: list[Merge] = []
        self._taken: set[tuple[int, int]] = set()
        self._line = self._index = 0
        self._row: _Attributes = {}
        self._cell: dict[str, str] | None = None  # the attributes of the cell that is open
        self._parts: list[tuple[str, bool]] = []
        self._strikes: list[str] = []  # the open tags that strike their text through

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag, given = tag.rpartition(":")[2], {key.rpartition(":")[2]: value or "" for key, value in attrs}
        if tag in (*_CELLS, *_ROWS, "worksheet") or (tag in _BREAKS and self._cell is None):
            self._end_text()
        if tag in _ROWS:
            self._line = _count(given.get("index", ""), 2**20) or self._line + 1
            self._index, self._row = 0, given
        elif tag in _CELLS:
            self._cell = given
        elif tag == "data" and self._cell is not None:
            self._cell |= given
        elif tag == "worksheet":
            self.end_sheet()
            self._name = given.get("name", "")
        elif tag == "br":
            self._parts.append(("\n", False))
        elif tag in _STRIKES or self._is_struck(given):
            self._strikes.append(tag)
        self._note_style(tag, given)

    def _note_style(self, tag: str, given: _Attributes) -> None:
        if tag in _UNSEEN and not self._unseen:
            self._unseen = tag
        if tag == "style":
            self._style = given.get("id", "")
        elif tag == "numberformat":
            self._formats[self._style] = given.get("format", "").replace("Percent", "0.00%")
        elif given.get("strikethrough") == "1":
            self._struck_styles.add(self._style)

    def _is_struck(self, given: _Attributes) -> bool:
        styles = [*given.get("class", "").split(), given.get("styleid", "")]
        return "line-through" in given.get("style", "") or not self._struck_styles.isdisjoint(styles)

    def handle_endtag(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        if tag == self._unseen:
            self._unseen = ""
        if self._strikes[-1:] == [tag]:
            self._strikes.pop()
        if tag in (*_CELLS, *_ROWS, "table") or (tag in _BREAKS and self._cell is None):
            self._end_text()

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self._parts.append((re.sub(r"[ \t\n]+", " ", data), bool(self._strikes)))

    def _end_text(self) -> None:
        cell, given = stored_cells.text_cell(self._parts), self._cell
        self._parts, self._cell = [], None
        if given is not None:
            self._strikes.clear()
            self._add_cell(cell, given)
        elif cell:
            self._line += 1
            self._cells[self._line, 0] = cell

    def _add_cell(self, text: SheetCell, given: _Attributes) -> None:
        self._index = max(self._index, _count(given.get("index", ""), MOST_COLUMNS + 1) - 1)
        while (self._line, self._index) in self._taken:
            self._index += 1
        line, index = self._line, self._index
        height = (
            _count(given.get("rowspan", ""), MOST_ROWS) or _count(given.get("mergedown", ""), MOST_ROWS) + 1
        )
        width = _count(given.get("colspan", ""), MOST_COLUMNS)
        width = width or _count(given.get("mergeacross", ""), MOST_COLUMNS) + 1
        if len(self._taken) + height * width > MOST_CELLS:
            raise Problem("importing.too_many_cells", most=MOST_CELLS)
        self._taken.update((line + r, index + c) for r in range(height) for c in range(width))
        self._merges.append((line, index, height, width))
        if cell := self._stored_value(text, given):
            cell.is_struck = text.is_struck or self._is_struck(given) or self._is_struck(self._row)
            is_unseen = re.search(r"display:\s*none", self._row.get("style", ""))
            cell.is_hidden = bool(is_unseen) or self._row.get("hidden", "0") != "0"
            self._cells[line, index] = cell

    def _stored_value(self, text: SheetCell, given: _Attributes) -> SheetCell:
        """Excel writes the whole number beside the digits that it shows."""
        if given.get("type") == "DateTime":
            return DateCell(text.removesuffix("T00:00:00.000").replace("T", " "))
        if given.get("type") == "Number":
            style = stored_cells.parse_format(self._formats.get(given.get("styleid", ""), ""))
            return stored_cells.number_cell(float(text), style, "formula" in given)
        if given.get("num") and (shown := re.fullmatch(r"-?[0-9]+(?:\.([0-9]+))?", text)):
            style = stored_cells.NumberFormat(places=len(shown[1] or ""))
            return stored_cells.number_cell(float(given["num"]), style, "fmla" in given)
        return text

    def end_sheet(self) -> None:
        self._end_text()
        self.sheets.append(stored_cells.build_sheet(self._name, self._cells, self._merges))
        self._cells, self._merges, self._taken, self._line = {}, [], set(), 0
