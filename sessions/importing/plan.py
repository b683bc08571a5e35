"""Plans an import into a session that exists: the edits of one undo step, and all that the user is told."""

from collections.abc import Sequence
from typing import NamedTuple

from calc.evaluate import evaluate
from calc.model.calibration import Calibration
from calc.model.results import Finding, Result
from calc.problem import Problem, Word
from calc.shapes import shape_of
from sessions.editing import as_left
from sessions.editing.edits import Edit, apply
from sessions.importing import left_out
from sessions.importing.check_arithmetic import arithmetic_notes, compare
from sessions.importing.check_columns import check_option_names, check_target
from sessions.importing.file_table import FileTable
from sessions.importing.fill_header import fill_header, unplaced_note
from sessions.importing.match_tables import by_phase, choose_tables, find_tables, tables_with_readings
from sessions.importing.merge import TableMerger
from sessions.importing.options import ImportNote, ImportOptions, naming_columns
from sessions.importing.own_labels import with_own_fields
from sessions.importing.read_header import read_header, with_users_fields
from sessions.importing.read_tables import Readings, read_tables
from sessions.importing.repeat_series import read_repeat_series
from sessions.importing.sheet import FileSheet, first_few
from sessions.importing.split_records import OldRecord, split_records
from sessions.session import Session, to_bytes
from sessions.text.findings import placed_message
from sessions.words import say


class ImportPlan(NamedTuple):
    edits: list[Edit]  # empty if the session has all the readings already
    notes: list[ImportNote]
    result: Result  # after the edits
    slips: list[Finding]  # only those that the new readings cause


def records_for(session: Session, sheets: Sequence[FileSheet], options: ImportOptions) -> list[OldRecord]:
    """The file's records. Of several, the session's serial number may choose one."""
    calibration, serial = session.calibration, session.text("device", "serial")
    records = split_records(
        sheets, options, lambda sheet: tables_with_readings(find_tables(calibration, [sheet], options))
    )
    own = [each for each in records if any(f.key == "field.serial" and f.text == serial for f in each.fields)]
    return own or records


def plan_import(session: Session, sheets: Sequence[FileSheet], options: ImportOptions) -> ImportPlan:
    """Changes nothing. Raises `Problem` for anything that is in doubt."""
    procedure = session.calibration.procedure
    with naming_columns(procedure):
        plan = _plan(session, sheets, options)
    return plan._replace(notes=[note.in_words_of(procedure) for note in plan.notes])


def _plan(session: Session, sheets: Sequence[FileSheet], options: ImportOptions) -> ImportPlan:
    before, record = session.calibration, _only_record(records_for(session, sheets, options))
    record = with_own_fields(record, before.procedure)
    tables = find_tables(before, record.sheets, options)
    check_option_names(tables, options)
    chosen = choose_tables(before, tables, options)
    if not chosen:
        raise left_out.nothing_to_read(tables)
    targets = {
        t: [each for each in chosen if each.target_index == t]
        for t in sorted({each.target_index for each in chosen})
    }
    fields = with_users_fields(record.fields, options, before.procedure)
    header = read_header(fields, before.procedure, targets)
    edits, header_notes = fill_header(session, header)
    merger = _Merger(apply(session, edits)[0], record, options)
    for t, parts in targets.items():
        merger.merge(t, parts)
    read = list(merger.read.values())
    left_out.check_one_device(record, read, options)
    loose = left_out.loose_rows(record, tables, read)
    left_out.check_notes(loose, header.unplaced, read, options)
    to_bytes(merger.session)  # This refuses a session that has grown too large to save.
    result = evaluate(merger.session.calibration)
    lacking = (
        each
        for each in result.findings
        if each.code == "correction-mixed" and each.place.table - 1 in merger.read
    )
    notes = [
        *merger.notes,
        *header_notes,
        *unplaced_note(left_out.unplaced_texts(loose, header.unplaced, read)),
        *left_out.left_out_notes(record, sheets, tables, chosen, options),
        *(ImportNote("finding", {"message": placed_message(result, each)}) for each in lacking),
        *_check_arithmetic(result.calibration, merger.read, tables),
    ]
    slips = _new_slips(evaluate(before), result, list(merger.read))
    return ImportPlan(edits + merger.edits, left_out.in_order(notes), result, slips)


def _only_record(records: Sequence[OldRecord]) -> OldRecord:
    names = [record.name for record in records]
    if len(records) > 1:
        are_sheets = names == [record.sheets[0].name for record in records]
        code = "importing.which_sheet" if are_sheets else "importing.which_record"
        raise Problem(code, known=first_few(names), example=names[0])
    return records[0]


class _Merger:
    """Merges the file's tables in turn. Readings from after an adjustment get a table of their own."""

    def __init__(self, session: Session, record: OldRecord, options: ImportOptions) -> None:
        self.session, self._record, self._options = session, record, options
        self.edits: list[Edit] = []
        self.notes: list[ImportNote] = []
        self.read: dict[int, Readings] = {}  # by the index of the session's table

    def merge(self, t: int, parts: Sequence[FileTable]) -> None:
        first, *later = by_phase(parts).values()
        if later and self.session.calibration.tables[t].phase:
            raise Problem("importing.two_phases").at(line=later[0][0].block.first_line)
        self._merge(t, first)
        for left in later:
            edits = as_left.start(self.session, [t], say("importing.adjustment_unstated"))
            self.session, self.edits = apply(self.session, edits)[0], self.edits + edits
            self._merge(len(self.session.calibration.tables) - 1, left)

    def _merge(self, t: int, parts: Sequence[FileTable]) -> None:
        calibration = self.session.calibration
        for part in parts:
            check_target(part)
        self.read[t] = readings = read_tables(
            [part.with_target(calibration, t) for part in parts], self._options
        )
        merger = TableMerger(self.session, t, self._options.existing)
        merger.merge(readings.points, readings.units)
        if shape_of(merger.table.form).repeat_column:
            is_only_one = sum(each.form is merger.table.form for each in calibration.tables) == 1
            if series := read_repeat_series(self._record.sheets, merger.table, is_only_one):
                merger.merge_repeat_series(series)
        self.session = merger.session
        self.edits += merger.edits
        self.notes += [*merger.summary(readings.points), *readings.notes, *merger.notes]


def _check_arithmetic(
    calibration: Calibration, read: dict[int, Readings], tables: Sequence[FileTable]
) -> list[ImportNote]:
    """The old sheet knew nothing of the session's other runs, or of its standards' corrections."""
    alone = [
        each._replace(points=tuple(read[t].points)) if t in read else each
        for t, each in enumerate(calibration.tables)
    ]
    results = evaluate(calibration._replace(tables=tuple(alone), standards=())).tables
    others = [table for table in tables if not table.keys_with_numbers]
    comparisons = compare([(readings, results[t]) for t, readings in read.items()], others)
    notes = arithmetic_notes(comparisons)
    for preset in calibration.procedure.presets if not all(each.agrees for each in comparisons) else ():
        choice = Word(f"setting.{preset.key}.{calibration.option_of(preset)}")
        notes.append(
            ImportNote("convention_kept", {"setting": Word(f"setting.{preset.key}"), "choice": choice})
        )
    return notes


def _new_slips(before: Result, after: Result, table_indices: Sequence[int]) -> list[Finding]:
    known = {(finding.code, finding.place) for finding in before.findings}
    slips = (each for each in after.findings if each.kind == "slip" and each.place.table - 1 in table_indices)
    return [slip for slip in slips if (slip.code, slip.place) not in known]
