"""Stage 4: separates the rows of readings from the results and remarks around them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from sessions.importing.file_table import FileTable
from sessions.importing.match_columns import states_points
from sessions.importing.match_headings import HeadingPoint, heading_point
from sessions.importing.numbers import is_number, unit_kind
from sessions.importing.options import ImportNote
from sessions.importing.repeat_series import is_series_row
from sessions.importing.sheet import FileRow, UncomputedCell, excerpt, first_few, marks

_NUMBERING = re.compile(r"^(?:[一二三四五六七八九十0-9]+、|[(（][0-9][)）]|[0-9]\. )")


class SelectedRows(NamedTuple):
    readings: list[FileRow]
    results: list[FileRow]
    texts: list[FileRow]
    notes: list[ImportNote]  # on those that are left out


def select_rows(table: FileTable) -> SelectedRows:
    body = table.block.body
    results = {row.line for row in body if _is_result(table, row)} | set(_unnumbered_lines(table))
    others = [row for row in body if row.line not in results]
    lines = _data_lines(table, others)
    last = max(lines, default=0)
    # Above the last reading, a row with a figure is read even if it is faulty, so that it gets refused.
    for row in others:
        if row.line < last and any(_looks_numeric(column.cell(row)) for column in table.readings):
            lines.add(row.line)
    positions = [heading.position for heading in table.block.headings]
    unread = [row for row in body if row.line not in lines and any(map(row.cell, positions))]
    left_out = {
        "left_results": [row for row in unread if row.line in results],
        "left_notes": [row for row in unread if row.line not in results],
    }
    quotes = {code: [quote_line(row, row.filled[0]) for row in rows] for code, rows in left_out.items()}
    notes = [ImportNote(code, {"lines": first_few(lines, 6)}) for code, lines in quotes.items() if lines]
    return SelectedRows(
        [row for row in body if row.line in lines], left_out["left_results"], left_out["left_notes"], notes
    )


def quote_line(row: FileRow, text: str) -> str:
    return f"{row.line} “{excerpt(text, 24)}”"


def point_in_row(table: FileTable, row: FileRow) -> HeadingPoint | None:
    """In a table with no column of points, a row may state one: "流量点：150 mL/min"."""
    cells = row.filled
    if len(cells) > 3 or states_points(table.columns) or sum(map(is_number, cells)) > 1:
        return None
    meaning = table.vocabulary.read(_NUMBERING.sub("", " ".join(cells)))
    is_value = (
        len(cells) == 1 and meaning.units and unit_kind(meaning.units[0]) == table.usable["nominal"].kind
    )
    is_apart = (
        not any(column.cell(row) for column in table.readings) or not row.line or row in table.block.titles
    )
    return heading_point(meaning) if meaning.name or (is_value and is_apart) else None


def point_in_titles(table: FileTable) -> HeadingPoint | None:
    """The point that stands just above the heading, or in the sheet's name."""
    rows = [*reversed(table.block.titles[-2:]), FileRow(0, [table.block.sheet.name])]
    return next(filter(None, (point_in_row(table, row) for row in rows)), None)


def _is_result(table: FileTable, row: FileRow) -> bool:
    """Whether a label such as "mean" or "error" stands to the left of the row's numbers."""
    if is_series_row(row):
        return True
    down = "row" if table.block.sheet.original_lines else "column"
    if any(marks(column.cell(row)).summarises == down for column in table.readings):
        return True  # It needs no label.
    first_reading = min(column.heading.position for column in table.readings)
    positions = set(range(table.block.headings[0].position, first_reading + 1))
    if remarks := table.first_by_role.get("remark"):
        positions.discard(remarks.heading.position)
    labels = [cell for cell in map(row.cell, positions) if cell and not is_number(cell)]
    # Beside a point's value, a label such as "q max" may be the point's name.
    has_point = table.point_column and is_number(table.point_column.cell(row))
    tags = {"result"} if has_point else {"result", "other"}
    return any(table.vocabulary.read(label).tags & tags for label in labels)


def _unnumbered_lines(table: FileTable) -> Iterator[int]:
    """The lines that have a word or a sign, such as x̄, in a column that numbers the runs."""
    for role in ("run", "index"):
        cells = {row.line: cell for row in table.block.body if (cell := table.cell(row, role))}
        lines = [line for line, cell in cells.items() if not table.vocabulary.read(cell).number]
        if 2 * len(lines) < len(cells):
            yield from lines


def _data_lines(table: FileTable, rows: list[FileRow]) -> set[int]:
    data = [row for row in rows if _is_data(table, row) or point_in_row(table, row)]
    if len(data) > 1:
        before, last = data[-2:]
        if last.line > before.line + 1 and len(last.filled) == 1 and len(before.filled) > 2:
            data.pop()  # A single figure after a blank row is a year or a page number.
    return {row.line for row in data}


def _is_data(table: FileTable, row: FileRow) -> bool:
    used = (each.cell(row) for each in table.columns if each.role in ("read", "run", "index", "ordinal"))
    first = next(filter(None, used), "")
    readings = [column.cell(row) for column in table.readings]
    if is_number(first) or (_looks_numeric(first) and (len(row.filled) > 1 or readings == [first])):
        return True
    numbers = sum(map(is_number, readings))
    if numbers and table.vocabulary.read(first).number:  # It starts like "run 2".
        return True
    return all(readings) and 2 * numbers >= len(readings)


def _looks_numeric(cell: str) -> bool:
    """Mistyped numbers count, and so do a spreadsheet's errors such as "#DIV/0!"."""
    mostly_digits = 2 * sum(map(str.isdigit, cell)) > len(cell)
    return mostly_digits or cell.startswith("#") or isinstance(cell, UncomputedCell)
