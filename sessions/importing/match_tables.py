"""Stage 3: decides which blocks hold readings, and to which of the session's tables each belongs."""

import copy
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import get_args

from calc.model.calibration import Calibration, Phase, Table
from calc.problem import Place, Problem
from calc.quantities.units import unit
from calc.shapes import shape_of
from sessions.importing.find_layout import BlockFinder, SheetBlock
from sessions.importing.match_columns import ColumnMatcher, states_points
from sessions.importing.match_headings import ColumnRole, FileColumn, heading_point, usable_columns
from sessions.importing.named_units import units_in
from sessions.importing.numbers import NumberNotation, any_number, is_number, is_unit, split_number, unit_kind
from sessions.importing.options import ImportOptions
from sessions.importing.sheet import FileRow, FileSheet, column_letters, excerpt
from sessions.importing.split_blocks import split_by_part, split_by_phase, transposed_bands
from sessions.importing.vocabulary import (
    contains_any,
    mentions,
    normalise,
    spellings,
    translations,
    vocabulary_for,
)
from sessions.text.names import part_title
from sessions.words import LANGUAGES

GAS_STATE_KINDS = ("temperature", "pressure")


class FileTable:
    """A block of the file, matched to one table of the session: its target."""

    titled_as = ""  # the name of a session's table, if the block's title gives one
    other_targets: Sequence[Table] = ()  # tables that fit equally well

    def __init__(self, block: SheetBlock, calibration: Calibration, t: int, options: ImportOptions) -> None:
        self.block, self.calibration, self.target_index = block, calibration, t
        self.target, self.titled_phase = calibration.tables[t], block.phase or _phase_in_title(block)
        matcher = ColumnMatcher(block, self.target, calibration.setup, options)
        self.vocabulary, self.usable, self.columns = matcher.vocabulary, matcher.usable, matcher.match_all()
        self.readings = [column for column in self.columns if column.is_reading]
        self.first_by_role = {column.role: column for column in reversed(self.columns)}
        of_points = (each for each in self.columns if "nominal" in each.filled_keys and not each.point)
        self.point_column = next(of_points, None)
        # Standardised flow needs the gas's state, even if the session's table has no columns for it.
        is_needed = any("standardised" in column.tags for column in self.readings)
        unused = [column for column in self.columns if is_needed and column.role in ("unknown", "foreign")]
        self.gas_columns = [column for column in unused if unit_kind(column.unit) in GAS_STATE_KINDS]

    def with_target(self, calibration: Calibration, t: int) -> "FileTable":
        """The same columns, for another table of the same form."""
        other = copy.copy(self)
        other.calibration, other.target_index, other.target = calibration, t, calibration.tables[t]
        other.usable, other.other_targets = usable_columns(other.target, calibration.setup), ()
        return other

    @cached_property
    def keys_with_numbers(self) -> set[str]:
        filled = (each for each in self.readings if any_number(map(each.cell, self.block.body)))
        return {key for column in filled for key in column.reading_keys}

    @property
    def wrong_units(self) -> int:
        """How many of the columns that are read have a unit of another kind of quantity."""
        read = (column for column in self.columns if column.role == "read")
        return sum(unit_kind(each.unit) not in ("", self.usable[each.keys[0]].kind) for each in read)

    @property
    def has_only_standards(self) -> bool:
        """The dial was set to each point, and the standard was read."""
        keys = self.keys_with_numbers
        return bool(keys) and keys <= set(shape_of(self.target.form).standard_columns)

    def cell(self, row: FileRow, role: ColumnRole) -> str:
        return self.first_by_role[role].cell(row) if role in self.first_by_role else ""

    def has_numbers(self, *roles: ColumnRole) -> bool:
        """Whether a column of one of these roles holds a number. The point's column does not count."""
        columns = [column for column in self.columns if column.role in roles and column.keys != ("nominal",)]
        return any_number(column.cell(row) for row in self.block.body for column in columns)

    def is_complete(self) -> bool:
        return states_points(self.columns) and self.has_numbers("read")

    def has_points_kind(self, key: str) -> bool:
        return self.usable[key].kind == self.usable["nominal"].kind

    def place(self, column: FileColumn, line: int) -> Place:
        return self.block.sheet.place(line, column.heading.position, column.heading.text)

    def option_name(self, column: FileColumn) -> str:
        """The column's name for --map and --unit: its heading if that is unique and plain, else "#C"."""
        text = column.heading.text
        is_unique = sum(other.heading.text == text for other in self.columns) == 1
        is_plain = text and text == excerpt(text) and not set(text) & set('"=$`\\')
        return text if is_unique and is_plain else f"#{column_letters(column.heading.position)}"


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
    return {
        name for slot in slots for name in spellings(slot.name) or translations(f"table.{slot.form.kind}")
    }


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
    name = _name_in_title(calibration, block)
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
    scores = [_score(match, name, users_index) for match in matches]
    best, *others = (match for match, score in zip(matches, scores, strict=True) if score == max(scores))
    best.titled_as, best.other_targets = name, [other.target for other in others]
    return best


def _score(table: FileTable, name_in_title: str, users_index: int | None) -> tuple[int, ...]:
    """How well the block fits its target. The earlier parts weigh more."""
    columns_fit = sum(column.role == "read" for column in table.columns) - 2 * table.wrong_units
    title_fits = name_in_title != "" and name_in_title == table.target.name
    is_final = table.calibration.as_left_of(table.target_index) is None
    phase_fits = {"": True, "as-found": table.target.phase != "as-left", "as-left": is_final}[
        table.titled_phase
    ]
    is_wanted = is_final or table.titled_phase == "as-found"
    return (
        _kind_fits(table),
        columns_fit,
        title_fits,
        phase_fits,
        table.target_index == users_index,
        is_wanted,
        _wording_fits(table),
        *_points_fit(table),
    )


def _kind_fits(table: FileTable) -> bool:
    """Whether the units in the headings, the cells or else the nearest title are of the points' kind."""
    columns = [each for each in table.columns if each.role in ("read", "ambiguous")]
    in_cells = (split_number(column.cell(row)) for row in table.block.body[:3] for column in columns)
    names = [column.unit for column in columns] + [found[1] for found in in_cells if found]
    names += filter(is_unit, table.block.body[0].filled)
    kinds = set(map(unit_kind, names)) - {""} or set(map(unit_kind, units_in(table.block.titles[-1:])))
    return table.usable["nominal"].kind in kinds


def _wording_fits(table: FileTable) -> bool:
    """Whether the nearest title, or a heading, names the points' kind of quantity."""
    texts = [*_titles(table.block)[:1], *(each.heading.text for each in table.columns if each.role == "read")]
    return any(contains_any(text, translations(f"kind.{table.usable['nominal'].kind}")) for text in texts)


def _points_fit(table: FileTable) -> tuple[bool, bool]:
    """Whether the points are those that the target plans, and whether they suit its range."""
    column = next((column for column in table.columns if "nominal" in column.filled_keys), None)
    span, point_unit = table.target.span, table.target.units["nominal"]
    if column is None or not span or unit_kind(column.unit) not in ("", span.unit.kind):
        return False, False
    try:
        file_unit = unit(column.unit) if column.unit else point_unit
        numbers = filter(is_number, table.block.cells_under(column.heading))
        points = {file_unit.to_si(NumberNotation(".").read(cell)[0]) for cell in numbers}
    except Problem:  # It is reported later, with its place, when the rows are read.
        return False, False
    planned = {point_unit.to_si(point.nominal) for point in table.target.points}
    highest = max(points, default=0)
    return points == planned, span.covers(highest) and highest > span.width / 5


def _name_in_title(calibration: Calibration, block: SheetBlock) -> str:
    """The headings decide first, then the nearest title, then the sheet's name."""
    names = {slot.name for slot in calibration.procedure.slots} | {each.name for each in calibration.tables}
    words = {name: (normalise(name), *spellings(name)) for name in filter(normalise, names)}
    return _first_named(words, [*(heading.text for heading in block.headings), *_titles(block)])


def _phase_in_title(block: SheetBlock) -> str:
    """The headings do not count, since "error as found" is a result of some procedures."""
    return _first_named({phase: spellings(phase) for phase in get_args(Phase)}, _titles(block))


def _titles(block: SheetBlock) -> list[str]:
    texts = [row.filled[0] for row in reversed(block.titles) if len(row.filled) == 1]
    return [*texts, block.sheet.name]


def _first_named(words: Mapping[str, Iterable[str]], titles: Sequence[str]) -> str:
    """The first name whose words stand in a title with no other name's."""
    for title in titles:
        found = [name for name in words if contains_any(title, words[name])]
        if len(found) == 1:
            return found[0]
    return ""
