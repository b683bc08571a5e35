"""What `evaluate` gives. Screens, commands and documents only show these."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import inf
from typing import Literal, NamedTuple

from calc.formulas.compute import Values
from calc.model.calibration import Calibration, Point, Table
from calc.model.limits import Decision, Limit, Verdict
from calc.model.uncertainty import Budget
from calc.problem import Place, Word
from calc.quantities.quantity import Figure, Quantity
from calc.quantities.rounding import to_places
from calc.quantities.units import Unit

Figures = Mapping[str, Figure]  # By `Output.key`. A figure that cannot be had is absent.

# A likely mistake in a reading, a departure from the specification, work still to do, or a remark.
FindingKind = Literal["slip", "departure", "missing", "note"]
# "recorded" is for a measured value whose limit is not known.
CheckOutcome = Literal["passed", "failed", "skipped", "not_done", "recorded"]


class Finding(NamedTuple):
    """Advice. Its sentence is "finding.<code>" in the catalogue of words, filled from `params`."""

    code: str
    kind: FindingKind
    place: Place = Place()
    params: Mapping[str, object] = {}

    def at(self, **parts: int) -> "Finding":
        """The same finding, with more of its place known."""
        return Finding(self.code, self.kind, self.place._replace(**parts), self.params)  # type: ignore[arg-type]


def missing_input(word: str, key: str) -> Finding:
    """`word` names what the user must supply, and `key` says where it goes in the file."""
    return Finding("missing-input", "missing", Place(key=key), {"what": Word(word)})


def at_their_points(by_point: Iterable[Iterable[Finding]]) -> Iterator[Finding]:
    """Number each point's findings. One about a key of the file is given once, and not at each point."""
    about_keys: list[Finding] = []
    for p, findings in enumerate(by_point, 1):
        for finding in findings:
            if not finding.place.key:
                yield finding.at(point=p)
            elif finding not in about_keys:
                about_keys.append(finding)
                yield finding


class RunResult(NamedTuple):
    values: Values | None  # the model's inputs and results; None if the run does not count
    figures: Figures
    missing: tuple[str, ...]  # the columns still to fill


class PointResult(NamedTuple):
    point: Point
    runs: tuple[RunResult, ...]  # one for each of the point's runs, void or not
    values: Values  # all that its formulas used and gave; empty while no run counts
    figures: Figures  # the form's outputs, and "uc", "U" and "U_relative"
    budget: Budget | None
    complete: bool
    findings: tuple[Finding, ...]  # why a result cannot be had; their places lie within the point
    limits: tuple[Limit, ...] = ()
    bounds: Mapping[str, Figure] = {}  # of those limits, by their keys
    verdict: Verdict = "incomplete"
    decision: Decision | None = None  # only under a decision rule
    judged_with: Sequence[object] = ()  # what its verdict took from the other points and from the checks
    remarks: tuple[Finding, ...] = ()  # what the review finds in this point alone
    log_ratios: Mapping[int, float] = {}  # for the review: by run, the logarithm of its result as a ratio

    @property
    def nearest_limit(self) -> Limit | None:
        return max(self.limits, key=lambda limit: limit.share, default=None)

    @property
    def share(self) -> int | None:
        """Per cent of the nearest limit that is used. A point that is outside never shows as 100."""
        limit = self.nearest_limit
        if limit is None or limit.share == inf:
            return None
        return max(int(to_places(100 * limit.share, 0)), 0 if limit.within else 101)


class TableResult(NamedTuple):
    table: Table
    points: tuple[PointResult, ...]
    values: Values  # all that the table's own formulas used and gave
    summary: Figures  # the form's outputs, and the largest "U" and "U_relative"
    bounds: Figures  # the limit on each of a point's figures; empty if that differs from point to point
    units: Mapping[str, Unit]  # of every output, whether or not it can be had yet
    verdict: Verdict

    @property
    def mpe(self) -> float | None:
        """In SI. None where no limit applies, where it is not known, or where it differs by point."""
        return self.values.get("MPE")

    @property
    def has_limits_by_point(self) -> bool:
        return not self.bounds and bool(self.table.mpe or self.table.form.tolerance.by_point is not None)

    @property
    def plotted_key(self) -> str:
        """A device that is judged without its correction is not drawn as if it had been corrected."""
        form = self.table.form
        correctable = form.tolerance.correctable
        if correctable and any(correctable.error in point.bounds for point in self.points):
            return correctable.error
        return form.error_key


class CheckResult(NamedTuple):
    key: str
    outcome: CheckOutcome
    value: Quantity | None = None
    limit: Quantity | None = None
    too_low: bool = False  # `limit` is then the floor, which the value had to lie above.
    skippable: bool = False  # "n/a" is an ordinary answer.
    by_value: bool = False  # A measured value decided it, whatever the answer was.

    @property
    def is_omitted(self) -> bool:
        """It is required, but was not made."""
        return self.outcome == "skipped" and not self.skippable


class Result(NamedTuple):
    calibration: Calibration
    tables: tuple[TableResult, ...]
    checks: tuple[CheckResult, ...]
    findings: tuple[Finding, ...]
    verdict: Verdict
    complete: bool  # Every reading and check is there, whatever the verdict.
    decision: Decision | None  # only under a decision rule
    as_found_verdict: Verdict | None = None  # only where the device was adjusted, or needs to be

    @property
    def final_tables(self) -> list[TableResult]:
        """Those that describe the device as it was left. The verdict and the decision are theirs."""
        return [table for t, table in enumerate(self.tables) if self.calibration.as_left_of(t) is None]

    @property
    def departures(self) -> list[Finding]:
        """The one list that the screen, `compute` and every document show."""
        return [finding for finding in self.findings if finding.kind == "departure"]

    @property
    def outcome(self) -> Verdict | Decision:
        """In one word: the decision where there is one, else the verdict."""
        return self.verdict if self.decision is None or self.decision == "undecided" else self.decision
