"""The home screen: the sessions in a folder, job by job, searched as you type."""

import time
from collections.abc import Iterator
from pathlib import Path

from textual.app import ComposeResult
from textual.worker import get_current_worker

from calc.problem import Problem
from sessions.archive.certificates import reuse_warning
from sessions.archive.index import Index, IndexEntry
from sessions.archive.search import Search, job_of
from sessions.file.header import SIGNERS
from sessions.file.values import fold
from sessions.words import explain, say
from tui import text
from tui.dialogs.base import KeyScreen, attempt
from tui.home.session_table import MARK_WIDTH, JobHeading, column_headings, job_line, session_line, table_rows
from tui.session.actions import restore
from tui.session.state import Host
from tui.text import BAD, BOLD, DIM, PLAIN, WARN, Line
from tui.widgets.canvas import Canvas, Click
from tui.widgets.line_editor import LineEditor
from tui.widgets.list_cursor import ARROW_STEPS, WHEEL_LINES

_UPDATE_INTERVAL = 1.0  # seconds between updates of a list that is still being read


class HomeScreen(KeyScreen):
    def __init__(self, host: Host) -> None:
        super().__init__()
        self._host, self._listing = host, host.listing
        self._search = Search([], host.folder)
        self._rows: list[JobHeading | IndexEntry] = []
        self._unread: int | None = 0  # files still to be read, or None when the reading is over
        self._open_when_read = False  # Enter was pressed before anything was found.
        self._offers = restore.offers(host)
        self._canvas = Canvas(self._draw)
        self._listing.read_again = self._start_reading
        self._listing.query.refused = bool(
            self._listing.query.text
        )  # A scanned number replaces the old search.

    def compose(self) -> ComposeResult:
        yield self._canvas

    def on_mount(self) -> None:
        self.call_after_refresh(self._start_reading)

    def on_screen_resume(self) -> None:
        self._offers = restore.offers(self._host)  # A dialog may have discarded one. Textual redraws next.

    def _start_reading(self) -> None:
        self._offers = restore.offers(self._host)
        self._unread = 0
        self.run_worker(self._read_folder, thread=True, exclusive=True)

    def _read_folder(self) -> None:
        """This runs on a thread. It shows the cached list first, and then what the folder really holds."""
        index, worker = Index(self._host.folder), get_current_worker()

        def update(unread: int | None) -> float:
            search = Search(index.entries, self._host.folder)
            self.call_later(attempt, self.app, lambda: self._update(search, unread), self)
            return time.monotonic() + _UPDATE_INTERVAL

        index.load_cache()
        # The cache lacks the files that have just changed, so it must not replace a list that is showing.
        next_update = time.monotonic() + _UPDATE_INTERVAL if self._search.entries else update(0)
        try:
            for _ in index.refresh(headers_first=True):
                if worker.is_cancelled:
                    return
                if time.monotonic() > next_update:
                    next_update = update(index.files_left)
        except Problem as problem:
            self.call_later(self.show_problem, problem)
        update(None)

    def _update(self, search: Search, unread: int | None) -> None:
        if self._host.current or not self.is_attached:
            return
        self._search = self._listing.search = search
        self._unread = unread
        if unread is None:
            self._listing.selected &= {entry.file for entry in search.entries}
        self._find()
        if self.app.screen is not self:  # Textual does not repaint what shows around a dialog.
            self.app.screen.refresh()
        if self._open_when_read and unread is None and self.app.screen is self:
            self.process_key("enter")

    def _find(self) -> None:
        """The cursor's session may not be listed yet. It is remembered until the user moves the cursor."""
        listing = self._listing
        listing.found = self._search.find(listing.query.text)
        self._rows = table_rows(listing.found)
        wanted = (entry for entry in listing.found if entry.file == listing.current_file)
        listing.current = next(wanted, listing.found[0] if listing.found else None)

    def _go_to(self, entry: IndexEntry) -> None:
        self._listing.current, self._listing.current_file = entry, entry.file

    def _move(self, step: int) -> None:
        found, current = self._listing.found, self._listing.current
        if current:
            self._go_to(found[max(0, min(found.index(current) + step, len(found) - 1))])

    def process_key(self, key: str) -> bool:
        listing = self._listing
        page, count, before = max(1, self.size.height - 8), len(listing.found), listing.query.text
        steps = ARROW_STEPS | {"pageup": -page, "pagedown": page, "home": -count, "end": count}
        self._open_when_read = False
        if key in steps:
            self._move(steps[key])
        elif key == "enter":
            self._open()
        elif key in ("tab", "insert") or (key == " " and not before):
            self._select_current()
            self._move(1)
        elif key == "ctrl+a":
            self._select_more()
        elif key == "f5":
            self._start_reading()
        elif key == "escape" and listing.selected:
            listing.selected.clear()
        elif key == "escape":
            listing.query = LineEditor()
            self._move(0)  # The cursor keeps its session.
            self._find()
            return True
        elif not listing.query.process_key(key):
            return False
        if listing.query.text != before:
            self._search_again()
        return True

    def _search_again(self) -> None:
        """A whole serial or certificate number goes to its own session, though others may contain it."""
        listing, wanted = self._listing, fold(self._listing.query.text)
        listing.current_file = ""
        self._find()
        exact = (each for each in listing.found if wanted in (fold(each.serial), fold(each.certificate)))
        if wanted and (entry := next(exact, None)):
            self._go_to(entry)

    def _select_current(self) -> None:
        if current := self._listing.current:
            self._listing.selected ^= {current.file}

    def _select_more(self) -> None:
        """First the job under the cursor, then all that were found, and then none."""
        listing = self._listing
        if listing.current:
            found = [entry for entry in listing.found if not entry.problem and not entry.cancelled]
            job = {entry.file for entry in found if job_of(entry) == job_of(listing.current)}
            more = (
                files for files in (job, {entry.file for entry in found}) if not files <= listing.selected
            )
            listing.selected = listing.selected | files if (files := next(more, None)) else set()

    def process_click(self, click: Click) -> None:
        row = (
            self._rows[click.target["row"]]
            if click.target.get("row", len(self._rows)) < len(self._rows)
            else None
        )
        if isinstance(row, JobHeading):
            files = {entry.file for entry in row.sessions if not entry.cancelled}
            selected = self._listing.selected
            self._listing.selected = selected - files if files <= selected else selected | files
            self._go_to(row.sessions[0])
        elif row and click.x < MARK_WIDTH:
            self._go_to(row)
            self._select_current()
        elif row is self._listing.current and row:
            self._open()
        elif row:
            self._go_to(row)

    def process_wheel(self, step: int) -> None:
        self._move(WHEEL_LINES * step)

    def paste(self, text: str) -> None:
        self._listing.query.insert(text.strip())
        self._search_again()

    def _open(self) -> None:
        listing = self._listing
        # Until the list is read, the cursor may stand on another session than the one that it will return to.
        is_settled = self._unread is None or listing.current_file in (
            "",
            listing.current and listing.current.file,
        )
        if listing.current and is_settled:
            self._host.open_session(Path(listing.current.file))
        elif self._unread is not None:
            self._open_when_read = True
        elif not self._search.entries:
            from tui.home.new import start_new_session

            start_new_session(self._host)

    def show_problem(self, problem: Problem) -> None:
        problem.place = problem.place._replace(file=self._search.name(problem.place.file))
        super().show_problem(problem)

    def _draw(self, width: int, height: int) -> list[Line]:
        head = [self._title_line(width), self._query_line(width), text.rule(width)]
        if self._offers:
            names = list(dict.fromkeys(copy.name for copy in self._offers))
            head.insert(1, [(say("unsaved.offer_home", files=names), WARN)])
        details = self._details(width)[:4]
        details = text.fit_height(details, max(2, len(details)))
        foot = [text.rule(width), *details, self._hint_line(width)]
        room = max(2, height - len(head) - len(foot))
        if self._rows and self._listing.search is self._search:  # A screen that is closing has lost it.
            body = [column_headings(self._search, width), *self._table_lines(width, room - 1)]
        else:
            reason = "home.none" if self._search.entries else "home.empty"
            lines = text.wrap(say(reason if self._unread is None else "home.reading"), width - 4)
            body = [[], *([("  ", PLAIN), *line] for line in lines)]
        return [*head, *text.fit_height(body, room), *foot]

    def _table_lines(self, width: int, height: int) -> Iterator[Line]:
        """The top row in view gives way to its job's heading, so that the customer is always named."""
        listing, rows = self._listing, self._rows
        cursor = next(i for i, row in enumerate(rows) if row is listing.current)
        top = text.scroll_top(listing.top, cursor, len(rows), height)
        top = listing.top = max(0, min(top, cursor - 1))
        for i in range(top, min(top + height, len(rows))):
            if i == top != cursor and not getattr(rows[i], "problem", None):
                i = next(above for above in range(i, -1, -1) if isinstance(rows[above], JobHeading))
            if isinstance(row := rows[i], JobHeading):
                yield text.list_row(job_line(row, width), i, width, is_current=False)
            else:
                line = session_line(row, self._search, row.file in listing.selected, width)
                yield text.list_row(line, i, width, i == cursor)

    def _hint_line(self, width: int) -> Line:
        hints_for = self._host.hints_for
        if self._listing.selected:
            middle = hints_for("sign_chosen", "print_job", "export_chosen", "issue_chosen")
            middle.append(("Esc", say("home.select_none")))
        elif self._listing.current:
            middle = [("Enter", say("home.open")), *hints_for("new"), ("Tab", say("home.select"))]
            middle += [*hints_for("check", "print_job", "next"), ("F5", say("home.refresh"))]
        else:
            middle = [*hints_for("new"), ("F5", say("home.refresh"))]
        return text.fitted_hints(hints_for("help"), middle, hints_for("palette", "quit"), width)

    def _title_line(self, width: int) -> Line:
        search, word = self._search, "home.found" if self._listing.query.text else "home.count"
        facts = (
            [(say(word, found=len(self._listing.found), of=len(search.entries)), PLAIN)]
            if search.entries
            else []
        )
        if self._listing.selected:
            facts.append((f"  {say('home.selected', count=len(self._listing.selected))}", BOLD))
        if search.damaged:
            facts.append((f"  {say('archive.damaged')} {search.damaged}", BAD))
        if search.duplicates_by_file:
            facts.append((f"  {say('archive.twice')} {len(search.duplicates_by_file)}", WARN))
        if self._unread:
            facts.append(("  " + say("home.waiting", count=self._unread), DIM))
        title = [("benchcal  ", BOLD), (str(self._host.folder), DIM)]
        return text.left_and_right(title, facts, width)

    def _query_line(self, width: int) -> Line:
        label, query = say("home.search") + " ", self._listing.query
        line, x = query.draw(max(2, width - text.width(label)) if query.text else 1)
        self._canvas.caret = (text.width(label) + x, 2 if self._offers else 1)
        return [(label, BOLD), *line, ("" if query.text else " " + say("home.search_by"), DIM)]

    def _details(self, width: int) -> list[Line]:
        """The message if there is one, and otherwise more about the session under the cursor."""
        if self.message:
            return text.wrap_all([self.message], width)
        entry, search = self._listing.current, self._search
        if entry is None:
            return []
        if entry.problem:
            entry.problem.place = entry.problem.place._replace(file="")
            return text.wrap(explain(entry.problem), width, BAD)
        if group := search.duplicates_by_file.get(entry.file):
            return text.wrap(explain(reuse_warning(group, name=search.name)), width, WARN)
        device = (entry.name or say(entry.title), entry.model, entry.date)
        signed = (f"{say(f'signing.{role}')} {name}" for role in SIGNERS if (name := getattr(entry, role)))
        first = text.left_and_right(
            [("  ".join(filter(None, device)), PLAIN)], [("  ".join(signed), PLAIN)], width
        )
        return [first, [(search.name(entry.file), DIM)]]
