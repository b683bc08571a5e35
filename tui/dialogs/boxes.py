"""Boxes that open over a screen: text to read, a list to pick from, a form to fill."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from calc.problem import Place, Problem
from calc.quantities.numerals import to_ascii
from sessions.words import explain, say
from tui import text
from tui.dialogs.base import KeyScreen
from tui.text import BOLD, DIM, PLAIN, WARN, Hints, Line
from tui.widgets.canvas import Canvas, Click
from tui.widgets.fields import Field, FieldList
from tui.widgets.line_editor import LineEditor
from tui.widgets.list_cursor import PAGE_STEPS, WHEEL_LINES, ListCursor

Answers = dict[str, str]  # a form's values, by the keys of its fields


class Dialog(KeyScreen):
    """A subclass gives `body`, `hints` and `process_key`. Esc closes it."""

    def __init__(self, title: str, width: int = 76) -> None:
        super().__init__()
        self.heading, self.box_width = title, width
        self.caret: tuple[int, int] | None = None  # within the body
        self._framed: list[Line] = []
        self._box = Canvas(lambda width, height: self._framed)
        self._add_children(self._box)

    def body(self, width: int, height: int) -> list[Line]:
        """At most `height` lines. The box shrinks to fit fewer."""
        raise NotImplementedError

    def hints(self) -> Hints:
        return [("Esc", say("app.close"))]

    def process_key(self, key: str) -> bool:
        if key == "escape":
            self.close()
        return key == "escape"

    @property
    def is_open(self) -> bool:
        return self in self.app.screen_stack

    def close(self) -> None:
        self.closed, self._box.display = True, False
        if self.app.screen is self:
            self.app.pop_screen()

    def redraw(self) -> None:
        if self.is_attached and not self.closed:
            self._lay_out()
            self._box.redraw()

    def on_mount(self) -> None:
        self._lay_out()

    def on_resize(self) -> None:
        self.redraw()

    def _lay_out(self) -> None:
        outer = max(12, min(self.box_width, self.app.size.width))
        inner = outer - 4
        message = text.wrap_all([self.message], inner)[:4] if self.message else []
        body = self.body(inner, max(1, self.app.size.height - 4 - len(message))) + message
        self._box.caret = (self.caret[0] + 2, self.caret[1] + 1) if self.caret else None
        self._framed = [
            [("┌─ ", DIM), *text.rule(inner, [(text.shorten(self.heading, inner - 2), BOLD)]), ("┐", DIM)],
            *([("│ ", DIM), *text.fit_line(line, inner), (" │", DIM)] for line in body),
            [("└─ ", DIM), *text.rule(inner, text.key_hints(self.hints(), inner - 2)), ("┘", DIM)],
        ]
        if self._box.size != (outer, len(self._framed)):
            self._box.styles.width, self._box.styles.height = outer, len(self._framed)


class TextDialog(Dialog):
    """Lines to read, with scrolling. `lines` is given the width."""

    def __init__(self, title: str, lines: Callable[[int], list[Line]], width: int = 78) -> None:
        super().__init__(title, width)
        self.lines = lines
        self._top, self._last_top, self._page = 0, 0, 10

    def body(self, width: int, height: int) -> list[Line]:
        lines = self.lines(width)
        self._last_top, self._page = max(0, len(lines) - height), max(1, height - 1)
        self._top = max(0, min(self._top, self._last_top))
        return lines[self._top : self._top + height]

    def hints(self) -> Hints:
        scrolling = ("↑↓ PgDn", say("app.more_below" if self._top < self._last_top else "app.scroll"))
        return [scrolling, *super().hints()] if self._last_top else super().hints()

    def process_key(self, key: str) -> bool:
        steps = {"up": -1, "down": 1, "pageup": -self._page, "pagedown": self._page, " ": self._page}
        steps |= {"home": -self._last_top, "end": self._last_top}
        if key in steps:
            self._top += steps[key]
            return True
        return super().process_key("escape" if key == "enter" else key)

    def process_wheel(self, step: int) -> None:
        self._top += WHEEL_LINES * step


class Option(NamedTuple):
    label: str
    choose: Callable[[], object] = lambda: None
    detail: str = ""  # shown at the right
    keywords: str = ""  # more words by which a search finds it


class Picker(Dialog):
    """Up to nine options are numbered, and a digit chooses one. With `search`, typing narrows the list."""

    def __init__(
        self, title: str, options: Sequence[Option], intro: str = "", search: bool = False, width: int = 64
    ) -> None:
        super().__init__(title, width)
        self._options, self._intro = options, intro
        self._query = LineEditor() if search else None
        self._numbered = not search and len(options) <= 9
        self._in_stray_text = False
        self.cursor = ListCursor()

    def _matches(self) -> Sequence[Option]:
        words = self._query.text.casefold().split() if self._query else []
        matches = [
            option
            for option in self._options
            if all(word in f"{option.label} {option.keywords}".casefold() for word in words)
        ]
        return sorted(matches, key=lambda option: not option.label.casefold().startswith(" ".join(words)))

    def body(self, width: int, height: int) -> list[Line]:
        lines = [*text.wrap(self._intro, width), []] if self._intro else []
        if self._query:
            typed, x = self._query.draw(width - 2)
            self.caret = (x + 2, len(lines))
            lines.append([("> ", DIM), *typed])
        matches, room = self._matches(), max(1, min(height - len(lines), len(self._options)))
        rows: list[Line] = []
        for i in self.cursor.visible_rows(len(matches), room):
            label = [(f"{i + 1} " if self._numbered else "", BOLD), (matches[i].label, PLAIN)]
            line = text.left_and_right(label, [(matches[i].detail, DIM)], width)
            rows.append(text.list_row(line, i, width, i == self.cursor.index))
        return lines + text.fit_height(rows or [[(say("app.nothing_found"), DIM)]], room)

    def hints(self) -> Hints:
        return [("↑↓", say("app.move")), ("Enter", say("app.choose")), ("Esc", say("app.cancel"))]

    def process_key(self, key: str) -> bool:
        matches, steps = self._matches(), PAGE_STEPS | {"tab": 1}
        is_number = self._numbered and to_ascii(key) in map(str, range(1, len(matches) + 1))
        if self._numbered and self._is_stray(key, is_number):
            self.show_message(say("app.choose_by_number"), WARN)
            return True
        if is_number:
            self.cursor.index, key = int(to_ascii(key)) - 1, "enter"
        if key in steps:
            self.cursor.move(steps[key], len(matches))
        elif key == "enter" and matches:
            self.close()
            matches[self.cursor.index].choose()
        elif self._query and self._query.process_key(key):
            self.cursor.index = 0
        else:
            return super().process_key(key)
        return True

    def process_click(self, click: Click) -> None:
        if "row" in click.target:
            self.cursor.index, self._in_stray_text = click.target["row"], False
            self.process_key("enter")

    def paste(self, text: str) -> None:
        """A right click pastes on Windows. A number on the clipboard must not choose an option."""
        if self._query:
            super().paste(text)

    def _is_stray(self, key: str, is_number: bool) -> bool:
        """A value typed here by mistake must not choose an option, by a later digit or by its Enter."""
        was_stray = self._in_stray_text
        self._in_stray_text = len(key) == 1 and (was_stray or not is_number)
        return self._in_stray_text or (was_stray and key == "enter")


class FormDialog(Dialog):
    """Enter goes down the fields, and on the last gives the answers to `done`, which may raise `Problem`.

    `fields` may be a function of the answers so far; a field's `value` is what it starts with.
    `check(key, text)` may refuse one answer as it is entered, or return it tidied.
    A `Problem` sends the cursor to the field that its place names, or else that holds the text it quotes.
    """

    def __init__(
        self,
        title: str,
        fields: Sequence[Field] | Callable[[Answers], Sequence[Field]],
        done: Callable[[Answers], object],
        intro: str = "",
        check: Callable[[str, str], str] | None = None,
        width: int = 76,
    ) -> None:
        super().__init__(title, width)
        self._questions, self._done, self._intro, self._check = fields, done, intro, check
        self._entered: Answers = {}
        self._escape_warned = False
        self.cautions: list[Problem] = []  # shown above the form; one may be added after it has opened
        self.fields = FieldList(self._current_fields, self._store)

    def _current_fields(self) -> list[Field]:
        fields = self._questions(self._entered) if callable(self._questions) else self._questions
        return [field._replace(value=self._entered.get(field.key, field.value)) for field in fields]

    @property
    def answers(self) -> Answers:
        return {field.key: field.value for field in self._current_fields()}

    def _store(self, key: str, answer: str) -> None:
        try:
            self._entered[key] = self._check(key, answer) if self._check else answer
        except Problem as problem:
            problem.place = Place(file=problem.place.file)  # The cursor shows where the problem is.
            raise

    def body(self, width: int, height: int) -> list[Line]:
        lines = text.wrap_all(((explain(caution), WARN) for caution in self.cautions), width)[: height // 2]
        lines += [*text.wrap(self._intro, width), []] if self._intro else []
        # Every field gets room for the longest hint, so that the box keeps its size.
        hints = [text.wrap(field.full_hint, width) for field in self._current_fields() if field.full_hint]
        hint_height = max((len(hint) + 1 for hint in hints), default=0)
        fields = self.fields.draw(width, max(1, height - len(lines) - hint_height))
        self.caret = (self.fields.caret[0], self.fields.caret[1] + len(lines))
        hint = [[], *text.wrap(self.fields.current.full_hint, width, DIM)]
        return lines + fields + text.fit_height(hint, hint_height)

    def hints(self) -> Hints:
        hints = [] if self.fields.current.choices is None else [("←→", say("app.choose"))]
        if self.fields.at_end:
            return [*hints, ("Enter", say("app.ok")), ("Esc", say("app.cancel"))]
        return [*hints, ("Enter", say("app.next")), ("^S", say("app.ok")), ("Esc", say("app.cancel"))]

    def paste(self, text: str) -> None:
        self.fields.paste(text)

    def process_click(self, click: Click) -> None:
        self.fields.process_click(click)

    def process_wheel(self, step: int) -> None:
        self.fields.process_wheel(step)

    def process_key(self, key: str) -> bool:
        if key in ("enter", "ctrl+s"):
            shown = self.answers.keys()
            self.fields.commit()
            # A field that has just taken another's place holds a value that nobody has seen.
            is_seen = shown <= self.answers.keys() or shown >= self.answers.keys()
            if is_seen and (key == "ctrl+s" or self.fields.at_end):
                self._submit()
                return True
            key = "enter"
        warned, self._escape_warned = self._escape_warned, False
        if self.fields.process_key(key):
            return True
        if key == "escape" and len(self._entered) > 1 and not warned:
            self._escape_warned = True
            self.show_message(say("app.esc_again"), WARN)
            return True
        return super().process_key(key)

    def _submit(self) -> None:
        try:
            self._done(self.answers)
        except Problem as problem:
            if key := self._field_at_fault(problem):
                self.fields.go_to(key)
                problem.place = Place(file=problem.place.file)  # The cursor shows where the problem is.
            raise
        self.close()

    def _field_at_fault(self, problem: Problem) -> str | None:
        answers, key = self.answers, problem.place.key
        quoted = str(problem.params.get("text", ""))
        candidates = [key, key.rpartition(".")[2]]
        candidates += [each for each, answer in answers.items() if answer and answer == quoted]
        if problem.code.startswith("disk."):
            candidates += ["file", "folder"]
        return next((each for each in candidates if each in answers), None)
