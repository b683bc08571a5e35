"""The ranges, classes and divisions that a customer's list states, put into a session's tables."""

import re
from collections.abc import Sequence

from calc.model.calibration import Table
from calc.model.procedure import TableSlot
from calc.problem import Problem, Word
from calc.quantities.numerals import to_ascii
from calc.quantities.quantity import Span
from calc.quantities.units import convert
from calc.shapes import shape_of
from sessions.editing import new_points
from sessions.editing.edits import Edit, Insert, Put, apply
from sessions.editing.new import TableChoice, new_table
from sessions.file import values
from sessions.file.values import fold
from sessions.jobs.device_list import TableCell
from sessions.session import Session
from sessions.text.names import table_title
from sessions.words import LANGUAGES


def with_named_tables(session: Session, cells: Sequence[TableCell]) -> tuple[Session, list[Problem]]:
    """A range under a heading such as 出口 shows that the device has that gauge."""
    notes, procedure = [], session.calibration.procedure
    for index, slot in enumerate(procedure.slots):
        tables, setup = session.calibration.tables, session.calibration.setup
        is_there = any((table.form.kind, table.name) == (slot.form.kind, slot.name) for table in tables)
        if (
            slot.name
            and not is_there
            and any(each.key == "range" and _names(each.heading, slot) for each in cells)
        ):
            table = new_table(TableChoice(slot), procedure, setup)
            session = apply(session, [Insert(("tables", min(index, len(tables))), table)])[0]
            notes.append(Problem("job.table_added", table=table_title(slot)))
    return session, notes


def with_table_cells(session: Session, cells: Sequence[TableCell]) -> Session:
    """A division belongs to its scale, so a new range takes the old division and resolution away."""
    before = session
    for cell in (each for each in cells if each.key == "range"):
        for text in re.split(r"[;；、,，]|(?<=[A-Za-z)）])\s*/\s*(?=[(（0-9])|\n", to_ascii(cell.text)):
            session = apply(session, _range_edits(session, cell._replace(text=text)))[0]
    for offer in list(new_points.offers(before, session)):
        session = apply(session, offer.edits)[0]
    for cell in (each for each in cells if each.key != "range"):
        session = apply(
            session, [_class_edit(session, cell) if cell.key == "class" else _division_edit(session, cell)]
        )[0]
    return session


def _unit_in(heading: str) -> str:
    match = re.search(r"[(（]([^)）]+)[)）]", heading)
    return match[1] if match else ""


def _range_edits(session: Session, cell: TableCell) -> list[Edit]:
    has_unit = re.search(r"[^\s0-9.~～()（）\-—至到]", cell.text)
    t, span = _read_range(session, cell, cell.text if has_unit else f"{cell.text} {_unit_in(cell.heading)}")
    if _is_same(session.calibration.tables[t].span, span):
        return []
    edits: list[Edit] = [Put(("tables", t, key), None) for key in ("division", "resolution")]
    return [*edits, Put(("tables", t, "range"), values.span_text(span))]


def _read_range(session: Session, cell: TableCell, text: str) -> tuple[int, Span]:
    """The table, and its range. A gauge is often listed by its full scale alone, such as "25 MPa"."""
    tables = session.calibration.tables
    is_full_scale = re.fullmatch(r"[0-9.]+\s*[A-Za-z][A-Za-z/]*[23]?", text.strip())
    try:
        span = values.span(f"0..{text}" if is_full_scale else text, None)
    except Problem as problem:
        named = next((table for table in tables if _names(cell.heading, table)), next(iter(tables), None))
        if problem.code == "value.not_range" and named and named.span:
            raise Problem(problem.code, text=cell.text, example=named.span.unit.label) from None
        raise
    t = _table_for(session, cell, span.unit.kind)
    old = tables[t].span
    if is_full_scale and not (old and old.low == 0):
        span = values.span(text, span.unit.kind)  # This refuses it: the lower end is not known.
    return t, span


def _is_same(old: Span | None, new: Span) -> bool:
    """In whatever units the two are written."""
    if old is None:
        return False
    return (old.low, old.high) == (
        convert(new.low, new.unit, old.unit),
        convert(new.high, new.unit, old.unit),
    )


def _division_edit(session: Session, cell: TableCell) -> Put:
    is_bare = re.fullmatch(r"[0-9.]+", cell.text)
    step = values.quantity(f"{cell.text} {_unit_in(cell.heading)}" if is_bare else cell.text, None)
    t = _table_for(session, cell, step.unit.kind)
    has_scale = "division" in shape_of(session.calibration.tables[t].form).table_keys
    return Put(("tables", t, "division" if has_scale else "resolution"), values.quantity_text(step))


def _class_edit(session: Session, cell: TableCell) -> Put:
    """A class whose heading names no table is that of the first, as with `benchcal new --class`."""
    tables = session.calibration.tables
    named = [t for t, table in enumerate(tables) if _names(cell.heading, table)]
    t = _only(named or list(range(len(tables)))[:1], cell)
    return Put(
        ("tables", t, "class"), str(values.accuracy_class(cell.text, tables[t].form.tolerance.all_classes))
    )


def _table_for(session: Session, cell: TableCell, kind: str) -> int:
    tables = session.calibration.tables
    fitting = [t for t, table in enumerate(tables) if shape_of(table.form).range_column.kind == kind]
    named = [t for t in fitting if _names(cell.heading, tables[t])]
    names_another = any(
        _names(cell.heading, slot) for slot in session.calibration.procedure.slots if slot.name
    )
    return _only(named or ([] if names_another else fitting), cell)


def _names(heading: str, table: Table | TableSlot) -> bool:
    """Whether a heading begins as the table's title does, such as 进口 or "flow"."""
    starts = (fold(table_title(table, lang))[: 2 if lang == "zh" else 4] for lang in LANGUAGES)
    return any(start in fold(heading) for start in starts)


def _only(tables: list[int], cell: TableCell) -> int:
    if len(tables) != 1:
        raise Problem("job.which_table", what=Word(f"field.{cell.key}"), text=cell.text, heading=cell.heading)
    return tables[0]
