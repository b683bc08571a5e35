"""The points that a table would have been given, had its range or rated pressure been right at the start."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from calc.model.calibration import Calibration, Point
from calc.quantities.quantity import Span
from calc.quantities.units import Unit, convert
from sessions.editing import grid
from sessions.editing.edits import Edit, Insert, Put, Remove
from sessions.file.table_reader import usual_unit
from sessions.session import Session


class NewPoints(NamedTuple):
    table: int
    nominals: list[Decimal]
    unit: Unit
    edits: list[Edit]


def offers(before: Session, after: Session) -> Iterator[NewPoints]:
    """For each table whose usual points a change has moved. A point that has a reading always stays."""
    for t, table in enumerate(after.calibration.tables):
        usual = _usual_points(after.calibration, t)
        has_moved = t < len(before.calibration.tables) and usual != _usual_points(before.calibration, t)
        is_open = not table.points or not all(map(_is_used, table.points))
        if usual and has_moved and is_open and table.phase != "as-left" and table.span:
            offer = _offer(after, t, usual[0], table.span)
            if (offer.nominals, offer.unit) != (
                [point.nominal for point in table.points],
                table.units["nominal"],
            ):
                yield offer


def _usual_points(calibration: Calibration, t: int) -> tuple[list[Decimal], Unit] | None:
    """None if the points are not in the range's quantity, as with a pump's strokes."""
    table = calibration.tables[t]
    if not table.span or table.span.unit.kind != table.form.nominal.kind:
        return None
    name = table.name or table.form.default_name
    return table.form.sampling.default_points(table.span, calibration.setup, name), table.span.unit


def _is_used(point: Point) -> bool:
    return any(run.cells or run.void for run in point.runs)


def _offer(session: Session, t: int, usual: list[Decimal], span: Span) -> NewPoints:
    table = session.calibration.tables[t]
    kept = [point.nominal for point in table.points if _is_used(point)]
    unused = [p for p, point in enumerate(table.points) if not _is_used(point)]
    edits: list[Edit] = [Remove(("tables", t, "points", p)) for p in reversed(unused)]
    unit = table.units["nominal"]
    if not kept and not table.repeat and unit != span.unit:  # An empty table follows its range's unit.
        columns = (table.form.nominal, *table.columns, *table.form.result_units)
        in_old_unit = (column for column in columns if table.units.get(column.key) == unit)
        edits += [
            Put(("tables", t, "units", each.key), usual_unit(each, span.unit).name) for each in in_old_unit
        ]
        unit = usual_unit(table.form.nominal, span.unit)
    wanted = [convert(nominal, span.unit, unit) for nominal in usual]
    nominals = list(kept)
    for nominal in (each for each in wanted if each not in kept):
        index = grid.place_among(nominal, nominals, is_rising=wanted[0] < wanted[-1])
        nominals.insert(index, nominal)
        edits.append(Insert(("tables", t, "points", index), grid.empty_point(table.form, nominal)))
    return NewPoints(t, nominals, unit, edits)
