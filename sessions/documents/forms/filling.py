"""Open a form, and fill it for a session."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple, Protocol

from lxml import etree

from calc.problem import Problem
from sessions.documents.content.context import DocContext
from sessions.documents.forms import notices
from sessions.documents.forms.chosen import kind_of
from sessions.documents.forms.fields.header import form_values
from sessions.documents.forms.fields.lookup import Usage
from sessions.documents.forms.package import Package, read_form
from sessions.documents.forms.sandbox import Sandbox
from sessions.documents.forms.source import Source
from sessions.text.names import nominal_text, table_title

_MOST_POINTS_NAMED = 8


class OpenForm(Protocol):
    text: str  # all that is written in it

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
    sandbox = Sandbox(values)
    required = notices.Notices(values["marks"], values["mark_reasons"], values["amendment"])
    with opened(path) as form:
        if not any(source.has_tags for source in form.sources()):
            raise Problem("forms.no_fields")
        content = form.fill(sandbox, required)
    left_out = _points_left_out(context, sandbox.usage)
    cautions = [left_out] if left_out else []
    if foreign := list(dict.fromkeys(sandbox.usage.foreign)):
        cautions.append(Problem("forms.foreign", names=foreign))
    return Filled(content, [each.at(file=str(path)) for each in cautions])


def _points_left_out(context: DocContext, usage: Usage) -> Problem | None:
    """A form with no point at all, such as a cover or a summary, leaves them out on purpose."""
    tables = context.result.tables
    names = [
        f"{table_title(table.table) if len(tables) > 1 else ''} {nominal_text(table, point)}".strip()
        for t, table in enumerate(tables)
        for p, point in enumerate(table.points)
        if (t, p) not in usage.points
    ]
    if not (usage.points and names):
        return None
    shown = names if len(names) <= _MOST_POINTS_NAMED else [*names[:_MOST_POINTS_NAMED], "…"]
    return Problem("forms.left_out", count=len(names), points=shown)
