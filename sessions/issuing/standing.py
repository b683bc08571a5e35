"""Whether a document is one that was issued, and is still in force."""

from contextlib import suppress
from pathlib import Path
from typing import Literal, NamedTuple

from calc.problem import Problem
from sessions.archive.walk import toml_files
from sessions.file.digests import file_digest
from sessions.file.storage import read_bytes, real_path
from sessions.signatures import issued, revisions, signing
from sessions.signatures.mentions import digests_in
from sessions.signatures.revisions import SessionFile


class Standing(NamedTuple):
    # "altered" is said of its session. "unconfirmed" means that a revision may be damaged or lost.
    state: Literal["in-force", "superseded", "altered", "unconfirmed", "not-issued"]
    sha256: str
    archive: Path
    source: SessionFile | None = None
    document: str = ""  # "certificate" or "record"
    successor: SessionFile | None = None
    doubts: tuple[Problem, ...] = ()


def archive_for(document: Path) -> Path:
    """The folder that holds `issued/`. For a copy that lies elsewhere, that is the current folder."""
    folder = document.parent if document.parent.name else real_path(document.parent)
    if folder.name.lower() == issued.FOLDER:
        return folder.parent
    return document.parent if (folder / issued.FOLDER).is_dir() else Path()


class Register:
    """The sessions under a folder, by the digests that they mention. Each file is read once."""

    def __init__(self, folder: Path) -> None:
        if not folder.is_dir():
            raise Problem("archive.not_folder").at(file=str(folder))
        self.folder = folder
        self._files: dict[str, list[Path]] = {}
        for path in toml_files([folder]):
            with suppress(Problem):
                for sha256 in digests_in(path):
                    self._files.setdefault(sha256, []).append(path)

    def standing(self, document: Path) -> Standing:
        sha256 = _digest_of(document)
        found = Standing("not-issued", sha256, self.folder)
        for source in revisions.loaded(self._files.get(sha256, ())):
            record = issued.issue_of(source.session)
            for kept in (each for each in (record.documents if record else ()) if each.sha256 == sha256):
                found = Standing("altered", sha256, self.folder, source, kept.document)
                if signing.is_intact(source.session):
                    return self._with_revisions(found, source)
        return found

    def _with_revisions(self, found: Standing, source: SessionFile) -> Standing:
        session = source.session
        shared = signing.lineage(session)
        files = self._files.get(shared, [])
        readable = dict(revisions.loaded(files))
        others = [
            SessionFile(path, each) for path, each in readable.items() if signing.lineage(each) == shared
        ]
        if later := revisions.successor(session, others):
            return found._replace(state="superseded", successor=later)
        damaged = [path for path in files if path not in readable]
        files_of_later = issued.files_of_revisions(session, source.path, signing.revision_number(session) + 1)
        orphans = [path for _, path in files_of_later if not self._is_known(path)]
        doubts = [Problem("issuing.damaged_relative", file=path) for path in damaged]
        doubts += [Problem("issuing.orphan", file=path) for path in orphans[:1]]
        return found._replace(state="unconfirmed" if doubts else "in-force", doubts=tuple(doubts))

    def _is_known(self, document: Path) -> bool:
        with suppress(Problem):
            return _digest_of(document) in self._files
        return False


def _digest_of(document: Path) -> str:
    return file_digest(read_bytes(document, issued.MAX_DOCUMENT_BYTES))
