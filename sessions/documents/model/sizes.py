"""Column widths and font sizes of tables, shared by all formats. Widths are in ems unless stated."""

import re
from functools import lru_cache
from itertools import chain

from sessions.documents.model import RUN_ON, DocCell, DocTable
from sessions.documents.model.digits import digit_padding

PAGE_WIDTH = 504.0  # points between the margins of A4
REMARK_SCALE = 0.8  # of the table's font; document.typ has the same
PADDING = 0.8  # both sides of a cell together
_FONT_SIZE, _CRAMPED_FONT_SIZE = 9.0, 8.0  # points
_LONGEST_WORD = 11.0  # a longer word may be broken
_WIDEST_TEXT, _WIDEST_HEADING = 22.0, 8.0  # longer text wraps even if there is room
_WORD = re.compile(r"[^\s\u2e80-\uffff]+|[\u2e80-\uffff]{1,6}")  # up to six Chinese characters count as one


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    """Estimate the width of a text on one line."""
    return sum(map(_character_width, text))


def _character_width(character: str) -> float:
    if character >= "\u2e80" or character in "%mMW−±∞":
        return 1.0
    if character in "frt":
        return 0.39
    return 0.33 if character in " .,:;'/()-ijlI" else 0.68 if character.isupper() else 0.59


def _width_on_one_line(cell: DocCell) -> float:
    return text_width(RUN_ON.join(cell.lines_with_unit))


def _least_and_wanted_width(cell: DocCell) -> tuple[float, float]:
    texts = [*cell.lines_with_unit, *cell.old_values]
    if cell.style == "code":
        return (0.6 * max(map(len, texts), default=0),) * 2
    if cell.style == "number":
        least = max(map(text_width, texts), default=1)
    else:
        least = min(max(map(text_width, _WORD.findall(" ".join(texts))), default=1), _LONGEST_WORD)
    wanted = max(map(text_width, cell.lines_with_unit), default=1)
    if cell.style == "label":  # It should not need more than two lines.
        least = max(least, min(0.6 * wanted, _LONGEST_WORD))
    if cell.style == "centre":
        wanted = max(wanted, _width_on_one_line(cell))
    if cell.old_values:
        wanted += text_width(cell.old_values[-1]) + 0.6
    if cell.remark:
        least = max(least, REMARK_SCALE * max(map(text_width, cell.remark.split())))
        wanted = max(wanted, REMARK_SCALE * text_width(cell.remark))
    return least, max(least, min(wanted, _WIDEST_HEADING if cell.style == "head" else _WIDEST_TEXT))


@lru_cache(maxsize=256)
def fit_to_page(
    table: DocTable, font_size: float = _FONT_SIZE, latin_width: float = 1
) -> tuple[tuple[float, ...], float]:
    """Return each column's share of the page, and a font size so small that no number has to be broken."""
    if table.column_shares:
        return table.column_shares, font_size
    least, wanted = [1 + PADDING] * table.column_count, [1 + PADDING] * table.column_count
    beside_digits = digit_padding(table)
    for r, c, cell in table.positioned_cells():
        if cell.column_span == 1:
            low, high = _least_and_wanted_width(cell)
            extra = PADDING + text_width("0") * sum(beside_digits.get((r, c), ()))
            scale = latin_width if any(map(str.isascii, cell.lines)) else 1
            least[c], wanted[c] = max(least[c], scale * low + extra), max(wanted[c], scale * high + extra)
    cramped = (2 * sum(least) + sum(wanted)) / 3 > PAGE_WIDTH / _FONT_SIZE
    largest_that_fits = max(int(2 * PAGE_WIDTH / sum(least)) / 2, 2)  # in half points, and at least 2
    font_size = min(font_size, _CRAMPED_FONT_SIZE if cramped else font_size, largest_that_fits)
    available = PAGE_WIDTH / font_size
    if sum(wanted) <= available:
        widths = [width + (available - sum(wanted)) / len(wanted) for width in wanted]
    else:  # Every column gets the same fraction of the extra width that it wants.
        fraction = max(available - sum(least), 0) / (sum(wanted) - sum(least) or 1)
        widths = [low + fraction * (high - low) for low, high in zip(least, wanted, strict=True)]
    return tuple(width / sum(widths) for width in widths), font_size


def with_lines_run_on(table: DocTable, shares: tuple[float, ...], font_size: float) -> DocTable:
    """Put the two languages on one line, in each row where all the cells have room for that."""
    if not table.bordered or not any(map(_may_run_on, chain(*table.rows))):
        return table
    too_narrow = set()
    for r, c, cell in table.positioned_cells():
        room = PAGE_WIDTH / font_size * sum(shares[c : c + cell.column_span]) - PADDING
        if _may_run_on(cell) and _width_on_one_line(cell) > room + 1e-6:
            too_narrow.add(r)
    rows = tuple(
        row if r in too_narrow else tuple(cell._replace(runs_on=_may_run_on(cell)) for cell in row)
        for r, row in enumerate(table.rows)
    )
    return table._replace(head=rows[: len(table.head)], body=rows[len(table.head) :])


def _may_run_on(cell: DocCell) -> bool:
    """A cell that spans rows has the room for its lines anyway."""
    return len(cell.lines) > 1 and cell.row_span == 1
