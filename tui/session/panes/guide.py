"""The guide's line: the next thing to do. F5 does it, F9 skips it, and typing a reading passes over it."""

from math import ceil

from calc.model.form import GROWING_KINDS
from sessions.acquisition.capture import connected_columns
from sessions.acquisition.fill import BALANCE
from sessions.acquisition.guide import Task, first_missing, has_all_readings
from sessions.acquisition.snapshot import Moment
from sessions.acquisition.waits import unanswered_waits
from sessions.editing import grid, resolution
from sessions.words import explain, say
from tui import text
from tui.session.state import OpenSession
from tui.text import BOLD, DIM, GOOD, PLAIN, WARN, Hints, Line


def task_sentence(state: OpenSession, task: Task) -> str:
    figures = task.step.quantities(state.session.calibration.setup)
    blanks = {name: figure or say(f"step.unknown.{name}") for name, figure in figures.items()}
    return state.say_own(f"step.{task.step.key}", nominal=state.nominal_text, **blanks)


def guide_line(state: OpenSession, width: int, offer_readings: bool) -> Line:
    line, hints = _advice(state, offer_readings)
    return text.left_and_right(line, text.key_hints(hints, width), width) if hints else line


def _advice(state: OpenSession, offer_readings: bool) -> tuple[Line, Hints]:
    now, task = Moment.now(), state.task
    seconds_left = state.seconds_left(task)
    if state.live.pending and not seconds_left:
        on_escape = say("step.run_on" if state.live.stopped_fill else "app.cancel")
        return [(state.live.pending.message, WARN)], [("Esc", on_escape)]
    if fill := state.fill:
        return _fill_advice(fill.seconds(now), state.least_fill_seconds)
    if task:
        return _task_advice(state, task, seconds_left)
    if _asks_about_feeds(state):
        names = state.live.instrument_names(state.live.feeds_to_ask_about)
        hints = [("F5", say("connection.compare")), ("F9", say("step.skip"))]
        return [(say("connection.guide", instruments=names), PLAIN)], hints
    if _needs_readings(state):
        return _reading_advice(state) if offer_readings else ([], [])
    return _closing_advice(state)


def _asks_about_feeds(state: OpenSession) -> bool:
    return bool(state.live.feeds_to_ask_about) and not state.result.complete


def _needs_readings(state: OpenSession) -> bool:
    """The demo also leads through the runs that the grid offers but the specification does not require."""
    is_on_offered_run = state.host.demo and state.point and state.cursor == grid.first_empty(state.session)
    return bool(is_on_offered_run) or not has_all_readings(state.result)


def offered_resolution(state: OpenSession) -> list[str]:
    """The steps that the guide's line offers now. One key confirms them, so they must be on the screen."""
    is_busy = (
        state.live.pending or state.fill or state.task or _asks_about_feeds(state) or _needs_readings(state)
    )
    return [] if is_busy else resolution.steps_text(resolution.unconfirmed(state.session))


def _fill_advice(seconds: float, least: float) -> tuple[Line, Hints]:
    word, style = ("step.fill_enough", GOOD) if seconds >= least else ("step.fill_short", WARN)
    line = [(say("step.filling", seconds=int(seconds)), style), (" " + say(word, least=f"{least:g}"), PLAIN)]
    return line, [(say("app.space"), say("step.stop")), ("F9", say("app.cancel"))]


def _task_advice(state: OpenSession, task: Task, seconds_left: float) -> tuple[Line, Hints]:
    step, sentence, skip = task.step, (task_sentence(state, task), PLAIN), ("F9", say("step.skip"))
    if seconds_left:
        minutes, seconds = divmod(ceil(seconds_left), 60)
        countdown = f"{minutes}:{seconds:02} " + (say("step.sped_up") if state.host.demo else "")
        return [(countdown, WARN), sentence], [skip]
    if step.seconds and not task.is_started:
        return [sentence], [("F5", say("step.start")), skip]
    return [sentence], [("F5", say("step.answer" if step.check or step.observation else "step.done")), skip]


def _reading_advice(state: OpenSession) -> tuple[Line, Hints]:
    table, point, cursor, nominal = state.table, state.point, state.cursor, state.nominal_text
    if not (table and point):
        return [], []
    columns = connected_columns(table.table, cursor, state.live.values)
    if fault := _instrument_fault(state, list(columns)):
        return fault, []
    filled = point.point.runs[cursor.run].cells if cursor.run < len(point.point.runs) else {}
    grown = [each for each in table.table.columns if each.kind in GROWING_KINDS and each.key in filled]
    if state.least_fill_seconds and not grown:
        return [(say("step.fill", nominal=nominal), PLAIN)], [(say("app.space"), say("step.start"))]
    if any(column.key not in filled for column in columns.values()):
        capture = (say("app.space"), say("action.capture.short"))
        return [(say("step.capture", nominal=nominal), PLAIN)], [capture]
    demo = state.host.demo
    if demo and grid.is_unfilled(state.session, cursor) and (shown := demo.device_display()):
        return [(say("step.demo_shows"), PLAIN), (shown, BOLD)], []
    if cursor.column == state.density_column:
        return [(say("step.density"), PLAIN)], [("F5", say("step.derive"))]
    return [(say("step.type", nominal=nominal), DIM)], []


def _instrument_fault(state: OpenSession, feeds: list[str]) -> Line:
    snapshot = state.live.snapshot
    feeds = [*feeds, BALANCE] if state.table and state.table.table.weighed_column else feeds
    feed = next((feed for feed in feeds if feed in snapshot.faults), None)
    return [(f"{snapshot.instruments[feed]}: {explain(snapshot.faults[feed])}", WARN)] if feed else []


def _closing_advice(state: OpenSession) -> tuple[Line, Hints]:
    if steps := offered_resolution(state):
        question = say("step.resolution" if len(steps) == 1 else "step.resolutions", steps=steps)
        return [(question, PLAIN)], [("F5", say("step.yes")), ("F9", say("step.no"))]
    if unanswered := unanswered_waits(state.session):
        question = say("step.wait_untimed", wait=state.say_own(f"wait.{unanswered[0].key}"))
        return [(question, PLAIN)], [("F5", say("step.answer"))]
    if missing := first_missing(state.session, state.result, state.default_laboratory):
        return [(say("step.lacks", what=missing[0]), PLAIN)], [("F5", say("step.go"))]
    kinds = [finding.kind for finding in state.result.findings]
    if "slip" in kinds or "departure" in kinds:
        warning = say("step.doubtful") if "slip" in kinds else say("step.departs", n=kinds.count("departure"))
        return [(warning, WARN)], [("F8", say("action.findings"))]
    return [(say("step.complete"), BOLD)], []
