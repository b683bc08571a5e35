"""Plain text in columns, for the commands and the archive's pages. No Rich, for the sake of start-up."""

from collections.abc import Collection, Sequence
from unicodedata import combining, east_asian_width

from tui.commands import printable


def one_line(text: str) -> str:
    return printable(text).replace("\n", " ")


def padded(text: str, cells: int) -> str:
    """Never cut: a longer text pushes the rest of its line along."""
    text = one_line(text)
    return text + " " * (cells - width(text))


def width(text: str) -> int:
    """In a terminal's cells."""
    if text.isascii():
        return len(text)
    return sum(0 if combining(c) else 2 if east_asian_width(c) in "WF" else 1 for c in text)


def aligned(rows: Sequence[Sequence[str]], left: Collection[int] = ()) -> list[str]:
    """Indented columns, flush right but for those in `left`. An empty column takes no room."""
    cells = [[one_line(cell) for cell in row] for row in rows]
    widths = [max(map(width, column)) for column in zip(*cells, strict=True)]

    def filled(i: int, cell: str) -> str:
        gap = " " * (widths[i] - width(cell))
        return cell + gap if i in left else gap + cell

    return ["".join(f"  {filled(i, c)}" for i, c in enumerate(row) if widths[i]).rstrip() for row in cells]
