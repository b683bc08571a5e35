"""The styles, texts and number formats of a workbook's cells."""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import partial

from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side

from calc.quantities.rounding import decimals
from sessions.documents import model
from sessions.documents.formats.excel_drawing import RED
from sessions.documents.model.digits import digit_padding
from sessions.documents.model.symbols import TextRun, any_marked, text_runs

_SPACES_PER_DIGIT = 2  # in Arial


def named_styles() -> Iterator[NamedStyle]:
    thin = Side("thin", "808080")
    box, grey = Border(thin, thin, thin, thin), PatternFill("solid", "F0F0F0")
    font = partial(Font, name="Arial", size=10)
    styles = {
        "text": ("left", box, None, font()),
        "centre": ("center", box, None, font()),
        "struck": ("center", box, None, font(strike=True)),
        "head": ("center", box, grey, font()),
        "label": ("left", box, grey, font()),
        "line": ("center", Border(bottom=thin), None, font()),
        "paragraph": ("left", None, None, font()),
        "formula": ("center", None, None, font()),
        "note": ("left", None, None, font(color="555555")),
        "caption": ("center", None, None, font(color="555555")),
        "warning": ("left", None, None, font(bold=True, color=RED)),
        "heading": ("left", None, None, font(bold=True, size=11)),
        "title": ("center", None, None, font(bold=True, size=16)),
    }
    for name, (horizontal, border, fill, face) in styles.items():
        alignment = Alignment(horizontal, "center", wrap_text=True)
        yield NamedStyle(f"benchcal {name}", face, fill, border, alignment)


def style_name(cell: model.DocCell, table: model.DocTable) -> str:
    if cell.struck:
        return "struck"
    if not table.bordered and cell.style != "line":
        return "paragraph" if cell.style == "label" else "formula"
    if table.bordered and cell.style == "line":
        return "text"
    if cell.style in ("number", "code"):
        return "centre" if table.head else "text"
    return cell.style


def text_value(lines: model.DocText, font: Font) -> str | CellRichText:
    """`font` is the cell's own. Each run of a text with symbols has to state it again."""
    if not any_marked(lines):
        return literal("\n".join(lines))
    runs: list[TextRun] = []
    for line in lines:
        if runs:
            runs[-1] = runs[-1]._replace(text=f"{runs[-1].text}\n")
        runs += text_runs(line)
    return CellRichText([TextBlock(_run_font(font, run), literal(run.text)) for run in runs])


def literal(text: str) -> str:
    """Excel would read _x0041_ as "A"."""
    return re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text)


def _run_font(font: Font, run: TextRun) -> InlineFont:
    result = InlineFont(rFont=font.name, sz=font.sz, b=font.b or None, color=font.color)
    if run.style == "symbol":
        result.rFont, result.i = "Times New Roman", True
    elif run.style == "subscript":
        result.vertAlign = "subscript"
    return result


def number_format(cell: model.DocCell, spaces: int) -> str:
    """It shows the number's own digits, then its unit and some spaces."""
    after = (f" {cell.unit}" if cell.unit else "") + " " * spaces
    return f"{0:.{decimals(Decimal(cell.lines[0]))}f}" + (f'"{after}"' if after else "")


def spaces_after_numbers(table: model.DocTable) -> dict[tuple[int, int], int]:
    """By (row, column): the spaces that bring the decimal points of centred numbers under one another."""
    padding = digit_padding(table)
    shifts = {place: after - before for place, (before, after) in padding.items()}
    least: dict[int, float] = {}
    for (_, c), shift in shifts.items():
        least[c] = min(least.get(c, 0), shift)
    places = ((r, c) for r, c, _ in table.positioned_cells() if c in least)
    return {(r, c): round(_SPACES_PER_DIGIT * (shifts.get((r, c), 0) - least[c])) for r, c in places}
