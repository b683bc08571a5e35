"""CSV that Chinese Excel opens rightly: UTF-8 with its mark, and no text that could run as a formula."""

import csv
import io
import re
from collections.abc import Iterator

from sessions.documents.model import Block, Cell, Document, Grid, Heading, Paragraph, Readings

_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\n]")


def render(document: Document) -> bytes:
    out = io.StringIO()
    writer = csv.writer(out)
    opening = (" ".join(document.marks), *document.laboratory, *document.title, document.number)
    writer.writerows([_inert(line)] for line in opening if line)
    for block in (*document.cover, *document.blocks):
        writer.writerows(_rows(block))
    return out.getvalue().encode("utf-8-sig")


def _inert(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text


def _rows(block: Block) -> Iterator[list[str]]:
    """A plot has no rows: its figures are in the table before it."""
    if isinstance(block, Heading):
        yield from ([], [f"{block.number} {' '.join(block.lines)}"])
    elif isinstance(block, Paragraph):
        yield from ([_inert(line)] for line in block.lines)
    elif isinstance(block, Readings):
        yield from ([], *_table(block.plain), [], *_table(block.results), [])
    elif isinstance(block, Grid):
        yield from _table(block) if block.head else _fields(block)


def _text(cell: Cell) -> str:
    if cell.style == "number":
        return cell.lines[0]
    return _inert(" ".join(cell.printed))


def _fields(grid: Grid) -> Iterator[list[str]]:
    """A label, its value and its unit to a row."""
    for row in grid.body:
        for label, value in zip(row[::2], row[1::2], strict=True):
            yield [_text(label), _text(value), *[value.unit] * bool(value.unit)]


def _table(grid: Grid) -> Iterator[list[str]]:
    """A cell that spans rows is repeated in each. Numbers that carry a unit have it in the next column."""
    cells = [[("", "")] * grid.width for _ in (*grid.head, *grid.body)]
    with_units = set()
    for r, c, cell in grid.placed():
        unit = cell.unit if cell.style == "number" else ""
        if unit:
            with_units.add(c)
        for row in cells[r : r + cell.rows]:
            row[c] = (_text(cell), unit)
    for row in cells:
        yield [text for c, pair in enumerate(row) for text in pair[: 1 + (c in with_units)]]
