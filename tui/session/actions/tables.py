"""The actions that change a table."""

from functools import partial

from calc.model.calibration import Table
from calc.model.procedure import TableSlot
from calc.problem import Place, Problem
from calc.quantities import units
from calc.quantities.numerals import parse_number
from sessions.editing import as_left, grid
from sessions.editing.edits import Edit, Insert, Put
from sessions.editing.grid import GridCell
from sessions.text.names import table_title
from sessions.words import say
from tui.dialogs.boxes import Answers, FormDialog, Option, Picker
from tui.session.grid.corrections import announce_correction
from tui.session.state import OpenSession
from tui.widgets.fields import Field


def copy_above(state: OpenSession) -> None:
    """Copy from the nearest run above that is not void."""
    session, cell = state.session, state.cursor
    while (above := grid.neighbour(session, cell, down=False)) != cell and above.table == cell.table:
        cell = above
        if grid.reading_at(session, cell) is not None and not session.text(*cell.run_path, "void"):
            return _copy_from(state, cell)
    raise Problem("edit.nothing_above")


def untapped_cell(state: OpenSession) -> GridCell | None:
    """On a dial's cell for the reading after a tap: the cell for the reading before it."""
    taps = state.shape.taps() if state.shape else {}
    key = next((before for before, after in taps.items() if after == state.cursor.column), None)
    return state.cursor._replace(column=key) if key else None


def repeat_untapped(state: OpenSession) -> None:
    """The tap did not move the pointer."""
    cell = untapped_cell(state)
    if cell is None or grid.reading_at(state.session, cell) is None:
        raise Problem("edit.nothing_untapped")
    _copy_from(state, cell)


def _copy_from(state: OpenSession, cell: GridCell) -> None:
    session, before = state.session, state.result
    state.edit(grid.copy_cell(session, cell, state.cursor))
    announce_correction(state, session, state.cursor, None)
    state.advance()
    state.announce_new_slip(before)


def clear_cell(state: OpenSession) -> None:
    if state.cursor.column == "nominal":
        raise Problem("edit.nominal_stays")
    state.edit(grid.set_cells(state.session, {state.cursor: None}))


def void_run(state: OpenSession) -> None:
    """Void the run, or restore it if it is void."""
    cursor = state.cursor
    if state.session.text(*cursor.run_path, "void"):
        state.edit(grid.void_run(state.session, cursor, None))
        state.show_message(say("edit.restored"))
        return

    def void(answers: Answers) -> None:
        if not answers["reason"]:
            raise Problem("edit.no_reason")
        state.edit(grid.void_run(state.session, cursor, answers["reason"]))
        here = (cell for cell in grid.entry_order(state.session, cursor.table) if cell.point == cursor.point)
        state.cursor = grid.first_empty(state.session, here) or grid.first_empty(state.session) or cursor

    title = say("edit.void", point=cursor.point + 1, run=cursor.run + 1)
    fields = [Field("reason", say("edit.reason"))]
    state.host.open_dialog(FormDialog(title, fields, void, say("edit.void_intro"), width=64))


def undo(state: OpenSession) -> None:
    edits = state.editor.undo()
    _show_change(state, edits, say("edit.undone" if edits else "edit.nothing_to_undo"))


def redo(state: OpenSession) -> None:
    edits = state.editor.redo()
    _show_change(state, edits, say("edit.redone" if edits else "edit.nothing_to_redo"))


def _show_change(state: OpenSession, edits: list[Edit], message: str) -> None:
    """Move the cursor to the first cell that changed, so that the user sees it."""
    if cells := [edit.path for edit in edits if len(edit.path) == 7 and edit.path[0] == "tables"]:
        _, table, _, point, _, run, column = min(cells, key=lambda path: path[:6])
        state.cursor = GridCell(int(table), int(point), int(run), str(column))
        message = say("app.place", place=say("app.at_cell", point=int(point) + 1, run=int(run) + 1)) + message
    state.show_message(message)


def add_run(state: OpenSession) -> None:
    cell = state.cursor
    state.edit(grid.add_run(state.session, cell))
    runs = state.session.calibration.tables[cell.table].points[cell.point].runs
    state.cursor = cell._replace(run=len(runs) - 1, column="")


def remove_run(state: OpenSession) -> None:
    state.edit(grid.remove_run(state.session, state.cursor))
    state.show_message(say("app.removed"))


def remove_point(state: OpenSession) -> None:
    state.remove(state.cursor.point_path)


def remove_table(state: OpenSession) -> None:
    state.edit(as_left.remove_table(state.session.calibration, state.cursor.table))
    state.show_message(say("app.removed"))


def add_point(state: OpenSession) -> None:
    index = state.cursor.table
    table = state.session.calibration.tables[index]

    def add(answers: Answers) -> None:
        edits = grid.add_point(state.session, index, parse_number(answers["nominal"]))
        state.edit(edits)
        state.cursor, state.page = GridCell(index, int(edits[-1].path[-1]), 0, ""), "readings"

    label = f"{say(table.form.nominal.label)} ({table.units['nominal'].label})"
    state.host.open_dialog(FormDialog(say("action.add_point"), [Field("nominal", label)], add, width=56))


def add_table(state: OpenSession) -> None:
    from sessions.editing.new import new_table  # not for the first frame
    from tui.dialogs.setup_fields import table_choice, table_fields

    calibration = state.session.calibration
    present = {(table.form.kind, table.name) for table in calibration.tables}
    slots = [slot for slot in calibration.procedure.slots if (slot.form.kind, slot.name) not in present]

    def add(slot: TableSlot, answers: Answers) -> None:
        index = min(calibration.procedure.slots.index(slot), len(calibration.tables))
        table = new_table(table_choice(slot, answers), calibration.procedure, calibration.setup)
        state.edit([Insert(("tables", index), table)])
        state.cursor = GridCell(index, 0, 0, "")

    def ask(slot: TableSlot) -> None:
        state.host.open_dialog(FormDialog(table_title(slot), table_fields(slot), partial(add, slot)))

    options = [Option(table_title(slot), partial(ask, slot)) for slot in slots]
    state.host.open_dialog(Picker(say("action.add_table"), options))


def go_to_repeat_series(state: OpenSession) -> None:
    state.go_to(Place(state.cursor.table + 1, key="repeat.at"))


def change_unit(state: OpenSession) -> None:
    from sessions.editing.units import unit_change  # not for the first frame

    index = state.cursor.table
    table = state.session.calibration.tables[index]
    columns = (table.form.nominal, *table.columns, *table.form.result_units)
    labels = {column.key: say(column.label) for column in columns}

    def fields(answers: Answers) -> list[Field]:
        key = answers.get("column", state.cursor.column)
        unit = table.units[key]
        names = {name: units.unit_label(name) for name in (unit.name, *units.common_unit_names(unit.kind))}
        asked = [
            Field("column", say("edit.column"), key, labels),
            Field(f"unit.{key}", say("edit.unit"), unit.name, names),
        ]
        if key == "nominal" or _has_readings(table, key):
            ways = {way: say(f"edit.{way}") for way in ("convert", "relabel")}
            asked.append(Field("way", say("edit.readings"), "convert", ways))
        return asked

    def change(answers: Answers) -> None:
        key = answers["column"]
        new = units.unit(answers[f"unit.{key}"])
        state.edit(unit_change(state.session, index, key, new, answers.get("way") == "convert"))

    form = FormDialog(say("action.unit"), fields, change)
    form.fields.index = 1
    state.host.open_dialog(form)


def choose_columns(state: OpenSession) -> None:
    """Show or hide the optional columns. A column is in use while the table gives it a unit."""
    index, setup = state.cursor.table, state.session.calibration.setup
    table = state.session.calibration.tables[index]
    fixed = {column.key for column in table.form.columns_in_use(setup, ()) if not column.replaced_by}
    possible = table.form.columns_in_use(setup, [column.key for column in table.form.columns])
    optional = {column.key: say(column.label) for column in possible if column.key not in fixed}
    if not optional:
        raise Problem("edit.no_columns")

    def store(answers: Answers) -> None:
        wanted = {key for key, answer in answers.items() if answer}
        used = {column.key for column in table.form.columns_in_use(setup, wanted)}
        for key in optional:
            if key not in used and _has_readings(table, key):
                raise Problem("edit.column_filled").at(key=key)
        names = {key: grid.unit_of(table, key).name if key in used else None for key in optional}
        state.edit(Put(("tables", index, "units", key), name) for key, name in names.items())

    choices = {"": say("edit.hidden"), "shown": say("edit.shown")}
    shown = {column.key: "shown" for column in table.columns}
    fields = [Field(key, label, shown.get(key, ""), choices) for key, label in optional.items()]
    state.host.open_dialog(FormDialog(say("action.columns"), fields, store))


def _has_readings(table: Table, key: str) -> bool:
    """Void runs count, because their readings stay on the record."""
    return any(key in run.cells for point in table.points for run in point.runs)
