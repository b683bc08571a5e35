"""Brings a form's header into a session that exists. Only its empty fields are filled."""

from collections.abc import Sequence

from calc.model.procedure import Procedure
from sessions.editing.edits import Edit, Insert, Put
from sessions.file import values
from sessions.file.keys import KeyPath, lookup
from sessions.importing.find_fields import with_fields
from sessions.importing.options import ImportNote
from sessions.importing.read_file import sheet_from_text
from sessions.importing.read_header import Header, read_header
from sessions.importing.read_values import is_same
from sessions.importing.sheet import excerpt, first_few
from sessions.importing.table_fields import stand_ins
from sessions.session import Session
from sessions.words import has_text, say

_DATE = ("record", "date")


def field_name(path: KeyPath, procedure: Procedure) -> str:
    key = {"setup": "setting", "checks": "check"}.get(str(path[0]), "field") + f".{path[-1]}"
    return say(procedure.word(key)) if has_text(procedure.word(key)) else str(path[-1])


def header_note(
    found: Header, procedure: Procedure, paths: Sequence[KeyPath], with_standards: bool
) -> list[ImportNote]:
    names = list(dict.fromkeys(field_name(path, procedure) for path in paths))
    names += (
        [say("importing.standards", n=len(found.standards))] if with_standards and found.standards else []
    )
    return [ImportNote("header", {"names": names})] if names else []


def unplaced_note(texts: Sequence[str]) -> list[ImportNote]:
    return (
        [ImportNote("unplaced", {"texts": first_few([f"“{excerpt(text)}”" for text in texts])})]
        if texts
        else []
    )


def fill_header(session: Session, found: Header) -> tuple[list[Edit], list[ImportNote]]:
    """A session with no readings takes the record's date, since its own is only the day that it was made."""
    has_readings = any(
        run.cells for each in session.calibration.tables for point in each.points for run in point.runs
    )
    edits: list[Edit] = []
    notes = []
    for path, value in found.values.items():
        own = lookup(session.tree, path)
        if own in (None, "") or (path == _DATE and not has_readings):
            edits += [Put(path, value)] * (own != value)
        elif not is_same(own, value):
            params = {
                "name": field_name(path, session.calibration.procedure),
                "old": values.as_text(own),
                "new": values.as_text(value),
            }
            is_weighty = path[0] in ("tables", "setup", "checks") or path == ("device", "serial")
            notes.append(ImportNote("kept_own" if is_weighty else "kept_own_text", params))
    takes_standards = not session.calibration.standards
    notes = (
        header_note(found, session.calibration.procedure, [edit.path for edit in edits], takes_standards)
        + notes
    )
    if takes_standards:
        edits += [Insert(("standards", s), entry) for s, entry in enumerate(found.standards)]
    elif len(found.standards) != len(session.calibration.standards) > 0 < len(found.standards):
        notes.append(ImportNote("kept_standards"))
    return edits, notes


def pasted_header(session: Session, text: str) -> tuple[list[Edit], list[ImportNote]] | None:
    """The edits for labelled cells from a spreadsheet, or None if the text has no label."""
    sheet = with_fields(sheet_from_text(f"sep=\t\n{text}".replace("\r\n", "\n").replace("\r", "\n")))
    if not sheet.fields:
        return None
    found = read_header(sheet.fields, session.calibration.procedure, stand_ins(session.calibration))
    edits, notes = fill_header(session, found)
    return edits, notes + unplaced_note(
        [*map(str, found.unplaced), *(" ".join(row.filled) for row in sheet.rows)]
    )
