"""The straight line of a laboratory's curve. Its slope is per unit of the points."""

from calc.formulas.formula import Formula, Intermediate, Output
from calc.quantities.units import Unit
from calc.shapes.curve import Curve
from sessions.file.definition.point import ShownUnits
from sessions.file.definition.results import Results


def add_line(results: Results, units: ShownUnits, value: str) -> tuple[Formula, ...]:
    """Add each point's residual, and return the table's formulas. `value` is a point's symbol."""
    nominal = units.unit("nominal")
    results.point.steps.append(Curve.residual_of_point(value, results.unit, ""))
    steps = {
        "x_m": Intermediate("working.mean_point", "nominal", 4, nominal.kind == "temperature"),
        "S": Intermediate("working.squares_of_points", units.add_fixed(_squared(nominal)), 4),
    }
    formulas = []
    for formula in Curve.line_fit(value, results.unit, "", {}):
        shown = steps.get(formula.symbol) or formula.shown_as
        if isinstance(shown, Output) and formula.symbol in ("b", "u_b"):
            shown = shown._replace(unit=f"{results.unit}/nominal")
        elif isinstance(shown, Output) and formula.symbol == "a":
            shown = shown._replace(is_temperature=results.nature.is_temperature, significant=4)
        formulas.append(formula._replace(shown_as=shown))
    return tuple(formulas)


def _squared(unit: Unit) -> Unit:
    name = f"({unit.name})^2" if "/" in unit.name else f"{unit.name}^2"
    return Unit(name, "other", unit.times**2, unit.per**2)
