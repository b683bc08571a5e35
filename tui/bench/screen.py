"""The Bench screen: a list, and below it a pane with the details of the row under the cursor."""

from textual.app import ComposeResult

from instruments import ports
from sessions.words import explain, say
from tui import bench_file, text
from tui.bench.base import BenchRow
from tui.bench.editor import BenchEditor
from tui.bench.instrument_page import instrument_rows
from tui.bench.standard_page import standard_rows
from tui.dialogs.base import KeyScreen, attempt
from tui.dialogs.boxes import TextDialog
from tui.session.live_bench import TICK
from tui.session.state import Host
from tui.text import BAD, BOLD, DIM, WARN, Hints, Line
from tui.widgets.canvas import Canvas, Click
from tui.widgets.list_cursor import PAGE_STEPS

PAGES = {"instruments": instrument_rows, "standards": standard_rows}
TICKS_PER_PORT_SCAN = 6
_CURSOR_STEPS = PAGE_STEPS | {"home": -9999, "end": 9999}


def open_bench(host: Host) -> None:
    """An open session lends its ports to the Bench screen, and gets them back when that closes."""
    state, screen = host.current, BenchScreen(host)
    if state:
        state.disconnect()
    if host.demo:
        screen.editor.start_polling((state and state.live.bench) or screen.editor.bench)
    else:
        screen.editor.load()
    host.open_dialog(screen)


class BenchScreen(KeyScreen):
    def __init__(self, host: Host) -> None:
        super().__init__()
        self.editor, self._open_session = BenchEditor(self, host), host.current
        self.page, self.other_page = PAGES
        self._cursor_index = 0  # The cursor stays at this index if its row disappears.
        self._ticks_until_scan = self._top = 0

    def compose(self) -> ComposeResult:
        yield Canvas(self._draw)

    def on_mount(self) -> None:
        self._tick()
        self.set_interval(TICK, self._tick)

    def on_unmount(self) -> None:
        self._release_ports()

    def _release_ports(self) -> None:
        if not self.closed:
            self.closed = True
            self.editor.stop_polling()
            if self._open_session and self.app.is_running:
                attempt(self.app, self._open_session.connect)
                if problem := self._open_session.live.unassigned:
                    self._open_session.show_message(explain(problem), WARN)

    def _tick(self) -> None:
        if self.closed:
            return
        self.editor.take_snapshot()
        # The bench must not change while a form is open over this screen.
        if self.is_active and (instrument := self.editor.pop_newly_identified()):
            identified = instrument._replace(serial=self.editor.status(instrument).serial_number)
            attempt(self.app, lambda: self.editor.replace_instrument(instrument, identified), self)
        if self._ticks_until_scan == 0 and not self.editor.is_demo:
            self.in_background(ports.list_ports, self._store_ports)
        self._ticks_until_scan -= 1
        self.redraw()

    def _store_ports(self, found: list[ports.PortInfo]) -> None:
        self.editor.ports, self._ticks_until_scan = found, TICKS_PER_PORT_SCAN

    def _rows_and_cursor(self, width: int) -> tuple[list[BenchRow], int]:
        rows = PAGES[self.page](self.editor, width)
        keys, cursor = [row.key for row in rows], self.editor.cursor
        self._cursor_index = keys.index(cursor) if cursor in keys else min(self._cursor_index, len(rows) - 1)
        return rows, self._cursor_index

    def process_key(self, key: str) -> bool:
        if key == "escape":
            self._release_ports()  # The app removes a screen once it is marked as closed.
        elif key == "f1":
            help_text = say("wiring.help")
            self.app.push_screen(TextDialog(say("action.help"), lambda width: text.wrap(help_text, width)))
        elif self.editor.load_problem:
            if key == "enter":
                self.editor.load()
            return key == "enter"
        elif key in ("f2", "f3", "tab", "shift+tab", "left", "right"):
            self.page, self.other_page = self.other_page, self.page
            self.editor.cursor, self._cursor_index = (), 0
        else:
            return self._handle_row_key(key)
        return True

    def process_click(self, click: Click) -> None:
        if click.target.get("tab") == self.other_page:
            self.process_key("f3")
        elif "row" in click.target and not self.editor.load_problem:
            rows, index = self._rows_and_cursor(self.app.size.width)
            if click.target["row"] == index:
                self.process_key("enter")
            else:
                self.editor.cursor = rows[min(click.target["row"], len(rows) - 1)].key

    def _handle_row_key(self, key: str) -> bool:
        rows, index = self._rows_and_cursor(self.app.size.width)
        row = rows[index]
        if key in _CURSOR_STEPS:
            self.editor.cursor = rows[max(0, min(index + _CURSOR_STEPS[key], len(rows) - 1))].key
        elif key == "enter":
            row.on_enter()
        elif key == "delete" and row.on_delete:
            row.on_delete()
        else:
            return False
        return True

    def _draw(self, width: int, height: int) -> list[Line]:
        if problem := self.editor.load_problem:
            body = [text.rule(width), *text.wrap(explain(problem), width, BAD), []]
            body += text.wrap(say("wiring.damaged"), width)
            footer = self._footer(width, "", [("Enter", say("wiring.read_again"))])
            return [self._header(width), *text.fit_height(body, height - 1 - len(footer)), *footer]
        rows, index = self._rows_and_cursor(width)
        row = rows[index]
        keys = [("Enter", say("app.choose"))]
        if row.on_delete:
            keys.append(("Del", say("form.remove")))
        footer = self._footer(width, row.prompt, [*keys, ("F3", say(f"wiring.{self.other_page}"))])
        pane_height = min(12, height // 3)
        pane = text.fit_height(row.draw_details(width, pane_height), pane_height)
        body = self._visible_rows(rows, index, width, max(1, height - 1 - pane_height - len(footer)))
        return [self._header(width), *body, *pane, *footer]

    def _header(self, width: int) -> Line:
        page, is_demo = self.page, self.editor.is_demo
        title = [(f"{say('app.demo')}  " if is_demo else "", WARN), (say("wiring.title") + "  ", BOLD)]
        left = title + text.tabs({name: say(f"wiring.{name}") for name in PAGES}, page)
        path = bench_file.default_path()
        file = str(path) if text.line_width(left) + text.width(str(path)) + 2 < width else path.name
        return text.left_and_right(left, [("" if is_demo else file, DIM)], width)

    def _visible_rows(self, rows: list[BenchRow], index: int, width: int, height: int) -> list[Line]:
        lines: list[Line] = []
        cursor_line = 0
        for i, row in enumerate(rows):
            if row.heading:
                lines.append(text.rule(width, [(row.heading, BOLD)]))
            if i == index:
                cursor_line = len(lines)
            lines.append(text.list_row(row.line, i, width, i == index))
        self._top = text.scroll_top(self._top, cursor_line, len(lines), height) if index else 0
        visible = text.fit_height(lines[self._top :], height)
        if self._top + height < len(lines) and cursor_line < self._top + height - 1:
            visible[-1] = [(f" ↓ {say('app.more_below')}", DIM)]
        return visible

    def _footer(self, width: int, prompt: str, keys: Hints) -> list[Line]:
        message, style = self.message or (prompt, DIM)
        keys = [("F1", say("action.help.short")), *keys, ("Esc", say("app.close"))]
        return [text.rule(width), *text.wrap(message, width, style)[:4], text.key_hints(keys, width)]
