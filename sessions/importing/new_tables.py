"""Lays out a new session's tables: one for each part of the device that was read, in each phase."""

from collections.abc import Sequence

from calc.problem import Problem
from calc.quantities.units import unit
from calc.shapes import shape_of
from sessions.file.keys import Tree
from sessions.importing.file_table import FileTable
from sessions.importing.match_tables import by_phase, choose_tables
from sessions.importing.numbers import is_number, rough_value, split_number, unit_kind
from sessions.importing.options import ImportOptions
from sessions.importing.read_tables import Readings
from sessions.importing.recognise import Candidate

_LEAST_ABSOLUTE_PRESSURE = 50_000  # Pa. No room's air is thinner, and no soap film bears this much over it.


def lay_out_tables(found: Candidate, options: ImportOptions) -> tuple[list[Tree], dict[int, list[FileTable]]]:
    """The session's tables, still empty, and for each the tables of the file that fill it."""
    chosen = choose_tables(found.calibration, found.tables, options) if options.table else _by_size(found)
    entries, targets = list[Tree](), dict[int, list[FileTable]]()
    for t in sorted({table.target_index for table in chosen}):
        phases = by_phase([table for table in chosen if table.target_index == t])
        blank, form = found.blank.tree["tables"][t], found.calibration.tables[t].form
        for phase, parts in phases.items():
            entry = {key: blank[key] for key in ("kind", "name", "components") if key in blank}
            if form.result_units and not shape_of(form).value_is_error:
                entry["units"] = {each.key: blank["units"][each.key] for each in form.result_units}
            targets[len(entries)] = parts
            entries.append(entry | ({"phase": phase} if len(phases) > 1 else {}))
    return entries, targets


def _by_size(found: Candidate) -> list[FileTable]:
    """Of two gauges that no title names, the one with the higher points is the first."""
    tables = list(found.chosen)
    for form in found.calibration.procedure.forms.values():
        slots = [t for t, each in enumerate(found.calibration.tables) if each.form is form]
        own = [each for each in tables if each.target.form is form]
        untitled = [each for each in own if not each.titled_as]
        free = [t for t in slots if not any(each.titled_as and each.target_index == t for each in own)]
        sizes = sorted({_highest_point(each) for each in untitled}, reverse=True)
        if len(slots) > 1 and len(sizes) == len(free) and untitled:
            for each in untitled:
                tables[tables.index(each)] = each.with_target(
                    found.calibration, free[sizes.index(_highest_point(each))]
                )
    return tables


def _highest_point(table: FileTable) -> float:
    column = table.point_column
    if not column:
        return 0
    highest = max(map(rough_value, table.block.cells_under(column.heading)), default=0)
    return highest * (1e-3 if column.unit.lower() == "kpa" else 1)


def pressure_reference(found: Candidate) -> str:
    """Whether the pressures are "gauge" or "absolute", by their size, if the procedure asks."""
    if not any(setting.key == "pressure" for setting in found.calibration.procedure.settings):
        return ""
    kinds = {kind for table in found.chosen for kind in _pressure_kinds(table)}
    if len(kinds) > 1:
        raise Problem("importing.mixed_pressures").at(line=found.chosen[0].block.first_line)
    return kinds.pop() if kinds else ""


def check_absolute_pressures(readings: Readings) -> None:
    """A unit from a note, or from the user, may show only now that they are too low for that."""
    table = readings.parts[0].table
    for key, column in table.usable.items():
        if column.kind == "pressure" and not column.signed and key in readings.units:
            values = [value for point in readings.points for value in point.readings(key).values()]
            if values and readings.units[key].to_si(max(values)) < _LEAST_ABSOLUTE_PRESSURE:
                raise Problem("importing.low_pressures", key=key).at(line=table.block.first_line)


def _pressure_kinds(table: FileTable) -> Sequence[str]:
    kinds: list[str] = []
    for column in (each for each in table.readings if table.usable[each.keys[0]].kind == "pressure"):
        rows = (row for row in table.block.body if column.heading.label in ("", *row.cells))
        cell = next(filter(is_number, map(column.cell, rows)), "")
        text = (split_number(cell) or ("", ""))[1] or column.unit
        if tags := column.tags & {"gauge", "absolute"}:
            kinds += tags
        elif cell and unit_kind(text) == "pressure" and "," not in cell:
            kinds.append(
                "gauge" if rough_value(cell) * unit(text).scale < _LEAST_ABSOLUTE_PRESSURE else "absolute"
            )
    return kinds
