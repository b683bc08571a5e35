"""A job's documents as one PDF to print, with a summary sheet for the customer and a sheet of labels."""

import io
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from pypdf import PdfReader, PdfWriter

from calc.problem import Problem
from sessions.documents.content.context import DocContext, make_context
from sessions.documents.content.labels import label_sheet
from sessions.documents.export import render_for_issue, usual_extension
from sessions.documents.formats import pdf
from sessions.documents.reprint import issued_bytes
from sessions.file.names import free_path, safe_name
from sessions.file.storage import write_atomically
from sessions.jobs.summary import summary_sheet
from sessions.session import load
from sessions.words import say


class PrintOptions(NamedTuple):
    documents: Sequence[str]  # "certificate", "record" or both
    languages: tuple[str, ...]
    is_two_sided: bool = False
    with_labels: bool = False


class JobPrint:
    """Add each session of one job, and then write the files."""

    def __init__(self, options: PrintOptions) -> None:
        self._options = options
        self._writer = PdfWriter()
        self.contexts: list[DocContext] = []

    def add(self, path: Path) -> DocContext:
        """All of a session's documents are added, or none. Raises `Problem`."""
        context = make_context(load(path, comments=False), self._options.languages, path)
        pdfs = [(name, _as_pdf(context, name)) for name in self._options.documents]
        for name, content in pdfs:
            title = f"{context.field('certificate') or path.stem} {say(f'document.sheet.{name}')}"
            self._writer.append(PdfReader(io.BytesIO(content)), title, import_outline=False)
            if self._options.is_two_sided and len(self._writer.pages) % 2:
                self._writer.add_blank_page()  # The next document must begin on a sheet of its own.
        self.contexts.append(context)
        return context

    def write(self, folder: Path) -> Iterator[Path]:
        """Yield each file as it is written. No earlier file is replaced. Raises `Problem`."""
        if not self.contexts:
            return
        first = self.contexts[0]
        names = (first.field("order") or first.field("date"), first.field("customer"))
        stem = "_".join(filter(None, map(safe_name, names))) or "job"
        for ending, content in self._contents():
            path = free_path(folder, f"{stem}-{ending}", ".pdf")
            write_atomically(path, content, new=True)
            yield path

    def _contents(self) -> Iterator[tuple[str, bytes]]:
        joined = io.BytesIO()
        self._writer.write(joined)
        yield "print", joined.getvalue()
        yield "summary", pdf.render(summary_sheet(self.contexts))
        if self._options.with_labels:
            yield "labels", label_sheet(self.contexts)


def _as_pdf(context: DocContext, document: str) -> bytes:
    """What was issued is printed as it was issued."""
    extension = usual_extension(context.session, document)
    content = issued_bytes(context, document, extension)
    if content is None:
        content, extension = render_for_issue(context, document)
    if extension != "pdf":
        raise Problem("job.not_pdf", format=extension.upper())
    return content
