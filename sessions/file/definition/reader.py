"""From the text of a procedure's file to a checked `Procedure`."""

import hashlib
from functools import lru_cache

from calc.model.own import Definition
from calc.model.procedure import ROOM_UNITS, Procedure, RoomLimits, TableSlot
from calc.model.standard import ROLES
from calc.problem import Problem, Word, own_word
from calc.procedures import NAMES
from calc.procedures.common import standards_clause
from calc.quantities.units import unit
from sessions.file import values
from sessions.file.comments import key_lines
from sessions.file.definition.entry import LONGEST_SENTENCE, NAME, Entry, check_unique
from sessions.file.definition.form import TABLE_KEYS, FormReader
from sessions.file.definition.guide import Guide
from sessions.file.definition.header import Header
from sessions.file.parsing import parse

FORMAT = 1
LONGEST = 50_000  # characters in a file
MOST_TABLES = 5  # A session has ten at most, and each may be measured again as left.
_KEYS = (
    *("format", "name", "version", "title", "device", "specification", "note", "interval_months"),
    *("conditions", "reference_conditions", "clauses", "standards", "settings", "checks", "steps"),
    *("tables", "examples"),
)
_CLAUSES = {
    "scope": ("outside-scope",),
    "conditions": ("room-outside", "room-drift"),
    "standards": tuple(standards_clause("")),
}


def read_definition(text: str) -> Procedure:
    """Raises `Problem`, with the line. The same text gives the same object, whatever ends its lines."""
    if len(text) > LONGEST:
        raise Problem("definition.too_long", longest=LONGEST)
    return _read_cached(text.replace("\r\n", "\n").rstrip("\n") + "\n")


@lru_cache(maxsize=64)
def _read_cached(text: str) -> Procedure:
    tree = parse(text)
    try:
        return _read(Entry(tree, ""), text)
    except Problem as problem:
        raise at_its_line(problem, text) from None


def at_its_line(problem: Problem, text: str) -> Problem:
    """Put the line of the nearest key that has one in the place of the key."""
    path = tuple(int(part) - 1 if part.isdecimal() else part for part in problem.place.key[:200].split("."))
    lines = key_lines(text)
    line = next((lines[path[:n]] for n in range(len(path), 0, -1) if path[:n] in lines), 0)
    problem.place = problem.place._replace(key="", line=line)
    return problem


def _read(top: Entry, text: str) -> Procedure:
    if "procedure" in top:
        raise Problem("definition.is_session")
    if type(stated := top.tree.get("format")) is not int or stated != FORMAT:
        raise top.problem("format", "definition.format", known=FORMAT)
    top = Entry(top.tree, "", _KEYS)
    name = top.key("name", NAME)
    header = Header(top, f"{name}.toml" if name in NAMES else name)
    slots = _read_tables(top, header)
    guide = Guide(top, {slot.form.kind: slot.form.shape == "cycles" for slot in slots})
    clauses = top.entry("clauses", _CLAUSES)
    fingerprint = hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()[:8]
    return Procedure(
        name,
        slots,
        _read_room(top.entry("conditions", (*ROOM_UNITS, "temperature_swing"))),
        top.count("interval_months", 0, 0, 240),
        tuple(header.settings),
        tuple(guide.checks),
        tuple(guide.observations),
        steps=tuple(guide.steps),
        clauses=guide.clauses | {code: clauses.text(key) for key in clauses.tree for code in _CLAUSES[key]},
        roles=ROLES | header.roles.kinds,
        words=_read_names(top, name) | header.words | guide.words,
        definition=Definition(text, top.text("version", 20), fingerprint, header.id),
    )


def _read_names(top: Entry, name: str) -> dict[str, Word]:
    top.require("title")
    title, key = top.texts_of("title"), f"procedure.{name}"
    words = {key: own_word(*title)}
    for end, stated in ((".device", "device"), (".basis", "specification")):
        words[key + end] = own_word(*(top.texts_of(stated, 200) if top.tree.get(stated) else title))
    return words | (
        {"note": own_word(*top.texts_of("note", LONGEST_SENTENCE))} if top.tree.get("note") else {}
    )


def _read_tables(top: Entry, header: Header) -> tuple[TableSlot, ...]:
    slots: list[TableSlot] = []
    for entry in top.entries("tables", TABLE_KEYS, MOST_TABLES):
        slot = FormReader(entry, header).slot()
        check_unique(entry, "kind", slot.form.kind, [other.form.kind for other in slots])
        slots.append(slot)
    if all(slot.optional for slot in slots):
        raise top.problem("tables", "definition.no_table")
    requirements = header.requirements()
    return tuple(slot._replace(form=slot.form._replace(requirements=requirements)) for slot in slots)


def _read_room(entry: Entry) -> RoomLimits:
    limits: list[tuple[float, float] | None] = []
    for key, name in ROOM_UNITS.items():
        usual = unit(name)
        span = entry.read(key, values.span, usual.kind)
        ends = [round(usual.from_si(span.unit.to_si(end)), 6) for end in span[:2]] if span else None
        limits.append((ends[0], ends[1]) if ends else None)
    swing = entry.read("temperature_swing", values.quantity, "temperature")
    if swing and swing.value <= 0:
        raise entry.problem("temperature_swing", "value.not_positive", text=str(swing))
    return RoomLimits(limits[0], limits[1], limits[2], swing.difference if swing else None)
