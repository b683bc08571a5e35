"""Make table cells from texts and numbers."""

import re
from collections.abc import Iterable
from decimal import Decimal

from calc.quantities.numerals import digits
from calc.quantities.quantity import Figure, Quantity
from sessions.documents.model import DocCell, DocCellStyle, DocRow, DocTable, DocText
from sessions.documents.model.sizes import text_width

NO_VALUE = DocCell(("/",))  # on a paper form, a box that has no value is struck out
DocField = tuple[DocText, DocCell]  # a label and its value

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")

_FIELDS_IN_ROW = 3
_WIDEST_VALUES = (10.5, 30)  # ems, in the room of one field and of two; a longer value takes a whole row
_LABEL_SHARE, _WIDE_LABEL_SHARE = 0.155, 0.205  # of the page's width


def escape_unprintable(text: str) -> str:
    r"""XML cannot hold a control character, so its code is shown instead.

    >>> escape_unprintable("a\x07\r\nb")
    'a\\x07\nb'
    """
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], re.sub("\r\n?", "\n", text))


def unique_lines(*values: object) -> DocText:
    """Make a line of each value, leaving out repeated and empty ones."""
    return tuple(dict.fromkeys(escape_unprintable(str(value)) for value in values if value not in (None, "")))


def text_cell(value: object, style: DocCellStyle = "text") -> DocCell:
    return DocCell(unique_lines(value), style)


def number_cell(value: Decimal | int) -> DocCell:
    return DocCell((digits(Decimal(value)),), "number")


def figure_cell(figure: Figure | None) -> DocCell:
    """The cell has no unit, because the column's heading gives it."""
    return DocCell((figure.text,), "number") if figure else NO_VALUE


def cell_with_unit(value: Figure | Quantity) -> DocCell:
    number = value.text if isinstance(value, Figure) else digits(value.value)
    return DocCell((number,), "number", value.unit.label)


def parsed_cell(text: str) -> DocCell:
    """Split a text such as "0.12 mL", so that a spreadsheet can store its number as a number."""
    number, _, unit = text.partition(" ")
    if re.fullmatch(r"-?[0-9.]+", number):
        return DocCell((number,), "number", unit)
    return DocCell((text,)) if text else NO_VALUE


def with_room_to_write(field: DocField) -> DocField:
    """An address that is left to be written by hand needs the room of two fields."""
    label, value = field
    return field if value.lines else (label, value._replace(column_span=2))


def field_table(fields: Iterable[DocField], wide_labels: bool = False) -> DocTable:
    """Lay out labels and their values, three in a row. A short field may fill a gap in the row above."""
    rows: list[list[tuple[DocField, int]]] = []  # each field, with the number of places that it takes
    for field in fields:
        places = _places_needed(*field, wide_labels)
        with_room = [row for row in rows[-2:] if sum(n for _, n in row) + places <= _FIELDS_IN_ROW]
        if with_room:
            with_room[0].append((field, places))
        else:
            rows.append([(field, places)])
    label_share = _WIDE_LABEL_SHARE if wide_labels else _LABEL_SHARE
    shares = (label_share, 1 / _FIELDS_IN_ROW - label_share) * _FIELDS_IN_ROW
    return DocTable((), tuple(map(field_row, rows)), shares)


def long_field_table(fields: Iterable[DocField]) -> DocTable:
    """Each field has a row to itself."""
    rows = tuple((DocCell(label, "label"), value) for label, value in fields)
    return DocTable((), rows, (0.24, 0.76))


def _places_needed(label: DocText, value: DocCell, wide_labels: bool) -> int:
    """Beside a label in two languages, a value in one has two lines to fill."""
    width = max(map(text_width, value.lines_with_unit), default=0) + (2.5 if wide_labels else 0)
    if len(label) > len(value.lines) > 0:
        width /= 1.8
    return max(value.column_span, 1 + sum(width > widest for widest in _WIDEST_VALUES))


def field_row(fields: list[tuple[DocField, int]]) -> DocRow:
    """Each field comes with the number of places that it takes. The last one fills the rest of the row."""
    cells: list[DocCell] = []
    for (label, value), places in fields:
        cells += [DocCell(label, "label"), value._replace(column_span=2 * places - 1)]
    others = sum(cell.column_span for cell in cells[:-1])
    return (*cells[:-1], cells[-1]._replace(column_span=2 * _FIELDS_IN_ROW - others))
