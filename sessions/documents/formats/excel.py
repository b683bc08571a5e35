"""XLSX. Numbers are stored as numbers and show their digits. Each table of readings has its own sheet."""

import io
from collections.abc import Sequence

from openpyxl import Workbook
from openpyxl.worksheet.worksheet import Worksheet

from sessions.documents import model
from sessions.documents.formats.excel_cells import named_styles
from sessions.documents.formats.excel_drawing import SheetPicture, picture_of_file
from sessions.documents.formats.excel_sheet import WorksheetWriter
from sessions.documents.formats.qr_code import qr_png
from sessions.words import say_in

_LEAST_COLUMNS = 9
_PICTURE_HEIGHT = 66  # points


def render(document: model.Document) -> bytes:
    book = Workbook()
    book.properties.creator = "benchcal"
    for style in named_styles():
        book.add_named_style(style)
    main = _writer(document, book.worksheets[0], (*document.cover, *document.blocks, *document.closing))
    title_key = "document.sheet.certificate" if document.cover else "document.sheet.record"
    main.sheet.title = say_in(document.languages[0], title_key)
    _add_masthead(main, document)
    for block in document.cover:
        main.add_block(block)
    if document.cover:
        main.add_page_break()
    for block in (*document.blocks, *document.closing):
        main.add_block(block)
    if not document.cover:  # Excel ignores a page break on a sheet that is shrunk to a number of pages.
        main.shrink_to_whole_pages()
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
