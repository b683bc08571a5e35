"""Write a table as Word's XML. Using python-docx's cells takes quadratic time in the table's size."""

from typing import Any

from docx.oxml.ns import nsdecls
from docx.oxml.parser import parse_xml

from sessions.documents.formats.word_text import TWIPS_PER_POINT, runs_xml, spacing_xml
from sessions.documents.model import DocCell, DocTable
from sessions.documents.model.digits import digit_padding
from sessions.documents.model.pages import row_heights
from sessions.documents.model.paper import Density, rows_kept_with_next
from sessions.documents.model.sizes import PAGE_WIDTH, REMARK_SCALE

_BORDER = 'w:val="single" w:sz="4" w:space="0" w:color="5A5A5A"'
_EDGES = ("top", "left", "bottom", "right", "insideH", "insideV")
_CELL_MARGIN = 0.32  # ems; a little less than the widths of the columns allow for
_DIGIT_WIDTH = 0.5  # ems, in Times New Roman
_TALLEST_UNBROKEN_ROW = 200  # points; Word cuts off a row that is taller than a page and may not break


class WordTable:
    def __init__(self, table: DocTable, density: Density, keep_with_next: bool) -> None:
        self.table, self.density = table, density
        shares, self.font_size = density.fit(table)
        self.widths = [round(share * PAGE_WIDTH * TWIPS_PER_POINT) for share in shares]
        self.kept_with_next = rows_kept_with_next(table, keep_with_next)
        self.digit_padding = digit_padding(table)

    def element(self) -> Any:
        borders = "".join(f"<w:{edge} {_BORDER}/>" for edge in _EDGES) if self.table.bordered else ""
        margin = f'w:w="{round(_CELL_MARGIN * self.font_size * TWIPS_PER_POINT)}" w:type="dxa"'
        columns = "".join(f'<w:gridCol w:w="{width}"/>' for width in self.widths)
        return parse_xml(
            f'<w:tbl {nsdecls("w")}><w:tblPr><w:tblW w:w="{sum(self.widths)}" w:type="dxa"/>'
            f'<w:jc w:val="center"/><w:tblBorders>{borders}</w:tblBorders><w:tblLayout w:type="fixed"/>'
            f"<w:tblCellMar><w:left {margin}/><w:right {margin}/></w:tblCellMar></w:tblPr>"
            f"<w:tblGrid>{columns}</w:tblGrid>{self._rows()}</w:tbl>"
        )

    def _rows(self) -> str:
        rows: list[dict[int, str]] = [{} for _ in self.table.rows]  # each cell's XML, by column
        for top, c, cell in self.table.positioned_cells():
            for r in range(top, top + cell.row_span):
                text = self._text(cell) if r == top else ""
                paragraph = f"<w:p><w:pPr>{self._paragraph_properties(cell, r, c)}</w:pPr>{text}</w:p>"
                rows[r][c] = (
                    f"<w:tc><w:tcPr>{self._cell_properties(cell, c, r == top)}</w:tcPr>{paragraph}</w:tc>"
                )
        heights = row_heights(self.table, self.density)
        return "".join(
            f"<w:tr><w:trPr>{self._row_properties(r, heights[r])}</w:trPr>"
            f"{''.join(row[c] for c in sorted(row))}</w:tr>"
            for r, row in enumerate(rows)
        )

    def _row_properties(self, r: int, height: float) -> str:
        xml = "<w:cantSplit/>" if height < _TALLEST_UNBROKEN_ROW else ""
        if any(cell.style == "line" for cell in self.table.rows[r]):
            xml += f'<w:trHeight w:val="{round(self.density.writing_height * TWIPS_PER_POINT)}"/>'
        return xml + ("<w:tblHeader/>" if r < len(self.table.head) else "")

    def _cell_properties(self, cell: DocCell, c: int, is_top_row: bool) -> str:
        xml = f'<w:tcW w:w="{sum(self.widths[c : c + cell.column_span])}" w:type="dxa"/>'
        if cell.column_span > 1:
            xml += f'<w:gridSpan w:val="{cell.column_span}"/>'
        if cell.row_span > 1:
            xml += f'<w:vMerge w:val="{"restart" if is_top_row else "continue"}"/>'
        if cell.style == "line":
            xml += f"<w:tcBorders><w:bottom {_BORDER}/></w:tcBorders>"
        if self.table.bordered and cell.style in ("head", "label"):
            xml += '<w:shd w:val="clear" w:color="auto" w:fill="F1F1F1"/>'
        return f'{xml}<w:vAlign w:val="{"center" if self.table.bordered else "bottom"}"/>'

    def _paragraph_properties(self, cell: DocCell, r: int, c: int) -> str:
        xml = f'<w:pStyle w:val="Cell"/>{"<w:keepNext/>" if r in self.kept_with_next else ""}'
        xml += spacing_xml(self.font_size, self.density.cell_padding, self.density.cell_padding)
        if padding := self.digit_padding.get((r, c)):
            left, right = (
                round(digits * _DIGIT_WIDTH * self.font_size * TWIPS_PER_POINT) for digits in padding
            )
            xml += f'<w:ind w:left="{left}" w:right="{right}"/>'
        flush_left = cell.style in ("text", "label") or (self.table.bordered and not self.table.head)
        return f'{xml}<w:jc w:val="{"left" if flush_left else "center"}"/>'

    def _text(self, cell: DocCell) -> str:
        size = self.font_size
        old_values = "".join(
            runs_xml(old, size, struck=True) + runs_xml(" ", size) for old in cell.old_values
        )
        lines = runs_xml(cell.between_lines, size).join(
            runs_xml(line, size, cell.struck) for line in cell.lines_with_unit
        )
        remark = runs_xml(f"\n{cell.remark}", REMARK_SCALE * size, cell.struck) if cell.remark else ""
        return old_values + lines + remark
