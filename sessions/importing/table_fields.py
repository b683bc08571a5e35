"""The fields that describe one table: its class, range and division. A form may have a set for each."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from calc.model.calibration import Calibration, Table
from calc.model.form import Form
from calc.problem import Problem
from calc.quantities.units import unit
from calc.shapes import shape_of
from sessions.file import values
from sessions.file.keys import KeyPath
from sessions.importing.file_table import FileTable
from sessions.importing.find_layout import SheetBlock
from sessions.importing.numbers import unit_kind
from sessions.importing.options import ImportOptions
from sessions.importing.sheet import FileRow, FileSheet, FormField
from sessions.importing.vocabulary import contains_any, spellings, translations

TABLE_KEYS = ("class", "range", "division", "resolution", "mpe")
_MOST_LINES_ABOVE = 3  # A table's own fields stand just above its heading.
_BETWEEN_RANGES = re.compile(r"[;；，、]|\s/\s|(?<=Pa)\s*/|(?<=Pa|in)\s+(?=[(（]|[0-9.]+\s*[~～-])")

_Tables = Mapping[int, Sequence[FileTable]]  # the file's, by the index of the session's table


def table_values(field: FormField, key: str, tables: _Tables) -> Iterator[tuple[KeyPath, str]]:
    """The key "number" is a bare "编号", which is a part's own if the device has several."""
    if not any(len(each[0].calibration.procedure.slots) > 1 for each in tables.values()):
        for t, (table, *_) in tables.items() if key != "number" else ():
            yield _value(t, table, key, field.with_unit)
        return
    for text in _BETWEEN_RANGES.split(field.with_unit) if key == "range" else [field.with_unit]:
        readable: dict[int, tuple[KeyPath, str]] = {}
        for t, (table, *_) in tables.items():
            with suppress(Problem):
                readable[t] = _value(t, table, key, text)
        owners = _owners(field, key, tables, {t: value for t, (_, value) in readable.items()})
        yield from (readable[t] for t in owners if t in readable)


def stand_ins(calibration: Calibration) -> dict[int, list[FileTable]]:
    """For fields that come without any table, as when they are pasted."""
    row = FileRow(0, [""])
    block = SheetBlock(FileSheet("?", [row]), (), [row], (), [row])
    return {t: [FileTable(block, calibration, t, ImportOptions())] for t in range(len(calibration.tables))}


def _owners(field: FormField, key: str, tables: _Tables, readable: Mapping[int, str]) -> list[int]:
    """The tables of the part that the label names, that the field stands over, or that alone fits it."""
    targets = {t: each[0].target for t, each in tables.items()}
    slots = next(iter(tables.values()))[0].calibration.procedure.slots
    if names := [slot.name for slot in slots if contains_any(field.label, spellings(slot.name))]:
        return [t for t, each in targets.items() if each.name in names]
    kinds = [t for t, each in targets.items() if contains_any(field.label, translations(each.form.label))]
    fitting = [t for t in kinds or targets if t in readable]
    if key == "class" and not kinds:  # The header's 2.5 is the gauges', even if it stands over the flowmeter.
        fitting = [t for t in fitting if readable[t] in targets[t].form.tolerance.all_classes] or fitting
    if below := _table_below(field, {t: tables[t] for t in fitting}):
        return [t for t in fitting if targets[t].is_of_same_part(below)]
    # A class in the header may be that of both gauges, but a range is one part's.
    served = {(targets[t].form.kind, targets[t].name * (key != "class")) for t in fitting}
    return fitting if len(served) == 1 and (kinds or key != "number") else []


def _table_below(field: FormField, tables: _Tables) -> Table | None:
    """None if the heading under the field serves several parts."""
    near = [
        (each.block.headings[0].position, each.target)
        for parts in tables.values()
        for each in parts
        if each.block.sheet.name == field.sheet
        and 0 < each.block.first_line - field.line <= _MOST_LINES_ABOVE
    ]
    start = max((position for position, _ in near if position <= field.position), default=None)
    found = [target for position, target in near if position == start]
    return found[0] if found and all(map(found[0].is_of_same_part, found)) else None


def _value(t: int, table: FileTable, key: str, text: str) -> tuple[KeyPath, str]:
    form = table.target.form
    if key == "class" and text.startswith("±"):
        key = "mpe"
    return ("tables", t, "serial" if key == "number" else key), _read(form, key, text, _point_unit(table))


def _point_unit(table: FileTable) -> str:
    kind = shape_of(table.target.form).range_column.kind
    return next(
        (each.unit for each in table.columns if each.role == "read" and unit_kind(each.unit) == kind), ""
    )


def _read(form: Form, key: str, text: str, unit_text: str) -> str:
    """A range without a unit is in that of the table's readings."""
    shape = shape_of(form)
    kind, assumed = shape.range_column.kind, unit(unit_text) if unit_text else None
    if key == "class":
        return str(values.accuracy_class(text, form.tolerance.all_classes))
    if key == "range":
        return values.span_text(values.span(text, kind, assumed))
    if key == "mpe":
        size = values.stated_size(text, kind)
        if not form.has_limits or (shape.has_several_passes and size.is_relative) or size.depends_on("span"):
            raise Problem("file.no_limit")  # On a dial, a plain percentage is meant of the span.
        return size.size_text.strip("()")
    if key == "number":
        return text
    shown = shape.display_column.kind
    step = values.quantity(text, shown, assumed if shown == kind else None)
    if step.value <= 0 or (key == "division" and key not in shape.table_keys):
        raise Problem("value.not_positive", text=text)
    return values.quantity_text(step)
