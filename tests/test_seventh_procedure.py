"""A procedure needs only its module, its registration and its words. This one is unlike any of the six."""

import json
import sys
from decimal import Decimal
from types import SimpleNamespace

import pytest

from calc.formulas.formula import Formula, Output
from calc.model.form import Column, Constant, Form, Measured, Model, Sampling, Tolerance
from calc.model.procedure import Check, Procedure, RoomLimits, Setting, Step, TableSlot
from calc.procedures import NAMES
from calc.procedures.common import quantity
from calc.shapes.repeated import Repeated
from sessions import words
from sessions.documents.export import FORMATS
from sessions.session import load
from tests.documents.samples import all_text
from tests.paths import ROOT
from tests.tui.driving import driven, running

# A thermometer beside a standard in a bath. Its error is a difference, and its class is the MPE in kelvins.
MODEL = Model(
    constants=(Constant("kelvin", quantity("1 K")),),
    run=(Formula("Δt_ij = t_x - t_s", "", Output("value", "error", "shown", places=2)),),
    point=(
        Repeated.mean_of_runs("Δt", "", Output("value", "mean_error", "shown", places=2, rounded_to_u=True)),
        Repeated.repeatability_by_range(
            "Δt", "", Output("repeatability", "repeatability", "shown", significant=2)
        ),
    ),
    worst=(Output("error", "error", "shown", worst_of="value"),),
    scatter=(Repeated.SCATTER_OF_MEAN,),
    measured=(Measured("standard", "thermometer"),),
    relative_base="t_x / t_s",
    indication="shown",
    reference="nominal",
)

FORM = Form(
    kind="comparison",
    shape="repeated",
    nominal=Column("nominal", "temperature", symbol="t", word="bath", signed=True),
    columns=(
        Column("standard", "temperature", symbol="t_s", word="bath_standard", feed="temperature"),
        Column("shown", "temperature", symbol="t_x"),
    ),
    model=MODEL,
    tolerance=Tolerance(
        ("0.5", "0.2"), {"value": "MPE", "repeatability": "MPE / 2"}, "accuracy_class * kelvin"
    ),
    sampling=Sampling(lambda span, *_: [span.low, Decimal(0), span.high]),
)

PROCEDURE = Procedure(
    "thermometer",
    (TableSlot(FORM, "-20..50 degC"),),
    RoomLimits((15, 35), (0, 85), pressure=None),
    months=12,
    own_settings=(Setting("immersion", "choice", ("total", "partial"), "total", asked=True),),
    checks=(Check("column_unbroken"),),
    steps=(Step("column_unbroken", check="column_unbroken"), Step("soak", "point", seconds=600)),
)

WORDS = {
    "procedure.thermometer": ("Thermometer", "玻璃温度计"),
    "procedure.thermometer.device": ("Liquid-in-glass thermometer", "玻璃液体温度计"),
    "procedure.thermometer.basis": ("In-house method for thermometers", "温度计自编校准方法"),
    "table.comparison": ("Comparison", "比较法"),
    "column.bath": ("bath setting", "槽温"),
    "column.bath_standard": ("standard thermometer", "标准温度计示值"),
    "column.shown": ("thermometer under test", "被校温度计示值"),
    "setting.immersion": ("Immersion", "浸没方式"),
    "setting.immersion.total": ("total", "全浸"),
    "setting.immersion.partial": ("partial", "局浸"),
    "check.column_unbroken": ("Liquid column unbroken", "液柱无断节"),
    "step.column_unbroken": ("Look for breaks in the liquid column.", "检查液柱有无断节。"),
    "wait.soak": ("10 min for the bath to settle", "恒温 10 min"),
    "step.soak": ("Let the bath settle for 10 min.", "恒温 10 min。"),
}

READINGS = """
-20,-20.02,-19.9
,-20.01,-19.8
,-20.03,-19.9
0,0.00,0.1
,-0.01,0.0
,0.01,0.1
50,50.04,49.7
,50.02,49.8
,50.03,49.7
"""
BENCH = """[checks]
column_unbroken = true

[[standards]]
role = "thermometer"
mpe = "0.05 degC"
certificate = "T-1"
valid_until = 2999-01-01
"""


@pytest.fixture(autouse=True)
def registered(monkeypatch):
    monkeypatch.setitem(sys.modules, "calc.procedures.thermometer", SimpleNamespace(PROCEDURE=PROCEDURE))
    for module in ("sessions.file.reader", "sessions.procedures.library", "tui.home.new"):
        monkeypatch.setattr(f"{module}.NAMES", (*NAMES, "thermometer"))
    for key, both in WORDS.items():
        topic, _, name = key.partition(".")
        monkeypatch.setitem(words.topic(topic), name, both)


@pytest.fixture
def imported(benchcal, tmp_path):
    """A new session with this table in it."""

    def make(table, name="job"):
        path, source = tmp_path / f"{name}.toml", tmp_path / f"{name}.csv"
        source.write_text(table, encoding="utf-8")
        assert benchcal("new", "thermometer", path)[0] == 0
        path.write_text(path.read_text(encoding="utf-8").replace("[checks]", BENCH), encoding="utf-8")
        assert benchcal("import", source, "--into", path)[0] == 0
        return path

    return make


@pytest.fixture
def job(imported):
    return imported("bath setting (°C),standard thermometer (°C),thermometer under test (°C)" + READINGS)


def points(path):
    return repr(load(path).calibration.tables[0].points)


def test_it_is_computed_signed_and_verified(job, benchcal):
    """At 50 °C the errors are -0.34, -0.22 and -0.33; the range of three runs is 1.69 σ."""
    point = json.loads(benchcal("compute", job, "--json")[1])["tables"][0]["points"][2]
    assert point["value"] == pytest.approx(-0.89 / 3)
    assert point["U"] == pytest.approx(2 * ((0.12 / 1.69) ** 2 / 3 + 0.05**2 / 3) ** 0.5)
    said = benchcal("compute", job, "--budget", "--monte-carlo")[1]
    assert all(text in said for text in ("rectangular", "Monte Carlo", "Liquid column unbroken", "within"))
    assert benchcal("sign", job, "--role", "calibrator", "--name", "The calibrator")[0] == 0
    assert benchcal("verify", job)[0] == 0


def test_a_slip_is_found_beside_a_point_at_zero(imported, benchcal):
    job = imported("nominal,standard,shown" + READINGS.replace("49.8", "94.8"))
    findings = json.loads(benchcal("compute", job, "--json")[1])["findings"]
    assert [(f["point"], f["run"], f["column"]) for f in findings if f["kind"] == "slip"] == [(3, 2, "shown")]


def test_a_budget_whose_terms_are_all_zero_gives_no_u(imported, benchcal):
    job = imported("nominal,standard,shown\n0,0.0,0.0\n,0.0,0.0\n,0.0,0.0\n")
    job.write_text(job.read_text(encoding="utf-8").replace('"0.05 degC"', '"0.1 %"'), encoding="utf-8")
    data = json.loads(benchcal("compute", job, "--json")[1])
    assert [point["U"] for point in data["tables"][0]["points"] if point["runs"]] == [None]
    assert "uncertainty-zero" in [finding["code"] for finding in data["findings"]]


def test_chinese_headings_and_its_own_record_are_imported(job, imported, benchcal, tmp_path):
    assert points(imported("槽温/℃,标准温度计示值/℃,被校温度计示值/℃" + READINGS, "chinese")) == points(job)
    record = tmp_path / "record.csv"
    benchcal("export", job, "--document", "record", "-o", record)
    assert points(imported(record.read_text(encoding="utf-8-sig"), "again")) == points(job)


@pytest.mark.parametrize("ending", FORMATS)
def test_every_format_has_its_words_and_figures(job, benchcal, ending):
    out = job.with_name(f"certificate.{ending}")
    assert benchcal("export", job, "--bilingual", "-o", out)[0] == 0
    text = all_text(out.read_bytes(), ending)
    assert all(each in text for each in ("玻璃液体温度计", "Immersion", "液柱无断节", "0.153", "0.084"))


@driven
async def test_it_is_made_typed_and_worked_in_the_app(job, tmp_path):
    cells = [cell for line in READINGS.split() for cell in line.split(",")[1:]]
    folder = tmp_path / "empty"
    folder.mkdir()
    async with running(folder) as user:
        await user.type(f"<ctrl+n>{len(NAMES) + 1}\n\n\ntyped\n" + "".join(f"{cell}\n" for cell in cells))
        assert "-0.30" in user.screen
        await user.type("<f6>")
        assert "49.7 − 50.03" in user.screen
    assert points(folder / "typed.toml") == points(job)


def test_the_architecture_pages_example_runs(monkeypatch, capsys):
    """The pump specification's 10 mL/min point is outside its class."""
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    monkeypatch.chdir(ROOT)
    exec(page.partition("```python")[2].partition("```")[0], {})
    assert capsys.readouterr().out == "outside\n"
