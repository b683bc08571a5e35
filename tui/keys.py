"""The names by which the screen shows keys."""

import re

from sessions.words import say

_LABELS = {"insert": "Ins", "delete": "Del", "enter": "Enter", "escape": "Esc", "tab": "Tab"}


def label_of(key: str) -> str:
    return say("app.space") if key == " " else _LABELS.get(key) or key.replace("ctrl+", "^").upper()


def key_of(label: str) -> str | None:
    """The key that a click on a hint presses. A hint that names several keys, such as ↑↓, presses none."""
    if re.fullmatch(r"F[0-9]+|\^[A-Z]|[!-~←→]", label):
        return {"←": "left", "→": "right"}.get(label) or label.lower().replace("^", "ctrl+")
    if label.endswith("PgDn"):
        return "pagedown"
    return next((key for key in (" ", *_LABELS) if label_of(key) == label), None)
