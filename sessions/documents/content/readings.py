"""The readings of one table, with the digits as typed, the corrected values and the void runs."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from calc.engine.figures import uncertainty_figure
from calc.formulas.formula import COMBINED_U, Output
from sessions.documents.content.results import DocColumn, TableContent, with_coverage
from sessions.documents.content.side_by_side import side_by_side_tables, suits_side_by_side
from sessions.documents.model import DocCell, DocReadings, DocRow, DocTable
from sessions.documents.model.cells import NO_VALUE, figure_cell, number_cell, text_cell, unique_lines
from sessions.documents.model.symbols import mark_symbols
from sessions.editing.trail import earlier_values
from sessions.text.corrections import correction_text, run_corrections
from sessions.text.names import heading
from sessions.words import capitalise, say_in

# Beside the readings there is no room for the long names of the uncertainties.
_SYMBOLS = {"uc": "uc", "U": "U", "U_relative": "Urel", "U_of_span": "U/FS"}
_MOST_COLUMNS = 15  # Most of them hold short numbers, under short headings.


class ReadingsLayout:
    """`p` is the index of a point, and `r` is the index of a run in that point."""

    def __init__(self, content: TableContent) -> None:
        self.content, self.context, self.table = content, content.context, content.table
        self.form = content.form
        # A dial is read once at each point, so on paper its runs need no number and no results of their own.
        self.numbered = self.form.sampling.runs != 1 or any(len(point.runs) > 1 for point in content.points)
        self.paper_outputs = self.form.run_outputs if self.numbered else ()
        self.readings = [list(self._reading_cells(p)) for p in range(len(content.points))]
        self.run_places = {output: self._most_places(output) for output in self.form.run_outputs}

    def block(self) -> DocReadings:
        content = self.content
        outputs = (*content.point_outputs, COMBINED_U, *content.uncertainty_outputs)
        figures = {output: content.figure_column(output) for output in outputs}
        others = [
            *self._computed_u_columns(),
            *content.varying_columns(),
            *content.verdict_columns(),
            *content.decision_columns(),
        ]
        all_results = content.results_table([*figures.values(), *others])
        paper = (
            self._side_by_side(figures, others)
            if suits_side_by_side(content)
            else self._down(figures, others)
        )
        return DocReadings(content.title[0], paper, self._sheet_table(), all_results)

    def _side_by_side(
        self, figures: dict[Output, DocColumn], others: list[DocColumn]
    ) -> tuple[DocTable, ...]:
        runs = [
            [(*cells, *self._run_figures(p, r)) for r, cells in enumerate(point)]
            for p, point in enumerate(self.readings)
        ]
        results = self._with_symbols(figures)
        before_uc = len(self.content.point_outputs)
        results[before_uc:before_uc] = self.content.type_a_columns()
        return tuple(side_by_side_tables(self.content, runs, results + others))

    def _down(self, figures: dict[Output, DocColumn], others: list[DocColumn]) -> tuple[DocTable, ...]:
        """Put a point's results beside its runs, as the annexes do. If they do not fit, add a table."""
        table = self._paper_table(self._with_symbols(figures) + others)
        if table.column_count <= _MOST_COLUMNS:
            return (table,)
        columns, first = list(figures.values()), [output.key for output in figures].index("value")
        return (self._paper_table(columns[first : first + 2]), *self.content.paper_tables(columns, others))

    def _with_symbols(self, figures: dict[Output, DocColumn]) -> list[DocColumn]:
        columns = []
        for output, (head, body) in figures.items():
            if output.word in _SYMBOLS:
                k = "" if output is COMBINED_U else self.content.k
                head = head._replace(lines=with_coverage((_SYMBOLS[output.word],), k))
            columns.append((head, body))
        return columns

    def _computed_u_columns(self) -> Iterator[DocColumn]:
        """Where U was raised to the CMC, the record keeps the computed one, with or without its annex."""
        unit, calibration = self.content.result.units["value"], self.context.calibration
        budgets = [point.budget for point in self.content.points]
        if any(budget and budget.is_cmc for budget in budgets):
            computed = (
                uncertainty_figure(each.computed, unit, calibration) if each else None for each in budgets
            )
            head = DocCell(mark_symbols(self.context.label("output.U_computed")), "head", unit.label)
            yield head, list(map(figure_cell, computed))

    def _most_places(self, output: Output) -> int:
        runs = (run for point in self.content.points for run in point.runs)
        return max((run.figures[output.key].places for run in runs if output.key in run.figures), default=0)

    def _run_figures(self, p: int, r: int) -> Iterator[DocCell]:
        """A run's figure is only a step towards a result, so its whole column can have the same decimals."""
        figures = self.content.points[p].runs[r].figures
        for output, places in self.run_places.items():
            yield (
                figure_cell(figures[output.key]._replace(places=places))
                if output.key in figures
                else NO_VALUE
            )

    def _reading_cells(self, p: int) -> Iterator[list[DocCell]]:
        for r, run in enumerate(self.table.points[p].runs):
            cells = []
            for column in self.table.columns:
                earlier = earlier_values(self.context.session.tree, self.content.index, p, r, column.key)
                old_values = tuple(line for value in earlier for line in unique_lines(value))
                cell = number_cell(run.cells[column.key]) if column.key in run.cells else DocCell()
                correction = correction_text(self.context.calibration, self.content.index, p, r, column.key)
                cells.append(
                    cell._replace(old_values=old_values, remark=correction, struck=run.void is not None)
                )
            yield cells

    def _paper_table(self, point_columns: Sequence[DocColumn]) -> DocTable:
        left = [self.content.column_head(self.form.nominal)]
        if self.numbered:
            left.append(self.context.head_cell("document.run"))
        right = list(map(self.content.output_head, self.paper_outputs))
        empty_run = (NO_VALUE,) * (len(left) - 1 + len(self.table.columns) + len(right))
        rows: list[DocRow] = []
        for p, point in enumerate(self.table.points):
            first, *others = list(self._paper_rows(p)) or [empty_run]
            point_cells = (number_cell(point.nominal), *(body[p] for _, body in point_columns))
            nominal, *figures = (cell._replace(row_span=1 + len(others)) for cell in point_cells)
            rows += [(nominal, *first, *figures), *others]
        right += [head for head, _ in point_columns]
        return DocTable(self._paper_head(left, right), tuple(rows))

    def _paper_rows(self, p: int) -> Iterator[DocRow]:
        for r, run in enumerate(self.table.points[p].runs):
            row = tuple(self.readings[p][r])
            if self.numbered:
                row = (number_cell(r + 1), *row, *self._run_figures(p, r))
            yield row
            if run.void is not None:
                note = self.context.say("document.void", n=r + 1, reason=run.void)
                yield (DocCell(note, "text", column_span=len(row)),)

    def _paper_head(self, left: list[DocCell], right: list[DocCell]) -> tuple[DocRow, ...]:
        """Put the readings' headings between `left` and `right`, in two rows if the columns are grouped."""
        columns = self.table.columns
        if not any(column.group for column in columns):
            return ((*left, *map(self.content.column_head, columns), *right),)
        groups = [
            self.context.head_cell(f"column.group.{group}")._replace(column_span=len(list(members)))
            for group, members in groupby(columns, lambda column: column.group)
        ]
        second_row = []
        for column in columns:
            short_name = unique_lines(*(capitalise(heading(column, lang)) for lang in self.context.languages))
            second_row.append(self.content.column_head(column)._replace(lines=short_name))
        left, right = ([cell._replace(row_span=2) for cell in side] for side in (left, right))
        return (*left, *groups, *right), tuple(second_row)

    def _sheet_table(self) -> DocTable:
        head: DocRow = (
            self.content.column_head(self.form.nominal),
            self.context.head_cell("document.run"),
            *map(self.content.column_head, self.table.columns),
            *map(self.content.output_head, self.form.run_outputs),
            *map(self.context.head_cell, ("document.void_reason", "document.earlier")),
        )
        runs = [(p, r) for p, point in enumerate(self.table.points) for r in range(len(point.runs))]
        rows = [tuple(self._sheet_cells(p, r)) for p, r in runs]
        # The importer reads these texts, and so knows that the readings are corrected already.
        calibration, t, lang = self.context.calibration, self.content.index, self.context.languages[0]
        corrections = [run_corrections(calibration, t, p, r, lang) for p, r in runs]
        if any(corrections):
            head = (*head, self.context.head_cell("correction.heading"))
            rows = [(*row, text_cell(text)) for row, text in zip(rows, corrections, strict=True)]
        return DocTable((head,), tuple(rows))

    def _sheet_cells(self, p: int, r: int) -> Iterator[DocCell]:
        """The old values go to the last column, so that each reading stays a plain number."""
        point, figures = self.table.points[p], self.content.points[p].runs[r].figures
        yield from (number_cell(point.nominal), number_cell(r + 1))
        old_values, lang = [], self.context.languages[0]
        for column, cell in zip(self.table.columns, self.readings[p][r], strict=True):
            yield cell._replace(old_values=(), remark="")
            if cell.old_values:
                old_values.append(f"{say_in(lang, column.label)}: {', '.join(cell.old_values)}")
        yield from (cell if figures else DocCell() for cell in self._run_figures(p, r))
        yield from (text_cell(point.runs[r].void), text_cell("; ".join(old_values)))
