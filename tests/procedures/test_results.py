"""A procedure that is a file gives the results of the publications, of GTC, and of the built-in one."""

import random
import re
import statistics
import tomllib
from decimal import Decimal
from math import sqrt

import GTC
import pytest
from pytest import approx

from calc.engine.monte_carlo import simulate
from calc.evaluate import evaluate
from sessions.editing.grid import entry_order
from sessions.editing.new import TableChoice, naming, new_session
from sessions.file.definition.reader import read_definition
from sessions.file.reader import read
from sessions.procedures import library
from sessions.procedures.examples import run_examples
from sessions.report import as_data
from sessions.text.worked_steps import worked_sections
from tests.calc import random_sessions
from tests.paths import EXAMPLES
from tests.procedures.samples import (
    EVERY_PART_RUNS,
    ROTAMETER,
    ROTAMETER_RUNS,
    changed,
    every_part,
    example,
    filled,
    rotameter,
)

ROOT_3 = sqrt(3)


def data(session):
    return as_data(evaluate(session.calibration))


def columns(runs):
    return list(zip(*(map(float, run.split()) for run in runs), strict=True))


def type_a(values):
    return GTC.ureal(0, statistics.stdev(values) / sqrt(len(values)), len(values) - 1)


@pytest.mark.parametrize("p, nominal", list(enumerate(ROTAMETER_RUNS)))
def test_a_rotameter_agrees_with_gtc_even_at_zero(p, nominal):
    def error(q, q_s, p, t):
        return (q - q_s * GTC.sqrt(p / 101.325 * 293.15 / (t + 273.15))) / 10 * 100

    readings = columns(ROTAMETER_RUNS[nominal])
    errors = list(map(error, *readings))
    q, q_s, pressure, t = map(statistics.mean, readings)
    inputs = GTC.ureal(q_s, 0.0025 * q_s), GTC.ureal(pressure, 0.25 / ROOT_3), GTC.ureal(t, 0.1 / ROOT_3)
    expected = error(q, *inputs) + type_a(errors)
    point = data(rotameter())["tables"][0]["points"][p]
    assert (point["value"], point["uc"]) == approx((statistics.mean(errors), expected.u))
    assert point["freedom"] == approx(expected.df)
    assert point["verdict"] == ("outside" if abs(statistics.mean(errors)) > 2.5 else "within")


def test_a_transmitter_read_up_and_down_agrees_with_gtc():
    """The air's density is CIPM's 1.199314 kg/m³ near 20 °C, scaled; its column of 0.3 m is worth 7 Pa."""
    runs = [[float(cell) for cell in run.split()] for run in EVERY_PART_RUNS[0][100]]
    head = 1.2045 * 201 / 101.325 * 9.8 * 0.3 / 1000

    def error(current, pressure=100):
        return 100 * ((current - 12) / 16 - (pressure + head) / 200)

    cycles = [statistics.mean(map(error, run[1:])) for run in runs]
    expected = error(GTC.ureal(20, 0.005 / ROOT_3), GTC.ureal(100, 0.05 / ROOT_3)) + type_a(cycles)
    point = data(every_part())["tables"][0]["points"][2]
    assert (point["value"], point["uc"]) == approx((statistics.mean(cycles), expected.u), rel=1e-3)
    assert point["error_up"] == approx(statistics.mean(error(run[2]) for run in runs), rel=1e-3)
    assert (point["hysteresis"], point["tap"]) == approx((0, 0.01 / 16 * 100), abs=1e-9)


def test_a_mean_of_celsius_is_in_celsius_and_a_limit_follows_the_reading():
    points = data(every_part())["tables"][1]["points"]
    assert [point["text"]["mean_bath"] for point in points] == ["-20.020", "0.000", "50.030"]
    assert [point["highest"] for point in points] == approx([-19.8, 0.1, 49.8])
    assert [point["limits"]["value"] for point in points] == approx([0.3, 0.3, 0.5003])
    assert points[2]["value"] == approx(-0.89 / 3)


def test_a_curve_agrees_with_gtcs_line():
    runs = EVERY_PART_RUNS[2]
    fit = GTC.type_a.line_fit(list(runs), [1.4 * statistics.mean(map(float, each)) for each in runs.values()])
    summary = data(every_part())["tables"][2]["summary"]
    found = [summary[key] for key in ("intercept", "slope", "intercept_u", "slope_u")]
    assert found == approx([fit.intercept.x, fit.slope.x, fit.intercept.u, fit.slope.u])


def test_monte_carlo_and_the_working_serve_every_shape():
    """Where the numbers are plain arithmetic, Python's own gets the printed result from them."""
    result, checked = evaluate(every_part().calibration), 0
    for t, table in enumerate(result.tables):
        for p, point in enumerate(table.points):
            assert simulate(table, point, 20_000).u.value == approx(point.figures["uc"].value, rel=0.05)
            sections = worked_sections(result, t, p, 0, ("run", "point", "budget", "summary"))
            for *_, numbers, printed in (
                line.steps for each in sections for line in each.lines if line.steps[1:]
            ):
                if re.fullmatch(r"[-−+×/()\d. ²]+", numbers):
                    digits = printed.split()[0]
                    value = eval(numbers.replace("−", "-").replace("×", "*").replace("²", "**2"))
                    assert value == approx(
                        float(digits), abs=0.51 * 10.0 ** Decimal(digits).as_tuple().exponent
                    )
                    checked += 1
    assert checked > 40


@pytest.mark.parametrize("mpe, limits", [("2 %FS", [2, 2]), ("0.1 L/min", [1, 1]), ("2 %", [1.2036, 2.067])])
def test_a_customers_mpe_is_brought_to_an_error_of_the_span(mpe, limits):
    """The true flows are 6.018 and 10.333 L/min, and the span is 10 L/min."""
    points = data(rotameter(mpe=mpe))["tables"][0]["points"][1:]
    assert [point["limits"]["value"] for point in points] == approx(limits, rel=1e-3)


def test_a_cmc_and_a_relative_component_are_shares_of_the_flow():
    plain = data(rotameter())["tables"][0]["points"][1]
    assert data(rotameter(cmc="1 %"))["tables"][0]["points"][1]["U"] == approx(0.6018, rel=1e-3)
    added = data(rotameter(components=[{"name": "float", "u": "0.5 %"}]))["tables"][0]["points"][1]
    assert added["uc"] == approx(sqrt(plain["uc"] ** 2 + 0.3**2))


def _comparable(result):
    table = result["tables"][0]
    keys = ("value", "repeatability", "mean_meter_flow", "mean_standard_flow", "uc", "U", "k", "freedom")
    numbers = [point[key] or 0 for point in table["points"] for key in keys]
    texts = [[point["text"].get(key) for key in ("value", "repeatability", "U")] for point in table["points"]]
    findings = sorted(
        (each["code"], each.get("clause")) for each in result["findings"] if each["kind"] != "slip"
    )
    verdicts = [(point["verdict"], point["decision"], point["limits"]) for point in table["points"]]
    return numbers, (texts, findings, verdicts, result["verdict"], result["decision"], result["checks"])


@pytest.mark.parametrize("seed", range(25))
def test_the_piston_prover_as_a_file_gives_the_built_in_ones_results(seed):
    if seed:
        tree = random_sessions.random_session_of_format_2("piston-prover", seed)
    else:
        tree = tomllib.loads((EXAMPLES / "piston-prover.toml").read_text("utf-8"), parse_float=Decimal)
    own = tree | naming(read_definition(example("piston-prover"))) | {"format": 2}
    (numbers, rest), (built_in, its_rest) = (
        _comparable(as_data(evaluate(read(each)))) for each in (own, tree)
    )
    assert numbers == approx(built_in, rel=1e-9)
    assert rest == its_rest


@pytest.mark.parametrize("name", ["water-meter", "standard-flow", *library.STARTERS])
def test_the_worked_examples_of_the_publications_and_the_starting_points_agree(name):
    procedure = library.starter(name) if name in library.STARTERS else read_definition(example(name))
    (worked,) = run_examples(procedure)
    assert len(worked.comparisons) > 1
    assert [each for each in worked.comparisons if not each.agrees] == []


@pytest.mark.parametrize(
    "value, printed", [("e", ("0.0003", "0.00068")), ("V", ("199.93", "0.109"))], ids=["error", "volume"]
)
def test_one_run_of_the_water_meter_has_the_guides_figures(value, printed):
    """EA-4/02 S12 also prints the volume and one run's error, each with its u."""
    text = changed(
        example("water-meter"), 'runs = 3\nrepeatability = "bessel"', 'runs = 1\nrepeatability = "none"'
    )
    if value == "V":
        text = re.sub(r'value = \{.*|.*of = "δ_[12]".*|, indication = true', "", text)
        text = changed(text, "runs = 1\n", 'runs = 1\nvalue = { symbol = "V", unit = "L" }\n')
    standards = tomllib.loads(text)["examples"][0]["standards"]
    point = data(filled(text, {200: ["200.0 200 15 16 500"]}, standards=standards))["tables"][0]["points"][0]
    decimals = [len(each.partition(".")[2]) for each in printed]
    assert (f"{point['value']:.{decimals[0]}f}", f"{point['uc']:.{decimals[1]}f}") == printed


@pytest.mark.parametrize(
    "name, span, nominals",
    [
        ("pressure-gauge", "-0.1..0 MPa", "-0.1 -0.075 -0.05 -0.025 0"),
        ("pressure-gauge", "-100..300 kPa", "-100 0 100 200 300"),
        ("thermal-mass-flow-meter", "0..20 SLPM", "2 5 10 15 20"),
    ],
)
def test_the_points_follow_the_range(name, span, nominals):
    procedure = library.starter(name)
    session = new_session(procedure, [TableChoice(procedure.slots[0], span=span)])
    assert " ".join(f"{point.nominal:f}" for point in session.calibration.tables[0].points) == nominals


def test_each_cycle_goes_up_and_down_before_the_next():
    order = list(entry_order(new_session(library.starter("pressure-gauge")), 0))
    up_and_down = [(p, "up") for p in range(5)] + [(p, "down") for p in reversed(range(5))]
    assert [(cell.run, cell.point, cell.column) for cell in order] == [
        (cycle, *cell) for cycle in range(3) for cell in up_and_down
    ]


def test_errors_of_opposite_signs_do_not_hide_each_other():
    text = library.starter("pressure-gauge").definition.text.replace('limits = { hysteresis = "MPE" }', "")
    runs = {1: ["0.97 1.03"] * 3}
    point = data(filled(text, runs, table={"class": "1.6"}))["tables"][0]["points"][0]
    assert (point["value"], point["verdict"]) == (0, "outside")


def slips(session):
    found = (each for each in data(session)["findings"] if each["kind"] == "slip")
    return [(each.get("point"), each.get("run"), each.get("column"), each.get("likely")) for each in found]


@pytest.mark.parametrize(
    "nominal, run, slip",
    [
        (6, "6.0 6.731 99.1 23.3", (2, 2, "standard_flow", 6.131)),
        (6, "6.0 6.131 9.91 23.3", (2, 2, "pressure", 99.1)),
        (6, "60 6.131 99.1 23.3", (2, 2, "meter_flow", 6.0)),
        (0, "0.0 5.00 99.2 23.1", (1, 2, "standard_flow", 0.0)),
    ],
)
def test_a_slip_is_found_in_its_cell(nominal, run, slip):
    first, _, last = ROTAMETER_RUNS[nominal]
    assert slips(rotameter(runs=ROTAMETER_RUNS | {nominal: [first, run, last]})) == [slip]


def test_a_slip_is_found_below_zero_and_in_a_cycle():
    runs = {-0.1: ["-0.098 -0.097", "-0.099 0.097", "-0.098 -0.098"], 0: ["0.000 0.001"] * 3}
    session = filled(library.starter("pressure-gauge").definition.text, runs, table={"class": "1.6"})
    assert slips(session) == [(1, 2, "down", -0.097)]


def test_sound_readings_raise_hardly_any_alarm():
    rng, alarms = random.Random(17), 0
    for _ in range(100):
        runs = {
            q: [f"{q:.1f} {rng.gauss(q, 0.06):.3f} {rng.gauss(101, 0.1):.1f} 20.1" for _ in range(3)]
            for q in (0, 2, 6, 10)
        }
        alarms += len(slips(rotameter(runs=runs)))
    assert alarms <= 1
    assert slips(every_part()) == []


@pytest.mark.parametrize(
    "formula, code",
    [("E = (q - q_N) / q", "impossible-run"), ("E = (abs(q) - q_N) / span", "no-sensitivity")],
)
def test_a_formula_with_no_answer_gives_a_finding_and_no_figure(formula, code):
    result = data(rotameter(changed(ROTAMETER, "E = (q - q_N) / span", formula), resolution="0.1 L/min"))
    assert result["tables"][0]["points"][0]["U"] is None
    assert code in [each["code"] for each in result["findings"]]


@pytest.mark.parametrize("key", ["class", "range"])
def test_no_class_or_range_is_invented(key):
    tree = rotameter().tree
    result = as_data(
        evaluate(read(tree | {"tables": [{k: v for k, v in tree["tables"][0].items() if k != key}]}))
    )
    assert result["verdict"] == "incomplete"
    assert [each["key"] for each in result["findings"] if each["code"] == "missing-input"] == [key]


def test_a_steady_display_in_cycles_is_asked_for_its_resolution():
    session = filled(library.starter("pressure-gauge").definition.text, {1: ["1.00 1.00"] * 3})
    assert "resolution-unstated" in [each["code"] for each in data(session)["findings"]]
