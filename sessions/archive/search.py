"""Searches the index while the user types."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from sessions.archive.certificates import duplicates
from sessions.archive.index import IndexEntry, latest_revisions
from sessions.archive.stages import Stage, required_roles, stage_of
from sessions.file.values import fold
from sessions.words import LANGUAGES, say_in

_DATE = re.compile(r"([0-9]{4})[-/.年](?:([0-9]{1,2})(?:[-/.月]([0-9]{1,2})?[日号]?)?)?")

# A search for a verdict must not find its opposite, which contains it.
_DENIED = {"超差": "未超差", "合格": "不合格"}
JobKey = tuple[str, str]


def job_of(entry: IndexEntry) -> JobKey:
    """A job is one order of one customer. Without an order number, it is that customer's day."""
    return fold(entry.customer), fold(entry.order) or f" {entry.date}"


def natural_key(text: str) -> str:
    """It sorts numbers as people do.

    >>> sorted(["A-10", "a-9", "A-100"], key=natural_key)
    ['a-9', 'A-10', 'A-100']
    """
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(20), fold(text))


def _by_job(entries: Iterable[IndexEntry]) -> list[IndexEntry]:
    jobs = defaultdict(list)
    for entry in entries:
        jobs[job_of(entry)].append(entry)
    for job in jobs.values():
        job.sort(
            key=lambda e: (natural_key(e.certificate), natural_key(e.serial), e.revision, natural_key(e.file))
        )
    newest_first = sorted(jobs.values(), key=_age, reverse=True)
    return [entry for job in newest_first for entry in job]


def _age(job: list[IndexEntry]) -> tuple[str, str]:
    """A job with no date is still being filled in, so it counts as the newest."""
    return max(entry.date or "9" for entry in job), natural_key(job[-1].file)


class Search:
    """The entries job by job, the newest job first and damaged files last, each with its text to search."""

    def __init__(self, entries: Sequence[IndexEntry], folder: Path) -> None:
        damaged = [entry for entry in entries if entry.problem]
        self.entries = _by_job(entry for entry in entries if not entry.problem) + damaged
        self.damaged = len(damaged)
        self._roles = required_roles()
        signed = [entry for entry in entries if entry.seal]  # An unsigned revision replaces nothing.
        in_force = {entry.lineage: entry.revision for entry in latest_revisions(signed)}
        self.replaced = {entry.file for entry in signed if entry.revision < in_force.get(entry.lineage, 0)}
        # If several files have the same certificate number, each gets the list of them all.
        groups = duplicates(entry.certificate_use for entry in entries if entry.verdict)
        self.duplicates_by_file = {use.file: group for group in groups for use in group}
        self._prefix = str(folder / "_")[:-1]
        self._texts = [self._searchable_text(entry) for entry in self.entries]

    def stage(self, entry: IndexEntry) -> Stage:
        return stage_of(entry, self._roles, entry.file in self.replaced)

    def name(self, file: str) -> str:
        """The file's path within the folder."""
        return file.removeprefix(self._prefix)

    def find(self, query: str) -> list[IndexEntry]:
        """The entries that contain every word, in any case or width, and in either language."""
        found: Iterable[int] = range(len(self.entries))
        texts = self._texts
        for word in fold(query).split():
            day = _as_date(word)
            found = [i for i in found if word in texts[i] or (day and day in texts[i])]
            if word in _DENIED:
                found = [i for i in found if texts[i].count(word) > texts[i].count(_DENIED[word])]
        return [self.entries[i] for i in found]

    def _searchable_text(self, entry: IndexEntry) -> str:
        keys = (
            "archive.damaged" if entry.problem else entry.verdict and f"verdict.{entry.verdict}",
            entry.outcome and f"verdict.{entry.outcome}",
            entry.procedure and entry.title,
            entry.caveat,
            f"job.stage.{stage}" if (stage := self.stage(entry)) else "",
            "archive.twice" if entry.file in self.duplicates_by_file else "",
        )
        fields = (entry.serial, entry.customer, entry.certificate, entry.date, entry.model, entry.name)
        people = (entry.calibrator, entry.checker, entry.approver)
        text = " ".join(
            [*fields, entry.order, *people, self.name(entry.file), entry.procedure, entry.verdict]
        )
        return fold(text) + _in_both_languages(keys)


def _as_date(word: str) -> str:
    """
    >>> _as_date("2026/6/15"), _as_date("2026年6月"), _as_date("0002")
    ('2026-06-15', '2026-06', '')
    """
    match = _DATE.fullmatch(word)
    return "-".join(part.zfill(2) for part in match.groups() if part) if match else ""


@cache
def _in_both_languages(keys: tuple[str, ...]) -> str:
    return " " + fold(" ".join(say_in(lang, key) for key in keys if key for lang in LANGUAGES))
