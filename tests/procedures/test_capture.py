"""Capture into a laboratory's own columns: absolute pressures, and flows at the right conditions."""

import pytest

from calc.physics.gas import GasState
from sessions.acquisition.capture import RunCapture, connected_columns
from sessions.editing.edits import Put
from sessions.editing.grid import GridCell
from sessions.editing.new import new_session
from sessions.file.definition.reader import read_definition
from sessions.procedures import library
from tests.acquisition.bench import edited, first_run, measurement, snapshot
from tests.procedures.samples import ROTAMETER, changed

THERMAL = library.starter("thermal-mass-flow-meter").definition.text
AT_25 = GasState(298.15, 101325)


def capture(text, column, **measurements):
    session = edited(new_session(read_definition(text)), Put(("environment", "pressure"), "100.0 kPa"))
    bench, cell = snapshot(**measurements), GridCell(0, 0, 0, column)
    run = RunCapture(session, cell, bench)
    run.take(connected_columns(run.table, cell, bench.instruments))
    cells = first_run(edited(session, *run.edits()))
    return {key: float(cells[key]) for key in cells["captured"]}, [problem.code for problem in run.left_out]


@pytest.mark.parametrize("role, pressure", [("barometer", 202.65), ("manometer", 102.65)])
def test_a_standardised_flow_becomes_actual_at_the_runs_absolute_pressure(role, pressure):
    """Two atmospheres halve the volume, whether the column holds that pressure as absolute or as gauge."""
    cells, _ = capture(
        changed(ROTAMETER, '"barometer"', f'"{role}"'),
        "standard_flow",
        standard_flow=measurement("4.000 L/min", conditions=AT_25),
        pressure=measurement("102.65 kPa", reference="gauge"),
        temperature=measurement("25.0 degC"),
    )
    assert cells == {"standard_flow": 2, "pressure": pressure, "temperature": 25}


def test_a_standardised_column_gets_its_own_reference_conditions_and_never_an_actual_flow():
    warm = measurement("25.0 degC")
    cells, _ = capture(THERMAL, "meter_flow", meter_flow=measurement("298.15 mL/min", conditions=AT_25))
    assert cells == {"meter_flow": 273.15}
    cells, left_out = capture(
        THERMAL, "meter_flow", meter_flow=measurement("298.15 mL/min"), temperature=warm
    )
    assert (cells, left_out) == ({"temperature": 25}, ["definition.not_standardised"])


def test_a_gauge_takes_the_standard_of_the_direction_that_it_is_in():
    text = library.starter("pressure-gauge").definition.text
    cells, _ = capture(text, "down", standard_pressure=measurement("0.0012 MPa", reference="gauge"))
    assert cells == {"standard_down": 0.0012}
