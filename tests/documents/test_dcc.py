"""The Digital Calibration Certificate, against PTB's schema and the D-SI spelling of units."""

import re
from decimal import Decimal
from xml.etree import ElementTree

import pytest
import xmlschema

from calc.evaluate import evaluate
from calc.problem import Problem
from calc.procedures import NAMES
from calc.quantities.quantity import Quantity
from calc.quantities.units import COMMON_UNITS, unit
from sessions.documents.content.context import BILINGUAL
from sessions.documents.dcc import elements
from sessions.editing.edits import Put
from sessions.session import load
from sessions.signatures import signing
from tests.documents.samples import HOSTILE, adjusted, example, exported
from tests.paths import OTHERS_DATA

SCHEMA = OTHERS_DATA / "dcc" / "schema" / "dcc" / "v3.3.0.xsd"
SPACES = {"dcc": "https://ptb.de/dcc", "si": "https://ptb.de/si"}


@pytest.fixture(scope="module")
def faults():
    if not SCHEMA.exists():
        pytest.skip("PTB's schema is not here")
    schema = xmlschema.XMLSchema(SCHEMA, allow="local")
    return lambda session, languages=BILINGUAL: [
        str(error) for error in schema.iter_errors(exported(session, "certificate", "xml", languages))
    ]


@pytest.mark.parametrize("name", NAMES)
def test_complete_and_empty_sessions_are_valid(name, faults, benchcal, tmp_path):
    assert faults(example(name), ("zh",)) == []
    assert faults(example(name, Put(("setup", "decision_rule"), "jjf1094"))) == []
    assert faults(example(name, Put(("tables", 0, "points"), []))) == []
    benchcal("new", name, tmp_path / "new.toml")
    assert faults(load(tmp_path / "new.toml")) == []


def test_a_full_header_a_signature_and_a_revision_are_valid(faults, tmp_path):
    keys = ("certificate", "order", "place", "approver_title", "rig", "remarks", "customer_address")
    edits = [Put(("record", key), f" {HOSTILE} ") for key in keys]
    edits += [Put(("record", "issued"), "2026年6月16日"), Put(("checks", "leak_drop"), "1.2 mmH2O")]
    edits += [Put(("environment", "temperature_min"), "68 degF"), Put(("device", "manufacturer"), "A maker")]
    signed = signing.sign(example("soap-film-meter", *edits), "approver", "The approver")
    assert faults(signed) == []
    assert faults(load(signing.amend(signed, tmp_path / "a.toml", "a reason", ""))) == []


@pytest.mark.parametrize("name", NAMES)
def test_each_value_and_its_u_are_the_results(name):
    root = ElementTree.fromstring(exported(example(name), "certificate", "xml"))
    stated = [
        (real.findtext("si:value", namespaces=SPACES), expanded)
        for real in root.iterfind(".//dcc:list//si:real", SPACES)
        if (expanded := real.findtext(".//si:valueExpandedMU", namespaces=SPACES))
    ]
    points = [point for table in evaluate(example(name).calibration).tables for point in table.points]
    assert stated == [(point.figures["value"].text, point.figures["U"].text) for point in points]


@pytest.mark.parametrize(
    ("name", "spelling"),
    {
        "mL/min": r"\milli\litre\minute\tothe{-1}",
        "m^3/h": r"\metre\tothe{3}\hour\tothe{-1}",
        "kg/m^3": r"\kilogram\metre\tothe{-3}",
        "MPa": r"\mega\pascal",
        "degC": r"\degreecelsius",
        "1/K": r"\kelvin\tothe{-1}",
        "%": r"\percent",
        "": r"\one",
    }.items(),
)
def test_d_si_spelling(name, spelling):
    assert elements.spell_unit(name) == spelling


def test_a_unit_outside_d_si_is_converted():
    """1 psi is 6894.757 Pa (NIST SP 811)."""
    label, value, spelling, uncertainty = elements.real_element(
        Quantity(Decimal("2.0"), unit("psi")), elements.Expanded(Decimal("0.5"), "2", "0.95")
    )
    assert (label.text, spelling.text) == ("2.0 psi", r"\pascal")
    assert [float(value.text), float(uncertainty[0][0].text)] == pytest.approx([13789.5, 3447.38], rel=1e-5)
    assert all(elements.real_element(Quantity(Decimal(0), each))[-1].text for each in COMMON_UNITS.values())


def test_no_date_is_invented():
    with pytest.raises(Problem, match=r"export\.undated"):
        exported(example("piston-prover", Put(("record", "date"), None)), "certificate", "xml")


def tree(session, languages=BILINGUAL):
    return ElementTree.fromstring(exported(session, "certificate", "xml", languages))


@pytest.mark.parametrize("languages", [("zh",), BILINGUAL])
@pytest.mark.parametrize("name", NAMES)
def test_what_ptbs_schematron_asks_beyond_the_schema(name, languages, benchcal, tmp_path):
    """The rules are those of dcclib 0.4.0, which is too large to install for a test."""
    benchcal("new", name, tmp_path / "new.toml")
    for session in (load(tmp_path / "new.toml"), adjusted(name, Put(("setup", "decision_rule"), "jjf1094"))):
        root = tree(session, languages)
        assert all(len(each) or (each.text or "").strip() for each in root.iter())
        assert all(re.fullmatch(r"v[0-9.]+", each.text) for each in root.iterfind(".//dcc:release", SPACES))
        for result in root.iterfind(".//dcc:measurementResult", SPACES):
            for part in ("usedMethods", "usedSoftware", "influenceConditions"):
                assert result.find(f"dcc:{part}", SPACES) is not None
        for parent in root.iterfind(".//dcc:content/..", SPACES):
            assert tuple(content.get("lang") for content in parent) in (languages, (None,))


def values(parent, ref_type):
    path = f".//dcc:quantity[@refType='basic_{ref_type}']/si:real/si:value"
    return [each.text for each in parent.iterfind(path, SPACES)]


def test_limits_are_quantities_beside_what_they_limit():
    """A class 2.5 gauge of 25 MPa may be wrong by 0.625 MPa, and its tap displacement by half of that."""
    point = tree(example("gas-regulator")).findall(".//dcc:list", SPACES)[1]
    error = point.find("dcc:quantity[@refType='basic_measurementError']", SPACES)
    assert (values(error, "toleranceLimitLower"), values(error, "toleranceLimitUpper")) == (
        ["-0.625"],
        ["0.625"],
    )
    assert values(point, "toleranceLimitUpper") == ["0.625", "0.625", "0.3125"]
    assert values(point, "toleranceLimitLower") == ["-0.625"]
    assert values(point, "referenceValue") == ["5"]


@pytest.mark.parametrize("name", [name for name in NAMES if name != "diaphragm-pump"])
def test_every_error_has_its_reference_value_and_its_limits(name):
    for point in tree(example(name)).iterfind(".//dcc:list", SPACES):
        assert values(point, "referenceValue") and values(point, "toleranceLimitLower")


def test_a_revision_names_the_identifier_that_it_replaces(tmp_path):
    session = example("piston-prover")
    for n in range(2):
        session = load(
            signing.amend(signing.sign(session, "approver", "A"), tmp_path / f"{n}.toml", "why", "")
        )
    core = tree(session).find(".//dcc:coreData", SPACES)
    assert core.findtext("dcc:uniqueIdentifier", namespaces=SPACES) == "EX-2026-003 revision 2"
    assert core.findtext(".//dcc:replacedUniqueIdentifier", namespaces=SPACES) == "EX-2026-003 revision 1"
