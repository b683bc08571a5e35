"""Points and runs as the file writes them, each number with its own unit and its place."""

from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from sessions.importing.match_headings import FileColumn
from sessions.importing.sheet import FileRow


class FileNumber(NamedTuple):
    key: str  # the column of the session's table that it fills, if any
    value: Decimal
    unit: str  # "" if the file gives none
    column: FileColumn | None = None  # None if it comes from a heading, a title, a field or the user
    line: int = 0
    thousands_assumed: bool = False  # "1,234" was read as 1234 only because of other cells.
    raw: str = ""  # the reading before its correction, or "?", if the file says that it is corrected
    cell: str = ""


@dataclass(eq=False)
class FileRun:
    line: int
    cells: dict[str, FileNumber] = field(default_factory=dict)
    void: str | None = None
    number: int = 0  # in the heading, if each run has its own columns
    rows: list[FileRow] = field(default_factory=list)
    before: dict[str, FileNumber] = field(default_factory=dict)  # the values before a fill
    gas_state: list[FileNumber] = field(default_factory=list)  # for converting standardised flow


@dataclass(eq=False)
class FilePoint:
    nominal: FileNumber | None  # None if the file does not give the point's value
    key: object = None  # what tells it from the other points, such as its heading
    runs: list[FileRun] = field(default_factory=list)
    runs_read: Counter[str] = field(default_factory=Counter)  # for each row label
