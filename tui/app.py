"""The app. It opens screens, and gives them each key in the order typed."""

import os
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from rich.style import Style
from textual import events
from textual.app import App
from textual.worker import WorkerFailed

from calc.problem import Problem
from sessions.editing.editor import Editor
from sessions.file.storage import real_path
from sessions.words import say
from tui.actions import BY_ID, action_of
from tui.dialogs.base import KeyScreen, attempt
from tui.dialogs.boxes import Option, Picker
from tui.keys import key_of
from tui.listing import Listing
from tui.session.screen import SessionScreen
from tui.session.state import OpenSession, Simulator
from tui.text import Hints

T = TypeVar("T")

# Under some protocols the keypad's keys come without a character.
_KEYPAD = {"decimal": ".", "separator": ",", "subtract": "-", "add": "+", "multiply": "*", "divide": "/"}
_LEFT_BUTTON, _RIGHT_BUTTON = 1, 3


class Benchcal(App[None], inherit_bindings=False):
    """The `Host` of every action. Its stack is Textual's blank screen, our main screen, and any dialogs."""

    ENABLE_COMMAND_PALETTE = False  # Our own palette follows the state, and works in both languages.
    CSS = """
    Screen { overflow: hidden; layout: vertical; }
    Dialog { align: center middle; background: transparent; }
    """

    def __init__(self, folder: Path, editor: Editor | None = None, demo: Simulator | None = None) -> None:
        super().__init__(ansi_color=True)
        self.folder, self.demo = folder, demo
        self.current = OpenSession(editor, self) if editor else None
        self.listing = Listing()
        self.signer_names: dict[str, str] = {}
        self.failure: BaseException | None = None
        self.animation_level = "none"
        self._disable_tooltips = self._disable_notifications = True  # They are unused, and slow to set up.
        self._main: KeyScreen
        self._last_key = ""
        self._after_first_frame: Callable[[], None] | None = None

    def on_mount(self) -> None:
        self._show_main_screen()
        if self.demo and not self.current:
            self.demo.open_first_session(self)
        if self._after_first_frame:
            self.call_after_refresh(self.call_later, self._after_first_frame)

    def ask_first_questions(self, tests_widths: bool) -> None:
        """Call it before `run`. Nothing is asked if keys were typed ahead, since they are for the list."""

        def ask() -> None:
            from tui.first_start import FirstStartScreen

            if not self._last_key and self.screen is self._main:
                self.open_dialog(FirstStartScreen(self, tests_widths))

        self._after_first_frame = ask

    def show_home(self) -> None:
        self._switch_to(None)

    def open_session(self, path: Path) -> OpenSession:
        """Open it in place of whatever is open. Raises `Problem`."""
        if current := self.current:
            if real_path(current.editor.path) == real_path(path):
                self._close_dialogs()
                return current
            if current.editor.save_problem and current.left_unsaved is not current.session:
                raise current.editor.save_problem
        state = OpenSession(Editor(path), self)
        self._switch_to(state)
        return state

    def _switch_to(self, state: OpenSession | None) -> None:
        if self.current:
            self.listing.current_file = str(self.current.editor.path)
            self.current.close()
        self.listing.forget_sessions()
        self._close_dialogs()
        self.pop_screen()
        self.current = state
        self._show_main_screen()

    def _show_main_screen(self) -> None:
        if self.current:
            self._main = SessionScreen(self.current)
        else:
            from tui.home.screen import HomeScreen

            self._main = HomeScreen(self)
        self.push_screen(self._main)

    def open_dialog(self, dialog: KeyScreen) -> None:
        self.push_screen(dialog)

    def _close_dialogs(self) -> None:
        while len(self.screen_stack) > 2:
            self.pop_screen()

    def in_background(self, job: Callable[[], T], done: Callable[[T], None]) -> None:
        self._main.in_background(job, done)

    def show_message(self, text: str, style: Style) -> None:
        """On the main screen, whatever is open over it."""
        (self.current or self._main).show_message(text, style)

    def hints_for(self, *ids: str) -> Hints:
        """The keys of those of these actions that apply now, for a screen's last line."""
        actions = (BY_ID[name] for name in ids)
        return [(each.key_label, say(f"action.{each.id}.short")) for each in actions if each.applies(self)]

    async def on_event(self, event: events.Event) -> None:
        # Keys bypass the widgets' queues, so that a key typed ahead reaches the dialog just opened.
        if isinstance(event, events.Key):
            attempt(self, partial(self._press, event))
        elif isinstance(event, events.Paste):
            attempt(self, partial(self._paste, event.text))
        elif isinstance(event, events.MouseEvent):
            if isinstance(event, events.MouseDown | events.MouseScrollDown | events.MouseScrollUp):
                attempt(self, partial(self._use_mouse, event))
        else:
            await super().on_event(event)

    def _press(self, event: events.Key) -> None:
        if event.key == "kp_begin":  # `tui.terminal` uses the keypad's middle key as one that does nothing.
            return
        key = _KEYPAD.get(event.key) or (event.character if event.is_printable else None) or event.key
        is_line_feed_after_enter = (self._last_key, key) == ("enter", "ctrl+j")  # CR LF is one Enter.
        self._last_key = key
        if key == "ctrl+v":  # It arrives only where the terminal itself does not paste on it.
            self._paste(_clipboard_text())
        elif not is_line_feed_after_enter:
            self._process_key("enter" if key == "ctrl+j" else key)

    def _process_key(self, key: str) -> None:
        if isinstance(self.screen, KeyScreen):
            self.screen.message = None
            if self.screen.process_key(key):
                return
            if key == "ctrl+c":  # People press it to copy, so it leaves dialogs and half-typed text alone.
                self._ask_to_quit()
            else:
                self._run_action_of(key)

    def _ask_to_quit(self) -> None:
        leave = Option(say("action.quit"), partial(self._run_action_of, "ctrl+q"), "^Q")
        if not any(getattr(screen, "heading", "") == say("app.quit") for screen in self.screen_stack):
            to_copy = say("console.to_copy" if _is_at_windows_desktop() else "app.to_copy")
            self.open_dialog(Picker(say("app.quit"), [Option(say("app.stay")), leave], to_copy))

    def _run_action_of(self, key: str) -> None:
        action = action_of(key, self)
        if action and action.id == "quit":  # Other actions' keys do nothing while a dialog is open.
            self._close_dialogs()
        if action and self.screen is self._main:
            self._main.commit_typing()
            action.run(self)

    def _use_mouse(self, event: events.MouseEvent) -> None:
        screen = self.screen
        if not isinstance(screen, KeyScreen):
            return
        if not isinstance(event, events.MouseDown):
            screen.process_wheel(1 if isinstance(event, events.MouseScrollDown) else -1)
        elif event.button == _RIGHT_BUTTON and _is_at_windows_desktop():  # as in any other console window
            self._paste(_clipboard_text())
        elif event.button == _LEFT_BUTTON and (click := screen.click_at(event.screen_x, event.screen_y)):
            screen.message = None
            if "hint" not in click.target:
                screen.process_click(click)
            elif key := key_of(click.target["hint"]):
                self._process_key(key)

    def take_mouse(self, is_wanted: bool) -> None:
        """Without the mouse, the terminal selects and pastes with it."""
        driver: Any = self._driver
        if driver and not self.is_headless and driver._mouse != is_wanted:
            driver._disable_mouse_support()
            driver._mouse = is_wanted
            driver._enable_mouse_support()

    def _paste(self, text: str) -> None:
        if isinstance(self.screen, KeyScreen):
            self.screen.message = None
            self.screen.paste(text)

    def _handle_exception(self, error: Exception) -> None:
        self.failure = self.failure or (error.error if isinstance(error, WorkerFailed) else error)
        super()._handle_exception(error)

    def _print_error_renderables(self) -> None:
        """Print no traceback. Whoever ran the app writes `failure` to a crash file."""


def _is_at_windows_desktop() -> bool:
    """Over SSH, the user's clipboard is on another computer."""
    return sys.platform == "win32" and "SSH_CONNECTION" not in os.environ


def _clipboard_text() -> str:
    if sys.platform == "win32" and _is_at_windows_desktop():
        from tui.windows import clipboard

        if text := clipboard.read_text():
            return text
        raise Problem("console.no_text")
    raise Problem("console.paste_in_terminal")
