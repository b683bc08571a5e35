"""The outcome of verifying a session, as plain lines for both `benchcal verify` and the app."""

import datetime
from collections.abc import Iterator

from sessions.file.keys import Tree
from sessions.file.values import as_text
from sessions.session import Session
from sessions.signatures import signing, statement
from sessions.signatures.audit import Audit
from sessions.signatures.revisions import SessionFile
from sessions.signatures.seals import ISSUE_ROLE
from sessions.words import explain, has_text, say
from tui.reports.columns import one_line


def _time_text(time: object) -> str:
    return f"{time:%Y-%m-%d %H:%M}" if isinstance(time, datetime.datetime) else as_text(time)


def _role_text(signature: Tree) -> str:
    role = as_text(signature.get("role"))
    if role == ISSUE_ROLE:
        return say("issuing.issued_line", day=as_text(signature.get("date")))
    return say(f"signing.{role}") if role in signing.ROLES else role


def _signature_line(signature: Tree) -> str:
    name, version = (as_text(signature.get(key)) for key in ("name", "version"))
    return "  ".join((_role_text(signature), name, _time_text(signature.get("time")), f"benchcal {version}"))


def _history_lines(session: Session) -> Iterator[str]:
    """The lines of the trail that explain another digest."""
    for line in session.tree.get("trail", []):
        action, new = as_text(line.get("action")), as_text(line.get("new"))
        when = {"time": _time_text(line.get("time")), "by": as_text(line.get("by"))}
        if withdrawn := signing.withdrawn_in(line):
            names = [f"{_role_text(each)} {as_text(each.get('name'))}" for each in withdrawn]
            did = say(f"issuing.did.{action}") if has_text(f"issuing.did.{action}") else action
            yield say("issuing.withdrawn_line", action=did, names=names, remark=new, **when).strip()


def verification_lines(session: Session, found: Audit) -> list[str]:
    """List who signed, the digest to compare with the printed one, and every fault."""
    verified = found.verification
    lines = [*_history_lines(session), *map(_signature_line, session.tree.get("signatures", []))]
    if number := signing.revision_number(session):
        reason, replaced_file = (session.text("revision", key) for key in ("reason", "of"))
        lines.append(say("signing.revision", number=number, of=replaced_file, reason=reason))
    if found.successor:
        lines.append(superseded_line(found.successor))
    if session.signed and not verified.alterations:
        lines.append(f"SHA-256 {signing.digest(session)}")
    lines += map(explain, (*verified.alterations, *found.faults))
    for difference in verified.differences:
        lines.append(say("signing.differs", **statement.in_words(difference, verified.result)))
    return list(map(one_line, lines))


def superseded_line(successor: SessionFile) -> str:
    number = signing.revision_number(successor.session)
    return say("issuing.superseded_line", number=number, file=successor.path.name)
