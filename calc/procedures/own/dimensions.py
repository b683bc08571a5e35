"""Whether the units in a formula agree.

A session's copy of its procedure is checked each time it is opened, and pint takes most of a second to
load. So a dimension is a few exponents here, and pint is asked only about a unit that our tables lack.
"""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from calc.formulas.functions import PHYSICAL
from calc.formulas.tree import Aggregate, Call, Node, Number, Operation, Symbol
from calc.formulas.write import in_symbols
from calc.problem import Problem
from calc.quantities import units
from calc.quantities.quantity import Quantity
from calc.quantities.units import ONE, QuantityKind, Unit

Dimension = tuple[float, ...]  # the exponents of `_BASES`

_BASES = ("kg", "m", "s", "K", "A", "mol")
_PINT_BASES = ("[mass]", "[length]", "[time]", "[temperature]", "[current]", "[substance]")
_EXPONENTS: dict[QuantityKind, Dimension] = {
    "ratio": (),
    "pulses": (),
    "flow": (0, 3, -1),
    "standardised_flow": (0, 3, -1),
    "normal_flow": (0, 3, -1),
    "mass_flow": (1, 0, -1),
    "pressure": (1, -1, -2),
    "temperature": (0, 0, 0, 1),
    "mass": (1,),
    "volume": (0, 3),
    "length": (0, 1),
    "time": (0, 0, 1),
    "frequency": (0, 0, -1),
    "density": (1, -3),
    "expansion": (0, 0, 0, -1),
    "current": (0, 0, 0, 0, 1),
    "voltage": (1, 2, -3, 0, -1),
    "resistance": (1, 2, -3, 0, -2),
}
OF_KIND = {kind: each + (0,) * (len(_BASES) - len(each)) for kind, each in _EXPONENTS.items()}
PLAIN, TEMPERATURE = OF_KIND["ratio"], OF_KIND["temperature"]
_OTHER_FACTORS: dict[str, tuple[Decimal, Dimension]] = {
    "1": (Decimal(1), PLAIN),
    "ppm": (Decimal("1e-6"), PLAIN),
    "mol": (Decimal(1), (0, 0, 0, 0, 0, 1)),
    "N": (Decimal(1), (1, 1, -2, 0, 0, 0)),
    "J": (Decimal(1), (1, 2, -2, 0, 0, 0)),
    "W": (Decimal(1), (1, 2, -3, 0, 0, 0)),
}
_FACTOR = r"([^*/^()]+)(?:\^(-?(?:[0-4]\.5|[1-4])))?"
_LEAST_TEMPERATURE = 100  # In K. A constant below this is a difference of temperatures.


class Nature(NamedTuple):
    dimension: Dimension
    # 1 for a temperature, and 0 for a difference of two and for anything else. A sum of two has 2.
    temperatures: float = 0

    @property
    def is_temperature(self) -> bool:
        return self.temperatures == 1


def nature_of_kind(kind: QuantityKind) -> Nature:
    return Nature(OF_KIND[kind], int(kind == "temperature"))


def nature_of_constant(value: Quantity, dimension: Dimension) -> Nature:
    """20 °C and 293.15 K are temperatures, and 0.5 K is a difference."""
    is_temperature = value.unit.kind == "temperature" and value.si >= _LEAST_TEMPERATURE
    return Nature(dimension, int(is_temperature))


def _combined(first: Dimension, second: Dimension, power: float) -> Dimension:
    return tuple(round(a + b * power, 9) + 0.0 for a, b in zip(first, second, strict=True))


def read_unit(text: str) -> tuple[Unit, Dimension]:
    """Any product or quotient of units, such as the L/s/mA of a coefficient. Raises `Problem`.

    >>> found, dimension = read_unit("1/kPa")
    >>> found.scale, si_unit(dimension).name
    (0.001, 'm*s^2/kg')
    """
    if not text.strip():
        return ONE, PLAIN
    if len(text) > units.LONGEST or units.listed_unit(text):
        found = units.unit(text)
        return found, OF_KIND[found.kind]
    name = units.plain_spelling(re.sub(r"(?<=\w) +(?=\w)|[·⋅]", "*", text.strip()))
    times, per, dimension = Decimal(1), Decimal(1), PLAIN
    for factor, power in _factors(name, text):
        top, bottom, of_factor = _read_factor(factor, text)
        top, bottom = (top, bottom) if power > 0 else (bottom, top)
        times, per = times * top ** abs(power), per * bottom ** abs(power)
        dimension = _combined(dimension, of_factor, float(power))
    if not 1e-40 < times / per < 1e40:
        raise Problem("value.unit_unknown", text=text)
    return Unit(f"1{name}" if name[0] == "/" else name, "other", times, per, dimension=dimension), dimension


def _factors(name: str, text: str) -> list[tuple[str, Decimal]]:
    """Each with its power. Brackets may group a product or a quotient, as in J/(kg*K)."""
    factors = []
    for sign, group, single in re.findall(r"([*/]?)(?:\(([^()]+)\)|([^*/()]+))|.", name):
        for inner_sign, part in re.findall(r"([*/]?)([^*/]*)", group or single)[:-1] or [("", "")]:
            if not (match := re.fullmatch(_FACTOR, part)):
                raise Problem("value.unit_unknown", text=text)
            factors.append((match[1], Decimal(match[2] or 1) * (-1) ** (sign + inner_sign).count("/")))
    if not factors:
        raise Problem("value.unit_unknown", text=text)
    return factors


def _read_factor(name: str, text: str) -> tuple[Decimal, Decimal, Dimension]:
    if name in _OTHER_FACTORS:
        return _OTHER_FACTORS[name][0], Decimal(1), _OTHER_FACTORS[name][1]
    if found := units.listed_unit(name):
        return found.times, found.per, OF_KIND[found.kind]
    size, exponents = units.in_base_units(name, text)
    return size, Decimal(1), tuple(exponents.get(base, 0) for base in _PINT_BASES)


def dimension_of(found: Unit) -> Dimension:
    """Of a unit that `read_unit` or `si_unit` gave, or of the quotient of two."""
    if found.kind in OF_KIND:
        return OF_KIND[found.kind]
    if found.quotient_of:
        return _combined(dimension_of(found.quotient_of[0]), dimension_of(found.quotient_of[1]), -1)
    return found.dimension


def si_unit(dimension: Dimension) -> Unit:
    """The SI unit, by its own name where it has one."""
    if dimension == PLAIN:
        return ONE
    if name := next((name for kind, name in units.SI.items() if OF_KIND[kind] == dimension), ""):
        return units.unit(name)
    powers = [(base, power) for base, power in zip(_BASES, dimension, strict=True) if power]
    texts = [(base if abs(power) == 1 else f"{base}^{abs(power):g}", power) for base, power in powers]
    top = "*".join(text for text, power in texts if power > 0) or "1"
    return Unit(
        "/".join([top, *(text for text, power in texts if power < 0)]),
        "other",
        Decimal(1),
        dimension=dimension,
    )


def require(node: Node, found: Dimension, wanted: Dimension) -> None:
    if found == PLAIN != wanted:
        raise Problem("definition.plain_number", part=in_symbols(node, {}).text, wanted=si_unit(wanted).label)
    if found != wanted:
        names = {"found": si_unit(found).label or "1", "wanted": si_unit(wanted).label or "1"}
        raise Problem("definition.wrong_unit", part=in_symbols(node, {}).text, **names)


def nature_of(node: Node, known: Mapping[str, Nature]) -> Nature:
    """Raises `Problem` where the units do not agree."""
    match node:
        case Number():
            return Nature(PLAIN)
        case Symbol(name):
            return known[name]
        case Operation("**", base, Number(power)):
            return Nature(_combined(PLAIN, nature_of(base, known).dimension, float(power)))
        case Operation("+" | "-" as operator, left, right):
            first, second = _alike(left, right, known)
            added = second.temperatures if operator == "+" else -second.temperatures
            return Nature(first.dimension, round(first.temperatures + added, 9))
        case Operation():
            return _of_product(node, known)
        case Aggregate(function, argument, _):
            inner = nature_of(argument, known)
            return Nature(inner.dimension) if function in ("stdev", "range") else inner
        case Call():
            return _of_call(node, known)


def _alike(left: Node, right: Node, known: Mapping[str, Nature]) -> tuple[Nature, Nature]:
    first, second = nature_of(left, known), nature_of(right, known)
    for one, other in ((left, second), (right, first)):
        if isinstance(one, Number) and other.dimension != PLAIN:
            code = "definition.kelvins" if other.is_temperature else "definition.plain_number"
            raise Problem(code, part=in_symbols(one, {}).text, wanted=si_unit(other.dimension).label)
    if first.dimension != second.dimension:
        raise Problem(
            "definition.units_disagree",
            left=in_symbols(left, {}).text,
            right=in_symbols(right, {}).text,
            left_unit=si_unit(first.dimension).label or "1",
            right_unit=si_unit(second.dimension).label or "1",
        )
    return first, second


def _of_product(node: Operation, known: Mapping[str, Nature]) -> Nature:
    operator, left, right = node
    first, second = nature_of(left, known), nature_of(right, known)
    _check_temperatures(node, first, second)
    dimension = _combined(first.dimension, second.dimension, 1 if operator == "*" else -1)
    if dimension != TEMPERATURE:
        return Nature(dimension)
    if isinstance(right, Number) and right.value:  # as in (T_1 + T_2) / 2
        factor = float(right.value) ** (1 if operator == "*" else -1)
        return Nature(dimension, round(first.temperatures * factor, 9))
    if isinstance(left, Number):
        return Nature(dimension, round(second.temperatures * float(left.value), 9))
    return Nature(dimension, first.temperatures or second.temperatures)


def _check_temperatures(node: Operation, first: Nature, second: Nature) -> None:
    """Whoever thinks in °C adds 273.15 K to a temperature, or multiplies it by a coefficient."""
    for one, nature, other, of_other in (
        (node.left, first, node.right, second),
        (node.right, second, node.left, first),
    ):
        is_sum = isinstance(one, Operation) and one.operator == "+" and nature.temperatures > 1
        if is_sum and not isinstance(other, Number):
            raise Problem("definition.added_temperatures", part=in_symbols(one, {}).text)
        is_coefficient = isinstance(other, Symbol) and of_other.dimension == OF_KIND["expansion"]
        if node.operator == "*" and is_coefficient and nature.is_temperature:
            raise Problem("definition.times_kelvins", part=in_symbols(one, {}).text)


def _of_call(node: Call, known: Mapping[str, Nature]) -> Nature:
    name, arguments = node
    if name in ("max", "min"):
        return max(_alike(arguments[0], arguments[1], known))
    natures = [nature_of(argument, known) for argument in arguments]
    if name in ("abs", "sqrt"):
        return natures[0] if name == "abs" else Nature(_combined(PLAIN, natures[0].dimension, 0.5))
    kinds = PHYSICAL[name].argument_kinds if name in PHYSICAL else ("ratio",)
    for argument, nature, kind in zip(arguments, natures, kinds, strict=True):
        require(argument, nature.dimension, OF_KIND[kind])
    return nature_of_kind(PHYSICAL[name].result_kind if name in PHYSICAL else "ratio")
