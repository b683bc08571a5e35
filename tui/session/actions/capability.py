"""Editing the laboratory's CMC."""

from contextlib import suppress
from functools import partial

from calc.problem import Problem
from calc.procedures import NAMES, procedure
from sessions import settings
from sessions.editing import capability
from sessions.file.keys import Tree
from sessions.file.values import as_text
from sessions.words import say
from tui.dialogs.boxes import Answers, FormDialog, Option, Picker
from tui.session.state import Host, OpenSession
from tui.widgets.fields import Field


def show_lines(host: Host) -> None:
    options = [_option(host, line) for line in settings.capabilities()]
    options.append(Option(say("form.add"), partial(_edit, host, None)))
    with suppress(Problem):  # A faulty line is marked in the list.
        if (state := host.current) and not state.editor.read_only and capability.copy_into(state.session):
            options.append(Option(say("cmc.copy"), partial(_copy, state)))
    host.open_dialog(Picker(say("action.cmc"), options, say("cmc.intro"), width=78))


def _option(host: Host, stored: Tree) -> Option:
    edit = partial(_edit, host, stored)
    try:
        line = capability.read_line(stored)
    except Problem:
        return Option(as_text(stored.get("procedure")), edit, say("cmc.unreadable"))
    name = say(f"procedure.{line['procedure']}.device")
    if len(procedure(line["procedure"]).forms) > 1:
        name = say("place.at", place=name, sentence=say(f"table.{line['kind']}"))
    return Option(name, edit, f"{line.get('range', say('cmc.everywhere'))}  {line['U']}")


def _copy(state: OpenSession) -> None:
    state.edit(capability.copy_into(state.session))
    state.show_message(say("cmc.copied"))


def _edit(host: Host, stored: Tree | None) -> None:
    texts = {key: as_text((stored or {}).get(key)) for key in capability.KEYS}
    usual = host.current.session.calibration.procedure.name if host.current else NAMES[0]
    first = texts["procedure"] if texts["procedure"] in NAMES else usual

    def fields(answers: Answers) -> list[Field]:
        name = answers.get("procedure", first)
        devices = {each: say(f"procedure.{each}.device") for each in NAMES}
        kinds = {kind: say(f"table.{kind}") for kind in procedure(name).forms}
        kind = texts["kind"] if texts["kind"] in kinds else next(iter(kinds))
        return [
            Field("procedure", say("cmc.procedure"), first, devices),
            *([Field("kind", say("cmc.kind"), kind, kinds)] if len(kinds) > 1 else []),
            Field("range", say("field.range"), texts["range"], hint=say("cmc.range"), unit=""),
            Field("U", say("cmc.size"), texts["U"], hint=say("cmc.size_hint"), unit=""),
        ]

    def store(answers: Answers) -> None:
        is_removed = stored is not None and not answers["U"]
        capability.replace_line(stored, None if is_removed else answers)
        show_lines(host)

    host.open_dialog(FormDialog(say("action.cmc"), fields, store))
