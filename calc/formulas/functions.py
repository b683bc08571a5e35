"""The whitelist: every operator and function that a formula may use."""

from collections.abc import Callable, Mapping, Sequence
from math import e, fsum, log
from operator import add, mul, truediv
from typing import Any, NamedTuple

from calc.formulas.tree import Operator
from calc.physics.fluids import air_density, saturation_pressure, water_density
from calc.quantities.units import QuantityKind
from calc.statistics.samples import index_of_worst

_RELATIVE_NOISE = 1e-12  # Far above the noise of floats, and far below the last digit of any reading.


def difference(a: Any, b: Any) -> Any:
    """a − b, and exactly zero where only the noise of floats makes them differ.

    >>> difference(0.1 + 0.2, 0.3)
    0.0
    """
    result = a - b
    return 0.0 if type(result) is float and abs(result) <= _RELATIVE_NOISE * abs(a) else result


def real_power(x: Any, exponent: float = 0.5) -> Any:
    """Python would give a complex root of a negative number, and `abs` would make that look like a result."""
    result = x**exponent
    if type(result) is complex:
        raise ArithmeticError("no real root")
    return result


def _logarithm(x: Any) -> Any:
    if type(x) is not float:
        import numpy

        return numpy.log(x)
    if not x > 0:
        raise ArithmeticError("no real logarithm")
    return log(x)


def _larger(a: Any, b: Any) -> Any:
    return a * (a >= b) + b * (a < b)


def _smaller(a: Any, b: Any) -> Any:
    return a * (a <= b) + b * (a > b)


def _total(values: Sequence[float]) -> float:
    """Like `difference`, it is exactly zero where the terms cancel."""
    total = fsum(values)
    return 0.0 if abs(total) <= _RELATIVE_NOISE * max(values) else total


def _mean(values: Sequence[float]) -> float:
    return _total(values) / len(values)


def _worst(values: Sequence[float]) -> float:
    return values[index_of_worst(values)]


class PhysicalFunction(NamedTuple):
    """A property that the working looks up and does not spell out. It takes and gives SI."""

    compute: Callable[..., Any]
    argument_kinds: tuple[QuantityKind, ...]
    result_kind: QuantityKind
    label: str  # its name in the catalogue of words
    source: str


# All but the aggregates take floats and numpy arrays alike.
OPERATORS: Mapping[Operator, Callable[[Any, Any], Any]] = {
    "+": add,
    "-": difference,
    "*": mul,
    "/": truediv,
    "**": pow,
}
MATHEMATICAL: Mapping[str, Callable[..., Any]] = {
    "sqrt": real_power,
    "abs": abs,
    "exp": lambda x: e**x,
    "ln": _logarithm,
    "log10": lambda x: _logarithm(x) / log(10),
    "max": _larger,  # With one argument, these two are the aggregates.
    "min": _smaller,
}
PHYSICAL = {
    "p_sv": PhysicalFunction(
        saturation_pressure, ("temperature",), "pressure", "source.vapour_pressure", "IAPWS 1992"
    ),
    "rho_water": PhysicalFunction(
        water_density, ("temperature",), "density", "column.density", "Tanaka 2001"
    ),
    "rho_air": PhysicalFunction(
        air_density, ("temperature", "pressure", "ratio"), "density", "setting.air_density", "CIPM-2007"
    ),
}
AGGREGATES: Mapping[str, Callable[[Sequence[float]], float]] = {
    "sum": _total,
    "mean": _mean,
    "max": max,
    "min": min,
    "worst": _worst,
}
