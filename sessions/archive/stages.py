"""How far a session has come, and so what it waits for. The catalogue names each as "job.stage.<stage>"."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Literal, cast

from calc.problem import Problem
from sessions import laboratory
from sessions.archive.index import IndexEntry
from sessions.file.header import SIGNERS

Stage = Literal[
    "", "readings", "details", "returned", "calibrator", "checker", "approver", "issue", "issued",
    "cancelled", "replaced", "altered",
]  # fmt: skip


def required_roles() -> Sequence[str]:
    with suppress(Problem):  # Issuing reports a fault in the settings.
        return laboratory.required_signatures()
    return SIGNERS


def stage_of(entry: IndexEntry, roles: Sequence[str], is_replaced: bool) -> Stage:
    """`roles` must sign before a session is issued. It is "" while only the file's header has been read."""
    if entry.problem or not entry.verdict:
        return ""
    if entry.seal == "altered":
        return "altered"
    if entry.cancelled:
        return "cancelled"
    if is_replaced:
        return "replaced"
    if entry.issued:
        return "issued"
    if entry.returned:
        return "returned"
    if entry.lacks and not entry.seal:
        return entry.lacks
    return cast(Stage, next((role for role in roles if not getattr(entry, role)), entry.lacks or "issue"))
