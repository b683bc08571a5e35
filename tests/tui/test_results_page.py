"""The verdict is obvious: every table and check is on the Results page, and what failed comes first."""

import pytest

from calc.evaluate import evaluate
from sessions.session import loads
from sessions.text.reasons import reasons
from tests.sessions.samples import NAMES, text_of, write
from tests.tui.driving import driven, running

FLOW_OUTSIDE = ("up = 7.6, down = 7.8", "up = 8.2, down = 8.2")  # 0.7 L/min, and 4 % of 15 is 0.6


def in_order(screen, *texts):
    places = [screen.index(text) for text in texts]
    return places == sorted(places)


@driven
async def test_a_failing_flowmeter_stands_above_the_sound_gauge(tmp_path):
    async with running(write(tmp_path / "a.toml", "gas-regulator", FLOW_OUTSIDE)) as user:
        reason = "Flowmeter, 7.5 L/min: error 0.70 L/min, limit 0.6 L/min"
        assert f"outside: {reason}" in user.screen  # while the grid shows the gauge
        await user.type("<f3>")
        assert in_order(user.screen, "OUTSIDE", reason, "Flowmeter  class 4", "Inlet gauge", "Checks ─")


@driven
async def test_a_failed_check_stands_above_the_tables(tmp_path):
    path = write(tmp_path / "a.toml", "gas-regulator", ("leak_tight = true", "leak_tight = false"))
    async with running(path) as user:
        await user.type("<f3>")
        assert in_order(user.screen, "OUTSIDE", "Leak-tight: failed", "Checks ─", "Inlet gauge")


@driven
async def test_a_small_terminal_scrolls_and_a_large_one_plots_each_table(tmp_path):
    path = write(tmp_path / "a.toml", "gas-regulator")
    async with running(path, size=(80, 16)) as user:
        await user.type("<f3>")
        assert "More below" in user.screen
        await user.type("<down>" * 12)
        assert "Leak-tight" in user.screen and user.state.cursor[:2] == (1, 2)
    async with running(path, size=(160, 50)) as user:
        await user.type("<f3>")
        assert user.screen.count("Error, with U") == 2


@pytest.mark.parametrize("rule", ["none", "simple", "jjf1094", "guard-band"])
@pytest.mark.parametrize("name", NAMES)
def test_a_device_has_a_reason_if_and_only_if_it_is_not_plainly_good(name, rule):
    session = loads(text_of(name))
    result = evaluate(
        session.calibration._replace(setup={**session.calibration.setup, "decision_rule": rule})
    )
    assert bool(reasons(result)) == (result.outcome in ("outside", "fail", "pending"))
