"""Signatures and revisions. A digest shows alteration; it is not a cryptographic identity."""

import datetime
import hashlib
import json
from decimal import Decimal

from sessions.keys import Tree
from sessions.session import Session

ROLES = ("calibrator", "checker", "approver")

_ADDED_BY_SIGNING = ("signatures", "seal")


def _canonical(value: object) -> object:
    """Frozen: any change here would show every signed file as altered."""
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


def _sha256(value: object) -> str:
    text = json.dumps(_canonical(value), sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode("ascii")).hexdigest()


def _without(tree: Tree, *keys: str) -> Tree:
    return {key: value for key, value in tree.items() if key not in keys}


def digest(session: Session) -> str:
    """SHA-256 of every key and typed digit but the signatures. Layout and comments have no part in it."""
    return _sha256(_without(session.tree, *_ADDED_BY_SIGNING))


def is_intact(session: Session) -> bool:
    """Nothing has been altered since it was signed. True of a session that never was."""
    signatures = session.tree.get("signatures", [])
    content = digest(session)
    return all(signature.get("sha256") == content for signature in signatures)
