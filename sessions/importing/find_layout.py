"""Stage 2: finds the blocks of a sheet. Each has titles, a heading of one or more rows, and a body."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from calc.quantities.numerals import to_ascii
from sessions.importing.labels import words_for
from sessions.importing.numbers import any_number, is_number, is_unit
from sessions.importing.sheet import FileRow, FileSheet, NumberCell, SheetCell, column_letters, marks
from sessions.importing.vocabulary import HeadingMeaning, HeadingVocabulary, normalise

# A point's name, without its value
SHARE = r"(?:(?:[0-9.]+ ?%? ?[×*]? ?)?[qQ]_? ?(?:max|min)|(?:流量)?点 ?[0-9])"
_NAMED_VALUE = re.compile(rf"(?:{SHARE}|[0-9]+ ?%)\s*[(=:\s]\s*([^()]+)\)?|([^()]+)\({SHARE}\)")
_MOST_HEADING_ROWS, _MOST_TITLE_ROWS = 4, 8
_MOST_ROWS_TO_NUMBERS = 20  # Reading words is slow, so a heading is sought only this far above a number.


class ColumnHeading(NamedTuple):
    position: int  # among the sheet's columns, from 0
    parts: tuple[str, ...]  # from the top down, starting with any group that is merged over the column
    label: str = ""  # If set, the heading applies only to the rows that have this label.
    half: int = 0  # 1 or 2, if each cell holds two readings, as "5.0/5.2" does

    @property
    def text(self) -> str:
        return " ".join(" ".join(self.parts).split())

    def is_called(self, name: str, vocabulary: HeadingVocabulary) -> bool:
        """The user may name a column by its whole heading, by one part, without the unit, or as "#C"."""
        if re.fullmatch(r"#\w{1,4}", name):
            return name[1:].upper() in (column_letters(self.position), str(self.position + 1))
        if len(name) == 1 and name not in self.text:
            return False  # Case matters in a symbol: T is not t.
        meanings = [vocabulary.read(part) for part in self.parts]
        names = [self.text, *self.parts, "".join(meaning.name for meaning in meanings)]
        names += [each for meaning in meanings for each in (meaning.name, meaning.name + meaning.number)]
        return name == self.text or normalise(name) in set(map(normalise, names)) - {""}


class SheetBlock(NamedTuple):
    sheet: FileSheet
    titles: Sequence[FileRow]  # the rows just above the heading
    heading_rows: Sequence[FileRow]
    headings: Sequence[ColumnHeading]
    body: Sequence[FileRow]
    phase: str = ""  # if a column or a heading says that it is from before or after an adjustment

    @property
    def first_line(self) -> int:
        return self.lines.start

    @property
    def lines(self) -> range:
        """In the file, from its heading to its last row."""
        if across := self.sheet.original_lines:
            return range(across[0], across[-1] + 1)
        return range(self.heading_rows[0].line, self.body[-1].line + 1)

    def cells_under(self, heading: ColumnHeading) -> list[str]:
        """The cells that are not empty."""
        return [cell for row in self.body if (cell := row.cell(heading.position))]


def counts_from_one(numbers: Sequence[str]) -> bool:
    """Whether these are 1, 2, 3 and so on. Each may come more than once."""
    return set(numbers) == {str(n) for n in range(1, len(set(numbers)) + 1)}


class BlockFinder:
    """Recognises headings by the words of a procedure's tables, and by the names that the user mapped."""

    def __init__(self, vocabularies: Sequence[HeadingVocabulary], mapped_names: Sequence[str]) -> None:
        self._vocabularies = vocabularies
        self._mapped = [name for name in mapped_names if not name.startswith("#")]

    def find(self, sheet: FileSheet) -> Iterator[SheetBlock]:
        rows = sheet.rows
        ranges = list(self._heading_ranges(rows)) or _widest_text_over_numbers(rows)
        for (start, end), (next_start, _) in pairwise([*ranges, (len(rows), 0)]):
            titles = rows[max(0, start - _MOST_TITLE_ROWS) : start]
            heading_rows, body = rows[start:end], _plain_rows(rows[end:next_start])
            if any(any_number(row.cells) for row in body):
                headings = _column_headings(heading_rows, body)
                yield from self._split_side_by_side(SheetBlock(sheet, titles, heading_rows, headings, body))

    def _meanings(self, cell: str) -> list[HeadingMeaning]:
        return [vocabulary.read(cell) for vocabulary in self._vocabularies]

    def _names_column(self, cell: str) -> bool:
        mapped = (ColumnHeading(0, (cell,)).is_called(name, self._vocabularies[0]) for name in self._mapped)
        return any(meaning.keys for meaning in self._meanings(cell)) or any(mapped)

    def _is_known(self, cell: str) -> bool:
        return any(each.known or each.tags for each in self._meanings(cell)) or self._names_column(cell)

    def _is_mostly_known(self, row: FileRow) -> bool:
        return 2 * sum(map(self._is_known, row.filled)) > len(row.filled)

    def _heading_ranges(self, rows: Sequence[FileRow]) -> Iterator[tuple[int, int]]:
        has_number = [any_number(row.cells) for row in rows]
        end = previous_end = 0
        while end < len(rows):
            start, end = end, end + 1
            if any(has_number[end : end + _MOST_ROWS_TO_NUMBERS]) and self._is_heading(rows, start):
                while end < len(rows) and self._continues_heading(rows[end]):
                    end += 1
                # Start from the lowest heading row, and add the rows above it that hold its groups.
                start = next(i for i in reversed(range(start, end)) if self._is_heading(rows, i))
                highest = max(previous_end, end - _MOST_HEADING_ROWS)
                while start > highest and self._holds_groups(rows[start - 1], rows[start]):
                    start -= 1
                yield start, end
                previous_end = end

    def _is_heading(self, rows: Sequence[FileRow], index: int) -> bool:
        """The heading of any table counts, so that the numbers of a budget are not taken for readings."""
        row, cells = rows[index], rows[index].filled
        is_title = len(cells) < 2 and any(len(below.filled) > 1 for below in rows[index + 1 : index + 3])
        if is_title or not _is_text_row(row):
            return False
        meanings = [self._vocabularies[0].read(cell) for cell in cells]
        follows_blank_row = index > 0 and row.line > rows[index - 1].line + 1
        return (
            any(map(self._names_column, cells))
            or sum(meaning.known for meaning in meanings if meaning.number) > 1
            or any("result" in meaning.tags for meaning in meanings[1:])
            or (len(cells) > 2 and follows_blank_row)
        )

    def _continues_heading(self, row: FileRow) -> bool:
        if not _is_text_row(row) or (len(row.filled) == 1 and row.cells[0]):
            return False
        return self._is_mostly_known(row) or any(map(self._names_column, row.filled))

    def _holds_groups(self, upper: FileRow, lower: FileRow) -> bool:
        cells = upper.filled
        first = self._meanings(cells[0])
        if len(cells) == 1 and (upper.cells[0] or not any(meaning.known for meaning in first)):
            return False  # It is a title.
        if upper.cells[0] and "result" in first[0].tags:
            return False  # "压力示值误差" is the title of a whole table.
        if not _is_text_row(upper):  # It may hold the points' values, each over its own set of columns.
            repeats = max(Counter(lower.filled).values())
            return 1 < repeats == sum(map(is_number, cells)) and self._is_mostly_known(upper)
        fills_gap = any(cell and not lower.cell(i) for i, cell in enumerate(upper.cells))
        return self._is_mostly_known(upper) or (fills_gap and any(map(self._names_column, cells)))

    def _split_side_by_side(self, block: SheetBlock) -> Iterator[SheetBlock]:
        """A second table starts at a second column of points that has readings on both sides."""
        letters = "".join(map(self._column_letter, block.headings))
        # The pattern reads: points, then readings, then the "p" to cut at, then readings again.
        cuts = {found.start(1) for found in re.finditer(r"(?=p+-*r[r-]*(p)p*-*r)", letters)}
        if not cuts:
            yield block
            return
        for start, end in pairwise([0, *sorted(cuts), len(letters)]):
            start -= start in cuts and self._is_index(block.headings[start - 1])
            end -= end in cuts and self._is_index(block.headings[end - 1])
            titles = [FileRow(row.line, row.cells[start:end]) for row in block.titles]
            body = [FileRow(row.line, [""] * start + list(row.cells[start:end])) for row in block.body]
            body = [row for row in body if any(row.cells)]
            if body:
                yield block._replace(headings=block.headings[start:end], titles=titles, body=body)

    def _is_index(self, heading: ColumnHeading) -> bool:
        return any("index" in self._vocabularies[0].read(part).tags for part in heading.parts)

    def _column_letter(self, heading: ColumnHeading) -> Literal["p", "r", "-"]:
        """The letter is "p" for a column of points, "r" for one of readings, and "-" for any other."""
        for vocabulary in self._vocabularies:
            meanings = [vocabulary.read(part) for part in heading.parts]
            named = [meaning for meaning in meanings if meaning.keys]
            if named and not any(meaning.tags & {"result", "other"} for meaning in meanings):
                fits_point = all("nominal" in (each.keys or ()) and not each.number for each in named)
                return "p" if fits_point and any(each.specific for each in named) else "r"
        return "-"


def _plain_rows(body: Sequence[FileRow]) -> list[FileRow]:
    """A ditto mark stands for the cell above it, and "0.5 qmax (250)" for its value."""
    dittos, rows = set(words_for("ditto")), list[FileRow]()
    for row in body:
        if rows and not dittos.isdisjoint(row.cells):
            cells = [_above(rows, i) or cell if cell in dittos else cell for i, cell in enumerate(row.cells)]
            row = FileRow(row.line, cells)
        if any(map(_named_value, row.cells[:3])):
            row = FileRow(row.line, [_named_value(cell) or cell for cell in row.cells])
        rows.append(row)
    return rows


@lru_cache(maxsize=4096)
def _named_value(cell: str) -> str:
    found = _NAMED_VALUE.fullmatch(to_ascii(cell))
    value = (found[1] or found[2]).strip() if found else ""
    return value if is_number(value) else ""


def _above(rows: Sequence[FileRow], index: int) -> str:
    """The text alone, since a strike or a comment is not repeated with it."""
    cells = (row.cell(index) for row in reversed(rows))
    cell = next((each for each in cells if each and not marks(each).summarises), "")
    return NumberCell(cell) if isinstance(cell, NumberCell) else SheetCell(cell)


def _is_text_row(row: FileRow) -> bool:
    """The row has no numbers, or only those that count the runs: "point, 1, 2, 3"."""
    if is_number(row.cells[0]):
        return False
    numbers = list(filter(is_number, row.filled))
    return not numbers or (len(set(numbers)) > 1 and counts_from_one(numbers))


def _widest_text_over_numbers(rows: Sequence[FileRow]) -> list[tuple[int, int]]:
    """Guess the heading when no word is known, so that the refusal can list the headings to map."""
    found = [i for i in range(len(rows) - 1) if _is_text_row(rows[i]) and any_number(rows[i + 1].cells)]
    widest = max(found, key=lambda i: len(rows[i].filled), default=None)
    return [] if widest is None else [(widest, widest + 1)]


def _column_headings(heading_rows: Sequence[FileRow], body: Sequence[FileRow]) -> list[ColumnHeading]:
    """A merged cell has its text at the left. It covers the columns to its right that have text below it."""
    headings = []
    groups = [""] * len(heading_rows)
    for position in range(max(len(row.cells) for row in (*heading_rows, *body))):
        parts = [row.cell(position) for row in heading_rows]
        if any(parts):  # A column with no text, such as "/", does not end the group above it.
            top = next(level for level, text in enumerate(parts) if text)
            parts[:top] = groups[:top]
            # A cell is a group only if a name stands below it. A unit alone is not enough.
            is_name = [bool(text) and not is_unit(text.strip("()[]（）")) for text in parts]
            groups = [text if any(is_name[level + 1 :]) else "" for level, text in enumerate(parts)]
        headings.append(ColumnHeading(position, tuple(dict.fromkeys(filter(None, parts)))))
    return headings
