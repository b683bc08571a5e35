"""Findings as numbered lists, with their symbols marked."""

from collections.abc import Iterable, Iterator

from sessions.documents.content import findings
from sessions.documents.content.context import DocContext
from sessions.documents.model import DocText
from sessions.documents.model.cells import escape_unprintable
from sessions.documents.model.symbols import has_symbol, mark_symbols

_NOT_QUOTED = ("signatures", "trail")  # No finding quotes these parts of a session.


def numbered(items: Iterable[DocText]) -> list[DocText]:
    return [(f"({n}) {text[0]}", *text[1:]) for n, text in enumerate(items, 1)]


def numbered_findings(context: DocContext, items: Iterable[DocText]) -> list[DocText]:
    """A finding may quote a name. If the name looks like a symbol, that sentence gets no italics."""
    if not (sentences := numbered(items)):
        return []
    parts = [value for key, value in context.session.tree.items() if key not in _NOT_QUOTED]
    typed = {escape_unprintable(text.strip()) for text in _texts([*parts, *context.calibration.checks])}
    names = [text for text in typed if has_symbol(text)]
    return [
        lines if any(name in line for name in names for line in lines) else mark_symbols(lines)
        for lines in sentences
    ]


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _texts(item)


def departures(context: DocContext) -> list[DocText]:
    return numbered_findings(context, findings.departures(context)) or [findings.no_departure(context)]


def queries(context: DocContext) -> list[DocText]:
    return numbered_findings(context, findings.slips(context) + findings.notes(context))
