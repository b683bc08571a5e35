"""Mistakes that pass the check of units: a per cent that is written as a number, or scaled by hand."""

from contextlib import suppress

from calc.formulas.compute import to_function
from calc.formulas.tree import Node, Number, Operation, Symbol, symbols_in
from calc.problem import Problem
from sessions.file.definition.symbols import GIVEN, Symbols

_LARGEST_BARE_LIMIT = 0.04  # as a share. A larger one must be written with its per cent sign.


def check_limit_size(tree: Node, text: str, symbols: Symbols, is_percent: bool) -> None:
    """A limit of 1.5, meant as 1.5 %, would pass every device."""
    used = set(symbols_in(tree))
    quantities = used - {"accuracy_class", "MPE"}
    is_share = is_percent or bool(quantities)
    if "%" in text or "MPE" in used or not is_share or not quantities <= {*GIVEN, *symbols.readings}:
        return
    with suppress(
        ArithmeticError, KeyError, TypeError, ValueError
    ):  # It goes over the runs, or divides by 0.
        if abs(to_function(tree)(dict.fromkeys(used, 1.0))) > _LARGEST_BARE_LIMIT:
            raise Problem("definition.large_limit")


def check_not_scaled(tree: Node) -> None:
    """For a formula whose result is shown in per cent."""
    match tree:
        case Number(value) if value == 100:
            raise Problem("definition.times_100")
        case Operation("*", left, right):
            check_not_scaled(left)
            check_not_scaled(right)
        case Operation("/", left, Symbol() | Operation()):
            check_not_scaled(left)
