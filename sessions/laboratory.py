"""What the documents say about the laboratory.

The details are kept in the settings. The first signature takes a copy into the session, and from then on
that copy is printed, on any computer. A picture is too large to copy, so the session holds its SHA-256.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from calc.problem import Place, Problem
from sessions import settings
from sessions.file import values
from sessions.file.digests import file_digest
from sessions.file.header import SIGNERS
from sessions.file.keys import Tree, at_key, check_keys, read_key, section
from sessions.file.storage import make_folder, read_bytes, write_atomically
from sessions.session import Session

SETTINGS_KEY = "documents"  # the table of settings.toml that holds all but the name, address and logo
SESSION_KEY = "laboratory_details"

PICTURES = ("logo", "accreditation_mark", "seal")
DOCUMENTS = ("certificate", "record")
NAME_KEYS = ("laboratory", "laboratory_en", "laboratory_address", "laboratory_address_en")
_IDENTITY = (*NAME_KEYS, "telephone", "accreditation_number", "accreditation_mark", "seal")
TEXTS = ("telephone", "accreditation_number", "accreditation_mark", "seal")
_LISTS = ("statements", "statements_en")
SWITCHES = ("advise_interval", "budget_annex")
_SETTINGS_KEYS = (*TEXTS, *_LISTS, *SWITCHES, "form_numbers", "signatures", "language")
_PICTURE_SUFFIXES = {b"\x89PNG\r\n\x1a\n": ".png", b"\xff\xd8\xff": ".jpg"}  # by a file's first bytes


class Laboratory(NamedTuple):
    """The fields are named as the keys of the files are. "" means not stated."""

    laboratory: str = ""
    laboratory_en: str = ""
    laboratory_address: str = ""
    laboratory_address_en: str = ""
    telephone: str = ""
    accreditation_number: str = ""
    certificate_form_number: str = ""
    record_form_number: str = ""
    statements: tuple[str, ...] = ()  # its own, besides those that every certificate has
    statements_en: tuple[str, ...] = ()
    advise_interval: bool = True
    budget_annex: bool = False
    # A picture is a file's path in the settings, and a SHA-256 in a session.
    logo: str = ""
    accreditation_mark: str = ""
    seal: str = ""

    def statement_pairs(self) -> Iterator[tuple[str, str]]:
        """Each statement, with its English form. One of the two may be empty."""
        return filter(any, zip_longest(self.statements, self.statements_en, fillvalue=""))


def from_settings(procedure: str = "") -> Laboratory:
    """A procedure may have form numbers of its own. Raises `Problem`."""
    general, table = settings.load(), stored_table()
    try:
        check_keys(table, _SETTINGS_KEYS)
        details: Tree = {key: general[key] for key in (*NAME_KEYS, "logo")}
        details |= {key: values.as_text(table.get(key)).strip() for key in TEXTS}
        details |= {key: _as_texts(table.get(key)) for key in _LISTS}
        details |= {
            key: read_key(table, key, values.true_or_false) for key in SWITCHES if table.get(key, "") != ""
        }
        return Laboratory(**details, **_form_numbers(section(table, "form_numbers"), procedure))
    except Problem as problem:
        raise _in_settings(problem) from None


def stored_table() -> Tree:
    table = settings.stored(SETTINGS_KEY)
    if not isinstance(table, dict | None):
        raise Problem("file.not_table", key=SETTINGS_KEY).at(file=str(settings.path()))
    return table or {}


def _as_texts(value: object) -> tuple[str, ...]:
    items = value if isinstance(value, list) else [value] if value else []
    return tuple(values.as_text(item).strip() for item in items)


def _form_numbers(numbers: Tree, procedure: str) -> Tree:
    with at_key("form_numbers"):
        numbers = numbers | section(numbers, procedure)
    return {f"{name}_form_number": values.as_text(numbers.get(name)).strip() for name in DOCUMENTS}


def required_signatures() -> tuple[str, ...]:
    """The roles that must have signed before a session is issued: all three, unless fewer are set."""
    stated = stored_table().get("signatures", list(SIGNERS))
    try:
        roles = {values.choice(role, SIGNERS, "signing.role") for role in _as_texts(stated) or [""]}
    except Problem as problem:
        raise _in_settings(problem.at(key="signatures")) from None
    return tuple(role for role in SIGNERS if role in roles)


def issue_language() -> str:
    """One of "zh", "en" and "both". With "", documents are issued in the language of the screen."""
    table = stored_table()
    try:
        return read_key(table, "language", values.choice, ("zh", "en", "both"), "export.language") or ""
    except Problem as problem:
        raise _in_settings(problem) from None


def _in_settings(problem: Problem) -> Problem:
    problem.place = Place(key=f"{SETTINGS_KEY}.{problem.place.key}".rstrip("."), file=str(settings.path()))
    return problem


def for_session(session: Session) -> Laboratory:
    """The details to print."""
    if (stored := own_copy(session)) is None:
        return settings_for(session)
    details: Tree = {}
    for key, default in Laboratory._field_defaults.items():
        if isinstance(default, bool):
            details[key] = bool(stored.get(key, default))
        else:
            details[key] = (_as_texts if key in _LISTS else values.as_text)(stored.get(key))
    return Laboratory(**details)


def own_copy(session: Session) -> Tree | None:
    """Release 1.0 took no copy. Its sessions use the settings, until the entry of their issue takes one."""
    holders = (session.tree, *session.tree["signatures"]) if session.signed else ()
    return next((each[SESSION_KEY] for each in holders if isinstance(each.get(SESSION_KEY), dict)), None)


def settings_for(session: Session) -> Laboratory:
    """A session that names another laboratory gets neither our address, nor our accreditation and seal."""
    details = from_settings(session.calibration.procedure.id)
    if names_another(session, details):
        blank: Tree = dict.fromkeys(_IDENTITY, "")
        return details._replace(**blank)
    return details


def names_another(session: Session, details: Laboratory) -> bool:
    own_names = (details.laboratory, details.laboratory_en)
    return any(own_names) and session.text("record", "laboratory").strip() not in ("", *own_names)


def as_tree(details: Laboratory) -> Tree:
    """The copy for a session. Each picture is kept in the settings folder, in case its file is replaced.

    A picture that cannot be read is left out. `unreadable_pictures` tells of it beforehand.
    """
    tree = {key: list(value) if key in _LISTS else value for key, value in details._asdict().items()}
    for key in PICTURES:
        tree[key] = ""
        with suppress(Problem):
            tree[key] = _keep_picture(path_of(text)) if (text := getattr(details, key)) else ""
    return {key: value for key, value in tree.items() if value not in ("", [])}


def path_of(text: str) -> Path:
    """A relative path in the settings starts from the settings folder."""
    return settings.folder() / Path(text).expanduser()


def read_picture(path: Path) -> tuple[bytes, str]:
    """The content, and the suffix that suits it. Raises `Problem`."""
    content = read_bytes(path)
    for start, suffix in _PICTURE_SUFFIXES.items():
        if content.startswith(start):
            return content, suffix
    raise Problem("laboratory.not_picture").at(file=str(path))


def unreadable_pictures(details: Laboratory) -> Iterator[Problem]:
    for text in filter(None, (getattr(details, key) for key in PICTURES)):
        try:
            read_picture(path_of(text))
        except Problem as problem:
            yield problem


def _kept_pictures() -> Path:
    return settings.folder() / "pictures"


def _keep_picture(path: Path) -> str:
    content, suffix = read_picture(path)
    digest = file_digest(content)
    with suppress(Problem):  # It is kept already, or else the original still serves.
        make_folder(_kept_pictures())
        write_atomically(_kept_pictures() / f"{digest}{suffix}", content, new=True)
    return digest


def picture_file(session: Session, details: Laboratory, key: str) -> Path | None:
    """None if there is no such picture, or if this computer lacks the one that was signed."""
    stated = getattr(details, key)
    if not stated or own_copy(session) is None:
        return path_of(stated) if stated else None
    if not re.fullmatch("[0-9a-f]{64}", stated):
        return None
    candidates = [_kept_pictures() / f"{stated}{suffix}" for suffix in _PICTURE_SUFFIXES.values()]
    with suppress(Problem):
        if in_use := getattr(from_settings(), key):
            candidates.append(path_of(in_use))
    for path in candidates:
        with suppress(Problem):
            if file_digest(read_bytes(path)) == stated:
                return path
    return None


def save(general: Mapping[str, str], changes: Tree) -> None:
    """`general` has the keys that stand outside the table. An empty value removes its key."""
    table = {key: value for key, value in (stored_table() | changes).items() if value not in ("", [], {})}
    settings.save({**general, SETTINGS_KEY: table or ""})


def outdated_header(session: Session) -> dict[str, str]:
    """Today's name and address, where a signed session's header has those that the laboratory had then."""
    if own_copy(session) is None:
        return {}
    then, changed = for_session(session), {}
    with suppress(Problem):  # Signing warns of damaged settings.
        today = from_settings()
        for key in ("laboratory", "laboratory_address"):
            old, new = ([getattr(each, key), getattr(each, f"{key}_en")] for each in (then, today))
            stated = session.text("record", key).strip()
            if stated and stated in old and stated not in new and any(new):
                changed[key] = new[0] or new[1]
    return changed
