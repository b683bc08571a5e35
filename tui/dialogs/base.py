"""The base of every screen and dialog. It takes keys in the order typed, and shows one message."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from rich.style import Style
from textual.app import App
from textual.screen import Screen

from calc.problem import Problem
from sessions.words import explain
from tui.text import BAD, PLAIN, Fragment
from tui.widgets.canvas import Canvas, Click

T = TypeVar("T")


class KeyScreen(Screen[None], inherit_bindings=False):
    """The app calls `process_key` and `paste`, shows any `Problem` that they raise, and then calls `redraw`.

    A key is its character if it has one (" " for Space), else Textual's name for it, such as "enter".
    """

    AUTO_FOCUS = ""
    message: Fragment | None = None  # shown until the next key
    closed = False

    def process_key(self, key: str) -> bool:
        """Returns whether the key was used. If not, the app looks for an action with that key."""
        return False

    def paste(self, text: str) -> None:
        for character in " ".join(text.split()):
            self.process_key(character)

    def process_click(self, click: Click) -> None:
        """A click on anything but a hint. The app presses a hint's key."""

    def process_wheel(self, step: int) -> None:
        """`step` is 1 for a notch down, and -1 for one up."""
        self.process_key("down" if step > 0 else "up")

    def click_at(self, x: int, y: int) -> Click | None:
        return next(filter(None, (child.click_at(x, y) for child in self.walk_children(Canvas))), None)

    def commit_typing(self) -> None:
        """Store what is half typed, before an action runs. Raises `Problem` if it cannot be stored."""

    def show_message(self, text: str, style: Style = PLAIN) -> None:
        self.message = (text, style)

    def show_problem(self, problem: Problem) -> None:
        self.show_message(explain(problem), BAD)

    def redraw(self) -> None:
        for child in self.walk_children(Canvas):
            child.redraw()

    def on_screen_resume(self) -> None:
        self.redraw()

    def in_background(self, job: Callable[[], T], done: Callable[[T], None]) -> None:
        """Run `job` on a thread, then `done` with its answer here. A `Problem` from either is shown."""
        app = self.app  # This screen may be gone by the time the job ends.

        def finish(outcome: Callable[[], None]) -> None:
            if self.is_attached:
                attempt(app, outcome, self)

        def run() -> None:
            try:
                app.call_later(finish, partial(done, job()))
            except Problem as problem:
                app.call_later(finish, partial(self.show_problem, problem))

        app.run_worker(run, thread=True)


def attempt(app: App[Any], job: Callable[[], object], screen: KeyScreen | None = None) -> None:
    """Do something for the user, show any `Problem` on `screen` or on the one in front, and repaint."""
    try:
        job()
    except Problem as problem:
        if isinstance(shown_on := screen or app.screen, KeyScreen):
            shown_on.show_problem(problem)
    while isinstance(app.screen, KeyScreen) and app.screen.closed and len(app.screen_stack) > 2:
        app.pop_screen()  # This dialog was closed while another was over it.
    for each in app.screen_stack:
        if isinstance(each, KeyScreen):
            each.redraw()
