"""Restoring or discarding a copy that was kept when a save failed, in a session or on the home screen."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

from calc.problem import Problem
from sessions.editing import unsaved
from sessions.editing.unsaved import UnsavedCopy
from sessions.file.storage import real_path
from sessions.session import create, load
from sessions.words import explain, say
from tui.dialogs.boxes import Answers, FormDialog, Option, Picker
from tui.session.actions.files import path_for_copy, session_path, when_saved
from tui.session.state import Host, OpenSession
from tui.text import GOOD
from tui.widgets.fields import Field


def offers(host: Host) -> list[UnsavedCopy]:
    """The home screen offers them all, because a copy's own folder may never come back."""
    if host.current:
        return host.current.editor.offers
    return [] if host.demo else unsaved.all_copies()


def restore(host: Host) -> None:
    _choose(host, "action.restore", _restore)


def discard(host: Host) -> None:
    _choose(host, "action.discard", _ask_to_discard)


def _choose(host: Host, title: str, use: Callable[[Host, UnsavedCopy], None]) -> None:
    copies = offers(host)
    if len(copies) > 1:
        options = [Option(copy.name, partial(use, host, copy), copy.time_text) for copy in copies]
        host.open_dialog(Picker(say(title), options))
    elif copies:
        use(host, copies[0])


def _restore(host: Host, copy: UnsavedCopy) -> None:
    try:
        state = host.current or _open_origin(host, copy)
        state.require_no_fill()
        if os.path.exists(copy.path):  # Opening removes a copy that adds nothing to the file.
            state.editor.restore(copy)
    except Problem as problem:
        if problem.code in ("disk.in_use", "live.filling") or problem.place.file == str(copy.path):
            raise
        when_saved(host, partial(_restore_as_new, host, copy, problem))
    else:
        state.editor.forget_offer(copy)
        state.page = "readings"
        state.go_to_first_empty()
        state.show_message(say("unsaved.restored"), GOOD)


def _open_origin(host: Host, copy: UnsavedCopy) -> OpenSession:
    if not copy.origin:
        raise Problem("unsaved.no_origin")
    return host.open_session(Path(copy.origin.path))


def _restore_as_new(host: Host, copy: UnsavedCopy, reason: Problem) -> None:
    folder = host.current.editor.folder if host.current else host.folder
    if copy.origin and reason.code == "disk.absent":
        reason = Problem("unsaved.origin_gone").at(file=copy.origin.path)
        if not os.path.isdir(folder) or real_path(folder) == Path(copy.origin.path).parent:
            folder = Path.home()  # The folder may be only the mount point of a disk that has gone.

    def store(answers: Answers) -> None:
        path = session_path(answers["file"], folder)
        create(load(copy.path), path)
        copy.discard()
        host.open_session(path).show_message(say("unsaved.restored_as", file=path), GOOD)

    field = Field("file", say("app.file"), str(path_for_copy(folder, Path(copy.name).stem)))
    intro = f"{explain(reason)}\n{say('unsaved.as_new')}"
    host.open_dialog(FormDialog(say("action.restore"), [field], store, intro))


def _ask_to_discard(host: Host, copy: UnsavedCopy) -> None:
    def remove() -> None:
        copy.discard()
        if os.path.exists(copy.path):
            raise Problem("disk.read_only").at(file=str(copy.path))
        if state := host.current:
            state.editor.forget_offer(copy)
            state.show_message(say("unsaved.discarded"))

    options = [Option(say("unsaved.keep")), Option(say("unsaved.discard"), remove)]
    question = say("unsaved.ask_discard", name=copy.name, time=copy.time_text)
    host.open_dialog(Picker(say("action.discard"), options, question))
