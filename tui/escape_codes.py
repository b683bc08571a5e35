"""The escape codes that the drivers for POSIX and for Windows share."""

import re

# The other screen, no cursor, bracketed paste and no wrapping of lines; and the reverse.
TAKE_SCREEN = "\x1b[?1049h\x1b[?25l\x1b[?2004h\x1b[?7l"
RETURN_SCREEN = "\x1b[?7h\x1b[?2004l\x1b[?25h\x1b[?1049l"
# The buttons and the wheel. Textual also asks for every movement, which would flood a slow link.
TAKE_MOUSE, RETURN_MOUSE = "\x1b[?1000h\x1b[?1006h", "\x1b[?1000l\x1b[?1006l"

_ESCAPE = "\x1b\x1b[E"  # Esc, followed by a key that does nothing


class EscapeSeparator:
    """Over a slow link Esc and the next key arrive together, and would be read as one Alt key."""

    def __init__(self) -> None:
        self._last_escape = ""

    def separate(self, text: str) -> str:
        previous = self._last_escape
        if text:
            self._last_escape = "\x1b" if text.endswith("\x1b") else ""
        return re.sub(r"\x1b(?=[^\[O\]P_\\])", _ESCAPE, previous + text)[len(previous) :]
