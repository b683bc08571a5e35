"""What the file stores for a reading that is entered. Only here does it get a session's correction."""

from decimal import Decimal
from typing import NamedTuple

from calc.engine.corrections import Corrections, StandardReading
from calc.model.calibration import Calibration, Table
from calc.model.correction import RawReading
from calc.model.standard import Standard
from calc.problem import Problem
from calc.quantities.numerals import parse_number, stopwatch_seconds, to_ascii
from calc.quantities.quantity import Quantity
from calc.quantities.units import Unit, convert, unit
from sessions.editing.edits import Edit, Put
from sessions.editing.trail import SOURCE_NOTES, TrailAction
from sessions.file.keys import KeyPath, Tree, lookup
from sessions.file.run_notes import corrected_note, read_captured
from sessions.file.values import to_stored


def parse_reading(text: str, column_unit: Unit) -> Decimal:
    """A column of times also takes a stopwatch's display, such as 2:30.06."""
    if column_unit.kind == "time":
        if (seconds := stopwatch_seconds(text)) is not None:
            return convert(seconds, unit("s"), column_unit)
        if ":" in to_ascii(text):
            raise Problem("value.not_time", text=text)
    return parse_number(text)


class StoredReading(NamedTuple):
    """A cell's value, with its entries in the run's notes."""

    value: Decimal | None
    captured: Tree | None = None
    corrected: Tree | None = None

    def edits(self, tree: Tree, cell: KeyPath, action: TrailAction = "") -> list[Edit]:
        """The trail shows every note that is lost, and one that comes to a reading which itself stays."""
        value = None if self.value is None else to_stored(self.value)
        is_same = repr(lookup(tree, cell)) == repr(value)
        edits: list[Edit] = [Put(cell, value, action)]
        for name, note in zip(SOURCE_NOTES, (self.captured, self.corrected), strict=True):
            path = (*cell[:-1], name, cell[-1])
            is_shown = is_same if (old := lookup(tree, path)) is None else not _is_same_source(old, note)
            edits.append(Put(path, note, "" if is_shown else "quiet"))
        return edits


def _is_same_source(old: Tree, new: Tree | None) -> bool:
    """A second capture from the same instrument has only another time."""
    return new is not None and {**old, "time": None} == {**new, "time": None}


def as_stored(
    calibration: Calibration,
    table: Table,
    key: str,
    value: Quantity,
    captured: Tree | None = None,
    raw: RawReading | None = None,
) -> StoredReading:
    """A new reading, with its standard's correction unless it has that already.

    An import may say more in `raw`. With `shown`, the table is to be looked up there. Without it, the
    reading is corrected already.
    """
    if raw and not raw.shown:
        return StoredReading(value.value, corrected=corrected_note(raw))
    if not calibration.has_corrections or (captured and captured.get("standard")):
        return StoredReading(value.value, captured)  # The bench has applied the table of a named standard.
    reading = StandardReading(key, value, read_captured(captured, value) if captured else raw)
    stored = with_correction(Corrections(calibration, table), reading) or StoredReading(value.value)
    return stored._replace(captured=captured)


def with_correction(
    corrections: Corrections, reading: StandardReading, chosen: Standard | None = None
) -> StoredReading | None:
    """None if the table does not cover it. Of several standards, only the user may choose one."""
    standards = [chosen] if chosen else corrections.standards(reading)
    if len(standards) != 1 or not (result := corrections.corrected(reading, standards[0])):
        return None
    raw, cell_unit = result.raw.value, reading.value.unit
    if raw and raw == result.value and not chosen:  # A correction of zero needs no note, and no more digits.
        return StoredReading(convert(raw.value, raw.unit, cell_unit))
    value = convert(result.value.value, result.value.unit, cell_unit)
    return StoredReading(value, corrected=corrected_note(result.raw, standards[0].id))
