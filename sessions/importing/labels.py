"""Recognises a form's labels, alone in a cell or in a line of text, and its ticked boxes."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from calc.quantities.numerals import to_ascii
from sessions.importing.numbers import is_unit
from sessions.words import topic

_LONGEST_LINE = 400  # characters
_LONGEST_LABEL = 70
# These names of the catalogue are not labels, or a form means something else by them.
_NOT_LABELS = (
    *("field.procedure", "field.role", "field.table", "field.column", "field.kind", "field.repeat"),
    *("field.points", "field.runs", "field.void", "field.phase", "field.wait", "field.remarks"),
)
_HAN = "\u4e00-\u9fff"
_NUMBERING = re.compile(
    r"^(?:[一二三四五六七八九十]+[、.]|\(?[0-9]\)|表? ?(?:[A-Z]\.?)?[0-9]+(?:\.[0-9]+)*[、.]?)\s*"
)
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_SYMBOL = re.compile(rf"(?<=[{_HAN}])\s*(?:[α-ω]_?[a-z]{{0,2}}|[TtPp]_?[a0]?)$")
_TICKED = r"(?:[□☐]\s?[√✓✔]|[\[(（]\s*[√✓✔xX]\s*[\])）]|[☑☒■▣✅●⊠√✓✔])"
_UNTICKED = r"(?:[\[(（]\s+[\])）]|[□☐○◻⬜])"
_BOX = re.compile(f"({_TICKED}|{_UNTICKED})")
_HAS_BOX = re.compile(f"{_UNTICKED}|[☑☒■]")


class Label(NamedTuple):
    key: str
    unit: str = ""


class Labelled(NamedTuple):
    """A part of a cell. Text that belongs to no known label has the key ""."""

    label: Label
    name: str  # as written
    value: str


def _squeeze(text: str) -> str:
    return re.sub(r"[\s_.:'’/、*]", "", text.casefold())


@cache
def words_for(term: str) -> tuple[str, ...]:
    return tuple(word for words in topic("old_form").get(term, ()) for word in words.split("|"))


@cache
def _pattern_for(term: str) -> re.Pattern[str]:
    words = (rf"\b{re.escape(word)}\b" if word.isascii() else r"\s*".join(word) for word in words_for(term))
    return re.compile("|".join(words) or "(?!)", re.I)


def says(text: str, term: str) -> bool:
    """Whether the text holds one of the term's words, and not just after a word such as "not"."""
    return any(not _denial().search(text, 0, found.start()) for found in _pattern_for(term).finditer(text))


@cache
def _denial() -> re.Pattern[str]:
    return re.compile(rf"(?:{_pattern_for('denies').pattern})\s*$", re.I)


@cache
def _spellings() -> dict[str, str]:
    """The key of each way to write a label."""
    listed = [
        key
        for key in topic("old_form")
        if key.startswith(("field.", "form.", "setting.", "column.", "check."))
    ]
    named = {
        f"{name}.{key}": pair for name in ("check", "setting", "field") for key, pair in topic(name).items()
    }
    own = {key: pair for key, pair in named.items() if key.count(".") == 1 and key not in _NOT_LABELS}
    keys = {word: key for key in reversed(listed) for word in words_for(key)} | {"density": "column.density"}
    return keys | {to_ascii(word).casefold(): key for key, pair in own.items() for word in pair}


@cache
def _keys() -> dict[str, str]:
    return {_squeeze(word): key for word, key in _spellings().items()}


@lru_cache(maxsize=4096)
def whole_label(cell: str) -> Label | None:
    """The label that fills a cell. It may be numbered, spaced out or bilingual, and have a unit.

    >>> whole_label("二、送 校 单 位："), whole_label("大气压力/kPa")
    (Label(key='field.customer', unit=''), Label(key='field.pressure', unit='kPa'))
    """
    if len(cell) > _LONGEST_LABEL:
        return None
    text = _NUMBERING.sub("", to_ascii(cell).strip(" :_\n"))
    if key := _keys().get(_squeeze(text)):
        return Label(key)
    name, unit = _without_unit(text)
    key = _keys().get(_squeeze(_SYMBOL.sub("", name))) or _bilingual_key(name)
    return Label(key, unit) if key else None


def _without_unit(text: str) -> tuple[str, str]:
    for found in _BRACKETS.finditer(text):
        if is_unit(found[1].strip()) or re.fullmatch("签字|签名|级|1/.*", found[1]):
            return (text[: found.start()] + text[found.end() :]).strip(" /"), found[1].strip() * is_unit(
                found[1].strip()
            )
    name, _, unit = text.partition("/")
    return (name.strip(), unit.strip()) if is_unit(unit.strip()) else (text, "")


def _bilingual_key(text: str) -> str | None:
    """The English half must be a label too, or stand apart. Otherwise it could be the value."""
    found = re.fullmatch(rf"([A-Za-z .'/]*)\s*\(?([{_HAN}/ ]+)(\s*\(?)([A-Za-z .'/\n]*)\)?", text)
    if not found or not (key := _keys().get(_squeeze(found[2]))):
        return None
    english = found[1] + found[4]
    is_apart = found[3].strip(" ") and re.search("[a-z]{3}", english)
    return key if is_apart or _squeeze(english) in _keys() else None


@cache
def _label_in_line() -> re.Pattern[str]:
    def pattern(word: str) -> str:
        return (
            re.escape(word.rstrip(".")).replace(r"\ ", r"\s*") + r"\.?"
            if word.isascii()
            else " *".join(map(re.escape, word))
        )

    names = "|".join(map(pattern, sorted(_spellings(), key=len, reverse=True)))
    symbol, unit = r"\s?[α-ω][a-z]?|[TtPp](?=\s*[:=])", r"\s*\([^()0-9]{1,8}3?\)|/[^\s:_=]{1,8}"
    english = r"\s*[/(]?[A-Za-z][A-Za-z .]{2,24}\)?(?=\s*:)"
    end = r"\s*[:=]|\s*_|为|取|(?=[\s0-9(□☐☑■]|$)"
    return re.compile(
        rf"(?<![{_HAN}A-Za-z])({names})(?:{symbol})?({unit})?(?:(?<=[{_HAN}]){english})?({end})", re.I
    )


@cache
def _last_letters() -> re.Pattern[str]:
    """A quick test that spares most cells the long pattern."""
    return re.compile(
        "[A-Za-z]{2}|[" + "".join({word[-1] for word in _spellings() if not word[-1].isascii()}) + "]"
    )


@lru_cache(maxsize=4096)
def split_line(cell: str) -> tuple[Labelled, ...]:
    """The labels and values in one cell, or nothing if it has no label.

    >>> [(each.label.key, each.value) for each in split_line("室温：20.5℃  湿度___55___%")]
    [('field.temperature', '20.5℃'), ('field.humidity', '55 %')]
    """
    if label := whole_label(cell):
        return (Labelled(label, _tidy(cell).rstrip(":： "), ""),)
    if len(cell) > _LONGEST_LINE or not _last_letters().search(cell):
        return ()
    cell = re.sub("[\u200b\u200e\u200f\u2060\ufeff]", "", cell)
    plain = to_ascii(cell)  # It has the same length, so the values can keep their own punctuation.
    found = [each for each in _label_in_line().finditer(plain) if _is_label(each, plain)]
    parts = [_unlabelled(cell[: found[0].start()])] if found else []
    for each, end in zip(found, [*(later.start() for later in found[1:]), len(cell)], strict=False):
        unit = (each[2] or "").strip(" /()")
        label = Label(_keys()[_squeeze(each[1])], unit if is_unit(unit) else "")
        value, *rest = re.split(
            rf"(?<=\S)[\s_，；]+(?=[{_HAN}]{{2,10}}[:：])", cell[each.end() : end], maxsplit=1
        )
        parts += [Labelled(label, _tidy(each[1]), _tidy(value)), *map(_unlabelled, rest)]
    return tuple(part for part in parts if part.label.key or part.value)


def _is_label(found: re.Match[str], line: str) -> bool:
    """An English word is a label only with a colon or a number, and only where a phrase begins."""
    if not found[1].isascii():
        return ":" in found[3] or found[1].replace(" ", "") not in words_for("needs_colon")
    before, after = line[: found.start()], line[found.end() :]
    begins = not before.strip() or re.search(r"(?:\s\s|[\n,;_|(]|[^A-Za-z\s])\s?$", before)
    if found[3]:
        return bool(begins or ":" in before)
    return bool(begins and re.match(r"\s+[0-9(]|\s\s+\S", after))


def _unlabelled(text: str) -> Labelled:
    return Labelled(Label(""), "", _tidy(_NUMBERING.sub("", text) if len(text) < 8 else text))


def _tidy(text: str) -> str:
    return " ".join(re.sub(r"_{2,}|＿+|^_|_$", " ", text.strip()).split()).strip(",;，；。/ ")


def has_boxes(text: str) -> bool:
    return bool(_HAS_BOX.search(text))


def ticked(text: str) -> str:
    """The text without its boxes, and without the choices that are not ticked.

    >>> ticked("☑合格 □不合格"), ticked("合格□ 不合格■"), ticked("类型：□隔膜式 □柱塞式")
    ('合格', '不合格', '类型：')
    """
    if not has_boxes(text):
        return text
    pieces = _BOX.split(text)
    words, boxes = pieces[::2], pieces[1::2]
    stands_after = words[0].strip() and not words[-1].strip()
    kept, choices = ([], words[:-1]) if stands_after else (words[:1], words[1:])
    kept += [word for word, box in zip(choices, boxes, strict=True) if re.fullmatch(_TICKED, box)]
    return " ".join(" ".join(kept).split()).strip(" /、,，")
