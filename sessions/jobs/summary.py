"""A job's summary sheet for the customer: a row for each device, with its result and the reason for it."""

import datetime
from collections.abc import Iterator, Sequence
from functools import partial

from calc.problem import Word
from sessions.documents.content.context import DocContext
from sessions.documents.content.findings import find_marks
from sessions.documents.model import DocCell, DocParagraph, DocRow, DocTable, DocText, Document
from sessions.documents.model.cells import NO_VALUE, field_table, number_cell, text_cell
from sessions.signatures.revisions import revision_number
from sessions.text.reasons import reasons
from sessions.words import say_in

_MOST_REASONS = 3
_HEADINGS = (
    "job.sheet.number",
    "field.certificate",
    "field.name",
    "field.model",
    "field.serial",
    "field.date",
)


def summary_sheet(contexts: Sequence[DocContext]) -> Document:
    """The sessions are of one customer, and there is at least one."""
    first, today = contexts[0], datetime.date.today()
    stated = {key: _distinct(contexts, key) for key in ("customer", "order")}
    head = tuple(map(first.head_cell, (*_HEADINGS, "job.sheet.result", "field.remarks")))
    table = DocTable((head,), tuple(_row(n, context) for n, context in enumerate(contexts, 1)))
    notes = ["job.sheet.not_certificate"]
    if any(context.result.outcome in ("within", "outside") for context in contexts):
        notes.append("job.sheet.limits")
    is_demo = any(context.session.simulated for context in contexts)
    return Document(
        title=first.say("job.sheet.title"),
        languages=first.languages,
        laboratory=first.laboratory(),
        number=today.isoformat(),
        marks=(say_in(first.languages[0], "document.demo"),) if is_demo else (),
        footer="   ".join(first.say("document.page")),
        date=today,
        cover=(),
        blocks=(
            *([field_table(fields)] if (fields := first.stated_fields(stated)) else []),
            table,
            DocParagraph(first.per_language(partial(_totals, contexts))),
            *(DocParagraph(first.say(note), "note") for note in notes),
        ),
        logo=first.picture("logo"),
        font_folder=first.path_setting("fonts"),
    )


def _distinct(contexts: Sequence[DocContext], key: str) -> str:
    return ", ".join(dict.fromkeys(filter(None, (context.field(key) for context in contexts))))


def _row(n: int, context: DocContext) -> DocRow:
    number, revision = context.field("certificate"), revision_number(context.session)
    texts = (context.field("model", "device"), context.field("serial", "device"), context.field("date"))
    remarks = context.per_language(
        lambda lang: say_in(lang, "document.semicolon").join(_remarks(context, lang))
    )
    return (
        number_cell(n),
        text_cell(f"{number} r{revision}" if revision else number, "centre") if number else NO_VALUE,
        DocCell(context.device_name),
        *(text_cell(text, "centre") if text else NO_VALUE for text in texts),
        DocCell(_outcome(context)),
        DocCell(remarks, "text") if remarks else NO_VALUE,
    )


def _outcome(context: DocContext) -> DocText:
    """The results of a file that was altered are not the ones that were signed."""
    return ("/",) if context.signature_fault else context.say(f"verdict.{context.result.outcome}")


def _remarks(context: DocContext, lang: str) -> Iterator[str]:
    result = context.result
    yield from (say_in(lang, f"document.{mark}") for mark in find_marks(context))
    if context.signature_fault:
        return
    if context.session.returned:
        yield say_in(lang, "job.sheet.returned")
    causes = reasons(result, lang)
    yield from causes[:_MOST_REASONS]
    if len(causes) > _MOST_REASONS:
        yield say_in(lang, "reason.more", count=len(causes) - _MOST_REASONS).strip()
    if result.as_found_verdict and result.calibration.was_adjusted:
        yield say_in(lang, "job.sheet.adjusted", verdict=Word(f"verdict.{result.as_found_verdict}"))
    if result.departures:
        yield say_in(lang, "job.sheet.departures")


def _totals(contexts: Sequence[DocContext], lang: str) -> str:
    outcomes = [context.result.outcome for context in contexts if not context.signature_fault]
    parts = [f"{say_in(lang, f'verdict.{each}')} {outcomes.count(each)}" for each in dict.fromkeys(outcomes)]
    return say_in(lang, "job.sheet.total", count=len(contexts), parts=parts or ["/"])
