"""A customer's list of devices, read from a spreadsheet. Only its serial numbers are required."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from calc.problem import Problem
from sessions.file.values import fold
from sessions.importing.read_file import read_sheets
from sessions.importing.sheet import DateCell, FileRow, FileSheet, UncomputedCell
from sessions.jobs.next_device import read_serial

MOST_DEVICES = 500
# The headings of each column, without spaces, punctuation or a bracketed note. The best stands first.
_HEADINGS = {
    "serial": "出厂编号 序列号 出厂号 serialnumber serialno serial sn "
    "器具编号 仪器编号 产品编号 设备编号 编号",
    "model": "型号规格 规格型号 型号 规格 model modelno type",
    "manufacturer": "制造单位 制造厂 制造厂家 制造商 生产厂家 生产厂 生产单位 厂家 manufacturer maker make",
    "name": "器具名称 计量器具名称 仪器名称 设备名称 样品名称 名称 "
    "devicename device instrument name description",
    "made": "出厂日期 生产日期 制造日期 dateofmanufacture made",
    "customer": "送校单位 委托单位 送检单位 委托方 客户名称 客户 customer client",
    "order": "委托单号 委托编号 订单号 orderno ordernumber order",
    "certificate": "证书编号 证书号 certificateno certificatenumber certificate",
}
# Several columns may hold these, one for each table of the device.
_TABLE_HEADINGS = {"division": "分度值|division", "range": "范围|量程|range|span", "class": "等级|精度|class"}
_ROW_NUMBER = "序号 no item #"
_TOTAL = re.compile(r"(合计|总计|共计|备注|注:|total|note)")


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
    unread: list[str]  # the headings of the columns that were left out


def _plain(heading: str) -> str:
    return re.sub(r"\(.*?\)|\[.*?\]|[\s./:_*-]", "", fold(heading))


def read_device_list(path: Path) -> DeviceList:
    """Raises `Problem`, which names the line."""
    try:
        lists = [(sheet, row) for sheet in read_sheets(path) if (row := _heading_row(sheet))]
        if not lists:
            raise Problem("job.no_serial_column")
        if len(lists) > 1:
            raise Problem("job.several_sheets", names=[sheet.name for sheet, _ in lists])
        return _read(*lists[0])
    except Problem as problem:
        raise problem.at(file=str(path)) from None


def _heading_row(sheet: FileSheet) -> FileRow | None:
    """A form's header may have its own 编号 above the list, so the row with most headings counts."""
    rows = [row for row in sheet.rows[:30] if "serial" in _header_columns(row)]
    return max(rows, key=lambda row: len(_header_columns(row)) + len(_table_columns(row)), default=None)


def _header_columns(row: FileRow) -> dict[str, int]:
    headings = [_plain(cell) for cell in row.cells]
    found = {key: [name for name in names.split() if name in headings] for key, names in _HEADINGS.items()}
    return {key: headings.index(names[0]) for key, names in found.items() if names}


def _table_columns(row: FileRow) -> dict[int, str]:
    columns: dict[int, str] = {}
    for key, pattern in _TABLE_HEADINGS.items():
        for i, cell in enumerate(row.cells):
            if re.search(pattern, _plain(cell)):
                columns.setdefault(i, key)
    return columns


def _read(sheet: FileSheet, headings: FileRow) -> DeviceList:
    columns, of_tables = _header_columns(headings), _table_columns(headings)
    serial_heading = _plain(headings.cells[columns["serial"]])
    if [_plain(cell) for cell in headings.cells].count(serial_heading) > 1:
        raise Problem("job.two_serial_columns").at(line=headings.line)
    devices = []
    for row in _device_rows(sheet, headings, columns):
        try:
            header = {key: row.cell(i) for key, i in columns.items() if row.cell(i)}
            header["serial"] = _serial(row.cell(columns["serial"]))
        except Problem as problem:
            problem.place = problem.place._replace(key="", line=row.line)
            raise
        cells = (
            TableCell(key, headings.cells[i], row.cell(i)) for i, key in of_tables.items() if row.cell(i)
        )
        devices.append(ListedDevice(row.line, header, tuple(cells)))
    if not 0 < len(devices) <= MOST_DEVICES:
        raise Problem("job.list_length", count=len(devices), most=MOST_DEVICES)
    used = {*columns.values(), *of_tables}
    others = (cell for i, cell in enumerate(headings.cells) if cell and i not in used)
    return DeviceList(devices, [cell for cell in others if _plain(cell) not in _ROW_NUMBER.split()])


def _device_rows(sheet: FileSheet, headings: FileRow, columns: dict[str, int]) -> Iterator[FileRow]:
    """A row that names a device but has no serial number is not passed over: it is refused later."""
    for row in sheet.rows:
        is_heading = row.line <= headings.line or list(row.cells) == list(headings.cells)
        is_closing = any(
            _TOTAL.match(fold(cell)) or re.search(r"(人|日期|签字):", fold(cell)) for cell in row.filled[:1]
        )
        names_device = any(row.cell(columns[key]) for key in ("serial", "model", "name") if key in columns)
        if names_device and not is_heading and not is_closing:
            yield row


def _serial(cell: str) -> str:
    """A spreadsheet turns some serial numbers into dates, and cuts long ones short."""
    if isinstance(cell, DateCell | UncomputedCell) or re.fullmatch(r"(?i)[0-9]\.[0-9]+e\+[0-9]+", cell):
        raise Problem("job.serial_spoilt", text=cell)
    if re.search("[,，、;；]", cell):
        raise Problem("job.several_serials", text=cell)
    return read_serial(cell)
