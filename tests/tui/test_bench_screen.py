"""Setting up the bench by keystrokes."""

import json
import select
import threading
from decimal import Decimal

import pytest

from calc.physics.gas import GasState
from instruments import ports
from instruments.bench import BenchStandard, Feed, Instrument, LineSettings
from instruments.ports import PortInfo
from sessions import words
from sessions.acquisition.targets import feed_targets
from tests.instruments.servers import bare_pty, on_pty
from tests.instruments.vectors import modbus
from tests.tui.benches import manometer, molbox, needs_pty, set_up
from tests.tui.driving import driven, running
from tui import bench_file
from tui.demo.bench import Demo

USB = "0403:6001:A0000001"
GAUGE = BenchStandard("P1", {"role": "manometer", "name": "gauge one"})


@pytest.fixture(autouse=True)
def listed(monkeypatch):
    """The computer's ports are the test's own."""
    found = []
    monkeypatch.setattr(ports, "list_ports", lambda: list(found))
    return found


def saved():
    [instrument] = bench_file.load().instruments
    return instrument


def test_the_targets_are_those_of_the_manual():
    flows, room = ("standard_flow", "meter_flow"), ("room_temperature", "room_humidity", "room_pressure")
    pressures = [f"{place}_pressure" for place in ("standard", "meter", "inlet", "outlet")]
    temperatures = ("standard_temperature", "meter_temperature", "temperature")
    assert feed_targets().keys() == {*flows, *room, *pressures, *temperatures, "mass"}
    for language in words.LANGUAGES:
        words.use(language)
        assert len({target.label for target in feed_targets().values()}) == len(feed_targets())


@needs_pty
@driven
async def test_a_manometer_is_connected_assigned_tied_and_remembered(tmp_path, listed):
    set_up(standards=[GAUGE, BenchStandard("B1", {"role": "balance", "name": "scales"})])
    with on_pty(manometer("1.250")) as port:
        listed.append(PortInfo(port, "USB serial", USB))
        async with running(tmp_path) as user:
            await user.command("bench")
            await user.until(USB)
            await user.type("\nconst\n<ctrl+s>")
            await user.until("pressure 1.250 kPa")
            await user.until(lambda: saved().serial and "< 001:F:MRMD:1.250:KPA" in user.screen)
            await user.type("\n")
            assert "Outlet gauge" in user.screen
            assert "temperature" not in user.screen
            await user.type("4<ctrl+s>")
            assert "Choose 1 for gauge" in user.screen
            await user.type("1\n")
            assert "scales" not in user.screen
            await user.type("1<ctrl+s>")
    feed = Feed("outlet_pressure", "pressure", standard="P1", reference="gauge", confirmed=False)
    assert saved() == Instrument("manometer", "additel", port, usb=USB, serial="A123", feeds=(feed,))


@needs_pty
@driven
async def test_nothing_is_sent_before_the_driver_is_confirmed_and_nothing_runs_after_leaving(
    tmp_path, listed
):
    with bare_pty() as (master, port):
        listed.append(PortInfo(port, "USB serial", ""))
        async with running(tmp_path) as user:
            await user.command("bench")
            await user.until(port)
            await user.type("\nmettler\n")
            assert port not in [thread.name for thread in threading.enumerate()]
            assert not select.select([master], [], [], 0)[0]
            await user.type("<ctrl+s>")
            await user.until(r"> SI\r\n")
            screen = user.app.screen
            await user.type("<escape>")
            await user.until(lambda: port not in [thread.name for thread in threading.enumerate()])
            await user.until(lambda: not screen.is_running)


@needs_pty
@driven
async def test_a_preset_feeds_the_room_in_chinese(tmp_path):
    words.use("zh")
    with on_pty({modbus("02 04 00 01 00 02"): modbus("02 04 04 00 C9 02 08")}) as port:
        async with running(tmp_path) as user:
            await user.command("工作台")
            await user.type(f"\n{port}\nxy\n\n２<ctrl+s>")
            await user.until("湿度 52.0 %RH")
            await user.type("\n14<ctrl+s>\n21<ctrl+s>")
            await user.until(lambda: "→ 相对湿度" in user.screen and "+ 分配" not in user.screen)
    assert saved().settings == {"preset": "xy-md02", "address": "2"}
    assert [feed[:2] for feed in saved().feeds] == [
        ("room_temperature", "temperature"),
        ("room_humidity", "humidity"),
    ]


@needs_pty
@driven
async def test_standardised_flow_needs_its_conditions_and_the_exchange_replays(tmp_path, benchcal):
    with on_pty(molbox("1000.00 sccm")) as port:
        set_up(Instrument("molbox", "molbox", port))
        async with running(tmp_path) as user:
            await user.command("bench")
            await user.until("standardised flow 1000.00 sccm")
            await user.type("\n5<down>\n1<ctrl+s>")
            assert "needs its reference temperature" in user.screen
            await user.type("25 ℃\n101.325 kPa<ctrl+s>")
            await user.until("1000.00 smL/min")
    assert saved().feeds[0].conditions == pytest.approx(GasState(298.15, 101325))
    [recording] = tmp_path.glob("*.jsonl")
    _, printed, _ = benchcal("read", "--replay", recording, "--json")
    assert json.loads(printed)["readings"][0]["value"] == "1000.00"


@needs_pty
@driven
async def test_a_changed_serial_number_is_refused_until_it_is_accepted(tmp_path):
    with on_pty(manometer("1.250", serial="B456")) as port:
        set_up(Instrument("manometer", "additel", port, serial="A123"))
        async with running(tmp_path) as user:
            await user.command("bench")
            await user.until("no. B456, not no. A123")
            assert saved().serial == "A123"
            await user.type("\n7")
            await user.until("pressure 1.250 kPa")
    assert saved().serial == "B456"


@driven
async def test_a_target_takes_one_instrument_and_the_room_no_gauge_pressure(tmp_path):
    feed = Feed("standard_pressure", "pressure", reference="gauge")
    first = Instrument("first", "additel", str(tmp_path / "a"), feeds=(feed,))
    set_up(first, Instrument("second", "additel", str(tmp_path / "b")))
    async with running(tmp_path) as user:
        await user.command("bench")
        await user.type("<down><down><down>\n1")
        assert "is already fed by first" in user.screen
        await user.type("\n51<ctrl+s>")
        assert "a gauge instrument cannot give it" in user.screen
        await user.type("2<up>1<ctrl+s>")
        assert "is already fed by first" in user.screen
    assert [each.feeds for each in bench_file.load().instruments] == [(feed,), ()]


@driven
async def test_an_instrument_is_edited_moved_and_removed(tmp_path):
    set_up(Instrument("scales", "and", str(tmp_path / "a"), usb=USB))
    async with running(tmp_path) as user:
        await user.command("bench")
        await user.until(f"The USB adapter {USB}")
        await user.type("\n2[/b]\nfast\n")
        assert "whole number" in user.screen
        await user.type("<escape>4800<ctrl+s>\n31ftp://x\n")
        assert "is not a port" in user.screen
        await user.type(f"{tmp_path / 'b'}\n")
        assert saved() == Instrument("[/b]", "and", str(tmp_path / "b"), LineSettings(4800, 7, "E"))
        await user.type("<delete>\n")
        assert saved().name == "[/b]"
        await user.type("<delete>2")
    assert bench_file.load().instruments == ()


@driven
async def test_a_standard_is_entered_and_its_corrections_pasted_and_typed(tmp_path):
    def points():
        return [tuple(map(str, point)) for point in bench_file.load().standards[0].correction.points]

    async with running(tmp_path) as user:
        await user.command("bench")
        await user.type("<f3>\n2数字压力计\n\n\n0-700 kPa\n\n0.05 %FS\nEX-1\n2020-03-31\n\n")
        assert "2020-03-31 expired" in user.screen
        await user.type("\n2")
        for block, refusal in {
            "kPa\tkPa\n0\t0.01\n100\t0.02": "line 1",
            "0\t0,01\n100\t0,02": "line 1",
            "0\t0.01\n100\t100.02\t0.02": "line 2",
        }.items():
            await user.paste(block)
            assert refusal in user.screen
        await user.paste("0\t0.01\n100\t100.02\n")
        await user.type("<ctrl+s>")
        assert "too large for corrections" in user.screen
        await user.paste("０\t0.010\r\n700\t+0.030\r\n100\t−0.010\r\n")
        await user.type("<ctrl+s>")
        assert points() == [("0", "0.010"), ("100", "-0.010"), ("700", "0.030")]
        await user.type("\n2\n<delete>\n\n350<tab>0.020\n\n")
        assert points() == [("0", "0.010"), ("350", "0.020"), ("700", "0.030")]
        await user.type("<down>\n2another<ctrl+s>")
    first, second = bench_file.load().standards
    assert first.id != second.id
    assert (first.entry["name"], first.entry["mpe"]) == ("数字压力计", "0.05 %FS")
    assert first.correction.apply(Decimal("175.000"), "kPa") == Decimal("175.015")


@driven
async def test_a_standard_that_is_tied_stays(tmp_path):
    feed = Feed("standard_pressure", "pressure", standard="P1", reference="gauge")
    set_up(Instrument("first", "additel", str(tmp_path / "a"), feeds=(feed,)), standards=[GAUGE])
    async with running(tmp_path) as user:
        await user.command("bench")
        await user.type("<f3><delete>")
        assert "tied to a reading of first" in user.screen
        await user.type("\n1<up>6<ctrl+s>")
        assert "of another quantity" in user.screen
    assert bench_file.load().standards == (GAUGE,)


@driven
async def test_a_file_that_is_damaged_or_changed_meanwhile_is_never_overwritten(tmp_path):
    file = bench_file.default_path()
    damaged, by_hand = "format = 1\n[[instruments\n", 'format = 1  # ours\nsite = "east"\n'
    file.write_text(damaged, "utf-8")
    async with running(tmp_path) as user:
        await user.command("bench")
        await user.type("<f3>\n2x<ctrl+s>")
        assert "The file was left as it is" in user.screen
        file.write_text("format = 1\n", "utf-8")
        await user.type("\n<f3>\n2gauge")
        for content, refusal in ((damaged, "not valid TOML"), (by_hand, "Another program changed")):
            file.write_text(content, "utf-8")
            await user.type("<ctrl+s>")
            assert refusal in user.app.screen.message[0]
            assert file.read_text("utf-8") == content
        await user.type("<ctrl+s><down>\n2another<ctrl+s>")
    assert (bench_file.load().extra, len(bench_file.load().standards)) == ({"site": "east"}, 2)
    assert file.with_name("bench.toml.bak").read_text("utf-8") == by_hand


@driven
async def test_the_demo_shows_its_own_bench_and_writes_none(tmp_path):
    async with running(tmp_path, demo=Demo("plunger-pump")) as user:
        await user.until(lambda: user.state and user.state.live.values)
        await user.command("bench")
        await user.until("< S S")
        await user.type("\n2renamed<ctrl+s>")
        assert "renamed" in user.screen
        await user.type("<escape>")
        await user.until(lambda: user.state.live.snapshot.measurements.get("mass"))
    assert not bench_file.default_path().exists()


@driven
async def test_odd_entries_of_a_hand_edited_file_are_shown(tmp_path):
    bench_file.default_path().write_text(
        f"""format = 1
        [[instruments]]
        name = "scales"
        driver = "mt-sics"
        port = '{tmp_path / "absent"}'
        feeds = [{{ target = "mass", reference = "foo" }}]
        [[standards]]
        id = "P1"
        role = "manometer"
        correction = {{ unit = "kPa", points = [[0, 0.01], [100, 99.98]] }}
        """,
        "utf-8",
    )
    async with running(tmp_path) as user:
        await user.command("bench")
        assert "scales" in user.screen
        await user.type("<f3>")
        assert "seems to hold true values" in user.screen
