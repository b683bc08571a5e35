"""The symbols of quantities, which are printed in italics and with real subscripts.

A format never looks for symbols, because a customer may well be called "U". It prints them only in a line
that `mark_symbols` has marked. Such a line is still a plain string to CSV and to the DCC.
"""

import re
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from sessions.documents.model import DocText

_SUBSCRIPTED = {"uc": ("u", "c"), "Urel": ("U", "rel")}
# None of these is also a unit or a word. The letter t is a symbol only where it names Student's distribution.
_USUAL = ("uc", "Urel", "U", "u", "E", "k", "t(?= 分布)", "(?<=Student's )t")


class TextRun(NamedTuple):
    text: str
    style: Literal["plain", "symbol", "subscript"] = "plain"


class MarkedLine(str):
    """One of benchcal's own sentences, with a symbol in it. Any change to it gives a plain string again."""

    runs: list[TextRun]


def mark_symbols(lines: DocText, also: str = "") -> DocText:
    """Only for lines that hold no text of the user's. `also` has further letters that are symbols here.

    >>> [run.text for run in text_runs(mark_symbols(["uc is 2 s"])[0])]
    ['u', 'c', ' is 2 s']
    """
    return tuple(_marked(line, also) for line in lines)


def has_symbol(line: str) -> bool:
    return len(_split(line, "")) > 1


def any_marked(lines: Iterable[str]) -> bool:
    return any(isinstance(line, MarkedLine) for line in lines)


def text_runs(line: str) -> list[TextRun]:
    return line.runs if isinstance(line, MarkedLine) else [TextRun(line)]


def _split(line: str, also: str) -> list[str]:
    """Every second part is a symbol."""
    return re.split(rf"(?<![A-Za-z0-9_/])({'|'.join((*_USUAL, *also))})(?![A-Za-z0-9_])", line)


def _marked(line: str, also: str) -> str:
    if len(parts := _split(line, also)) == 1:
        return line
    marked = MarkedLine(line)
    marked.runs = [run for run in _runs(parts) if run.text]
    return marked


def _runs(parts: list[str]) -> Iterator[TextRun]:
    yield TextRun(parts[0])
    for found, following in zip(parts[1::2], parts[2::2], strict=True):
        symbol, subscript = _SUBSCRIPTED.get(found, (found, ""))
        yield from (TextRun(symbol, "symbol"), TextRun(subscript, "subscript"), TextRun(following))
