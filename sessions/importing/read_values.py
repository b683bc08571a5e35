"""Reads the value of one field of a form, as a session stores it. What is in doubt raises `Problem`."""

import datetime
import re
from contextlib import suppress
from functools import lru_cache

from calc.model.procedure import Setting
from calc.model.standard import ROLES
from calc.problem import Problem
from calc.quantities.numerals import NUMBER, to_ascii
from calc.quantities.units import QuantityKind
from sessions.file import values
from sessions.file.keys import Tree
from sessions.file.setting_reader import read_setting
from sessions.importing.labels import says, words_for
from sessions.importing.numbers import is_number
from sessions.words import LANGUAGES, has_text, say_in, topic

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_BY_CLASS_OF_SPAN = ("manometer", "barometer")  # A pressure gauge's class is a percentage of its span.


def read_date(text: str) -> datetime.date:
    """A month's name, or a day after the 12th, leaves no doubt. 06/07/2026 does, and is refused.

    >>> str(read_date("12 April 2024")), str(read_date("2024 年 4 月 12 日"))
    ('2024-04-12', '2024-04-12')
    """
    plain = re.sub(r"^(?:至|到)|[ T][0-9]{1,2}:[0-9:]+$", "", to_ascii(text).strip())
    named = re.fullmatch(r"(?:(\d\d?)[ -])?([A-Za-z]{3})[a-z]*\.?[ -](?:(\d\d?),? )?(\d{4})", plain)
    if named and named[2].lower() in _MONTHS:
        plain = f"{named[4]}-{_MONTHS.index(named[2].lower()) + 1}-{named[1] or named[3]}"
    if numbered := re.fullmatch(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})", plain):
        month, day = sorted(map(int, numbered.groups()[:2]))
        plain = f"{numbered[3]}-{month}-{day}" if day > len(_MONTHS) or day == month else plain
    return values.date(plain)


def read_quantity(text: str, kind: QuantityKind) -> str:
    """It may be followed by a remark in brackets, or be written "(20.5) °C"."""
    plain = re.sub(r"^\(([^()]*)\)|(?<=[^0-9\s])\s*\(.*\)$|^[^=]{1,4}=", r"\1", to_ascii(text))
    return values.quantity_text(values.quantity(re.sub(r"\s*[×x]\s*10\^?(-[0-9])", r"e\1", plain), kind))


def is_same(first: object, second: object) -> bool:
    """Whether two stored values say the same, though in other units or digits."""
    if first == second:
        return True
    for read in (values.date, _span_in_si, _quantity_in_si, values.number):
        with suppress(Problem):
            return read(first) == read(second)
    return values.as_text(first) == values.as_text(second)


def _span_in_si(value: object) -> tuple[float, float]:
    if ".." not in values.as_text(value) and not re.search("[~～]", values.as_text(value)):
        raise Problem("value.not_number", text=value)
    span = values.span(value, None)
    return span.unit.to_si(span.low), span.unit.to_si(span.high)


def _quantity_in_si(value: object) -> float:
    if not is_number(values.as_text(value)):  # Any other text would be handed to pint, which is slow.
        raise Problem("value.not_number", text=value)
    return values.quantity(value, None).si


def read_choice(setting: Setting, text: str) -> str:
    def is_meant(choice: str) -> bool:
        key = setting.label_of(choice)
        names = [choice, *(say_in(lang, key) for lang in LANGUAGES if has_text(key))]
        return values.fold(text) in map(values.fold, names) or says(text, choice)

    meant = list(filter(is_meant, setting.choices))
    return meant[0] if len(meant) == 1 else str(read_setting(setting, text))


def setting_value(setting: Setting, text: str) -> str:
    if setting.kind == "choice":
        return read_choice(setting, text)
    if setting.kind != "text" and setting.kind != "count" and setting.kind != "number":
        text = read_quantity(text, setting.kind)
    read_setting(setting, text)
    return text


def answer_to_check(text: str) -> bool | str | None:
    """True, False, "n/a", or None if the text leaves a doubt. Every clause of it must be a pass.

    >>> [answer_to_check(text) for text in ("外观完好，无泄漏", "不合格", "良好，但铭牌缺失")]
    [True, False, None]
    """
    plain = values.fold(text).strip(" .")
    if plain in words_for("failed") or plain in words_for("skipped"):
        return False if plain in words_for("failed") else "n/a"
    clauses = [clause.strip() for clause in re.split(r"[,;、.]", plain) if clause.strip()]
    return True if clauses and all(map(_is_pass, clauses)) else None


def _is_pass(clause: str) -> bool:
    denied = re.search(r"不[^漏]|但|基本|是否|\bbut\b|\bnot\b", clause)
    return clause in words_for("passed") or (says(clause, "passed") and not denied)


@lru_cache(maxsize=1024)
def role_of(name: str) -> str:
    """The role that a standard's name shows, or ""."""
    roles = (key.removeprefix("role.") for key in topic("old_form") if key.startswith("role."))
    return next((role for role in roles if says(name, f"role.{role}")), "")


def read_accuracy(text: str, role: str) -> Tree:
    """A standard's `mpe`, or its `U` with `k`. Only a pressure gauge's class gives one.

    >>> read_accuracy("Urel=0.16%（k=2）", "flow"), read_accuracy("0.05级", "manometer")
    ({'U': '0.16%', 'k': 2}, {'mpe': '0.05 %FS'})
    """
    plain = to_ascii(text).strip()
    expanded = re.search(
        rf"(?:\bU(?:_?rel|r)?\s*[=:]|^(?=[0-9]))\s*([^,;()]+?)[\s,;(]*k\s*=\s*({NUMBER})", plain
    )
    limit = re.search(r"(?:MPE|允许误差|允差)\s*[=:]?\s*(.+)|(±.+)", plain)
    grade = re.fullmatch(rf"(?i)(?:class\s*)?({NUMBER})\s*级?", plain)
    entry: Tree = {}
    if expanded:
        entry = {"U": expanded[1], "k": values.to_stored(values.number(expanded[2]))}
    elif limit:
        entry = {
            "mpe": (limit[1] or limit[2])
            .removeprefix("±")
            .strip(" )" if "(" in plain[: limit.start()] else " ")
        }
    elif grade and role in _BY_CLASS_OF_SPAN:
        entry = {"mpe": f"{grade[1]} %FS"}
    if not values.accuracy(entry, ROLES.get(role)):
        raise Problem("value.not_number", text=text)
    return entry
