"""Says what an import leaves out, and asks about a note that might change a result."""

import re
from collections.abc import Iterator, Sequence

from calc.problem import Problem
from sessions.importing.field_cells import is_data_row, is_heading_word
from sessions.importing.file_table import FileTable
from sessions.importing.labels import says
from sessions.importing.match_tables import quoted_headings
from sessions.importing.named_units import units_in
from sessions.importing.numbers import any_number, is_number
from sessions.importing.options import ImportNote, ImportOptions
from sessions.importing.read_tables import Readings
from sessions.importing.read_values import role_of
from sessions.importing.sheet import FileRow, FileSheet, FormField, excerpt, first_few, marks
from sessions.importing.split_records import OldRecord
from sessions.importing.vocabulary import mentions
from sessions.importing.void_runs import check_named_runs

# A note that voids something says what. One without any of these is a standing instruction.
_POINTS_AT_DATA = re.compile(
    r"(?i)[0-9次点行组红黄灰色*※]|\b(?:runs?|rows?|red|yellow|grey|first|last|marked)\b"
)
_NAMES_RUNS = re.compile(r"(?i)[第前后]\s*[0-9一二两三四五六七八九][0-9、,，和及~～\s-]*次|\bruns? [0-9]")
_NOT_ZERO = re.compile(r"[0-9.]*[1-9]")


def nothing_to_read(tables: Sequence[FileTable]) -> Problem:
    if not tables:
        return Problem("importing.no_table")
    keys = list(tables[0].usable)
    may_need_mapping = len(tables) == 1 and tables[0].has_numbers("unknown")
    if any(table.has_numbers("result") for table in tables) and not may_need_mapping:
        return Problem("importing.results_only", keys=keys[1:])
    return Problem("importing.no_readings", known=quoted_headings(tables), keys=keys, example=keys[1])


def check_one_device(record: OldRecord, read: Sequence[Readings], options: ImportOptions) -> None:
    """Two forms may stand side by side."""
    serials = {each.text: each for each in record.fields if each.key == "field.serial" and not each.standard}
    if len(serials) > 1 and any(len(readings.parts) > 1 for readings in read) and not options.as_written:
        first, second, *_ = map(str, serials.values())
        raise Problem("importing.two_serials", first=first, second=second)


def loose_rows(record: OldRecord, tables: Sequence[FileTable], read: Sequence[Readings]) -> list[FileRow]:
    """The titles and notes on the sheets that have readings."""
    parts = [part for readings in read for part in readings.parts]
    rows = []
    for sheet in record.sheets:
        blocks = [table.block for table in tables if table.block.sheet.name == sheet.name]
        taken = {line for each in blocks if each.sheet.original_lines for line in each.lines}
        upright = [each for each in blocks if not each.sheet.original_lines]
        taken |= {row.line for each in upright for row in each.heading_rows}
        taken |= {
            row.line
            for each in upright
            for row in each.body
            if any_number(row.cells[1:]) or is_number(row.cells[0])
        }
        if own := [part for part in parts if part.table.block.sheet.name == sheet.name]:
            own = [part for part in own if not part.table.block.sheet.original_lines]
            taken |= {row.line for part in own for row in part.rows.readings}
            taken -= {row.line for part in own for row in part.rows.texts} - {
                row.line for part in own for row in part.rows.readings
            }
            rows += [row for row in sheet.rows if row.line not in taken]
    return rows


def check_notes(
    rows: Sequence[FileRow], unplaced: Sequence[FormField], read: Sequence[Readings], options: ImportOptions
) -> None:
    """A note may void a run or alter a reading, and only a person can tell which."""
    check_named_runs([readings.points for readings in read], options)
    if options.as_written or options.voids or options.lines:
        return
    has_voids = any(run.void for readings in read for point in readings.points for run in point.runs)
    texts = [(row.line, " ".join(cell for cell in row.filled if not marks(cell).is_struck)) for row in rows]
    for line, text in (*texts, *((field.line, str(field)) for field in unplaced)):
        clauses = re.split(r"[;；。\n]", re.sub(r"(?:^|(?<=[:：\s]))[0-9][.、)）]\s?(?![0-9])", "", text))
        voids = (each for each in clauses if says(each, "voids") and not says(each, "routine"))
        chooses_runs = _NAMES_RUNS.search(text) and not all(map(is_heading_word, text.split()))
        is_about_runs = chooses_runs or any(map(_POINTS_AT_DATA.search, voids))
        if says(text, "alters") or (is_about_runs and not has_voids):
            raise Problem("importing.note", text=excerpt(text, 60)).at(line=line)
    results = [
        (row.line, " ".join(row.filled)) for each in read for part in each.parts for row in part.rows.results
    ]
    for line, text in (*texts, *results, *((field.line, str(field)) for field in unplaced)):
        is_of_standard = role_of(text) or mentions(text, "standard")
        corrects = (
            is_of_standard and mentions(text, "amount") and _NOT_ZERO.search(text) and not options.readings
        )
        mixes_flows = says(text, "other_conditions") and mentions(text, "standard") and not options.reference
        if corrects or mixes_flows:
            raise Problem("importing.note_alters", text=excerpt(text, 60)).at(line=line)


def unplaced_texts(
    rows: Sequence[FileRow], unplaced: Sequence[FormField], read: Sequence[Readings]
) -> list[str]:
    """What the form states and the session has no place for. Titles are not among it."""
    used = [field for readings in read for part in readings.parts for field in part.fields_used]
    others = (row for row in rows if not any(units_in([row])) and not all(map(is_heading_word, row.filled)))
    stated = (
        " ".join(row.filled) for row in others if len(row.filled) > 1 or re.search("[:：].", row.filled[0])
    )
    return [excerpt(text, 200) for text in (*(str(each) for each in unplaced if each not in used), *stated)][
        :100
    ]


def left_out_notes(
    record: OldRecord,
    sheets: Sequence[FileSheet],
    tables: Sequence[FileTable],
    chosen: Sequence[FileTable],
    options: ImportOptions,
) -> Iterator[ImportNote]:
    """`sheets` are all those of the file."""
    covers = {field.sheet for field in record.fields}
    used_sheets = {table.block.sheet.name for table in chosen}
    hidden = [] if options.read_hidden else [str(line) for table in chosen for line in _hidden_lines(table)]
    if hidden:
        yield ImportNote("left_hidden", {"lines": first_few(hidden)})
    unused = [sheet for sheet in sheets if sheet.name not in used_sheets and sheet.name not in covers]
    for code, is_hidden in (("left_sheets", False), ("left_hidden_sheets", True)):
        if names := [
            sheet.name for sheet in unused if (sheet.is_hidden and not options.read_hidden) == is_hidden
        ]:
            yield ImportNote(code, {"names": first_few(names)})
    used_blocks = {id(table.block) for table in chosen}
    blocks = [
        each.block
        for each in tables
        if each.block.sheet.name in used_sheets and id(each.block) not in used_blocks
    ]
    if lines := [f"{each.lines[0]}-{each.lines[-1]}" for each in blocks if any(map(is_data_row, each.body))]:
        yield ImportNote("left_blocks", {"lines": first_few(lines)})
    if options.lines:
        yield ImportNote("only_lines", {"lines": options.lines})


def _hidden_lines(table: FileTable) -> Iterator[int]:
    """Those with a run whose readings are all hidden. A run that has only some hidden is read whole."""
    for row in table.block.body:
        by_run: dict[object, list[str]] = {}
        for column in (each for each in table.readings if is_number(each.cell(row))):
            by_run.setdefault((column.point, column.run), []).append(column.cell(row))
        own = ([cell for cell in map(marks, cells) if not cell.is_copy] for cells in by_run.values())
        if any(cells and all(cell.is_hidden for cell in cells) for cells in own):
            yield row.line


def in_order(notes: Sequence[ImportNote]) -> list[ImportNote]:
    """Each once, and the warnings first."""
    distinct = {(note.code, repr(note.params)): note for note in notes}.values()
    return sorted(distinct, key=lambda note: not note.is_warning)
