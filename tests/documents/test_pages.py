"""How many pages a document takes, and what stands on them."""

import random
import re
import shutil
import subprocess
from itertools import product

import pytest

from calc.procedures import NAMES
from sessions import laboratory, settings
from sessions.documents.content.context import BILINGUAL
from sessions.editing.edits import Put, apply
from tests.documents import variations
from tests.documents.samples import FIRST_RUN, all_text, csv_rows, example, exported, pdf_pages, word_rows

LANGUAGES = [("zh",), ("en",), BILINGUAL]
ONE_SHEET = ["gas-regulator", "diaphragm-pump", "plunger-pump"]  # as their specifications' annexes are
FOUND_AND_LEFT = ("as-found", "as-left")


def pages(session, document, languages=("en",)):
    return pdf_pages(exported(session, document, "pdf", languages))


def lines_above_signatures(page):
    """Without the page's header."""
    return re.split("Signatures|Calibrated by", page)[0].strip().split("\n")[1:]


@pytest.mark.parametrize(("name", "languages"), list(product(ONE_SHEET, LANGUAGES)))
def test_the_record_of_a_regulator_or_a_pump_is_one_page(name, languages):
    assert len(pages(example(name), "record", languages)) == 1


@pytest.mark.parametrize("name", ONE_SHEET)
def test_it_stays_one_page_when_it_is_filled_in_decided_and_signed(name):
    variations.set_up_laboratory(settings.folder())
    assert len(pages(variations.whole(name, variations.RULE), "record", ("zh",))) == 1


def test_a_regulator_with_an_outlet_gauge_is_one_page_too():
    session = variations.whole("gas-regulator", variations.regulator_tables())
    assert len(pages(session, "record", ("zh",))) == 1


@pytest.mark.parametrize("name", NAMES)
def test_a_bilingual_certificate_as_found_and_as_left_is_three_pages(name):
    variations.set_up_laboratory(settings.folder())
    session = variations.adjusted(name, variations.RULE)
    assert len(pages(session, "certificate", BILINGUAL)) == 3
    if name in ONE_SHEET:
        assert len(pages(session, "record", BILINGUAL)) == 2


def test_six_tables_cost_a_certificate_its_plots_but_no_figure():
    session = variations.whole("gas-regulator", variations.regulator_tables(FOUND_AND_LEFT), variations.RULE)
    printed = pages(session, "certificate", BILINGUAL)
    assert len(printed) == 3 and "".join(printed).count("Largest error") == 6
    assert "dashed lines" not in "".join(printed)
    assert "dashed lines" in pages(variations.whole("gas-regulator"), "certificate")[-1]


@pytest.mark.parametrize("seed", range(4))
def test_no_page_holds_the_signatures_alone(seed):
    """Remarks and corrections of many lengths put the end of the text anywhere on a page."""
    chosen = random.Random(seed)
    remarks = [f"Remark {n}." for n in range(chosen.randrange(1, 140))]
    session = example(chosen.choice(NAMES), Put(("record", "remarks"), "\n".join(remarks)))
    for n in range(chosen.choice([0, 20, 45])):
        session = apply(session, [Put(("device", "model"), f"M{n}")], by="technician")[0]
    for document in ("record", "certificate"):
        printed = pages(variations.signed(session), document)
        assert len(lines_above_signatures(printed[-1])) >= 4 and "SHA-256" in printed[-1]
        assert all(remark in "".join(printed) for remark in remarks)


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_word_files_keep_to_the_same_pages(tmp_path):
    variations.set_up_laboratory(settings.folder())
    wanted = {}
    for name in ONE_SHEET[:2]:
        record, certificate = tmp_path / f"{name}-record.docx", tmp_path / f"{name}-certificate.docx"
        record.write_bytes(exported(variations.whole(name), "record", "docx", ("zh",)))
        certificate.write_bytes(exported(variations.adjusted(name), "certificate", "docx", BILINGUAL))
        wanted |= {record: 1, certificate: 3}
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", tmp_path, *wanted]
    subprocess.run(command, check=True, capture_output=True, timeout=120)
    assert {path: len(pdf_pages(path.with_suffix(".pdf").read_bytes())) for path in wanted} == wanted


def test_the_pistons_points_stand_side_by_side():
    """The first run at each point of Table C.3, in the layout of B.2.2."""
    rows = word_rows(exported(example("piston-prover"), "record", "docx"))
    first = next(row for row in rows if row[0] == "1")
    assert (first[1::3], first[2::3]) == (["149.12", "248.73", "403.78"], ["149.78", "250.13", "401.49"])
    assert ["Run", *(f"Flow point  {flow} mL/min" for flow in (150, 250, 400))] in rows
    assert ["Type A uncertainty (%)", "0.24", "0.22", "0.21"] in rows


def test_side_by_side_keeps_corrections_void_runs_and_every_point():
    points = example("piston-prover").tree["tables"][0]["points"]
    more = [{"nominal": 151, "runs": points[0]["runs"][:2]}, {"nominal": 20}]
    session = example(
        "piston-prover",
        Put(("tables", 0, "points"), points + more, "quiet"),
        Put((*FIRST_RUN, "meter_flow"), 149),
        Put(("tables", 0, "points", 1, "runs", 2, "void"), "a leak"),
    )
    rows = word_rows(exported(session, "record", "docx"))
    assert [len(row) - 1 for row in rows if row[0] == "Run"] == [3, 2]
    assert any(row[:2] == ["1", "149.12 149"] for row in rows)
    assert ["At 250 mL/min, run 3 is void: a leak"] in rows


@pytest.mark.parametrize("extension", ["pdf", "docx"])
def test_the_budgets_are_printed_only_on_request(extension):
    assert "Sensitivity" not in all_text(exported(example("plunger-pump"), "record", extension), extension)
    laboratory.save({}, {"budget_annex": True})
    assert "Sensitivity" in all_text(exported(example("plunger-pump"), "record", extension), extension)


def test_the_annex_starts_a_page_after_the_signatures():
    laboratory.save({}, {"budget_annex": True})
    record, annex = pages(example("gas-regulator"), "record")
    assert "Approved by" in " ".join(record.split()) and "Sensitivity" not in record
    assert "Sensitivity" in annex and "Page 2 of 2" in annex


def test_equal_budgets_are_printed_once():
    """A dial's budget rests on one repeat series, and on a standard whose MPE is of its span."""

    def points_of_budgets(session):
        rows = csv_rows(exported(session, "record", "csv"))
        return [row[0] for row in rows if any(cell.endswith("uncertainty uc") for cell in row)]

    assert points_of_budgets(example("gas-regulator")) == ["0, 5, 10, 15", "1.5, 7.5, 15"]
    assert points_of_budgets(example("plunger-pump")) == ["100", "75", "50", "25", "10"]
    twice = example("gas-regulator", variations.regulator_tables(FOUND_AND_LEFT))
    assert points_of_budgets(twice) == ["0, 5, 10, 15", "1.5, 7.5, 15"]
    assert all_text(exported(twice, "record", "csv"), "csv").count("the same as in A.1") == 3


def test_without_its_annex_the_record_still_has_the_u_that_was_computed():
    def last_figures(*edits):
        rows = word_rows(exported(example("plunger-pump", *edits), "record", "docx"))
        return next(row for row in rows if row[0] == "100")[-3:-1]

    _, computed = last_figures()
    assert last_figures(Put(("tables", 0, "cmc"), "0.12 %")) == ["0.12", computed]
