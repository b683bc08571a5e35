"""XLSX. Numbers are stored as numbers and show their digits. Each table of readings has its own sheet."""

import io
from collections.abc import Sequence
from math import ceil

from openpyxl import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from sessions.documents import model
from sessions.documents.formats.excel_cells import named_styles
from sessions.documents.formats.excel_drawing import SheetPicture, picture_of_file
from sessions.documents.formats.excel_sheet import WorksheetWriter
from sessions.documents.formats.qr_code import qr_png
from sessions.documents.model.paper import belongs_to_next
from sessions.words import say_in

_LEAST_COLUMNS = 9
_PICTURE_HEIGHT = 66  # points
_LEAST_LAST_PAGE, _MOST_LAST_PAGE = 0.6, 0.97  # as shares of a page
_FULL_PAGE = 0.85  # on average, because a page ends between two blocks
_MOST_SHRINKING = 1.6


def render(document: model.Document) -> bytes:
    book = Workbook()
    book.properties.creator = "benchcal"
    for style in named_styles():
        book.add_named_style(style)
    main = _writer(document, book.worksheets[0], (*document.cover, *document.blocks, *document.closing))
    title_key = "document.sheet.certificate" if document.cover else "document.sheet.record"
    main.sheet.title = say_in(document.languages[0], title_key)
    _add_masthead(main, document)
    (_add_cover_and_pages if document.cover else _add_pages)(main, document)
    if document.annex:
        name = say_in(document.languages[0], "document.sheet.annex")
        annex = _writer(document, book.create_sheet(name), document.annex)
        for block in document.annex:
            annex.add_block(block)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def _writer(document: model.Document, sheet: Worksheet, blocks: Sequence[model.DocBlock]) -> WorksheetWriter:
    """The sheet gets as many columns as the widest of these blocks has."""
    tables = [block for block in blocks if isinstance(block, model.DocTable)]
    tables += [block.sheet_results for block in blocks if isinstance(block, model.DocReadings)]
    return WorksheetWriter(document, sheet, max([_LEAST_COLUMNS, *(table.column_count for table in tables)]))


def _add_pages(writer: WorksheetWriter, document: model.Document) -> None:
    """A little more than a page is printed smaller, so that no last page holds only the signatures."""
    for block in (*document.blocks, *document.closing):
        writer.add_block(block)
    writer.sheet.page_setup.fitToHeight = max(ceil(writer.pages_from(1) - _LEAST_LAST_PAGE), 1)


def _add_cover_and_pages(writer: WorksheetWriter, document: model.Document) -> None:
    """Excel ignores page breaks on a sheet that it shrinks, so here a break fills the last page."""
    for block in document.cover:
        writer.add_block(block)
    writer.break_page_before(first_inner_row := writer.row)
    possible_breaks: list[int] = []  # from the first heading that asks for a new page
    may_break = False
    for block in document.blocks:
        if may_break or (isinstance(block, model.DocHeading) and block.new_page):
            possible_breaks.append(writer.row)
        may_break = bool(possible_breaks) and not belongs_to_next(block)
        writer.add_block(block)
    for block in document.closing:
        writer.add_block(block)
    excess = writer.pages_from(first_inner_row) / (_FULL_PAGE * max(document.page_limit - 1, 1))
    if 1 < excess <= _MOST_SHRINKING:
        writer.widen(excess)
    if row := next((row for row in possible_breaks if writer.pages_from(row) <= _MOST_LAST_PAGE), None):
        writer.break_page_before(row)


def _add_masthead(writer: WorksheetWriter, document: model.Document) -> None:
    if document.marks:
        writer.add_paragraph(("  ".join(document.marks),), "warning")
    files = {1: document.logo, 3: document.accreditation_mark}  # by column
    pictures = {column: picture_of_file(path, _PICTURE_HEIGHT) for column, path in files.items() if path}
    if document.qr_text:
        pictures[writer.column_count] = SheetPicture(qr_png(document.qr_text), _PICTURE_HEIGHT)
    writer.add_pictures(pictures, _PICTURE_HEIGHT)
    writer.add_paragraph(document.accreditation, "paragraph")
    writer.add_paragraph(document.laboratory, "formula")
    writer.add_paragraph(document.title, "title", 24)
    writer.add_paragraph((document.number,), "formula")
    writer.add_gap()
