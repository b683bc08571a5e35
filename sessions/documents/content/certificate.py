"""The certificate (校准证书): what JJF(冀) 177-2020, B.1 lists, on a cover and two inner pages."""

from collections.abc import Iterable, Iterator

from sessions.documents.content import checks, finding_lists, outline, sections, signatures
from sessions.documents.content.context import DocContext
from sessions.documents.content.coverage import coverage_statement
from sessions.documents.content.plot import plot_blocks
from sessions.documents.content.results import TableContent, for_certificate, opening_table, table_contents
from sessions.documents.model import (
    DocBlock,
    DocCell,
    DocHeading,
    DocParagraph,
    DocSeal,
    DocTable,
    DocText,
    Document,
)
from sessions.documents.model.cells import DocField, field_table

_PAGE_LIMIT = 3
_RESULTS = "document.results"


def build_certificate(context: DocContext) -> Document:
    conditions = sections.conditions(context, context.calibration.procedure.own_settings)
    conditions += sections.filled_fields(context, "gas_state")
    traceability = DocParagraph(context.say("document.traceable"), "note")
    contents: dict[str, Iterable[DocBlock]] = {
        "field.basis": [DocParagraph(context.specification)],
        "document.standards": [*sections.standards(context), traceability],
        "document.conditions": [field_table(sections.filled_fields(context, "place") + conditions)],
        "document.checks": checks.check_blocks(context),
        "document.departures": map(DocParagraph, finding_lists.departures(context)),
        "document.statements": map(DocParagraph, finding_lists.numbered(general_statements(context))),
        _RESULTS: _results(context),
        "document.decision": map(DocParagraph, checks.conformity_statement(context)),
        "document.interval": map(DocParagraph, next_calibration(context)),
        "field.remarks": map(DocParagraph, sections.remarks(context)),
    }
    blocks = _with_headings(context, contents)
    document = outline.assemble(context, "certificate", context.say("document.certificate"), blocks)
    # A draft, a demo or an altered document must not look like the laboratory's accredited work.
    is_valid = not document.marks
    number = context.accreditation_number if is_valid else ""
    return document._replace(
        cover=tuple(_cover(context, has_seal=is_valid and bool(context.issued_on))),
        closing=tuple(_closing(context)),
        page_limit=_PAGE_LIMIT,
        accreditation=(outline.with_label(context, "field.accreditation_number", number),) if number else (),
        accreditation_mark=context.picture("accreditation_mark") if is_valid else None,
    )


def _with_headings(context: DocContext, contents: dict[str, Iterable[DocBlock]]) -> Iterator[DocBlock]:
    """Leave out empty sections and number the rest. Subheading 1 of section 4 becomes 4.1."""
    filled = [
        (key, blocks) for key, content in contents.items() if (blocks := list(filter(_has_rows, content)))
    ]
    for n, (key, blocks) in enumerate(filled, 1):
        yield DocHeading(str(n), context.say(key), new_page=key == _RESULTS)
        for block in blocks:
            yield block._replace(number=f"{n}.{block.number}") if isinstance(block, DocHeading) else block


def _has_rows(block: DocBlock) -> bool:
    """A laboratory's own procedure may have no conditions to state."""
    return not isinstance(block, DocTable) or bool(block.rows)


def _cover(context: DocContext, has_seal: bool) -> Iterator[DocBlock]:
    numbers = sections.filled_fields(context, "order", "record_number")
    yield _on_ruled_lines(*sections.customer_and_device(context), *numbers)
    approval = _on_ruled_lines(*sections.header_fields(context, "approver_title", "issued"))
    title, (date_label, date) = approval.body
    yield signatures.lines_to_sign_on(context, (*title, date_label._replace(style="centre"), date))
    yield DocSeal(context.say("document.stamp"), context.picture("seal") if has_seal else None)
    address = (context.say("field.laboratory_address"), DocCell(context.laboratory("laboratory_address")))
    yield _on_ruled_lines(address, *context.stated_fields({"telephone": context.telephone}))


def _closing(context: DocContext) -> Iterator[DocBlock]:
    if stored := list(signatures.stored_signatures(context)):
        yield from (DocHeading("", context.say("document.signatures")), *stored)
    yield DocParagraph(context.say("document.end"), "formula")


def _on_ruled_lines(*fields: DocField) -> DocTable:
    rows = tuple(
        (DocCell(label, "label"), value._replace(style="line", column_span=1)) for label, value in fields
    )
    return DocTable((), rows, (0.27, 0.73), bordered=False)


def _results(context: DocContext) -> Iterator[DocBlock]:
    """The plots come after all the tables, so that they can stand side by side."""
    contents = table_contents(context)
    for content in contents:
        if len(contents) > 1:
            yield DocHeading(str(content.index + 1), content.title)
        yield from _table_blocks(content)
    yield DocParagraph(coverage_statement(context), "note")
    for content in contents:
        yield from plot_blocks(content)


def _table_blocks(content: TableContent) -> Iterator[DocBlock]:
    if fields := content.opening_fields():
        yield opening_table(fields)
    figures = (
        *content.standard_columns(),
        *map(content.figure_column, for_certificate(content.point_outputs)),
        *map(content.figure_column, content.uncertainty_outputs),
        *content.standard_uncertainty_columns(),
    )
    yield from content.paper_tables(figures, [*content.varying_columns(), *content.decision_columns()])
    yield from content.summary_blocks(for_certificate(content.form.summary_outputs))


def next_calibration(context: DocContext) -> Iterator[DocText]:
    """Nothing, if no interval is to be advised."""
    months, due = context.interval_months, context.next_due
    if months:
        yield context.say("document.next_due" if due else "document.next", months=months, due=due)


def general_statements(context: DocContext) -> list[DocText]:
    """The two that every certificate must have, and then the laboratory's own."""
    return [context.say("document.this_item"), context.say("document.no_copy"), *context.statements]
