"""Import: choose a file, check and correct how each column was understood, and take it as one edit."""

import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import combinations
from pathlib import Path
from typing import Any, NamedTuple

from rich.style import Style

from calc.model.form import Column
from calc.problem import Problem
from calc.quantities.numerals import to_ascii
from sessions.importing.file_table import FileTable
from sessions.importing.fill_header import pasted_header
from sessions.importing.match_headings import FileColumn
from sessions.importing.match_tables import choose_tables, find_tables
from sessions.importing.numbers import is_number
from sessions.importing.options import HeadingPairs, ImportNote, ImportOptions, parse_pairs, split_places
from sessions.importing.plan import ImportPlan, plan_import, records_for
from sessions.importing.read_file import TABLE_SUFFIXES, read_sheets
from sessions.importing.sheet import FileSheet, column_letters
from sessions.session import Session
from sessions.text.findings import placed_message
from sessions.text.names import table_title
from sessions.words import explain, say
from tui import text
from tui.dialogs.boxes import Answers, Dialog, FormDialog, Option, Picker
from tui.session.state import OpenSession
from tui.text import BAD, BOLD, DIM, GOOD, PLAIN, WARN, Fragment, Hints, Line
from tui.widgets.fields import Field
from tui.widgets.list_cursor import ARROW_STEPS, ListCursor

_OUTCOME_ROWS = 7  # kept free for the outcome, however many columns there are
_FIRST_COLUMN_ROW = 2  # after the rows "Import" and "Options"


def choose_file(state: OpenSession) -> None:
    folder = state.editor.path.absolute().parent

    def open_typed(answers: Answers) -> None:
        path = folder / os.path.expanduser(answers["file"].strip("\"'"))
        if not os.path.isfile(path):
            raise Problem("disk.absent").at(file=str(path))
        preview(path)

    def preview(path: Path) -> None:
        state.host.open_dialog(ImportPreview(state, path))

    def ask() -> None:
        field = Field("file", say("import_screen.file"), hint=say("import_screen.file_hint", folder=folder))
        state.host.open_dialog(FormDialog(say("action.import"), [field], open_typed))

    options = [Option(path.name, partial(preview, path)) for path in _tables_in(folder)]
    if options:
        options.append(Option(say("import_screen.another_file"), ask))
        state.host.open_dialog(Picker(say("action.import"), options, search=len(options) > 9))
    else:
        ask()


def paste_header(state: OpenSession, block: str) -> bool:
    """Fill the empty fields from labelled cells of a spreadsheet. Return whether the text had any label."""
    if not (pasted := pasted_header(state.session, block)):
        return False
    edits, notes = pasted
    state.edit(edits)
    is_whole = bool(edits) and len(notes) == 1
    state.show_message(
        " ".join(map(str, notes)) or say("importing.pasted_nothing"), GOOD if is_whole else WARN
    )
    return True


def _tables_in(folder: Path) -> list[Path]:
    """The newest first, without the lock files that Excel leaves."""
    with suppress(OSError):
        tables = (path for path in folder.iterdir() if path.suffix.lower() in TABLE_SUFFIXES)
        found = (path for path in tables if not path.name.startswith(("~$", ".")))
        return sorted(found, key=os.path.getmtime, reverse=True)
    return []


class TrialImport(NamedTuple):
    """What importing the file would do, with the options chosen so far."""

    session: Session
    sheets: Sequence[FileSheet]
    tables: Sequence[FileTable]
    outcome: ImportPlan | Problem


def _try_import(
    session: Session, path: Path, sheets: Sequence[FileSheet], options: ImportOptions
) -> TrialImport:
    tables: Sequence[FileTable] = ()
    try:
        sheets = sheets or read_sheets(path)
        tables = find_tables(session.calibration, records_for(session, sheets, options)[0].sheets, options)
        tables = choose_tables(session.calibration, tables, options) or tables
        return TrialImport(session, sheets, tables, plan_import(session, sheets, options))
    except Problem as problem:
        return TrialImport(session, sheets, tables, problem)


class ImportPreview(Dialog):
    """A row to import, a row of options, and a row for each column; below them, what would be done."""

    def __init__(self, state: OpenSession, path: Path) -> None:
        super().__init__(f"{say('action.import')}  {path.name}", 100)
        self._state, self._path = state, path
        self._options = ImportOptions()
        self._sheets: Sequence[FileSheet] = ()
        self._columns: list[tuple[FileTable, FileColumn]] = []
        self._trial: TrialImport | None = None  # None while the file is being read
        self._cursor, self._outcome_top = ListCursor(), 0
        self._outcome_scrolls = False

    def on_mount(self) -> None:
        self._read(self._options)

    def _read(self, options: ImportOptions) -> None:
        def done(trial: TrialImport) -> None:
            if options is self._options:
                self._trial, self._sheets, self._outcome_top = trial, trial.sheets, 0
                columns = ((table, source) for table in trial.tables for source in table.columns)
                self._columns = [column for column in columns if _sample(*column)]
                self._cursor.index = 0 if isinstance(trial.outcome, ImportPlan) else self._first_in_doubt()

        self._options, self._trial = options, None
        self.in_background(partial(_try_import, self._state.session, self._path, self._sheets, options), done)

    def _first_in_doubt(self) -> int:
        rows = enumerate(self._columns, _FIRST_COLUMN_ROW)
        doubtful = (i for i, (_, source) in rows if source.role == "ambiguous")
        return next(doubtful, min(max(self._cursor.index, 1), len(self._columns) + 1))

    def body(self, width: int, height: int) -> list[Line]:
        possible = self._trial and isinstance(self._trial.outcome, ImportPlan)
        rows = [
            [(say("import_screen.go"), BOLD if possible else DIM)],
            [(say("import_screen.options"), PLAIN)],
            *text.columns([self._column_row(*column, width) for column in self._columns], "<<><<"),
        ]
        shown = self._cursor.visible(rows, width, max(1, min(len(rows), height - _OUTCOME_ROWS - 1)))
        outcome, room = text.wrap_all(self._outcome(), width), max(1, height - len(shown) - 1)
        self._outcome_top = max(0, min(self._outcome_top, len(outcome) - room))
        self._outcome_scrolls = len(outcome) > room
        hidden = len(rows) - self._cursor.top - len(shown)
        rule = text.rule(width, [(say("import_screen.more_columns", n=hidden), DIM)] if hidden else None)
        return [*shown, rule, *outcome[self._outcome_top :][:room]]

    def _column_row(self, table: FileTable, source: FileColumn, width: int) -> Line:
        if source.role == "read":
            names = [say(table.usable[key].label) for key in source.keys]
            run = [say("place.run", n=source.run)] if source.run else []
            unit, meaning = source.unit, "→ " + say("place.comma").join(names + run)
        else:
            unit, meaning = "", "  " + say(f"importing.role.{source.role}")
        style = {"read": PLAIN, "ambiguous": WARN}.get(source.role, DIM)
        return [
            (column_letters(source.heading.position), DIM),
            (text.shorten(source.heading.text, width // 3), PLAIN),
            (text.shorten(_sample(table, source), 10), DIM),
            (unit, PLAIN),
            (meaning, style),
        ]

    def _outcome(self) -> Iterator[Fragment]:
        outcome = self._trial.outcome if self._trial else None
        if outcome is None:
            yield say("import_screen.reading"), DIM
        elif isinstance(outcome, Problem):
            yield explain(outcome), BAD
            if "--" in explain(outcome):
                yield say("import_screen.flags_here"), DIM
        else:
            first, *rest = outcome.notes
            yield str(first), _style(first)
            yield from ((placed_message(outcome.result, slip), WARN) for slip in outcome.slips)
            yield from ((str(note), _style(note)) for note in rest)

    def hints(self) -> Hints:
        enter = ("Enter", say("import_screen.change" if self._cursor.index else "import_screen.go"))
        scrolling = [("PgDn", say("app.more_below"))] if self._outcome_scrolls else []
        return [("↑↓", say("app.move")), enter, *scrolling, ("Esc", say("app.cancel"))]

    def process_key(self, key: str) -> bool:
        steps, pages = ARROW_STEPS | {"tab": 1}, {"pageup": -1, "pagedown": 1}
        if key in steps:
            self._cursor.move(steps[key], _FIRST_COLUMN_ROW + len(self._columns))
        elif key in pages:
            self._outcome_top += pages[key] * (_OUTCOME_ROWS - 1)
        elif key == "enter" and self._trial:
            if self._cursor.index == 0:
                self._import(self._trial)
            elif self._cursor.index == 1:
                self._ask_options()
            else:
                self._ask_column(*self._columns[self._cursor.index - _FIRST_COLUMN_ROW])
        else:
            return super().process_key(key)
        return True

    def _import(self, trial: TrialImport) -> None:
        state, planned = self._state, trial.outcome
        if trial.session is not state.session:  # An instrument's reading has come in since the trial.
            self._read(self._options)
        elif isinstance(planned, ImportPlan):
            before = state.result
            state.edit(planned.edits)
            self.close()
            state.go_to_first_empty()
            state.show_message(str(planned.notes[0]), _style(planned.notes[0]))
            state.announce_new_slip(before)

    def _ask_column(self, table: FileTable, source: FileColumn) -> None:
        every = _column_choices(table.usable)
        likely = {keys: name for keys, name in every.items() if set(keys.split(",")) <= set(source.keys)}
        column = ",".join(source.keys) if source.role == "read" else "void" if source.role == "void" else "-"
        heading = table.option_name(source)

        def changed(answers: Answers) -> None:
            maps, units = self._options.maps, self._options.units
            if answers["column"] != column or source.role == "ambiguous":
                maps = _with_pair(maps, heading, answers["column"])
            if answers["unit"] != source.unit:
                units = _with_pair(units, heading, answers["unit"])
            self._read(self._options._replace(maps=maps, units=units))

        fields = [
            Field("column", say("import_screen.is"), column, {column: column, **likely, **every}),
            Field(
                "unit", say("import_screen.unit"), source.unit, placeholder=say("import_screen.sessions_unit")
            ),
        ]
        self.app.push_screen(FormDialog(source.heading.text or heading, fields, changed))

    def _ask_options(self) -> None:
        def changed(answers: Answers) -> None:
            points = tuple(filter(None, map(str.strip, to_ascii(answers.pop("points")).split(";"))))
            kept = self._options if answers.get("sheet", "") == self._options.sheet else ImportOptions()
            settings = filter(str.strip, to_ascii(answers.pop("settings")).split(";"))
            parsed: dict[str, Any] = {
                "points": points,
                "voids": split_places(answers.pop("voids")),
                "settings": parse_pairs(settings, "density=998.2 kg/m3"),
                **{key: bool(answers.pop(key)) for key in ("as_written", "read_hidden")},
                **answers,
            }
            self._read(ImportOptions(kept.maps, kept.units, **parsed))

        fields = list(_option_fields(self._state.session, self._sheets, self._options))
        self.app.push_screen(FormDialog(say("import_screen.options"), fields, changed))


def _style(note: ImportNote) -> Style:
    return GOOD if note.code == "table" else WARN if note.is_warning or note.code == "differs" else PLAIN


def _sample(table: FileTable, source: FileColumn) -> str:
    """The column's first number, else its first text."""
    cells = list(filter(None, (source.cell(row) for row in table.block.body[:50])))
    return next(filter(is_number, cells), next(iter(cells), ""))


def _with_pair(pairs: HeadingPairs, heading: str, value: str) -> HeadingPairs:
    others = tuple(pair for pair in pairs if pair[0] != heading)
    return (*others, (heading, value)) if value else others


def _column_choices(columns: dict[str, Column]) -> dict[str, str]:
    """One column of the file may fill two of the same kind, such as the pressures on both sides."""
    pairs = [(a, b) for a, b in combinations(columns.values(), 2) if a.kind == b.kind and not a.signed]
    return {
        "-": say("import_screen.leave_out"),
        **{key: say(column.label) for key, column in columns.items()},
        **{f"{a.key},{b.key}": f"{say(a.label)} + {say(b.label)}" for a, b in pairs},
        "void": say("importing.role.void"),
    }


def _option_fields(session: Session, sheets: Sequence[FileSheet], options: ImportOptions) -> Iterator[Field]:
    def field(key: str, value: str, choices: dict[str, str] | None = None) -> Field:
        return Field(
            key, say(f"import_screen.option.{key}"), value, choices, say(f"import_screen.hint.{key}")
        )

    found, tables = {"": say("import_screen.as_found")}, session.calibration.tables
    ways = {way: say(f"import_screen.existing.{way}") for way in ("keep", "overwrite", "append")}
    yield field("existing", options.existing, ways)
    if session.calibration.has_corrections:
        states = {state: say(f"import_screen.readings.{state}") for state in ("raw", "corrected")}
        yield field("readings", options.readings, found | states)
    if len(tables) > 1:
        numbered = {str(n): table_title(table) for n, table in enumerate(tables, 1)}
        yield field("table", options.table, found | numbered)
    if len(sheets) > 1:
        yield field("sheet", options.sheet, found | {sheet.name: sheet.name for sheet in sheets})
    yield field("points", "; ".join(options.points))
    yield field("reference", options.reference)
    marks = {".": say("import_screen.point"), ",": say("import_screen.comma")}
    yield field("decimal", options.decimal, found | marks)
    yield field("lines", options.lines)
    yield field("record", options.record)
    yield field("settings", "; ".join(map("=".join, options.settings)))
    yield field("voids", "; ".join(options.voids))
    yield field(
        "as_written",
        "yes" * options.as_written,
        {"": say("import_screen.ask"), "yes": say("import_screen.as_written")},
    )
    hidden = {"": say("import_screen.leave_out"), "yes": say("import_screen.read_them")}
    yield field("read_hidden", "yes" * options.read_hidden, hidden)
