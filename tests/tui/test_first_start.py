"""The questions of the first start."""

from contextlib import asynccontextmanager

import pytest

from sessions import settings
from tests.paths import ROOT
from tests.terminal import BENCHCAL, QUIT, Terminal
from tests.tui.benches import needs_pty
from tests.tui.driving import Technician, driven, example, running
from tui import bench_file, text, widths
from tui.app import Benchcal


@pytest.fixture(autouse=True)
def utf8_terminal(monkeypatch):
    monkeypatch.setattr(widths, "has_symbols", lambda: True)
    yield
    text.use_ascii(False)


@asynccontextmanager
async def first_start(folder):
    app = Benchcal(folder)
    app.ask_first_questions(tests_widths=True)
    async with app.run_test(size=(80, 24)) as pilot:
        user = Technician(app, pilot)
        await user.until("Welcome")
        yield user


@driven
async def test_the_answers_are_kept_and_apply_at_once(tmp_path):
    async with first_start(tmp_path) as user:
        assert all(f"|{row}|" in user.screen for row in widths.TEST_ROWS)
        await user.type("1\n校准员甲\n示例计量实验室\n<right>\n")
        await user.until("此文件夹中还没有记录")
        assert "-----" in user.screen and "─" not in user.screen
    kept = [settings.stored(key) for key in ("language", "user", "laboratory", "ascii")]
    assert kept == ["zh", "校准员甲", "示例计量实验室", True]
    assert widths.needs_ascii()


@pytest.mark.parametrize(
    ("keys", "kept"),
    [
        ("", {}),
        ("\nA\n", {"language": "en", "user": "A"}),
        ("\nA\nHalf a na", {"language": "en", "user": "A"}),
    ],
)
@driven
async def test_it_can_be_skipped_and_keeps_only_what_was_answered(tmp_path, keys, kept):
    async with first_start(tmp_path) as user:
        await user.type(f"{keys}<escape>")
        await user.until("Press Enter to start")
    assert settings.path().exists()
    assert {key: value for key, value in settings.load().items() if value} == kept


@driven
async def test_a_key_of_the_list_does_its_work_and_quitting_leaves_the_questions_for_next_time(tmp_path):
    async with first_start(tmp_path) as user:
        await user.type("<ctrl+q>")
    assert not settings.path().exists()
    async with first_start(tmp_path) as user:
        await user.type("<ctrl+n>6\n10-100\n\njob\n")
    assert (tmp_path / "job.toml").exists()


@driven
async def test_settings_that_cannot_be_written_do_not_stop_the_app(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("BENCHCAL_HOME", str(tmp_path / "file" / "home"))
    async with first_start(tmp_path) as user:
        await user.type("<ctrl+s>")
        await user.until("could not be kept")


@driven
async def test_the_answer_to_the_width_test_can_be_changed_in_settings(tmp_path):
    settings.save({"ascii": True})
    async with running(tmp_path) as user:
        await user.command("settings")
        await user.type("<pagedown><pagedown><up><left><ctrl+s>")
    assert settings.stored("ascii") is False and not widths.needs_ascii()


@needs_pty
@pytest.mark.parametrize("case", ["first", "settings", "bench", "folder", "file", "demo", "typed ahead"])
def test_only_a_bare_first_start_asks(tmp_path, case):
    path = example("plunger-pump", tmp_path)
    if case in ("settings", "bench"):
        (settings.path() if case == "settings" else bench_file.default_path()).touch()
    arguments = {"folder": ["."], "file": [path], "demo": ["demo"]}.get(case, [])
    with Terminal([*BENCHCAL, *arguments], {"PYTHONPATH": str(ROOT)}, cwd=tmp_path) as terminal:
        if case == "typed ahead":
            terminal.send("0006\r")
        shown = {"first": "Welcome", "demo": "Soap-film", "file": "Readings", "typed ahead": "Readings"}
        terminal.until(shown.get(case, "EX-2026-006"))
        terminal.read(0.2)
        terminal.send(QUIT)
        while terminal.read(30):
            pass
    assert (b"Welcome" in terminal.raw) == (case == "first")
    assert settings.path().exists() == (case == "settings")


@driven
async def test_quitting_keeps_the_answers_so_far_and_so_does_esc_after_a_choice(tmp_path):
    async with first_start(tmp_path) as user:
        await user.type("\nA\nB\n<ctrl+q>")
    assert (settings.load()["user"], settings.load()["laboratory"]) == ("A", "B")
    settings.path().unlink()
    async with first_start(tmp_path) as user:
        await user.type("<left><escape>")
    assert settings.load()["language"] == "zh"
