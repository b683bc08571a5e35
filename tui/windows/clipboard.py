"""The text on the Windows clipboard."""

import ctypes
import time
from ctypes import wintypes

from tui.windows.system import kernel32, user32

_UNICODE_TEXT = 13
_TRIES = 10


def read_text() -> str:
    """Empty if it holds no text, or if another program does not let go of it."""
    for _ in range(_TRIES):
        if user32.OpenClipboard(None):
            try:
                return _text_in(wintypes.HANDLE(user32.GetClipboardData(_UNICODE_TEXT)))
            finally:
                user32.CloseClipboard()
        time.sleep(0.02)
    return ""


def _text_in(memory: wintypes.HANDLE) -> str:
    if not memory or not (address := kernel32.GlobalLock(memory)):
        return ""
    try:
        raw = ctypes.string_at(address, kernel32.GlobalSize(memory))
    finally:
        kernel32.GlobalUnlock(memory)
    return raw.decode("utf-16-le", "replace").partition("\0")[0]
