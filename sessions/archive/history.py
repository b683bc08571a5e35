"""The earlier calibrations of a device, and the devices and standards that are due again."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from math import isclose
from pathlib import Path
from typing import Literal, NamedTuple

from calc.evaluate import evaluate
from calc.model.calibration import Calibration
from calc.model.results import PointResult, Result, TableResult
from calc.problem import Problem
from calc.quantities.quantity import Figure
from calc.review.adjustment import is_corrected
from sessions.archive.index import IndexEntry, ListedStandard, entry_of, latest_revisions
from sessions.file.values import fold
from sessions.session import Session, load
from sessions.text.names import part_title

DAYS_AHEAD = 60  # how far `benchcal due` looks by default

# "corrected" means that a correction was set from these readings, and the device was not measured again.
PastPhase = Literal["", "as-found", "as-left", "corrected"]


class PastResult(NamedTuple):
    entry: IndexEntry
    result: Result


class PastPoint(NamedTuple):
    """One point of one calibration."""

    x: int  # its position on the time axis
    date: str
    point: PointResult
    table: TableResult
    phase: PastPhase


class Due(NamedTuple):
    day: datetime.date
    entry: IndexEntry  # the session that states the day
    standard: ListedStandard | None = None  # None means that the device itself is due.


def _model_key(entry: IndexEntry) -> str:
    return "".join(filter(str.isalnum, fold(entry.model)))


def devices(entries: Iterable[IndexEntry]) -> list[list[IndexEntry]]:
    """The sessions of each device, oldest first.

    Makers reuse serial numbers, so a device is a serial number, a procedure and a model. A session that
    names no model belongs with the others if they all name the same one.
    """
    matching = defaultdict(list)
    for entry in sorted(latest_revisions(entries), key=lambda entry: entry.date):
        matching[fold(entry.serial) or entry.file, entry.procedure, entry.simulated].append(entry)
    found = []
    for group in matching.values():
        models = dict.fromkeys(map(_model_key, group))
        if len(models.keys() - {""}) < 2:
            found.append(group)
        else:
            found += [[entry for entry in group if _model_key(entry) == model] for model in models]
    return found


def device_histories(entries: Sequence[IndexEntry], serial: str, folder: Path) -> list[list[PastResult]]:
    """The results of each device with this serial number. If there is none, `Problem` names similar ones."""
    if found := [device for device in devices(entries) if fold(device[0].serial) == fold(serial) != ""]:
        return [list(map(recompute, device)) for device in found]
    similar = sorted({entry.serial for entry in entries if fold(serial) in fold(entry.serial)} - {""})
    code = "archive.no_device_near" if similar else "archive.no_device"
    raise Problem(code, serial=serial, near=similar[:8]).at(file=str(folder))


def recompute(entry: IndexEntry) -> PastResult:
    """Recompute a session from its file. Raises `Problem`."""
    return PastResult(entry, evaluate(load(entry.file, comments=False).calibration))


def points_by_table(results: Sequence[PastResult]) -> dict[str, list[PastPoint]]:
    """The calibrations are spaced by their dates, or evenly if a date is missing or repeated."""
    days = [result.calibration.date.toordinal() for _, result in results if result.calibration.date]
    xs = days if len(set(days)) == len(results) else range(len(results))
    by_table: dict[str, list[PastPoint]] = defaultdict(list)
    for x, (entry, result) in zip(xs, results, strict=True):
        calibration = result.calibration
        for t, table in sorted(enumerate(result.tables), key=lambda each: each[1].table.phase == "as-left"):
            phase, title = _phase(calibration, t), part_title(table.table)
            definition = calibration.procedure.definition
            if (
                definition
                and by_table.get(title)
                and not by_table[title][0].table.table.is_of_same_part(table.table)
            ):
                # This version of the laboratory's procedure computes another quantity.
                title = f"{title} ({definition.version or definition.fingerprint})"
            for point in table.points:
                if "value" in point.figures:
                    by_table[title].append(PastPoint(x, entry.date, point, table, phase))
    return by_table


def _phase(calibration: Calibration, t: int) -> PastPhase:
    """A table counts as found only if the device was then adjusted."""
    if is_corrected(calibration, t):
        return "corrected"
    if calibration.as_left_of(t) is not None:
        return "as-found"
    return "as-left" if calibration.tables[t].phase == "as-left" else ""


def _set_in_device(table: TableResult) -> dict[str, float]:
    """The constants that an adjustment changes, such as the volume of a soap-film tube, where stated."""
    keys = (constant.key for constant in table.table.form.model.constants if constant.before_adjustment)
    return {key: table.values[key] for key in keys if key in table.values}


def drift(past: PastPoint, of_table: Sequence[PastPoint]) -> Figure | None:
    """The point's change from how the device was last left, unless an adjustment lies in between."""
    if past.phase == "as-left" or not past.point.complete:
        return None
    found_with, value, nominal = _set_in_device(past.table), past.point.figures["value"], _nominal_key(past)
    for last in reversed([each for each in of_table if each.x < past.x]):
        if last.phase in ("as-found", "corrected") or not _agree(_set_in_device(last.table), found_with):
            break
        if _nominal_key(last) == nominal and last.point.complete:
            change = value.si - last.point.figures["value"].si
            return Figure(change / value.unit.scale, value.unit, value.places)
    return None


def _agree(was: Mapping[str, float], now: Mapping[str, float]) -> bool:
    return all(isclose(was[key], now[key]) for key in was.keys() & now.keys())


def _nominal_key(past: PastPoint) -> str:
    """Two points are the same if their nominal values agree to 5 digits in SI, whatever their units."""
    return f"{past.point.values['nominal']:.5g}"


def group_by_nominal(points: Iterable[PastPoint]) -> Iterable[list[PastPoint]]:
    groups = defaultdict(list)
    for past in points:
        groups[_nominal_key(past)].append(past)
    return groups.values()


def same_device(entries: Iterable[IndexEntry], session: Session, path: Path) -> list[IndexEntry]:
    """The other sessions of this session's device, oldest first. Its own revisions are not among them."""
    own = entry_of(session, path)._replace(cancelled=False)
    matching = (entry for entry in latest_revisions(entries) if fold(entry.serial) == fold(own.serial) != "")
    in_other_files = (entry for entry in matching if Path(entry.file).resolve() != path.resolve())
    others = [entry for entry in in_other_files if not own.lineage or entry.lineage != own.lineage]
    device = next(device for device in devices([*others, own]) if own in device)
    return [entry for entry in device if entry != own]


def previous_session(entries: Iterable[IndexEntry], session: Session, path: Path) -> IndexEntry | None:
    """The device's latest session up to the day of this one. A finished session is preferred."""
    day = str(session.calibration.date or datetime.date.max)
    return latest_finished([entry for entry in same_device(entries, session, path) if entry.date <= day])


def latest_finished(device: list[IndexEntry]) -> IndexEntry | None:
    """Of sessions that stand oldest first. If none is finished, the latest of all."""
    finished = [entry for entry in device if entry.verdict != "incomplete"]
    return next(reversed(finished or device), None)


def falling_due(entries: Iterable[IndexEntry], until: datetime.date) -> list[Due]:
    """What is due on or before a day, soonest first. Simulated sessions are ignored."""
    real = [entry for entry in latest_revisions(entries) if not entry.simulated]
    latest = filter(None, map(latest_finished, devices(real)))
    found = [Due(datetime.date.fromisoformat(entry.next_due), entry) for entry in latest if entry.next_due]
    found += _standards_due(real)
    return sorted((due for due in found if due.day <= until), key=lambda due: due.day)


def _standards_due(entries: Iterable[IndexEntry]) -> Iterable[Due]:
    """A standard's newest certificate counts. Without a serial number, name, model and range identify it."""
    newest: dict[tuple[str, ...], Due] = {}
    by_date = sorted(entries, key=lambda entry: entry.date)
    last_listed = {standard: entry for entry in by_date for standard in entry.standards}
    for standard, entry in last_listed.items():
        if standard.valid_until:
            role, name, model, serial, span, *_ = standard
            identity = (role, *map(fold, [serial] if serial.strip() else [name, model, span]))
            due = Due(datetime.date.fromisoformat(standard.valid_until), entry, standard)
            if identity not in newest or due.day > newest[identity].day:
                newest[identity] = due
    return newest.values()
