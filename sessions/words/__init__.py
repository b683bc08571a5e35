"""Every sentence that the product says, in English and Simplified Chinese.

A key is "topic.name". Each topic is a module here with `WORDS = {name: (English, Chinese)}`, loaded on
first use. The two languages stand side by side so that neither can be forgotten.
"""

from functools import cache
from importlib import import_module

from calc.problem import Place, Problem, Word

LANGUAGES = ("en", "zh")
_current = "en"


def use(lang: str) -> None:
    global _current
    _current = lang


def language() -> str:
    return _current


@cache
def topic(name: str) -> dict[str, tuple[str, str]]:
    words: dict[str, tuple[str, str]] = import_module(f"{__name__}.{name}").WORDS
    return words


def knows(key: str) -> bool:
    name, _, rest = key.partition(".")
    return rest in topic(name)


def say(key: str, /, **params: object) -> str:
    """The sentence in the current language."""
    return say_in(_current, key, **params)


def say_in(lang: str, key: str, /, **params: object) -> str:
    """The sentence in `lang`. A `Word` parameter is translated too, and a list is joined."""
    name, _, rest = key.partition(".")
    sentence = topic(name)[rest][LANGUAGES.index(lang)]
    return sentence.format_map({k: _spoken(lang, v) for k, v in params.items()}) if params else sentence


def _spoken(lang: str, value: object) -> object:
    if isinstance(value, Word):
        return say_in(lang, value)
    if type(value) in (list, tuple):
        return say_in(lang, "place.and").join(str(_spoken(lang, item)) for item in value)  # type: ignore[attr-defined]
    return value


def where(place: Place, lang: str | None = None) -> str:
    """A place as people say it: "a.toml, table 1, point 2, run 3, mass"."""
    lang = lang or _current
    counted = (("line", place.line), ("table", place.table), ("point", place.point), ("run", place.run))
    parts = [place.file, *(say_in(lang, f"place.{name}", n=n) for name, n in counted if n)]
    return say_in(lang, "place.comma").join(filter(None, [*parts, place.column, place.key]))


def explain(problem: Problem, lang: str | None = None) -> str:
    """The place, the cause and the mend."""
    lang = lang or _current
    sentence = say_in(lang, problem.code, **problem.params)
    place = where(problem.place, lang)
    return say_in(lang, "place.at", place=place, sentence=sentence) if place else sentence
