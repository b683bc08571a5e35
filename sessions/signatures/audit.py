"""All that `verify` finds about a session's file."""

from pathlib import Path
from typing import NamedTuple

from calc.problem import Problem
from sessions.session import Session
from sessions.signatures import faults, revisions, signing
from sessions.signatures.corrected_cells import unexplained_corrections
from sessions.signatures.issued import kept_faults
from sessions.signatures.revisions import SessionFile


class Audit(NamedTuple):
    state: str  # that of the verification, or "inconsistent" in place of "intact"
    verification: signing.Verification
    faults: list[Problem]
    successor: SessionFile | None


def audit(session: Session, path: Path, with_successor: bool = True) -> Audit:
    """Finding a successor reads the whole folder, so a walk through an archive may leave it out."""
    verified = signing.verify(session)
    is_revision = signing.revision_number(session) > 0
    others = revisions.relatives(session, path) if with_successor or is_revision else []
    of_signing = [*unexplained_corrections(session), *faults.signatures_out_of_order(session)]
    if fault := faults.original_fault(session, path, others):
        of_signing.append(fault)
    of_issue = [problem for _, problem in kept_faults(session, path)]
    # Release 1.0 asked for none of this, and what it signed stays valid. The faults are still told.
    is_faulty = of_issue or (of_signing and not session.text("signatures", 0, "version").startswith("1.0."))
    state = "inconsistent" if is_faulty and verified.state == "intact" else verified.state
    successor = revisions.successor(session, others) if with_successor else None
    return Audit(state, verified, [*of_signing, *of_issue], successor)
