"""Slips that a column shows by itself, without any result."""

from collections.abc import Iterator, Sequence
from math import log

from calc.calibration import Run, Table
from calc.problem import Place
from calc.results import Finding, PointResult
from calc.review.evidence import FILLS, TINY, Scale, finding_at, tolerance_of, unexplained
from calc.review.mistakes import Guess
from calc.review.scatter import expect
from calc.type_a import median

_LONE_APART = 5  # MPEs, for a reading that no result bears out


def lone_readings(table: Table, point: PointResult) -> Iterator[Finding]:
    """Readings that are wrong by their column alone: this needs no result, so it serves unfinished runs."""
    runs = point.point.runs
    unfinished = {r for r, run in enumerate(runs) if run.cells and not run.void and not point.runs[r].inputs}
    least = _LONE_APART * tolerance_of(table)
    for column in table.columns:
        if column.plausible or (unfinished and column.kind not in FILLS):
            scale = Scale.of(table, column)
            low, high = map(log, column.plausible or (TINY, 1 / TINY))
            readings = scale.readings(runs).values()
            if not readings:
                continue
            lowest, highest = scale.log(min(readings)), scale.log(max(readings))
            if low <= lowest and highest <= high and highest - lowest < least:
                continue
            logs = scale.logs(runs)
            believed = {r: x for r, x in logs.items() if low <= x <= high}
            # A liquid's temperature hardly moves the result, which therefore cannot show its slips.
            doubted = logs.keys() if column.kind == "temperature" else unfinished
            for r, x in logs.items():
                fellows = [other for f, other in believed.items() if f != r]
                if r not in believed:
                    yield _lone(table, scale, runs, r, fellows, "implausible")
                elif r in doubted and _is_alone(x, fellows, least + scale.step(runs)):
                    yield _lone(table, scale, runs, r, fellows, "column")


def _is_alone(x: float, fellows: Sequence[float], least: float) -> bool:
    if len(fellows) < 2:
        return False
    centre = median(fellows)
    return abs(x - centre) > max(least, 10 * median([abs(other - centre) for other in fellows]))


def _lone(table: Table, scale: Scale, runs: Sequence[Run], r: int, fellows: list[float], why: str) -> Finding:
    reading, weighed = runs[r].cells[scale.column.key], []
    if fellows:
        expected = expect(fellows, (), tolerance_of(table) / 2, scale.step(runs))
        peak = expected.density(expected.centre)
        weighed = [Guess(peak * unexplained(expected, scale.log(reading) - expected.centre))] + [
            guess._replace(weight=guess.weight * expected.density(scale.log(guess.value or 0)))
            for guess in scale.guesses(runs, r, table, expected.centre)
        ]
    return finding_at(table, Place(run=r + 1, column=scale.column.key), runs[r], why, weighed)
