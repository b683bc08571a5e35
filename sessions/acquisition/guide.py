"""Which step of the procedure comes next. Waits are saved in [progress], so they survive a restart."""

import datetime
from collections.abc import Iterator
from math import inf
from typing import Literal, NamedTuple

from calc.model.calibration import Calibration
from calc.model.procedure import Step
from calc.model.results import Result
from calc.problem import Place, Word
from calc.shapes import shape_of
from sessions.acquisition.snapshot import Moment
from sessions.editing.edits import Put
from sessions.editing.grid import GridCell
from sessions.file.header import REQUIRED
from sessions.file.keys import lookup
from sessions.session import Session

# For each finding about something missing, the parameter that names it. The guide asks in this order.
_MISSING = {
    "room-unrecorded": "what",
    "check-not-done": "check",
    "standard-missing": "role",
    "missing-input": "what",
}


class Task(NamedTuple):
    """A step to be done once. A step that recurs gives a task for each table or point."""

    step: Step
    key: str  # in [progress]
    status: object  # what `mark` last saved, if anything
    table: int = 0
    point: int = 0

    @property
    def is_started(self) -> bool:
        return isinstance(self.status, datetime.datetime)

    def mark(self, status: Literal["done", "skipped", "again"] | datetime.datetime) -> Put:
        """A time starts the task's wait."""
        return Put(("progress", self.key), status)


class WaitClock:
    """Counts waits down on the monotonic clock, which cannot be set.

    The wall clock is used once for each wait, to learn how much of it had passed when the session was opened.
    """

    def __init__(self, longest: float = inf) -> None:
        self._longest = longest  # The demo speeds up a wait so that it lasts no more than this many seconds.
        self._starts: dict[datetime.datetime, float] = {}

    def note_starts(self, session: Session, now: Moment) -> list[float]:
        """Call this on opening and after each edit, so that no start is first seen after the clock is set."""
        progress = session.tree.get("progress")
        statuses = progress.values() if isinstance(progress, dict) else ()
        return [self._start_of(status, now) for status in statuses if isinstance(status, datetime.datetime)]

    def _start_of(self, started: datetime.datetime, now: Moment) -> float:
        if started not in self._starts:
            passed = now.wall - (started if started.tzinfo else started.replace(tzinfo=now.wall.tzinfo))
            self._starts[started] = now.monotonic - max(0.0, passed.total_seconds())
        return self._starts[started]

    def seconds_left(self, task: Task, now: Moment) -> float:
        """It is 0 for a task that is not started."""
        if not isinstance(task.status, datetime.datetime):
            return 0.0
        seconds, elapsed = task.step.seconds, max(0.0, now.monotonic - self._start_of(task.status, now))
        return max(0.0, seconds - elapsed * max(1.0, seconds / self._longest))


def task_at(session: Session, step: Step, t: int, p: int) -> Task | None:
    """None if the step does not apply to that table."""
    key = step.key
    if step.when in ("point", "turn"):
        tables = session.calibration.tables
        if not (tables and (table := tables[t]).points and step.kind in ("", table.form.kind)):
            return None
        part = table.name or (t if (found := session.calibration.as_found_of(t)) is None else found) + 1
        key = f"{key}_{part}" if step.when == "turn" else f"{key}_{table.points[p].nominal:f}"
        key = key.replace(".", "_") + ("_as_left" if table.phase == "as-left" else "")
    return Task(step, key, lookup(session.tree, ("progress", key)), t, p)


def tasks(session: Session, cursor: GridCell) -> Iterator[Task]:
    """Every task that can be done with the cursor here."""
    steps = session.calibration.procedure.steps
    return filter(None, (task_at(session, step, cursor.table, cursor.point) for step in steps))


def next_task(
    session: Session, result: Result, cursor: GridCell, clock: WaitClock, now: Moment
) -> Task | None:
    for task in tasks(session, cursor):
        step = task.step
        if task.is_started:
            is_next = bool(step.check or step.observation or clock.seconds_left(task, now))
        elif task.status:
            is_next = task.status == "again"
        else:
            is_next = _is_open(step, session.calibration) and is_due(task, result)
        if is_next:
            return task
    return None


def _is_open(step: Step, calibration: Calibration) -> bool:
    """Whether the step has no answer yet. A measurement is not needed if its check does not apply."""
    checks = calibration.checks
    measured = next(
        (each for each in calibration.procedure.observations if each.key == step.observation), None
    )
    if measured and (measured.key in calibration.observations or measured.key in checks):
        return False
    if measured and checks.get(measured.check) == "n/a":
        return False
    # One answer stands for every wait of a recurring step, but the guide can still time the later ones.
    return step.check not in checks and (step.when != "before" or step.key not in calibration.waits)


def is_due(task: Task, result: Result) -> bool:
    """Typing a reading passes over a step. A check or a measurement that was passed over comes back last."""
    step, tables = task.step, result.calibration.tables
    if step.when == "after":
        return has_all_readings(result)
    if step.when == "before":
        has_begun = result.calibration.has_readings
        return not has_begun or (bool(step.check or step.observation) and has_all_readings(result))
    table = tables[task.table]
    if result.calibration.as_left_of(task.table) is not None:  # The device has been adjusted since.
        return False
    if step.when == "point":
        return not any(run.cells for run in table.points[task.point].runs)
    return shape_of(table.form).is_at_turn(table)


def has_all_readings(result: Result) -> bool:
    """What an as-found table lacks can no longer be measured once the device is adjusted."""
    lacking = (each for each in result.findings if each.code in ("incomplete-run", "too-few-runs"))
    return all(result.calibration.as_left_of(each.place.table - 1) is not None for each in lacking)


def first_missing(session: Session, result: Result, default_laboratory: str) -> tuple[Word, Place] | None:
    """The first thing other than a reading that the documents still need, and where it is entered."""
    for code, parameter in _MISSING.items():
        for finding in result.findings:
            if finding.code == code:
                return Word(finding.params[parameter]), finding.place
    for observation in session.calibration.unrecorded:
        return session.calibration.procedure.word(f"check.{observation.key}"), Place(
            key=f"checks.{observation.key}"
        )
    for key in session.calibration.procedure.correction_checks:
        place = Place(key=f"checks.{key}")
        if key not in session.calibration.checks and any(
            each.place.key == place.key for each in result.findings
        ):
            return Word(f"check.{key}"), place
    for part, key in REQUIRED if default_laboratory else (*REQUIRED, ("record", "laboratory")):
        if not session.text(part, key):
            return Word(f"field.{key}"), Place(key=f"{part}.{key}")
    return None
