"""A formula as a laboratory writes it: the signs that it may hold, and the limits on its size."""

import re
from collections.abc import Callable
from decimal import Decimal

from calc.formulas.parse import ARGUMENT_COUNTS
from calc.formulas.tree import MINUS_ONE, Aggregate, Call, Node, Number, Operation, Operator, Symbol
from calc.problem import Problem
from calc.quantities.numerals import check_number, to_ascii

LONGEST = 400  # characters in a formula
DEEPEST = 20  # brackets inside each other
HIGHEST_POWER = 12
SYMBOL = r"[A-Za-zΑ-Ωα-ω][A-Za-zΑ-Ωα-ω0-9_]{0,19}"
OVER_RUNS = ("mean", "stdev", "range", "sum", "max", "min", "worst")
FUNCTIONS = tuple(dict.fromkeys((*ARGUMENT_COUNTS, *OVER_RUNS)))

_SPELLING = str.maketrans({"×": "*", "·": "*", "÷": "/", "µ": "μ", "∆": "Δ", "²": "^2", "³": "^3"})
_TOKEN = re.compile(
    rf"\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{{1,3}})?)(?P<percent>\s*%)?"
    rf"|(?P<name>{SYMBOL})|(?P<sign>\*\*|[-+*/^(),]))"
)


def plain(text: str) -> str:
    """With ASCII for the signs that a Chinese keyboard or a word processor gives."""
    return to_ascii(text).translate(_SPELLING).strip()


def read_expression(text: str) -> Node:
    """Raises `Problem`. The text is never given to Python, not even to its parser.

    >>> to_text(read_expression("max(0.5 % × q, -q^2)"))
    'max((0.005 * q), ((-1) * (q ** 2)))'
    """
    if len(text) > LONGEST:
        raise Problem("definition.formula_too_long", longest=LONGEST)
    reader = _Reader(_tokens(plain(text)))
    tree = reader.sum(0)
    if reader.tokens:
        raise reader.unexpected()
    return tree


def _tokens(text: str) -> list[str | Decimal]:
    tokens: list[str | Decimal] = []
    position = 0
    while position < len(text):
        if not (match := _TOKEN.match(text, position)):
            raise Problem("definition.bad_sign", sign=text[position:].lstrip()[0])
        if match["number"]:
            number = check_number(Decimal(match["number"]))
            tokens.append(number.scaleb(-2) if match["percent"] else number)
        else:
            tokens.append(match["name"] or match["sign"].replace("**", "^"))
        position = match.end()
    return tokens[::-1]  # The next one stands last.


class _Reader:
    """By recursive descent. `depth` counts the brackets and signs that are open."""

    def __init__(self, tokens: list[str | Decimal]) -> None:
        self.tokens = tokens

    def unexpected(self) -> Problem:
        if not self.tokens:
            return Problem("definition.unfinished")
        if self.tokens[-1] == "FS":
            return Problem("definition.full_scale")
        return Problem("definition.unexpected", token=str(self.tokens[-1]))

    def _take(self, sign: str) -> bool:
        if found := self.tokens[-1:] == [sign]:
            self.tokens.pop()
        return found

    def _chain(self, operators: tuple[Operator, ...], operand: Callable[[], Node]) -> Node:
        tree = operand()
        while operator := next(filter(self._take, operators), None):
            tree = Operation(operator, tree, operand())
        return tree

    def sum(self, depth: int) -> Node:
        return self._chain(("+", "-"), lambda: self._chain(("*", "/"), lambda: self._signed(depth)))

    def _signed(self, depth: int) -> Node:
        if depth > DEEPEST:
            raise Problem("definition.too_deep", deepest=DEEPEST)
        if self._take("-"):
            return Operation("*", MINUS_ONE, self._signed(depth + 1))
        if self._take("+"):
            return self._signed(depth + 1)
        base = self._atom(depth)
        return Operation("**", base, _exponent(self._signed(depth + 1))) if self._take("^") else base

    def _atom(self, depth: int) -> Node:
        if self._take("("):
            return self._closed(self.sum(depth + 1))
        if not self.tokens or (isinstance(self.tokens[-1], str) and not self.tokens[-1][0].isalpha()):
            raise self.unexpected()
        token = self.tokens.pop()
        if isinstance(token, Decimal):
            return Number(token)
        if not self._take("("):
            return Symbol(token)
        arguments = [self.sum(depth + 1)]
        while self._take(","):
            arguments.append(self.sum(depth + 1))
        return self._closed(_call(token, arguments))

    def _closed(self, tree: Node) -> Node:
        if not self._take(")"):
            raise self.unexpected()
        return tree


def _exponent(node: Node) -> Number:
    """A number, or a fraction such as (1/3), with or without a minus."""
    match node:
        case Number(value):
            size = value
        case Operation("*", Number(sign), rest) if sign == -1:
            size = -_exponent(rest).value
        case Operation("/", top, Number(bottom)) if bottom:
            size = _exponent(top).value / bottom
        case _:
            raise Problem("definition.exponent", highest=HIGHEST_POWER)
    if abs(size) > HIGHEST_POWER:
        raise Problem("definition.exponent", highest=HIGHEST_POWER)
    return Number(size)


def _call(name: str, arguments: list[Node]) -> Node:
    if name in OVER_RUNS and len(arguments) == 1:
        return Aggregate(name, arguments[0], "runs")
    if name not in FUNCTIONS:
        raise Problem("definition.unknown_function", name=name, known=list(FUNCTIONS))
    if len(arguments) != ARGUMENT_COUNTS.get(name, 1):
        raise Problem("definition.arguments", name=name, count=ARGUMENT_COUNTS.get(name, 1))
    return Call(name, tuple(arguments))


def parts_of(node: Node) -> tuple[Node, ...]:
    match node:
        case Operation(_, left, right):
            return left, right
        case Call(_, arguments):
            return arguments
        case Aggregate(_, argument, _):
            return (argument,)
    return ()


def rebuilt(node: Node, change: Callable[[Node], Node]) -> Node:
    """The node, with each of its parts changed."""
    match node:
        case Operation(operator, left, right):
            return Operation(operator, change(left), change(right))
        case Call(function, arguments):
            return Call(function, tuple(map(change, arguments)))
        case Aggregate(function, argument, series):
            return Aggregate(function, change(argument), series)
    return node


def renamed(node: Node, new_for: Callable[[str], Node]) -> Node:
    if isinstance(node, Symbol):
        return new_for(node.name)
    return rebuilt(node, lambda part: renamed(part, new_for))


def to_text(node: Node) -> str:
    """As a `Formula` holds it. Every operation has its brackets, and the working leaves out the needless."""
    match node:
        case Number(value):
            return f"({value:f})" if value < 0 else f"{value:f}"
        case Symbol(name):
            return name
        case Operation(operator, left, right):
            return f"({to_text(left)} {operator} {to_text(right)})"
        case Call(function, _) | Aggregate(function, _, _):
            return f"{function}({', '.join(map(to_text, parts_of(node)))})"
