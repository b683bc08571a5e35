"""Recognises an old record's procedure and method: by its columns, and then by its words."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from calc.model.calibration import Calibration
from calc.model.form import Measured, applies
from calc.model.procedure import Procedure, Setting
from calc.problem import Problem
from calc.procedures import procedure
from sessions.editing.new import TableChoice, new_session
from sessions.file.definition.reader import read_definition
from sessions.importing.field_cells import is_heading_word
from sessions.importing.file_table import FileTable
from sessions.importing.labels import says, ticked
from sessions.importing.match_columns import states_points
from sessions.importing.match_tables import find_tables, quoted_headings, tables_with_readings
from sessions.importing.numbers import is_number
from sessions.importing.options import ImportOptions
from sessions.importing.read_values import read_choice, role_of
from sessions.importing.select_rows import point_in_row, point_in_titles
from sessions.importing.sheet import FileSheet, FormField
from sessions.importing.stated_once import fields_of_column
from sessions.importing.vocabulary import contains_any, translations, vocabulary_for
from sessions.procedures import library
from sessions.session import Session
from sessions.words import language

_MOST_ROWS = 500  # of a sheet, in which headings are counted
Choices = tuple[tuple[str, str], ...]  # the settings that select a table's columns


class Candidate(NamedTuple):
    blank: Session
    tables: list[FileTable]  # every block that has numbers
    chosen: list[FileTable]  # those with readings

    @property
    def calibration(self) -> Calibration:
        return self.blank.calibration

    @property
    def choices(self) -> Choices:
        setting = _selecting(self.calibration.procedure)
        return ((setting.key, str(self.calibration.setup[setting.key])),) if setting else ()


def blank_session(described: Procedure, choices: Choices) -> Session:
    """It has every table that the procedure may have. Only its layout is used."""
    text = described.definition.text if described.definition else ""
    return _blank_session(described.name, text, choices, language())


@cache
def _blank_session(name: str, definition: str, choices: Choices, _: str) -> Session:
    described = read_definition(definition) if definition else procedure(name)
    return new_session(
        described, [TableChoice(slot, span=slot.span) for slot in described.slots], dict(choices)
    )


def recognise(sheets: Sequence[FileSheet], options: ImportOptions) -> Candidate:
    """Raises `Problem` unless one procedure and one method fit best."""
    fields = [field for sheet in sheets for field in sheet.fields]
    best = best_candidates(sheets, options)
    if (
        not best[0].chosen
        and not options.procedure
        and len({each.calibration.procedure.id for each in best}) > 2
    ):
        code = (
            "importing.no_procedure" if (known := quoted_headings(best[0].tables)) else "importing.no_table"
        )
        raise Problem(code, known=known, names=[each.id for each in library.available()])
    for texts in _evidence(sheets, best[0].chosen):
        best = [each for each in best if _is_named(each.calibration.procedure, texts, "device")] or best
    names = list(dict.fromkeys(each.calibration.procedure.id for each in best))
    if len(names) > 1 and best[0].chosen:
        raise Problem("importing.which_procedure", known=names, example=names[0])
    return (
        best[0]
        if len(best) == 1 or not best[0].chosen
        else _by_standards(best, fields, dict(options.fallbacks))
    )


def best_candidates(sheets: Sequence[FileSheet], options: ImportOptions) -> list[Candidate]:
    """Those whose columns fit best. A title that names the kind of device rules the others out."""
    known = [library.find(options.procedure)] if options.procedure else library.available()
    for texts in _evidence(sheets, ()):
        known = [each for each in known if _is_named(each, texts, "family")] or known
    fields = [field for sheet in sheets for field in sheet.fields]
    given = dict(options.settings)
    blanks = [blank_session(each, method) for each in known for method in _methods(each, fields, given)]
    cells = {
        cell
        for sheet in sheets
        for row in sheet.rows[:_MOST_ROWS]
        for cell in row.filled
        if not is_number(cell)
    }
    counted = sorted(
        ((_named_columns(blank, cells, fields), blank) for blank in blanks), key=lambda pair: -pair[0]
    )
    found, enough = list[tuple[tuple[int, ...], Candidate]](), 0
    for count, blank in counted:
        if count >= enough:  # Matching is slow, and one that names fewer columns cannot beat a perfect fit.
            tables = find_tables(blank.calibration, sheets, options)
            candidate = Candidate(blank, tables, tables_with_readings(tables))
            found.append((fit := _fit(candidate, fields, given), candidate))
            enough = count if fit[1] >= 2 * count and not options.maps else enough
    best, order = max(fit for fit, _ in found), [each.id for each in known]
    return sorted(
        (each for fit, each in found if fit == best),
        key=lambda each: order.index(each.calibration.procedure.id),
    )


def _is_named(described: Procedure, texts: Sequence[str], term: str) -> bool:
    """`term` is "device" or "family". A laboratory's own procedure is known by its own words alone."""
    if described.definition:
        names = translations(described.title, described.device) - {""}
        return any(contains_any(text, names) for text in texts)
    return any(says(text, f"{term}.{described.name}") for text in texts)


def _named_columns(blank: Session, texts: Collection[str], fields: Sequence[FormField]) -> int:
    """How many needed columns of a table, the point's among them, some text or field could mean."""
    counts = []
    for table in blank.calibration.tables:
        meanings = [vocabulary_for(table.form).read(text) for text in texts if is_heading_word(text)]
        named = {key for each in meanings for key in each.keys or ()}
        needed = [each.key for each in (table.form.nominal, *table.columns) if each.required]
        counts.append(sum(key in named or bool(fields_of_column(fields, key)) for key in needed))
    return max(counts)


def _evidence(sheets: Sequence[FileSheet], tables: Sequence[FileTable]) -> Iterator[list[str]]:
    """Texts that may name the device, the surest first."""
    fields = [field for sheet in sheets for field in sheet.fields if not field.standard]
    yield [field.text for field in fields if field.key == "field.name"]
    yield [
        ticked(row.filled[0]) for table in tables for row in table.block.titles[-1:] if len(row.filled) == 1
    ]
    yield [ticked(row.filled[0]) for sheet in sheets for row in sheet.rows[:12] if len(row.filled) == 1]
    yield [column.heading.text for table in tables for column in table.columns if column.role == "result"]
    yield [sheet.name for sheet in sheets] + [field.text for field in fields if field.key == "field.basis"]


def _selecting(described: Procedure) -> Setting | None:
    """The setting that says which columns are measured, such as a pump's method."""
    keys = {each.when[0] for form in described.forms.values() for each in form.model.measured if each.when}
    return next((setting for setting in described.settings if setting.key in keys), None)


def _methods(described: Procedure, fields: Sequence[FormField], given: Mapping[str, str]) -> list[Choices]:
    setting = _selecting(described)
    if not setting:
        return [()]
    if setting.key in given:
        return [((setting.key, read_choice(setting, given[setting.key])),)]
    for field in (each for each in fields if each.key == f"setting.{setting.key}"):
        with suppress(Problem):  # The field may cite the specification.
            return [((setting.key, read_choice(setting, field.text)),)]
    return [((setting.key, choice),) for choice in setting.choices]


def _fit(candidate: Candidate, fields: Sequence[FormField], given: Mapping[str, str]) -> tuple[int, ...]:
    """Whether there are readings, and how well the best of their tables fits."""
    scores = [_table_fit(table, fields, given) for table in candidate.chosen]
    return bool(scores), max(scores, default=0)


def _table_fit(table: FileTable, fields: Sequence[FormField], given: Mapping[str, str]) -> int:
    """The points and the needed columns that are there, less those that are not, and those not understood."""
    unsure = {key for each in table.columns if each.role == "ambiguous" for key in each.keys}
    needed = {each.key for each in table.target.columns if each.required} - unsure
    if table.has_only_standards:
        needed = table.keys_with_numbers
    found = {
        key
        for key in needed
        if key in table.keys_with_numbers or key in given or fields_of_column(fields, key)
    }
    has_points = (
        states_points(table.columns)
        or point_in_titles(table)
        or any(point_in_row(table, row) for row in table.block.body[:2])
    )
    faults = len(needed - found) + table.has_numbers("unknown") + table.wrong_units
    return 2 * (len(found) + bool(has_points) + bool(unsure)) - faults


def _by_standards(
    candidates: Sequence[Candidate], fields: Sequence[FormField], fallbacks: Mapping[str, str]
) -> Candidate:
    """The paper form has one column for the mass or the volume. The standards, or a title, tell which."""
    setting = _selecting(candidates[0].calibration.procedure)
    assert setting
    roles = {role_of(field.text) for field in fields if field.standard and field.key == "field.name"}
    titles = [
        ticked(cell) for table in candidates[0].chosen for row in table.block.titles for cell in row.filled
    ]

    def is_named(candidate: Candidate) -> bool:
        choice = str(candidate.calibration.setup[setting.key])
        return _main_input(candidate).role in roles or any(says(title, choice) for title in titles)

    if not any(_main_input(each).input in each.chosen[0].keys_with_numbers for each in candidates):
        return candidates[0]  # Neither column is there, and that is what the user must be told.
    named = list(filter(is_named, candidates))
    if len(named) != 1 and setting.key in fallbacks:
        chosen = (setting.key, read_choice(setting, fallbacks[setting.key]))
        named = [each for each in candidates if chosen in each.choices]
    if len(named) != 1:
        raise Problem(
            "importing.which_method",
            setting=setting.key,
            known=list(setting.choices),
            example=setting.choices[0],
        )
    return named[0]


def _main_input(candidate: Candidate) -> Measured:
    measured = candidate.chosen[0].target.form.model.measured
    return next(each for each in measured if each.when and applies(each.when, candidate.calibration.setup))
