"""Editing the laboratory's CMC."""

from contextlib import suppress
from functools import partial

from calc.model.procedure import Procedure
from calc.problem import Problem
from sessions import settings
from sessions.editing import capability
from sessions.file.keys import Tree
from sessions.file.values import as_text
from sessions.procedures import library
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


def _procedures(host: Host) -> dict[str, Procedure]:
    """The open session's is among them, even if its file is not in the settings folder."""
    of_session = [host.current.session.calibration.procedure] if host.current else []
    return {each.id: each for each in (*library.available(), *of_session)}


def _option(host: Host, stored: Tree) -> Option:
    edit, known = partial(_edit, host, stored), _procedures(host)
    try:
        line = capability.read_line(stored, known.get(as_text(stored.get("procedure"))))
    except Problem:
        return Option(as_text(stored.get("procedure")), edit, say("cmc.unreadable"))
    procedure = known.get(line["procedure"]) or library.named(line["procedure"])
    name = say(procedure.device)
    if len(procedure.forms) > 1:
        name = say("place.at", place=name, sentence=say(procedure.forms[line["kind"]].label))
    return Option(name, edit, f"{line.get('range', say('cmc.everywhere'))}  {line['U']}")


def _copy(state: OpenSession) -> None:
    state.edit(capability.copy_into(state.session))
    state.show_message(say("cmc.copied"))


def _edit(host: Host, stored: Tree | None) -> None:
    texts = {key: as_text((stored or {}).get(key)) for key in capability.KEYS}
    known = _procedures(host)
    usual = host.current.session.calibration.procedure.id if host.current else next(iter(known))
    first = texts["procedure"] if texts["procedure"] in known else usual

    def fields(answers: Answers) -> list[Field]:
        name = answers.get("procedure", first)
        devices = {key: say(each.device) for key, each in known.items()}
        kinds = {kind: say(form.label) for kind, form in known[name].forms.items()}
        kind = texts["kind"] if texts["kind"] in kinds else next(iter(kinds))
        return [
            Field("procedure", say("cmc.procedure"), first, devices),
            *([Field("kind", say("cmc.kind"), kind, kinds)] if len(kinds) > 1 else []),
            Field("range", say("field.range"), texts["range"], hint=say("cmc.range"), unit=""),
            Field("U", say("cmc.size"), texts["U"], hint=say("cmc.size_hint"), unit=""),
        ]

    def store(answers: Answers) -> None:
        is_removed = stored is not None and not answers["U"]
        capability.replace_line(stored, None if is_removed else answers, known[answers["procedure"]])
        show_lines(host)

    host.open_dialog(FormDialog(say("action.cmc"), fields, store))
