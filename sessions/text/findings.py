"""Findings in words, and what a summary shows beside its figures: their limits and the fitted line."""

from decimal import Decimal

from calc.formulas.formula import Output
from calc.model.results import Finding, Result, TableResult
from calc.problem import Place
from calc.quantities.numerals import digits
from calc.quantities.quantity import Figure
from calc.shapes import shape_of
from calc.shapes.base import FittedLine
from sessions.text.names import table_title
from sessions.words import place_text, say, say_in


def finding_message(finding: Finding, lang: str | None = None) -> str:
    """The finding's sentence, with the likely value or the clause where there is one."""
    params = finding.params
    sentence = say_in(lang, f"finding.{finding.code}", **params)
    if isinstance(likely := params.get("likely"), Decimal):
        return say_in(lang, "finding.likely", sentence=sentence, likely=digits(likely), how=params["how"])
    if "clause" in params:
        return say_in(lang, "finding.clause", sentence=sentence.rstrip(".。"), clause=params["clause"])
    return sentence


def place_name(result: Result, place: Place, lang: str | None = None) -> str:
    """A place by the names that the screen uses. The table is named only if there are several."""
    if not place.table:
        return ""
    table = result.calibration.tables[place.table - 1]
    parts = [table_title(table, lang)] if len(result.tables) > 1 else []
    run = place.run if shape_of(table.form).shown_run_outputs else 0
    parts.append(place_text(Place(point=place.point, run=run), lang))
    parts += [say_in(lang, column.label) for column in table.columns if column.key == place.column]
    return say_in(lang, "place.comma").join(filter(None, parts))


def placed_message(result: Result, finding: Finding, lang: str | None = None) -> str:
    place, sentence = place_name(result, finding.place, lang), finding_message(finding, lang)
    return say_in(lang, "place.at", place=place, sentence=sentence) if place else sentence


def summary_limit(table: TableResult, output: Output) -> Figure | None:
    """The worst of the points' figures has that figure's limit. The table's own error has the MPE."""
    own_key = table.table.form.error_key if output.key == "error" else ""
    return table.bounds.get(output.worst_of or own_key)


def line_equation(line: FittedLine) -> str:
    return say("definition.equation" if line.nominal_unit else "result.equation", **equation_blanks(line))


def equation_blanks(line: FittedLine, minus: str = "-") -> dict[str, str]:
    sign, size = minus if line.intercept.text.startswith("-") else "+", line.intercept.text.lstrip("-")
    per = line.nominal_unit
    of_nominal = "" if per is None else ("K" if per.scale == 1 else "°R") if per.offset else per.label
    units = {"unit": line.intercept.unit.label or "1", "nominal_unit": of_nominal}
    return {"slope": line.slope.text, "sign": sign, "intercept": size, **units}
