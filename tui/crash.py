"""A crash file in place of a traceback."""

import platform
import tempfile
import traceback
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from sessions import VERSION, settings
from sessions.words import say


def report(error: BaseException) -> str:
    """Write the crash file, and return what to tell the user."""
    text = f"benchcal {VERSION}, Python {platform.python_version()}, {platform.platform()}\n\n"
    text += "".join(traceback.format_exception(error))
    for folder in (settings.folder(), Path(tempfile.gettempdir())):
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            path = folder / f"crash-{datetime.now():%Y%m%d-%H%M%S}.txt"
            path.write_text(text, encoding="utf-8", errors="backslashreplace")
            return say("cli.crashed", file=path)
    return say("cli.crashed", file=repr(error))
