"""A budget as the specifications lay it out: each term in the units of the table, with its digits."""

from math import isfinite
from typing import NamedTuple

from calc.engine.figures import significant_figure
from calc.engine.table_model import unit_of_kind
from calc.model.results import TableResult
from calc.model.uncertainty import Budget, Term
from calc.quantities.quantity import Figure
from calc.quantities.units import ONE, PERCENT, Unit, quotient


class BudgetLine(NamedTuple):
    term: Term
    u: Figure
    sensitivity: Figure  # in the value's unit for each unit of u
    contribution: Figure
    share: Figure  # of the variance
    freedom: Figure | None  # None is infinite.


def freedom_figure(freedom: float) -> Figure | None:
    if not isfinite(freedom) or freedom >= 1e6:
        return None
    return Figure(freedom, ONE, 0 if freedom >= 100 or freedom == int(freedom) else 1)


def term_units(term: Term, result: TableResult) -> tuple[Unit, Unit]:
    """The unit of its u, and the unit of its sensitivity."""
    if term.input:
        table = result.table
        unit = (
            table.units.get(term.input) or table.form.units.get(term.input) or unit_of_kind(table, term.kind)
        )
    else:
        unit = result.units["value"]
    return unit, quotient(result.units["value"], unit)


def sensitivity_in(unit: Unit, term: Term) -> float:
    """A plain ±1 is given as an integer, so that it is shown without decimals."""
    slope = term.sensitivity / unit.scale
    return round(slope) if abs(abs(slope) - 1) < 1e-7 and unit == ONE else slope


def budget_lines(budget: Budget, result: TableResult) -> list[BudgetLine]:
    lines = []
    for term in budget.terms:
        u_unit, slope_unit = term_units(term, result)
        slope = sensitivity_in(slope_unit, term)
        is_exact = isinstance(slope, int)
        lines.append(
            BudgetLine(
                term,
                significant_figure(term.u, u_unit, 2),
                Figure(slope, ONE, 0) if is_exact else significant_figure(term.sensitivity, slope_unit, 3),
                significant_figure(term.contribution, result.units["value"], 2),
                Figure(100 * (term.contribution / budget.uc) ** 2 if budget.uc else 0.0, PERCENT, 0),
                freedom_figure(term.freedom),
            )
        )
    return lines
