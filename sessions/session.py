"""A session: everything that its file holds, and the calibration that is read from it."""

import datetime
from pathlib import Path
from typing import NamedTuple

from calc.model.calibration import Calibration
from calc.problem import Problem
from sessions.file import values
from sessions.file.comments import Comment, find_comments
from sessions.file.keys import TextCache, Tree, lookup
from sessions.file.parsing import parse
from sessions.file.reader import read
from sessions.file.storage import decode, read_session_bytes, session_size_problem, write_atomically


class Session(NamedTuple):
    """Immutable. Keys that the program does not know are in `tree` like any other, so saving keeps them."""

    tree: Tree
    calibration: Calibration
    comments: tuple[Comment, ...] = ()

    def text(self, *path: str | int) -> str:
        """A field as text, or "": `session.text("device", "serial")`."""
        return values.as_text(lookup(self.tree, path))

    @property
    def signed(self) -> bool:
        return bool(self.tree.get("signatures"))

    @property
    def cancelled(self) -> bool:
        """Whether the session was made by mistake. It stays in the archive, and counts for nothing."""
        return bool(self.text("cancelled", "reason"))

    @property
    def returned(self) -> Tree | None:
        """The trail's line with a checker's remark, from when they returned it until it is signed again."""
        lines = () if self.signed else reversed(self.tree.get("trail", ()))
        return next((line for line in lines if line.get("action") == "returned"), None)

    @property
    def simulated(self) -> bool:
        """Whether any reading came from the simulated bench."""
        return bool(self.tree.get("simulated")) or any(
            source.get("simulated")
            for table in self.tree.get("tables", ())
            for point in table.get("points", ())
            for run in point.get("runs", ())
            for source in run.get("captured", {}).values()
        )

    @property
    def interval_months(self) -> int:
        """The months until the next calibration, or 0 if no date is to be suggested."""
        stated = lookup(self.tree, ("record", "interval_months"))
        return self.calibration.procedure.months if stated in (None, "") else values.count(stated, 0)

    @property
    def next_due(self) -> datetime.date | None:
        day = self.calibration.date
        if day is None or not self.interval_months:
            return None
        year, month = divmod(day.year * 12 + day.month - 1 + self.interval_months, 12)
        if year >= datetime.MAXYEAR:
            return None
        first = datetime.date(year, month + 1, 1)
        last = (first + datetime.timedelta(days=31)).replace(day=1) - datetime.timedelta(days=1)
        return last.replace(day=min(day.day, last.day))


def loads(text: str, comments: bool = True) -> Session:
    """Leaving out the `comments` is faster, but such a session must not be saved."""
    tree = parse(text)
    return Session(tree, read(tree), find_comments(text) if comments else ())


def from_bytes(raw: bytes, path: Path, comments: bool = True) -> Session:
    try:
        return loads(decode(raw), comments)
    except Problem as problem:
        raise problem.at(file=str(path)) from None


def load(path: Path | str, comments: bool = True) -> Session:
    """The session in a file. Raises `Problem`, which `sessions.words.explain` puts into words."""
    file = path if isinstance(path, Path) else Path(path)
    return from_bytes(read_session_bytes(file), file, comments)


def to_bytes(session: Session, cache: TextCache | None = None) -> bytes:
    from sessions.file.writer import dumps

    raw = dumps(session.tree, session.comments, cache).encode("utf-8", "replace")
    if problem := session_size_problem(raw):  # We could not open such a file again.
        raise problem
    return raw


def create(session: Session, path: Path) -> None:
    """Write a new file, never over an old one."""
    write_atomically(path, to_bytes(session), new=True)
