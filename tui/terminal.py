"""Running the app on a real terminal, and leaving quietly when that terminal is lost."""

import codecs
import os
import re
import signal
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NoReturn

from calc.problem import Problem
from sessions import settings

if TYPE_CHECKING:
    from tui.app import Benchcal

# This must be set before Textual is imported. The kitty protocol garbles long text from an input method.
os.environ["TEXTUAL_DISABLE_KITTY_KEY"] = "1"

_ESCAPE = "\x1b\x1b[E"  # Esc, followed by a key that does nothing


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
    from tui.session.actions import files

    def hang_up(*_: object) -> NoReturn:
        try:
            if app.current:
                app.current.remember_position()
        finally:
            os._exit(1)  # Nothing waits to be written, and the system frees the ports and the lock.

    text.use_ascii(only_ascii or needs_ascii())
    if sys.platform != "win32":
        from tui.posix_driver import PosixDriver

        app.driver_class = PosixDriver
        vars(sys)["__stderr__"] = sys.__stdout__  # Textual draws on standard error, which may go to a log.
        signal.signal(signal.SIGHUP, hang_up)
        _replace_key_decoder(hang_up)
    app.run(mouse=_wants_mouse())
    if app.current:  # A signal or a crash asks no question first.
        app.current.editor.check_entries()
        if app.current.editor.save_problem:
            print(files.copy_text(app.current.editor), file=sys.stderr)
    if app.failure:
        raise app.failure


def _wants_mouse() -> bool:
    try:
        return settings.uses_mouse(settings.load()["mouse"])
    except Problem:  # Whatever needs the other settings reports a fault in them.
        return True


def _replace_key_decoder(on_end_of_input: Callable[[], None]) -> None:
    """Textual decodes keys as UTF-8 in any locale, crashes on other bytes, and loops when input ends."""
    from textual.drivers import linux_driver

    class KeyDecoder:
        def __init__(self) -> None:
            self._decoder = codecs.getincrementaldecoder(_encoding())("replace")
            self._last_escape = ""

        def decode(self, data: bytes, final: bool = False) -> str:
            if not data:
                on_end_of_input()
            text, previous = self._decoder.decode(data, final), self._last_escape
            self._last_escape = "\x1b" if text.endswith("\x1b") else ""
            # Over a slow link Esc and the next key arrive together, and would be read as one Alt key.
            return re.sub(r"\x1b(?=[^\[O\]P_\\])", _ESCAPE, previous + text)[len(previous) :]

    driver: Any = linux_driver
    driver.getincrementaldecoder = lambda _: KeyDecoder
