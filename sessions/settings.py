"""The settings of this computer: the language, the technician and the laboratory."""

import os
import sys
import tomllib
from pathlib import Path
from typing import Any

from calc.problem import Problem
from sessions.file.keys import Tree, sections
from sessions.file.storage import decode, make_folder, read_bytes, write_atomically
from sessions.file.windows_paths import escape_paths

_LABORATORY = ("laboratory", "laboratory_address", "laboratory_en", "laboratory_address_en", "logo", "fonts")
_NUMBERING = ("numbering", "numbering_folder", "numbering_prefix")
KEYS = ("language", "user", *_LABORATORY, *_NUMBERING, "ascii", "mouse")
_MOST_CAPABILITIES = 1000


def folder() -> Path:
    """Where the settings, the bench file and crash files are kept."""
    if chosen := os.environ.get("BENCHCAL_HOME"):
        return Path(chosen)
    base = os.environ.get("APPDATA" if sys.platform == "win32" else "XDG_CONFIG_HOME")
    return Path(base or Path.home() / ".config") / "benchcal"


def path() -> Path:
    return folder() / "settings.toml"


def _read_file() -> dict[str, Any]:
    if not path().exists():
        return {}
    try:
        return tomllib.loads(escape_paths(decode(read_bytes(path()))))
    except (ValueError, RecursionError) as error:
        raise Problem("cli.settings", reason=error).at(file=str(path())) from error
    except Problem as problem:
        raise problem.at(file=str(path())) from None


def load() -> dict[str, str]:
    """The value of each of `KEYS`, or "" where it is not set."""
    stored = _read_file()
    return {key: str(stored.get(key, "")) for key in KEYS}


def is_on(stated: str) -> bool:
    return stated.strip().lower() not in ("false", "off", "no", "0")


def uses_mouse(stated: str) -> bool:
    """`stated` is the setting "mouse". With `mouse = false`, the terminal keeps the mouse for selecting."""
    return is_on(stated)


def stored(key: str) -> object:
    """A setting as the file holds it, which may be a table or a list. None if it is not set."""
    return _read_file().get(key)


def capabilities() -> list[Tree]:
    """The lines of the laboratory's CMC, as they are stored."""
    try:
        return sections(_read_file(), "cmc", _MOST_CAPABILITIES)
    except Problem as problem:
        raise problem.at(file=str(path())) from None


def save(changes: dict[str, Any]) -> None:
    """Give only what was changed. Another window may have changed the rest since it was read."""
    import tomli_w

    from sessions.file.lock import in_turn

    make_folder(folder())
    with in_turn(path()):
        merged = {key: value for key, value in (_read_file() | changes).items() if value != ""}
        write_atomically(path(), tomli_w.dumps(merged).encode("utf-8"))
