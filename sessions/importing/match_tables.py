"""Stage 3: decides which blocks hold readings, and to which of the session's tables each belongs."""

import re
from collections.abc import Iterator, Sequence

from calc.model.calibration import Calibration, Table
from calc.problem import Problem
from sessions.importing.file_table import FileTable
from sessions.importing.find_layout import BlockFinder, SheetBlock
from sessions.importing.match_columns import states_points
from sessions.importing.match_headings import heading_point
from sessions.importing.options import ImportOptions
from sessions.importing.score_targets import name_in_titles, score_target
from sessions.importing.sheet import FileRow, FileSheet, excerpt
from sessions.importing.split_blocks import split_by_part, split_by_phase, transposed_bands
from sessions.importing.vocabulary import (
    mentions,
    normalise,
    spellings,
    translations,
    vocabulary_for,
)
from sessions.text.names import part_title
from sessions.words import LANGUAGES


def find_tables(
    calibration: Calibration, sheets: Sequence[FileSheet], options: ImportOptions
) -> list[FileTable]:
    """Every block that has numbers, whether or not they are readings."""
    if not calibration.tables:
        raise Problem("importing.no_tables")
    tables = []
    for sheet in sheets:
        found = list(_match_sheet(calibration, sheet, options))
        if not any(table.is_complete() for table in found):
            found = _match_turned(calibration, sheet, options, found) or found
        tables += found
    return tables


def tables_with_readings(tables: Sequence[FileTable]) -> list[FileTable]:
    """The likeliest ones. The other blocks of a file are its results, budgets and header fields."""
    tables = [each for each in tables if not any(mentions(c.heading.text, "budget") for c in each.columns)]
    candidates = [table for table in tables if states_points(table.columns)] or tables
    likely = [each for each in candidates if each.has_numbers("read", "ambiguous", "foreign", "unmappable")]
    likely = list(filter(FileTable.is_complete, likely)) or likely
    fullest = max((len(table.keys_with_numbers) for table in likely), default=0)
    # A block with all the same readings is one of them, even if it does not state its points.
    return [each for each in tables if each in likely or 1 < fullest <= len(each.keys_with_numbers)]


def choose_tables(
    calibration: Calibration, tables: Sequence[FileTable], options: ImportOptions
) -> list[FileTable]:
    """The tables to import. If the user names a target, a file's only table of that kind goes to it."""
    found = tables_with_readings(tables)
    if not options.table:
        return found
    index = _target_index(calibration, options.table)
    target = calibration.tables[index]
    kept = [table for table in found if table.target.form is target.form]
    if len(kept) > 1:
        kept = [each for each in kept if each.target_index == index and each.titled_as in ("", target.name)]
    if found and not kept and options.table != table_name(found[0].target):
        raise Problem("importing.other_table", text=options.table, example=table_name(found[0].target))
    if found and not kept:
        raise Problem("importing.not_for_table", text=options.table)
    return [FileTable(table.block, calibration, index, options) for table in kept]


def by_phase(tables: Sequence[FileTable]) -> dict[str, list[FileTable]]:
    """The tables of one target. If only some are as left, the others are as found, and come first."""
    left = [table for table in tables if table.titled_phase == "as-left"]
    found = [table for table in tables if table.titled_phase != "as-left"]
    return {"as-found": found, "as-left": left} if left and found else {"": list(tables)}


def table_name(table: Table) -> str:
    """The name that --table accepts."""
    return (table.name or table.form.kind) + (":as-found" if table.phase == "as-found" else "")


def no_points(table: FileTable) -> Problem:
    unit_label = table.target.units["nominal"].label
    return Problem("importing.no_points", known=quoted_headings([table]), unit=unit_label)


def quoted_headings(tables: Sequence[FileTable]) -> list[str]:
    texts = dict.fromkeys(excerpt(column.heading.text) for table in tables for column in table.columns)
    return [f"“{text}”" for text in texts if text][:20]


def _match_turned(
    calibration: Calibration, sheet: FileSheet, options: ImportOptions, upright: Sequence[FileTable]
) -> list[FileTable]:
    """The tables whose headings run down the side, if that reading of the sheet finds more."""
    bands = (_match_sheet(calibration, band, options, titles) for band, titles in transposed_bands(sheet))
    turned = [each for band in bands for each in band if each.is_complete() or _has_point_in_title(each)]
    ours, theirs = (sum(len(each.keys_with_numbers) for each in tables) for tables in (turned, upright))
    return turned if ours > theirs or any(map(FileTable.is_complete, turned)) else []


def _has_point_in_title(table: FileTable) -> bool:
    titles = (table.vocabulary.read(" ".join(row.filled)) for row in table.block.titles[-2:])
    return any(map(heading_point, titles)) and bool(table.keys_with_numbers)


def _match_sheet(
    calibration: Calibration, sheet: FileSheet, options: ImportOptions, titles: Sequence[FileRow] = ()
) -> Iterator[FileTable]:
    lines = re.fullmatch(r"\s*([0-9]{0,9})\s*(?:-|~|\.\.)\s*([0-9]{0,9})\s*", options.lines or "-")
    if not lines:
        raise Problem("importing.bad_lines", text=options.lines)
    vocabularies = [vocabulary_for(form) for form in calibration.procedure.forms.values()]
    for block in BlockFinder(vocabularies, [name for name, _ in options.maps]).find(sheet):
        if body := [row for row in block.body if int(lines[1] or 0) <= row.line <= int(lines[2] or row.line)]:
            whole = block._replace(body=body, titles=[*titles, *block.titles])
            for part in split_by_part(whole, _part_names(calibration)) if len(vocabularies) > 1 else [whole]:
                yield from (_best_match(calibration, each, options) for each in split_by_phase(part))


def _part_names(calibration: Calibration) -> set[str]:
    slots = calibration.procedure.slots
    return {name for slot in slots for name in spellings(slot.name) or translations(slot.form.label)}


def _target_index(calibration: Calibration, text: str) -> int:
    """A name without a phase means the table that counts: the as-left one, where there is a pair."""
    tables, found = calibration.tables, []
    for i, table in enumerate(tables):
        is_final = calibration.as_left_of(i) is None
        parts = [table.name or table.form.kind, *(part_title(table, lang) for lang in LANGUAGES)]
        phases = spellings(table.phase or ("" if is_final else "as-found"))
        names = [str(i + 1), *(part + phase for part in ("", *parts) for phase in phases)]
        if normalise(text) in map(normalise, names + (parts if is_final else [])):
            found.append(i)
    final = (i for i in range(len(tables)) if calibration.as_left_of(i) is None)
    found = found or [i for i in final if normalise(text) == tables[i].form.kind]
    if len(found) != 1:
        raise Problem("importing.no_such_table", text=text, known=list(map(table_name, tables)))
    return found[0]


def _best_match(calibration: Calibration, block: SheetBlock, options: ImportOptions) -> FileTable:
    name = name_in_titles(calibration, block)
    users_index = _target_index(calibration, options.table) if options.table else None
    matches: list[FileTable] = []
    for t, target in enumerate(calibration.tables):
        like = next((match for match in matches if match.target.form is target.form), None)
        matches.append(
            like.with_target(calibration, t) if like else FileTable(block, calibration, t, options)
        )
    if len(matches) == 1:
        matches[0].titled_as = name
        return matches[0]
    scores = [score_target(match, name, users_index) for match in matches]
    best, *others = (match for match, score in zip(matches, scores, strict=True) if score == max(scores))
    best.titled_as, best.other_targets = name, [other.target for other in others]
    return best
