"""A signed session and its revisions. They find each other by their digests, so files may be renamed."""

import os
import re
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from calc.problem import Problem
from sessions.file.keys import lookup
from sessions.file.storage import decode, read_session_bytes, real_path
from sessions.file.values import as_text
from sessions.session import Session, load
from sessions.signatures.seals import digest, is_intact, is_issued

_DIGEST = re.compile(rb"[\"']([0-9a-f]{64})[\"']")
_SETTLED_SECONDS = 2  # Some shares round times to two seconds, so a newer change may go unnoticed.


class SessionFile(NamedTuple):
    path: Path
    session: Session


def revision_number(session: Session) -> int:
    """The original is revision 0."""
    number = lookup(session.tree, ("revision", "number"))
    return number if type(number) is int else 0


def lineage(session: Session) -> str:
    """The digest of the signed original, which all its revisions share. It is "" before signing."""
    original = lookup(session.tree, ("revision", "original"))
    return as_text(original or lookup(session.tree, ("signatures", 0, "sha256")))


def digests_in(path: Path) -> set[str]:
    """Every SHA-256 that a file mentions. This is far quicker than reading it as a session."""
    try:
        raw = read_session_bytes(path)
        raw = decode(raw).encode("utf-8") if b"\0" in raw else raw
    except Problem:
        return set()
    return {found.decode("ascii") for found in _DIGEST.findall(raw)}


class _FolderScan:
    """Remembers the last folder, so that going through its sessions reads each file only once."""

    def __init__(self) -> None:
        self._stamp: object = None
        self._digests: dict[tuple[str, int, int], set[str]] = {}  # by a file's path, time and size
        self._files: dict[str, list[str]] = {}  # by a digest that they mention

    def files_with(self, folder: Path, sha256: str) -> list[Path]:
        files = self._files
        try:
            modified = folder.stat().st_mtime
            stamp = (real_path(folder), modified) if _is_settled(modified) else None
            if stamp is None or stamp != self._stamp:
                files = self._scan(folder)
                self._files, self._stamp = files, stamp
        except OSError:
            return []
        return [folder / name for name in sorted(files.get(sha256, ()))]

    def _scan(self, folder: Path) -> dict[str, list[str]]:
        digests, files = {}, defaultdict(list)
        with os.scandir(real_path(folder)) as listing:
            entries = [each for each in listing if each.name.lower().endswith(".toml")]
        for entry in (each for each in entries if not each.name.startswith((".", "~$"))):
            with suppress(OSError):
                status = entry.stat()
                key = (entry.path, status.st_mtime_ns, status.st_size)
                found = self._digests[key] if key in self._digests else digests_in(Path(entry.path))
                if _is_settled(status.st_mtime):
                    digests[key] = found
                for sha256 in found:
                    files[sha256].append(entry.name)
        self._digests = digests
        return files


def _is_settled(modified: float) -> bool:
    return abs(time.time() - modified) > _SETTLED_SECONDS


files_with = _FolderScan().files_with


def loaded(paths: Iterable[Path]) -> Iterator[SessionFile]:
    """Those of the files that are sessions."""
    for path in paths:
        with suppress(Problem):
            yield SessionFile(path, load(path, comments=False))


def relatives(session: Session, path: Path) -> list[SessionFile]:
    """The other versions of the session: those in its folder, and in the folder that it was amended from."""
    if not (shared := lineage(session)):
        return []
    folders = dict.fromkeys((path.parent, path.parent / session.text("revision", "folder")))
    files = (file for folder in folders for file in files_with(folder, shared))
    others = {real_path(file): file for file in files if real_path(file) != real_path(path)}
    return [each for each in loaded(others.values()) if lineage(each.session) == shared]


def amended_file(session: Session, others: Iterable[SessionFile]) -> SessionFile | None:
    """The session that this revision was made from, if it is among the others and is as it was then."""
    wanted = session.text("revision", "sha256")
    same = [each for each in others if digest(each.session) == wanted and is_intact(each.session)]
    return max(same, key=lambda each: is_issued(each.session), default=None)


def replaced_file(session: Session, others: list[SessionFile]) -> SessionFile | None:
    """The version that the customer holds: the last that was issued, or else the one that was amended."""
    number = revision_number(session)
    earlier = [each for each in others if revision_number(each.session) < number]
    issued = [each for each in earlier if is_issued(each.session) and is_intact(each.session)]
    last_issued = max(issued, key=lambda each: revision_number(each.session), default=None)
    return last_issued or amended_file(session, earlier)


def later_revisions(session: Session, others: Iterable[SessionFile]) -> list[SessionFile]:
    """The latest comes first. One that was cancelled counts for nothing."""
    later = (each for each in others if revision_number(each.session) > revision_number(session))
    standing = (each for each in later if not each.session.cancelled)
    return sorted(standing, key=lambda each: revision_number(each.session), reverse=True)


def successor(session: Session, others: Iterable[SessionFile]) -> SessionFile | None:
    """The revision that supersedes the session. What was issued stands until a revision is issued too."""
    for later in later_revisions(session, others):
        if is_issued(later.session) or (later.session.signed and not is_issued(session)):
            return later
    return None
