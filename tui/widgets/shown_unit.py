"""A number that is typed without a unit takes the unit that its field shows."""

import re

from calc.quantities.numerals import NUMBER, to_ascii

_NUMBERS = rf"±?\s*[(\[]?\s*(?>{NUMBER})(?:\s*(?:\.\.?|~|〜|-|–|—|…|to|至|到)\s*(?>{NUMBER}))?\s*[)\]]?"


def unit_in(shown: str) -> str:
    """The unit of a quantity or a range. A sum has no single one.

    >>> [unit_in(each) for each in ("200 kPa", "(0～25) MPa", "0..25 L/min", "0.05 %FS", "1 % + 2 Pa", "15")]
    ['kPa', 'MPa', 'L/min', '%FS', '', '']
    """
    match = re.fullmatch(rf"(?>{_NUMBERS})\s*((?:1/|[%°℃‰]|[^\W0-9])[^+;~]*)", to_ascii(shown).strip())
    return match[1] if match else ""


def with_unit(typed: str, unit: str) -> str:
    """
    >>> with_unit("0-600", "kPa"), with_unit("0.2 MPa", "kPa"), with_unit("n/a", "kPa")
    ('0-600 kPa', '0.2 MPa', 'n/a')
    """
    return f"{typed} {unit}" if unit and re.fullmatch(_NUMBERS, to_ascii(typed)) else typed
