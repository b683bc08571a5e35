"""What opens a Word file: a certificate's cover, or the masthead of a document that has no cover."""

from collections.abc import Sequence

from docx.document import Document as WordFile
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT, WD_TABLE_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Pt
from docx.table import _Cell as WordCell
from docx.text.paragraph import Paragraph as WordParagraph

from sessions.documents import model
from sessions.documents.formats.qr_code import qr_png
from sessions.documents.formats.word_body import (
    WordBody,
    add_gap,
    write_lines,
    write_picture,
    write_picture_file,
)
from sessions.documents.formats.word_text import SUBSTITUTE_WIDTH
from sessions.documents.model import pages
from sessions.documents.model.paper import Density, paper_blocks
from sessions.documents.model.sizes import PAGE_WIDTH

# Sizes in points. Those of the cover are made smaller together, if it needs the room.
_SIDE_WIDTH = 84  # beside a masthead's title
_COVER_CODE, _COVER_MARK, _COVER_LOGO = 76, 48, 66
_COVER_LABORATORY, _COVER_TITLE, _COVER_FONT = 17, 28, 10.5
_COVER_SCALES = (1, 0.95, 0.9, 0.85, 0.8, 0.7, 0.6)
_COVER_HEIGHT = 0.97 * pages.PAGE_HEIGHT


def add_masthead(file: WordFile, document: model.Document) -> None:
    left, middle, right = _add_row(file, (_SIDE_WIDTH, PAGE_WIDTH - 2 * _SIDE_WIDTH, _SIDE_WIDTH))
    if document.logo:
        write_picture_file(left.paragraphs[0], document.logo, _SIDE_WIDTH - 12, 36)
    middle.paragraphs[0].style = "Subtitle"
    write_lines(middle.paragraphs[0], document.laboratory, 10, 8.5, "  ")
    write_lines(middle.add_paragraph(style="Title"), document.title, 14, 9)
    _write_code(right.paragraphs[0], document, pages.MASTHEAD_HEIGHT - 2)
    add_gap(file, 2)


def add_cover(file: WordFile, document: model.Document) -> None:
    """The cover is always one page. What room is left is shared out between its parts."""
    fitting = (scale for scale in _COVER_SCALES if _cover_height(document, scale) < _COVER_HEIGHT)
    scale = next(fitting, _COVER_SCALES[-1])
    gap = (_COVER_HEIGHT - _cover_height(document, scale)) / (len(document.cover) + 1.5)
    left, right = _add_row(file, (PAGE_WIDTH - 100, 100))
    add_gap(file, gap)
    if document.logo:
        write_picture_file(
            file.add_paragraph(style="Formula"), document.logo, 200, scale * (_COVER_LOGO - 10)
        )
        add_gap(file, scale * 10)
    if document.accreditation_mark:
        write_picture_file(left.paragraphs[0], document.accreditation_mark, 200, scale * _COVER_MARK)
        left.paragraphs[0].paragraph_format.space_after = Pt(3)
    write_lines(left.add_paragraph(), document.accreditation, 8.5, 8.5, "  ")
    _write_code(right.paragraphs[0], document, _COVER_CODE)
    for style, lines, size in _cover_titles(document, scale):
        paragraph = file.add_paragraph(style=style)
        write_lines(paragraph, lines, size, 0.65 * size)
        paragraph.paragraph_format.space_after = Pt(size / 2)
    density = _cover_density(document, scale)
    for block in paper_blocks(document.cover, density):
        add_gap(file, gap)
        WordBody(file, document, density).add([block])
    add_gap(file, 1).paragraph_format.page_break_before = True


def _cover_titles(document: model.Document, scale: float) -> list[tuple[str, model.DocText, float]]:
    return [
        ("Subtitle", document.laboratory, scale * _COVER_LABORATORY),
        ("Title", document.title, scale * _COVER_TITLE),
        ("Formula", (document.number,), scale * _COVER_FONT),
    ]


def _cover_density(document: model.Document, scale: float) -> Density:
    """The rows are lower where they are many, but keep the size of their text."""
    font_size = round(2 * _COVER_FONT * min(scale + 0.1, 1)) / 2
    return Density(font_size, 1.5 * scale, 2, 0, latin_width=SUBSTITUTE_WIDTH, writing_lines=2.7 * scale)


def _cover_height(document: model.Document, scale: float) -> float:
    density = _cover_density(document, scale)
    titles = _cover_titles(document, scale)
    height = sum(pages.text_height("\n".join(lines), density, size) + size / 2 for _, lines, size in titles)
    height += sum(
        pages.block_height(block.content, density) for block in paper_blocks(document.cover, density)
    )
    return height + _COVER_CODE + (scale * _COVER_LOGO if document.logo else 0)


def _add_row(file: WordFile, widths: Sequence[float]) -> tuple[WordCell, ...]:
    """A table of one row, without borders, sets things side by side."""
    table = file.add_table(1, len(widths))
    table.autofit, table.alignment = False, WD_TABLE_ALIGNMENT.CENTER
    for column, width in zip(table.columns, widths, strict=True):
        column.width = column.cells[0].width = Pt(width)
        column.cells[0].vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER
    return tuple(table.rows[0].cells)


def _write_code(paragraph: WordParagraph, document: model.Document, side: float) -> None:
    paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    if document.qr_text:
        write_picture(paragraph, qr_png(document.qr_text), side, side)
