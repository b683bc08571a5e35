"""Numbers with their units: a reading as it was typed, a measuring range, and a computed figure."""

from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from calc.quantities.numerals import digits
from calc.quantities.rounding import text_to_places
from calc.quantities.units import Unit


# A NamedTuple cannot hold a cached property, but its subclass can.
class _Quantity(NamedTuple):
    value: Decimal
    unit: Unit


class Quantity(_Quantity):
    """A number with the digits typed, and its unit."""

    @cached_property
    def si(self) -> float:
        return self.unit.to_si(self.value)

    @cached_property
    def difference(self) -> float:
        """In SI, as a difference: 0.2 °C is 0.2 K."""
        return float(self.value) * self.unit.scale

    def __str__(self) -> str:
        return f"{digits(self.value)} {self.unit.label}"


class _Span(NamedTuple):
    low: Decimal
    high: Decimal
    unit: Unit


class Span(_Span):
    """A measuring range."""

    @cached_property
    def width(self) -> float:
        """In SI."""
        return float(self.high - self.low) * self.unit.scale

    @cached_property
    def ends(self) -> tuple[float, float]:
        """In SI."""
        slack = 1e-9 * self.width  # The noise of floats must not put an end outside the range.
        return self.unit.to_si(self.low) - slack, self.unit.to_si(self.high) + slack

    def covers(self, si: float) -> bool:
        low, high = self.ends
        return low <= si <= high

    def __str__(self) -> str:
        return f"({digits(self.low)}~{digits(self.high)}) {self.unit.label}"


class Figure(NamedTuple):
    """A computed number, unrounded and in its unit, and the decimals that it is shown with."""

    value: float
    unit: Unit
    places: int
    up: bool = False  # It is rounded up, and not to the nearest.
    offset: float = 0.0  # 273.15 for a temperature in °C, and 0 for a difference in °C

    @property
    def text(self) -> str:
        return text_to_places(self.value, self.places, self.up)

    @property
    def si(self) -> float:
        return (self.value + self.offset) * self.unit.scale

    def __str__(self) -> str:
        return f"{self.text} {self.unit.label}".rstrip()
