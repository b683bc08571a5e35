"""Writes a tree as TOML, with one run on each line, the digits as typed, and the comments in place.

tomli-w writes the keys and values. The layout is ours, because tomli-w would spread a run over eight lines.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

import tomli_w

from calc.quantities.numerals import LARGEST_EXPONENT, digits
from sessions.file.comments import END, Comment
from sessions.file.keys import KeyPath, TextCache, Tree

# Each item of these arrays gets one line.
_ROW_ARRAYS = ("runs", "components", "cmc", "log", "results", "changes", "documents")
_DEFINITION_LINES = ("definition", "lines")
_INLINE_KEYS = ("repeat", "old", "new")

_TomlLine = tuple[KeyPath | None, str]


def dumps(tree: Tree, comments: Sequence[Comment] = (), cache: TextCache | None = None) -> str:
    """Pass the same `cache` each time, and only what has changed is laid out again."""
    commented = {comment.path[:n] for comment in comments for n in range(len(comment.path) + 1)}
    layout = _TomlLayout(commented, {} if cache is None else cache)
    lines = [*layout.table(tree, (), ""), (END, "")]
    paths = {path for path, _ in lines}
    by_path: dict[KeyPath | None, list[Comment]] = defaultdict(list)
    for comment in comments:
        path = comment.path
        while path and path not in paths:  # Its key has no line of its own, so it moves outwards.
            path = path[:-1]
        by_path[path or END].append(comment)
    return "\n".join([_with_comments(text, by_path[at]) if at in by_path else text for at, text in lines])


def _with_comments(line: str, comments: list[Comment]) -> str:
    if line and comments and comments[-1].trailing:
        line, comments = f"{line}  {comments[-1].text}", comments[:-1]
    indent = "    " if line.startswith(" ") else ""
    return "\n".join([*(indent + comment.text for comment in comments), line])


def _is_array_of_tables(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(type(item) is dict for item in value)


class _TomlLayout(NamedTuple):
    commented: set[KeyPath]  # These have a comment on them or inside them, so their lines must stay separate.
    cache: TextCache

    def table(self, table: Tree, path: KeyPath, name: str) -> Iterator[_TomlLine]:
        nested = []
        for key, value in table.items():
            here = (*path, key)
            if key in _ROW_ARRAYS and _is_array_of_tables(value):
                yield here, f"{_key(key)} = ["
                yield from (self._row(row, (*here, i)) for i, row in enumerate(value))
                yield None, "]"
            elif here == _DEFINITION_LINES and isinstance(value, list):
                yield here, "\n".join([f"{key} = [", *(f"    {_value(line)}," for line in value), "]"])
            elif key not in _INLINE_KEYS and (isinstance(value, dict) or _is_array_of_tables(value)):
                nested.append(key)
            else:
                yield here, f"{_key(key)} = {_value(value)}"
        for key in nested:
            value, inner = table[key], f"{name}{_key(key)}"
            if isinstance(value, dict):
                yield from self._with_heading(value, (*path, key), f"[{inner}]", inner)
            else:
                for i, item in enumerate(value):
                    yield from self._item(item, (*path, key, i), inner)

    def _with_heading(self, table: Tree, path: KeyPath, heading: str, name: str) -> list[_TomlLine]:
        return [(None, ""), (path, heading), *self.table(table, path, f"{name}.")]

    def _item(self, item: Tree, path: KeyPath, name: str) -> list[_TomlLine]:
        if path in self.commented:
            return self._with_heading(item, path, f"[[{name}]]", name)
        if not self._is_cached(item, path):
            lines = self._with_heading(item, path, f"[[{name}]]", name)
            self.cache[path] = item, "\n".join([text for _, text in lines])
        return [(None, self.cache[path][1])]

    def _row(self, row: Tree, path: KeyPath) -> _TomlLine:
        if not self._is_cached(row, path):
            self.cache[path] = row, f"    {_value(row)},"
        return path, self.cache[path][1]

    def _is_cached(self, item: Tree, path: KeyPath) -> bool:
        """A tree is never changed in place, so the same object has the same text."""
        return path in self.cache and self.cache[path][0] is item


@lru_cache(maxsize=1024)
def _key(key: str) -> str:
    return tomli_w.dumps({key: 0}).removesuffix(" = 0\n")


def _value(value: object) -> str:
    if type(value) is Decimal:
        return _number(value)
    if isinstance(value, dict):
        return f"{{ {', '.join([f'{_key(k)} = {_value(v)}' for k, v in value.items()])} }}" if value else "{}"
    if isinstance(value, list):
        return f"[{', '.join(map(_value, value))}]"
    return _cached_string(value) if isinstance(value, str) else _scalar(value)


def _number(value: Decimal) -> str:
    text = str(value)
    if "." in text and "E" not in text:
        return text
    if not value.is_finite():
        return text.lower().replace("infinity", "inf")
    if -LARGEST_EXPONENT < int(value.as_tuple().exponent) < 0:
        return digits(value)
    return text.lower() if "E" in text else f"{text}e0"  # Adding ".0" would add a digit.


def _scalar(value: object) -> str:
    return tomli_w.dumps({"k": value})[4:-1]


_cached_string = lru_cache(maxsize=4096)(_scalar)
