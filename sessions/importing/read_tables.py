"""Runs stages 4 and 5 for all the file's tables that go to one table of a session."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calc.model.calibration import Point
from calc.problem import Problem
from calc.quantities.units import Unit
from calc.shapes import shape_of
from sessions.importing.check_columns import check_columns, check_corrections_are_read, unused_column_notes
from sessions.importing.check_rows import check_rows
from sessions.importing.complete_runs import complete_runs
from sessions.importing.corrected_readings import check_correction_is_known
from sessions.importing.file_points import FilePoint
from sessions.importing.file_table import FileTable
from sessions.importing.labels import says
from sessions.importing.numbers import rough_value
from sessions.importing.options import ImportNote, ImportOptions
from sessions.importing.read_rows import RowReader
from sessions.importing.select_rows import SelectedRows
from sessions.importing.settle_units import UnitSettler
from sessions.importing.sheet import FormField, marks
from sessions.importing.vocabulary import mentions
from sessions.importing.void_runs import VoidFinder
from sessions.words import say


class TablePart(NamedTuple):
    """One table of the file, as it was read."""

    table: FileTable
    rows: SelectedRows
    places: dict[FilePoint, tuple[int, int]]  # for each point: its index in the whole, and its first run's
    fields_used: Sequence[FormField]


class Readings(NamedTuple):
    points: list[Point]
    units: dict[str, Unit]
    notes: list[ImportNote]
    parts: list[TablePart]


def read_tables(tables: Sequence[FileTable], options: ImportOptions, is_new: bool = False) -> Readings:
    """A session that `is_new` takes the file's units."""
    readings = Readings([], {}, [], [])
    for table in tables:
        try:
            _read_part(table, options, is_new, readings)
        except Problem as problem:
            name = table.block.sheet.name
            raise problem.at(key=say("importing.sheet", name=name) if name else "") from None
    if not any(run.cells for point in readings.points for run in point.runs):
        is_hidden = any(
            marks(cell).is_hidden for each in tables for row in each.block.body for cell in row.cells
        )
        raise Problem("importing.all_hidden" if is_hidden else "importing.no_table")
    readings.notes.extend(_gap_notes(tables[0], readings))
    return readings


def _read_part(table: FileTable, options: ImportOptions, is_new: bool, readings: Readings) -> None:
    check_columns(table, options)
    if not options.readings:
        check_correction_is_known(table)
    if is_new and not options.readings:
        check_corrections_are_read(table)
    reader = RowReader(table, options)
    reader.stated.check_headings_agree()
    file_points = reader.read()
    notes = list(VoidFinder(table, options).mark(file_points))
    if not options.as_written and not options.voids:
        check_rows(table, file_points, reader.rows)
    notes += complete_runs(table, file_points, reader.stated)
    settler = UnitSettler(table, file_points, options)
    if is_new:
        settler.keep_files_units()
        settler.units |= {key: unit for key, unit in readings.units.items() if key in settler.units}
    points = settler.convert()
    if is_new:
        settler.check_flow_is_near_points(points)
    places = dict(zip(file_points, _join_points(readings, points, table), strict=True))
    readings.units.update(settler.units)
    readings.notes.extend([*notes, *settler.notes, *unused_column_notes(table), *reader.notes])
    readings.parts.append(TablePart(table, reader.rows, places, reader.stated.fields_used))


def _join_points(readings: Readings, more: list[Point], table: FileTable) -> list[tuple[int, int]]:
    """Add the points to those of earlier tables, and return where each went."""
    points, places = readings.points, []
    earlier = {point.nominal: p for p, point in enumerate(points)}
    shared = [i for i, point in enumerate(more) if point.nominal in earlier and point.runs]
    if shared and not _continues(
        readings, table, shared == [0] and earlier[more[0].nominal] == len(points) - 1
    ):
        is_beside = any(
            part.table.block.lines.start == table.block.first_line
            and part.table.block.sheet.name == table.block.sheet.name
            for part in readings.parts
        )
        raise Problem("importing.side_by_side" if is_beside else "importing.two_tables").at(
            line=table.block.first_line
        )
    for point in more:
        if (p := earlier.get(point.nominal)) is None:
            places.append((len(points), 0))
            points.append(point)
        else:
            places.append((p, len(points[p].runs)))
            points[p] = points[p]._replace(runs=points[p].runs + point.runs)
    return places


def _continues(readings: Readings, table: FileTable, is_last_point: bool) -> bool:
    """A point may go on under the heading of the next page, or each run may have a table of its own."""
    before = readings.parts[-1]
    last_line = max((row.line for row in before.rows.readings), default=0)
    is_turned = bool(table.block.sheet.original_lines)
    titles = [
        row.filled[0] for row in table.block.titles if row.filled and (is_turned or row.line > last_line)
    ]
    if any((meaning := table.vocabulary.read(title)).number and "run" in meaning.tags for title in titles):
        return True
    if not is_last_point or shape_of(table.target.form).has_several_passes:
        return False
    is_short = len(readings.points[-1].runs) < table.target.form.sampling.runs
    return any(says(title, "continued") for title in titles) or (is_short and not titles)


def _gap_notes(table: FileTable, readings: Readings) -> Iterator[ImportNote]:
    target = table.target._replace(
        columns=table.target.form.columns_in_use(
            table.calibration.setup, {*table.target.units, *readings.units}
        )
    )
    runs = [run for point in readings.points for run in point.runs if run.cells and run.void is None]
    gaps = [gap for run in runs if (gap := target.missing_columns(run))]
    keys = list(dict.fromkeys(key for gap in gaps for key in gap))
    taps = [
        each for each in table.columns if each.role == "result" and mentions(each.heading.text, "result.tap")
    ]
    if keys and taps:
        largest = max(
            (cell for each in taps for cell in table.block.cells_under(each.heading)),
            key=lambda cell: abs(rough_value(cell)),
            default="-",
        )
        yield ImportNote("tap_unsigned", {"n": len(gaps), "keys": keys, "largest": largest})
    elif keys and shape_of(target.form).has_several_passes:
        yield ImportNote("empty_cells", {"n": len(gaps), "keys": keys})
    elif empty := [key for key in keys if not any(key in run.cells for run in runs)]:
        yield ImportNote("empty_column", {"n": len(runs), "keys": empty, "example": empty[0]})
    elif keys:
        yield ImportNote("gaps", {"n": len(gaps), "keys": keys})
