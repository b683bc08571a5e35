"""Stage 4: what a form states once for many cells: a unit in a title or a note, a density above the table."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from calc.problem import Problem
from calc.quantities.units import unit
from sessions.file import values
from sessions.importing.field_cells import is_data_row
from sessions.importing.file_points import FileNumber
from sessions.importing.file_table import FileTable
from sessions.importing.match_headings import FileColumn
from sessions.importing.named_units import ANNOUNCES_UNITS, units_in, units_named
from sessions.importing.numbers import NumberNotation, is_number, is_unit, split_number, unit_kind
from sessions.importing.options import ImportOptions
from sessions.importing.read_values import read_quantity
from sessions.importing.sheet import FileRow, FormField, excerpt

_FIELD_OF_COLUMN = {"temperature": "setting.medium_temperature"}  # The others have "column." and their key.


def fields_of_column(fields: Iterable[FormField], key: str) -> list[FormField]:
    return [each for each in fields if each.key == _FIELD_OF_COLUMN.get(key, f"column.{key}")]


class StatedOnce:
    def __init__(self, table: FileTable, options: ImportOptions) -> None:
        self._table, self._options, self._block = table, options, table.block
        self.units_used: dict[str, str] = {}  # by the column's key
        self.fields_used: list[FormField] = []

    def unit_of(self, column: FileColumn | None, row: FileRow, key: str) -> str:
        """The unit in a cell of the row, or else the one that the nearest text names for its kind."""
        if not key:
            return ""
        kind, at = self._table.usable[key].kind, column.heading.position if column else 0
        beside = (
            cell.strip("()（）") for cell in (*row.cells[at + 1 : at + 2], *row.cells[:at], *row.cells[at:])
        )
        if own := next((text for text in beside if is_unit(text) and unit_kind(text) == kind), ""):
            return own
        for names in self._units_by_nearness:
            if fitting := list(dict.fromkeys(name for name in names if unit_kind(name) == kind)):
                if len(set(map(_same_unit, fitting))) > 1:
                    raise self._two_units(key, column, fitting)
                self.units_used[key] = fitting[0]
                return fitting[0]
        return ""

    @cached_property
    def _units_by_nearness(self) -> list[list[str]]:
        block = self._block
        scopes = [[row] for row in reversed(block.titles[-2:])] + [
            block.body,
            block.sheet.other_rows(block.lines),
        ]
        return [list(units_in(rows)) for rows in scopes] + [list(units_named(block.sheet.name))]

    def check_headings_agree(self) -> None:
        """A note may correct the unit that is printed on the form."""
        rows = [*self._block.sheet.other_rows(self._block.lines), *self._block.body]
        notes = (row for row in rows if len(row.filled) <= 2 and ANNOUNCES_UNITS.search(" ".join(row.filled)))
        named = [] if self._options.units or self._options.as_written else list(units_in(notes))
        for column in (each for each in self._table.readings if named and each.unit):
            kind = unit_kind(column.unit)
            in_notes = [name for name in named if unit_kind(name) == kind]
            in_headings = {
                _same_unit(each.unit) for each in self._table.columns if unit_kind(each.unit) == kind
            }
            if in_notes and in_headings.isdisjoint(map(_same_unit, in_notes)):
                raise self._two_units(column.keys[0], column, [column.unit, *in_notes])

    def _two_units(self, key: str, column: FileColumn | None, names: list[str]) -> Problem:
        heading = self._table.option_name(column) if column else key
        return Problem("importing.two_units", key=key, known=names, heading=heading, example=names[0])

    def number_for(self, key: str, line: int) -> FileNumber | None:
        """The value that the user or a field gives a column at a line of the file."""
        fields = fields_of_column(self._block.sheet.fields, key)
        if given := dict((*(() if fields else self._options.fallbacks), *self._options.settings)).get(key):
            quantity = values.quantity(given, self._table.usable[key].kind)
            return FileNumber(key, quantity.value, quantity.unit.name)
        return self.number_in(fields, key, line)

    def number_in(self, fields: Sequence[FormField], key: str, line: int) -> FileNumber | None:
        if not fields:
            return None
        field = self._nearest(fields, line)
        try:
            text = field.with_unit
            text = text if is_number(text) else read_quantity(text, self._table.usable[key].kind)
            digits, unit_text = split_number(text) or text.partition(" ")[::2]
            value, _ = NumberNotation("").read(digits) if "," in digits else (values.number(digits), "")
        except Problem as problem:
            raise problem.at(line=field.line, column=excerpt(field.label)) from None
        if field not in self.fields_used:
            self.fields_used.append(field)
        return FileNumber(key, value, unit_text or self.unit_of(None, FileRow(0, ()), key), line=field.line)

    def _nearest(self, fields: Sequence[FormField], line: int) -> FormField:
        """Where each point has its own, the first field shows whether they stand above or below the runs."""
        own = [each for each in fields if each.sheet == self._block.sheet.name] or fields
        if len({each.with_unit for each in own}) == 1:
            return own[0]
        if len({each.line for each in own}) < len(own) or own[0].sheet != self._block.sheet.name:
            raise Problem("importing.stated_twice", first=own[0], second=own[1]).at(line=own[1].line)
        first_data = next(filter(is_data_row, self._block.sheet.other_rows(range(0))), None)
        if not first_data or own[0].line < first_data.line:
            return next((each for each in reversed(own) if each.line <= line), own[0])
        return next((each for each in own if each.line >= line), own[-1])


def _same_unit(text: str) -> object:
    try:
        return unit(text)
    except Problem:
        return text
