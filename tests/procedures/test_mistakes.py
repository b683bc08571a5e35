"""A mistake in a procedure's file is refused with its line and its cause, and no text crashes the reader."""

import random
import re

import pint
import pytest

from calc.evaluate import evaluate
from calc.formulas.compute import to_function
from calc.formulas.differentiate import differentiate
from calc.formulas.parse import parse
from calc.problem import Problem
from calc.procedures.own.dimensions import OF_KIND, read_unit
from calc.procedures.own.expressions import read_expression, to_text
from calc.quantities.units import common_unit_names, unit
from sessions.editing.new import new_session
from sessions.file.definition.reader import read_definition
from sessions.report import as_data
from sessions.text.worked_steps import worked_sections
from sessions.words import LANGUAGES, explain
from tests.procedures.samples import EVERY_PART, ROTAMETER, changed, rotameter

ERROR = "E = (q - q_N) / span"


def refusal(text):
    with pytest.raises(Problem) as caught:
        read_definition(text)
    assert all(explain(caught.value, lang) for lang in LANGUAGES)
    return explain(caught.value, "en")


@pytest.mark.parametrize(
    "formula, cause",
    [
        ("E = (q - q_n) / span", "Did you mean “q_N”"),
        ("E = (q - w) / span", "“w” is unknown"),
        ("E = (q - q_N) / span + E", "circle: E → E"),
        ("E = (q - p) / span", "q is in m³/s, but p is in Pa"),
        ("E = exp(q)", "q is in m³/s"),
        ("E = rho_water(p)", "p is in Pa"),
        ("E = sin(q)", "“sin” is unknown"),
        ("E = sqrt(q, p)", "must be 1"),
        ("E = mean(q) / span", "goes over a point's runs"),
        ("E = q.real", "“.” is not allowed"),
        ("E = __import__('os')", "“_” is not allowed"),
        ("E = [q][0]", "“[” is not allowed"),
        ("E = q if p else T", "“if” cannot stand"),
        ("E = (q - q_N / span", "ends too soon"),
        ("E = 9**9**9", "exponent"),
        ("E = (q / span)^q", "exponent"),
        ("E = (((q / span)^4)^4)^4", "12 at most"),
        ("E = 1e999 * q", "1E+999"),
        ("E = " + "(" * 30 + "q" + ")" * 30, "20 deep"),
        ("E = q" + " + q" * 200, "400 characters"),
        ("q = 2 * q_s", "has a meaning already"),
        ("(q - q_N) / span", "Write a symbol"),
    ],
)
def test_a_wrong_formula_is_refused_with_its_line_its_text_and_the_cause(formula, cause):
    said = refusal(changed(ROTAMETER, ERROR, formula))
    assert said.startswith("line 19: ") and formula[:100] in said and cause in said


@pytest.mark.parametrize(
    "old, new, line, cause",
    [
        ("format = 1", "format = 2", 1, "format = 1"),
        ('"rotameter"', '"../x"', 2, "cannot be a name"),
        ("runs = 3", "rnus = 3", 10, "runs"),
        ("runs = 3", "runs = 1", 10, "no repeatability"),
        ("runs = 3", "runs = 3\ncolour = 1", 11, "not a key here"),
        ("[0.2, 0.6, 1]", "[20, 60, 100]", 9, "too large for a share"),
        ('"repeated"', '"round"', 8, "up-down"),
        ('"barometer"', '"wizard"', 15, "thermometer"),
        ('"barometer"', '"thermometer"', 15, "measures temperature"),
        ('unit = "kPa"', 'unit = "furlong/s"', 15, "furlong"),
        ('key = "pressure"', 'key = "void"', 15, "has a meaning"),
        ('key = "pressure"', 'key = "meter_flow"', 15, "has a meaning"),
        ('symbol = "p"', 'symbol = "q"', 15, "has a meaning"),
        ("sqrt(p / p_N * T_N / T)", "sqrt(T_N / T)", 15, "add nothing to U"),
        ("q_s * sqrt", "E * q_s * sqrt", 19, "q_N → E → q_N"),
        ('"101.325 kPa"', '"101.325 L"', 19, "do not agree"),
        (ERROR, "E = q - q_N", 20, "do not agree"),
        ("accuracy_class / 100", "span / 100", 20, "do not agree"),
        ('symbol = "E"', 'symbol = "p_N"', 20, "must be given by one of the formulas"),
    ],
)
def test_any_other_mistake_is_refused_with_its_line(old, new, line, cause):
    said = refusal(changed(ROTAMETER, old, new))
    assert said.startswith(f"line {line}: ") and cause in said


def test_a_limit_in_celsius_is_not_taken_for_273_kelvins():
    assert "0.5 K" in refusal(changed(EVERY_PART, 'least = "0.3 K"', 'least = "0.3 degC"'))
    assert "0.5 K" in refusal(changed(EVERY_PART, "abs(t_s - t_0)", "t_s"))


def test_formulas_that_double_at_each_step_are_refused():
    doubling = ", ".join(f'"a{n + 1} = a{n} + a{n}"' for n in range(35))
    assert "too large" in refusal(changed(ROTAMETER, "formulas = [", f'formulas = ["a0 = q", {doubling}, '))
    assert "50000 characters" in refusal(ROTAMETER + "#" * 60_000)


def test_a_symbol_may_be_one_of_pythons_or_of_the_engines():
    text = re.sub(r"\bq_N\b", "lambda", re.sub(r"\bq_s\b", "n", re.sub(r"\bT_N\b", "U", ROTAMETER)))
    renamed, plain = (evaluate(rotameter(each).calibration).tables[0].summary for each in (text, ROTAMETER))
    assert renamed == plain


@pytest.mark.parametrize("text", ["L/s/mA", "1/kPa", "J/(kg*K)", "kg/m^3", "m/s^2", "Pa*s", "g/mol", "ft/h"])
def test_a_constants_unit_agrees_with_pint(text):
    found, dimension = read_unit(text)
    base = pint.get_application_registry().Quantity(1, text).to_base_units()
    names = ("[mass]", "[length]", "[time]", "[temperature]", "[current]", "[substance]")
    assert found.scale == pytest.approx(base.magnitude)
    assert dimension == tuple(base.dimensionality.get(name, 0) for name in names)


@pytest.mark.parametrize("kind", ["mass_flow", "current", "voltage", "resistance", "frequency", "length"])
def test_the_further_units_agree_with_pint(kind):
    for name in common_unit_names(kind):
        base = pint.get_application_registry().Quantity(1, name).to_base_units()
        assert (unit(name).kind, unit(name).scale) == (kind, pytest.approx(base.magnitude))
        assert sum(OF_KIND[kind]) == sum(base.dimensionality.values())


def test_flows_at_different_reference_conditions_are_never_converted():
    for text, kind in (("sccm", "flow"), ("NL/min", "standardised_flow"), ("mL/min", "standardised_flow")):
        with pytest.raises(Problem):
            unit(text, kind)


@pytest.mark.parametrize("text", ["exp(a)", "ln(a)", "log10(a)", "a^-2", "a^(1/3)", "max(a, b)", "min(a, b)"])
def test_each_functions_derivative_agrees_with_a_difference(text):
    tree = parse(to_text(read_expression(text)))
    value = lambda a: to_function(tree)({"a": a, "b": 1.0})  # noqa: E731
    slope = to_function(differentiate(tree, "a"))({"a": 1.7, "b": 1.0})
    assert slope == pytest.approx((value(1.7001) - value(1.6999)) / 0.0002, abs=1e-6)


def _random_formula(rng, depth):
    if not depth or rng.random() < 0.2:
        return rng.choice(
            ["q / span", "q_N / span", "p / p_N", "T / T_N", "0", "1", "-1", "1e30", "1e-30", "2 %"]
        )
    a, b = (_random_formula(rng, depth - 1) for _ in range(2))
    shapes = ["({}) + ({})", "({}) - ({})", "({}) * ({})", "({}) / ({})", "max({}, {})", "min({}, {})"]
    shapes += ["sqrt({})", "abs({})", "exp({})", "ln({})", "({})^3", "({})^-0.5", "p_sv(({}) * T) / p"]
    return rng.choice(shapes).format(a, b)


@pytest.mark.parametrize("seed", range(4))
def test_any_formula_that_is_taken_in_can_be_computed_and_worked(seed):
    rng, taken = random.Random(seed), 0
    for _ in range(40):
        text = changed(ROTAMETER, ERROR, f"{ERROR} + ({_random_formula(rng, 3)})")
        text = changed(text, "accuracy_class / 100", rng.choice(["1 %", _random_formula(rng, 2)]))
        try:
            session = rotameter(text, resolution="0.1 L/min")
        except Problem:
            continue
        result, taken = evaluate(session.calibration), taken + 1
        assert "nan" not in str(as_data(result)["tables"]).replace("nominal", "")
        for p in range(3):
            worked_sections(result, 0, p, 0, ("run", "point", "budget", "summary"))
    assert taken > 20


_PIECES = [
    '""',
    "[]",
    "{}",
    "0",
    "-1",
    "1e400",
    "true",
    "nan",
    '"x"',
    '"%"',
    "[[1]]",
    "[{}]",
    "1979-05-27",
    '"\\u001f"',
]


@pytest.mark.parametrize("seed", range(4))
def test_no_damaged_file_crashes_the_reader(seed):
    rng = random.Random(seed)
    spots = list(
        re.finditer(r'"[^"\n]*"|(?<== )[\w.]+|\w+(?= =)|\[[^][\n]*\]|\{[^{}\n]*\}|(?m:^.+$)', EVERY_PART)
    )
    spots += re.finditer(r'"[^"\n]*"', EVERY_PART)
    for _ in range(75):
        spot = rng.choice(spots)
        text = (
            EVERY_PART[: spot.start()]
            + rng.choice([*_PIECES, rng.choice(spots)[0], ""])
            + EVERY_PART[spot.end() :]
        )
        try:
            assert (
                as_data(evaluate(new_session(read_definition(text)).calibration))["verdict"] == "incomplete"
            )
        except Problem as problem:
            assert all(explain(problem, lang) for lang in LANGUAGES)


@pytest.mark.parametrize(
    "old, new, cause",
    [
        ('"accuracy_class / 100"', "1.5", "many per cent"),
        ('"accuracy_class / 100"', '"accuracy_class"', "many per cent"),
        ('"accuracy_class / 100"', '"0.5 %FS"', "no %FS"),
        (ERROR, "E = (q - q_N) / span * 100", "multiplies by 100 itself"),
        (ERROR, "E = 100 * (q - q_N) / span", "multiplies by 100 itself"),
        ("T_N / T)", "T_N / (T + T_N))", "adds two temperatures"),
        ("T_N / T)", "T_N / (T + 273.15))", "in kelvins already"),
        (
            'T_N = "20 degC" }\nformulas = [',
            'T_N = "20 degC", a = "1e-5 1/K" }\nformulas = ["f = 1 + a * T", ',
            "not in °C",
        ),
        ("runs = 3", 'runs = 3\nuncertainties = [{ of = "E", u = 0.05, en = "drift" }]', "with its sign"),
        ("runs = 3", "runs = 3\ninterval_months = 12", "above the first heading"),
    ],
)
def test_a_habit_from_spreadsheets_is_refused(old, new, cause):
    assert cause in refusal(changed(ROTAMETER, old, new))


@pytest.mark.parametrize("limit", ['"30 %"', "0.015", '"accuracy_class / 100 * span / q_s"'])
def test_a_limit_that_is_plainly_meant_is_taken(limit):
    assert read_definition(changed(ROTAMETER, '"accuracy_class / 100"', limit)).forms["flow"].has_limits
