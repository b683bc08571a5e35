"""What a document must say whether or not its form has a place for it: its marks, and what it amends."""

from typing import NamedTuple

from sessions.documents.content.amendment import revision_lines
from sessions.documents.content.context import DocContext
from sessions.documents.content.findings import find_marks
from sessions.words import say_in

RED = "B00020"


class Notices(NamedTuple):
    marks: str  # for every page
    reasons: list[str]  # for the marks
    amendment: list[str]
    changes: list[str]  # the last lines of `amendment`, as the rows of a form's own table would read

    def missing_from(self, shown: str) -> list[tuple[str, bool]]:
        """The paragraphs that the filled form lacks, each with whether it is a warning."""
        shown = _without_spaces(shown)
        in_table = zip(reversed(self.amendment), reversed(self.changes), strict=False)
        listed = {line for line, row in in_table if _without_spaces(row) in shown}
        # The reasons go together, because the first only introduces the others.
        has_reasons = all(_without_spaces(each) in shown for each in self.reasons)
        amended = (
            each for each in self.amendment if each not in listed and _without_spaces(each) not in shown
        )
        return [(each, True) for each in self.reasons if not has_reasons] + [
            (each, False) for each in amended
        ]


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
    return ["\n".join(lines) for lines in revision_lines(context, document)]
