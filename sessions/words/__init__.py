"""Every sentence that the product says, in English and Simplified Chinese.

A key is "topic.name". Each topic is a module here with `WORDS = {name: (English, Chinese)}`, loaded on
first use. The two languages stand side by side so that neither can be forgotten.
"""

from functools import cache
from importlib import import_module
from typing import Any

from calc.problem import OWN_TOPIC, Place, Problem, Word
from calc.quantities.quantity import Span

LANGUAGES = ("en", "zh")
_current = "en"
# The topic that names the keys of each section of a session file.
_TOPIC_OF_SECTION = {
    "record": "field",
    "device": "field",
    "environment": "field",
    "setup": "setting",
    "checks": "check",
    "waits": "wait",
}


def use(lang: str) -> None:
    global _current
    _current = lang


def language() -> str:
    return _current


@cache
def topic(name: str) -> dict[str, tuple[str, str]]:
    words: dict[str, tuple[str, str]] = import_module(f"{__name__}.{name}").WORDS
    return words


def has_text(key: str) -> bool:
    name, _, rest = key.partition(".")
    return rest in topic(name)


def say(key: str, /, **params: object) -> str:
    """The sentence in the current language."""
    return say_in(_current, key, **params)


def say_in(lang: str | None, key: str, /, **params: object) -> str:
    """The sentence in `lang`, or with None in the current language."""
    name, _, rest = key.partition(".")
    sentence = topic(name)[rest][LANGUAGES.index(lang or _current)]
    if not params or name == OWN_TOPIC:  # A laboratory's own words have no blanks: a brace is a brace.
        return sentence
    return sentence.format_map({field: _translate(lang, value) for field, value in params.items()})


def _translate(lang: str | None, param: Any) -> object:
    """A `Word` or a `Problem` is put into words, a range gets its language's sign, and a list is joined."""
    if isinstance(param, Word):
        return say_in(lang, param)
    if isinstance(param, Problem):
        return explain(param, lang)
    if isinstance(param, Span):
        return str(param).replace("~", say_in(lang, "place.to"), 1)
    if type(param) in (list, tuple):
        return say_in(lang, "place.and").join(str(_translate(lang, item)) for item in param)
    return param


def join_sentences(*sentences: str) -> str:
    """Chinese has no space after a full stop. Empty ones are left out."""
    return say("place.between_sentences").join(filter(None, sentences))


def place_text(place: Place, lang: str | None = None) -> str:
    """A place in words: "a.toml, table 1, point 2, run 3, mass"."""
    numbers = (("line", place.line), ("table", place.table), ("point", place.point), ("run", place.run))
    parts = [place.file, *(say_in(lang, f"place.{name}", n=n) for name, n in numbers if n)]
    column, key = place.column, place.key
    if (lang or _current) != "en":
        is_in_toml = place.file.lower().endswith(".toml")  # Whoever mends that file must find the key in it.
        own = [say_in(lang, place.label)] if place.label else []
        of_column = own if column and own else [_first_text(column, ("column", "place.key"), lang)]
        of_key = own if own and not column else _names_of_parts(key, lang)
        column, key = _in_words(column, of_column, lang, is_in_toml), _in_words(key, of_key, lang, is_in_toml)
    return say_in(lang, "place.comma").join(filter(None, [*parts, column, key]))


def _names_of_parts(key: str, lang: str | None) -> list[str]:
    section, *rest = parts = key.split(".")
    if rest and section in _TOPIC_OF_SECTION:
        return [_first_text(rest[0], (_TOPIC_OF_SECTION[section], "form"), lang)]
    return [_first_text(part, ("place.key", "field", "column", "setting"), lang) for part in parts]


def _in_words(key: str, names: list[str], lang: str | None, with_key: bool) -> str:
    """The keys are English. One that the catalogue does not know is the user's own, and stays as it is."""
    is_form_tag = "{" in key
    if (
        names == [key]
        or is_form_tag
        or any(name.isidentifier() and name.isascii() and len(name) > 1 for name in names)
    ):
        return key
    return say_in(lang, "place.with_key", name=" ".join(names), key=key) if with_key else " ".join(names)


def _first_text(name: str, topics: tuple[str, ...], lang: str | None) -> str:
    return next((say_in(lang, f"{each}.{name}") for each in topics if has_text(f"{each}.{name}")), name)


def explain(problem: Problem, lang: str | None = None) -> str:
    """Where the problem is, what caused it, and how to fix it."""
    sentence = say_in(lang, problem.code, **problem.params)
    place = place_text(problem.place, lang)
    return say_in(lang, "place.at", place=place, sentence=sentence) if place else sentence


def capitalise(text: str) -> str:
    """A single letter is a symbol, so it keeps its case.

    >>> capitalise("mean error"), capitalise("u of the air density")
    ('Mean error', 'u of the air density')
    """
    return text[0].upper() + text[1:] if text[:2].isascii() and text[1:2].isalpha() else text
