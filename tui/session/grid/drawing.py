"""Draws a table like its paper form. The grid owns no data and does no arithmetic."""

from itertools import groupby
from typing import Literal

from calc.model.results import Finding, PointResult, Result
from sessions.editing import trail
from sessions.editing.grid import GridCell, row_count, run_at
from sessions.text.corrections import correction_text
from sessions.text.names import span_text, table_title
from sessions.words import language, say
from tui import text
from tui.session.grid.layout import (
    VERDICT_WIDTH,
    GridColumn,
    RunWidths,
    earlier_columns,
    is_outside,
    lay_out,
    point_figure,
    results_row,
)
from tui.session.state import OpenSession
from tui.text import BAD, BOLD, CURSOR, DIM, PLAIN, STRUCK, TYPING, VERDICT_STYLES, WARN, Fragment, Line, fit


def point_verdict(point: PointResult, short: bool = False) -> Fragment:
    """The verdict as a word and a colour, with how much of the nearest limit is used."""
    if not point.values:
        return ("", PLAIN)
    verdict = point.verdict if point.decision in (None, "undecided") else str(point.decision)
    if point.share is None:
        return (say(f"verdict.{verdict}"), VERDICT_STYLES.get(verdict, DIM))
    word = say("app.so_far") if verdict == "incomplete" else say(f"verdict.{verdict}")
    share = point.share if point.share < 1000 else ">999"
    style = VERDICT_STYLES.get(verdict, DIM)
    return (say("app.terse" if short else "app.used", verdict=word, share=share), style)


def table_heading(result: Result, index: int) -> Line:
    table = result.tables[index].table
    bound = result.tables[index].bounds.get(table.form.error_key)
    facts = [
        say("app.class", name=table.accuracy_class) if table.accuracy_class and not table.mpe else "",
        span_text(table.span),
        say("app.mpe", limit=bound) if bound and not table.mpe else "",
        say("form.own_mpe_is", limit=table.mpe.size_text) if table.mpe else "",
    ]
    line = [(table_title(table), BOLD), *((f"  {fact}", PLAIN) for fact in facts if fact)]
    if len(result.tables) > 1:
        line.append((f"  {say('app.table_of', n=index + 1, of=len(result.tables))}", DIM))
    return line


def cell_findings(result: Result) -> dict[GridCell, list[Finding]]:
    """The findings that question a single reading."""
    found: dict[GridCell, list[Finding]] = {}
    for finding in result.findings:
        table, point, run, column = finding.place[:4]
        if run and column and finding.kind != "missing":
            found.setdefault(GridCell(table - 1, point - 1, run - 1, column), []).append(finding)
    return found


class ReadingsGrid:
    """The table under the cursor, for one result and width. Rows are drawn when first shown, and kept."""

    def __init__(self, state: OpenSession, cells: int, widths: RunWidths) -> None:
        self._result, self._earlier, self._tree = state.result, state.last_time, state.session.tree
        self._index, self._cells, self._language = state.cursor.table, cells, language()
        self._table = state.result.tables[self._index]
        self._last_values = earlier_columns(state.result, self._index, self._earlier)
        self._rows: dict[int, Line] = {}
        self._findings = cell_findings(state.result)
        self.layout = lay_out(self._table, self._last_values, cells, state.cursor.column, widths)
        title = table_heading(state.result, self._index)
        if self.layout.hides_readings:
            title.append((f"  {say('app.more_columns')}", DIM))
        names = [self._heading("name", merge_groups=True)]
        if any(column.group and column.name for column in self.layout.columns):
            names = [self._heading("group", merge_groups=True), self._heading("name")]
        self.headings = [text.rule(cells, title), *names, self._heading("unit")]

    def is_current(self, state: OpenSession, cells: int) -> bool:
        cursor = state.cursor
        return (
            self._result is state.result
            and self._earlier is state.last_time
            and (self._index, self._cells, self._language) == (cursor.table, cells, language())
            and any(column.key == cursor.column for column in self.layout.columns)
        )

    def _heading(self, part: Literal["group", "name", "unit"], merge_groups: bool = False) -> Line:
        """One row of headings. With `merge_groups`, a group's name stands across its columns."""
        line: Line = []
        for group, columns in groupby(self.layout.columns, lambda each: each.group if merge_groups else ""):
            if group:
                cells = sum(column.width for column in columns) - 2
                label = f" {group} " if text.width(group) + 2 <= cells else fit(group, cells, ">")
                spare = cells - text.width(label)
                line.append((f" {'─' * (spare // 2)}{label}{'─' * (spare - spare // 2)} ", DIM))
            else:
                line += [(fit(getattr(column, part), column.width - 1, ">") + " ", DIM) for column in columns]
        return line

    def row(self, index: int, cursor: GridCell, typed: str | None) -> tuple[Line, int | None]:
        """The row's line and, if the cursor is in it, where the cursor's cell ends."""
        if index not in self._rows:
            self._rows[index] = self._draw_row(*self.layout.rows[index])
        line, columns = self._rows[index], self.layout.columns
        if self.layout.rows[index] != (cursor.point, cursor.run):
            return line, None
        i = next(i for i, column in enumerate(columns) if column.key == cursor.column)
        cells = columns[i].width - 1
        shown, style = line[2 * i]
        if typed is None:
            cell = [(shown, CURSOR + (STRUCK if style is STRUCK else PLAIN)), line[2 * i + 1]]
        else:  # The cell shows the end of a long text, and the prompt shows all of it.
            visible = typed if text.width(typed) <= cells else "…" + typed[1 - cells :]
            cell = [(fit(visible, cells, ">"), TYPING), (" ", CURSOR)]
        end = sum(column.width for column in columns[: i + 1]) - 1
        return [*line[: 2 * i], *cell, *line[2 * i + 2 :]], end

    def with_nominal(self, index: int, line: Line) -> Line:
        """For the top row in view, which names its point even if the point's first run has scrolled off."""
        point, run = self.layout.rows[index]
        nominal = f"{self._table.points[point].point.nominal:f}"
        return [(fit(nominal, self.layout.columns[0].width - 1, ">"), DIM), *line[1:]] if run else line

    def _draw_row(self, point: int, run: int) -> Line:
        """Each column gives two fragments: its text and its mark."""
        line: Line = []
        point_result = self._table.points[point]
        first = results_row(self._table.table, point_result.point)
        for column in self.layout.columns:
            if run != first and column.role in ("point", "last"):
                is_void = run_at(point_result.point, run).void is not None
                if is_void and not any(each.role == "run" for each in self.layout.columns):
                    line.append((fit(say("app.void"), column.width - 1, ">") + " ", WARN))
                break
            cell = GridCell(self._index, point, run, column.key)
            (shown, style), mark = self._content(column, cell), self._mark(column, cell)
            line += [
                (fit(shown, column.width - 1, ">"), WARN if mark == "?" else style),
                (mark, {" ": PLAIN, "c": DIM}.get(mark, WARN)),
            ]
        if run == (first if self.layout.verdict_beside else first + 1):
            is_tight = self._cells - text.line_width(line) < VERDICT_WIDTH
            verdict, style = point_verdict(point_result, short=is_tight)
            line.append((f" {verdict}", style))
        return line

    def _content(self, column: GridColumn, cell: GridCell) -> Fragment:
        point = self._table.points[cell.point].point
        if column.role == "nominal":
            return ("" if cell.run else f"{point.nominal:f}", BOLD)
        if column.role == "last":
            return (self._last_values[column.key][cell.point], DIM)
        if column.role != "reading":
            return self._figure(column, cell)
        if column.key in (run := run_at(point, cell.run)).cells:
            return (f"{run.cells[column.key]:f}", PLAIN if run.void is None else STRUCK)
        return ("·" if cell.run < row_count(self._table.table, point) else "", DIM)

    def _figure(self, column: GridColumn, cell: GridCell) -> Fragment:
        point = self._table.points[cell.point]
        is_void = run_at(point.point, cell.run).void is not None
        if is_void and column.key == "value" and column.role == "run":
            return (say("app.void"), WARN)
        if column.role == "point":
            figure = point_figure(point, column.key)
            return (figure.text if figure else "", BAD if is_outside(point, column.key) else PLAIN)
        figure = point.runs[cell.run].figures.get(column.key) if cell.run < len(point.runs) else None
        return (figure.text if figure else "", PLAIN)

    def _mark(self, column: GridColumn, cell: GridCell) -> str:
        """The sign after a cell: ! is outside its limit, ? is questioned, * was changed, c is corrected."""
        if column.role == "point":
            return "!" if is_outside(self._table.points[cell.point], column.key) else " "
        if column.role != "reading":
            return " "
        if cell in self._findings:
            return "?"
        if trail.earlier_values(self._tree, *cell):
            return "*"
        return "c" if correction_text(self._result.calibration, *cell) else " "
