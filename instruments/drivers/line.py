"""Any instrument that sends lines of text, asked or unasked, read with the user's pattern."""

import re
from collections.abc import Mapping

from calc.problem import Problem
from instruments.drivers.base import SCIENTIFIC, UNIT, Driver, check_unit
from instruments.link import Link
from instruments.reading import Reading, read_unit, reading

USUAL = rf"^\s*(?P<value>{SCIENTIFIC})\s*(?P<unit>{UNIT})?\s*$"
SILENCE = 1.0  # s before a stream's first line that show it to be whole
_ESCAPES = {"r": "\r", "n": "\n", "t": "\t", "e": "\x1b", "0": "\0", "\\": "\\"}


def _request(settings: Mapping[str, str]) -> str:
    def unescaped(found: re.Match[str]) -> str:
        return _ESCAPES.get(found[1]) or chr(int(found[1][1:], 16))

    return re.sub(r"\\([rnte0\\]|x[0-9A-Fa-f]{2})", unescaped, settings["request"])


def _pattern(settings: Mapping[str, str]) -> re.Pattern[str]:
    try:
        return re.compile(settings["pattern"] or USUAL, re.ASCII)
    except (re.error, ValueError, OverflowError, RecursionError) as error:
        raise Problem("bench.pattern", reason=error) from error


def _is_part(line: str, start: int, end: int) -> bool:
    """Whether the pattern has left out the number's sign, exponent or other digits."""
    before, value, after = line[:start], line[start:end].strip(), line[end:]
    if re.search(r"(- *|[0-9.])$", before) and not (
        value.startswith(("+", "-")) or line[start:end][:1] == " "
    ):
        return True
    comma = re.search("[0-9],$", before) or re.match(",[0-9]", after)
    return bool(re.match(r"[0-9]|\.[0-9]|[eE][+-]?[0-9]", after) or (comma and "." not in line))


class Lines(Driver):
    def __init__(self, link: Link, settings: Mapping[str, str]) -> None:
        super().__init__(link, settings)
        self.timeout = float(settings["wait"])
        self.streams = not settings["request"]

    @classmethod
    def check(cls, settings: Mapping[str, str]) -> None:
        pattern = _pattern(settings)
        if settings["unit"]:
            check_unit(settings["unit"])
        elif "unit" not in pattern.groupindex:
            raise Problem("bench.line_unit")
        if "value" not in pattern.groupindex and (pattern.groups > 1 or pattern.groupindex):
            raise Problem("bench.pattern_value")
        if not all(character <= "\xff" for character in settings["request"]):
            raise Problem("bench.request")

    def read(self) -> list[Reading]:
        if not self.streams:
            return self.ask(_request(self.settings), self._parse)
        self.link.join_stream(SILENCE)
        return self.hear(self._parse)

    def _parse(self, line: str) -> list[Reading] | None:
        found = _pattern(self.settings).search(line)
        if not found:
            return None
        named = found.groupdict()
        group = "value" if "value" in named else found.re.groups
        if not found[group] or _is_part(line, *found.span(group)):
            return None
        stated = self.settings["unit"]
        unit = named.get("unit") or stated
        if not unit:
            raise Problem("instrument.no_unit", example="unit=kPa")
        quantities = read_unit(stated)[:1] if stated else ()
        stable = named["stable"] is not None if "stable" in named else None
        return [reading(found[group], unit, *quantities, stable=stable)]


DRIVER = Lines
