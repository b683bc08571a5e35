"""What is special about paths on Windows."""

import re
import sys
from pathlib import Path, PureWindowsPath

from calc.problem import Problem

_LONGEST = 259  # characters in a path, unless an administrator has lifted the limit
_NO_LIMIT = "\\\\?\\"
_NOT_ALLOWED = r'[<>:"/\\|?*\x00-\x1f]'
DEVICE = r"(?i)(con|prn|aux|nul|com[0-9]|lpt[0-9]) *(\..*)?"
# A value in double quotes that begins like C:\Users or \\server\share. In correct TOML each \ is doubled.
_QUOTED_PATH = (
    r'(?m)^([ \t]*[\w.-]+[ \t]*=[ \t]*)"((?:[A-Za-z]:|\\\\[^\\"\n]+)\\(?!\\)[^"\n]*)"(?=[ \t]*(?:#|$))'
)


def refused_name(path: PureWindowsPath) -> str | None:
    r"""The first part of the path that cannot name a file. After a ":", text would go into a hidden stream.

    >>> [refused_name(PureWindowsPath(each)) for each in (r"C:\甲\a.toml", r"..\A17:2.toml", r"Nul.toml\a")]
    [None, 'A17:2.toml', 'Nul.toml']
    """
    names = path.parts[1:] if path.anchor else path.parts
    return next((name for name in names if re.search(_NOT_ALLOWED, name) or re.fullmatch(DEVICE, name)), None)


def has_bad_name(path: Path) -> bool:
    """Other systems allow every name, and there such files must still open."""
    return isinstance(path, PureWindowsPath) and refused_name(path) is not None


def check_name(path: Path) -> None:
    if has_bad_name(path):
        code = "disk.wildcard" if "*" in str(path) else "disk.bad_name"
        raise Problem(code, name=refused_name(PureWindowsPath(path))).at(file=str(path))


def is_too_long(path: Path) -> bool:
    return sys.platform == "win32" and len(str(path)) > _LONGEST


def without_length_limit(path: Path) -> Path:
    """For our own files beside a session, whose names may be longer than its name. `path` is a real path."""
    text = str(path)
    if not is_too_long(path) or text.startswith(_NO_LIMIT):
        return path
    return Path(f"{_NO_LIMIT}UNC{text[1:]}" if text.startswith("\\\\") else _NO_LIMIT + text)


def escape_paths(toml: str) -> str:
    r"""Let a path be written as Windows shows it. TOML would read \U as a code, and \t as a tab.

    >>> print(escape_paths(r'logo = "C:\Users\new.png"'), escape_paths(r'logo = "C:\\Users"'))
    logo = "C:\\Users\\new.png" logo = "C:\\Users"
    """
    if "\\" not in toml:
        return toml
    return re.sub(_QUOTED_PATH, lambda found: found[1] + '"' + found[2].replace("\\", "\\\\") + '"', toml)
