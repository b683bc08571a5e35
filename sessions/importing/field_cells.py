"""Stage 2: tells the labels, values and headings of a form from each other, cell by cell."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import pairwise

from calc.procedures import NAMES, procedure
from sessions.importing.labels import Label, Labelled, says, split_line, ticked, whole_label
from sessions.importing.numbers import any_number, is_number, is_unit
from sessions.importing.read_values import role_of
from sessions.importing.sheet import DateCell, FileRow, marks
from sessions.importing.vocabulary import HeadingVocabulary, vocabulary_for
from sessions.words import topic

OF_A_STANDARD = {
    *("form.standard", "field.name", "field.model", "field.serial", "form.number", "field.manufacturer"),
    *("field.range", "field.class", "field.accuracy", "field.mpe", "form.uncertainty", "field.certificate"),
    *("field.valid_until", "field.issuer", "field.resolution", "field.division"),
}
NAME_KEYS = ("form.standard", "field.name")
OF_THE_DEVICE = re.compile(r"被[校检测]|送[校检]|样品|记录|(?i:under test|record)")
_PREFIXED = re.compile(r"(?i)(?:主?标准(?:器|装置|表)|(?:reference|standard)(?:'s)? )(.+)")
_OF_A_PART = re.compile(
    r"(?i)((?:[进出]口|[高低]压)(?:压力)?表?|压力表|流量计|(?:(?:in|out)let(?: gauge)?|gauge|flowmeter) )(.+)"
)
_OF_A_TABLE = ("field.range", "field.class", "field.division", "form.number")
_CODE = re.compile(r"(?=.*(?:[0-9]{3}|[0-9]-|-[0-9]))[A-Z0-9-]+")


@cache
def _vocabularies() -> list[HeadingVocabulary]:
    return [vocabulary_for(form) for name in NAMES for form in procedure(name).forms.values()]


@cache
def _heading_characters() -> set[str]:
    names = ("heading", "column", "output", "kind")
    return {
        *"一二三四五六七八九十",
        *"".join(chinese for name in names for _, chinese in topic(name).values()),
    }


@lru_cache(maxsize=4096)
def is_heading_word(cell: str) -> bool:
    """Whether the text could head a column of some procedure's table."""
    if _CODE.fullmatch(cell) or not _heading_characters().issuperset(
        re.findall("[\u4e00-\u9fff]", ticked(cell))
    ):
        return False  # This spares most names and serial numbers the slower reading.
    meanings = [vocabulary.read(cell) for vocabulary in _vocabularies()]
    return any(
        each.known and each.name and (each.keys or each.tags & {"result", "run", "index"})
        for each in meanings
    )


def is_data_row(row: FileRow) -> bool:
    """Two numbers follow one another."""
    return any(is_number(first) and is_number(second) for first, second in pairwise(row.filled))


def label_of(cell: str) -> Label | None:
    """A label that fills its cell. One such as "标准器编号" needs no section around it."""
    prefixed = _PREFIXED.fullmatch(cell)
    return whole_label(cell) or (whole_label(prefixed[1]) if prefixed and not is_heading_word(cell) else None)


def parts_of(cell: str) -> Sequence[Labelled]:
    if not cell or marks(cell).is_struck or is_number(cell):
        return ()
    return _split_cell(str(cell))


@lru_cache(maxsize=4096)
def _split_cell(text: str) -> Sequence[Labelled]:
    """A label may begin with whose it is, as "标准器编号" and "进口压力表量程" do."""
    parts = split_line(text)
    if parts and parts[0].label.key:
        return parts
    of_standard, of_part = _PREFIXED.fullmatch(text), _OF_A_PART.fullmatch(text)
    if of_standard and (inner := split_line(of_standard[1])) and inner[0].label.key in OF_A_STANDARD:
        return (Labelled(Label("form.standard"), "", ""), *inner)
    if of_part and (inner := split_line(of_part[2])) and inner[0].label.key in _OF_A_TABLE:
        return (inner[0]._replace(name=of_part[1] + inner[0].name), *inner[1:])
    return parts


def has_value(cell: str) -> bool:
    return any(part.label.key and part.value for part in parts_of(cell))


def names_standard(cell: str) -> bool:
    """It is an instrument's name, and not a heading such as "标准压力"."""
    return bool(
        role_of(cell)
        and not parts_of(cell)
        and not OF_THE_DEVICE.search(cell)
        and re.search(r"[计表器平秤置仪]|[A-Za-z]{5}", cell)
    )


def starts_field(cell: str, before: Label) -> bool:
    parts = parts_of(cell)
    if before.key in ("field.accuracy", "field.class", "form.uncertainty") and cell.upper().startswith("MPE"):
        return False
    return bool(parts and parts[0].label.key) or cell.endswith((":", "："))


def is_value(texts: Sequence[str], label: Label, is_adjacent: bool) -> bool:
    """`texts` are the cells up to the next label. Beyond an empty cell, the first may be an unknown label."""
    if isinstance(texts[0], DateCell) or is_number(texts[0]):
        return True
    if not is_adjacent and len(texts) > 1 and not is_unit(texts[1]):
        return False
    if label.key in NAME_KEYS:
        return not is_heading_word(texts[0]) or (names_standard(texts[0]) and not any_number(texts[1:]))
    is_word = label.key.startswith(("setting.", "field.model", "field.serial", "form.number"))
    return not is_heading_word(texts[0]) or (is_word and len(texts) == 1) or says(texts[0], "passed")


def holds_values(row: FileRow, labels: dict[int, Label], is_standards: bool) -> bool:
    if not is_standards:
        is_aligned = all(i in labels for i, cell in enumerate(row.cells) if cell)
        return is_aligned and len(row.filled) > 1 and not any(parts_of(cell) for cell in row.filled)
    name = next(row.cell(i) for i, label in labels.items() if label.key in NAME_KEYS)
    if not name or parts_of(name) or re.match(r"表\s*[A-Z0-9]|[A-Z]?\.?[0-9]\.[0-9]|[一二三四五六]、", name):
        return False
    return names_standard(name) or (len(row.filled) > 1 and not is_heading_word(name) and not is_number(name))
