"""The calibrator's day in the app."""

import datetime
import re

from calc.evaluate import evaluate
from sessions import words
from sessions.editing.edits import now
from sessions.session import load
from sessions.signatures import signing
from tests.jobs.day import OUTSIDE, READINGS, TODAY, YEAR, laboratory, put, regulator
from tests.paths import EXAMPLES
from tests.tui.driving import driven, running


def readings_of(session):
    return [
        [run.cells for run in point.runs] for table in session.calibration.tables for point in table.points
    ]


@driven
async def test_from_one_regulator_to_the_next_one_signed_takes_at_most_15_keys(tmp_path):
    laboratory()
    words.use("zh")
    # Enter after a reading belongs to the reading. Enter after the serial number is counted.
    script = ["<ctrl+t>", ("A2",), "\n", (READINGS,), "<ctrl+k><ctrl+k><f5>", ("0.7\n",), "<ctrl+g>\n\n"]
    async with running(regulator(tmp_path, "A1", ("2026-06-15", str(TODAY)))) as user:
        await user.fill_in("environment.temperature", "21.6")
        await user.fill_in("environment.humidity", "53")
        await user.type("".join(part if isinstance(part, str) else part[0] for part in script))
    keys = re.findall(r"<.*?>|.", "".join(part for part in script if isinstance(part, str)), re.S)
    assert len(keys) == 8 <= 15
    session = load(tmp_path / f"LL{YEAR}-0001_A2.toml")
    assert signing.signer(session, "calibrator") == "甲" and signing.is_intact(session)
    assert readings_of(session) == readings_of(load(EXAMPLES / "gas-regulator.toml"))
    result = evaluate(session.calibration)
    assert (result.verdict, result.departures) == ("within", [])
    assert session.text("environment", "temperature") == "21.6 degC"


@driven
async def test_the_remaining_checks_are_shown_and_enter_does_not_confirm_them(tmp_path):
    path = regulator(tmp_path, "A1", ("appearance = true", "appearance = false"), ("leak_tight = true", ""))
    async with running(path) as user:
        await user.type("<ctrl+k>\n\n")
        assert "Leak-tight" in user.screen and "Marking and condition " not in user.screen
        assert "leak_tight" not in load(path).calibration.checks
        await user.type("<ctrl+k>")
        checks = load(path).calibration.checks
        assert (checks["leak_tight"], checks["appearance"]) == (True, False)
        await user.type("<ctrl+z>")
        assert "leak_tight" not in load(path).calibration.checks


@driven
async def test_a_known_device_shows_its_result_and_offers_its_details(tmp_path):
    regulator(tmp_path / "old", "K7", OUTSIDE, ('model = "EX-4"', 'model = "Z-9"'), ("0..15 L", "0..16 L"))
    async with running(regulator(tmp_path, "A1")) as user:
        await user.type("<ctrl+t>k7\n")
        await user.until("calibrated on 2026-06-15: outside")
        assert user.state.last_time is None  # It is another model until the user says that it is the same.
        await user.type("<ctrl+l>")
        assert "Model: Z-9" in user.screen and "(0~16) L/min" in user.screen
        await user.type("\n")
        session = load(user.state.editor.path)
        assert (
            str(session.calibration.tables[1].span) == "(0~16) L/min" and not session.calibration.has_readings
        )
        assert "last" in user.screen and "0.80" in user.screen


@driven
async def test_a_scanned_number_opens_the_session_that_waits_for_it(benchcal, tmp_path):
    laboratory()
    (tmp_path / "list.csv").write_text("出厂编号\nB1\nB10\n", encoding="utf-8")
    async with running(regulator(tmp_path, "A1")) as user:
        await user.command("customer's list")
        await user.type("list.csv\n")
        await user.until("Make these 2")
        await user.type("\n")
        await user.until("3 in all")
        put(waiting := tmp_path / f"LL{YEAR}-0001_B1.toml", ("record", "date"), datetime.date(2026, 1, 5))
        await user.type("<ctrl+t>b1\n")
        assert user.state.editor.path == waiting
    assert load(waiting).calibration.date == TODAY
    assert len(list(tmp_path.glob("*.toml"))) == 3


@driven
async def test_a_room_that_grew_old_before_the_first_reading_is_dropped(benchcal, tmp_path):
    put(earlier := regulator(tmp_path, "A1"), ("progress", "room", "humidity"), now())
    path = tmp_path / benchcal("next", earlier, "A2")[1].strip()
    put(path, ("progress", "carried_room", "humidity"), now() - datetime.timedelta(hours=3))
    async with running(path) as user:
        await user.type("0.0\n")
        assert "over an hour old" in user.screen
    assert load(path).calibration.room == {}


@driven
async def test_a_name_that_benchcal_gave_follows_the_numbers_and_a_chosen_one_stays(tmp_path):
    def names():
        return [path.name for path in tmp_path.glob("*.toml")]

    laboratory()
    async with running(tmp_path) as user:
        await user.type("<ctrl+n>4<ctrl+s>")
        await user.fill_in("device.serial", "A/7")
        assert names() == [f"LL{YEAR}-0001_A-7.toml"]
        await user.command("rename")
        await user.type("a:b\n")
        assert "cannot be a file's name" in user.screen
        await user.type("mine\n")
        await user.fill_in("device.serial", "A8")
    assert names() == ["mine.toml"] and load(tmp_path / "mine.toml").text("device", "serial") == "A8"


@driven
async def test_a_cancelled_session_keeps_everything_and_counts_for_nothing(benchcal, tmp_path):
    path = regulator(tmp_path, "A1", signed_by="甲")
    before = load(path)
    async with running(path) as user:
        await user.command("cancel this")
        await user.type("\nwrong device\n")
        await user.type("9")
        assert "is cancelled" in user.screen
    after = load(path)
    assert after.cancelled and after.tree["format"] == 2 and after.tree["tables"] == before.tree["tables"]
    assert after.tree["trail"][-1]["old"][0]["sha256"] == signing.digest(before)
    assert "Cancelled: wrong device" in benchcal("compute", path)[1]
    assert (
        benchcal("history", "A1", tmp_path)[0]
        == benchcal("sign", path, "--role", "checker", "--name", "B")[0]
        == 2
    )
    async with running(path) as user:
        await user.command("reinstate")
    assert benchcal("history", "A1", tmp_path)[0] == 0


@driven
async def test_a_label_that_is_scanned_twice_offers_todays_session(tmp_path):
    laboratory()
    first = regulator(tmp_path, "A1")
    async with running(first) as user:
        await user.type("<ctrl+t>A2\n\n0.2\n")  # Some scanners send Enter twice.
        begun = user.state.editor.path
        assert [str(cell) for cell in readings_of(load(begun))[0][0].values()] == ["0.2"]
        assert "up" in readings_of(load(begun))[0][0]
        await user.type("<ctrl+t>A3\n<ctrl+t>a2\n")
        assert "already has a session today" in user.screen
        await user.type("\n")
        assert user.state.editor.path == begun and len(list(tmp_path.glob("LL*"))) == 2
        await user.type("<ctrl+t>A2\n2")
        assert user.state.editor.path != begun and len(list(tmp_path.glob("LL*"))) == 3
