"""A table's constants, and the terms that the procedure itself adds to every budget."""

from collections.abc import Iterator

from calc.formulas.tree import Symbol
from calc.model.form import Constant
from calc.model.own import Influence
from calc.model.procedure import ROOM_UNITS
from calc.model.standard import Accuracy, AccuracyPart
from calc.problem import Problem
from calc.procedures.own import expressions
from calc.procedures.own.dimensions import nature_of_constant, nature_of_kind, require
from calc.quantities.quantity import Quantity
from calc.quantities.units import PERCENT, Unit, unit
from sessions.file import values
from sessions.file.definition.entry import WORD_KEYS, Entry
from sessions.file.definition.symbols import Symbols, read_quantity

MOST_CONSTANTS = MOST_INFLUENCES = 40
_OF_ROOM = {f"environment.{key}": key for key in ROOM_UNITS}
_INFLUENCE_KEYS = ("of", *values.ACCURACY_FORMS, "k", "freedom", *WORD_KEYS)


def read_constants(
    table: Entry, symbols: Symbols, named: dict[str, object]
) -> Iterator[tuple[str, Constant, Unit]]:
    """Each with its symbol and its unit. `named` holds the values that a constant may name by their keys."""
    entry = table.entry("constants")
    if len(entry.tree) > MOST_CONSTANTS:
        raise entry.problem("", "file.too_many", key="constants", most=MOST_CONSTANTS)
    for key, value in entry.tree.items():
        symbol = expressions.plain(key)
        with entry.at(key):
            if of_room := _OF_ROOM.get(values.as_text(value)):
                usual = unit(ROOM_UNITS[of_room])
                name = symbols.add(symbol, nature_of_kind(usual.kind))
                found = Constant(name, value, needed_as=f"field.{of_room}"), usual
            else:
                quantity, dimension = read_quantity(named.get(values.as_text(value), value))
                name = symbols.add(symbol, nature_of_constant(quantity, dimension))
                found = Constant(name, quantity), quantity.unit
        yield symbol, *found


def influence_entries(table: Entry) -> list[Entry]:
    return table.entries("uncertainties", _INFLUENCE_KEYS, MOST_INFLUENCES)


def read_influence(entry: Entry, symbol: str, of_symbol: Unit, symbols: Symbols) -> Influence:
    """`of_symbol` is the unit in which the symbol is shown."""
    forms = [form for form in values.ACCURACY_FORMS if form in entry]
    if not forms:
        raise entry.problem("", "file.component")
    text = entry.text(forms[0])
    with entry.at(forms[0]):
        if "%" in text:  # It is of the symbol's value, unless that is itself in per cent.
            kind = (
                of_symbol.kind if of_symbol == PERCENT or of_symbol.kind not in ("ratio", "other") else None
            )
            accuracy = values.accuracy(entry.tree, kind)
            assert accuracy
        elif of_symbol == PERCENT:
            raise Problem("definition.percent_term", text=text)
        else:
            size = _read_size(text, symbol, symbols)
            accuracy = _with_size(values.accuracy(entry.tree | {forms[0]: "1 %"}, None), size)
        for part in accuracy.parts:
            if part.of == "span":
                require(Symbol(symbol), symbols.natures[symbol].dimension, symbols.natures["span"].dimension)
            elif not part.of and "%" in text:
                _read_size(values.quantity_text(part.size), symbol, symbols)
    is_temperature = symbols.natures[symbol].is_temperature
    kind = "other" if of_symbol.kind == "temperature" and not is_temperature else of_symbol.kind
    freedom = entry.count("freedom", 0, 1, 10**6)
    return Influence(symbols.engine_names[symbol], entry.words(), accuracy, kind, freedom or None)


def _read_size(text: str, symbol: str, symbols: Symbols) -> Quantity:
    size, dimension = read_quantity(text.lstrip("± "))
    require(Symbol(text), dimension, symbols.natures[symbol].dimension)
    if size.value < 0:
        raise Problem("value.negative", text=text)
    return size


def _with_size(accuracy: Accuracy | None, size: Quantity) -> Accuracy:
    assert accuracy
    return accuracy._replace(parts=(AccuracyPart(size),))
