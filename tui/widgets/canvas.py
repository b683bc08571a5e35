"""The Line-API widget that everything is drawn on. It repaints only what changed."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from rich.cells import cell_len
from rich.segment import Segment
from textual.geometry import Offset, Region
from textual.strip import Strip
from textual.widget import Widget

from tui.text import Line, fit_height, fit_line


class Click(NamedTuple):
    canvas: "Canvas"
    x: int  # within the canvas
    y: int
    target: Mapping[str, Any]  # what `text.clickable` marked the text under the pointer with


class Canvas(Widget, inherit_bindings=False):
    """Shows the lines that `draw(width, height)` returns. Call `redraw` whenever they may have changed."""

    ALLOW_SELECT = False
    caret: tuple[int, int] | None = None  # where typed text goes; an input method opens its window there

    def __init__(self, draw: Callable[[int, int], list[Line]], height: int | str = "1fr") -> None:
        super().__init__(markup=False)
        self.auto_links = False
        self.styles.height = height
        self._draw = draw
        self._drawn: list[Line] = []
        self._fitted: list[Line] = []  # the drawn lines, padded or cut to the width
        self._drawn_size = (0, 0)

    def redraw(self) -> None:
        if not self._fitted or not self.display:
            self._drawn_size = (0, 0)
            return
        before = self._fitted
        self._paint()
        pairs = enumerate(zip(before, self._fitted, strict=False))
        if len(before) != len(self._fitted):
            self.refresh()
        elif regions := [_changed_region(y, old, new) for y, (old, new) in pairs if old != new]:
            self.refresh(*regions)

    def _paint(self) -> None:
        width, height = size = self.size
        drawn = fit_height(self._draw(width, height) if width and height else [], height)
        previous = zip(self._drawn, self._fitted, strict=True) if size == self._drawn_size else ()
        unchanged = {y: fitted for y, (line, fitted) in enumerate(previous) if line == drawn[y]}
        self._fitted = [unchanged.get(y) or fit_line(line, width) for y, line in enumerate(drawn)]
        self._drawn, self._drawn_size = drawn, size
        if self.caret and self.screen.is_active:
            self.app.cursor_position = self.region.offset + Offset(*self.caret)

    def click_at(self, screen_x: int, screen_y: int) -> Click | None:
        """None if that place of the screen is not on this canvas."""
        if not self.region.contains(screen_x, screen_y):
            return None
        x, y, end = screen_x - self.region.x, screen_y - self.region.y, 0
        for text, style in self._fitted[y] if y < len(self._fitted) else ():
            end += cell_len(text)
            if x < end:
                return Click(self, x, y, style.meta)
        return Click(self, x, y, {})

    def render_line(self, y: int) -> Strip:
        if self._drawn_size != self.size:
            self._paint()
        line = self._fitted[y] if y < len(self._fitted) else []
        return Strip([Segment(text, style) for text, style in line], self.size.width)


def _changed_region(y: int, old: Line, new: Line) -> Region:
    """The part of a line between its unchanged start and its unchanged end."""
    start = _common_width(old, new)
    end = sum(cell_len(text) for text, _ in new or old) - _common_width(old[::-1], new[::-1])
    return Region(start, y, max(1, end - start), 1)


def _common_width(old: Line, new: Line) -> int:
    cells = 0
    for old_fragment, new_fragment in zip(old, new, strict=False):
        if old_fragment != new_fragment:
            break
        cells += cell_len(old_fragment[0])
    return cells
