"""DOCX, for laboratories that finish a certificate in Word or WPS."""

import datetime
import io
import re

import docx
from docx.document import Document as WordFile
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml.ns import qn
from docx.oxml.parser import OxmlElement
from docx.section import Section
from docx.shared import Mm, Pt, RGBColor

from sessions.documents import model
from sessions.documents.formats.word_body import WordBody, add_gap
from sessions.documents.formats.word_front import add_cover, add_masthead
from sessions.documents.formats.word_text import SUBSTITUTE_WIDTH, TIMES_WIDTH
from sessions.documents.model import pages
from sessions.documents.model.paper import DENSITIES, USUAL_DENSITY, Density, paper_blocks
from sessions.documents.model.sizes import PAGE_WIDTH

_BLACK, _GREY, _RED = RGBColor(0, 0, 0), RGBColor(70, 70, 70), RGBColor(176, 0, 32)
# Each style has: font size in points, colour, bold, centred. The density sets the sizes of the body.
_STYLES = {
    "Normal": (9.5, _BLACK, False, False),
    "Title": (16, _BLACK, True, True),
    "Subtitle": (13, _BLACK, False, True),
    "Heading 1": (11, _BLACK, True, False),
    "Heading 2": (10, _BLACK, True, False),
    "Header": (8.5, _BLACK, False, False),
    "Footer": (8.5, _BLACK, False, False),
    "Cell": (7, _BLACK, False, False),
    "Gap": (1, _BLACK, False, False),
    "Note": (8.5, _GREY, False, False),
    "Caption": (8.5, _GREY, False, True),
    "Warning": (9.5, _RED, True, False),
    "Formula": (9.5, _BLACK, False, True),
}
_PAGE_FIELDS = {"{page}": "PAGE", "{pages}": "NUMPAGES"}
_SAFE_PAGE_HEIGHT = 0.985 * pages.PAGE_HEIGHT  # The estimate may miss a wrapped line.


def render(document: model.Document) -> bytes:
    file = docx.Document()
    properties = file.core_properties
    properties.title, properties.author, properties.comments = " ".join(document.title), "benchcal", ""
    properties.created = properties.modified = datetime.datetime.now(datetime.UTC)
    _set_styles(file)
    _set_page(file.sections[0], document)
    (add_cover if document.cover else add_masthead)(file, document)
    density = _choose_density(document)
    WordBody(file, document, density).add(paper_blocks(document.blocks, density, document.closing))
    if document.prints_annex and document.annex:
        add_gap(file, 1).paragraph_format.page_break_before = True
        density = USUAL_DENSITY._replace(latin_width=SUBSTITUTE_WIDTH)
        WordBody(file, document, density).add(paper_blocks(document.annex, density))
    out = io.BytesIO()
    file.save(out)
    return out.getvalue()


def _choose_density(document: model.Document) -> Density:
    """Leave room for a wider font, unless only the proper one lets the document keep to its pages."""

    def fits(density: Density, limit: int) -> bool:
        latin_width = TIMES_WIDTH if density == DENSITIES[-1] else SUBSTITUTE_WIDTH
        return (
            pages.estimate_pages(document, density._replace(latin_width=latin_width), _SAFE_PAGE_HEIGHT)
            <= limit
        )

    return pages.choose_density(document, fits)._replace(latin_width=SUBSTITUTE_WIDTH)


def _set_styles(file: WordFile) -> None:
    """Replace the template's theme with fonts that every Chinese Windows has."""
    for name, (size, colour, bold, centred) in _STYLES.items():
        if name not in file.styles:
            file.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        style = file.styles[name]
        for themed in style.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:tabs | w:pPr/w:contextualSpacing"):
            themed.getparent().remove(themed)
        font, spacing = style.font, style.paragraph_format
        font.name, font.size, font.bold, font.color.rgb = "Times New Roman", Pt(size), bold, colour
        style.element.rPr.rFonts.set(qn("w:eastAsia"), "SimHei" if bold else "SimSun")
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(0), Pt(0), 1
        spacing.alignment = WD_ALIGN_PARAGRAPH.CENTER if centred else WD_ALIGN_PARAGRAPH.LEFT


def _set_page(section: Section, document: model.Document) -> None:
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = Mm(16)
    section.top_margin, section.bottom_margin = Mm(17), Mm(14)
    section.header_distance, section.footer_distance = Mm(9), Mm(8)
    header = section.header.paragraphs[0]
    header.paragraph_format.tab_stops.add_tab_stop(Pt(PAGE_WIDTH), WD_TAB_ALIGNMENT.RIGHT)
    marks = header.add_run("   ".join(document.marks))
    marks.font.bold, marks.font.size, marks.font.color.rgb = True, Pt(12), _RED
    header.add_run(f"\t{document.number}")
    footer = section.footer.paragraphs[0]
    footer.paragraph_format.tab_stops.add_tab_stop(Pt(PAGE_WIDTH), WD_TAB_ALIGNMENT.RIGHT)
    footer.add_run(f"{document.form_number}\t")
    for part in re.split(r"(\{pages?\})", document.footer):
        run = footer.add_run("1" if part in _PAGE_FIELDS else part)
        if part in _PAGE_FIELDS:
            field = OxmlElement("w:fldSimple", {qn("w:instr"): _PAGE_FIELDS[part]})
            run.element.addprevious(field)
            field.append(run.element)
