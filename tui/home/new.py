"""The New form. It asks for the procedure, and then only for what changes the result."""

from contextlib import suppress
from functools import partial
from pathlib import Path

from calc.model.procedure import Procedure
from calc.problem import Problem
from calc.procedures import NAMES, procedure
from sessions import settings
from sessions.archive.index import read_header
from sessions.editing.new import new_session, read_span
from sessions.editing.resolution import read_step
from sessions.file import values
from sessions.file.keys import at_key
from sessions.jobs.creating import create_numbered
from sessions.session import Session, load
from sessions.text.names import span_text, table_title
from sessions.words import say
from tui.dialogs import setup_fields
from tui.dialogs.boxes import Answers, FormDialog, Option, Picker
from tui.session.actions.files import session_path, when_saved
from tui.session.state import Host
from tui.widgets.fields import Field

RECENT = 8  # how many earlier sessions are offered as a model
SEARCHED = 60  # how many of the latest files are looked at for them


def start_new_session(host: Host) -> None:
    options = [
        Option(say(f"procedure.{name}.device"), partial(_open_form, host, procedure(name))) for name in NAMES
    ]
    when_saved(host, lambda: host.open_dialog(Picker(say("action.new"), options, width=68)))


def _open_form(host: Host, chosen: Procedure) -> None:
    file_fields = [
        Field("file", say("app.file"), placeholder=say("job.automatic"), hint=say("job.automatic_hint"))
    ]
    if earlier := _earlier_sessions(host, chosen):
        choices = {"": say("form.nothing")} | earlier
        file_fields.insert(0, Field("like", say("form.like"), "", choices, say("form.like_hint")))

    def fields(answers: Answers) -> list[Field]:
        return _table_fields(chosen, answers) + _setup_fields(chosen, answers) + file_fields

    def create_session(answers: Answers) -> None:
        session = _make_session(chosen, answers)
        session = host.demo.fill_in_header(session) if host.demo else session
        if answers["file"]:
            named = session_path(answers["file"], host.folder)
            host.open_session(create_numbered(session, named.parent, named.name))
        else:
            host.open_session(create_numbered(session, host.folder))

    title = say(f"procedure.{chosen.name}.device")
    host.open_dialog(FormDialog(title, fields, create_session, check=partial(_check_answer, chosen)))


def _earlier_sessions(host: Host, chosen: Procedure) -> dict[str, str]:
    """Those of the same procedure come first. Within each kind: the open session, and then the latest."""
    paths = [host.current.editor.path] if host.current else []
    try:
        paths += sorted(host.folder.glob("[!.]*.toml"), key=lambda path: -path.stat().st_mtime)[:SEARCHED]
    except OSError:
        return {}
    procedures = {path: name for path in paths if (name := _procedure_of(path))}
    ordered = sorted(procedures, key=lambda path: procedures[path] != chosen.name)[:RECENT]
    return {str(path): f"{path.stem}  {say(f'procedure.{procedures[path]}')}" for path in ordered}


def _procedure_of(path: Path) -> str:
    with suppress(Problem):
        return read_header(path).procedure
    return ""


def _table_fields(chosen: Procedure, answers: Answers) -> list[Field]:
    fields = []
    for i, slot in enumerate(chosen.slots):
        own = setup_fields.table_fields(slot, f"{i}.")
        if slot.optional:
            choices = {"": say("form.no"), "yes": say("form.yes")}
            fitted = Field(f"{i}.fitted", say("form.fitted"), "", choices)
            own = [fitted, *own] if answers.get(fitted.key) else [fitted]
        if len(chosen.slots) > 1:
            own[0] = own[0]._replace(heading=table_title(slot))
        fields += own
    return fields


def _setup_fields(chosen: Procedure, answers: Answers) -> list[Field]:
    fields = [setup_fields.setting_field(each, each.default or "") for each in chosen.settings if each.asked]
    for preset in chosen.presets:
        first, keys = next(iter(preset.options.items()))
        fields.append(setup_fields.preset_field(preset, first))
        if answers.get(fields[-1].key) == "measured":
            fields += [setup_fields.setting_field(each, "") for each in chosen.settings if each.key in keys]
    if fields and len(chosen.slots) > 1:
        fields[0] = fields[0]._replace(heading=say("form.setup"))
    return fields


def _check_answer(chosen: Procedure, key: str, text: str) -> str:
    index, _, part = key.partition(".")
    setting = next((setting for setting in chosen.settings if setting.key == key), None)
    if text and setting:
        return str(setup_fields.parse_setting(setting, text))
    if part == "class":
        return setup_fields.parse_class(chosen.slots[int(index)].form, text)
    if text and part in ("range", "division"):
        slot = chosen.slots[int(index)]
        unit = values.span(slot.span, None).unit
        if part == "range":
            return span_text(read_span(text, slot.form))
        read_step(text, unit)
    return text


def _make_session(chosen: Procedure, answers: Answers) -> Session:
    setup = dict(answers)
    for preset in chosen.presets:
        option = preset.options.get(answers[f"preset.{preset.key}"], {})
        setup |= {key: values.quantity_text(value) for key, value in option.items()}
    for setting in chosen.settings:
        if setting.required and not setup.get(setting.key):  # A default must not look like a measured value.
            raise Problem("form.needed").at(key=setting.key)
    tables = [
        setup_fields.table_choice(slot, answers, f"{i}.")
        for i, slot in enumerate(chosen.slots)
        if not slot.optional or answers[f"{i}.fitted"]
    ]
    stored = settings.load()
    record = {key: stored[key] for key in ("laboratory", "laboratory_address")}
    record["calibrator"] = stored["user"]
    with at_key("like"):
        earlier = load(answers["like"]) if answers.get("like") else None
    return new_session(chosen, tables, setup, earlier, record)
