"""Issuing the open session."""

from collections.abc import Iterable
from functools import partial

from calc.problem import Problem
from sessions import issuing, laboratory
from sessions.archive.index import Index
from sessions.documents.content.context import make_context
from sessions.issuing import conditions, release
from sessions.signatures import signing
from sessions.signatures.issued import FOLDER
from sessions.words import explain, language, say
from tui import text
from tui.dialogs.boxes import Answers, FormDialog, TextDialog
from tui.session.state import OpenSession
from tui.text import BAD, DIM, GOOD, PLAIN, WARN, Fragment
from tui.widgets.fields import Field


def issue(state: OpenSession) -> None:
    """Ask before issuing, because it cannot be undone. For an issued session, show its documents."""
    editor = state.editor
    state.follow_file(editor.read_file())  # A colleague may have signed or issued it meanwhile.
    session = state.session
    if signing.is_issued(session):
        return _show_earlier_issue(state)
    if editor.lock.is_refused:
        raise Problem("disk.in_use")
    context = make_context(session, (language(),), editor.path)
    if obstacles := conditions.obstacles_in(context):
        _show(state, _refusal_lines(issuing.Refusal(obstacles)))
        return
    usual = laboratory.issue_language() or language()
    choices = {"zh": "中文", "en": "English", "both": say("export.bilingual")}
    intro = say(
        "issuing.intro", certificate=context.field("certificate"), day=conditions.date_of_issue(session)
    )
    fields = [Field("language", say("export.language"), usual, choices)]
    dialog = FormDialog(say("issuing.heading"), fields, partial(_start, state), intro)
    dialog.cautions = list(conditions.notes_for_issuer(context))
    state.host.open_dialog(dialog)


def _show(state: OpenSession, report: list[Fragment]) -> TextDialog:
    dialog = TextDialog(say("issuing.heading"), lambda width: text.wrap_all(report, width))
    state.host.open_dialog(dialog)
    return dialog


def _start(state: OpenSession, answers: Answers) -> None:
    """The documents are made on a thread. The session is saved here, so that no timer sees it half done."""
    languages = release.languages_for(answers["language"])
    session, path, archive = state.session, state.editor.path, _archive(state)
    report: list[Fragment] = [(say("issuing.working"), DIM)]
    dialog = _show(state, report)

    def prepare() -> release.Prepared | Problem:
        try:
            return release.prepare(session, path, languages, archive)
        except Problem as problem:
            return problem

    def commit(prepared: release.Prepared | Problem) -> None:
        if not dialog.is_open:  # The user has thought better of it.
            state.show_message(say("issuing.called_off"), WARN)
        elif isinstance(prepared, Problem):
            report[:] = _refusal_lines(prepared)
        else:
            try:
                report[:] = _issued_lines(release.commit(state.editor, prepared))
            except Problem as problem:
                report[:] = _refusal_lines(problem)

    state.host.in_background(prepare, commit)


def _archive(state: OpenSession) -> Index:
    folder = state.host.folder
    return Index(folder if state.editor.folder.is_relative_to(folder.absolute()) else state.editor.folder)


def _show_earlier_issue(state: OpenSession) -> None:
    try:
        report = _issued_lines(release.issued_before(state.session, state.editor.path))
    except issuing.Refusal as refusal:
        report = _listed(refusal.obstacles)
    _show(state, report)


def _listed(problems: Iterable[Problem]) -> list[Fragment]:
    return [(f"- {explain(problem)}", PLAIN) for problem in problems]


def _refusal_lines(problem: Problem) -> list[Fragment]:
    obstacles = problem.obstacles if isinstance(problem, issuing.Refusal) else [problem]
    return [(say("issuing.cannot"), BAD), *_listed(obstacles)]


def _issued_lines(done: issuing.Issued) -> list[Fragment]:
    return [
        (say("issuing.issued_on", day=done.issue.date), GOOD),
        *((f"- {FOLDER}/{path.name}", PLAIN) for path in done.files.values()),
        *((explain(note), WARN) for note in done.notes),
    ]
