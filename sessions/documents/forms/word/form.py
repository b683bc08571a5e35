"""Fill a Word form, through docxtpl."""

import io
import re
from typing import Any
from xml.sax.saxutils import escape

from docx.shared import Mm
from docxtpl import DocxTemplate, InlineImage
from lxml import etree

from calc.problem import Problem
from sessions.documents.forms import pictures
from sessions.documents.forms.fields.values import Number, Picture
from sessions.documents.forms.limits import MAX_TAGS, runaway
from sessions.documents.forms.notices import Notices
from sessions.documents.forms.package import Package, parse
from sessions.documents.forms.sandbox import Sandbox
from sessions.documents.forms.source import Source
from sessions.documents.forms.tags import TAG, join_tags
from sessions.documents.forms.word import markup
from sessions.documents.forms.word.marks import add_notices

# docxtpl reads {_{ in what it has filled as {{. Written as codes, a user's braces stay as they are.
_MORE_ESCAPES = {"{": "&#123;", "}": "&#125;", '"': "&quot;"}
_MAX_PARAGRAPHS = 10_000  # with those in tables
_PROPERTIES = ("author", "comments", "subject", "title")
_NOTES = ("footnotes+xml", "endnotes+xml")


class WordForm:
    has_header_picture = False

    def __init__(self, package: Package) -> None:
        self._parts = markup.text_parts(package)
        if sum(1 for part in self._parts for _ in part.iter(f"{markup.W}p")) > _MAX_PARAGRAPHS:
            raise Problem("forms.too_many_paragraphs", most=_MAX_PARAGRAPHS)
        self.text = "\n".join(map(markup.text_of, self._parts))
        if self.text.count("{{") > MAX_TAGS:  # Sooner than `Source` would say so.
            raise Problem("forms.too_many_fields", most=MAX_TAGS)
        for part in self._parts:
            markup.prepare(part)
        package.drop_broken_links()
        self._prepared = package.to_bytes()

    @property
    def counts_pages(self) -> bool:
        return any(re.search(rb"NUMPAGES|SECTIONPAGES", etree.tostring(part)) for part in self._parts)

    def sources(self) -> list[Source]:
        patch = DocxTemplate(io.BytesIO(self._prepared)).patch_xml
        return [_source(patch(etree.tostring(part, encoding="unicode"))) for part in self._parts]

    def fill(self, sandbox: Sandbox, notices: Notices) -> bytes:
        template, out = _SandboxedTemplate(self._prepared, sandbox), io.BytesIO()
        template.render({})
        template.save(out)
        return add_notices(out.getvalue(), notices)


def _source(xml: str) -> Source:
    return Source([("", TAG.sub(lambda tag: tag[0].replace("&amp;", "&"), xml))])


class _SandboxedTemplate(DocxTemplate):  # type: ignore[misc]
    """docxtpl finds the parts and writes them back. Each is evaluated by the sandbox, and by nothing else."""

    def __init__(self, content: bytes, sandbox: Sandbox) -> None:
        super().__init__(io.BytesIO(content))
        self._sandbox = sandbox

    def render_xml_part(self, src_xml: str, part: Any, context: object, jinja_env: object = None) -> str:
        self.current_rendering_part = part
        filled = self._sandbox.fill(_source(src_xml), self._write)
        if filled.count("</w:p>") > 2 * _MAX_PARAGRAPHS:
            raise runaway()
        try:  # docxtpl would drop whatever does not parse, without a word.
            root = parse(self.resolve_listing(filled))
        except etree.XMLSyntaxError:
            raise Problem("forms.crosses_cells") from None
        markup.mend(root)
        return etree.tostring(root, encoding="unicode")

    def render_properties(self, context: object, jinja_env: object = None) -> None:
        properties = self.docx.core_properties
        for name in _PROPERTIES:
            (text,) = join_tags([getattr(properties, name)])
            if TAG.search(text):
                setattr(properties, name, self._sandbox.fill(Source([("", text)]), str)[:255])

    def render_footnotes(self, context: object, jinja_env: object = None) -> None:
        """docxtpl would fill them again for each section, and leave out the endnotes."""
        for part in self.docx.part.package.parts:
            if part.content_type.endswith(_NOTES):
                xml = self.patch_xml(etree.tostring(parse(part.blob), encoding="unicode"))
                part._blob = self.render_xml_part(xml, part, context).encode("utf-8")

    def _write(self, value: str | Number | Picture) -> str:
        if not isinstance(value, Picture):
            return escape(str(value), _MORE_ESCAPES)
        if (image := pictures.load(value)) is None:
            return ""
        return str(InlineImage(self, io.BytesIO(image.content), Mm(image.width), Mm(image.height)))
