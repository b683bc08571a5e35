"""Plays the parts of Windows' console that Wine's lacks. It runs in the program under test.

Wine's console draws no escape codes, so the output is copied to a file. Nor does it turn keys into escape
codes, so a test sends key records, which go in through `WriteConsoleInputW`. Orders come as numbered files.
"""

import ctypes
import itertools
import json
import msvcrt
import os
import struct
import sys
import threading
import time
from ctypes import wintypes
from pathlib import Path

kernel32, user32 = ctypes.WinDLL("kernel32"), ctypes.WinDLL("user32")
kernel32.GlobalAlloc.restype = kernel32.GlobalLock.restype = wintypes.LPVOID
output_flows = threading.Event()


def handle(descriptor):
    return wintypes.HANDLE(msvcrt.get_osfhandle(descriptor))


def press(keys):
    """Each is (is down, virtual key, UTF-16 unit, modifiers)."""
    records = b"".join(struct.pack("HxxiHHHHI", 1, down, 1, key, 0, *rest) for down, key, *rest in keys)
    return kernel32.WriteConsoleInputW(handle(0), records, len(keys), ctypes.byref(wintypes.DWORD()))


def copy(text):
    raw = (text + "\0").encode("utf-16-le")
    memory = wintypes.HANDLE(kernel32.GlobalAlloc(2, len(raw)))
    ctypes.memmove(kernel32.GlobalLock(memory), raw, len(raw))
    kernel32.GlobalUnlock(memory)
    return user32.OpenClipboard(None) and all(
        (user32.EmptyClipboard(), user32.SetClipboardData(13, memory), user32.CloseClipboard())
    )


def input_mode():
    mode = wintypes.DWORD()
    kernel32.GetConsoleMode(handle(0), ctypes.byref(mode))
    return mode.value


def block_output(is_blocked):
    """As while text is marked in the console."""
    (output_flows.clear if is_blocked else output_flows.set)()
    return True


def resize(columns, rows):
    """Wine's window has a fixed size, but Python believes these variables."""
    os.environ.update(COLUMNS=str(columns), LINES=str(rows))
    record = struct.pack("Hxxhh12x", 4, columns, 9001)  # Windows names the buffer's size.
    return kernel32.WriteConsoleInputW(handle(0), record, 1, ctypes.byref(wintypes.DWORD()))


def close_window():
    """Wine sends no such event, so the app's handler is called here, from another thread."""
    for handler in getattr(sys.modules.get("tui.windows.console"), "_ending_handlers", ()):
        handler(2)  # CTRL_CLOSE_EVENT
    os._exit(1)


def obey(exchange):
    for number in itertools.count():
        while not (order := exchange / f"{number}.order").exists():
            time.sleep(0.02)
        name, *arguments = json.loads(order.read_text("ascii"))
        order.write_text(json.dumps(globals()[name](*arguments)), "ascii")
        order.rename(order.with_suffix(".answer"))


def copy_output(path):
    screen, write = path.open("ab", buffering=0), sys.stdout.write

    def write_twice(text):
        output_flows.wait()
        screen.write(text.replace("\n", "\r\n").encode("utf-8"))
        return write(text)

    output_flows.set()
    sys.stdout.write = write_twice


def replace_function(name, stand_in):
    find_function = ctypes.CDLL.__getitem__
    ctypes.CDLL.__getitem__ = lambda dll, wanted: stand_in if wanted == name else find_function(dll, wanted)


def act_as_legacy_console():
    """It refuses every mode that has a flag for escape codes."""
    set_mode = kernel32.SetConsoleMode

    def set_old_mode(console, mode):
        flag = 0x200 if console.value == handle(0).value else 0x4
        return 0 if mode & flag else set_mode(console, mode)

    replace_function("SetConsoleMode", set_old_mode)


def start(folder):
    exchange = Path(folder)
    console = json.loads((exchange / "console.json").read_text("ascii"))
    kernel32.SetConsoleOutputCP(console["code_page"])
    if console["is_legacy"]:
        act_as_legacy_console()
    if console["is_chinese"]:  # Wine would need a Chinese locale on Linux.
        replace_function("GetUserDefaultUILanguage", lambda: 0x804)
    copy_output(exchange / "screen")
    threading.Thread(target=obey, args=(exchange,), daemon=True).start()
