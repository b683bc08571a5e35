"""Stage 2: takes the labelled fields and the list of standards out of a sheet. Tables and titles remain."""

import re
from collections.abc import Sequence
from itertools import takewhile

from calc.quantities.numerals import to_ascii
from sessions.file import header
from sessions.importing.field_cells import (
    NAME_KEYS,
    OF_A_STANDARD,
    OF_THE_DEVICE,
    has_value,
    holds_values,
    is_data_row,
    is_heading_word,
    is_value,
    label_of,
    names_standard,
    parts_of,
    starts_field,
)
from sessions.importing.labels import Label, Labelled, has_boxes, ticked, words_for
from sessions.importing.numbers import any_number, is_unit
from sessions.importing.read_values import answer_to_check, role_of
from sessions.importing.sheet import FileRow, FileSheet, FormField, marks

_ONLY_OF_A_STANDARD = {"field.valid_until", "field.accuracy", "form.standard"}
_DATES = {"form.day", "field.valid_until", *(f"field.{key}" for key in header.DATES)}
_IN_LIST = {*OF_A_STANDARD, "field.date", "form.day", "form.other"}
_STANDARDS_TITLE = re.compile(r"标准器|[测计]量标准|标准设备|装置信息|配套设备|(?i:standards|equipment used)")
_DATE_ALONE = re.compile(
    r"[0-9]{4}\s*年\s*[0-9]{1,2}\s*月\s*[0-9]{1,2}\s*日|[0-9]{4}([-/.])[0-9]{1,2}\1[0-9]{1,2}"
)
_RANGE_AND_CLASS = re.compile(r"(.+?[A-Za-z)）])[\s,，;；]*([0-9.]+ ?级)")
_IN_TITLE = {
    "field.range": re.compile(r"(?:\([0-9.]+ ?[~-] ?[0-9.]+\)|[0-9.]+ ?~ ?[0-9.]+) ?(?:[kM]Pa|L/min)"),
    "field.class": re.compile(r"[0-9.]+ ?级|(?i:class) [0-9.]+"),
}


def with_fields(sheet: FileSheet) -> FileSheet:
    finder = _FieldFinder(sheet)
    rows = finder.find()
    return sheet._replace(rows=rows, fields=sorted(finder.fields, key=lambda field: field.line))


class _FieldFinder:
    def __init__(self, sheet: FileSheet) -> None:
        self._name, self._rows = sheet.name, sheet.rows
        self._left = {row.line: list(row.cells) for row in sheet.rows}  # the cells that no field has taken
        self.fields: list[FormField] = []
        self._standard = 0  # the number of the standard that is being described, if any
        self._has_passed_data = False
        self._standard_line = 0  # of its last field
        self._standard_keys: set[str] = set()

    def find(self) -> list[FileRow]:
        i = 0
        while i < len(self._rows):
            row, below = self._rows[i], self._rows[i + 1 : i + 40]
            if is_data_row(row) and "年" not in row.cells:
                self._has_passed_data = True
                self._standard = 0
            elif row.filled[0].casefold().strip(":： ") in words_for("last_time"):
                self._standard = 0  # Its number and date are not this record's.
            elif count := self._read_two_columns(row, below) or self._read_list(row, below):
                i += count
            elif self._is_table_heading(row, below) or all(marks(cell).is_hidden for cell in row.filled):
                self._standard = 0
            else:
                self._read_row(row, below[0] if below else FileRow(0, ()))
            i += 1
        rows = (FileRow(line, cells) for line, cells in self._left.items())
        return [row for row in rows if any(row.cells)]

    def _is_table_heading(self, row: FileRow, below: Sequence[FileRow]) -> bool:
        """It names a column, in a cell that is neither a label nor a standard's name."""
        cells = row.filled
        if len(cells) < 2 or any_number(cells):
            return False
        has_standard = self._standard or any(
            (label := label_of(cell)) and label.key in NAME_KEYS for cell in cells
        )
        unlabelled = [
            cell for cell in cells if not parts_of(cell) and not (has_standard and names_standard(cell))
        ]
        words = sum(map(is_heading_word, unlabelled))
        is_over_numbers = any(map(is_data_row, below[:1])) and not any(map(has_value, cells))
        return words > 1 or (
            words == 1 and (is_over_numbers or all(is_heading_word(cell) or label_of(cell) for cell in cells))
        )

    def _read_list(self, row: FileRow, below: Sequence[FileRow]) -> int:
        """Labels in one row, over their values in the next. Return how many rows of values were read."""
        labels = {i: label for i, cell in enumerate(row.cells) if cell and (label := label_of(cell))}
        others = [cell for i, cell in enumerate(row.cells) if cell and i not in labels]
        keys = {label.key for label in labels.values()}
        is_standards = len(keys & OF_A_STANDARD) > 1 and bool(keys & set(NAME_KEYS)) and keys <= _IN_LIST
        names = (each.cell(i) for each in below[:1] for i, label in labels.items() if label.key in NAME_KEYS)
        is_reference = any(role_of(name) not in ("", "flow") for name in names)  # No device is a balance.
        is_standards &= bool(self._standard or is_reference or keys & _ONLY_OF_A_STANDARD)
        if len(labels) < 2 or len(others) > (len(labels) - 1) // 2 * is_standards or any_number(others):
            return 0
        if all(is_heading_word(row.cells[i]) for i in labels) and sum(map(is_data_row, below[:2])) > 1:
            return 0
        count = 0
        for values in below if is_standards else below[:1]:
            if not holds_values(values, labels, is_standards):
                break
            count += 1
            self._begin_standard(values.line if is_standards else 0)
            self._left[row.line] = self._left[values.line] = []
            for i, label in labels.items():
                self._add(label, " ".join(row.cells[i].split()), values.cell(i), values.line, i)
        self._standard *= not count
        return count

    def _read_two_columns(self, row: FileRow, below: Sequence[FileRow]) -> int:
        """The standard and the device each head a column, with the labels down the side."""
        heads = {label.key: i for i, cell in enumerate(row.cells) if cell and (label := label_of(cell))}
        device = next((i for i, cell in enumerate(row.cells) if OF_THE_DEVICE.match(cell)), 0)
        standard = heads.get("form.standard", 0)
        if not (device and standard) or any_number(row.cells) or len(row.filled) > 3:
            return 0
        labels = (
            label_of(each.filled[0]) if each.cell(standard) != each.filled[0] else None for each in below
        )
        pairs = list(
            takewhile(lambda pair: pair[0] and pair[0].key in OF_A_STANDARD, zip(labels, below, strict=True))
        )
        for position, number in ((standard, row.line), (device, 0)) if pairs else ():
            self._begin_standard(number)
            for label, each in pairs:
                assert label
                label = Label("field.serial") if label.key == "form.number" else label
                self._add(label, each.filled[0], each.cell(position), each.line, position)
                self._left[row.line] = self._left[each.line] = []
        return len(pairs)

    def _read_row(self, row: FileRow, below: FileRow) -> None:
        cells, left = row.cells, self._left[row.line]
        filled = [i for i, cell in enumerate(cells) if cell]
        if (
            self._standard
            and len(filled) > 1
            and names_standard(cells[filled[0]])
            and parts_of(cells[filled[1]])
        ):
            self._add(Label("form.standard"), "", cells[filled[0]], row.line, filled[0])
            left[filled[0]] = ""
        has_label = False
        for i in filled:
            if left[i] and (parts := parts_of(cells[i])):
                has_label = True
                self._read_cell(row, i, parts, below)
        self._read_date_alone(row)
        if not has_label:
            self._read_title_of_part(row, filled)
            title = cells[filled[0]]
            is_section = (
                len(filled) == 1 and _STANDARDS_TITLE.search(title) and not OF_THE_DEVICE.search(title)
            )
            self._begin_standard(row.line if is_section else 0)

    def _read_cell(self, row: FileRow, i: int, parts: Sequence[Labelled], below: FileRow) -> None:
        left, count = self._left[row.line], len(self.fields)
        for part in parts:
            label, text, at = part.label, part.value, i
            if label.key and part is parts[-1] and (not text or has_boxes(text)):
                beside, unit, at = self._take_value(row, i, label, bool(text))
                label, text = label._replace(unit=label.unit or unit), f"{text} {beside}" if text else beside
            if not text and label.key.startswith("check.") and answer_to_check(below.cell(i)) is not None:
                text, self._left[below.line][i] = below.cell(i), ""
            if (
                not text
                and label.key == "field.basis"
                and len(below.filled) == 1
                and re.search("规范|规程|JJ[FG]", below.filled[0])
            ):
                text, self._left[below.line] = below.filled[0], [""] * len(below.cells)
            if label.key:
                self._add(label, part.name, text, row.line, at)
        if len(self.fields) > count or not is_heading_word(row.cells[i]):
            left[i] = " ".join(part.value for part in parts if not part.label.key)

    def _take_value(self, row: FileRow, i: int, label: Label, only_boxes: bool) -> tuple[str, str, int]:
        """The value to the right of a label, its unit if that has a cell of its own, and its column."""
        left, found = self._left[row.line], list[int]()
        may_be_heading = (
            label.key == "form.standard"
            and is_heading_word(row.cells[i])
            and not row.cells[i].endswith((":", "："))
        )
        for at in (at for at in range(i + 1, len(left)) if left[at] and not marks(left[at]).is_struck):
            if starts_field(left[at], label):
                break
            found.append(at)
        texts = [left[at] for at in found]
        if may_be_heading and not any(map(role_of, texts[:1])):
            return "", "", i
        if any(map(has_boxes, texts)) or ("年" in texts and label.key in _DATES):
            count = len(texts)
        elif only_boxes or not texts or not is_value(texts, label, found[0] - i <= marks(row.cells[i]).width):
            return "", "", i
        else:
            count = 2 if len(texts) > 1 and (is_unit(texts[1].strip("()（）")) or texts[1] == "级") else 1
        for at in found[:count]:
            left[at] = ""
        if count == 2 and not has_boxes(texts[1]):
            return texts[0], texts[1].strip("()（）级"), found[0]
        return " ".join(texts[:count]), "", found[0]

    def _read_title_of_part(self, row: FileRow, filled: Sequence[int]) -> None:
        """A title such as "进口压力表 (0~25) MPa 2.5级" needs no labels."""
        for i in filled:
            if re.search("表|流量计|(?i:gauge|flowmeter)", text := to_ascii(row.cells[i])) and not re.search(
                "标准|精密|数字|(?i:standard|reference)", text
            ):
                self._standard = 0
                for key, pattern in _IN_TITLE.items():
                    if found := pattern.search(text):
                        self._add(Label(key), text[: found.start()].strip(" (:"), found[0], row.line, i)

    def _read_date_alone(self, row: FileRow) -> None:
        """The line for the signatures often ends in a date without a label."""
        left = self._left[row.line]
        texts = [cell for cell in left if cell]
        if self._has_passed_data and _DATE_ALONE.fullmatch("".join(texts)):
            self._add(Label("form.day"), "", "".join(texts), row.line, left.index(texts[0]))
            left.clear()

    def _begin_standard(self, number: int) -> None:
        self._standard, self._standard_keys = number, set()

    def _add(self, label: Label, name: str, text: str, line: int, position: int) -> None:
        key, text = label.key, " ".join(ticked(text).split())
        if key == "field.range" and (both := _RANGE_AND_CLASS.fullmatch(text)):
            self._add(Label("field.class"), name, both[2], line, position)
            text = both[1]
        if key == "form.standard":
            if text or not self._standard:
                self._begin_standard(1000 * line + position + 1)
            key = "field.name"
        elif self._standard and key == "field.name" and key in self._standard_keys and role_of(text):
            self._begin_standard(1000 * line + position + 1)
        elif self._standard and key in _IN_LIST - OF_A_STANDARD and self._standard_line == line:
            key = "form.other"  # It is the day on which the standard itself was calibrated.
        elif key not in OF_A_STANDARD or key in self._standard_keys or OF_THE_DEVICE.search(name):
            self._standard = 0
        if text and not is_unit(text):
            self._standard_keys.add(key)
            self._standard_line = line if self._standard else 0
            self.fields.append(
                FormField(key, name, text, label.unit, line, position, self._name, self._standard)
            )
