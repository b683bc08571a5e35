"""Stop a form that runs away. Its work is counted as it goes, so no signal or second process is needed."""

import re
import time
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import islice
from typing import Any

from calc.problem import Problem

MAX_TAGS = 5000
_MAX_OUTPUT = 10_000_000  # characters of XML
_MAX_STEPS = 50_000  # turns of a loop, printed values, and operations
_MAX_SECONDS = 30  # of the processor's time, for a form whose few steps are each slow
_MAX_SIZE = 100_000  # of one value: its characters, or those of its items
_MAX_GROWTH = 5_000_000  # a value's size times its arguments'. Joining and replacing can give that much.
_MAX_PICTURES = 200
_MAX_ARGUMENT = 1000  # such as a number of decimals, or of rows
_WIDE_FORMAT = re.compile(r"%[^%a-zA-Z]*(\d{4}|\*)|%\([^)]*\)[^%a-zA-Z]*(\d{4}|\*)")


def runaway() -> Problem:
    return Problem("forms.runaway")


def _size(value: object) -> int:
    """Counting stops at the limit, because lists that hold each other can be vast and take no memory."""
    size, waiting = 0, [value]
    while waiting and size <= _MAX_SIZE:
        item = waiting.pop()
        if isinstance(item, dict):
            item = list(item.items())
        if isinstance(item, list | tuple):
            waiting += item
        if isinstance(item, int):
            size += item.bit_length()
        elif isinstance(item, Decimal):
            size += abs(item.adjusted())
        size += len(item) if isinstance(item, str | list | tuple | range) else 1
    return size


class Allowance:
    """What one filling of a form may still spend."""

    def __init__(self) -> None:
        self._steps, self._output = 0, 0
        self._deadline = time.thread_time() + _MAX_SECONDS

    def step(self, count: int = 1) -> None:
        self._steps += count
        if self._steps > _MAX_STEPS or time.thread_time() > self._deadline:
            raise runaway()

    def write(self, characters: int) -> None:
        self._output += characters
        self.step(0)
        if self._output > _MAX_OUTPUT:
            raise runaway()

    def draw(self) -> None:
        self.step(_MAX_STEPS // _MAX_PICTURES)

    def turns(self, items: Iterable[object]) -> list[object]:
        """The turns of a loop are paid for before it starts."""
        listed = list(islice(items, _MAX_STEPS + 1))
        self.step(len(listed) + 1)
        return listed

    def result(self, value: object) -> object:
        if isinstance(value, Iterator):
            value = self.turns(value)
        size = _size(value)
        self.step(1 + size // 1000)
        if size > _MAX_SIZE:
            raise runaway()
        return value

    def before_call(self, value: object, arguments: Iterable[object]) -> None:
        """Refuse what could take all the memory in a single step."""
        growth = _size(value)
        for argument in arguments:
            if isinstance(argument, int) and abs(argument) > _MAX_ARGUMENT:
                raise runaway()
            if growth * _size(argument) > _MAX_GROWTH:
                raise runaway()

    def before_formatting(self, pattern: object, arguments: object) -> None:
        text = str(pattern)
        if _WIDE_FORMAT.search(text) or text.count("%") * (_size(arguments) + _MAX_ARGUMENT) > _MAX_GROWTH:
            raise runaway()

    def before_repeating(self, left: Any, right: Any) -> None:
        for items, times in ((left, right), (right, left)):
            is_repeated = isinstance(items, str | list | tuple) and isinstance(times, int)
            if is_repeated and _size(items) * times > _MAX_SIZE:
                raise runaway()
