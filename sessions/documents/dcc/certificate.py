"""The root of a DCC and its administrative data: the laboratory, the customer, the device, the statements."""

import datetime
from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element, indent, tostring

from calc.problem import Problem
from sessions.documents.content import certificate, checks, findings, sections
from sessions.documents.content.amendment import revision_lines
from sessions.documents.content.context import DocContext
from sessions.documents.content.coverage import coverage_statement
from sessions.documents.dcc import elements as dcc
from sessions.documents.dcc.measurements import measurement_results
from sessions.documents.model import DocText
from sessions.documents.model.cells import unique_lines
from sessions.file.values import as_text
from sessions.signatures import revisions
from sessions.signatures.signing import ROLES, signatures
from sessions.words import say_in

_NAMESPACES = {"xmlns:dcc": "https://ptb.de/dcc", "xmlns:si": "https://ptb.de/si"}
_COUNTRY = "CN"  # the schema requires a country, and the specifications are Chinese


def render(context: DocContext) -> bytes:
    if context.calibration.date is None:
        raise Problem("export.undated").at(key="record.date")
    parts = (_administrative_data(context), measurement_results(context))
    root = dcc.element("digitalCalibrationCertificate", *parts, schemaVersion="3.3.0", **_NAMESPACES)
    indent(root)
    content: bytes = tostring(root, "utf-8", xml_declaration=True)
    return content + b"\n"


def _administrative_data(context: DocContext) -> Element:
    def contact(tag: str, name: DocText, address: DocText, telephone: str = "") -> Element:
        location = dcc.element("location", dcc.text(context, "further", address))
        return dcc.named(context, tag, name, dcc.leaf("phone", telephone), location)

    address, code = context.laboratory("laboratory_address"), context.accreditation_number
    laboratory = contact("contact", context.laboratory(), address, context.telephone)
    # The schema wants at least one person, even while nobody is named.
    roles = [role for role in ROLES if context.signer_name(role)] or ["approver"]
    return dcc.element(
        "administrativeData",
        dcc.element("dccSoftware", dcc.software(context)),
        _core_data(context),
        dcc.element("items", _device(context)),
        dcc.element("calibrationLaboratory", dcc.leaf("calibrationLaboratoryCode", code), laboratory),
        dcc.element("respPersons", *(_responsible_person(context, role) for role in roles)),
        contact("customer", (context.field("customer"),), (context.field("customer_address"),)),
        dcc.element("statements", *_statements(context)),
    )


def _core_data(context: DocContext) -> Element:
    """The marks are part of the identifier, so that a program cannot mistake a draft for the certificate."""
    number = _identifier(context.field("certificate"), revisions.revision_number(context.session))
    marks = (say_in("en", f"document.{mark}") for mark in findings.find_marks(context))
    identifier = " ".join(filter(None, (*marks, number)))
    issuer, keys = "calibrationLaboratory", ("record_number", "order")
    other_numbers = (dcc.identification(context, issuer, key, context.field(key)) for key in keys)
    return dcc.element(
        "coreData",
        dcc.leaf("countryCodeISO3166_1", _COUNTRY),
        *(dcc.leaf("usedLangCodeISO639_1", lang) for lang in context.languages),
        dcc.leaf("mandatoryLangCodeISO639_1", context.languages[0]),
        dcc.leaf("uniqueIdentifier", identifier),
        dcc.group("identifications", *other_numbers),
        dcc.leaf("receiptDate", _date_of_receipt(context)),
        dcc.leaf("beginPerformanceDate", context.field("date")),
        dcc.leaf("endPerformanceDate", context.field("date")),
        dcc.leaf("performanceLocation", "other" if context.field("place") else "laboratory"),
        dcc.leaf("issueDate", context.field("issued")),
        *_replaced_certificate(context),
    )


def _identifier(number: str, revision: object) -> str:
    return f"{number} revision {revision}".strip() if revision else number


def _date_of_receipt(context: DocContext) -> datetime.date | None:
    """A session of release 1.0 may have any text there."""
    try:
        return datetime.date.fromisoformat(context.field("received"))
    except ValueError:
        return None


def _replaced_certificate(context: DocContext) -> Iterator[Element]:
    """It is named by the identifier that its own DCC has."""
    session = context.session
    if not (revision := revisions.revision_number(session)):
        return
    original = revisions.replaced_file(session, list(context.relatives))
    number = original.session.text("record", "certificate") if original else context.field("certificate")
    if number := session.text("revision", "replaces", "certificate") or number.strip():
        identifier = _identifier(number, revision - 1)
        change = dcc.leaf("typeOfChange", "substituted")
        yield dcc.element(
            "reportAmendedSubstituted", change, dcc.leaf("replacedUniqueIdentifier", identifier)
        )


def _device(context: DocContext) -> Element:
    maker, model, serial = (context.field(key, "device") for key in ("manufacturer", "model", "serial"))
    manufacturer = dcc.named(context, "manufacturer", (maker,)) if maker else None
    serial_number = dcc.identification(context, "manufacturer", "serial", serial or "/")
    serials = dcc.element("identifications", serial_number)
    return dcc.named(context, "item", context.device_name, manufacturer, dcc.leaf("model", model), serials)


def _responsible_person(context: DocContext, role: str) -> Element:
    person = dcc.named(context, "person", unique_lines(context.signer_name(role)))
    title = unique_lines(context.field("approver_title")) if role == "approver" else ()
    return dcc.element("respPerson", person, dcc.description(context, title), dcc.leaf("role", role))


def _statements(context: DocContext) -> Iterator[Element | None]:
    def statement(
        key: str, texts: Iterable[DocText], extra: Element | None = None, ref_type: str = ""
    ) -> Element | None:
        if not (texts := list(texts)):
            return None
        declaration = dcc.text(context, "declaration", *texts)
        return dcc.named(context, "statement", context.say(key), declaration, extra, ref_type=ref_type)

    for mark, details in findings.find_marks(context).items():
        yield statement(f"document.{mark}", [context.say(f"document.{mark}.why"), *details])
    yield statement("document.revised", revision_lines(context, "certificate"))
    decision, due = dcc.conformity(context.result.decision), dcc.leaf("date", context.next_due)
    yield statement("document.decision", checks.conformity_statement(context), decision, "basic_conformity")
    yield statement("document.departures", findings.departures(context) or [findings.no_departure(context)])
    yield statement("document.interval", certificate.next_calibration(context), due, "basic_recalibration")
    yield statement("field.remarks", sections.remarks(context))
    yield statement("document.signatures", _signature_lines(context))
    notes = [context.say("document.traceable"), coverage_statement(context)]
    yield statement("document.statements", notes + certificate.general_statements(context))


def _signature_lines(context: DocContext) -> Iterator[DocText]:
    keys = ("role", "name", "time", "version", "sha256")
    for signature in signatures(context.session):
        yield unique_lines(", ".join(as_text(signature.get(key)) for key in keys))
