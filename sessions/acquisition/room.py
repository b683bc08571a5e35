"""The room's conditions through a session: the first value, the extremes, and a log."""

import datetime
from collections.abc import Mapping

from calc.model.calibration import Calibration
from calc.model.procedure import ROOM_UNITS
from calc.quantities.quantity import Quantity
from calc.quantities.units import convert, unit
from calc.review.room import allowed_range, excessive_swing, recorded_outside
from sessions.acquisition.snapshot import Snapshot
from sessions.editing.edits import Edit, Insert, Put
from sessions.file.header import ROOM
from sessions.file.keys import lookup
from sessions.file.values import quantity_text
from sessions.session import Session

ROOM_FEEDS = {key: f"room_{key}" for key in ROOM}
LOG_INTERVAL = datetime.timedelta(minutes=5)
_POSSIBLE = {"temperature": (213, 353), "humidity": (0, 1), "pressure": (30e3, 130e3)}  # on Earth, in SI


def is_possible(key: str, value: Quantity) -> bool:
    low, high = _POSSIBLE[key]
    return value.unit.kind == ROOM[key] and low <= value.si <= high


def in_usual_unit(key: str, value: Quantity) -> Quantity:
    usual = unit(ROOM_UNITS[key])
    return Quantity(convert(value.value, value.unit, usual), usual)


def live_room(snapshot: Snapshot) -> dict[str, Quantity]:
    """The room as measured now. An impossible value is ignored, so a failing sensor cannot stop the work."""
    room = {}
    for key, feed in ROOM_FEEDS.items():
        found = snapshot.measurements.get(feed)
        if found and is_possible(key, found.value) and (key != "pressure" or found.reference == "absolute"):
            room[key] = in_usual_unit(key, found.value)
    return room


def breaks_a_new_limit(calibration: Calibration, room: Mapping[str, Quantity]) -> bool:
    """Whether the room departs from the specification in a way that the session does not hold yet."""
    for key, value in room.items():
        allowed = allowed_range(calibration, key)
        if allowed and not allowed.covers(value.si) and not recorded_outside(calibration, key):
            return True
    return bool(excessive_swing(calibration, room.get("temperature"))) and not excessive_swing(calibration)


class RoomLog:
    """Tracks the extremes of every value that it is shown, and adds a line to the log every few minutes."""

    def __init__(self) -> None:
        self._extremes: dict[str, Quantity] = {}
        self._last_line: datetime.datetime | None = None

    def track(self, room: Mapping[str, Quantity]) -> None:
        for key, value in room.items():
            for name in (f"{key}_min", f"{key}_max"):
                if _extends(self._extremes, name, value):
                    self._extremes[name] = value

    def is_due(self, now: datetime.datetime) -> bool:
        return self._last_line is None or not datetime.timedelta() <= now - self._last_line < LOG_INTERVAL

    def edits(self, session: Session, room: Mapping[str, Quantity], now: datetime.datetime) -> list[Edit]:
        """The session's first value of a condition is never replaced, because results may rest on it."""
        self.track(room)
        stored = session.calibration.room
        new = {key: value for key, value in room.items() if key not in stored}
        new |= {name: value for name, value in self._extremes.items() if _extends(stored, name, value)}
        edits: list[Edit] = [Put(("environment", key), quantity_text(new[key]), "quiet") for key in new]
        if room and self.is_due(now):
            self._last_line = now
            length = len(lookup(session.tree, ("environment", "log")) or ())
            line = {"time": now} | {key: quantity_text(value) for key, value in room.items()}
            edits.append(Insert(("environment", "log", length), line))
        return edits


def _extends(extremes: Mapping[str, Quantity], name: str, value: Quantity) -> bool:
    """Whether the value is a new extreme. `name` ends in "_min" or "_max"."""
    if name not in extremes:
        return True
    return value.si > extremes[name].si if name.endswith("_max") else value.si < extremes[name].si
