"""Choose how closely a document is set, by an estimate of its pages. Heights are in points.

The estimate follows the Word file, whose lines have exact heights and which nothing here can lay out.
"""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from math import ceil

from sessions.documents import model
from sessions.documents.model import paper
from sessions.documents.model.paper import DENSITIES, LINE_HEIGHT, Density, PaperBlock, PlotRow
from sessions.documents.model.sizes import PADDING, PAGE_WIDTH, REMARK_SCALE, text_width

PAGE_HEIGHT = 754.0  # between the margins of A4
MASTHEAD_HEIGHT = 52.0  # above a document that has no cover
SEAL_HEIGHT = 100.0
_AROUND_PLOT, _PLOT_TITLE = 33.0, 9.0  # as plot.typ draws them
_RULE = 0.5  # the line between two rows
_SLACK = 0.05  # ems; a text for which its column was made just wide enough does not wrap
_WORD = re.compile(r"[^\s\u2e80-\uffff]+ ?|.")


def choose_density(document: model.Document, fits: Callable[[Density, int], bool]) -> Density:
    """The most open one that meets the page limit, or else that needs only one page more."""
    if not document.page_limit:
        return paper.OPEN_DENSITY
    for limit in (document.page_limit, document.page_limit + 1):
        if fitting := next((density for density in DENSITIES if fits(density, limit)), None):
            return fitting
    return paper.USUAL_DENSITY


def estimate_pages(document: model.Document, density: Density, page_height: float) -> int:
    """With the cover, and without the annex."""
    pages, used = (2, 0.0) if document.cover else (1, MASTHEAD_HEIGHT)
    together = 0.0  # the height of what must go on one page
    for block in paper.paper_blocks(document.blocks, density, document.closing):
        if isinstance(block.content, model.DocHeading) and block.content.new_page and density.breaks_pages:
            pages, used = pages + 1, 0
        for height, keep_with_next, head_height in _pieces(block, density):
            together += height
            if keep_with_next:
                continue
            if used + together > page_height:
                pages, used = pages + ceil(together / page_height), head_height
            used, together = used + together % page_height, 0
    return pages


def _pieces(block: PaperBlock, density: Density) -> Iterator[tuple[float, bool, float]]:
    """Yield each piece's height, whether it stays with the next, and the head that a new page repeats."""
    content = block.content
    if not isinstance(content, model.DocTable):
        yield block_height(content, density), block.keep_with_next, 0
        return
    heights, kept = row_heights(content, density), paper.rows_kept_with_next(content, block.keep_with_next)
    heights[-1] += density.gap
    for r, height in enumerate(heights):
        yield height, r in kept, sum(heights[: len(content.head)])


def block_height(content: paper.PaperContent, density: Density) -> float:
    """With the gap after it."""
    if isinstance(content, model.DocTable):
        return sum(row_heights(content, density)) + density.gap
    if isinstance(content, model.DocSeal):
        return SEAL_HEIGHT if content.picture else 3 * density.font_size * len(content.caption)
    if isinstance(content, PlotRow):
        return plot_row_height(content, density) + density.gap
    if isinstance(content, model.DocHeading):
        text = "  ".join((content.number, *content.lines))
        return text_height(text, density, density.heading_size(content)) + 1.5 * density.gap
    text = ("  " if content.is_small else "\n").join(content.lines)
    return text_height(text, density, density.paragraph_size(content)) + density.gap


def plot_row_height(row: PlotRow, density: Density) -> float:
    return density.plot_height + _AROUND_PLOT + (_PLOT_TITLE if any(plot.title for plot in row.plots) else 0)


def row_heights(table: model.DocTable, density: Density) -> list[float]:
    shares, font_size = density.fit(table)
    heights = [0.0] * len(table.rows)
    # A cell that spans rows comes last, because it adds only what those rows lack.
    for r, c, cell in sorted(table.positioned_cells(), key=lambda placed: placed[2].row_span):
        width = PAGE_WIDTH * sum(shares[c : c + cell.column_span]) - PADDING * font_size
        text = " ".join((*cell.old_values, cell.between_lines.join(cell.lines_with_unit)))
        needed = text_height(text, density, font_size, width) + 2 * density.cell_padding + _RULE
        if cell.remark:
            needed += text_height(cell.remark, density, font_size, width / REMARK_SCALE)
        if cell.style == "line":
            needed = max(needed, density.writing_height + 2 * density.cell_padding)
        heights[r + cell.row_span - 1] += max(needed - sum(heights[r : r + cell.row_span]), 0)
    return heights


def text_height(text: str, density: Density, font_size: float, width: float = PAGE_WIDTH) -> float:
    counts = (_line_count(line, width / font_size + _SLACK, density.latin_width) for line in text.split("\n"))
    return LINE_HEIGHT * font_size * sum(counts)


@lru_cache(maxsize=4096)
def _line_count(text: str, ems: float, latin_width: float) -> int:
    """A line breaks after a space or a Chinese character, and inside a word only if that is too long."""
    lines, used = 1, 0.0
    for word in _WORD.findall(text):
        scale = 1 if word >= "\u2e80" else latin_width
        needed = scale * text_width(word.rstrip())
        if used and used + needed > ems:
            lines, used = lines + 1, 0
        lines += int(needed // ems)
        used += scale * text_width(word) - needed // ems * ems
    return lines
