"""What the documents and `compute` say beside the figures: departures, coverage, limits and adjustments."""

import random
import re
from decimal import Decimal
from math import atan, pi
from xml.etree import ElementTree

import pytest

from calc.evaluate import evaluate
from calc.procedures import NAMES
from sessions import words
from sessions.documents.content.certificate import build_certificate
from sessions.documents.content.context import BILINGUAL, make_context
from sessions.documents.content.findings import find_marks
from sessions.documents.export import FORMATS
from sessions.documents.model import DocPlot
from sessions.editing.edits import Put
from sessions.text.findings import finding_message
from tests.documents.samples import FIRST_RUN, adjusted, all_text, case, csv_rows, example, exported
from tests.documents.test_dcc import SPACES, faults  # noqa: F401
from tests.paths import CASES
from tui.reports.result import format_result

RULE = Put(("setup", "decision_rule"), "simple")
STUDENT = Put(("setup", "coverage"), "student")
VOLUME_SET = Put(("checks", "volume_set"), True)
PLACES = ["certificate", "record", "xml", "compute"]


def table_key(key, value, t=0):
    return Put(("tables", t, key), value)


def lighter(run):
    return run | {"mass": run["mass"] * Decimal("0.97")}


def said(session, where, lang="en"):
    """All the text of a document or of `compute`, on one line."""
    if where == "compute":
        words.use(lang)
        text = format_result(session, evaluate(session.calibration))
    else:
        document, extension = (where, "csv") if where in ("certificate", "record") else ("certificate", where)
        text = all_text(exported(session, document, extension, (lang,)), extension)
    return " ".join(text.split())


def column(session, heading, document="certificate"):
    """The cells under each heading that starts like this."""
    rows, found = csv_rows(exported(session, document, "csv")), []
    for r, row in enumerate(rows):
        for c in (c for c, cell in enumerate(row) if re.match(rf"{heading}\b", cell) and len(row) > 3):
            for below in rows[r + 1 :]:
                if len(below) != len(row) or not re.fullmatch(r"[0-9.]+", below[0]):
                    break
                found.append(below[c])
    return found


def dcc(session, path):
    return [
        node.text
        for node in ElementTree.fromstring(exported(session, "certificate", "xml")).iterfind(path, SPACES)
    ]


@pytest.mark.parametrize("name", sorted(path.stem for path in CASES.glob("*.toml")))
def test_every_departure_is_printed_everywhere(name):
    session = case(name, Put(("record", "date"), "2026-06-15"))
    result = evaluate(session.calibration)
    for where in PLACES:
        text = said(session, where)
        assert all(finding_message(finding) in text for finding in result.departures)
        assert ("specification None." in text) == (result.complete and not result.departures)


@pytest.mark.parametrize("where", PLACES)
def test_an_unfinished_session_does_not_say_that_it_has_no_departure(where):
    text = said(example("plunger-pump", Put(("checks", "appearance"), None)), where)
    assert "specification Not yet known" in text and "None." not in text


@pytest.mark.parametrize("where", PLACES)
def test_a_skipped_check_leaves_no_pass_anywhere(where):
    session = case("leak-test-skipped")
    text = said(session, where)
    assert not re.search(r"\bpass\b|not applicable", text, re.I)
    assert re.search("Leak-tight [Nn]ot made", text)
    assert "合格" not in said(session, where, "zh")


def test_a_valve_that_is_not_there_is_no_departure():
    session = example("gas-regulator", Put(("checks", "safety_valve"), "n/a"))
    assert "Safety valve Not applicable" in said(session, "certificate")
    assert "Venting pressure" not in said(session, "certificate")


def test_a_measured_value_decides_the_line_of_its_check():
    rows = csv_rows(exported(case("leak-failed"), "certificate", "csv"))
    assert next(row for row in rows if row[:1] == ["Leak-tight"])[-1] == "Fault found"


@pytest.mark.parametrize("where", PLACES)
def test_a_measurement_that_is_not_recorded_and_a_wait_that_was_kept_are_said(where):
    text = said(example("soap-film-meter", Put(("waits", "wetting"), True)), where)
    assert re.search("swing [Nn]ot recorded", text)
    assert "Kept by another watch, as the calibrator states: 5 min of wetting" in text


@pytest.mark.parametrize("where", PLACES[:3])
def test_95_per_cent_is_claimed_only_where_the_degrees_of_freedom_allow(where):
    few, many = said(example("diaphragm-pump"), where), said(example("soap-film-standard"), where)
    assert "95 %" not in few and "as few as 1.8" in few
    assert "about 95 %" in many


def test_the_dcc_states_the_probability_that_k_really_gives():
    """With one degree of freedom, t has Cauchy's distribution."""
    probabilities = dcc(example("diaphragm-pump"), ".//si:coverageProbability")
    assert float(probabilities[0]) == round(2 / pi * atan(2), 2)
    assert set(dcc(example("soap-film-standard"), ".//si:coverageProbability")) == {"0.95"}


def test_students_factor_is_given_at_each_point():
    """GUM Table G.2 at 95.45 %, for 11, 10, 6 and 2 degrees of freedom."""
    session, factors = example("plunger-pump", STUDENT), ["2.25", "2.28", "2.52", "4.53"]
    for document in ("certificate", "record"):
        assert [int(float(each)) for each in column(session, "Effective dof", document)[1:]] == [11, 10, 6, 2]
        assert column(session, "k$", document)[1:] == factors
    assert dcc(session, ".//si:coverageFactor")[1:] == factors
    assert set(dcc(session, ".//si:coverageProbability")) == {"0.9545"}
    for where in PLACES:
        text = said(session, where)
        assert re.search(r"k ?= ?4\.53", text) and not re.search(r"k ?= ?2\b(?!\.)", text)


def test_the_u_of_a_fit_has_its_own_factor():
    """Five points leave three degrees of freedom, and GUM Table G.2 has 3.31."""
    assert "multiplied by k = 3.31" in said(example("diaphragm-pump", STUDENT), "certificate")


@pytest.mark.parametrize("where", PLACES)
def test_a_u_that_was_raised_to_the_cmc_says_so(where):
    text = said(example("plunger-pump", table_key("cmc", "0.12 %")), where)
    assert "At 100, 75, 50, 25 mL/min, the computed U is below" in text
    assert "CMC" not in said(example("plunger-pump"), where)


def test_the_record_keeps_the_computed_u_beside_the_cmc():
    plain = column(example("plunger-pump"), "Expanded uncertainty")[0]
    text = said(example("plunger-pump", table_key("cmc", "0.12 %")), "record")
    assert re.search(rf"U as computed \(k=2\) {plain} %.*?raised to the CMC 0\.12 %", text)


@pytest.mark.parametrize("where", PLACES)
def test_the_resolution_and_its_rule_are_stated(where):
    session = case("coarse-display", table_key("resolution", "0.1 mL/min"))
    assert re.search(r"esolution:? 0\.1 mL/min.*U includes the larger", said(session, where))
    both = case(
        "coarse-display", table_key("resolution", "0.1 mL/min"), Put(("setup", "resolution_rule"), "both")
    )
    assert "as well as one for the scatter" in said(both, where)


def test_a_resolution_that_differs_by_point_has_a_column():
    own = Put(("tables", 0, "points", 2, "resolution"), "0.1 mL/min")
    assert column(example("piston-prover", table_key("resolution", "0.01 mL/min"), own), "Resolution") == [
        "0.01",
        "0.01",
        "0.1",
    ]


@pytest.mark.parametrize("where", PLACES)
def test_limits_that_are_not_the_specifications_are_not_called_so(where):
    of_customer = said(example("piston-prover", table_key("mpe", "2 %")), where)
    assert (
        "customer's MPE of ±2 %, for reference only: mean error ±2.0 %, repeatability ≤ 1.0 %" in of_customer
    )
    of_class = said(example("piston-prover", table_key("class", "0.8")), where)
    assert "class 0.8, which is outside the specification" in of_class
    assert "specification's limits" not in of_customer + of_class


def test_a_limit_that_differs_by_point_stands_at_each_point():
    """1 % of 0, 5, 10 and 15 MPa, plus 0.4 MPa."""
    session, limits = example("gas-regulator", table_key("mpe", "1 % + 0.4 MPa")), [0.4, 0.45, 0.5, 0.55]
    for document in ("certificate", "record"):
        assert list(map(float, column(session, "Limit on error", document))) == limits
    assert re.search(r"Limit on error 0\.55 ", said(session, "xml"))
    blocks = build_certificate(make_context(session, ("en",))).blocks
    plot = next(block for block in blocks if isinstance(block, DocPlot))
    assert [start[1] for start, _ in plot.limits[1::2]] == pytest.approx(limits)


def test_compute_gives_the_mpe_itself_at_each_point():
    """0.5 % and 1.67 mL/min, at a flow of 2017.4 mL/min. The limit on repeatability is half of that."""
    assert " 0.5828 " in said(example("soap-film-standard", table_key("mpe", "0.5 % + 0.1 %FS")), "compute")


@pytest.mark.parametrize("where", [*PLACES, *(each for each in FORMATS if each not in ("csv", "xml"))])
def test_as_found_and_as_left_are_both_printed(where):
    """The specification's −0.30 % at 100 mL/min becomes 2.78 % with 3 % less mass."""
    text = said(adjusted("plunger-pump", RULE, table_key("class", "1.0", 1), found=lighter), where)
    assert re.search(r"Flow, as found.* 2\.78.*Flow, as left.*Stroke knob reset.* -0\.30", text)
    assert "As found: outside" in text or "as it was left. As found, it was outside" in text


def test_the_dcc_marks_each_set_for_programs():
    assert dcc(adjusted("gas-regulator"), ".//dcc:status") == ["beforeAdjustment", "afterAdjustment"]
    assert dcc(case("eight-percent-passes", VOLUME_SET), ".//dcc:status") == ["beforeAdjustment"]
    assert dcc(example("gas-regulator"), ".//dcc:status") == []


def test_the_dcc_does_not_pass_a_device_as_it_was_before_its_volume_was_set():
    session = case("eight-percent-passes", VOLUME_SET)
    errors = dcc(session, ".//dcc:quantity[@refType='basic_measurementError']//si:value")
    assert len(errors) == 5 and all(8 < float(error) < 8.3 for error in errors)
    assert dcc(session, ".//dcc:list//dcc:conformity") == []
    assert dcc(session, ".//dcc:statement/dcc:conformity") == ["pass"]


def test_what_the_set_as_found_lacks_is_a_departure_and_makes_no_draft():
    session = adjusted("plunger-pump", Put((*FIRST_RUN, "mass"), None), what="")
    assert not find_marks(make_context(session, ("en",)))
    text = said(session, "certificate")
    assert "specification (1) Flow, as found, 100 mL/min" in text and "Adjustment made Not recorded" in text


@pytest.mark.parametrize("where", PLACES)
def test_a_soap_film_standard_says_whether_its_volume_was_set(where):
    assert "not recorded as set in the device" in said(case("eight-percent-passes"), where)
    text = said(case("eight-percent-passes", VOLUME_SET), where)
    assert "was set in the device after these readings" in text and "not recorded as set" not in text
    assert re.search(
        r"U of the corrected volume (\(k=2\) )?2\.0 ", text.replace("(k=2) U of the corrected volume ", "")
    )
    assert " 8.23 " in text and re.search(r"As found[:,] (it was )?outside", text)


def test_a_device_that_was_not_corrected_is_plotted_as_it_is():
    def plotted(session):
        blocks = build_certificate(make_context(session, ("en",))).blocks
        return [dot.y for block in blocks if isinstance(block, DocPlot) for dot in block.dots]

    assert min(plotted(case("eight-percent-passes"))) > 8
    assert max(plotted(case("eight-percent-passes", VOLUME_SET))) < 0.5


def test_the_error_after_an_adjustment_is_not_called_as_found():
    as_left = said(adjusted("soap-film-standard", VOLUME_SET), "certificate").partition("Flow, as left")[2]
    assert "Error as left" in as_left and "as found" not in as_left


def test_the_certificate_has_the_flow_that_was_really_run():
    assert float(column(case("off-nominal"), "Mean standard flow")[0]) == pytest.approx(2450, rel=0.02)
    read = [
        table_key("units", example("gas-regulator").tree["tables"][1]["units"] | {"standard_up": "L/min"}, 1)
    ]
    read.append(Put(("tables", 1, "points", 1, "runs", 0, "standard_up"), Decimal("7.62")))
    session = example("gas-regulator", *read)
    assert column(session, "Standard, going up") == ["/", "7.62", "/"]
    references = dcc(session, ".//dcc:quantity[@refType='basic_referenceValue']//si:value")
    assert references == ["0", "5", "10", "15", "1.5", "7.5", "7.62", "15"]


@pytest.mark.parametrize("where", PLACES)
def test_a_dials_relative_u_is_of_its_span(where):
    text = said(example("gas-regulator"), where)
    assert "span" in text and "relative U" not in text


def test_the_record_shows_a_raw_reading_and_its_correction():
    session = case("correction-mixed")
    for extension in ("pdf", "docx", "xlsx", "csv"):
        text = " ".join(all_text(exported(session, "record", extension), extension).split())
        assert "149.78 + 1.50" in text and "151.28" in text


def test_the_fields_of_the_annex_forms_are_printed_even_if_empty():
    blank = Put(("setup", "medium"), None)
    for document in ("certificate", "record"):
        assert ["Medium", ""] in csv_rows(exported(example("piston-prover", blank), document, "csv"))
        assert ["Working pressure", ""] in csv_rows(exported(example("plunger-pump"), document, "csv"))
        assert "Inlet gauge Serial no. G-17" in said(
            example("gas-regulator", table_key("serial", "G-17")), document
        )
    assert ["Standards before use", ""] in csv_rows(exported(example("soap-film-standard"), "record", "csv"))


def test_the_pistons_certificate_has_its_standard_uncertainties():
    """Table C.3 of its specification."""
    assert column(example("piston-prover"), "Type A uncertainty") == ["0.24", "0.22", "0.21"]
    assert len(column(example("piston-prover"), "Combined standard uncertainty")) == 3


@pytest.mark.parametrize("name", NAMES)
def test_any_mix_of_the_new_keys_gives_valid_documents(name, faults):  # noqa: F811
    chosen = random.Random(name)
    for _ in range(2):
        edits = [
            RULE,
            STUDENT,
            table_key("cmc", "0.4 %", 1),
            table_key("points", []),
            table_key("points", [], 1),
        ]
        edits += [] if name == "diaphragm-pump" else [table_key("mpe", "1 % + 0.5 %FS", t) for t in (0, 1)]
        session = adjusted(name, *(edit for edit in edits if chosen.random() < 0.5))
        for where in PLACES:
            assert "调整后" in said(session, where, "zh")
        assert exported(session, "record", "csv", BILINGUAL) and faults(session) == []
