"""The sections that the record and the certificate share, such as standards and conditions."""

from collections.abc import Iterable, Iterator

from calc.model.procedure import Setting
from calc.model.standard import Standard
from calc.problem import Word
from calc.quantities.quantity import Quantity, Span
from sessions.documents.content.context import DocContext
from sessions.documents.model import DocBlock, DocCell, DocRow, DocTable, DocText, cells
from sessions.documents.model.cells import NO_VALUE, DocField, cell_with_unit, text_cell, unique_lines
from sessions.documents.model.symbols import mark_symbols
from sessions.file import header
from sessions.text.names import span_text


def header_fields(context: DocContext, *keys: str, part: str = "record") -> list[DocField]:
    """An empty field is printed too, so that it can be filled in by hand."""
    return [(context.say(f"field.{key}"), text_cell(context.field(key, part))) for key in keys]


def filled_fields(context: DocContext, *keys: str, part: str = "record") -> list[DocField]:
    return context.stated_fields({key: context.field(key, part) for key in keys})


def optional_fields(context: DocContext, *keys: str) -> list[DocField]:
    """For the record: those that are filled, and those that the specification's form has."""
    on_form = context.calibration.procedure.record_fields
    return header_fields(context, *(key for key in keys if key in on_form or context.field(key)))


def customer_and_device(context: DocContext) -> Iterator[DocField]:
    yield from header_fields(context, "customer")
    yield from map(cells.with_room_to_write, header_fields(context, "customer_address"))
    yield context.say("document.device"), DocCell(context.device_name, "text")
    yield from header_fields(context, "model", "serial", "manufacturer", part="device")
    yield from filled_fields(context, "made", part="device")
    yield from filled_fields(context, "received")
    yield from header_fields(context, "date")


def range_text(context: DocContext, span: Span | None) -> str:
    """A bilingual document prints it once, in the Chinese way."""
    return span_text(span, context.languages[0])


def remarks(context: DocContext) -> list[DocText]:
    return [(text,)] if (text := context.field("remarks")) else []


def standard_name(context: DocContext, standard: Standard) -> DocText:
    if not standard.name and isinstance(standard.role_label, Word):
        return context.label(standard.role_label)
    return unique_lines(standard.name or standard.role)


def rig_fields(context: DocContext) -> list[DocField]:
    """The rig is the laboratory's accredited measurement standard as a whole."""
    return filled_fields(context, *(key for key in header.RECORD if key.startswith("rig")))


def standards(context: DocContext) -> Iterator[DocBlock]:
    if rig := rig_fields(context):
        yield cells.field_table(rig)
    used = context.calibration.standards
    columns = {
        "field.name": [standard_name(context, each) for each in used],
        "field.model": [unique_lines(each.model) for each in used],
        "field.serial": [unique_lines(each.serial) for each in used],
        "field.range": [unique_lines(range_text(context, each.span)) for each in used],
        "document.accuracy": [_accuracy_text(each) for each in used],
        "field.certificate": [unique_lines(each.certificate) for each in used],
        "field.issuer": [unique_lines(each.issuer) for each in used],
        "field.valid_until": [unique_lines(each.valid_until) for each in used],
    }
    for key in ("field.model", "field.issuer"):
        if not any(columns[key]):
            del columns[key]
    rows = tuple(map(_text_row, zip(*columns.values(), strict=True)))
    yield DocTable((tuple(map(context.head_cell, columns)),), rows or ((NO_VALUE,) * len(columns),))


def _accuracy_text(standard: Standard) -> DocText:
    """It is written out from the figures that were read, so it holds no text of the user's."""
    return mark_symbols(unique_lines(str(standard.accuracy or "").replace("k = ", "k=")))


def _text_row(texts: Iterable[DocText]) -> DocRow:
    return tuple(DocCell(text) if text else NO_VALUE for text in texts)


def conditions(context: DocContext, settings: Iterable[Setting]) -> list[DocField]:
    return [*_room_fields(context), *setup_fields(context, settings)]


def _room_fields(context: DocContext) -> Iterator[DocField]:
    """Include the lowest and highest values during the calibration, if they were logged."""
    to = context.say("place.to")[0]
    for key in header.ROOM:
        value, low, high = (context.calibration.room.get(key + suffix) for suffix in ("", "_min", "_max"))
        if low and high and low != high:
            yield context.say(f"field.{key}"), text_cell(f"{value or ''} ({low} {to} {high})".strip())
        elif value or getattr(context.calibration.procedure.room, key):
            yield context.say(f"field.{key}"), cell_with_unit(value) if value else text_cell(None)


def setup_fields(context: DocContext, settings: Iterable[Setting]) -> Iterator[DocField]:
    """Yield the settings that are in use, then the option of each preset that they match.

    A setting that the specification's form has a field for is printed even if it is empty.
    """
    procedure, setup = context.calibration.procedure, context.calibration.setup
    in_use = procedure.settings_in_use(setup)
    for setting in settings:
        value = setup.get(setting.key, "" if setting.on_form else None)
        if setting in in_use and value is not None:
            yield mark_symbols(context.say(setting.label)), _setting_cell(context, setting, value)
    for preset in procedure.presets:
        key = f"setting.{preset.key}"
        yield context.say(key), DocCell(context.say(f"{key}.{context.calibration.option_of(preset)}"), "text")


def _setting_cell(context: DocContext, setting: Setting, value: Quantity | str | int) -> DocCell:
    if isinstance(value, Quantity):
        return cell_with_unit(value)
    if isinstance(value, int):
        return cells.number_cell(value)
    if setting.choices:
        return DocCell(mark_symbols(context.say(setting.label_of(value))), "text")
    return text_cell(value)
