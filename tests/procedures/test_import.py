"""Spreadsheets are read into a laboratory's own procedure, by its own headings and units."""

import pytest

from sessions.procedures import library
from sessions.session import create, load
from tests.procedures.samples import (
    EVERY_PART,
    ROTAMETER,
    ROTAMETER_RUNS,
    changed,
    every_part,
    filled,
    rotameter,
)

THERMAL = library.starter("thermal-mass-flow-meter").definition.text
GAUGE = library.starter("pressure-gauge").definition.text
ABSOLUTE = changed(
    changed(ROTAMETER, "(q - q_N) / span", "q - q_N"), '"%", limit = "', '"L/min", limit = "span * '
)
THERMAL_RUNS = {q: [f"{q + n}.0 {q * 1.1:.1f} 101.3 27.3" for n in range(3)] for q in (100, 500, 1000)}
GAUGE_RUNS = {0: ["0.001 0.002"] * 3, 0.8: ["0.801 0.803", "0.802 0.804", "0.801 0.804"]}
SAMPLES = {
    "rotameter": (ROTAMETER, rotameter),
    "absolute error": (ABSOLUTE, lambda: rotameter(ABSOLUTE)),
    "standardised": (THERMAL, lambda: filled(THERMAL, THERMAL_RUNS)),
    "cycles": (GAUGE, lambda: filled(GAUGE, GAUGE_RUNS, table={"class": "1.6"})),
    "every part": (EVERY_PART, every_part),
}


def readings(path):
    return [
        [(point.nominal, point.runs) for point in table.points] for table in load(path).calibration.tables
    ]


@pytest.mark.parametrize("lang, ending", [("zh", "csv"), ("en", "xlsx")])
@pytest.mark.parametrize("name", SAMPLES)
def test_its_own_record_is_read_back(benchcal, tmp_path, name, lang, ending):
    text, make = SAMPLES[name]
    job, record, new, file = (tmp_path / each for each in ("job.toml", f"r.{ending}", "new.toml", "own.toml"))
    create(make(), job)
    file.write_text(text, encoding="utf-8")
    benchcal("export", job, "--document", "record", "--lang", lang, "-o", record)
    status, out, error = benchcal("import", record, "-o", new, "--procedure", file)
    assert status == 0, out + error
    assert readings(new) == readings(job)
    found, wanted = load(new).calibration, load(job).calibration
    assert found.setup == wanted.setup and "the sheet has" not in out
    if (name, lang) == ("every part", "zh"):
        assert [each.role for each in found.standards] == [each.role for each in wanted.standards]


@pytest.mark.parametrize(
    "text, heading, runs",
    [
        (ROTAMETER, "流量点/(L/min),示值/(L/min),标准流量/(L/min),绝对压力/kPa,温度/℃", ROTAMETER_RUNS),
        (ROTAMETER, "nominal,meter_flow,standard_flow,pressure,temperature", ROTAMETER_RUNS),
        (THERMAL, "flow point (sccm),reading (sccm),actual (mL/min),pressure (kPa),temp. (°C)", THERMAL_RUNS),
        (GAUGE, "校准点/MPa,正行程示值/MPa,反行程示值/MPa", GAUGE_RUNS),
    ],
    ids=["chinese", "keys", "standardised", "cycles"],
)
def test_a_plain_table_is_read_into_a_session(benchcal, tmp_path, text, heading, runs):
    job, source, wanted = tmp_path / "job.toml", tmp_path / "plain.csv", tmp_path / "wanted.toml"
    create(filled(text, {}, table={"range": "0..10 L/min"} if text == ROTAMETER else {}), job)
    create(filled(text, runs), wanted)
    rows = "\n".join(f"{q},{run.replace(' ', ',')}" for q, lines in runs.items() for run in lines)
    source.write_text(f"{heading}\n{rows}", encoding="utf-8")
    status, out, error = benchcal("import", source, "--into", job, "--lang", "zh")
    assert status == 0 and "液体" not in out, out + error
    assert readings(job) == readings(wanted)


def test_one_in_the_settings_folder_is_recognised_by_its_columns(benchcal, tmp_path):
    assert benchcal("procedure", "copy", "rotameter")[0] == 0
    rows = "\n".join(f"{q},{run.replace(' ', ',')}" for q, runs in ROTAMETER_RUNS.items() for run in runs)
    source = tmp_path / "old.csv"
    source.write_text(
        f"流量点/(L/min),示值/(L/min),标准流量/(L/min),绝对压力/kPa,温度/℃\n{rows}", encoding="utf-8"
    )
    status, out, error = benchcal("import", source, "-o", tmp_path / "new.toml")
    assert status == 0, out + error
    assert load(tmp_path / "new.toml").calibration.procedure.name == "rotameter"
