"""What a document reports as missing, doubtful or departing from the specification, and its marks."""

from collections.abc import Collection, Iterable, Iterator
from functools import partial
from typing import Literal

from calc.model.results import Finding
from calc.problem import Place, Word
from sessions.documents.content.context import DocContext, SignatureFault
from sessions.documents.content.revision import certificate_name
from sessions.documents.model import DocText
from sessions.documents.model.cells import unique_lines
from sessions.file.header import REQUIRED
from sessions.signatures.changes import identity
from sessions.signatures.revisions import successor
from sessions.text.findings import finding_message
from sessions.text.names import table_title
from sessions.text.statements import no_departure_sentence
from sessions.words import capitalise, say_in

# The catalogue has a mark's text under "document.<mark>", and its reason under "document.<mark>.why".
DocMark = SignatureFault | Literal["cancelled", "superseded", "draft", "demo"]

_MOST_PLACES_NAMED = 8


def find_marks(context: DocContext) -> dict[DocMark, list[DocText]]:
    """Return the marks that every page must carry, each with the details to list under its reason."""
    marks: dict[DocMark, list[DocText]] = {context.signature_fault: []} if context.signature_fault else {}
    if context.session.cancelled:
        marks["cancelled"] = [unique_lines(context.session.text("cancelled", "reason"))]
    if later := successor(context.session, context.relatives):
        name = partial(certificate_name, identity(later.session))
        marks["superseded"] = [context.per_language(lambda lang: capitalise(name(lang)))]
    if missing := list(_missing_items(context)):
        marks["draft"] = missing
    if context.session.simulated:
        marks["demo"] = []
    return marks


def _missing_items(context: DocContext) -> Iterator[DocText]:
    empty = [Word(f"field.{key}") for part, key in REQUIRED if not context.field(key, part)]
    if not context.laboratory():
        empty.append(Word("field.laboratory"))
    if empty:
        yield context.say("document.empty", fields=empty)
    yield from _untraceable_standards(context)
    # What keeps a point from its result makes a draft, unless the device has since been adjusted.
    blocking = {
        (t + 1, finding.code)
        for t, table in enumerate(context.result.tables)
        if context.calibration.as_left_of(t) is None
        for point in table.points
        for finding in point.findings
    }
    findings = context.result.findings
    unfinished = (f for f in findings if f.kind == "missing" or (f.place.table, f.code) in blocking)
    yield from _group_findings(context, unfinished)


def _untraceable_standards(context: DocContext) -> Iterator[DocText]:
    """A standard with an `origin` is the computer's clock or a formula, and needs no certificate."""
    for n, standard in enumerate(context.calibration.standards, 1):
        stated = {"certificate": standard.certificate.strip(), "valid_until": standard.valid_until}
        empty = [Word(f"field.{key}") for key, value in stated.items() if not value]
        if empty and not standard.origin:
            yield context.say("document.untraced", n=n, name=standard.label, fields=empty)


def left_blank(context: DocContext, documents: Collection[str]) -> list[Word]:
    """A certificate must have these, but they may be written by hand, so they make no draft."""
    stated = {
        "customer_address": context.field("customer_address"),
        "laboratory_address": context.laboratory("laboratory_address"),
        "approver": context.signer_name("approver"),
    }
    if "certificate" in documents:
        stated |= {key: context.field(key) for key in ("approver_title", "issued")}
    return [Word(f"field.{key}") for key, value in stated.items() if not value]


def departures(context: DocContext) -> list[DocText]:
    return _group_findings(context, context.result.departures)


def no_departure(context: DocContext) -> DocText:
    """What stands in place of an empty list."""
    return context.per_language(partial(no_departure_sentence, context.result))


def slips(context: DocContext) -> list[DocText]:
    """List the suspected mistakes. They are for the people who sign, not for the customer."""
    return _group_findings(context, (f for f in context.result.findings if f.kind == "slip"))


def notes(context: DocContext) -> list[DocText]:
    return _group_findings(context, (f for f in context.result.findings if f.kind == "note"))


def _group_findings(context: DocContext, findings: Iterable[Finding]) -> list[DocText]:
    """Give each message once, after a list of all the places where it applies."""
    by_message: dict[DocText, list[Finding]] = {}
    for finding in findings:
        by_message.setdefault(context.per_language(partial(finding_message, finding)), []).append(finding)
    return [context.per_language(partial(_with_places, context, alike)) for alike in by_message.values()]


def _with_places(context: DocContext, alike: list[Finding], lang: str) -> str:
    sentence = finding_message(alike[0], lang)
    places = (finding.place for finding in alike if finding.place.table)
    names = list(dict.fromkeys(filter(None, (_place_name(context, place, lang) for place in places))))
    if not names:
        return sentence
    joined = say_in(lang, "document.semicolon").join(names[:_MOST_PLACES_NAMED])
    if len(names) > _MOST_PLACES_NAMED:
        joined = say_in(lang, "document.more_places", places=joined, n=len(names))
    return say_in(lang, "place.at", place=joined, sentence=sentence)


def _place_name(context: DocContext, place: Place, lang: str) -> str:
    """A document does not number its points, so a point is named by its nominal value."""
    table = context.calibration.tables[place.table - 1]
    parts = [table_title(table, lang)] if len(context.calibration.tables) > 1 else []
    if place.point:
        parts.append(f"{table.points[place.point - 1].nominal:f} {table.units['nominal'].label}")
    if place.run:
        parts.append(say_in(lang, "place.run", n=place.run))
    return say_in(lang, "place.comma").join(parts)
