"""Numbers, quantities, ranges, classes and dates, as people write them in files and forms."""

import datetime
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import Any, Literal

from calc.model.standard import Accuracy, AccuracyKind, AccuracyPart
from calc.problem import Problem, Word
from calc.quantities.numerals import NUMBER, check_number, digits, parse_number, to_ascii
from calc.quantities.quantity import Quantity, Span
from calc.quantities.rounding import exponent
from calc.quantities.units import ONE, QuantityKind, Unit, common_unit_names, convert, unit

MAX_LENGTH = 120  # characters in a quantity or a range
ACCURACY_FORMS: tuple[AccuracyKind, ...] = ("mpe", "U", "u")  # the keys that can state an accuracy

_QUANTITY = re.compile(rf"({NUMBER})\s*(.*)", re.S)
_RANGE_END = r"[+-]?[0-9]+(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?"  # This refuses "0...5".
_SPAN = re.compile(
    rf"[(\[]?\s*({_RANGE_END})\s*([^\s0-9.,~-].*?)??\s*(?:\.\.|~|〜|-|–|—|…|to|至|到)\s*({_RANGE_END})\s*[)\]]?\s*(.*)"
)
_OF_SPAN = r"(?i)%\s*[×x*·]?\s*\(?(?:of )?(?:F\.?\s*S\.?|span|full scale|range|满?量程|满度)\)?$"
_OF_READING = r"(?i)%\s*[×x*·]?\s*\(?(?:of )?(?:RDG?\.?|reading|o\.r\.|读数|示值|测量值)\)?$"
_PLUS = r"\+/-|±|(?<![0-9.][eE])\+"  # Data sheets join the parts of an accuracy with any of these.
_MOST_PARTS = 3
_LARGEST_CLASS = 50
_DATE = (
    r"([0-9]{4})\s*[-/.年]\s*([0-9]{1,2})\s*[-/.月]\s*([0-9]{1,2})\s*[日号]?|([0-9]{4})([0-9]{2})([0-9]{2})"
)


def as_text(value: object) -> str:
    """A stored value as text, whatever type it was written in."""
    if type(value) is str:
        return value
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else str(value)


def fold(text: str) -> str:
    """The text without case, full-width forms or outer spaces, for comparing what people type."""
    return (text if text.isascii() else to_ascii(text)).strip().casefold()


def to_stored(number: Decimal) -> Decimal | int:
    """A number as the file holds it: 100 stays an integer, and 100.0 stays 100.0."""
    return int(number) if exponent(number) == 0 else number


def number(value: object) -> Decimal:
    if type(value) is Decimal or type(value) is int:
        return check_number(Decimal(value))
    if isinstance(value, str):
        return parse_number(value)
    raise Problem("value.not_number", text=as_text(value)[:60])


def _checked_text(value: object) -> str:
    text = as_text(value)
    text = (text if text.isascii() else to_ascii(text)).strip()
    if len(text) > MAX_LENGTH:
        raise Problem("value.too_long", longest=MAX_LENGTH)
    if "," in text and re.search("[0-9],[0-9]", text):
        raise Problem("value.comma", text=as_text(value))
    return text


def unit_named(value: object, kind: QuantityKind | None) -> Unit:
    return unit(as_text(value).strip(), kind)


def quantity(
    value: object, kind: QuantityKind | Literal["number"] | None, assumed: Unit | None = None
) -> Quantity:
    """A number with its unit. Pass an `assumed` unit only where the user can see that unit.

    >>> print(quantity("19.0℃", "temperature"))
    19.0 °C
    """
    return _quantity(_checked_text(value), kind, assumed)


@lru_cache(maxsize=1024)
def _quantity(text: str, kind: QuantityKind | Literal["number"] | None, assumed: Unit | None) -> Quantity:
    if kind == "number":
        return Quantity(parse_number(text), ONE)
    match = _QUANTITY.fullmatch(text)
    example = common_unit_names(kind or "pressure")[0]
    if not match or re.match(r"[.0-9](?!/)", match[2]):
        raise Problem("value.not_quantity", text=text, example=example)
    if match[2]:
        return Quantity(parse_number(match[1]), unit(match[2], kind))
    if assumed is None:
        raise Problem("value.no_unit", text=text, example=example)
    return Quantity(parse_number(match[1]), assumed)


def quantity_text(value: Quantity) -> str:
    return f"{digits(value.value)} {value.unit.name}".rstrip()


def span(value: object, kind: QuantityKind | None, assumed: Unit | None = None) -> Span:
    """
    >>> print(span("(10～100) ml/min", "flow"), span("20mL/min-20L/min", "flow"))
    (10~100) mL/min (20~20000) mL/min
    """
    return _span(_checked_text(value), kind, assumed)


@lru_cache(maxsize=1024)
def _span(text: str, kind: QuantityKind | None, assumed: Unit | None) -> Span:
    match = _SPAN.fullmatch(text)
    high_unit = assumed
    if match and match[4]:
        high_unit = unit(match[4].rstrip(")]") if text[0] in "([" else match[4], kind)
    if not match or high_unit is None:
        raise Problem("value.not_range", text=text, example=common_unit_names(kind or "flow")[0])
    low_unit = unit(match[2], high_unit.kind) if match[2] else high_unit
    low, high = parse_number(match[1]), convert(parse_number(match[3]), high_unit, low_unit)
    if low >= high:
        raise Problem("value.range_order", text=text)
    return Span(low, high, low_unit)


def span_text(value: Span) -> str:
    return f"{digits(value.low)}..{digits(value.high)} {value.unit.name}"


def accuracy(entry: Mapping[str, Any], kind: QuantityKind | None) -> Accuracy | None:
    """Read `mpe`, or `U` with `k`, or `u`. None if the entry has none of them."""
    forms = [form for form in ACCURACY_FORMS if entry.get(form, "") != ""]
    if not forms:
        return None
    if len(forms) > 1:
        raise Problem("file.two_accuracies", keys=forms)
    parts = _accuracy_parts(_checked_text(entry[forms[0]]), kind)
    if forms[0] != "U":
        return Accuracy(forms[0], parts)
    if "k" not in entry:
        raise Problem("file.no_k")
    k = number(entry["k"])
    if not 1 <= k <= 15:
        raise Problem("file.bad_k", k=k)
    return Accuracy("U", parts, k)


def stated_size(value: object, kind: QuantityKind | None) -> Accuracy:
    """An MPE or a CMC, which is written as an accuracy is.

    >>> stated_size("±(0.4%读数＋0.2%F.S.)", "flow").size_text
    '(0.4 % + 0.2 %FS)'
    """
    stated = Accuracy("mpe", _accuracy_parts(_checked_text(value), kind))
    if stated.is_zero:
        raise Problem("value.not_positive", text=as_text(value))
    return stated


@lru_cache(maxsize=1024)
def _accuracy_parts(text: str, kind: QuantityKind | None) -> tuple[AccuracyPart, ...]:
    inner = re.sub(rf"^(?:{_PLUS})\s*", "", text)
    if inner[:1] + inner[-1:] in ("()", "[]"):
        inner = inner[1:-1]
    texts = [part.strip() for part in re.split(_PLUS, inner)]
    if len(texts) > _MOST_PARTS or (len(texts) > 1 and not all(texts)):
        raise Problem("file.accuracy_sum", text=text, most=_MOST_PARTS)
    return tuple(_accuracy_part(part, kind) for part in texts)


def _accuracy_part(text: str, kind: QuantityKind | None) -> AccuracyPart:
    """A plain percentage is of the reading. On a hygrometer it is so many points of humidity."""
    text, of_span = re.subn(_OF_SPAN, "%", text)
    text, of_reading = re.subn(_OF_READING, "%", text)
    if kind != "ratio" and re.fullmatch(NUMBER, text):
        raise Problem("file.accuracy_unit", text=text, example=common_unit_names(kind or "pressure")[0])
    if re.fullmatch(rf"(?i){NUMBER}\s*(?:digits?|dgts?|d|counts?|lsd|个?字)", text):
        raise Problem("file.accuracy_digits", text=text)
    size = quantity(text, "ratio" if "%" in text else kind)
    if size.value < 0:
        raise Problem("value.negative", text=text)
    if of_span:
        return AccuracyPart(size, "span")
    is_of_reading = of_reading or (size.unit.kind == "ratio" and kind != "ratio")
    return AccuracyPart(size, "reading" if is_of_reading else "")


def accuracy_class(value: object, known: Sequence[str]) -> Decimal:
    """A known class gets its usual digits. A class that the specification does not list is taken as typed.

    >>> accuracy_class("1级", ("0.5", "1.0")), accuracy_class(1.6, ("2.5",))
    (Decimal('1.0'), Decimal('1.6'))
    """
    if isinstance(value, str) and value in known:
        return Decimal(value)
    text = re.sub(r"(?i)^class|级$", "", _checked_text(value)).strip()
    if not re.fullmatch(NUMBER, text) or not 0 < parse_number(text) <= _LARGEST_CLASS:
        raise Problem("file.class", text=as_text(value), known=sorted(known), most=_LARGEST_CLASS)
    return next((Decimal(name) for name in known if Decimal(name) == Decimal(text)), Decimal(text))


def date(value: object) -> datetime.date:
    """The year must come first, because 06/07/2026 can mean two different days.

    >>> date("2026年6月15日")
    datetime.date(2026, 6, 15)
    """
    if isinstance(value, datetime.date):
        return datetime.date(value.year, value.month, value.day)
    match = re.fullmatch(_DATE, _checked_text(value))
    try:
        return datetime.date(*(int(part) for part in (match.groups() if match else ()) if part))
    except (TypeError, ValueError):
        raise Problem("value.not_date", text=as_text(value)) from None


def true_or_false(value: object) -> bool:
    if not isinstance(value, bool):
        raise Problem("file.true_or_false", text=as_text(value)[:MAX_LENGTH])
    return value


def count(value: object, least: int = 1, most: int = 1000) -> int:
    parsed = number(value)
    if parsed != int(parsed) or not least <= parsed <= most:
        raise Problem("value.not_count", text=as_text(value), least=least, most=most)
    return int(parsed)


def choice(value: object, known: Sequence[str], what: str) -> str:
    """One of `known`. `what` is the catalogue key that names the choice in an error."""
    text = fold(as_text(value)).replace("_", "-")
    if text not in known:
        raise Problem("file.choice", text=as_text(value)[:MAX_LENGTH], what=Word(what), known=list(known))
    return text
