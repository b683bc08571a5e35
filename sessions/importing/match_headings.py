"""Stage 3: matches one column of the file to the session's table, by its own heading."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, get_args

from calc.model.calibration import Table
from calc.model.form import Column, Setup
from calc.quantities.units import STANDARDISED_KINDS
from sessions.importing import vocabulary
from sessions.importing.find_layout import ColumnHeading, SheetBlock, counts_from_one
from sessions.importing.numbers import (
    any_number,
    is_standardised_unit,
    is_time_of_day,
    split_number,
    unit_kind,
)
from sessions.importing.options import ImportOptions
from sessions.importing.sheet import FileRow, half_of
from sessions.importing.vocabulary import ENDS, HeadingMeaning, HeadingTag, RoleTag, normalise, spellings

ColumnRole = Literal[
    "read",  # It fills one or more columns of the session's table.
    RoleTag,  # Its heading says that it holds no readings.
    "ordinal",  # It numbers the points, and does not give their values.
    "label",  # It names the quantity or the direction of each row.
    "clock",  # It holds times of day.
    "ignored",  # The user left it out, or mapped another column in its place.
    "unknown",
    "ambiguous",  # It fits several columns.
    "foreign",  # It fits a column that only another method of the procedure uses.
    "unmappable",  # The user mapped it to a column that the table does not have.
]
_RoleAndKeys = tuple[ColumnRole, tuple[str, ...]]

POINT_ONLY = frozenset({"nominal"})


class HeadingPoint(NamedTuple):
    """A point that a heading or a title states: "150 mL/min", or only "point 2"."""

    number: str
    unit: str = ""


class FileColumn(NamedTuple):
    heading: ColumnHeading
    role: ColumnRole
    keys: tuple[str, ...] = ()  # the columns that it fills, or might fill if it is ambiguous or foreign
    unit: str = ""
    run: int = 0  # the run's number, if each run has its own columns
    point: HeadingPoint | None = None  # if each point has its own columns
    tags: frozenset[HeadingTag] = frozenset()
    mapped: bool = False  # by the user

    @property
    def filled_keys(self) -> tuple[str, ...]:
        return self.keys if self.role == "read" else ()

    @property
    def reading_keys(self) -> list[str]:
        return [key for key in self.keys if key != "nominal"]

    @property
    def is_reading(self) -> bool:
        return self.role == "read" and self.keys != ("nominal",)

    @property
    def end(self) -> HeadingTag | None:
        """Whether it holds the value before a fill, or the value after it."""
        return next(iter(self.tags & ENDS), None)

    def cell(self, row: FileRow) -> str:
        cells, position = row.cells, self.heading.position
        cell = cells[position] if position < len(cells) else ""
        return half_of(cell, self.heading.half) if self.heading.half else cell

    def with_role(self, role: ColumnRole, *keys: str) -> "FileColumn":
        return self._replace(role=role, keys=keys)


def usable_columns(table: Table, setup: Setup) -> dict[str, Column]:
    """The point, the columns in use, and the optional ones that an import may bring into use."""
    columns = table.form.columns_in_use(setup, [column.key for column in table.form.columns])
    return {column.key: column for column in (table.form.nominal, *columns)}


def heading_point(meaning: HeadingMeaning, runs_are_numbered: bool = False) -> HeadingPoint | None:
    is_bare_value = not meaning.name and (meaning.units or not runs_are_numbered)
    if meaning.number and (is_bare_value or (meaning.keys == POINT_ONLY and meaning.specific)):
        return HeadingPoint(meaning.number, next(iter(meaning.units), ""))
    return None


class HeadingMatcher:
    def __init__(self, block: SheetBlock, table: Table, setup: Setup, options: ImportOptions) -> None:
        self.block, self.table, self.options = block, table, options
        self.vocabulary = vocabulary.vocabulary_for(table.form)
        self.usable = usable_columns(table, setup)
        self.kinds = {column.key: column.kind for column in self.vocabulary.columns}
        numbers = [part for heading in block.headings for part in heading.parts if part.isdigit()]
        self._runs_are_numbered = counts_from_one(numbers)

    def match_heading(self, heading: ColumnHeading) -> FileColumn:
        """Never raises. A doubt is expressed in the column's role."""
        parts = map(self.vocabulary.read, heading.parts)
        points = [(meaning, heading_point(meaning, self._runs_are_numbered)) for meaning in parts]
        point = next((point for _, point in reversed(points) if point), None)
        if point and not point.unit:  # "流量点 (mL/min)" may stand above the values.
            of_points = (each for each, _ in points if each.keys == POINT_ONLY and not each.number)
            point = point._replace(unit=next((text for each in of_points for text in each.units), ""))
        meanings = [meaning for meaning, point in points if not point]  # of the parts that state no point
        units = [text for meaning in reversed(meanings) for text in meaning.units]
        targets = [target for name, target in self.options.maps if heading.is_called(name, self.vocabulary)]
        role, keys = self._match_mapped(targets) if targets else self._match_words(meanings, units)
        if (
            not targets
            and not units
            and role in ("read", "ambiguous")
            and (own := self._unit_in_cells(heading))
        ):
            role, keys = self._match_words(meanings, [own])
        if not targets and role in ("read", "ambiguous") and self._holds_times_of_day(heading, keys):
            role, keys = "clock", ()
        tags = frozenset[HeadingTag]().union(*(meaning.tags for meaning in meanings))
        if targets:  # Only the user's word says which end of a fill it is.
            tags = tags - ENDS | {end for each in targets for end in self.vocabulary.read(each).tags & ENDS}
        column = FileColumn(heading, role, keys, "", _run_number(meanings) or 0, point, tags, bool(targets))
        return self._with_unit(column, units)

    def _unit_in_cells(self, heading: ColumnHeading) -> str:
        """It tells a mass from a volume, where one heading serves both. It must be the same in every cell."""
        found = [] if heading.label else map(split_number, self.block.cells_under(heading))
        units = {each[1] for each in found if each}
        return units.pop() if len(units) == 1 else ""

    def _with_unit(self, column: FileColumn, units: Sequence[str]) -> FileColumn:
        kinds = {self.kinds[key] for key in column.keys}
        # A bracket may also hold a symbol, as in "(qs)ij (m³/h)".
        unit = max(units, key=lambda text: (unit_kind(text) in kinds, bool(unit_kind(text))), default="")
        if is_standardised_unit(unit):  # The flow stays standardised, even if the user gives another unit.
            column = column._replace(tags=column.tags | {"standardised"})
        for name, users_unit in self.options.units:
            if name in column.filled_keys or column.heading.is_called(name, self.vocabulary):
                unit = users_unit
        return column._replace(unit=unit)

    def _holds_times_of_day(self, heading: ColumnHeading, keys: Sequence[str]) -> bool:
        cells = self.block.cells_under(heading) if any(self.kinds[key] == "time" for key in keys) else []
        return any(map(is_time_of_day, cells)) and not any_number(cells)

    def _match_mapped(self, targets: Sequence[str]) -> _RoleAndKeys:
        keys: list[str] = []
        for target in targets:
            if normalise(target) in ("", *spellings("ignore")):
                return "ignored", ()
            if normalise(target) in spellings("void"):
                return "void", ()
            for name in target.replace("+", ",").replace("，", ",").split(","):
                role, found = self._match_words([self.vocabulary.read(name)._replace(number="")], ())
                if role != "read":
                    return "unmappable", (found if role == "foreign" else ())
                keys += found
        return "read", tuple(dict.fromkeys(keys))

    def _match_words(self, meanings: list[HeadingMeaning], units: Sequence[str]) -> _RoleAndKeys:
        key_sets = [meaning.keys for meaning in reversed(meanings) if meaning.keys is not None]
        has_run = _run_number(meanings) is not None
        if role := _tagged_role(meanings, has_run):
            return role, ()
        if not _is_understood(meanings, bool(key_sets) or has_run):
            return "unknown", ()
        keys, *groups = key_sets or [frozenset(self.kinds)]
        for group in groups:  # A group may be merged over more columns than belong to it.
            keys = keys & group or keys
        return self._choose(keys, units, specific=any(meaning.specific for meaning in meanings))

    def _keys_for_units(self, keys: frozenset[str], units: Sequence[str], specific: bool) -> list[str]:
        kinds = set(filter(None, map(unit_kind, units)))
        if any(map(is_standardised_unit, units)):  # Only a laboratory's own procedure has such columns.
            kinds.update(STANDARDISED_KINDS)
        ordered = [key for key in self.kinds if key in keys]
        fitting = [key for key in ordered if self.kinds[key] in kinds]
        # A clear name with a wrong unit is kept, so that a later refusal can name the unit.
        is_clear = len(keys & self.usable.keys()) == 1 and (specific or "nominal" not in keys)
        return fitting or (ordered if is_clear or not kinds else [])

    def _choose(self, named: frozenset[str], units: Sequence[str], specific: bool) -> _RoleAndKeys:
        keys = self._keys_for_units(named, units, specific)
        usable = [key for key in keys if key in self.usable]
        if not usable:
            return ("foreign" if keys else "unknown"), tuple(keys)
        if specific:
            usable = self._without_variants(usable)
        is_sure = len(usable) == 1 and (specific or usable != ["nominal"])
        return ("read" if is_sure else "ambiguous"), tuple(usable)

    def _without_variants(self, keys: list[str]) -> list[str]:
        """The heading "rising" alone means the dial before the tap: "up", and not "up_tapped"."""
        keys = [key for key in keys if not self.usable[key].optional] or keys
        return [key for key in keys if not any(key.startswith(f"{other}_") for other in keys)]


def _run_number(meanings: Sequence[HeadingMeaning]) -> int | None:
    numbers = (each.number for each in reversed(meanings) if each.known or "run" in each.tags)
    return next((int(number) for number in numbers if number.isdigit()), None)


def _tagged_role(meanings: Sequence[HeadingMeaning], has_run: bool) -> RoleTag | None:
    """The heading "Run" is over the runs' numbers, but "Run 2" and "Run mass" are over readings."""
    role = next((role for role in get_args(RoleTag) if any(role in each.tags for each in meanings)), None)
    is_reading = has_run or any(each.keys - POINT_ONLY for each in meanings if each.keys)
    return None if is_reading and role in ("run", "index") else role


def _is_understood(meanings: Sequence[HeadingMeaning], names_column_or_run: bool) -> bool:
    """The lowest name in the heading must be known. A single letter that names nothing is not enough."""
    lowest = next((meaning for meaning in reversed(meanings) if meaning.name), HeadingMeaning())
    return lowest.known and (names_column_or_run or len(lowest.name) > 1)
