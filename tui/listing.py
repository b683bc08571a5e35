"""Plain text in columns, for the archive's commands and pages alike."""

from tui.commands import printable
from tui.commands.result_text import width


def one_line(text: str) -> str:
    return printable(text).replace("\n", " ")


def padded(text: str, cells: int) -> str:
    """Never cut: a longer text pushes the rest of its line along."""
    text = one_line(text)
    return text + " " * (cells - width(text))
