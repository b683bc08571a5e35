"""The files under `issued/`: their names, and putting right what a crash or a deletion left."""

import os
from contextlib import suppress
from itertools import count
from pathlib import Path

from calc.problem import Problem
from sessions.documents.content.context import make_context
from sessions.documents.export import render_for_issue
from sessions.file.digests import file_digest
from sessions.file.names import safe_name
from sessions.file.storage import make_folder, write_atomically
from sessions.session import Session, load
from sessions.signatures.issued import Issue, KeptDocument, folder_for, holds
from sessions.signatures.revisions import revision_number
from sessions.signatures.seals import is_issued
from sessions.words import LANGUAGES


def as_kept(session: Session, folder: Path, document: str, content: bytes, extension: str) -> KeptDocument:
    """Name it by the number and the serial number. No other file is ever replaced."""
    number, revision = safe_name(session.text("record", "certificate")), revision_number(session)
    parts = (f"{number}-r{revision}" if revision else number, safe_name(session.text("device", "serial")))
    stem, sha256 = "_".join(filter(None, parts)) + f"-{document}", file_digest(content)
    for n in count(1):
        kept = KeptDocument(document, f"{stem}.{extension}" if n == 1 else f"{stem}-{n}.{extension}", sha256)
        if not os.path.lexists(folder / kept.file) or holds(folder / kept.file, kept):
            break
    return kept


def write_pending(folder: Path, contents: dict[KeptDocument, bytes]) -> None:
    make_folder(folder)
    for kept, content in contents.items():
        try:
            write_atomically(folder / kept.pending_name, content)
        except Problem as problem:
            problem.place = problem.place._replace(file=str(folder / kept.file))
            raise


def discard_pending(path: Path, documents: list[KeptDocument]) -> None:
    """A share may report a failure although it has the session. Then the documents must stay."""
    with suppress(Problem, OSError):
        if not is_issued(load(path, comments=False)):
            for kept in documents:
                (folder_for(path) / kept.pending_name).unlink(missing_ok=True)
            folder_for(path).rmdir()  # This fails unless it is empty.


def give_name(folder: Path, kept: KeptDocument) -> None:
    """If this fails, the document is still found under its hidden name."""
    pending, named = folder / kept.pending_name, folder / kept.file
    with suppress(OSError):
        if not os.path.lexists(named):
            os.rename(pending, named)
        elif pending.exists() and holds(named, kept):
            pending.unlink()


def remake(session: Session, path: Path, issue: Issue, kept: KeptDocument) -> bool:
    """Only if the new file is the same to the last byte. A file that was altered is evidence, and stays."""
    target = folder_for(path) / kept.file
    if os.path.lexists(target) or not issue.languages or not set(issue.languages) <= set(LANGUAGES):
        return False
    context = make_context(session, issue.languages, path)
    earlier = tuple(
        each for each in context.relatives if revision_number(each.session) < revision_number(session)
    )
    content, _ = render_for_issue(context._replace(relatives=earlier), kept.document)
    if file_digest(content) != kept.sha256:
        return False
    make_folder(target.parent)
    write_atomically(target, content, new=True)
    return True
