"""From numbers in SI to figures: each output in its unit, with the digits that it is shown with."""

from calc.formulas.formula import Output
from calc.model.calibration import Calibration
from calc.model.limits import Limit, at_most
from calc.model.uncertainty import Budget
from calc.quantities.quantity import Figure
from calc.quantities.rounding import decimal_of, decimals, places_for, text_to_places, to_significant
from calc.quantities.units import ONE, PERCENT, Unit


def output_figure(
    output: Output, si: float, unit: Unit, typed_decimals: int, expanded: Figure | None = None
) -> Figure:
    if output.is_temperature:
        figure = output_figure(output._replace(is_temperature=False), si, unit, typed_decimals, expanded)
        return as_temperature(figure)
    value = si / unit.scale
    if output.rounded_to_u and expanded and expanded.value:
        places = expanded.places
    elif output.significant and value:
        places = places_for(value, output.significant)
        places = max(0, places if output.places is None else min(places, output.places))
    else:
        places = typed_decimals + output.more_places if output.places is None else output.places
    return Figure(value, unit, places)


def as_temperature(kelvins: Figure) -> Figure:
    """On its unit's own scale, with the same decimals."""
    offset = float(kelvins.unit.offset)
    return kelvins._replace(value=kelvins.value - offset, offset=offset)


def significant_figure(si: float, unit: Unit, digits: int) -> Figure:
    value = si / unit.scale
    return Figure(value, unit, max(0, places_for(value, digits)) if value else 0)


def uncertainty_figure(si: float, unit: Unit, calibration: Calibration, least: float = 0.0) -> Figure:
    """An expanded uncertainty has two significant digits. The session may ask for one, or for rounding up.

    It is also rounded up where it would otherwise be printed below `least`, which is in SI.
    """
    value, up = si / unit.scale, calibration.setup["u_rounding"] == "up"
    digits = 1 if calibration.setup["u_digits"] == "1" else 2
    if least and not at_most(least / unit.scale, float(to_significant(value, digits))):
        up = True
    return Figure(value, unit, places_for(value, digits, up), up)


def coverage_figure(k: float) -> Figure:
    return Figure(k, ONE, 0 if k == int(k) else 2)


def budget_figures(budget: Budget, unit: Unit, calibration: Calibration) -> dict[str, Figure]:
    uc = budget.uc / unit.scale
    figures = {
        "uc": Figure(uc, unit, places_for(uc, 2)),
        "U": uncertainty_figure(budget.expanded, unit, calibration, budget.cmc),
    }
    if budget.relative is not None:
        least = budget.relative * budget.cmc / budget.expanded
        figures["U_relative"] = uncertainty_figure(budget.relative, PERCENT, calibration, least)
    return figures


def bound_figure(si: float, unit: Unit, most_digits: int = 6) -> Figure:
    """A limit, with all the digits that it has."""
    value = si / unit.scale
    exact = decimals(decimal_of(value).normalize())
    return Figure(value, unit, max(min(exact, places_for(value, most_digits)), 1 if unit == PERCENT else 0))


def add_digits_near_limit(figure: Figure, limit: Limit) -> Figure:
    """Show more digits wherever rounding would put the figure on the wrong side of its limit."""
    bound, within = limit.bound / figure.unit.scale, limit.within
    for places in range(figure.places, figure.places + 10):
        if at_most(abs(float(text_to_places(figure.value, places))), bound) == within:
            return Figure(figure.value, figure.unit, places)
    return figure
