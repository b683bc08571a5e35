"""The checks and waits that have no answer yet, and the edits that answer them all as fine."""

from typing import NamedTuple

from calc.model.procedure import Step
from calc.model.results import Result
from sessions.acquisition import waits
from sessions.acquisition.checks import ANSWERS
from sessions.acquisition.guide import task_at
from sessions.editing.edits import Put
from sessions.session import Session


class Remaining(NamedTuple):
    """A measured value is never among them, and neither is a correction that must be set in the device."""

    checks: list[str]
    waits: list[Step]

    def __bool__(self) -> bool:
        return bool(self.checks or self.waits)


def remaining(session: Session, result: Result) -> Remaining:
    described = {check.key for check in session.calibration.procedure.checks}
    checks = [check.key for check in result.checks if check.outcome == "not_done" and check.key in described]
    return Remaining(checks, waits.unanswered_waits(session))


def all_fine(session: Session, unanswered: Remaining) -> list[Put]:
    edits = [Put(("checks", key), ANSWERS["passed"]) for key in unanswered.checks]
    for step in session.calibration.procedure.steps:
        task = task_at(session, step, 0, 0) if step.check in unanswered.checks else None
        if task and task.status and not step.observation:  # The guide would still ask about a begun step.
            edits.append(task.mark("done"))
    for step in unanswered.waits:
        edits += waits.record_answer(session, step, "kept")
    return edits
