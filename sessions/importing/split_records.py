"""Stage 2: divides a file into records. Two devices, or two days, are never one record."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from calc.problem import Problem
from sessions.importing.field_cells import is_data_row
from sessions.importing.file_table import FileTable
from sessions.importing.find_fields import with_fields
from sessions.importing.ledger import IDENTITY, split_ledger
from sessions.importing.options import ImportOptions
from sessions.importing.select_rows import point_in_titles
from sessions.importing.sheet import FileSheet, FormField

_LINE = attrgetter("line")
_MOST_RECORDS = 2000

TablesOf = Callable[[FileSheet], Sequence[FileTable]]  # those with readings


class OldRecord(NamedTuple):
    sheets: list[FileSheet]  # or parts of sheets. The first has readings.
    name: str = ""  # what tells it from the file's other records

    @property
    def fields(self) -> list[FormField]:
        return [field for sheet in self.sheets for field in sheet.fields]


def split_records(
    sheets: Sequence[FileSheet], options: ImportOptions, tables_of: TablesOf
) -> list[OldRecord]:
    """The records that the options choose. There is at least one."""
    sheets = [sheet for sheet in sheets if options.read_hidden or not sheet.is_hidden]
    if not sheets:
        raise Problem("importing.all_hidden")
    chosen = _named_sheets(sheets, options.sheet) if options.sheet else [sheet.name for sheet in sheets]
    parts = [
        part
        for sheet in sheets
        for each in _stacked(with_fields(sheet))
        for part in split_ledger(each, options)
    ]
    if len(parts) > _MOST_RECORDS:
        raise Problem("importing.too_many_records", most=_MOST_RECORDS)
    records = _named(_grouped(parts, chosen, tables_of)) if len(parts) > 1 else [OldRecord(parts)]
    if not options.record:
        return records
    found = [each for each in records if options.record in (each.name, *_identity(each.sheets).values())]
    found = found or [each for n, each in enumerate(records, 1) if str(n) == options.record]
    if not found:
        raise Problem(
            "importing.no_record", text=options.record, known=[each.name or "1" for each in records]
        )
    return found


def _named_sheets(sheets: Sequence[FileSheet], name: str) -> list[str]:
    found = [sheet.name for sheet in sheets if sheet.name.strip().casefold() == name.strip().casefold()]
    found = found or [sheet.name for n, sheet in enumerate(sheets, 1) if str(n) == name]
    if not found:
        raise Problem("importing.no_sheet", text=name, known=[sheet.name or "1" for sheet in sheets])
    return found


def _identity(sheets: Sequence[FileSheet]) -> dict[str, str]:
    fields = [each for sheet in sheets for each in sheet.fields if not each.standard]
    return {key: text for key in IDENTITY if (text := next((f.text for f in fields if f.key == key), ""))}


def _conflict(first: dict[str, str], second: dict[str, str]) -> bool:
    return any(_digits(first[key]) != _digits(second[key]) for key in first.keys() & second.keys())


def _digits(text: str) -> list[str]:
    """A date may be written in two ways."""
    return [part.lstrip("0") for part in re.findall("[0-9]+|[A-Za-z]+", text)] or [text]


def _stacked(sheet: FileSheet) -> Iterator[FileSheet]:
    """Forms may stand below each other. A new one has another serial number, certificate or date."""
    data = [row.line for row in sheet.rows if is_data_row(row)]
    starts, seen = [0], dict[str, FormField]()
    for field in (each for each in sheet.fields if each.key in IDENTITY and not each.standard):
        earlier = seen.setdefault(field.key, field)
        has_data_between = bisect_right(data, earlier.line) < bisect_left(data, field.line)
        if has_data_between and _conflict({"": earlier.text}, {"": field.text}):
            starts.append(_start_of_form(_part(sheet, starts[-1], field.line + 1), earlier))
            seen = {field.key: field}
    return (_part(sheet, start, end) for start, end in pairwise([*starts, 2**31]))


def _part(sheet: FileSheet, start: int, end: int) -> FileSheet:
    """From one line up to another. Rows and fields are in the order of their lines."""
    first_row, end_row = (bisect_left(sheet.rows, line, key=_LINE) for line in (start, end))
    first_field, end_field = (bisect_left(sheet.fields, line, key=_LINE) for line in (start, end))
    return sheet._replace(rows=sheet.rows[first_row:end_row], fields=sheet.fields[first_field:end_field])


def _start_of_form(part: FileSheet, earlier: FormField) -> int:
    """The line at which a form begins to repeat. `part` ends with the field that repeats `earlier`."""
    data = [row.line for row in part.rows if is_data_row(row)]
    if earlier.line > data[0]:  # The form has this field at its foot.
        return earlier.line + 1
    items = [(each.line, each.key) for each in part.fields]
    items += [(row.line, row.filled[0]) for row in part.rows if len(row.filled) == 1]
    top = {what for line, what in items if line <= data[0]}
    return min(line for line, what in items if line >= data[-1] and what in top)


def _grouped(parts: Sequence[FileSheet], chosen: Sequence[str], tables_of: TablesOf) -> list[list[FileSheet]]:
    """A record may have several sheets: a cover, and one for each gauge or each point."""
    records: list[list[FileSheet]] = []
    covers, last_tables = [], list[FileTable]()
    found = [tables_of(part) for part in parts]
    if any(table.keys_with_numbers for tables in found for table in tables):  # A budget has points, too.
        found = [[table for table in tables if table.keys_with_numbers] for tables in found]
    for part, tables in zip(parts, found, strict=True):
        is_one_of_several = sum(each.name == part.name for each in parts) > 1
        if not tables and not is_one_of_several:
            covers.append(part)
        elif (
            part.name in chosen and records and tables and _belongs_to(records[-1], last_tables, part, tables)
        ):
            records[-1].append(part)
            last_tables += tables
        elif part.name in chosen and (tables or any(map(is_data_row, part.rows))):
            records.append([part])
            last_tables = list(tables)
    if not records:
        return [[part for part in parts if part.name in chosen]]
    for cover in covers:
        own = _identity([cover])
        fitting = [each for each in records if not _conflict(own, _identity(each))]
        if own and not fitting and any(map(is_data_row, cover.rows)) and cover.name in chosen:
            records.append([cover])  # Another device's readings were not understood, and that must be said.
        for record in fitting if len(fitting) == 1 or not own.keys() - {"field.date"} else ():
            record.append(cover)
    return records


def _belongs_to(
    record: list[FileSheet], earlier: Sequence[FileTable], part: FileSheet, tables: Sequence[FileTable]
) -> bool:
    own, known = _identity([part]), _identity(record)
    is_other_part = {each.target_index for each in earlier}.isdisjoint(each.target_index for each in tables)
    if is_other_part and own.keys() == {"field.serial"} and part.name == record[-1].name:
        own = {}  # Each gauge of a regulator may have a serial number of its own.
    if (
        not earlier
        or _conflict(own, known)
        or earlier[0].calibration.procedure is not tables[0].calibration.procedure
    ):
        return False
    same = [
        (one, other)
        for one in earlier
        for other in tables
        if (one.target_index, one.titled_phase) == (other.target_index, other.titled_phase)
    ]
    is_same_device = bool(own.keys() & known.keys() - {"field.date"})
    return all(
        _points(one).isdisjoint(_points(other))
        and (is_same_device or len(_points(one)) == len(_points(other)) == 1)
        for one, other in same
    )


def _points(table: FileTable) -> set[object]:
    if table.point_column:
        return set(table.block.cells_under(table.point_column.heading))
    titled = point_in_titles(table)
    return {column.point for column in table.columns if column.point} or {titled}


def _named(records: list[list[FileSheet]]) -> list[OldRecord]:
    """By the sheet's name, or else by the first of the serial number, certificate and date that differs."""
    identities = list(map(_identity, records))
    choices = [
        [record[0].name for record in records],
        *([each.get(key, "") for each in identities] for key in IDENTITY),
    ]
    choices.append([" ".join(filter(None, names)) for names in zip(*choices[1:], strict=True)])
    numbers = [str(n) for n in range(1, len(records) + 1)]
    names = next((each for each in choices if all(each) and len(set(each)) == len(records)), numbers)
    return [
        OldRecord(record, name if len(records) > 1 else "")
        for record, name in zip(records, names, strict=True)
    ]
