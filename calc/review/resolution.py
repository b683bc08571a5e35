"""The step of the device's display, as the typed digits show it."""

from collections.abc import Iterator
from decimal import Decimal
from math import hypot

from calc.engine.budget import combine
from calc.engine.table_model import TableModel
from calc.engine.terms import with_resolution
from calc.model.calibration import Point, Table
from calc.model.results import Finding, PointResult
from calc.problem import Place
from calc.quantities.quantity import Quantity
from calc.quantities.rounding import exponent
from calc.shapes import shape_of

_NOTABLE_RISE = 1.1


def typed_resolution(table: Table, point: Point) -> Quantity | None:
    """One unit of the finest last digit. None where the device's display is not a column of the table."""
    key = shape_of(table.form).display_key()
    if not (readings := point.readings(key)):
        return None
    return Quantity(Decimal(1).scaleb(min(0, *map(exponent, readings.values()))), table.units[key])


def unstated(model: TableModel, point: PointResult) -> Iterator[Finding]:
    budget = point.budget
    if not budget or model.table.resolution_at(point.point):
        return
    if not (step := typed_resolution(model.table, point.point)):
        return
    first, *others = budget.terms
    scatter, others = (first, others) if model.form.model.scatter else (None, [first, *others])
    own = with_resolution(model, scatter, step, budget.indication_slope)
    # This quick test spares most points a second budget. Student's t cannot raise U here, but only lower it.
    if hypot(budget.uc, own[-1].contribution if own != [scatter] else 0) > _NOTABLE_RISE * budget.uc:
        whole = combine(model, (*own, *others), budget.inputs, point.values, budget.indication_slope)
        if whole and whole.expanded > _NOTABLE_RISE * budget.expanded:
            yield Finding("resolution-unstated", "note", Place(key="resolution"), {"resolution": step})
