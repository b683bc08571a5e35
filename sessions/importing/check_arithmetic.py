"""Compares the old sheet's own results with ours, at the digits that the sheet shows."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import isclose
from statistics import fmean
from typing import NamedTuple

from calc.formulas.formula import Output
from calc.model.results import Figures, PointResult, TableResult
from calc.problem import Place, Problem
from calc.quantities.quantity import Figure
from calc.quantities.rounding import decimals, places_for
from calc.quantities.units import ONE, PERCENT, Unit, unit
from calc.shapes import shape_of
from calc.shapes.up_down import UpDown
from sessions.importing.file_table import FileTable
from sessions.importing.numbers import NumberNotation, unit_kind
from sessions.importing.old_figures import OldFigure, figures_in_fields, figures_in_part, figures_in_summary
from sessions.importing.options import ImportNote
from sessions.importing.read_tables import Readings, TablePart
from sessions.importing.sheet import excerpt, marks
from sessions.text.names import nominal_text
from sessions.words import place_text, say

_MOST_DIGITS = 6  # A cell with no format shows more, but constants such as a vapour pressure differ there.
# For each result that a sheet may name: the endings of the words of our outputs, the likeliest first.
_OUTPUTS = {
    "error": ("error", "deviation", "as_found"),
    "linearity": ("linearity_error", "deviation"),
    "flow": ("actual_flow", "reference_flow", "mean_flow"),
    **{name: (name,) for name in ("repeatability", "hysteresis", "tap", "factor", "volume")},
}


class Comparison(NamedTuple):
    old: OldFigure
    theirs: Figure
    ours: Figure  # in the sheet's unit and digits
    result: TableResult

    @property
    def gap(self) -> float:
        return abs(self.theirs.value - self.ours.value)

    @property
    def agrees(self) -> bool:
        """A tie may have been rounded either way."""
        return self.gap <= 0.500001 * 10.0**-self.ours.places

    @property
    def note(self) -> ImportNote:
        params = {
            "cell": self.old.address,
            "label": excerpt(self.old.label),
            "where": _where(self.old, self.result),
        }
        return ImportNote("differs", params | {"theirs": str(self.theirs), "ours": str(self.ours)})


def compare(tables: Sequence[tuple[Readings, TableResult]], others: Sequence[FileTable]) -> list[Comparison]:
    """Each result is of the file's readings alone. `others` are its tables without readings."""
    results = {id(part): result for readings, result in tables for part in readings.parts}
    parts = sorted(
        (part for readings, _ in tables for part in readings.parts),
        key=lambda part: part.table.block.first_line,
    )
    choices = [[(part, old)] for part in parts for old in figures_in_part(part)]
    for other in others:
        if part := _part_above(parts, other):
            choices += [[(part, old)] for old in figures_in_summary(other, part)]
    found = []
    for choice in (*choices, *figures_in_fields(parts)):
        first = None
        for each in (each for part, old in choice for each in _comparisons(old, part, results[id(part)])):
            first = each if each.agrees else first or each
            if each.agrees:
                break
        found += [first] if first else []
    return list({(each.old.sheet, each.old.address): each for each in found}.values())


def _part_above(parts: Sequence[TablePart], other: FileTable) -> TablePart | None:
    fitting = [part for part in parts if part.table.target.form is other.target.form]
    on_sheet = [part for part in fitting if part.table.block.sheet.name == other.block.sheet.name]
    above = [part for part in on_sheet if part.table.block.first_line < other.block.first_line]
    return above[-1] if above else fitting[0] if len(fitting) == 1 else None


def _comparisons(old: OldFigure, part: TablePart, result: TableResult) -> Iterator[Comparison]:
    """One for each of our figures that the old one could be."""
    with suppress(Problem):  # A cell or a unit that cannot be read is not compared.
        value, unit_text = NumberNotation("," if "," in old.cell else ".").read(old.cell)
        shown = marks(old.cell).places
        places = min(
            decimals(value) if shown is None else shown, places_for(float(value) or 1e-9, _MOST_DIGITS)
        )
        stated = unit(name) if unit_kind(name := unit_text or old.unit) else None
        for si, own, is_summary in _our_figures(old, result):
            for in_unit, size in _in_sheets_units(si, own, stated, part, result):
                size = abs(size) if is_summary and value > 0 else size  # The largest error often has no sign.
                theirs, ours = Figure(float(value), in_unit, places), Figure(size, in_unit, places)
                yield Comparison(old._replace(point=None) if is_summary else old, theirs, ours, result)


def _in_sheets_units(
    si: float, own: Unit, stated: Unit | None, part: TablePart, result: TableResult
) -> Iterator[tuple[Unit, float]]:
    span = result.table.span
    if stated and stated.kind == own.kind:
        yield stated, (stated if own.offset else stated.without_offset).from_si(si)
    elif stated == PERCENT and span and result.table.form.model.relative_u_denominator == "span":
        yield PERCENT, PERCENT.from_si(si / span.width)
    elif stated is None:
        numbers = (number for point in part.places for run in point.runs[:1] for number in run.cells.values())
        files = [
            each for each in map(unit, {number.unit for number in numbers} - {""}) if each.kind == own.kind
        ]
        for each in dict.fromkeys([*files, own, *[ONE] * (own == PERCENT)]):
            yield each, (each if own.offset else each.without_offset).from_si(si)


def _our_figures(old: OldFigure, result: TableResult) -> Iterator[tuple[float, Unit, bool]]:
    """Each in SI, with our unit for it, and whether it is of the whole table."""
    form, words = result.table.form, _OUTPUTS.get(old.name.result, ())
    figures: list[tuple[Figure, bool]] = []
    if old.point is not None:
        point = result.points[old.point]
        if own := list(_from_readings(old, point, result)):
            yield from ((si, in_unit, False) for si, in_unit in own)
        elif old.run is not None and len(point.runs) > 1:
            figures += [
                (each, False) for each in _named(point.runs[old.run].figures, form.run_outputs, words)
            ]
        else:
            figures += [(each, False) for each in _named(point.figures, form.point_outputs, words)]
    if (old.point is None or old.may_be_summary) and not old.name.is_mean:
        figures += [(each, True) for each in _named(result.summary, form.summary_outputs, words)]
        if not figures and (
            sizes := [each for point in result.points for each in _from_readings(old, point, result)]
        ):
            yield *max(sizes), True
    for figure, is_summary in figures:  # A difference in °C has no offset.
        yield figure.si, figure.unit if figure.offset else figure.unit.without_offset, is_summary


def _named(figures: Figures, outputs: Sequence[Output], words: Sequence[str]) -> list[Figure]:
    return [
        figures[each.key]
        for word in words
        for each in outputs
        if each.word.endswith(word) and each.key in figures
    ]


def _from_readings(old: OldFigure, point: PointResult, result: TableResult) -> Iterator[tuple[float, Unit]]:
    """A mean of readings, a net mass, or what follows from a dial's single readings."""
    units, shape, runs = result.table.units, shape_of(result.table.form), point.point.runs
    if old.name.result == "reading":
        readings = point.point.readings(old.name.column)
        chosen = (
            list(readings.values()) if old.name.is_mean else [readings[r] for r in readings if r == old.run]
        )
        if chosen:
            yield fmean(map(units[old.name.column].to_si, chosen)), units[old.name.column]
    elif isinstance(shape, UpDown) and runs and (run := runs[old.run or 0]).void is None:
        errors: dict[str, float] = {}
        for direction in shape.directions:
            standard = direction.standard if direction.standard in run.cells else "nominal"
            true = units[standard].to_si(run.cells.get(standard, point.point.nominal))
            errors |= {
                key: units[key].to_si(run.cells[key]) - true for key in direction.readings if key in run.cells
            }
        yield from ((errors[key], units["nominal"]) for key in errors if key in old.name.column.split())
        if old.name.result == "error" and not old.name.column and len(runs) == 1 and errors:
            largest = max(map(abs, errors.values()))  # Of two that tie, the sheet may give either.
            ranked = sorted(errors.values(), key=lambda error: abs(error - point.figures["value"].si))
            yield from ((error, units["nominal"]) for error in ranked if isclose(abs(error), largest))
        if old.name.result == "hysteresis" and len(errors) == 2 and "hysteresis" not in point.figures:
            yield max(errors.values()) - min(errors.values()), units["nominal"]  # It has no tapped readings.


def _where(old: OldFigure, result: TableResult) -> str:
    if old.point is None:
        return say("importing.whole_table")
    run = place_text(Place(run=old.run + 1)) if old.run is not None else ""
    return say("place.comma").join(filter(None, (nominal_text(result, result.points[old.point]), run)))


def arithmetic_notes(comparisons: Sequence[Comparison]) -> list[ImportNote]:
    differing = [each.note for each in comparisons if not each.agrees]
    counts = {"n": len(comparisons), "differ": len(differing)}
    return (
        [ImportNote("some_differ" if differing else "all_agree", counts), *differing] if comparisons else []
    )
