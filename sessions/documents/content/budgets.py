"""The record's annex: the uncertainty budgets. Budgets that would print alike are printed once."""

from collections.abc import Iterator

from calc.engine.figures import uncertainty_figure
from calc.formulas.formula import COMBINED_U, EXPANDED_U
from calc.model.results import PointResult
from calc.model.uncertainty import Budget
from calc.quantities.numerals import digits
from calc.quantities.quantity import Figure
from sessions.documents.content.context import DocContext
from sessions.documents.content.results import TableContent, table_contents, with_coverage
from sessions.documents.model import (
    DocBlock,
    DocCell,
    DocHeading,
    DocParagraph,
    DocRow,
    DocTable,
    DocText,
    cells,
)
from sessions.documents.model.cells import NO_VALUE, unique_lines
from sessions.documents.model.symbols import mark_symbols
from sessions.text.budget import COLUMNS, budget_rows, coverage_text, effective_freedom
from sessions.words import capitalise

_LETTER = "A"  # of the annex


def budget_annex(context: DocContext) -> Iterator[DocBlock]:
    yield DocHeading(_LETTER, context.say("document.budget"))
    contents = table_contents(context)
    printed: dict[DocTable, str] = {}  # the number of the heading above each table
    for n, content in enumerate(contents, 1):
        number, table = f"{_LETTER}.{n}", _budget_table(content)
        if len(contents) > 1:
            yield DocHeading(number, content.title)
        if not table.body:
            yield DocParagraph(context.say("document.no_budget"))
        elif printed.setdefault(table, number) == number:
            yield table
        else:
            yield DocParagraph(context.say("document.same_budgets", number=printed[table]))


def _budget_table(content: TableContent) -> DocTable:
    points_by_budget: dict[tuple[DocRow, ...], list[str]] = {}
    for point in content.points:
        if rows := tuple(_budget_rows(content, point)):
            points_by_budget.setdefault(rows, []).append(digits(point.point.nominal))
    body: list[DocRow] = []
    for (first, *others), nominals in points_by_budget.items():
        points = DocCell(
            (", ".join(nominals),), "centre" if nominals[1:] else "number", row_span=1 + len(others)
        )
        body += [(points, *first), *others]
    headings = (
        DocCell(mark_symbols(content.context.label(f"budget.{column}")), "head") for column in COLUMNS
    )
    return DocTable(((content.column_head(content.form.nominal), *headings),), tuple(body))


def _budget_rows(content: TableContent, point: PointResult) -> Iterator[DocRow]:
    if not point.budget:
        return
    prefilled_keys = [f"source.{name}" for name, _, _ in content.form.components]
    rows_by_language = (budget_rows(content.result, point, lang) for lang in content.context.languages)
    for term, *translations in zip(point.budget.terms, *rows_by_language, strict=True):
        source = unique_lines(*(capitalise(row.source) for row in translations))
        if term.source == "component" and term.name:
            source = content.context.translate_prefilled(term.name, prefilled_keys)
        elif term.source == "setting":
            source = mark_symbols(source)
        distribution = DocCell(unique_lines(*(row.distribution for row in translations)))
        row = translations[0]
        numbers = map(cells.parsed_cell, (row.u, row.sensitivity, row.contribution, row.share, row.freedom))
        yield (DocCell(source, "text"), DocCell((row.type,)), distribution, *numbers)
    freedom = cells.parsed_cell(effective_freedom(point))
    for n, (label, figure) in enumerate(_totals(content.context, point, point.budget)):
        label_cell = DocCell(mark_symbols(label), "label", column_span=5)
        yield (label_cell, cells.cell_with_unit(figure), NO_VALUE, NO_VALUE if n else freedom)


def _totals(context: DocContext, point: PointResult, budget: Budget) -> Iterator[tuple[DocText, Figure]]:
    """uc and U. Where U was raised to the CMC, the computed one stands between them."""
    reported, k = point.figures[EXPANDED_U.key], coverage_text(budget.k)
    yield tuple(f"{line} uc" for line in context.label(COMBINED_U.label)), point.figures[COMBINED_U.key]
    if budget.is_cmc:
        computed = uncertainty_figure(budget.computed, reported.unit, context.calibration)
        yield with_coverage(context.label("output.U_computed"), k), computed
        yield context.label("document.U_at_cmc"), reported
    else:
        yield with_coverage(context.label(EXPANDED_U.label), k), reported
