"""Makes a new session from an old record. It takes nothing from today: no date, number, standard or CMC."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calc.evaluate import evaluate
from calc.model.calibration import Point, Run
from calc.model.procedure import Preset
from calc.model.results import Result
from calc.problem import Word
from calc.quantities.units import COMMON_UNITS, unit
from calc.shapes import shape_of
from sessions.editing.edits import with_value
from sessions.editing.new import naming
from sessions.file import values
from sessions.file.keys import Tree
from sessions.file.reader import read_changed
from sessions.file.run_notes import corrected_note
from sessions.file.versions import FORMAT
from sessions.importing import left_out
from sessions.importing.check_arithmetic import Comparison, arithmetic_notes, compare
from sessions.importing.check_columns import check_needed_columns, check_option_names
from sessions.importing.file_table import FileTable
from sessions.importing.fill_header import header_note, unplaced_note
from sessions.importing.new_tables import check_absolute_pressures, lay_out_tables, pressure_reference
from sessions.importing.numbers import unit_kind
from sessions.importing.options import ImportNote, ImportOptions, naming_columns
from sessions.importing.own_labels import with_own_fields
from sessions.importing.read_header import Header, read_header, with_users_fields
from sessions.importing.read_tables import Readings, read_tables
from sessions.importing.recognise import Candidate, best_candidates, recognise
from sessions.importing.repeat_series import read_repeat_series
from sessions.importing.sheet import FileSheet
from sessions.importing.split_records import OldRecord, split_records
from sessions.session import Session
from sessions.text.names import table_title

_CHANCE_MISFIT = 5  # So few last digits may be only the rounding of the sheet.
_MUCH_CLOSER = 4  # Another convention is the sheet's own if its figures lie this many times closer.


class NewRecord(NamedTuple):
    session: Session
    result: Result
    notes: list[ImportNote]
    unplaced: list[str]


def find_records(sheets: Sequence[FileSheet], options: ImportOptions) -> list[OldRecord]:
    return split_records(sheets, options, lambda sheet: best_candidates([sheet], options)[0].chosen)


@naming_columns()
def make_session(record: OldRecord, sheets: Sequence[FileSheet], options: ImportOptions) -> NewRecord:
    """`sheets` are those of the file that no other record has. Raises `Problem` for anything in doubt."""
    found = recognise(record.sheets, options)
    if (relabelled := with_own_fields(record, found.calibration.procedure)) is not record:
        record, found = relabelled, recognise(relabelled.sheets, options)
    with naming_columns(found.calibration.procedure):
        made = _read_record(found, record, sheets, options)
    return made._replace(notes=[note.in_words_of(found.calibration.procedure) for note in made.notes])


def _read_record(
    found: Candidate, record: OldRecord, sheets: Sequence[FileSheet], options: ImportOptions
) -> NewRecord:
    check_option_names(found.tables, options)
    if not found.chosen:
        raise left_out.nothing_to_read(found.tables)
    procedure = found.calibration.procedure
    entries, targets = lay_out_tables(found, options)
    header = read_header(with_users_fields(record.fields, options, procedure), procedure, targets)
    tree, notes = _empty_tree(found, entries, header, options)
    empty = read_changed(tree)[1]
    targets = {t: [each.with_target(empty, t) for each in parts] for t, parts in targets.items()}
    read = [read_tables(parts, options, is_new=True) for parts in targets.values()]
    for readings in read:
        check_absolute_pressures(readings)
        check_needed_columns([part.table for part in readings.parts], readings.units.keys())
    left_out.check_one_device(record, read, options)
    loose = left_out.loose_rows(record, found.tables, read)
    left_out.check_notes(loose, header.unplaced, read, options)
    tree["tables"] = [
        _filled(entry, readings, record) for entry, readings in zip(tree["tables"], read, strict=True)
    ]
    others = [table for table in found.tables if not table.keys_with_numbers]
    best = _evaluated(tree, read, others)
    for preset in procedure.presets:
        if not any(("setup", key) in header.values for option in preset.options.values() for key in option):
            best, note = _choose_convention(preset, best, read, others)
            notes.append(note)
    unplaced = left_out.unplaced_texts(loose, header.unplaced, read)
    notes = [
        ImportNote("procedure", {"name": procedure.title, "key": procedure.id}),
        *notes,
        *header_note(header, procedure, list(header.values), with_standards=True),
        *_table_notes(best.result, read),
        *unplaced_note(unplaced),
        *left_out.left_out_notes(record, sheets, found.tables, found.chosen, options),
        *arithmetic_notes(best.comparisons),
    ]
    return NewRecord(best.session, best.result, left_out.in_order(notes), unplaced)


def _empty_tree(
    found: Candidate, entries: list[Tree], header: Header, options: ImportOptions
) -> tuple[Tree, list[ImportNote]]:
    """The specification's constants are stored, as in any new session."""
    blank, notes = found.blank.tree, []
    tree: Tree = {
        "format": 1,
        "procedure": blank["procedure"],
        "record": {},
        "device": {},
        "environment": {},
    }
    tree |= {"setup": blank["setup"], "checks": {}, "standards": header.standards, "tables": entries}
    for path, value in header.values.items():
        if path[-1] != "mpe" or (*path[:-1], "class") not in header.values:  # It only restates the class.
            tree = with_value(tree, path, value)
    tree["setup"] = tree["setup"] | dict(found.choices)  # The columns have settled these.
    is_open = ("setup", "pressure") not in header.values or "pressure" in dict(options.fallbacks)
    if is_open and (reference := pressure_reference(found)):
        tree["setup"]["pressure"] = reference
        notes.append(ImportNote("pressure_reference", {"choice": Word(f"setting.pressure.{reference}")}))
    tree |= naming(found.calibration.procedure)
    return {key: part for key, part in tree.items() if part != []}, notes


def _filled(entry: Tree, readings: Readings, record: OldRecord) -> Tree:
    table = readings.parts[0].table
    units = {**table.target.units, **readings.units}
    for column in table.target.form.result_units:
        stated = (
            each.unit
            for each in table.columns
            if each.role == "result" and unit_kind(each.unit) == column.kind
        )
        own = units["nominal"] if units["nominal"].kind == column.kind else units[column.key]
        units[column.key] = next((unit(text) for text in stated if unit(text).name in COMMON_UNITS), own)
    for column in table.target.columns:  # An empty column follows the points.
        if column.key not in readings.units and column.kind == units["nominal"].kind:
            units[column.key] = units["nominal"]
    if shape_of(table.target.form).repeat_column:
        is_only_one = sum(each.form is table.target.form for each in table.calibration.tables) == 1
        series = read_repeat_series(record.sheets, table.target._replace(units=units), is_only_one)
        entry = entry | ({"repeat": series} if series else {})
    points = [_point_tree(point) for point in readings.points]
    return entry | {"units": {key: each.name for key, each in units.items()}, "points": points}


def _point_tree(point: Point) -> Tree:
    return {"nominal": values.to_stored(point.nominal), "runs": list(map(_run_tree, point.runs))}


def _run_tree(run: Run) -> Tree:
    tree: Tree = {key: values.to_stored(value) for key, value in run.cells.items()}
    corrected = {key: corrected_note(raw) for key, raw in run.raw.items() if not raw.shown}
    return tree | ({"void": run.void} if run.void else {}) | ({"corrected": corrected} if corrected else {})


class _Evaluated(NamedTuple):
    session: Session
    result: Result
    comparisons: list[Comparison]

    @property
    def misfit(self) -> float:
        """The sum of the differences from the sheet's own figures, in their last digits."""
        return sum(each.gap * 10**each.ours.places for each in self.comparisons if not each.agrees)


def _evaluated(tree: Tree, read: Sequence[Readings], others: Sequence[FileTable]) -> _Evaluated:
    has_notes = any(run.raw for readings in read for point in readings.points for run in point.runs)
    session = Session(*read_changed(tree | {"format": FORMAT} if has_notes else tree))
    result = evaluate(session.calibration)
    return _Evaluated(session, result, compare(list(zip(read, result.tables, strict=True)), others))


def _choose_convention(
    preset: Preset, usual: _Evaluated, read: Sequence[Readings], others: Sequence[FileTable]
) -> tuple[_Evaluated, ImportNote]:
    """The specification's formula holds, unless the sheet's own results show another convention."""
    first, *names = preset.options
    trials = {first: usual}
    for name in names if usual.misfit > _CHANCE_MISFIT else ():
        settings = {key: values.quantity_text(value) for key, value in preset.options[name].items()}
        tree = usual.session.tree
        trials[name] = _evaluated(tree | {"setup": tree["setup"] | settings}, read, others)
    name = min(trials, key=lambda each: trials[each].misfit)
    name = name if trials[name].misfit * _MUCH_CLOSER < usual.misfit else first
    is_shown = name != first or (usual.comparisons and not usual.misfit)
    params = {"setting": Word(f"setting.{preset.key}"), "choice": Word(f"setting.{preset.key}.{name}")}
    example = " ".join(
        f'--set "{key}={values.quantity_text(size)}"' for key, size in preset.options[names[0]].items()
    )
    return trials[name], ImportNote(
        "convention_shown" if is_shown else "convention_assumed", params | {"example": example}
    )


def _table_notes(result: Result, read: Sequence[Readings]) -> Iterator[ImportNote]:
    for table, readings in zip(result.calibration.tables, read, strict=True):
        runs = [run for point in table.points for run in point.runs if run.cells]
        counts = {"points": len(table.points), "runs": len(runs), "n": sum(len(run.cells) for run in runs)}
        yield ImportNote("table", {"table": table_title(table), **counts})
        yield from readings.notes
        stated = {"class": table.accuracy_class or table.mpe, "range": table.span}
        if not table.form.tolerance.uses_class:
            del stated["class"]
        if table.form.has_limits and (lacking := [key for key, value in stated.items() if not value]):
            names = [Word(f"field.{key}") for key in lacking]
            code = "unstated" if len(read) == 1 else "unstated_in"
            yield ImportNote(code, {"names": names, "example": lacking[0], "table": table_title(table)})
