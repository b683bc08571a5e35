"""Add the marks to every page of a filled Word form, and the notices that it lacks to its end."""

import io
from collections.abc import Iterator
from typing import Any

import docx
from docx.document import Document
from docx.oxml.ns import nsdecls
from docx.oxml.parser import parse_xml
from docx.shared import Pt, RGBColor
from docx.text.paragraph import Paragraph

from sessions.documents.forms.notices import RED, Notices
from sessions.documents.forms.word.markup import text_of

# A frame at the top edge of the page takes no room from the form, so its pages break where they did.
_FRAMED = (
    f"<w:p {nsdecls('w')}><w:pPr>"
    '<w:framePr w:w="9000" w:wrap="around" w:vAnchor="page" w:hAnchor="page" w:xAlign="center" w:y="340"/>'
    '<w:spacing w:before="0" w:after="0" w:line="340" w:lineRule="exact"/><w:jc w:val="center"/>'
    "</w:pPr></w:p>"
)
_MARK_SIZE, _NOTICE_SIZE = 14, 9  # points


def add_notices(content: bytes, notices: Notices) -> bytes:
    if not any(notices):
        return content
    file = docx.Document(io.BytesIO(content))
    for text, is_warning in notices.missing_from(text_of(file.element.body)):
        paragraph = file.add_paragraph()
        paragraph.paragraph_format.space_after = Pt(2)
        _write(paragraph, text, _NOTICE_SIZE, is_warning)
    for header in _headers(file) if notices.marks else ():
        header._element.insert(0, framed := parse_xml(_FRAMED))
        _write(Paragraph(framed, header), notices.marks, _MARK_SIZE, is_warning=True)  # type: ignore[arg-type]
    out = io.BytesIO()
    file.save(out)
    return out.getvalue()


def _headers(file: Document) -> Iterator[Any]:
    """Each header that some page shows, once. Asking for a header that is missing makes it."""
    seen = set()
    for section in file.sections:
        headers = [section.header]
        if section.different_first_page_header_footer:
            headers.append(section.first_page_header)
        if file.settings.odd_and_even_pages_header_footer:
            headers.append(section.even_page_header)
        for header in headers:
            if header.part.partname not in seen:
                seen.add(header.part.partname)
                yield header


def _write(paragraph: Paragraph, text: str, size: float, is_warning: bool) -> None:
    font = paragraph.add_run(text).font
    font.size = Pt(size)
    if is_warning:
        font.bold, font.color.rgb = True, RGBColor.from_string(RED)
