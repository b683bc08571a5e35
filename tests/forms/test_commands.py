"""`benchcal template`, and exporting and issuing on a form."""

import shutil
from itertools import cycle, product

import pytest

from calc.problem import Problem
from calc.procedures import NAMES
from sessions import settings
from sessions.documents.content.context import make_context
from sessions.documents.export import DOCUMENTS, render_for_issue
from sessions.documents.forms import libreoffice
from sessions.documents.forms.chosen import KINDS
from sessions.editing.edits import Put, apply
from sessions.session import create, load
from sessions.signatures import signing
from tests.documents.samples import all_text, example, pdf_pages, sheet_rows, word_rows
from tests.forms.making import DATA, END, POINTS, excel_form, filled, paragraphs, word_form
from tests.issuing.samples import amend, signed
from tests.paths import EXAMPLES

PROVER = EXAMPLES / "piston-prover.toml"
FORMS = pytest.mark.parametrize("make", [word_form, excel_form])
RESULTS = "{% for point in tables[0].points %}{{ point.value }} {% endfor %}"


@pytest.fixture
def no_libreoffice(monkeypatch):
    monkeypatch.setattr(libreoffice, "program", lambda: None)


@pytest.mark.parametrize(("name", "output"), list(zip(NAMES, cycle(product(DOCUMENTS, KINDS)))))
def test_a_starting_form_is_sound_and_holds_every_result(name, output, benchcal, tmp_path):
    document, kind = output
    form, out, flags = tmp_path / f"form.{kind}", tmp_path / f"out.{kind}", ("--document", document)
    assert benchcal("template", name, "-o", form, *flags)[0] == 0
    status, report, _ = benchcal("template", name, "--check", form, *flags)
    assert (status, len(report.splitlines())) == (0, 2) and "送校单位" in report
    status, _, errors = benchcal("export", EXAMPLES / f"{name}.toml", "--template", form, "-o", out, *flags)
    assert (status, errors) == (0, "")
    rows = (word_rows if kind == "docx" else sheet_rows)(out.read_bytes())
    for table in make_context(example(name), ("en",)).result.tables:
        for point in table.points:
            figures = {str(point.point.nominal), point.figures["value"].text, point.figures["U"].text}
            assert any(figures <= set(row) for row in rows)


def test_a_starting_form_replaces_no_file(benchcal, tmp_path):
    form = word_form(tmp_path, "a day's work")
    before = form.read_bytes()
    assert benchcal("template", "piston-prover", "-o", form)[0] == 2 and form.read_bytes() == before


@FORMS
def test_check_names_every_misspelling_and_what_is_lacking(make, benchcal, tmp_path):
    never = (
        "{% if false %}{{ 送检单位 }}{% endif %}{% for p in tables[7].points %}{{ p.text.valeu }}{% endfor %}"
    )
    form = make(
        tmp_path, "{{ device.serial }} {{ record.own|default('') }}", never, "{{ tables[0].summary.slope }}"
    )
    status, report, _ = benchcal("template", "piston-prover", "--check", form)
    uses, first, second, lacking, not_found, foreign = report.splitlines()
    assert status == 1 and "device.serial" in uses
    assert "Did you mean “送校单位”" in first and "Did you mean “value”" in second
    assert "Customer" in lacking and "Expanded uncertainty" in lacking and "Serial" not in lacking
    assert "Page x of y" in not_found and "slope" in foreign


def test_check_finds_what_a_form_says_in_its_own_words(benchcal):
    status, report, _ = benchcal("template", "--check", DATA / "certificate.docx")
    assert (status, len(report.splitlines())) == (0, 2)


@FORMS
def test_a_refused_form_writes_nothing(make, benchcal, tmp_path):
    form = make(tmp_path, "{{ record.custmer }}")
    status, _, errors = benchcal("export", PROVER, "--template", form, "-o", form.with_stem("out"))
    assert status == 2 and form.name in errors and "customer" in errors
    assert benchcal("template", "piston-prover", "--use", form)[0] == 2
    assert list(tmp_path.iterdir()) == [form] and settings.stored("forms") is None


@pytest.mark.parametrize(
    ("out", "message"),
    [("form.docx", "form itself"), ("a.xlsx", "gives .docx or .pdf"), ("a.pdf", "LibreOffice")],
)
def test_outputs_that_a_form_cannot_give(out, message, benchcal, tmp_path, no_libreoffice):
    form = word_form(tmp_path, "{{ 送校单位 }}")
    status, _, errors = benchcal("export", PROVER, "--template", form, "-o", tmp_path / out)
    assert status == 2 and message in errors


def test_a_form_named_in_the_settings_is_never_written_over(benchcal, tmp_path):
    form = word_form(tmp_path, "{{ 送校单位 }}")
    settings.save({"forms": {"piston-prover": {"certificate": str(form)}}})
    assert "form itself" in benchcal("export", PROVER, "-o", form)[2]
    form.unlink()
    assert "no longer here" in benchcal("export", PROVER, "-o", tmp_path / "a.docx")[2]


def test_a_chosen_form_is_used_until_it_is_dropped(benchcal, tmp_path, no_libreoffice):
    def is_on_form(session, *flags):
        assert benchcal("export", session, "-o", tmp_path / "a.docx", *flags)[0] == 0
        return "QR-7" in all_text((tmp_path / "a.docx").read_bytes(), "docx")

    form = word_form(tmp_path, "QR-7 {{ 送校单位 }}", RESULTS)
    assert benchcal("template", "piston-prover", "--use", form)[0] == 0
    form.unlink()
    assert is_on_form(PROVER) and "form.docx" in benchcal("template")[1]
    assert not is_on_form(PROVER, "--own-layout") and not is_on_form(PROVER, "--document", "record")
    assert not is_on_form(EXAMPLES / "plunger-pump.toml")
    assert benchcal("export", PROVER, "-o", tmp_path)[0] == 0
    assert (tmp_path / "piston-prover-certificate.docx").exists()
    assert "benchcal's layout" in benchcal("export", PROVER, "-o", tmp_path / "a.xlsx")[2]
    assert render_for_issue(make_context(load(PROVER), ("en",)), "certificate")[1] == "docx"
    benchcal("template", "piston-prover", "--own-layout")
    assert not is_on_form(PROVER) and settings.stored("forms") is None


def test_a_form_with_too_few_rows_is_reported_and_not_issued(benchcal, tmp_path, no_libreoffice):
    form = excel_form(tmp_path, *(f"{{{{ tables[0].points[{p}].text.value }}}}" for p in range(2)))
    benchcal("template", "piston-prover", "--use", form)
    status, _, errors = benchcal("export", PROVER, "-o", tmp_path / "a.xlsx")
    assert status == 0 and "no place for these: 400 mL/min." in errors
    with pytest.raises(Problem, match=r"forms\.left_out"):
        render_for_issue(make_context(load(PROVER), ("en",)), "certificate")


def test_runs_and_standards_that_have_no_place_are_reported(benchcal, tmp_path):
    runs = "{% for p in tables[0].points %}{{ p.runs[0].value }}{{ p.runs[1].value }}{% endfor %}"
    form = word_form(tmp_path, runs, "{{ standards[0].name }}")
    errors = benchcal("export", EXAMPLES / "soap-film-meter.toml", "--template", form, "-o", tmp_path)[2]
    assert "3000 mL/min run 3" in errors and "数字压力计" in errors and "活塞式" not in errors


@pytest.mark.parametrize("text", ["{{ 送校单位 }}", "{{ 修订说明 }}"])
@FORMS
def test_an_amendment_says_once_what_it_replaces_and_what_changed(make, text, tmp_path):
    create(signed := signing.sign(example("piston-prover"), "approver", "A"), tmp_path / "a.toml")
    path = signing.amend(signed, tmp_path / "a.toml", "The name was wrong", "")
    revised = apply(load(path), [Put(("record", "customer"), "Another")], by="B")[0]
    form = make(tmp_path, text)
    said = all_text(filled(form, revised, path=path), form.suffix[1:])
    for sentence in (
        "The name was wrong",
        "replaces certificate EX-2026-003",
        "was 示例送校单位, is now Another",
    ):
        assert said.count(sentence) == 1
    own = "{{ 替代说明 }}{% for each in 更改内容 %}{{ each.place }} {{ each.old }} {{ each.new }}{% endfor %}"
    said = all_text(filled(make(tmp_path, own), revised, path=path), form.suffix[1:])
    assert said.count("示例送校单位") == said.count("The name was wrong") == 1


def test_an_issued_form_is_printed_again_as_it_was(benchcal, tmp_path, no_libreoffice):
    stated = {"customer_address": "a", "laboratory_address": "b", "approver_title": "c", "place": "d"}
    path = tmp_path / "a.toml"
    create(example("piston-prover", *(Put(("record", key), text) for key, text in stated.items())), path)
    benchcal(
        "template", "piston-prover", "--use", word_form(tmp_path, "{{ 批准人 }} {{ 签发日期 }}", RESULTS)
    )
    for role in signing.ROLES:
        benchcal("sign", path, "--role", role, "--name", role)
    assert benchcal("issue", path)[0] == 0
    (kept,) = (tmp_path / "issued").glob("*.docx")
    benchcal("template", "piston-prover", "--own-layout")
    benchcal("export", path, "-o", tmp_path)
    assert (tmp_path / "a-certificate.docx").read_bytes() == kept.read_bytes()
    assert "approver 20" in all_text(kept.read_bytes(), "docx")


def test_a_libreoffice_that_fails_is_reported(monkeypatch, tmp_path):
    monkeypatch.setattr(libreoffice, "program", lambda: str(tmp_path / "soffice"))
    with pytest.raises(Problem, match=r"forms\.no_pdf"):
        libreoffice.to_pdf(b"", "docx")


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_a_pdf_has_the_forms_formulas_worked_out_and_its_mark(benchcal, tmp_path):
    """150 + 250 + 400 = 800."""
    create(example("piston-prover", Put(("device", "serial"), None)), tmp_path / "a.toml")
    form = excel_form(tmp_path, POINTS, "{{ point.nominal }}", END, "=SUM(A1:A3)")
    assert benchcal("export", tmp_path / "a.toml", "--template", form, "-o", tmp_path / "a.pdf")[0] == 0
    (page,) = pdf_pages((tmp_path / "a.pdf").read_bytes())
    assert "800" in page and page.count("DRAFT") == 2


def test_a_cover_alone_is_not_issued(benchcal, tmp_path, no_libreoffice):
    path = signed(tmp_path / "a.toml", "piston-prover")
    benchcal("template", "piston-prover", "--use", word_form(tmp_path, "{{ 证书编号 }} {{ 送校单位 }}"))
    status, _, said = benchcal("issue", path)
    assert status == 1 and "a.toml" in said and "no field for these" in said
    assert not signing.is_issued(load(path))


def test_a_records_form_needs_a_place_for_the_repeat_series(benchcal, tmp_path):
    session, start = EXAMPLES / "gas-regulator.toml", tmp_path / "start.docx"
    as_record = ("--document", "record", "-o", tmp_path / "a.docx")
    assert (
        "repeat series"
        in benchcal("export", session, "--template", word_form(tmp_path, RESULTS), *as_record)[2]
    )
    benchcal("template", "gas-regulator", "--document", "record", "-o", start)
    assert "repeat series" not in benchcal("export", session, "--template", start, *as_record)[2]
    for table in load(session).calibration.tables:
        assert ", ".join(map(str, table.repeat)) in all_text((tmp_path / "a.docx").read_bytes(), "docx")


def test_a_revisions_number_is_not_that_of_its_original(tmp_path):
    revision = amend(signed(tmp_path / "a.toml", "piston-prover"))
    for text, expected in (("", "EX-2026-003 (revision 1)"), ("/{{ 修订次数 }}", "EX-2026-003/1")):
        form = word_form(tmp_path, "{{ 证书编号 }}" + text)
        assert expected in paragraphs(filled(form, load(revision), path=revision))
