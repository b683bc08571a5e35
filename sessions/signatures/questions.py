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


def questions_before_signing(session: Session, role: str = "", name: str = "") -> list[str]:
    """The keys of [record] to ask for. A title may come late, since the approver's signature holds it."""
    known = known_answers(session)
    empty = [key for key in KEYS if not _in_header(session, key) and key not in known]
    asked = [] if session.signed else [key for key in empty if key != TITLE]
    if role != "approver":
        return asked if session.signed else empty
    name = " ".join(name.split())
    is_anothers = name and title_owner(session) not in ("", name)
    return [*asked, TITLE] if (TITLE in empty or is_anothers) and not _has_title(name) else asked


def _has_title(name: str) -> bool:
    return bool(name) and name in remembered_titles()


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


def title_owner(session: Session) -> str:
    """Whose title the header holds, as far as is known: the approver's that it names, or one remembered."""
    if not (title := _in_header(session, TITLE)):
        return ""
    remembered = (name for name, own in remembered_titles().items() if name and own == title)
    return _in_header(session, "approver") or next(remembered, "")


def title_of(session: Session, name: str) -> str:
    """The approver's remembered title, unless the header has one that is theirs or is new."""
    titles, in_header = remembered_titles(), _in_header(session, TITLE)
    owner = title_owner(session)
    is_new = not owner and in_header not in ("", titles.get(""))
    return "" if owner == name or is_new else titles.get(name, "")


def note_owner(session: Session, approver: str) -> None:
    """The first approver to sign under the usual title owns it, so that another is asked for theirs."""
    titles, title = remembered_titles(), _in_header(session, TITLE)
    if title and title == titles.get("") and not title_owner(session) and approver not in titles:
        with suppress(Problem):
            remember_titles({approver: title})


def approver_title(session: Session) -> str:
    """The title in the approver's signature comes before the one in the header."""
    return as_text((entry_for(session, "approver") or {}).get("title")) or _in_header(session, TITLE)
