"""Write a session's certificate or record to a file. The file is written completely or not at all."""

import os
from importlib import import_module
from pathlib import Path

from calc.problem import Problem
from sessions.documents.content import findings
from sessions.documents.content.certificate import build_certificate
from sessions.documents.content.context import DocContext
from sessions.documents.content.record import build_record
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


def render_for_issue(context: DocContext, document: str) -> tuple[bytes, str]:
    """Return the document as the laboratory issues it, and its extension, such as "pdf"."""
    try:
        return render(context, document, "pdf"), "pdf"
    except Problem as problem:
        if problem.code != "export.no_typst":
            raise
    return render(context, document, "docx"), "docx"


def export(context: DocContext, document: str, session_file: Path, target: Path) -> None:
    extension = format_of(target, document)
    if os.path.exists(target) and os.path.exists(session_file) and target.samefile(session_file):
        raise Problem("export.is_session").at(file=str(target))
    try:
        content = render(context, document, extension)
    except Problem as problem:
        raise problem.at(file=str(session_file)) from None
    write_atomically(target, content)


def file_name(session_file: Path, document: str, extension: str) -> str:
    return f"{session_file.stem}-{document}.{extension}"


def warnings(context: DocContext) -> list[str]:
    """Return the lines to show to the person who exports, in the language of the screen."""
    context = context._replace(languages=(language(),))
    lists = {f"document.{mark}.why": details for mark, details in findings.find_marks(context).items()}
    if slips := findings.slips(context):
        lists["export.slips"] = slips
    return [line for key, items in lists.items() for line in (say(key), *(f"- {item[0]}" for item in items))]
