"""What a document is made of. Every word and every digit is settled here; a format only lays them out."""

import datetime
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, NamedTuple

Text = tuple[str, ...]  # a line for each language, or one line where they agree

# "number": its one line is a number's digits. "line": a ruled line to write on. "code": a digest.
Style = Literal["text", "centre", "number", "head", "label", "line", "code"]


class Cell(NamedTuple):
    lines: Text = ()
    style: Style = "centre"
    unit: str = ""  # after a number, or beneath a heading
    was: tuple[str, ...] = ()  # earlier values, struck through beside it
    struck: bool = False
    rows: int = 1
    columns: int = 1

    @property
    def printed(self) -> Text:
        """Its lines with the unit."""
        if not self.unit:
            return self.lines
        return (*self.lines, f"({self.unit})") if self.style == "head" else (f"{self.lines[0]} {self.unit}",)


Row = tuple[Cell, ...]  # without the cells that a span from above covers


class Grid(NamedTuple):
    """A table. Its head is repeated over page breaks."""

    head: tuple[Row, ...]
    body: tuple[Row, ...]
    shares: tuple[float, ...] = ()  # of the page's width; without them the contents decide
    ruled: bool = True
    leads: bool = False  # it stays on the page of the table after it

    def placed(self) -> Iterator[tuple[int, int, Cell]]:
        """Each cell with its row and column, from 0."""
        free_from: dict[int, int] = {}  # column -> the first row that no span covers
        for r, row in enumerate((*self.head, *self.body)):
            c = 0
            for cell in row:
                while free_from.get(c, 0) > r:
                    c += 1
                yield r, c, cell
                free_from.update(dict.fromkeys(range(c, c + cell.columns), r + cell.rows))

    @property
    def width(self) -> int:
        return sum(cell.columns for cell in (*self.head, *self.body)[0])


class Readings(NamedTuple):
    """One table's readings and results, as the paper form has them and as a spreadsheet wants them."""

    title: str
    paper: tuple[Grid, ...]
    plain: Grid  # a row a run, and no spans: what `benchcal import` reads back
    results: Grid


class Heading(NamedTuple):
    number: str  # "4", or "4.1" for a heading within it
    lines: Text
    new_page: bool = False


class Paragraph(NamedTuple):
    lines: Text
    style: Literal["text", "note", "warning", "formula"] = "text"


class Axis(NamedTuple):
    title: Text
    ticks: tuple[str, ...]  # evenly spaced; the first and the last are its ends


class Dot(NamedTuple):
    x: float
    y: float
    bar: float  # U; 0 where there is none


class Plot(NamedTuple):
    x: Axis
    y: Axis
    dots: tuple[Dot, ...]
    limits: tuple[float, ...]  # levels of y
    fit: tuple[tuple[float, float], ...]  # the two ends of a fitted line, or nothing
    caption: Text


Block = Heading | Paragraph | Grid | Readings | Plot


class Document(NamedTuple):
    title: Text
    languages: tuple[str, ...]
    laboratory: Text
    number: str  # with its label, as it stands on every page
    marks: tuple[str, ...]  # DRAFT, DEMO and ALTERED, for every page
    page: str  # "Page {page} of {pages}"
    date: datetime.date  # for the file's properties
    cover: tuple[Block, ...]  # empty where the first page is like the others
    blocks: tuple[Block, ...]
    logo: Path | None
    fonts: Path | None  # a folder, for rare characters
