"""What the screen does when a file cannot be written, or is not ours to write."""

import errno
import os
from decimal import Decimal

import pytest

from sessions import settings
from sessions.editing import grid, unsaved
from sessions.editing.editor import Editor
from sessions.editing.grid import GridCell
from sessions.session import load
from sessions.signatures import signing
from tests.sessions.samples import alter
from tests.tui.driving import driven, example, running
from tui.session import screen

MASS = GridCell(0, 0, 0, "mass")


def full(handle):
    raise OSError(errno.ENOSPC, "No space left on device")


def set_mass(editor, text):
    editor.edit(grid.set_cells(editor.session, {MASS: Decimal(text)}))


@pytest.fixture
def left_unsaved(tmp_path):
    """A session whose first mass was changed to 113.4 while its file was away."""
    path = example("plunger-pump", tmp_path)
    with Editor(path) as editor:
        away = path.rename(tmp_path / "away")
        set_mass(editor, "113.4")
    return away.rename(path)


def first_mass(path):
    return str(load(path).calibration.tables[0].points[0].runs[0].cells["mass"])


@driven
async def test_a_failed_save_stays_on_the_screen_until_mended(tmp_path, monkeypatch):
    path = example("plunger-pump", tmp_path)
    async with running(path) as user:
        with monkeypatch.context() as disk:
            disk.setattr(os, "fsync", full)
            await user.type("113.4\n<down><f3>")
            assert "NOT SAVED" in user.screen
            assert "disk is full" in user.screen
            await user.type("<ctrl+q>")
            assert "Leave without saving" in user.screen
            assert "No copy could be kept" in user.screen
            await user.type("<escape>")
        assert first_mass(path) == "113.428"
        await user.type("<ctrl+s>")
        assert "NOT SAVED" not in user.screen
    assert first_mass(path) == "113.4"


@driven
async def test_a_file_changed_meanwhile_is_kept_and_another_place_offered(tmp_path):
    path = example("plunger-pump", tmp_path)
    async with running(path) as user:
        theirs = path.read_bytes() + b"# a note from the office\n"
        path.write_bytes(theirs)
        await user.type("113.4\n")
        assert "Another program changed the file" in user.screen
        await user.type("<ctrl+s>\n")
        assert "NOT SAVED" not in user.screen
    assert path.read_bytes() == theirs
    assert first_mass(tmp_path / "plunger-pump-2.toml") == "113.4"


@driven
async def test_a_second_instance_is_read_only(tmp_path):
    path = example("plunger-pump", tmp_path)
    before = path.read_bytes()
    with Editor(path):
        async with running(path) as user:
            await user.type("5\n<delete><f4><f2>25\n")
            assert "read-only" in user.screen
            assert "another benchcal" in user.screen
    assert path.read_bytes() == before


@driven
async def test_a_second_instance_leaves_the_ports_to_the_first_on_the_bench_screen(tmp_path):
    path = example("plunger-pump", tmp_path)
    with Editor(path):
        async with running(path) as user:
            await user.command("Bench")
            assert user.app.screen.editor._ports_in_use


@driven
async def test_a_file_that_returns_is_saved_with_no_key(tmp_path, monkeypatch):
    monkeypatch.setattr(screen, "FILE_CHECK_SECONDS", 0.02)
    path = example("plunger-pump", tmp_path)
    async with running(path) as user:
        away = path.rename(tmp_path / "away")
        await user.type("113.4\n<ctrl+q>")
        assert "no longer there" in user.screen
        assert "A copy with every entry" in user.screen
        assert not path.exists()
        away.rename(path)
        await user.until(lambda: "NOT SAVED" not in user.screen)
        assert "Leave without saving" not in user.screen
    assert first_mass(path) == "113.4"
    assert unsaved.all_copies() == []


@driven
async def test_ctrl_s_does_not_call_a_file_saved_that_has_gone(tmp_path):
    path = example("plunger-pump", tmp_path)
    async with running(path) as user:
        path.unlink()
        await user.type("<ctrl+s>")
        assert "no longer there" in user.screen


@driven
async def test_the_quit_dialog_says_when_the_copy_is_stale(tmp_path, monkeypatch):
    path = example("plunger-pump", tmp_path)
    async with running(path) as user:
        path.unlink()
        await user.type("113.4\n")
        monkeypatch.setattr(os, "fsync", full)
        await user.type("998\n")
        assert "NO COPY" in user.screen
        await user.type("<ctrl+q>")
        assert "could not be updated" in user.screen


@driven
async def test_a_new_session_can_be_started_after_leaving_without_saving(tmp_path):
    path = example("plunger-pump", tmp_path)
    async with running(path) as user:
        path.unlink()
        await user.type("113.4\n<ctrl+n>21<ctrl+s>")
        assert user.state.editor.path != path
    assert len(unsaved.all_copies()) == 1


@driven
async def test_a_copy_is_offered_each_time_until_one_key_restores_it(left_unsaved):
    async with running(left_unsaved) as user:
        await user.type("<down><f3>")
        assert "^R restores" in user.screen
        await user.command("Sign")
        assert "before you sign" in user.screen
    async with running(left_unsaved) as user:
        await user.type("<ctrl+r>")
        assert "^R" not in user.screen
    assert first_mass(left_unsaved) == "113.4"
    assert unsaved.all_copies() == []


@driven
async def test_the_home_screen_restores_a_copy_from_any_folder(left_unsaved, tmp_path_factory):
    async with running(tmp_path_factory.mktemp("elsewhere")) as user:
        assert "unsaved entries: plunger-pump.toml" in user.screen
        await user.type("<ctrl+r>")
        assert "are restored" in user.screen
    assert first_mass(left_unsaved) == "113.4"


@driven
async def test_discarding_asks_first(left_unsaved):
    async with running(left_unsaved.parent) as user:
        await user.command("Discard")
        await user.type("\n")
        assert len(unsaved.all_copies()) == 1
        await user.command("Discard")
        await user.type("2")
        await user.until(lambda: "^R" not in user.screen)
    assert (unsaved.all_copies(), first_mass(left_unsaved)) == ([], "113.428")


@driven
async def test_a_copy_that_clashes_becomes_a_session_of_its_own(left_unsaved):
    alter(left_unsaved, "113.428", "113.5")
    async with running(left_unsaved) as user:
        await user.type("<ctrl+r>")
        assert "versions disagree" in user.screen
        await user.type("\n")
    assert [first_mass(path) for path in sorted(left_unsaved.parent.iterdir())] == ["113.4", "113.5"]
    assert unsaved.all_copies() == []


@driven
async def test_a_copy_whose_file_never_returns_is_restored_elsewhere(left_unsaved, tmp_path_factory):
    left_unsaved.unlink()
    async with running(folder := tmp_path_factory.mktemp("elsewhere")) as user:
        await user.type("<ctrl+r>\n")
    assert [first_mass(path) for path in folder.iterdir()] == ["113.4"]


def test_the_commands_mention_a_copy_and_sign_waits_for_it(left_unsaved, benchcal, tmp_path):
    status, _, error = benchcal("sign", left_unsaved, "--role", "checker", "--name", "B")
    assert (status, load(left_unsaved).signed) == (2, False)
    assert "Ctrl+R" in error
    status, _, error = benchcal("export", left_unsaved, "-o", tmp_path / "out.csv")
    assert (status, "never saved" in error) == (0, True)


@pytest.mark.parametrize("note", ["0 0 0 mass", "0 1 0 nominal", "7 0 0 gone"])
@driven
async def test_after_a_kill_the_next_reading_replaces_none(tmp_path, benchcal, note):
    benchcal("new", "plunger-pump", path := tmp_path / "job.toml")
    with Editor(path) as editor:
        set_mass(editor, "113.4")
    (tmp_path / ".job.toml.lock").write_text(note, encoding="ascii")  # The kill came before the cursor moved.
    async with running(path) as user:
        assert grid.reading_at(user.state.session, user.state.cursor) is None


@driven
async def test_a_second_window_exports_what_the_file_holds_now(tmp_path, monkeypatch):
    monkeypatch.setattr(screen, "FILE_CHECK_SECONDS", 600)
    path = example("plunger-pump", tmp_path)
    with Editor(path) as first:
        async with running(path) as user:
            first.edit(grid.set_cells(first.session, {MASS: Decimal("113.517")}))
            first.replace(signing.sign(first.session, "checker", "Second Person"))
            await user.type("<f7><down>csv\n")
            await user.until("record.csv")
    assert "113.517" in next(tmp_path.glob("*record.csv")).read_text(encoding="utf-8")


@driven
async def test_a_second_window_follows_the_file(tmp_path, monkeypatch):
    monkeypatch.setattr(screen, "FILE_CHECK_SECONDS", 0.02)
    path = example("plunger-pump", tmp_path)
    with Editor(path) as first:
        async with running(path) as user:
            set_mass(first, "113.517")
            await user.until("113.517")


@driven
async def test_two_settings_forms_keep_both_changes(tmp_path):
    async with running(tmp_path) as user:
        await user.command("Settings")
        settings.save({"laboratory": "From the other window"})
        await user.type("\nTechnician B<ctrl+s>")
    assert (settings.load()["user"], settings.load()["laboratory"]) == (
        "Technician B",
        "From the other window",
    )


@pytest.mark.parametrize("keys", ["<ctrl+q>", "<ctrl+o>", "<f7>\n", ""])
@pytest.mark.parametrize("is_deleted", [True, False])
@driven
async def test_a_file_that_loses_its_entries_is_noticed_with_no_further_entry(
    tmp_path, monkeypatch, keys, is_deleted
):
    monkeypatch.setattr(screen, "FILE_CHECK_SECONDS", 600 if keys else 0.02)
    path = example("plunger-pump", tmp_path)
    older = path.read_bytes()
    async with running(path) as user:
        await user.type("<home>113.4\n")
        if is_deleted:
            path.unlink()
        else:  # Windows cannot make a file anew while the app's look at the old one lasts.
            path.write_bytes(older)
            os.utime(path, (0, 86400))
        await user.type(keys)
        await user.until(lambda: "NOT SAVED" in user.screen)
        assert grid.reading_at(user.state.session, MASS) == Decimal("113.4")
        assert [first_mass(copy.path) for copy in unsaved.all_copies()] == ["113.4"]
