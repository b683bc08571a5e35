"""Which format a session needs.

A file says format 2 only once it holds something that release 1.0 would ignore or refuse. Until then
that release can still open it. After that it refuses the file by name, and cannot compute another U.
"""

from collections.abc import Iterator

from calc.model.calibration import Calibration
from calc.problem import Problem
from sessions.file.keys import KeyPath, Tree

FORMAT = 2

# The keys that format 2 added, by where they stand.
NEW_SECTIONS = ("waits",)
NEW_TABLE_KEYS = ("resolution", "mpe", "cmc", "phase", "adjustment")
NEW_POINT_KEYS = ("resolution",)
NEW_CHECKS = ("volume_set",)
_NEW_SETTINGS = ("coverage", "resolution_rule")


def stated_format(tree: Tree) -> int:
    stated = tree.get("format")
    if type(stated) is int and FORMAT < stated < 10**9:
        raise Problem("file.newer", format=stated, known=FORMAT).at(key="format")
    if type(stated) is not int or not 1 <= stated <= FORMAT:
        raise Problem("file.no_format").at(key="format")
    return stated


def has_definition(tree: Tree) -> bool:
    """Whether the session holds a copy of the laboratory's own procedure. The key may also be a user's."""
    return type(copy := tree.get("definition")) is dict and "lines" in copy


def is_procedure_file(tree: Tree) -> bool:
    """Whether it is a laboratory's own procedure, which may be kept beside its sessions."""
    return "procedure" not in tree and {"name", "title"} <= tree.keys()


def new_keys(tree: Tree) -> list[KeyPath]:
    """The keys of format 2 in a tree, which need not be valid."""
    found = [
        *_present(tree, (), NEW_SECTIONS),
        *_present(tree.get("setup"), ("setup",), _NEW_SETTINGS),
        *_present(tree.get("checks"), ("checks",), NEW_CHECKS),
    ]
    if has_definition(tree):
        found.append(("definition",))
    for t, table in _items(tree, "tables"):
        found += _present(table, ("tables", t), NEW_TABLE_KEYS)
        for p, point in _items(table, "points"):
            if len(point) > 2 or "runs" not in point:
                found += _present(point, ("tables", t, "points", p), NEW_POINT_KEYS)
    return found


def is_new_note(path: KeyPath) -> bool:
    """Whether a path leads to a run's note of format 2. A search of all the runs would slow every edit."""
    return path[:7:2] == ("tables", "points", "runs", "corrected")


def _present(part: object, path: KeyPath, keys: tuple[str, ...]) -> list[KeyPath]:
    return [(*path, key) for key in keys if key in part] if type(part) is dict else []


def _items(part: Tree, key: str) -> Iterator[tuple[int, Tree]]:
    items = part.get(key)
    return ((i, item) for i, item in enumerate(items if type(items) is list else ()) if type(item) is dict)


def has_new_values(calibration: Calibration) -> bool:
    """Values that release 1.0 refuses, under keys that it knows."""
    if any(each.accuracy and len(each.accuracy.parts) > 1 for each in calibration.standards):
        return True
    for table in calibration.tables:
        if table.accuracy_class and str(table.accuracy_class) not in table.form.tolerance.all_classes:
            return True
        if any(len(stated.parts) > 1 or not stated.is_relative for _, stated in table.components):
            return True
    return False
