"""Technicians' files, other people's files, and our own exports."""

from itertools import product

import pytest

from calc.evaluate import evaluate
from calc.procedures import NAMES
from sessions.editing import grid
from sessions.editing.editor import Editor
from sessions.report import as_data
from sessions.session import load
from tests.expected import assert_matches, expected
from tests.paths import EXAMPLES, OTHERS_DATA, ROOT

INPUTS = ROOT / "tests" / "inputs"
REAL = OTHERS_DATA / "real"
others = pytest.mark.skipif(not REAL.is_dir(), reason="other people's files are not here")
DRYCAL = ("--map", "DryCal smL/min=meter_flow", "--point", "15")
AT_ZERO = ("--reference", "0 degC, 101.325 kPa")


@pytest.mark.parametrize(
    "name", ["clean.csv", "gbk-title-merged.csv", "semicolon-comma-kg.csv", "utf16-fullwidth.txt"]
)
def test_a_sample_gives_the_example_and_its_digits(bench, name):
    bench.copy(INPUTS / "empty-plunger-pump.toml").takes(INPUTS / name)
    assert_matches(as_data(evaluate(load(bench.session).calibration)), expected("plunger-pump"))
    assert bench.readings()["10"][0] == "25.080 998.5 150.01"


@pytest.mark.parametrize(
    "name", ["clean.csv", "gbk-title-merged.csv", "semicolon-comma-kg.csv", "utf16-fullwidth.txt"]
)
def test_a_sample_shows_its_procedure(bench, name):
    assert "(plunger-pump)" in bench.makes(INPUTS / name)


def test_the_sample_without_units_is_refused_by_its_density(bench):
    why = bench.copy(INPUTS / "empty-plunger-pump.toml").refuses(INPUTS / "ambiguous-no-units.csv")
    assert "column C “density”" in why
    assert "mass" in bench.refuses(INPUTS / "ambiguous-no-units.csv", "--unit", "density=g/mL")
    bench.takes(INPUTS / "ambiguous-no-units.csv", "--unit", "density=g/mL", "--unit", "mass=kg")
    assert bench.readings()["100"][0] == "113.428 998.5 68.02"


def _points_and_series(path):
    return [(repr(table.points), table.repeat) for table in load(path).calibration.tables]


@pytest.mark.parametrize(
    ("name", "ending", "flag"),
    [
        *product(NAMES, ["csv"], ["--lang=en", "--lang=zh"]),
        *product(["soap-film-meter", "diaphragm-pump"], ["csv"], ["--bilingual"]),
        *product(["gas-regulator", "plunger-pump"], ["xlsx"], ["--bilingual"]),
    ],
)
def test_an_exported_record_comes_back_with_its_void_runs(bench, benchcal, tmp_path, name, ending, flag):
    original, record = tmp_path / "original.toml", tmp_path / f"record.{ending}"
    original.write_bytes((EXAMPLES / f"{name}.toml").read_bytes())
    with Editor(original) as editor:
        editor.edit(grid.void_run(editor.session, grid.GridCell(0, 1, 0, ""), "=气泡, mean error"))
    assert benchcal("export", original, "--document", "record", "-o", record, flag)[0] == 0
    bench.new(name).takes(record)
    assert _points_and_series(bench.session) == _points_and_series(original)
    if flag == "--lang=en":
        assert "has all of this already" in bench.takes(record)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("lang", ["en", "zh"])
def test_a_certificate_has_only_results(bench, benchcal, tmp_path, name, lang):
    certificate = tmp_path / "certificate.csv"
    assert benchcal("export", EXAMPLES / f"{name}.toml", "-o", certificate, "--lang", lang)[0] == 0
    assert "results, not readings" in bench.new(name).refuses(certificate)


@others
@pytest.mark.parametrize("name", ["drycal_20211011_DryCal_out.csv", "drycal_20211011_DryCal_out.txt"])
def test_a_provers_standardised_flow_needs_its_reference(prover, name):
    assert "DryCal smL/min" in prover.refuses(REAL / name)
    assert "--reference" in prover.refuses(REAL / name, *DRYCAL)
    prover.takes(REAL / name, *DRYCAL, *AT_ZERO)
    runs = prover.readings()["15"]
    assert len(runs) == 29
    assert float(runs[0]) == pytest.approx(14.5840 * (297.45 / 273.15) * (1013.25 / 971), abs=5e-5)
    assert float(runs[-1]) == pytest.approx(14.8480 * (299.25 / 273.15) * (1013.25 / 971), abs=5e-5)


@others
def test_a_prover_as_the_standard_brings_its_pressure_and_temperature(bench):
    flags = ("--map", "DryCal smL/min=standard_flow", "--point", "15", *AT_ZERO)
    bench.new("soap-film-meter").takes(REAL / "drycal_20211011_DryCal_out.csv", *flags)
    assert bench.readings()["15"][0] == "97.1000 24.3 16.5725"


@others
def test_a_long_log_comes_in_by_lines(prover):
    log = REAL / "drycal_20220912_Defender.csv"
    assert "--lines 5-104" in prover.refuses(log, *DRYCAL, *AT_ZERO)
    prover.takes(log, *DRYCAL, *AT_ZERO, "--lines", "5-104")
    assert len(prover.readings()["15"]) == 100


@others
@pytest.mark.parametrize(
    "maps",
    [
        ["MFC=nominal,meter_flow", "Trial=standard_flow"],
        ["MFC (lpm)=meter_flow", *(f"Trial {n}=standard_flow" for n in (1, 2, 3))],
    ],
)
def test_trials_side_by_side_come_in_with_their_slip(prover, maps):
    output = prover.takes(REAL / "mfc_three_trials_lpm.csv", *(f"--map={each}" for each in maps))
    assert prover.readings()["1361"] == ["1361 1140.02", "1361 1400.3", "1361 1400.5"]
    assert "Trials Average" in output
    assert "point 6, run 1" in output
