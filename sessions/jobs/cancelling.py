"""Cancelling a session that was made by mistake. Its file, its readings and its number all stay."""

from calc.problem import Problem
from sessions.editing.edits import now
from sessions.file import versions
from sessions.file.keys import Tree, without
from sessions.file.reader import read
from sessions.session import Session
from sessions.signatures.seals import is_issued
from sessions.signatures.signing import withdraw_signatures


def cancel(session: Session, reason: str, by: str) -> Session:
    """Its signatures move into the trail. Raises `Problem`."""
    if is_issued(session):
        raise Problem("job.issued")
    if not reason.strip():
        raise Problem("job.no_reason").at(key="reason")
    unsigned = withdraw_signatures(session, by, "cancelled", reason)
    line = unsigned.tree["trail"][-1]
    tree = unsigned.tree | {"cancelled": {"reason": line["new"], "by": by, "time": line["time"]}}
    if not session.calibration.ignored_keys:  # Release 1.0 would print it as if it counted.
        tree["format"] = versions.FORMAT
    return _with_tree(session, tree)


def reinstate(session: Session, by: str) -> Session:
    """The session counts again, and must be signed again."""
    line = {"time": now(), "by": by, "action": "restored", "old": session.text("cancelled", "reason")}
    tree = without(session.tree, ("cancelled",))
    return _with_tree(session, tree | {"trail": [*tree.get("trail", []), line]})


def _with_tree(session: Session, tree: Tree) -> Session:
    return Session(tree, read(tree), session.comments)
