"""The manual's transmitter and sensor: the range's ends, each direction, and a curve's standard."""

import re

import pytest

from calc.evaluate import evaluate
from sessions.documents.content.context import make_context
from sessions.documents.export import render
from sessions.session import load
from tests.documents.samples import all_text
from tests.paths import ROOT
from tests.procedures.samples import changed, filled
from tests.procedures.test_mistakes import refusal

HEAD = """format = 1
name = "signal"
title = "Signal"
"""
AMMETER = 'standards = [{ role = "ammeter", en = "ammeter" }]\n'


def table_in(page, shape):
    blocks = re.findall(r"```toml\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.S)
    return next(block for block in blocks if f'shape = "{shape}"' in block)


@pytest.fixture(params=["own-procedures.md", "own-procedures.zh.md"])
def page(request):
    return request.param


def transmitter(page, runs, span="-100..300 kPa", **top):
    return filled(
        HEAD + AMMETER + table_in(page, "up-down"), runs, table={"class": "0.5", "range": span}, **top
    )


def test_a_perfect_transmitter_has_no_error_in_any_range(page):
    for span, runs in (("-100..300 kPa", {0: ["8 8"] * 2}), ("100..900 kPa", {500: ["12 12"] * 2})):
        (table,) = evaluate(transmitter(page, runs, span).calibration).tables
        assert table.points[0].figures["value"].value == pytest.approx(0, abs=1e-9)


def test_the_certificate_states_the_direction_that_fails(page):
    # The mean error is 0.065 mA, the error coming down 0.090 mA, and the limit 0.5 % of 16 mA.
    session = transmitter(page, {300: ["20.039 20.089", "20.041 20.091"]})
    assert evaluate(session.calibration).verdict == "outside"
    text = " ".join(all_text(render(make_context(session, ("en",)), "certificate", "docx"), "docx").split())
    assert re.search(r"Largest mean error ?0.0650 mA", text) and re.search(r"coming down ?0.0900 mA", text)


def test_a_guard_band_holds_for_each_direction(page):
    # U is about 0.007 mA. The mean, 0.058 mA, keeps it from the limit, but 0.078 mA does not.
    runs = {300: ["20.038 20.078"] * 2}
    simple, guarded = (
        transmitter(page, runs, setup={"decision_rule": rule}) for rule in ("simple", "guard-band")
    )
    assert evaluate(simple.calibration).tables[0].points[0].decision == "pass"
    assert evaluate(guarded.calibration).tables[0].points[0].decision != "pass"


def test_a_curve_follows_the_standards_readings_and_has_its_uncertainty(page):
    # The sensor gives 10 Pa for each L/min, and 5 Pa more.
    runs = {20: ["22 225"] * 2, 60: ["57 575"] * 2, 100: ["95 955"] * 2}
    (table,) = evaluate(filled(HEAD + table_in(page, "curve"), runs).calibration).tables
    assert (table.summary["slope"].value, table.summary["intercept"].value) == pytest.approx((10, 5))
    assert table.points[2].budget.expanded == pytest.approx(0.005 * 950)


def test_a_curve_that_would_ignore_its_standard_is_refused(page):
    text = HEAD + changed(table_in(page, "curve"), " + s * (nominal - q)", "")
    assert "would be ignored" in refusal(text)
    assert "would be ignored" in refusal(changed(text, ', role = "flow"', ""))
    assert "leave out the standard" in refusal(re.sub(r'.*role = "flow".*\n', "", text))


def test_a_table_becomes_a_new_session_by_the_procedures_own_headings(benchcal, tmp_path):
    (file := tmp_path / "signal.toml").write_text(
        HEAD + table_in("own-procedures.md", "curve"), encoding="utf-8"
    )
    (old := tmp_path / "old.csv").write_text(
        "流量点 (L/min),流量 (L/min),示值 (Pa)\n20,22,225\n20,21,215\n", "utf-8"
    )
    assert benchcal("import", old, "-o", tmp_path / "new.toml", "--procedure", file)[0] == 0
    file.unlink()
    runs = load(tmp_path / "new.toml").calibration.tables[0].points[0].runs
    assert [run.cells for run in runs] == [{"flow": 22, "output": 225}, {"flow": 21, "output": 215}]
