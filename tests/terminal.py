"""A program in a real pty, with its screen as a terminal would show it. POSIX only."""

import os
import select
import signal
import struct
import subprocess
import sys
import time
from contextlib import suppress

import pyte

BENCHCAL = [sys.executable, "-m", "tui"]
DOWN, UP, F3, QUIT = "\x1b[B", "\x1b[A", "\x1bOR", "\x11"


class Terminal:
    def __init__(self, command, env=None, size=(80, 24), encoding="utf-8", cwd=None, controlling=True):
        import fcntl
        import termios

        self.encoding = encoding
        self.raw = b""
        self._shown = 0
        self.screen = pyte.Screen(*size)
        self._stream = pyte.Stream(self.screen)
        self.master, slave = os.openpty()
        self.resize(*size)
        self.started = time.perf_counter()
        self.process = subprocess.Popen(
            [str(part) for part in command],
            stdin=slave,
            stdout=slave,
            stderr=slave,
            cwd=cwd,
            env={k: v for k, v in os.environ.items() if k not in ("COLUMNS", "LINES")}
            | {"TERM": "xterm-256color"}
            | (env or {}),
            start_new_session=True,
            preexec_fn=(lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0)) if controlling else None,
        )
        os.close(slave)

    def __enter__(self):
        return self

    def __exit__(self, *error):
        with suppress(ProcessLookupError):
            self.process.send_signal(signal.SIGKILL)
        self.process.wait()
        self.hang_up()

    def hang_up(self):
        if self.master is not None:
            os.close(self.master)
            self.master = None

    def resize(self, columns, rows):
        import fcntl
        import termios

        self.screen.resize(rows, columns)
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))

    def send(self, keys):
        os.write(self.master, keys.encode(self.encoding))

    def read(self, timeout):
        """What arrives first within the time; b"" if nothing does."""
        if not select.select([self.master], [], [], timeout)[0]:
            return b""
        try:
            data = os.read(self.master, 1 << 16)
        except OSError:  # the program has ended
            return b""
        self.raw += data
        return data

    @property
    def text(self):
        for end in range(len(self.raw), max(self._shown, len(self.raw) - 4), -1):
            with suppress(UnicodeDecodeError):  # the last character may be half there
                self._stream.feed(self.raw[self._shown : end].decode(self.encoding))
                self._shown = end
                break
        rows = (self.screen.buffer[y] for y in range(self.screen.lines))
        return "\n".join("".join(row[x].data for x in range(self.screen.columns)).rstrip() for row in rows)

    def until(self, wanted, seconds=60):
        """Wait for a text on the screen, and return when it arrived."""
        arrived, end = time.perf_counter(), time.monotonic() + seconds
        while wanted not in self.text:
            assert time.monotonic() < end, f"no {wanted!r} in\n{self.text}"
            if self.read(0.05):
                arrived = time.perf_counter()
        return arrived
