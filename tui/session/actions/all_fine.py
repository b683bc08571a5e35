"""Answering the remaining checks together. They are shown first, and Enter does not confirm them."""

from sessions.acquisition.remaining import Remaining, all_fine, remaining
from sessions.text.names import check_name
from sessions.words import capitalise, say
from tui import text
from tui.dialogs.boxes import TextDialog
from tui.keys import label_of
from tui.session.state import OpenSession
from tui.text import BOLD, DIM, GOOD, PLAIN, WARN, Hints, Line

KEY = "ctrl+k"


class _AllFineDialog(TextDialog):
    def __init__(self, state: OpenSession, unanswered: Remaining) -> None:
        super().__init__(say("action.all_fine"), self._draw, width=76)
        self._state, self._unanswered = state, unanswered

    def _draw(self, width: int) -> list[Line]:
        procedure, waits = self._state.session.calibration.procedure, self._unanswered.waits
        rows = [(check_name(procedure, key), "verdict.passed") for key in self._unanswered.checks]
        rows += [(capitalise(self._state.say_own(f"wait.{step.key}")), "step.wait_kept") for step in waits]
        lines = [text.left_and_right([(name, BOLD)], [(say(answer), GOOD)], width) for name, answer in rows]
        return [
            *text.wrap(say("job.all_fine"), width, PLAIN),
            [],
            *lines,
            [],
            *text.wrap(say("job.not_fine"), width, DIM),
        ]

    def hints(self) -> Hints:
        return [(label_of(KEY), say("job.confirm")), ("Esc", say("app.cancel"))]

    def process_key(self, key: str) -> bool:
        """An Enter that was typed ahead, or once too often, must not vouch for anything."""
        if key == KEY:
            checks, waits = self._unanswered
            self._state.edit(all_fine(self._state.session, self._unanswered))
            self._state.show_message(say("job.answered", count=len(checks) + len(waits)))
            self.close()
        elif key == "enter":
            self.show_message(say("job.press_again"), WARN)
        else:
            return super().process_key(key)
        return True


def ask(state: OpenSession) -> None:
    state.host.open_dialog(_AllFineDialog(state, remaining(state.session, state.result)))
