"""Why a device is outside its limits, or does not pass: a short phrase for each cause."""

from collections.abc import Iterator

from calc.model.results import CheckResult, PointResult, Result, TableResult
from calc.problem import Word
from sessions.text.names import check_name, nominal_text, table_title
from sessions.words import say_in


def reasons(result: Result, lang: str | None = None) -> list[str]:
    """The failed checks, and then the figures, the furthest outside first. As-found tables do not count."""
    checks = [_of_check(result, check, lang) for check in result.checks if check.outcome == "failed"]
    figures = [each for table in result.final_tables for each in _of_table(result, table, lang)]
    return checks + [phrase for _, phrase in sorted(figures, key=lambda each: -each[0])]


def _of_check(result: Result, check: CheckResult, lang: str | None) -> str:
    name = check_name(result.calibration.procedure, check.key, lang)
    if check.value and check.limit:
        limit = f"> {check.limit}" if check.too_low else str(check.limit)
        return say_in(lang, "reason.limit", name=name, value=str(check.value), limit=limit)
    return say_in(lang, "reason.check", name=name, outcome=Word("verdict.failed"))


def _of_table(result: Result, table: TableResult, lang: str | None) -> Iterator[tuple[float, str]]:
    """Each phrase comes with the share of its limit."""
    title = table_title(table.table, lang) if len(result.tables) > 1 else ""
    for point in table.points:
        nominal = nominal_text(table, point)
        place = say_in(lang, "reason.point", table=title, nominal=nominal) if title else nominal
        for share, phrase in _of_point(table, point, lang):
            yield share, say_in(lang, "place.at", place=place, sentence=phrase)


def _of_point(table: TableResult, point: PointResult, lang: str | None) -> Iterator[tuple[float, str]]:
    labels = {output.key: Word(output.label) for output in table.table.form.point_outputs}

    def phrase(code: str, key: str) -> str:
        figures = {"value": point.figures[key], "limit": point.bounds[key], "U": point.figures.get("U", "-")}
        return say_in(lang, code, name=labels[key], **figures)

    if point.verdict == "outside":
        outside = (limit for limit in point.limits if not limit.within)
        yield from ((limit.share, phrase("reason.limit", limit.key)) for limit in outside)
    elif point.decision in ("fail", "pending") and point.limits:  # U has narrowed the error's limit.
        yield point.limits[0].share, phrase("reason.decision", point.limits[0].key)
