"""Labels to stick on the devices of a job. A device that is not fit for one gets a label that says why."""

from collections.abc import Iterator, Sequence

from sessions.documents.content.context import DocContext
from sessions.documents.content.findings import find_marks
from sessions.documents.content.outline import document_date
from sessions.documents.content.qr_code import qr_text
from sessions.documents.content.revision import numbered_certificate
from sessions.documents.model import RUN_ON, DocLabel

_IN_ORDER = ("calibrated", "pass")  # Only with one of these is the next calibration advised.


def label_sheet(contexts: Sequence[DocContext]) -> bytes:
    """A PDF with a label for each of these sessions, of which there must be one or more. Raises `Problem`."""
    from sessions.documents.formats.pdf import render_labels  # Its libraries load slowly.

    date = max(map(document_date, contexts))
    return render_labels(map(make_label, contexts), date, contexts[0].path_setting("fonts"))


def make_label(context: DocContext) -> DocLabel:
    laboratory = RUN_ON.join(context.laboratory())
    if marks := find_marks(context):  # The session is then no evidence that the device was calibrated.
        warnings = (context.say(f"document.{mark}")[0] for mark in marks)
        status = " · ".join((*warnings, *context.say("label.not_for_use")))
        return DocLabel(laboratory, status, True, tuple(_device_fields(context)), "")
    state = _state(context)
    fields = (*_device_fields(context), *_calibration_fields(context, state in _IN_ORDER))
    status = RUN_ON.join(context.say(f"label.{state}"))
    return DocLabel(laboratory, status, state not in _IN_ORDER, fields, qr_text(context))


def _state(context: DocContext) -> str:
    """ "Pass" and "fail" need a decision rule. Without one, a label still must not hide a fault."""
    result = context.result
    if result.decision:
        return result.decision
    if any(check.outcome == "failed" for check in result.checks):
        return "fault"
    return "outside" if result.verdict == "outside" else "calibrated"


def _device_fields(context: DocContext) -> Iterator[tuple[str, str]]:
    name = " ".join(filter(None, (context.device_name[0], context.field("model", "device"))))
    yield _field(context, "device", name)
    yield _field(context, "serial", context.field("serial", "device"))


def _calibration_fields(context: DocContext, advises_next: bool) -> Iterator[tuple[str, str]]:
    yield _field(context, "certificate", numbered_certificate(context))
    yield _field(context, "date", context.field("date"))
    if advises_next and context.next_due:
        yield _field(context, "due", context.next_due.isoformat())


def _field(context: DocContext, key: str, value: str) -> tuple[str, str]:
    return " ".join(context.say(f"label.{key}")), value
