"""The uncertainty budget of one point (GUM, with independent inputs)."""

from collections.abc import Sequence
from math import inf
from typing import Literal, NamedTuple

from calc.formulas.compute import Values
from calc.model.standard import Accuracy, Standard
from calc.quantities.quantity import Span
from calc.quantities.units import QuantityKind
from calc.statistics import student

COVERAGE = 2
_ABOUT_95 = 0.945  # the least probability that rounds to 95 %

Distribution = Literal["normal", "rectangular"]
CoverageRule = Literal["k2", "student"]


class Term(NamedTuple):
    """One line of a budget, in SI. With no `input`, u is an uncertainty of the result itself."""

    source: str  # a standard's role, or "repeatability", "reading", "resolution", "component" or "setting"
    type: Literal["A", "B"]
    distribution: Distribution
    u: float
    freedom: float = inf
    input: str = ""
    sensitivity: float = 1.0
    name: str = ""  # the user's name for the standard or the component
    standard: Standard | None = None
    kind: QuantityKind = "other"  # of the input
    stated: Accuracy | None = None  # what a Type B u comes from
    reading: float = 0.0  # This and the span are what that accuracy's percentages are of.
    span: Span | None = None
    label: str = ""  # the name in the catalogue of a component that the procedure itself states

    @property
    def contribution(self) -> float:
        return abs(self.u * self.sensitivity)


class Budget(NamedTuple):
    terms: tuple[Term, ...]
    inputs: Values  # where the sensitivities were taken
    uc: float
    k: float
    expanded: float  # the U that is reported: k × uc, or the CMC if that is larger
    relative: float | None  # U as a fraction, where the model names a denominator
    cmc: float = 0.0
    indication_slope: float = 1.0  # the result's sensitivity to what the device shows

    @property
    def computed(self) -> float:
        return self.k * self.uc

    @property
    def is_cmc(self) -> bool:
        return self.expanded > self.computed

    @property
    def freedom(self) -> float:
        return effective_freedom(self.terms, self.uc)

    @property
    def probability(self) -> float:
        """That k × uc covers, by Student's t. A U that was raised to the CMC covers more."""
        return student.probability(self.k, self.freedom)

    @property
    def covers_95(self) -> bool:
        return self.probability >= _ABOUT_95


def effective_freedom(terms: Sequence[Term], uc: float) -> float:
    """By the Welch–Satterthwaite formula."""
    inverse = sum([(term.contribution / uc) ** 4 / term.freedom for term in terms if term.freedom < inf])
    return 1 / inverse if inverse else inf


def coverage_factor(rule: CoverageRule, freedom: float) -> float:
    return student.factor(freedom) if rule == "student" else float(COVERAGE)
