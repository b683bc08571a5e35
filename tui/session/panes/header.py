"""The top two lines: the device, the verdict, whether it is saved, and the names of the pages."""

from calc.model.results import Result
from sessions.words import say
from tui import text
from tui.session.state import PAGES, OpenSession
from tui.text import ALARM, BAD, BOLD, DIM, FAILING, PLAIN, VERDICT_STYLES, WARN, Fragment, Line

HEADER_HEIGHT = 2


def header_lines(state: OpenSession, width: int) -> list[Line]:
    session, verdict = state.session, state.result.outcome
    device = " ".join(filter(None, (session.text("device", key) for key in ("model", "serial"))))
    left = [
        (say("app.demo") + "  " if session.simulated else "", WARN),
        (say(session.calibration.procedure.title), BOLD),
        (f"  {device or state.editor.path.name}", PLAIN),
        (f"  r{revision}" if (revision := session.text("revision", "number")) else "", WARN),
    ]
    right = [(say(f"verdict.{verdict}"), VERDICT_STYLES.get(verdict, DIM)), ("  ", PLAIN), _file_state(state)]
    if (as_found := state.result.as_found_verdict) not in (None, "none") and session.calibration.was_adjusted:
        right.insert(0, (say("adjusted.before_verdict", as_found=say(f"verdict.{as_found}")), DIM))
    title = text.left_and_right(left, right, width)
    if verdict in FAILING:
        title = [(words, ALARM if style is not ALARM else BAD) for words, style in title]
    tabs = text.tabs({name: say(f"app.page.{name}") for name in PAGES}, state.page)
    count = _count_findings(state)
    findings = [("F8 ", BOLD), (say("app.findings", n=count), WARN)] if count else []
    return [title, text.left_and_right(tabs, text.clickable(findings, "hint", "F8"), width)]


def reason_band(result: Result, width: int) -> Line | None:
    """Why the device is outside, on one line that is seen from a step away."""
    if result.outcome not in FAILING:
        return None
    from sessions.text.reasons import reasons  # not for the first frame

    first, *others = reasons(result) or [""]
    sentence = say("place.at", place=say(f"verdict.{result.outcome}"), sentence=first)
    more = [(say("reason.more", count=len(others)), ALARM)] if others else []
    return [(words, ALARM) for words, _ in text.left_and_right([(f" {sentence}", ALARM)], more, width)]


def _file_state(state: OpenSession) -> Fragment:
    editor = state.editor
    if editor.save_problem:
        return say("app.not_saved" if editor.copy_is_current else "unsaved.no_copy"), ALARM
    if state.is_altered:
        return say("app.altered"), ALARM
    if editor.session.cancelled:
        return say("job.stage.cancelled"), ALARM
    if editor.read_only:
        return say("app.signed" if editor.session.signed else "app.read_only"), WARN
    return say("app.saved", time=f"{editor.saved_at:%H:%M}") if editor.saved_at else say("app.on_disk"), DIM


def _count_findings(state: OpenSession) -> int:
    """The point under the cursor is still being filled, so too few runs there do not count."""
    here = (state.cursor.table + 1, state.cursor.point + 1)
    found = [*(each for each in state.result.findings if each.kind == "slip"), *state.result.departures]
    return sum(1 for finding in found if finding.code != "too-few-runs" or finding.place[:2] != here)
