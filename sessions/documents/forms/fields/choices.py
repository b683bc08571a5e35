"""Fields that print as words, and that a form may compare: choices, verdicts, decisions and checks."""

from collections.abc import Iterable
from typing import Self

from calc.problem import Problem, Word
from sessions.documents.content.context import DocContext
from sessions.documents.forms.fields.values import Absent
from sessions.documents.model import DocText
from sessions.words import LANGUAGES, has_text, say_in


class Choice(str):
    """It prints as its words. It equals its key too, and its `aliases`: the words of other languages."""

    names: tuple[object, ...]

    def __new__(cls, key: str, words: DocText, aliases: Iterable[object] = ()) -> Self:
        choice = super().__new__(cls, "\n".join(words))
        choice.names = (key, str(choice), *words, *aliases)
        return choice

    def __eq__(self, other: object) -> bool:
        return other in self.names

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__


def in_every_language(*labels: str) -> list[str]:
    return [say_in(lang, label) for label in labels for lang in LANGUAGES]


def choice(context: DocContext, key: str, label: str) -> Choice:
    """A form's `if` must give the same answer in whatever language the document is made."""
    return Choice(key, context.say(label), in_every_language(label))


class Outcome(Choice):
    """A verdict or a decision. A word that it can never be is refused: it would tick a wrong box."""

    possible: tuple[str, ...] = ("within", "outside", "incomplete", "none")

    def __eq__(self, other: object) -> bool:
        if isinstance(other, str) and not isinstance(other, Choice) and other not in self.names:
            keys = self.possible
            words = in_every_language(*(label for key in keys for label in outcome_labels(key)))
            if other not in ("", *keys, *words):
                raise Problem(
                    "forms.no_such_outcome", text=other, known=[Word(f"verdict.{key}") for key in keys]
                )
        return other in self.names

    __hash__ = str.__hash__


class Decision(Outcome):
    possible = ("pass", "fail", "pending", "undecided")


class CheckOutcome(Outcome):
    possible = ("passed", "failed", "skipped", "not_done", "recorded")

    def __bool__(self) -> bool:
        """It could mean that the check was passed, or that it was done."""
        raise Problem("forms.check_as_condition")


class NoDecision(Absent):
    """Without a decision rule, the `else` after a question for "pass" would state that the device failed."""

    __slots__ = ()

    def __eq__(self, other: object) -> bool:
        if isinstance(other, str):
            raise Problem("forms.no_decision")
        return super().__eq__(other)

    __hash__ = Absent.__hash__


def outcome_labels(key: str) -> list[str]:
    """The screen and the documents have different words for a check."""
    return [label for label in (f"verdict.{key}", f"document.check.{key}") if has_text(label)]


def verdict(context: DocContext, key: str | None) -> Outcome | None:
    label = f"verdict.{key}"
    return Outcome(key, context.say(label), in_every_language(label)) if key else None


def decision(context: DocContext, key: str | None) -> Decision | NoDecision:
    label = f"verdict.{key}"
    return Decision(key, context.say(label), in_every_language(label)) if key else NoDecision()
