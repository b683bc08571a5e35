"""The values of a form's fields, but for the tables. They come from the code that fills our own layout."""

from collections.abc import Iterable, Iterator
from functools import partial

from calc.model.standard import Standard
from calc.problem import Word
from calc.quantities.quantity import Quantity
from sessions import laboratory
from sessions.documents.content import certificate, checks, findings, sections
from sessions.documents.content.context import DocContext
from sessions.documents.content.coverage import coverage_statement
from sessions.documents.content.qr_code import qr_text
from sessions.documents.content.revision import revision_changes, revision_notice
from sessions.documents.content.trail import trail_table
from sessions.documents.formats.qr_code import qr_png
from sessions.documents.forms import notices
from sessions.documents.forms.fields import choices
from sessions.documents.forms.fields.choices import Choice, choice
from sessions.documents.forms.fields.lookup import INDEX, OWN_NAMES
from sessions.documents.forms.fields.names import names_of_procedure
from sessions.documents.forms.fields.tables import table_values
from sessions.documents.forms.fields.values import (
    Data,
    Picture,
    SaysNone,
    amount,
    day,
    labelled,
    own_keys,
    text,
)
from sessions.documents.model import DocText
from sessions.documents.model.cells import NO_VALUE, escape_unprintable
from sessions.file import header, values
from sessions.signatures.signing import digest, signatures
from sessions.text.findings import finding_message
from sessions.text.names import check_name
from sessions.words import LANGUAGES, capitalise

_PICTURE_WIDTHS = {"logo": 25, "accreditation_mark": 25, "seal": 40}  # millimetres
_QR_CODE_WIDTH = 24


def form_values(context: DocContext, document: str) -> Data:
    result, code = context.result, qr_text(context)
    return {
        "procedure": context.calibration.procedure.name,
        "record": _record(context),
        "device": _device(context),
        "environment": {key: amount(value) for key, value in context.calibration.room.items()},
        "setup": _setup(context),
        "checks": _checks(context),
        "check_list": [_check(context, listed) for listed in checks.listed_checks(context)],
        "laboratory": _laboratory(context, document),
        "standards": [_standard(context, n, each) for n, each in enumerate(context.calibration.standards)],
        "tables": [table_values(context, t, document) for t in range(len(result.tables))],
        **{key: choices.verdict(context, getattr(result, key)) for key in ("verdict", "as_found_verdict")},
        "decision": choices.decision(context, result.decision),
        "findings": list(_findings(context)),
        "revision": _revision(context, document),
        "signatures": list(_signatures(context)),
        "trail": list(_trail(context)),
        "next_due": day(context.next_due) if context.next_due else None,
        "digest": digest(context.session),
        "qr_code": Picture(lambda: qr_png(code) if code else None, _QR_CODE_WIDTH),
        **_sentences(context, document),
    }


def _sentences(context: DocContext, document: str) -> Data:
    def each(texts: Iterable[DocText]) -> list[str]:
        return [text(lines) for lines in texts]

    procedure = context.calibration.procedure
    conditions = sections.conditions(context, procedure.own_settings)
    return {
        "title": text(context.say(f"document.{document}", device=procedure.device)),
        "marks": notices.marks(context),
        "mark_reasons": notices.mark_reasons(context),
        "amendment": notices.amendment(context, document),
        "conditions": labelled([*conditions, *sections.filled_fields(context, "gas_state")]),
        "waits": text(checks.waits_kept(context)),
        "departures": each(findings.departures(context)) or SaysNone(each([findings.no_departure(context)])),
        "conformity": each(checks.conformity_statement(context)),
        "coverage": text(coverage_statement(context)),
        "traceability": text(context.say("document.traceable")),
        "statements": each(certificate.general_statements(context)),
        "interval": each(certificate.next_calibration(context)),
        "queries": each(findings.slips(context) + findings.notes(context)),
    }


def _record(context: DocContext) -> Data:
    """A field that is empty stays empty, so that it can be filled in by hand."""
    record = own_keys(context.session.tree.get("record")) | {key: context.field(key) for key in header.RECORD}
    return record | {
        **{key: day(record[key]) for key in header.DATES},
        **{role: context.signer_name(role) for role in header.SIGNERS},
        **{key: text(context.laboratory(key)) for key in ("laboratory", "laboratory_address")},
        "basis": text(context.specification),
        "interval_months": context.interval_months or None,
    }


def _device(context: DocContext) -> Data:
    stated = {key: context.field(key, "device") for key in header.DEVICE}
    return own_keys(context.session.tree.get("device")) | stated | {"name": text(context.device_name)}


def _laboratory(context: DocContext, document: str) -> Data:
    """As in our own layout, a document with a mark must not look like the laboratory's accredited work."""
    is_valid = not findings.find_marks(context)
    is_shown = {"logo": True, "accreditation_mark": is_valid, "seal": is_valid and context.issued_on}

    def read(key: str) -> bytes | None:
        path = context.picture(key) if is_shown[key] else None
        return laboratory.read_picture(path)[0] if path else None

    return {
        "name": text(context.laboratory()),
        "address": text(context.laboratory("laboratory_address")),
        "telephone": context.telephone,
        "accreditation_number": context.accreditation_number if is_valid else "",
        "form_number": context.form_number(document),
        **{key: Picture(partial(read, key), width) for key, width in _PICTURE_WIDTHS.items()},
    }


def _own_names(context: DocContext, group: str) -> Data:
    names = names_of_procedure(context.calibration.procedure, group)
    return {OWN_NAMES: {each: name.key for name in names for each in (name.key, name.chinese)}}


def _setup(context: DocContext) -> Data:
    calibration, procedure = context.calibration, context.calibration.procedure
    in_use = procedure.settings_in_use(calibration.setup)
    setup = own_keys(context.session.tree.get("setup"))
    for setting in procedure.settings:
        value = calibration.setup.get(setting.key) if setting in in_use else None
        if isinstance(value, Quantity):
            setup[setting.key] = amount(value)
        elif isinstance(value, str) and setting.choices:
            setup[setting.key] = choice(context, value, setting.label_of(value))
        else:
            setup[setting.key] = escape_unprintable(value) if isinstance(value, str) else value
    for preset in procedure.presets:
        option = calibration.option_of(preset)
        setup[preset.key] = choice(context, option, f"setting.{preset.key}.{option}")
    return setup | _own_names(context, "setup")


def _checks(context: DocContext) -> Data:
    listed = checks.listed_checks(context)
    outcomes = {each.result.key: _check_outcome(each) for each in listed}
    return outcomes | _own_names(context, "checks")


def _check_outcome(listed: checks.DocCheck) -> Choice:
    key = listed.result.outcome
    as_in_file = [key == "passed"] if key in ("passed", "failed") else []
    words = choices.in_every_language(*choices.outcome_labels(key))
    return choices.CheckOutcome(key, listed.outcome, (*words, *as_in_file))


def _check(context: DocContext, listed: checks.DocCheck) -> Data:
    check = listed.result
    return {
        "name": Choice(
            check.key,
            listed.title,
            (capitalise(check_name(context.calibration.procedure, check.key, lang)) for lang in LANGUAGES),
        ),
        "outcome": _check_outcome(listed),
        "value": amount(check.value),
        "limit": f"> {check.limit}" if check.too_low else amount(check.limit),
    }


def _standard(context: DocContext, index: int, standard: Standard) -> Data:
    stored = context.session.tree.get("standards", [])[index : index + 1] or [{}]
    labels = [standard.role_label] if isinstance(standard.role_label, Word) else []
    role = context.label(labels[0]) if labels else (standard.role,)
    texts = {key: getattr(standard, key) for key in ("model", "serial", "certificate", "issuer", "accuracy")}
    texts["range"] = sections.range_text(context, standard.span)
    return own_keys(stored[0]) | {
        INDEX: (index,),
        "number": index + 1,
        "name": text(sections.standard_name(context, standard)),
        "role": Choice(
            standard.role, tuple(map(escape_unprintable, role)), choices.in_every_language(*labels)
        ),
        "valid_until": day(standard.valid_until) if standard.valid_until else None,
        **{key: escape_unprintable(str(value)) if value else None for key, value in texts.items()},
    }


def _revision(context: DocContext, document: str) -> Data:
    """It is {} unless the session is a revision, so that a form can ask: if revision."""
    if not (notice := revision_notice(context)):
        return {}
    changes = (change._asdict() for change in revision_changes(context, document))
    return own_keys(context.session.tree.get("revision")) | {
        "notice": list(map(text, notice)),
        "changes": [{key: text(lines or NO_VALUE.lines) for key, lines in each.items()} for each in changes],
    }


def _findings(context: DocContext) -> Iterator[Data]:
    for finding in context.result.findings:
        message = text(context.per_language(partial(finding_message, finding)))
        yield {"code": finding.code, "kind": finding.kind, "message": message}


def _signatures(context: DocContext) -> Iterator[Data]:
    for stored in signatures(context.session):
        role = values.as_text(stored.get("role"))
        named = {"role": choice(context, role, f"field.{role}")} if role in header.SIGNERS else {}
        yield own_keys(stored) | named


def _trail(context: DocContext) -> Iterator[Data]:
    keys = ("time", "by", "place", "action", "old", "new")
    for table in trail_table(context):
        yield from (
            {key: text(cell.lines) for key, cell in zip(keys, row, strict=True)} for row in table.body
        )
