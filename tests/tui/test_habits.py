"""What people do from habit: the mouse, Ctrl+C, a stopwatch's time, a number without its unit."""

import re
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.problem import Problem
from calc.quantities.numerals import stopwatch_seconds
from instruments.bench import Bench, Instrument
from sessions import settings, words
from sessions.editing.grid import GridCell
from sessions.session import load
from tests.tui.driving import driven, example, running
from tui import bench_file
from tui.dialogs.report import open_on_desktop


@driven
async def test_the_mouse_works_on_cells_tabs_fields_rows_and_keys(tmp_path):
    words.use("zh")
    async with running(path := example("gas-regulator", tmp_path)) as user:
        await user.click("9.8")
        assert user.state.cursor == GridCell(0, 2, 0, "up")
        await user.type("9")
        await user.wheel(1)
        await user.click("15.4")  # Half a number must not replace a reading.
        assert user.state.cursor.point == 2 and "按 Enter 将 9.8 改为 9" in user.screen
        await user.type("<escape>")
        await user.wheel(1)
        assert user.state.cursor.point == 3
        await user.click(" 检查 ")
        await user.click("密封性")
        await user.click("不符合")
        assert load(path).calibration.checks["leak_tight"] is False
        await user.click("^P 命令")
        await user.type("记录列表")
        await user.click("^O")
        await user.until("EX-2026-004")
        await user.click("EX-2026-004")
        assert user.state.editor.path == path


@driven
async def test_a_setting_gives_the_mouse_back(tmp_path):
    async with running(tmp_path) as user:
        await user.command("settings")
        await user.type("<pagedown><pagedown><right>\n")
    assert settings.stored("mouse") is False and not settings.uses_mouse(settings.load()["mouse"])


@driven
async def test_ctrl_c_asks_and_loses_nothing(tmp_path):
    async with running(example("gas-regulator", tmp_path)) as user:
        await user.type("0.<ctrl+c><ctrl+c>\n")
        assert user.app.is_running and user.state.typing.text == "0."
        await user.type("<escape><ctrl+c>2")
        assert user.app._exit


@given(st.integers(0, 99), st.integers(0, 59), st.integers(0, 99))
def test_a_stopwatch_shows_minutes_seconds_and_hundredths(minutes, seconds, hundredths):
    expected = Decimal(6000 * minutes + 100 * seconds + hundredths).scaleb(-2)
    for form in ("{}:{:02}.{:02}", "{}：{:02}。{:02}", "{}'{:02}\"{:02}"):
        assert str(stopwatch_seconds(form.format(minutes, seconds, hundredths))) == str(expected)


@driven
async def test_only_a_column_of_times_takes_a_stopwatchs_time(tmp_path):
    async with running(path := example("plunger-pump", tmp_path)) as user:
        user.state.cursor = GridCell(0, 0, 0, "time")
        await user.type("2:30:06\n")
        assert "not a clear time" in user.screen
        await user.type("2:30.06\n")
        user.state.cursor = GridCell(0, 0, 0, "mass")
        await user.type("2:30.06\n")
        assert "is not a number" in user.screen
    assert str(load(path).calibration.tables[0].points[0].runs[0].cells["time"]) == "150.06"


@pytest.mark.parametrize(
    ("key", "first", "then", "stored"),
    [
        ("setup.rated_outlet_pressure", "400 kPa", "350", "350 kPa"),
        ("environment.pressure", "1013 hPa", "1009", "1009 hPa"),
        ("tables.1.division", "500 kPa", "200", "200 kPa"),
        ("tables.1.mpe", "2 %FS", "1.5", "1.5 %FS"),
        ("tables.2.range", "0-15000 mL/min", "0-16000", "0..16000 mL/min"),
        ("checks.venting_pressure", "", "0.7", "0.7 MPa"),
        ("device.serial", "12 A", "13", "13"),
    ],
)
@driven
async def test_a_bare_number_takes_the_unit_that_its_field_shows(tmp_path, key, first, then, stored):
    async with running(path := example("gas-regulator", tmp_path)) as user:
        await user.fill_in(key, first)
        await user.fill_in(key, then)
    assert load(path).text(*(int(part) - 1 if part.isdigit() else part for part in key.split("."))) == stored


@driven
async def test_a_corrected_range_offers_its_points_and_keeps_those_with_readings(tmp_path):
    def points():
        return [f"{point.nominal:f}" for point in user.state.session.calibration.tables[1].points]

    async with running(tmp_path) as user:
        await user.type("<ctrl+n>4<ctrl+s>")
        await user.fill_in("tables.2.range", "0-15")
        await user.type("2")
        assert points() == ["2.5", "12.5", "25"]
        await user.fill_in("tables.2.range", "0-800 mL/min")
        await user.type("\n")
        assert points() == ["80", "400", "800"]  # 10, 50 and 100 % (6.6)
        user.state.page, user.state.cursor = "readings", GridCell(1, 0, 0, "up")
        await user.type("82\n")
        await user.fill_in("tables.2.range", "0-1 L/min")
        await user.type("\n")
        assert [Decimal(each) for each in points()] == [80, 100, 500, 1000]


@driven
async def test_a_dials_void_run_keeps_its_label_when_the_point_is_read_again(tmp_path):
    async with running(example("gas-regulator", tmp_path)) as user:
        await user.type("<down><f4>stuck\n5.4/5.4/")
        void, again = [line for line in user.screen.splitlines() if "5.0" in line or " 5.4 " in line][:2]
        assert "void" in void and "within" not in void
        assert "0.40" in again and "within" in again


@driven
async def test_an_instrument_with_no_column_is_named(tmp_path):
    bench_file.save(Bench((Instrument("Gauge 7", "additel", "loop://"),)))
    async with running(example("gas-regulator", tmp_path)) as user:
        await user.until(lambda: user.state.live.bench)
        await user.type(" ")
        assert "Gauge 7: not assigned" in user.screen


def test_without_a_desktop_a_document_is_not_said_to_open(tmp_path, monkeypatch):
    monkeypatch.setenv("SSH_CONNECTION", "yes")
    for name in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    with pytest.raises(Problem, match="no_desktop"):
        open_on_desktop(tmp_path)


@driven
async def test_a_refusal_moves_the_cursor_to_its_field(tmp_path):
    async with running(example("gas-regulator", tmp_path)) as user:
        await user.type("<ctrl+n>4<pagedown><pagedown>gas-regulator<pageup><pageup><ctrl+s>")
        assert user.app.screen.fields.current.key == "file" and "exists" in user.screen
        await user.type("<escape><escape><f7><pagedown>nowhere<pageup>\n")
        assert user.app.screen.fields.current.key == "folder"


@driven
async def test_a_chinese_message_names_no_english_key(tmp_path):
    words.use("zh")
    async with running(example("plunger-pump", tmp_path)) as user:
        user.state.cursor = GridCell(0, 0, 0, "mass")
        await user.type("-3\n")
        assert "质量" in user.state.message[0] and not re.search("[a-z]{3}", user.state.message[0])
        await user.type("<escape>")
        await user.paste("1.0\t甲\n")
        assert "第 1 行" in user.state.message[0] and not re.search("[a-z]{3}", user.state.message[0])


def test_chinese_help_and_ranges(benchcal, capsys, tmp_path):
    report = benchcal("compute", "--lang", "zh", example("gas-regulator", tmp_path))[1]
    for term in ("(0～25) MPa", "回程误差", "轻敲变动量", "未超差"):
        assert term in report
    with pytest.raises(SystemExit):
        benchcal("--lang", "zh", "--help")
    assert capsys.readouterr().out.startswith("用法：benchcal ")
