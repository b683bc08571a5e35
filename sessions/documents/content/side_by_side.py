"""Readings with the points side by side, as on the piston prover's form, and the results beneath."""

from collections.abc import Iterator, Sequence
from math import ceil

from sessions.documents.content.results import MOST_COLUMNS, DocColumn, TableContent
from sessions.documents.model import DocCell, DocRow, DocTable
from sessions.documents.model.cells import NO_VALUE, number_cell
from sessions.documents.model.symbols import mark_symbols
from sessions.text.names import nominal_text

_WIDEST_POINT = 3  # columns; wider points would not fit beside each other


def suits_side_by_side(content: TableContent) -> bool:
    columns = content.table.columns
    is_narrow = len(columns) + len(content.form.run_outputs) <= _WIDEST_POINT
    return is_narrow and bool(content.points) and not any(column.group for column in columns)


def side_by_side_tables(
    content: TableContent, runs: Sequence[Sequence[DocRow]], results: Sequence[DocColumn]
) -> Iterator[DocTable]:
    """`runs` has the cells of each run of each point. Many points are shared out evenly between tables."""
    heads = (
        *map(content.column_head, content.table.columns),
        *map(content.output_head, content.form.run_outputs),
    )
    table_count = ceil(len(runs) / ((MOST_COLUMNS - 1) // len(heads)))
    across = ceil(len(runs) / table_count)
    for first in range(0, len(runs), across):
        points = range(first, min(first + across, len(runs)))
        run_head = content.context.head_cell("document.run")._replace(row_span=2)
        point_heads = (_point_head(content, p)._replace(column_span=len(heads)) for p in points)
        body = (
            *_run_rows([runs[p] for p in points], len(heads)),
            *_void_notes(content, points, 1 + len(points) * len(heads)),
            *(_result_row(column, points, len(heads)) for column in results),
        )
        yield DocTable(((run_head, *point_heads), heads * len(points)), body)


def _point_head(content: TableContent, p: int) -> DocCell:
    name = " ".join(content.context.label(content.form.nominal.label))
    return DocCell((f"{name}  {nominal_text(content.result, content.points[p])}",), "head")


def _run_rows(runs: Sequence[Sequence[DocRow]], width: int) -> Iterator[DocRow]:
    for r in range(max(map(len, runs))):
        of_each_point = (point[r] if r < len(point) else (NO_VALUE,) * width for point in runs)
        yield (number_cell(r + 1), *(cell for cells in of_each_point for cell in cells))


def _void_notes(content: TableContent, points: range, width: int) -> Iterator[DocRow]:
    for p in points:
        place = nominal_text(content.result, content.points[p])
        for n, run in enumerate(content.table.points[p].runs, 1):
            if run.void is not None:
                note = content.context.say("document.void_at", point=place, n=n, reason=run.void)
                yield (DocCell(note, "text", column_span=width),)


def _result_row(column: DocColumn, points: range, width: int) -> DocRow:
    """A heading becomes a label on one line."""
    head, figures = column
    label = " ".join(head.lines_with_unit)
    return (
        DocCell(mark_symbols((label,)), "label"),
        *(figures[p]._replace(column_span=width) for p in points),
    )
