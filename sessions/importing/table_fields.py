"""The fields that describe one table: its class, range and division. A form may have a set for each."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from calc.model.calibration import Calibration
from calc.model.form import Form
from calc.problem import Problem
from calc.quantities.units import unit
from calc.shapes import shape_of
from sessions.file import values
from sessions.file.keys import KeyPath
from sessions.importing.find_layout import SheetBlock
from sessions.importing.match_tables import FileTable
from sessions.importing.numbers import unit_kind
from sessions.importing.options import ImportOptions
from sessions.importing.sheet import FileRow, FileSheet, FormField
from sessions.importing.vocabulary import contains_any, spellings, translations

TABLE_KEYS = ("class", "range", "division", "resolution", "mpe")
_MOST_LINES_ABOVE = 3  # A table's own fields stand just above its heading.
_BETWEEN_RANGES = re.compile(r"[;；，、]|\s/\s|(?<=Pa)\s*/|(?<=Pa|in)\s+(?=[(（]|[0-9.]+\s*[~～-])")


def table_values(
    field: FormField, key: str, tables: Mapping[int, Sequence[FileTable]]
) -> Iterator[tuple[KeyPath, str]]:
    """The key "number" is a bare "编号", which is a part's own if the device has several."""
    parts = {(each[0].target.form.kind, each[0].target.name) for each in tables.values()}
    has_parts = any(len(each[0].calibration.procedure.slots) > 1 for each in tables.values())
    if not has_parts:
        for t, (table, *_) in tables.items() if key != "number" else ():
            yield _value(t, table, key, field.with_unit)
        return
    owners = _owners(field, tables)
    for text in _BETWEEN_RANGES.split(field.with_unit) if key == "range" else [field.with_unit]:
        found: dict[KeyPath, str] = {}
        for t in tables if owners is None else owners:
            with suppress(Problem):
                path, value = _value(t, tables[t][0], key, text)
                is_usual = key != "class" or value in tables[t][0].target.form.tolerance.all_classes
                found |= {path: value} if owners or (is_usual and key != "number") else {}
        served = {(each.form.kind, each.name) for each in (tables[int(path[1])][0].target for path in found)}
        # A class in the header may be that of both gauges, but a range is one part's.
        if len(served) == 1 or (key == "class" and len({kind for kind, _ in served}) == 1 < len(parts)):
            yield from found.items()


def stand_ins(calibration: Calibration) -> dict[int, list[FileTable]]:
    """For fields that come without any table, as when they are pasted."""
    row = FileRow(0, [""])
    block = SheetBlock(FileSheet("?", [row]), (), [row], (), [row])
    return {t: [FileTable(block, calibration, t, ImportOptions())] for t in range(len(calibration.tables))}


def _owners(field: FormField, tables: Mapping[int, Sequence[FileTable]]) -> list[int] | None:
    """The tables of the part that the label names, or else of the part that it stands over."""
    targets = {t: each[0].target for t, each in tables.items()}
    named = [
        t for t, each in targets.items() if each.name and contains_any(field.label, spellings(each.name))
    ]
    kinds = [
        t for t, each in targets.items() if contains_any(field.label, translations(f"table.{each.form.kind}"))
    ]
    if named or any(
        contains_any(field.label, spellings(slot.name))
        for each in tables.values()
        for slot in each[0].calibration.procedure.slots
    ):
        return named
    below = [
        (t, each.block) for t in kinds or tables for each in tables[t] if each.block.sheet.name == field.sheet
    ]
    below = [(t, block) for t, block in below if 0 < block.first_line - field.line <= _MOST_LINES_ABOVE]
    left = [
        (block.headings[0].position, t) for t, block in below if block.headings[0].position <= field.position
    ]
    if left:
        return [t for t, each in targets.items() if each.is_of_same_part(targets[max(left)[1]])]
    return kinds or None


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
    step = values.quantity(text, kind, assumed)
    if step.value <= 0 or (key == "division" and key not in shape.table_keys):
        raise Problem("value.not_positive", text=text)
    return values.quantity_text(step)
