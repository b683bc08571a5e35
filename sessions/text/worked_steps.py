"""The steps by which a result is calculated, in words. Indices count from 0."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from calc.engine import working
from calc.engine.budget_working import of_budget
from calc.engine.working import WorkingLine
from calc.model.results import Result
from calc.shapes import shape_of
from sessions.text.budget import source_name
from sessions.text.names import nominal_text
from sessions.words import say_in


class WorkedLine(NamedTuple):
    """One line, shown as "symbol = step = step". The last step is the result."""

    name: str
    clause: str
    symbol: str
    steps: tuple[str, ...]


class WorkedSection(NamedTuple):
    title: str
    lines: list[WorkedLine]


def worked_sections(
    result: Result, t: int, p: int, r: int, parts: Iterable[str], lang: str | None = None
) -> list[WorkedSection]:
    """`parts` may hold "run", "point", "budget" and "summary". A part with no result yet is left out."""
    table = result.tables[t]
    point = table.points[p]
    shows_runs = shape_of(table.table.form).shown_run_outputs
    workings: dict[str, Callable[[], list[WorkingLine]]] = {
        "run": lambda: working.of_run(result, t, p, r) if shows_runs else [],
        "point": lambda: working.of_point(result, t, p),
        "budget": lambda: of_budget(result, t, p),
        "summary": lambda: working.of_summary(result, t),
    }

    def in_words(line: WorkingLine) -> WorkedLine:
        name = say_in(lang, line.label)
        if line.term is not None and point.budget:
            name = source_name(point.budget.terms[line.term], table, point, lang)
        numbers = "" if line.numbers == line.result.text else line.numbers
        steps = tuple(
            filter(None, ("" if line.formula == line.symbol else line.formula, numbers, str(line.result)))
        )
        return WorkedLine(name, _clause_text(line.clause, lang), line.symbol, steps)

    sections = []
    for part in parts:
        if lines := [in_words(line) for line in workings[part]()]:
            title = say_in(lang, f"working.{part}", point=nominal_text(table, point), run=r + 1)
            sections.append(WorkedSection(title, lines))
    return sections


def _clause_text(clause: str, lang: str | None) -> str:
    if numbered := re.fullmatch(r"(\S+) \((.+)\)", clause):
        return say_in(lang, "working.formula", clause=numbered[1], formula=numbered[2])
    return clause and say_in(lang, "working.clause", clause=clause)
