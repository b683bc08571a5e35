"""A column of labelled fields, filled like the grid: type, then Enter."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from calc.problem import Problem
from calc.quantities.numerals import NUMBER, to_ascii
from sessions.words import join_sentences, say
from tui.text import (
    BOLD,
    CURSOR,
    DIM,
    PLAIN,
    Line,
    clickable,
    fit,
    line_width,
    list_row,
    rule,
    scroll_top,
    shorten,
    width,
)
from tui.widgets.canvas import Click
from tui.widgets.line_editor import LineEditor
from tui.widgets.list_cursor import PAGE_STEPS, ListCursor
from tui.widgets.shown_unit import unit_in, with_unit

_STEPS = PAGE_STEPS | {"enter": 1, "tab": 1, "shift+tab": -1}


class Field(NamedTuple):
    key: str
    label: str
    value: str = ""
    choices: Mapping[str, str] | None = None  # value -> label
    hint: str = ""  # shown while the cursor is on the field
    heading: str = ""  # shown above the field
    note: Line | None = None  # shown after the value
    placeholder: str = ""  # shown faintly while the field is empty
    accepts_other: bool = False  # A value that is not among the choices may be typed.
    unit: str | None = None  # It holds a quantity, which is in this unit while it shows none. "" offers none.

    @property
    def assumed_unit(self) -> str:
        """The unit of a number that is typed without one."""
        return "" if self.unit is None else unit_in(self.shown) or self.unit

    @property
    def full_hint(self) -> str:
        in_unit = say("form.in_unit", unit=self.assumed_unit) if self.assumed_unit else ""
        return join_sentences(self.hint, in_unit)

    @property
    def shown(self) -> str:
        if self.choices is None:
            return self.value or self.placeholder
        return self.choices.get(self.value, self.value)


def _match_choice(typed: str, choices: Mapping[str, str], accepts_other: bool) -> str:
    """The choice that was typed, by its label or as a number, so that 2 is class 2.0."""
    wanted = to_ascii(typed).strip().casefold().removesuffix("级")
    for option, label in choices.items():
        numeric = re.fullmatch(NUMBER, wanted) and re.fullmatch(NUMBER, option)
        if wanted in (option.casefold(), label.casefold()) or (numeric and float(wanted) == float(option)):
            return option
    if accepts_other:
        return typed.strip()
    raise Problem("form.no_option", text=typed, known=list(choices.values()))


class FieldList(ListCursor):
    """Holds no data. `source` gives the fields, and `store(key, text)` takes a change or raises `Problem`."""

    def __init__(self, source: Callable[[], Sequence[Field]], store: Callable[[str, str], None]) -> None:
        super().__init__()
        self._source, self._store = source, store
        self.typing: LineEditor | None = None
        self._chosen: str | None = None  # a choice that Enter has not yet confirmed
        self.caret = (0, 0)

    @property
    def current(self) -> Field:
        fields = self._source()
        self.move(0, len(fields))
        return fields[self.index]

    @property
    def at_end(self) -> bool:
        return self.index >= len(self._source()) - 1

    def go_to(self, key: str) -> bool:
        """Returns whether there is such a field."""
        keys = [field.key for field in self._source()]
        if key in keys:
            self.index = keys.index(key)
        return key in keys

    def commit(self) -> None:
        """Store what was typed or chosen. If it is refused, it stays on the screen."""
        text = self._chosen
        if self.typing:
            self.typing.refused = True  # This lasts only if something below raises.
            text = with_unit(self.typing.text.strip(), self.current.assumed_unit)
            if (choices := self.current.choices) is not None:
                text = _match_choice(self.typing.text, choices, self.current.accepts_other) if text else None
        if text is not None and text != self.current.value:
            self._store(self.current.key, text)
        self.typing = self._chosen = None

    def paste(self, text: str) -> None:
        if self.current.choices is None:
            self.typing = self.typing or LineEditor()
            self.typing.insert(text.strip("\r\n"))

    def process_key(self, key: str) -> bool:
        field = self.current
        if key in _STEPS:
            self.commit()
            self.move(_STEPS[key], len(self._source()))
        elif key == "escape" and (self.typing or self._chosen is not None):
            self.typing = self._chosen = None
        elif self.typing:
            return self.typing.process_key(key)
        elif field.choices is not None:
            return self._choose(key, list(field.choices), field.value)
        elif key == "delete":
            self.typing = LineEditor()
        elif len(key) == 1 or key in ("backspace", "left", "right", "home", "end"):
            self.typing = LineEditor("" if len(key) == 1 and key != " " else field.value)
            self.typing.process_key(key)
        else:
            return False
        return True

    def process_click(self, click: Click) -> None:
        """What was typed is entered, as when the cursor is moved by a key."""
        if "choice" in click.target:
            self.typing, self._chosen = None, click.target["choice"]
            self.commit()
        elif click.target.get("row", self.index) != self.index:
            key = self._source()[click.target["row"]].key  # Entering may add or remove other fields.
            self.commit()
            self.go_to(key)

    def process_wheel(self, step: int) -> None:
        """A touch of the wheel must not enter half a value."""
        if not self.typing and self._chosen is None:
            self.move(step, len(self._source()))

    def _choose(self, key: str, options: list[str], stored: str) -> bool:
        value = stored if self._chosen is None else self._chosen
        numbered = [option for option in options if option]
        if key in ("left", "right", " ") and options:
            position = options.index(value) if value in options else -1
            self._chosen = options[(position + (-1 if key == "left" else 1)) % len(options)]
        elif key in ("delete", "backspace") and "" in options:
            self._chosen = ""
        # A digit does not pick among options that are numbers: "2" could mean the second one or class 2.
        elif to_ascii(key) in map(str, range(1, len(numbered) + 1)) and not numbered[0][0].isdigit():
            self._chosen = numbered[int(to_ascii(key)) - 1]
        elif len(key) == 1:  # An option may be typed, so a character is never ignored.
            self.typing = LineEditor(key)
        else:
            return False
        return True

    def draw(self, cells: int, height: int) -> list[Line]:
        fields = self._source()
        self.move(0, len(fields))
        label_width = min(max(width(field.label) for field in fields), cells // 2) + 2
        lines: list[Line] = []
        x, y = label_width + 1, 0
        for i, field in enumerate(fields):
            if field.heading:
                lines.append(rule(cells, [(field.heading, BOLD)]))
            label = fit(f" {field.label}", label_width) + " "
            if i == self.index:
                value, offset = self._current_value(field, cells - label_width - 1)
                x, y = x + offset, len(lines)
                lines.append([(label, PLAIN), *value])
            else:
                style = PLAIN if field.value else DIM
                line = [(label, DIM), (field.shown, style), *(field.note or [])]
                lines.append(list_row(line, i, cells, is_current=False))
        self.top = scroll_top(self.top, y, len(lines), height) if self.index else 0
        self.caret = (x, y - self.top)
        return lines[self.top : self.top + height]

    def _current_value(self, field: Field, cells: int) -> tuple[Line, int]:
        """The value under the cursor, and the caret's column in it."""
        if self.typing:
            return self.typing.draw(max(2, cells))
        if field.choices is None:
            size = min(cells, max(12, width(field.shown) + 1))
            return [(fit(field.shown, size), CURSOR if field.value else CURSOR + DIM), *(field.note or [])], 0
        value = field.value if self._chosen is None else self._chosen
        options: Line = []
        for key, text in field.choices.items():
            options += clickable([(f" {text} ", CURSOR if key == value else DIM)], "choice", key)
        if line_width(options) <= cells and value in field.choices:
            return options, 0
        back, on = clickable([("◂ ", DIM)], "hint", "←"), clickable([(" ▸", DIM)], "hint", "→")
        return [*back, (shorten(field.choices.get(value, value), cells - 4), CURSOR), *on], 0
