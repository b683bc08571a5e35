"""The Settings form."""

import datetime
from pathlib import Path

from calc.problem import Problem
from sessions import settings, words
from sessions.jobs import numbering
from sessions.words import has_text, say
from tui.dialogs.boxes import Answers, FormDialog
from tui.session.state import Host
from tui.widgets.fields import Field


def _check(key: str, text: str) -> str:
    if text and key == "numbering":
        numbering.series_of(text, datetime.date.today())
    if not text or key not in ("logo", "fonts", "numbering_folder"):
        return text
    path = Path(text.strip('"')).absolute()
    if not path.exists():
        raise Problem("disk.absent").at(file=str(path))
    return str(path)


def edit_settings(host: Host) -> None:
    def store(answers: Answers) -> None:
        changes: dict[str, object] = {key: answer for key, answer in answers.items() if answer != stored[key]}
        if "mouse" in changes:
            changes["mouse"] = "" if settings.uses_mouse(answers["mouse"]) else False
        if changes.get("ascii"):
            changes["ascii"] = settings.is_on(answers["ascii"])
        if changes.get("numbering_folder"):
            numbering.make_register(Path(answers["numbering_folder"]))
        settings.save(changes)
        words.use(answers["language"] or words.language())
        host.take_mouse(settings.uses_mouse(answers["mouse"]))
        if state := host.current:
            merged = settings.load()
            state.editor.user_name, state.default_laboratory = merged["user"], merged["laboratory"]

    stored = settings.load()
    stored["mouse"] = "" if settings.uses_mouse(stored["mouse"]) else "false"
    stored["ascii"] = stored["ascii"] and str(settings.is_on(stored["ascii"])).lower()
    choices = {
        "language": {"": say("form.system_language"), "zh": "中文", "en": "English"},
        "ascii": {"": say("form.ascii_auto"), "false": say("form.ascii_off"), "true": say("form.ascii_on")},
        "mouse": {"": say("form.mouse_app"), "false": say("form.mouse_terminal")},
    }
    fields = [
        Field(key, say(f"form.settings.{key}"), stored[key], choices.get(key), _hint(key))
        for key in settings.KEYS
    ]
    host.open_dialog(FormDialog(say("action.settings"), fields, store, say("form.settings"), _check))


def _hint(key: str) -> str:
    word = f"form.settings.{key}.hint"
    return say(word, example=numbering.EXAMPLE) if has_text(word) else ""
