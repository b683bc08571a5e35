"""What a session records of its issue, and the documents that are kept for it under `issued/`."""

import datetime
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from calc.problem import Problem, Word
from sessions.file.digests import file_digest
from sessions.file.keys import Tree
from sessions.file.names import safe_name
from sessions.file.storage import read_bytes
from sessions.file.values import as_text
from sessions.laboratory import DOCUMENTS
from sessions.session import Session
from sessions.signatures.revisions import SessionFile, revision_number
from sessions.signatures.seals import ISSUE_ROLE, entry_for

FOLDER = "issued"
MAX_DOCUMENT_BYTES = 200 * 2**20


class KeptDocument(NamedTuple):
    document: str  # "certificate" or "record"
    file: str  # its name under issued/
    sha256: str

    @property
    def extension(self) -> str:
        return self.file.rpartition(".")[2].lower()

    @property
    def is_well_formed(self) -> bool:
        return self.document in DOCUMENTS and self.file.isprintable() and self.sha256.isalnum()

    @property
    def pending_name(self) -> str:
        """Its hidden name until the session has recorded the issue."""
        return f".{self.sha256[:16]}.pending"


class Issue(NamedTuple):
    date: datetime.date | None  # None only in a file that was altered
    by: str
    languages: tuple[str, ...]
    documents: tuple[KeptDocument, ...]

    def kept(self, document: str) -> KeptDocument | None:
        return next((each for each in self.documents if each.document == document), None)


def issue_of(session: Session) -> Issue | None:
    """Malformed items are skipped here. Checking the entry's seal reports them."""
    entry = entry_for(session, ISSUE_ROLE)
    if entry is None:
        return None
    day = entry.get("date")
    documents = (_kept_document(row) for row in _items(entry, "documents") if isinstance(row, dict))
    return Issue(
        day if type(day) is datetime.date else None,
        as_text(entry.get("name")),
        tuple(map(as_text, _items(entry, "languages"))),
        tuple(each for each in documents if each.is_well_formed),
    )


def _items(entry: Tree, key: str) -> list[object]:
    return items if isinstance(items := entry.get(key), list) else []


def _kept_document(row: Tree) -> KeptDocument:
    document, file, sha256 = (as_text(row.get(key)) for key in KeptDocument._fields)
    return KeptDocument(document, PureWindowsPath(file).name, sha256)  # A name must not lead elsewhere.


def folder_for(session_file: Path) -> Path:
    return session_file.parent / FOLDER


def holds(path: Path, kept: KeptDocument) -> bool:
    with suppress(Problem):
        return file_digest(read_bytes(path, MAX_DOCUMENT_BYTES)) == kept.sha256
    return False


def find_kept(kept: KeptDocument, session_file: Path) -> Path:
    """The file that holds the issued bytes, even if it was renamed. Raises `Problem` if there is none."""
    named = folder_for(session_file) / kept.file
    if found := next((path for path in _candidates(named, kept) if holds(path, kept)), None):
        return found
    code = "issuing.kept_altered" if os.path.lexists(named) else "issuing.kept_missing"
    raise Problem(code, document=Word(f"issuing.{kept.document}"), file=f"{FOLDER}/{kept.file}")


def _candidates(named: Path, kept: KeptDocument) -> Iterator[Path]:
    yield named
    yield named.parent / kept.pending_name
    if not os.path.lexists(named):
        with suppress(OSError):
            yield from (path for path in named.parent.iterdir() if path.suffix == named.suffix)


def kept_documents(session: Session, session_file: Path) -> dict[str, Path]:
    """The issued "certificate" and "record", or {}. Raises `Problem` if one is missing or was changed."""
    issue = issue_of(session)
    return {kept.document: find_kept(kept, session_file) for kept in (issue.documents if issue else ())}


def kept_faults(session: Session, session_file: Path) -> Iterator[tuple[KeptDocument, Problem]]:
    issue = issue_of(session)
    for kept in issue.documents if issue else ():
        try:
            find_kept(kept, session_file)
        except Problem as problem:
            yield kept, problem


def files_of_revisions(session: Session, path: Path, first: int) -> Iterator[tuple[int, Path]]:
    """The kept files whose names say that they are revision `first` of this certificate, or a later one."""
    pattern = re.escape(safe_name(session.text("record", "certificate"))) + "-r([0-9]+)_"
    with suppress(OSError):
        for file in sorted(folder_for(path).iterdir()):
            if (named := re.match(pattern, file.name)) and int(named[1]) >= first:
                yield int(named[1]), file


def orphans(session: Session, path: Path, relatives: Iterable[SessionFile]) -> Iterator[Problem]:
    """A revision that replaces the session, or has its number, was issued, and its session is lost."""
    versions = (session, *(each.session for each in relatives))
    known = {revision_number(each) for each in versions if issue_of(each)}
    for number, file in files_of_revisions(session, path, max(revision_number(session), 1)):
        if number not in known:
            yield Problem("issuing.orphan", file=f"{FOLDER}/{file.name}")
            return
