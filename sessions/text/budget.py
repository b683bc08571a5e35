"""A point's uncertainty budget in words."""

from typing import NamedTuple

from calc.engine.budget_lines import budget_lines, freedom_figure
from calc.engine.figures import coverage_figure
from calc.engine.monte_carlo import Simulation
from calc.model.results import PointResult, TableResult
from calc.model.uncertainty import Term
from calc.problem import Word
from calc.quantities.quantity import Figure
from sessions.words import has_text, say, say_in


class BudgetRow(NamedTuple):
    """Texts that are ready to show, with their units. The catalogue names each as "budget.<field>"."""

    source: str
    type: str
    distribution: str
    u: str
    sensitivity: str
    contribution: str
    share: str  # of the variance
    freedom: str
    fraction: float  # the share as a number from 0 to 1, for a bar


COLUMNS = BudgetRow._fields[:-1]


def budget_headings() -> list[str]:
    return [say(f"budget.{column}") for column in COLUMNS]


def budget_rows(table: TableResult, point: PointResult, lang: str | None = None) -> list[BudgetRow]:
    """There are no rows while the point has no budget."""
    if point.budget is None:
        return []
    return [
        BudgetRow(
            source_name(line.term, table, point, lang),
            line.term.type,
            say_in(lang, f"source.{line.term.distribution}"),
            str(line.u),
            str(line.sensitivity),
            str(line.contribution),
            str(line.share),
            _freedom_text(line.freedom),
            line.share.value / 100,
        )
        for line in budget_lines(point.budget, table)
    ]


def source_name(term: Term, table: TableResult, point: PointResult, lang: str | None) -> str:
    """If one standard measures two inputs, the name also says which input this term is for."""
    if term.source == "component":
        return term.name or say_in(lang, term.label or "source.component")
    if term.source == "setting":
        return say_in(lang, f"setting.{term.input}")
    if term.standard is None:
        return say_in(lang, f"source.{term.source}")
    role = say_in(lang, term.standard.role_label)
    used_twice = point.budget and [other.source for other in point.budget.terms].count(term.source) > 1
    label = next((column.own_label for column in table.table.columns if column.key == term.input), "")
    if used_twice and label:
        return say_in(lang, "source.of_column", role=role, column=Word(label))
    group = next((column.group for column in table.table.columns if column.key == term.input), "")
    group = group or term.input.partition("_")[0]  # A setting such as "meter_humidity" is in no column.
    if used_twice and has_text(f"source.at.{group}"):
        return say_in(lang, f"source.at.{group}", role=role)
    return role


def effective_freedom(point: PointResult) -> str:
    return _freedom_text(freedom_figure(point.budget.freedom)) if point.budget else ""


def _freedom_text(figure: Figure | None) -> str:
    return figure.text if figure else "∞"


def budget_total(point: PointResult) -> str:
    """uc, the effective degrees of freedom and U, on one line."""
    if point.budget is None:
        return say("budget.none")
    figures = point.figures
    relative = f" ({figures['U_relative']})" if "U_relative" in figures else ""
    expanded = f"{figures['U']}{relative}"
    code, k = "budget.total_at_cmc" if point.budget.is_cmc else "budget.total", coverage_text(point.budget.k)
    return say(code, uc=figures["uc"], U=expanded, freedom=effective_freedom(point), k=k)


def coverage_text(k: float) -> str:
    return coverage_figure(k).text


def simulation_lines(simulation: Simulation) -> list[str]:
    """The result of the Monte Carlo trials, and whether it confirms the interval at k = 2."""
    trials = f"{simulation.trials:,}".replace(",", " ")
    outcome = say(f"budget.{simulation.outcome}", covered=simulation.covered)
    return [
        say("budget.simulated", trials=trials, u=simulation.u, low=simulation.low.text, high=simulation.high),
        say("budget.few_runs", outcome=outcome) if simulation.few_runs else outcome,
    ]
