"""Stage 4: gives each run the readings that its row leaves to be understood."""

from collections.abc import Iterator, Sequence

from calc.problem import Problem
from calc.quantities.units import convert, unit
from calc.shapes import shape_of
from calc.shapes.up_down import UpDown
from sessions.importing.file_points import FileNumber, FilePoint, FileRun
from sessions.importing.file_table import FileTable
from sessions.importing.options import ImportNote
from sessions.importing.stated_once import StatedOnce
from sessions.importing.vocabulary import mentions

# A form may state these once for all the runs of a point, in a merged cell.
_STEADY_KINDS = ("density", "temperature", "pressure")


def complete_runs(table: FileTable, points: Sequence[FilePoint], stated: StatedOnce) -> Iterator[ImportNote]:
    shape = shape_of(table.target.form)
    if isinstance(shape, UpDown):
        yield from _set_dial_to_points(table, shape, points)
    else:
        yield from _subtract_initial_values(table, points, stated)
        for key in _keys_written_once(table, points):
            _fill_down(points, key)
            yield ImportNote("filled_down", {"key": key})
        yield from _fill_from_fields(table, points, stated)
    for key, name in stated.units_used.items():
        yield ImportNote("unit_from_text", {"key": key, "unit": name})


def _runs(points: Sequence[FilePoint]) -> list[FileRun]:
    return [run for point in points for run in point.runs if run.cells]


def _set_dial_to_points(table: FileTable, shape: UpDown, points: Sequence[FilePoint]) -> Iterator[ImportNote]:
    """Where only the standard was read, the dial had been set to the point."""
    if not table.has_only_standards:
        return
    for point in points:
        for run in point.runs if point.nominal else ():
            for direction in (each for each in shape.directions if each.standard in run.cells):
                assert point.nominal
                run.cells[direction.readings[0]] = point.nominal._replace(key=direction.readings[0])
    yield ImportNote("dial_at_points")


def _subtract_initial_values(
    table: FileTable, points: Sequence[FilePoint], stated: StatedOnce
) -> Iterator[ImportNote]:
    tares = [each for each in table.block.sheet.fields if each.key == "form.tare"]
    for key in {key for column in table.readings if column.end == "final" for key in column.keys}:
        tare = None  # One vessel may serve several runs. Any other empty cell may mean a running total.
        for run in (run for run in _runs(points) if key in run.cells):
            final = run.cells[key]
            initial = run.before.get(key) or stated.number_in(tares, key, _line(table, run)) or tare
            if not initial:
                raise Problem("importing.no_initial").at(line=_line(table, run))
            tare = initial if initial.column and mentions(initial.column.heading.text, "vessel") else None
            run.cells[key] = _difference(final, initial)
        yield ImportNote("subtracted", {"key": key})


def _difference(final: FileNumber, initial: FileNumber) -> FileNumber:
    """The vessel that supplies the pump may be weighed, and then the first value is the larger."""
    value = initial.value
    if initial.unit and final.unit and initial.unit != final.unit:
        value = convert(value, unit(initial.unit), unit(final.unit))
    return final._replace(value=abs(final.value - value), unit=final.unit or initial.unit)


def _line(table: FileTable, run: FileRun) -> int:
    return table.block.lines[-1] if table.block.sheet.original_lines else run.line


def _keys_written_once(table: FileTable, points: Sequence[FilePoint]) -> list[str]:
    """The steady quantities that stand only in first runs, while all the other readings are complete."""
    runs = _runs(points)
    later_keys = {key for point in points for run in point.runs[1:] for key in run.cells}
    if not later_keys:
        return []
    once = {key for key in runs[0].cells if table.usable[key].kind in _STEADY_KINDS} - later_keys
    others = table.keys_with_numbers - once
    return sorted(once) if all(others <= run.cells.keys() for run in runs if run.void is None) else []


def _fill_down(points: Sequence[FilePoint], key: str) -> None:
    """Copy a merged cell to the other runs of its point, or to every run if the table has only one."""
    runs = [(i, run) for point in points for i, run in enumerate(point.runs) if run.cells]
    serves_table = sum(key in run.cells for _, run in runs) == 1
    above: FileNumber | None = None
    for index, run in runs:
        above = run.cells.get(key) or (above if index > 0 or serves_table else None)
        if above:
            run.cells[key] = above


def _fill_from_fields(
    table: FileTable, points: Sequence[FilePoint], stated: StatedOnce
) -> Iterator[ImportNote]:
    """A needed column that the table lacks may have one value for all, above or below it."""
    has_flow = not table.keys_with_numbers.isdisjoint(
        key for each in table.usable.values() if each.optional for key in each.replaced_by
    )
    for key, column in table.usable.items():
        is_needed = column.required and key != "nominal" and not (column.optional and has_flow)
        if is_needed and key not in table.keys_with_numbers:
            numbers = {run: stated.number_for(key, _line(table, run)) for run in _runs(points)}
            for run, number in numbers.items():
                run.cells |= {key: number} if number else {}
            if texts := list(
                dict.fromkeys(f"{each.value} {each.unit}".strip() for each in numbers.values() if each)
            ):
                yield ImportNote("stated_once", {"key": key, "values": texts})
