"""The room's conditions pass to the next device for an hour after they were recorded.

Each keeps the time of its recording, so that a value cannot be handed on from device to device all day.
"""

import datetime
from collections.abc import Iterator
from contextlib import suppress

from calc.problem import Problem
from sessions.acquisition.room import is_possible
from sessions.editing.edits import Put
from sessions.file.header import ROOM
from sessions.file.keys import lookup
from sessions.file.values import quantity, quantity_text
from sessions.session import Session

VALID_FOR = datetime.timedelta(hours=1)
_TYPED_AT, _CARRIED_FROM = ("progress", "room"), ("progress", "carried_room")


def note_typing(session: Session, key: str, now: datetime.datetime) -> list[Put]:
    """On a record that is typed up another day, the time of typing says nothing of the room."""
    time = now if session.calibration.date == now.date() else None
    return [Put((*_TYPED_AT, key), time), Put((*_CARRIED_FROM, key), None)]


def carry(earlier: Session, session: Session, now: datetime.datetime) -> list[Put]:
    """Give `session` what `earlier` recorded lately, unless it has recorded that condition itself."""
    edits = []
    for key in ROOM:
        recent = [each for each in _timed_values(earlier, key) if _is_recent(each[0], now)]
        if recent and (key not in session.calibration.room or lookup(session.tree, (*_CARRIED_FROM, key))):
            time, value = max(recent)
            edits += [Put(("environment", key), value, "quiet"), Put((*_CARRIED_FROM, key), time)]
    return edits


def drop_outdated(session: Session, now: datetime.datetime) -> list[Put]:
    """For the moment when the readings begin. A session may have been made hours before that."""
    edits = []
    for key in ROOM:
        time = lookup(session.tree, (*_CARRIED_FROM, key))
        if isinstance(time, datetime.datetime) and time.tzinfo and not _is_recent(time, now):
            edits += [Put(("environment", key), None, "quiet"), Put((*_CARRIED_FROM, key), None)]
    return edits


def _timed_values(session: Session, key: str) -> Iterator[tuple[datetime.datetime, str]]:
    tree, stated = session.tree, session.text("environment", key)
    noted = [(lookup(tree, (*path, key)), stated) for path in (_TYPED_AT, _CARRIED_FROM)]
    logged = [(line.get("time"), line.get(key)) for line in lookup(tree, ("environment", "log")) or ()]
    for time, text in noted + logged:
        with suppress(Problem, ValueError, OverflowError, OSError):  # Nothing else checks these.
            if isinstance(time, datetime.datetime) and is_possible(key, value := quantity(text, ROOM[key])):
                yield time.astimezone(), quantity_text(value)


def _is_recent(time: datetime.datetime, now: datetime.datetime) -> bool:
    return now - VALID_FOR <= time <= now
