"""The system's libraries. Elsewhere they are None, so that every module can be imported anywhere."""

import ctypes
import sys
from ctypes import wintypes
from typing import Any

kernel32: Any = None
user32: Any = None
ConsoleHandler: Any = None  # the type of a function that is told when the console closes

if sys.platform == "win32":
    kernel32, user32 = ctypes.WinDLL("kernel32"), ctypes.WinDLL("user32")
    ConsoleHandler = ctypes.WINFUNCTYPE(wintypes.BOOL, wintypes.DWORD)
    # Without these, ctypes would cut an address to 32 bits.
    kernel32.GetStdHandle.restype = user32.GetClipboardData.restype = wintypes.HANDLE
    kernel32.GlobalLock.restype = wintypes.LPVOID
    kernel32.GlobalSize.restype = ctypes.c_size_t
