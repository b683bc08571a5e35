"""The archive in the app, by keystrokes."""

import pytest

from sessions.session import load
from sessions.signatures import signing
from tests.sessions.samples import alter, write
from tests.tui.driving import driven, running

METER = "soap-film-meter"
EARLIER = [("2026-06-15", "2020-03-01"), ("EX-2026-002", "EX-2020-009"), ("2973.9", "2991.9")]


@pytest.fixture
def meter(tmp_path):
    return write(tmp_path / "meter.toml", METER)


@driven
async def test_home_searches_marks_and_opens(tmp_path, meter):
    write(tmp_path / "2026" / "pump.toml", "plunger-pump", ("示例送校单位", "[/b]水厂"))
    write(tmp_path / "copy.toml", METER)
    (tmp_path / "cut.toml").write_bytes(b"format = 1\nproce")
    async with running(tmp_path) as technician:
        await technician.until("4 in all  damaged 1  duplicate 2")
        assert technician.screen.count("!EX-2026-002") == 2
        assert "is used twice" in technician.screen
        await technician.type("<end>\n")
        assert "cut.toml, line 2: This is not valid TOML" in technician.screen
        await technician.type("nothing")
        assert "No session matches" in technician.screen
        await technician.type("<escape>水厂 outside")
        assert "1 of 4" in technician.screen
        assert "[/b]水厂" in technician.screen
        await technician.type("\n")
        assert technician.state.editor.path.name == "pump.toml"


@driven
async def test_an_empty_folder_says_what_to_do_and_f5_looks_again(tmp_path):
    async with running(tmp_path) as technician:
        await technician.until("Press Enter to start a calibration")
        write(tmp_path / "from-another-bench.toml")
        await technician.type("<f5>\n")  # before the folder has been read
        await technician.until(lambda: technician.state)
        assert technician.state.editor.path.name == "from-another-bench.toml"


@driven
async def test_correct_sign_verify_and_amend(tmp_path, meter):
    write(tmp_path / "copy.toml", METER)
    async with running(meter) as technician:
        await technician.type("101.766\n")
        await technician.command("trail")
        assert "101.765 kPa → 101.766 kPa" in technician.screen
        await technician.type("<escape>")
        await technician.command("sign")
        await technician.until("is used twice")
        await technician.type("\n\n示例路 1 号<ctrl+s>")
        assert "needs a name" in technician.screen
        await technician.type("校准员甲<ctrl+s>")
        assert load(meter).text("record", "customer_address") == "示例路 1 号"
        assert signing.signer(load(meter), "calibrator") == "校准员甲"
        signed = meter.read_bytes()
        await technician.type("1\n")
        assert meter.read_bytes() == signed
        await technician.command("verify")
        assert "Intact" in technician.screen
        assert signing.digest(load(meter)) in technician.screen
        await technician.type("<escape>")
        await technician.command("amend")
        await technician.type("wrong pressure\n")
        assert technician.state.editor.path.name == "meter-r1.toml"
        assert technician.state.editor.read_only is None
        assert meter.read_bytes() == signed


@driven
async def test_an_altered_session_is_shown_as_such_and_not_signed_again(benchcal, meter):
    benchcal("sign", meter, "--role", "calibrator", "--name", "A")
    alter(meter, "2973.9", "2991.9")
    async with running(meter) as technician:
        await technician.command("verify")
        assert "Altered after signing" in technician.screen
        assert "signed -0.68 %, now -0.48 %" in technician.screen
        await technician.type("<escape>")
        await technician.command("sign")
        assert "cannot be signed" in technician.screen


@driven
async def test_history_last_time_and_due(tmp_path, meter):
    async with running(meter) as technician:
        await technician.command("last time")
        await technician.until("no earlier session")
        write(tmp_path / "old" / "meter.toml", METER, *EARLIER)
        write(tmp_path / "old" / "pump.toml", "plunger-pump", ("2026-06-15", "2020-03-01"))
        await technician.command("last time")
        await technician.until("Last time: 2020-03-01")
        await technician.until("-0.48")  # 18 mL/min more in one run of three is 0.2 %
        await technician.command("last time")
        await technician.until(lambda: "-0.48" not in technician.screen)
        await technician.command("history")
        await technician.until("EX-2020-009")
        await technician.until("+1.0 %")
        await technician.type("<escape>")
        await technician.command("falling due")
        await technician.until("overdue")
        await technician.until("2021-03-01")
