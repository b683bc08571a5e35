"""Turn a table into the data that document.typ reads."""

import re
from collections.abc import Iterator
from typing import Any

from sessions.documents.model import DocCell, DocTable
from sessions.documents.model.digits import digit_padding
from sessions.documents.model.paper import SHORT_SPAN, SHORT_TABLE, Density, rows_kept_with_next
from sessions.documents.model.symbols import TextRun, any_marked, text_runs

_LONG_WORD = re.compile(r"[^\s\u2e80-\uffff]{19,}")
_LONG_TEXT = 400  # characters; a longer cell may break anywhere, or it could run off the page
_MANY_LINES = 12


def line_data(line: str) -> str | list[TextRun]:
    return text_runs(line) if any_marked([line]) else line


def table_parts(table: DocTable, density: Density, keep_with_next: bool) -> Iterator[dict[str, Any]]:
    """typst can keep only a whole table with the next block, so a long one is cut in two that touch."""
    column_shares, font_size = density.fit(table)
    padding = digit_padding(table)
    rows: list[list[Any]] = [[] for _ in table.rows]
    for r, c, cell in table.positioned_cells():
        rows[r].append(_cell_data(cell, padding.get((r, c))))

    def part(head: range, body: range) -> dict[str, Any]:
        has_long_cell = any(_is_long(cell) for r in body for cell in table.rows[r])
        return {
            "column_shares": column_shares,
            "font_size": font_size,
            "cell_padding": density.cell_padding,
            "writing_height": density.writing_height,
            "bordered": table.bordered,
            "is_centred": bool(table.head) or not table.bordered,
            "head": [cell for r in head for cell in rows[r]],
            "body": [cell for r in body for cell in rows[r]],
            "may_break": len(body) > SHORT_TABLE or has_long_cell,
        }

    start, end = len(table.head), len(table.rows)
    cut = _first_row_of_tail(table) if keep_with_next else start
    if cut > start:
        yield part(range(start), range(start, cut)) | {"below": 0, "keep_with_next": False}
    yield part(range(0 if cut > start else start), range(cut, end))


def _first_row_of_tail(table: DocTable) -> int:
    """The last rows that must stay together. They start where no cell spans from the row above."""
    kept = rows_kept_with_next(table, keep_with_next=True)
    kept.update(*(range(r, r + cell.row_span - 1) for r, _, cell in table.positioned_cells()))
    return max((r + 1 for r in range(len(table.rows)) if r not in kept), default=len(table.head))


def _is_long(cell: DocCell) -> bool:
    text = "\n".join(cell.lines)
    return len(text) > _LONG_TEXT or text.count("\n") > _MANY_LINES or cell.row_span > SHORT_SPAN


def _cell_data(cell: DocCell, padding: tuple[float, float] | None) -> str | dict[str, Any]:
    """Most cells hold a bare number, and typst is much faster when it gets only the text."""
    text = cell.between_lines.join(cell.lines_with_unit)
    has_long_word = cell.style not in ("number", "code") and bool(_LONG_WORD.search(text))
    is_marked = cell.old_values or cell.remark or cell.struck or any_marked(cell.lines)
    is_plain = not (is_marked or has_long_word or padding or _is_long(cell))
    if cell.style in ("number", "centre") and is_plain and cell.row_span == cell.column_span == 1:
        return text
    return cell._asdict() | {
        "lines": list(map(line_data, cell.lines_with_unit)),
        "between_lines": cell.between_lines,
        "has_long_word": has_long_word,
        "may_break": _is_long(cell),
        "padding": padding,
    }
