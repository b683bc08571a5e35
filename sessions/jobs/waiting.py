"""A session that was made beforehand, such as from the customer's list, and now gets its device."""

import datetime
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from calc.problem import Problem
from sessions.acquisition import recent_room
from sessions.editing.edits import Put, apply
from sessions.file.names import safe_name
from sessions.file.values import fold
from sessions.session import Session, load


def waiting_session(folder: Path, earlier: Session, serial: str) -> Path | None:
    """An empty session of the same customer and procedure for this serial number."""
    return next((path for path, each in _sessions_of(folder, earlier, serial) if not _is_begun(each)), None)


def begun_session(folder: Path, earlier: Session, serial: str, date: datetime.date) -> Path | None:
    """The latest such session of that date that has readings. The label was probably scanned twice."""
    found = _sessions_of(folder, earlier, serial)
    return max(
        (path for path, each in found if _is_begun(each) and each.calibration.date == date), default=None
    )


def _is_begun(session: Session) -> bool:
    return session.calibration.has_readings or session.signed


def _sessions_of(folder: Path, earlier: Session, serial: str) -> Iterator[tuple[Path, Session]]:
    """They are found by their names, so that a large folder need not be read."""
    wanted, part = _identity(earlier, serial), fold(f"_{safe_name(serial)}")
    with suppress(OSError):
        for path in sorted(path for path in folder.glob("[!.]*.toml") if part in fold(path.stem)):
            with suppress(Problem):
                session = load(path, comments=False)
                if not session.cancelled and _identity(session, session.text("device", "serial")) == wanted:
                    yield path, session


def _identity(session: Session, serial: str) -> tuple[object, ...]:
    customer = fold(session.text("record", "customer"))
    return fold(serial), customer, session.calibration.procedure.id, session.simulated


def start_edits(session: Session, earlier: Session, now: datetime.datetime) -> list[Put]:
    """It is calibrated today, in the room as it is now."""
    edits = [Put(("record", "date"), now.date(), "quiet"), *recent_room.drop_outdated(session, now)]
    return edits + recent_room.carry(earlier, apply(session, edits)[0], now)
