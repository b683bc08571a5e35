"""The trail of corrections on the screen, in the words of the printed record."""

from collections.abc import Iterator

from sessions.documents.content.context import make_context
from sessions.documents.content.trail import trail_table
from sessions.documents.model.cells import NO_VALUE
from sessions.session import Session
from sessions.words import language
from tui import text
from tui.text import BOLD, DIM, PLAIN, STRUCK, Line


def trail_rows(session: Session) -> list[list[str]]:
    printed = (row for table in trail_table(make_context(session, (language(),))) for row in table.body)
    return [["" if cell is NO_VALUE else " ".join(cell.lines) for cell in row] for row in printed]


def trail_lines(rows: list[list[str]], width: int) -> list[Line]:
    """The latest change comes first."""
    return [line for row in reversed(rows) for line in _lines_of(row, width)]


def _lines_of(row: list[str], width: int) -> Iterator[Line]:
    time, by, place, action, old, new = row
    yield text.left_and_right([(f"{action}  ", BOLD), (place, PLAIN)], [(f"{by}  {time[:16]}", DIM)], width)
    change = [("  ", PLAIN), (old, STRUCK), (" → " if old and new else "", DIM), (new, PLAIN)]
    if text.line_width(change) <= width:
        yield change
    else:
        values = [(value, style) for value, style in ((old, STRUCK), (new, PLAIN)) if value]
        yield from ([("  ", PLAIN), *line] for line in text.wrap_all(values, width - 2))
