"""Running the app on a real terminal, and leaving quietly when that terminal is lost."""

import codecs
import os
import signal
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NoReturn

from calc.problem import Problem
from sessions import settings
from tui import widths
from tui.escape_codes import EscapeSeparator

if TYPE_CHECKING:
    from tui.app import Benchcal

# This must be set before Textual is imported. The kitty protocol garbles long text from an input method.
os.environ["TEXTUAL_DISABLE_KITTY_KEY"] = "1"


def require_terminal() -> None:
    if not all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout)):
        raise Problem("app.no_terminal")
    if sys.platform == "win32":
        from tui.windows import console

        console.require_escape_codes()


def run(app: "Benchcal", only_ascii: bool) -> None:
    from tui import text
    from tui.session.actions import files

    def hang_up(*_: object) -> NoReturn:
        try:
            if app.current:
                app.current.remember_position()
        finally:
            os._exit(1)  # Nothing waits to be written, and the system frees the ports and the lock.

    text.use_ascii(only_ascii or widths.needs_ascii())
    if sys.platform == "win32":
        from tui.windows import console
        from tui.windows.driver import ConsoleDriver

        app.driver_class = ConsoleDriver
        console.call_on_close(hang_up)
    else:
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
            self._decoder = codecs.getincrementaldecoder(widths.encoding())("replace")
            self._escapes = EscapeSeparator()

        def decode(self, data: bytes, final: bool = False) -> str:
            if not data:
                on_end_of_input()
            return self._escapes.separate(self._decoder.decode(data, final))

    driver: Any = linux_driver
    driver.getincrementaldecoder = lambda _: KeyDecoder
