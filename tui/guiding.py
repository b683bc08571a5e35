"""The guide: the next action in one line. F5 does it, F9 skips it, and typing a reading passes it by."""

import datetime
import time
from functools import partial
from math import ceil
from typing import TYPE_CHECKING

from calc.calibration import Quantity
from calc.problem import Place, Problem
from calc.rounding import to_places
from calc.units import convert, unit
from sessions import grid, guide, values
from sessions.edits import Edit, Put
from sessions.guide import Task
from sessions.header import ROOM
from sessions.words import explain, say
from tui import filling, text
from tui.captured import pressure_as
from tui.text import BOLD, DIM, GOOD, PLAIN, VERDICT_STYLES, WARN, Line

if TYPE_CHECKING:
    from tui.screens.session import SessionScreen


def current_task(work: "SessionScreen") -> Task | None:
    return guide.next_task(work.session, work.cursor, _is_filled(work), work.station.longest_wait)


def _is_filled(work: "SessionScreen") -> bool:
    return not any(f.code in ("incomplete-run", "too-few-runs") for f in work.result.findings)


def _left(work: "SessionScreen", task: Task) -> float | None:
    """Seconds still to run, if the timer was started. The demo's run quickly."""
    elapsed, seconds = task.elapsed(work.session), task.step.seconds
    if elapsed is None:
        return None
    return max(0.0, seconds - elapsed * max(1.0, seconds / work.station.longest_wait))


def is_timing(work: "SessionScreen") -> bool:
    task = current_task(work)
    return bool(task and _left(work, task)) or filling.elapsed(work) is not None


def _sentence(work: "SessionScreen", task: Task) -> str:
    step, table, point = task.step, work.table, work.point
    figures = step.figures(work.session.calibration) if step.figures else {}
    known = {name: figure or say(f"step.unknown.{name}") for name, figure in figures.items()}
    nominal = f"{point.point.nominal:f} {table.table.units['nominal'].label}" if table and point else ""
    return say(f"step.{step.key}", nominal=nominal, **known)


def _clock(seconds: float) -> str:
    return "{}:{:02}".format(*divmod(ceil(seconds), 60))


def _line(sentence: str, hints: list[tuple[str, str]], width: int, lead: Line | None = None) -> Line:
    return text.spread([*(lead or []), (sentence, PLAIN)], text.key_hints(hints, width), width)


def step_line(work: "SessionScreen", width: int) -> Line:
    station, skip = work.station, ("F9", say("step.skip"))
    task = current_task(work)
    left = _left(work, task) if task else None
    if station.waiting and not left:
        return _line("", [("Esc", say("app.cancel"))], width, [(station.waiting[0], WARN)])
    if (seconds := filling.elapsed(work)) is not None:
        least = filling.least_seconds(work)
        lead = [(say("step.filling", seconds=int(seconds)), GOOD if seconds >= least else WARN), (" ", PLAIN)]
        sentence = say("step.fill_enough" if seconds >= least else "step.fill_short", least=f"{least:g}")
        return _line(sentence, [(say("app.space"), say("step.stop")), ("F9", say("app.cancel"))], width, lead)
    if task and left:
        return _line(_sentence(work, task), [skip], width, [(f"{_clock(left)} ", WARN)])
    if task:
        verb = (
            "start"
            if task.step.seconds and left is None
            else "answer"
            if task.step.check or task.step.observation
            else "done"
        )
        return _line(_sentence(work, task), [("F5", say(f"step.{verb}")), skip], width)
    if not _is_filled(work):
        return _reading_line(work, width)
    if lacking := _lacking(work):
        return _line(say(f"step.{lacking[0]}"), [("F5", say("step.go"))], width)
    if any(finding.kind == "slip" for finding in work.result.findings):
        return _line("", [("F8", say("action.findings"))], width, [(say("step.doubtful"), WARN)])
    return [(say("step.complete"), BOLD)]


def _reading_line(work: "SessionScreen", width: int) -> Line:
    from tui.capturing import connected

    if not (work.table and work.point):
        return []
    cursor, table = work.cursor, work.table.table
    feeds = connected(work, cursor)
    for feed in [*feeds, *["mass"] * (work.has_column("mass") and "mass" in work.station.readings)]:
        live = work.station.readings[feed]
        if live.problem and not live.usable:
            return [(f"{live.instrument}: {explain(live.problem)}", WARN)]
    nominal = f"{work.point.point.nominal:f} {table.units['nominal'].label}"
    runs = work.point.point.runs
    cells = runs[cursor.run].cells if cursor.run < len(runs) else {}
    if filling.is_fill(work) and not cells:
        return _line(say("step.fill", nominal=nominal), [(say("app.space"), say("step.start"))], width)
    if any(column.key not in cells for column in feeds.values()):
        return _line(
            say("step.capture", nominal=nominal), [(say("app.space"), say("action.capture.short"))], width
        )
    if work.app.demo and grid.is_open(work.session, cursor) and (shown := work.app.demo.display(work)):
        return [(say("step.demo_shows"), PLAIN), (shown, BOLD)]
    if cursor.column == "density":
        return _line(say("step.density"), [("F5", say("step.derive"))], width)
    return [(say("step.type", nominal=nominal), DIM)]


def _lacking(work: "SessionScreen") -> tuple[str, Place] | None:
    """What the documents still need, once the readings are in."""
    session, findings = work.session, work.result.findings
    wanted = [key for key in ROOM if key != "pressure" or session.calibration.procedure.room.pressure]
    places = {
        "room": [Place(key=f"environment.{key}") for key in wanted if key not in session.calibration.room],
        "checks": [f.place for f in findings if f.code == "check-not-done"],
        "standards": [f.place for f in findings if f.code == "standard-missing"],
        "inputs": [f.place for f in findings if f.code == "missing-input"],
        "header": [
            Place(key=".".join(path))
            for path in (
                ("record", "certificate"),
                ("record", "customer"),
                ("device", "serial"),
                ("record", "laboratory"),
            )
            if not session.text(*path)
        ],
    }
    return next(((word, found[0]) for word, found in places.items() if found), None)


def do_step(work: "SessionScreen") -> None:
    task = current_task(work)
    if task is None:
        _without_a_step(work)
    elif task.step.seconds and _left(work, task) is None:
        _start(work, task)
    elif _left(work, task):
        work.tell(say("step.running"))
    elif task.step.observation:
        _ask_value(work, task)
    elif task.step.check:
        _ask_outcome(work, task)
    else:
        work.edit([task.mark("done")])


def _without_a_step(work: "SessionScreen") -> None:
    if not _is_filled(work):
        if work.cursor.column == "density" and work.page_name == "readings":
            from tui.deriving import water_density

            water_density(work)
            return
        work.show_page("readings")
        work.cursor = grid.first_empty(work.session) or work.cursor
    elif lacking := _lacking(work):
        work.go_to(lacking[1])


def skip_step(work: "SessionScreen") -> None:
    if filling.elapsed(work) is not None:
        filling.abandon(work)
    elif task := current_task(work):
        work.station.waiting = None
        work.edit([task.mark("skipped")])


def choose_step(work: "SessionScreen") -> None:
    from tui.screens.dialogs import Option, Picker

    def again(task: Task) -> None:
        work.edit([task.mark("again")])
        work.show_page("readings")

    options = [
        Option(_sentence(work, task), partial(again, task)) for task in guide.tasks(work.session, work.cursor)
    ]
    work.app.push_screen(Picker(say("action.steps"), options, width=78))


def _pressure(work: "SessionScreen", task: Task, reference: str = "") -> Quantity | None:
    """At the step's manometer, if it is live."""
    live, value = work.station.fresh().get(task.step.feed), work.station.value(task.step.feed)
    if not (live and value and value.unit.kind == "pressure"):
        return None
    return value._replace(value=pressure_as(work, live, value.value, value.unit, reference or live.reference))


def _start(work: "SessionScreen", task: Task) -> None:
    step = task.step
    needed = step.figures(work.session.calibration).get("test") if step.figures else None
    # With no pressure in the system there is no drop, and a leak would pass.
    if needed and (found := _pressure(work, task, "gauge")) and found.si < 0.9 * needed.si:
        raise Problem("step.no_pressure", found=str(found), needed=str(needed))
    work.edit([task.mark(datetime.datetime.now().astimezone())], undoable=False)
    work.station.wake()
    if step.observation and _pressure(work, task):
        work.station.wait(say("step.measuring"), partial(_measure, work, task, [], [time.monotonic()]))


def _measure(work: "SessionScreen", task: Task, seen: list[float], looked: list[float]) -> bool:
    """The largest change over the step's time, watched without a break."""
    pressure, gap = _pressure(work, task), time.monotonic() - looked[-1]
    if pressure is None or gap > 2:
        raise Problem("step.interrupted")
    looked.append(time.monotonic())
    recent = work.station.readings[task.step.feed].trend[
        -2 if seen else -1 :
    ]  # it is read oftener than we look
    seen += [value * pressure.unit.scale for value in recent]
    if _left(work, task):
        return False
    _observe(work, task, Quantity(to_places(max(seen) - min(seen), 0), unit("Pa")))
    return True


def _observe(work: "SessionScreen", task: Task, value: Quantity) -> None:
    """Store a measured value, and let it answer the step's check."""
    step = task.step
    work.edit([Put(("checks", step.observation), values.quantity_text(value)), task.mark("done")])
    result = next(check for check in work.result.checks if check.key == step.observation)
    if step.check and result.limit:
        work.edit([Put(("checks", step.check), result.outcome == "passed")])
    facts = {"name": say(f"check.{result.key}"), "value": value, "outcome": say(f"verdict.{result.outcome}")}
    work.tell(
        say("step.measured", limit=result.limit or "-", **facts), VERDICT_STYLES.get(result.outcome, PLAIN)
    )


def _ask_value(work: "SessionScreen", task: Task) -> None:
    from tui.screens.dialogs import Answers, FormDialog
    from tui.widgets.fields import Field

    calibration, key = work.session.calibration, task.step.observation
    observation = next(o for o in calibration.procedure.observations if o.key == key)
    limit = observation.limit(calibration)
    offered = None if task.step.seconds else _pressure(work, task, "gauge")
    if offered and limit:
        offered = Quantity(convert(offered.value, offered.unit, limit.unit), limit.unit)

    def store(answers: Answers) -> None:
        if answers[key]:
            _observe(
                work, task, values.quantity(answers[key], observation.kind, limit.unit if limit else None)
            )
        elif task.step.check:
            _ask_outcome(work, task)
        else:
            work.edit([task.mark("done")])

    hint = say("form.in_unit", unit=limit.unit.label) if limit else say("form.with_unit")
    field = Field(key, say(f"check.{key}"), str(offered or ""), hint=hint)
    work.app.push_screen(FormDialog(say(f"check.{key}"), [field], store, _sentence(work, task)))


def _ask_outcome(work: "SessionScreen", task: Task) -> None:
    from tui.pages.checks import ANSWERS
    from tui.screens.dialogs import Option, Picker

    check = next(c for c in work.session.calibration.procedure.checks if c.key == task.step.check)

    def answer(outcome: str) -> None:
        edits: list[Edit] = [Put(("checks", check.key), ANSWERS[outcome]), task.mark("done")]
        work.edit(edits)

    outcomes = [name for name in ANSWERS if name != "skipped" or check.skippable]
    options = [Option(say(f"verdict.{name}"), partial(answer, name)) for name in outcomes]
    work.app.push_screen(Picker(say(f"check.{check.key}"), options, _sentence(work, task)))
