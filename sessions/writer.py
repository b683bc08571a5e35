"""A tree as TOML that reads and diffs well: one run a line, digits as typed, comments where they stood.

tomli-w writes the keys and values. The layout is ours, since it would spread a run over eight lines.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache

import tomli_w

from calc.numerals import WIDEST_EXPONENT, digits
from sessions.comments import END, Comment
from sessions.keys import Path, Tree

_ROWS = ("runs", "components", "log", "results")  # arrays written a table to a line
_INLINE = ("repeat", "old", "new")

Line = tuple[Path | None, str]


def dumps(tree: Tree, comments: Sequence[Comment] = ()) -> str:
    lines = [*_table(tree, (), ""), (END, "")]
    if not comments:
        return "\n".join(text for _, text in lines)
    paths = {path for path, _ in lines}
    tied: dict[Path | None, list[Comment]] = defaultdict(list)
    for comment in comments:
        path = comment.path
        while path and path not in paths:
            path = path[:-1]
        tied[path or END].append(comment)
    return "\n".join(out for path, text in lines for out in _commented(text, tied.get(path, [])))


def _commented(line: str, comments: list[Comment]) -> list[str]:
    if line and comments and comments[-1].trailing:
        line, comments = f"{line}  {comments[-1].text}", comments[:-1]
    indent = "    " if line.startswith(" ") else ""
    return [*(indent + comment.text for comment in comments), line]


def _is_tables(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(type(item) is dict for item in value)


def _table(table: Tree, path: Path, name: str) -> Iterator[Line]:
    nested = []
    for key, value in table.items():
        here = (*path, key)
        if key in _ROWS and _is_tables(value):
            yield here, f"{_key(key)} = ["
            yield from (((*here, i), f"    {_value(row)},") for i, row in enumerate(value))
            yield None, "]"
        elif key not in _INLINE and (isinstance(value, dict) or _is_tables(value)):
            nested.append(key)
        else:
            yield here, f"{_key(key)} = {_value(value)}"
    for key in nested:
        value, inner = table[key], f"{name}{_key(key)}"
        if isinstance(value, dict):
            parts = [((*path, key), f"[{inner}]", value)]
        else:
            parts = [((*path, key, i), f"[[{inner}]]", item) for i, item in enumerate(value)]
        for here, heading, item in parts:
            yield None, ""
            yield here, heading
            yield from _table(item, here, f"{inner}.")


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
    return _text(value) if isinstance(value, str) else _scalar(value)


def _number(value: Decimal) -> str:
    text = str(value)
    if "." in text and "E" not in text:
        return text
    if not value.is_finite():
        return text.lower().replace("infinity", "inf")
    if -WIDEST_EXPONENT < int(value.as_tuple().exponent) < 0:
        return digits(value)
    return text.lower() if "E" in text else f"{text}e0"  # not ".0": that would be a digit more


def _scalar(value: object) -> str:
    return tomli_w.dumps({"k": value})[4:-1]


_text = lru_cache(maxsize=4096)(_scalar)
