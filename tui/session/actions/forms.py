"""Choosing the laboratory's own form for a procedure's certificate or record."""

import os
from functools import partial
from pathlib import Path

from calc.model.procedure import Procedure
from sessions.documents.forms import chosen
from sessions.laboratory import DOCUMENTS
from sessions.procedures import library
from sessions.words import say
from tui import text
from tui.dialogs.boxes import Answers, FormDialog, Option, Picker, TextDialog
from tui.session.state import Host
from tui.text import GOOD, PLAIN, WARN, Fragment
from tui.widgets.fields import Field


def show_forms(host: Host) -> None:
    """With a session open, only its procedure is listed."""
    listed = [host.current.session.calibration.procedure] if host.current else library.available()
    options = [_option(host, procedure, document) for procedure in listed for document in DOCUMENTS]
    host.open_dialog(Picker(say("forms.title"), options, say("forms.intro"), width=78))


def _title(procedure: Procedure, document: str) -> str:
    return say("place.at", place=say(procedure.device), sentence=say(f"document.sheet.{document}"))


def _option(host: Host, procedure: Procedure, document: str) -> Option:
    form = chosen.chosen_form(procedure.id, document)
    detail = text.shorten(form.name, 26) if form else say("forms.own_layout")
    return Option(_title(procedure, document), partial(_offer, host, procedure, document), detail)


def _offer(host: Host, procedure: Procedure, document: str) -> None:
    options = [
        Option(say("forms.choose"), partial(_ask_for_form, host, procedure, document)),
        Option(say("forms.start"), partial(_ask_where_to_write, host, procedure, document)),
    ]
    if chosen.chosen_form(procedure.id, document):
        options.append(Option(say("forms.go_back"), partial(_go_back, host, procedure, document)))
    host.open_dialog(Picker(_title(procedure, document), options))


def _path(host: Host, answers: Answers) -> Path:
    """Windows puts quotes around a path that is copied."""
    return host.folder / os.path.expanduser(answers["file"].strip('"'))


def _ask_for_form(host: Host, procedure: Procedure, document: str) -> None:
    def choose(answers: Answers) -> None:
        from sessions.documents.forms.check import choose_form

        report = choose_form(path := _path(host, answers), document, procedure)
        remarks = [(f"\n{remark}", WARN) for remark in report.remarks(document)]
        _tell(host, _title(procedure, document), [(say("forms.now_chosen", name=path.name), GOOD), *remarks])

    field = Field(
        "file",
        say("forms.file"),
        _started_form(host.folder, procedure, document),
        hint=say("forms.choose_hint"),
    )
    host.open_dialog(FormDialog(_title(procedure, document), [field], choose))


def _ask_where_to_write(host: Host, procedure: Procedure, document: str) -> None:
    def write(answers: Answers) -> None:
        from sessions.documents.forms.starter.writing import write_starting_form

        write_starting_form(procedure, document, path := _path(host, answers))
        lines = [(say("export.written", file=path), GOOD), (f"\n{say('forms.edit_it')}", PLAIN)]
        _tell(host, _title(procedure, document), lines)

    field = Field(
        "file", say("forms.file"), f"{_stem(procedure, document)}.docx", hint=say("forms.start_hint")
    )
    host.open_dialog(FormDialog(_title(procedure, document), [field], write))


def _stem(procedure: Procedure, document: str) -> str:
    return f"{procedure.name}-{document}-form"


def _started_form(folder: Path, procedure: Procedure, document: str) -> str:
    """The name of a starting form that was written here, to save typing it."""
    names = (f"{_stem(procedure, document)}.{kind}" for kind in chosen.KINDS)
    return next((each for each in names if os.path.exists(folder / each)), "")


def _go_back(host: Host, procedure: Procedure, document: str) -> None:
    chosen.forget(procedure.id, document)
    show_forms(host)


def _tell(host: Host, title: str, lines: list[Fragment]) -> None:
    host.open_dialog(TextDialog(title, lambda width: text.wrap_all(lines, width)))
