"""A session that was made beforehand, such as from the customer's list, and now gets its device."""

import datetime
from contextlib import suppress
from pathlib import Path

from calc.problem import Problem
from sessions.acquisition import recent_room
from sessions.editing.edits import Put, apply
from sessions.file.names import safe_name
from sessions.file.values import fold
from sessions.session import Session, load


def waiting_session(folder: Path, earlier: Session, serial: str) -> Path | None:
    """An empty session of the same customer and procedure for this serial number. It is found by its name."""
    wanted, part = _identity(earlier, serial), fold(f"_{safe_name(serial)}")
    with suppress(OSError):
        for path in sorted(path for path in folder.glob("[!.]*.toml") if part in fold(path.stem)):
            with suppress(Problem):
                session = load(path, comments=False)
                is_unused = not (session.calibration.has_readings or session.signed or session.cancelled)
                if is_unused and _identity(session, session.text("device", "serial")) == wanted:
                    return path
    return None


def _identity(session: Session, serial: str) -> tuple[object, ...]:
    customer = fold(session.text("record", "customer"))
    return fold(serial), customer, session.calibration.procedure.name, session.simulated


def start_edits(session: Session, earlier: Session, now: datetime.datetime) -> list[Put]:
    """It is calibrated today, in the room as it is now."""
    edits = [Put(("record", "date"), now.date(), "quiet"), *recent_room.drop_outdated(session, now)]
    return edits + recent_room.carry(earlier, apply(session, edits)[0], now)
