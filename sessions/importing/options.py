"""The user's options for an import, and the notes that the importer gives back."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Literal, NamedTuple

from calc.model.procedure import Procedure
from calc.problem import Problem
from sessions.importing.numbers import DecimalMark
from sessions.words import has_text, language, say

HeadingPairs = tuple[tuple[str, str], ...]
ExistingReadings = Literal["keep", "overwrite", "append"]

# These notes are said before all others.
_WARNINGS = ("empty_column", "empty_cells", "tap_unsigned", "kept_own")


class ImportOptions(NamedTuple):
    maps: HeadingPairs = ()  # (heading, column)
    units: HeadingPairs = ()  # (heading or column, unit)
    table: str = ""  # the name, kind or number of the session's table
    sheet: str = ""
    lines: str = ""  # such as "5-104"
    decimal: DecimalMark = ""
    points: tuple[str, ...] = ()  # for a file that does not state its points
    reference: str = ""  # the reference temperature and pressure of standardised flow
    existing: ExistingReadings = "keep"
    readings: Literal["", "raw", "corrected"] = ""  # whether they have their standards' corrections already
    record: str = ""  # the name or number of one of the file's several records
    voids: tuple[str, ...] = ()  # the lines or cells, such as "7" or "C7", whose runs are void
    read_hidden: bool = False
    as_written: bool = False  # The user has read the remarks, and they change no reading.
    procedure: str = ""  # of a new session
    settings: HeadingPairs = ()  # (key, value), in place of what the record states
    fallbacks: HeadingPairs = ()  # the same for many records, so what a record states prevails


def parse_pairs(texts: Iterable[str], example: str) -> HeadingPairs:
    """Split at the last "=", since a heading may hold one: "U (k=2)"."""
    pairs = []
    for text in texts:
        heading, equals, value = text.replace("＝", "=").rpartition("=")
        if not equals:
            raise Problem("importing.bad_pair", text=text, example=example)
        pairs.append((heading.strip(), value.strip()))
    return tuple(pairs)


def split_places(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r"[^\s,;，；]+", text.upper()))


def _column_name(key: str, procedure: Procedure | None) -> str:
    """English uses the key itself. --map accepts the Chinese name as well."""
    columns = (each for form in procedure.forms.values() for each in form.columns) if procedure else ()
    own = [each.own_label for each in columns if each.key == key and each.own_label]
    labels = (*own, f"importing.key.{key}", f"column.{key}")
    names = (name for name in labels if language() != "en" and has_text(name))
    return say(name) if (name := next(names, "")) else key


def _with_column_names(params: Mapping[str, Any], procedure: Procedure | None = None) -> dict[str, object]:
    named = dict(params)
    if "key" in params:
        named["key"] = _column_name(params["key"], procedure)
    if "keys" in params:
        named["keys"] = [_column_name(key, procedure) for key in params["keys"]]
    return named


@contextmanager
def naming_columns(procedure: Procedure | None = None) -> Iterator[None]:
    """A refusal that is raised within calls each column by its name in the user's language."""
    try:
        yield
    except Problem as problem:
        if problem.code.startswith("importing."):
            problem.params = _with_column_names(problem.params, procedure)
        raise


class ImportNote(NamedTuple):
    code: str  # its sentence has the key "importing.<code>"
    params: Mapping[str, object] = {}

    def __str__(self) -> str:
        return say(f"importing.{self.code}", **_with_column_names(self.params))

    def in_words_of(self, procedure: Procedure) -> "ImportNote":
        """A laboratory's own procedure has its own names for its columns."""
        return (
            self._replace(params=_with_column_names(self.params, procedure)) if procedure.definition else self
        )

    @property
    def is_warning(self) -> bool:
        return self.code in _WARNINGS
