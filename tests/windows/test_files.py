"""Files and commands, where Windows differs. What is marked runs only there, or under Wine."""

import errno
import io
import json
import os
import sys
import threading
from pathlib import Path, PureWindowsPath

import pytest
from serial.tools import list_ports

from calc.problem import Problem
from sessions import settings
from sessions.editing.editor import Editor
from sessions.file import patience, storage
from sessions.file.windows_paths import refused_name
from tests.paths import EXAMPLES
from tests.tui.driving import example
from tui import bench_file
from tui.commands import main, streams

on_windows = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")


class SharingViolation(PermissionError):
    winerror = 32


class Clock:
    now = 100.0

    def monotonic(self):
        return self.now

    def sleep(self, seconds):
        self.now += seconds


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    monkeypatch.setattr(patience, "_impatient_until", 0.0)


@pytest.fixture
def clock(monkeypatch):
    monkeypatch.setattr(patience, "time", Clock())
    return patience.time


def hold(monkeypatch, clock, owner, name, seconds):
    function, end = getattr(owner, name), clock.now + seconds

    def held(*arguments, **options):
        if clock.now < end:
            raise SharingViolation(errno.EACCES, "held")
        return function(*arguments, **options)

    monkeypatch.setattr(owner, name, held)


def test_a_read_and_a_save_wait_for_a_scanner(tmp_path, monkeypatch, clock):
    hold(monkeypatch, clock, os, "replace", 1)
    storage.write_atomically(tmp_path / "job.toml", b"1")
    hold(monkeypatch, clock, Path, "open", 1)
    assert storage.read_bytes(tmp_path / "job.toml") == b"1"


def test_a_file_that_stays_held_is_waited_for_only_once(tmp_path, monkeypatch, clock):
    hold(monkeypatch, clock, os, "replace", 60)
    times = []
    for _ in range(3):
        with pytest.raises(Problem, match=r"disk\.held"):
            storage.write_atomically(tmp_path / "job.toml", b"1")
        times.append(clock.now)
        clock.sleep(2)
    assert times == pytest.approx([101.5, 103.5, 105.5], abs=0.05)
    assert list(tmp_path.iterdir()) == []


@on_windows
def test_a_save_outlasts_a_program_that_really_holds_the_file(tmp_path, monkeypatch):
    monkeypatch.setattr(patience, "WAIT_SECONDS", 30)
    path = example("plunger-pump", tmp_path)
    threading.Timer(0.4, path.open("rb").close).start()
    storage.write_atomically(path, b"new")
    assert path.read_bytes() == b"new"


@pytest.mark.parametrize("name", ["a?.toml", "CON", "nul.toml", "A17:2.toml", "a|b.toml", "com3 .toml"])
def test_a_name_that_windows_cannot_store_is_refused_there_and_only_there(tmp_path, benchcal, name):
    assert refused_name(PureWindowsPath("D:/记录", name)) == name
    status, _, error = benchcal("new", "plunger-pump", tmp_path / name)
    if sys.platform == "win32":
        assert (status, list(tmp_path.iterdir())) == (2, []) and "Windows does not allow" in error
    else:
        assert status == 0


@pytest.mark.parametrize("path", [r"\\server\share\a.toml", r"\\?\C:\a.toml", "C:console.toml", r"..\null\a"])
def test_an_ordinary_path_is_not_refused(path):
    assert refused_name(PureWindowsPath(path)) is None


@on_windows
def test_a_session_at_the_longest_path_is_locked_and_saved(tmp_path):
    folder = tmp_path / ("f" * (259 - len(str(tmp_path / "a.toml")) - 1))
    folder.mkdir()
    path = example("plunger-pump", tmp_path).rename(folder / "a.toml")
    assert len(str(path)) == 259
    with Editor(path) as editor, Editor(path) as other:
        assert editor.save() and other.lock.is_refused
    assert os.listdir(folder) == ["a.toml"]


def test_a_temporary_name_does_not_grow_with_the_name_and_old_ones_are_cleared(tmp_path):
    path = tmp_path / "LL2026-0001 皂膜流量计 A17.toml"
    temporary = storage._temporary_path(path)
    assert len(temporary.name) <= len(path.name)
    for left in (temporary, tmp_path / f".{path.name}{temporary.name}", tmp_path / ".other.tmp"):
        left.touch()
    storage.remove_temporary_files(path)
    assert os.listdir(tmp_path) == [".other.tmp"]


@pytest.mark.parametrize("path", [r"C:\Users\甲\logo.png", r"d:\new\table.png", r"\\server\share\logo.png"])
@pytest.mark.parametrize("is_doubled", [False, True])
def test_a_path_in_the_settings_is_read_as_windows_shows_it(path, is_doubled):
    written = path.replace("\\", "\\\\") if is_doubled else path
    settings.path().write_text(f'logo = "{written}"  # ours\nuser = "A\\u7532"\n', encoding="utf-8")
    settings.save({"language": "zh"})
    assert (settings.load()["logo"], settings.load()["user"]) == (path, "A甲")


def test_a_port_in_the_bench_file_may_have_its_windows_prefix():
    lines = ["format = 1", "[[instruments]]", 'name = "b"', 'driver = "mt-sics"', r'port = "\\.\COM10"']
    bench_file.default_path().write_text("\n".join(lines), encoding="utf-8")
    assert bench_file.load().instruments[0].port == r"\\.\COM10"


def test_wildcards_are_expanded_and_one_that_matches_nothing_is_reported(tmp_path, benchcal):
    (folder := tmp_path / "[2026]").mkdir()
    paths = [example(name, folder) for name in ("diaphragm-pump", "plunger-pump")]
    (folder / "~$plunger-pump.toml").touch()
    status, lines, _ = benchcal("compute", folder / "*-pum?.toml", "--json")
    assert (status, [json.loads(line)["file"] for line in lines.splitlines()]) == (0, list(map(str, paths)))
    status, _, error = benchcal("compute", folder / "*.tml")
    assert status == 2 and "*.tml" in error and "disk" not in error


@pytest.mark.parametrize(
    ("encoding", "written"), [("gbk", "m^3/h 10^-3 ±2 ℃ 流量"), ("cp1252", r"m³/h 10^-3 ±2 C \u6d41\u91cf")]
)
def test_redirected_text_has_stand_ins_for_what_its_code_page_lacks(monkeypatch, encoding, written):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding))
    streams.use_stand_ins()
    print("m³/h 10⁻³ ±2 ℃ 流量", end="", flush=True)
    assert sys.stdout.buffer.getvalue().decode(encoding) == written


def test_einval_is_a_closed_pipe_only_if_the_output_is_broken(tmp_path, monkeypatch):
    class ClosedPipe(io.FileIO):
        def write(self, data):
            raise OSError(errno.EINVAL, "Invalid argument")

    assert not streams.is_closed_pipe(OSError(errno.EINVAL, "Invalid argument"))
    with ClosedPipe(tmp_path / "pipe", "w") as pipe:
        monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(pipe, "ascii", write_through=True))
        assert main(["compute", "--json", str(EXAMPLES / "plunger-pump.toml")]) == 0
    assert not list(settings.folder().glob("crash-*"))


def test_a_failure_to_list_ports_is_reported_and_doctor_goes_on(benchcal, monkeypatch):
    monkeypatch.setattr(list_ports, "comports", lambda: [].pop())
    status, report, _ = benchcal("doctor")
    assert status == 0 and "could not be listed (pop from empty list)" in report
    assert str(settings.path()) in report
    assert "could not be listed" in benchcal("ports")[2]


def test_typst_that_does_not_load_is_not_blamed_on_32_bits(tmp_path, benchcal, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    status, _, error = benchcal("export", EXAMPLES / "plunger-pump.toml", "-o", tmp_path / "a.pdf")
    assert status == 2 and "import of typst halted" in error and "32-bit" not in error
