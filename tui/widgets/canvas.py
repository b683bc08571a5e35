"""The Line-API widget that everything is drawn on. It repaints only what changed."""

from rich.cells import cell_len
from rich.segment import Segment
from textual.geometry import Offset, Region
from textual.strip import Strip
from textual.widget import Widget

from tui.text import Line, fit_line


class Canvas(Widget, inherit_bindings=False):
    """A subclass gives `draw`, and `redraw` is called whenever its answer may have changed."""

    ALLOW_SELECT = False
    caret: tuple[int, int] | None = None  # set by `draw` where text goes in, for an input method's window

    def __init__(self, *, id: str | None = None) -> None:
        super().__init__(id=id, markup=False)
        self.auto_links = False
        self._drawn: list[Line] = []
        self._lines: list[Line] = []
        self._drawn_size = (0, 0)

    def draw(self, width: int, height: int) -> list[Line]:
        raise NotImplementedError

    def redraw(self) -> None:
        if not self._lines or not self.display:
            self._drawn_size = (0, 0)
            return
        before = self._lines
        self._paint()
        pairs = enumerate(zip(before, self._lines, strict=False))
        if len(before) != len(self._lines):
            self.refresh()
        elif regions := [region for y, (old, new) in pairs if (region := _changed(y, old, new))]:
            self.refresh(*regions)

    def _paint(self) -> None:
        width, height = size = self.size
        drawn = self.draw(width, height)[:height] if width and height else []
        drawn += [[]] * (height - len(drawn))
        kept = zip(self._drawn, self._lines, strict=True) if size == self._drawn_size else ()
        known = {y: fitted for y, (line, fitted) in enumerate(kept) if line == drawn[y]}
        self._lines = [known.get(y) or fit_line(line, width) for y, line in enumerate(drawn)]
        self._drawn, self._drawn_size = drawn, size
        if self.caret and self.screen.is_active:
            self.app.cursor_position = self.region.offset + Offset(*self.caret)

    def render_line(self, y: int) -> Strip:
        if self._drawn_size != self.size:
            self._paint()
        line = self._lines[y] if y < len(self._lines) else []
        return Strip([Segment(text, style) for text, style in line], self.size.width)


def _changed(y: int, old: Line, new: Line) -> Region | None:
    """The stretch of a line between its unchanged ends."""
    if old is new or old == new:
        return None

    def same(a: Line, b: Line) -> int:
        cells = 0
        for first, second in zip(a, b, strict=False):
            if first != second:
                break
            cells += cell_len(first[0])
        return cells

    start, end = same(old, new), sum(cell_len(text) for text, _ in new or old) - same(old[::-1], new[::-1])
    return Region(start, y, max(1, end - start), 1)
