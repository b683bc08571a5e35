"""A table's nominal value and its columns, and the standards that read them."""

import re
from typing import NamedTuple

from calc.model.form import SHARED_GROUP, Column, Measured
from calc.model.standard import ROLES
from calc.physics.gas import GasState
from calc.problem import Problem, Word
from calc.procedures.own import expressions
from calc.procedures.own.dimensions import nature_of_kind
from calc.quantities.quantity import Span
from calc.quantities.units import STANDARDISED_KINDS, QuantityKind, Unit
from sessions.file import values
from sessions.file.definition.entry import KEY, WORD_KEYS, Entry, check_unique
from sessions.file.definition.symbols import ENDS, Symbols

MOST_COLUMNS = 16
_COLUMN_KEYS = (
    *("key", "symbol", "unit", "indication", "role", *WORD_KEYS, "short"),
    *("absolute", "plausible", "feed", "tapped"),
)
# A run of a session, its results or the engine have these keys already.
RESERVED_KEYS = (
    *("nominal", "void", "captured", "corrected", "was", "kept", "run", "runs", "points", "text", "value"),
    *("error", "repeatability", "uc", "span", "accuracy_class", "coverage", "per_indication", "n", "d_n"),
    *ENDS,
)
# A curve's own formulas have these symbols, and a column's key stands for a symbol too.
CURVE_KEYS = (
    *("a", "b", "u", "u_a", "u_b", "u_line", "v_i", "x_m", "x_0", "y_0"),
    *("intercept", "slope", "residual"),
)
CYCLE_KEYS = (
    *("reading", "standard", "readings", "taps", "cycles"),
    *("up", "down", "up_tapped", "down_tapped", "standard_up", "standard_down"),
)
_NEVER_ZERO = ("temperature", "time", "density")
_FLOWS = ("flow", "mass_flow", *STANDARDISED_KINDS)
# The bench's usual names for the instruments of these roles.
_FEEDS = {"flow": "standard_flow", "thermometer": "temperature"}


class Roles:
    """What the standards of each role measure in this procedure."""

    def __init__(self, own: list[str]) -> None:
        self.known = [*ROLES, *own]
        self.kinds: dict[str, QuantityKind] = {}

    def use(self, entry: Entry, kind: QuantityKind) -> str:
        """A flow standard may measure any kind of flow, but only one kind in a procedure."""
        role = entry.choice("role", self.known)
        usual = kind if role == "flow" and kind in _FLOWS else ROLES.get(role, kind)
        if (wanted := self.kinds.setdefault(role, usual)) != kind:
            raise entry.problem("role", "definition.role_kind", role=role, kind=Word(f"kind.{wanted}"))
        return role


class StatedColumn(NamedTuple):
    column: Column
    symbol: str  # as the file writes it
    role: str
    is_indication: bool
    entry: Entry


class Columns(NamedTuple):
    nominal: Column
    span: Span  # the range that is offered
    stated: list[StatedColumn]

    @property
    def indication(self) -> StatedColumn | None:
        return next((each for each in self.stated if each.is_indication), None)

    def unit_of(self, column: Column) -> Unit:
        return values.unit_named(column.unit, None) if column.unit else self.span.unit


def column_unit(value: object) -> Unit:
    found = values.unit_named(value, None)
    if found.kind == "other":
        raise Problem("definition.column_unit", text=values.as_text(value))
    return found


def read_columns(table: Entry, roles: Roles, conditions: GasState | None) -> Columns:
    entries = table.entries("columns", _COLUMN_KEYS, MOST_COLUMNS)
    if not entries:
        raise table.problem("", "definition.missing", key="columns")
    span = _read_range(table, entries)
    stated: list[StatedColumn] = []
    for entry in entries:
        stated.append(_read_column(entry, span, roles, conditions))
        check_unique(
            entry, "key", stated[-1].column.key, [*RESERVED_KEYS, *(s.column.key for s in stated[:-1])]
        )
        if stated[-1].is_indication and any(each.is_indication for each in stated[:-1]):
            raise entry.problem("indication", "definition.two_indications")
    words, kind = table.entry("nominal", (*WORD_KEYS, "short")), span.unit.kind
    word = "flow_point" if kind in _FLOWS else "calibration_point"
    label = words.words() if "nominal" in table else ""
    nominal = Column("nominal", kind, signed=kind != "temperature", word=word, own_label=label)
    return Columns(nominal, span, stated)


def _read_range(table: Entry, columns: list[Entry]) -> Span:
    """Without the key, it is 0 to 100 in the unit of the indication, or of the first column."""
    if span := table.read("range", values.span, None):
        with table.at("range"):
            column_unit(span.unit.name)
        return span
    model = next((each for each in columns if each.flag("indication")), columns[0])
    if not (unit := model.read("unit", column_unit)):
        raise model.problem("", "definition.missing", key="unit")
    return values.span(f"0..100 {unit.name}", None)


def _read_column(entry: Entry, span: Span, roles: Roles, conditions: GasState | None) -> StatedColumn:
    key, unit = entry.key("key"), entry.read("unit", column_unit)
    kind, is_indication = (unit or span.unit).kind, entry.flag("indication")
    role = roles.use(entry, kind) if "role" in entry else ""
    is_absolute = kind == "pressure" and entry.flag("absolute", role == "barometer")
    plausible = entry.read("plausible", values.span, kind)
    entry.require("symbol")
    column = Column(
        key,
        kind,
        unit.name if unit else "",
        signed=not is_absolute and kind not in _NEVER_ZERO,
        plausible=plausible.ends if plausible else None,
        feed=_read_feed(entry, "meter_flow" if is_indication and kind in _FLOWS else _FEEDS.get(role, key)),
        is_absolute=is_absolute,
        conditions=conditions if kind in STANDARDISED_KINDS else None,
        own_label=entry.words(),
    )
    return StatedColumn(column, expressions.plain(entry.text("symbol")), role, is_indication, entry)


def _read_feed(entry: Entry, usual: str) -> str:
    feed = entry.text("feed") if "feed" in entry else usual
    if feed and not re.fullmatch(KEY, feed):
        raise entry.problem("feed", "definition.bad_key", text=feed)
    return feed


def _with_own_feeds(stated: list[StatedColumn]) -> list[StatedColumn]:
    """Two columns cannot share a usual feed, such as two thermometers. Each then goes by its key."""
    feeds = [each.column.feed for each in stated]
    for each in stated:
        if "feed" in each.entry and each.column.feed and feeds.count(each.column.feed) > 1:
            raise each.entry.problem("feed", "definition.taken", name=each.column.feed)
    return [
        each._replace(column=each.column._replace(feed=each.column.key))
        if each.column.feed and feeds.count(each.column.feed) > 1
        else each
        for each in stated
    ]


def add_symbols(columns: Columns, symbols: Symbols) -> None:
    nature = nature_of_kind(columns.nominal.kind)
    symbols.natures |= {
        "nominal": nature,
        "span": nature._replace(temperatures=0),
        **dict.fromkeys(ENDS, nature),
    }
    for each in columns.stated:
        with each.entry.at("symbol"):
            symbols.add(each.symbol, nature_of_kind(each.column.kind), is_reading=True)


class Layout(NamedTuple):
    """The columns of a form, and what they are to its model."""

    columns: tuple[Column, ...]
    inputs: dict[str, str]  # the key of each column's input, by its symbol
    unit_keys: dict[str, str]  # the column whose unit it has, by its symbol

    def measured(self, stated: list[StatedColumn]) -> tuple[Measured, ...]:
        return tuple(Measured(self.inputs[each.symbol], each.role) for each in stated if each.role)


def side_by_side(columns: Columns, symbols: Symbols) -> Layout:
    for each in (each for each in columns.stated if "tapped" in each.entry):
        raise each.entry.problem("tapped", "definition.only_up_down", key="tapped")
    stated = _with_own_feeds(columns.stated)
    keys = {each.symbol: each.column.key for each in stated}
    laid_out = (each.column._replace(symbol=symbols.engine_names[each.symbol]) for each in stated)
    return Layout(tuple(laid_out), keys, keys)


def up_and_down(table: Entry, columns: Columns, symbols: Symbols) -> Layout:
    """The indication and the standard are read in each direction, and the other columns once in a cycle."""
    stated, kind = _with_own_feeds(columns.stated), columns.nominal.kind
    device = next((each for each in stated if each.is_indication), None)
    standards = (each for each in stated if each.role and each is not device and each.column.kind == kind)
    if not (device and (standard := next(standards, None))):
        raise table.problem("columns", "definition.up_down_columns")
    symbols.engine_names |= {device.symbol: "x", standard.symbol: "x_s"}
    shared = [each for each in stated if each is not device and each is not standard]
    laid_out = [
        each.column._replace(symbol=symbols.engine_names[each.symbol], group=SHARED_GROUP) for each in shared
    ]
    readings = ("", "_tapped") if device.entry.flag("tapped") else ("",)
    for way, group in (("up", "forward"), ("down", "reverse")):
        of_standard = standard.column._replace(key=f"standard_{way}", group=group, own_label="")
        laid_out.append(of_standard._replace(optional=True, required=False))
        for end in readings:
            word = f"tapping_{way}{end}" if len(readings) > 1 else f"flow_{way}"
            feed = "" if len(readings) > 1 and not end else device.column.feed
            laid_out.append(
                device.column._replace(key=way + end, group=group, word=word, feed=feed, own_label="")
            )
    for each in shared:
        check_unique(each.entry, "key", each.column.key, CYCLE_KEYS)
    keys = {each.symbol: each.column.key for each in shared}
    inputs = keys | {device.symbol: "reading", standard.symbol: "standard"}
    return Layout(tuple(laid_out), inputs, keys | {device.symbol: "up", standard.symbol: "nominal"})
