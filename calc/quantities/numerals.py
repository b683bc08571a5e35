"""Strict reading of numbers. Keys, pastes, forms and files all use it."""

import re
from decimal import Decimal

from calc.problem import Problem

LONGEST = 40  # characters in a number
LARGEST_EXPONENT = 30  # No reading comes near this, and floats are still far from overflow.

# Unicode's own normalisation (NFKC) cannot be used: it would turn "1²" into 12.
_TO_ASCII: dict[int, int | str] = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_TO_ASCII |= str.maketrans("。｡−\u3000\xa0", "..-  ")
_TO_ASCII |= dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"), "")  # These cannot be seen.
NUMBER = r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,4})?"
_NUMBER = re.compile(NUMBER)
_ZERO = Decimal(0)
# These stand between groups of digits, and never between two numbers. `str.split` would cut at most of them.
THIN_SPACES = "\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f"
GROUP_MARKS = f"{THIN_SPACES}\xa0'’＇"
_THOUSANDS = (
    rf"(?<![\d.。．])(?<!\d[{GROUP_MARKS}])\d{{1,3}}(?:[{GROUP_MARKS}]\d{{3}})+(?![{GROUP_MARKS}]?\d)"
)
_DECIMALS = rf"(?<=[.。．])(?:\d{{3}}[{THIN_SPACES}])+\d{{1,3}}(?![{THIN_SPACES}]?[\d.。．])"

_STOPWATCH = (
    r"(?P<m>[0-9]{1,3}):(?P<s>[0-5][0-9])(?:\.(?P<f>[0-9]{1,6}))?",
    r"(?P<h>[0-9]{1,2}):(?P<m>[0-5][0-9]):(?P<s>[0-5][0-9])\.(?P<f>[0-9]{1,6})",
    r"(?P<m>[0-9]{1,3})['′’‘](?P<s>[0-5]?[0-9])(?:[\"″”“]|'')(?P<f>[0-9]{1,3})?",
    r"(?P<m>[0-9]{1,3})['′’‘](?P<s>[0-5]?[0-9])\.(?P<f>[0-9]{1,6})(?:[\"″”“]|'')",
    r"(?P<m>[0-9]{1,3})(?:分|min)(?P<s>[0-5]?[0-9])(?:\.(?P<f>[0-9]{1,6}))?(?:秒|s)",
)


def to_ascii(text: str) -> str:
    """Full-width characters, the Chinese full stop and the true minus, as ASCII."""
    return text.translate(_TO_ASCII)


def join_thousands(text: str) -> str:
    """Remove the thin spaces, no-break spaces and apostrophes that group a number's digits in threes.

    >>> join_thousands("2\\u2009997.3 1'234'567 0.123\\u202f45")
    '2997.3 1234567 0.12345'
    """
    return re.sub(f"{_THOUSANDS}|{_DECIMALS}", lambda found: re.sub(r"\D", "", found[0]), text)


def split_numbers(text: str, separator: str = " +") -> list[str]:
    """Cut at a pattern in which " " stands for any space. A thin space between two digits never cuts."""
    plain = re.sub(rf"(?!(?<=\d)[{THIN_SPACES}]\d)\s", " ", to_ascii(join_thousands(text)))
    return [part for part in re.split(separator, plain) if part]


def parse_number(text: str) -> Decimal:
    """A number with the digits typed. A comma is refused: 1,234 has two meanings.

    >>> parse_number("１。５０")
    Decimal('1.50')
    """
    plain = to_ascii(text).strip()
    if len(plain) > LONGEST:
        raise Problem("value.too_long", longest=LONGEST)
    if not (_NUMBER.fullmatch(plain) or _NUMBER.fullmatch(plain := to_ascii(join_thousands(text)).strip())):
        raise Problem("value.comma" if re.search("[0-9],[0-9]", plain) else "value.not_number", text=text)
    return check_number(Decimal(plain))


def stopwatch_seconds(text: str) -> Decimal | None:
    """The seconds that a stopwatch's display stands for, or None if the text is not such a time.

    One colon divides minutes from seconds. With two, the seconds need their decimal point, because
    stopwatches show "2:30:06" both for hundredths and for hours.

    >>> [str(stopwatch_seconds(each)) for each in ("2:30.06", "2′30″06", "1:02:30.0", "2分30秒", "2:30:06")]
    ['150.06', '150.06', '3750.0', '150', 'None']
    """
    plain = re.sub(r"\s", "", to_ascii(text))
    match = next(filter(None, (re.fullmatch(pattern, plain) for pattern in _STOPWATCH)), None)
    if not match:
        return None
    parts = match.groupdict()
    hours, minutes, seconds = (int(parts.get(name) or 0) for name in "hms")
    whole = 3600 * hours + 60 * minutes + seconds
    return Decimal(f"{whole}.{parts['f']}" if parts["f"] else whole)


def check_number(number: Decimal) -> Decimal:
    """Return the number, or raise `Problem` if it is not finite, or is too long, too large or too small."""
    if not number.is_finite():
        raise Problem("value.not_number", text=str(number).lower())
    if len(str(number)) > LONGEST + 2:
        raise Problem("value.too_long", longest=LONGEST)
    if abs(number.adjusted()) > LARGEST_EXPONENT:
        raise Problem("value.magnitude", text=str(number))
    return number


def is_plain_positive(number: Decimal) -> bool:
    """A quick test that spares nearly every reading the slower `check_number`."""
    text = str(number)
    return len(text) < LARGEST_EXPONENT and "." in text and "E" not in text and number > _ZERO


def digits(number: Decimal) -> str:
    """A reading as it is shown: its own digits, and no exponent.

    >>> digits(Decimal("20.00")), digits(Decimal("5e-7"))
    ('20.00', '0.0000005')
    """
    return format(number, "f")
