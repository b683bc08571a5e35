"""The comments in a file, each attached to the key or the run beside it. TOML parsers drop comments."""

import re
import tomllib
from collections.abc import Iterable
from typing import NamedTuple

from sessions.file.keys import KeyPath

END: KeyPath = (-1,)  # the place after the last key


class Comment(NamedTuple):
    path: KeyPath
    text: str  # with its "#"
    trailing: bool = False  # It is at the end of the line, and not above it.


_TOKEN = (
    r'"""(?:[^\\]|\\.)*?"{3,5}'
    r"|'''.*?'{3,5}"
    r'|"(?:[^"\\]|\\.)*"'
    r"|'[^']*'|#[^\n]*|[\[\]{},=\n]"
    r"""|[^\s"'#\[\]{},=]+"""
)


def find_comments(text: str) -> tuple[Comment, ...]:
    """The text must be valid TOML."""
    if "#" not in text:
        return ()
    scanner = _Scanner()
    for token in re.findall(_TOKEN, text + "\n", re.S):
        scanner.feed(token)
    scanner.attach(END)
    return tuple(scanner.comments)


def key_lines(text: str) -> dict[KeyPath, int]:
    """The line of each heading, key and item of an array, counted from 1. The text must be valid TOML."""
    scanner, line = _Scanner(), 1
    lines: dict[KeyPath, int] = {}
    for token in re.findall(_TOKEN, text + "\n", re.S):
        scanner.feed(token)
        lines.setdefault(scanner.last_on_line or scanner.table, line)
        line += token.count("\n")
    return lines


def _key_path(tokens: list[str]) -> tuple[str, ...]:
    text = "".join(tokens)
    if not re.search("[\"']", text):
        return tuple(text.split("."))
    path, level = [], tomllib.loads(f"{text} = 0")
    while isinstance(level, dict):
        ((key, level),) = level.items()
        path.append(key)
    return tuple(path)


class _Scanner:
    def __init__(self) -> None:
        self.comments: list[Comment] = []
        self.pending: list[str] = []  # comments above a key that is still to come
        self.array_lengths: dict[KeyPath, int] = {}  # of each array of tables, so far
        self.table: KeyPath = ()
        self.key_tokens: list[str] = []  # the tokens of a header, or of a key up to its "="
        self.key: KeyPath | None = None  # the key whose value is being scanned
        self.depth = self.item = 0
        self.last_on_line: KeyPath | None = None  # the last thing seen on this line

    def attach(self, path: KeyPath) -> None:
        self.comments += [Comment(path, text) for text in self.pending]
        self.pending, self.last_on_line = [], path

    def feed(self, token: str) -> None:
        if token[0] == "#" or token == "\n":
            self._end_line(token.rstrip())
        elif self.key is not None:
            self._scan_value(self.key, token)
        elif token == "=":
            self.key, self.key_tokens, self.item = self.table + _key_path(self.key_tokens), [], 0
            self.attach(self.key)
        else:
            self.key_tokens.append(token)

    def _scan_value(self, key: KeyPath, token: str) -> None:
        if token in ("]", "}"):
            self.depth -= 1
            if not self.depth:
                self.attach(key)
        elif token == ",":
            if self.depth == 1:
                self.item += 1
        elif self.depth:
            self.attach((*key, self.item))
        if token in ("[", "{"):
            self.depth += 1

    def _end_line(self, comment: str) -> None:
        if self.key_tokens:
            self._scan_header()
        if comment and self.last_on_line is not None:
            self.comments.append(Comment(self.last_on_line, comment, trailing=True))
        elif comment:
            self.pending.append(comment)
        self.last_on_line = None
        if not self.depth:
            self.key = None

    def _scan_header(self) -> None:
        brackets = self.key_tokens.count("[")
        keys = _key_path(self.key_tokens[brackets:-brackets])
        path: KeyPath = ()
        for i, key in enumerate(keys, 1):
            path += (key,)
            if brackets == 2 and i == len(keys):
                self.array_lengths[path] = self.array_lengths.get(path, 0) + 1
            if path in self.array_lengths:
                path += (self.array_lengths[path] - 1,)
        self.table, self.key_tokens = path, []
        self.attach(path)


def shift_comments(comments: Iterable[Comment], item: KeyPath, offset: int) -> tuple[Comment, ...]:
    """Follow an item's insertion (+1) or removal (−1). The comments of a removed item go to the end."""
    *parent, index = item
    depth = len(parent)

    def shift(comment: Comment) -> Comment:
        path = comment.path
        position = path[depth] if len(path) > depth and list(path[:depth]) == parent else None
        if not isinstance(position, int) or position < int(index):
            return comment
        if position == index and offset < 0:
            return Comment(END, comment.text)
        return comment._replace(path=(*parent, position + offset, *path[depth + 1 :]))

    return tuple(map(shift, comments))
