"""Stage 4: refuses rows that may not be runs of one series, before they are pooled."""

from collections import Counter
from collections.abc import Iterable, Sequence
from decimal import Decimal
from statistics import mean

from calc.problem import Problem
from calc.quantities.rounding import decimals
from sessions.importing.file_points import FilePoint, FileRun
from sessions.importing.file_table import FileTable
from sessions.importing.labels import says
from sessions.importing.match_headings import FileColumn
from sessions.importing.numbers import is_number, is_time_of_day, is_unit
from sessions.importing.select_rows import SelectedRows
from sessions.importing.sheet import cell_address, excerpt


def check_rows(table: FileTable, points: Sequence[FilePoint], rows: SelectedRows) -> None:
    """Raises `Problem` for the first doubt."""
    for column in table.columns:
        if column.role in ("unknown", "other", "index"):
            _check_groups_of_points(table, column, points)
    least = table.target.form.sampling.least_runs
    long_points = [point for point in points if len(point.runs) > least]
    if not long_points:
        return
    for column in table.columns:
        if column.role in ("unknown", "other", "remark", "index"):
            _check_divider(table, column, points)
    _check_texts_between(long_points, rows)
    if len(long_points) == sum(bool(point.runs) for point in points):
        _check_typed_means(table, long_points)


def _values_down(table: FileTable, column: FileColumn) -> dict[int, str]:
    """By line. An empty cell continues the one above it."""
    values, above = {}, ""
    for row in table.block.body:
        values[row.line] = above = column.cell(row) or above
    return values


def _divided(table: FileTable, column: FileColumn, groups: Iterable[str], line: int) -> Problem:
    names = [f"“{excerpt(text, 20)}”" for text in groups]
    problem = Problem("importing.divided", known=names[:6], heading=table.option_name(column))
    return problem.at(table.place(column, line))


def _check_groups_of_points(table: FileTable, column: FileColumn, points: Sequence[FilePoint]) -> None:
    """Names that each stand beside several points may be those of several devices."""
    values = _values_down(table, column)
    groups = Counter(
        text for point in points for text in {values[run.line] for run in point.runs if run.cells}
    )
    are_names = not any(
        not text or is_number(text) or is_unit(text) or is_time_of_day(text) for text in groups
    )
    is_per_run = any(len({values[run.line] for run in point.runs}) > 1 for point in points)
    if len(groups) > 1 and are_names and not is_per_run and max(groups.values()) > 1 and column.heading.parts:
        raise _divided(table, column, groups, table.block.heading_rows[-1].line)


def _check_divider(table: FileTable, column: FileColumn, points: Sequence[FilePoint]) -> None:
    """It divides a point if each of its values has several runs there."""
    values = _values_down(table, column)
    least = table.target.form.sampling.least_runs
    for point in points:
        groups = Counter(values[run.line] for run in point.runs if run.cells and run.void is None)
        is_numeric = any(is_number(text) or is_time_of_day(text) for text in groups)
        if is_numeric and (column.role == "other" or (column.role == "index" and least == 1)):
            return
        enough = least if is_numeric or column.role == "remark" else min(least, 2)
        if (
            len(groups) > 1
            and min(groups.values()) >= enough
            and (not is_numeric or len(set(groups.values())) == 1)
        ):
            raise _divided(table, column, groups, point.runs[-1].line)


def _check_texts_between(points: Sequence[FilePoint], rows: SelectedRows) -> None:
    """A title in the midst of a point's runs may begin another device's."""
    for row in rows.texts + rows.results:
        if not any(says(cell, "continued") or says(cell, "voids") for cell in row.filled):
            for point in points:
                if point.runs[0].line < row.line < point.runs[-1].line:
                    raise Problem("importing.interrupted", text=excerpt(row.filled[0])).at(line=row.line)


def _check_typed_means(table: FileTable, points: Sequence[FilePoint]) -> None:
    """In a file without formulas, an unlabelled row of means looks like one more run."""
    lasts = [point.runs[-1] for point in points]
    is_numbered = any(run.number or table.cell(run.rows[0], "run") for run in lasts)
    counted = [table.cell(run.rows[0], "index") for point in points for run in point.runs[-2:]]
    if (
        not is_numbered
        and not (all(counted) and len(set(counted[:2])) > 1)
        and all(_ends_in_mean(point.runs) for point in points)
    ):
        line, index = table.block.sheet.in_file(lasts[0].line, table.readings[0].heading.position)
        raise Problem("importing.looks_like_mean", example=cell_address(line, index)).at(line=line)


def _ends_in_mean(runs: Sequence[FileRun]) -> bool:
    *earlier, last = runs
    earlier = [run for run in earlier if run.void is None]
    varies = False
    for key, number in last.cells.items():
        readings = [run.cells[key].value for run in earlier if key in run.cells]
        half_step = Decimal(5).scaleb(-decimals(number.value) - 1)
        if not readings or abs(mean(readings) - number.value) > half_step:
            return False
        varies |= max(readings) - min(readings) > 4 * half_step
    return varies and last.void is None
