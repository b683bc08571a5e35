"""Stage 4: reads the rows as points and runs, with the file's numbers and units."""

from collections import defaultdict
from collections.abc import Sequence

from calc.problem import Problem
from calc.shapes import shape_of
from sessions.file.table_reader import MAX_POINTS, MAX_RUNS
from sessions.importing.corrected_readings import stated_raw, sums_column
from sessions.importing.file_points import FileNumber, FilePoint, FileRun
from sessions.importing.file_table import FileTable
from sessions.importing.match_headings import FileColumn, HeadingPoint
from sessions.importing.match_tables import no_points
from sessions.importing.numbers import NumberNotation, any_number, detect_notation, proven_marks
from sessions.importing.options import ImportNote, ImportOptions
from sessions.importing.select_rows import point_in_row, point_in_titles, quote_line, select_rows
from sessions.importing.sheet import FileRow, marks
from sessions.importing.stated_once import StatedOnce
from sessions.importing.vocabulary import normalise, spellings


class RowReader:
    def __init__(self, table: FileTable, options: ImportOptions) -> None:
        mark, self._reads_hidden = options.decimal, options.read_hidden
        self._has_users_point = bool(options.points)
        self.stated = StatedOnce(table, options)
        self._table, self._form = table, table.target.form
        self._run_spans_rows = shape_of(self._form).has_several_passes  # Each pass may have its own row.
        self.rows = select_rows(table)
        self._rows, self.notes = self.rows.readings, self.rows.notes
        self._sums = sums_column(table)
        in_file = proven_marks(cell for row in self._rows for cell in row.cells)
        separator = table.block.sheet.separator
        self._notations = {
            column.heading: detect_notation(list(map(column.cell, self._rows)), in_file, separator, mark)
            for column in table.columns
            if column.role == "read" or column in table.gas_columns
        }
        self._heading_notation = NumberNotation(mark or ("," if in_file == {","} else "."), bool(mark))
        # An index that is blank on most rows counts the points, and not the runs.
        indexed = [row for row in self._rows if table.cell(row, "index")]
        self._index_counts_points = 2 * len(indexed) <= len(self._rows)
        self._points: list[FilePoint] = []
        self._points_by_key: dict[object, FilePoint] = {}

    def read(self) -> list[FilePoint]:
        title = point_in_titles(self._table)
        columns_by_point = self._columns_by_point()
        point: FilePoint | None = None
        for row in self._rows:
            if stated := point_in_row(self._table, row):
                title, point = stated, None
            elif not self._is_unused(row):
                for stated, columns in columns_by_point.items():
                    point = self._stated_point(stated, row) if stated else self._row_point(row, point, title)
                    self._add_runs(point, row, columns)
        for point in self._points:
            while point.runs and not (point.runs[-1].cells or point.runs[-1].void):
                point.runs.pop()
        return self._points

    def _columns_by_point(self) -> dict[HeadingPoint | None, list[FileColumn]]:
        """If the points stand side by side, a column that is under none of them serves them all."""
        groups: dict[HeadingPoint | None, list[FileColumn]] = defaultdict(list)
        for column in self._table.readings:
            groups[column.point].append(column)
        shared = groups.pop(None, []) if any(groups) else []
        return {point: shared + columns for point, columns in groups.items()}

    def _is_unused(self, row: FileRow) -> bool:
        """The unused rows of a form hold only their number."""
        return not any(column.cell(row) for column in self._table.columns if column.role in ("read", "void"))

    def _read_number(self, row: FileRow, column: FileColumn, key: str = "") -> FileNumber:
        cell, notation = column.cell(row), self._notations[column.heading]
        try:
            value, unit = notation.read(cell)
        except Problem as problem:
            raise problem.at(self._table.place(column, row.line)) from None
        raw = stated_raw(self._table, self._sums.cell(row), key) if self._sums and key else ""
        is_assumed = notation.assumes_thousands(cell)
        unit = unit or column.unit or self.stated.unit_of(column, row, key)
        return FileNumber(key, value, unit, column, row.line, is_assumed, raw, cell)

    def _find_or_add_point(self, key: object, nominal: FileNumber | None, row: FileRow) -> FilePoint:
        if key not in self._points_by_key:
            if len(self._points) == MAX_POINTS:
                raise Problem("importing.too_many_points", most=MAX_POINTS).at(line=row.line)
            self._points.append(FilePoint(nominal, key))
            self._points_by_key[key] = self._points[-1]
        return self._points_by_key[key]

    def _stated_point(self, stated: HeadingPoint, row: FileRow) -> FilePoint:
        """Two things give no value: "point 2" after "point 1", and a rough share of the range."""
        number, unit = stated
        is_ordinal = not unit and number.isdigit() and int(number) <= len(self._points) + 1
        if is_ordinal or (unit == "%" and self._form.nominal.kind != "ratio"):
            return self._find_or_add_point(stated, None, row)
        value, _ = self._heading_notation.read(number)
        unit = unit or self.stated.unit_of(None, row, "nominal")
        return self._find_or_add_point(stated, FileNumber("nominal", value, unit, line=row.line), row)

    def _row_point(self, row: FileRow, previous: FilePoint | None, title: HeadingPoint | None) -> FilePoint:
        column = self._table.point_column
        if column is None:
            if ordinal := self._table.cell(row, "ordinal"):
                return self._find_or_add_point(ordinal, None, row)
            if title and not previous:
                return self._stated_point(title, row)
            return previous or self._find_or_add_point(None, None, row)
        if not column.cell(row):  # An empty cell is part of the merged cell above it.
            if previous is None or self._has_number_of_new_point(row):
                raise Problem("importing.no_nominal").at(self._table.place(column, row.line))
            return previous
        nominal = self._read_number(row, column, "nominal")
        key = nominal.value, nominal.unit
        if key in self._points_by_key and self._restarts_runs(self._points_by_key[key], row):
            del self._points_by_key[key]
        return self._find_or_add_point(key, nominal, row)

    def _restarts_runs(self, point: FilePoint, row: FileRow) -> bool:
        """If the runs start again from 1, the same value is a second point. Our own export writes this."""
        has_runs = point.runs_read[self._table.cell(row, "label")] > 0
        return has_runs and self._table.cell(row, "run") == "1" and not self._run_spans_rows

    def _has_number_of_new_point(self, row: FileRow) -> bool:
        if ordinal := self._table.cell(row, "ordinal"):
            return ordinal != str(len(self._points))
        return self._index_counts_points and bool(self._table.cell(row, "index"))

    def _add_runs(self, point: FilePoint, row: FileRow, columns: Sequence[FileColumn]) -> None:
        label, void = self._table.cell(row, "label"), self._void_reason(row)
        filled = [column for column in columns if column.heading.label == label and column.cell(row)]
        if label and not filled and any_number(column.cell(row) for column in columns):
            self.notes.append(ImportNote("left_notes", {"lines": [quote_line(row, label)]}))
        if not any((filled, void, self._table.cell(row, "run"))) or self._is_hidden(filled, row):
            return
        if self._completes_last_run(point, filled):
            point.runs_read[label] = len(point.runs) - 1
        for run_number in sorted({column.run for column in columns} - {0}) or [0]:
            own = [column for column in filled if column.run == run_number]
            if not self._is_hidden(own, row):
                run = self._next_run(point, label, row)
                run.void, run.number = run.void or void, run_number
                run.rows.append(row)
                self._fill_run(run, row, own, [column for column in filled if run_number and not column.run])

    def _is_hidden(self, columns: Sequence[FileColumn], row: FileRow) -> bool:
        cells = [marks(column.cell(row)) for column in columns]
        own = [cell for cell in cells if not cell.is_copy]
        return not self._reads_hidden and bool(own) and all(cell.is_hidden for cell in own)

    def _completes_last_run(self, point: FilePoint, filled: Sequence[FileColumn]) -> bool:
        """The way down may have rows of its own, which belong to the run that went up."""
        keys = {key for column in filled for key in column.keys}
        return bool(self._run_spans_rows and point.runs) and keys.isdisjoint(point.runs[-1].cells)

    def _next_run(self, point: FilePoint, label: str, row: FileRow) -> FileRun:
        if point.runs_read[label] == len(point.runs):
            if len(point.runs) == MAX_RUNS and point.key is None and not self._has_users_point:
                raise no_points(self._table)
            if len(point.runs) == MAX_RUNS:
                lines = f"{point.runs[0].line}-{row.line - 1}"
                raise Problem("importing.too_many_runs", most=MAX_RUNS, lines=lines).at(line=row.line)
            point.runs.append(FileRun(row.line))
        point.runs_read[label] += 1
        return point.runs[point.runs_read[label] - 1]

    def _fill_run(
        self, run: FileRun, row: FileRow, own: Sequence[FileColumn], shared: Sequence[FileColumn]
    ) -> None:
        """A column with no run number serves every run of the row that has a reading of its own."""
        for column in [*own, *shared] if own else ():
            cells = run.before if column.end == "initial" else run.cells
            for key in column.reading_keys:
                cells[key] = self._read_number(row, column, key)
        gas_columns = self._table.gas_columns if own else ()
        run.gas_state += [self._read_number(row, gas) for gas in gas_columns if gas.cell(row)]

    def _void_reason(self, row: FileRow) -> str | None:
        reason = self._table.cell(row, "void")
        return str(reason) if reason and normalise(reason) not in spellings("no") else None
