"""Lines of styled text, measured in terminal cells. No markup is used, so any text is safe to show."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Literal

from rich.cells import cell_len, chop_cells, set_cell_size
from rich.style import Style

Fragment = tuple[str, Style]
Line = list[Fragment]
Hints = list[tuple[str, str]]  # each is a key's name and what the key does
ClickKind = Literal["hint", "tab", "row", "choice"]

# Only the terminal's own colours are used, and none that is invisible on a light background.
PLAIN = Style()
DIM = Style(dim=True)
BOLD = Style(bold=True)
GOOD = Style(color="green")
BAD = Style(color="red", bold=True)
WARN = Style(color="magenta", bold=True)
CURSOR = Style(reverse=True)
TYPING = Style(underline=True, bold=True)
STRUCK = Style(strike=True, dim=True)

ALARM = BAD + CURSOR  # It shows on a terminal without colours too.
VERDICT_STYLES = {"within": GOOD, "pass": GOOD, "passed": GOOD, "pending": WARN}
FAILING = ("outside", "fail", "failed")
VERDICT_STYLES |= dict.fromkeys(FAILING, BAD)
FINDING_STYLES = {"slip": BAD, "departure": WARN, "note": PLAIN, "missing": DIM}  # the most serious first

_CONTROLS = dict.fromkeys((*range(32), *range(127, 160), 0x2028, 0x2029, *range(0x202A, 0x202F)), " ")
# Rich counts these symbols as one cell, but many Chinese terminals draw them two cells wide.
_LOOKALIKES = {
    "-": "─┄╌−–—▄", "|": "│▏▎▍▌", "+": "┌┐└┘├┤┬┴┼", "*": "●•", "o": "○", ".": "·░▂▃", "_": "▁", "=": "▅▆",
    "#": "▇█▋▊▉", ">": "▸→›", "<": "◂←‹", "^": "▲↑", "v": "▼↓", '"': "“”", "'": "‘’", "x": "×", "/": "÷",
    "u": "μ", "": "°", "C": "℃", "+/-": "±", "^3": "³", "^2": "²", "<=": "≤", ">=": "≥", "~": "…≈",
    "rho": "ρ", "phi": "φ", "beta": "β", "d": "δ", "nu": "ν", "sum": "Σ", "inf": "∞", "sqrt": "√",
}  # fmt: skip
ASCII_FORMS = {ord(symbol): substitute for substitute, symbols in _LOOKALIKES.items() for symbol in symbols}
_replacements: dict[int, str] = dict(_CONTROLS)


def use_ascii(enabled: bool) -> None:
    """Draw lines and symbols with ASCII characters only."""
    width.cache_clear()
    _replacements.clear()
    _replacements.update(_CONTROLS | (ASCII_FORMS if enabled else {}))


def as_drawn(text: str) -> str:
    """The text as it will be drawn: without control characters, and in ASCII if that was chosen."""
    return text if text.isascii() and text.isprintable() else text.translate(_replacements)


@lru_cache(maxsize=2048)
def width(text: str) -> int:
    return cell_len(as_drawn(text))


def line_width(line: Iterable[Fragment]) -> int:
    return sum(width(text) for text, _ in line)


def fit(text: str, cells: int, align: str = "<") -> str:
    """Pad or cut to this width. Cut text ends in an ellipsis, so half a number never looks like a number."""
    text = as_drawn(text)
    spare = cells - cell_len(text)
    if spare < 0:
        return set_cell_size(text, cells - 1) + as_drawn("…") if cells > 0 else ""
    before = {"<": 0, "^": spare // 2, ">": spare}[align]
    return " " * before + text + " " * (spare - before)


def shorten(text: str, cells: int) -> str:
    return fit(text, min(width(text), cells))


def fit_line(line: Iterable[Fragment], cells: int) -> Line:
    """Pad or cut to this width."""
    fragments = [(as_drawn(text), style) for text, style in line if text]
    spare = cells - line_width(fragments)
    if spare >= 0:
        return [*fragments, (" " * spare, PLAIN)] if spare else fragments
    loses_text = cells > 0 and cell_len("".join(text for text, _ in fragments).rstrip(" ")) > cells
    room, fitted = cells - 1 if loses_text else cells, []
    for text, style in fragments:
        if (size := min(room, cell_len(text))) > 0:
            fitted.append((set_cell_size(text, size), style))
            room -= size
    return [*fitted, (as_drawn("…"), PLAIN)] if loses_text else fitted


def fit_height(lines: list[Line], height: int) -> list[Line]:
    """Pad with empty lines, or cut, to this height."""
    return lines[:height] + [[]] * (height - len(lines))


def left_and_right(left: Line, right: Line, cells: int) -> Line:
    """One line with `right` at its right edge. If both do not fit, `left` is cut."""
    return [*fit_line(left, max(0, cells - line_width(right) - 1)), (" ", PLAIN), *right]


def rule(cells: int, title: Line | None = None) -> Line:
    """A horizontal line."""
    head = [*title, (" ", PLAIN)] if title else []
    return [*head, ("─" * max(0, cells - line_width(head)), DIM)]


# This pattern is slow to compile, so it is compiled on first use and not at start-up.
_WORD = r"[“（(]*(?:[\u2e80-\uffef]|[^\s\u2e80-\uffef]+)[，。；：、”）]*\s*|\s+"


def wrap(text: str, cells: int, style: Style = PLAIN) -> list[Line]:
    """Break between words or between Chinese characters, but never before punctuation."""
    rows = []
    for paragraph in text.split("\n"):
        row = ""
        for word in re.findall(_WORD, as_drawn(paragraph)):
            if row and cell_len(row + word.rstrip()) > cells:
                rows.append(row.rstrip())
                row = ""
            *full, row = chop_cells(row + word, max(2, cells)) if cell_len(word) > cells else [row + word]
            rows += full
        rows.append(row.rstrip())
    return [[(row, style)] for row in rows]


def wrap_all(paragraphs: Iterable[Fragment], cells: int) -> list[Line]:
    return [line for text, style in paragraphs for line in wrap(text, cells, style)]


def flow(items: Iterable[Line], cells: int, gap: int = 3) -> list[Line]:
    """Items side by side, as many on a line as fit."""
    lines: list[Line] = []
    for item in items:
        if lines and line_width(lines[-1]) + gap + line_width(item) <= cells:
            lines[-1] += [(" " * gap, PLAIN), *item]
        else:
            lines.append(list(item))
    return lines


def columns(rows: Sequence[Sequence[Fragment]], align: str, gap: int = 2) -> list[Line]:
    """A table, each column as wide as its widest cell. `align` has a "<" or ">" for each column."""
    widths = [max((width(row[i][0]) for row in rows if i < len(row)), default=0) for i in range(len(align))]
    gaps = ["", *[" " * gap] * len(align)]
    return [
        [(gaps[i] + fit(text, widths[i], align[i]), style) for i, (text, style) in enumerate(row)]
        for row in rows
    ]


def clickable(line: Iterable[Fragment], kind: ClickKind, value: str | int) -> Line:
    """The same line, marked so that a click on it says what was clicked."""
    return [(text, _marked(style, kind, value)) for text, style in line]


@lru_cache(maxsize=1024)
def _marked(style: Style, kind: ClickKind, value: str | int) -> Style:
    return style + Style(meta={kind: value})


def tabs(labels: Mapping[str, str], current: str) -> Line:
    """The names of a screen's pages, between the keys that turn them."""
    line = clickable([("F2◂", DIM)], "hint", "F2")
    for name, label in labels.items():
        line += clickable([(f" {label} ", CURSOR if name == current else PLAIN)], "tab", name)
    return line + clickable([("▸F3", DIM)], "hint", "F3")


def list_row(line: Line, index: int, cells: int, is_current: bool) -> Line:
    """A row of a list, which can be clicked anywhere along its width."""
    return clickable(highlight(line, cells) if is_current else fit_line(line, cells), "row", index)


def hints_width(hints: Hints) -> int:
    return width("  ".join(f"{key} {label}" for key, label in hints))


def key_hints(hints: Hints, cells: int) -> Line:
    """As many hints as fit. None is cut."""
    line: Line = []
    for key, label in hints:
        hint = [("  " if line else "", PLAIN), *clickable([(key, BOLD), (f" {label}", DIM)], "hint", key)]
        if line_width(line + hint) <= cells:
            line += hint
    return line


def fitted_hints(first: Hints, middle: Hints, last: Hints, cells: int) -> Line:
    """The hints at both ends always show. Those in the middle give way, from the last one back."""
    while middle and hints_width(first + middle + last) > cells:
        middle = middle[:-1]
    return key_hints(first + middle + last, cells)


def highlight(line: Iterable[Fragment], cells: int) -> Line:
    """The line as the row under the cursor."""
    return [("".join(text for text, _ in fit_line(line, cells)), CURSOR)]


def scrolled(lines: list[Line], top: int, height: int, more: str) -> list[Line]:
    """The lines in view. The last gives way to the words `more` if others lie below."""
    shown = lines[top : top + height]
    return [*shown[:-1], [(f" ↓ {more}", WARN)]] if top + height < len(lines) and height > 1 else shown


def scroll_top(top: int, cursor: int, count: int, height: int) -> int:
    """The first row to show. It moves half a page at a time, because each scroll repaints every row."""
    if not top <= cursor < top + height:
        top = cursor - height // 2
    return max(0, min(top, count - height))
