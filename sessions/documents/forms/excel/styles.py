"""The styles of cells. A filled cell keeps its own, but for its number of decimals and its wrapping."""

import re
from copy import deepcopy
from typing import NamedTuple

from lxml import etree

from sessions.documents.forms.excel.markup import MAIN, S, child, is_on
from sessions.documents.forms.package import Element, Package

_ORDER = ("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs")
_EMPTY = (
    f'<styleSheet xmlns="{MAIN}"><fonts><font><sz val="11"/></font></fonts><fills><fill/><fill/></fills>'
    '<borders><border/></borders><cellXfs><xf numFmtId="0" fontId="0"/></cellXfs></styleSheet>'
)
_MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml"
_FIRST_OWN_FORMAT = 164
_BUILT_IN_DATES = (*range(14, 18), *range(27, 32), 36, *range(50, 55), 57, 58)  # with the Chinese ones
_LITERAL = r'(?:"[^"]*"|\\.)*'
_WITH_UNIT = re.compile(rf"({_LITERAL})(?:General|[#0,.]+)({_LITERAL})")  # such as 0.0" mL"


class Look(NamedTuple):
    font_size: float  # in points
    wraps: bool
    shrinks: bool


class Styles:
    def __init__(self, package: Package, workbook: str) -> None:
        if not package.related(workbook, "styles"):
            package.add(workbook, "styles", "xl/styles{}.xml", _EMPTY.encode(), _MEDIA_TYPE)
        self._root = package.xml(next(iter(package.related(workbook, "styles").values())))
        self._styles = child(self._root, "cellXfs", _ORDER)
        self._listed = list(self._styles)
        self._fonts = list(child(self._root, "fonts", _ORDER))
        formats = self._root.iterfind(f"{S}numFmts/{S}numFmt")
        self._formats = {int(each.get("numFmtId", 0)): each.get("formatCode", "") for each in formats}
        self._made: dict[tuple[str, str], str] = {}

    def _of(self, cell: Element) -> Element:
        return self._listed[int(cell.get("s", 0))]

    def _format_id(self, cell: Element) -> int:
        return int(self._of(cell).get("numFmtId", 0))

    def look(self, cell: Element) -> Look:
        style = self._of(cell)
        size, alignment = self._fonts[int(style.get("fontId", 0))].find(f"{S}sz"), style.find(f"{S}alignment")
        flags = [alignment is not None and is_on(alignment.get(key)) for key in ("wrapText", "shrinkToFit")]
        return Look(11.0 if size is None else float(size.get("val", 11)), *flags)

    def shows_date(self, cell: Element) -> bool:
        code = re.sub(r'"[^"]*"|\\.|\[[^\]]*\]', "", self._formats.get(self._format_id(cell), ""))
        return self._format_id(cell) in _BUILT_IN_DATES or "yy" in code.lower()

    def show_decimals(self, cell: Element, places: int) -> None:
        """The digits are the figure's own. A unit that the form's format adds is kept."""
        code = f"0.{'0' * places}".removesuffix(".")
        if with_unit := _WITH_UNIT.fullmatch(self._formats.get(self._format_id(cell), "")):
            code = f"{with_unit[1]}{code}{with_unit[2]}"
        if (style := self._variant(cell, code)) is not None:
            style.attrib.update({"numFmtId": str(self._id_of_format(code)), "applyNumberFormat": "1"})

    def wrap(self, cell: Element) -> None:
        if (style := self._variant(cell, "wrapped")) is not None:
            style.set("applyAlignment", "1")
            child(style, "alignment", ("alignment",)).set("wrapText", "1")

    def _variant(self, cell: Element, change: str) -> Element | None:
        """Give the cell a copy of its style. Return the copy if it is new, and so still needs the change."""
        key, style = (cell.get("s", "0"), change), None
        if key not in self._made:
            self._made[key] = str(len(self._listed))
            self._listed.append(style := deepcopy(self._of(cell)))
            self._styles.append(style)
            self._styles.set("count", str(len(self._listed)))
        cell.set("s", self._made[key])
        return style

    def _id_of_format(self, code: str) -> int:
        for key, known in self._formats.items():
            if known == code:
                return key
        # A conditional format may have a number format too, and its id must stay its own.
        taken = (int(each.get("numFmtId", 0)) for each in self._root.iter(f"{S}numFmt"))
        key = max(_FIRST_OWN_FORMAT - 1, *taken, 0) + 1
        self._formats[key] = code
        formats = child(self._root, "numFmts", _ORDER)
        etree.SubElement(formats, f"{S}numFmt", numFmtId=str(key), formatCode=code)
        formats.set("count", str(len(formats)))
        return key
