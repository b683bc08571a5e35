"""What the launchers run. With no arguments, it opens the app in the user's folder of sessions."""

import ctypes
import io
import os
import sys
from contextlib import suppress
from pathlib import Path

from tui.commands import main

assert sys.platform == "win32"

_DOCUMENTS = 5  # CSIDL_PERSONAL


def enter_sessions_folder() -> None:
    """It is outside the program's folder, so that an upgrade cannot touch it."""
    # Windows is asked, because the documents are often moved to another disk or to a share.
    documents = ctypes.create_unicode_buffer(260)
    ctypes.WinDLL("shell32").SHGetFolderPathW(None, _DOCUMENTS, None, 0, documents)
    folder = Path(documents.value or Path.home() / "Documents") / "benchcal"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        os.chdir(folder)
    except OSError:
        sys.argv.append(str(folder))  # The app says what is wrong with it, in the user's language.


def use_stated_encoding() -> None:
    """An embeddable Python ignores PYTHONIOENCODING, which an installed benchcal obeys."""
    if encoding := os.environ.get("PYTHONIOENCODING", "").partition(":")[0]:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper) and not stream.isatty():
                with suppress(LookupError):
                    stream.reconfigure(encoding=encoding)


if __name__ == "__main__":
    use_stated_encoding()
    if not sys.argv[1:]:
        enter_sessions_folder()
    sys.exit(main())
