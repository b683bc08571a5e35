"""Digests and seals. They show that a file was altered, but do not prove who signed it.

A signature's `sha256` covers the content, and its `seal` covers the signature itself: the signer, the time
and the results. The file's own `seal` covers the list of signatures, so that none can be removed unnoticed.
"""

import datetime
import json
from decimal import Decimal

from calc.problem import Problem
from sessions.file import values
from sessions.file.digests import file_digest
from sessions.file.keys import Tree
from sessions.session import Session

ADDED_BY_SIGNING = ("signatures", "seal")
# The issue is one more entry in the list of signatures. It is sealed like them, and changes no content.
ISSUE_ROLE = "issued"


def _canonical(value: object) -> object:
    """Never change this function. Every signed file would then appear altered."""
    if isinstance(value, dict):
        return {key: _canonical(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_canonical(item) for item in value]
    if isinstance(value, bool):
        return value
    if isinstance(value, int | Decimal):
        return f"n:{str(value).upper()}"
    if isinstance(value, datetime.date | datetime.time):
        return f"t:{value.isoformat()}"
    return f"s:{value}"


def sha256_of(value: object) -> str:
    text = json.dumps(_canonical(value), sort_keys=True, separators=(",", ":"))
    return file_digest(text.encode("ascii"))


def without_keys(tree: Tree, *keys: str) -> Tree:
    return {key: value for key, value in tree.items() if key not in keys}


def digest(session: Session) -> str:
    """The SHA-256 of all keys and typed digits except the signatures. Layout and comments do not count."""
    return sha256_of(without_keys(session.tree, *ADDED_BY_SIGNING))


def alterations(tree: Tree) -> list[Problem]:
    """What has changed since signing. It takes a tree, because an altered file may not be a valid session."""
    signatures = tree.get("signatures", [])
    if not signatures and "seal" not in tree:
        return []
    if not isinstance(signatures, list) or not all(isinstance(each, dict) for each in signatures):
        return [Problem("signing.list_altered")]
    broken = [each for each in signatures if each.get("seal") != sha256_of(without_keys(each, "seal"))]
    found = [Problem("signing.signature_altered", name=values.as_text(each.get("name"))) for each in broken]
    content = sha256_of(without_keys(tree, *ADDED_BY_SIGNING))
    if other := next((each for each in signatures if each.get("sha256") != content), None):
        found.append(Problem("signing.content_altered", was=values.as_text(other.get("sha256")), now=content))
    if not broken and tree.get("seal") != _list_seal(signatures):
        found.append(Problem("signing.list_altered"))
    return found


def _list_seal(signatures: list[Tree]) -> str:
    return sha256_of([signature["seal"] for signature in signatures])


def is_intact(session: Session) -> bool:
    """Whether nothing was altered after signing. An unsigned session is intact."""
    return not alterations(session.tree)


def with_entry(session: Session, entry: Tree) -> Session:
    """The session with one more sealed entry in its list of signatures."""
    entries = [*session.tree.get("signatures", []), entry | {"seal": sha256_of(entry)}]
    return session._replace(tree=session.tree | {"seal": _list_seal(entries), "signatures": entries})


def signatures(session: Session) -> list[Tree]:
    """The signatures of people, in the order of signing. The entry of the issue is not among them."""
    return [entry for entry in session.tree.get("signatures", []) if entry.get("role") != ISSUE_ROLE]


def entry_for(session: Session, role: str) -> Tree | None:
    return next((entry for entry in session.tree.get("signatures", []) if entry.get("role") == role), None)


def signer(session: Session, role: str) -> str | None:
    """Who has signed in this role."""
    entry = entry_for(session, role)
    return None if entry is None else values.as_text(entry.get("name"))


def is_issued(session: Session) -> bool:
    return entry_for(session, ISSUE_ROLE) is not None
