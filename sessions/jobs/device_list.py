"""A customer's list of devices, read from a spreadsheet. Only its serial numbers are required."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from calc.problem import Problem
from sessions.file.values import fold
from sessions.importing.labels import words_for
from sessions.importing.read_file import read_sheets
from sessions.importing.sheet import DateCell, FileRow, FileSheet, UncomputedCell, first_few, marks
from sessions.jobs.list_headings import Headings, find_headings, is_serial_label, job_fields
from sessions.jobs.next_device import read_serial

MOST_DEVICES = 500
_CLOSING = re.compile(
    r"[合总共]\s*计|共\s*\S+\s*[台件只套个块]|备注|\(?以下空白|(total|notes?)\s*(:|[0-9]|$)"
)
_SIGNING = re.compile(r"([\u4e00-\u9fff()\s]+|[a-z ]+ by|contact|date|signature|signed|tel|phone)\s*:")


class TableCell(NamedTuple):
    key: str  # "range", "class" or "division"
    heading: str
    text: str


class ListedDevice(NamedTuple):
    line: int
    header: dict[str, str]  # by the key of [device] or [record]
    table_cells: tuple[TableCell, ...] = ()


class DeviceList(NamedTuple):
    devices: list[ListedDevice]
    notes: list[Problem]  # what was left out, or is missing


def read_device_list(path: Path) -> DeviceList:
    """Raises `Problem`, which names the line."""
    try:
        lists = [(sheet, headings) for sheet in read_sheets(path) if (headings := find_headings(sheet))]
        if not lists:
            raise Problem("job.no_serial_column")
        if len(lists) > 1:
            raise Problem("job.several_sheets", names=[sheet.name for sheet, _ in lists])
        return _read(*lists[0])
    except Problem as problem:
        raise problem.at(file=str(path)) from None


def _read(sheet: FileSheet, headings: Headings) -> DeviceList:
    above = [row for row in sheet.rows if row.line < headings.rows[0].line]
    repeated = [list(row.cells) for row in headings.rows]  # at the top of each printed page
    below = [row for row in sheet.rows[len(above) :] if list(row.cells) not in repeated]
    rows = _filled_down([row for row in below if _is_device(row, headings)])
    if not 0 < len(rows) <= MOST_DEVICES:
        raise Problem("job.list_length", count=len(rows), most=MOST_DEVICES)
    others = [row for row in below if not _is_device(row, headings)]
    of_job = job_fields([*above, *others])
    devices = [_device(row, headings, of_job) for row in rows]
    return DeviceList(devices, list(_notes(headings, rows, others)))


def _is_device(row: FileRow, headings: Headings) -> bool:
    """A row that names a device but has no serial number counts, and is refused later."""
    columns = headings.of_header
    serial = row.cell(columns["serial"])
    is_closing = any(map(_is_closing, (row.filled[0], serial)))
    names_device = any(row.cell(columns[key]) for key in ("serial", "model", "name") if key in columns)
    return names_device and not is_closing and not marks(serial).is_struck


def _is_closing(cell: str) -> bool:
    signing = _SIGNING.match(fold(cell))
    return bool(_CLOSING.match(fold(cell)) or (signing and not is_serial_label(signing[1])))


def _filled_down(rows: Sequence[FileRow]) -> list[FileRow]:
    """A merged cell belongs to each of its rows, and a ditto mark stands for the cell above it."""
    dittos, filled = set(words_for("ditto")), list[FileRow]()
    merged_to: dict[int, int] = {}  # by column: the last line that its cell covers
    for row in rows:
        above = filled[-1] if filled else FileRow(0, ())
        cells = [row.cell(i) for i in range(max(len(row.cells), len(above.cells)))]
        for i, cell in enumerate(cells):
            if cell:
                merged_to[i] = row.line + marks(cell).height - 1
            if cell in dittos or (not cell and row.line <= merged_to.get(i, 0)):
                cells[i] = above.cell(i)
        filled.append(FileRow(row.line, cells))
    return filled


def _device(row: FileRow, headings: Headings, of_job: dict[str, str]) -> ListedDevice:
    header = of_job | {key: row.cell(i) for key, i in headings.of_header.items() if row.cell(i)}
    try:
        header["serial"] = _serial(row.cell(headings.of_header["serial"]))
    except Problem as problem:
        problem.place = problem.place._replace(key="", line=row.line)
        raise
    cells = (TableCell(key, headings.texts[i], row.cell(i)) for i, key in headings.of_tables.items())
    return ListedDevice(row.line, header, tuple(cell for cell in cells if cell.text))


def _notes(headings: Headings, rows: Sequence[FileRow], others: Sequence[FileRow]) -> Iterator[Problem]:
    def lines(these: Sequence[FileRow]) -> list[str]:
        return first_few([str(row.line) for row in these])

    if unread := headings.unread(rows):
        yield Problem("job.unread", columns=unread)
    serial = headings.of_header["serial"]
    if skipped := [row for row in others if row.cell(serial)]:
        yield Problem("job.not_devices", lines=lines(skipped))
    if hidden := [row for row in rows if marks(row.cell(serial)).is_hidden]:
        yield Problem("job.hidden_devices", lines=lines(hidden))
    inherited = (i for key, i in headings.of_header.items() if key not in ("made", "certificate"))
    for i in sorted({*inherited, *headings.of_tables}):
        if 0 < len(empty := [row for row in rows if not row.cell(i)]) < len(rows):
            yield Problem("job.empty_cells", heading=headings.texts[i], lines=lines(empty))


def _serial(cell: str) -> str:
    """A spreadsheet turns some serial numbers into dates, and cuts long ones short."""
    if isinstance(cell, DateCell | UncomputedCell) or re.fullmatch(r"(?i)[0-9]\.[0-9]+e\+[0-9]+", cell):
        raise Problem("job.serial_spoilt", text=cell)
    if re.search("[,，、;；~～至]", cell):
        raise Problem("job.several_serials", text=cell)
    return read_serial(cell)
