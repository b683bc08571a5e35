"""What a document must say whether or not its form has a place for it: its marks, and what it amends."""

from typing import NamedTuple

from sessions.documents.content.context import DocContext
from sessions.documents.content.findings import find_marks
from sessions.documents.content.revision import revision_blocks
from sessions.documents.model import DocParagraph, DocTable
from sessions.words import say_in

RED = "B00020"


class Notices(NamedTuple):
    marks: str  # for every page
    reasons: list[str]  # for the marks
    amendment: list[str]

    def missing_from(self, shown: str) -> list[tuple[str, bool]]:
        """The paragraphs that the filled form lacks, each with whether it is a warning."""
        shown = _without_spaces(shown)
        paragraphs = [*((each, True) for each in self.reasons), *((each, False) for each in self.amendment)]
        return [(text, is_warning) for text, is_warning in paragraphs if _without_spaces(text) not in shown]


def _without_spaces(text: str) -> str:
    return "".join(text.split())


def marks(context: DocContext) -> str:
    return "   ".join(say_in(context.languages[0], f"document.{mark}") for mark in find_marks(context))


def mark_reasons(context: DocContext) -> list[str]:
    reasons = []
    for mark, details in find_marks(context).items():
        reasons += [context.say(f"document.{mark}.why"), *details]
    return ["\n".join(lines) for lines in reasons]


def amendment(context: DocContext, document: str) -> list[str]:
    """What it replaces, and a line for each row of our own layout's table of changes."""
    paragraphs = []
    for block in revision_blocks(context, document):
        if isinstance(block, DocParagraph):
            paragraphs.append("\n".join(block.lines))
        for row in block.body if isinstance(block, DocTable) else ():
            place, old, new = (" ".join(cell.lines) for cell in row)
            paragraphs.append(say_in(context.languages[0], "forms.change", place=place, old=old, new=new))
    return paragraphs
