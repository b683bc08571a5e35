"""What a revision replaces, and each change from it, found by comparing the two sessions.

A change is a row like a line of the trail: `table`, `point` and `run`, a dotted `key`, `old` and `new`.
"""

from collections.abc import Callable, Iterator
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any

from sessions import laboratory
from sessions.file import header
from sessions.file.keys import Tree
from sessions.file.table_reader import RUN_NOTES
from sessions.file.values import as_text
from sessions.session import Session
from sessions.signatures.faults import header_date
from sessions.signatures.issued import issue_of
from sessions.signatures.revisions import revision_number
from sessions.signatures.seals import ADDED_BY_SIGNING, digest, signatures, without_keys
from sessions.signatures.statement import Statement, from_rows

RESULTS = "results"  # The key of a changed result is "results.<its name>".
LEVELS = {"tables": "table", "points": "point", "runs": "run"}
_BOOKKEEPING = (*ADDED_BY_SIGNING, "format", "trail", "revision", "progress", "connections")
# What tells that an item of the revision is the same as one of the original, even if it has moved.
_IDENTITIES: dict[str, Callable[[Tree], object]] = {
    "tables": lambda table: (table.get("kind"), table.get("name")),
    "points": lambda point: point.get("nominal"),
    "standards": lambda standard: (standard.get("role"), standard.get("serial")),
}


def comparison(original: Session, revision: Session, results: Statement) -> Tree:
    """The keys `replaces` and `changes` of [revision]. `results` are those of the revision."""
    signed = from_rows(next(iter(signatures(original)), {}).get("results"))
    # A kind of figure that a later release added was never stated, so it is no change.
    names = {place.key for place in signed}
    comparable = {place: value for place, value in results.items() if place.key in names}
    before, after = _comparable(original, signed), _comparable(revision, comparable)
    if laboratory.SESSION_KEY not in before or laboratory.SESSION_KEY not in after:
        before, after = (without_keys(tree, laboratory.SESSION_KEY) for tree in (before, after))
    return {"replaces": identity(original), "changes": list(_table_changes(before, after, {}, ""))}


def identity(session: Session) -> Tree:
    """How a certificate is named: by its number, and by its date of issue or else that of calibration."""
    issue = issue_of(session)
    stated = {
        "certificate": session.text("record", "certificate").strip(),
        "revision": revision_number(session),
        "issued": issue.date if issue else header_date(session, "issued"),
        "calibrated": session.calibration.date,
        "sha256": digest(session),
    }
    return {key: value for key, value in stated.items() if value}


def _comparable(session: Session, results: Statement) -> Tree:
    """The content, with a unit on each reading, and with each printed result beside what it belongs to."""
    printed: dict[tuple[int, int], Tree] = {}
    for place, value in results.items():
        if not place.run and not place.key.startswith("check_"):
            printed.setdefault((place.table, place.point), {})[place.key] = value.text
    tree = without_keys(session.tree, *_BOOKKEEPING, "tables")
    dates = {key: day for key in header.DATES if (day := header_date(session, key))}
    tree["record"] = without_keys(tree.get("record", {}) | dates, "issued")
    tree["environment"] = without_keys(tree.get("environment", {}), "log")
    tree["tables"] = []
    for t, table in enumerate(session.tree.get("tables", []), 1):
        units = {key: unit.label for key, unit in session.calibration.tables[t - 1].units.items()}
        points = [
            _with_units(point, units)
            | {"runs": [_with_units(without_keys(run, *RUN_NOTES), units) for run in point.get("runs", [])]}
            | {RESULTS: printed.get((t, p), {})}
            for p, point in enumerate(table.get("points", []), 1)
        ]
        tree["tables"].append(
            without_keys(table, "units") | {"points": points, RESULTS: printed.get((t, 0), {})}
        )
    return tree | {RESULTS: printed.get((0, 0), {})}


def _with_units(part: Tree, units: dict[str, str]) -> Tree:
    readings = {key: f"{as_text(value)} {units[key]}" for key, value in part.items() if key in units}
    return part | {key: text.strip() for key, text in readings.items() if part[key] != ""}


def _table_changes(before: Tree, after: Tree, place: Tree, prefix: str) -> Iterator[Tree]:
    for key in before | after:
        old, new = before.get(key), after.get(key)
        if _are_all(dict, old, new):
            yield from _table_changes(old or {}, new or {}, place, f"{prefix}{key}.")
        elif _are_all(list, old, new) and _are_all(dict, *(old or ()), *(new or ())):
            yield from _list_changes(key, old or [], new or [], place, prefix)
        elif _plain(old) != _plain(new):
            yield _row(place, f"{prefix}{key}", old, new)


def _are_all(kind: type, *items: object) -> bool:
    return all(item is None or isinstance(item, kind) for item in items)


def _list_changes(
    key: str, before: list[Tree], after: list[Tree], place: Tree, prefix: str
) -> Iterator[Tree]:
    for i, j in _pairs(before, after, _IDENTITIES.get(key, _plain)):
        old, new = None if i is None else before[i], None if j is None else after[j]
        number = 1 + (j if j is not None else i or 0)
        if key in LEVELS and not prefix:
            inner, name = place | {LEVELS[key]: number} | _names_of(key, new or old or {}), ""
        else:
            inner, name = place, f"{prefix}{key}.{number}"
        if old is not None and new is not None:
            yield from _table_changes(old, new, inner, name and f"{name}.")
        elif _plain(old or new):
            yield _row(inner, name, old, new)


def _names_of(key: str, item: Tree) -> Tree:
    """A table or a point may be gone from the revision, so its number alone would not name it."""
    names = {"tables": ("kind", "name", "phase"), "points": ("nominal",)}.get(key, ())
    return {name: as_text(item[name]) for name in names if item.get(name)}


def _pairs(
    before: list[Tree], after: list[Tree], identity_of: Callable[[Tree], object]
) -> Iterator[tuple[int | None, int | None]]:
    """The indices of the items that belong together. None stands beside one that was added or removed."""
    old, new = ([repr(identity_of(item)) for item in items] for items in (before, after))
    for _, i1, i2, j1, j2 in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        yield from zip_longest(range(i1, i2), range(j1, j2))


def _plain(value: Any) -> Any:
    """Texts throughout, so that 20.0 differs from 20.00. What is empty is left out."""
    if isinstance(value, dict):
        return {key: text for key, item in value.items() if (text := _plain(item))} or ""
    if isinstance(value, list):
        return [text for item in value if (text := _plain(item))] or ""
    return as_text(value).strip()


def _row(place: Tree, key: str, old: object, new: object) -> Tree:
    stated = {"key": key, "old": _plain(old), "new": _plain(new)}
    return place | {name: value for name, value in stated.items() if value}
