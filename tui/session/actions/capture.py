"""The actions on instruments: capture, a pump's fill, zero and tare."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial
from typing import Literal

from calc.model.calibration import Table
from calc.model.form import Column
from calc.problem import Problem
from calc.shapes import shape_of
from sessions.acquisition.capture import RunCapture, connected_columns, is_ready
from sessions.acquisition.derived import CLOCK_MPE
from sessions.acquisition.fill import BALANCE, END_FILL, Fill, FillTimer, lists_stopwatch, start_fill
from sessions.acquisition.snapshot import Moment
from sessions.editing import grid
from sessions.editing.grid import GridCell
from sessions.words import explain, say
from tui.dialogs.boxes import Option, Picker
from tui.session.actions.connections import must_ask, note_unconfirmed
from tui.session.live_bench import Pending
from tui.session.state import OpenSession
from tui.text import WARN


def capture(state: OpenSession) -> None:
    cell, table = state.cursor, state.session.calibration.tables[state.cursor.table]
    if state.session.text(*cell.run_path, "void"):
        raise Problem("live.void")
    if table.timed_column:
        _start_or_stop_fill(state, table)
        return
    columns = connected_columns(table, cell, state.live.values)
    if not columns:
        raise state.live.bench_problem or state.live.unassigned or Problem("live.nothing_connected")
    if empty := {feed: column for feed, column in columns.items() if _reading(state, cell, column) is None}:
        _capture_when_ready(state, cell, empty)
    else:
        _confirm_replacing(state, partial(_capture_when_ready, state, cell, columns, replacing=True))


def _reading(state: OpenSession, cell: GridCell, column: Column | None) -> Decimal | None:
    return grid.reading_at(state.session, cell._replace(column=column.key)) if column else None


def _fill_readings(state: OpenSession, cell: GridCell) -> list[Decimal | None]:
    table = state.session.calibration.tables[cell.table]
    return [_reading(state, cell, column) for column in (table.weighed_column, table.timed_column)]


def _confirm_replacing(state: OpenSession, replace: Callable[[], None]) -> None:
    options = [Option(say("live.keep")), Option(say("live.replace"), replace)]
    state.host.open_dialog(Picker(say("action.capture"), options, say("live.filled")))


def _capture_when_ready(
    state: OpenSession, cell: GridCell, columns: dict[str, Column], replacing: bool = False
) -> None:
    live, pressed, table = state.live, Moment.now(), state.session.calibration.tables[cell.table]

    def attempt() -> bool:
        if state.session.calibration.tables[cell.table : cell.table + 1] != (table,):
            raise Problem("live.table_changed")
        live.refresh()
        if must_ask(state, columns, live.retry):
            return False
        # To replace only some of a run's readings would mix two moments, so then every feed is required.
        feeds = [feed for feed in columns if replacing or feed in live.snapshot.measurements]
        measurements = {feed: live.snapshot.require(feed) for feed in feeds}
        steady_since = pressed.monotonic if live.steady_only else None
        for feed, measurement in measurements.items():
            if not is_ready(measurement, live.last_captured.get(feed, 0), steady_since):
                return False
        _store(state, run := _begin_run(state, cell), columns)
        note_unconfirmed(state, run.received)
        return True

    message = say("live.waiting_steady" if live.steady_only else "live.waiting_new")
    live.wait_for(Pending(message, attempt))


def _begin_run(state: OpenSession, cell: GridCell) -> RunCapture:
    """The room is logged first, because a reading may need its pressure."""
    state.live.has_captured = True
    state.log_room()
    return RunCapture(state.session, cell, state.live.snapshot)


def _store(state: OpenSession, run: RunCapture, columns: dict[str, Column]) -> None:
    before = state.result
    run.take(columns)
    state.edit(run.edits())
    state.live.last_captured |= run.received
    _move_on(state, run.cell)
    if run.left_out:
        state.show_message(explain(run.left_out[0]), WARN)
    elif any(source.get("moving") for source in run.sources.values()):
        state.show_message(say("live.was_moving"), WARN)
    state.announce_new_slip(before)


def _move_on(state: OpenSession, cell: GridCell) -> None:
    """Move to the run's first empty cell, or else past the run."""
    table = state.session.calibration.tables[cell.table]
    together = [column.key for column in shape_of(table.form).columns_read_together(table, cell.column)]
    cells = [cell._replace(column=column.key) for column in table.columns if column.key in together]
    empty = next((each for each in cells if grid.is_unfilled(state.session, each)), None)
    state.cursor = empty or cells[-1]
    if empty:
        state.remember_position()
    else:
        state.advance()


def _start_or_stop_fill(state: OpenSession, table: Table) -> None:
    start = partial(_start_fill, state, table)
    stopped = state.live.stopped_fill
    if stopped and not stopped.overrun(state.live.refresh()):  # The key may have been pressed twice.
        state.show_message(say("live.stopped_already"))
    elif fill := state.fill:
        _stop_fill(state, fill._replace(timer=state.live.running_timer))
    elif all(reading is None for reading in _fill_readings(state, state.cursor)):
        start()
    else:
        _confirm_replacing(state, start)


def _fill_feeds(state: OpenSession, table: Table) -> list[str]:
    feeds = list(connected_columns(table, state.cursor, state.live.values))
    return [BALANCE, *feeds] if table.weighed_column else feeds


def _start_fill(state: OpenSession, table: Table) -> None:
    pressed, demo = Moment.now(), state.host.demo
    is_weighed = BALANCE in state.live.values and table.weighed_column
    snapshot = state.live.refresh()
    if must_ask(state, _fill_feeds(state, table)):  # The key's moment is then past, so nothing is started.
        return
    balance = snapshot.require(BALANCE) if is_weighed else None
    state.edit([start_fill(state.cursor, balance, pressed)], undoable=False)
    state.live.fill_stops = []
    state.live.running_timer = FillTimer(pressed.monotonic, speed=demo.fill_speed if demo else 1.0)


def _stop_fill(state: OpenSession, fill: Fill) -> None:
    live, pressed = state.live, Moment.now()
    state.cursor = fill.cell(state.cursor.column)
    cell, fill = state.cursor, fill.stop(live.refresh(), pressed)
    readings = _fill_readings(state, cell)
    feeds = _fill_feeds(state, state.session.calibration.tables[cell.table])
    live.fill_stops.append(fill.seconds(pressed))

    def attempt() -> bool:
        if _fill_readings(state, cell) != readings:  # What was typed meanwhile must not be replaced.
            raise Problem("live.typed_meanwhile")
        snapshot = live.refresh()
        if must_ask(state, feeds, live.retry) or not fill.can_finish(snapshot, pressed):
            return False
        run, now = _begin_run(state, cell), Moment.now()
        fill.add_mass(run)
        if not _uses_stopwatch(state):
            fill.add_time(run, now)
        _store(state, run, connected_columns(run.table, cell, live.values))
        end_fill(state)
        if overrun := fill.overrun(run.snapshot):
            state.show_message(say("live.overrun", seconds=round(overrun)), WARN)
        elif fill.timer and (seconds := fill.seconds(now)) < (least := state.least_fill_seconds):
            state.show_message(say("live.too_short", seconds=int(seconds), least=f"{least:g}"), WARN)
        elif fill.timer and len(live.fill_stops) > 1:
            earlier, last = (f"{seconds:.2f}" for seconds in live.fill_stops[-2:])
            state.show_message(say("live.last_stop", earlier=earlier, last=last), WARN)
        note_unconfirmed(state, run.received)
        return True

    live.wait_for(Pending(say("live.waiting_balance"), attempt, fill))


def end_fill(state: OpenSession) -> None:
    state.edit([END_FILL], undoable=False)
    state.live.running_timer = state.live.pending = None


def _uses_stopwatch(state: OpenSession) -> bool:
    chosen = state.live.use_stopwatch
    return lists_stopwatch(state.session.calibration) if chosen is None else chosen


def toggle_stopwatch(state: OpenSession) -> None:
    chosen = state.live.use_stopwatch = not _uses_stopwatch(state)
    state.show_message(say("live.by_stopwatch" if chosen else "live.by_clock", mpe=CLOCK_MPE))


def toggle_steady_only(state: OpenSession) -> None:
    state.live.steady_only = not state.live.steady_only
    state.show_message(say("live.steady_on" if state.live.steady_only else "live.steady_off"))


def send_command(name: Literal["zero", "tare"], state: OpenSession) -> None:
    """Zero or tare an instrument. The app never does either by itself."""
    from instruments.registry import DRIVERS

    live = state.live

    def send(instrument: str, feed: str) -> None:
        state.require_no_fill()
        if live.poller:
            reply, done = live.poller.command(feed, name), say("live.commanded", instrument=instrument)
            state.host.in_background(reply.result, lambda _: state.show_message(done))

    instruments = live.bench.instruments if live.bench else ()
    able = [each for each in instruments if name in DRIVERS[each.driver].commands]
    feeds = {each.name: feed.target for each in able for feed in each.feeds if feed.target in live.values}
    if not feeds:
        raise Problem("live.cannot")
    options = [Option(instrument, partial(send, instrument, feed)) for instrument, feed in feeds.items()]
    state.host.open_dialog(Picker(say(f"action.{name}"), options))
