"""The Readings page: the grid, and typing into it."""

import re
from functools import partial

from calc.model.calibration import Point, Table
from calc.problem import Problem
from calc.quantities.numerals import join_thousands, to_ascii
from sessions.acquisition.guide import has_all_readings
from sessions.editing import grid, trail
from sessions.editing.edits import Edit, apply
from sessions.editing.entry import parse_reading
from sessions.editing.grid import GridCell
from sessions.editing.paste import pasted_cells, runs_to_fit
from sessions.session import Session
from sessions.text.findings import finding_message
from sessions.words import explain, say
from tui import text
from tui.dialogs.boxes import Option, Picker
from tui.session.actions.tables import repeat_untapped, untapped_cell
from tui.session.grid.corrections import announce_correction, announce_pasted, correction_of
from tui.session.grid.drawing import ReadingsGrid, cell_findings
from tui.session.grid.layout import PLOT_FROM, RunWidths
from tui.session.pages.page import Page
from tui.session.state import OpenSession
from tui.text import BAD, BOLD, DIM, PLAIN, WARN, Hints, Line
from tui.widgets.canvas import Click
from tui.widgets.line_editor import LineEditor
from tui.widgets.list_cursor import PAGE_STEPS

_START_OF_NUMBER = re.compile(r"\s*[+-]?[0-9]*\.?[0-9]*(?:(?<=[0-9.])[eE][+-]?[0-9]*)?\s*")
_ACTION_KEYS = " */＊、"  # Inside a number they are refused, like any other character.
_COLUMN_STEPS = {"left": -1, "right": 1, "shift+tab": -1, "tab": 1}
_MOVING_KEYS = {*PAGE_STEPS, *_COLUMN_STEPS, "home", "end"}


def _instrument_of(session: Session, cell: GridCell) -> str:
    return session.text(*cell.run_path, "captured", cell.column, "instrument")


class ReadingsPage(Page):
    shows_live_values = True

    def __init__(self, state: OpenSession) -> None:
        super().__init__(state)
        self._grid: ReadingsGrid | None = None
        self._widths = RunWidths()

    def draw(self, width: int, height: int) -> list[Line]:
        table = self.state.table
        if not (table and table.points):
            advice = say("app.no_points" if table else "app.no_tables")
            return [text.rule(width), [], *text.wrap(advice, width)]
        if width < PLOT_FROM:
            return self._draw_grid(width, height)
        from tui.session.overview.plots import plot_beside, plot_width  # A narrow terminal needs neither.

        cells = width - plot_width(width)
        return plot_beside(self._draw_grid(cells, height), cells, table, plot_width(width), height)

    def _draw_grid(self, width: int, height: int) -> list[Line]:
        state, cursor = self.state, self.state.cursor
        if not (self._grid and self._grid.is_current(state, width)):
            self._grid = ReadingsGrid(state, width, self._widths)
        lines, rows = list(self._grid.headings), self._grid.layout.rows
        self.list.index = rows.index((cursor.point, cursor.run))
        for i in self.list.visible_rows(len(rows), max(1, height - len(lines))):
            line, x = self._grid.row(i, cursor, state.typing.text if state.typing else None)
            if x is not None:
                self.caret = (x, len(lines))
            lines.append(self._grid.with_nominal(i, line) if i == self.list.top else line)
        return lines

    def prompt(self) -> Line:
        state, typing = self.state, self.state.typing
        if not (state.table and state.point):
            return []
        place = _place_line(state.table.table, state.point.point, state.cursor)
        if not typing:
            return self._warning(state.cursor) or [*place, (f"  {self._origin(state.cursor)}", DIM)]
        typed, unit = to_ascii(typing.text), state.table.table.units[state.cursor.column]
        if _START_OF_NUMBER.fullmatch(typed.replace("'", "")):
            return [*place, (f"  {typing.text}", PLAIN)]
        try:
            return [*place, (f"  {typing.text} = {parse_reading(typing.text, unit):f}", PLAIN)]
        except Problem as problem:
            if unit.kind == "time" and re.fullmatch("[0-9]+:[0-9:.]*", typed):  # It is not finished yet.
                return [*place, (f"  {typing.text}", PLAIN)]
            return [(explain(problem), BAD)]

    def _warning(self, cell: GridCell) -> Line:
        if reason := self.state.session.text(*cell.run_path, "void"):
            return [(say("app.voided", reason=reason), WARN)]
        findings = cell_findings(self.state.result).get(cell)
        return [("F8 ", BOLD), (finding_message(findings[0]), WARN)] if findings else []

    def _origin(self, cell: GridCell) -> str:
        """The cell's raw reading, and its earlier values or the instrument that it was captured from."""
        session = self.state.session
        parts = [correction_of(session, cell)]
        if earlier := trail.earlier_values(session.tree, *cell):
            parts.append(say("app.was", values=earlier[-3:]))
        elif source := _instrument_of(session, cell):
            parts.append(say("app.captured_from", instrument=source))
        return "  ".join(filter(None, parts))

    def hints(self) -> Hints:
        state, hints_for = self.state, self.state.host.hints_for
        if state.editor.read_only:
            return hints_for("next", "export", "working", "home")
        if state.result.complete:
            return hints_for("sign", "next", "export", "working")
        if has_all_readings(state.result):
            return hints_for("all_fine", "void", "export", "working", "undo")
        copying = "repeat_untapped" if untapped_cell(state) else "copy_above"
        return hints_for("capture" if state.live.values else copying, "void", "export", "working", "undo")

    def process_key(self, key: str) -> bool:
        state = self.state
        if not state.point:
            return False
        if key == "enter":
            if not self._commit():
                state.cursor = next(grid.cells_after(state.session, state.cursor), state.cursor)
        elif key in _MOVING_KEYS:
            self._commit(advance=False)
            _move_cursor(state, key)
        else:
            return self._type(key)
        return True

    def process_click(self, click: Click) -> None:
        """A click on a result goes to its row."""
        if not (self._grid and self.state.point):
            return
        rows, row = self._grid.layout.rows, self.list.top + click.y - len(self._grid.headings)
        if self.list.top <= row < len(rows):
            cursor, column = self.state.cursor, self._grid.layout.column_at(click.x)
            key = column.key if column and column.role in ("nominal", "reading") else cursor.column
            point, run = rows[row]
            self.commit_typing()
            self.state.cursor = GridCell(cursor.table, point, 0 if key == "nominal" else run, key)

    def process_wheel(self, step: int) -> None:
        """A touch of the wheel must not enter half a number."""
        if not self.state.typing:
            super().process_wheel(step)

    def _type(self, key: str) -> bool:
        state = self.state
        if state.typing and key == "escape":
            state.typing = None
        elif state.typing and key in "/、" and state.shape and state.cursor.column in state.shape.taps():
            tapped = state.cursor._replace(column=state.shape.taps()[state.cursor.column])
            self._commit(advance=False)
            state.cursor = tapped
            repeat_untapped(state)
        elif state.typing and (len(key) == 1 or key in ("backspace", "delete")):
            state.typing.process_key("backspace" if key == "delete" else key)
        elif key == "backspace":
            reading = grid.entered_value(state.session, state.cursor)
            self._start_typing("" if reading is None else f"{reading:f}").process_key(key)
        elif len(key) == 1 and key not in _ACTION_KEYS:
            self._start_typing().process_key(key)
        else:
            return False
        return True

    def _start_typing(self, text: str = "") -> LineEditor:
        self.state.require_writable()
        self.state.typing = LineEditor(text)
        return self.state.typing

    def _commit(self, advance: bool = True) -> bool:
        """Returns whether there was a reading to store. A reading that is refused stays in the cell."""
        state, before = self.state, self.state.result
        if not (state.typing and state.typing.text.strip()):
            state.typing = None
            return False
        state.typing.refused = True  # This lasts only if the next line raises.
        cell, earlier = state.cursor, state.session
        reading = parse_reading(state.typing.text, earlier.calibration.tables[cell.table].units[cell.column])
        state.edit(grid.set_cells(earlier, {cell: reading}))
        state.typing = None
        announce_correction(state, earlier, cell, reading)
        if (instrument := _instrument_of(earlier, cell)) and not _instrument_of(state.session, cell):
            state.add_message(say("app.now_typed", instrument=instrument), WARN)
        if advance:
            state.advance()
        state.announce_new_slip(before)
        return True

    def commit_typing(self) -> None:
        """The text may be half a number. It may fill an empty cell, but must not replace a reading."""
        state, typing = self.state, self.state.typing
        if typing and typing.text.strip():
            reading = grid.reading_at(state.session, state.cursor)
            if reading is not None:
                raise Problem("app.replace_or_keep", typed=typing.text, reading=f"{reading:f}")
        self._commit()

    def paste(self, text: str) -> None:
        state = self.state
        if not state.point or not text.strip():
            return
        text = join_thousands(text)
        if len(text.split()) == 1 and not re.search("[\t\r\n]", text):  # One value is taken as if typed.
            (state.typing or self._start_typing()).insert(text)
        elif state.typing:
            raise Problem("app.paste_typing")
        elif new_runs := runs_to_fit(state.session, state.cursor, text):
            add = Option(say("app.paste_add", n=len(new_runs)), partial(self._paste_block, new_runs, text))
            options = [add, Option(say("app.cancel"))]
            state.host.open_dialog(Picker(say("app.paste"), options, say("app.paste_longer")))
        else:
            self._paste_block([], text)

    def _paste_block(self, new_runs: list[Edit], text: str) -> None:
        state, before = self.state, self.state.result
        extended = apply(state.session, new_runs)[0]
        cells = pasted_cells(extended, state.cursor, text)
        state.edit(new_runs + grid.set_cells(extended, cells))
        state.cursor = next(reversed(cells))
        state.advance()
        announce_pasted(state, cells)
        state.announce_new_slip(before)


def _place_line(table: Table, point: Point, cell: GridCell) -> Line:
    place = say("app.at_point", n=cell.point + 1, of=len(table.points))
    if (runs := grid.row_count(table, point)) > 1 and cell.column != "nominal":
        place += say("app.at_run", n=cell.run + 1, of=runs)
    return [
        (say("app.place", place=place), PLAIN),
        (say(grid.column_of(table, cell.column).label), BOLD),
        (f" ({table.units[cell.column].label})", PLAIN),
    ]


def _move_cursor(state: OpenSession, key: str) -> None:
    cell = state.cursor
    keys = ["nominal", *(column.key for column in state.session.calibration.tables[cell.table].columns)]
    if key == "end":
        state.cursor = grid.first_empty(state.session) or cell._replace(column=keys[-1])
    elif key == "home":
        state.cursor = GridCell(cell.table, 0, 0, keys[1])
    elif key in _COLUMN_STEPS:
        column = keys[max(0, min(keys.index(cell.column) + _COLUMN_STEPS[key], len(keys) - 1))]
        state.cursor = cell._replace(column=column, run=0 if column == "nominal" else cell.run)
    else:
        for _ in range(abs(PAGE_STEPS[key])):
            state.cursor = grid.neighbour(state.session, state.cursor, PAGE_STEPS[key] > 0)
