"""Stage 1: turns what any workbook stores into the cells that a person sees."""

import datetime
import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import Literal, NamedTuple

from calc.problem import Problem
from sessions.importing.numbers import is_number, is_unit
from sessions.importing.sheet import (
    MOST_CELLS,
    MOST_COLUMNS,
    DateCell,
    FileRow,
    FileSheet,
    NumberCell,
    SheetCell,
    clean_cell,
    collect_rows,
)

_MOST_TYPED_DIGITS = 12  # A number with more significant digits comes from arithmetic.
_SURE_DIGITS = 10  # A difference of two large floats has noise beyond these.
_ENOUGH_DIGITS = 6  # Rounding to these changes no result.
_LARGEST = 1e30
_SECONDS_A_DAY = 86_400
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|([^\x00-\x7f])')
_ELAPSED = re.compile(r"\[(h+|m+|s+)\]", re.I)
_REFERENCE = re.compile(r"(?<![A-Za-z!])\$?([A-Z]{1,3})\$?([0-9]{1,7})(?![0-9(])")
_SUMMARY = re.compile(r"(?i)\b(?:AVERAGE|SUM|SUBTOTAL|STDEV|MEDIAN|MAX|MIN|TRIMMEAN)[\w.]*\(|\+.*\)/[0-9]+\b")
# The formats that a workbook names by number. Only dates, times and digits matter here.
_BUILT_IN = {1: "0", 2: "0.00", 3: "0", 4: "0.00", 9: "0%", 10: "0.00%", 39: "0.00", 40: "0.00"}
_BUILT_IN |= dict.fromkeys((*range(14, 18), 22, *range(27, 32), 36, *range(50, 55), 57, 58), "yyyy-mm-dd")
_BUILT_IN |= dict.fromkeys((18, 19, 20, 32, 34, 35, 55, 56), "h:mm")
_BUILT_IN |= {21: "h:mm:ss", 33: "h:mm:ss", 45: "mm:ss", 46: "[h]:mm:ss", 47: "mm:ss.0"}

Merge = tuple[int, int, int, int]  # the top line, the left column, the height and the width


class NumberFormat(NamedTuple):
    kind: Literal["number", "date", "stopwatch", "pattern"] = "number"
    places: int | None = None
    unit: str = ""
    power: int = 0  # The number that is shown is the stored one times ten to this.
    least_digits: int = 0  # "0000" keeps the zeros of a serial number.


_GENERAL = NumberFormat()


def built_in_format(number: int) -> str:
    return _BUILT_IN.get(number, "")


@lru_cache(maxsize=1024)
def parse_format(code: str) -> NumberFormat:
    """
    >>> parse_format('0.0"L/h"').unit, parse_format("[m]:ss.00").kind
    ('L/h', 'stopwatch')
    """
    code = _ELAPSED.sub(r"\1", re.sub(r"(?i)general|G/通用格式", "@", code)).partition(";")[0]
    bare = _LITERAL.sub("", code).lower()
    decimals = re.search(r"\.([0#?]+)", bare)
    places = decimals[1].count("0") if decimals else 0
    if re.search("[ymdhs]", bare) and not re.search(r"[0#@]", re.sub(r"s\.0+", "", bare)):
        return NumberFormat("stopwatch" if "s" in bare and not re.search("[yd]", bare) else "date", places)
    if re.search(r"[0#]['′:分]+[0#]", re.sub(r'["\\]', "", code)):
        return NumberFormat("pattern")  # It shows 108.02 as 1′08.02.
    shown = _LITERAL.sub(lambda found: "".join(filter(None, found.groups())), code)
    unit = re.sub(r"^[^0#@]*[0#@?,.]+", "", shown).strip(" ()（）")
    power = 2 * bare.count("%") - 3 * len(re.findall(r",(?=,*(?:[^0#?,]|$))", bare))
    has_places = "0" in bare and "e+" not in bare and not (decimals and decimals[1].strip("0"))
    least_digits = len(bare) if not bare.strip("0") else 0
    return NumberFormat("number", places if has_places else None, unit * is_unit(unit), power, least_digits)


def number_cell(value: float, style: NumberFormat, is_formula: bool, from_1904: bool = False) -> SheetCell:
    """The format restores the zeros that a float drops. It never rounds away a digit that counts."""
    if not abs(value) < _LARGEST:
        return SheetCell(value)
    if style.kind == "pattern":
        return DateCell(f"{value:.15g}")
    if style.kind == "stopwatch" and 0 <= value < 1 / 24:
        value, style = round(value * _SECONDS_A_DAY, 3), style._replace(unit="s")
    elif style.kind != "number":
        return _date_cell(value, from_1904)
    cell = NumberCell(_digits(value, style, is_formula) + (f" {style.unit}" if style.unit else ""))
    cell.places = style.places
    return cell


def _digits(value: float, style: NumberFormat, is_formula: bool) -> str:
    text = f"{value:.15g}"
    if style == _GENERAL and len(text) <= _MOST_TYPED_DIGITS and "e" not in text:
        return text  # Most cells are so.
    number = Decimal(text)
    if number.adjusted() < -30:
        return str(number)
    is_computed = len(number.as_tuple().digits) > _MOST_TYPED_DIGITS and value % 1
    if is_computed:
        number = Decimal(f"{value:.{_SURE_DIGITS}g}")
    number = number.scaleb(style.power)
    if style.places and number.adjusted() < 15:
        shown = Decimal(f"{number:.{style.places}f}")
        is_endless = is_computed and len(number.as_tuple().digits) >= _SURE_DIGITS - 1
        is_enough = is_endless and not is_formula and len(shown.as_tuple().digits) >= _ENOUGH_DIGITS
        number = shown if shown == number or is_enough else number
    return f"{number:f}".zfill(style.least_digits)


def _date_cell(days: float, from_1904: bool) -> DateCell:
    start = datetime.datetime(1904, 1, 1) if from_1904 else datetime.datetime(1899, 12, 30)
    try:
        moment = start + datetime.timedelta(seconds=round(days * _SECONDS_A_DAY))
    except (OverflowError, ValueError):
        return DateCell(days)
    return DateCell(str(moment.time() if 0 <= days < 1 else moment).removesuffix(" 00:00:00"))


def text_cell(parts: Sequence[tuple[str, bool]]) -> SheetCell:
    """Each part of the text comes with whether it is struck through."""
    standing = clean_cell("".join([text for text, is_struck in parts if not is_struck]))
    struck = clean_cell("".join([text for text, is_struck in parts if is_struck]))
    cell = SheetCell(standing or struck)
    if struck:
        cell.is_struck, cell.was = not standing, struck if standing else ""
    return cell


def column_index(letters: str) -> int:
    index = 0
    for letter in letters:
        index = 26 * index + ord(letter) - 64
    return index - 1


def note_formula(cell: SheetCell, formula: str, line: int, index: int) -> None:
    """Note whether a formula, as written for a place, sums up several cells of its own column or row."""
    cell.is_formula = True
    if _SUMMARY.search(formula):
        cells = {(int(number), column_index(letters)) for letters, number in _REFERENCE.findall(formula)}
        lines, columns = {number for number, _ in cells}, {column for _, column in cells}
        if len(cells) > 1:
            cell.summarises = "column" if columns == {index} else "row" if lines == {line} else ""
        cell.is_mean = bool(re.fullmatch(r"(?i)=?(?:ROUND\()?AVERAGE\([^()]*\)(?:,[0-9.]+\))?", formula))


def build_sheet(name: str, cells: dict[tuple[int, int], SheetCell], merges: Iterable[Merge]) -> FileSheet:
    """`cells` are those that are not empty, by line and column."""
    lines = {line for line, _ in cells}
    covered = 0
    for top, left, height, width in merges:
        if cell := cells.get((top, left)):
            cell.height, cell.width = height, min(width, MOST_COLUMNS)
            if (covered := covered + min(height, len(lines))) > MOST_CELLS:
                raise Problem("importing.too_many_cells", most=MOST_CELLS)
            if height > 1 and is_number(cell):  # It belongs to each of its rows.
                below = range(top + 1, top + height) if height < len(lines) else lines
                copy = cell.copy()
                cells |= {(line, left): copy for line in below if line in lines and top < line < top + height}
    return FileSheet(name, collect_rows(_rows(cells)))


def _rows(cells: dict[tuple[int, int], SheetCell]) -> Iterator[FileRow]:
    line, row, count = 0, list[str](), 0
    for (at, index), cell in sorted(cells.items()):
        if at != line:
            yield FileRow(line, row)
            if (count := count + len(row)) > MOST_CELLS:
                raise Problem("importing.too_many_cells", most=MOST_CELLS)
            line, row = at, []
        row += [""] * (min(index, MOST_COLUMNS) - len(row))
        row.append(cell)
    yield FileRow(line, row)
