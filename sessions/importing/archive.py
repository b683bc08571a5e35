"""Converts a folder of old records into a folder of sessions, with one report. No source is written to."""

import csv
import io
import os
import re
import tomllib
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Literal, NamedTuple

from calc.problem import Problem
from sessions.archive.walk import toml_files
from sessions.file.storage import decode, make_folder, read_session_bytes, write_atomically
from sessions.importing.answers import Answers
from sessions.importing.convert import Converted, Source
from sessions.importing.options import ImportNote
from sessions.importing.read_file import TABLE_SUFFIXES
from sessions.words import explain, say

REPORT_NAME = "import-report.csv"
Outcome = Literal["came_in", "differs", "needs_answer"]

_UNREADABLE_SUFFIXES = (".ods", ".xlsb")  # They hold records too, so the report must name them.
_WRITERS, _MOST_PENDING = 4, 50
_IMPORTED = re.compile(r"(?m)^\[imported\].*\n(?:(?!\[).*\n?)*")
_ILLEGAL_IN_NAME = re.compile(r'[\x00-\x1f<>:"/\\|?*\s]+')


class ReportLine(NamedTuple):
    converted: Converted
    session: Path | None = None
    is_new: bool = False

    @property
    def outcome(self) -> Outcome:
        return (
            "needs_answer"
            if self.converted.question
            else "differs"
            if self.converted.differences
            else "came_in"
        )

    @property
    def name(self) -> str:
        source = self.converted.source
        return f"{source.file} [{source.record}]" if source.record else source.file


def source_files(folder: Path) -> list[Path]:
    """In path order, without hidden files and the lock files that Excel leaves."""

    def refuse(error: OSError) -> None:
        raise Problem("disk.unreadable").at(file=str(error.filename))

    found = []
    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = sorted(name for name in folders if not name.startswith((".", "$")))
        tables = (name for name in names if name.lower().endswith((*TABLE_SUFFIXES, *_UNREADABLE_SUFFIXES)))
        found += [
            Path(parent, name)
            for name in sorted(tables)
            if not name.startswith((".", "~$")) and name != REPORT_NAME
        ]
    return found


def session_path(base: Path, record: str) -> Path:
    """`base` is the path for a file's only record. Each of several gets its name added."""
    suffix = _ILLEGAL_IN_NAME.sub("_", record).strip("._")[:60]
    return base.with_name(f"{base.stem}-{suffix}{base.suffix}") if record else base


class SessionFolder:
    """It knows what its sessions were made from, even once they are renamed or signed."""

    def __init__(self, folder: Path, dry_run: bool = False) -> None:
        self._folder, self._dry_run = folder, dry_run
        self._by_digest: dict[tuple[str, str], Path] = {}
        self._by_name: dict[tuple[str, str], Path] = {}
        self._by_content: dict[str, Path] = {}
        self._planned: set[str] = set()
        self._writers = ThreadPoolExecutor(_WRITERS)  # Waiting for the disk takes as long as reading a file.
        self._writes: deque[Future[None]] = deque()
        self.answers: Answers = {}  # those that this run was given
        for path in toml_files([folder]) if folder.is_dir() else ():
            if source := _source_of(path):
                self._remember(source, path)

    def _remember(self, source: Source, path: Path) -> None:
        self._by_digest[source.sha256, source.record] = self._by_name[source.file, source.record] = path
        self._by_content[source.content] = path

    def add(self, converted: Converted) -> ReportLine:
        source = converted.source
        self.answers |= {converted.layout: converted.answer} if converted.answer else {}
        if earlier := self._by_digest.get((source.sha256, source.record)):
            is_same = self._by_content.get(source.content) == earlier or converted.question
            note = ImportNote("already_there" if is_same else "read_otherwise")
            return ReportLine(converted._replace(question="", notes=[note, *converted.notes]), earlier)
        if converted.question:
            return ReportLine(converted)
        if earlier := self._by_content.get(source.content):
            return ReportLine(
                converted._replace(notes=[ImportNote("already_there"), *converted.notes]), earlier
            )
        if earlier := self._by_name.get((source.file, source.record)):
            return ReportLine(converted._replace(question=say("importing.changed", file=earlier)), earlier)
        path = self._free_path(source)
        if not self._dry_run:
            make_folder(path.parent)
            self._writes.append(self._writers.submit(write_atomically, path, converted.session, True))
            self.wait(_MOST_PENDING)
        self._remember(source, path)
        return ReportLine(converted._replace(session=b""), path, is_new=True)

    def wait(self, pending: int = 0) -> None:
        """Wait until only so many sessions are still to be written. Raises `Problem` if one could not be."""
        while len(self._writes) > pending:
            self._writes.popleft().result()

    def _free_path(self, source: Source) -> Path:
        first = path = session_path((self._folder / source.file).with_suffix(".toml"), source.record)
        n = 1
        while os.path.lexists(path) or str(path).casefold() in self._planned:
            n += 1
            path = session_path(first, str(n))
        self._planned.add(str(path).casefold())
        return path

    def write_report(self, lines: Sequence[ReportLine]) -> Path:
        text = io.StringIO()
        headings = [
            say(f"importing.report.{key}")
            for key in ("file", "record", "outcome", "session", "layout", "details")
        ]
        csv.writer(text).writerows([headings, *(map(_as_text, self._report_row(line)) for line in lines)])
        make_folder(self._folder)
        write_atomically(self._folder / REPORT_NAME, text.getvalue().encode("utf-8-sig", "replace"))
        return self._folder / REPORT_NAME

    def _report_row(self, line: ReportLine) -> list[str]:
        converted, session = (
            line.converted,
            line.session.relative_to(self._folder).as_posix() if line.session else "",
        )
        notes = sorted(converted.notes, key=lambda note: note.code != "differs")
        details = converted.question or "\n".join([*map(str, notes), *converted.slips])
        outcome = say(f"importing.outcome.{line.outcome}")
        return [
            converted.source.file,
            converted.source.record,
            outcome,
            session,
            converted.layout * bool(converted.question),
            details,
        ]


def _as_text(cell: str) -> str:
    """A spreadsheet would take some names for formulas."""
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@")) else cell


def _source_of(path: Path) -> Source | None:
    with suppress(Problem, ValueError, KeyError):
        if found := _IMPORTED.search(decode(read_session_bytes(path))):
            stored = tomllib.loads(found[0])["imported"]
            return Source(*(str(stored.get(key, "")) for key in Source._fields))
    return None


def each_record(
    answers: Iterable[tuple[Path, list[Converted] | Problem]], folder: Path
) -> Iterator[Converted]:
    """A file that cannot be read counts as one record with a question."""
    for path, answer in answers:
        if isinstance(answer, Problem):
            answer.place = answer.place._replace(file="")
            yield Converted(Source(path.relative_to(folder).as_posix(), "", "?"), question=explain(answer))
        else:
            yield from answer
