"""What a procedure's file says for all its tables: settings, standards and reference conditions."""

from collections.abc import Iterator
from decimal import Decimal
from math import inf

from calc.model.form import Constant, Requirement
from calc.model.procedure import COMMON_SETTINGS, Setting
from calc.model.standard import ROLES
from calc.physics.gas import GasState
from calc.problem import Problem, Word
from calc.procedures.own import expressions
from calc.procedures.own.dimensions import PLAIN, Nature, nature_of_constant, nature_of_kind
from calc.quantities.quantity import Quantity
from calc.quantities.units import ONE, PERCENT, Unit
from sessions.file import values
from sessions.file.definition.columns import CURVE_KEYS, CYCLE_KEYS, RESERVED_KEYS, Roles, column_unit
from sessions.file.definition.entry import NAME, WORD_KEYS, Entry, check_unique
from sessions.file.definition.symbols import Symbols, read_quantity
from sessions.file.setting_reader import read_setting

MOST_SETTINGS = MOST_STANDARDS = MOST_CHOICES = 20
_SETTING_KEYS = ("key", "type", "unit", "choices", "default", "symbol", "ask", *WORD_KEYS)
_STANDARD_KEYS = ("role", "limit", "share_of_class", *WORD_KEYS)
# The built-in procedures, the New form or a budget give these a meaning of their own.
_TAKEN_SETTINGS = (
    *(setting.key for setting in COMMON_SETTINGS),
    *("pressure", "medium_drift", "file", "like"),
    *RESERVED_KEYS,
    *CURVE_KEYS,
    *CYCLE_KEYS,
)
_TAKEN_ROLES = ("repeatability", "reading", "resolution", "component", "setting")


class Header:
    def __init__(self, top: Entry, procedure_id: str) -> None:
        self.id = procedure_id
        self.words: dict[str, Word] = {}
        self.conditions = _read_reference_conditions(top)
        of_conditions = top.entry("reference_conditions").tree
        self.named_values = {f"reference_conditions.{key}": value for key, value in of_conditions.items()}
        self._standards = top.entries("standards", _STANDARD_KEYS, MOST_STANDARDS)
        self.roles = Roles(list(self._own_roles()))
        self.settings: list[Setting] = []
        self._entries: list[Entry] = top.entries("settings", _SETTING_KEYS, MOST_SETTINGS)
        for entry in self._entries:
            self.settings.append(self._read_setting(entry))

    @property
    def setting_symbols(self) -> list[str]:
        """The keys of the settings that a formula or the Type A term may use."""
        return [each.key for each in self.settings if each.kind not in ("text", "choice")]

    @property
    def counts(self) -> list[str]:
        return [each.key for each in self.settings if each.kind == "count"]

    def _own_roles(self) -> Iterator[str]:
        """A role that benchcal lacks needs its words. A known one may be given others."""
        for entry in self._standards:
            role = check_unique(entry, "role", entry.key("role"), _TAKEN_ROLES)
            if entry.has_words or role not in ROLES:
                self.words[f"role.{role}"] = entry.words()
            if role not in ROLES:
                yield role

    def requirements(self) -> tuple[Requirement, ...]:
        """Call it after the tables are read, since their columns say what each role measures."""
        found = []
        for entry in self._standards:
            role = entry.key("role")
            if role not in self.roles.kinds:
                raise entry.problem("role", "definition.role_unused", role=role)
            if stated := entry.read("limit", values.stated_size, self.roles.kinds[role]):
                if len(stated.parts) > 1:
                    raise entry.problem("limit", "definition.one_part")
                found.append(
                    _no_worse_than(role, stated.parts[0].size)._replace(relative_to=stated.parts[0].of)
                )
            if (share := entry.read("share_of_class", _read_share)) is not None:
                found.append(_within_share_of_class(role, share))
        return tuple(found)

    def _read_setting(self, entry: Entry) -> Setting:
        taken = [*_TAKEN_SETTINGS, *(each.key for each in self.settings)]
        key = check_unique(entry, "key", entry.key("key"), taken)
        default, of_choices = entry.text("default") or None, _read_choices(entry)
        choices = tuple(of_choices)
        setting = Setting(key, "text", choices, default, words={"": entry.words(), **of_choices})
        self.words |= {f"setting.{key}.{choice}".rstrip("."): word for choice, word in setting.words.items()}
        if choices:
            setting = setting._replace(kind="choice", default=default or choices[0])
        elif unit := entry.read("unit", column_unit):
            limits = None if unit.kind == "temperature" else (-inf, inf)
            setting = setting._replace(kind=unit.kind, limits=limits, unit=unit.name)
        elif (kind := entry.choice("type", ("text", "number", "count"), "text")) != "text":
            setting = setting._replace(kind="count" if kind == "count" else "number", limits=(-inf, inf))
        if "symbol" in entry and setting.kind == "text":
            raise entry.problem("symbol", "definition.text_symbol")
        if default:
            with entry.at("default"):
                read_setting(setting, default)
        return setting._replace(asked=entry.flag("ask", "symbol" in entry), on_form=True)

    def constants(self, symbols: Symbols) -> Iterator[tuple[str, Constant, Unit]]:
        """Add the settings' symbols to a table's. A choice gives its symbol the value that it states."""
        for entry, setting in zip(self._entries, self.settings, strict=True):
            if not (symbol := expressions.plain(entry.text("symbol"))):
                continue
            if setting.choices:
                yield from _of_choices(entry, setting, symbol, symbols)
                continue
            unit = values.unit_named(setting.unit, None) if setting.unit else ONE
            with entry.at("symbol"):
                name = symbols.add(symbol, nature_of_kind(unit.kind) if setting.unit else Nature(PLAIN))
            yield symbol, Constant(name, f"setup.{setting.key}", needed_as=setting.label), unit


def _choices(setting: Entry) -> list[Entry]:
    return setting.entries("choices", ("key", "value", *WORD_KEYS), MOST_CHOICES)


def _read_choices(setting: Entry) -> dict[str, Word]:
    words: dict[str, Word] = {}
    for choice in _choices(setting):
        words[check_unique(choice, "key", choice.key("key", NAME), words)] = choice.words()
    return words


def _of_choices(
    entry: Entry, setting: Setting, symbol: str, symbols: Symbols
) -> Iterator[tuple[str, Constant, Unit]]:
    for n, (choice, key) in enumerate(zip(_choices(entry), setting.choices, strict=True)):
        choice.require("value")
        with choice.at("value"):
            value, dimension = read_quantity(choice.tree["value"])
            if n == 0:
                symbols.add(symbol, nature_of_constant(value, dimension))
            elif symbols.natures[symbol] != nature_of_constant(value, dimension):
                raise Problem("definition.choice_units")
        yield symbol, Constant(symbols.engine_names[symbol], value, (setting.key, key)), value.unit


def _read_share(value: object) -> Decimal:
    if not 0 < (share := values.number(value)) <= 1:
        raise Problem("definition.share_of_class", text=str(share))
    return share


def _no_worse_than(role: str, size: Quantity) -> Requirement:
    return Requirement(role, lambda _: size)


def _within_share_of_class(role: str, share: Decimal) -> Requirement:
    def limit(accuracy_class: Decimal | None) -> Quantity | None:
        return Quantity((accuracy_class * share).normalize(), PERCENT) if accuracy_class else None

    return Requirement(role, limit, "reading")


def _read_reference_conditions(top: Entry) -> GasState | None:
    if "reference_conditions" not in top:
        return None
    entry = top.entry("reference_conditions", ("temperature", "pressure"))
    entry.require("temperature", "pressure")
    temperature, pressure = (entry.read(key, values.quantity, key) for key in ("temperature", "pressure"))
    assert temperature and pressure
    if not (state := GasState(temperature.si, pressure.si)).is_plausible:
        raise entry.problem("", "live.implausible_gas", state=f"{temperature}, {pressure}")
    return state
