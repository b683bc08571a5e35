"""Write a session's certificate or record to a file. The file is written completely or not at all."""

import os
from importlib import import_module
from pathlib import Path
from typing import Literal, NamedTuple

from calc.model.procedure import Procedure
from calc.problem import Problem
from sessions.documents import reprint
from sessions.documents.content import findings
from sessions.documents.content.certificate import build_certificate
from sessions.documents.content.context import DocContext
from sessions.documents.content.record import build_record
from sessions.documents.forms import libreoffice
from sessions.documents.forms.chosen import KINDS, chosen_form, kind_of
from sessions.file.storage import write_atomically
from sessions.session import Session
from sessions.signatures.issued import issue_of, orphans
from sessions.words import language, say

DOCUMENTS = {"certificate": build_certificate, "record": build_record}
# The module for each file extension. It is imported only when used, because its library loads slowly.
FORMATS = {
    "pdf": "formats.pdf",
    "docx": "formats.word",
    "xlsx": "formats.excel",
    "csv": "formats.comma_separated",
    "xml": "dcc.certificate",
}
# The form that is chosen for the procedure if there is one, our own layout, or the form in a given file.
Layout = Literal["chosen", "own"] | Path


class Exported(NamedTuple):
    cautions: list[Problem]  # about the laboratory's form, or a revision that is lost
    issue_note: Problem | None  # of a session that was issued: whether this is the file that was issued


def extension_of(path: Path) -> str:
    return path.suffix.lower().removeprefix(".")


def format_of(path: Path, document: str) -> str:
    """Refuse an unknown extension. This also keeps a session's .toml file from being overwritten."""
    extension = extension_of(path)
    if extension not in FORMATS:
        raise Problem("export.ending", known=[f".{each}" for each in FORMATS]).at(file=str(path))
    if extension == "xml" and document != "certificate":
        raise Problem("export.record_as_xml").at(file=str(path))
    return extension


def render(context: DocContext, document: str, extension: str) -> bytes:
    """The DCC holds data and has no pages, so it is written straight from the context."""
    module = import_module(f"sessions.documents.{FORMATS[extension]}")
    content: bytes = module.render(context if extension == "xml" else DOCUMENTS[document](context))
    return content


def form_for(session: Session, document: str, layout: Layout = "chosen") -> Path | None:
    """None stands for our own layout."""
    if isinstance(layout, Path):
        return layout
    return chosen_form(session.calibration.procedure.id, document) if layout == "chosen" else None


def usual_extension(session: Session, document: str, layout: Layout = "chosen") -> str:
    """It is "pdf", unless the document was issued as another kind of file, or is on a form and there is no
    LibreOffice to make a PDF of it.
    """
    issue = issue_of(session) if layout == "chosen" else None
    if issue and (kept := issue.kept(document)):
        return kept.extension
    return _extension_on(form_for(session, document, layout))


def _extension_on(form: Path | None) -> str:
    return kind_of(form) if form and not libreoffice.program() else "pdf"


def _render_on_form(
    context: DocContext, document: str, form: Path, extension: str
) -> tuple[bytes, list[Problem]]:
    from sessions.documents.forms.filling import fill

    kind = kind_of(form)
    if not os.path.exists(form) and form == form_for(context.session, document):
        raise Problem("forms.gone").at(file=str(form))
    if extension not in (kind, "pdf"):
        raise Problem("forms.other_format", kind=kind).at(file=str(form))
    content, cautions = fill(context, document, form)
    return libreoffice.to_pdf(content, kind) if extension == "pdf" else content, cautions


def render_for_issue(context: DocContext, document: str) -> tuple[bytes, str]:
    """Return the document as the laboratory issues it, and its extension, such as "pdf".

    A form that leaves out some of the session's points, runs or standards is refused, as is a mere cover.
    """
    if form := form_for(context.session, document):
        extension = _extension_on(form)
        content, cautions = _render_on_form(context, document, form, extension)
        if left_out := next(
            (each for each in cautions if each.code in ("forms.left_out", "forms.no_series")), None
        ):
            raise left_out
        _require_results(form, document, context.calibration.procedure)
        return content, extension
    try:
        return render(context, document, "pdf"), "pdf"
    except Problem as problem:
        if problem.code != "export.no_typst":
            raise
    return render(context, document, "docx"), "docx"


def _require_results(form: Path, document: str, procedure: Procedure) -> None:
    from sessions.documents.forms.check import check_form

    if items := check_form(form, document, procedure).essentials_lacking:
        raise Problem("forms.not_whole", items=items).at(file=str(form))


def export(
    context: DocContext, document: str, session_file: Path, target: Path, layout: Layout = "chosen"
) -> Exported:
    """A document that was issued is given as it was then, unless a layout is asked for."""
    extension = format_of(target, document)
    if _is_same_file(target, session_file):
        raise Problem("export.is_session").at(file=str(target))
    form = form_for(context.session, document, layout) if extension in KINDS else None
    if form and _is_same_file(target, form):
        raise Problem("forms.is_form").at(file=str(target))
    reprint.refuse_kept_file(target)
    try:
        issued = reprint.issued_bytes(context, document, extension) if layout == "chosen" else None
        content, cautions = (issued, []) if issued else _render_afresh(context, document, extension, layout)
    except Problem as problem:
        raise problem.at(file=str(session_file)) from None
    write_atomically(target, content)
    cautions += orphans(context.session, session_file, context.relatives)
    return Exported(cautions, reprint.issue_note(context, document, content))


def _render_afresh(
    context: DocContext, document: str, extension: str, layout: Layout
) -> tuple[bytes, list[Problem]]:
    """CSV and XML are data for programs, so a chosen form has no bearing on them."""
    is_data = layout == "chosen" and extension in ("csv", "xml")
    if is_data or (form := form_for(context.session, document, layout)) is None:
        return render(context, document, extension), []
    if layout == "chosen" and extension not in ("pdf", kind_of(form)):
        return render(context, document, extension), [Problem("forms.not_used", kind=kind_of(form))]
    return _render_on_form(context, document, form, extension)


def _is_same_file(one: Path, other: Path) -> bool:
    return os.path.exists(one) and os.path.exists(other) and one.samefile(other)


def file_name(session_file: Path, document: str, extension: str) -> str:
    return f"{session_file.stem}-{document}.{extension}"


def warnings(context: DocContext) -> list[str]:
    """Return the lines to show to the person who exports, in the language of the screen."""
    context = context._replace(languages=(language(),))
    lists = {f"document.{mark}.why": details for mark, details in findings.find_marks(context).items()}
    if slips := findings.slips(context):
        lists["export.slips"] = slips
    return [line for key, items in lists.items() for line in (say(key), *(f"- {item[0]}" for item in items))]
