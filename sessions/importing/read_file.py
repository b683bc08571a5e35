"""Stage 1: recognises the kind of file, and splits a text file into cells."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice
from pathlib import Path

from calc.problem import Problem
from calc.quantities.numerals import split_numbers
from sessions.file.storage import decode, read_bytes
from sessions.importing.numbers import any_number, is_number
from sessions.importing.read_workbook import read_workbook
from sessions.importing.sheet import FileRow, FileSheet, clean_cell, collect_rows

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".et")
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".tab", ".dat", ".prn", ".log", ".htm", ".html", *WORKBOOK_SUFFIXES)

_ZIP_MAGIC, _OLD_OFFICE_MAGIC = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_BARE_BIFF = re.compile(rb"\x09[\x00\x02\x04\x08][\x04-\x14]\x00")  # Instruments still write Excel 2 to 4.
_MARKUP = re.compile(r"\s*<.*?<(?:\w+:)?table[\s>]", re.I | re.S)
_SEPARATORS = "\t;,|；， "  # On a tie the earlier one wins, so "1,5;2,5" is two numbers.
_DECLARED_SEPARATOR = re.compile(r'\s*?"?sep=(.)"?[,;\t ]*(?=\n)', re.I)
_SAMPLE = 300  # rows
_END_MARK = "\0"  # It is added after the text, and lands inside a cell if a quote was left open.


def read_sheets(path: Path, content: bytes | None = None) -> list[FileSheet]:
    """The sheets that are not empty. `content` is the file's, if it has been read already."""
    try:
        content = read_bytes(path) if content is None else content
        sheets = [sheet for sheet in _parse(content, path.suffix.lower()) if sheet.rows]
        if not sheets:
            raise Problem("importing.empty")
    except Problem as problem:
        raise problem.at(file=str(path)) from None
    return sheets


def _parse(content: bytes, suffix: str) -> list[FileSheet]:
    """The content decides, since programs save text and web pages under a workbook's name."""
    if suffix not in (*TABLE_SUFFIXES, ".xml", ""):
        raise Problem("importing.ending", ending=suffix)
    if content.startswith(_ZIP_MAGIC):
        return read_workbook(content)
    if content.startswith(_OLD_OFFICE_MAGIC) or _BARE_BIFF.match(content):
        from sessions.importing.read_old_workbook import read_old_workbook  # xlrd is slow to import.

        return read_old_workbook(content)
    try:
        text = decode(content)
    except Problem as problem:
        raise Problem("importing.not_workbook") if suffix in WORKBOOK_SUFFIXES else problem from None
    if _MARKUP.match(text):
        from sessions.importing.read_markup import read_markup

        return read_markup(text)
    return [sheet_from_text(text)]


def sheet_from_text(text: str) -> FileSheet:
    if declared := _DECLARED_SEPARATOR.match(text):
        separator, text = declared[1], "\n" * declared[0].count("\n") + text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda each: _separator_score(each, text))
    return FileSheet("", collect_rows(_split_rows(text, separator)), separator)


def _separator_score(separator: str, text: str) -> float:
    """Roughly, how many numbers the separator finds at the start of the text."""
    if separator not in text:
        return 0
    numbers = 0
    with suppress(Problem):
        for row in islice((row for row in _split_rows(text[:200_000], separator) if row.filled), _SAMPLE):
            numbers += sum(map(is_number, row.cells)) if len(row.cells) > 1 else 0
    # Spaces also pad cells and group thousands, so they must do much better than a real separator.
    return numbers / 3 if separator == " " else numbers + 0.5


def _split_rows(text: str, separator: str) -> Iterator[FileRow]:
    if separator == " ":
        yield from (FileRow(n, _split_at_spaces(line)) for n, line in enumerate(text.split("\n"), 1))
        return
    reader = csv.reader(chain(io.StringIO(text), [_END_MARK]), delimiter=separator, skipinitialspace=True)
    line = 1
    with suppress(csv.Error):  # An open quote can make a cell of more than 128 KB.
        for cells in reader:
            if cells == [_END_MARK]:
                return
            if not (cells and cells[-1].endswith(_END_MARK)):
                yield FileRow(line, [clean_cell(cell) if cell else "" for cell in cells])
                line = reader.line_num + 1
    raise Problem("importing.open_quote").at(line=line)


def _split_at_spaces(line: str) -> list[str]:
    """Where wide gaps separate the headings, each may hold single spaces. Brackets stay with a heading."""
    words = line.split() if line.isascii() else split_numbers(line)
    if not any_number(words):
        line = line.strip()
        words = re.split(r"\s{2,}" if "  " in line else r"\s++(?![(\[（])", line)
    return [clean_cell(word) for word in words]
