"""Finds certificate numbers that are used twice. Only the revisions of one session may share a number."""

import json
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import IO, NamedTuple

from calc.problem import Problem
from sessions.file.values import fold
from sessions.session import Session
from sessions.signatures.revisions import lineage, revision_number

_MAX_FILES_NAMED = 4
_MAX_REVISIONS = 100  # No session has more.


class CertificateUse(NamedTuple):
    certificate: str
    file: str
    lineage: str = ""  # see `signing.lineage`
    revision: int = 0


def certificate_use(session: Session, path: Path) -> CertificateUse:
    certificate = session.text("record", "certificate").strip()
    return CertificateUse(certificate, str(path), lineage(session), revision_number(session))


def duplicates(uses: Iterable[CertificateUse]) -> list[list[CertificateUse]]:
    """A group for each number that is used twice, with all its uses."""
    by_number = defaultdict(list)
    for use in uses:
        if use.certificate:
            by_number[fold(use.certificate)].append(use)
    return [group for group in by_number.values() if len(group) > 1 and not _is_one_session(group)]


def _is_one_session(group: list[CertificateUse]) -> bool:
    lineages, revisions = {use.lineage or use.file for use in group}, {use.revision for use in group}
    return len(lineages) == 1 and len(revisions) == len(group)


def reuse_warning(group: list[CertificateUse], count: int = 0, name: Callable[[str], str] = str) -> Problem:
    """Give the full `count` if the group holds only the first uses. `name` shortens a path."""
    count = count or len(group)
    files = [name(use.file) for use in group[:_MAX_FILES_NAMED]]
    if count > _MAX_FILES_NAMED:
        files.append("…")
    return Problem("archive.duplicate", certificate=group[0].certificate, count=count, files=files)


class DuplicateFinder:
    """Collects the uses of a whole archive. It keeps them in a temporary file, to save memory."""

    def __init__(self, temporary: IO[bytes]) -> None:
        self._temporary = temporary
        self._hashes = array("q")

    def add(self, use: CertificateUse) -> None:
        if use.certificate:
            self._temporary.write(json.dumps(use).encode("ascii") + b"\n")
            self._hashes.append(hash(fold(use.certificate)))

    def warnings(self) -> Iterator[Problem]:
        counts = {number: 0 for number, following in pairwise(sorted(self._hashes)) if number == following}
        suspects = []
        self._temporary.seek(0)
        for number, line in zip(self._hashes, self._temporary, strict=True):
            if number in counts:
                counts[number] += 1
                if counts[number] <= _MAX_REVISIONS:
                    suspects.append(CertificateUse(*json.loads(line)))
        for group in duplicates(suspects):
            yield reuse_warning(group, counts[hash(fold(group[0].certificate))])
