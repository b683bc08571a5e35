"""What the record and the certificate both have around their contents: warnings, and the pages' margins."""

import datetime
from collections.abc import Iterable

from sessions.documents.content.context import DocContext
from sessions.documents.content.finding_lists import numbered_findings
from sessions.documents.content.findings import find_marks
from sessions.documents.content.qr_code import qr_text
from sessions.documents.content.revision import revision_blocks
from sessions.documents.model import DocBlock, DocParagraph, DocText, Document
from sessions.file import values
from sessions.words import say_in


def assemble(context: DocContext, document: str, title: DocText, blocks: Iterable[DocBlock]) -> Document:
    """`document` is "certificate" or "record"."""
    marks = find_marks(context)
    warnings: list[DocBlock] = []
    for mark, details in marks.items():
        warnings.append(DocParagraph(context.say(f"document.{mark}.why"), "warning"))
        warnings += map(DocParagraph, numbered_findings(context, details))
    form_number = context.form_number(document)
    return Document(
        title=title,
        languages=context.languages,
        laboratory=context.laboratory(),
        number=_certificate_number(context),
        marks=tuple(say_in(context.languages[0], f"document.{mark}") for mark in marks),
        footer="   ".join(context.say("document.page")),
        date=document_date(context),
        cover=(),
        blocks=(*warnings, *revision_blocks(context, document), *blocks),
        logo=context.picture("logo"),
        font_folder=context.path_setting("fonts"),
        form_number=form_number and with_label(context, "field.form_number", form_number),
        qr_text=qr_text(context),
    )


def document_date(context: DocContext) -> datetime.date:
    day = context.field("issued") or context.field("date")
    return values.date(day) if day else datetime.date.today()


def with_label(context: DocContext, key: str, text: str) -> str:
    return f"{' '.join(context.say(key))}  {text}"


def _certificate_number(context: DocContext) -> str:
    number = with_label(context, "field.certificate", context.field("certificate") or "_" * 12)
    if revision := context.session.text("revision", "number"):
        return f"{number}  ({' '.join(context.say('document.revision_number', number=revision))})"
    return number
