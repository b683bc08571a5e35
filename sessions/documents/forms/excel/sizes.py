"""The sizes of a filled sheet's cells, in points. Excel cuts off a text that its cell has no room for."""

from collections.abc import Mapping
from math import ceil

from sessions.documents.forms.excel.markup import Area, S, area, column_of
from sessions.documents.forms.excel.styles import Styles
from sessions.documents.forms.package import Element
from sessions.documents.model.sizes import text_width

_POINTS_PER_CHARACTER = 5.25  # the unit of a column's width, with the usual fonts
_DEFAULT_WIDTH, _DEFAULT_HEIGHT, _TALLEST_ROW = 8.43, 15.0, 409.0
_LINE_HEIGHT = 1.45  # in ems. Chinese fonts need more than Western ones.
_PADDING = 3.0
_WIDEST_AREA = 200  # columns or rows that are measured


class Sizes:
    def __init__(self, root: Element, rows: Mapping[int, Element], styles: Styles) -> None:
        self._rows, self._styles = rows, styles
        defaults = root.find(f"{S}sheetFormatPr")
        stated = {} if defaults is None else dict(defaults.attrib)
        self._width = float(stated.get("defaultColWidth", _DEFAULT_WIDTH))
        self._height = float(stated.get("defaultRowHeight", _DEFAULT_HEIGHT))
        self._widths = {
            column: float(each.get("width", self._width))
            for each in root.iterfind(f"{S}cols/{S}col")
            for column in range(int(each.get("min", 1)), min(int(each.get("max", 1)), _WIDEST_AREA) + 1)
        }
        merged = filter(None, (area(each.get("ref", "")) for each in root.iter(f"{S}mergeCell")))
        self.merged = {(each.top, each.left): each for each in merged}

    def width(self, cells: Area) -> float:
        columns = range(cells.left, cells.right + 1)[:_WIDEST_AREA]
        return _POINTS_PER_CHARACTER * sum(self._widths.get(column, self._width) for column in columns)

    def height(self, cells: Area) -> float:
        return sum(map(self._row_height, range(cells.top, cells.bottom + 1)[:_WIDEST_AREA]))

    def _row_height(self, row: int) -> float:
        return float(self._rows[row].get("ht", self._height)) if row in self._rows else self._height

    def make_room(self, row: int, cell: Element, text: str) -> None:
        """Wrap the text and make its row taller, unless it fits or can run on into an empty cell."""
        column, look = column_of(cell), self._styles.look(cell)
        cells = self.merged.get((row, column), Area(row, column, row, column))
        room = max(self.width(cells) - _PADDING, look.font_size)
        lines = sum(ceil(text_width(line) * look.font_size / room) or 1 for line in text.split("\n"))
        is_confined = look.wraps or (row, column) in self.merged or _has_neighbour(cell)
        if lines == 1 or ("\n" not in text and (look.shrinks or not is_confined)):
            return
        if not look.wraps:
            self._styles.wrap(cell)
        lacking = lines * look.font_size * _LINE_HEIGHT + _PADDING - self.height(cells)
        rows = [each for each in range(cells.top, cells.bottom + 1)[:_WIDEST_AREA] if each in self._rows]
        for each in rows if lacking > 0 else ():
            height = min(self._row_height(each) + lacking / len(rows), _TALLEST_ROW)
            self._rows[each].attrib.update({"ht": f"{height:.2f}", "customHeight": "1"})


def _has_neighbour(cell: Element) -> bool:
    following = cell.getnext()
    if following is None or following.tag != cell.tag:
        return False
    return len(following) > 0 and column_of(following) == column_of(cell) + 1
