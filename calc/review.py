"""A second look at a result, for what a checker would question."""

from collections.abc import Iterator

from calc.problem import Place, Word
from calc.results import Finding, Result


def review(result: Result, previous: Result | None = None) -> Iterator[Finding]:
    for check in result.checks:
        if check.outcome == "not_done":
            place = Place(key=f"checks.{check.key}")
            yield Finding("check-not-done", "missing", place, {"check": Word(f"check.{check.key}")})
