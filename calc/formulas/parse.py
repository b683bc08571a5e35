"""From text to a tree. Python's parser reads the syntax, but nothing is ever run as Python."""

import ast
from decimal import Decimal
from functools import lru_cache

from calc.formulas.functions import AGGREGATES, MATHEMATICAL, PHYSICAL
from calc.formulas.tree import MINUS_ONE, Aggregate, Call, Node, Number, Operation, Operator, Symbol

_OPERATORS: dict[type, Operator] = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}
ARGUMENT_COUNTS = dict.fromkeys(MATHEMATICAL, 1) | {"max": 2, "min": 2}
ARGUMENT_COUNTS |= {name: len(function.argument_kinds) for name, function in PHYSICAL.items()}


class FormulaError(ValueError):
    """A formula holds something that is not on the whitelist."""


@lru_cache(maxsize=1024)
def parse(text: str, series: str = "") -> Node:
    """`series` names the items that `sum`, `max`, `min` and `worst` go over.

    >>> parse("q - 1.0")
    Operation(operator='-', left=Symbol(name='q'), right=Number(value=Decimal('1.0')))
    """
    try:
        expression = ast.parse(text.strip(), mode="eval").body
    except SyntaxError as error:
        raise FormulaError(f"{text}: {error.msg}") from error
    return _convert(expression, series)


def _convert(node: ast.expr, series: str) -> Node:
    match node:
        case ast.Constant(value) if type(value) in (int, float):
            return Number(Decimal(repr(value)))
        case ast.Name(name):
            return Symbol(name)
        case ast.UnaryOp(ast.USub(), ast.Constant(1)):
            return MINUS_ONE
        case ast.UnaryOp(ast.USub(), operand):
            return Operation("*", MINUS_ONE, _convert(operand, series))
        case ast.BinOp(left, ast.Pow(), ast.Constant() as exponent):
            return Operation("**", _convert(left, series), _convert(exponent, series))
        case ast.BinOp(left, ast.Pow(), ast.UnaryOp(ast.USub(), ast.Constant(int() | float() as size))):
            return Operation("**", _convert(left, series), Number(-Decimal(repr(size))))
        case ast.BinOp(left, operator, right) if type(operator) in _OPERATORS:
            return Operation(_OPERATORS[type(operator)], _convert(left, series), _convert(right, series))
        case ast.Call(ast.Name(name), [argument], []) if name in AGGREGATES and series:
            return Aggregate(name, _convert(argument, ""), series)
        case ast.Call(ast.Name(name), arguments, []) if len(arguments) == ARGUMENT_COUNTS.get(name):
            return Call(name, tuple(_convert(argument, series) for argument in arguments))
    raise FormulaError(f"{ast.unparse(node)} is not allowed in a formula")
