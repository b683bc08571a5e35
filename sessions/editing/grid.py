"""A table as a grid of cells: its rows, its order of entry, and the edits that change it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from calc.engine.corrections import raw_value
from calc.model.calibration import Point, Run, Table
from calc.model.correction import CORRECTED_BEFORE_ENTRY, RawReading
from calc.model.form import Column, Form
from calc.quantities.quantity import Quantity
from calc.quantities.units import Unit
from calc.shapes import shape_of
from sessions.editing.edits import Edit, Insert, Put, Remove
from sessions.editing.entry import StoredReading, as_stored
from sessions.editing.nominals import follow_nominals, self_filled
from sessions.file import values
from sessions.file.keys import KeyPath, Tree, lookup
from sessions.file.table_reader import usual_unit
from sessions.session import Session


class GridCell(NamedTuple):
    """Indices count from 0. The column "nominal" is the point's own value."""

    table: int
    point: int
    run: int
    column: str

    @property
    def point_path(self) -> KeyPath:
        return ("tables", self.table, "points", self.point)

    @property
    def run_path(self) -> KeyPath:
        return (*self.point_path, "runs", self.run)

    @property
    def path(self) -> KeyPath:
        return (*(self.point_path if self.column == "nominal" else self.run_path), self.column)


def row_count(table: Table, point: Point) -> int:
    """The runs in the file, plus an empty row for each that is still needed. Voiding a run adds a row."""
    if not point.runs:
        return table.form.sampling.runs
    valid_runs = sum(run.void is None for run in point.runs)
    return len(point.runs) + max(0, table.runs_needed(point) - valid_runs)


def run_at(point: Point, row: int) -> Run:
    """A row that is not yet in the file is an empty run."""
    return point.runs[row] if row < len(point.runs) else Run({})


def reading_at(session: Session, cell: GridCell) -> Decimal | None:
    point = session.calibration.tables[cell.table].points[cell.point]
    return point.nominal if cell.column == "nominal" else run_at(point, cell.run).cells.get(cell.column)


def entry_order(session: Session, t: int, start: int = 0, skip_full_runs: bool = False) -> Iterator[GridCell]:
    """A table's cells in the order of entry: run by run, or up through the points and down again.

    `start` is as in `Shape.passes`.
    With `skip_full_runs`, full runs are left out too, except at the point `start`.
    """
    table = session.calibration.tables[t]
    for points, keys, cycle in shape_of(table.form).passes(table, start):
        for p in points:
            rows = valid_rows(table, table.points[p])
            for r, run in rows if cycle is None else islice(rows, cycle, cycle + 1):
                if not skip_full_runs or p == start or len(run.cells) != len(table.columns):
                    yield from (GridCell(t, p, r, key) for key in keys)


def valid_rows(table: Table, point: Point) -> Iterator[tuple[int, Run]]:
    """The index and the run of each row that is not void, including rows that are not yet in the file."""
    for r in range(row_count(table, point)):
        if (run := run_at(point, r)).void is None:
            yield r, run


def is_unfilled(session: Session, cell: GridCell) -> bool:
    """Whether the cell is empty, and other cells of its run do not replace it."""
    table = session.calibration.tables[cell.table]
    cells = run_at(table.points[cell.point], cell.run).cells
    column = column_of(table, cell.column)
    if cell.column in cells or (not column.required and cell.column in self_filled(table)):
        return False
    return not (column.replaced_by and all(key in cells for key in column.replaced_by))


def column_of(table: Table, key: str) -> Column:
    columns = (table.form.nominal, *table.columns, *table.form.result_units)
    return next(column for column in columns if column.key == key)


def _open_tables(session: Session, start: int = 0) -> Iterator[int]:
    """Once a device is adjusted, no reading belongs in its as-found table unless the user goes there."""
    calibration = session.calibration
    return (t for t in range(start, len(calibration.tables)) if calibration.as_left_of(t) is None)


def first_empty(session: Session, among: Iterable[GridCell] | None = None) -> GridCell | None:
    """The first cell that still needs a reading, of the whole session or `among` some cells."""
    tables = session.calibration.tables
    cells = (cell for t in _open_tables(session) for cell in entry_order(session, t, skip_full_runs=True))
    needed = (cell for cell in among or cells if column_of(tables[cell.table], cell.column).required)
    return next((cell for cell in needed if is_unfilled(session, cell)), None)


def cells_after(session: Session, cell: GridCell, skip_full_runs: bool = False) -> Iterator[GridCell]:
    """The cells after this one in the order of entry, including those of later tables."""
    passed = False
    for other in entry_order(session, cell.table, cell.point, skip_full_runs):
        passed = passed or (cell.column == "nominal" and other.point == cell.point)
        if passed:
            yield other
        else:
            passed = other == cell
    for t in _open_tables(session, cell.table + 1):
        yield from entry_order(session, t, skip_full_runs=skip_full_runs)


def neighbour(session: Session, cell: GridCell, down: bool) -> GridCell:
    """The cell above or below, which may be in the next point or the next table."""
    tables = session.calibration.tables
    t, p, r, key = cell
    step = 1 if down else -1
    if key != "nominal" and 0 <= r + step < row_count(tables[t], tables[t].points[p]):
        return GridCell(t, p, r + step, key)
    p += step
    while not 0 <= p < len(tables[t].points):
        t += step
        if not 0 <= t < len(tables):
            return cell
        p = 0 if down else len(tables[t].points) - 1
    r = 0 if down or key == "nominal" else row_count(tables[t], tables[t].points[p]) - 1
    return GridCell(t, p, r, key)


def nearest_cell(session: Session, cell: GridCell) -> GridCell:
    """The cell itself, or the nearest that exists after a table, point, run or column has gone."""
    tables = session.calibration.tables
    if not tables:
        return GridCell(0, 0, 0, "nominal")
    index = min(cell.table, len(tables) - 1)
    table = tables[index]
    point = max(0, min(cell.point, len(table.points) - 1))
    run = min(cell.run, row_count(table, table.points[point]) - 1) if table.points else 0
    exists = cell.column == "nominal" or any(column.key == cell.column for column in table.columns)
    return GridCell(index, point, run, cell.column if exists else table.columns[0].key)


def _store_rows(session: Session, cell: GridCell) -> list[Edit]:
    """Add to the file the empty rows that so far only the grid shows."""
    table = session.calibration.tables[cell.table]
    point = table.points[cell.point]
    rows = range(len(point.runs), max(cell.run + 1, row_count(table, point)))
    return [Insert((*cell.point_path, "runs", r), {}) for r in rows]


def unit_of(table: Table, key: str) -> Unit:
    """The column's unit. For an optional column not yet in use, it is the unit that it would get."""
    columns = {column.key: column for column in table.form.columns}
    return table.units.get(key) or usual_unit(columns[key], table.units["nominal"])


def store_unit(session: Session, t: int, key: str) -> list[Edit]:
    """With a column's first reading, store the unit that the grid showed."""
    path = ("tables", t, "units", key)
    if lookup(session.tree, path):
        return []
    return [Put(path, unit_of(session.calibration.tables[t], key).name, "quiet")]


def entered_value(session: Session, cell: GridCell) -> Decimal | None:
    """The cell's reading without its correction: what is typed to get it."""
    table = session.calibration.tables[cell.table]
    raw = raw_value(session.calibration, table, run_at(table.points[cell.point], cell.run), cell.column)
    return reading_at(session, cell) if raw is None else raw


def repeated_cells(session: Session, readings: Mapping[GridCell, Decimal | None]) -> dict[GridCell, Decimal]:
    """The cells that hold these readings already, each with the digits that it has.

    A reading may repeat the raw value or the corrected one. But a new raw value may equal the old corrected
    one by chance, so that counts only if most of the column's readings do.
    """
    raw, corrected, votes = {}, {}, Counter[tuple[int, str]]()
    for cell, value in readings.items():
        if value is not None and (held := reading_at(session, cell)) is not None:
            entered = entered_value(session, cell)
            if value == entered:
                raw[cell] = entered
            elif value == held:
                corrected[cell] = held
            if entered != held:
                votes[cell.table, cell.column] += 1 if value == held else -1
    return raw | {cell: held for cell, held in corrected.items() if votes[cell.table, cell.column] >= 0}


def set_cells(
    session: Session,
    readings: Mapping[GridCell, Decimal | None],
    captured: Mapping[GridCell, Tree] | None = None,
    raw: Mapping[GridCell, RawReading] | None = None,
) -> list[Edit]:
    """Fill or clear cells. A reading gets its standard's correction, and to repeat one changes nothing.

    `captured` says where a reading came from, if it was not typed. For `raw`, see `entry.as_stored`.
    """
    calibration, captured, raw = session.calibration, captured or {}, raw or {}
    # 20.0 and 20.00 are equal numbers, but different readings.
    same = {
        cell for cell, held in repeated_cells(session, readings).items() if repr(held) == repr(readings[cell])
    }
    changed = {cell: value for cell, value in readings.items() if cell in captured or cell not in same}
    edits: list[Edit] = []
    filled = [cell for cell, value in changed.items() if value is not None and cell.column != "nominal"]
    for cell in {cell.point_path: cell for cell in sorted(filled)}.values():  # the last of each point
        edits += _store_rows(session, cell)
    for cell, value in changed.items():
        if value is not None:
            edits += store_unit(session, cell.table, cell.column)
        if cell.column == "nominal":
            edits.append(Put(cell.path, None if value is None else values.to_stored(value)))
        elif value is None:
            edits += StoredReading(None).edits(session.tree, cell.path)
        else:
            table = calibration.tables[cell.table]
            reading = Quantity(value, unit_of(table, cell.column))
            stored = as_stored(calibration, table, cell.column, reading, captured.get(cell), raw.get(cell))
            edits += stored.edits(session.tree, cell.path)
    return edits + follow_nominals(session, edits, {cell[:2] for cell in changed})


def copy_cell(session: Session, source: GridCell, target: GridCell) -> list[Edit]:
    """The copy of a derived value is still derived, but the copy of a captured one is only typed."""
    note = lookup(session.tree, (*source.run_path, "captured", source.column)) or {}
    raw = run_at(session.calibration.tables[source.table].points[source.point], source.run).raw
    return set_cells(
        session,
        {target: entered_value(session, source)},
        {target: note} if note.get("standard") == "derived" else {},
        {target: CORRECTED_BEFORE_ENTRY} if raw.get(source.column) == CORRECTED_BEFORE_ENTRY else {},
    )


def add_run(session: Session, cell: GridCell) -> list[Edit]:
    """Add a run at the end of the cell's point."""
    table = session.calibration.tables[cell.table]
    return _store_rows(session, cell._replace(run=row_count(table, table.points[cell.point])))


def remove_run(session: Session, cell: GridCell) -> list[Edit]:
    return [*_store_rows(session, cell), Remove(cell.run_path)]


def void_run(session: Session, cell: GridCell, reason: str | None) -> list[Edit]:
    """With no reason, the run counts again."""
    return [*_store_rows(session, cell), Put((*cell.run_path, "void"), reason)]


def empty_point(form: Form, nominal: Decimal) -> Tree:
    return {"nominal": values.to_stored(nominal), "runs": [{} for _ in range(form.sampling.runs)]}


def place_among(nominal: Decimal, others: list[Decimal], is_rising: bool) -> int:
    later = (i for i, other in enumerate(others) if (other > nominal if is_rising else other < nominal))
    return next(later, len(others))


def add_point(session: Session, t: int, nominal: Decimal, index: int | None = None) -> list[Edit]:
    """Insert a point at `index`, or else where it fits the order of the other points."""
    table = session.calibration.tables[t]
    if index is None:
        others = [point.nominal for point in table.points]
        rising = others[0] < others[-1] if len(others) > 1 else shape_of(table.form).has_several_passes
        index = place_among(nominal, others, rising)
    point = empty_point(table.form, nominal)
    return [*store_unit(session, t, "nominal"), Insert(("tables", t, "points", index), point)]
