"""The actions on a guided step: start its wait, measure, answer or skip. Also the derived densities."""

from functools import partial

from calc.model.procedure import Step
from calc.quantities.quantity import Quantity
from calc.quantities.units import convert
from sessions.acquisition import checks, derived, guide, waits
from sessions.acquisition.connections import list_connections
from sessions.acquisition.guide import Task
from sessions.acquisition.snapshot import Moment
from sessions.editing import resolution
from sessions.file import values
from sessions.words import capitalise, say
from tui.dialogs.boxes import Answers, FormDialog, Option, Picker
from tui.session.actions.capture import end_fill
from tui.session.actions.connections import must_ask
from tui.session.live_bench import Pending
from tui.session.panes.guide import offered_resolution, task_sentence
from tui.session.state import OpenSession
from tui.text import PLAIN, VERDICT_STYLES, WARN
from tui.widgets.fields import Field


def do_step(state: OpenSession) -> None:
    task = state.task
    if offered_resolution(state):
        state.edit(resolution.confirm(state.session))
        state.show_message(say("step.resolution_stated"))
    elif task is None:
        if state.result.complete or not must_ask(state, state.live.feeds_to_ask_about):
            _go_to_what_is_missing(state)
    elif must_ask(state, {task.step.feed} - state.live.declined, partial(do_step, state)):
        return
    elif task.step.seconds and not task.is_started:
        _start_wait(state, task)
    elif state.seconds_left(task):
        state.show_message(say("step.running"))
    elif task.step.observation:
        _ask_value(state, task)
    else:
        _finish(state, task)


def _go_to_what_is_missing(state: OpenSession) -> None:
    if guide.has_all_readings(state.result):
        if unanswered := waits.unanswered_waits(state.session):
            _ask_about_wait(state, unanswered[0])
        elif missing := guide.first_missing(state.session, state.result, state.default_laboratory):
            state.go_to(missing[1])
    elif state.cursor.column == state.density_column and state.page == "readings":
        derive_water_density(state)
    else:
        state.page = "readings"
        state.go_to_first_empty()


def _ask_about_wait(state: OpenSession, step: Step) -> None:
    def store(answer: str) -> None:
        state.edit(waits.record_answer(state.session, step, answer))

    options = [Option(say(f"step.wait_{answer}"), partial(store, answer)) for answer in waits.WAIT_ANSWERS]
    state.host.open_dialog(
        Picker(capitalise(state.say_own(f"wait.{step.key}")), options, say("step.wait_question"))
    )


def skip_step(state: OpenSession) -> None:
    if state.fill:
        end_fill(state)
    elif task := state.task:
        state.live.pending = None
        state.edit(checks.skip(task, state.session))
        if any(check.is_omitted and check.key == task.step.observation for check in state.result.checks):
            state.show_message(say("step.required"), WARN)
    elif offered_resolution(state):
        state.edit([resolution.DECLINE])
        state.show_message(say("step.resolution_declined"))
    else:
        state.live.declined.update(state.live.unconfirmed)


def choose_step(state: OpenSession) -> None:
    def repeat(task: Task) -> None:
        state.edit([task.mark("again")])
        state.page = "readings"

    tasks = guide.tasks(state.session, state.cursor)
    options = [Option(task_sentence(state, task), partial(repeat, task)) for task in tasks]
    state.host.open_dialog(Picker(say("action.steps"), options, width=78))


def _start_wait(state: OpenSession, task: Task) -> None:
    now, snapshot = Moment.now(), state.live.refresh()
    state.edit(checks.start_wait(task, state.session, snapshot, now), undoable=False)
    watch = checks.PressureWatch(task._replace(status=now.wall), state.wait_clock, Moment.now())

    def attempt() -> bool:
        if change := watch.look(checks.manometer(task, state.live.refresh()), Moment.now()):
            state.edit(list_connections(state.session, state.live.snapshot, [task.step.feed]), undoable=False)
            _record_value(state, task, change)
        return change is not None

    if task.step.observation and checks.manometer(task, snapshot):
        state.live.wait_for(Pending(say("step.measuring"), attempt))


def _record_value(state: OpenSession, task: Task, value: Quantity) -> None:
    state.edit(checks.record_value(task, value))
    result = next(check for check in state.result.checks if check.key == task.step.observation)
    message = say(
        "step.measured" if result.limit else "step.measured_alone",
        name=state.say_own(f"check.{result.key}"),
        value=value,
        limit=f"> {result.limit}" if result.too_low else result.limit,
        outcome=say(f"verdict.{result.outcome}"),
    )
    state.show_message(message, VERDICT_STYLES.get(result.outcome, PLAIN))


def _ask_value(state: OpenSession, task: Task) -> None:
    from tui.dialogs.setup_fields import observation_field  # not for the first frame

    calibration, key = state.session.calibration, task.step.observation
    observation = next(each for each in calibration.procedure.observations if each.key == key)
    limit = calibration.limit_of(observation)
    offered = None if task.step.seconds else checks.gauge_pressure(task, state.session, state.live.refresh())
    if offered and limit:
        offered = Quantity(convert(offered.value, offered.unit, limit.unit), limit.unit)

    def store(answers: Answers) -> None:
        if answers[key]:
            _record_value(state, task, values.quantity(answers[key], observation.kind))
        else:
            _finish(state, task)

    field = observation_field(calibration, observation, str(offered or ""))
    state.host.open_dialog(FormDialog(field.label, [field], store, task_sentence(state, task)))


def _finish(state: OpenSession, task: Task) -> None:
    """Mark the task as done. If it has a check, ask for the outcome first."""
    if not task.step.check:
        state.edit([task.mark("done")])
        return
    check = next(each for each in state.session.calibration.procedure.checks if each.key == task.step.check)
    options = [
        Option(say(f"verdict.{outcome}"), partial(state.edit, checks.record_answer(task, outcome)))
        for outcome in checks.ANSWERS
        if outcome != "skipped" or check.skippable
    ]
    state.host.open_dialog(Picker(state.say_own(f"check.{check.key}"), options, task_sentence(state, task)))


def derive_water_density(state: OpenSession) -> None:
    cell = state.cursor._replace(column=state.density_column)
    offered = str(derived.water_temperature(state.session, cell, state.live.snapshot) or "")

    def derive(answers: Answers) -> None:
        temperature = values.quantity(answers["water"], "temperature")
        state.edit(derived.water_density_edits(state.session, cell, temperature))
        state.cursor = cell
        state.advance()

    field = Field("water", say("column.temperature"), offered, unit="°C")
    state.host.open_dialog(FormDialog(say("action.water_density"), [field], derive, say("live.water_intro")))


def derive_air_density(state: OpenSession) -> None:
    state.edit(edits := derived.air_density_edits(state.session))
    density, u = (values.quantity(edit.value, "density") for edit in edits)
    state.show_message(say("live.air_derived", density=density, u=u))
