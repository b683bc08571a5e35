"""Add a document's blocks to a Word file."""

import io
from collections.abc import Iterable
from pathlib import Path

from docx.document import Document as WordFile
from docx.oxml.ns import nsdecls
from docx.oxml.parser import parse_xml
from docx.shared import Pt
from docx.text.paragraph import Paragraph as WordParagraph

from calc.problem import Problem
from sessions.documents import model
from sessions.documents.formats.typesetting import bad_picture_problem, plot_row_png, read_picture
from sessions.documents.formats.word_table import WordTable
from sessions.documents.formats.word_text import runs_xml
from sessions.documents.model.pages import SEAL_HEIGHT, plot_row_height
from sessions.documents.model.paper import LINE_HEIGHT, Density, PaperBlock, PlotRow
from sessions.documents.model.sizes import PAGE_WIDTH
from sessions.words import say_in


def write_lines(
    paragraph: WordParagraph, lines: model.DocText, size: float, second_size: float, between: str = "\n"
) -> None:
    """The second language has a size of its own."""
    runs = (runs_xml(line, second_size if n else size) for n, line in enumerate(lines))
    paragraph._p.extend(parse_xml(f"<w:p {nsdecls('w')}>{runs_xml(between, second_size).join(runs)}</w:p>"))
    paragraph.paragraph_format.line_spacing = Pt(LINE_HEIGHT * size)


def write_picture(paragraph: WordParagraph, content: bytes, width: float, height: float) -> None:
    """The picture is as large as fits in this room, in points."""
    picture = paragraph.add_run().add_picture(io.BytesIO(content), height=Pt(height))
    if picture.width > Pt(width):
        picture.width, picture.height = Pt(width), Pt(height * Pt(width) / picture.width)


def write_picture_file(paragraph: WordParagraph, path: Path, width: float, height: float) -> None:
    content = read_picture(path)
    try:
        write_picture(paragraph, content, width, height)
    except Exception as error:  # python-docx raises many kinds of error for a damaged picture
        raise bad_picture_problem(path) from error


def add_gap(file: WordFile, height: float) -> WordParagraph:
    gap = file.add_paragraph(style="Gap")
    gap.paragraph_format.line_spacing = Pt(max(height, 1))
    return gap


class WordBody:
    def __init__(self, file: WordFile, document: model.Document, density: Density) -> None:
        self.file, self.document, self.density = file, document, density

    def add(self, blocks: Iterable[PaperBlock]) -> None:
        for content, keep_with_next in blocks:
            if isinstance(content, model.DocTable):
                last = add_gap(self.file, self.density.gap)  # Without it, Word joins two tables.
                last._p.addprevious(WordTable(content, self.density, keep_with_next).element())
            elif isinstance(content, model.DocHeading):
                last = self._add_heading(content)
            elif isinstance(content, model.DocParagraph):
                last = self._add_paragraph(content)
            elif isinstance(content, PlotRow):
                last = self._add_plots(content)
            else:
                last = self._add_seal(content)
            last.paragraph_format.keep_with_next = keep_with_next

    def _new_paragraph(self, style: str) -> WordParagraph:
        paragraph = self.file.add_paragraph(style=style)
        paragraph.paragraph_format.space_after = Pt(self.density.gap)
        return paragraph

    def _add_heading(self, heading: model.DocHeading) -> WordParagraph:
        paragraph = self._new_paragraph("Heading 2" if heading.is_subheading else "Heading 1")
        (first, *others), size = heading.lines, self.density.heading_size(heading)
        write_lines(paragraph, (f"{heading.number}  {first}".strip(), *others), size, 0.86 * size, "  ")
        spacing = paragraph.paragraph_format
        spacing.space_before, spacing.space_after = Pt(self.density.gap), Pt(self.density.gap / 2)
        spacing.page_break_before = heading.new_page and self.density.breaks_pages
        return paragraph

    def _add_paragraph(self, block: model.DocParagraph) -> WordParagraph:
        paragraph = self._new_paragraph("Normal" if block.style == "text" else block.style.title())
        size = self.density.paragraph_size(block)
        write_lines(paragraph, block.lines, size, size, "  " if block.is_small else "\n")
        return paragraph

    def _add_plots(self, row: PlotRow) -> WordParagraph:
        try:
            picture = plot_row_png(row, self.density, self.document.font_folder)
        except Problem as problem:
            if problem.code != "export.no_typst":
                raise
            lines = tuple(say_in(lang, "document.no_plot") for lang in self.document.languages)
            return self._add_paragraph(model.DocParagraph(lines, "caption"))
        paragraph = self._new_paragraph("Formula")
        write_picture(paragraph, picture, PAGE_WIDTH, plot_row_height(row, self.density))
        return paragraph

    def _add_seal(self, seal: model.DocSeal) -> WordParagraph:
        if not seal.picture:
            return self._add_paragraph(model.DocParagraph(seal.caption, "formula"))
        paragraph = self._new_paragraph("Formula")
        write_picture_file(paragraph, seal.picture, 1.5 * SEAL_HEIGHT, SEAL_HEIGHT)
        return paragraph
