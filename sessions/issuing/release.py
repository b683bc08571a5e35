"""Makes the documents, keeps them, and records the issue in the session.

Saving the session is the one step that issues. Until then the documents have hidden names, so a crash or a
full disk leaves nothing that looks issued. After it, whoever issues again gives them their names.
"""

from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

from calc.problem import Problem
from sessions import VERSION, laboratory
from sessions.archive.cautions import number_warning
from sessions.archive.index import Index, IndexEntry
from sessions.documents.content.context import BILINGUAL, DocContext, make_context
from sessions.documents.export import render_for_issue
from sessions.editing.editor import Editor
from sessions.editing.edits import now
from sessions.file.keys import Tree
from sessions.file.lock import in_turn
from sessions.file.storage import real_path
from sessions.issuing import conditions, keeping
from sessions.session import Session
from sessions.signatures import issued, seals, signing
from sessions.signatures.issued import Issue, KeptDocument
from sessions.words import language

_WAIT_SECONDS = 30  # for another bench to finish its issue


class Refusal(Problem):
    """The session cannot be issued yet. It reads as the first of its `obstacles`."""

    def __init__(self, obstacles: list[Problem]) -> None:
        super().__init__(obstacles[0].code, **obstacles[0].params)
        self.obstacles = obstacles


class Issued(NamedTuple):
    issue: Issue
    files: dict[str, Path]  # the "certificate" and the "record"
    notes: list[Problem]
    is_new: bool  # False if it had been issued before


class Prepared(NamedTuple):
    """Documents that are made, and not yet kept."""

    context: DocContext
    documents: dict[str, tuple[bytes, str]]  # each with its extension
    notes: list[Problem]
    archive: Index


def issue(path: Path, languages: tuple[str, ...] = (), archive: Index | None = None) -> Issued:
    """Issue a session that is not open. Issuing it again changes nothing. Raises `Refusal` or `Problem`.

    `archive` is where its number must not have been issued. By default, that is its folder.
    """
    try:
        with Editor(path) as editor:
            return issue_open(editor, languages, archive)
    except Problem as problem:
        raise problem.at(file=str(path)) from None


def issue_open(editor: Editor, languages: tuple[str, ...] = (), archive: Index | None = None) -> Issued:
    """Like `issue`. The app calls `prepare` on a thread and then `commit`, because only that saves."""
    if signing.is_issued(editor.session):
        return issued_before(editor.session, editor.path)
    if editor.lock.is_refused:
        raise Problem("disk.in_use")
    return commit(editor, prepare(editor.session, editor.path, languages, archive))


def prepare(
    session: Session, path: Path, languages: tuple[str, ...] = (), archive: Index | None = None
) -> Prepared:
    archive = archive or Index(path.parent)
    context = make_context(session, languages or languages_for(laboratory.issue_language()), path)
    if found := conditions.obstacles_in(context) or conditions.obstacles_in(context, _read(archive)):
        raise Refusal(found)
    notes = list(conditions.notes_for_issuer(context))
    if duplicate := number_warning(lambda: archive.entries, session, path):
        notes.append(duplicate)
    context = context._replace(issued_on=conditions.date_of_issue(session))
    try:
        documents = {name: render_for_issue(context, name) for name in laboratory.DOCUMENTS}
    except Problem as problem:
        if problem.code.startswith("forms."):  # It may suit the other sessions of the folder.
            raise Refusal([problem]) from None
        raise
    return Prepared(context, documents, notes, archive)


def languages_for(choice: str) -> tuple[str, ...]:
    return BILINGUAL if choice == "both" else (choice or language(),)


def _read(archive: Index) -> list[IndexEntry]:
    for _ in archive.refresh():
        pass
    return archive.entries


def commit(editor: Editor, prepared: Prepared) -> Issued:
    session, path, folder = editor.session, editor.path, issued.folder_for(editor.path)
    if session.tree != prepared.context.session.tree:
        raise Problem("issuing.changed_meanwhile")
    with ExitStack() as turns:
        # Benches take turns, so that two cannot issue one number in an archive, or one name in a folder.
        for shared in dict.fromkeys(map(real_path, (prepared.archive.folder / issued.FOLDER, folder))):
            turns.enter_context(in_turn(shared, _WAIT_SECONDS))
        if found := conditions.obstacles(session, path, _read(prepared.archive)):
            raise Refusal(found)
        contents = {
            keeping.as_kept(session, folder, name, *made): made[0]
            for name, made in prepared.documents.items()
        }
        try:
            keeping.write_pending(folder, contents)
            editor.replace(_with_issue(prepared.context, editor.user, list(contents)))
        except Problem:
            keeping.discard_pending(path, list(contents))
            raise
        return issued_before(editor.session, path)._replace(notes=prepared.notes, is_new=True)


def _with_issue(context: DocContext, by: str, documents: list[KeptDocument]) -> Session:
    entry: Tree = {
        "role": seals.ISSUE_ROLE,
        "name": by,
        "time": now(),
        "version": VERSION,
        "sha256": signing.digest(context.session),
        "date": context.issued_on,
        "languages": list(context.languages),
        "documents": [kept._asdict() for kept in documents],
    }
    if laboratory.own_copy(context.session) is None:
        entry[laboratory.SESSION_KEY] = laboratory.as_tree(context.details)
    return seals.with_entry(context.session, entry)


def issued_before(session: Session, path: Path) -> Issued:
    """The session's issued documents. It finishes an issue that was cut short, and remakes a lost file."""
    record = issued.issue_of(session)
    if record is None or not signing.is_intact(session):
        raise Refusal([Problem("issuing.session_altered")])
    folder, notes = issued.folder_for(path), []
    for kept in record.documents:
        keeping.give_name(folder, kept)
    for kept, _ in issued.kept_faults(session, path):
        if keeping.remake(session, path, record, kept):
            notes.append(Problem("issuing.restored", file=f"{issued.FOLDER}/{kept.file}"))
    try:
        return Issued(record, issued.kept_documents(session, path), notes, is_new=False)
    except Problem:
        faults = [problem for _, problem in issued.kept_faults(session, path)]
        raise Refusal(list(map(_after_trying, faults))) from None


def _after_trying(fault: Problem) -> Problem:
    """The usual advice for a missing file is to issue again, which has just failed."""
    return Problem("issuing.not_remade", **fault.params) if fault.code == "issuing.kept_missing" else fault
