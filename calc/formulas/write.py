"""A tree as text for a checker: once in symbols, and once with its numbers put in.

The numbers keep the units and the digits that the record shows. Any change of unit is written out, so
that a calculator gets the result from that text alone.
"""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import reduce
from math import isclose, isfinite, nan
from typing import NamedTuple

from calc.formulas.functions import AGGREGATES, MATHEMATICAL, OPERATORS, real_power
from calc.formulas.tree import Aggregate, Call, Node, Number, Operation, Operator, Symbol, symbols_in
from calc.quantities.numerals import digits
from calc.quantities.quantity import Figure, Quantity
from calc.quantities.rounding import decimal_of
from calc.quantities.units import PERCENT, Unit

# How tightly a piece of text binds. A looser piece gets brackets inside a tighter one.
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_SIGNS = {"+": ("+", _SUM), "-": ("−", _SUM), "*": ("×", _PRODUCT), "/": ("/", _PRODUCT)}


class Written(NamedTuple):
    """A piece of text, and what a calculator makes of it. In SI it is (value + offset) × scale."""

    text: str
    binding: int = _ATOM
    value: float = nan
    scale: float = 1.0
    offset: float = 0.0

    def bracketed(self, binding: int) -> str:
        return self.text if self.binding >= binding else f"({self.text})"


class Subformula(NamedTuple):
    """An operand that is written out with operands of its own."""

    tree: Node
    operands: "Operands"


# What stands for a symbol: a reading as it was typed, an earlier result, a subformula, or a series.
Operand = Quantity | Figure | Subformula | Sequence["Operands"]
Operands = Mapping[str, Operand]


def in_symbols(node: Node, notation: Mapping[str, str]) -> Written:
    """`notation` gives the symbols that are printed otherwise than they are typed."""
    match node:
        case Number(value):
            return _number(digits(value))
        case Symbol(name):
            return Written(notation.get(name, name))
        case Operation(operator, left, right):
            return _operate(operator, in_symbols(left, notation), in_symbols(right, notation))
        case Call(function, arguments):
            return _call(function, [in_symbols(argument, notation) for argument in arguments])
        case Aggregate(function, argument, _):
            inner = in_symbols(argument, notation)
            if function == "sum":
                return Written(f"Σ{inner.bracketed(_POWER)}", _POWER)
            is_called = function in ("worst", "mean") or inner.binding == _SUM
            return Written(f"{function}({inner.text})" if is_called else f"{function} {inner.text}")


class NumberWriter:
    def __init__(self, keys: Mapping[str, str], result_unit: Unit, guard_digits: int) -> None:
        """`keys` is as in `FormulaSet`. Earlier results get `guard_digits` more than they are shown with."""
        self.keys, self.result_unit, self.guard_digits = keys, result_unit, guard_digits
        self._scales = {result_unit.kind: result_unit.scale}

    def write(self, node: Node, operands: Operands, is_whole_formula: bool = False) -> Written:
        match node:
            case Number(value):
                return _number(digits(value))
            case Symbol(name):
                return self._operand(operands[self.keys.get(name, name)])
            case Operation("+" | "-" as operator, left, right):
                return _add(operator, self.write(left, operands), self.write(right, operands))
            case Operation(operator, left, right):
                first, second = (_without_offset(self.write(side, operands)) for side in (left, right))
                scale = OPERATORS[operator](first.scale, second.value if operator == "**" else second.scale)
                return _operate(operator, first, second)._replace(scale=scale)
            case Call(function, arguments):
                return _call(function, [_without_offset(self.write(each, operands)) for each in arguments])
            case Aggregate():
                return self._aggregate(node, operands, is_whole_formula)

    def _operand(self, operand: Operand) -> Written:
        match operand:
            case Quantity(value, unit):
                return self._reading(digits(value), unit, float(unit.offset))
            case Figure(value, unit, places, _, offset):
                return self._reading(Figure(value, unit, places + self.guard_digits).text, unit, offset)
            case Subformula(tree, operands):
                return self.write(tree, operands)
        raise TypeError("a series can only stand inside an aggregate")

    def _reading(self, text: str, unit: Unit, offset: float = 0.0) -> Written:
        """Numbers of one kind are all brought to one unit: the result's, or else the first one's."""
        written = _number(text)._replace(scale=unit.scale, offset=offset)
        if unit.kind == "ratio":
            return written if self.result_unit == PERCENT else _rescaled(written, 1.0)
        if offset or unit.kind == "other":
            return written
        return _rescaled(written, self._scales.setdefault(unit.kind, unit.scale))

    def _aggregate(self, node: Aggregate, operands: Operands, list_all: bool) -> Written:
        """Inside a longer formula, `max` and `min` show only the item that they choose."""
        needed = {self.keys.get(name, name) for name in symbols_in(node.argument)}
        series = operands[node.series]
        assert isinstance(series, list)
        scopes = [{**operands, **item} for item in series]
        terms = [self.write(node.argument, scope) for scope in scopes if scope.keys() >= needed]
        if node.function in ("sum", "mean"):
            total = reduce(lambda total, term: _add("+", total, term), terms)
            if node.function == "sum" or len(terms) == 1:
                return total
            return _operate("/", total, _number(str(len(terms))))._replace(offset=total.offset / len(terms))
        terms = [_rescaled(_without_offset(term), terms[0].scale) for term in terms]
        values = [term.value for term in terms]
        is_known = all(map(isfinite, values))  # A physical function is not worked out here.
        chosen = terms[values.index(AGGREGATES[node.function](values)) if is_known else 0]
        list_all = list_all or not is_known
        if len(terms) == 1 or not list_all:
            return chosen
        return chosen._replace(text=f"{node.function}({', '.join(term.text for term in terms)})")


def in_unit(written: Written, unit: Unit, offset: float = 0.0) -> Written:
    """`offset` is as in `Figure`."""
    if offset and isclose(written.offset, offset) and isclose(written.scale, unit.scale):
        return written
    if offset:
        return _operate("-", in_unit(written, unit), _number(digits(_shortest(offset))))
    return _rescaled(_without_offset(written), unit.scale)


def _number(text: str) -> Written:
    return Written(text, _PRODUCT if text.startswith("-") else _ATOM, float(text))


def _operate(operator: Operator, left: Written, right: Written) -> Written:
    try:
        value = (real_power if operator == "**" else OPERATORS[operator])(left.value, right.value)
    except ArithmeticError:  # A divisor may round to zero. More guard digits will then be tried.
        value = nan
    if operator == "**":
        return Written(left.bracketed(_ATOM) + ("²" if right.value == 2 else f"^{right.text}"), _POWER, value)
    if operator == "*" and left.text == "-1":
        return Written(f"-{right.bracketed(_POWER)}", _PRODUCT, value)
    sign, binding = _SIGNS[operator]
    second = right.bracketed(binding + 1 if operator in "-/" else binding)
    if second.startswith("-"):
        second = f"({second})"
    return Written(f"{left.bracketed(binding)} {sign} {second}", binding, value, left.scale)


def _add(operator: Operator, left: Written, right: Written) -> Written:
    """In the unit of the left side. The offsets of two temperatures cancel in their difference."""
    right = _rescaled(right, left.scale)
    return _operate(operator, left, right)._replace(offset=OPERATORS[operator](left.offset, right.offset))


def _call(function: str, arguments: Sequence[Written]) -> Written:
    if function not in ("sqrt", "abs"):
        return _named_call(function, arguments)
    (inner,) = arguments
    value, scale = MATHEMATICAL[function](abs(inner.value)), MATHEMATICAL[function](inner.scale)
    if function == "abs":
        return Written(f"|{inner.text}|", _ATOM, value, scale)
    return Written(f"√{inner.bracketed(_ATOM)}", _POWER, value, scale)


def _named_call(function: str, arguments: Sequence[Written]) -> Written:
    """`max` and `min` keep their arguments' unit. The other functions take SI."""
    scale = arguments[0].scale if function in ("max", "min") else 1.0
    arguments = [_rescaled(argument, scale) for argument in arguments]
    try:
        value = MATHEMATICAL[function](*(argument.value for argument in arguments))
    except (KeyError, ArithmeticError):
        value = nan
    return Written(f"{function}({', '.join(argument.text for argument in arguments)})", _ATOM, value, scale)


def _without_offset(written: Written) -> Written:
    """A temperature in kelvins, as a product or a function needs it."""
    if not written.offset:
        return written
    offset = _number(digits(_shortest(abs(written.offset))))
    return _rescaled(_operate("+" if written.offset > 0 else "-", written, offset), 1.0)


def _rescaled(written: Written, scale: float) -> Written:
    """Times a factor, or divided by its inverse if that is the shorter number."""
    factor = written.scale / scale
    times, per = digits(_shortest(factor)), digits(_shortest(1 / factor))
    if times == "1":
        return written
    operator: Operator = "/" if len(per) < len(times) else "*"
    scaled = _operate(operator, written, _number(per if operator == "/" else times))
    return scaled._replace(scale=scale, offset=written.offset * factor)


def _shortest(value: float) -> Decimal:
    return decimal_of(value).normalize()
