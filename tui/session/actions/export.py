"""Exports the record and the certificate. F7 and then Enter writes both beside the session."""

import os
from collections.abc import Callable, Collection, Iterator
from itertools import chain, count
from pathlib import Path

from calc.problem import Problem
from sessions.documents import export as documents
from sessions.documents.content.context import BILINGUAL, make_context
from sessions.documents.content.findings import left_blank
from sessions.documents.forms.chosen import chosen_form
from sessions.file.keys import at_key
from sessions.session import Session
from sessions.words import explain, language, say
from tui.dialogs.boxes import Answers, FormDialog, Option, Picker
from tui.dialogs.report import ReportDialog
from tui.session.state import Host, OpenSession
from tui.text import BAD, DIM, GOOD, PLAIN, WARN, Fragment, Hints
from tui.widgets.fields import Field

Targets = dict[str, Path]  # the file for each document
Languages = tuple[str, ...]
_MOST_NAMED = 4


class ExportForm(FormDialog):
    """Enter exports from any field, so the usual choices need no keys."""

    def hints(self) -> Hints:
        keys = {"Enter": "export.go", "↑↓": "app.move", "←→": "app.choose", "Esc": "app.cancel"}
        return [(key, say(word)) for key, word in keys.items()]

    def process_key(self, key: str) -> bool:
        return super().process_key("ctrl+s" if key == "enter" else key)


def export_fields(folder: Path, procedures: Collection[str] = ()) -> list[Field]:
    """The layout is asked for only if one of the `procedures` has a form of the laboratory's."""
    names = {name: say(f"document.sheet.{name}") for name in documents.DOCUMENTS}
    languages = {"zh": "中文", "en": "English", "both": say("export.bilingual")}
    layouts = {"chosen": say("forms.chosen"), "own": say("forms.own_layout")}
    has_form = any(chosen_form(each, name) for each in procedures for name in documents.DOCUMENTS)
    return [
        Field("document", say("export.document"), "both", {"both": say("export.both"), **names}),
        Field("format", say("export.format"), "pdf", {each: each.upper() for each in documents.FORMATS}),
        *([Field("layout", say("forms.layout"), "chosen", layouts)] if has_form else []),
        Field("language", say("export.language"), language(), languages),
        Field("folder", say("export.folder"), str(folder)),
    ]


def export(state: OpenSession) -> None:
    editor = state.editor

    def confirm(answers: Answers) -> None:
        targets = {
            "": targets_for(state.session, editor.path, chosen_folder(editor.folder, answers), answers)
        }
        ask_before_replacing(state.host, targets, lambda chosen: _start(state, chosen[""], answers))

    fields = export_fields(editor.folder, [state.session.calibration.procedure.id])
    state.host.open_dialog(ExportForm(say("action.export"), fields, confirm))


def chosen_layout(answers: Answers) -> documents.Layout:
    return "own" if answers.get("layout") == "own" else "chosen"


def chosen_languages(answers: Answers) -> Languages:
    return BILINGUAL if answers["language"] == "both" else (answers["language"],)


def chosen_folder(start: Path, answers: Answers) -> Path:
    """A relative folder begins at `start`."""
    folder = start / os.path.expanduser(answers["folder"].strip('"'))
    if not os.path.isdir(folder):
        raise Problem("disk.no_folder", folder=folder)
    return folder


def targets_for(session: Session, source: Path, folder: Path, answers: Answers) -> Targets:
    """Only the certificate exists as XML. A form gives a PDF only where LibreOffice is installed."""
    ending, chosen = answers["format"], [answers["document"]]
    if chosen == ["both"]:
        chosen = ["certificate"] if ending == "xml" else list(documents.DOCUMENTS)
    targets = {}
    for name in chosen:
        usual = documents.usual_extension(session, name, chosen_layout(answers))
        targets[name] = folder / documents.file_name(source, name, usual if ending == "pdf" else ending)
    with at_key("format"):
        for name, path in targets.items():
            documents.format_of(path, name)  # This raises if the document cannot have that format.
    return targets


def ask_before_replacing(
    host: Host, targets: dict[str, Targets], start: Callable[[dict[str, Targets]], None]
) -> None:
    """`targets` are by session. Start at once unless a file would be overwritten."""
    existing = [path.name for each in targets.values() for path in each.values() if os.path.exists(path)]
    if not existing:
        return start(_without_clashes(targets, os.path.exists))
    options = [
        Option(say("export.overwrite"), lambda: start(_without_clashes(targets, lambda path: False))),
        Option(say("export.keep_both"), lambda: start(_without_clashes(targets, os.path.exists))),
    ]
    named = existing if len(existing) <= _MOST_NAMED else [*existing[:_MOST_NAMED], "…"]
    host.open_dialog(Picker(say("action.export"), options, say("export.replace", files=named)))


def _without_clashes(targets: dict[str, Targets], is_kept: Callable[[Path], bool]) -> dict[str, Targets]:
    """Number the files of a session whose name is taken, also by a session of another folder."""
    free, used = {}, set[str]()
    for session, own in targets.items():
        numbered = (
            {name: path.with_stem(f"{path.stem}-{n}") for name, path in own.items()} for n in count(2)
        )
        for tried in chain([own], numbered):
            if not any(is_kept(path) or path.name.casefold() in used for path in tried.values()):
                break
        free[session] = tried
        used |= {path.name.casefold() for path in tried.values()}
    return free


def _start(state: OpenSession, targets: Targets, answers: Answers) -> None:
    """typst releases the GIL while it works, so on a thread it leaves the app responsive."""
    state.editor.check_entries()
    if not state.editor.save_problem:  # Another window or program may have changed the file.
        state.follow_file(state.editor.read_file())
    dialog = ReportDialog(say("action.export"), [(say("export.working"), DIM)])

    def finished(outcome: list[Fragment]) -> None:
        dialog.report = outcome
        if all(style != BAD for _, style in outcome):
            dialog.files = list(targets.values())
        if not dialog.is_open:  # A new box would get in the way of someone who is typing.
            state.show_message(*max(outcome, key=lambda line: (line[1] == BAD, line[1] == GOOD)))

    session, source = state.session, state.editor.path
    state.host.open_dialog(dialog)
    state.host.in_background(lambda: list(_write(session, source, targets, answers)), finished)


def _write(session: Session, source: Path, targets: Targets, answers: Answers) -> Iterator[Fragment]:
    """Write the documents, and yield the lines of the report."""
    try:
        context = make_context(session, chosen_languages(answers), source)
        for name, path in targets.items():
            exported = documents.export(context, name, source, path, chosen_layout(answers))
            yield say("export.written", file=path.name), GOOD
            yield from ((explain(caution), WARN) for caution in exported.cautions)
            if exported.issue_note:
                yield explain(exported.issue_note), PLAIN
    except Problem as problem:
        yield explain(problem), BAD
        return
    yield say("export.in_folder", folder=path.parent), DIM
    if warnings := documents.warnings(context):
        yield "\n" + "\n".join(warnings), WARN
    if blank := left_blank(context, targets):
        yield "\n" + say("export.by_hand", fields=blank), PLAIN
