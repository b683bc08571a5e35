"""Finds the units that a title or a note names."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from calc.quantities.numerals import to_ascii
from sessions.importing.numbers import is_number, is_unit, unit_kind
from sessions.importing.sheet import FileRow

_WORD = re.compile(
    r"(?<![A-Za-z0-9./°])(?:[A-Za-zμµ°℃℉][A-Za-zμ°/·^³²⁻¹]*(?:3(?:/h)?)?|[毫升千公斤克秒分钟立方米小时兆帕摄氏度每/]+)(?![A-Za-z0-9.])"
)
ANNOUNCES_UNITS = re.compile(r"(?i)单位(?![:\s]*[\u4e00-\u9fff]{5})|\bunits?\b|\bin\b|以.{1,12}(?:计|表示)")


@lru_cache(maxsize=4096)
def units_named(text: str) -> tuple[str, ...]:
    """The units that a title or a note names. One that follows a number is that number's own.

    >>> units_named("隔膜泵记录（质量单位：kg，时间单位为秒）"), units_named("Table A.2, at 150 mL/min")
    (('kg', '秒'), ())
    """
    plain, found = to_ascii(text), []
    for word in _WORD.finditer(plain):
        before, after = plain[: word.start()].rstrip(), plain[word.end() :]
        is_set_off = before.endswith(("(", "[", "/")) and after[:1] in ")]" and before[:-1].strip()
        is_clear = (
            "/" in word[0]
            or "Pa" in word[0]
            or (is_set_off and word[0] not in "CFKcf")
            or ANNOUNCES_UNITS.search(before)
        )
        if is_clear and not re.search(r"[0-9][)\]]?$", before) and unit_kind(word[0]):
            found.append(word[0])
    return tuple(found)


def units_in(rows: Iterable[FileRow]) -> Iterator[str]:
    for row in rows:
        cells = row.filled
        if len(cells) <= 4 and not any(map(is_number, cells)):
            is_alone = len(cells) == 1 and len(cells[0]) > 1 and is_unit(cells[0].strip("()（）"))
            yield from units_named(f"unit {cells[0]}" if is_alone else " ".join(cells))
