"""A box that reports on work which wrote files, and opens them in the computer's own programs."""

import os
import shutil
import subprocess
import sys
from functools import partial
from pathlib import Path

from calc.problem import Problem
from calc.quantities.numerals import to_ascii
from sessions.words import say
from tui import text
from tui.dialogs.boxes import Option, Picker, TextDialog
from tui.text import Fragment, Hints

MOST_FILES_OFFERED = 8


def open_on_desktop(path: Path) -> None:
    """Open a file or a folder as a double click would. Raises `Problem`."""
    path = path.absolute()
    try:
        if not os.path.exists(path):
            raise Problem("disk.absent")
        if sys.platform == "win32" and "SSH_CONNECTION" not in os.environ:
            os.startfile(path)
        else:
            quiet = subprocess.DEVNULL  # The program must neither draw on our screen nor end with us.
            subprocess.Popen(
                [_opener(), path], stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True
            )
    except OSError as error:
        raise Problem("job.not_opened", reason=error.strerror or error).at(file=str(path)) from error
    except Problem as problem:
        raise problem.at(file=str(path)) from None


def _opener() -> str:
    if sys.platform == "darwin":
        name, has_desktop = "open", "SSH_CONNECTION" not in os.environ
    else:
        name, has_desktop = "xdg-open", bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))
    if has_desktop and (program := shutil.which(name)):
        return program
    raise Problem("job.no_desktop")


class ReportDialog(TextDialog):
    """Set `report` and `files` when the work is done."""

    def __init__(self, title: str, report: list[Fragment]) -> None:
        super().__init__(title, lambda width: text.wrap_all(self.report, width))
        self.report, self.files = report, list[Path]()

    def hints(self) -> Hints:
        return [("O", say("job.open")), *super().hints()] if self.files else super().hints()

    def process_key(self, key: str) -> bool:
        if not (self.files and to_ascii(key) in ("o", "O", "0")):  # An input method leaves digits alone.
            return super().process_key(key)
        files = self.files if len(self.files) <= MOST_FILES_OFFERED else []
        options = [Option(path.name, partial(self._open, path)) for path in files]
        options.append(Option(say("job.the_folder"), partial(self._open, self.files[0].parent)))
        self.app.push_screen(Picker(say("job.open"), options, width=72))
        return True

    def _open(self, path: Path) -> None:
        open_on_desktop(path)
        self.show_message(say("job.opening", file=path.name))
