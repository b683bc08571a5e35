"""Lines of styled text, measured in terminal cells. Nothing here is markup, so users' text stays text."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from rich.cells import cell_len, chop_cells, set_cell_size
from rich.style import Style

Span = tuple[str, Style]
Line = list[Span]

# The terminal's own colours alone, and none that vanishes on a light background.
PLAIN = Style()
DIM = Style(dim=True)
BOLD = Style(bold=True)
GOOD = Style(color="green")
BAD = Style(color="red", bold=True)
WARN = Style(color="magenta", bold=True)
CURSOR = Style(reverse=True)
TYPING = Style(underline=True, bold=True)
STRUCK = Style(strike=True, dim=True)

VERDICT_STYLES = {"within": GOOD, "pass": GOOD, "passed": GOOD, "pending": WARN}
VERDICT_STYLES |= {"outside": BAD, "fail": BAD, "failed": BAD}

_CONTROLS = dict.fromkeys((*range(32), *range(127, 160), 0x2028, 0x2029, *range(0x202A, 0x202F)), " ")
# These are one cell wide to us, and two in many Chinese terminals.
_LOOKALIKES = {
    "-": "─┄╌−–—▄", "|": "│▏▎▍▌", "+": "┌┐└┘├┤┬┴┼", "*": "●•", "o": "○", ".": "·░▂▃", "_": "▁", "=": "▅▆",
    "#": "▇█▋▊▉", ">": "▸→›", "<": "◂←‹", "^": "▲↑", "v": "▼↓", '"': "“”", "'": "‘’", "x": "×", "/": "÷",
    "u": "μ", "": "°", "C": "℃", "+/-": "±", "^3": "³", "^2": "²", "<=": "≤", ">=": "≥", "~": "…≈",
    "rho": "ρ", "phi": "φ", "beta": "β", "d": "δ", "nu": "ν", "sum": "Σ", "inf": "∞", "sqrt": "√",
}  # fmt: skip
_ASCII = {ord(symbol): stand_in for stand_in, symbols in _LOOKALIKES.items() for symbol in symbols}
_table: dict[int, str] = dict(_CONTROLS)


def use_ascii(only: bool) -> None:
    """Draw lines and symbols with ASCII alone."""
    width.cache_clear()
    _table.clear()
    _table.update(_CONTROLS | (_ASCII if only else {}))


def plain(text: str) -> str:
    """As it will be drawn."""
    return text if text.isascii() and text.isprintable() else text.translate(_table)


@lru_cache(maxsize=2048)
def width(text: str) -> int:
    return cell_len(plain(text))


def line_width(line: Iterable[Span]) -> int:
    return sum(width(text) for text, _ in line)


def fit(text: str, cells: int, align: str = "<") -> str:
    """Padded to this width. What is cut ends in an ellipsis, so that half a number never passes for one."""
    text = plain(text)
    spare = cells - cell_len(text)
    if spare < 0:
        return set_cell_size(text, cells - 1) + plain("…") if cells > 0 else ""
    left = {"<": 0, ">": spare, "^": spare // 2}[align]
    return " " * left + text + " " * (spare - left)


def fit_line(line: Iterable[Span], cells: int) -> Line:
    """Exactly this wide."""
    spans = [(plain(text), style) for text, style in line if text]
    spare = cells - line_width(spans)
    if spare >= 0:
        return spans + [(" " * spare, PLAIN)] * (spare > 0)
    is_cut = cells > 0 and cell_len("".join(text for text, _ in spans).rstrip(" ")) > cells
    room, fitted = cells - is_cut, []
    for text, style in spans:
        if (size := min(room, cell_len(text))) > 0:
            fitted.append((set_cell_size(text, size), style))
            room -= size
    return fitted + [(plain("…"), PLAIN)] * is_cut


def spread(left: Line, right: Line, cells: int) -> Line:
    """`right` against the right edge; `left` gives way."""
    return [*fit_line(left, max(0, cells - line_width(right) - 1)), (" ", PLAIN), *right]


def rule(cells: int, title: Line | None = None, fill: str = "─") -> Line:
    head = [*title, (" ", PLAIN)] if title else []
    return [*head, (fill * max(0, cells - line_width(head)), DIM)]


# Slow to compile, so not at start-up.
_WORD = r"[“（(]*(?:[\u2e80-\uffef]|[^\s\u2e80-\uffef]+)[，。；：、”）]*\s*|\s+"


def wrap(text: str, cells: int, style: Style = PLAIN) -> list[Line]:
    """Broken between words, or between Chinese characters, but never before their punctuation."""
    rows = []
    for paragraph in text.split("\n"):
        row = ""
        for word in re.findall(_WORD, plain(paragraph)):
            if row and cell_len(row + word.rstrip()) > cells:
                rows.append(row.rstrip())
                row = ""
            *whole, row = chop_cells(row + word, max(2, cells)) if cell_len(word) > cells else [row + word]
            rows += whole
        rows.append(row.rstrip())
    return [[(row, style)] for row in rows]


def columns(rows: Sequence[Sequence[Span]], align: str, gap: int = 2) -> list[Line]:
    """A table, each column as wide as its widest cell. `align` has a "<" or ">" for each column."""
    widths = [max((width(row[i][0]) for row in rows if i < len(row)), default=0) for i in range(len(align))]
    return [
        [(" " * gap * (i > 0) + fit(text, widths[i], align[i]), style) for i, (text, style) in enumerate(row)]
        for row in rows
    ]


def key_hints(hints: Iterable[tuple[str, str]], cells: int) -> Line:
    """As many whole hints as fit."""
    line: Line = []
    for key, label in hints:
        hint = [("  " * bool(line), PLAIN), (key, BOLD), (f" {label}", DIM)]
        if line_width(line + hint) <= cells:
            line += hint
    return line


def selected(line: Iterable[Span], cells: int) -> Line:
    """A whole row under the cursor."""
    return [("".join(text for text, _ in fit_line(line, cells)), CURSOR)]


def window(top: int, cursor: int, count: int, height: int) -> int:
    """The first row to show. It moves half a page at a time, since each scroll repaints every row."""
    if not top <= cursor < top + height:
        top = cursor - height // 2
    return max(0, min(top, count - height))
