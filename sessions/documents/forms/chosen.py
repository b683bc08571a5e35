"""The form that the laboratory has chosen for each procedure's certificate and record.

A copy is kept in the settings folder. So a half-edited form, or a share that is gone, changes nothing.
"""

from pathlib import Path

from calc.problem import Problem
from sessions import laboratory, settings
from sessions.file.keys import Tree, at_key, section
from sessions.file.storage import make_folder, write_atomically

KINDS = ("docx", "xlsx")
_KEY = "forms"


def kind_of(form: Path) -> str:
    kind = form.suffix.lower().removeprefix(".")
    if kind not in KINDS:
        raise Problem("forms.ending").at(file=str(form))
    return kind


def _stored(procedure: str) -> tuple[Tree, Tree]:
    """The forms of every procedure, and those of this one."""
    try:
        every = section({_KEY: settings.stored(_KEY) or {}}, _KEY)
        with at_key(_KEY):
            return every, section(every, procedure)
    except Problem as problem:
        raise problem.at(file=str(settings.path())) from None


def chosen_form(procedure: str, document: str) -> Path | None:
    """None stands for our own layout."""
    text = _stored(procedure)[1].get(document)
    return laboratory.path_of(str(text)) if text else None


def keep(procedure: str, document: str, name: str, content: bytes) -> None:
    relative = Path(_KEY, procedure, document, name)
    make_folder(settings.folder() / relative.parent)
    write_atomically(settings.folder() / relative, content)
    _save(procedure, document, relative.as_posix())


def forget(procedure: str, document: str) -> None:
    """The copy stays where it is, as a record of what was once in use."""
    _save(procedure, document, "")


def _save(procedure: str, document: str, text: str) -> None:
    every, own = _stored(procedure)
    own = {key: value for key, value in (own | {document: text}).items() if value}
    settings.save({_KEY: {key: value for key, value in (every | {procedure: own}).items() if value} or ""})
