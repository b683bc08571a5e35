"""The names that benchcal gives to session files: the certificate number and the serial number."""

import re
from pathlib import Path

from sessions.file.names import free_path, safe_name
from sessions.file.values import as_text
from sessions.session import Session


def automatic_stem(session: Session) -> str:
    """The date stands in for a missing number, and the procedure for a missing serial number too."""
    number = safe_name(session.text("record", "certificate"))
    serial = safe_name(session.text("device", "serial"))
    day = as_text(session.calibration.date)
    if number or serial:
        return "_".join(filter(None, (number or day, serial)))
    return "-".join(filter(None, (day, session.calibration.procedure.name)))


def name_after_change(path: Path, before: Session, after: Session) -> Path | None:
    """A name that benchcal gave follows the number and the serial number. One that the user chose stays."""
    old, new = automatic_stem(before), automatic_stem(after)
    is_automatic = re.fullmatch(rf"{re.escape(old)}(-[0-9]{{1,3}})?", path.stem)
    is_named = after.text("record", "certificate") or after.text("device", "serial")
    return free_path(path.parent, new) if is_automatic and is_named and old != new else None
