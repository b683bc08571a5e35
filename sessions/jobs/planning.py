"""The sessions of a job, made in memory first, so that one bad row leaves nothing half done."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from calc.problem import Problem
from sessions.archive.index import IndexEntry
from sessions.editing.edits import Put, apply
from sessions.file import header
from sessions.file.values import fold
from sessions.jobs import known_devices
from sessions.jobs.device_list import ListedDevice
from sessions.jobs.listed_tables import with_named_tables, with_table_cells
from sessions.jobs.next_device import reminders, session_like
from sessions.session import Session, load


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
    _refuse_taken_numbers(devices, archive)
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


def _refuse_taken_numbers(devices: Sequence[ListedDevice], archive: Sequence[IndexEntry]) -> None:
    """Customers often list the number of last year's certificate."""
    files, seen = {fold(entry.certificate): Path(entry.file).name for entry in archive}, set()
    for device in devices:
        if number := device.header.get("certificate"):
            if file := files.get(fold(number)):
                raise Problem("job.number_taken", number=number, file=file).at(line=device.line)
            if fold(number) in seen:
                raise Problem("job.number_twice", number=number).at(line=device.line)
            seen.add(fold(number))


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
    session, added = with_named_tables(session, device.table_cells)
    session = with_table_cells(session, device.table_cells)
    tree = {key: value for key, value in session.tree.items() if key != "trail"}  # Nothing was corrected.
    return Planned(session._replace(tree=tree), [*notes, *added, *reminders(session)])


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
