"""The worked examples in a procedure's file. Each is computed as a session, and held against its figures."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from calc.engine.budget_lines import freedom_figure
from calc.engine.figures import coverage_figure
from calc.evaluate import evaluate
from calc.formulas.formula import COMBINED_U, EXPANDED_U
from calc.model.form import Form
from calc.model.limits import VERDICTS
from calc.model.procedure import Procedure
from calc.model.results import Figures, PointResult, Result
from calc.problem import Place, Problem, Word
from calc.quantities.quantity import Figure
from calc.quantities.rounding import exponent, text_to_places
from sessions.file import values
from sessions.file.definition.entry import WORD_KEYS, Entry
from sessions.file.definition.reader import at_its_line
from sessions.file.keys import Tree
from sessions.file.parsing import parse
from sessions.file.reader import STANDARD_KEYS, read
from sessions.file.table_reader import MAX_POINTS, MAX_RUNS, usual_unit
from sessions.file.versions import FORMAT

MOST_EXAMPLES = 20
_OF_TABLE = ("class", "range", "resolution", "mpe", "cmc", "components")
_OF_SESSION = ("setup", "environment", "standards")
_KEYS = (*WORD_KEYS, "table", *_OF_TABLE, *_OF_SESSION, "units", "points", "expect")
# What may be expected of a point beside its outputs, with its name in the catalogue of words.
_OF_POINT = {
    "k": "output.k",
    "freedom": "budget.freedom",
    "limit": "output.own_limit",
    "verdict": "archive.verdict",
}


class Comparison(NamedTuple):
    point: int | None  # its index, or None for the table's summary
    label: str
    expected: str
    computed: str  # with one digit more than is expected, or "" if there is no such figure
    unit: str
    agrees: bool


class Example(NamedTuple):
    name: Word
    result: Result
    comparisons: list[Comparison]

    @property
    def agrees(self) -> bool:
        return all(each.agrees for each in self.comparisons)


def run_examples(procedure: Procedure) -> list[Example]:
    """Raises `Problem`, with the line, for an example that cannot be computed or that expects nothing."""
    text = procedure.definition.text if procedure.definition else ""
    try:
        entries = Entry(parse(text), "").entries("examples", _KEYS, MOST_EXAMPLES)
        return [_run(procedure, text, entry, number) for number, entry in enumerate(entries, 1)]
    except Problem as problem:
        raise at_its_line(problem, text) from None


def _run(procedure: Procedure, text: str, entry: Entry, number: int) -> Example:
    kinds = list(procedure.forms)
    form = procedure.forms[entry.choice("table", kinds, kinds[0] if len(kinds) == 1 else "")]
    points = entry.entries("points", ("nominal", "runs", "resolution", "expect"), MAX_POINTS)
    entry.entry("setup", [setting.key for setting in procedure.settings])
    entry.entries("standards", STANDARD_KEYS, MAX_POINTS)
    tree = {"format": FORMAT, "procedure": procedure.name, "definition": {"lines": [text]}}
    tree |= {key: entry.tree[key] for key in _OF_SESSION if key in entry}
    try:
        result = evaluate(read(tree | {"tables": [_table(procedure, form, entry, points)]}))
    except Problem as problem:
        raise _in_example(problem, entry) from None
    (table,) = result.tables
    comparisons = [
        comparison
        for p, point in enumerate(points)
        for comparison in _of_point(form, point, table.points[p], p)
    ]
    labels = {output.key: output.label for output in (*form.summary_outputs, EXPANDED_U)}
    comparisons += _compare(entry.entry("expect", labels), labels, table.summary, None)
    if not comparisons:
        raise entry.problem("", "definition.expects_nothing")
    return Example(entry.words(200, default=str(number)), result, comparisons)


def _table(procedure: Procedure, form: Form, entry: Entry, points: list[Entry]) -> Tree:
    """The readings are in the columns' usual units, unless the example gives others."""
    usual = next(slot.span for slot in procedure.slots if slot.form is form)
    span = entry.read("range", values.span, form.nominal.kind) or values.span(usual, None)
    keys = [column.key for column in form.columns]
    used = {key for point in points for run in point.entries("runs", keys, MAX_RUNS) for key in run.tree}
    columns = (
        column for column in (form.nominal, *form.columns) if not column.optional or column.key in used
    )
    units = {column.key: usual_unit(column, span.unit).name for column in columns}
    return {
        "kind": form.kind,
        "range": usual,
        **{key: entry.tree[key] for key in _OF_TABLE if key in entry},
        "units": units | entry.entry("units", ("nominal", *keys)).tree,
        "points": [{key: value for key, value in point.tree.items() if key != "expect"} for point in points],
    }


def _in_example(problem: Problem, entry: Entry) -> Problem:
    """The session's reader gives a place in a session, which is turned into a key of the example."""
    place = problem.place
    if not place.key.startswith(entry.path):
        point, run = place.point and f"points.{place.point}", place.run and f"runs.{place.run}"
        problem.place = Place(key=".".join(str(part) for part in (entry.path, point, run, place.key) if part))
    return problem


def _of_point(form: Form, entry: Entry, point: PointResult, p: int) -> Iterator[Comparison]:
    outputs = (*form.point_outputs, COMBINED_U, EXPANDED_U, form.relative_u)
    labels = {output.key: output.label for output in outputs} | _OF_POINT
    figures: dict[str, Figure | None] = {**point.figures, "limit": point.bounds.get("value")}
    if budget := point.budget:
        figures |= {"k": coverage_figure(budget.k), "freedom": freedom_figure(budget.freedom)}
    expect = entry.entry("expect", labels)
    yield from _compare(expect, labels, {key: each for key, each in figures.items() if each}, p)
    if "verdict" in expect:
        wanted = expect.choice("verdict", VERDICTS)
        words = (Word(f"verdict.{each}") for each in (wanted, point.verdict))
        yield Comparison(p, labels["verdict"], next(words), next(words), "", wanted == point.verdict)


def _compare(expect: Entry, labels: dict[str, str], figures: Figures, p: int | None) -> Iterator[Comparison]:
    """A figure agrees if it lies within half a unit of the last digit that is expected."""
    for key in (key for key in expect.tree if key != "verdict"):
        with expect.at(key):
            wanted = values.number(expect.tree[key])
        if not (figure := figures.get(key)):
            yield Comparison(p, labels[key], f"{wanted:f}", "", "", False)
            continue
        last = exponent(wanted)
        shown = figure.text if figure.up and Decimal(figure.text) == wanted else ""
        agrees = bool(shown) or abs(figure.value - float(wanted)) <= 0.5 * 10.0**last * (1 + 1e-6)
        computed = shown or text_to_places(figure.value, max(0, 1 - last))
        yield Comparison(p, labels[key], f"{wanted:f}", computed, figure.unit.label, agrees)
