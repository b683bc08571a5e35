"""What stays on the screen for as long as it holds, above the prompt or in place of the guide's line."""

import datetime

from calc.problem import Problem
from sessions.words import explain, join_sentences, say
from tui.session.state import OpenSession
from tui.text import DIM, WARN, Line


def notice(state: OpenSession) -> str:
    """A checker's remark; or, until the readings begin, a known device and a date that is past."""
    session, known = state.session, state.known_device
    if state.editor.read_only:
        return ""
    if line := session.returned:
        return say("job.returned_by", by=line.get("by", ""), remark=line.get("new", ""))
    if session.calibration.has_readings:
        return ""
    sentences = [explain(known.notice), say("job.details_differ") if known.differs else ""] if known else []
    day = session.calibration.date
    if day and day < datetime.date.today() and session.text("device", "serial") and not state.editor.saved_at:
        sentences.append(say("job.other_day", date=day))
    return join_sentences(*sentences)


def read_only_line(state: OpenSession, reason: Problem) -> Line:
    if state.editor.lock.is_refused:
        return [(say("app.opened_read_only"), DIM)]
    if state.session.cancelled:
        return [(say("job.cancelled_because", reason=state.session.text("cancelled", "reason")), WARN)]
    return [(say(reason.code), DIM)]
