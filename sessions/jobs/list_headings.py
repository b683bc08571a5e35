"""The headings of a customer's list of devices, and what its title block says of the whole job."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from calc.problem import Problem
from sessions.file.values import fold
from sessions.importing.sheet import FileRow, FileSheet, column_letters, marks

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
_OF_JOB = ("customer", "order")
_LABEL = re.compile(r"(?:^|\s)((?:order (?:no\.?|number)|[^\s:：]+))\s*[:：]", re.I)


class Headings(NamedTuple):
    rows: list[FileRow]  # one, or two if a heading stands over several columns
    texts: list[str]
    of_header: dict[str, int]  # the column for each key of [device] or [record]
    of_tables: dict[int, str]  # "range", "class" or "division", by column

    def unread(self, rows: Iterable[FileRow]) -> list[str]:
        """A column that has values and no heading is named by its letter."""
        filled = {i for row in (*self.rows, *rows) for i, cell in enumerate(row.cells) if cell}
        others = sorted(filled - {*self.of_header.values(), *self.of_tables})
        names = ((self.texts[i:] or [""])[0] or column_letters(i) for i in others)
        return [name for name in names if _plain(name) not in _ROW_NUMBER.split()]


def _plain(heading: str) -> str:
    return re.sub(r"\(.*?\)|\[.*?\]|[\s./:_*-]", "", fold(heading))


def is_serial_label(text: str) -> bool:
    return _plain(text) in _HEADINGS["serial"].split()


def find_headings(sheet: FileSheet) -> Headings | None:
    """A form's header may have its own 编号 above the list, so the row with most headings counts."""
    candidates = [
        _headings_at(row, sheet.rows[i + 1 : i + 2])
        for i, row in enumerate(sheet.rows[:30])
        if any(map(is_serial_label, row.cells))
    ]
    headings = max(candidates, key=lambda each: len(each.of_header) + len(each.of_tables), default=None)
    if headings:
        texts = list(map(_plain, headings.texts))
        if texts.count(texts[headings.of_header["serial"]]) > 1:
            raise Problem("job.two_serial_columns").at(line=headings.rows[0].line)
    return headings


def _headings_at(row: FileRow, following: Iterable[FileRow]) -> Headings:
    rows = [row, *(below for below in following if _continues(row, below))]
    texts = _joined(*rows) if len(rows) > 1 else list(row.cells)
    plain = list(map(_plain, texts))
    found = {key: [name for name in names.split() if name in plain] for key, names in _HEADINGS.items()}
    of_tables: dict[int, str] = {}
    for key, pattern in _TABLE_HEADINGS.items():
        for i, text in enumerate(plain):
            if re.search(pattern, text):
                of_tables.setdefault(i, key)
    return Headings(
        rows, texts, {key: plain.index(names[0]) for key, names in found.items() if names}, of_tables
    )


def _continues(row: FileRow, below: FileRow) -> bool:
    """Whether `below` is a second row of headings. A CSV file has no merged cells to show it."""
    serials = [i for i, cell in enumerate(row.cells) if is_serial_label(cell)]
    if any(below.cell(i) for i in serials):
        return False
    is_merged = any(row.line + marks(row.cells[i]).height > below.line for i in serials)
    divides = any(cell and not row.cell(i) for i, cell in enumerate(below.cells))
    return is_merged or (divides and not any(re.search("[0-9]", _plain(cell)) for cell in below.cells))


def _joined(upper: FileRow, lower: FileRow) -> list[str]:
    texts, group = [], ""
    for i in range(max(len(upper.cells), len(lower.cells))):
        group = upper.cell(i) or (group if lower.cell(i) else "")
        texts.append(f"{group} {lower.cell(i)}".strip())
    return texts


def job_fields(rows: Iterable[FileRow]) -> dict[str, str]:
    """The customer and the order, from cells such as "送检单位：某厂". The value may be in the next cell."""
    found: dict[str, str] = {}
    for row in rows:
        for cell, following in zip(row.filled, [*row.filled[1:], ""], strict=True):
            parts = _LABEL.split(cell)
            pairs = list(zip(parts[1::2], parts[2::2], strict=True)) or [(cell, "")]
            if not pairs[-1][1].strip() and not (_LABEL.search(following) or _job_key(following)):
                pairs[-1] = pairs[-1][0], following
            for label, value in pairs:
                if (key := _job_key(label)) and value.strip(" _"):
                    found.setdefault(key, value.strip(" _"))
    return found


def _job_key(label: str) -> str:
    return next((key for key in _OF_JOB if _plain(label) in _HEADINGS[key].split()), "")
