"""The questions of the first start: the language, the name, the laboratory and the width test."""

from textual.app import ComposeResult

from calc.problem import Problem
from sessions import settings, words
from sessions.words import say, say_in
from tui import text, widths
from tui.actions import action_of
from tui.dialogs.base import KeyScreen
from tui.session.state import Host
from tui.text import BOLD, DIM, PLAIN, WARN, Line
from tui.widgets.canvas import Canvas, Click
from tui.widgets.fields import Field, FieldList

_WIDTH = 76
_MARGIN = "  "


class FirstStartScreen(KeyScreen):
    """It has no frame, because its lines would be out of place on a terminal that fails the width test."""

    def __init__(self, host: Host, tests_widths: bool) -> None:
        super().__init__()
        self._host, self._tests_widths = host, tests_widths
        self._answers = {"language": words.language(), "user": "", "laboratory": ""}
        if tests_widths:
            self._answers["ascii"] = str(widths.needs_ascii()).lower()
            text.use_ascii(False)
        self._fields = FieldList(self._questions, self._store)
        self._canvas = Canvas(self._draw)

    def compose(self) -> ComposeResult:
        yield self._canvas

    def _questions(self) -> list[Field]:
        choices = {
            "language": {"zh": "中文", "en": "English"},
            "ascii": {"false": say("first_start.in_line"), "true": say("first_start.out_of_line")},
        }
        return [
            Field(key, say(f"first_start.{key}"), answer, choices.get(key), say(f"first_start.{key}.hint"))
            for key, answer in self._answers.items()
        ]

    def _store(self, key: str, answer: str) -> None:
        self._answers[key] = answer
        words.use(self._answers["language"])

    def _draw(self, width: int, height: int) -> list[Line]:
        width = max(1, min(_WIDTH, width - len(_MARGIN)))
        title = "  /  ".join(say_in(language, "first_start.title") for language in words.LANGUAGES)
        lines = [[], [(title, BOLD)], *text.wrap(say("first_start.intro"), width), []]
        top = len(lines)
        lines += [*self._fields.draw(width, len(self._answers)), []]
        x, y = self._fields.caret
        self._canvas.caret = (x + len(_MARGIN), y + top)
        if self._tests_widths:
            lines += [*([(f"     |{row}|", PLAIN)] for row in widths.TEST_ROWS), []]
        lines += text.wrap_all([self.message or (self._fields.current.hint, DIM)], width)
        keys = [] if self._fields.current.choices is None else [("←→", say("app.choose"))]
        keys += [("Enter", say("app.ok" if self._fields.at_end else "app.next"))]
        keys += [("Esc", say("first_start.skip"))]
        lines = [*text.fit_height(lines, height - 1), text.key_hints(keys, width)]
        return [[(_MARGIN, PLAIN), *line] for line in lines]

    def process_key(self, key: str) -> bool:
        if key == "ctrl+s" or (key == "enter" and self._fields.at_end):
            self._fields.commit()
            self._finish(self._answers)
        elif key == "escape":
            self._skip()
        elif not self._fields.process_key(key):
            # Whoever presses a key of the list knows the app already. The app then does what that key asks.
            action = action_of(key, self._host)
            if action and (self._fields.index if action.id == "quit" else not self._fields.typing):
                self._skip()
            return False
        return True

    def paste(self, text: str) -> None:
        self._fields.paste(text)

    def process_click(self, click: Click) -> None:
        self._fields.process_click(click)

    def process_wheel(self, step: int) -> None:
        self._fields.process_wheel(step)

    def _skip(self) -> None:
        """The answers so far are kept, but no half-typed one. Even an empty file says not to ask again."""
        key, before = self._fields.current.key, dict(self._answers)
        if not self._fields.typing:
            self._fields.commit()
        count = self._fields.index + (self._answers[key] != before[key])
        self._finish(dict(list(self._answers.items())[:count]))

    def _finish(self, answers: dict[str, str]) -> None:
        changes: dict[str, str | bool] = dict(answers)
        if "ascii" in answers:
            changes["ascii"] = settings.is_on(answers["ascii"])
        if self._tests_widths:
            text.use_ascii(settings.is_on(self._answers["ascii"]))
        self._host.show_home()  # The list is drawn anew, in the chosen language and characters.
        try:
            settings.save(changes)
        except Problem as problem:
            self._host.show_message(say("first_start.not_kept", reason=words.explain(problem)), WARN)
