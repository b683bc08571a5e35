"""The actions on instruments: capture, zero and tare."""

import time
from decimal import Decimal
from functools import partial

from calc.description import Column
from calc.problem import Problem
from sessions import grid
from sessions.edits import Edit, Insert
from sessions.grid import Cell
from sessions.keys import Tree
from sessions.words import explain, say
from tui.captured import reading_for, standards_used
from tui.screens.dialogs import Option, Picker
from tui.screens.session import SessionScreen
from tui.station import feed_of
from tui.text import WARN


def connected(work: SessionScreen, cell: Cell) -> dict[str, Column]:
    """By feed, the columns that a capture at this cell fills: its run's, or on a dial its direction's."""
    table = work.session.calibration.tables[cell.table]
    columns = table.columns
    if passes := table.form.passes:
        direction = next((keys for keys in passes if cell.column in keys), passes[0])
        columns = tuple(column for column in table.form.columns if column.key in direction)
    feeds = {
        feed_of(column, table): column for column in columns if column.kind != "mass"
    }  # that is a difference
    return {feed: column for feed, column in feeds.items() if feed in work.station.readings}


def capture(work: SessionScreen) -> None:
    from tui import filling

    cell = work.cursor
    if work.session.text(*cell.run_path, "void"):
        raise Problem("live.void")
    if filling.is_fill(work):
        filling.start_or_stop(work)
        return
    feeds = connected(work, cell)
    if not feeds:
        raise Problem("live.nothing_connected")
    empty = {
        f: c for f, c in feeds.items() if grid.reading_at(work.session, cell._replace(column=c.key)) is None
    }
    if empty:
        _when_ready(work, cell, empty)
    else:
        confirm_again(work, partial(_when_ready, work, cell, feeds))


def confirm_again(work: SessionScreen, again: "partial[None]") -> None:
    options = [Option(say("live.keep"), lambda: None), Option(say("live.replace"), again)]
    work.app.push_screen(Picker(say("action.capture"), options, say("live.filled")))


def _when_ready(work: SessionScreen, cell: Cell, feeds: dict[str, Column]) -> None:
    station, table = work.station, work.session.calibration.tables[cell.table]
    pressed = time.monotonic()

    def attempt() -> bool:
        if work.session.calibration.tables[cell.table : cell.table + 1] != (table,):
            raise Problem("live.table_changed")
        readings = station.fresh()
        # "Steady" said before the key was pressed may be of the valve's last position.
        unsettled = (
            x.state == "moving" or x.monotonic < pressed for x in map(readings.__getitem__, feeds) if x.usable
        )
        if station.steady_only and any(unsettled):
            return False
        store(work, cell, feeds)
        return True

    station.wait(say("live.waiting_steady"), attempt)


def store(
    work: SessionScreen,
    cell: Cell,
    feeds: dict[str, Column],
    ready: dict[Cell, tuple[Decimal, Tree]] | None = None,
    first: list[Edit] | None = None,
) -> None:
    """Fill the run from the station's snapshot, with what is `ready`, as one step. Stale values stay out."""
    station, table = work.station, work.session.calibration.tables[cell.table]
    station.at_bench = True
    station.log_room()
    taken, edits, left_out = dict(ready or {}), list(first or ()), []
    for feed, column in sorted(
        feeds.items(), key=lambda pair: pair[1].kind == "flow"
    ):  # a flow may need the rest
        live, target = station.readings[feed], cell._replace(column=column.key)
        unit = grid.unit_of(table, column.key)
        try:
            if not live.usable:
                raise Problem("live.not_usable", instrument=live.instrument)
            taken[target] = reading_for(
                work, target, live, unit, {c: value for c, (value, _) in taken.items()}
            )
        except Problem as problem:
            left_out.append(problem)
    if not taken and left_out:
        raise left_out[0]
    sources = {target: source for target, (_, source) in taken.items()}
    edits += standards_used(work, sources)
    edits += grid.set_cells(work.session, {target: value for target, (value, _) in taken.items()}, sources)
    before = work.result
    work.edit(_in_turn(edits))
    _move_on(work, cell)
    if left_out:
        work.tell(explain(left_out[0]), WARN)
    elif any(source.get("moving") for source in sources.values()):
        work.tell(say("live.was_moving"), WARN)
    work.announce(before)


def _in_turn(edits: list[Edit]) -> list[Edit]:
    """Standards that were each to go last go in one after another, so that none moves those before."""
    added = [edit for edit in edits if isinstance(edit, Insert) and edit.path[0] == "standards"]
    ends = {id(edit): ("standards", int(edit.path[1]) + i) for i, edit in enumerate(added)}
    return [edit._replace(path=ends.get(id(edit), edit.path)) for edit in edits]


def _move_on(work: SessionScreen, cell: Cell) -> None:
    """To what the run still lacks, else onward."""
    table = work.session.calibration.tables[cell.table]
    keys = next((keys for keys in table.form.passes if cell.column in keys), None)
    cells = [cell._replace(column=c.key) for c in table.columns if keys is None or c.key in keys]
    lacking = next((each for each in cells if grid.is_open(work.session, each)), None)
    work.cursor = lacking or cells[-1]
    if lacking:
        work.leave_note()
    else:
        work.advance()


def toggle_waiting(work: SessionScreen) -> None:
    work.station.steady_only = not work.station.steady_only
    work.tell(say("live.steady_on" if work.station.steady_only else "live.steady_off"))


def command(work: SessionScreen, name: str) -> None:
    """Zero or tare, and only ever at the user's word."""
    from instruments.drivers import DRIVERS

    station = work.station

    def send(target: str, instrument: str) -> None:
        if station.fill:
            raise Problem("live.filling")
        if station.poller:
            answer = station.poller.command(target, name)
            work.in_background(
                answer.result, lambda _: work.tell(say("live.commanded", instrument=instrument))
            )

    able = [i for i in station.bench.instruments if name in DRIVERS[i.driver].commands]
    targets = {i.name: feed.target for i in able for feed in i.feeds if feed.target in station.readings}
    if not targets:
        raise Problem("live.cannot")
    options = [
        Option(instrument, partial(send, target, instrument)) for instrument, target in targets.items()
    ]
    work.app.push_screen(Picker(say(f"action.{name}"), options))
