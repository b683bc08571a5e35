"""One worksheet of a form: its cells with tags, as one text for Jinja, and that text read back once filled.

Control characters mark where each row and each run of text starts. No form and no value can hold one.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calc.problem import Problem
from sessions.documents.forms import tags
from sessions.documents.forms.excel.markup import S, address, column_of
from sessions.documents.forms.excel.rows import Loops, Turns
from sessions.documents.forms.package import Element
from sessions.documents.forms.source import Source

_ROW, _TURN, _RUN = "\x01", "\x02", "\x03"
_MARKED = re.compile(f"([{_ROW}{_TURN}{_RUN}])([0-9,]+);([^{_ROW}{_TURN}{_RUN}]*)")
MAX_ROWS = 5000  # of the form, down to its last tag; and of what these become


class Run(NamedTuple):
    """A piece of a cell's text, with a font of its own."""

    font: Element | None
    text: str


class FilledRow(NamedTuple):
    row: int  # of the form
    turns: Turns
    cells: dict[int, list[Run]]  # those that had tags, by their columns


def runs_of(string: Element | None) -> list[Run]:
    """`string` is a shared string or a cell's own. Its phonetic guide is left out."""
    if string is None:
        return []
    rich = [Run(run.find(f"{S}rPr"), run.findtext(f"{S}t", "")) for run in string.iterchildren(f"{S}r")]
    return [*(Run(None, plain.text or "") for plain in string.iterchildren(f"{S}t")), *rich]


class Sheet:
    def __init__(
        self, name: str, part: str, root: Element, is_visible: bool, strings: Sequence[Element]
    ) -> None:
        self.name, self.part, self.root, self.is_visible = name, part, root, is_visible
        self.rows = dict(_numbered_rows(root))
        self.texts: list[str] = []
        self.loops: dict[int, Loops] = {}
        self._strings = strings
        self._tagged: dict[int, dict[int, list[Run]]] = {}
        self._instructions: dict[int, list[tuple[str, str]]] = {}  # for whole rows, each with its cell
        for row, element in self.rows.items():
            for cell in element.iterchildren(f"{S}c"):
                try:
                    self._read(row, cell)
                except Problem as problem:
                    raise problem.at(key=self._place(row, column_of(cell))) from None
        self.last_tagged = max(self._tagged, default=0)
        if self.last_tagged > MAX_ROWS:
            raise Problem("forms.too_many_rows", most=MAX_ROWS).at(key=name)
        self.source = Source(self._pieces())

    def _place(self, row: int, column: int) -> str:
        return f"{self.name}!{address(row, column)}"

    def _runs_in(self, cell: Element) -> list[Run]:
        if cell.get("t") != "s":
            return runs_of(cell.find(f"{S}is"))
        index = cell.findtext(f"{S}v", "").strip()
        return runs_of(self._strings[int(index)]) if index else []

    def _read(self, row: int, cell: Element) -> None:
        if not (runs := self._runs_in(cell)):
            return
        typed = [run.text for run in runs]
        self.texts.append("".join(typed))
        texts = tags.join_tags(typed)
        if texts == typed and not tags.TAG.search("".join(texts)):
            return
        instructions: list[str] = []
        for n, text in enumerate(texts):
            texts[n], taken = tags.take_scoped(text, "tr")
            instructions += taken
        whole = "".join(texts).strip()
        if tags.keyword(whole) and len(tags.TAG.findall(whole)) == 1 and whole.endswith("%}"):
            instructions, texts = [*instructions, whole], [""] * len(runs)  # Alone, it can only mean its row.
        elif "{%" in whole:
            Source([(self._place(row, column_of(cell)), whole)]).parse()  # It must end in its own cell.
        if instructions:
            place = self._place(row, column_of(cell))
            self._instructions.setdefault(row, []).extend((place, each) for each in instructions)
        tagged = [run._replace(text=text) for run, text in zip(runs, texts, strict=True)]
        self._tagged.setdefault(row, {})[column_of(cell)] = tagged

    def _pieces(self) -> Iterator[tuple[str, str]]:
        """A row that has instructions and no field is left out, as in Word."""
        open_loops: list[int] = []
        for row in range(1, self.last_tagged + 1):
            placed, cells = self._instructions.get(row, []), self._tagged.get(row, {})
            instructions = [instruction for _, instruction in placed]
            split = len(tags.before_and_after(instructions)[0])
            has_fields = any("{{" in run.text for runs in cells.values() for run in runs)
            outside = tuple(open_loops)
            yield from _with_turns(placed[:split], row, open_loops)
            if is_kept := has_fields or not placed or tags.enclose_themselves(instructions):
                self.loops[row] = tuple(open_loops)
                yield "", f"{_ROW}{row};"
                for column, runs in cells.items():
                    marked = (f"{_RUN}{column},{n};{run.text}" for n, run in enumerate(runs))
                    yield self._place(row, column), "".join(marked)
            yield from _with_turns(placed[split:], row, open_loops)
            if not is_kept:
                self.loops[row] = min(outside, tuple(open_loops), key=len)

    def read_filled(self, text: str) -> list[FilledRow]:
        rows: list[FilledRow] = []
        turn: dict[int, int] = {}
        for marker, numbers, content in _MARKED.findall(text):
            number, _, run = numbers.partition(",")
            if marker == _TURN:
                turn[int(number)] = turn.get(int(number), 0) + 1
            elif marker == _ROW:
                turns = tuple((loop, turn.get(loop, 0)) for loop in self.loops[int(number)])
                rows.append(FilledRow(int(number), turns, {}))
            else:
                font = self._tagged[rows[-1].row][int(number)][int(run)].font
                rows[-1].cells.setdefault(int(number), []).append(Run(font, content))
            if len(rows) > MAX_ROWS:
                raise Problem("forms.too_many_rows", most=MAX_ROWS).at(key=self.name)
        return rows


def _with_turns(placed: list[tuple[str, str]], row: int, open_loops: list[int]) -> Iterator[tuple[str, str]]:
    """Mark the start of each turn of a loop. A loop is known by its row and its depth."""
    for place, instruction in placed:
        yield place, instruction
        if tags.keyword(instruction) == "for":
            open_loops.append(len(open_loops) * MAX_ROWS + row)
            yield "", f"{_TURN}{open_loops[-1]};"
        elif tags.keyword(instruction) == "endfor" and open_loops:
            open_loops.pop()


def _numbered_rows(root: Element) -> Iterator[tuple[int, Element]]:
    """A row or a cell may leave out its address. It then follows the one before it."""
    row = 0
    for element in root.iterfind(f"{S}sheetData/{S}row"):
        row, column = int(element.get("r", row + 1)), 0
        for cell in element.iterchildren(f"{S}c"):
            column = column_of(cell) if cell.get("r") else column + 1
            cell.set("r", address(row, column))
        yield row, element
