"""Filling a Word form."""

import io
from itertools import pairwise

import docx
import pytest
from docx.oxml.ns import nsdecls, qn
from docx.oxml.parser import parse_xml
from hypothesis import given
from hypothesis import strategies as st

from calc.problem import Problem
from sessions.documents.forms.tags import join_tags
from sessions.editing.edits import Put
from tests.documents.samples import example, word_rows
from tests.forms.making import DATA, END, POINTS, filled, paragraphs, parts, printed, rewrite, word_form

ROW = ["{{ point.nominal }}", "{{ point.text.value }}", "{{ point.text.U }}"]
# The piston prover's example, as tests/expected has it, rounded to U.
RESULTS = [["150", "-0.10", "0.70"], ["250", "-0.30", "0.66"], ["400", "0.25", "0.65"]]


@pytest.mark.parametrize(
    "rows",
    [
        [[POINTS], ROW, [END]],
        [[POINTS + ROW[0], ROW[1], ROW[2] + END]],
        [["｛％tr　for point in 结果表【0】。校准点　％｝"], ROW, ["{% tr endfor%}"]],
    ],
)
def test_a_row_repeats_for_each_point(rows, tmp_path):
    assert word_rows(filled(word_form(tmp_path, [["a", "b", "c"], *rows]))) == [["a", "b", "c"], *RESULTS]


def test_a_column_repeats_for_each_point(tmp_path):
    row = ["point", "{%tc for p in tables[0].points %}", "{{ p.nominal }}", "{%tc endfor %}"]
    assert word_rows(filled(word_form(tmp_path, [row]))) == [["point", "150", "250", "400"]]


@pytest.mark.parametrize(
    "customer", ["A&B <公司>", "</w:t></w:r>", "{{ 7*7 }} {% if %} {_{ %_}", 'a "b"\nc\td', "&amp; &#65;"]
)
def test_a_customers_name_stays_text(customer, tmp_path):
    session = example("piston-prover", Put(("record", "customer"), customer))
    content = filled(word_form(tmp_path, "{{ record.customer|safe }}", [[POINTS], ROW, [END]]), session)
    assert paragraphs(content)[0] == customer
    assert word_rows(content) == RESULTS


@given(st.lists(st.integers(0, 45)))
def test_a_tag_is_whole_wherever_its_runs_were_cut(cuts):
    text = "a {{ record.date }} b {% if x %}{1}{% endif %}"
    edges = [0, *sorted(cuts), len(text)]
    runs = join_tags([text[start:end] for start, end in pairwise(edges)])
    assert "".join(runs) == text
    assert all(any(tag in run for run in runs) for tag in ("{{ record.date }}", "{% if x %}", "{% endif %}"))


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (("No. {", "{ dev", "ice.serial }", "}!"), "No. 0003!"),
        ("｛｛出厂编号｝｝", "0003"),
        ("{{\xa0device.serial\u200b\xa0}}", "0003"),
        ("{{ 制造单位 or “A&B（未知）” }}", "A&B（未知）"),
        ("{% if tables|length < 2 %}one{% endif %}{# note #}", "one"),
        ("{{r device.serial }}", "0003"),
    ],
)
def test_what_word_and_an_input_method_make_of_a_field(typed, expected, tmp_path):
    assert printed(tmp_path, typed) == expected


@pytest.mark.parametrize("typed", ["{{ device.serial }", "{ device.serial }}", "{{ a } and {{ 出厂编号 }}"])
def test_a_missing_brace_is_refused(typed, tmp_path):
    with pytest.raises(Problem, match=r"forms\.unclosed"):
        printed(tmp_path, typed)


def test_a_field_corrected_while_changes_were_tracked(tmp_path):
    def track(file):
        deleted = f"<w:del {nsdecls('w')}><w:r><w:delText>model }}}}</w:delText></w:r></w:del>"
        inserted = f"<w:ins {nsdecls('w')}><w:r><w:t>serial }}}}</w:t></w:r></w:ins>"
        file.paragraphs[0]._p.extend(map(parse_xml, (deleted, inserted)))

    assert paragraphs(filled(word_form(tmp_path, "{{ device.", change=track))) == ["0003"]


def test_a_link_to_nothing_is_overlooked(tmp_path):
    def add_link(parts):
        link, name = b'<Relationship Id="x" Type="image" Target="../NULL"/>', "word/_rels/document.xml.rels"
        parts[name] = parts[name].replace(b"</Relationships>", link + b"</Relationships>")

    assert paragraphs(filled(rewrite(word_form(tmp_path, "{{ 出厂编号 }}"), add_link))) == ["0003"]


def test_a_block_that_would_tear_a_table_is_refused(tmp_path):
    with pytest.raises(Problem, match=r"forms\.crosses_cells"):
        filled(word_form(tmp_path, "{% for p in tables[0].points %}", [["{{ p.k }}{% endfor %}"]]))


def test_what_is_left_empty_is_still_a_valid_file(tmp_path):
    hidden = [["{%p if false %}{{ 出厂编号 }}{%p endif %}", "b"]]
    content = filled(word_form(tmp_path, hidden, [["{%tr if false %}"], ["x"], ["{%tr endif %}"]]))
    (table,) = docx.Document(io.BytesIO(content)).tables
    assert all(cell.find(qn("w:p")) is not None for cell in table._tbl.iter(qn("w:tc")))


def test_the_form_made_in_libreoffice():
    """Its number stands in a text box, which is stored twice, and in the header."""
    content = filled(DATA / "certificate.docx", languages=("zh",))
    assert all(row in [each[:3] for each in word_rows(content)] for row in RESULTS)
    assert paragraphs(content).count("编号：EX-2026-003") == 2
    assert "校准日期：2026 年 6 月 15 日" in paragraphs(content)
    assert "EX-2026-003" in docx.Document(io.BytesIO(content)).sections[0].header.paragraphs[0].text
    texts = {name: part for name, part in parts(content).items() if name.endswith(".xml")}
    assert not any(b"{{" in part or b"{%" in part for part in texts.values())
    assert sum("media/" in name for name in parts(content)) == 3  # its logo, the QR code and the plot


def test_the_marks_are_in_every_header_of_a_form_that_has_no_place_for_them(tmp_path):
    def add_sections(file):
        file.settings.odd_and_even_pages_header_footer = True
        file.sections[0].different_first_page_header_footer = True
        file.add_section().header.is_linked_to_previous = False

    form = word_form(tmp_path, "{{ 送校单位 }}", change=add_sections)
    draft = filled(form, example("piston-prover", Put(("device", "serial"), None)))
    for section in docx.Document(io.BytesIO(draft)).sections:
        for header in (section.header, section.first_page_header, section.even_page_header):
            assert [each.text for each in header.paragraphs].count("DRAFT") == 1
    assert paragraphs(draft)[-1] == "Not filled in: Serial no."
    assert not any(b"DRAFT" in part for part in parts(filled(form)).values())
