"""A device that the archive knows by its serial number, and the edits that take its details."""

from collections.abc import Iterable, Iterator
from os.path import realpath
from pathlib import Path

from calc.problem import Problem, Word
from sessions.archive.history import latest_finished
from sessions.archive.index import IndexEntry, latest_revisions
from sessions.editing.edits import Put, apply
from sessions.file.keys import Tree, lookup
from sessions.file.values import fold
from sessions.jobs.next_device import MODEL_KEYS, current_cmc, empty_tables, setup_of
from sessions.session import Session
from sessions.signatures.revisions import lineage

_CUSTOMER_KEYS = ("customer", "customer_address")
_OF_DEVICE = ("kind", "name", "class", "range", "division", "resolution", "units", "points")
_OF_JOB = ("mpe", "components", "cmc")  # They are the customer's or the laboratory's, and stay as they are.


def usable_sessions(entries: Iterable[IndexEntry], session: Session) -> list[IndexEntry]:
    """Those in force that are of the same procedure, oldest first. A demo and real work are kept apart."""
    procedure, own = session.calibration.procedure.id, lineage(session)
    alike = (each for each in entries if (each.procedure, each.simulated) == (procedure, session.simulated))
    others = [each for each in alike if each.seal != "altered" and not (own and each.lineage == own)]
    return sorted(latest_revisions(others), key=lambda each: each.date)


def last_visit(
    entries: Iterable[IndexEntry], session: Session, path: Path | None = None
) -> IndexEntry | None:
    """The latest other session with this serial number. Its model may differ: that is the user's to judge."""
    serial = fold(session.text("device", "serial"))
    same = (each for each in usable_sessions(entries, session) if fold(each.serial) == serial != "")
    others = [each for each in same if not path or realpath(each.file) != realpath(path)]
    today = [each for each in others if each.date == str(session.calibration.date)]
    return today[-1] if today else latest_finished(others)


def visit_notice(entry: IndexEntry, session: Session) -> Problem:
    """A second session on one day is more often a label that was scanned twice than a second calibration."""
    code = "job.twice_today" if entry.date == str(session.calibration.date) else "job.known"
    model = f" ({entry.model})" if entry.model else ""
    outcome, file = Word(f"verdict.{entry.outcome}"), Path(entry.file).name
    return Problem(code, serial=entry.serial + model, date=entry.date or "-", outcome=outcome, file=file)


def details_of(known: Session, session: Session, is_same_device: bool = True) -> list[Put]:
    """The edits that would change `session`. Once it has readings, its tables and set-up are left alone."""
    device_keys = (*MODEL_KEYS, "made") if is_same_device else MODEL_KEYS
    edits = [Put(("device", key), lookup(known.tree, ("device", key))) for key in device_keys]
    if is_same_device and not session.text("record", "customer"):  # A device may have changed hands.
        edits += [Put(("record", key), lookup(known.tree, ("record", key))) for key in _CUSTOMER_KEYS]
    edits = [edit for edit in edits if edit.value]
    is_unused = not session.calibration.has_readings and not any(
        each.repeat for each in session.calibration.tables
    )
    # Another version of a laboratory's procedure may have other tables, columns and settings.
    if is_unused and known.calibration.procedure.definition == session.calibration.procedure.definition:
        edits += _device_settings(known, session)
        edits.append(Put(("tables",), _tables(known, session, is_same_device), "quiet"))
    changed = [edit for edit in edits if lookup(session.tree, edit.path) != edit.value]
    return [*changed, *current_cmc(apply(session, changed)[0])] if changed else []


def _device_settings(known: Session, session: Session) -> Iterator[Put]:
    """How the bench is run today, such as the method and the decision rule, is not the device's."""
    setup = setup_of(known)
    for setting in session.calibration.procedure.settings:
        if setting.of_device or setting.of_model:
            yield Put(("setup", setting.key), setup.get(setting.key), "quiet")


def _tables(known: Session, session: Session, is_same_device: bool) -> list[Tree]:
    def identity(table: Tree) -> tuple[object, object]:
        return table.get("kind"), table.get("name")

    present = {identity(table): table for table in session.tree.get("tables", [])}
    serials = {identity(table): table.get("serial") for table in known.tree.get("tables", [])}
    tables = []
    for table in empty_tables(known):
        own = present.get(identity(table), {})
        merged = {key: table[key] for key in _OF_DEVICE if key in table}
        merged |= {key: own[key] for key in _OF_JOB if key in own}
        if "units" in merged:  # Today's method may need columns that were not used then.
            merged["units"] = own.get("units", {}) | merged["units"]
        if is_same_device and serials[identity(table)]:
            merged["serial"] = serials[identity(table)]
        tables.append(merged)
    return tables
