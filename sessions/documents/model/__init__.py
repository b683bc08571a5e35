"""A `Document` and its blocks: headings, paragraphs, tables and plots. They know no session or format."""

import datetime
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, NamedTuple

DocText = tuple[str, ...]  # a line for each language, or one line if the languages agree
RUN_ON = "  "  # between two languages that share a line

# A "number" has one line, its digits. A "line" is a place to write in by hand. "code" is for a digest.
DocCellStyle = Literal["text", "centre", "number", "head", "label", "line", "code"]


class DocCell(NamedTuple):
    lines: DocText = ()
    style: DocCellStyle = "centre"
    unit: str = ""  # printed after a number, or beneath a heading
    old_values: tuple[str, ...] = ()  # printed before the value, struck through
    remark: str = ""  # printed small, beneath the value; only on paper
    struck: bool = False
    row_span: int = 1
    column_span: int = 1
    runs_on: bool = False  # On paper, its lines have room to follow one another on one line.

    @property
    def lines_with_unit(self) -> DocText:
        if not self.unit:
            return self.lines
        return (*self.lines, f"({self.unit})") if self.style == "head" else (f"{self.lines[0]} {self.unit}",)

    @property
    def between_lines(self) -> str:
        return RUN_ON if self.runs_on else "\n"


DocRow = tuple[DocCell, ...]  # it omits the places that a cell from a row above spans


class DocTable(NamedTuple):
    head: tuple[DocRow, ...]  # repeated after a page break
    body: tuple[DocRow, ...]
    column_shares: tuple[float, ...] = ()  # of the page's width; if empty, the contents decide
    bordered: bool = True
    keep_with_next: bool = False  # it stays on the same page as the next table

    @property
    def rows(self) -> tuple[DocRow, ...]:
        return self.head + self.body

    @property
    def column_count(self) -> int:
        return sum(cell.column_span for cell in self.rows[0])

    def positioned_cells(self) -> Iterator[tuple[int, int, DocCell]]:
        """Yield (row, column, cell), counting from 0."""
        first_free_row: dict[int, int] = {}  # by column
        for r, row in enumerate(self.rows):
            c = 0
            for cell in row:
                while first_free_row.get(c, 0) > r:
                    c += 1
                yield r, c, cell
                first_free_row.update(dict.fromkeys(range(c, c + cell.column_span), r + cell.row_span))


class DocReadings(NamedTuple):
    """The readings and results of one table, in two layouts. A format prints the one that suits it."""

    title: str
    paper_tables: tuple[DocTable, ...]  # as on the specification's paper form
    sheet_readings: DocTable  # for a spreadsheet: one row per run, which `benchcal import` reads back
    sheet_results: DocTable


class DocHeading(NamedTuple):
    number: str  # "4" for a section; "4.1" or "" for a subheading
    lines: DocText
    new_page: bool = False  # unless the document needs the room

    @property
    def is_subheading(self) -> bool:
        return not self.number or "." in self.number


class DocParagraph(NamedTuple):
    lines: DocText
    style: Literal["text", "note", "warning", "formula", "caption"] = "text"  # the last two are centred

    @property
    def is_small(self) -> bool:
        """In small print, the second language runs on after the first."""
        return self.style in ("note", "caption")


class DocAxis(NamedTuple):
    title: DocText
    ticks: tuple[str, ...]  # evenly spaced, from one end of the axis to the other


class DocDot(NamedTuple):
    x: float
    y: float
    error_bar: float  # U, or 0 if the point has none


DocLine = tuple[tuple[float, float], ...]  # its two ends


class DocPlot(NamedTuple):
    x: DocAxis
    y: DocAxis
    dots: tuple[DocDot, ...]
    limits: tuple[DocLine, ...]
    fitted_line: DocLine  # may be empty
    caption: DocText
    title: DocText = ()  # of its table, if the document has several
    optional: bool = False  # It only repeats a table, so it is left out if the pages have no room for it.


class DocSeal(NamedTuple):
    """The place for the laboratory's seal. Without a picture, the caption shows where to stamp."""

    caption: DocText
    picture: Path | None


DocBlock = DocHeading | DocParagraph | DocTable | DocReadings | DocPlot | DocSeal


class Document(NamedTuple):
    title: DocText
    languages: tuple[str, ...]
    laboratory: DocText
    number: str  # the certificate number with its label, printed on every page
    marks: tuple[str, ...]  # such as DRAFT and DEMO, printed on every page
    footer: str  # "Page {page} of {pages}"
    date: datetime.date  # for the file's properties
    cover: tuple[DocBlock, ...]  # empty if there is no cover page
    blocks: tuple[DocBlock, ...]
    logo: Path | None
    font_folder: Path | None  # extra fonts for rare characters
    closing: tuple[DocBlock, ...] = ()  # the signatures, which never stand alone on a page
    annex: tuple[DocBlock, ...] = ()  # It starts a new page. A spreadsheet always has it.
    prints_annex: bool = False
    page_limit: int = 0  # to aim for, with the cover and without the annex; 0 for none
    form_number: str = ""  # of the laboratory's controlled form, printed on every page
    qr_text: str = ""
    accreditation: DocText = ()  # its number, with a label
    accreditation_mark: Path | None = None


class DocLabel(NamedTuple):
    """A label to stick on a device."""

    laboratory: str
    status: str
    is_warning: bool
    fields: tuple[tuple[str, str], ...]  # each with its name
    qr_text: str  # may be empty
