"""Where each row of a form went, once rows were repeated or left out, and so where a reference now points."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import takewhile

from calc.problem import Problem
from sessions.documents.forms.excel.markup import LAST_ROW, Area

Loops = tuple[int, ...]  # those around a row of the form, the outermost first
Turns = tuple[tuple[int, int], ...]  # of a filled row: each loop around it, and which turn of that loop

_CELL = r"\$?[A-Z]{1,3}\$?\d+"
_REFERENCE = re.compile(
    r'"(?:[^"]|"")*"'  # A text holds no reference.
    r"|(?<![\w.$])(?:(?P<sheet>'(?:[^']|'')+'|(?:\[\d+\])?[\w.]+)!)?"
    rf"(?P<cells>{_CELL}(?::{_CELL})?|\$?\d+:\$?\d+)(?![\w(.])"
    r"|\[[^\]]*\]"  # Nor does the name of a table's column.
)
_ROW = re.compile(r"(\$?)(\d+)")


class RowMap:
    def __init__(self, filled: Sequence[tuple[int, Turns]], loops: Mapping[int, Loops], last: int) -> None:
        """`filled` has the form's row for each new row, or 0 for one that was added. The form's rows below
        `last` follow these unchanged.
        """
        self._loops, self._last, self._shift = loops, last, len(filled) - last
        self.has_moved = [row for row, _ in filled] != list(range(1, last + 1))
        self._copies: dict[tuple[int, Turns], list[int]] = {}
        self._turns: dict[int, list[Turns]] = {}
        for new, (row, turns) in enumerate(filled, 1):
            self._turns.setdefault(row, []).append(turns)
            for depth in range(len(turns) + 1):
                self._copies.setdefault((row, turns[:depth]), []).append(new)

    def _shared(self, row: int, turns: Turns) -> Turns:
        """From inside a loop, a row of the same loop means the one of the same turn."""
        pairs = zip(turns, self._loops.get(row, ()), strict=False)
        return tuple(turn for turn, _ in takewhile(lambda pair: pair[0][0] == pair[1], pairs))

    def copies(self, row: int, turns: Turns = ()) -> list[int]:
        if row > self._last:
            return [min(row + self._shift, LAST_ROW)]
        return self._copies.get((row, self._shared(row, turns)), [])

    def first_from(self, row: int, turns: Turns = ()) -> int:
        """The new number of this row or, if it is gone, of the next one that is left."""
        shared = self._shared(row, turns)
        while not (copies := self.copies(row, shared)):
            row += 1
        return copies[0]

    def last_until(self, row: int, turns: Turns = ()) -> int:
        shared = self._shared(row, turns)
        return next((copies[-1] for each in range(row, 0, -1) if (copies := self.copies(each, shared))), 0)

    def areas(self, area: Area) -> Iterator[tuple[Area, Turns]]:
        """What became of an area. One that lies inside a loop is there once for each turn."""
        around = zip(self._loops.get(area.top, ()), self._loops.get(area.bottom, ()), strict=False)
        depth = len(list(takewhile(lambda pair: pair[0] == pair[1], around)))
        rows = range(area.top, area.bottom + 1) if depth else ()
        each_turn = dict.fromkeys(turns[:depth] for row in rows for turns in self._turns.get(row, ()))
        for turns in each_turn if depth else [()]:
            top, bottom = self.first_from(area.top, turns), self.last_until(area.bottom, turns)
            if top <= bottom:
                yield area._replace(top=top, bottom=bottom), turns

    def moved(self, cells: str, turns: Turns, must_be_one: bool) -> str:
        """A reference such as C6 or C6:C8. A range grows with the rows in it."""
        ends = _ROW.findall(cells)
        if len(ends) == 1:
            rows = self.copies(int(ends[0][1]), turns)
            if len(rows) > 1 and must_be_one:
                raise Problem("forms.repeated_cell", cell=cells)
            new = rows[:1]
        else:  # As in a formula that is filled down, an end with $ does not follow the row.
            top, bottom = ((int(row), turns[:-1] if fixed else turns) for fixed, row in ends)
            new = [self.first_from(*top), self.last_until(*bottom)]
        if not new or new[0] > new[-1]:
            return "#REF!"
        numbers = iter(new)
        return _ROW.sub(lambda end: f"{end[1]}{next(numbers)}", cells)


def moved_formula(
    formula: str, maps: Mapping[str, RowMap], sheet: str = "", turns: Turns = (), must_be_one: bool = False
) -> str:
    """`maps` has each sheet by its name in lower case. The formula stands on `sheet`, in these `turns`."""

    def move(match: re.Match[str]) -> str:
        name = re.sub("^'|'$", "", match["sheet"] or sheet).replace("''", "'").lower()
        if not match["cells"] or name not in maps:
            return match[0]
        cells = maps[name].moved(match["cells"], turns if name == sheet.lower() else (), must_be_one)
        return match[0].removesuffix(match["cells"]) + cells

    return _REFERENCE.sub(move, formula)
