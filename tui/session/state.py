"""The state of an open session. Pages and actions are given this object, and never the screen."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from math import inf
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple, Protocol, TypeVar

from rich.style import Style

from calc.model.results import Finding, PointResult, Result, TableResult
from calc.problem import Place, Problem
from calc.shapes import shape_of
from calc.shapes.base import Shape
from sessions import settings
from sessions.acquisition import waits
from sessions.acquisition.fill import Fill, fill_in_progress
from sessions.acquisition.guide import Task, WaitClock, next_task
from sessions.acquisition.snapshot import Moment
from sessions.editing import grid
from sessions.editing.editor import Editor
from sessions.editing.edits import Edit, Remove, now
from sessions.editing.grid import GridCell
from sessions.file.keys import KeyPath
from sessions.session import Session
from sessions.text.names import nominal_text
from sessions.words import explain, join_sentences, say
from tui.dialogs.base import KeyScreen
from tui.listing import Listing
from tui.session import position
from tui.session.announcements import new_slip, newly_too_uncertain, slip_message
from tui.session.live_bench import LiveBench
from tui.session.room_recorder import RoomRecorder
from tui.text import BAD, PLAIN, WARN, Fragment, Hints
from tui.widgets.line_editor import LineEditor

if TYPE_CHECKING:  # The first frame does not need these.
    from instruments.bench import Bench
    from instruments.polling import PortOpener
    from instruments.simulated import SimulatedBench

T = TypeVar("T")

PageName = Literal["details", "standards", "checks", "readings", "results", "uncertainty"]
PAGES: tuple[PageName, ...] = ("details", "standards", "checks", "readings", "results", "uncertainty")
# The page for a finding's key, by the key's first part. Any other key is on the Details page.
_PAGE_OF_KEY: dict[str, PageName] = {
    "standards": "standards",
    "checks": "checks",
    "waits": "checks",
    "environment": "checks",
    "components": "uncertainty",
    **dict.fromkeys(("", "points", "tables", "units"), "readings"),
}


class KnownDevice(NamedTuple):
    """The session in which the archive last had this serial number."""

    session: Session
    notice: Problem
    differs: bool  # whether it has details that the open session lacks


class Simulator(Protocol):
    """What the app needs from the demo."""

    longest_wait: float
    fill_speed: float
    simulated: "SimulatedBench"

    def open_first_session(self, host: "Host") -> None: ...
    def fill_in_header(self, session: Session) -> Session: ...
    def bench_for(self, state: "OpenSession") -> "tuple[Bench, PortOpener]": ...
    def follow_cursor(self) -> None: ...
    def device_display(self) -> str: ...


class Host(Protocol):
    """What an action may ask of the app."""

    folder: Path  # where sessions are listed and created
    demo: Simulator | None
    current: "OpenSession | None"
    listing: Listing
    signer_names: dict[str, str]  # by role: who signed last since the app was started

    def open_dialog(self, dialog: KeyScreen) -> None: ...
    def open_session(self, path: Path) -> "OpenSession": ...
    def hints_for(self, *ids: str) -> Hints: ...
    def show_home(self) -> None: ...
    def in_background(self, job: Callable[[], T], done: Callable[[T], None]) -> None: ...
    def show_message(self, text: str, style: Style) -> None: ...
    def take_mouse(self, is_wanted: bool) -> None: ...
    def bell(self) -> None: ...
    def exit(self) -> None: ...


class OpenSession:
    def __init__(self, editor: Editor, host: Host) -> None:
        self.editor, self.host = editor, host
        self.live = LiveBench()
        self.room_recorder = RoomRecorder(editor, self.live)
        self.page: PageName = "readings"
        self.requested_place: Place | None = None  # where the page is to put its own cursor
        self.typing: LineEditor | None = None  # a reading that is not yet entered
        self.message: Fragment | None = None  # shown until the next key
        self._warning: Fragment | None = None  # the message, if it is one that the next must not hide
        self.announced_slip: Finding | None = None  # F8 goes to it
        self.last_time: Result | None = None  # the device's previous calibration, shown beside this one
        self.known_device: KnownDevice | None = None
        self.default_laboratory = ""  # from the settings; documents use it if the session names none
        with suppress(Problem):  # Whatever needs the rest of the settings reports a fault in them.
            self.default_laboratory = settings.load()["laboratory"]
        self.wait_clock = WaitClock(host.demo.longest_wait if host.demo else inf)
        self.wait_clock.note_starts(editor.session, Moment.now())
        self.left_unsaved: Session | None = None  # what the user has agreed to leave without saving
        self.awaits_first_key = False  # after a scan, which may end in a second Enter
        self.closed = False
        self._cursor = self._checked_cursor = grid.first_empty(editor.session) or GridCell(0, 0, 0, "")
        self._cursor_checked_for: Session | None = None
        self._verified: tuple[Session | None, bool] = (None, True)
        self._restore_position()

    def close(self) -> None:
        """Free the ports and the file."""
        if not self.closed:
            self.closed = True
            self.disconnect()
            self.editor.close()

    @property
    def session(self) -> Session:
        return self.editor.session

    @property
    def result(self) -> Result:
        return self.editor.result

    @property
    def is_altered(self) -> bool:
        """Whether the session was signed and has been changed since."""
        if self.session.signed and self._verified[0] is not self.session:
            from sessions.signatures.seals import is_intact

            self._verified = (self.session, is_intact(self.session))
        return self.session.signed and not self._verified[1]

    def edit(self, edits: Iterable[Edit], undoable: bool = True) -> None:
        """Apply and save the edits, as one step of undo. Raises `Problem`."""
        before = self.result
        self.editor.edit(edits, undoable)
        for warning in (*map(explain, self.editor.warnings), *newly_too_uncertain(before, self.result)[:1]):
            self.show_message(warning, WARN)
            self._warning = self.message
        if not before.calibration.has_readings and self.session.calibration.has_readings:
            self._drop_outdated_room()
        if marks := waits.progress_edits(self.session, self.result, self.wait_clock, Moment.now()):
            self.editor.edit(marks, undoable=False)

    def _drop_outdated_room(self) -> None:
        from sessions.acquisition.recent_room import drop_outdated  # not for the first frame

        if edits := drop_outdated(self.session, now()):
            self.editor.edit(edits, undoable=False)
            self.show_message(say("job.room_outdated"), WARN)
            self._warning = self.message

    def remove(self, path: KeyPath) -> None:
        self.edit([Remove(path)])
        self.show_message(say("app.removed"))

    def follow_file(self, raw: bytes) -> None:
        """Show what the file holds now. Raises `Problem` if it is damaged."""
        if self.editor.follow_file(raw):
            self.show_message(say("unsaved.followed"), WARN)

    def require_writable(self) -> None:
        if problem := self.editor.read_only:
            raise problem

    # The cursor

    @property
    def cursor(self) -> GridCell:
        """It is always on a cell that exists, if any does. It is read many times a key, so it is cached."""
        if self._cursor_checked_for is not self.session:
            self._checked_cursor = grid.nearest_cell(self.session, self._cursor)
            self._cursor_checked_for = self.session
        return self._checked_cursor

    @cursor.setter
    def cursor(self, cell: GridCell) -> None:
        self._cursor, self._cursor_checked_for = cell, None

    @property
    def table(self) -> TableResult | None:
        """The table under the cursor."""
        return self.result.tables[self.cursor.table] if self.result.tables else None

    @property
    def point(self) -> PointResult | None:
        """The point under the cursor."""
        table = self.table
        return table.points[self.cursor.point] if table and table.points else None

    def say_own(self, key: str, /, **params: object) -> str:
        """Words that the session's procedure may have its own of, such as "check.appearance"."""
        return say(self.session.calibration.procedure.word(key), **params)

    @property
    def shape(self) -> Shape | None:
        return shape_of(self.table.table.form) if self.table else None

    @property
    def nominal_text(self) -> str:
        return nominal_text(self.table, self.point) if self.table and self.point else ""

    @property
    def density_column(self) -> str:
        """The key of the column that can be derived from the water's temperature, if there is one."""
        column = self.table and self.table.table.column_of_kind("density")
        return column.key if column else ""

    def advance(self) -> None:
        """Move to where the next reading goes."""
        session, cursor = self.session, self.cursor
        later = (
            cell
            for cell in grid.cells_after(session, cursor, skip_full_runs=True)
            if grid.is_unfilled(session, cell)
        )
        empty = next(later, None) or grid.first_empty(session)
        self.cursor = empty or next(grid.cells_after(session, cursor), cursor)
        self.remember_position()

    def go_to_first_empty(self) -> None:
        self.cursor = grid.first_empty(self.session) or self.cursor

    def go_to(self, place: Place) -> None:
        """Move to the cell or the field that a finding or a problem names."""
        if place.table:
            self.cursor = GridCell(
                place.table - 1, max(0, place.point - 1), max(0, place.run - 1), place.column
            )
        self.page = _PAGE_OF_KEY.get(place.key.partition(".")[0], "details")
        self.requested_place = place

    def remember_position(self) -> None:
        """Keep the cursor and the half-typed text in the lock file, in case the app is cut off."""
        typed = self.typing.text if self.typing else ""
        self.editor.lock.note = position.to_note(self.cursor, typed)

    def _restore_position(self) -> None:
        """Half-typed text is only reported. In the cell, it would join the number that is typed again."""
        if found := position.from_note(self.editor.lock.note):
            self.cursor, typed = found
            if typed:
                self.show_message(say("app.resumed", text=typed), WARN)
            elif self.point and grid.reading_at(self.session, self.cursor) is not None:
                self.advance()  # The app ended after it saved this reading and before it moved on.
            self.remember_position()  # The half-typed text is reported only once.

    # Messages

    def show_message(self, text: str, style: Style = PLAIN) -> None:
        if self.message and self.message is self._warning:
            self.message = self._warning = (join_sentences(text, self.message[0]), WARN)
        else:
            self.message = (text, style)

    def add_message(self, text: str, style: Style) -> None:
        """What was said about the same key stays, and comes first."""
        earlier, style = self.message or ("", style)
        self.message = (join_sentences(earlier, text), style)

    def show_problem(self, problem: Problem) -> None:
        if problem.place.file == str(self.editor.path):  # The file's name is on the screen already.
            problem.place = problem.place._replace(file="")
        self.show_message(explain(problem), BAD)
        self.host.bell()  # The technician may be looking at the valve.

    def announce_new_slip(self, before: Result) -> None:
        """Report a slip as soon as it shows, while the device is still on the bench."""
        if slip := new_slip(before, self.result):
            self.announced_slip = slip
            self.show_message(slip_message(slip), WARN)

    # The bench

    @property
    def task(self) -> Task | None:
        """The guided step to do now."""
        return next_task(self.session, self.result, self.cursor, self.wait_clock, Moment.now())

    def seconds_left(self, task: Task | None) -> float:
        return self.wait_clock.seconds_left(task, Moment.now()) if task else 0.0

    @property
    def fill(self) -> Fill | None:
        return fill_in_progress(self.session, self.live.fill_timer)

    @property
    def least_fill_seconds(self) -> float:
        """It is 0 unless the run under the cursor is a fill."""
        column = self.table.table.timed_column if self.table and self.table.points else None
        return column.least_seconds if column else 0

    def require_no_fill(self) -> None:
        if self.fill:
            raise Problem("live.filling")

    def connect(self) -> None:
        from tui import bench_file

        if self.closed:
            return
        try:
            self.disconnect()
            self.live.bench_problem = None
            demo = self.host.demo
            bench, opener = demo.bench_for(self) if demo else (bench_file.load(), None)
            if demo:
                self.live.steady_only = True
            # A second, read-only window must leave the ports to the first.
            self.live.connect(bench, self.session.calibration, opener, open_ports=not self.editor.read_only)
        except Problem as problem:
            self.live.bench_problem = problem
            self.show_problem(problem)

    def disconnect(self) -> None:
        if self.live.poller:
            self.log_room()
        self.live.disconnect()

    def log_room(self) -> None:
        if not self.editor.read_only:
            self.edit(self.room_recorder.edits(), undoable=False)
