"""The exact derivative of a tree, so that no second formula can disagree with the model."""

from decimal import Decimal

from calc.formulas.compute import Values, to_function
from calc.formulas.parse import parse
from calc.formulas.tree import ONE, ZERO, Call, Node, Number, Operation, Symbol, combine, symbols_in

_TWO = Number(Decimal(2))
_LOG10_OF_E = Number(Decimal("0.4342944819032518"))
_RELATIVE_STEP, _LEAST_STEP = Number(Decimal("1e-5")), Number(Decimal("1e-9"))


def differentiate(node: Node, symbol: str) -> Node:
    """The partial derivative with respect to one symbol. The tree must hold no aggregate."""
    if symbol not in symbols_in(node):
        return ZERO
    match node:
        case Symbol():
            return ONE
        case Operation():
            return _differentiate_operation(node, symbol)
        case Call(_, arguments):
            total: Node = ZERO
            for index, argument in enumerate(arguments):
                term = combine("*", _slope_of_function(node, index), differentiate(argument, symbol))
                total = combine("+", total, term)
            return total
    raise TypeError(f"{node} has no derivative")


def slope_of(text: str, symbol: str, values: Values) -> float:
    return float(to_function(differentiate(parse(text), symbol))(values))


def _differentiate_operation(node: Operation, symbol: str) -> Node:
    operator, u, v = node
    du, dv = differentiate(u, symbol), differentiate(v, symbol)
    match operator:
        case "+" | "-":
            return combine(operator, du, dv)
        case "*":
            return combine("+", combine("*", du, v), combine("*", u, dv))
        case "/":
            return combine("/", combine("-", du, combine("*", node, dv)), v)
        case "**":  # The parser allows only a number as the exponent.
            assert isinstance(v, Number)
            return combine("*", combine("*", v, Operation("**", u, Number(v.value - 1))), du)


def _slope_of_function(call: Call, index: int) -> Node:
    """With respect to one argument. A physical function is smooth, so a central difference serves."""
    x = call.arguments[index]
    if call.function == "sqrt":
        return Operation("/", ONE, Operation("*", _TWO, call))
    if call.function == "abs":
        return Operation("/", x, call)
    if call.function == "exp":
        return call
    if call.function in ("ln", "log10"):
        return Operation("/", ONE if call.function == "ln" else _LOG10_OF_E, x)
    if call.function in ("max", "min"):  # It is 1 for the argument that is chosen, and 0 for the other.
        other = call.arguments[1 - index]
        return Operation("/", Operation("-", call, other), Operation("-", x, other))
    step = Operation("+", Operation("*", _RELATIVE_STEP, x), _LEAST_STEP)
    before, after = call.arguments[:index], call.arguments[index + 1 :]
    above = Call(call.function, (*before, Operation("+", x, step), *after))
    below = Call(call.function, (*before, Operation("-", x, step), *after))
    return Operation("/", Operation("-", above, below), Operation("*", _TWO, step))
