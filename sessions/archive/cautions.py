"""What a signer should know. None of it forbids signing."""

from collections.abc import Iterator
from pathlib import Path

from calc.problem import Problem
from calc.results import Result
from sessions.archive.certificates import warning
from sessions.archive.index import scan, sharing_certificate
from sessions.session import Session


def cautions(session: Session, result: Result, path: Path) -> Iterator[Problem]:
    """The certificate number is looked for in the file's own folder and under it."""
    if not result.complete:
        yield Problem("signing.incomplete")
    if session.simulated:
        yield Problem("signing.simulated")
    if count := sum(finding.kind in ("slip", "departure") for finding in result.findings):
        yield Problem("signing.findings", count=count)
    numbered = session.text("record", "certificate").strip()
    if numbered and (group := sharing_certificate(scan(path.parent), session, path)):
        yield warning(group)
