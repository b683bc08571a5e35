"""Everything that a document is written from: the session, its result, the settings and the languages."""

import datetime
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Literal, NamedTuple

from calc.model.calibration import Calibration
from calc.model.results import Result
from calc.problem import Problem
from sessions import laboratory, settings
from sessions.documents.model import DocCell, DocText
from sessions.documents.model.cells import DocField, escape_unprintable, text_cell, unique_lines
from sessions.file import header, values
from sessions.laboratory import Laboratory
from sessions.session import Session
from sessions.signatures.issued import issue_of
from sessions.signatures.questions import TITLE, approver_title
from sessions.signatures.revisions import SessionFile, relatives
from sessions.signatures.signing import signer, verify
from sessions.text.names import procedure_origin
from sessions.words import LANGUAGES, capitalise, say_in

BILINGUAL = ("zh", "en")

# "altered": the file changed after signing. "recomputed": its results now differ from those signed.
SignatureFault = Literal["altered", "recomputed"]


class DocContext(NamedTuple):
    session: Session
    result: Result
    languages: tuple[str, ...]
    settings: dict[str, str]
    signature_fault: SignatureFault | None
    details: Laboratory  # from the session once it is signed, and until then from the settings
    path: Path | None  # the session's file
    relatives: tuple[SessionFile, ...]  # its original and its revisions
    issued_on: datetime.date | None  # the date of issue, if it is issued or is being issued

    @property
    def calibration(self) -> Calibration:
        return self.result.calibration

    def per_language(self, text_in: Callable[[str], str]) -> DocText:
        return unique_lines(*map(text_in, self.languages))

    def sentences(self, texts_in: Callable[[str], Iterable[str]]) -> list[DocText]:
        """Like `per_language`, for several sentences."""
        return [unique_lines(*lines) for lines in zip(*map(texts_in, self.languages), strict=True)]

    def say(self, key: str, /, **params: object) -> DocText:
        """Return the catalogue's text in each of the document's languages."""
        return self.per_language(lambda lang: say_in(lang, key, **params))

    def label(self, key: str, /, **params: object) -> DocText:
        """Like `say`, but starting with a capital letter."""
        return self.per_language(lambda lang: capitalise(say_in(lang, key, **params)))

    def head_cell(self, key: str, unit: str = "") -> DocCell:
        return DocCell(self.label(key), "head", unit)

    def stated_fields(self, by_key: Mapping[str, object]) -> list[DocField]:
        """Label each value with the catalogue's "field.<key>". Leave out those that are empty."""
        return [(self.say(f"field.{key}"), text_cell(value)) for key, value in by_key.items() if value]

    def translate_prefilled(self, text: str, keys: Iterable[str]) -> DocText:
        """Translate a text that a new session took from one of these keys. Any other text stays as typed."""
        key = next((key for key in keys if any(say_in(lang, key) == text for lang in LANGUAGES)), None)
        return self.label(key) if key else unique_lines(text)

    def field(self, key: str, part: str = "record") -> str:
        """Return a field of the session's header as it is printed, or "" if it is blank."""
        if (part, key) == ("record", "issued") and self.issued_on:
            return self.issued_on.isoformat()
        text = self.session.text(part, key)
        if (part, key) == ("record", TITLE) and not self.signature_fault:
            text = approver_title(self.session)
        if not text.strip():
            return ""
        if part == "record" and key in header.DATES:
            with suppress(Problem):
                return values.date(self.session.tree[part][key]).isoformat()
        return escape_unprintable(text)

    def laboratory(self, key: str = "laboratory") -> DocText:
        """Return its name or address. What the header states comes before the laboratory's details."""
        usual, english = getattr(self.details, key), getattr(self.details, f"{key}_en")
        if (in_header := self.field(key)) not in ("", usual, english):
            return unique_lines(in_header)
        return self._in_each_language(usual, english)

    def _in_each_language(self, usual: str, english: str) -> DocText:
        return self.per_language(lambda lang: (english or usual) if lang == "en" else (usual or english))

    @property
    def telephone(self) -> str:
        return escape_unprintable(self.details.telephone)

    @property
    def accreditation_number(self) -> str:
        return escape_unprintable(self.details.accreditation_number)

    def form_number(self, document: str) -> str:
        """The number of the laboratory's controlled form for the "certificate" or the "record", or ""."""
        return escape_unprintable(getattr(self.details, f"{document}_form_number"))

    @property
    def statements(self) -> list[DocText]:
        """The laboratory's own statements, which follow those that every certificate has."""
        return [self._in_each_language(*pair) for pair in self.details.statement_pairs()]

    @property
    def has_budget_annex(self) -> bool:
        return self.details.budget_annex

    @property
    def interval_months(self) -> int:
        """The interval to advise, or 0. One that the session states was agreed, so it is always advised."""
        is_advised = self.details.advise_interval or self.field("interval_months")
        return self.session.interval_months if is_advised else 0

    @property
    def next_due(self) -> datetime.date | None:
        return self.session.next_due if self.interval_months else None

    def picture(self, key: str) -> Path | None:
        """The file of the "logo", the "accreditation_mark" or the "seal"."""
        return laboratory.picture_file(self.session, self.details, key)

    def signer_name(self, role: str) -> str:
        """Use the name in the header if nobody signed in this role, or if the signatures no longer hold."""
        return (None if self.signature_fault else signer(self.session, role)) or self.field(role)

    def path_setting(self, key: str) -> Path | None:
        if key in laboratory.PICTURES:
            return self.picture(key)
        return laboratory.path_of(self.settings[key]) if self.settings[key] else None

    @property
    def specification(self) -> DocText:
        """A laboratory's own procedure is always said to be that, whatever was typed as the basis."""
        procedure = self.calibration.procedure
        stated = self.translate_prefilled(self.field("basis"), [procedure.basis]) or self.say(procedure.basis)
        if not procedure.definition:
            return stated
        is_only_title = stated == self.say(procedure.title)

        def in_full(lang: str) -> str:
            own = (
                stated[self.languages.index(lang)] if len(stated) == len(self.languages) else " ".join(stated)
            )
            origin = procedure_origin(procedure, lang)
            return origin if is_only_title else say_in(lang, "place.at", place=own, sentence=origin)

        return self.per_language(in_full)

    @property
    def device_name(self) -> DocText:
        """The name as typed, with a translation if it is the specification's own name for the device."""
        name, key = self.field("name", "device"), self.calibration.procedure.device
        return unique_lines(*self.translate_prefilled(name, [key]), name) or self.say(key)


def make_context(session: Session, languages: tuple[str, ...], path: Path | None = None) -> DocContext:
    """Give the session's `path` wherever it has one. Without it, a superseded session gets no mark."""
    verified = verify(session)
    faults: dict[str, SignatureFault] = {"altered": "altered", "differing": "recomputed"}
    fault, details = faults.get(verified.state), laboratory.for_session(session)
    others = tuple(relatives(session, path)) if path else ()
    issue = issue_of(session)
    day = issue.date if issue and fault != "altered" else None
    return DocContext(session, verified.result, languages, settings.load(), fault, details, path, others, day)
