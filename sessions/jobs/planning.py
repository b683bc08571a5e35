"""The sessions of a job, made in memory first, so that one bad row leaves nothing half done."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calc.model.calibration import Table
from calc.model.procedure import TableSlot
from calc.problem import Problem, Word
from calc.quantities.quantity import Span
from calc.quantities.units import convert
from calc.shapes import shape_of
from sessions.archive.index import IndexEntry
from sessions.editing import new_points
from sessions.editing.edits import Edit, Put, apply
from sessions.file import header, values
from sessions.file.values import fold
from sessions.jobs import known_devices
from sessions.jobs.device_list import ListedDevice, TableCell
from sessions.jobs.next_device import reminders, session_like
from sessions.session import Session, load
from sessions.text.names import table_title
from sessions.words import LANGUAGES


class Planned(NamedTuple):
    session: Session
    notes: list[Problem]


def plan_serials(earlier: Session, serials: Sequence[str], archive: Sequence[IndexEntry]) -> list[Planned]:
    """Each is like `earlier`. A device that the archive knows is only pointed out. Raises `Problem`."""
    sessions = [session_like(earlier, serial) for serial in serials]
    _refuse_repeats([(0, session.text("device", "serial")) for session in sessions])
    planned = []
    for session in sessions:
        visit = known_devices.last_visit(archive, session)
        notes = [known_devices.visit_notice(visit, session)] if visit else []
        planned.append(Planned(session, [*notes, *reminders(session)]))
    return planned


def plan_list(
    earlier: Session, devices: Sequence[ListedDevice], archive: Sequence[IndexEntry]
) -> list[Planned]:
    """What the list states comes first, then what the archive knows of the device, and then `earlier`."""
    _refuse_repeats([(device.line, device.header["serial"]) for device in devices])
    planned = []
    for device in devices:
        try:
            planned.append(_plan_device(earlier, device, archive))
        except Problem as problem:
            problem.place = problem.place._replace(table=0, line=device.line)
            raise
    return planned


def _refuse_repeats(serials: list[tuple[int, str]]) -> None:
    """Each serial number comes with its line, or 0."""
    seen = set()
    for line, serial in serials:
        if fold(serial) in seen:
            raise Problem("job.serial_twice", serial=serial).at(line=line)
        seen.add(fold(serial))


def _plan_device(earlier: Session, device: ListedDevice, archive: Sequence[IndexEntry]) -> Planned:
    session, notes = session_like(earlier, device.header["serial"]), []
    model = fold(device.header.get("model", ""))
    visit = known_devices.last_visit(archive, session)
    if visit and (not model or fold(visit.model) in ("", model)):
        notes.append(known_devices.visit_notice(visit, session))
        session = apply(session, known_devices.details_of(load(visit.file), session))[0]
    elif model and model != fold(session.text("device", "model")):
        session, note = _as_other_model(session, device, archive)
        notes.append(note)
    session = apply(session, _header_edits(session, device))[0]
    session = _with_table_cells(session, device.table_cells)
    tree = {key: value for key, value in session.tree.items() if key != "trail"}  # Nothing was corrected.
    return Planned(session._replace(tree=tree), [*notes, *reminders(session)])


def _as_other_model(
    session: Session, device: ListedDevice, archive: Sequence[IndexEntry]
) -> tuple[Session, Problem]:
    model, about = (
        device.header["model"],
        {"serial": device.header["serial"], "model": device.header["model"]},
    )
    session = apply(session, [Put(("device", "manufacturer"), None)])[0]
    alike = [
        each for each in known_devices.usable_sessions(archive, session) if fold(each.model) == fold(model)
    ]
    if not alike:
        return session, Problem("job.other_model", **about)
    edits = known_devices.details_of(load(alike[-1].file), session, is_same_device=False)
    return apply(session, edits)[0], Problem("job.as_model", other=alike[-1].serial, **about)


def _header_edits(session: Session, device: ListedDevice) -> Iterator[Put]:
    customer = device.header.get("customer")
    if customer and fold(customer) != fold(session.text("record", "customer")):
        yield from (Put(("record", key), None) for key in ("customer_address", "order", "received"))
    for key, text in device.header.items():
        yield Put(("device" if key in header.DEVICE else "record", key), str(text))


def _with_table_cells(session: Session, cells: Sequence[TableCell]) -> Session:
    """A division belongs to its scale, so a new range takes the old division and resolution away."""
    before = session
    for cell in (each for each in cells if each.key == "range"):
        for text in re.split(r"[;；、,，]|(?<=[A-Za-z)）])\s*/\s*(?=[(（0-9])|\n", cell.text):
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
    span = values.span(cell.text if has_unit else f"{cell.text} {_unit_in(cell.heading)}", None)
    t = _table_for(session, cell, span.unit.kind)
    if _is_same(session.calibration.tables[t].span, span):
        return []
    edits: list[Edit] = [Put(("tables", t, key), None) for key in ("division", "resolution")]
    return [*edits, Put(("tables", t, "range"), values.span_text(span))]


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
