"""Reads one cell of a heading: the columns that it could name, its unit and its number.

Each word fits some of the table's columns, and a heading names those that all its words fit. "标准器" fits
every column of the standard and "压力" fits both pressures, so together they name one column.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from typing import Literal, NamedTuple, get_args

from calc.model.form import GROWING_KINDS, Column, Form
from calc.quantities.numerals import to_ascii
from sessions.importing.labels import ticked
from sessions.importing.numbers import is_unit, split_number
from sessions.words import LANGUAGES, has_text, say_in, topic

# A tag is what a word says besides naming a column. sessions/words/heading.py has the spellings of each.
RoleTag = Literal["result", "other", "void", "remark", "run", "index"]  # The earlier one prevails.
HeadingTag = Literal[RoleTag, "absolute", "gauge", "standardised", "initial", "final"]
ENDS: frozenset[HeadingTag] = frozenset(("initial", "final"))  # of a fill, whose difference is the reading

_LONGEST_HEADING = 160  # characters
_BRACKETS = re.compile(r"[(\[【]((?:[^()\[\]【】]|\([^()]*\))*)[)\]】]")
_CHINESE_NUMBERS = {character: str(n) for n, character in enumerate("一二三四五六七八九十", 1)}
_NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)?|(?<=[第点])[一二三四五六七八九十]")
_SYMBOL_IN_TEXT = re.compile(r"(?<![A-Za-z])[A-Za-zα-ω](?:_?[a-z])?(?:[_ ]*ij?)?(?![A-Za-z])")
_NUMBERED_SYMBOL = re.compile(r"(?<![A-Za-z])([mMWVt])_?[0-9₀₁₂](?![0-9])")
_SHARE_OF_RANGE = re.compile(r"(?i)(?:([0-9.]+) ?(%?) ?[×*]? ?)?q_? ?(?:max|min)")
_SMALL_T_IN_DEGREES = re.compile(r"(?<![A-Za-z])t(?=[a-z0-9_]{0,2} ?[/(\[] ?(?:℃|°C))")  # It is no time.
_SYMBOL_ALONE = re.compile(r"[a-zα-ω]{1,2}(?:ij|i)?")


class HeadingMeaning(NamedTuple):
    name: str = ""  # normalised, without the unit and the number
    known: bool = True
    keys: frozenset[str] | None = None  # the columns that fit; None if no word refers to a column
    specific: bool = False  # It says more than the kind of quantity.
    tags: frozenset[HeadingTag] = frozenset()
    units: tuple[str, ...] = ()
    number: str = ""  # of a run or a point


@lru_cache(maxsize=8192)
def normalise(text: str) -> str:
    """Remove case, spaces and punctuation."""
    return re.sub(r"['’]s\b|[\W_]", "", to_ascii(text).casefold())


@cache
def spellings(term: str) -> frozenset[str]:
    return frozenset(normalise(word) for words in topic("heading").get(term, ()) for word in words.split("|"))


def contains_any(text: str, words: Iterable[str]) -> bool:
    plain = normalise(text)
    return any(word in plain for word in words)


@lru_cache(maxsize=8192)
def mentions(text: str, term: str, name: str = "") -> bool:
    """English must match a whole word. Chinese may be any part of the text, or of `name` if that is given."""
    english = set(re.findall("[a-z]+", text.casefold()))
    return any(word in (english if word.isascii() else name or normalise(text)) for word in spellings(term))


@cache
def _end_words() -> list[tuple[re.Pattern[str], HeadingTag]]:
    """The longest come first, since "beaker+water" holds "beaker"."""
    words = [(word, end) for end in ENDS for each in topic("heading")[end] for word in each.split("|")]
    words.sort(key=lambda pair: (-len(pair[0]), pair))
    patterns = ((re.escape(word).replace(r"\+", r" ?\+ ?"), end) for word, end in words)
    return [
        (re.compile(rf"(?i)(?<![a-z]){each}(?![a-z])" if each.isascii() else each), end)
        for each, end in patterns
    ]


def translations(*keys: str) -> set[str]:
    return {normalise(say_in(lang, key)) for key in keys if has_text(key) for lang in LANGUAGES}


def _kind_words(kind: str) -> set[str]:
    return {kind, *translations(f"kind.{kind}"), *spellings(kind)}


def _column_words(column: Column) -> set[str]:
    short = f"{column.label}.short"
    terms = {column.key, column.word, column.group, *column.key.split("_"), *column.word.split("_")}
    terms |= {say_in("en", short)} if has_text(short) else set()
    words = {word for term in terms for word in (normalise(term), *spellings(term))}
    words |= _kind_words(column.kind) | translations(column.label, short, f"column.group.{column.group}")
    if column.group and column.word != column.key:  # "flow up" is the standard's too in "actual flow, up".
        words.discard(normalise(column.word))
    return words - spellings("filler") - {""}


def result_words(form: Form) -> set[str]:
    labels = [output.label for output in (*form.run_outputs, *form.point_outputs, *form.summary_outputs)]
    labels += ["output.uc", "output.U", "output.U_relative"]
    return {word for label in labels for word in translations(label, f"{label}.short") if len(word) > 1}


class HeadingVocabulary:
    """The words for one kind of table. `read(text)` gives the meaning of a cell."""

    def __init__(self, form: Form) -> None:
        self.columns = (form.nominal, *form.columns)
        self._keys: dict[str, frozenset[str]] = defaultdict(frozenset)
        for column in self.columns:
            for word in _column_words(column):
                self._keys[word] |= {column.key}
        labelled = [
            (word, each.key) for each in self.columns if each.own_label for word in translations(each.label)
        ]
        # A laboratory's own name for a column means that column, whatever else its words may suggest.
        self._own_names = {
            word: frozenset(key for name, key in labelled if name == word) for word, _ in labelled
        }
        self._symbols = {each.key: each.symbol.replace("_", "") for each in form.columns if each.symbol}
        self._kind_words = {word for column in self.columns for word in _kind_words(column.kind)}
        self._tags: dict[str, HeadingTag | None] = dict.fromkeys(result_words(form), "result")
        self._tags |= {word: None for term in ("filler", "standard", "meter") for word in spellings(term)}
        self._tags |= {
            word: tag for tag in get_args(HeadingTag) if tag not in ENDS for word in spellings(tag)
        }
        self._growing = frozenset(column.key for column in form.columns if column.kind in GROWING_KINDS)
        self._weighed = frozenset(column.key for column in form.columns if column.by_difference)
        self.read = lru_cache(maxsize=4096)(self._read)

    def _read(self, text: str) -> HeadingMeaning:
        if len(text) > _LONGEST_HEADING:
            return HeadingMeaning(known=False)
        plain = " ".join(re.sub(r"</?su[bp]>|[${}Δ△∆]", "", to_ascii(ticked(text))).split())
        if found := split_number(plain):
            return HeadingMeaning(number=found[0], units=(found[1],) if found[1] else ())
        plain = _SMALL_T_IN_DEGREES.sub("T", plain)
        meaning = self._read_plain(plain)
        return meaning if meaning.known or not self._weighed else self._read_end(plain) or meaning

    def _read_plain(self, text: str) -> HeadingMeaning:
        if (share := _SHARE_OF_RANGE.search(text)) and (rest := text.replace(share[0], " ")):
            meaning = self._read_plain(rest)
            if meaning.number or meaning.name or not share[1]:
                return meaning if meaning.number or meaning.name else HeadingMeaning(normalise(text), False)
            return HeadingMeaning(number=share[1], units=("%",))  # It only tells one point from another.
        meanings = [self._read_name(name)._replace(units=units) for name, units in self._split_units(text)]
        return next((each for each in meanings if each.known), None) or _read_unknown(meanings[0], text)

    def _read_end(self, text: str) -> HeadingMeaning | None:
        """A heading such as "initial mass". The 1 in its "m1" is not the number of a run."""
        pattern, end = next((pair for pair in _end_words() if pair[0].search(text)), (None, None))
        if not pattern or not end:
            return None
        rest = self._read_plain(_NUMBERED_SYMBOL.sub(r"\1", pattern.sub(" ", text)).strip())
        keys = self._weighed if rest.keys is None else rest.keys & self._growing
        is_end = rest.known and keys and not rest.tags - {"run"}
        return rest._replace(name=normalise(text), keys=keys, tags=rest.tags | {end}) if is_end else None

    def _split_units(self, text: str) -> Iterator[tuple[str, tuple[str, ...]]]:
        """The ways to split a heading into a name and units, the likeliest first."""
        units: list[str] = []

        def take_unit(bracket: re.Match[str]) -> str:
            inner = bracket[1].strip()
            if not inner or re.fullmatch(r"k ?= ?[0-9.]+", inner):
                return " "
            if found := split_number(inner):
                units.extend(filter(None, found[1:]))
                return f" {found[0]} "
            if not is_unit(inner) and self._read_name(inner).known:
                return f" {inner} "
            units.append(inner)  # If this is no unit, it is refused later, when the column is read.
            return " "

        name = _BRACKETS.sub(take_unit, text).strip(" /")
        if units or self._symbol_keys(name):
            yield name, tuple(units)
        for start in range(max(0, len(name) - 18), len(name)):
            tail = name[start:].replace("_per_", "/").replace("_", "/").strip()
            inside_word = start > 0 and name[start - 1].isascii() and name[start - 1].isalpha()
            if not inside_word and is_unit(tail):
                yield name[:start], (tail, *units)
                break
        yield name, tuple(units)
        before, slash, after = name.partition("/")
        if slash and normalise(before) and after.isascii():
            yield before, (after.strip(),)

    def _read_name(self, text: str) -> HeadingMeaning:
        number = next(reversed(_NUMBER.findall(text)), "")
        text = _NUMBER.sub(" ", text)
        meaning = HeadingMeaning(normalise(text), number=_CHINESE_NUMBERS.get(number, number))
        if keys := self._own_names.get(meaning.name) or self._symbol_keys(text):
            return meaning._replace(keys=keys, specific=len(keys) == 1)
        words = self._split_words(meaning.name)
        if words is None:  # A symbol may follow the name, as in "质量 m" and "介质密度 ρij".
            keys = keys.union(*map(self._symbol_keys, _SYMBOL_IN_TEXT.findall(text)))
            text = _SYMBOL_IN_TEXT.sub(lambda found: "" if self._symbol_keys(found[0]) else found[0], text)
            words = self._split_words(normalise(text))
        if words is None:
            return meaning._replace(known=False)
        tags = frozenset(filter(None, (self._tags[word] for word in words if word not in self._keys)))
        if column_words := self._keys.keys() & words:
            shared = frozenset.intersection(*(self._keys[word] for word in column_words))
            specific = bool(column_words - self._kind_words)
            # The name prevails over the symbol: "水温 t" is not a time.
            return meaning._replace(keys=shared & keys or shared, specific=specific, tags=tags)
        return meaning._replace(keys=keys or None, tags=tags)

    def _symbol_keys(self, text: str) -> frozenset[str]:
        """The closest match wins: T is a temperature and t is a time, but "p" alone is either pressure."""
        plain = re.sub(r"[\W_]|(?<=.)ij?\s*$", "", text)
        symbols = self._symbols.items()
        exact = [key for key, symbol in symbols if symbol == plain]
        by_initial = [key for key, symbol in symbols if symbol[0] == plain]
        if plain and plain == self.columns[0].symbol:
            by_initial.append("nominal")
        any_case = (key for key, symbol in symbols if plain.lower() in (symbol.lower(), symbol[0].lower()))
        return frozenset(exact or by_initial or any_case)

    def _split_words(self, name: str) -> list[str] | None:
        """The fewest known words that spell the name."""
        best: dict[int, list[str]] = {0: []}  # by the number of characters that the words cover
        for start in range(len(name)):
            if start not in best:
                continue
            for end in range(start + 1, len(name) + 1):
                word = name[start:end]
                shorter = end not in best or len(best[start]) + 1 < len(best[end])
                if shorter and (word in self._keys or word in self._tags):
                    best[end] = [*best[start], word]
        return best.get(len(name))


def _read_unknown(meaning: HeadingMeaning, text: str) -> HeadingMeaning:
    """One known word is enough to recognise a result: "DryCal Avg.". An unknown symbol does no harm."""
    sought: tuple[HeadingTag, ...] = ("result", "other", "standardised")
    tags = frozenset(tag for tag in sought if mentions(text, tag, meaning.name))
    return meaning._replace(tags=tags, known=not tags and bool(_SYMBOL_ALONE.fullmatch(meaning.name)))


vocabulary_for = cache(HeadingVocabulary)
