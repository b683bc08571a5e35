"""Set a column's numbers with their decimal points under one another.

No zero is added and no digit is dropped. A reading has the digits that were typed, and a result ends where
its U ends, so a changed digit would state something else.
"""

from collections import defaultdict

from sessions.documents.model import DocCell, DocTable

_NARROW = {".": 0.5, "-": 0.63}  # widths in digits, which are nearly the same in all the fonts that are used


def digit_padding(table: DocTable) -> dict[tuple[int, int], tuple[float, float]]:
    """By (row, column): the blank room, in digits, to leave before and after a number that is centred."""
    columns: dict[int, dict[int, DocCell]] = defaultdict(dict)
    for r, c, cell in table.positioned_cells() if table.head else ():
        if cell.style == "number" and cell.column_span == 1 and not cell.old_values:
            columns[c][r] = cell
    padding = {}
    for c, cells in columns.items():
        if len({cell.unit for cell in cells.values()}) > 1:
            continue
        widths = {r: _widths_around_point(cell.lines[0]) for r, cell in cells.items()}
        most_before, most_after = map(max, zip(*widths.values(), strict=True))
        for r, (before, after) in widths.items():
            if (before, after) != (most_before, most_after):
                padding[r, c] = (most_before - before, most_after - after)
    return padding


def _widths_around_point(number: str) -> tuple[float, float]:
    whole, point, decimals = number.partition(".")
    return _width(whole), _width(point + decimals)


def _width(text: str) -> float:
    return sum(_NARROW.get(character, 1) for character in text)
