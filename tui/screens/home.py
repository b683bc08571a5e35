"""Home: the sessions in a folder."""

from pathlib import Path

from textual.app import ComposeResult

from sessions.words import say
from tui import text
from tui.actions import hints
from tui.screens.base import KeyScreen
from tui.text import BOLD, PLAIN, Line
from tui.widgets.canvas import Canvas


class HomeScreen(KeyScreen):
    def __init__(self, folder: Path) -> None:
        super().__init__()
        self.folder = folder
        self.paths = sorted(folder.glob("[!.]*.toml"))
        self.index = 0

    def compose(self) -> ComposeResult:
        yield _List(self)

    def key(self, key: str) -> bool:
        if key in ("up", "down"):
            self.index = max(0, min(self.index + (1 if key == "down" else -1), len(self.paths) - 1))
        elif key == "enter" and self.paths:
            self.app.open_session(self.paths[self.index])
        return key in ("up", "down", "enter")


class _List(Canvas):
    def __init__(self, home: HomeScreen) -> None:
        super().__init__()
        self.home = home
        self.styles.height = "1fr"

    def draw(self, width: int, height: int) -> list[Line]:
        home = self.home
        rows: list[Line] = [[(path.name, PLAIN)] for path in home.paths]
        if rows:
            rows[home.index] = text.selected(rows[home.index], width)
        keys = [("Enter", say("app.choose")), *hints(home, "new", "help", "palette", "quit")]
        foot = [text.rule(width), [home.message] if home.message else [], text.key_hints(keys, width)]
        return [[("benchcal", BOLD)], *(rows + [[]] * height)[: height - 4], *foot]
