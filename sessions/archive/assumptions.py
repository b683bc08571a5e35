"""`--set KEY=VALUE`: recomputes a session with another value for a key. No file is changed."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from calc.model.procedure import Procedure
from calc.problem import Problem
from sessions.editing.edits import with_value
from sessions.file import header
from sessions.file.keys import KeyPath, Tree, lookup, nearest
from sessions.file.reader import STANDARD_KEYS, read_changed
from sessions.file.values import ACCURACY_FORMS, as_text, fold
from sessions.procedures import library
from sessions.session import Session

_ANY_ITEM = "#"  # In a schema, it means any item of an array.
_NAME_KEYS = ("serial", "certificate", "id", "role", "name", "kind")  # An item can be chosen by these keys.


class Assumption(NamedTuple):
    key: str  # as typed
    steps: tuple[str, ...]
    value: str | bool | None  # None deletes the key.


def _schema(description: Procedure) -> Tree:
    """The keys that can be set for a procedure, as a tree whose leaves are None."""
    leaves = dict.fromkeys
    columns = [each.key for form in description.forms.values() for each in form.columns + form.result_units]
    checks = [each.key for each in description.checks] + [each.key for each in description.observations]
    table = {
        **leaves(("class", "range", "division", "resolution", "mpe", "cmc")),
        "units": leaves(("nominal", *columns)),
        "components": {_ANY_ITEM: leaves((*ACCURACY_FORMS, "k"))},
        "points": {
            _ANY_ITEM: {"nominal": None, "resolution": None, "runs": {_ANY_ITEM: leaves(("void", *columns))}}
        },
    }
    return {
        "record": leaves(header.RECORD),
        "environment": leaves(header.ROOM),
        "setup": leaves(setting.key for setting in description.settings),
        "checks": leaves(checks + description.correction_checks),
        "standards": {_ANY_ITEM: leaves(STANDARD_KEYS)},
        "tables": {_ANY_ITEM: table},
    }


def parse_assumption(text: str) -> Assumption:
    """Raises `Problem` for a key that no procedure has. A key without dots belongs to [setup]."""
    key, equals, value = (part.strip() for part in text.replace("＝", "=").partition("="))
    if not key or not equals:
        raise Problem("archive.set_form", text=text)
    steps = key.split(".") if "." in key else ["setup", key]
    if steps[0] == "standards" and len(steps) > 3:  # A serial number may contain dots.
        steps[1:-1] = [".".join(steps[1:-1])]
    _check_key(steps, key)
    if len(value) > 1 and value[0] == value[-1] and value[0] in "\"'":
        value = value[1:-1]
    answers = {"true": True, "false": False} if steps[0] == "checks" else {}
    return Assumption(key, tuple(steps), answers.get(value.lower(), value or None))


def _check_key(steps: list[str], key: str) -> None:
    schemas = list(map(_schema, library.available()))
    for step in steps:
        known = list(dict.fromkeys(name for schema in schemas for name in schema or ()))
        if not known:
            raise Problem("archive.set_form", text=key)
        if known != [_ANY_ITEM] and step not in known:
            if meant := nearest(step, known):
                raise Problem("file.misspelt", key=step, meant=meant)
            raise Problem("archive.set_unknown", key=step, known=known)
        step = _ANY_ITEM if known == [_ANY_ITEM] else step
        schemas = [schema[step] for schema in schemas if step in schema]
    if any(schemas):
        raise Problem("archive.set_form", text=key)


def _find_paths(tree: Tree, schema: Tree, steps: tuple[str, ...], path: KeyPath = ()) -> Iterator[KeyPath]:
    if not steps:
        yield path
    elif _ANY_ITEM in schema:
        for index in _find_indices(lookup(tree, path) or [], steps[0]):
            yield from _find_paths(tree, schema[_ANY_ITEM], steps[1:], (*path, index))
    elif steps[0] in schema:
        yield from _find_paths(tree, schema[steps[0]], steps[1:], (*path, steps[0]))


def _find_indices(items: list[Tree], step: str) -> Iterator[int]:
    """Choose items by number, by name, or all by "*". "2" is the second item, and "serial:2" is a name."""
    named_by, colon, name = step.partition(":")
    keys, wanted = ((named_by,), name) if colon and named_by in _NAME_KEYS else (_NAME_KEYS, step)
    by_number = step.isascii() and step.isdigit() and len(step) < 4 and step[0] != "0"
    for index, item in enumerate(items):
        names = [str(index + 1)] if by_number else [fold(as_text(item[k])) for k in keys if k in item]
        if step == "*" or fold(wanted) in names:
            yield index


def assume(session: Session, assumptions: Iterable[Assumption]) -> tuple[Session, list[str]]:
    """The changed session, and the keys of the assumptions that apply to it. Raises `Problem`."""
    tree, applied = session.tree, []
    schema = _schema(session.calibration.procedure)
    for key, steps, value in assumptions:
        for path in list(_find_paths(session.tree, schema, steps)):
            # One form of an accuracy replaces the others. A table's own `mpe` is a limit, and no accuracy.
            if value and path[-1] in ACCURACY_FORMS and path[-3:-2] != ("tables",):
                for form in ACCURACY_FORMS:
                    tree = with_value(tree, (*path[:-1], form), None)
            tree = with_value(tree, path, value)
            applied.append(key)
    return Session(*read_changed(tree, session.calibration.ignored_keys)) if applied else session, applied


def uses_standard(session: Session, wanted: str) -> bool:
    """Whether it lists a standard with this serial number or certificate."""
    names = {name for each in session.calibration.standards for name in (each.serial, each.certificate)}
    return fold(wanted) in map(fold, names - {""})
