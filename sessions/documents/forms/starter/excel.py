"""Write a starting form for Excel or WPS."""

import io
from itertools import pairwise

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.header_footer import HeaderFooterItem
from openpyxl.worksheet.worksheet import Worksheet

from sessions.documents.forms.starter.outline import Block, Grid, Instruction, Line, Outline

_COLUMNS, _COLUMN_WIDTH = 12, 8.5
# Each style has: font size, the row's height (both in points), bold, centred.
_STYLES = {
    "title": (20, 36, True, True),
    "centre": (14, 24, False, True),
    "heading": (11, 24, True, False),
    "text": (10, 19, False, False),
    "note": (9, 16, False, False),
    "head": (9, 17, False, True),
    "cell": (9, 17, False, True),
    "instruction": (8, 13, False, False),
}
_INSTRUCTION_COLOUR = "1F5FA8"
_HEADING_LINES = 3  # in a heading that has a unit beneath its name
_THIN = Side("thin")
_PAIR_EDGES = {1: (0, 2, _COLUMNS), 2: (0, 2, _COLUMNS // 2, _COLUMNS // 2 + 2, _COLUMNS)}  # by their number


def render(outline: Outline) -> bytes:
    workbook = Workbook()
    sheet = workbook.worksheets[0]
    _set_page(sheet, outline)
    rows = _Rows(sheet)
    for block in outline.blocks:
        rows.add_block(block)
    out = io.BytesIO()
    workbook.save(out)
    return out.getvalue()


def _set_page(sheet: Worksheet, outline: Outline) -> None:
    for column in range(1, _COLUMNS + 1):
        sheet.column_dimensions[get_column_letter(column)].width = _COLUMN_WIDTH
    sheet.sheet_view.showGridLines = False
    sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = sheet.PAPERSIZE_A4, 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True  # type: ignore[union-attr]
    header, footer = HeaderFooterItem(), HeaderFooterItem()
    header.left.text, header.right.text = outline.header
    footer.center.text = outline.footer.format(page="&P", pages="&N")
    sheet.oddHeader, sheet.oddFooter = header, footer


class _Rows:
    def __init__(self, sheet: Worksheet) -> None:
        self._sheet, self._row = sheet, 0

    def add_block(self, block: Block) -> None:
        if isinstance(block, Line):
            self._add([block.text], block.style)
        elif isinstance(block, Instruction):
            self._add([f"{{%tr {block.text} %}}"], "instruction")
        elif isinstance(block, Grid):
            self._add_grid(block)
        else:
            for row in block.rows:
                self._add([text for pair in row for text in pair], "text", _PAIR_EDGES[len(row)])

    def _add_grid(self, grid: Grid) -> None:
        count = len(grid.columns)
        edges = tuple(-(-n * max(_COLUMNS, count) // count) for n in range(count + 1))
        self._add([heading for heading, _ in grid.columns], "head", edges)
        for loop in grid.loops:
            self.add_block(Instruction(loop))
        self._add([field for _, field in grid.columns], "cell", edges)
        for _ in grid.loops:
            self.add_block(Instruction("endfor"))

    def _add(self, texts: list[str], style: str, edges: tuple[int, ...] = ()) -> None:
        """With `edges`, the texts stand in boxes between these columns."""
        size, height, bold, centred = _STYLES[style]
        self._row += 1
        lines = _HEADING_LINES if any("\n" in text for text in texts) else 1
        self._sheet.row_dimensions[self._row].height = height * lines
        for text, (left, right) in zip(texts, pairwise(edges or (0, _COLUMNS)), strict=True):
            cell = self._sheet.cell(self._row, left + 1, text)
            cell.font = Font(
                "SimSun", size, bold, color=_INSTRUCTION_COLOUR if style == "instruction" else None
            )
            cell.alignment = Alignment("center" if centred else "left", "center", wrap_text=True)
            if edges:
                cell.border = Border(_THIN, _THIN, _THIN, _THIN)
            if right > left + 1:
                self._sheet.merge_cells(None, self._row, left + 1, self._row, right)
