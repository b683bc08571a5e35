"""Driving the portable folder under Wine, from Linux. `.ci/windows` unpacks it and names it."""

import itertools
import json
import os
import struct
import subprocess
import tempfile
import time
from pathlib import Path

from tests.terminal import Terminal

FOLDER = Path(os.environ.get("BENCHCAL_FOLDER", "absent"))
DRIVE = FOLDER.parent.parent
NUM_LOCK = 0x20


def on_windows(path):
    return "C:\\" + str(Path(path).relative_to(DRIVE)).replace("/", "\\")


def launcher(name="benchcal.cmd"):
    return ["wine", "cmd", "/c", on_windows(FOLDER / name)]


def run(*arguments, cwd, **env):
    """A command, with its output in pipes."""
    command = [*launcher(), *map(str, arguments)]
    return subprocess.run(
        command, cwd=cwd, env=os.environ | env, stdin=subprocess.DEVNULL, capture_output=True, timeout=300
    )


class Console(Terminal):
    """A launcher in a console window. `text` is the app's screen, and `printed` is all its output."""

    def __init__(self, *arguments, name="benchcal.cmd", cwd=FOLDER, env=None, **console):
        self._exchange = Path(tempfile.mkdtemp(dir=DRIVE))
        self._numbers, self.printed = itertools.count(), b""
        console = {"code_page": 437, "is_legacy": False, "is_chinese": False} | console
        (self._exchange / "console.json").write_text(json.dumps(console), "ascii")
        (self._exchange / "screen").touch()
        env = {"CONSOLE_EXCHANGE": on_windows(self._exchange)} | (env or {})
        super().__init__([*launcher(name), *arguments], env, cwd=cwd)

    def __exit__(self, *error):
        if self.process.poll() is None:  # Python would outlive its launcher.
            self._send_order("close_window")
            deadline = time.monotonic() + 3
            while self.process.poll() is None and time.monotonic() < deadline:
                self.read(0.05)
        super().__exit__(*error)

    def read(self, timeout):
        before = self.raw
        self.printed += super().read(timeout)
        self.raw = (self._exchange / "screen").read_bytes()
        return self.raw[len(before) :]

    def until(self, wanted, seconds=120):
        """Wait for a text on the screen, or for a function to come true."""
        deadline = time.monotonic() + seconds
        while not (wanted() if callable(wanted) else wanted in self.text):
            assert time.monotonic() < deadline, f"no {wanted!r} in\n{self.text}\n{self.printed[-500:]}"
            self.read(0.05)

    def _send_order(self, *order):
        draft = self._exchange / f"{next(self._numbers)}.draft"
        draft.write_text(json.dumps(order), "ascii")
        return draft.rename(draft.with_suffix(".order")).with_suffix(".answer")

    def order(self, *order):
        """Call a function of wine/console_agent.py."""
        answer = self._send_order(*order)
        self.until(answer.exists)
        return json.loads(answer.read_text("ascii"))

    def type(self, text, modifiers=NUM_LOCK):
        """All at once, and with no virtual key, as an input method or a paste sends them."""
        units = [unit for (unit,) in struct.iter_unpack("<H", text.encode("utf-16-le"))]
        assert self.order("press", [(down, 0, unit, modifiers) for unit in units for down in (1, 0)])

    def quit(self):
        self._send_order("press", [(1, ord("Q"), 0x11, 0x08)])
        return self.status()

    def status(self):
        self.until(lambda: self.process.poll() is not None)
        return self.process.returncode
