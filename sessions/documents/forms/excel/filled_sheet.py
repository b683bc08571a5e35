"""Put the filled rows of a sheet in the place of the form's."""

from collections.abc import Sequence
from copy import deepcopy

from calc.problem import Problem
from sessions.documents.forms import pictures
from sessions.documents.forms.excel import drawings, moving, notices
from sessions.documents.forms.excel.cells import CellWriter, plain_text
from sessions.documents.forms.excel.markup import LAST_ROW, Area, S, address, child, column_of
from sessions.documents.forms.excel.rows import RowMap
from sessions.documents.forms.excel.sheet import FilledRow, Sheet
from sessions.documents.forms.excel.sizes import Sizes
from sessions.documents.forms.excel.styles import Styles
from sessions.documents.forms.limits import runaway
from sessions.documents.forms.package import Element, Package

_ADDED = 0  # in place of the form's row, for a row that the form does not have
_MAX_CELLS = 100_000  # in the rows that are filled
_MM_PER_POINT = 25.4 / 72
_PICTURE_MARGIN = 1.0  # millimetres, on both sides together


class FilledSheet:
    def __init__(self, sheet: Sheet, rows: list[FilledRow]) -> None:
        self.sheet, self.rows = sheet, rows
        self._last = sheet.last_tagged  # The form's rows below this one are not in `rows`.
        self._models = dict(sheet.rows)
        self._placed: dict[int, Element] = {}
        if sum(len(sheet.rows[each.row]) for each in rows if each.row in sheet.rows) > _MAX_CELLS:
            raise runaway()

    @property
    def has_content(self) -> bool:
        return self.sheet.root.find(f"{S}sheetData/{S}row/{S}c/*") is not None

    def add_notices(self, paragraphs: Sequence[tuple[str, bool]], printed: Area) -> range:
        """Add a row for each beneath the printed area, and return the new rows' numbers."""
        if not paragraphs:
            return range(0)
        self.rows += [FilledRow(row, (), {}) for row in range(self._last + 1, printed.bottom + 1)]
        self._last, self._models[_ADDED] = max(self._last, printed.bottom), notices.empty_row(printed)
        above = self.row_map().last_until(printed.bottom)
        runs = [notices.as_run(*paragraph) for paragraph in paragraphs]
        self.rows[above:above] = [FilledRow(_ADDED, (), {printed.left: [run]}) for run in runs]
        return range(above + 1, above + 1 + len(runs))

    def row_map(self) -> RowMap:
        return RowMap([(each.row, each.turns) for each in self.rows], self.sheet.loops, self._last)

    def place_rows(self, maps: moving.RowMaps | None) -> None:
        """Without `maps`, no row of the workbook has moved."""
        numbered = list(enumerate(self.rows, 1))
        shift = len(self.rows) - self._last
        numbered += [(row + shift, FilledRow(row, (), {})) for row in self.sheet.rows if row > self._last]
        for number, filled in numbered:
            if filled.row not in self._models or number > LAST_ROW:
                continue
            self._placed[number] = row = deepcopy(self._models[filled.row])
            row.set("r", str(number))
            for cell in row.iterchildren(f"{S}c"):
                if maps:
                    moving.move_formula(cell, self.sheet, maps, filled.turns)
                cell.set("r", address(number, column_of(cell)))
        child(self.sheet.root, "sheetData")[:] = list(self._placed.values())
        if (dimension := self.sheet.root.find(f"{S}dimension")) is not None and self._placed:
            widest = max((column_of(cell) for cell in self.sheet.root.iter(f"{S}c")), default=1)
            dimension.set("ref", str(Area(1, 1, max(self._placed), widest)))

    def write_cells(self, package: Package, writer: CellWriter, styles: Styles) -> None:
        sizes = Sizes(self.sheet.root, self._placed, styles)
        for number, filled in enumerate(self.rows, 1):
            cells = self._placed[number].iterchildren(f"{S}c") if filled.cells else ()
            # From the right, so that a text knows whether the cell beside it stays empty.
            for cell in reversed([each for each in cells if column_of(each) in filled.cells]):
                column = column_of(cell)
                try:
                    writer.write(cell, runs := filled.cells[column])
                    for image in filter(None, map(pictures.load, writer.pictures_in(runs))):
                        fitted = _fitted(image, sizes, sizes.merged.get((number, column)))
                        drawings.add_picture(package, self.sheet, number, column, fitted)
                except Problem as problem:
                    raise problem.at(key=f"{self.sheet.name}!{address(filled.row, column)}") from None
                if cell.get("t") == "inlineStr":
                    sizes.make_room(number, cell, plain_text(runs))


def _fitted(image: pictures.Image, sizes: Sizes, merged: Area | None) -> pictures.Image:
    """A picture in merged cells is made small enough for them."""
    if merged is None:
        return image
    width, height = (
        size * _MM_PER_POINT - _PICTURE_MARGIN for size in (sizes.width(merged), sizes.height(merged))
    )
    scale = max(min(1, width / image.width, height / image.height), 0.01)
    return image._replace(width=scale * image.width, height=scale * image.height)
