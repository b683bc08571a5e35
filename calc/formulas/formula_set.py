"""Formulas that use each other's results.

They may stand in any order. A formula is used when its symbol is wanted and not yet known, and its own
symbols can all be had. So a symbol may have two formulas, such as a flow by weighing and by volume.
"""

from collections.abc import Collection, Iterable, Mapping
from functools import cache
from math import isfinite, nan

from calc.formulas.compute import Function, Values, to_function
from calc.formulas.differentiate import differentiate
from calc.formulas.formula import Formula
from calc.formulas.parse import parse
from calc.formulas.tree import ZERO, Aggregate, Node, Symbol, substitute, symbols_in, walk

Names = tuple[str, ...]


# A formula that is ready for use: with the key of its result in `Values`, its tree and its function.
Equation = tuple[Formula, str, Node, Function]


class FormulaSet:
    """
    >>> formulas = FormulaSet([Formula("E = q / q_s - 1"), Formula("q_s = V / t")])
    >>> formulas.evaluate({"q": 3.0, "V": 4.0, "t": 2.0}, ("E",))
    {'q': 3.0, 'V': 4.0, 't': 2.0, 'q_s': 2.0, 'E': 0.5}
    """

    def __init__(
        self, formulas: Iterable[Formula], keys: Mapping[str, str] = {}, optional: Collection[str] = ()
    ) -> None:
        """`keys` gives the name in `Values` of each symbol that is not kept under its own name.

        Where an `optional` symbol has no value, its terms are left out.
        """
        self._by_key: dict[Node, Node] = {Symbol(name): Symbol(key) for name, key in keys.items()}
        self.keys, self._optional = keys, optional
        self.formulas: dict[str, list[Formula]] = {}
        for formula in formulas:
            self.formulas.setdefault(formula.symbol, []).append(formula)
        # A table has few combinations of known values, and each comes back at every run.
        self.plan = cache(self._plan)
        self.function = cache(lambda known, symbol: self.function_of(self.expanded(known, symbol)))
        self._derivatives = cache(self._differentiate)

    def function_of(self, tree: Node) -> Function:
        return to_function(substitute(tree, self._by_key))

    def evaluate(self, values: Values, wanted: Names) -> Values:
        """Add to `values` the wanted symbols that have a finite, real answer, and the steps to them."""
        for formula, key, _, function in self.plan(tuple(values), wanted):
            try:
                result = function(values)
            except (ArithmeticError, KeyError, ValueError):  # `fsum` refuses inf − inf by ValueError.
                continue
            if type(result) is float and isfinite(result) and (result > 0 or not formula.positive):
                values[key] = result
        return values

    def _plan(self, known: Names, wanted: Names) -> list[Equation]:
        """The equations that lead from the known keys to the wanted symbols, in the order of use."""
        absent: dict[Node, Node] = {
            Symbol(name): ZERO for name in self._optional if self.keys.get(name, name) not in known
        }
        equations: dict[str, Equation] = {}

        def resolve(symbol: str) -> bool:
            key = self.keys.get(symbol, symbol)
            if key in known or key in equations:
                return True
            for formula in self.formulas.get(symbol, ()):
                tree = substitute(parse(formula.expression, formula.over), absent)
                aggregates = [node for node in walk(tree) if isinstance(node, Aggregate)]
                # Inside an aggregate, a symbol that cannot be had here belongs to the series' items.
                of_items = {name for node in aggregates for name in symbols_in(node)}
                has_series = all(node.series in known for node in aggregates)
                if has_series and all(resolve(name) or name in of_items for name in symbols_in(tree)):
                    equations[key] = formula, key, tree, self.function_of(tree)
                    return True
            return False

        for symbol in wanted:
            resolve(symbol)
        return list(equations.values())

    def expanded(self, known: Names, symbol: str) -> Node:
        """One tree for a symbol, in terms of the known values alone."""
        trees: dict[Node, Node] = {}
        for formula, _, tree, _ in self.plan(known, (symbol,)):
            trees[Symbol(formula.symbol)] = substitute(tree, trees)
        return trees[Symbol(symbol)]

    def slopes(self, values: Values, symbol: str, keys: Names) -> dict[str, float]:
        """A symbol's derivative with respect to each of these keys of `values`. NaN where there is none."""
        slopes = {}
        for key, derivative in self._derivatives(tuple(values), symbol, keys):
            try:
                slopes[key] = derivative(values)
            except ArithmeticError:
                slopes[key] = nan
        return slopes

    def _differentiate(self, known: Names, symbol: str, keys: Names) -> list[tuple[str, Function]]:
        tree = substitute(self.expanded(known, symbol), self._by_key)
        return [(key, to_function(differentiate(tree, key))) for key in dict.fromkeys(keys)]
