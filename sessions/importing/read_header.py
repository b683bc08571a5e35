"""Gives each field of a form its place in a session. A value that is in doubt gets none, and is listed."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from calc.model.procedure import Procedure, Setting
from calc.problem import Problem
from calc.quantities.units import unit
from sessions.file import header, values
from sessions.file.keys import KeyPath, Tree, at_key
from sessions.importing import read_values
from sessions.importing.file_table import FileTable
from sessions.importing.labels import says, words_for
from sessions.importing.numbers import rough_value
from sessions.importing.options import HeadingPairs, ImportOptions
from sessions.importing.read_standards import read_standards
from sessions.importing.sheet import FormField
from sessions.importing.table_fields import TABLE_KEYS, table_values

# A room's reading with no unit: each unit, with the values that leave no doubt of it.
_ROOM_UNITS = {
    "temperature": {"degC": (0, 45)},
    "humidity": {"%": (5, 100)},
    "pressure": {"kPa": (55, 110), "hPa": (800, 1100), "Pa": (55_000, 110_000)},
}
_ADDRESS = re.compile(r"(.{2,}?)[\s,，/;；(（]+(\S*[省市区县]\S*[号路街道园区镇村室楼])[)）]?")
_ISO_DATE = re.compile(r"(?:19|20)[0-9]{2}-[01][0-9]-[0-3][0-9]")
_LATER = ("form.day", "form.number", "form.pressure")  # They count only where no plainer label does.


class Header(NamedTuple):
    values: dict[KeyPath, Any]
    standards: list[Tree]
    unplaced: list[FormField]


def _users_keys(procedure: Procedure) -> dict[str, str]:
    """What --set accepts, each with its field's key. A column has none."""
    keys = {key: f"field.{key}" for key in (*header.RECORD, *header.DEVICE, *header.ROOM, *TABLE_KEYS)}
    keys |= {each.key: f"setting.{each.key}" for each in procedure.settings}
    return keys | {column.key: "" for form in procedure.forms.values() for column in form.columns}


def check_setting_names(settings: HeadingPairs, procedures: Sequence[Procedure]) -> None:
    for key, _ in settings:
        if not any(key in _users_keys(procedure) for procedure in procedures):
            own = dict.fromkeys(each.key for procedure in procedures for each in procedure.own_settings)
            raise Problem("new.no_setting", text=key, known=["class", "range", "date", *own]).at(key="--set")


def with_users_fields(
    fields: Sequence[FormField], options: ImportOptions, procedure: Procedure
) -> list[FormField]:
    """The values of --set, as if they stood on the form. They have no line."""
    check_setting_names(options.settings, [procedure])
    keys = _users_keys(procedure) if options.settings or options.fallbacks else {}
    first, last = (
        [FormField(keys[key], key, text) for key, text in pairs if keys.get(key)]
        for pairs in (options.settings, options.fallbacks)
    )
    return [*first, *fields, *last]


def read_header(
    fields: Sequence[FormField], procedure: Procedure, tables: Mapping[int, Sequence[FileTable]]
) -> Header:
    """`tables` are the file's, by the index of the session's table. The first field for a place wins."""
    standards, unplaced = read_standards([each for each in fields if each.standard], procedure)
    found: dict[KeyPath, Any] = {}
    own = sorted(
        (each for each in fields if not each.standard),
        key=lambda each: (each.key in _LATER, each.key == "check.appearance"),
    )
    answered = {field.key for field in own if not field.line}
    for field in own:
        places: list[tuple[KeyPath, Any]] = []
        try:
            places = list(_places(field, own, procedure, tables))
        except Problem as problem:
            if not field.line or (_has_default(field, procedure) and field.key not in answered):
                raise problem.at(
                    line=field.line,
                    column=field.label if field.line else "",
                    key="" if field.line else "--set",
                ) from None
        if not (places or field.line) and field.key.removeprefix("field.") in TABLE_KEYS and len(tables) > 1:
            raise Problem("importing.set_which", key=field.label).at(key="--set")
        is_placed = [read_values.is_same(found.setdefault(path, value), value) for path, value in places]
        is_spare = field.key == "form.result" or _repeats_date(field, found) or (places and not field.line)
        if not any(is_placed) and not is_spare:
            unplaced.append(field)
    return Header(found, standards, sorted(unplaced, key=lambda each: (each.sheet, each.line)))


def _repeats_date(field: FormField, found: Mapping[KeyPath, Any]) -> bool:
    return field.key == "form.day" and read_values.is_same(found.get(("record", "date")), field.text)


def _setting(field: FormField, procedure: Procedure) -> Setting | None:
    return next((each for each in procedure.settings if field.key == f"setting.{each.key}"), None)


def _has_default(field: FormField, procedure: Procedure) -> bool:
    """Then a value that was left out would be replaced without a word."""
    setting = _setting(field, procedure)
    return bool(setting and setting.default and setting.kind != "choice")


def _places(
    field: FormField,
    fields: Sequence[FormField],
    procedure: Procedure,
    tables: Mapping[int, Sequence[FileTable]],
) -> Iterator[tuple[KeyPath, Any]]:
    topic, _, key = _plainer_key(field, fields, procedure).partition(".")
    if _ISO_DATE.fullmatch(field.text) and key not in (*header.DATES, "made"):
        return  # It is the value of some other label.
    if key in TABLE_KEYS or key == "number":
        yield from table_values(field, key, tables)
    elif topic == "check":
        yield from _checks(field, key, procedure)
    elif topic == "setting" and (setting := _setting(field._replace(key=f"setting.{key}"), procedure)):
        yield ("setup", key), _setting_value(setting, field)
    elif topic == "field" and key in header.ROOM:
        yield ("environment", key), _room_value(key, field)
    elif topic == "field" and key in header.DEVICE:
        yield ("device", key), field.text
    elif topic == "field" and key in header.RECORD:
        yield from _record_values(key, field)


def _plainer_key(field: FormField, fields: Sequence[FormField], procedure: Procedure) -> str:
    """A label such as "压力" or "编号" gets its meaning from what stands beside it."""
    beside = {each.key for each in fields if (each.sheet, each.line) == (field.sheet, field.line)}
    if field.key == "form.address":  # In a letterhead it is the laboratory's.
        before = (each for each in fields if each.sheet == field.sheet and 0 <= field.line - each.line <= 1)
        return "field.customer_address" if any(each.key == "field.customer" for each in before) else field.key
    is_of_medium = "setting.medium" in beside and "field.humidity" not in beside
    if is_of_medium and field.key == "field.temperature" and not says(field.label, "of_room"):
        return "setting.medium_temperature"
    if field.key == "form.pressure" and not re.search("[0-9]", field.text):
        return "setting.pressure"
    if field.key == "form.pressure":
        is_room = (
            not beside.isdisjoint(("field.temperature", "field.humidity"))
            and "field.pressure" not in beside
            and not is_of_medium
        )
        with suppress(Problem):
            return (
                "field.pressure" if is_room and _room_value("pressure", field) else "setting.working_pressure"
            )
        return "setting.working_pressure"
    if field.key == "form.number" and not beside.isdisjoint(
        ("field.name", "field.model", "field.manufacturer")
    ):
        return "field.serial"
    if field.key == "form.result" and field.text.endswith("级"):
        return "field.class"
    is_only_date = field.key == "form.day" and all(each.key != "field.date" for each in fields)
    return "field.date" if is_only_date else field.key


def _record_values(key: str, field: FormField) -> Iterator[tuple[KeyPath, Any]]:
    if key in header.DATES:
        yield ("record", key), read_values.read_date(field.text)
    elif key == "interval_months":
        yield ("record", key), values.count(field.text, 0, 240)
    elif key == "customer" and "地址" in field.label and (both := _ADDRESS.fullmatch(field.text)):
        yield from ((("record", key), both[1]), (("record", "customer_address"), both[2]))
    else:
        yield ("record", key), field.text


def _room_value(key: str, field: FormField) -> str:
    text, ranges = field.with_unit, _ROOM_UNITS[key]
    if re.fullmatch(r"[0-9.]+", text):
        text += next(
            (f" {name}" for name, (low, high) in ranges.items() if low <= float(rough_value(text)) <= high),
            "",
        )
    text = read_values.read_quantity(text, header.ROOM[key])
    name, (low, high) = next(iter(ranges.items()))
    size = unit(name).from_si(values.quantity(text, None).si)
    if not low - high / 2 < size <= high * (1 if key == "humidity" else 1.2) or (
        key != "temperature" and size < low / 2
    ):
        raise Problem("value.impossible", text=text, low=low, high=high, unit=name)
    return text


def _setting_value(setting: Setting, field: FormField) -> str:
    text = field.with_unit
    has_unit = setting.kind not in ("choice", "text", "number", "count")
    if setting.default and has_unit and re.fullmatch(r"[0-9.eE-]+", text):
        usual = values.quantity(setting.default, None)  # Its unit is meant if the value is of its size.
        text += f" {usual.unit.name}" * bool(usual.value and 0.2 < rough_value(text) / float(usual.value) < 5)
    with at_key(setting.key):
        return read_values.setting_value(setting, text)


def _checks(field: FormField, key: str, procedure: Procedure) -> Iterator[tuple[KeyPath, Any]]:
    if observation := next((each for each in procedure.observations if each.key == key), None):
        yield ("checks", key), read_values.read_quantity(field.with_unit, observation.kind)
    elif (answer := read_values.answer_to_check(field.text)) is not None:
        label = "".join(field.label.split()).casefold()
        for check in procedure.checks:
            is_covered = answer is True and any(
                label.endswith(word.replace(" ", "")) for word in words_for(f"check.{check.key}")
            )
            if check.key == key or is_covered:
                yield ("checks", check.key), answer
