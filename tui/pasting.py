"""Tells a paste from typing, for a console that does not mark its pastes.

Windows 10's console sends a paste as keys, so each line end would be an Enter, and a column of readings would
spread along a row. Keys that were typed ahead arrive together too, but they are not on the clipboard.
"""

import re
from collections.abc import Callable
from functools import cache

START, END = "\x1b[200~", "\x1b[201~"
# A key that no paste holds, or a report of the mouse
_OTHER_KEY = r"(\x1b\[[0-9;<]*[@-~]|\x1bO.|[\x00-\x08\x0b\x0c\x0e-\x1f\x7f])"


class PasteMarker:
    """Puts the marks of a bracketed paste around keys that spell out a block of cells on the clipboard."""

    def __init__(self, read_clipboard: Callable[[], str]) -> None:
        self._read_clipboard = read_clipboard
        self._held = ""  # what may be the first part of a paste
        self._is_marked_already = False  # A newer console is in the middle of a paste that it marks itself.

    def mark(self, keys: str) -> str:
        """Give it all the keys that arrived together, or "" after a pause. Returns those to pass on."""
        held, self._held = self._held, ""
        if not keys:
            return held
        read_block = cache(self._read_block)
        *parts, last = re.split(_OTHER_KEY, held + keys)
        marked = [self._mark_part(part, read_block) for part in parts]
        if self._may_be_paste(last) and _is_beginning(_with_enters(last), read_block()):
            self._held, last = last, ""
        return "".join(marked) + self._mark_part(last, read_block)

    def _mark_part(self, part: str, read_block: Callable[[], str]) -> str:
        if part in (START, END):
            self._is_marked_already = part == START
        if self._may_be_paste(part) and (block := read_block()) and _with_enters(part).startswith(block):
            return START + block + END + _with_enters(part).removeprefix(block)
        return part

    def _may_be_paste(self, part: str) -> bool:
        """A key that comes alone was typed. It never waits for the clipboard."""
        return len(part) > 1 and not part.startswith("\x1b") and not self._is_marked_already

    def _read_block(self) -> str:
        """Empty unless the clipboard has several cells. A single value does the same, typed or pasted."""
        text = _with_enters(self._read_clipboard())
        return text if re.search("[\t\r]", text.removesuffix("\r")) else ""


def _with_enters(text: str) -> str:
    return re.sub("\r?\n", "\r", text)


def _is_beginning(part: str, block: str) -> bool:
    return len(part) < len(block) and block.startswith(part)
