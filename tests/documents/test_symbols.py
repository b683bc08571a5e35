"""Symbols are italic with real subscripts, users' text is never a symbol, and decimal points line up."""

import io
import re
from decimal import Decimal
from itertools import pairwise

import docx
import openpyxl
import pypdf
import pytest
from docx.oxml.ns import qn
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.cell.rich_text import CellRichText

from sessions import laboratory
from sessions.documents.content.context import BILINGUAL
from sessions.documents.formats.excel_cells import spaces_after_numbers
from sessions.documents.model import DocTable
from sessions.documents.model.cells import number_cell, text_cell
from sessions.documents.model.digits import digit_padding
from sessions.editing.edits import Put
from tests.documents import variations
from tests.documents.samples import FIRST_RUN, all_text, csv_rows, example, exported

LIKE_SYMBOLS = "Zed U k uc Urel E u zed"


def word_runs(content):
    """(text, style) of each run, where the style is "italic", "subscript" or ""."""
    for run in docx.Document(io.BytesIO(content)).element.body.iter(qn("w:r")):
        is_low = run.xpath("w:rPr/w:vertAlign[@w:val='subscript']")
        yield run.text, "italic" if run.xpath("w:rPr/w:i") else "subscript" if is_low else ""


def excel_runs(content):
    book = openpyxl.load_workbook(io.BytesIO(content), rich_text=True)
    for value in (value for sheet in book for row in sheet.values for value in row):
        if isinstance(value, CellRichText):
            yield from ((run.text, "italic" if run.font.i else run.font.vertAlign or "") for run in value)
        elif isinstance(value, str):
            yield value, ""


def pdf_runs(content):
    """(text, font, size, y), in the order of printing."""
    runs = []

    def note(text, matrix, text_matrix, font, size):
        if text.strip():
            runs.append((text.strip(), font["/BaseFont"], size, matrix[5] + matrix[3] * text_matrix[5]))

    for page in pypdf.PdfReader(io.BytesIO(content)).pages:
        page.extract_text(visitor_text=note)
    return runs


def italics(session, extension):
    content = exported(session, "record", extension)
    if extension == "pdf":
        return [text for text, font, _, _ in pdf_runs(content) if "Italic" in font]
    return [text for text, style in RUNS[extension](content) if style == "italic"]


RUNS = {"docx": word_runs, "xlsx": excel_runs}


@pytest.mark.parametrize("extension", RUNS)
def test_a_symbol_is_italic_and_its_subscript_is_upright(extension):
    runs = list(RUNS[extension](exported(example("diaphragm-pump"), "record", extension)))
    assert {text for text, style in runs if style == "italic"} == set("Uukqsab")
    assert runs[runs.index(("c", "subscript")) - 1] == ("u", "italic")


def test_a_subscript_in_a_pdf_is_smaller_and_lower():
    runs = pdf_runs(exported(example("diaphragm-pump"), "record", "pdf"))
    n = [run[0] for run in runs].index("rel")
    (symbol, font, size, y), (_, subscript_font, subscript_size, subscript_y) = runs[n - 1 : n + 1]
    assert symbol == "U" and "Italic" in font and "Italic" not in subscript_font
    assert subscript_size < 0.8 * size and subscript_y < y


@pytest.mark.parametrize("name", ["soap-film-standard", "piston-prover", "gas-regulator", "diaphragm-pump"])
def test_no_symbol_is_left_upright_and_no_unit_is_italic(name):
    laboratory.save({}, {"budget_annex": True})
    edits = (variations.RULE, Put(("setup", "coverage"), "student"), Put(("tables", 0, "cmc"), "9 %"))
    for document in ("record", "certificate"):
        runs = list(word_runs(exported(example(name, *edits), document, "docx", BILINGUAL)))
        upright = [text for text, style in runs if not style]
        assert [text for text in upright if re.search(r"(?<![A-Za-z])(U|uc|k|Urel)(?![A-Za-z])", text)] == []
        before_s = [before for (before, _), run in pairwise(runs) if run == ("s", "italic")]
        assert bool(before_s) == (name == "diaphragm-pump")  # Its equation has the stroke.
        assert not any("MPE" in text or text.endswith("/") for text in before_s)


@pytest.mark.parametrize("extension", ["pdf", "docx", "xlsx"])
def test_what_a_user_types_is_never_a_symbol(extension):
    def typed_everywhere(text):
        places = [("record", key) for key in ("customer", "certificate", "remarks", "calibrator", "basis")]
        places += [("device", "name"), ("standards", 0, "name"), ("setup", "medium"), ("tables", 0, "name")]
        laboratory.save({}, {"budget_annex": True, "statements": [text], "form_numbers": {"record": text}})
        return example(
            "plunger-pump",
            *(Put(place, text) for place in places),
            Put((*FIRST_RUN, "void"), text),
            Put(("checks", text), False),
            Put(
                ("standards", 0, "valid_until"), "2020-01-01"
            ),  # A departure then quotes the standard's name.
            Put(("tables", 0, "components"), [{"name": text, "u": "0.01 %"}]),
        )

    odd = typed_everywhere(LIKE_SYMBOLS)
    assert LIKE_SYMBOLS in all_text(exported(odd, "record", extension), extension)
    assert italics(odd, extension) == italics(typed_everywhere("Zed X x xc Xrel X x zed"), extension) != []


numbers = st.builds(
    lambda n, places: Decimal(n).scaleb(-places), st.integers(-99999, 99999), st.integers(0, 4)
)


@given(st.lists(numbers, min_size=1, max_size=6))
def test_the_decimal_points_of_a_column_line_up(column):
    """The widths are Arial's, in thousandths of an em. Each number is centred with what pads it."""

    def width(text):
        return sum({".": 278, " ": 278, "-": 333}.get(character, 556) for character in text)

    table = DocTable(((text_cell("E", "head"),),), tuple((number_cell(value),) for value in column))
    on_paper, in_excel = [], []
    for r, (cell,) in enumerate(table.body, 1):
        whole, point, decimals = cell.lines[0].partition(".")
        from_centre = (width(whole) - width(point + decimals)) / 2
        before, after = digit_padding(table).get((r, 0), (0, 0))
        on_paper.append(from_centre + 556 * (before - after) / 2)
        in_excel.append(from_centre - 278 * spaces_after_numbers(table).get((r, 0), 0) / 2)
    assert max(on_paper) - min(on_paper) < 20 and max(in_excel) - min(in_excel) < 140


def test_a_result_keeps_its_digits_and_the_document_says_why_they_differ():
    """Annex C of the pumps' specification gives 2.390 at full stroke, to the three decimals of its U."""
    rows = csv_rows(exported(example("diaphragm-pump"), "certificate", "csv"))
    flows = {row[0]: row[1] for row in rows if row[:1] in (["100"], ["10"])}
    assert flows["100"] == "2.390" and len(flows["10"]) == len("0.0000")
    assert any("rounded to match its own U" in cell for row in rows for cell in row)
    assert "its own U" not in all_text(exported(example("piston-prover"), "certificate", "csv"), "csv")


def test_the_figures_of_runs_have_the_same_decimals_down_their_column():
    rows = csv_rows(exported(example("plunger-pump"), "record", "csv"))
    top = next(r for r, row in enumerate(rows) if "Actual flow (mL/min)" in row)
    column = rows[top].index("Actual flow (mL/min)")
    assert len({len(row[column].partition(".")[2]) for row in rows[top + 1 : top + 16]}) == 1


def test_a_range_has_the_sign_of_its_language():
    for languages, expected in {("zh",): "(0～25) MPa", ("en",): "(0~25) MPa"}.items():
        text = all_text(exported(example("gas-regulator"), "certificate", "csv", languages), "csv")
        assert expected in text and ("~" in text) == (languages == ("en",))
