"""The selected row of a list, and how far the list is scrolled."""

from tui.text import Line, list_row, scroll_top
from tui.widgets.canvas import Click

ARROW_STEPS = {"up": -1, "down": 1}
PAGE_STEPS = ARROW_STEPS | {"pageup": -10, "pagedown": 10}
WHEEL_LINES = 3  # for each notch of the wheel, where it scrolls text


class ListCursor:
    def __init__(self) -> None:
        self.index = self.top = 0

    def move(self, step: int, count: int) -> None:
        """Move within a list of `count` rows. A step of 0 brings the cursor back if the list has shrunk."""
        self.index = max(0, min(self.index + step, count - 1))

    def follow(self, click: Click) -> bool:
        """Move to the row that was clicked. Returns whether the cursor was there already, which opens it."""
        row, before = click.target.get("row"), self.index
        self.index = before if row is None else row
        return row == before

    def visible_rows(self, count: int, height: int) -> range:
        self.top = scroll_top(self.top, self.index, count, height)
        return range(self.top, min(self.top + height, count))

    def visible(self, lines: list[Line], width: int, height: int) -> list[Line]:
        """The lines that are in view, with the selected one highlighted."""
        rows = self.visible_rows(len(lines), height)
        return [list_row(lines[i], i, width, i == self.index) for i in rows]
