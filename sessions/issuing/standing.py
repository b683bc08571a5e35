"""Whether a document is one that was issued, and is still in force."""

from pathlib import Path
from typing import Literal, NamedTuple

from calc.problem import Problem
from sessions.archive.walk import toml_files
from sessions.file.storage import read_bytes, real_path
from sessions.signatures import issued, revisions, signing
from sessions.signatures.revisions import SessionFile


class Standing(NamedTuple):
    state: Literal["in-force", "superseded", "altered", "not-issued"]  # "altered" is said of its session
    sha256: str
    archive: Path
    source: SessionFile | None = None
    document: str = ""  # "certificate" or "record"
    successor: SessionFile | None = None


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
            for sha256 in revisions.digests_in(path):
                self._files.setdefault(sha256, []).append(path)

    def standing(self, document: Path) -> Standing:
        sha256 = issued.file_digest(read_bytes(document, issued.MAX_DOCUMENT_BYTES))
        found = Standing("not-issued", sha256, self.folder)
        for source in revisions.loaded(self._files.get(sha256, ())):
            record = issued.issue_of(source.session)
            for kept in (each for each in (record.documents if record else ()) if each.sha256 == sha256):
                found = Standing("altered", sha256, self.folder, source, kept.document)
                if signing.is_intact(source.session):
                    later = self._successor(source)
                    return found._replace(state="superseded" if later else "in-force", successor=later)
        return found

    def _successor(self, source: SessionFile) -> SessionFile | None:
        shared = signing.lineage(source.session)
        others = revisions.loaded(self._files.get(shared, ()))
        return revisions.successor(
            source.session, (x for x in others if signing.lineage(x.session) == shared)
        )
