"""Choosing the laboratory's own form for a procedure's certificate or record."""

import os
from functools import partial
from pathlib import Path

from calc.procedures import NAMES, procedure
from sessions.documents.forms import chosen
from sessions.laboratory import DOCUMENTS
from sessions.words import say
from tui import text
from tui.dialogs.boxes import Answers, FormDialog, Option, Picker, TextDialog
from tui.session.state import Host
from tui.text import GOOD, PLAIN, WARN, Fragment
from tui.widgets.fields import Field


def show_forms(host: Host) -> None:
    """With a session open, only its procedure is listed."""
    names = [host.current.session.calibration.procedure.name] if host.current else NAMES
    options = [_option(host, name, document) for name in names for document in DOCUMENTS]
    host.open_dialog(Picker(say("forms.title"), options, say("forms.intro"), width=78))


def _title(name: str, document: str) -> str:
    return say("place.at", place=say(f"procedure.{name}.device"), sentence=say(f"document.sheet.{document}"))


def _option(host: Host, name: str, document: str) -> Option:
    form = chosen.chosen_form(name, document)
    detail = text.shorten(form.name, 26) if form else say("forms.own_layout")
    return Option(_title(name, document), partial(_offer, host, name, document), detail)


def _offer(host: Host, name: str, document: str) -> None:
    options = [
        Option(say("forms.choose"), partial(_ask_for_form, host, name, document)),
        Option(say("forms.start"), partial(_ask_where_to_write, host, name, document)),
    ]
    if chosen.chosen_form(name, document):
        options.append(Option(say("forms.go_back"), partial(_go_back, host, name, document)))
    host.open_dialog(Picker(_title(name, document), options))


def _path(host: Host, answers: Answers) -> Path:
    """Windows puts quotes around a path that is copied."""
    return host.folder / os.path.expanduser(answers["file"].strip('"'))


def _ask_for_form(host: Host, name: str, document: str) -> None:
    def choose(answers: Answers) -> None:
        from sessions.documents.forms.check import choose_form

        report = choose_form(path := _path(host, answers), document, name)
        remarks = [(f"\n{remark}", WARN) for remark in report.remarks(document)]
        _tell(host, _title(name, document), [(say("forms.now_chosen", name=path.name), GOOD), *remarks])

    field = Field(
        "file", say("forms.file"), _started_form(host.folder, name, document), hint=say("forms.choose_hint")
    )
    host.open_dialog(FormDialog(_title(name, document), [field], choose))


def _ask_where_to_write(host: Host, name: str, document: str) -> None:
    def write(answers: Answers) -> None:
        from sessions.documents.forms.starter.writing import write_starting_form

        write_starting_form(procedure(name), document, path := _path(host, answers))
        lines = [(say("export.written", file=path), GOOD), (f"\n{say('forms.edit_it')}", PLAIN)]
        _tell(host, _title(name, document), lines)

    field = Field("file", say("forms.file"), f"{_stem(name, document)}.docx", hint=say("forms.start_hint"))
    host.open_dialog(FormDialog(_title(name, document), [field], write))


def _stem(name: str, document: str) -> str:
    return f"{name}-{document}-form"


def _started_form(folder: Path, name: str, document: str) -> str:
    """The name of a starting form that was written here, to save typing it."""
    names = (f"{_stem(name, document)}.{kind}" for kind in chosen.KINDS)
    return next((each for each in names if os.path.exists(folder / each)), "")


def _go_back(host: Host, name: str, document: str) -> None:
    chosen.forget(name, document)
    show_forms(host)


def _tell(host: Host, title: str, lines: list[Fragment]) -> None:
    host.open_dialog(TextDialog(title, lambda width: text.wrap_all(lines, width)))
