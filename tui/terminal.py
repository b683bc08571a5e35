"""Running the app on a real terminal, and leaving quietly when that terminal is lost."""

import codecs
import os
import re
import signal
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NoReturn

from calc.problem import Problem

if TYPE_CHECKING:
    from tui.app import Benchcal

# Before Textual is imported. Under the kitty protocol an input method's long commits turn to junk.
os.environ["TEXTUAL_DISABLE_KITTY_KEY"] = "1"

_ESCAPE = "\x1b\x1b[E"  # Esc, and a key that does nothing


def needs_ascii() -> bool:
    """A legacy encoding has no ³ and draws lines double width; the Linux console has few symbols."""
    return _encoding() != "utf-8" or os.environ.get("TERM") in ("linux", "vt100", "vt220", "dumb")


def _encoding() -> str:
    return codecs.lookup(getattr(sys.__stdout__, "encoding", None) or "utf-8").name


def require_terminal() -> None:
    if not all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout)):
        raise Problem("app.no_terminal")


def run(app: "Benchcal", only_ascii: bool) -> None:
    from tui import text

    def hang_up(*_: object) -> NoReturn:
        try:
            if screen := app.session_screen:
                screen.leave_note()
        finally:
            os._exit(1)  # every reading is on disk, and the system frees the ports and the lock

    text.use_ascii(only_ascii or needs_ascii())
    if sys.platform != "win32":
        vars(sys)["__stderr__"] = sys.__stdout__  # Textual draws on standard error, which may go to a log
        signal.signal(signal.SIGHUP, hang_up)
        signal.signal(signal.SIGTERM, lambda *_: app.call_later(app.exit))
        _read_keys_as_typed(hang_up)
    app.run(mouse=False)  # the terminal keeps its own select and paste
    if app.failure:
        raise app.failure


def _read_keys_as_typed(at_end: Callable[[], None]) -> None:
    """Textual takes keys as UTF-8 whatever the locale, dies on other bytes, and spins when they end."""
    from textual.drivers import linux_driver

    class Keys:
        def __init__(self) -> None:
            self._decoder = codecs.getincrementaldecoder(_encoding())("replace")
            self._after_escape = False

        def decode(self, data: bytes, final: bool = False) -> str:
            if not data:
                at_end()
            text, after_escape = self._decoder.decode(data, final), self._after_escape
            self._after_escape = text.endswith("\x1b")
            # Over a slow link Esc and the next key arrive together, and would be read as one Alt key.
            return re.sub(r"\x1b(?=[^\[O\]P_\\])", _ESCAPE, "\x1b" * after_escape + text)[after_escape:]

    driver: Any = linux_driver
    driver.getincrementaldecoder = lambda _: Keys
