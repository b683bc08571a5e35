"""Stage 3: a block of the file, matched to one table of the session."""

import copy
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import get_args

from calc.model.calibration import Calibration, Phase, Table
from calc.problem import Place
from calc.shapes import shape_of
from sessions.importing.find_layout import SheetBlock
from sessions.importing.match_columns import ColumnMatcher, states_points
from sessions.importing.match_headings import ColumnRole, FileColumn, usable_columns
from sessions.importing.numbers import any_number, unit_kind
from sessions.importing.options import ImportOptions
from sessions.importing.sheet import FileRow, column_letters, excerpt
from sessions.importing.vocabulary import (
    contains_any,
    spellings,
)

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


def _phase_in_title(block: SheetBlock) -> str:
    """The headings do not count, since "error as found" is a result of some procedures."""
    return first_named({phase: spellings(phase) for phase in get_args(Phase)}, titles_of(block))


def titles_of(block: SheetBlock) -> list[str]:
    texts = [row.filled[0] for row in reversed(block.titles) if len(row.filled) == 1]
    return [*texts, block.sheet.name]


def first_named(words: Mapping[str, Iterable[str]], titles: Sequence[str]) -> str:
    """The first name whose words stand in a title with no other name's."""
    for title in titles:
        found = [name for name in words if contains_any(title, words[name])]
        if len(found) == 1:
            return found[0]
    return ""
