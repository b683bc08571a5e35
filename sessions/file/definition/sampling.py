"""The points and the runs that a laboratory's procedure asks for."""

from collections.abc import Sequence
from decimal import Decimal

from calc.model.form import Sampling
from calc.problem import Problem
from calc.procedures.common import POINT_TOLERANCE, shares_of
from calc.quantities.quantity import Quantity, Span
from calc.quantities.units import QuantityKind, convert
from sessions.file import values
from sessions.file.definition.entry import Entry
from sessions.file.table_reader import MAX_RUNS

MOST_POINTS = 50
_NEAR_ZERO = 0.01  # A point that should be at zero may lie this share of the span from it.


def _read_point(value: object, kind: QuantityKind) -> Decimal | Quantity:
    """A number is a share, and a text with a unit is the point itself."""
    if isinstance(value, str):
        return values.quantity(value, kind)
    share = values.number(value)
    if abs(share) > 2:
        raise Problem("definition.share", text=str(share))
    return share


def _place(point: Decimal | Quantity, span: Span, is_of_span: bool) -> Decimal:
    if isinstance(point, Quantity):
        return convert(point.value, point.unit, span.unit)
    if is_of_span:
        exact = span.low + point * (span.high - span.low)
    else:  # A vacuum gauge's range ends at zero, so its shares are of the other end.
        exact = point * (span.high if span.high > 0 else span.low)
    return shares_of(exact + 0, "1")[0] if exact else Decimal(0)


def read_sampling(table: Entry, kind: QuantityKind, least_runs: int) -> Sampling:
    """`least_runs` is what the Type A term needs."""
    points = []
    for at, item in table.items("points", MOST_POINTS):
        with table.at(at):
            points.append(_read_point(item, kind))
    if not points:
        raise table.problem("", "definition.missing", key="points")
    is_of_span = table.choice("points_of", ("upper-end", "span"), "upper-end") == "span"

    def default_points(span: Span, *_: object) -> list[Decimal]:
        return list(dict.fromkeys(_place(point, span, is_of_span) for point in points))

    def is_placed(found: Sequence[float], span: Span, *_: object) -> bool:
        least = _NEAR_ZERO * float(span.high - span.low)
        return all(
            any(abs(each - place) <= max(POINT_TOLERANCE * abs(place), least) * (1 + 1e-9) for each in found)
            for place in map(float, default_points(span))
        )

    table.require("runs")
    runs = table.count("runs", 0, 1, MAX_RUNS)
    fewest = table.count("least_runs", runs, 1, runs)
    if fewest < least_runs:
        raise table.problem("least_runs" if "least_runs" in table else "runs", "definition.one_run")
    least_points = table.count("least_points", len(set(points)), 1, MOST_POINTS)
    return Sampling(
        default_points,
        least_points,
        runs,
        fewest,
        is_placed=is_placed if table.flag("fixed_points") else None,
    )
