"""A summary of each session in a folder, cached so that unchanged files are not opened again.

The cache is in the settings folder, never on a network share. It may be deleted at any time.
"""

import json
import os
import sys
import time
import zlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, Literal, NamedTuple

from calc.evaluate import evaluate
from calc.model.results import Result
from calc.problem import Problem
from sessions import VERSION, settings
from sessions.acquisition.guide import has_all_readings
from sessions.archive.certificates import CertificateUse, certificate_use
from sessions.archive.parallel import map_files
from sessions.archive.walk import is_other_toml, toml_files
from sessions.file import values
from sessions.file.header import REQUIRED
from sessions.file.keys import lookup
from sessions.file.parsing import parse
from sessions.file.reader import procedure_of
from sessions.file.storage import decode, read_bytes, read_session_bytes, write_atomically
from sessions.session import Session, load
from sessions.signatures import seals

_SETTLED_NS = 2 * 10**9  # Some shares round times to two seconds, so a newer file may change unnoticed.
_FILES_PER_UPDATE = 200
_MAX_CACHE_BYTES = 2**30


class ListedStandard(NamedTuple):
    """A standard, as one session lists it."""

    role: str  # "" for the laboratory's measurement standard as a whole
    name: str
    model: str
    serial: str
    span: str
    certificate: str
    valid_until: str


class IndexEntry(NamedTuple):
    """The summary of one session. Dates are ISO text, so that they sort. "" means not stated."""

    file: str
    procedure: str = ""
    verdict: str = ""  # "" until the file has been read in full
    date: str = ""
    next_due: str = ""
    certificate: str = ""
    customer: str = ""
    name: str = ""
    model: str = ""
    serial: str = ""
    seal: Literal["", "signed", "altered"] = ""
    lineage: str = ""
    revision: int = 0
    simulated: bool = False
    outcome: str = ""  # the decision if there is a decision rule, or else the verdict
    order: str = ""
    calibrator: str = ""  # These three are the names of those who have signed.
    checker: str = ""
    approver: str = ""
    lacks: Literal["", "readings", "details"] = ""  # before it can be signed as finished
    findings: int = 0  # its slips and departures
    returned: bool = False
    cancelled: bool = False
    issued: bool = False
    own_title: str = ""  # from `own_word`, as the session's copy of a laboratory's procedure has it
    standards: tuple[ListedStandard, ...] = ()
    problem: Problem | None = None  # why the file cannot be read

    @property
    def title(self) -> str:
        """The catalogue key of its procedure's name."""
        return self.own_title or f"procedure.{self.procedure}"

    @property
    def certificate_use(self) -> CertificateUse:
        return CertificateUse(self.certificate, self.file, self.lineage, self.revision)

    @property
    def caveat(self) -> str:
        """The catalogue key of the most important remark to show beside the verdict, or ""."""
        if self.cancelled:
            return "job.stage.cancelled"
        if self.simulated and self.seal != "altered":
            return "archive.simulated"
        return self.seal and f"signing.{self.seal}"


def entry_of(session: Session, path: Path) -> IndexEntry:
    calibration, use = session.calibration, certificate_use(session, path)
    result = evaluate(calibration)
    return IndexEntry(
        str(path),
        calibration.procedure.id,
        result.verdict,
        values.as_text(calibration.date),
        values.as_text(session.next_due),
        use.certificate,
        session.text("record", "customer"),
        session.text("device", "name"),
        session.text("device", "model").strip(),
        session.text("device", "serial").strip(),
        seal="altered" if not seals.is_intact(session) else "signed" if session.signed else "",
        lineage=use.lineage,
        revision=use.revision,
        simulated=session.simulated,
        outcome=result.outcome,
        order=session.text("record", "order").strip(),
        calibrator=seals.signer(session, "calibrator") or "",
        checker=seals.signer(session, "checker") or "",
        approver=seals.signer(session, "approver") or "",
        lacks=_lacks(session, result),
        findings=sum(1 for finding in result.findings if finding.kind in ("slip", "departure")),
        returned=session.returned is not None,
        cancelled=session.cancelled,
        issued=seals.is_issued(session),
        own_title=calibration.procedure.title if calibration.procedure.definition else "",
        standards=tuple(_listed_standards(session)),
    )


def _lacks(session: Session, result: Result) -> Literal["", "readings", "details"]:
    if not result.complete and not has_all_readings(result):
        return "readings"
    return "" if result.complete and all(session.text(*path).strip() for path in REQUIRED) else "details"


def _listed_standards(session: Session) -> Iterator[ListedStandard]:
    for each in session.calibration.standards:
        if not each.origin:
            span, until = values.as_text(each.span), values.as_text(each.valid_until)
            yield ListedStandard(each.role, each.name, each.model, each.serial, span, each.certificate, until)
    if day := lookup(session.tree, ("record", "rig_valid_until")):
        name, certificate = (session.text("record", key) for key in ("rig", "rig_certificate"))
        yield ListedStandard("", name, "", "", "", certificate, str(values.date(day)))


def _read_entry(path: Path) -> IndexEntry:
    return entry_of(load(path, comments=False), path)


def read_header(path: Path) -> IndexEntry:
    """Read only the header, which is much faster and is enough for searching."""
    text = decode(read_session_bytes(path))
    has_copy = "\n[definition" in text  # It stands after the readings.
    tree = parse(text if has_copy else text.partition("\n[[")[0])
    procedure = procedure_of(tree)
    day = lookup(tree, ("record", "date"))
    texts: dict[str, Any] = {"own_title": procedure.title} if procedure.definition else {}
    for table, keys in (
        ("record", ("certificate", "customer", "order")),
        ("device", ("name", "model", "serial")),
    ):
        texts |= {key: values.as_text(lookup(tree, (table, key))) for key in keys}
    return IndexEntry(str(path), procedure.id, date=str(values.date(day)) if day else "", **texts)


class Index:
    """The sessions under a folder. `entries` grows during a `refresh`, and is never changed in place."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.entries: list[IndexEntry] = []  # in path order
        self.files_left = 0  # files that `refresh` has still to read
        self._cached: dict[str, tuple[str, IndexEntry]] = {}  # each file's stamp and entry
        checksum = zlib.crc32(os.fsencode(os.path.realpath(folder)) + os.fsencode(folder))
        self.cache = settings.folder() / "index" / f"{checksum:08x}.json"

    def load_cache(self) -> None:
        """Fill `entries` from the cache, without looking at the folder."""
        if self._cached:
            return
        with suppress(Problem):
            header, _, body = read_bytes(self.cache, _MAX_CACHE_BYTES).partition(b"\n")
            if header == self._cache_header(body):
                self._cached = _parse_cache(body)
        self.entries = [entry for _, entry in self._cached.values()]

    def refresh(self, every_core: bool = False, headers_first: bool = False) -> Iterator[Path]:
        """Update `entries`, and yield each file that had to be read. The caller may stop at any point.

        With `headers_first`, a long list of new files is first entered from their headers, without verdicts.
        """
        if not os.path.isdir(self.folder):
            raise Problem("archive.not_folder").at(file=str(self.folder))
        self.load_cache()
        stamps = {str(path): _stamp(path) for path in toml_files([self.folder])}
        found = {file: entry for file, (stamp, entry) in self._cached.items() if stamps.get(file) == stamp}
        # The newest come first. A file without a stamp has only just changed.
        stale = sorted(stamps.keys() - found.keys(), key=lambda file: stamps[file] or "9", reverse=True)
        self.files_left = len(stale)
        try:
            if headers_first and len(stale) > _FILES_PER_UPDATE:
                for path, answer in map_files(read_header, map(Path, stale), every_core=False):
                    if isinstance(answer, IndexEntry):
                        found[str(path)] = answer
                    yield path
                self._publish(found, stamps)
            for path, answer in map_files(_read_entry, map(Path, stale), every_core):
                if isinstance(answer, IndexEntry):
                    found[str(path)] = answer
                elif not is_other_toml(path):
                    found[str(path)] = IndexEntry(str(path), problem=answer)
                self.files_left -= 1
                if self.files_left % _FILES_PER_UPDATE == 0:
                    self._publish(found, stamps)
                yield path
        finally:
            self._publish(found, stamps)
            self._update_cache(stamps)

    def _publish(self, found: dict[str, IndexEntry], files: Iterable[str]) -> None:
        self.entries = [found[file] for file in files if file in found]

    def _cache_header(self, body: bytes) -> bytes:
        """The cache's first line. It shows if the cache is damaged, or comes from another release."""
        layout = VERSION, IndexEntry._fields, ListedStandard._fields
        return f"{layout} {os.path.realpath(self.folder)!a} {self.folder!a} {zlib.crc32(body)}".encode()

    def _update_cache(self, stamps: dict[str, str]) -> None:
        cached = {e.file: (stamps[e.file], e) for e in self.entries if stamps[e.file] and e.verdict}
        if cached == self._cached:
            return
        self._cached = cached
        lists: dict[tuple[ListedStandard, ...], int] = {}  # Most sessions list the same standards.
        rows = [
            json.dumps([stamp, lists.setdefault(entry.standards, len(lists)), *entry[:-2]])
            for stamp, entry in cached.values()
        ]
        body = "\n".join([json.dumps(list(lists)), *rows]).encode("ascii")
        with suppress(OSError, Problem):  # Without a cache, the next start is only slower.
            self.cache.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(self.cache, self._cache_header(body) + b"\n" + body)


def _parse_cache(body: bytes) -> dict[str, tuple[str, IndexEntry]]:
    lists, *rows = body.splitlines()
    standards = [tuple(ListedStandard(*used) for used in each) for each in json.loads(lists)]
    cached = {}
    for stamp, n, *row in map(json.loads, rows):
        fields = [sys.intern(item) if type(item) is str else item for item in row]  # Interning saves memory.
        cached[row[0]] = stamp, IndexEntry._make([*fields, standards[n], None])
    return cached


def _stamp(path: Path) -> str:
    """A text that changes whenever the file does, and sorts by age. It is "" if it cannot be trusted."""
    try:
        status = path.stat()
    except OSError:
        return ""
    if abs(time.time_ns() - status.st_mtime_ns) < _SETTLED_NS:
        return ""
    return f"{status.st_mtime_ns} {status.st_ctime_ns} {status.st_size}"


def latest_revisions(entries: Iterable[IndexEntry]) -> list[IndexEntry]:
    """The readable entries that are in force. A revision counts once it is signed, or issued, too."""
    usable = (entry for entry in entries if not entry.problem and not entry.cancelled)
    ranked = [((entry.issued, bool(entry.seal), entry.revision), entry) for entry in usable]
    best: dict[str, tuple[bool, bool, int]] = {}
    for rank, entry in ranked:
        best[entry.lineage] = max(rank, best.get(entry.lineage, rank))
    return [entry for rank, entry in ranked if not entry.lineage or rank == best[entry.lineage]]
