"""Renaming the open session, and cancelling one that was made by mistake."""

from calc.problem import Problem
from sessions.file.names import is_allowed_name
from sessions.jobs import cancelling
from sessions.jobs.file_names import automatic_stem
from sessions.words import say
from tui.dialogs.boxes import Answers, FormDialog
from tui.session.state import OpenSession
from tui.widgets.fields import Field


def rename(state: OpenSession) -> None:
    """The file stays in its folder, where its revisions and its issued documents are looked for."""
    editor = state.editor

    def store(answers: Answers) -> None:
        stem = answers["file"][:-5] if answers["file"].lower().endswith(".toml") else answers["file"]
        if not is_allowed_name(stem):
            raise Problem("job.bad_name", text=answers["file"])
        if stem != editor.path.stem:
            editor.rename(editor.path.with_name(f"{stem}.toml"))
        state.show_message(say("app.saved_as", file=editor.path.name))

    revision = state.session.text("revision", "number")
    field = Field("file", say("job.new_name"), automatic_stem(state.session) + (revision and f"-r{revision}"))
    intro = say("job.rename_intro", file=editor.path.name)
    state.host.open_dialog(FormDialog(say("action.rename"), [field], store, intro))


def cancel(state: OpenSession) -> None:
    def store(answers: Answers) -> None:
        state.require_no_fill()
        state.editor.replace(cancelling.cancel(state.session, answers["reason"], state.editor.user))
        state.disconnect()

    field = Field("reason", say("edit.reason"))
    state.host.open_dialog(FormDialog(say("action.cancel"), [field], store, say("job.cancel_intro")))


def reinstate(state: OpenSession) -> None:
    state.editor.replace(cancelling.reinstate(state.session, state.editor.user))
    state.connect()
    state.show_message(say("job.reinstated"))
