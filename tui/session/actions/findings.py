"""The list of findings, and what to do about a suspect reading."""

from decimal import Decimal
from functools import partial

from calc.quantities.numerals import digits
from sessions.editing import grid
from sessions.editing.edits import Edit, Put
from sessions.file.keys import lookup
from sessions.text.findings import finding_message, place_name, placed_message
from sessions.words import say
from tui import text
from tui.dialogs.boxes import Dialog, Option, Picker
from tui.session.grid.drawing import cell_findings
from tui.session.state import OpenSession
from tui.text import FINDING_STYLES, PLAIN, WARN, Hints, Line
from tui.widgets.canvas import Click
from tui.widgets.list_cursor import PAGE_STEPS, ListCursor

_DETAIL_HEIGHT = 3  # lines for the full text of the selected finding


def review(state: OpenSession) -> None:
    """Offer to mend the slip that was just announced or is under the cursor. Otherwise show the list."""
    announced, state.announced_slip = state.announced_slip, None
    if announced and any(announced.place == finding.place for finding in state.result.findings):
        state.go_to(announced.place)
    if state.page == "readings" and not state.editor.read_only:
        _offer_to_mend(state)
    else:
        _show_list(state)


def _show_list(state: OpenSession) -> None:
    if state.result.findings:
        state.host.open_dialog(FindingsDialog(state))
    else:
        state.show_message(say("review.none"))


class FindingsDialog(Dialog):
    def __init__(self, state: OpenSession) -> None:
        super().__init__(say("review.title"), 120)
        self._state, self._cursor = state, ListCursor()
        self._findings = sorted(state.result.findings, key=lambda each: list(FINDING_STYLES).index(each.kind))

    def body(self, width: int, height: int) -> list[Line]:
        result, lines = self._state.result, []
        kind_width = max(text.width(say(f"review.{kind}")) for kind in FINDING_STYLES) + 2
        for i in self._cursor.visible_rows(len(self._findings), max(1, height - _DETAIL_HEIGHT - 1)):
            finding = self._findings[i]
            kind = (text.fit(say(f"review.{finding.kind}"), kind_width), FINDING_STYLES[finding.kind])
            line = [kind, (placed_message(result, finding), PLAIN)]
            lines.append(text.list_row(line, i, width, i == self._cursor.index))
        detail = text.wrap(placed_message(result, self._findings[self._cursor.index]), width)
        return [*lines, text.rule(width), *text.fit_height(detail, _DETAIL_HEIGHT)]

    def hints(self) -> Hints:
        return [("↑↓", say("app.move")), ("Enter", say("review.go")), *super().hints()]

    def process_click(self, click: Click) -> None:
        if self._cursor.follow(click):
            self.process_key("enter")

    def process_key(self, key: str) -> bool:
        state, count = self._state, len(self._findings)
        steps = PAGE_STEPS | {"home": -count, "end": count}
        if key in steps:
            self._cursor.move(steps[key], count)
        elif key == "enter":
            self.close()
            finding = self._findings[self._cursor.index]
            state.go_to(finding.place)
            if finding.code == "uncertainty-too-large":  # The budget shows which term is to blame.
                state.page, state.requested_place = "uncertainty", None
            if finding.code == "suspect-reading" and not state.editor.read_only:
                _offer_to_mend(state)
            else:
                state.show_message(finding_message(finding), WARN)
            if finding.code == "correction-mixed" and not state.editor.read_only:
                from tui.session.actions.corrections import apply_corrections  # not for the first frame

                apply_corrections(state)
        else:
            return super().process_key("escape" if key == "f8" else key)
        return True


def _offer_to_mend(state: OpenSession) -> None:
    """For the suspect reading under the cursor, if there is one. Only the technician's choice changes it."""
    session, cell = state.session, state.cursor
    here = cell_findings(state.result).get(cell, [])
    finding = next((finding for finding in here if finding.code == "suspect-reading"), None)
    if finding is None:
        _show_list(state)
        return
    reading, likely = finding.params["reading"], finding.params.get("likely")

    def option(name: str, edits: list[Edit], **params: object) -> Option:
        def choose() -> None:
            state.edit(edits)
            state.go_to_first_empty()
            state.show_message(say(f"review.{name}.done", **params))

        return Option(say(f"review.{name}", **params), choose)

    # There are always four options in this order, so that a digit pressed from habit means the same thing.
    mend = Option(say("review.retype"))
    if isinstance(likely, Decimal):
        mend = option("accept", grid.set_cells(session, {cell: likely}), likely=digits(likely))
    keep = Put((*cell.run_path, "kept", cell.column), lookup(session.tree, cell.path), "quiet")
    options = [
        mend,
        option("void", grid.void_run(session, cell, say("review.reason", reading=reading))),
        option("keep", [keep], reading=reading),
        Option(say("review.all"), partial(_show_list, state)),
    ]
    title = place_name(state.result, finding.place)
    state.host.open_dialog(Picker(title, options, finding_message(finding), width=72))
