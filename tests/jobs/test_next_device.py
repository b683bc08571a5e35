"""What the next device takes over, and what it never does."""

import datetime
from pathlib import Path

import pytest

from calc.evaluate import evaluate
from calc.procedures import NAMES
from sessions.editing import as_left
from sessions.editing.edits import Put, apply, now
from sessions.jobs.next_device import session_like
from sessions.session import load, loads
from tests.jobs.day import TODAY, YEAR, laboratory, regulator
from tests.sessions.samples import alter, text_of, write


def ago(minutes):
    return now() - datetime.timedelta(minutes=minutes)


@pytest.mark.parametrize("name", NAMES)
def test_it_has_the_layout_and_no_reading_or_check(name):
    earlier = loads(text_of(name))
    session = session_like(earlier, "B2")
    old, new = earlier.calibration, session.calibration
    assert (new.date, new.checks, new.observations, new.room, new.waits) == (TODAY, {}, {}, {}, {})
    assert not new.has_readings and not any(table.repeat for table in new.tables)
    assert new.standards == old.standards
    for before, after in zip(old.tables, new.tables, strict=True):
        assert after._replace(points=()) == before._replace(points=(), repeat=())
        assert [point.nominal for point in after.points] == [point.nominal for point in before.points]
    assert session.tree["device"] == earlier.tree["device"] | {"serial": "B2"}
    assert session.text("record", "customer") == earlier.text("record", "customer")
    assert not session.text("record", "certificate")
    assert evaluate(new).verdict == "incomplete"


def test_what_was_read_that_day_stays_behind():
    observed = {"medium_drift": "0.3 degC", "air_density": "1.1834 kg/m^3", "air_density_u": "0.002 kg/m^3"}
    earlier = apply(loads(text_of("plunger-pump")), [Put(("setup", key), observed[key]) for key in observed])[
        0
    ]
    setup = session_like(earlier, "B2").tree["setup"]
    assert setup["air_density"] == "1.2 kg/m^3"
    assert not {"medium_drift", "air_density_u"} & setup.keys()


def test_an_adjusted_device_hands_on_each_table_once():
    earlier = loads(text_of("gas-regulator"))
    adjusted = apply(earlier, as_left.start(earlier, [0], "pointer reset"))[0]
    tables = session_like(adjusted, "B2").calibration.tables
    assert [(table.form.kind, table.phase, table.adjustment) for table in tables] == [
        ("gauge", "", ""),
        ("flowmeter", "", ""),
    ]


@pytest.mark.parametrize(("minutes", "is_carried"), [(1, True), (59, True), (61, False), (-5, False)])
def test_the_room_is_carried_for_an_hour(minutes, is_carried):
    log = [{"time": ago(300), "temperature": "19.0 degC"}, {"time": ago(minutes), "temperature": "22.4 degC"}]
    earlier = apply(loads(text_of("gas-regulator")), [Put(("environment", "log"), log)])[0]
    assert session_like(earlier, "B2").tree["environment"] == (
        {"temperature": "22.4 degC"} if is_carried else {}
    )


def test_the_hour_does_not_start_again_with_each_device(monkeypatch):
    earlier = apply(loads(text_of("gas-regulator")), [Put(("progress", "room", "humidity"), ago(50))])[0]
    second = session_like(earlier, "B2")
    assert second.tree["environment"] == {"humidity": "52 %"}
    monkeypatch.setattr("sessions.jobs.next_device.now", lambda: ago(-20))
    assert session_like(second, "B3").tree["environment"] == {}


def test_the_command_prints_each_path_and_names_by_number_and_serial(benchcal, tmp_path):
    laboratory()
    status, out, _ = benchcal("next", regulator(tmp_path, "A1", signed_by="甲"), "A2", "甲/3:*")
    paths = [Path(line) for line in out.splitlines()]
    assert status == 0
    assert paths == [tmp_path / f"LL{YEAR}-0001_A2.toml", tmp_path / f"LL{YEAR}-0002_甲-3.toml"]
    assert load(paths[1]).text("device", "serial") == "甲/3:*"
    assert not load(paths[0]).signed and "trail" not in load(paths[0]).tree


def test_a_known_serial_number_is_pointed_out(benchcal, tmp_path):
    status, out, err = benchcal("next", regulator(tmp_path, "A1"), "a1")
    assert (status, out.strip()) == (0, str(tmp_path / f"{TODAY}_a1.toml"))
    assert "calibrated on 2026-06-15: within" in err


@pytest.mark.parametrize("serials", [["A2", "ａ２"], ["A2", " "], []])
def test_bad_serial_numbers_make_nothing(benchcal, tmp_path, serials):
    assert benchcal("next", regulator(tmp_path, "A1"), *serials)[0] == 2
    assert len(list(tmp_path.glob("*.toml"))) == 1


def test_an_altered_session_is_no_model(benchcal, tmp_path):
    alter(path := regulator(tmp_path, "A1", signed_by="甲"), 'class = "2.5"', 'class = "4"')
    assert "altered" in benchcal("next", path, "A2")[2]


def test_start_from_takes_only_the_standards_that_the_procedure_uses(benchcal, tmp_path):
    def roles(procedure, like):
        target = tmp_path / f"{procedure}-{like}.toml"
        assert benchcal("new", procedure, target, "--like", write(tmp_path / "earlier.toml", like))[0] == 0
        return {standard.role for standard in load(target).calibration.standards}

    assert roles("gas-regulator", "plunger-pump") == set()
    assert roles("gas-regulator", "gas-regulator") == {"manometer", "flow"}
    assert roles("piston-prover", "gas-regulator") == {"flow"}
