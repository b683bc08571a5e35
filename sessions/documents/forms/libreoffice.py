"""Turn a filled form into a PDF, where LibreOffice is installed."""

import atexit
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress
from functools import cache
from pathlib import Path

from calc.problem import Problem

_MAX_SECONDS = 120  # Its first start on a slow PC can take most of a minute.
_ONE_AT_A_TIME = threading.Lock()  # Two that share their settings would disturb each other.


def program() -> str | None:
    """On Windows and macOS, its installer does not put it on the PATH."""
    on_path = shutil.which("soffice") or shutil.which("libreoffice")
    roots = filter(None, map(os.environ.get, ("ProgramW6432", "ProgramFiles", "ProgramFiles(x86)")))
    usual = [os.path.join(root, "LibreOffice", "program", "soffice.exe") for root in roots]
    usual.append("/Applications/LibreOffice.app/Contents/MacOS/soffice")
    return on_path or next(filter(os.path.isfile, usual), None)


@cache
def _own_settings() -> Path:
    """They leave alone a LibreOffice that the user has open. Making them is slow, so they are reused."""
    folder = tempfile.mkdtemp(prefix="benchcal-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)


def to_pdf(content: bytes, kind: str) -> bytes:
    if (soffice := program()) is None:
        raise Problem("forms.no_libreoffice", kind=kind)
    try:
        with _ONE_AT_A_TIME, tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
            (filled := Path(name) / f"document.{kind}").write_bytes(content)
            profile = f"-env:UserInstallation={_own_settings().as_uri()}"
            _run([soffice, profile, "--headless", "--convert-to", "pdf", "--outdir", name, str(filled)])
            return filled.with_suffix(".pdf").read_bytes()
    except (OSError, subprocess.SubprocessError) as error:
        raise Problem("forms.no_pdf", kind=kind) from error


def _run(command: list[str]) -> None:
    nowhere = subprocess.DEVNULL
    process = subprocess.Popen(command, stdin=nowhere, stdout=nowhere, stderr=nowhere, start_new_session=True)
    try:
        if status := process.wait(_MAX_SECONDS):
            raise subprocess.CalledProcessError(status, command)
    finally:
        if process.poll() is None:
            _stop(process)


def _stop(process: "subprocess.Popen[bytes]") -> None:
    """The program that we start only starts another, which must end too."""
    with suppress(OSError):
        if sys.platform == "win32":
            subprocess.run(
                ["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True, check=False
            )
        else:
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()
