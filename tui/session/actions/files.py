"""The actions that save a session or leave it."""

import os
from collections.abc import Callable
from itertools import count
from pathlib import Path

from calc.problem import Problem
from sessions.editing.editor import Editor
from sessions.words import explain, say
from tui.dialogs.boxes import Answers, FormDialog, Option, Picker
from tui.session.state import Host, OpenSession
from tui.text import Line
from tui.widgets.fields import Field


def session_path(text: str, folder: Path) -> Path:
    """The file that the user typed. A relative name is in `folder`."""
    name = text.strip().strip('"')
    if not name or "\0" in name:
        raise Problem("app.no_name")
    try:
        return folder / Path(name if name.lower().endswith(".toml") else f"{name}.toml").expanduser()
    except RuntimeError:  # "~name" for a user who does not exist
        raise Problem("app.no_name") from None


def path_for_copy(folder: Path, stem: str) -> Path:
    paths = (folder / f"{stem}-{n}.toml" for n in count(2))
    return next(path for path in paths if not os.path.lexists(path)).absolute()


def save(state: OpenSession) -> None:
    """Every edit is saved at once, so there is work to do only if that failed, or the file has gone since."""
    state.editor.check_file()
    if state.editor.save_problem:
        save_as(state)
    else:
        state.show_message(say("app.always_saved"))


def save_as(state: OpenSession) -> None:
    editor = state.editor
    folder_has_failed = editor.save_problem and editor.save_problem.code != "disk.changed"

    def store(answers: Answers) -> None:
        editor.save_as(session_path(answers["file"], editor.folder))
        state.show_message(say("app.saved_as", file=editor.path))

    suggested = path_for_copy(Path.home() if folder_has_failed else editor.folder, editor.path.stem)
    intro = explain(editor.save_problem) if editor.save_problem else ""
    field = Field("file", say("app.file"), str(suggested))
    state.host.open_dialog(FormDialog(say("action.save_as"), [field], store, intro))


def copy_text(editor: Editor) -> str:
    """What would be left of the unsaved entries if the program ended now."""
    if not (editor.copy and os.path.exists(editor.copy.path)):
        return say("unsaved.none")
    if editor.copy_is_current:
        return say("unsaved.kept", file=editor.copy.path)
    return say("unsaved.stale", time=f"{editor.copy.time:%H:%M:%S}")


class _LeaveDialog(Picker):
    """Saving is tried again while this is open, so its text follows the editor."""

    def __init__(self, state: OpenSession, leave: Callable[[], object]) -> None:
        def leave_anyway() -> None:
            state.left_unsaved = state.session
            leave()

        elsewhere = Option(say("action.save_as"), lambda: save_as(state))
        options = [elsewhere, Option(say("app.leave_anyway"), leave_anyway)]
        super().__init__(say("app.not_saved"), options, width=76)
        self._editor = state.editor

    def body(self, width: int, height: int) -> list[Line]:
        if problem := self._editor.save_problem:
            self._intro = f"{explain(problem)}\n{copy_text(self._editor)}"
        return super().body(width, height)

    def redraw(self) -> None:
        if not (self._editor.save_problem or self.closed):
            self.close()
        super().redraw()


def when_saved(host: Host, leave: Callable[[], object]) -> None:
    """Leave the open session only when it is on disk, or when the user insists."""
    if state := host.current:
        state.editor.check_entries()
    if state is None or not state.editor.save_problem or state.editor.save():
        leave()
    else:
        host.open_dialog(_LeaveDialog(state, leave))
