"""Write a starting form to a file."""

from pathlib import Path

from calc.model.procedure import Procedure
from sessions.documents.forms.chosen import kind_of
from sessions.documents.forms.starter.outline import outline
from sessions.file.storage import write_atomically


def write_starting_form(procedure: Procedure, document: str, target: Path) -> None:
    """It never replaces a file, which may be a form that took a day to make."""
    if kind_of(target) == "docx":
        from sessions.documents.forms.starter.word import render
    else:
        from sessions.documents.forms.starter.excel import render
    write_atomically(target, render(outline(procedure, document)), new=True)
