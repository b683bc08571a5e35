"""Stage 3: scores how well a block fits each of the session's tables."""

from calc.model.calibration import Calibration
from calc.problem import Problem
from calc.quantities.units import unit
from sessions.importing.file_table import FileTable, first_named, titles_of
from sessions.importing.find_layout import SheetBlock
from sessions.importing.named_units import units_in
from sessions.importing.numbers import NumberNotation, is_number, is_unit, split_number, unit_kind
from sessions.importing.vocabulary import (
    contains_any,
    normalise,
    spellings,
    translations,
)


def score_target(table: FileTable, name_in_title: str, users_index: int | None) -> tuple[int, ...]:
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
    texts = [
        *titles_of(table.block)[:1],
        *(each.heading.text for each in table.columns if each.role == "read"),
    ]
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


def name_in_titles(calibration: Calibration, block: SheetBlock) -> str:
    """The headings decide first, then the nearest title, then the sheet's name."""
    names = {slot.name for slot in calibration.procedure.slots} | {each.name for each in calibration.tables}
    words = {name: (normalise(name), *spellings(name)) for name in filter(normalise, names)}
    return first_named(words, [*(heading.text for heading in block.headings), *titles_of(block)])
