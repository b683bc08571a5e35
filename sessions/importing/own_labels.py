"""Finds the settings and checks of a laboratory's own procedure on a form, by that procedure's own words."""

import re
from collections.abc import Iterator, Mapping
from itertools import groupby
from math import inf

from calc.model.procedure import Procedure
from calc.quantities.numerals import to_ascii
from sessions.importing.field_cells import is_data_row
from sessions.importing.numbers import is_unit
from sessions.importing.sheet import FileRow, FileSheet, FormField
from sessions.importing.split_records import OldRecord
from sessions.words import LANGUAGES, say_in

_WITH_UNIT = re.compile(r"(.+?)\s*(?:\(([^()]+)\)|/(.+))")


def with_own_fields(record: OldRecord, procedure: Procedure) -> OldRecord:
    """Otherwise a setting that the form states would be replaced by its default."""
    keys = {
        _plain(say_in(lang, word)): key
        for key, word in procedure.words.items()
        if key.startswith(("setting.", "check.")) and key.count(".") == 1
        for lang in LANGUAGES
    }
    return record._replace(sheets=[_read_sheet(sheet, keys) for sheet in record.sheets]) if keys else record


def _plain(label: str) -> str:
    return "".join(to_ascii(label).casefold().split()).strip(":")


def _without_false_standards(sheet: FileSheet, keys: Mapping[str, str]) -> FileSheet:
    """A list of standards ends at a known label. It ran on past one of the procedure's own."""
    listed = [each for each in sheet.fields if each.standard]
    first = next((each for each in listed if not each.position and _plain(each.text) in keys), None)
    if first is None:
        return sheet
    end = min((row.line for row in sheet.rows if row.line > first.line), default=inf)
    false = [each for each in listed if first.line <= each.line < end]
    rows = list(sheet.rows)
    for line, fields in groupby(false, lambda each: each.line):
        cells = {each.position: each.text for each in fields}
        rows.append(FileRow(line, [cells.get(i, "") for i in range(max(cells) + 1)]))
    kept = [each for each in sheet.fields if each not in false]
    return sheet._replace(rows=sorted(rows, key=lambda row: row.line), fields=kept)


def _read_sheet(sheet: FileSheet, keys: Mapping[str, str]) -> FileSheet:
    sheet = _without_false_standards(sheet, keys)
    fields = [
        each if each.standard else each._replace(key=keys.get(_plain(each.label), each.key))
        for each in sheet.fields
    ]
    rows = []
    for n, row in enumerate(sheet.rows):
        cells = list(row.cells)
        is_heading = any(map(is_data_row, sheet.rows[n + 1 : n + 2]))
        for at, field in () if is_heading else _fields_in(row, keys):
            fields.append(field._replace(line=row.line, sheet=sheet.name))
            end = field.position + 1 + (row.cell(field.position + 1) == field.unit != "")
            cells[at:end] = [""] * (end - at)
        rows += [FileRow(row.line, cells)] if any(cells) else []
    return sheet._replace(rows=rows, fields=fields)


def _fields_in(row: FileRow, keys: Mapping[str, str]) -> Iterator[tuple[int, FormField]]:
    """Each with its label's column. The value follows a colon, or stands in the next cell that is filled."""
    filled = [i for i, cell in enumerate(row.cells) if cell]
    for i, after in zip(filled, [*filled[1:], None], strict=False):
        label, _, text = to_ascii(row.cells[i]).partition(":")
        name, unit = label, ""
        if _plain(name) not in keys and (found := _WITH_UNIT.fullmatch(label[:200].strip())):
            name, unit = found[1], (found[2] or found[3]).strip()
        if not (key := keys.get(_plain(name))):
            continue
        if text.strip():
            yield i, FormField(key, label, text.strip(), unit, position=i)
        elif after is not None and _plain(row.cells[after]) not in keys:
            beside = row.cell(after + 1) if is_unit(row.cell(after + 1)) else ""
            yield i, FormField(key, label, row.cells[after], unit or beside, position=after)
