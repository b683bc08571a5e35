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

# These refusals only say that a flag was meant for another layout.
_OTHER_LAYOUT = ("importing.no_heading", "importing.point_count", "importing.no_such_table")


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
        records = find_records(sheets, self._attempts()[0])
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

    def _attempts(self) -> list[ImportOptions]:
        """The first is without the flags that may be meant for another layout."""
        if not self.folder:
            return [self.options]
        every = self.options._replace(settings=(), fallbacks=self.options.settings)
        plain = every._replace(maps=(), units=(), procedure="", table="", points=(), decimal="")
        return [plain, every] if plain != every else [plain]

    def _convert(self, record: OldRecord, sheets: Sequence[FileSheet], source: Source) -> Converted:
        layout = answers.layout_of(record) if self.kept or self.options != ImportOptions() else ""
        kept, problems = self.kept.get(layout, {}), []
        for options in (answers.with_answer(each, kept) for each in self._attempts()):
            try:
                made = make_session(record, sheets, options)
            except Problem as refusal:
                problems.append(refusal)
            else:
                answer = answers.answer_in(options) if layout else {}
                return _converted(made, source, bool(kept))._replace(
                    layout=layout, answer=answer if answer != kept else None
                )
        problem = next((each for each in reversed(problems) if each.code not in _OTHER_LAYOUT), problems[0])
        problem.place = problem.place._replace(file="")
        return Converted(source, layout or answers.layout_of(record), explain(problem))


def _converted(made: NewRecord, source: Source, used_answers: bool) -> Converted:
    notes = (
        [*made.notes, ImportNote("answers_used", {"file": str(answers.path())})]
        if used_answers
        else made.notes
    )
    slips = [placed_message(made.result, each) for each in made.result.findings if each.kind == "slip"]
    source, content = _stored(made, source)
    return Converted(source, session=content, notes=notes, slips=slips)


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
