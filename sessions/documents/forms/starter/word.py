"""Write a starting form for Word or WPS."""

import io
import re

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml.ns import qn
from docx.oxml.parser import OxmlElement
from docx.shared import Mm, Pt, RGBColor
from docx.table import Table, _Cell, _Row

from sessions.documents.forms.package import Element
from sessions.documents.forms.starter.outline import Block, Grid, Instruction, Line, Outline, Pairs

_WIDTH = 174  # millimetres between the margins
_LABEL_SHARE = 0.2
_MOST_COLUMNS = 10  # With more, the font is smaller.
_CELL_MARGIN = "30"  # twentieths of a point. Word's own margin would break the numbers of a wide table.
# Each style has: font size, space before, space after (all in points), bold, centred.
_STYLES = {
    "title": (20, 2, 8, True, True),
    "centre": (14, 0, 2, False, True),
    "heading": (11, 8, 3, True, False),
    "text": (10, 2, 2, False, False),
    "note": (9, 2, 2, False, False),
    "cell": (8.5, 1, 1, False, True),
    "narrow": (7, 1, 1, False, True),
    "instruction": (8, 0, 0, False, False),
}
_INSTRUCTION_COLOUR = RGBColor(0x1F, 0x5F, 0xA8)
_PAGE_FIELDS = {"{page}": "PAGE", "{pages}": "NUMPAGES"}


def render(outline: Outline) -> bytes:
    file = docx.Document()
    file.core_properties.author = file.core_properties.comments = ""
    _add_styles(file)
    _set_page(file, outline)
    for block in outline.blocks:
        _add_block(file, block)
    out = io.BytesIO()
    file.save(out)
    return out.getvalue()


def _add_styles(file: Document) -> None:
    for name, (size, before, after, bold, centred) in _STYLES.items():
        style = file.styles.add_style(f"Form {name}", WD_STYLE_TYPE.PARAGRAPH)
        style.font.name, style.font.size, style.font.bold = "Times New Roman", Pt(size), bold
        style.element.rPr.rFonts.set(qn("w:eastAsia"), "SimHei" if bold else "SimSun")
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1
        spacing.alignment = WD_ALIGN_PARAGRAPH.CENTER if centred else WD_ALIGN_PARAGRAPH.LEFT
    file.styles["Form heading"].paragraph_format.keep_with_next = True
    file.styles["Form instruction"].font.color.rgb = _INSTRUCTION_COLOUR


def _set_page(file: Document, outline: Outline) -> None:
    section = file.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = Mm((210 - _WIDTH) / 2)
    section.top_margin = section.bottom_margin = Mm(22)
    header, footer = section.header.paragraphs[0], section.footer.paragraphs[0]
    header.style, footer.style, header.text = "Form note", "Form cell", "\t".join(outline.header)
    header.paragraph_format.tab_stops.add_tab_stop(Mm(_WIDTH), WD_TAB_ALIGNMENT.RIGHT)
    for part in re.split(r"(\{pages?\})", outline.footer):
        run = footer.add_run("1" if part in _PAGE_FIELDS else part)
        if part in _PAGE_FIELDS:
            run.element.addprevious(field := OxmlElement("w:fldSimple", {qn("w:instr"): _PAGE_FIELDS[part]}))
            field.append(run.element)


def _add_block(file: Document, block: Block) -> None:
    if isinstance(block, Line):
        file.add_paragraph(block.text, f"Form {block.style}")
    elif isinstance(block, Instruction):
        file.add_paragraph(f"{{%p {block.text} %}}", "Form instruction")
    elif isinstance(block, Pairs):
        _add_pairs(file, block)
    else:
        _add_grid(file, block)


def _new_table(file: Document, shares: list[float]) -> Table:
    table: Table = file.add_table(0, len(shares), "Table Grid")
    table.autofit = False
    for column, share in zip(table.columns, shares, strict=True):
        column.width = Mm(share * _WIDTH)
    return table


def _new_row(table: Table) -> _Row:
    return table.add_row()  # type: ignore[no-untyped-call, no-any-return]


def _write(cell: _Cell, text: str, style: str, is_kept_with_next: bool = False) -> None:
    paragraph = cell.paragraphs[0]
    paragraph.style, paragraph.text = f"Form {style}", text
    paragraph.paragraph_format.keep_with_next = is_kept_with_next or None
    cell.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER


def _add_pairs(file: Document, pairs: Pairs) -> None:
    table = _new_table(file, [_LABEL_SHARE, 0.5 - _LABEL_SHARE] * 2)
    for row in pairs.rows:
        cells = _new_row(table).cells
        if len(row) == 1:
            cells[1].merge(cells[3])
        for cell, text in zip(cells, (text for pair in row for text in pair), strict=False):
            _write(cell, text, "text", row is not pairs.rows[-1])


def _add_grid(file: Document, grid: Grid) -> None:
    table = _new_table(file, [1 / len(grid.columns)] * len(grid.columns))
    margins = OxmlElement("w:tblCellMar")
    for side in ("w:left", "w:right"):
        margins.append(OxmlElement(side, {qn("w:w"): _CELL_MARGIN, qn("w:type"): "dxa"}))
    properties: Element = table._tbl.tblPr
    properties.insert(len(properties) - 1, margins)  # Only the table's "look" may follow them.

    def add_row(texts: list[str], is_head: bool) -> None:
        row = _new_row(table)
        properties: Element = row._tr.get_or_add_trPr()
        properties.extend(map(OxmlElement, ("w:cantSplit", "w:tblHeader") if is_head else ("w:cantSplit",)))
        for cell, text in zip(row.cells, texts, strict=True):
            _write(cell, text, "narrow" if len(texts) > _MOST_COLUMNS else "cell", is_head)

    def add_instruction(text: str) -> None:
        cells = _new_row(table).cells
        _write(cells[0].merge(cells[-1]), f"{{%tr {text} %}}", "instruction")

    add_row([heading for heading, _ in grid.columns], is_head=True)
    for loop in grid.loops:
        add_instruction(loop)
    add_row([field for _, field in grid.columns], is_head=False)
    for _ in grid.loops:
        add_instruction("endfor")
