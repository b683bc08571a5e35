"""The checks and the waits, and the decision that follows from them and from the results."""

from collections.abc import Iterator
from typing import NamedTuple

from calc.model.results import CheckResult
from calc.problem import Word
from sessions.documents.content.context import DocContext
from sessions.documents.model import DocBlock, DocCell, DocParagraph, DocRow, DocTable, DocText
from sessions.documents.model.cells import NO_VALUE, cell_with_unit, field_table
from sessions.documents.model.symbols import mark_symbols
from sessions.text.names import check_name
from sessions.text.statements import outcome_key, waits_sentence
from sessions.words import capitalise

# Say what was seen. "Pass" and "fail" state conformity, which only a decision rule may do.
_AS_SEEN = {"verdict.passed": "document.check.passed", "verdict.failed": "document.check.failed"}


class DocCheck(NamedTuple):
    title: DocText
    outcome: DocText
    result: CheckResult


def listed_checks(context: DocContext) -> Iterator[DocCheck]:
    """A measurement that the specification asks for is listed even if it has no value."""
    calibration = context.calibration
    listed = [(check, outcome_key(check, context.result)) for check in context.result.checks]
    for each in calibration.unrecorded:
        check = CheckResult(each.key, "not_done", limit=calibration.limit_of(each))
        listed.append((check, "stated.not_recorded"))
    for check, key in listed:
        yield DocCheck(_title(context, check.key), context.label(_AS_SEEN.get(key, key)), check)


def _title(context: DocContext, key: str) -> DocText:
    return context.per_language(lambda lang: capitalise(check_name(context.calibration.procedure, key, lang)))


def check_blocks(context: DocContext) -> Iterator[DocBlock]:
    """Checks by eye stand side by side. Those with a measured value have a table of their own."""
    listed = list(listed_checks(context))
    if by_eye := [(each.title, DocCell(each.outcome, "text")) for each in listed if not each.result.value]:
        yield field_table(by_eye, wide_labels=True)
    if measured := tuple(_measured_row(each) for each in listed if each.result.value):
        columns = ("check", "measured", "limit", "outcome")
        yield DocTable((tuple(context.head_cell(f"document.{column}") for column in columns),), measured)
    if waits := waits_kept(context):
        yield DocParagraph(waits, "note")


def _measured_row(listed: DocCheck) -> DocRow:
    check = listed.result
    value, limit = (cell_with_unit(each) if each else NO_VALUE for each in (check.value, check.limit))
    if check.too_low:
        limit = DocCell((f"> {check.limit}",))
    return DocCell(listed.title), value, limit, DocCell(listed.outcome)


def waits_kept(context: DocContext) -> DocText:
    return context.per_language(lambda lang: waits_sentence(context.result, lang))


def conformity_statement(context: DocContext) -> Iterator[DocText]:
    """State the decision, what it covers, and its rule. Without a decision rule nothing is stated."""
    result, rule = context.result, context.calibration.decision_rule
    if not result.decision:
        return
    rule_name = Word(f"setting.decision_rule.{rule}")
    yield context.say("document.conformity", rule=rule_name, decision=Word(f"verdict.{result.decision}"))
    if any(check.is_omitted for check in result.checks):
        yield context.say("document.check_skipped")
    if result.as_found_verdict and result.calibration.was_adjusted:
        yield context.say("document.as_left", found=Word(f"document.as_found.{result.as_found_verdict}"))
    yield mark_symbols(context.say(f"document.rule.{rule}"))
    yield mark_symbols(context.say("document.rule_scope"))
