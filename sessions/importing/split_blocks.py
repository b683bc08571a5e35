"""Stage 2: divides a block by its phases, and turns the tables whose headings run down the side."""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import cache, lru_cache
from typing import get_args

from calc.model.calibration import Phase
from sessions.importing.find_layout import ColumnHeading, SheetBlock
from sessions.importing.labels import ticked
from sessions.importing.numbers import any_number, is_number, is_unit
from sessions.importing.sheet import MOST_COLUMNS, FileRow, FileSheet, SheetCell
from sessions.importing.vocabulary import contains_any
from sessions.words import topic

_LONGEST_MARK = 24  # characters. A longer text only speaks of an adjustment.
_BARE_MARKS = {"before": "as-found", "after": "as-left", "前": "as-found", "后": "as-left"}


@cache
def _pattern(phase: str) -> re.Pattern[str]:
    words = "|".join(topic("heading")[phase]).split("|")
    return re.compile(
        "|".join(each.replace(" ", "[ _-]?") if each.isascii() else r"\s*".join(each) for each in words), re.I
    )


@lru_cache(maxsize=4096)
def _phase_in(text: str) -> str:
    found = [phase for phase in get_args(Phase) if _pattern(phase).search(ticked(text))]
    return found[0] if len(found) == 1 and len(text) <= _LONGEST_MARK else ""


def split_by_phase(block: SheetBlock) -> Sequence[SheetBlock]:
    """Readings from before and after an adjustment are never runs of one point."""
    return _split_columns(block) or _split_rows(block) or [block]


def split_by_part(block: SheetBlock, names: Collection[str]) -> Sequence[SheetBlock]:
    """One heading may serve several parts of a device, each named beside or above its rows."""
    last = max((row.line for row in block.body if any_number(row.cells)), default=0)
    parts: list[tuple[list[FileRow], list[FileRow]]] = [([], [])]  # each one's title and rows
    for row in block.body:
        texts = (cell for cell in row.filled[:2] if len(cell) <= _LONGEST_MARK and row.line <= last)
        mark = next((cell for cell in texts if contains_any(cell, names)), "")
        if mark and [mark] not in (title.cells for title in parts[-1][0]):
            parts.append(([FileRow(row.line, [mark])], []))
        if any(cells := ["" if cell == mark else cell for cell in row.cells]):
            parts[-1][1].append(FileRow(row.line, cells))
    filled = [(title, body) for title, body in parts if any(any_number(row.cells) for row in body)]
    return [block._replace(titles=[*block.titles, *title], body=body) for title, body in filled] or [block]


def _split_columns(block: SheetBlock) -> list[SheetBlock]:
    phases = [next(filter(None, map(_phase_in, heading.parts)), "") for heading in block.headings]
    if len(set(phases) - {""}) < 2:
        return []
    pairs = list(zip(block.headings, phases, strict=True))
    return [
        block._replace(
            phase=phase, headings=[_unmarked(each, phase) for each, own in pairs if own in ("", phase)]
        )
        for phase in get_args(Phase)
    ]


def _unmarked(heading: ColumnHeading, phase: str) -> ColumnHeading:
    parts = (_pattern(phase).sub("", part).strip() for part in heading.parts)
    return heading._replace(parts=tuple(filter(None, parts)))


def _split_rows(block: SheetBlock) -> list[SheetBlock]:
    """A mark holds until the next one. Rows above a first "as left" are as found."""
    texts = {cell for row in block.body for cell in row.filled if not is_number(cell)}
    marks = {text: phase for text in texts if (phase := _phase_in(text))}
    bare = {text: _BARE_MARKS[text.lower()] for text in texts if text.lower() in _BARE_MARKS}
    marks |= bare if len(bare) > 1 else {}
    last = max((row.line for row in block.body if any_number(row.cells)), default=0)
    if not any(cell in marks for row in block.body if row.line <= last for cell in row.filled):
        return []  # A mark below the readings is the title of the next table.
    rows: dict[str, list[FileRow]] = {phase: [] for phase in get_args(Phase)}
    phase = "as-found"
    for row in block.body:
        phase = next((marks[cell] for cell in row.filled if cell in marks), phase)
        cells = [
            SheetCell(_pattern(phase).sub("", cell)) * (cell not in bare) if cell in marks else cell
            for cell in row.cells
        ]
        if any(cells):
            rows[phase].append(FileRow(row.line, cells))
    return [block._replace(phase=phase, body=body) for phase, body in rows.items() if body]


def transposed_bands(sheet: FileSheet) -> Iterator[tuple[FileSheet, list[FileRow]]]:
    """Each table of the sheet with its rows and columns exchanged, and the titles above it."""
    titles: list[FileRow] = []
    band: list[FileRow] = []
    for row in [*sheet.rows, FileRow(0, ["end"])] if len(sheet.rows) <= MOST_COLUMNS else ():
        is_title = len(row.filled) == 1 and (not band or bool(row.cells[0]))
        is_title |= len(row.filled) == 3 and is_number(row.filled[1]) and is_unit(row.filled[2])  # a point
        if band and (is_title or row.filled[0] == band[0].filled[0]):
            if 2 * sum(is_number(each.filled[0]) for each in band) < len(band):  # Its rows begin with names.
                yield sheet._replace(rows=band, whole=sheet.rows).transposed(), titles
            titles, band = [], []
        (titles if is_title else band).append(row)
