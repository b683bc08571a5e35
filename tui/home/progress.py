"""A box that does one thing to each of several sessions, shows how far it has come, and then reports."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from rich.style import Style

from calc.problem import Problem
from sessions.archive.index import IndexEntry
from sessions.words import explain, say
from tui.dialogs.report import MOST_FILES_OFFERED, ReportDialog
from tui.session.state import Host
from tui.text import BAD, BOLD, DIM, GOOD, PLAIN, WARN, Fragment, Hints, Line


class Work(NamedTuple):
    """Both functions run on a thread, and may raise `Problem`."""

    title: str
    for_each: Callable[[IndexEntry], Iterable[str]]  # It gives the warnings about that session.
    finish: Callable[[], Iterable[Path]] = tuple  # It gives the files that were written.
    remark: str = ""  # for the report


def name_of(entry: IndexEntry) -> str:
    return " ".join(filter(None, (entry.certificate, entry.serial))) or Path(entry.file).name


class ProgressDialog(ReportDialog):
    """A session that fails is reported, and does not stop the others."""

    def __init__(self, host: Host, entries: Sequence[IndexEntry], work: Work) -> None:
        super().__init__(work.title, [])
        self._host, self._entries, self._work = host, entries, work
        self._tried = 0
        self._is_working, self._is_stopping = True, False
        # Each sentence is said once, with the names of the sessions that it is about.
        self._failures: dict[str, list[str]] = {}
        self._warnings: dict[str, list[str]] = {}

    def start(self) -> None:
        self._host.open_dialog(self)
        self._host.in_background(self._run, self._show_report)

    def on_unmount(self) -> None:
        self._is_stopping = True

    def _run(self) -> list[Path]:
        app, files = self.app, []
        for entry in self._entries:
            if self._is_stopping:
                return []
            self._try(entry)
            self._tried += 1
            app.call_later(self.redraw)
        try:
            for path in self._work.finish():
                files.append(path)
        except Problem as problem:
            self._failures[explain(problem)] = []
        return files

    def _try(self, entry: IndexEntry) -> None:
        try:
            if entry.problem:
                raise entry.problem
            for warning in self._work.for_each(entry):
                self._warnings.setdefault(warning, []).append(name_of(entry))
        except Problem as problem:
            problem.place = problem.place._replace(
                file="" if problem.place.file == entry.file else problem.place.file
            )
            self._failures.setdefault(explain(problem), []).append(name_of(entry))

    def _show_report(self, files: list[Path]) -> None:
        done, total = self._tried - sum(map(len, self._failures.values())), len(self._entries)
        is_finished = [] not in self._failures.values()
        style = GOOD if done == total else BAD
        self.report = [(say("job.done", done=done, total=total), style)] if is_finished else []
        if self._work.remark:
            self.report.append((self._work.remark, PLAIN))
        if self._tried < total:
            self.report.append((say("job.stopped"), WARN))
        self.report += self._sentences(self._failures, BAD)
        if len(files) <= MOST_FILES_OFFERED:
            self.report += [(say("export.written", file=path.name), PLAIN) for path in files]
        if files:
            self.report.append((say("export.in_folder", folder=files[0].parent), DIM))
        self.report += self._sentences(self._warnings, WARN)
        self.files, self._is_working = files, False
        self._host.listing.read_again()

    def _sentences(self, names_by_sentence: dict[str, list[str]], style: Style) -> Iterator[Fragment]:
        for sentence, names in names_by_sentence.items():
            yield sentence, style
            names = list(dict.fromkeys(names))
            if names:
                is_all = len(names) == len(self._entries) > 1
                yield say("job.all_of_them") if is_all else say("place.and").join(names), PLAIN

    def body(self, width: int, height: int) -> list[Line]:
        if not self._is_working:
            return super().body(width, height)
        total = len(self._entries)
        count = f" {self._tried}/{total}"
        cells = width - len(count)
        filled = cells * self._tried // max(1, total)
        now = name_of(self._entries[self._tried]) if self._tried < total else say("export.working")
        return [[("█" * filled, BOLD), ("░" * (cells - filled), DIM), (count, PLAIN)], [(now, DIM)]]

    def hints(self) -> Hints:
        return [("Esc", say("step.stop"))] if self._is_working else super().hints()

    def process_key(self, key: str) -> bool:
        if not self._is_working:
            return super().process_key(key)
        if key == "ctrl+q":  # The report would be lost, and with it the list of what was not done.
            raise Problem("job.stop_first")
        self._is_stopping = self._is_stopping or key == "escape"
        return key == "escape"
