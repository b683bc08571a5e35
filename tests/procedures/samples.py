"""Procedures' files, and sessions that follow them."""

import tomllib
from decimal import Decimal

from sessions.editing.new import new_session
from sessions.file.definition.reader import read_definition
from sessions.file.reader import read_changed
from sessions.session import Session
from tests.paths import EXAMPLES, ROOT

EVERY_PART = (ROOT / "tests" / "procedures" / "every-part.toml").read_text(encoding="utf-8")
ROTAMETER = """format = 1
name = "rotameter"
title = { zh = "浮子流量计", en = "Rotameter" }
specification = "SOP-12"

[[tables]]
kind = "flow"
shape = "repeated"
points = [0.2, 0.6, 1]
runs = 3
repeatability = "bessel"
columns = [
    { key = "meter_flow", symbol = "q", unit = "L/min", indication = true, zh = "示值", en = "reading" },
    { key = "standard_flow", symbol = "q_s", unit = "L/min", role = "flow", zh = "标准流量", en = "standard" },
    { key = "pressure", symbol = "p", unit = "kPa", role = "barometer", zh = "绝对压力", en = "pressure" },
    { key = "temperature", symbol = "T", unit = "degC", role = "thermometer", zh = "温度", en = "temperature" },
]
constants = { p_N = "101.325 kPa", T_N = "20 degC" }
formulas = ["q_N = q_s * sqrt(p / p_N * T_N / T)", "E = (q - q_N) / span"]
value = { symbol = "E", unit = "%", limit = "accuracy_class / 100" }
"""  # noqa: E501
ROTAMETER_RUNS = {
    0: ["0.0 0.00 99.2 23.1", "0.0 0.00 99.2 23.1", "0.0 0.01 99.2 23.2"],
    6: ["6.0 6.113 99.2 23.1", "6.0 6.131 99.1 23.3", "6.0 6.102 99.3 23.2"],
    10: ["10.0 10.514 99.0 23.4", "10.0 10.493 99.1 23.4", "10.0 10.532 99.0 23.5"],
}
STANDARDS = [
    {"role": "flow", "U": "0.5 %", "k": 2},
    {"role": "barometer", "mpe": "0.25 kPa"},
    {"role": "thermometer", "mpe": "0.1 degC"},
    {"role": "manometer", "mpe": "0.05 kPa"},
    {"role": "ammeter", "mpe": "0.005 mA"},
    {"role": "measure", "mpe": "0.05 %"},
]
EVERY_PART_RUNS = [
    {
        -100: ["20.1 4.01 4.01 4.03 4.02", "20.2 4.02 4.01 4.04 4.03"],
        0: ["20.1 12.00 12.01 12.03 12.02", "20.2 12.01 12.02 12.03 12.03"],
        100: ["20.1 19.97 19.98 19.99 19.98", "20.3 19.98 19.99 19.99 19.99"],
    },
    {
        -20: ["-19.9 -20.02", "-19.8 -20.01", "-19.9 -20.03"],
        0: ["0.1 0.00", "0.0 -0.01", "0.1 0.01"],
        50: ["49.7 50.04", "49.8 50.02", "49.7 50.03"],
    },
    {0: ["1.002", "1.004"], 5: ["3.011", "3.008"], 7.5: ["4.001", "4.006"], 10: ["4.992", "4.996"]},
    {5: ["4501 10.002", "4498 9.998", "4504 10.005"], 10: ["4511 10.001", "4507 9.996", "4512 10.006"]},
]


def example(name):
    return (EXAMPLES / "procedures" / f"{name}.toml").read_text(encoding="utf-8")


def changed(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


def filled(text, *readings, table=(), **top):
    """A session with these readings in its tables: for each nominal, a line of cells for each run."""
    empty = new_session(read_definition(text))
    tables = []
    for tree, described, points in zip(empty.tree["tables"], empty.calibration.tables, readings, strict=True):
        keys = [column.key for column in described.columns]
        rows = [
            {
                "nominal": Decimal(str(nominal)),
                "runs": [dict(zip(keys, map(Decimal, run.split()), strict=True)) for run in runs],
            }
            for nominal, runs in points.items()
        ]
        tables.append(tree | {"points": rows} | dict(table))
    record = {"certificate": "C-1", "customer": "A customer", "laboratory": "A laboratory"}
    standards = [each | {"certificate": "T-1", "valid_until": "2999-01-01"} for each in STANDARDS]
    header = {"record": empty.tree["record"] | record, "device": {"serial": "S-1"}, "standards": standards}
    return Session(*read_changed(empty.tree | header | {"tables": tables} | top))


def rotameter(text=ROTAMETER, runs=ROTAMETER_RUNS, **table):
    return filled(text, runs, table={"class": "2.5", "range": "0..10 L/min", **table})


def every_part():
    top = """
    setup = { method = "argon", height = "300 mm" }
    environment = { temperature = "20 degC", pressure = "101 kPa" }
    checks = { appearance = true, leak_value = "20 Pa" }
    waits = { warm_up = true }
    """
    return filled(EVERY_PART, *EVERY_PART_RUNS, **tomllib.loads(top))
