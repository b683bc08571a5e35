"""What a revised document says of the one that it replaces (ISO/IEC 17025, 7.8.8)."""

import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from calc.formulas.formula import Output
from calc.model.form import Form
from calc.model.procedure import TableSlot
from calc.problem import Word
from sessions import laboratory
from sessions.documents.content.context import DocContext
from sessions.documents.model import DocBlock, DocCell, DocParagraph, DocTable, DocText
from sessions.documents.model.cells import NO_VALUE, unique_lines
from sessions.file.keys import Tree, lookup
from sessions.file.values import as_text
from sessions.signatures import changes, revisions
from sessions.signatures.signing import withdrawn_in
from sessions.signatures.statement import stated_values
from sessions.text.names import part_title
from sessions.words import capitalise, has_text, say_in

# For each part of the session file, the catalogue topics that may name its keys.
_TOPICS = {
    "setup": ("setting",),
    "checks": ("check",),
    "waits": ("wait",),
    "device": ("revision.device", "field"),
}
_OTHER_TOPICS = ("revision.key", "field", "laboratory")


class Change(NamedTuple):
    place: DocText
    old: DocText  # empty if the revision added it
    new: DocText  # empty if the revision removed it


def _comparison(context: DocContext) -> Tree:
    """What the first signature took in, or else a comparison made now. It is {} without the original."""
    session = context.session
    stored = lookup(session.tree, ("revision",))
    if session.signed and isinstance(lookup(stored, ("replaces",)), dict):
        return dict(stored)
    replaced = revisions.replaced_file(session, list(context.relatives))
    return changes.comparison(replaced.session, session, stated_values(context.result)) if replaced else {}


def certificate_name(identity: Tree, lang: str) -> str:
    """A certificate by its number and date. `identity` is as `changes.identity` gives it."""
    number = as_text(identity.get("certificate")) or "/"
    if revision := identity.get("revision"):
        number = say_in(lang, "revision.numbered", certificate=number, number=as_text(revision))
    dated = next((key for key in ("issued", "calibrated") if identity.get(key)), "undated")
    return say_in(lang, f"revision.{dated}", certificate=number, day=as_text(identity.get(dated)))


def numbered_certificate(context: DocContext) -> str:
    """The certificate's number, and that of the revision if it is one."""
    number = context.field("certificate")
    if revision := revisions.revision_number(context.session):
        return f"{number} ({context.say('document.revision_number', number=revision)[0]})"
    return number


def revision_notice(context: DocContext) -> list[DocText]:
    """The reason, and the certificate that is replaced. It is [] unless the session is a revision."""
    return _notice(context, _comparison(context))


def _notice(context: DocContext, comparison: Tree) -> list[DocText]:
    session = context.session
    if not (number := revisions.revision_number(session)):
        return []
    reason = context.say("revision.reason", number=number, reason=session.text("revision", "reason"))
    if not comparison:
        return [reason, context.say("revision.no_original", sha256=session.text("revision", "sha256"))]

    def replaces(lang: str) -> str:
        replaced = comparison["replaces"]
        name, sha256 = certificate_name(replaced, lang), as_text(replaced.get("sha256"))
        return say_in(lang, "revision.replaces", certificate=name, sha256=sha256)

    return [reason, context.per_language(replaces)]


def revision_changes(context: DocContext, document: str = "certificate") -> list[Change]:
    """Each change, old and new. A certificate leaves out the results that only a record states."""
    return _changes(context, _comparison(context), document)


def _changes(context: DocContext, comparison: Tree, document: str) -> list[Change]:
    stored = comparison.get("changes")
    rows = [row for row in stored if isinstance(row, dict)] if isinstance(stored, list) else []
    named = (_ChangeInWords(context, row, document) for row in rows)
    # The laboratory's address is both in the header and among its details.
    return list(dict.fromkeys(each.as_change() for each in named if each.is_printed(each.key)))


def revision_blocks(context: DocContext, document: str = "certificate") -> list[DocBlock]:
    """The notice, and then the table of changes."""
    comparison = _comparison(context)
    blocks: list[DocBlock] = [DocParagraph(text) for text in _notice(context, comparison)]
    if listed := _changes(context, comparison, document):
        head = tuple(context.head_cell(f"revision.{column}") for column in Change._fields)
        rows = (tuple(DocCell(text, "text") if text else NO_VALUE for text in change) for change in listed)
        blocks.append(DocTable((head,), tuple(rows), (0.44, 0.28, 0.28)))
    elif comparison:
        blocks.append(DocParagraph(context.say("revision.no_changes")))
    return blocks


def withdrawn_signatures(context: DocContext, line: Tree) -> DocText:
    """The signatures that a line of the trail holds, or () if it is another kind of line."""
    lines: list[str] = []
    for signature in (withdrawn := withdrawn_in(line)):
        name, time = as_text(signature.get("name")), as_text(signature.get("time"))[:16]
        lines += context.say(
            "revision.signed", role=Word(f"signing.{signature['role']}"), name=name, time=time
        )
    return unique_lines(*lines, *(f"SHA-256 {as_text(each.get('sha256'))}" for each in withdrawn))


class _ChangeInWords:
    def __init__(self, context: DocContext, row: Tree, document: str) -> None:
        self.context, self.row, self.document = context, row, document
        self.key = as_text(row.get("key"))
        self.form: Form | None = context.calibration.procedure.forms.get(as_text(row.get("kind")))

    def as_change(self) -> Change:
        text = self.context.per_language
        old, new = (text(partial(self._value, self.row.get(side), self.key)) for side in ("old", "new"))
        return Change(text(self._place), old, new)

    def is_printed(self, key: str) -> bool:
        part, _, name = key.partition(".")
        if part != changes.RESULTS or not name or self.document != "certificate":
            return True
        if name == "uc":
            return bool(self.form and self.form.certifies_uc)
        output = self._output(name)
        return name != "verdict" and not (output and output.record_only)

    def _output(self, name: str) -> Output | None:
        if self.form is None:
            return None
        of_point = "point" in self.row or name.startswith("limit_")
        outputs = (*self.form.point_outputs, *self.form.summary_outputs)
        ordered = outputs if of_point else outputs[::-1]
        return next((each for each in ordered if each.key == name.removeprefix("limit_")), None)

    def _place(self, lang: str) -> str:
        parts = [*self._levels(lang), *self._key_names(self.key, lang)]
        return capitalise(say_in(lang, "place.comma").join(parts) or "/")

    def _levels(self, lang: str) -> Iterator[str]:
        row, is_whole_table = self.row, "point" not in self.row and not self.key
        if self.form and (len(self.context.calibration.tables) > 1 or is_whole_table or "phase" in row):
            title = part_title(TableSlot(self.form, name=as_text(row.get("name")), span=""), lang)
            phase = f"table.in_phase.{as_text(row.get('phase'))}"
            yield say_in(lang, phase, table=title) if has_text(phase) else title
        if "point" in row:
            yield as_text(row.get("nominal")) or say_in(lang, "place.point", n=as_text(row["point"]))
        elif self.form and self.key.startswith(f"{changes.RESULTS}."):
            yield say_in(lang, "revision.summary")
        if "run" in row:
            yield say_in(lang, "place.run", n=as_text(row["run"]))

    def _key_names(self, key: str, lang: str) -> Iterator[str]:
        if item := re.fullmatch(r"(standards|components)\.([0-9]+)\.?(.*)", key):
            yield say_in(lang, f"revision.{item[1]}", n=item[2])
            key = item[3]
        part, _, name = key.rpartition(".")
        if part == changes.RESULTS:
            yield self._result_name(name, lang)
        elif part in (*_TOPICS, "record", "environment", laboratory.SESSION_KEY):
            yield self._name(name, _TOPICS.get(part, _OTHER_TOPICS), lang)
        elif key:
            yield from (self._name(each, _OTHER_TOPICS, lang) for each in key.split("."))

    def _name(self, key: str, topics: tuple[str, ...], lang: str) -> str:
        columns = (self.form.nominal, *self.form.columns) if self.form else ()
        labels = [*(each.label for each in columns if each.key == key), *(f"{each}.{key}" for each in topics)]
        words = map(self.context.calibration.procedure.word, labels)
        return next((say_in(lang, word) for word in words if has_text(word)), key)

    def _result_name(self, name: str, lang: str) -> str:
        output, bare = self._output(name), name.removeprefix("limit_")
        is_largest = "point" not in self.row and bare in ("U", "U_relative")
        labels = (f"revision.{'largest' if is_largest else 'result'}.{bare}", output.label if output else "")
        text = next((say_in(lang, label) for label in labels if label and has_text(label)), bare)
        return text if bare == name else say_in(lang, "revision.limit_on", name=text)

    def _value(self, value: object, key: str, lang: str) -> str:
        """A run, a point or a standard that was added or removed is given whole, on one line."""
        if isinstance(value, list):
            return say_in(lang, "revision.semicolon").join(self._value(item, key, lang) for item in value)
        if isinstance(value, dict):
            return say_in(lang, "place.comma").join(self._members(value, key, lang))
        return self._word(as_text(value), key, lang)

    def _members(self, table: Tree, key: str, lang: str) -> Iterator[str]:
        for name, item in table.items():
            inner = f"{key}.{name}" if key == changes.RESULTS else name
            if isinstance(item, dict | list) and (name in changes.LEVELS or name == changes.RESULTS):
                yield f"({self._value(item, name, lang)})"
            elif name != "nominal" and self.is_printed(inner):
                yield " ".join((*self._key_names(inner, lang), self._value(item, inner, lang)))

    def _word(self, text: str, key: str, lang: str) -> str:
        """A stored choice or answer, in the document's language. The user's own text stays as it is."""
        part, _, name = key.rpartition(".")
        if name in laboratory.PICTURES and part == laboratory.SESSION_KEY:
            return text and f"SHA-256 {text[:12]}…"
        labels = {
            changes.RESULTS: f"verdict.{text}",
            "setup": f"setting.{name}.{text}",
            "checks": f"revision.check.{text}",
            "waits": f"revision.answer.{text}",
            laboratory.SESSION_KEY: f"revision.answer.{text}",
        }
        label = self.context.calibration.procedure.word(
            f"role.{text}" if name == "role" else labels.get(part, "")
        )
        return say_in(lang, label) if label and has_text(label) else text
