"""Keeps the user's answers for each layout of form, so that each question is asked once."""

import hashlib
import re
import tomllib
from pathlib import Path

import tomli_w

from calc.problem import Problem
from calc.procedures import NAMES, procedure
from sessions import settings
from sessions.file.keys import Tree
from sessions.file.lock import in_turn
from sessions.file.storage import decode, make_folder, read_bytes, write_atomically
from sessions.importing.field_cells import is_data_row
from sessions.importing.labels import says
from sessions.importing.named_units import units_in
from sessions.importing.numbers import any_number, is_number
from sessions.importing.options import ImportOptions
from sessions.importing.split_records import OldRecord

# The others, such as the lines to read or the runs that are void, are true of one record only.
_TEXTS = ("procedure", "table", "decimal", "reference", "readings")
_PAIRS = ("maps", "units", "fallbacks")
_MOST_HEADING_ROWS = 3

Answers = dict[str, Tree]  # by layout


def path() -> Path:
    return settings.folder() / "import-answers.toml"


def headings_of(record: OldRecord) -> list[str]:
    """The rows of text just above the numbers, each cell with its column, and the labels down the side."""
    found = []
    for sheet in record.sheets:
        is_data = list(map(is_data_row, sheet.rows))
        for i, row in enumerate(sheet.rows):
            if is_data[i] and not is_number(row.filled[0]) and not re.search("[0-9]", row.filled[0]):
                found.append(row.filled[0])
            elif (
                len(row.filled) > 1
                and not any_number(row.cells[:1])
                and not is_data[i]
                and any(is_data[i + 1 : i + 1 + _MOST_HEADING_ROWS])
            ):
                found.append("|".join(" ".join(cell.split()) for cell in row.cells).rstrip("|"))
    return list(dict.fromkeys(found))


def layout_of(record: OldRecord) -> str:
    """The same headings with another unit in a note, or for another device, are another layout."""
    if not (headings := headings_of(record)):
        return ""
    rows = [row for sheet in record.sheets for row in sheet.rows]
    names = [each.text for each in record.fields if each.key == "field.name" and not each.standard]
    titles = " ".join([*names, *(row.filled[0] for row in rows if len(row.filled) == 1)])
    devices = [name for name in NAMES if says(titles, f"device.{name}")]
    text = "\n".join([*headings, *sorted(set(units_in(rows))), *devices])
    return hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()[:8]


def answer_in(options: ImportOptions) -> Tree:
    """What the options say of a layout."""
    of_bench = {each.key for name in NAMES for each in procedure(name).settings if each.default}
    given = dict((*options.fallbacks, *options.settings))
    options = options._replace(fallbacks=tuple(pair for pair in given.items() if pair[0] in of_bench))
    answer: Tree = {key: getattr(options, key) for key in _TEXTS}
    answer |= {key: [list(pair) for pair in getattr(options, key)] for key in _PAIRS}
    return {key: value for key, value in answer.items() if value}


def with_answer(options: ImportOptions, answer: Tree) -> ImportOptions:
    """What the user says now prevails."""
    changes: Tree = {key: getattr(options, key) or answer.get(key, "") for key in _TEXTS}
    for key in _PAIRS:
        now = getattr(options, key)
        changes[key] = (
            *((name, value) for name, value in answer.get(key, ()) if name not in dict(now)),
            *now,
        )
    return options._replace(**changes)


def load() -> Answers:
    if not path().exists():
        return {}
    try:
        answers: Answers = tomllib.loads(decode(read_bytes(path())))
        for answer in answers.values():
            options = with_answer(ImportOptions(), answer)
            texts = [getattr(options, key) for key in _TEXTS]
            "".join([*texts, *(text for key in _PAIRS for pair in getattr(options, key) for text in pair)])
    except (ValueError, TypeError, AttributeError, RecursionError) as error:
        raise Problem("importing.bad_answers").at(file=str(path())) from error
    return answers


def save(answers: Answers) -> None:
    make_folder(settings.folder())
    with in_turn(path()):
        write_atomically(path(), tomli_w.dumps(load() | answers).encode("utf-8", "replace"))
