"""Bad input, as a code and its numbers. `sessions.words` turns them into a sentence."""

from typing import NamedTuple, Self


class Word(str):
    """A parameter that is itself a catalogue key, and is translated with its sentence."""

    __slots__ = ()


OWN_TOPIC, OWN_SEPARATOR = "own", "\x1f"


def own_word(english: str, chinese: str, short_english: str = "", short_chinese: str = "") -> Word:
    """A catalogue key that carries its own texts, for the words of a laboratory's procedure.

    Nothing is registered anywhere, so two procedures can never see each other's words.
    """
    return Word(f"{OWN_TOPIC}.{OWN_SEPARATOR.join((english, chinese, short_english, short_chinese, ''))}")


class Place(NamedTuple):
    """Where in a session or a file. Numbers count from 1, as people do; 0 and "" mean unknown."""

    table: int = 0
    point: int = 0
    run: int = 0
    column: str = ""
    key: str = ""  # a dotted TOML key, such as "setup.method"
    line: int = 0
    file: str = ""
    label: str = ""  # the catalogue key that names the column or the key, if its procedure has its own


class Problem(Exception):
    """Input that cannot be used. `code` is a catalogue key whose sentence gives the cause and the mend."""

    def __init__(self, code: str, /, **params: object) -> None:
        super().__init__(code)
        self.code = code
        self.params = params
        self.place = Place()

    def at(self, place: Place | None = None, /, **parts: int | str) -> Self:
        """Add to the place. The parts that are already set are kept."""
        outer = (place or Place())._replace(**parts)  # type: ignore[arg-type]
        self.place = Place._make(inner or other for inner, other in zip(self.place, outer, strict=True))
        return self
