"""One table of a procedure's file, read strictly. An unknown key is refused, since it would be ignored."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import TypeVar

from calc.problem import Problem, Word, own_word
from sessions.file import values
from sessions.file.keys import Tree, at_key, nearest

KEY = r"[a-z](?:_?[a-z0-9]){0,29}"  # of a column, a setting, a check or a step
NAME = r"[a-z0-9](?:-?[a-z0-9]){0,39}"  # of the procedure, of a kind of table or of a choice
WORD_KEYS = ("zh", "en")
_OF_WHOLE_FILE = (
    *("version", "title", "device", "specification", "note", "interval_months", "conditions"),
    *("reference_conditions", "standards", "settings", "checks", "steps"),
)
LONGEST_NAME, LONGEST_SENTENCE = 80, 400

Value = TypeVar("Value")


class Entry:
    """`path` is its dotted key in the file, with the items of a list counted from 1."""

    def __init__(self, tree: object, path: str, known: Collection[str] | None = None) -> None:
        self.path = path
        if not isinstance(tree, dict):
            raise Problem("definition.not_table", key=path.rstrip(".0123456789").rpartition(".")[2]).at(
                key=path
            )
        self.tree: Tree = tree
        for key in (key for key in tree if known is not None and key not in known):
            if path.startswith(("tables", "examples")) and key in _OF_WHOLE_FILE:
                raise self.problem(key, "definition.too_late", key=key)
            if meant := nearest(key[:LONGEST_NAME], known or ()):
                raise self.problem(key, "file.misspelt", key=key, meant=meant)
            raise self.problem(key, "definition.unknown_key", key=key[:LONGEST_NAME], known=list(known or ()))

    def __contains__(self, key: str) -> bool:
        return key in self.tree

    def place(self, key: str) -> str:
        return ".".join(filter(None, (self.path, key)))

    def at(self, key: str = "") -> at_key:
        return at_key(self.place(key))

    def problem(self, at: str, code: str, /, **params: object) -> Problem:
        return Problem(code, **params).at(key=self.place(at))

    def require(self, *keys: str) -> None:
        for key in (key for key in keys if self.tree.get(key, "") == ""):
            raise self.problem("", "definition.missing", key=key)

    def read(self, key: str, reader: Callable[..., Value], *args: object) -> Value | None:
        """`reader(value, *args)`, or None if the key is absent."""
        with self.at(key):
            return reader(self.tree[key], *args) if key in self.tree else None

    def text(self, key: str, longest: int = LONGEST_NAME) -> str:
        return self.read(key, read_text, longest) or ""

    def key(self, key: str, pattern: str = KEY) -> str:
        self.require(key)
        if not re.fullmatch(pattern, text := self.text(key)):
            raise self.problem(
                key, "definition.bad_key" if pattern == KEY else "definition.bad_name", text=text
            )
        return text

    def flag(self, key: str, default: bool = False) -> bool:
        value = self.tree.get(key, default)
        if not isinstance(value, bool):
            raise self.problem(key, "file.true_or_false", text=values.as_text(value)[:LONGEST_NAME])
        return value

    def count(self, key: str, default: int, least: int, most: int) -> int:
        count = self.read(key, values.count, least, most)
        return default if count is None else count

    def choice(self, key: str, known: Sequence[str], default: str = "") -> str:
        """`default` stands for an absent key. Without one, the key is required."""
        if not default:
            self.require(key)
        if (text := self.text(key) or default) not in known:
            raise self.problem(key, "definition.choice", key=key, text=text, known=list(known) or ["-"])
        return text

    def items(self, key: str, most: int) -> Iterator[tuple[str, object]]:
        """Each item of a list, after its key in this table."""
        items = self.tree.get(key, [])
        if not isinstance(items, list):
            raise self.problem(key, "definition.not_list", key=key)
        if len(items) > most:
            raise self.problem(key, "file.too_many", key=key, most=most)
        return ((f"{key}.{number}", item) for number, item in enumerate(items, 1))

    def entries(self, key: str, known: Collection[str] | None, most: int) -> list["Entry"]:
        return [Entry(item, self.place(at), known) for at, item in self.items(key, most)]

    def entry(self, key: str, known: Collection[str] | None = None) -> "Entry":
        return Entry(self.tree.get(key, {}), self.place(key), known)

    def words(self, longest: int = LONGEST_NAME, default: str = "") -> Word:
        """From its keys zh and en, and perhaps `short`. One language stands in for the other."""
        short = self.entry("short", WORD_KEYS).texts() if "short" in self else ("", "")
        return own_word(*self.texts(longest, default), *short)

    @property
    def has_words(self) -> bool:
        return any(key in self for key in WORD_KEYS)

    def texts(self, longest: int = LONGEST_NAME, default: str = "") -> tuple[str, str]:
        """In English and in Chinese."""
        chinese, english = (self.text(key, longest) for key in WORD_KEYS)
        if not (chinese or english or default):
            raise self.problem("", "definition.no_words")
        return english or chinese or default, chinese or english or default

    def texts_of(self, key: str, longest: int = LONGEST_NAME) -> tuple[str, str]:
        """Of a key that holds one text for both languages, or { zh = …, en = … }."""
        if isinstance(self.tree.get(key), dict):
            return self.entry(key, WORD_KEYS).texts(longest)
        return (self.text(key, longest),) * 2


def read_text(value: object, longest: int = LONGEST_NAME) -> str:
    """One line. A number may stand for its digits, as in `version = 2`."""
    if isinstance(value, list | dict | bool):
        raise Problem("definition.not_text")
    text = " ".join(values.as_text(value).split())
    if len(text) > longest:
        raise Problem("definition.text_too_long", longest=longest)
    if not text.isprintable():
        raise Problem("definition.not_text")
    return text


def check_unique(entry: Entry, at: str, name: str, taken: Collection[str]) -> str:
    if name in taken:
        raise entry.problem(at, "definition.taken", name=name)
    return name
