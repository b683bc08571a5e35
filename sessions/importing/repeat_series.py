"""Stage 4: finds a dial's series of repeated readings, which stands apart from its table."""

import re
from collections.abc import Sequence

from calc.model.calibration import Table
from calc.problem import Problem
from calc.quantities.numerals import NUMBER, parse_number
from calc.quantities.units import convert, unit
from sessions.file.keys import Tree
from sessions.file.values import to_stored
from sessions.importing.named_units import units_named
from sessions.importing.numbers import is_number, rough_value, split_number, unit_kind
from sessions.importing.sheet import FileRow, FileSheet
from sessions.importing.vocabulary import contains_any, normalise, spellings
from sessions.text.names import table_title
from sessions.words import LANGUAGES

_SERIES = re.compile(rf"({NUMBER}(?:, {NUMBER})+) \((.+)\)")
_POINT = re.compile(rf"({NUMBER})\s*([A-Za-z][A-Za-z/]*)")
_LONGEST_SERIES = 5000  # characters
_LEAST_READINGS = 6


def is_series_row(row: FileRow) -> bool:
    """A label such as "重复性测量（15 MPa）", and then a cell for each reading."""
    label, *cells = row.filled
    if len(cells) < _LEAST_READINGS or not contains_any(label, spellings("series")):
        return False
    sizes = [rough_value(cell) for cell in cells]
    return 0 < max(sizes) < 2 * min(sizes) and bool(_POINT.search(label) or units_named(label))


def read_repeat_series(sheets: Sequence[FileSheet], table: Table, is_only_one: bool) -> Tree | None:
    """The series as a session stores it. Unless the table `is_only_one` of its kind, a title must name it."""
    table_titles = [normalise(table_title(table, lang)) for lang in LANGUAGES]
    title = ""
    for row in (row for sheet in sheets for row in sheet.rows):
        label, *cells = row.filled
        title = title if cells else label
        if cells and contains_any(label, spellings("series")):
            readings, unit_text = _series_in(row)
            is_its_own = contains_any(title + label, table_titles) or (is_only_one and len(cells) > 1)
            if readings and is_its_own and unit_kind(unit_text) == table.form.nominal.kind:
                try:
                    return _convert_series(label, readings, unit_text, table)
                except Problem as problem:
                    raise problem.at(line=row.line) from None
    return None


def _series_in(row: FileRow) -> tuple[list[str], str]:
    """Our own record prints the series in one cell."""
    label, *cells = row.filled
    if found := _SERIES.fullmatch(cells[0][:_LONGEST_SERIES]):
        return found[1].split(", "), found[2]
    if not is_series_row(row):
        return [], ""
    point = _POINT.search(label)
    readings = [found[0] for found in map(split_number, filter(is_number, cells)) if found]
    return readings, point[2] if point else units_named(label)[0]


def _convert_series(label: str, readings: list[str], unit_text: str, table: Table) -> Tree:
    dial_unit = table.units[next(column.key for column in table.columns if column.required)]
    file_unit = unit(unit_text, dial_unit.kind)
    series = {"readings": [to_stored(convert(parse_number(text), file_unit, dial_unit)) for text in readings]}
    if point := _POINT.search(label):
        return {"at": to_stored(convert(parse_number(point[1]), file_unit, table.units["nominal"])), **series}
    return series
