"""The kinds of value that a field may have, beside plain text."""

import datetime
from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import Any, NamedTuple, Self

from jinja2 import ChainableUndefined

from calc.problem import Problem
from calc.quantities.numerals import digits
from calc.quantities.quantity import Figure, Quantity
from sessions.documents.model import DocText
from sessions.documents.model.cells import NO_VALUE, DocField, escape_unprintable
from sessions.file.values import as_text

Data = dict[str, Any]  # the values of one group of fields, by their keys. None is no value.


class Number(Decimal):
    """A reading or a rounded figure. It keeps its trailing zeros, and never gets an exponent."""

    def __str__(self) -> str:
        return digits(Decimal(self))

    def __bool__(self) -> bool:
        """A zero was measured. `x or "/"` must not print it as missing."""
        return True


class Digits(str):
    """A figure as text, as under `text` in the JSON. A spreadsheet still stores it as a number."""

    __slots__ = ()


class SaysNone(list[str]):
    """A list whose one line says that there is nothing to list. To an `if` it is empty."""

    def __bool__(self) -> bool:
        return False


class Day(str):
    """It prints as 2026-06-15. A form may also ask for its year, month and day."""

    __slots__ = ()

    @property
    def date(self) -> datetime.date | None:
        try:
            return datetime.date.fromisoformat(self)
        except ValueError:  # It is left to be filled in by hand.
            return None


class Amount(str):
    """It prints as 20.0 °C. A form on which the unit is printed already asks for its number alone."""

    __slots__ = ()

    @property
    def number(self) -> Number:
        return Number(self.partition(" ")[0])

    @property
    def unit(self) -> str:
        return self.partition(" ")[2]


class Picture(NamedTuple):
    """It is made only if the form has a place for it."""

    make: Callable[[], bytes | None]  # PNG or JPEG
    width: float  # in millimetres

    def __str__(self) -> str:
        raise Problem("forms.picture_in_text")


class Absent(ChainableUndefined):
    """A field that exists, but has no value in this session. So has whatever is computed from it."""

    __slots__ = ()

    def __str__(self) -> str:
        return NO_VALUE.lines[0]

    def _never(self, other: object) -> bool:
        return False

    def _itself(self, *others: object) -> Self:
        return self

    __lt__ = __le__ = __gt__ = __ge__ = _never  # type: ignore[assignment]
    __neg__ = __abs__ = __round__ = __call__ = _itself  # type: ignore[assignment]


class Foreign(Absent):
    """A field that only other procedures have."""

    __slots__ = ()


def number(figure: Figure | None) -> Number | None:
    return Number(figure.text) if figure else None


def amount(quantity: Quantity | Figure | None) -> Amount | None:
    return Amount(quantity) if quantity else None


def day(date: datetime.date | str | None) -> Day:
    return Day(date or "")


def text(lines: DocText) -> str:
    """A bilingual document has one line for each language."""
    return "\n".join(lines)


def labelled(fields: Iterable[DocField]) -> list[str]:
    """A line for each label and its value."""
    pairs = ((" ".join(label), " ".join(cell.lines_with_unit)) for label, cell in fields)
    return [f"{label}{': ' if label.isascii() else '：'}{value}" for label, value in pairs if value]


def own_keys(section: object) -> Data:
    """What a part of the session file holds, as text. This gives a form the laboratory's own keys too."""
    items = section.items() if isinstance(section, dict) else ()
    return {
        key: escape_unprintable(as_text(each)) for key, each in items if not isinstance(each, list | dict)
    }
