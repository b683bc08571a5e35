"""The language of Windows."""

import locale
from contextlib import suppress

_PRIMARY_LANGUAGE, _CHINESE = 0x3FF, 0x04


def is_chinese() -> bool:
    """Whether its regional format or its menus are Chinese."""
    with suppress(ValueError):  # Python does not know every region's name.
        if (locale.getlocale()[0] or "").lower().startswith(("zh", "chinese")):
            return True
    from tui.windows.system import kernel32  # ctypes is slow to import.

    return bool(kernel32.GetUserDefaultUILanguage() & _PRIMARY_LANGUAGE == _CHINESE)
