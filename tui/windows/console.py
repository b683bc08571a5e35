"""The Windows console: its modes, its code page and its input."""

import ctypes
import struct
from collections.abc import Callable
from ctypes import wintypes

from calc.problem import Problem
from tui.windows.system import ConsoleHandler, kernel32

_INPUT, _OUTPUT = -10, -11  # STD_INPUT_HANDLE and STD_OUTPUT_HANDLE
# Keys arrive as escape codes. QuickEdit is off, because with it one click would freeze the screen.
_INPUT_MODE = 0x0200 | 0x0080 | 0x0008  # virtual terminal input, extended flags, window input
_OUTPUT_FLAGS = 0x0004 | 0x0001  # virtual terminal processing, processed output
_ESCAPE_CODE_FLAGS = {_INPUT: 0x0200, _OUTPUT: 0x0004}
_RECORD = struct.Struct("HxxiHHHHI")  # INPUT_RECORD, with its event laid out as KEY_EVENT_RECORD
_MOST_RECORDS = 4096
_KEY_EVENT, _SIZE_EVENT = 1, 4
_ALT_KEY = 0x12
_CTRL_C_EVENT = 0
_WAIT_TIMEOUT = 0x102

_ending_handlers: list[object] = []  # Windows keeps only their addresses.

Modes = dict[int, int]  # of the input and of the output


def _handle(stream: int) -> wintypes.HANDLE:
    return wintypes.HANDLE(kernel32.GetStdHandle(stream))


def _mode(stream: int) -> int:
    mode = wintypes.DWORD()
    if not kernel32.GetConsoleMode(_handle(stream), ctypes.byref(mode)):
        raise Problem("app.no_terminal")  # Python takes NUL for a terminal too.
    return mode.value


def set_modes(modes: Modes) -> None:
    for stream, mode in modes.items():
        kernel32.SetConsoleMode(_handle(stream), mode)


def take() -> Modes:
    """Set the app's modes, and return the earlier ones. Raises `Problem` for a legacy console."""
    before = {stream: _mode(stream) for stream in (_INPUT, _OUTPUT)}
    set_modes({_INPUT: _INPUT_MODE, _OUTPUT: before[_OUTPUT] | _OUTPUT_FLAGS})
    if not all(_mode(stream) & flag for stream, flag in _ESCAPE_CODE_FLAGS.items()):
        set_modes(before)
        raise Problem("console.legacy")
    return before


def require_escape_codes() -> None:
    """Without them the screen would be unreadable, while typed numbers still replaced readings."""
    set_modes(take())


def code_page() -> int:
    return int(kernel32.GetConsoleOutputCP())


def call_on_close(function: Callable[[], None]) -> None:
    """It is called on a thread of its own, when the window is closed or Ctrl+Break is pressed."""

    def handle(event: int) -> bool:
        if event != _CTRL_C_EVENT:
            function()
        return False

    _ending_handlers.append(ConsoleHandler(handle))
    kernel32.SetConsoleCtrlHandler(_ending_handlers[-1], True)


def read_input(seconds: float) -> tuple[bytes, bool]:
    """Wait at most this long. Returns all that was typed, as UTF-16, and whether the window was resized.

    Raises `OSError` when the console has gone.
    """
    typed, was_resized = bytearray(), False
    while kernel32.WaitForSingleObject(_handle(_INPUT), round(seconds * 1000)) != _WAIT_TIMEOUT:
        for kind, is_down, repeats, key, _, character, _ in _RECORD.iter_unpack(_read_records()):
            was_resized |= kind == _SIZE_EVENT
            # An input method's characters have no key. One that is entered by its code comes as Alt goes up.
            if kind == _KEY_EVENT and character and (is_down or key == _ALT_KEY):
                typed += character.to_bytes(2, "little") * max(1, repeats)
        seconds = 0
    return bytes(typed), was_resized


def _read_records() -> bytes:
    records, count = ctypes.create_string_buffer(_RECORD.size * _MOST_RECORDS), wintypes.DWORD()
    if not kernel32.ReadConsoleInputW(_handle(_INPUT), records, _MOST_RECORDS, ctypes.byref(count)):
        raise OSError("ReadConsoleInputW failed")
    return ctypes.string_at(records, _RECORD.size * count.value)
