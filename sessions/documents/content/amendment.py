"""An amendment's notice and its changes as sentences, for a document that has no table for them."""

from functools import partial

from sessions.documents.content.context import DocContext
from sessions.documents.content.revision import revision_blocks
from sessions.documents.model import DocParagraph, DocRow, DocTable, DocText
from sessions.words import say_in


def revision_lines(context: DocContext, document: str) -> list[DocText]:
    """It is [] unless the session is a revision."""
    lines = []
    for block in revision_blocks(context, document):
        if isinstance(block, DocParagraph):
            lines.append(block.lines)
        elif isinstance(block, DocTable):
            lines += [context.per_language(partial(_change, context, row)) for row in block.body]
    return lines


def _change(context: DocContext, row: DocRow, lang: str) -> str:
    """A cell with one line serves every language."""
    n = context.languages.index(lang)
    place, old, new = (cell.lines[min(n, len(cell.lines) - 1)] for cell in row)
    return say_in(lang, "forms.change", place=place, old=old, new=new)
