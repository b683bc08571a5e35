"""Reads the number in a cell, which may have a decimal comma, grouped thousands or a unit."""

import re
from collections.abc import Collection, Iterable
from decimal import Decimal
from functools import cache, lru_cache
from typing import Literal, NamedTuple, NoReturn

from calc.problem import Problem
from calc.quantities.numerals import (
    GROUP_MARKS,
    LONGEST,
    check_number,
    parse_number,
    stopwatch_seconds,
    to_ascii,
)
from calc.quantities.units import COMMON_UNITS, common_unit_names, is_standardised, unit
from sessions.importing.sheet import DateCell, NumberCell, UncomputedCell, excerpt
from sessions.words import topic

DecimalMark = Literal[".", ",", ""]  # "" means that it is not known

_SPACING = re.compile(f"[ {GROUP_MARKS}]")
_DIGITS = rf"[+-]?[.,]?[0-9](?:[0-9.,]|{_SPACING.pattern}[0-9]{{3}})*(?:[eE][+-]?[0-9]+)?"
_NUMBER_AND_UNIT = re.compile(rf"({_DIGITS})\s*(.*)", re.S)
_AMBIGUOUS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")  # "1,234" may be 1.234 or 1234
_WELL_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}(?:_[0-9]{3})+(?:\.[0-9]*)?")
_WORKING_HOURS = re.compile(r"(?:0?[6-9]|[12][0-9]):[0-9]{2}(?::.*)?")  # "14:30" is no stopwatch's time.
_CLOCK = re.compile(r"(?:.*[ T])?[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?(?: ?[AP]M)?", re.I)
_OTHER_MARK: dict[DecimalMark, DecimalMark] = {".": ",", ",": "."}
# A laboratory's own procedure may have these. "V", "A" and "m" are more often symbols.
_OF_SIGNALS = ("mA", "mV", "Hz", "kHz", "Ω", "kΩ", "ohm", "mm", "count")


@cache
def _unit_spellings() -> frozenset[str]:
    listed = "|".join(topic("heading")["unit"]).split("|")
    labels = [each.label for each in COMMON_UNITS.values()]
    further = (*common_unit_names("mass_flow"), *_OF_SIGNALS)
    return frozenset(map(_normalise_unit, (*listed, *COMMON_UNITS, *labels, *further)))


def _normalise_unit(text: str) -> str:
    plain = to_ascii(text).lower().replace(" ", "").translate(str.maketrans("³²¹⁻µº˚", "321-μ°°", "^"))
    return re.sub(r"[·⋅*.](min|h|s|m)-(?:1|(3))$", r"/\1\2", plain)


@lru_cache(maxsize=4096)
def is_unit(text: str) -> bool:
    """Only everyday units count. Pint is slower, and it takes many ordinary words for units."""
    may_be_unit = 0 < len(text) < 20 and not text[0].isdigit()
    return may_be_unit and (_normalise_unit(text) in _unit_spellings() or is_standardised_unit(text))


@lru_cache(maxsize=1024)
def is_standardised_unit(text: str) -> bool:
    return text.lstrip()[:1] in "sSnNｓＳｎＮ" and is_standardised(text)


@lru_cache(maxsize=1024)
def unit_kind(text: str) -> str:
    """The kind of quantity that an everyday unit measures, or "" for any other text."""
    if is_standardised(text):
        return "flow"
    try:
        return unit(text).kind if is_unit(text) else ""
    except Problem as problem:  # "mPa" counts as a pressure here, and is questioned later.
        return unit(str(problem.params["likely"])).kind if "likely" in problem.params else ""


def split_number(cell: str) -> tuple[str, str] | None:
    """The digits and the unit, if the cell is a number."""
    return None if len(cell) > 2 * LONGEST or type(cell) is DateCell else _split_text(cell)


@lru_cache(maxsize=16384)
def _split_text(cell: str) -> tuple[str, str] | None:
    plain = str(cell) if cell.isascii() else to_ascii(cell)
    if found := _NUMBER_AND_UNIT.fullmatch(plain):
        if not found[2] or is_unit(found[2]):
            return found[1], found[2]
        if not _WORKING_HOURS.fullmatch(plain) and (seconds := stopwatch_seconds(plain.replace(",", "."))):
            return str(seconds), "s"
    return None


def is_number(cell: str) -> bool:
    return type(cell) is NumberCell or split_number(cell) is not None


def rough_value(cell: str) -> float:
    """A cell's number while the decimal mark is not known yet. It is 0 if there is none."""
    try:
        return float((split_number(cell) or "0")[0].replace(",", "."))
    except ValueError:
        return 0


def any_number(cells: Iterable[str]) -> bool:
    return any(map(is_number, filter(None, cells)))


def is_time_of_day(cell: str) -> bool:
    return isinstance(cell, DateCell) or (len(cell) < LONGEST and bool(_CLOCK.fullmatch(cell)))


def _proven_mark(digits: str) -> DecimalMark:
    last: DecimalMark = "." if digits.rfind(".") > digits.rfind(",") else ","
    if last not in digits or _AMBIGUOUS.fullmatch(digits):
        return ""
    return last if digits.count(last) == 1 else _OTHER_MARK[last]


def _typed_digits(cells: Iterable[str]) -> list[str]:
    typed = [cell for cell in cells if type(cell) is not NumberCell and cell]
    return [found[0] for found in map(split_number, typed) if found]


def proven_marks(cells: Iterable[str]) -> set[DecimalMark]:
    return {mark for mark in map(_proven_mark, _typed_digits(cells)) if mark}


class NumberNotation(NamedTuple):
    """How one column writes its numbers."""

    mark: DecimalMark
    from_user: bool = False  # The user gave the mark, so no cell may differ.
    mostly_three_decimals: bool = False  # Then a single "1,234" may be a mistyped 1.234.

    def read(self, cell: str) -> tuple[Decimal, str]:
        """The number, and the unit if the cell has one."""
        digits, unit_text = split_number(cell) or _refuse(cell)
        if isinstance(cell, NumberCell):
            return check_number(Decimal(digits)), unit_text
        may_be_mistyped = self.mostly_three_decimals and self.assumes_thousands(cell)
        if _AMBIGUOUS.fullmatch(digits) and (not self.mark or may_be_mistyped):
            small, large = digits.replace(",", "."), digits[:-4] + digits[-3:]
            raise Problem("importing.separator", text=cell, small=small, large=large)
        mark = (self.mark if self.from_user else _proven_mark(digits) or self.mark) or "."
        plain = _SPACING.sub("_", digits).replace(_OTHER_MARK[mark], "_").replace(mark, ".")
        if "_" in plain and not _WELL_GROUPED.fullmatch(plain):
            _refuse(cell)
        return parse_number(plain.replace("_", "")), unit_text

    def assumes_thousands(self, cell: str) -> bool:
        """Whether a cell such as "1,234" is read as 1234 only because of the other cells."""
        if isinstance(cell, NumberCell):
            return False
        ambiguous = filter(_AMBIGUOUS.fullmatch, _typed_digits([cell]))
        return not self.from_user and any(self.mark not in digits for digits in ambiguous)


def _refuse(cell: str) -> NoReturn:
    if isinstance(cell, UncomputedCell):
        raise Problem("importing.uncomputed")
    raise Problem("importing.dated" if isinstance(cell, DateCell) else "value.not_number", text=excerpt(cell))


def detect_notation(
    cells: Collection[str], marks_in_file: set[DecimalMark], separator: str, users_mark: DecimalMark
) -> NumberNotation:
    """The user decides first, then the column's own cells, then the rest of the file."""
    if users_mark:
        return NumberNotation(users_mark, from_user=True)
    typed = _typed_digits(cells)
    marks = proven_marks(cells) or marks_in_file
    if not marks and separator != ";" and not any("," in digits for digits in typed):
        marks = {"."}  # Only a semicolon suggests a country where a point groups thousands.
    mark: DecimalMark = next(iter(marks)) if len(marks) == 1 else ""
    three_decimals = sum(digits[-4:-3] == mark for digits in typed)
    return NumberNotation(mark, mostly_three_decimals=2 * three_decimals >= len(typed))
