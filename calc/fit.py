"""A straight line by least squares. Plain Python: the first frame must not wait for numpy."""

from collections.abc import Sequence
from math import fsum, sqrt
from typing import NamedTuple

from calc.type_a import mean


class Line(NamedTuple):
    """y = intercept + slope · x"""

    intercept: float
    slope: float
    residual: float | None  # √(Σ residuals²/(n − 2)); None through two points
    xs: tuple[float, ...]
    ys: tuple[float, ...]

    def at(self, x: float) -> float:
        return self.intercept + self.slope * x


def fit_line(xs: Sequence[float], ys: Sequence[float]) -> Line | None:
    """None unless the xs differ.

    >>> fit_line([0, 1, 2], [1, 3, 5])[:3]
    (1.0, 2.0, 0.0)
    """
    if len(set(xs)) < 2:
        return None
    x0, y0 = mean(xs), mean(ys)
    pairs = list(zip(xs, ys, strict=True))
    slope = fsum((x - x0) * (y - y0) for x, y in pairs) / fsum((x - x0) ** 2 for x in xs)
    squares = fsum((y - y0 - slope * (x - x0)) ** 2 for x, y in pairs)
    residual = sqrt(squares / (len(xs) - 2)) if len(xs) > 2 else None
    return Line(y0 - slope * x0, slope, residual, tuple(xs), tuple(ys))
