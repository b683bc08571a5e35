"""The screen of an open session. It draws the state, passes keys to the page, and refreshes live values."""

from contextlib import suppress
from functools import partial

from textual.app import ComposeResult
from textual.timer import Timer

from calc.problem import Problem
from sessions.words import explain, say
from tui import text
from tui.dialogs.base import KeyScreen, attempt
from tui.session import live_bench
from tui.session.pages.page import Page
from tui.session.pages.readings import ReadingsPage
from tui.session.panes.guide import guide_line
from tui.session.panes.header import HEADER_HEIGHT, header_lines, reason_band
from tui.session.panes.live import live_height, live_lines
from tui.session.panes.notices import notice, read_only_line
from tui.session.state import OpenSession, PageName
from tui.text import BAD, GOOD, WARN, Line
from tui.widgets.canvas import Canvas, Click

_STATUS_HEIGHT = 4  # A long message takes more rows from the page, so that it is not cut short.
FILE_CHECK_SECONDS = 2.0  # between tries of a failed save, and between looks at the file


def _page_class(name: PageName) -> type[Page]:
    if name == "readings":
        return ReadingsPage
    from tui.session.pages import checks, details, results, standards, uncertainty  # not for the first frame

    classes: dict[PageName, type[Page]] = {
        "details": details.DetailsPage,
        "standards": standards.StandardsPage,
        "checks": checks.ChecksPage,
        "results": results.ResultsPage,
        "uncertainty": uncertainty.UncertaintyPage,
    }
    return classes[name]


class SessionScreen(KeyScreen):
    def __init__(self, state: OpenSession) -> None:
        super().__init__()
        self.state = state
        self._pages: dict[PageName, Page] = {}
        self._heights = (1, _STATUS_HEIGHT)  # of the live pane and of the status
        self._ticker: Timer | None = None
        self._is_checking_file = False
        self._header = Canvas(lambda width, height: header_lines(state, width), HEADER_HEIGHT)
        self._live = Canvas(partial(live_lines, state), 1)
        self.page_canvas = Canvas(self._draw_page)
        self._status = Canvas(self._draw_status, _STATUS_HEIGHT)

    def compose(self) -> ComposeResult:
        yield from (self._header, self._live, self.page_canvas, self._status)

    def on_mount(self) -> None:
        self.call_after_refresh(attempt, self.app, self.state.connect)  # The first frame does not wait.

    def on_unmount(self) -> None:
        self.state.close()

    @property
    def page(self) -> Page:
        """The page that the state names. It is made on first use."""
        state = self.state
        if state.page not in self._pages:
            self._pages[state.page] = _page_class(state.page)(state)
        if place := state.requested_place:
            state.requested_place = None
            self._pages[state.page].go_to(place)
        return self._pages[state.page]

    def _draw_page(self, width: int, height: int) -> list[Line]:
        # `height` is out of date until Textual's next layout, and the page would scroll by it.
        lines = self.page.draw(width, max(1, self.app.size.height - HEADER_HEIGHT - sum(self._heights)))
        self.page_canvas.caret = self.page.caret
        return lines

    def _draw_status(self, width: int, height: int) -> list[Line]:
        """What to do next or what went wrong, and then the keys."""
        host = self.state.host
        middle = host.hints_for("save") if self.state.editor.save_problem else self.page.hints()
        first, last = host.hints_for("help"), host.hints_for("palette", "quit")
        messages = text.fit_height(self._messages(width), height - 2)
        band = None if self.state.page == "results" else reason_band(self.state.result, width)
        return [band or text.rule(width), *messages, text.fitted_hints(first, middle, last, width)]

    def _messages(self, width: int) -> list[Line]:
        state = self.state
        lines = text.wrap_all([state.message], width)[:4] if state.message else [self.page.prompt()]
        if unsaved := state.editor.save_problem:  # This stays until the session is saved.
            return lines + text.wrap(explain(unsaved), width, BAD)[:3]
        if offers := state.editor.offers:  # This stays until they are restored or discarded.
            return lines + text.wrap(say("unsaved.offer", time=offers[-1].time_text), width, WARN)
        above = text.wrap(lasting, width, WARN)[:3] if (lasting := notice(state)) else []
        if len(lines) > 1:
            return above + lines
        lines = above + lines
        if read_only := state.editor.read_only:
            return [*lines, read_only_line(state, read_only)]
        return [*lines, guide_line(state, width, self.page.shows_live_values)]

    def show_problem(self, problem: Problem) -> None:
        self.state.show_problem(problem)

    def process_key(self, key: str) -> bool:
        is_first, self.state.awaits_first_key = self.state.awaits_first_key, False
        if is_first and key == "enter":
            return True
        self.state.message = None
        if self.page.process_key(key):
            return True
        if key == "escape" and self.state.live.pending:
            self.state.live.pending = None
            self.state.show_message(say("live.given_up"))
        elif key == "escape":
            self.state.page = "readings"
        return key == "escape"

    def paste(self, text: str) -> None:
        self.state.message = None
        self.page.paste(text)

    def process_click(self, click: Click) -> None:
        self.state.message = None
        if "tab" in click.target:
            self.commit_typing()
            self.state.page = click.target["tab"]
        elif click.canvas is self.page_canvas:
            self.page.process_click(click)

    def process_wheel(self, step: int) -> None:
        self.page.process_wheel(step)

    def commit_typing(self) -> None:
        self.page.commit_typing()

    def redraw(self) -> None:
        if self.is_attached and not self.state.closed:
            live = live_height(self.state) if self.page.shows_live_values else 0
            editor = self.state.editor
            has_message = self.state.message or notice(self.state) or editor.save_problem or editor.offers
            heights = (live, len(self._messages(self.app.size.width)) + 2 if has_message else _STATUS_HEIGHT)
            if heights != self._heights:
                self._live.styles.height, self._status.styles.height = self._heights = heights
            self._header.redraw()
            self.page_canvas.redraw()
            self._redraw_live()

    def _redraw_live(self) -> None:
        if demo := self.state.host.demo:
            demo.follow_cursor()
        self._start_or_stop_ticker()
        self._plan_file_check()
        self._live.redraw()
        self._status.redraw()

    def _start_or_stop_ticker(self) -> None:
        """With no instrument and nothing being timed, the app does no work at all between keys."""
        state = self.state
        needed = state.live.poller or state.live.pending or state.fill
        if needed or state.seconds_left(state.task):
            self._ticker = self._ticker or self.set_interval(live_bench.TICK, self.tick)
        elif self._ticker:
            self._ticker.stop()
            self._ticker = None

    def _plan_file_check(self) -> None:
        editor = self.state.editor
        if (editor.save_problem or editor.saved_at or editor.lock.is_refused) and not self._is_checking_file:
            self._is_checking_file = True
            self.set_timer(FILE_CHECK_SECONDS, self._check_file)

    def _check_file(self) -> None:
        """The file is read on a thread, because a share that has gone can take a minute to say so."""
        state, editor, path = self.state, self.state.editor, self.state.editor.path

        def read() -> bytes | None:
            with suppress(Problem):
                return editor.read_file()
            return None

        def done(found: bytes | None) -> None:
            self._is_checking_file = False
            if state.closed or editor.path != path:
                return
            if editor.save_problem:
                editor.retry(found)
                if not (editor.save_problem or state.message):
                    state.show_message(say("unsaved.saved_now"), GOOD)
            elif editor.lock.is_refused and found is not None:
                with suppress(Problem):  # An export reports a damaged file.
                    state.follow_file(found)

        def looked(has_changed: bool) -> None:
            self._is_checking_file = False
            if has_changed and not state.closed:
                editor.check_entries()

        if editor.save_problem or editor.lock.is_refused:
            self.in_background(read, done)
        else:  # On Windows, to hold the file open would keep a save from replacing it.
            self.in_background(editor.file_seems_changed, looked)

    def tick(self) -> None:
        state = self.state
        if state.closed:
            return
        state.live.refresh()
        log_is_due = state.room_recorder.track()
        # A capture moves the cursor, so it must not happen while the user types or is in a dialog.
        if state.live.pending and self.is_active and not state.typing:
            attempt(self.app, state.live.retry, self)
        elif log_is_due:
            attempt(self.app, state.log_room, self)
        self._redraw_live()
