"""The validation sheet of a laboratory's own procedure: what it computes, and how its examples came out."""

import datetime
from collections.abc import Iterable, Iterator

from calc.model.form import Form
from calc.model.procedure import Procedure
from calc.model.results import Result
from calc.problem import Word
from calc.quantities.units import unit_label
from sessions import VERSION
from sessions.file.keys import Tree
from sessions.file.parsing import parse
from sessions.file.values import as_text
from sessions.procedures import library
from sessions.procedures.examples import Comparison, Example
from sessions.text.findings import placed_message
from sessions.text.names import nominal_text, procedure_origin
from sessions.words import capitalise, language, say
from tui.reports.columns import aligned, one_line, wrapped

# These say why an example lacks a figure.
_CAUSES = ("missing-input", "incomplete-run", "too-few-runs", "impossible-", "standard-missing", "no-sens")


def validation_sheet(procedure: Procedure, examples: list[Example]) -> str:
    """Return blocks of lines with a blank line between them, and no newline at the end."""
    assert procedure.definition
    tables = parse(procedure.definition.text)["tables"]
    blocks: list[Iterable[str]] = [_heading(procedure)]
    blocks += [
        _model(procedure, form, table) for form, table in zip(procedure.forms.values(), tables, strict=True)
    ]
    blocks += [_example(example, number) for number, example in enumerate(examples, 1)]
    blocks += [_conclusion(examples), [say("validation.sign")]]
    return "\n\n".join("\n".join(map(one_line, block)) for block in blocks)


def _heading(procedure: Procedure) -> Iterator[str]:
    yield say("validation.title", title=procedure.title)
    yield from wrapped(procedure_origin(procedure))
    yield from wrapped(say("place.at", place=Word("field.basis"), sentence=procedure.basis))
    yield from wrapped(say("validation.checked", day=datetime.date.today(), version=VERSION))
    for remark in library.remarks(procedure):
        yield from wrapped(remark)


def _name(entry: Tree) -> str:
    return as_text(entry.get(language()) or entry.get("zh") or entry.get("en"))


def _model(procedure: Procedure, form: Form, table: Tree) -> Iterator[str]:
    """In the file's own symbols and formulas, which are what the assessor compares with the method."""
    yield capitalise(say(form.label))
    rows = []
    for column in table["columns"]:
        role = say(procedure.word(f"role.{column['role']}")) if "role" in column else ""
        rows.append([as_text(column["symbol"]), _name(column), unit_label(column.get("unit", "")), role])
    yield from aligned(rows, left=range(4))
    lines = [f"{symbol} = {as_text(value)}" for symbol, value in table.get("constants", {}).items()]
    lines += [each["formula"] if isinstance(each, dict) else each for each in table.get("formulas", [])]
    lines += [f"{each['key']} = {each['formula']}" for each in table.get("figures", [])]
    yield from (f"  {line}" for line in lines)
    yield from (f"  {line}" for line in _rules(form, table))


def _rules(form: Form, table: Tree) -> Iterator[str]:
    value = table["value"]
    yield say("validation.in_si")
    yield say(f"validation.{value.get('of', 'mean')}", symbol=value["symbol"])
    yield say(f"validation.{table.get('repeatability', 'bessel')}", runs=form.sampling.runs)
    for influence, entry in zip(form.model.influences, table.get("uncertainties", []), strict=True):
        term = {"name": Word(influence.label), "symbol": entry["of"], "size": str(influence.accuracy)}
        yield say("validation.term", **term)
    limits = {"value": value.get("limit"), **table.get("limits", {})}
    limits |= {each["key"]: each["limit"] for each in table.get("figures", []) if "limit" in each}
    for output in (output for output in form.point_outputs if limits.get(output.key)):
        name = say("stated.limit_on", what=Word(output.label))
        yield say("place.at", place=capitalise(name), sentence=limits[output.key])
    if form.direction_errors:
        yield say("validation.each_direction")
    if any(output.key == "hysteresis" for output in form.point_outputs):
        yield say("validation.hysteresis")


def _example(example: Example, number: int) -> Iterator[str]:
    name = say(example.name)
    title = say("validation.example", n=number)
    yield title if name == str(number) else say("place.at", place=title, sentence=name)
    headings = [say(f"validation.{each}") for each in ("point", "figure", "expected", "computed")]
    rows = [_comparison(example.result, each) for each in example.comparisons]
    yield from aligned([[*headings, "", ""], *rows], left=(0, 1, 4, 5))
    if not all(each.computed for each in example.comparisons):
        for finding in (each for each in example.result.findings if each.code.startswith(_CAUSES)):
            if finding.place.table:
                yield from wrapped(placed_message(example.result, finding))


def _comparison(result: Result, each: Comparison) -> list[str]:
    table = result.tables[0]
    point = say("working.summary") if each.point is None else nominal_text(table, table.points[each.point])
    figures = (
        say(text) if isinstance(text, Word) else text or "-" for text in (each.expected, each.computed)
    )
    outcome = say("validation.agrees" if each.agrees else "validation.differs")
    return [point, say(each.label), *figures, each.unit, outcome]


def _conclusion(examples: list[Example]) -> Iterator[str]:
    comparisons = [each for example in examples for each in example.comparisons]
    differing = sum(not each.agrees for each in comparisons)
    code = "no_examples" if not examples else "some_differ" if differing else "all_agree"
    yield say("validation.formulas_sound")
    yield say(f"validation.{code}", n=differing, total=len(comparisons))
