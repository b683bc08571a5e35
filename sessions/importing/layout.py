"""Where the tables of a sheet are: their titles, their headings of one or more rows, and their bodies."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from sessions.importing.numbers import is_number, is_unit
from sessions.importing.sheet import Row, Sheet, letters
from sessions.importing.vocabulary import Sense, Vocabulary, squash

_TALLEST = 4  # rows in a heading
_REACH = 20  # rows below it within which its numbers start; reading words takes time
_TITLES = 8  # rows above it in which its title is looked for


class Heading(NamedTuple):
    position: int  # among the sheet's columns, from 0
    parts: tuple[str, ...]  # from the top down, with the group that is merged over it
    label: str = ""  # it heads only the rows that bear this label

    @property
    def text(self) -> str:
        return " ".join(" ".join(self.parts).split())


class Block(NamedTuple):
    sheet: Sheet
    titles: Sequence[Row]  # the rows just above it
    head: Sequence[Row]
    headings: Sequence[Heading]
    body: Sequence[Row]


def answers_to(heading: Heading, wanted: str, words: Vocabulary) -> bool:
    """Whether a person means this column: by its whole heading, a part, the bare name, or "#C"."""
    if re.fullmatch(r"#\w{1,4}", wanted):
        return wanted[1:].upper() in (letters(heading.position), str(heading.position + 1))
    if len(wanted) == 1 and wanted not in heading.text:
        return False  # T is not t
    senses = [words.read(part) for part in heading.parts]
    names = [heading.text, *heading.parts, "".join(sense.name for sense in senses)]
    names += [name for sense in senses for name in (sense.name, sense.name + sense.number)]
    return wanted == heading.text or squash(wanted) in set(map(squash, names)) - {""}


def counts_up(numbers: Sequence[str]) -> bool:
    """Whether these are 1, 2, 3 and so on, however often each comes."""
    return set(numbers) == {str(n) for n in range(1, len(set(numbers)) + 1)}


class Finder:
    """Tells headings from the rest, by the words of a procedure's tables and those that were mapped."""

    def __init__(self, vocabularies: Sequence[Vocabulary], mapped: Sequence[str]) -> None:
        self._vocabularies = vocabularies
        self._mapped = [wanted for wanted in mapped if not wanted.startswith("#")]

    def blocks(self, sheet: Sheet) -> Iterator[Block]:
        rows = sheet.rows
        spans = list(self._heads(rows)) or _first_text_over_numbers(rows)
        for (start, end), (following, _) in pairwise([*spans, (len(rows), 0)]):
            head, body = rows[start:end], rows[end:following]
            if any(any(map(is_number, row.cells)) for row in body):
                block = Block(sheet, rows[max(0, start - _TITLES) : start], head, _headings(head, body), body)
                yield from self._side_by_side(block)

    def _senses(self, cell: str) -> list[Sense]:
        return [words.read(cell) for words in self._vocabularies]

    def _names_column(self, cell: str) -> bool:
        heading = Heading(0, (cell,))
        return any(sense.keys for sense in self._senses(cell)) or any(
            answers_to(heading, wanted, self._vocabularies[0]) for wanted in self._mapped
        )

    def _mostly_known(self, row: Row) -> bool:
        known = [
            any(s.known or s.marks for s in self._senses(cell)) or self._names_column(cell)
            for cell in row.filled
        ]
        return 2 * sum(known) > len(known)

    def _heads(self, rows: Sequence[Row]) -> Iterator[tuple[int, int]]:
        at = floor = 0
        numeric = [any(map(is_number, row.cells)) for row in rows]
        while at < len(rows):
            start, at = at, at + 1
            if any(numeric[at : at + _REACH]) and self._is_head(rows, start):
                while at < len(rows) and self._continues(rows[at]):
                    at += 1
                start = next(i for i in reversed(range(start, at)) if i == start or self._is_head(rows, i))
                while start > max(floor, at - _TALLEST) and self._stands_over(rows[start - 1], rows[start]):
                    start -= 1
                yield start, at
                floor = at

    def _is_head(self, rows: Sequence[Row], at: int) -> bool:
        """Of any table, so that the numbers of a budget below are not taken for readings."""
        row = rows[at]
        cells = row.filled
        if not _is_wordy(row) or (len(cells) < 2 and any(len(r.filled) > 1 for r in rows[at + 1 : at + 3])):
            return False
        senses = [self._senses(cell)[0] for cell in cells]
        return (
            any(map(self._names_column, cells))
            or sum(bool(sense.known and sense.number) for sense in senses) > 1
            or any("result" in sense.marks for sense in senses[1:])
            or (len(cells) > 2 and at > 0 and row.line > rows[at - 1].line + 1)
        )

    def _continues(self, row: Row) -> bool:
        return (
            _is_wordy(row)
            and (len(row.filled) > 1 or not row.cells[0])
            and (self._mostly_known(row) or any(map(self._names_column, row.filled)))
        )

    def _stands_over(self, upper: Row, lower: Row) -> bool:
        cells = upper.filled
        first = self._senses(cells[0])
        if len(cells) == 1 and (upper.cells[0] or not any(sense.known for sense in first)):
            return False  # a title
        if upper.cells[0] and "result" in first[0].marks:
            return False  # "压力示值误差" is the title of a whole table
        if not _is_wordy(upper):  # the points' values, each over its own set of columns
            repeats = max(Counter(lower.filled).values())
            return repeats > 1 and sum(map(is_number, cells)) == repeats and self._mostly_known(upper)
        fills_gap = any(cell and not lower.cell(i) for i, cell in enumerate(upper.cells))
        return self._mostly_known(upper) or (fills_gap and any(map(self._names_column, cells)))

    def _side_by_side(self, block: Block) -> Iterator[Block]:
        """Two tables share the rows where a second column of points has readings on both sides."""
        kinds = "".join(self._kind(heading) for heading in block.headings)
        cuts = [found.start(1) for found in re.finditer(r"(?=n+-*r[r-]*(n)n*-*r)", kinds)]
        for start, end in pairwise([0, *sorted(set(cuts)), len(kinds)]):
            headings = block.headings[start:end]
            first, last = headings[0].position, headings[-1].position
            titles = [Row(row.line, row.cells[first : last + 1]) for row in block.titles]
            yield block._replace(headings=headings, titles=titles) if cuts else block

    def _kind(self, heading: Heading) -> str:
        """ "n" for a column of points, "r" for one of readings, else "-"."""
        for words in self._vocabularies:
            senses = [sense for sense in map(words.read, heading.parts) if sense.keys]
            if senses and not any(
                sense.marks & {"result", "other"} for sense in map(words.read, heading.parts)
            ):
                named = all("nominal" in (s.keys or ()) and not s.number for s in senses)
                return "n" if named and any(sense.specific for sense in senses) else "r"
        return "-"


def _is_wordy(row: Row) -> bool:
    """No numbers, unless they count the runs: "point, 1, 2, 3"."""
    if is_number(next(filter(None, row.cells))) and row.cells[0]:
        return False
    numbers = [cell for cell in row.cells if cell and is_number(cell)]
    return not numbers or (len(set(numbers)) > 1 and counts_up(numbers))


def _first_text_over_numbers(rows: Sequence[Row]) -> list[tuple[int, int]]:
    """Where no word is known, so that the refusal can list the headings to map."""
    pairs = enumerate(pairwise(rows))
    heads = [i for i, (upper, lower) in pairs if _is_wordy(upper) and any(map(is_number, lower.cells))]
    widest = max(heads, key=lambda i: len(rows[i].filled), default=None)
    return [] if widest is None else [(widest, widest + 1)]


def _headings(head: Sequence[Row], body: Sequence[Row]) -> list[Heading]:
    """A merged cell has its text at the left. It covers the columns to its right that have text below."""
    headings = []
    above = [""] * len(head)
    for index in range(max(len(row.cells) for row in (*head, *body))):
        own = [row.cell(index) for row in head]
        top = next((level for level, text in enumerate(own) if text), None)
        if top is None:
            # "/" under a group: nothing is said of this column, yet the group may go on.
            headings.append(Heading(index, ()))
            continue
        parts = above[:top] + own[top:]
        # Only a cell with a name below it is a group; one with a unit alone is that column's own.
        above = [
            text if any(t and not is_unit(t.strip("()[]（）")) for t in parts[n + 1 :]) else ""
            for n, text in enumerate(parts)
        ]
        headings.append(Heading(index, tuple(dict.fromkeys(filter(None, parts)))))
    return headings
