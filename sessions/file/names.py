"""File names that every system accepts."""

import os
import re
from itertools import chain, count
from pathlib import Path

from sessions.file.windows_paths import DEVICE

_LONGEST_PART = 40  # characters; two parts and a document's ending must fit in a name of 255 bytes
_LONGEST_PART_BYTES = 90
_NOT_ALLOWED = r'[<>:"/\\|?*\x00-\x1f\x7f\ud800-\udfff]'


def safe_name(text: str) -> str:
    """A part of a file name that every system accepts, and that does not hide the file.

    >>> safe_name("A/17: 甲"), safe_name("../x."), safe_name("con")
    ('A-17-甲', 'x', 'con-')
    """
    name = re.sub(rf"(?:{_NOT_ALLOWED}|\s)+", "-", text)[:_LONGEST_PART]
    name = name.encode("utf-8")[:_LONGEST_PART_BYTES].decode("utf-8", "ignore").strip(".-~")
    return name.replace(".", "-") + "-" if re.fullmatch(DEVICE, name) else name


def is_allowed_name(stem: str) -> bool:
    """Whether a name that the user typed would serve on every system, and would be listed."""
    is_odd = re.search(_NOT_ALLOWED, stem) or re.fullmatch(DEVICE, stem)
    return (
        not is_odd and 0 < len(stem.encode()) <= 2 * _LONGEST_PART_BYTES and not stem.startswith((".", "~$"))
    )


def free_path(folder: Path, stem: str, suffix: str = ".toml") -> Path:
    """The first of STEM, STEM-2, STEM-3 and so on that no file has."""
    stems = chain([stem], (f"{stem}-{n}" for n in count(2)))
    paths = (folder / f"{each}{suffix}" for each in stems)
    return next(path for path in paths if not os.path.lexists(path))
