"""Small forms made for a test, and ways to read a filled one. Those in data/ were made in LibreOffice."""

import io
import zipfile
from pathlib import Path

import docx
import openpyxl
from docx.oxml.ns import qn

from sessions.documents.content.context import make_context
from sessions.documents.forms.filling import fill
from tests.documents.samples import example

DATA = Path(__file__).parent / "data"
POINTS = "{%tr for point in tables[0].points %}"
END = "{%tr endfor %}"


def word_form(folder, *blocks, change=None):
    """A block is a paragraph's text, a tuple of its runs, or a list of a table's rows."""
    file = docx.Document()
    for block in blocks:
        if isinstance(block, list):
            table = file.add_table(len(block), max(map(len, block)))
            for row, texts in zip(table.rows, block, strict=True):
                for cell, text in zip(row.cells, texts, strict=False):
                    cell.text = text
        else:
            paragraph = file.add_paragraph()
            for n, text in enumerate([block] if isinstance(block, str) else block):
                paragraph.add_run(text).bold = bool(n % 2)
    if change:
        change(file)
    file.save(folder / "form.docx")
    return folder / "form.docx"


def excel_form(folder, *rows, change=None):
    """A row is a list of its cells, or the text of its first."""
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row if isinstance(row, list) else [row])
    if change:
        change(book)
    book.save(folder / "form.xlsx")
    return folder / "form.xlsx"


def parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rewrite(path, change):
    """`change` is given the file's parts, by their names."""
    change(changed := parts(path.read_bytes()))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in changed.items():
            archive.writestr(name, content)
    return path


def filled(form, session="piston-prover", languages=("en",), document="certificate", path=None):
    session = example(session) if isinstance(session, str) else session
    return fill(make_context(session, languages, path), document, form).content


def paragraphs(content):
    return [each.text for each in docx.Document(io.BytesIO(content)).element.body.iter(qn("w:p"))]


def printed(folder, text, session="piston-prover", **options):
    """What one paragraph of a Word form becomes."""
    return paragraphs(filled(word_form(folder, text), session, **options))[0]
