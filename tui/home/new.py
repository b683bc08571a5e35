"""The New form. It asks for the procedure, and then only for what changes the result."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

from calc.model.procedure import Procedure, Setting
from calc.problem import Problem
from calc.procedures import NAMES, procedure
from calc.quantities.units import unit_label
from sessions import settings
from sessions.archive.index import IndexEntry, read_header
from sessions.editing.new import new_session, read_span
from sessions.editing.resolution import read_step
from sessions.file import values
from sessions.file.keys import at_key
from sessions.jobs.creating import create_numbered
from sessions.procedures import library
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
    options = [Option(say(each.device), partial(_open_form, host, each)) for each in map(procedure, NAMES)]
    options += _own_options(host)
    options.append(Option(say("definition.starters"), partial(_choose_starter, host)))
    when_saved(host, lambda: host.open_dialog(Picker(say("action.new"), options, width=68)))


def _own_options(host: Host) -> Iterator[Option]:
    """A file with a mistake is listed too, and says what is wrong when it is chosen."""
    for path in library.own_files():
        try:
            own = library.read_file(path)
        except Problem as problem:
            yield Option(path.name, partial(_raise, problem), say("definition.has_mistake"))
        else:
            version = own.definition.version if own.definition else ""
            detail = f"{say('definition.own')} {version}".strip()
            yield Option(say(own.device), partial(_open_form, host, own), detail)


def _raise(problem: Problem) -> None:
    raise problem


def _choose_starter(host: Host) -> None:
    def start(name: str) -> None:
        path = library.own_folder() / f"{name}.toml"
        if not path.exists():  # Otherwise the laboratory has made it its own already.
            library.copy_starter(name, path)
        _open_form(host, library.read_file(path))

    options = [Option(say(library.starter(name).device), partial(start, name)) for name in library.STARTERS]
    intro = say("definition.starters_intro", folder=library.own_folder())
    host.open_dialog(Picker(say("definition.starters").rstrip("…"), options, intro, width=68))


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

    title = say(chosen.device)
    host.open_dialog(FormDialog(title, fields, create_session, check=partial(_check_answer, chosen)))


def _earlier_sessions(host: Host, chosen: Procedure) -> dict[str, str]:
    """Those of the same procedure come first. Within each kind: the open session, and then the latest."""
    paths = [host.current.editor.path] if host.current else []
    try:
        paths += sorted(host.folder.glob("[!.]*.toml"), key=lambda path: -path.stat().st_mtime)[:SEARCHED]
    except OSError:
        return {}
    entries = {path: entry for path in paths if (entry := _header_of(path))}
    ordered = sorted(entries, key=lambda path: entries[path].procedure != chosen.id)[:RECENT]
    return {str(path): f"{path.stem}  {say(entries[path].title)}" for path in ordered}


def _header_of(path: Path) -> IndexEntry | None:
    with suppress(Problem):
        return read_header(path)
    return None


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
    fields = [
        setup_fields.setting_field(each, _shown_default(each)) for each in chosen.settings if each.asked
    ]
    for preset in chosen.presets:
        first, keys = next(iter(preset.options.items()))
        fields.append(setup_fields.preset_field(preset, first))
        if answers.get(fields[-1].key) == "measured":
            fields += [setup_fields.setting_field(each, "") for each in chosen.settings if each.key in keys]
    if fields and len(chosen.slots) > 1:
        fields[0] = fields[0]._replace(heading=say("form.setup"))
    return fields


def _shown_default(setting: Setting) -> str:
    return unit_label(setting.default or "") if setting.unit else setting.default or ""


def _check_answer(chosen: Procedure, key: str, text: str) -> str:
    index, _, part = key.partition(".")
    setting = next((setting for setting in chosen.settings if setting.key == key), None)
    if text and setting:
        return str(setup_fields.parse_setting(setting, text))
    if text and part == "class":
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
