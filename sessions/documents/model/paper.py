"""Blocks on paper, for both PDF and Word: how closely they are set, and what stays together on a page."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from sessions.documents import model
from sessions.documents.model.sizes import fit_to_page, with_lines_run_on

LINE_HEIGHT = 1.18  # ems; document.typ has the same
SHORT_TABLE = 5  # rows; up to this many, a table stays on one page
SHORT_SPAN = 24  # rows; up to this many, a point's runs stay on one page
_LEAST_COMPANY = 5  # rows or paragraphs that stand above the signatures, on their page
_CHARACTERS_IN_LINE = 60


class Density(NamedTuple):
    """How closely the pages are set. Sizes are in points."""

    font_size: float  # of the tables
    cell_padding: float  # above the text of a cell, and again below it
    gap: float  # between two blocks
    plot_height: float
    breaks_pages: bool = False  # where a heading asks for a new page
    has_optional_plots: bool = True
    latin_width: float = 1  # of the font's letters and digits, as a share of those in the PDF
    writing_lines: float = 3.2  # the height of a row to write in, in ems

    def paragraph_size(self, paragraph: model.DocParagraph) -> float:
        if paragraph.is_small:
            return self.font_size - 0.5 if self.font_size > 7 else self.font_size
        return self.font_size + 0.5

    def heading_size(self, heading: model.DocHeading) -> float:
        return self.font_size + (1 if heading.is_subheading else 2)

    def fit(self, table: model.DocTable) -> tuple[tuple[float, ...], float]:
        """Each column's share of the page, and the table's font size."""
        return fit_to_page(table, self.font_size, self.latin_width)

    @property
    def writing_height(self) -> float:
        return self.writing_lines * self.font_size


OPEN_DENSITY = Density(9, 2.4, 6, 120, breaks_pages=True)  # for a document that has no page limit
USUAL_DENSITY = Density(9, 2, 5, 110)  # for an annex, and for a document that is too long at any density
# The first of these that keeps a document within its page limit is used.
DENSITIES = (
    Density(9, 4, 9, 150, breaks_pages=True),
    OPEN_DENSITY,
    Density(8.5, 1.8, 4.5, 95, breaks_pages=True),
    USUAL_DENSITY,
    Density(8.5, 1.7, 4, 95),
    Density(8, 1.4, 3.5, 85),
    Density(7.5, 1.1, 3, 75),
    Density(7, 0.8, 2, 62),
    Density(7, 0.8, 2, 62, has_optional_plots=False),
    Density(6.5, 0.7, 1.8, 56, has_optional_plots=False),  # 小六, the smallest size that Chinese forms use
)


class PlotRow(NamedTuple):
    """Plots side by side."""

    plots: tuple[model.DocPlot, ...]
    across: int  # how many the row has room for


PaperContent = model.DocHeading | model.DocParagraph | model.DocTable | model.DocSeal | PlotRow


class PaperBlock(NamedTuple):
    content: PaperContent
    keep_with_next: bool


def paper_blocks(
    blocks: Iterable[model.DocBlock], density: Density, closing: Iterable[model.DocBlock] = ()
) -> list[PaperBlock]:
    """`closing` stays in one piece, and on the same page as the last few lines before it."""
    body, end = list(_contents(blocks, density)), list(_contents(closing, density))
    first_kept, contents = _start_of_company(body) if end else len(body), body + end
    return [
        PaperBlock(content, belongs_to_next(content) or first_kept <= n < len(contents) - 1)
        for n, content in enumerate(contents)
    ]


def belongs_to_next(content: model.DocBlock | PlotRow) -> bool:
    if isinstance(content, model.DocTable):
        return content.keep_with_next
    return isinstance(content, model.DocHeading | PlotRow)


def _start_of_company(body: Sequence[PaperContent]) -> int:
    lines = 0
    for n, content in reversed(list(enumerate(body))):
        if isinstance(content, model.DocTable):
            lines += len(content.body)
        elif isinstance(content, model.DocParagraph):
            lines += 1 + len("".join(content.lines[:1])) // _CHARACTERS_IN_LINE
        if lines >= _LEAST_COMPANY or isinstance(content, PlotRow):
            return n
    return 0


def _contents(blocks: Iterable[model.DocBlock], density: Density) -> Iterator[PaperContent]:
    for _, group in groupby(blocks, type):
        plots = []
        for block in group:
            if isinstance(block, model.DocReadings):
                yield from (with_lines_run_on(table, *density.fit(table)) for table in block.paper_tables)
            elif isinstance(block, model.DocTable):
                yield with_lines_run_on(block, *density.fit(block))
            elif not isinstance(block, model.DocPlot):
                yield block
            elif density.has_optional_plots or not block.optional:
                plots.append(block)
        yield from _plot_rows(plots)


def _plot_rows(plots: Sequence[model.DocPlot]) -> Iterator[PaperContent]:
    """A caption that the plots share is printed once."""
    across = {1: 1, 2: 2, 4: 2}.get(len(plots), 3)
    for first in range(0, len(plots), across):
        yield PlotRow(tuple(plots[first : first + across]), across)
    for caption in dict.fromkeys(plot.caption for plot in plots):
        yield model.DocParagraph(caption, "caption")


def rows_kept_with_next(table: model.DocTable, keep_with_next: bool) -> set[int]:
    """A page must not end inside the head, among one point's runs, or inside a short table.

    Of a long table that is kept with the next block, only the last rows go with that block.
    """
    last = len(table.rows) - 1
    kept = set(range(last if len(table.body) <= SHORT_TABLE else len(table.head)))
    if keep_with_next:
        kept.update(range(max(last + 1 - SHORT_TABLE, 0), last + 1))
    for r, _, cell in table.positioned_cells():
        if cell.row_span <= SHORT_SPAN:
            kept.update(range(r, r + cell.row_span - 1))
    return kept
