"""The original record (原始记录): one form, in the order of the specifications' annexes."""

from collections.abc import Iterator
from functools import partial

from sessions.documents.content import checks, finding_lists, outline, sections, signatures
from sessions.documents.content.budgets import budget_annex
from sessions.documents.content.connections import connections_table
from sessions.documents.content.context import DocContext
from sessions.documents.content.coverage import coverage_statement
from sessions.documents.content.plot import plot_blocks
from sessions.documents.content.readings import ReadingsLayout
from sessions.documents.content.results import TableContent, opening_table, table_contents
from sessions.documents.content.trail import trail_table
from sessions.documents.model import DocBlock, DocCell, DocHeading, DocParagraph, DocTable, Document
from sessions.documents.model.cells import (
    DocField,
    field_table,
    long_field_table,
    text_cell,
    with_room_to_write,
)
from sessions.file.keys import lookup
from sessions.file.values import as_text
from sessions.text.corrections import correction_notes
from sessions.words import say_in

_RUNS_ON_ONE_PAGE = 25  # More would need print too small to be worth it, so they get both sides of the sheet.


def build_record(context: DocContext) -> Document:
    title = context.say("document.record", device=context.calibration.procedure.device)
    points = (point for table in context.calibration.tables for point in table.points)
    return outline.assemble(context, "record", title, _blocks(context))._replace(
        closing=(*signatures.stored_signatures(context), signatures.boxes_to_sign_in(context)),
        annex=tuple(budget_annex(context)),
        prints_annex=context.has_budget_annex,
        page_limit=1 if sum(len(point.runs) for point in points) <= _RUNS_ON_ONE_PAGE else 2,
    )


def _blocks(context: DocContext) -> Iterator[DocBlock]:
    yield field_table([*_particulars(context), *_conditions(context)])
    yield from sections.standards(context)
    if states := sections.optional_fields(context, "standards_before", "standards_after"):
        yield field_table(states)
    yield from checks.check_blocks(context)
    yield from _with_heading(context, "connection.heading", connections_table(context))
    yield from _readings(context)
    yield _conclusions(context)
    yield from _with_heading(context, "document.trail", trail_table(context))


def _with_heading(context: DocContext, key: str, tables: Iterator[DocTable]) -> Iterator[DocBlock]:
    for table in tables:
        yield from (DocHeading("", context.say(key)), table)


def _particulars(context: DocContext) -> Iterator[DocField]:
    yield from sections.optional_fields(context, "record_number", "order")
    yield from sections.customer_and_device(context)
    yield from sections.header_fields(context, "place")
    yield from sections.optional_fields(context, "occasion")
    yield context.say("field.laboratory"), DocCell(context.laboratory(), "text")
    address = DocCell(context.laboratory("laboratory_address"), "text")
    yield with_room_to_write((context.say("field.laboratory_address"), address))
    yield context.say("field.basis"), DocCell(context.specification, "text")


def _conditions(context: DocContext) -> list[DocField]:
    """The rule for the resolution is left out, because it stands under each table that it applies to."""
    settings = (each for each in context.calibration.procedure.settings if each.key != "resolution_rule")
    return [*sections.conditions(context, settings), *sections.optional_fields(context, "gas_state")]


def _readings(context: DocContext) -> Iterator[DocBlock]:
    contents = table_contents(context)
    for content in contents:
        yield DocHeading("", content.title if len(contents) > 1 else context.say("document.readings"))
        yield from _table_blocks(content)
    yield DocParagraph(coverage_statement(context), "note")
    for content in contents:
        if not content.shape.value_is_error:  # The curve is then the result itself.
            yield from plot_blocks(content)


def _conclusions(context: DocContext) -> DocTable:
    texts = {
        "document.decision": list(checks.conformity_statement(context)),
        "document.departures": finding_lists.departures(context),
        "document.queries": finding_lists.queries(context),
        "field.remarks": sections.remarks(context),
    }
    return long_field_table(
        (context.say(key), DocCell(tuple(line for text in items for line in text), "text"))
        for key, items in texts.items()
        if items
    )


def _table_blocks(content: TableContent) -> Iterator[DocBlock]:
    if fields := [*content.opening_fields(), *_repeat_series(content), *_capabilities(content)]:
        yield opening_table(fields)
    yield ReadingsLayout(content).block()
    yield from _capture_note(content)
    corrections = content.context.sentences(
        partial(correction_notes, content.context.calibration, content.index)
    )
    yield from (DocParagraph(note, "note") for note in corrections)
    yield from content.summary_blocks(content.form.summary_outputs)


def _repeat_series(content: TableContent) -> Iterator[DocField]:
    context, table = content.context, content.table
    if table.repeat:
        at = context.session.text("tables", content.index, "repeat", "at")
        key = "document.repeat_at" if at else "field.repeat"
        label = context.say(key, at=at, unit=table.units["nominal"].label)
        yield label, text_cell(content.repeat_text())


def _capabilities(content: TableContent) -> Iterator[DocField]:
    for each in content.table.cmc:
        where = f", {sections.range_text(content.context, each.span)}" if each.span else ""
        yield content.context.say("field.cmc"), text_cell(f"{each.expanded.size_text}{where}")


def _capture_note(content: TableContent) -> Iterator[DocBlock]:
    """Name the columns that were captured from an instrument in at least one run, and say if not in all."""
    points = lookup(content.context.session.tree, ("tables", content.index, "points")) or []
    captures = [run.get("captured", {}) for point in points for run in point.get("runs", [])]
    instruments = []
    for column in content.table.columns:
        if names := {as_text(lookup(capture, (column.key, "instrument"))) for capture in captures} - {""}:
            total = sum(column.key in run.cells for point in content.table.points for run in point.runs)
            count = sum(column.key in capture for capture in captures)
            instruments.append((column.label, ", ".join(sorted(names)), count, total))

    def sentence(lang: str) -> str:
        columns = [
            f"{say_in(lang, label)} ({names}{say_in(lang, 'correction.some', n=n, of=of) if n < of else ''})"
            for label, names, n, of in instruments
        ]
        return say_in(lang, "document.captured", each=columns)

    if instruments:
        yield DocParagraph(content.context.per_language(sentence), "note")
