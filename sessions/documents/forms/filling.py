"""Open a form, and fill it for a session."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple, Protocol

from lxml import etree

from calc.problem import Problem
from sessions.documents.content.context import DocContext
from sessions.documents.content.revision import numbered_certificate
from sessions.documents.forms import notices
from sessions.documents.forms.chosen import kind_of
from sessions.documents.forms.fields.header import form_values
from sessions.documents.forms.omissions import left_out
from sessions.documents.forms.package import Package, read_form
from sessions.documents.forms.sandbox import Sandbox
from sessions.documents.forms.source import Source
from sessions.documents.forms.tags import AS_TYPED

_REVISION_NUMBER = re.compile(r"修订次数|revision\W+number")


class OpenForm(Protocol):
    text: str  # all that is written in it
    has_header_picture: bool  # of Excel's kind, which LibreOffice may leave out of a PDF

    @property
    def counts_pages(self) -> bool: ...
    def sources(self) -> list[Source]: ...
    def fill(self, sandbox: Sandbox, notices: notices.Notices) -> bytes: ...


class Filled(NamedTuple):
    content: bytes
    cautions: list[Problem]


@contextmanager
def opened(path: Path) -> Iterator[OpenForm]:
    """Every problem in the `with` block names the file."""
    try:
        kind = kind_of(path)
        package = Package(read_form(path))
        if kind == "docx":
            from sessions.documents.forms.word.form import WordForm

            yield WordForm(package)
        else:
            from sessions.documents.forms.excel.form import ExcelForm

            yield ExcelForm(package)
    except Problem as problem:
        raise problem.at(file=str(path)) from None
    except (AttributeError, LookupError, TypeError, ValueError, etree.LxmlError) as error:
        # Its XML is well formed, but is not what the file's standard asks for.
        raise Problem("forms.damaged").at(file=str(path)) from error


def fill(context: DocContext, document: str, path: Path) -> Filled:
    values = form_values(context, document)
    sandbox = Sandbox(values, context.calibration.procedure)
    changes = ["".join(change.values()) for change in values["revision"].get("changes", ())]
    required = notices.Notices(values["marks"], values["mark_reasons"], values["amendment"], changes)
    with opened(path) as form:
        if not AS_TYPED.search(form.text):
            raise Problem("forms.no_fields")
        if not _REVISION_NUMBER.search(form.text):  # A revision must not look like its original.
            values["record"]["certificate"] = numbered_certificate(context)
        content = form.fill(sandbox, required)
    cautions = list(left_out(context, document, sandbox.usage))
    if foreign := list(dict.fromkeys(sandbox.usage.foreign)):
        cautions.append(Problem("forms.foreign", names=foreign))
    return Filled(content, [each.at(file=str(path)) for each in cautions])
