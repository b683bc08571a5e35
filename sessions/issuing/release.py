"""Makes the documents, keeps them, and records the issue in the session.

Saving the session is the one step that issues. Until then the documents have hidden names, so a crash or a
full disk leaves nothing that looks issued. After it, whoever issues again gives them their names.
"""

import os
import re
from contextlib import ExitStack, suppress
from itertools import count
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
from sessions.file.digests import file_digest
from sessions.file.keys import Tree
from sessions.file.lock import in_turn
from sessions.file.storage import make_folder, real_path, write_atomically
from sessions.issuing import conditions
from sessions.session import Session, load
from sessions.signatures import issued, seals, signing
from sessions.signatures.issued import Issue, KeptDocument
from sessions.words import LANGUAGES, language

_WAIT_SECONDS = 30  # for another bench to finish its issue
_LONGEST_PART = 40  # of a file's name; Windows allows 260 characters for the whole path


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
    return Prepared(
        context, {name: render_for_issue(context, name) for name in laboratory.DOCUMENTS}, notes, archive
    )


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
        make_folder(folder)
        contents = {
            _as_kept(session, folder, name, *made): made[0] for name, made in prepared.documents.items()
        }
        try:
            for kept, content in contents.items():
                write_atomically(folder / kept.pending_name, content)
            editor.replace(_with_issue(prepared.context, editor.user, list(contents)))
        except Problem:
            _discard_pending(path, list(contents))
            raise
        return issued_before(editor.session, path)._replace(notes=prepared.notes, is_new=True)


def _as_kept(session: Session, folder: Path, document: str, content: bytes, extension: str) -> KeptDocument:
    """Name it by the number and the serial number. No other file is ever replaced."""
    revision = signing.revision_number(session)
    number, serial = _legal(session.text("record", "certificate")), _legal(session.text("device", "serial"))
    stem = "-".join(filter(None, (number, f"r{revision}" if revision else "", serial, document)))
    names = (f"{stem}{f'-{n}' if n > 1 else ''}.{extension}" for n in count(1))
    options = (KeptDocument(document, name, file_digest(content)) for name in names)
    return next(
        each
        for each in options
        if not os.path.lexists(folder / each.file) or issued.holds(folder / each.file, each)
    )


def _legal(text: str) -> str:
    return re.sub(r"[^\w()（）\[\]-]+", "_", text)[:_LONGEST_PART].strip("_")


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


def _discard_pending(path: Path, documents: list[KeptDocument]) -> None:
    """A share may report a failure although it has the session. Then the documents must stay."""
    with suppress(Problem, OSError):
        if not signing.is_issued(load(path, comments=False)):
            for kept in documents:
                (issued.folder_for(path) / kept.pending_name).unlink(missing_ok=True)
            issued.folder_for(path).rmdir()  # This fails unless it is empty.


def issued_before(session: Session, path: Path) -> Issued:
    """The session's issued documents. It finishes an issue that was cut short, and remakes a lost file."""
    record = issued.issue_of(session)
    if record is None or not signing.is_intact(session):
        raise Refusal([Problem("issuing.session_altered")])
    folder, notes = issued.folder_for(path), []
    for kept in record.documents:
        if os.path.lexists(folder / kept.pending_name):
            _give_name(folder, kept)
    for kept, _ in issued.kept_faults(session, path):
        if _remake(session, path, record, kept):
            notes.append(Problem("issuing.restored", file=f"{issued.FOLDER}/{kept.file}"))
    try:
        return Issued(record, issued.kept_documents(session, path), notes, is_new=False)
    except Problem:
        raise Refusal([problem for _, problem in issued.kept_faults(session, path)]) from None


def _give_name(folder: Path, kept: KeptDocument) -> None:
    """If this fails, the document is still found under its hidden name."""
    pending, named = folder / kept.pending_name, folder / kept.file
    with suppress(OSError):
        if issued.holds(named, kept):
            pending.unlink()
        elif not os.path.lexists(named):
            os.rename(pending, named)


def _remake(session: Session, path: Path, record: Issue, kept: KeptDocument) -> bool:
    """Only if the new file is the same to the last byte. A file that was altered is evidence, and stays."""
    target = issued.folder_for(path) / kept.file
    if os.path.lexists(target) or not set(record.languages) <= set(LANGUAGES):
        return False
    context = make_context(session, record.languages, path)
    number = signing.revision_number(session)
    earlier = tuple(each for each in context.relatives if signing.revision_number(each.session) < number)
    content, _ = render_for_issue(context._replace(relatives=earlier), kept.document)
    if file_digest(content) != kept.sha256:
        return False
    make_folder(target.parent)
    write_atomically(target, content, new=True)
    return True
