"""A table in WordprocessingML. python-docx's own cells take time in the square of a table's size."""

from itertools import accumulate
from typing import Any
from xml.sax.saxutils import escape

from docx.oxml.ns import nsdecls
from docx.oxml.parser import parse_xml

from sessions.documents.layout import PAGE_WIDTH, layout
from sessions.documents.model import Cell, Grid

_TWIPS = 20  # to a point
_SPARE = 0.5  # points off the type, for a computer that substitutes a wider font
_RULE = 'w:val="single" w:sz="4" w:space="0" w:color="5A5A5A"'
_EDGES = ("top", "left", "bottom", "right", "insideH", "insideV")
_SHORT, _TALLEST_KEPT = 5, 24  # rows of a table, and of a point, that are kept on one page


def table(grid: Grid) -> Any:
    """The w:tbl element."""
    shares, size = layout(grid)
    widths = [round(share * PAGE_WIDTH * _TWIPS) for share in shares]
    edges = [0, *accumulate(widths)]
    rows: list[dict[int, str]] = [{} for _ in (*grid.head, *grid.body)]
    kept = _kept_with_next(grid)
    for r, c, cell in grid.placed():
        for below in range(cell.rows):
            properties = _properties(cell, grid, edges[c + cell.columns] - edges[c], below)
            runs = "" if below else _runs(cell, size - _SPARE if grid.ruled else 10.5)
            left = cell.style in ("text", "label") or (grid.ruled and not grid.head)
            alignment = f'<w:jc w:val="{"left" if left else "center"}"/>'
            format_ = f'<w:pStyle w:val="Cell"/>{"<w:keepNext/>" * (r + below in kept)}{alignment}'
            rows[r + below][c] = f"<w:tc>{properties}<w:p><w:pPr>{format_}</w:pPr>{runs}</w:p></w:tc>"
    height = f'<w:trHeight w:val="{(15 if grid.ruled else 29) * _TWIPS}"/>'
    body = "".join(
        f"<w:tr><w:trPr><w:cantSplit/>{height}{'<w:tblHeader/>' * (r < len(grid.head))}</w:trPr>"
        f"{''.join(row[c] for c in sorted(row))}</w:tr>"
        for r, row in enumerate(rows)
    )
    borders = "".join(f"<w:{edge} {_RULE}/>" for edge in _EDGES if grid.ruled)
    margins = "".join(
        f'<w:{side} w:w="{50 if grid.head else 90}" w:type="dxa"/>' for side in ("left", "right")
    )
    columns = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return parse_xml(
        f'<w:tbl {nsdecls("w")}><w:tblPr><w:tblW w:w="{edges[-1]}" w:type="dxa"/><w:jc w:val="center"/>'
        f'<w:tblBorders>{borders}</w:tblBorders><w:tblLayout w:type="fixed"/>'
        f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr><w:tblGrid>{columns}</w:tblGrid>{body}</w:tbl>"
    )


def _kept_with_next(grid: Grid) -> set[int]:
    """A page does not end in the head, among one point's runs, or in a short table."""
    rows = len(grid.head) + len(grid.body)
    kept = set(range(rows if grid.leads else rows - 1 if len(grid.body) <= _SHORT else len(grid.head)))
    for r, _, cell in grid.placed():
        if cell.rows <= _TALLEST_KEPT:
            kept.update(range(r, r + cell.rows - 1))
    return kept


def _properties(cell: Cell, grid: Grid, width: int, below: int) -> str:
    parts = {
        f'<w:tcW w:w="{width}" w:type="dxa"/>': True,
        f'<w:gridSpan w:val="{cell.columns}"/>': cell.columns > 1,
        f'<w:vMerge w:val="{"continue" if below else "restart"}"/>': cell.rows > 1,
        f"<w:tcBorders><w:bottom {_RULE}/></w:tcBorders>": cell.style == "line",
        '<w:shd w:val="clear" w:color="auto" w:fill="F1F1F1"/>': grid.ruled
        and cell.style in ("head", "label"),
        f'<w:vAlign w:val="{"center" if grid.ruled else "bottom"}"/>': True,
    }
    return f"<w:tcPr>{''.join(part for part, applies in parts.items() if applies)}</w:tcPr>"


def _runs(cell: Cell, size: float) -> str:
    def run(text: str, struck: bool) -> str:
        lines = "<w:br/>".join(f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in text.split("\n"))
        return f'<w:r><w:rPr>{"<w:strike/>" * struck}<w:sz w:val="{round(2 * size)}"/></w:rPr>{lines}</w:r>'

    earlier = "".join(run(old, True) + run(" ", False) for old in cell.was)
    return earlier + run("\n".join(cell.printed), cell.struck)
