"""The bases of the session screen's pages."""

from collections.abc import Callable
from typing import Any, NamedTuple

from calc.problem import Place, Problem
from sessions.editing.edits import Edit, Put
from sessions.file.keys import KeyPath, dotted_key
from sessions.words import say
from tui.session.state import OpenSession
from tui.text import DIM, Hints, Line
from tui.widgets.canvas import Click
from tui.widgets.fields import Field, FieldList
from tui.widgets.list_cursor import ListCursor


class Page:
    """A page shows `state.result`, and changes the session only through `state.edit`."""

    shows_live_values = False  # whether the room and the instruments are shown above it
    caret: tuple[int, int] | None = None  # where typed text goes; `draw` sets it

    def __init__(self, state: OpenSession) -> None:
        self.state = state
        self.list = ListCursor()  # for a page that shows a list of rows

    def draw(self, width: int, height: int) -> list[Line]:
        raise NotImplementedError

    def process_key(self, key: str) -> bool:
        """Returns whether the key was used."""
        return False

    def paste(self, text: str) -> None:
        pass

    def process_click(self, click: Click) -> None:
        if self.list.follow(click):
            self.process_key("enter")

    def process_wheel(self, step: int) -> None:
        self.process_key("down" if step > 0 else "up")

    def commit_typing(self) -> None:
        """Store what is half typed. Raises `Problem` if it cannot be stored."""

    def go_to(self, place: Place) -> None:
        """Put the page's own cursor on a place."""

    def prompt(self) -> Line:
        """What to do here, in one line."""
        return []

    def hints(self) -> Hints:
        """The keys to show on the last line."""
        return []


class FormRow(NamedTuple):
    field: Field
    edits: Callable[[str], list[Edit]]  # given the text that was entered

    def with_field(self, **changes: Any) -> "FormRow":
        return self._replace(field=self.field._replace(**changes))


def section(title: str, rows: list[FormRow]) -> list[FormRow]:
    return [rows[0].with_field(heading=title), *rows[1:]] if rows else []


class FormPage(Page):
    """A form over the session. Each field is saved as it is entered. A subclass gives `rows`."""

    def __init__(self, state: OpenSession) -> None:
        super().__init__(state)
        self.fields = FieldList(lambda: [row.field for row in self.rows()], self._store)

    def rows(self) -> list[FormRow]:
        raise NotImplementedError

    def row(self, path: KeyPath, label: str, parse: Callable[[str], object] = str, hint: str = "") -> FormRow:
        """The field for a key of the file. Emptying it deletes the key."""
        field = Field(dotted_key(path), label, self.state.session.text(*path), hint=hint)
        return FormRow(field, lambda text: [Put(path, parse(text) if text else None)])

    def _store(self, key: str, text: str) -> None:
        row = next(row for row in self.rows() if row.field.key == key)
        try:
            self.state.edit(row.edits(text))
        except Problem as problem:
            if not problem.place.run:  # The cursor shows where the problem is.
                problem.place = Place()
            raise

    def draw(self, width: int, height: int) -> list[Line]:
        lines = self.fields.draw(width, height)
        self.caret = self.fields.caret
        return lines

    def process_key(self, key: str) -> bool:
        if len(key) == 1 or key in ("backspace", "delete", "left", "right"):
            self.state.require_writable()
        return self.fields.process_key(key)

    def paste(self, text: str) -> None:
        self.fields.paste(text)

    def process_click(self, click: Click) -> None:
        self.fields.process_click(click)

    def process_wheel(self, step: int) -> None:
        self.fields.process_wheel(step)

    def commit_typing(self) -> None:
        self.fields.commit()

    def go_to(self, place: Place) -> None:
        in_table = f"tables.{place.table}.{place.key}"
        for key in (place.key, in_table, f"{in_table}.at"):
            if self.fields.go_to(key):
                return

    def prompt(self) -> Line:
        field = self.fields.current
        return [(field.full_hint or say("form.type" if field.choices is None else "form.choose"), DIM)]

    def hints(self) -> Hints:
        return [("Enter", say("app.next")), ("Esc", say("app.page.readings"))]
