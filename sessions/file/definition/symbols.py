"""The symbols of one table: what each stands for, and the formulas that lead from one to another.

The engine has symbols of its own, such as n, x and U. A laboratory's symbol is therefore known to it under
another name, which begins with "_", and the working prints it as it was written.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from calc.formulas.tree import Aggregate, Node, Number, Operation, Symbol, symbols_in, walk
from calc.problem import Problem
from calc.procedures.own import expressions
from calc.procedures.own.dimensions import PLAIN, Dimension, Nature, nature_of, read_unit
from calc.procedures.own.expressions import HIGHEST_POWER, SYMBOL, parts_of, read_expression, renamed
from calc.quantities.numerals import NUMBER, parse_number
from calc.quantities.quantity import Quantity
from sessions.file.definition.entry import WORD_KEYS, Entry, read_text
from sessions.file.keys import nearest

ENDS = ("lower_end", "upper_end")  # of the range
GIVEN = ("nominal", "span", *ENDS, "accuracy_class")
MOST_FORMULAS = 40
# With each symbol replaced by its formula, a formula may have this many numbers, symbols and signs,
# and be this many levels deep. The time to differentiate it grows with both.
MOST_PARTS, MOST_LEVELS = 500, 50
_QUOTED = 120  # characters of a formula in a message


class Stated(NamedTuple):
    """A formula of a run."""

    tree: Node
    text: str
    entry: Entry  # with its words, its clause and its place


class _Size(NamedTuple):
    parts: int = 1
    levels: int = 1
    power: float = 1  # the highest that any symbol or number is raised to


@contextmanager
def in_formula(text: str, place: str) -> Iterator[None]:
    """A `Problem` that is raised inside the `with` block gets the formula and its place."""
    try:
        yield
    except Problem as cause:
        quoted = text if len(text) <= _QUOTED else f"{text[:_QUOTED]}…"
        raise Problem("definition.in_formula", formula=quoted, cause=cause).at(key=place) from None


def read_quantity(value: object) -> tuple[Quantity, Dimension]:
    """A plain number, or a number with any unit."""
    text = expressions.plain(read_text(value)).replace("*", "·").replace("··", "^")
    if not (match := re.fullmatch(rf"({NUMBER})\s*([^0-9.,].*|1/.*)?", text)):
        raise Problem("value.not_quantity", text=text, example="kPa")
    unit, dimension = read_unit(match[2] or "")
    return Quantity(parse_number(match[1]), unit), dimension


class Symbols:
    def __init__(self) -> None:
        self.natures: dict[str, Nature] = {"accuracy_class": Nature(PLAIN)}
        self.formulas: dict[str, Stated] = {}  # each after those that it uses
        self.readings: set[str] = set()  # the columns, and the formulas that use one
        self.engine_names: dict[str, str] = {name: name for name in (*GIVEN, "MPE")}
        self._sizes: dict[str, _Size] = {}

    def add(self, name: str, nature: Nature, is_reading: bool = False) -> str:
        """Returns the engine's name for the symbol."""
        self._check_new(name)
        self.natures[name] = nature
        if is_reading:
            self.readings.add(name)
        return self.engine_names.setdefault(name, f"_{name}")

    def _check_new(self, name: str) -> None:
        if not re.fullmatch(SYMBOL, name):
            raise Problem("definition.bad_symbol", text=name[:_QUOTED])
        if name in self.natures or name in (*GIVEN, "MPE"):
            raise Problem("definition.taken", name=name)

    def named_in(self, entry: Entry, key: str) -> str:
        """The known symbol that a key names."""
        entry.require(key)
        name = expressions.plain(entry.text(key))
        with entry.at(key):
            self._check_known(name, list(self.natures))
        return name

    def _check_known(self, name: str, known: list[str]) -> None:
        if name not in known:
            meant = next((each for each in known if each.lower() == name.lower()), nearest(name, known))
            code = "definition.misspelt_symbol" if meant else "definition.unknown_symbol"
            raise Problem(code, name=name, meant=meant, known=known)

    def add_formulas(self, table: Entry) -> None:
        """They may stand in any order."""
        waiting: dict[str, Stated] = {}
        for at, item in table.items("formulas", MOST_FORMULAS):
            known = ("formula", "clause", "unit", *WORD_KEYS)
            entry = Entry(item if isinstance(item, dict) else {"formula": item}, table.place(at), known)
            text = formula_text(entry, "formula")
            with in_formula(text, entry.path):
                name, equals, expression = (part.strip() for part in expressions.plain(text).partition("="))
                if not equals:
                    raise Problem("definition.no_equals")
                self._check_new(name)
                if name in waiting:
                    raise Problem("definition.taken", name=name)
                waiting[name] = Stated(read_expression(expression), text, entry)
        for name in waiting:
            self._add_formula(name, waiting, [])

    def _add_formula(self, name: str, waiting: dict[str, Stated], users: list[str]) -> None:
        if name in self.formulas:
            return
        tree, text, entry = waiting[name]
        with in_formula(text, entry.path):
            if name in users:
                raise Problem("definition.circle", circle=" → ".join([*users[users.index(name) :], name]))
            for node in (node for node in walk(tree) if isinstance(node, Aggregate)):
                raise Problem("definition.over_runs", name=node.function)
            for used in symbols_in(tree):
                self._check_known(used, list(dict.fromkeys([*self.natures, *waiting])))
        for used in (used for used in symbols_in(tree) if used in waiting):
            self._add_formula(used, waiting, [*users, name])
        with in_formula(text, entry.path):
            nature = self.check(tree)
            self.add(name, nature, self.uses_readings(tree))
        self.formulas[name], self._sizes[name] = waiting[name], self._size(tree)

    def check(self, tree: Node, **more: Nature) -> Nature:
        """The symbols, the size and the units of a formula. `more` are further symbols that it may use."""
        natures = self.natures | more
        for name in symbols_in(tree):
            self._check_known(name, list(natures))
        size = self._size(tree)
        if size.parts > MOST_PARTS or size.levels > MOST_LEVELS:
            raise Problem("definition.too_large", parts=MOST_PARTS, levels=MOST_LEVELS)
        if size.power > HIGHEST_POWER:
            raise Problem("definition.exponent", highest=HIGHEST_POWER)
        nature = nature_of(tree, natures)
        if nature.temperatures not in (0, 1):
            raise Problem("definition.temperatures")
        return nature

    def _size(self, node: Node) -> _Size:
        if isinstance(node, Symbol):
            return self._sizes.get(node.name, _Size())
        sizes = [self._size(part) for part in parts_of(node)]
        power = max((size.power for size in sizes), default=1)
        if isinstance(node, Operation) and node.operator == "**" and isinstance(node.right, Number):
            power *= max(1.0, abs(float(node.right.value)))
        levels = 1 + max((size.levels for size in sizes), default=0)
        return _Size(1 + sum(size.parts for size in sizes), levels, power)

    def uses_readings(self, tree: Node) -> bool:
        return not self.readings.isdisjoint(symbols_in(tree))

    def expanded(self, tree: Node) -> Node:
        """With each symbol that has a formula replaced by it."""
        formulas = self.formulas
        return renamed(
            tree, lambda name: self.expanded(formulas[name].tree) if name in formulas else Symbol(name)
        )

    def behind(self, tree: Node) -> set[str]:
        """Every symbol that goes into a formula, however indirectly."""
        found = set(symbols_in(tree))
        for name, stated in reversed(self.formulas.items()):
            if name in found:
                found.update(symbols_in(stated.tree))
        return found

    def for_engine(self, tree: Node) -> Node:
        return renamed(tree, lambda name: Symbol(self.engine_names[name]))

    @property
    def notation(self) -> dict[str, str]:
        return {engine: name for name, engine in self.engine_names.items() if engine != name}


def formula_text(entry: Entry, key: str) -> str:
    entry.require(key)
    text = entry.tree[key]
    if isinstance(text, str) and len(text) > expressions.LONGEST:
        with in_formula(text, entry.place(key)):
            raise Problem("definition.formula_too_long", longest=expressions.LONGEST)
    return entry.text(key, expressions.LONGEST)
