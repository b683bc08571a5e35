"""Filling an Excel form. openpyxl reads the result, and is no part of making it."""

import datetime
import re

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.worksheet.pagebreak import Break

from calc.problem import Problem
from sessions.documents.forms.excel.rows import RowMap, moved_formula
from sessions.editing.edits import Put
from sessions.words import explain
from tests.documents.samples import example, sheet_rows, workbook
from tests.forms.making import DATA, END, POINTS, excel_form, filled, parts, rewrite
from tests.forms.test_word import RESULTS, ROW

SHEET = "xl/worksheets/sheet1.xml"


def sheet(form, session="piston-prover"):
    return workbook(filled(form, session)).worksheets[0]


@pytest.mark.parametrize(
    "rows",
    [
        [POINTS, ROW, END],
        [[POINTS + ROW[0], ROW[1], ROW[2] + END]],
        [POINTS.replace("%tr", "%"), ROW, "{% endfor %}"],
    ],
)
def test_a_row_repeats_and_its_figures_are_numbers_with_their_digits(rows, tmp_path):
    content = filled(excel_form(tmp_path, "above", *rows, "below"))
    assert sheet_rows(content) == [["above"], *RESULTS, ["below"]]
    assert [cell.value for cell in workbook(content).active[2]] == [150, -0.1, 0.7]


def test_a_cells_own_format_keeps_its_unit_and_its_date(tmp_path):
    def format_cells(book):
        for cell, code in zip(
            book.active[1], ("0%", '0.0" %"', 'yyyy"年"m"月"d"日"', "General"), strict=True
        ):
            cell.number_format = code

    fields = ["{{ tables[0].points[0].U }}"] * 2 + ["{{ 校准日期 }}"] * 2
    assert [
        (cell.value, cell.number_format)
        for cell in sheet(excel_form(tmp_path, fields, change=format_cells))[1]
    ] == [
        (0.7, "0.00"),
        (0.7, '0.00" %"'),
        (datetime.datetime(2026, 6, 15), 'yyyy"年"m"月"d"日"'),
        ("2026-06-15", "General"),
    ]


@pytest.mark.parametrize("customer", ["=1+1", "@SUM(A1)", "A&B <公司>", "0012", "1E5", "{{ 7*7 }}", "a\nb"])
def test_text_is_never_a_formula_or_a_number(customer, tmp_path):
    def add_header(book):
        book.active.oddHeader.center.text = "{{ 送校单位 }}"

    session = example("piston-prover", Put(("record", "customer"), customer))
    content = filled(excel_form(tmp_path, "{{ record.customer }}", change=add_header), session)
    cell = workbook(content).active["A1"]
    assert (cell.value, cell.data_type) == (customer, "s")
    assert (b"A&amp;&amp;B" in parts(content)[SHEET]) == ("&" in customer)


def test_a_field_across_two_fonts_takes_the_first(tmp_path):
    def enrich(book):
        book.active["A1"] = CellRichText("No. ", TextBlock(InlineFont(b=True), "{{ dev"), "ice.serial }}!")

    content = filled(excel_form(tmp_path, change=enrich))
    assert sheet_rows(content) == [["No. 0003!"]]
    assert re.search(rb"<b [^>]*></rPr><t[^>]*>0003<", parts(content)[SHEET])


def test_all_that_refers_to_a_row_follows_it(tmp_path):
    def arrange(book):
        first = book.active
        first.title, first.print_area = "A b", "A1:F6"
        for cells in ("E3:F3", "A6:B6"):
            first.merge_cells(cells)
        first.row_breaks.append(Break(5))
        book.create_sheet().append(["='A b'!A6", "=SUM('A b'!B3:B3)", "=A6"])

    rows = [
        [2],
        POINTS,
        [*ROW, "=B3*$A$1+SUM(C$3:C3)"],
        END,
        ['=MAX(B2:B4)&"B3"&LOG10(A1)'],
        "{{ 出厂编号 }}",
    ]
    first, second = workbook(filled(excel_form(tmp_path, *rows, change=arrange)))
    assert [first[f"D{n}"].value for n in (2, 4)] == ["=B2*$A$1+SUM(C$2:C2)", "=B4*$A$1+SUM(C$2:C4)"]
    assert (first["A5"].value, first["A6"].value) == ('=MAX(B2:B4)&"B3"&LOG10(A1)', "0003")
    assert {str(each) for each in first.merged_cells} == {"E2:F2", "E3:F3", "E4:F4", "A6:B6"}
    assert [cell.value for cell in second[1]] == ["='A b'!A6", "=SUM('A b'!B2:B4)", "=A6"]
    longer = sheet(tmp_path / "form.xlsx", "plunger-pump")
    assert (longer.print_area, longer.row_breaks.brk[0].id) == ("'A b'!$A$1:$F$8", 7)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("A1+$B$2+S!C3+s!$2:$3", "A1+$B$4+S!C5+s!$4:$5"),
        ("Other!A2+[1]S!A2+'[1]S'!A2+T1[A2]+A:B", None),
        ('LOG10(2)&"A2"&1E2&Rate2x&ABCD2', None),
    ],
)
def test_only_references_to_the_sheet_move(formula, expected):
    rows = RowMap([(1, ()), (0, ()), (0, ())], {}, 1)
    assert moved_formula(formula, {"s": rows}, "S") == (expected or formula)


def test_a_formula_that_names_one_cell_of_a_repeated_row_is_not_guessed(tmp_path):
    with pytest.raises(Problem) as refusal:
        filled(excel_form(tmp_path, POINTS, ROW, END, "=MAX(B2)"))
    assert "Sheet!A4: The formula names B2" in explain(refusal.value)


def test_as_excel_saves_it_with_shared_formulas_and_a_calculation_chain(tmp_path):
    def as_excel(parts):
        shared = (
            b'<f t="shared" ref="A4:B4" si="0">SUM(A1:A3)</f><v>99</v>',
            b'<f t="shared" si="0"/><v>99</v>',
        )
        for n, formula in enumerate(shared):
            parts[SHEET] = re.sub(rb"<f>%d</f><v ?(/>|></v>)" % n, formula, parts[SHEET])
        parts["xl/calcChain.xml"] = b"<calcChain/>"
        kind = b"http://schemas.openxmlformats.org/officeDocument/2006/relationships/calcChain"
        link = b'<Relationship Id="chain" Type="%s" Target="calcChain.xml"/></Relationships>' % kind
        parts["xl/_rels/workbook.xml.rels"] = parts["xl/_rels/workbook.xml.rels"].replace(
            b"</Relationships>", link
        )

    content = filled(rewrite(excel_form(tmp_path, POINTS, ROW, END, ["=0", "=1"]), as_excel), "plunger-pump")
    assert sheet_rows(content)[-1] == ["=SUM(A1:A5)", "=SUM(B1:B5)"]
    assert workbook(content).calculation.fullCalcOnLoad
    assert not any(b"calcChain" in part or b"<v>99" in part for part in parts(content).values())


def test_a_fault_names_its_cell(tmp_path):
    for text in ("{{ device.serail }}", "x {% if 1 %}", "{{ a }"):
        with pytest.raises(Problem) as refusal:
            filled(excel_form(tmp_path, "{{ 出厂编号 }}", ["a", text]))
        assert "Sheet!B2" in explain(refusal.value)


def test_a_long_text_gets_a_taller_row(tmp_path):
    form = excel_form(tmp_path, "{{ statements }}", change=lambda book: book.active.merge_cells("A1:H1"))
    assert sheet(form).row_dimensions[1].height > 30 and sheet(form)["A1"].alignment.wrap_text


def test_the_form_made_in_libreoffice_keeps_its_pictures_and_its_text_box():
    """Its header picture was added as Excel stores one, since LibreOffice writes none."""
    before = parts((DATA / "record.xlsx").read_bytes())
    content = filled(DATA / "record.xlsx", "gas-regulator", ("zh",), "record")
    after, rows = parts(content), sheet_rows(content)
    assert all(after[name] == part for name, part in before.items() if "media/" in name or "Drawing2" in name)
    assert b"legacyDrawingHF" in after[SHEET] and b"&amp;L&amp;G" in after[SHEET]
    assert b"EX-2026-004" in after["xl/drawings/drawing1.xml"]
    assert not any(b"{{" in part for name, part in after.items() if name.endswith(".xml"))
    # Four points of the gauge, and then three of the flowmeter.
    assert [row[1] for row in rows if row[:1] == ["点数"]] == ["=COUNT(C8:C11)", "=COUNT(C16:C18)"]
    assert ["第一表第五点", "/", "第二表第一点", "-0.10"] in rows
    assert workbook(content).worksheets[0]["A21"].comment.text == "无偏离时填“无”"


def test_the_marks_are_on_every_page_and_their_reasons_are_printed(tmp_path):
    def arrange(book):
        book.active.print_area, book.active.HeaderFooter.differentFirst = "A1:C2", True
        book.active.oddHeader.left.text = "QR-7"
        book.create_sheet().append(["no field"])

    form = excel_form(tmp_path, "{{ 送校单位 }}", "", "not printed", change=arrange)
    first, second = workbook(filled(form, example("piston-prover", Put(("device", "serial"), None))))
    assert all("DRAFT" in each.center.text for each in (first.oddHeader, first.firstHeader, second.oddHeader))
    assert [first[f"A{n}"].value[:10] for n in (3, 4, 5)] == ["DRAFT: not", "Not filled", "not printe"]
    assert first.print_area.endswith("$A$1:$C$4")
