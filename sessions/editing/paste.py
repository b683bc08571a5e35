"""A block of readings pasted from a spreadsheet."""

import re
from decimal import Decimal

from calc.problem import Problem
from calc.quantities.numerals import join_thousands, split_numbers, to_ascii
from sessions.editing.edits import Edit, Insert
from sessions.editing.entry import parse_reading
from sessions.editing.grid import GridCell, row_count, valid_rows
from sessions.editing.nominals import self_filled
from sessions.file.table_reader import MAX_RUNS
from sessions.session import Session

_GROUPED_DIGITS = re.compile(r"(?<![0-9.])[0-9]{1,3}\s[0-9]{3}(?![0-9])")  # "2 997.3" may be one number.


def _split_cells(line: str, tabbed: bool) -> list[str]:
    if tabbed:
        return line.split("\t")
    return [line] if _GROUPED_DIGITS.search(to_ascii(join_thousands(line))) else split_numbers(line)


def runs_to_fit(session: Session, start: GridCell, block: str) -> list[Edit]:
    """Edits that add runs, if the block is too long but divides evenly among the points from `start`."""
    table = session.calibration.tables[start.table]
    points = table.points[start.point :]
    runs_each, remainder = divmod(len(block.rstrip().splitlines()), len(points))
    voided = any(run.void for point in points for run in point.runs)
    row_counts = {row_count(table, point) for point in points}
    if remainder or start.run or voided or max(row_counts) > runs_each or row_counts == {runs_each}:
        return []
    return [
        Insert(("tables", start.table, "points", p, "runs", r), {})
        for p, point in enumerate(points, start.point)
        for r in range(len(point.runs), min(runs_each, MAX_RUNS))
    ]


def pasted_cells(session: Session, start: GridCell, block: str) -> dict[GridCell, Decimal | None]:
    """The block's readings, placed right and down from `start`. Void runs and empty cells are skipped.

    Raises `Problem` unless every cell is a number and has a place.
    """
    table = session.calibration.tables[start.table]
    keys = ["nominal", *(column.key for column in table.columns)]
    keys = keys[keys.index(start.column) :]
    rows = [
        (p, r)
        for p, point in enumerate(table.points)
        for r, _ in valid_rows(table, point)
        if (p, r) >= (start.point, start.run)
    ]
    lines = [_split_cells(line.rstrip(), "\t" in block) for line in block.rstrip().splitlines()]
    # The standard's columns that fill themselves are passed by, unless the block is too wide for the others.
    entered = [key for key in keys if key not in self_filled(table)]
    if start.column not in self_filled(table) and max(map(len, lines), default=0) <= len(entered):
        keys = entered
    if len(lines) > len(rows):
        raise Problem("app.paste_rows", have=len(lines), room=len(rows))
    cells: dict[GridCell, Decimal | None] = {}
    for number, (parts, (p, r)) in enumerate(zip(lines, rows, strict=False), 1):
        if len(parts) > len(keys):
            raise Problem("app.paste_columns", have=len(parts), room=len(keys)).at(line=number)
        for key, part in zip(keys, parts, strict=False):
            if part.strip():
                cell = GridCell(start.table, p, 0 if key == "nominal" else r, key)
                try:
                    reading = parse_reading(part, table.units[key])
                except Problem as problem:
                    raise problem.at(line=number, column=key) from None
                if cells.setdefault(cell, reading) != reading:  # One point gets two nominal values.
                    raise Problem("app.paste_points").at(line=number)
    return cells
