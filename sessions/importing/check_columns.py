"""Stage 3: refuses a table whose columns are in doubt, before any number is read from it."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from calc.problem import Problem, Word
from sessions.importing.file_table import FileTable
from sessions.importing.find_layout import SheetBlock
from sessions.importing.match_headings import ColumnRole, FileColumn, usable_columns
from sessions.importing.match_tables import quoted_headings, table_name, tables_with_readings
from sessions.importing.numbers import any_number, is_number, rough_value, unit_kind
from sessions.importing.options import ImportNote, ImportOptions
from sessions.importing.sheet import column_letters, column_name, excerpt, first_few, marks
from sessions.importing.vocabulary import mentions, spellings

_USED_ROLES: tuple[ColumnRole, ...] = ("read", "void", "run", "index", "ordinal", "label")


def check_option_names(tables: Sequence[FileTable], options: ImportOptions) -> None:
    """Each heading in --map and --unit must exist. Otherwise a misspelt one would not be noticed."""
    columns = [(column, table.vocabulary) for table in tables for column in table.columns]
    for name, _ in (*options.maps, *options.units):
        if not any(name in column.keys or column.heading.is_called(name, words) for column, words in columns):
            known = quoted_headings(tables_with_readings(tables) or tables)
            raise Problem("importing.no_heading", text=name, known=known)


def check_columns(table: FileTable, options: ImportOptions) -> None:
    """Raises `Problem` for the first doubt."""
    _check_row_widths(table.block)
    seen: dict[object, FileColumn] = {}
    for column in table.columns:
        try:
            _check_role(table, column)
            _check_pressure_reference(table, column)
            _check_net_mass(table, column)
            _check_unread(table, column)
            if not options.as_written:
                _check_one_device(table, column)
            is_actual = any(table.usable[key].kind == "flow" for key in column.filled_keys)
            if column.is_reading and is_actual and "standardised" in column.tags and not options.reference:
                raise Problem("importing.standardised")
            for key in column.filled_keys:
                first = seen.setdefault(
                    (key, column.run, column.point, column.heading.label, column.end), column
                )
                if first is not column:
                    other = column_name(first.heading.position, first.heading.text)
                    raise Problem("importing.twice", other=other, key=key, heading=table.option_name(column))
        except Problem as problem:
            raise problem.at(table.place(column, table.block.heading_rows[-1].line)) from None


def check_target(table: FileTable) -> None:
    """An outlet gauge's readings must not be taken for the inlet gauge's."""
    line = table.block.first_line
    if table.target.name and table.titled_as not in ("", table.target.name):
        names = list(map(table_name, table.calibration.tables))
        raise Problem("importing.titled", name=table.titled_as, known=names).at(line=line)
    if table.other_targets:
        names = list(map(table_name, (table.target, *table.other_targets)))
        raise Problem("importing.which_table", known=names, example=names[0]).at(line=line)


def _check_row_widths(block: SheetBlock) -> None:
    """One cell too many or too few would put numbers under the wrong headings."""
    width = max(len(row.cells) for row in block.heading_rows)
    last_headed = max(heading.position for heading in block.headings if heading.parts)
    extra, separator = max(last_headed + 1, width - 1), block.sheet.separator
    for row in block.body:
        if separator == " " and len(row.cells) != width and all(map(is_number, row.cells[:2])):
            raise Problem("importing.spaces").at(line=row.line)
        if separator in (",", "，") and len(row.cells) > width and is_number(row.cell(extra)):
            raise Problem("importing.too_many_commas").at(line=row.line)


def _check_role(table: FileTable, column: FileColumn) -> None:
    has_numbers = any_number(map(column.cell, table.block.body))
    if column.role == "ambiguous" and has_numbers:
        heading = table.option_name(column)
        raise Problem("importing.ambiguous", keys=list(column.keys), heading=heading, example=column.keys[0])
    if column.role == "unmappable":
        raise _other_method(table, column) or Problem("importing.no_column", keys=list(table.usable))
    if column.role == "foreign" and has_numbers:
        filled = {key for each in table.columns for key in each.filled_keys}
        may_be_needed = any(each.required and each.key not in filled for each in table.target.columns)
        if may_be_needed and (problem := _other_method(table, column)):
            raise problem


def _other_method(table: FileTable, column: FileColumn) -> Problem | None:
    """A refusal that names the setting under which the procedure would use this column."""
    calibration = table.calibration
    for setting in calibration.procedure.settings if column.keys else ():
        for choice in setting.choices:
            if column.keys[0] in usable_columns(table.target, {**calibration.setup, setting.key: choice}):
                return Problem("importing.foreign", key=column.keys[0], setting=setting.key, choice=choice)
    return None


def _check_pressure_reference(table: FileTable, column: FileColumn) -> None:
    for key in column.filled_keys:
        wrong = "absolute" if table.usable[key].signed else "gauge"
        if table.usable[key].kind == "pressure" and wrong in column.tags and not table.has_points_kind(key):
            raise Problem(f"importing.{wrong}_pressure")


def _check_net_mass(table: FileTable, column: FileColumn) -> None:
    """Beside a tare column, a plain "weight" may include the vessel."""
    is_weighed = any(table.usable[key].by_difference for key in column.filled_keys)
    if not is_weighed or column.mapped or column.end or mentions(column.heading.text, "net"):
        return
    if tare_field := next((each for each in table.block.sheet.fields if each.key == "form.tare"), None):
        raise Problem("importing.tare", other=tare_field.address, heading=table.option_name(column))
    numbered = [each for each in table.readings if each.run]
    if (
        len(numbered) == 2
        and column is numbered[0]
        and "run" not in column.tags
        and numbered[1].keys == column.keys
    ):
        first, second = map(table.option_name, numbered)
        raise Problem("importing.two_masses", first=first, second=second)
    for other in table.columns:
        holds_masses = unit_kind(other.unit) in ("", "mass") and any_number(map(other.cell, table.block.body))
        if holds_masses and not other.mapped and mentions(other.heading.text, "tare"):
            tare = column_name(other.heading.position, other.heading.text)
            raise Problem("importing.tare", other=tare, heading=table.option_name(column))


def _check_unread(table: FileTable, column: FileColumn) -> None:
    """Typed figures in a reading's unit, such as a loss by evaporation, might belong to that reading."""
    kind, text = unit_kind(column.unit), column.heading.text
    if column.role != "unknown" or column in table.gas_columns or not kind or mentions(text, "corrected"):
        return
    needed = (each for each in table.target.columns if each.required and each.kind == kind)
    cells = table.block.cells_under(column.heading)
    if (like := next(needed, None)) and any(
        rough_value(cell) and not marks(cell).is_formula for cell in cells
    ):
        raise Problem("importing.unread", heading=table.option_name(column), key=like.key)


def _check_one_device(table: FileTable, column: FileColumn) -> None:
    """In "pump 1" and "pump 2", the numbers count devices. "DUT 1" beside "Ref 1" is a run."""
    if not (column.is_reading and column.run > 1) or column.mapped:
        return
    is_alone = all(each.keys == column.keys for each in table.readings if each.run)
    for part in column.heading.parts if is_alone else column.heading.parts[:-1]:
        meaning = table.vocabulary.read(part)
        if meaning.number and meaning.name in spellings("device"):
            raise Problem("importing.two_devices", text=excerpt(part), heading=table.option_name(column))


def check_corrections_are_read(table: FileTable) -> None:
    """A new session has no correction table, so a column of the standard's corrections would be lost."""
    for column in table.columns:
        text = column.heading.text
        is_correction = column.role == "result" and mentions(text, "amount") and mentions(text, "standard")
        if is_correction and any(map(rough_value, table.block.cells_under(column.heading))):
            problem = Problem("importing.corrections_unread")
            raise problem.at(table.place(column, table.block.heading_rows[-1].line))


def check_needed_columns(tables: Sequence[FileTable], filled: Collection[str]) -> None:
    """In a new session, no needed column may stay empty while one of the file's is not understood."""
    for table in tables:
        needed = (each for each in table.target.columns if each.required and each.key not in filled)
        empty = [
            each.key for each in needed if not (each.replaced_by and set(each.replaced_by) <= set(filled))
        ]
        for column in table.columns if empty else ():
            if column.role == "unknown" and any_number(table.block.cells_under(column.heading)):
                problem = Problem(
                    "importing.unknown_needed",
                    keys=empty,
                    heading=table.option_name(column),
                    example=empty[0],
                )
                raise problem.at(table.place(column, table.block.heading_rows[-1].line))


def unused_column_notes(table: FileTable) -> Iterator[ImportNote]:
    names_by_role: dict[ColumnRole, list[str]] = defaultdict(list)
    for column in table.columns:
        heading = column.heading
        is_used = column.role in _USED_ROLES or column in table.gas_columns
        if not is_used and not column.heading.label and table.block.cells_under(heading):
            name = f"“{excerpt(heading.text)}”" if heading.parts else column_letters(heading.position)
            names_by_role[column.role].append(name)
    for role, names in names_by_role.items():
        yield ImportNote("left_columns", {"names": first_few(names), "why": Word(f"importing.role.{role}")})
