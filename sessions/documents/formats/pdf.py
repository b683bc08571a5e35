"""PDF/A-2b. This module turns a document into the data that the template document.typ reads."""

import datetime
import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from sessions.documents import model
from sessions.documents.formats.pdf_table import line_data, table_parts
from sessions.documents.formats.qr_code import qr_svg
from sessions.documents.formats.typesetting import plot_row_data, read_picture, typeset
from sessions.documents.model import pages, paper
from sessions.documents.model.paper import USUAL_DENSITY, Density, PaperBlock, paper_blocks

_PAGE = re.compile(rb"/Type\s*/Page\b")
_GENEROUS_PAGE_HEIGHT, _GENEROUS_LATIN_WIDTH = 1.03 * pages.PAGE_HEIGHT, 0.9
_PLAIN_FIELDS = (
    "title",
    "languages",
    "laboratory",
    "number",
    "marks",
    "footer",
    "form_number",
    "accreditation",
)


def render(document: model.Document) -> bytes:
    @cache
    def without_annex(density: Density) -> bytes:
        return _typeset(document._replace(annex=()), density)

    def fits(density: Density, limit: int) -> bool:
        """Typesetting is slow, so it is skipped where the estimate shows that the document is too long."""
        may_fit = (
            pages.estimate_pages(
                document, density._replace(latin_width=_GENEROUS_LATIN_WIDTH), _GENEROUS_PAGE_HEIGHT
            )
            <= limit
        )
        return may_fit and len(_PAGE.findall(without_annex(density))) <= limit

    density = pages.choose_density(document, fits)
    return _typeset(document, density) if document.prints_annex and document.annex else without_annex(density)


def _typeset(document: model.Document, density: Density) -> bytes:
    data = {key: getattr(document, key) for key in _PLAIN_FIELDS} | {
        "cover": list(_blocks_data(paper_blocks(document.cover, USUAL_DENSITY), USUAL_DENSITY)),
        "blocks": list(_blocks_data(paper_blocks(document.blocks, density, document.closing), density)),
        "annex": list(_blocks_data(paper_blocks(document.annex, USUAL_DENSITY), USUAL_DENSITY)),
        "logo": _picture_data(document.logo),
        "accreditation_mark": _picture_data(document.accreditation_mark),
        "qr_code": qr_svg(document.qr_text) if document.qr_text else None,
    }
    return typeset("document.typ", data, document.font_folder, _pictures(document), **_options(document.date))


def _pictures(document: model.Document) -> list[Path]:
    seals = (block.picture for block in document.cover if isinstance(block, model.DocSeal))
    return [path for path in (document.logo, document.accreditation_mark, *seals) if path]


def render_labels(labels: Iterable[model.DocLabel], date: datetime.date, font_folder: Path | None) -> bytes:
    data = [
        label._asdict() | {"qr_code": qr_svg(label.qr_text) if label.qr_text else None} for label in labels
    ]
    return typeset("labels.typ", data, font_folder, **_options(date))


def _options(date: datetime.date) -> dict[str, Any]:
    """Use the document's own date, so that the same session always gives the same bytes."""
    time = datetime.datetime.combine(max(date, datetime.date(1970, 1, 1)), datetime.time(), datetime.UTC)
    return {"pdf_standards": ["a-2b"], "pdf_tags": False, "timestamp": time}


def _picture_data(path: Path | None) -> list[int] | None:
    """typst takes no binary file."""
    return list(read_picture(path)) if path else None


def _blocks_data(blocks: Iterable[PaperBlock], density: Density) -> Iterator[dict[str, Any]]:
    for content, keep_with_next in blocks:
        usual = {
            "type": type(content).__name__,
            "new_page": False,
            "above": 0,
            "below": density.gap,
            "may_break": False,
            "keep_with_next": keep_with_next,
        }
        if isinstance(content, model.DocTable):
            yield from (usual | part for part in table_parts(content, density, keep_with_next))
        elif isinstance(content, paper.PlotRow):
            yield usual | plot_row_data(content, density)
        else:
            yield usual | _text_data(content, density)


def _text_data(
    content: model.DocHeading | model.DocParagraph | model.DocSeal, density: Density
) -> dict[str, Any]:
    if isinstance(content, model.DocSeal):
        return {
            "caption": content.caption,
            "picture": _picture_data(content.picture),
            "height": pages.SEAL_HEIGHT,
        }
    lines = list(map(line_data, content.lines))
    if isinstance(content, model.DocParagraph):
        return {
            "lines": lines,
            "style": content.style,
            "font_size": density.paragraph_size(content),
            "may_break": True,
        }
    return {
        "number": content.number,
        "lines": lines,
        "level": 2 if content.is_subheading else 1,
        "font_size": density.heading_size(content),
        "new_page": content.new_page and density.breaks_pages,
        "above": 2 * density.gap,
        "below": density.gap / 2,
    }
