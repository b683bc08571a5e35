"""Finds the session files under folders."""

import heapq
import itertools
import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from calc.problem import Problem
from sessions.file.parsing import parse
from sessions.file.reader import TOP_LEVEL_KEYS
from sessions.file.storage import decode, read_bytes
from sessions.file.versions import is_procedure_file

_HIDDEN_PREFIXES = (".", "~$")  # This includes our own temporary files and lock files.
_SYSTEM_FOLDERS = {"$RECYCLE.BIN", "System Volume Information", "#recycle", "@eaDir", "lost+found"}
_OTHER_FILES = {"bench.toml", "settings.toml", "pyproject.toml"}
_SESSION_MARK = r"(?m)^[ \t]*(?:procedure[ \t]*=|\[\[tables)"


def toml_files(paths: Iterable[Path]) -> Iterator[Path]:
    """The named files and the .toml files under the named folders, each once, in path order.

    It opens no file. Call `is_other_toml` on those that fail to load.
    """
    walks = [_walk(path, set()) if os.path.isdir(path) else iter([path]) for path in paths]
    if len(walks) == 1:
        return walks[0]
    return (next(same) for _, same in itertools.groupby(heapq.merge(*walks, key=_sort_key), _sort_key))


def _sort_key(path: Path) -> list[str]:
    return os.path.normcase(os.path.abspath(path)).split(os.sep)


def _walk(folder: Path, seen: set[str]) -> Iterator[Path]:
    real = os.path.realpath(folder)
    if real in seen:  # A link leads back up the tree.
        return
    seen.add(real)
    names, folders = [], set()
    try:
        with os.scandir(folder) as listing:
            for entry in (each for each in listing if not each.name.startswith(_HIDDEN_PREFIXES)):
                names.append(entry.name)
                if _is_folder(entry):
                    folders.add(entry.name)
    except OSError:
        yield folder
        return
    names.sort(key=os.path.normcase, reverse=True)
    while names:  # Popping frees each name once it is used.
        name = names.pop()
        if name in folders:
            yield from () if name in _SYSTEM_FOLDERS else _walk(folder / name, seen)
        elif name.lower().endswith(".toml"):
            yield folder / name


def _is_folder(entry: os.DirEntry[str]) -> bool:
    try:
        return entry.is_dir()
    except OSError:  # A link may point to itself.
        return False


def is_other_toml(path: Path) -> bool:
    """Whether the file is clearly not a session. Even an empty file may be a damaged session."""
    try:
        text = decode(read_bytes(path))
        if re.search(_SESSION_MARK, text):
            return "title" in text and is_procedure_file(parse(text))
        if path.name.lower() in _OTHER_FILES:
            return True
        tree = parse(text)
    except Problem:
        return False
    return bool(tree) and tree.keys().isdisjoint(TOP_LEVEL_KEYS)
