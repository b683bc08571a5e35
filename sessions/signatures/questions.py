"""What the documents need, and what cannot be entered once a session is signed.

The answers are remembered in the settings, so that a job of many devices is asked only once.
"""

from collections.abc import Mapping
from contextlib import suppress

from calc.problem import Problem
from sessions import laboratory, settings
from sessions.file.keys import Tree
from sessions.file.values import as_text
from sessions.session import Session
from sessions.signatures.seals import entry_for

TITLE = "approver_title"
_LABORATORY = ("laboratory", "laboratory_address")
KEYS = ("certificate", "customer", "customer_address", *_LABORATORY, TITLE)  # all of [record]

# Tables of the settings: each approver's title, and the addresses that were given, by name.
_TITLES, _ADDRESSES = "approver_titles", "addresses"
_MOST_REMEMBERED = 50


def questions_before_signing(session: Session, role: str = "") -> list[str]:
    """The keys of [record] to ask for. A title may come late, since the approver's signature holds it."""
    known = known_answers(session)
    if not session.signed:
        return [key for key in KEYS if not _in_header(session, key) and key not in known]
    return [TITLE] if role == "approver" and not _in_header(session, TITLE) and TITLE not in known else []


def _in_header(session: Session, key: str) -> str:
    return session.text("record", key).strip()


def known_answers(session: Session) -> dict[str, str]:
    """What the settings answer. An empty answer was left empty on purpose, and is not asked for again."""
    known = {}
    with suppress(Problem):
        details = laboratory.settings_for(session)
        for key in _LABORATORY:
            if text := getattr(details, key) or getattr(details, f"{key}_en"):
                known[key] = text
    addresses = _remembered(_ADDRESSES)
    for key, name in _addressees(session, known).items():
        if name in addresses:
            known.setdefault(key, addresses[name])
    approver = _in_header(session, "approver")
    if approver in (titles := remembered_titles()):
        known[TITLE] = titles[approver]
    return known


def _addressees(session: Session, known: Mapping[str, str]) -> dict[str, str]:
    """The name that each address belongs to, by the address's key."""
    names = {key: _in_header(session, key) or known.get(key) for key in ("customer", "laboratory")}
    return {f"{key}_address": name for key, name in names.items() if name}


def remembered_titles() -> dict[str, str]:
    """By the approver's name. The title under "" serves a session that names no approver."""
    return _remembered(_TITLES)


def _remembered(table: str) -> dict[str, str]:
    with suppress(Problem):
        if isinstance(stored := settings.stored(table), dict):
            return {name: as_text(answer) for name, answer in stored.items()}
    return {}


def _with_answers(table: str, answers: Mapping[str, str]) -> Tree:
    older = [(name, answer) for name, answer in _remembered(table).items() if name not in answers]
    return {table: dict([*older, *answers.items()][-_MOST_REMEMBERED:])}


def remember_titles(titles: Mapping[str, str]) -> None:
    settings.save(_with_answers(_TITLES, titles))


def remember(session: Session, answers: Mapping[str, str], approver: str | None) -> None:
    """`session` has the answers in its header. `approver` is the signer's name, if they sign in that role."""
    changes: Tree = {}
    if TITLE in answers:
        names = [name for name in (_in_header(session, "approver"), approver) if name is not None]
        if approver is not None and names[0] not in ("", approver):  # The header names someone else.
            del names[0]
        changes |= _with_answers(_TITLES, dict.fromkeys(names, answers[TITLE]))
    if addresses := {name: answers[key] for key, name in _addressees(session, {}).items() if key in answers}:
        changes |= _with_answers(_ADDRESSES, addresses)
    with suppress(Problem):  # The signature matters more than the convenience.
        if not laboratory.names_another(session, details := laboratory.from_settings()):
            changes |= {
                key: answers[key] for key in _LABORATORY if answers.get(key) and not getattr(details, key)
            }
        if changes:
            settings.save(changes)


def title_of(session: Session, name: str) -> str:
    """The approver's remembered title, unless the header has one that was entered for them."""
    titles, named = remembered_titles(), _in_header(session, "approver")
    in_header = _in_header(session, TITLE)
    is_someone_elses = named != name and (named or in_header == titles.get(""))
    return titles.get(name, "") if is_someone_elses or not in_header else ""


def approver_title(session: Session) -> str:
    """The title in the approver's signature comes before the one in the header."""
    return as_text((entry_for(session, "approver") or {}).get("title")) or _in_header(session, TITLE)
