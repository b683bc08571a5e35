"""CSV for Chinese Excel: UTF-8 with a byte-order mark, and no text that could run as a formula."""

import csv
import io
import re
from collections.abc import Iterator

from sessions.documents import model

_FORMULA_START = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\n]")


def render(document: model.Document) -> bytes:
    out = io.StringIO()
    writer = csv.writer(out)
    titles = (*document.laboratory, *document.title, document.number)
    opening = (" ".join(document.marks), *titles, *document.accreditation, document.form_number)
    writer.writerows([_escape_formula(line)] for line in opening if line)
    for block in (*document.cover, *document.blocks, *document.closing, *document.annex):
        writer.writerows(_block_rows(block))
    return out.getvalue().encode("utf-8-sig")


def _escape_formula(text: str) -> str:
    return f"'{text}" if _FORMULA_START.match(text) else text


def _block_rows(block: model.DocBlock) -> Iterator[list[str]]:
    """A plot gives no rows. Its figures are in the table before it."""
    if isinstance(block, model.DocHeading):
        yield from ([], [_escape_formula(" ".join((block.number, *block.lines)).strip())])
    elif isinstance(block, model.DocParagraph):
        yield from ([_escape_formula(line)] for line in block.lines)
    elif isinstance(block, model.DocReadings):
        yield from ([], *_table_rows(block.sheet_readings), [], *_table_rows(block.sheet_results), [])
    elif isinstance(block, model.DocTable):
        yield from _table_rows(block) if block.head else _field_rows(block)


def _cell_text(cell: model.DocCell) -> str:
    return cell.lines[0] if cell.style == "number" else _escape_formula(" ".join(cell.lines_with_unit))


def _field_rows(table: model.DocTable) -> Iterator[list[str]]:
    """Give each field its own row: the label, the value and any unit."""
    for row in table.body:
        for label, value in zip(row[::2], row[1::2], strict=True):
            texts = [_cell_text(label), _cell_text(value)]
            yield [*texts, value.unit] if value.unit else texts


def _table_rows(table: model.DocTable) -> Iterator[list[str]]:
    """A cell that spans rows is repeated in each. A number's unit goes into an extra column after it."""
    rows = [[model.DocCell()] * table.column_count for _ in table.rows]
    for r, c, cell in table.positioned_cells():
        for row in rows[r : r + cell.row_span]:
            row[c] = cell
    columns = []
    for cells in zip(*rows, strict=True):
        columns.append([_cell_text(cell) for cell in cells])
        if any(units := [cell.unit if cell.style == "number" else "" for cell in cells]):
            columns.append(units)
    return map(list, zip(*columns, strict=True))
