"""What a person can say about a table that the table does not say itself, and what the importer says back."""

from collections.abc import Mapping
from typing import NamedTuple

from sessions.words import say

Pairs = tuple[tuple[str, str], ...]


class Options(NamedTuple):
    maps: Pairs = ()  # (heading, column)
    units: Pairs = ()  # (heading or column, unit)
    table: str = ""  # of the session: a name, a kind or a number
    sheet: str = ""
    lines: str = ""  # "5-104"
    decimal: str = ""  # "." or ","
    points: tuple[str, ...] = ()  # for a table that does not state its own
    reference: str = ""  # the temperature and pressure of standardised flow
    existing: str = "keep"  # or "overwrite" the session's readings, or "append" runs after them


class Note(NamedTuple):
    """Something left out, assumed or done besides. Its sentence is "importing.<code>"."""

    code: str
    params: Mapping[str, object] = {}

    def __str__(self) -> str:
        return say(f"importing.{self.code}", **self.params)
