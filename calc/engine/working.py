"""The working of a run, a point and a table, so that a checker with a calculator gets the same results.

It is written from the same formulas that gave them. Indices count from 0.
"""

from collections.abc import Iterable, Mapping
from math import isclose, isfinite
from typing import NamedTuple

from calc.engine.figures import as_temperature, coverage_figure, significant_figure
from calc.engine.table_model import TableModel, unit_of_kind
from calc.formulas.compute import Values
from calc.formulas.formula import EXPANDED_U, Intermediate, Output
from calc.formulas.functions import PHYSICAL
from calc.formulas.tree import Aggregate, Call, Node, Operation, Symbol, substitute, walk
from calc.formulas.write import NumberWriter, Operand, Operands, Subformula, in_symbols, in_unit
from calc.model.results import Figures, PointResult, Result
from calc.quantities.quantity import Figure, Quantity
from calc.quantities.rounding import decimal_of
from calc.quantities.units import ONE, PERCENT

_MOST_GUARD_DIGITS = 10


class WorkingLine(NamedTuple):
    label: str  # its name in the catalogue of words
    symbol: str
    formula: str
    numbers: str  # empty for a value that is looked up
    result: Figure
    clause: str = ""
    key: str = ""  # of the output that it works out
    term: int | None = None  # the index of the budget's term that it is about


def write_out(
    tree: Node, operands: Operands, result: Figure, notation: Mapping[str, str], keys: Mapping[str, str] = {}
) -> tuple[str, str]:
    """The formula, and its numbers with the fewest digits from which a calculator gets the shown result."""
    for guard_digits in range(_MOST_GUARD_DIGITS + 1):
        unscaled = NumberWriter(keys, result.unit, guard_digits).write(tree, operands, is_whole_formula=True)
        numbers = in_unit(unscaled, result.unit, result.offset)
        if isfinite(numbers.value) and _gives_result(numbers.value, result, avoid_ties=guard_digits < 3):
            break
    if result.unit == PERCENT and not isclose(unscaled.scale, PERCENT.scale):
        tree = Operation("*", tree, Symbol("100 %"))
    return in_symbols(tree, notation).text, numbers.text


def _gives_result(value: float, result: Figure, avoid_ties: bool) -> bool:
    """A calculator rounds a tie up, and we round it to even, so a value on a tie would confuse a checker."""
    nudge = 1e-6 * 10.0**-result.places if avoid_ties else 0
    return all(result._replace(value=value + side).text == result.text for side in (-nudge, nudge))


def _intermediate_figure(model: TableModel, shown_as: Intermediate, si: float) -> Figure:
    figure = significant_figure(si, model.unit_named(shown_as.unit), shown_as.significant)
    return as_temperature(figure) if shown_as.is_temperature else figure


class Worksheet:
    """The lines of working for one run, point or table."""

    def __init__(self, model: TableModel, operands: dict[str, Operand], values: Values) -> None:
        self.model, self.operands, self.values = model, operands, values
        self.lines: list[WorkingLine] = []
        self.unshown: dict[Node, Node] = {}  # Formulas with no line of their own are written out in others.

    def work_out(self, symbols: Iterable[str], figures: Figures) -> list[WorkingLine]:
        """Add a line for each symbol, and for each step on the way to it."""
        shape = self.model.shape
        for formula, key, tree, _ in shape.formulas.plan(tuple(self.operands), tuple(symbols)):
            tree, shown_as = substitute(tree, self.unshown), formula.shown_as
            match shown_as:
                case Output():
                    figure, output_key = figures[shown_as.key], shown_as.key
                case Intermediate():
                    figure, output_key = _intermediate_figure(self.model, shown_as, self.values[key]), ""
                case None:
                    self.unshown[Symbol(formula.symbol)] = tree
                    continue
            symbol = shape.notation.get(formula.symbol, formula.symbol)
            texts = self.write_out(self._look_up_functions(tree), figure)
            self.lines.append(WorkingLine(shown_as.label, symbol, *texts, figure, formula.clause, output_key))
            self.operands[key] = figure
        return self.lines

    def write_out(self, tree: Node, result: Figure) -> tuple[str, str]:
        shape = self.model.shape
        return write_out(tree, self.operands, result, shape.notation, shape.formulas.keys)

    def _look_up_functions(self, tree: Node) -> Node:
        """Give each physical function a line with its value and source, and put that value in its place."""
        shape = self.model.shape
        of_items = [inner for node in walk(tree) if isinstance(node, Aggregate) for inner in walk(node)]
        for call in dict.fromkeys(walk(tree)):
            if isinstance(call, Call) and call not in of_items and (function := PHYSICAL.get(call.function)):
                symbol = in_symbols(call, shape.notation).text
                value = shape.formulas.function_of(call)(self.values)
                figure = significant_figure(value, unit_of_kind(self.model.table, function.result_kind), 6)
                self.lines.append(WorkingLine(function.label, symbol, function.source, "", figure))
                self.operands[symbol] = figure
                tree = substitute(tree, {call: Symbol(symbol)})
        return tree


def of_run(result: Result, t: int, p: int, r: int) -> list[WorkingLine]:
    model, point = TableModel(result.calibration, result.tables[t].table), result.tables[t].points[p]
    if r >= len(point.runs) or not (values := point.runs[r].values):
        return []
    operands = _typed_operands(model, point, r)
    operands |= _series(model, [operands.copy()])
    del operands["runs"]  # With this series, the point's formulas would apply too.
    sheet = Worksheet(model, operands, values)
    return sheet.work_out(model.shape.run_symbols.values(), point.runs[r].figures)


def of_point(result: Result, t: int, p: int) -> list[WorkingLine]:
    table = result.tables[t]
    model, point = TableModel(result.calibration, table.table), table.points[p]
    if not point.values:
        return []
    operands = point_operands(model, point) | by_symbol(table.summary, model.shape.table_symbols)
    wanted = by_symbol(point.figures, model.shape.point_symbols)
    return Worksheet(model, operands, point.values).work_out(wanted, point.figures)


def of_summary(result: Result, t: int) -> list[WorkingLine]:
    table = result.tables[t]
    model, form = TableModel(result.calibration, table.table), table.table.form
    points = [point for point in table.points if point.values]
    operands = _constants(model) | _counts(table.values)
    if "U_max" in table.values:
        operands["U_max"] = table.summary["U"]._replace(up=False)
    if "coverage" in table.values:
        operands["coverage"] = coverage_operand(table.values["coverage"])
    operands["points"] = [
        {"nominal": _nominal(model, point)} | by_symbol(point.figures, model.shape.point_symbols)
        for point in points
    ]
    wanted = by_symbol(table.summary, model.shape.table_symbols)
    lines = Worksheet(model, operands, table.values).work_out(wanted, table.summary)
    for output in (*form.model.worst, EXPANDED_U, form.relative_u):
        if figure := table.summary.get(output.key):
            is_signed = output.worst_of == form.error_key or output.is_signed or figure.value < 0
            function = "worst" if is_signed else "max"
            tree = Aggregate(function, Symbol(output.worst_of), "points")
            _, numbers = write_out(tree, {"points": [point.figures for point in points]}, figure, {})
            clause = form.clauses.get(output.key, "")
            lines.append(WorkingLine(output.label, "", "", numbers, figure, clause, output.key))
    return lines


def by_symbol(figures: Figures, symbols: Mapping[str, str]) -> dict[str, Operand]:
    return {symbol: figures[key] for key, symbol in symbols.items() if key in figures}


def point_operands(model: TableModel, point: PointResult) -> dict[str, Operand]:
    """All that a point's formulas start from."""
    runs = [
        _typed_operands(model, point, r)
        | _intermediates(model, run.values)
        | by_symbol(run.figures, model.shape.run_symbols)
        for r, run in enumerate(point.runs)
        if run.values
    ]
    of_point = _constants(model) | _counts(point.values) | {"nominal": _nominal(model, point)}
    return of_point | _series(model, runs)


def _intermediates(model: TableModel, run: Values) -> dict[str, Operand]:
    """A point's formula may go over these too, as over a run's corrected flow."""
    return {
        each.symbol: _intermediate_figure(model, each.shown_as, run[each.symbol])
        for each in model.form.model.run
        if isinstance(each.shown_as, Intermediate) and each.symbol in run
    }


def _typed_operands(model: TableModel, point: PointResult, r: int) -> dict[str, Operand]:
    units, cells = model.table.units, point.point.runs[r].cells
    readings = {key: _as_fraction(Quantity(reading, units[key])) for key, reading in cells.items()}
    return _constants(model) | {"nominal": _nominal(model, point)} | readings


def _series(model: TableModel, runs: list[dict[str, Operand]]) -> dict[str, Operand]:
    shape = model.shape

    def subformula(operands: dict[str, Operand]) -> Operand:
        return Subformula(shape.formulas.expanded(tuple(operands), shape.model_symbol), operands)

    return dict(shape.series(runs, subformula))


def _constants(model: TableModel) -> dict[str, Operand]:
    typed = model.typed_constants
    return {key: _as_fraction(each) if isinstance(each, Quantity) else each for key, each in typed.items()}


def _counts(values: Values) -> dict[str, Operand]:
    return {key: Quantity(decimal_of(values[key]), ONE) for key in ("n", "d_n") if key in values}


def coverage_operand(k: float) -> Operand:
    """Student's t is rounded, so it may need guard digits. A plain 2 never does."""
    return Quantity(decimal_of(k), ONE) if k == int(k) else coverage_figure(k)


def _nominal(model: TableModel, point: PointResult) -> Operand:
    return _as_fraction(Quantity(point.point.nominal, model.table.units["nominal"]))


def _as_fraction(typed: Quantity) -> Operand:
    """A stroke of 75 % is written 0.75, as the formulas take it. Any other quantity stays as typed."""
    return Quantity(decimal_of(typed.si), ONE) if typed.unit.name == "%" else typed
