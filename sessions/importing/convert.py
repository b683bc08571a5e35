"""Converts one file into sessions. It writes nothing, so that many files can be converted at once."""

import hashlib
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from calc.problem import Problem
from sessions.file.keys import Tree
from sessions.file.storage import read_bytes
from sessions.importing import answers
from sessions.importing.answers import Answers
from sessions.importing.new_record import NewRecord, find_records, make_session
from sessions.importing.options import ImportNote, ImportOptions
from sessions.importing.read_file import read_sheets
from sessions.importing.sheet import FileSheet
from sessions.importing.split_records import OldRecord
from sessions.session import to_bytes
from sessions.text.findings import placed_message
from sessions.words import explain


class Source(NamedTuple):
    """The section [imported] of a session."""

    file: str
    record: str  # its name, if the file has several
    sha256: str  # of the file
    content: str = ""  # a digest of what was read. It stays the same when the file is only saved again.


class Converted(NamedTuple):
    source: Source
    layout: str = ""
    question: str = ""  # If there is one, there is no session.
    session: bytes = b""
    notes: Sequence[ImportNote] = ()
    slips: Sequence[str] = ()
    answer: Tree | None = None  # what to keep for the layout

    @property
    def differences(self) -> list[ImportNote]:
        return [note for note in self.notes if note.code == "differs"]


class Converter(NamedTuple):
    """In a `folder`, the user's flags serve only the records that cannot do without them."""

    options: ImportOptions
    kept: Answers
    folder: Path | None = None

    def convert(self, path: Path) -> list[Converted]:
        """Raises `Problem` if the file as a whole cannot be read."""
        content = read_bytes(path)
        name = path.relative_to(self.folder).as_posix() if self.folder else path.name
        source = Source(name, "", hashlib.sha256(content).hexdigest())
        sheets = read_sheets(path, content)
        records = find_records(sheets, self._for_all() if self.folder else self.options)
        taken = (
            {sheet.name for record in records for sheet in record.sheets[:1]} if len(records) > 1 else set()
        )
        return [
            self._convert(
                record,
                [each for each in sheets if each.name not in taken - {record.sheets[0].name}],
                source._replace(record=record.name),
            )
            for record in records
        ]

    def _for_all(self) -> ImportOptions:
        return self.options._replace(
            maps=(), units=(), procedure="", table="", points=(), settings=(), decimal=""
        )

    def _convert(self, record: OldRecord, sheets: Sequence[FileSheet], source: Source) -> Converted:
        answer = answers.answer_in(self.options)
        layout = answers.layout_of(record) if self.kept or answer else ""
        kept = self.kept.get(layout, {})
        problems = []
        for options in self._attempts():
            merged = answers.with_answer(options, kept)
            try:
                made = make_session(record, sheets, merged)
            except Problem as refusal:
                problems.append(refusal)
                continue
            notes = [*made.notes, *[ImportNote("answers_used", {"file": str(answers.path())})] * bool(kept)]
            slips = [
                placed_message(made.result, each) for each in made.result.findings if each.kind == "slip"
            ]
            source, content = _stored(made, source)
            new_answer = answers.answer_in(merged)
            return Converted(
                source,
                layout,
                "",
                content,
                notes,
                slips,
                new_answer if layout and new_answer != kept else None,
            )
        # A flag for another layout is not what this record lacks.
        problem = next((each for each in reversed(problems) if each.code not in _OTHER_LAYOUT), problems[0])
        problem.place = problem.place._replace(file="")
        return Converted(source, layout or answers.layout_of(record), explain(problem))

    def _attempts(self) -> list[ImportOptions]:
        if not self.folder:
            return [self.options]
        plain = self._for_all()
        return list(dict.fromkeys([plain._replace(settings=self.options.settings), plain, self.options]))


_OTHER_LAYOUT = ("importing.no_heading", "new.no_setting", "importing.point_count", "importing.no_such_table")


def _stored(made: NewRecord, source: Source) -> tuple[Source, bytes]:
    tree = made.session.tree
    tables = [
        [(key, table.get(key)) for key in ("kind", "name", "phase", "units")] for table in tree["tables"]
    ]
    readings = [
        (point.nominal, [(run.cells, bool(run.void)) for run in point.runs])
        for table in made.session.calibration.tables
        for point in table.points
    ]
    facts = repr([tree["procedure"], tree["record"], tree["device"], tables, readings])
    source = source._replace(content=hashlib.sha256(facts.encode("utf-8", "replace")).hexdigest()[:16])
    imported = {
        key: value for key, value in (source._asdict() | {"unplaced": made.unplaced}).items() if value
    }
    return source, to_bytes(made.session._replace(tree=tree | {"imported": imported}))
