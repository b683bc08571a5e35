"""Stage 2: divides a table that has a column of serial numbers or dates into its records."""

import re
from collections.abc import Iterator, Sequence

from sessions.file import header
from sessions.importing.field_cells import is_data_row, is_heading_word
from sessions.importing.labels import whole_label, words_for
from sessions.importing.numbers import any_number
from sessions.importing.options import ImportOptions
from sessions.importing.sheet import FileRow, FileSheet, FormField, marks
from sessions.importing.table_fields import TABLE_KEYS
from sessions.importing.vocabulary import mentions

IDENTITY = ("field.serial", "field.certificate", "field.date", "field.record_number")
_IN_LEDGER = {f"field.{key}" for key in (*header.RECORD, *header.DEVICE, *header.ROOM, *TABLE_KEYS)}
_TIME_OF_DAY = re.compile(r"[ T][0-9]{1,2}:[0-9]{2}.*")


def split_ledger(sheet: FileSheet, options: ImportOptions) -> list[FileSheet]:
    """A table may have a column for the serial number or the date, and the rows of several records."""
    mapped = [name for name, _ in options.maps]
    for at, row in enumerate(sheet.rows):
        columns = {} if any_number(row.cells) or len(row.filled) < 3 else _ledger_columns(row, mapped)
        is_ledger = any(each.key in IDENTITY for each in columns.values()) and any(
            map(is_heading_word, row.filled)
        )
        if is_ledger and any(map(is_data_row, sheet.rows[at + 1 : at + 4])):
            return list(_divide(sheet, at, columns, options.read_hidden)) or [sheet]
    return [sheet]


def _ledger_columns(heading: FileRow, mapped: Sequence[str]) -> dict[int, FormField]:
    labels = {
        i: label
        for i, cell in enumerate(heading.cells)
        if cell and cell not in mapped and (label := whole_label(cell))
    }
    fields = {
        i: FormField("field.date" if key == "form.day" else key, heading.cells[i], "", unit)
        for i, (key, unit) in labels.items()
    }
    return {
        i: each for i, each in fields.items() if each.key in _IN_LEDGER and not is_heading_word(each.label)
    }


def _divide(
    sheet: FileSheet, at: int, columns: dict[int, FormField], reads_hidden: bool
) -> Iterator[FileSheet]:
    keys = [i for i, each in columns.items() if each.key in (*IDENTITY, "field.customer", "field.model")]
    groups: dict[tuple[str, ...], list[FileRow]] = {}
    shared, identity = list(sheet.rows[: at + 1]), dict.fromkeys(keys, "")
    for row in sheet.rows[at + 1 :]:
        if any(is_heading_word(row.cell(i)) and mentions(row.cell(i), "result") for i in keys):
            continue  # A row of totals is no record.
        if is_data_row(row) or (any_number(row.cells) and groups):
            identity |= {
                i: _TIME_OF_DAY.sub("", cell)
                for i in keys
                if (cell := row.cell(i)) and cell not in words_for("ditto")
            }
            groups.setdefault(tuple(identity.values()), []).append(row)
        else:
            shared.append(row)
    for texts, rows in groups.items():
        if reads_hidden or not all(marks(row.filled[-1]).is_hidden for row in rows):
            steady = dict(zip(keys, texts, strict=True))
            cells = {
                i: {row.cell(i) for row in rows} - {"", *words_for("ditto")} for i in columns if i not in keys
            }
            steady |= {i: each.pop() for i, each in cells.items() if len(each) == 1}
            fields = [
                columns[i]._replace(text=text, line=rows[0].line, position=i, sheet=sheet.name)
                for i, text in steady.items()
                if text
            ]
            own = {row.line for row in rows} | {sheet.rows[at].line}
            kept = (_without(row, steady if row.line in own else {}) for row in sorted(shared + rows))
            yield sheet._replace(
                rows=[row for row in kept if any(row.cells)], fields=[*fields, *sheet.fields]
            )


def _without(row: FileRow, columns: dict[int, str]) -> FileRow:
    return FileRow(row.line, ["" if i in columns else cell for i, cell in enumerate(row.cells)])
