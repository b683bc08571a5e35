"""The Results page: the verdict, every table and check, and a plot where there is room."""

from calc.model.results import Finding, Result
from sessions.editing.grid import GridCell
from sessions.text.findings import finding_message
from sessions.words import say
from tui import text
from tui.session.overview.plots import plot_lines, plot_width
from tui.session.overview.sections import PointIndex, banner, finding_lines, overview
from tui.session.pages.page import Page
from tui.session.state import OpenSession
from tui.text import BOLD, DIM, PLAIN, WARN, Hints, Line
from tui.widgets.canvas import Click
from tui.widgets.list_cursor import ARROW_STEPS, PAGE_STEPS, WHEEL_LINES

_ABOUT_U = ("uncertainty-too-large", "cmc-uncovered", "resolution-unstated")
_TALLEST_PLOT = 16


def about_u(state: OpenSession) -> list[Finding]:
    """The findings that question the U of the point under the cursor."""
    table, point = state.cursor.table + 1, state.cursor.point + 1
    here = (each for each in state.result.findings if each.place[:2] in ((table, point), (table, 0)))
    return [finding for finding in here if finding.code in _ABOUT_U]


class ResultsPage(Page):
    """It opens at its top, where the failures are. It scrolls to the cursor only when that is moved."""

    def __init__(self, state: OpenSession) -> None:
        super().__init__(state)
        self._drawn_for: Result | None = None
        self._points: dict[int, PointIndex] = {}
        self._top, self._room = 0, 1

    def draw(self, width: int, height: int) -> list[Line]:
        result, table = self.state.result, self.state.table
        if table is None:
            return [text.rule(width), [(say("app.no_tables"), DIM)]]
        if self._drawn_for is not result:
            self._drawn_for, self._top = result, 0
        head = banner(result, width, height)
        room = self._room = max(1, height - len(head))
        lines, self._points = overview(result, width, room, self.state.cursor[:2])
        findings = finding_lines(result, width)
        plot_height = 0 if plot_width(width) else min(room - len(lines), _TALLEST_PLOT)
        gap: list[Line] = [[]] if plot_height > 8 else []
        lines += gap + plot_lines(table, min(width, 100), plot_height - len(gap))
        if len(lines) + len(findings) <= room:  # Otherwise F8 shows them.
            lines += findings
        self._top = max(0, min(self._top, len(lines) - room))
        return head + text.scrolled(lines, self._top, room, say("app.more_below"))

    def process_key(self, key: str) -> bool:
        if key in ARROW_STEPS:
            self._move(ARROW_STEPS[key])
        elif key in ("pageup", "pagedown"):
            self._top += max(1, self._room - 2) * (1 if key == "pagedown" else -1)
        return key in PAGE_STEPS

    def _move(self, step: int) -> None:
        """Past the first or the last point, the page scrolls on, to the checks."""
        rows = list(self._points)
        here = next((i for i, row in enumerate(rows) if self._points[row] == self.state.cursor[:2]), -step)
        if 0 <= here + step < len(rows):
            row = rows[here + step]
            self._go_to_row(row)
            self._top = max(min(self._top, row - 3), row - self._room + 2)
        else:
            self._top += step

    def _go_to_row(self, row: int) -> None:
        self.state.cursor = GridCell(*self._points[row], 0, self.state.cursor.column)

    def process_click(self, click: Click) -> None:
        if click.target.get("row") in self._points:
            self._go_to_row(click.target["row"])

    def process_wheel(self, step: int) -> None:
        self._top += WHEEL_LINES * step

    def prompt(self) -> Line:
        """Why a result is missing, or which limit is nearest."""
        table, point = self.state.table, self.state.point
        if not (table and point):
            return []
        nominal = f"{point.point.nominal:f} {table.table.units['nominal'].label}"
        place = say("app.place", place=nominal), PLAIN
        if point.findings:
            return [place, (finding_message(point.findings[0]), DIM)]
        if too_large := [finding for finding in about_u(self.state) if finding.kind == "departure"]:
            return [("F8 ", BOLD), (finding_message(too_large[0]), WARN)]
        if point.share is None or not (limit := point.nearest_limit):
            return []
        name = say(next(output.label for output in table.table.form.point_outputs if output.key == limit.key))
        value, bound = point.figures[limit.key], point.bounds[limit.key]
        return [place, (say("app.share", name=name, value=value, limit=bound, share=point.share), DIM)]

    def hints(self) -> Hints:
        return [("↑↓", say("app.move")), *self.state.host.hints_for("sign", "curve", "working", "export")]
