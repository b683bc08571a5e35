"""Pieces that several procedures are built from."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Literal

from calc.formulas.formula import Output
from calc.model.form import Column, Requirement, Sampling
from calc.model.limits import at_most
from calc.model.standard import Role
from calc.quantities.quantity import Quantity, Span
from calc.quantities.units import PERCENT, unit

FLOW_POINT = Column("nominal", "flow", symbol="q", word="flow_point")
ERROR = Output("value", "relative_error", places=2)
MEAN_ERROR = Output("value", "mean_error", places=2, rounded_to_u=True)
REPEATABILITY = Output("repeatability", "repeatability", places=3, significant=2)
WORST_ERROR = Output("error", "relative_error", worst_of="value")
WORST_REPEATABILITY = REPEATABILITY._replace(worst_of="repeatability")
POINT_TOLERANCE = 0.1  # No specification says how near its place a point must lie. This share is our own.


def quantity(text: str) -> Quantity:
    value, name = text.split()
    return Quantity(Decimal(value), unit(name))


def no_worse_than(role: Role, limit: str, relative_to: Literal["", "reading", "span"] = "") -> Requirement:
    size = quantity(limit)
    return Requirement(role, lambda accuracy_class: size, relative_to)


def _half_the_mpe(accuracy_class: Decimal | None) -> Quantity | None:
    return Quantity(accuracy_class / 2, PERCENT) if accuracy_class else None


FLOW_STANDARD_WITHIN_HALF_MPE = Requirement("flow", _half_the_mpe, "reading")


def standards_clause(clause: str) -> dict[str, str]:
    """One clause for every finding about a standard."""
    codes = ("missing", "expired", "undated", "uncertified", "out-of-range", "too-coarse")
    return {f"standard-{code}": clause for code in codes}


def shares_of(top: Decimal, *shares: str) -> list[Decimal]:
    """Points at these shares of a value, without the zeros that multiplying adds."""
    return [Decimal(format((top * Decimal(share)).normalize(), "f")) for share in shares]


def is_near(point: float, wanted: float) -> bool:
    return at_most(abs(point - wanted), POINT_TOLERANCE * abs(wanted))


def fixed_points(*shares: str, runs: int) -> Sampling:
    """The specification fixes the points at these shares of the range's upper end. More may be added."""

    def is_placed(points: Sequence[float], span: Span, *_: object) -> bool:
        wanted = map(float, shares_of(span.high, *shares))
        return all(any(is_near(point, place) for point in points) for place in wanted)

    return Sampling(
        lambda span, *_: shares_of(span.high, *shares), len(shares), runs, runs, is_placed=is_placed
    )


def down_to_minimum(span: Span, *shares: str) -> list[Decimal]:
    """Points at shares of q_max, and then q_min. If the range starts at zero, q_min is a tenth of q_max."""
    lowest = span.low if span.low > 0 else shares_of(span.high, "0.1")[0]
    return [*(flow for flow in shares_of(span.high, *shares) if flow > lowest), lowest]
