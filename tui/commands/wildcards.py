"""Windows' shells pass `*.toml` on as it is, and leave it to the program to find the files."""

import glob
import os
from pathlib import Path


def expanded(paths: list[Path]) -> list[Path]:
    """A pattern that matches nothing stays, so that the command reports it."""
    return [match for path in paths for match in _matches(path) or [path]]


def _matches(path: Path) -> list[Path]:
    if not {"*", "?"} & set(str(path)) or os.path.lexists(path):
        return []
    pattern = str(path).replace("[", "[[]")  # On Windows a bracket is an ordinary character.
    # Word and Excel keep a file "~$NAME" beside each one that is open.
    return sorted(match for match in map(Path, glob.glob(pattern)) if not match.name.startswith("~$"))
