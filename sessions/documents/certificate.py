"""The certificate (校准证书): what JJF(冀) 177-2020, B.1 lists, on a cover and inner pages."""

from collections.abc import Iterable, Iterator
from functools import partial

from sessions.documents import outline, provenance, results, sections
from sessions.documents.cells import fields
from sessions.documents.job import Job
from sessions.documents.model import Block, Cell, Document, Grid, Heading, Paragraph, Text
from sessions.documents.plot import plots

_LINES_ON_A_PAGE = 46
_LABEL_AND_LINE = (0.27, 0.73)  # shares of the cover's width


def describe(job: Job) -> Document:
    own_settings = job.result.calibration.procedure.own_settings
    conditions = [*sections.stated(job, ("place",)), *sections.room(job), *sections.setup(job, own_settings)]
    parts: list[outline.Section] = [
        ("field.basis", [Paragraph(job.basis)]),
        ("document.standards", [*sections.standards(job), Paragraph(job.say("document.traceable"), "note")]),
        ("document.conditions", [fields([*conditions, *sections.stated(job, ("gas_state",))])]),
        ("document.checks", [sections.checks(job)]),
        ("document.departures", outline.departures(job)),
        ("document.statements", sections.listed(statements(job))),
        ("document.results", _results(job)),
        ("document.decision", map(Paragraph, results.conformity(job))),
        ("document.interval", map(Paragraph, next_calibration(job))),
        ("field.remarks", outline.remarks(job)),
        ("document.signatures", provenance.signatures(job)),
    ]
    document = outline.document(job, job.say("document.certificate"), parts, _cover(job))
    blocks = _results_overleaf(document.blocks, job.say("document.results"))
    return document._replace(blocks=(*blocks, Paragraph(job.say("document.end"), "formula")))


def _results_overleaf(blocks: Iterable[Block], results_heading: Text) -> Iterator[Block]:
    """The results begin a page, unless what is before them may have run over and left a page nearly empty."""
    count = 0
    for block in blocks:
        if isinstance(block, Grid):
            count += sum(max(len(cell.printed) for cell in row) for row in (*block.head, *block.body))
        elif isinstance(block, Heading | Paragraph):
            count += len(block.lines)
        if isinstance(block, Heading) and block.lines == results_heading:
            block = block._replace(new_page=count <= _LINES_ON_A_PAGE)
        yield block


def _cover(job: Job) -> Iterator[Block]:
    def ruled(label: Text, value: Cell) -> tuple[Cell, Cell]:
        return Cell(label, "label"), value._replace(style="line")

    particulars = [*sections.identity(job), *sections.stated(job, ("order", "record_number"))]
    yield Grid((), tuple(ruled(*field) for field in particulars), _LABEL_AND_LINE, ruled=False)
    title, issued = (ruled(*field) for field in sections.boxes(job, ("approver_title", "issued")))
    yield provenance.signature_lines(job, (*title, issued[0]._replace(style="centre"), issued[1]))
    yield Paragraph(job.say("document.stamp"), "formula")
    address = ruled(job.say("field.laboratory_address"), Cell(job.laboratory("laboratory_address")))
    yield Grid((), (address,), _LABEL_AND_LINE, ruled=False)


def _results(job: Job) -> Iterator[Block]:
    yield from outline.each_table(job, partial(_table, job))
    yield Paragraph(job.say("document.coverage"), "note")


def _table(job: Job, t: int) -> Iterator[Block]:
    table = results.certified(job.result.tables[t])
    if scale := list(results.scale(job, table)):
        yield fields(scale)._replace(leads=True)
    outputs = (*results.certified_outputs(table), *results.uncertainties(table))
    stripes = results.figure_stripes(job, table, outputs) + results.decision_stripes(job, table)
    yield results.results_grid(job, table, stripes)
    yield from results.summary(job, table)
    yield from plots(job, table)


def next_calibration(job: Job) -> list[Text]:
    """Nothing where the suggestion is switched off."""
    months, due = job.session.interval_months, job.session.next_due
    return [job.say("document.next_due" if due else "document.next", months=months, due=due)] * bool(months)


def statements(job: Job) -> list[Text]:
    return [job.say("document.this_item"), job.say("document.no_copy")]
