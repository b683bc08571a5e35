"""The results of one table: a row for each point, the summary, and the limits or the fitted line."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from calc.engine.budget_lines import budget_lines
from calc.formulas.formula import COMBINED_U, EXPANDED_U, Output
from calc.model.form import Column
from calc.model.results import PointResult
from calc.problem import Word
from calc.quantities.numerals import digits
from calc.quantities.quantity import Figure
from calc.shapes import shape_of
from calc.statistics.samples import index_of_worst
from sessions.documents.content.context import DocContext
from sessions.documents.content.sections import range_text
from sessions.documents.model import DocBlock, DocCell, DocParagraph, DocTable, DocText, cells
from sessions.documents.model.cells import NO_VALUE, DocField
from sessions.documents.model.sizes import text_width
from sessions.documents.model.symbols import mark_symbols
from sessions.text import statements
from sessions.text.budget import coverage_text, effective_freedom
from sessions.text.findings import equation_blanks
from sessions.text.names import table_title

DocColumn = tuple[DocCell, list[DocCell]]  # a heading, and a cell for each point
MOST_COLUMNS = 13  # that fit on A4 at a readable size
_SHORT_LABEL = 8  # ems


def for_certificate(outputs: Iterable[Output]) -> list[Output]:
    return [output for output in outputs if not output.record_only]


def _reference_first(outputs: list[Output], reference: Output | None) -> list[Output]:
    """The flow that was really run stands near the nominal, before the results."""
    first_result = next(n for n, output in enumerate(outputs) if output.key == "value")
    if reference and reference in outputs[first_result:]:
        outputs.insert(first_result, outputs.pop(outputs.index(reference)))
    return outputs


def with_coverage(label: DocText, k: str) -> DocText:
    """The label is one of the catalogue's, so its symbols are marked."""
    return mark_symbols(tuple(f"{line} (k={k})" for line in label) if k else label)


class TableContent:
    """One table of the session, and the parts that the documents make from its results."""

    def __init__(self, context: DocContext, index: int) -> None:
        self.context, self.index, self.result = context, index, context.result.tables[index]
        self.table, self.points = self.result.table, self.result.points
        self.form, self.shape = self.table.form, shape_of(self.table.form)
        self.title = context.per_language(partial(table_title, self.table))
        self.point_outputs = _reference_first(
            statements.point_outputs(self.result), self.form.reference_output
        )
        self.k = statements.common_coverage(self.result)
        relative = self.form.relative_u
        has_relative_u = any(relative.key in point.figures for point in self.points)
        self.uncertainty_outputs = [EXPANDED_U, relative] if has_relative_u else [EXPANDED_U]
        self.resolutions = [self.table.resolution_at(point) for point in self.table.points]

    def column_head(self, column: Column) -> DocCell:
        return self.context.head_cell(column.label, self.table.units[column.key].label)

    def output_head(self, output: Output) -> DocCell:
        units = self.result.units
        unit = "%" if output is self.form.relative_u else units.get(output.key, units["value"]).label
        if output in self.uncertainty_outputs:
            symbol = with_coverage(("U",), self.k)
            return DocCell((*self.context.label(f"document.{output.word}"), *symbol), "head", unit)
        return self.context.head_cell(output.label, unit)

    def figure_column(self, output: Output) -> DocColumn:
        figures = [cells.figure_cell(point.figures.get(output.key)) for point in self.points]
        return self.output_head(output), figures

    def standard_columns(self) -> Iterator[DocColumn]:
        """What the standard really read, where that was entered because it may differ from the nominal."""
        for column in self.table.columns:
            readings = [list(point.readings(column.key).values()) for point in self.table.points]
            if column.key in self.shape.standard_columns and any(readings):
                body = [
                    cells.number_cell(each[0]) if len(each) == 1 else DocCell(tuple(map(digits, each)))
                    for each in readings
                ]
                yield self.column_head(column), [cell if cell.lines else NO_VALUE for cell in body]

    def standard_uncertainty_columns(self) -> Iterator[DocColumn]:
        """The Type A term and uc, for a form whose certificate has them."""
        if self.form.certifies_uc:
            yield from self.type_a_columns()
            yield self.figure_column(COMBINED_U)

    def type_a_columns(self) -> Iterator[DocColumn]:
        if self.form.certifies_uc:
            head = self.context.head_cell("document.type_a", self.result.units["value"].label)
            yield head, [cells.figure_cell(self._type_a(point)) for point in self.points]

    def _type_a(self, point: PointResult) -> Figure | None:
        lines = budget_lines(point.budget, self.result) if point.budget else []
        return next((line.contribution for line in lines if line.term.type == "A"), None)

    def varying_columns(self) -> Iterator[DocColumn]:
        """The coverage factor, the resolution and the limits, where they depend on the point."""
        if self.context.calibration.coverage_rule == "student":
            factors = [coverage_text(point.budget.k) if point.budget else "" for point in self.points]
            yield DocCell(mark_symbols(("k",)), "head"), list(map(cells.parsed_cell, factors))
            freedoms = [cells.parsed_cell(effective_freedom(point)) for point in self.points]
            yield self.context.head_cell("document.freedom"), freedoms
        if len(set(self.resolutions)) > 1:
            steps = [cells.cell_with_unit(step) if step else NO_VALUE for step in self.resolutions]
            yield self.context.head_cell("field.resolution"), steps
        for output in statements.varying_limits(self.result):
            head = self.output_head(output)._replace(lines=self.limit_label(output))
            yield head, [cells.figure_cell(point.bounds.get(output.key)) for point in self.points]

    def limit_label(self, output: Output) -> DocText:
        return self.context.label("stated.limit_on", what=Word(output.label))

    def verdict_columns(self) -> Iterator[DocColumn]:
        """Within or outside the limits. This is advice for the laboratory, so only the record has it."""
        if self.form.has_limits:
            verdicts = [DocCell(self.context.say(f"verdict.{point.verdict}")) for point in self.points]
            yield self.context.head_cell("document.verdict"), verdicts

    def decision_columns(self) -> Iterator[DocColumn]:
        if self.form.has_limits and self.context.result.decision:
            texts = (self.context.say(f"verdict.{point.decision or 'undecided'}") for point in self.points)
            yield self.context.head_cell("document.decision"), list(map(DocCell, texts))

    def results_table(self, columns: Sequence[DocColumn]) -> DocTable:
        nominals = [cells.number_cell(point.nominal) for point in self.table.points]
        head, body = zip((self.column_head(self.form.nominal), nominals), *columns, strict=True)
        return DocTable((head,), tuple(zip(*body, strict=True)))

    def paper_tables(self, figures: Sequence[DocColumn], others: Sequence[DocColumn]) -> list[DocTable]:
        """One table, or two if one would be too wide to read."""
        is_too_wide = 1 + len(figures) + len(others) > MOST_COLUMNS
        parts = (figures, others) if is_too_wide and others else ([*figures, *others],)
        return list(map(self.results_table, parts))

    def opening_fields(self) -> list[DocField]:
        """What the table says of the device, and what was done to the device before it."""
        context, table = self.context, self.table
        steps = set(self.resolutions) or {table.resolution}
        stated = {
            "serial": context.session.text("tables", self.index, "serial").strip(),
            "range": range_text(context, table.span),
            "class": table.accuracy_class,
            "division": table.division,
            "resolution": steps.pop() if len(steps) == 1 else None,
        }
        fields = context.stated_fields(stated)
        if table.mpe:
            fields.append((context.say("document.customer_mpe"), cells.text_cell(f"±{table.mpe.size_text}")))
        if table.phase == "as-left":
            done = cells.unique_lines(table.adjustment.strip()) or context.label("stated.not_recorded")
            fields.append((context.say("field.adjustment"), DocCell(done, "text")))
        return fields

    def summary(self, outputs: Iterable[Output]) -> Iterator[tuple[DocText, Figure]]:
        """Yield the label and the figure of each output that the summary has, then of its largest U."""
        keys = {output: "document.largest" if output.worst_of else output.label for output in outputs}
        keys |= {output: f"document.largest.{output.word}" for output in self.uncertainty_outputs}
        yield from self._largest_uncorrected_error()
        for output, key in keys.items():
            if figure := self.result.summary.get(output.key):
                label = self.context.label(key, what=Word(output.label))
                yield with_coverage(label, statements.summary_coverage(self.result, output)), figure

    def _largest_uncorrected_error(self) -> Iterator[tuple[DocText, Figure]]:
        """The summary's own error assumes a correction. Alone, it would flatter the device."""
        correctable = self.form.tolerance.correctable
        for output in self.point_outputs:
            figures = [point.figures[output.key] for point in self.points if output.key in point.figures]
            if correctable and output.key == correctable.error and figures:
                label = self.context.label("document.largest", what=Word(output.label))
                yield label, figures[index_of_worst([figure.value for figure in figures])]

    def equation_text(self) -> DocText:
        """The text is empty unless a line was fitted."""
        line = self.shape.fitted_line(self.result)
        if line and line.nominal_unit:
            return self.context.say("definition.equation", **equation_blanks(line, "−"))
        text = self.context.say("document.equation", **equation_blanks(line, "−")) if line else ()
        return mark_symbols(text, also="qs")

    def notes(self) -> list[DocText]:
        """The limits, and what else the figures need to have said."""
        result, t = self.context.result, self.index
        limits = self.context.per_language(partial(statements.limits_sentence, result, t))
        return [*filter(None, [limits]), *self.context.sentences(partial(statements.table_notes, result, t))]

    def repeat_text(self) -> str:
        """The readings of the repeat series with their unit, or ""."""
        if not self.table.repeat:
            return ""
        unit = self.table.units[self.shape.repeat_column]
        return f"{', '.join(map(digits, self.table.repeat))} ({unit.label})"

    def summary_blocks(self, outputs: Iterable[Output]) -> Iterator[DocBlock]:
        equation = self.equation_text()
        of_line = "ab" if equation else ""  # the symbols of its intercept and its slope
        summary = self.summary(outputs)
        if fields := [(mark_symbols(label, of_line), cells.cell_with_unit(each)) for label, each in summary]:
            yield cells.field_table(fields, wide_labels=True)
        if equation:
            yield DocParagraph(equation, "formula")
        yield from (DocParagraph(mark_symbols(note), "note") for note in self.notes())
        if self._has_uneven_decimals():
            yield DocParagraph(mark_symbols(self.context.say("document.uneven_decimals")), "note")

    def _has_uneven_decimals(self) -> bool:
        """Whether the results differ in their decimals, and only because their U does.

        The document then says so, because a reader may take it for a slip of the pen.
        """
        keys = [output.key for output in self.point_outputs if output.rounded_to_u]
        with_u = [point.figures for point in self.points if EXPANDED_U.key in point.figures]
        places = {
            (each[key].places, each[EXPANDED_U.key].places) for each in with_u for key in keys if key in each
        }
        return all(own == of_u for own, of_u in places) and len({max(own, 0) for own, _ in places}) > 1


def opening_table(fields: Sequence[DocField]) -> DocTable:
    """The fields above a table. A range needs the wider box, unless a label needs it more."""
    has_long_label = any(text_width(line) > _SHORT_LABEL for label, _ in fields for line in label)
    return cells.field_table(fields, wide_labels=has_long_label)._replace(keep_with_next=True)


def table_contents(context: DocContext) -> list[TableContent]:
    return [TableContent(context, index) for index in range(len(context.result.tables))]
