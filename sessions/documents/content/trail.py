"""The audit trail as a table: who changed what, and when."""

import re
from collections.abc import Iterator
from functools import partial

from calc.model.calibration import Table
from calc.problem import Place
from sessions.documents.content.context import DocContext
from sessions.documents.content.revision import withdrawn_signatures
from sessions.documents.model import DocCell, DocRow, DocTable
from sessions.documents.model.cells import NO_VALUE, text_cell, unique_lines
from sessions.editing.trail import SOURCE_NOTES, UNDONE_BY, place_of, value_text
from sessions.file.keys import Tree
from sessions.file.values import as_text
from sessions.text.names import table_title
from sessions.words import has_text, say_in

# For each part of the session file, the catalogue topic that names its keys.
_TOPICS = {
    "": "field",
    "record": "field",
    "environment": "field",
    "setup": "setting",
    "checks": "check",
    "waits": "wait",
}
_COLUMNS = ("time", "by", "place", "action", "old", "new")


def trail_table(context: DocContext) -> Iterator[DocTable]:
    """Yield nothing if the trail is empty."""
    if entries := context.session.tree.get("trail"):
        head = tuple(context.head_cell(f"document.trail.{column}") for column in _COLUMNS)
        yield DocTable((head,), tuple(_row(context, entry) for entry in entries))


def _row(context: DocContext, entry: Tree) -> DocRow:
    def value_cell(key: str) -> DocCell:
        if key == "old" and (withdrawn := withdrawn_signatures(context, entry)):
            return DocCell(withdrawn, struck=True)
        if is_source and isinstance(entry[key], dict):
            return DocCell(context.per_language(partial(_source_text, entry[key])), struck=key == "old")
        if word := _choice_word(context, as_text(entry.get("key")), entry[key]):
            return DocCell(context.say(word), struck=key == "old")
        text = f"{value_text(entry[key], partial(_key_name, context))} {_unit_of(entry, key)}"
        return DocCell(unique_lines(text.strip()), struck=key == "old")

    action, is_source = as_text(entry.get("action")), entry.get("key") in SOURCE_NOTES
    action_key = f"correction.did.{action}" if action in UNDONE_BY else f"document.did.{action}"
    return (
        *(text_cell(as_text(entry.get(key)), "centre") for key in ("time", "by")),
        DocCell(context.per_language(partial(_place_name, context, entry)), "text"),
        DocCell(context.say(action_key) if has_text(action_key) else unique_lines(action)),
        *(value_cell(key) if key in entry else NO_VALUE for key in ("old", "new")),
    )


def _choice_word(context: DocContext, key: str, value: object) -> str:
    """The catalogue's key for a value that the user chose from a list, or ""."""
    part, _, name = key.rpartition(".")
    word = f"stated.{value}" if key == "phase" else f"setting.{name}.{value}" if part == "setup" else ""
    word = context.calibration.procedure.word(word)
    return word if word and isinstance(value, str) and has_text(word) else ""


def _unit_of(entry: Tree, key: str) -> str:
    if entry.get("action") != "converted":
        return as_text(entry.get("unit"))
    # Release 1.0 noted one unit, and it may be that of either value.
    return as_text(entry.get("unit" if key == "old" else "new_unit")) if "new_unit" in entry else ""


def _source_text(note: Tree, lang: str) -> str:
    keys = (key for key in note if has_text(f"correction.source.{key}"))
    parts = (say_in(lang, f"correction.source.{key}", value=as_text(note[key])) for key in keys)
    return say_in(lang, "place.comma").join(parts)


def _key_name(context: DocContext, key: str) -> str:
    """Name a key inside a run, a point or a standard that was removed."""
    forms = context.calibration.procedure.forms.values()
    labels = (column.label for form in forms for column in (form.nominal, *form.columns) if column.key == key)
    label = next(labels, f"field.{key}")
    return context.say(label)[0] if has_text(label) else key


def _place_name(context: DocContext, entry: Tree, lang: str) -> str:
    """The table or the point may have been removed since the entry was made."""
    place, tables = place_of(entry), context.calibration.tables
    table = tables[place.table - 1] if 0 < place.table <= len(tables) else None
    parts = []
    if place.table:
        parts.append(table_title(table, lang) if table else say_in(lang, "place.table", n=place.table))
    if place.point:
        nominal = f" ({as_text(entry['nominal'])})" if "nominal" in entry else ""
        parts.append(say_in(lang, "place.point", n=place.point) + nominal)
    if place.run:
        parts.append(say_in(lang, "place.run", n=place.run))
    if standard := re.fullmatch(r"standards\.([0-9]+)\.?(.*)", place.key):
        parts.append(say_in(lang, "document.trail.standard", n=standard[1]))
        place = place._replace(key=standard[2])
    parts.append(_column_or_key_name(context, table, place, lang))
    if place.key in SOURCE_NOTES:
        parts.append(say_in(lang, "correction.source"))
    return say_in(lang, "place.comma").join(filter(None, parts))


def _column_or_key_name(context: DocContext, table: Table | None, place: Place, lang: str) -> str:
    labels = {column.key: column.label for column in table.form.columns} if table else {}
    part, _, name = place.key.rpartition(".")
    label = labels.get(place.column, f"{_TOPICS[part]}.{name}" if part in _TOPICS else "")
    label = context.calibration.procedure.word(label)
    return say_in(lang, label) if label and has_text(label) else place.column or place.key
