"""From a tree to a function of its symbols' values, which may be floats or numpy arrays."""

from collections.abc import Callable
from operator import itemgetter
from typing import Any

from calc.formulas.functions import AGGREGATES, MATHEMATICAL, OPERATORS, PHYSICAL, real_power
from calc.formulas.tree import Aggregate, Call, Node, Number, Operation, Symbol, symbols_in

# By name, in SI. A series is a list of such dictionaries, one for each of its items.
Values = dict[str, Any]
Function = Callable[[Values], Any]


def to_function(node: Node) -> Function:
    """The function raises `KeyError` if a value is missing, and `ArithmeticError` if there is no answer."""
    match node:
        case Number(value):
            constant = float(value)
            return lambda values: constant
        case Symbol(name):
            return itemgetter(name)
        case Operation(operator, left, right):
            is_root = operator == "**" and isinstance(right, Number) and right.value % 1
            return _operation_function(real_power if is_root else OPERATORS[operator], left, right)
        case Call(name, arguments):
            function = MATHEMATICAL.get(name) or PHYSICAL[name].compute
            first, *others = map(to_function, arguments)
            if not others:
                return lambda values: function(first(values))
            return lambda values: function(first(values), *(other(values) for other in others))
        case Aggregate():
            return _aggregate_function(node)


def _operation_function(operate: Callable[[Any, Any], Any], left: Node, right: Node) -> Function:
    """A symbol is looked up directly, which saves a call at every use."""
    first, second = to_function(left), to_function(right)
    match left, right:
        case Symbol(a), Symbol(b):
            return lambda values: operate(values[a], values[b])
        case Symbol(a), _:
            return lambda values: operate(values[a], second(values))
        case _, Symbol(b):
            return lambda values: operate(first(values), values[b])
    return lambda values: operate(first(values), second(values))


def _aggregate_function(node: Aggregate) -> Function:
    """An item that lacks a symbol is left out, as a point with one run is left out of the repeatability."""
    reduce, argument = AGGREGATES[node.function], to_function(node.argument)
    needed = set(symbols_in(node.argument))

    def aggregate(values: Values) -> float:
        items = values[node.series]
        if not values.keys().isdisjoint(needed):
            shared = {key: values[key] for key in needed if key in values}
            items = [shared | item for item in items]
        try:
            terms = list(map(argument, items))
        except KeyError:
            terms = [argument(item) for item in items if item.keys() >= needed]
        if not terms:
            raise KeyError(node.series)
        return reduce(terms)

    return aggregate
