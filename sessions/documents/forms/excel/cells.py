"""Write a filled cell: as a number, as a date, or as text. Text is never a formula."""

import datetime
import re
from collections.abc import Sequence
from copy import deepcopy
from decimal import Decimal

from lxml import etree

from calc.problem import Problem
from sessions.documents.formats.excel_cells import literal
from sessions.documents.forms.excel.markup import S
from sessions.documents.forms.excel.sheet import Run
from sessions.documents.forms.excel.styles import Styles
from sessions.documents.forms.fields.values import Day, Digits, Number, Picture
from sessions.documents.forms.package import Element

# While a sheet is filled, these control characters stand around what is not plain text.
_NUMBER, _DATE, _PICTURE, _END = "\x04", "\x05", "\x06", "\x07"
_PICTURES = re.compile(f"{_PICTURE}(\\d+){_END}")
_ALONE = re.compile(f"([{_NUMBER}{_DATE}])(-?[0-9][0-9.-]*){_END}")
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_MOST_DIGITS, _LONGEST_TEXT = 15, 32767  # that a cell holds
_FIRST_SURE_DAY = datetime.date(1904, 1, 2)


def plain_text(runs: Sequence[Run]) -> str:
    return _unmarked("".join(run.text for run in runs))


def _unmarked(text: str) -> str:
    return re.sub(f"[{_NUMBER}{_DATE}{_END}]", "", _PICTURES.sub("", text))


class CellWriter:
    def __init__(self, styles: Styles, counts_from_1904: bool) -> None:
        self._styles = styles
        self._day_zero = datetime.date(1904, 1, 1) if counts_from_1904 else datetime.date(1899, 12, 30)
        self._pictures: list[Picture] = []

    def mark(self, value: str | Number | Picture) -> str:
        """This is the sandbox's `Writer`."""
        if isinstance(value, Picture):
            self._pictures.append(value)
            return f"{_PICTURE}{len(self._pictures) - 1}{_END}"
        if isinstance(value, Number | Digits):
            return f"{_NUMBER}{value!s}{_END}"
        return f"{_DATE}{value}{_END}" if isinstance(value, Day) and value.date else literal(value)

    def pictures_in(self, runs: Sequence[Run]) -> list[Picture]:
        return [self._pictures[int(n)] for run in runs for n in _PICTURES.findall(run.text)]

    def write(self, cell: Element, runs: Sequence[Run]) -> None:
        del cell[:]
        cell.attrib.pop("t", None)
        alone = _ALONE.fullmatch("".join(run.text for run in runs).strip())
        if alone and (number := self._as_number(cell, alone[1], alone[2])):
            etree.SubElement(cell, f"{S}v").text = number
        elif text := plain_text(runs):
            if len(text) > _LONGEST_TEXT:
                raise Problem("forms.long_cell", most=_LONGEST_TEXT)
            _write_text(cell, runs)

    def _as_number(self, cell: Element, kind: str, text: str) -> str:
        """A date becomes a number only in a cell that shows it as a date. "" leaves it as text."""
        if kind == _DATE:
            date = datetime.date.fromisoformat(text)
            is_date = self._styles.shows_date(cell) and date >= _FIRST_SURE_DAY
            return str((date - self._day_zero).days) if is_date else ""
        if len(Decimal(text).as_tuple().digits) > _MOST_DIGITS:
            return ""
        self._styles.show_decimals(cell, len(text.partition(".")[2]))
        return text


def _write_text(cell: Element, runs: Sequence[Run]) -> None:
    cell.set("t", "inlineStr")
    string = etree.SubElement(cell, f"{S}is")
    if all(run.font is None for run in runs):
        etree.SubElement(string, f"{S}t", {_SPACE: "preserve"}).text = plain_text(runs)
        return
    for run in runs:
        if text := _unmarked(run.text):
            element = etree.SubElement(string, f"{S}r")
            if run.font is not None:
                element.append(deepcopy(run.font))
            etree.SubElement(element, f"{S}t", {_SPACE: "preserve"}).text = text
