"""Finds the results that the old sheet worked out itself, and says of which run or point each is."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from sessions.importing.file_points import FilePoint
from sessions.importing.file_table import FileTable
from sessions.importing.match_headings import FileColumn
from sessions.importing.numbers import is_number, rough_value, unit_kind
from sessions.importing.read_tables import TablePart
from sessions.importing.sheet import FileRow, cell_address, marks
from sessions.importing.vocabulary import mentions
from sessions.words import topic


class FigureName(NamedTuple):
    result: str = ""  # such as "error": the end of a key "result.*" in sessions/words/heading.py
    is_mean: bool = False
    column: str = ""  # the readings that it is the mean of, or the error of


class OldFigure(NamedTuple):
    name: FigureName
    label: str  # as the sheet calls it
    cell: str
    unit: str
    address: str
    sheet: str
    point: int | None = None  # None for a figure of the whole table
    run: int | None = None
    may_be_summary: bool = False  # It is the only one in its column, so it may serve the whole table.


@lru_cache(maxsize=2048)
def figure_name(text: str) -> FigureName:
    results = (key for key in topic("heading") if key.startswith("result."))
    result = next((key.removeprefix("result.") for key in results if mentions(text, key)), "")
    return FigureName(result, mentions(text, "mean"))


def figures_in_part(part: TablePart) -> Iterator[OldFigure]:
    finder = _FigureFinder(part)
    for column in part.table.columns:
        if column.role == "result" and not column.heading.label:
            yield from finder.in_column(column)
    for row in part.rows.results:
        yield from finder.in_row(row)


def figures_in_summary(table: FileTable, part: TablePart) -> Iterator[OldFigure]:
    """A table of results alone has a row for each point of the readings above it."""
    by_value = {float(point.nominal.value): p for point, (p, _) in part.places.items() if point.nominal}
    for row in table.block.body if table.point_column and len(by_value) == len(part.places) else ():
        cell = table.point_column.cell(row) if table.point_column else ""
        if is_number(cell) and (p := by_value.get(rough_value(cell))) is not None:
            for column in (
                each for each in table.columns if each.role == "result" and is_number(each.cell(row))
            ):
                if (name := figure_name(column.heading.text)).result != "flow":
                    yield _figure(table, name, column, row)._replace(point=p)


def _figure(table: FileTable, name: FigureName, column: FileColumn, row: FileRow) -> OldFigure:
    sheet = table.block.sheet
    address = cell_address(*sheet.in_file(row.line, column.heading.position))
    return OldFigure(name, column.heading.text, column.cell(row), column.unit, address, sheet.name)


class _FigureFinder:
    def __init__(self, part: TablePart) -> None:
        self._part, self._table = part, part.table
        self._runs_at: dict[
            int, list[tuple[FilePoint, int]]
        ] = {}  # by line: each run, as its point and index
        for point in part.places:
            for r, run in enumerate(point.runs):
                for row in run.rows:
                    self._runs_at.setdefault(row.line, []).append((point, r))

    def in_column(self, column: FileColumn) -> Iterator[OldFigure]:
        cells = ((row, column.cell(row)) for row in self._part.rows.readings)
        rows = [
            row
            for row, cell in cells
            if is_number(cell) and not marks(cell).is_copy and not marks(cell).is_struck
        ]
        found = [(row, runs) for row in rows if (runs := self._runs_in(row, column))]
        name = self._name_of(column)
        texts: dict[FilePoint, set[str]] = {}
        for row, runs in found:
            texts.setdefault(runs[0][0], set()).add(column.cell(row))
        is_of_runs = bool(column.run or column.keys) or any(len(each) > 1 for each in texts.values())
        for row, runs in found:
            (point, r), own = runs[0], self._with_row_label(name, row)
            p, first = self._part.places[point]
            is_of_run = is_of_runs and len(runs) == 1 and not own.is_mean
            figure = _figure(self._table, own, column, row)
            yield figure._replace(
                point=p, run=first + r if is_of_run else None, may_be_summary=len(found) == 1
            )

    def _runs_in(self, row: FileRow, column: FileColumn) -> list[tuple[FilePoint, int]]:
        runs = self._runs_at.get(row.line, [])
        return [
            (point, r)
            for point, r in runs
            if column.point in (None, point.key) and column.run in (0, point.runs[r].number)
        ]

    def _name_of(self, column: FileColumn) -> FigureName:
        """A plain "mean" is the mean of the column before it, or of the one that its heading names."""
        if column.keys:
            return FigureName("reading", column=column.keys[0])
        name = figure_name(column.heading.text)
        keys = [keys for part in column.heading.parts if (keys := self._table.vocabulary.read(part).keys)]
        named = [key for key in self._table.usable if keys and all(key in each for each in keys)]
        before = [each for each in self._table.columns if each.heading.position < column.heading.position]
        if not column.heading.parts or (name.is_mean and name.result in ("", "flow")):
            for other in reversed(before):
                fits_unit = unit_kind(column.unit) in ("", unit_kind(other.unit)) or not other.unit
                if other.is_reading and fits_unit and (not keys or other.keys[0] in named):
                    return FigureName("reading", True, other.keys[0])
                if other.role == "result" and not keys and not name.result:
                    return figure_name(other.heading.text)._replace(is_mean=True)
        return name._replace(column=" ".join(named)) if name.result == "error" else name

    def _with_row_label(self, name: FigureName, row: FileRow) -> FigureName:
        label = self._table.cell(row, "label")
        if not label or name.result != "reading" or not name.is_mean:
            return name
        keys = (each.keys[0] for each in self._table.readings if each.heading.label == label)
        return name._replace(column=next(keys, ""))

    def in_row(self, row: FileRow) -> Iterator[OldFigure]:
        label = next((cell for cell in row.filled if not is_number(cell)), "")
        is_average = label.startswith(("x̄", "X̄")) or not label
        name = FigureName(is_mean=True) if is_average else figure_name(label)
        columns = {
            each.heading.position: each
            for each in self._table.columns
            if each.role in ("read", "result", "ambiguous") or each.point
        }
        label_unit = next(iter(self._table.vocabulary.read(label).units), "")
        for column in columns.values():
            cell = column.cell(row)
            if (
                is_number(cell)
                and not marks(cell).is_copy
                and "nominal" not in column.filled_keys
                and (label or marks(cell).is_mean)
            ):
                figure = _figure(self._table, name, column, row)._replace(label=label or column.heading.text)
                if name.is_mean and not name.result:
                    own = (
                        FigureName("reading", True, column.keys[0])
                        if column.is_reading
                        else self._name_of(column)
                    )
                    figure = figure._replace(
                        name=own._replace(is_mean=True), label=f"{column.heading.text} {label}".strip()
                    )
                else:
                    figure = figure._replace(unit=label_unit)
                yield from self._placed(figure, row, column)

    def _placed(self, figure: OldFigure, row: FileRow, column: FileColumn) -> Iterator[OldFigure]:
        """A row of results belongs to the point above it. The last may serve the whole table."""
        points = [each for each in self._part.places if each.runs and column.point in (None, each.key)]
        above = [point for point in points if point.runs[0].line <= row.line]
        if not above:
            return
        p, first = self._part.places[above[-1]]
        numbers = [run.number for run in above[-1].runs]
        run = first + numbers.index(column.run) if column.run and column.run in numbers else None
        is_spread = (
            sum(is_number(each.cell(row)) for each in self._table.readings if each.run) > len(numbers) - 1
        )
        is_last = len(points) > 1 and all(
            each.line > points[-1].runs[0].line for each in self._part.rows.results
        )
        if not is_last:
            yield figure._replace(point=p, run=run if is_spread and not figure.name.is_mean else None)
        elif not figure.name.is_mean:
            yield figure


def figures_in_fields(parts: Sequence[TablePart]) -> Iterator[list[tuple[TablePart, OldFigure]]]:
    """For each field such as "示值误差：0.2 MPa": the tables that it may be of, the likeliest first."""
    for sheet in {part.table.block.sheet.name: part.table.block.sheet for part in parts}.values():
        own = [part for part in parts if part.table.block.sheet.name == sheet.name]
        fields = [each for each in sheet.fields if each.key == "form.result" and each.sheet == sheet.name]
        for field in (
            each for each in fields if is_number(each.text) and each.line > own[0].table.block.first_line
        ):
            name = figure_name(field.label)
            figure = OldFigure(name, field.label, field.text, field.unit, field.address, sheet.name)
            alike = [each for each in fields if each.label == field.label]
            points = [(part, p) for part in own for point, (p, _) in part.places.items() if point.runs]
            if len(alike) == len(points):
                part, p = points[alike.index(field)]
                yield [(part, figure._replace(point=p, may_be_summary=len(points) == 1))]
            elif len(alike) == len(own):
                yield [(own[alike.index(field)], figure)]
            elif len(alike) == 1:
                yield [(part, figure) for part in own]
