"""The portable folder as a technician uses it, under Wine. These tests are run by `.ci/windows`."""

import importlib.util
import io
import json
import os
import re
import shutil
import subprocess
import tempfile
import tomllib
import zipfile
from importlib.metadata import distributions
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from pypdf import PdfReader

from calc.evaluate import evaluate
from instruments.bench import Feed, Instrument
from sessions import settings
from sessions.session import load
from tests.expected import assert_matches, expected
from tests.instruments.servers import on_pty
from tests.paths import EXAMPLES, ROOT
from tests.terminal import DOWN, UP
from tests.tui.benches import manometer, set_up
from tests.tui.test_whole_calibrations import readings, standard_keys
from tests.windows.driving import DRIVE, FOLDER, Console, on_windows, run

pytestmark = pytest.mark.skipif("BENCHCAL_FOLDER" not in os.environ, reason="is run by .ci/windows")

F2, F7, ESCAPE = "\x1bOQ", "\x1b[18~", "\x1b"
MASSES = ["113.428", "113.448", "113.418"]
COLUMN = "".join(f"{mass}\r\n" for mass in MASSES)  # as Excel copies it
WINDOWS = {
    "sys_platform": "win32",
    "platform_system": "Windows",
    "platform_machine": "AMD64",
    "os_name": "nt",
}


@pytest.fixture
def desk(own_settings, monkeypatch):
    """An empty folder of sessions. Our side and Wine's side share one settings folder."""
    desk = Path(tempfile.mkdtemp(prefix="记录 ", dir=DRIVE))
    monkeypatch.setenv("BENCHCAL_HOME", on_windows(desk / ".settings"))
    monkeypatch.setattr(settings, "folder", lambda: desk / ".settings")
    monkeypatch.delenv("LC_ALL")
    monkeypatch.setenv("LC_CTYPE", "C.UTF-8")
    monkeypatch.delenv("LANG", raising=False)
    return desk


@pytest.fixture
def job(desk, benchcal):
    benchcal("new", "plunger-pump", desk / "job.toml")
    return desk / "job.toml"


def runs_of(path):
    runs = load(path).calibration.tables[0].points[0].runs
    return [{key: str(value) for key, value in run.cells.items()} for run in runs]


def open_pdf_files_by_copying(copy):
    script = "import shutil, sys; shutil.copy(*sys.argv[1:])"
    command = f'"{on_windows(FOLDER / "python" / "pythonw.exe")}" -c "{script}" "%1" "{on_windows(copy)}"'
    for key, value in ((".pdf", "copied"), (r"copied\shell\open\command", command)):
        subprocess.run(["wine", "reg", "add", f"HKCR\\{key}", "/ve", "/d", value, "/f"], check=True)
    return copy


def test_the_zip_holds_everything_and_nothing_of_the_tests():
    path = Path(os.environ["BENCHCAL_ZIP"])
    assert path.stat().st_size <= 90_000_000
    with zipfile.ZipFile(path) as archive:
        names = {name.removeprefix("benchcal/") for name in archive.namelist()}
        assert archive.read("benchcal/benchcal.cmd").startswith(b"@echo off\r\n")
    assert {
        "benchcal-demo.cmd",
        "README.zh.html",
        "docs/guide.zh.html",
        "licences/Python/LICENSE.txt",
    } <= names
    assert {f"examples/{example.name}" for example in EXAMPLES.glob("*.toml")} <= names
    for package in ("calc", "sessions", "instruments", "tui"):
        files = (file for file in (ROOT / package).rglob("*.*") if "__pycache__" not in file.parts)
        assert {f"lib/{file.relative_to(ROOT)}" for file in files} <= names
    assert {importlib.util.cache_from_source(name) for name in names if name.endswith(".py")} <= names
    assert not [name for name in names if re.search("sitecustomize|console_agent|primitives|/pytest/", name)]
    assert max(map(len, names)) < 140  # Explorer unzips no path of over 259 characters.


def test_every_library_has_its_licence_and_what_it_needs_on_windows():
    libraries = {canonicalize_name(each.name): each for each in distributions(path=[str(FOLDER / "lib")])}
    listed = (FOLDER / "licences" / "README.txt").read_text(encoding="utf-8")
    for name, library in libraries.items():
        assert name == "benchcal" or f"{library.name} {library.version}: " in listed
        for need in map(Requirement, library.requires or ()):
            if not need.marker or need.marker.evaluate(WINDOWS | {"extra": ""}):
                assert libraries[canonicalize_name(need.name)].version in need.specifier


def test_the_manuals_links_lead_to_pages_that_are_there():
    for page in (*FOLDER.glob("*.html"), *FOLDER.glob("docs/*.html")):
        for target in re.findall(r'(?:href|src)="([^"#:]+)[#"]', page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page.name, target)


def test_from_a_double_click_to_the_certificate_with_the_folder_untouched(desk, benchcal):
    before = {path: path.stat().st_mtime_ns for path in FOLDER.rglob("*")}
    (documents,) = (each for each in DRIVE.glob("users/*/Documents") if each.parent.name != "Public")
    shutil.rmtree(documents / "benchcal", ignore_errors=True)
    tree = tomllib.loads((EXAMPLES / "plunger-pump.toml").read_text(encoding="utf-8"), parse_float=str)
    opened = open_pdf_files_by_copying(desk / "opened")
    with Console(code_page=936) as console:
        console.until("Welcome to benchcal")
        console.type("1\r")
        console.until("您的姓名")
        console.type("甲乙丙丁（戊𠀀\x7f\r示例计量实验室\r")
        console.until("|°±×³≤°±×³≤|")
        console.type("\r")  # With this code page, the answer offered is that the bars do not line up.
        console.until("----")
        console.type("\x0e6\r10-100\r\rjob\r")
        console.type("".join(f"{reading}\r" for reading in readings(tree)))
        console.type(f"{F2}20\r55\r101.3\r1\r{F2}")
        console.type("".join(map(standard_keys, tree["standards"])).replace("<ctrl+s>", "\x13"))
        console.type(f"{F7}\r")
        console.until("job-record.pdf")
        console.until(lambda: len(list(documents.glob("benchcal/*.pdf"))) == 2)
        console.until("O 打开")
        console.type("o1")
        console.until(lambda: opened.exists() and opened.read_bytes().startswith(b"%PDF"))
        assert console.quit() == 0
    assert settings.stored("ascii") is True
    assert [settings.load()[key] for key in ("language", "user")] == ["zh", "甲乙丙丁（戊"]
    session = documents / "benchcal" / "job.toml"
    here, there = (
        benchcal("compute", session, "--json")[1],
        run("compute", "job.toml", "--json", cwd=session.parent),
    )
    assert_matches(json.loads(there.stdout), expected("plunger-pump"))
    assert evaluate(load(session).calibration).complete
    assert json.loads(there.stdout) | {"file": ""} == json.loads(here) | {"file": ""}
    printed = "".join(
        page.extract_text() for page in PdfReader(session.with_name("job-certificate.pdf")).pages
    )
    assert "校准证书" in printed and "示例计量实验室" in printed
    assert before == {path: path.stat().st_mtime_ns for path in FOLDER.rglob("*")}


def test_a_session_is_signed_and_issued_there_and_verified_here(desk, benchcal):
    shutil.copy(EXAMPLES / "plunger-pump.toml", desk / "泵.toml")
    for role in ("calibrator", "checker", "approver"):
        assert run("sign", "泵.toml", "--role", role, "--name", role[:2], cwd=desk).returncode == 0
    issued = run("issue", "*.toml", cwd=desk)
    assert issued.returncode == 0, issued
    documents = list(desk.glob("issued/**/*.pdf"))
    assert documents and benchcal("verify", desk / "泵.toml", *documents)[0] == 0


def test_a_reading_is_captured_from_a_com_port_even_while_the_console_takes_no_output(desk, benchcal):
    benchcal("new", "soap-film-meter", desk / "job.toml", "--set", "setup.pressure=absolute")
    feed = Feed("standard_pressure", "pressure", reference="absolute")
    set_up(Instrument("manometer", "additel", "COM3", feeds=(feed,)))
    script, link = manometer("101.111"), DRIVE.parent / "dosdevices" / "com3"
    with on_pty(script) as port:
        link.unlink(missing_ok=True)
        link.symlink_to(port)
        with Console("job.toml", cwd=desk) as console:
            console.until("101.111")
            mode = console.order("input_mode")
            assert mode & 0x80 and not mode & 0x40  # QuickEdit is off.
            console.order("block_output", True)
            for _ in range(40):  # Textual's own queue holds 30 writes.
                console.type(DOWN)
                console.type(UP)
            console.type(" ")
            console.until(lambda: runs_of(desk / "job.toml")[0].get("standard_pressure") == "101.111")
            console.order("block_output", False)
            assert console.quit() == 0
    link.unlink()


@pytest.mark.parametrize(
    "keys",
    [
        COLUMN.replace("\n", ""),
        "\x1b[200~" + COLUMN.replace("\n", "") + "\x1b[201~",
        "\x16",
        "\x1b[2;2~",
        "\x1b[<2;20;10M\x1b[<2;20;10m",
    ],
    ids=["as keys", "bracketed", "Ctrl+V", "Shift+Insert", "right click"],
)
def test_a_pasted_column_stays_a_column(job, keys):
    with Console(job.name, cwd=job.parent) as console:
        console.until("F1 Help")
        assert console.order("copy", COLUMN)
        console.type(keys)
        console.until("3 cells pasted")
        assert console.quit() == 0
    assert runs_of(job) == [{"mass": mass} for mass in MASSES]


def test_keys_typed_ahead_stay_keys_and_the_mouse_and_ctrl_c_work(job):
    with Console(job.name, cwd=job.parent) as console:
        console.until("F1 Help")
        assert console.order("copy", COLUMN)
        console.type(f"77{ESCAPE}113.428\r998.5\r68.02\r")
        console.until("run 2")
        console.type("\x03")
        console.until("Edit, Mark")
        console.type("\r\x1b[<0;2;24M\x1b[<0;2;24m")  # a click on "F1 Help"
        console.until("Type a reading and press Enter")
        assert b"\x1b[?1000h" in console.raw and b"\x1b[?1003h" not in console.raw
        assert console.quit() == 0
    assert runs_of(job)[0] == {"mass": "113.428", "density": "998.5", "time": "68.02"}


def test_the_mouse_is_given_back_at_once_and_the_window_can_grow(desk):
    shutil.copy(EXAMPLES / "soap-film-meter.toml", desk)
    with Console("soap-film-meter.toml", cwd=desk) as console:
        console.until("F1 Help")
        console.type("\x10settings\r\x1b[6~\x1b[6~\x1b[C\r")
        console.until(lambda: b"\x1b[?1000l" in console.raw)
        console.screen.resize(40, 140)
        console.order("resize", 140, 40)
        console.until("Error, with U")
        assert console.text.splitlines()[39].startswith("F1 Help")
        assert console.quit() == 0


def test_a_console_that_is_closed_keeps_the_place(job):
    with Console(job.name, cwd=job.parent) as console:
        console.until("F1 Help")
        console.type("113.428\r998.")
        console.until("998.")
    with Console(job.name, cwd=job.parent) as console:
        console.until("“998.” here")
        assert console.quit() == 0


def test_a_legacy_console_is_refused_and_the_error_waits_to_be_read(job):
    before = job.read_bytes()
    with Console(job.name, cwd=job.parent, is_legacy=True) as console:
        console.until(lambda: b"Press any key" in console.printed.replace(b"\x1b[C", b" "))
        assert b"legacy" in console.printed and console.raw == b""
        assert console.process.poll() is None
        console.send("1\r")
        assert console.status() == 2
    assert job.read_bytes() == before


def test_a_launcher_that_was_not_unzipped_says_so(desk):
    for name in ("benchcal.cmd", "benchcal-demo.cmd"):
        alone = Path(tempfile.mkdtemp(dir=desk))
        shutil.copy(FOLDER / name, alone)
        done = subprocess.run(["wine", "cmd", "/c", name], cwd=alone, input=b"\r\n", capture_output=True)
        assert done.returncode == 2 and b"Unzip first" in done.stdout


def test_the_demo_opens_in_the_language_of_windows_and_asks_nothing(desk):
    with Console(name="benchcal-demo.cmd", is_chinese=True) as console:
        console.until("演示")
        assert console.quit() == 0
    assert b"Welcome" not in console.raw and not settings.path().exists()


def test_commands_take_wildcards_and_write_in_the_code_page(desk):
    examples = shutil.copytree(FOLDER / "examples", desk / "示例")
    done = run("compute", "*-pump.toml", "--json", "--monte-carlo", cwd=examples)
    assert [json.loads(line)["procedure"] for line in io.BytesIO(done.stdout)] == [
        "diaphragm-pump",
        "plunger-pump",
    ]
    done = run(
        "compute", "plunger-pump.toml", "--budget", "--lang", "zh", cwd=examples, PYTHONIOENCODING="gbk"
    )
    assert "相对示值误差" in done.stdout.decode("gbk") and b"\\x" not in done.stdout
    assert b"No file is called" in run("compute", "*.tml", cwd=examples).stderr
    assert run("doctor", cwd=desk).returncode == 0


def test_a_closed_pipe_is_no_crash(desk):
    script = (
        "import subprocess, sys;"
        "command = [sys.executable, '-m', 'benchcal_start', 'compute', '--json', 'examples'];"
        "child = subprocess.Popen(command, stdout=subprocess.PIPE);"
        "child.stdout.close(); sys.exit(child.wait())"
    )
    command = ["wine", FOLDER / "python" / "python.exe", "-c", script]
    done = subprocess.run(command, cwd=FOLDER, stdin=subprocess.DEVNULL, capture_output=True, timeout=300)
    assert (done.returncode, done.stderr) == (0, b"")
    assert not list(desk.glob(".settings/crash-*"))
