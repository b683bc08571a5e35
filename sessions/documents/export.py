"""Write a session's certificate or record to a file. The file is written completely or not at all."""

import os
from importlib import import_module
from pathlib import Path
from typing import Literal

from calc.problem import Problem
from sessions.documents.content import findings
from sessions.documents.content.certificate import build_certificate
from sessions.documents.content.context import DocContext
from sessions.documents.content.record import build_record
from sessions.documents.forms import libreoffice
from sessions.documents.forms.chosen import chosen_form, kind_of
from sessions.file.storage import write_atomically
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


def form_for(procedure: str, document: str, layout: Layout = "chosen") -> Path | None:
    """None stands for our own layout."""
    if isinstance(layout, Path):
        return layout
    return chosen_form(procedure, document) if layout == "chosen" else None


def usual_extension(procedure: str, document: str, layout: Layout = "chosen") -> str:
    """It is "pdf", unless the document is on a form and there is no LibreOffice to make a PDF of it."""
    form = form_for(procedure, document, layout)
    return kind_of(form) if form and not libreoffice.program() else "pdf"


def _render_on_form(
    context: DocContext, document: str, form: Path, extension: str
) -> tuple[bytes, list[Problem]]:
    from sessions.documents.forms.filling import fill

    kind = kind_of(form)
    if extension not in (kind, "pdf"):
        raise Problem("forms.other_format", kind=kind).at(file=str(form))
    content, cautions = fill(context, document, form)
    return libreoffice.to_pdf(content, kind) if extension == "pdf" else content, cautions


def render_for_issue(context: DocContext, document: str) -> tuple[bytes, str]:
    """Return the document as the laboratory issues it, and its extension, such as "pdf".

    A form that leaves out some of the session's points is refused.
    """
    procedure = context.calibration.procedure.name
    if form := form_for(procedure, document):
        extension = usual_extension(procedure, document)
        content, cautions = _render_on_form(context, document, form, extension)
        if left_out := next((each for each in cautions if each.code == "forms.left_out"), None):
            raise left_out
        return content, extension
    try:
        return render(context, document, "pdf"), "pdf"
    except Problem as problem:
        if problem.code != "export.no_typst":
            raise
    return render(context, document, "docx"), "docx"


def export(
    context: DocContext, document: str, session_file: Path, target: Path, layout: Layout = "chosen"
) -> list[Problem]:
    """Return what the person who exports should know about the form that was used, or was not."""
    extension = format_of(target, document)
    is_data = extension in ("csv", "xml") and layout == "chosen"
    form = None if is_data else form_for(context.calibration.procedure.name, document, layout)
    if _is_same_file(target, session_file):
        raise Problem("export.is_session").at(file=str(target))
    if form and _is_same_file(target, form):
        raise Problem("forms.is_form").at(file=str(target))
    try:
        if form is None:
            content, cautions = render(context, document, extension), []
        elif layout == "chosen" and extension not in ("pdf", kind_of(form)):
            content = render(context, document, extension)
            cautions = [Problem("forms.not_used", kind=kind_of(form)).at(file=str(target))]
        else:
            content, cautions = _render_on_form(context, document, form, extension)
    except Problem as problem:
        raise problem.at(file=str(session_file)) from None
    write_atomically(target, content)
    return cautions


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
