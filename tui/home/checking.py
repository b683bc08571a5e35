"""The checker's queue: each session that waits, on one screen, to be signed or returned with a remark."""

import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from textual.app import ComposeResult

from calc.evaluate import evaluate
from calc.model.results import Result
from calc.problem import Problem, Word
from sessions.archive.index import IndexEntry
from sessions.file.header import SIGNERS
from sessions.issuing import warnings_for_signer
from sessions.jobs.signing_files import return_file, sign_file
from sessions.session import Session, load
from sessions.signatures import signing
from sessions.words import explain, join_sentences, say
from tui import text
from tui.dialogs.base import KeyScreen
from tui.dialogs.boxes import Answers, FormDialog, TextDialog
from tui.home.progress import name_of
from tui.reports.trail import trail_lines, trail_rows
from tui.session.actions.signing import signer_fields, signer_of
from tui.session.overview.sections import banner, finding_lines, overview
from tui.session.state import Host
from tui.text import BAD, BOLD, DIM, GOOD, PLAIN, WARN, Line
from tui.widgets.canvas import Canvas
from tui.widgets.fields import Field
from tui.widgets.list_cursor import WHEEL_LINES

_ROLES = ("checker", "approver")
LEAST_SECONDS_SHOWN = 0.5  # longer than the gap between the repeats of a key that is held down


def start(host: Host) -> None:
    """The queue holds the selected sessions that wait, or else all that the search has found."""
    search, entries = (
        host.listing.search,
        host.listing.chosen if host.listing.selected else host.listing.found,
    )
    queues = {role: [entry for entry in entries if search and search.stage(entry) == role] for role in _ROLES}
    roles = {
        role: say("job.role_waiting", role=Word(f"signing.{role}"), count=len(queue))
        for role, queue in queues.items()
        if queue
    }
    if not roles:
        raise Problem("job.none_waiting")
    first = {role: load(queues[role][0].file, comments=False) for role in roles}

    def fields(answers: Answers) -> list[Field]:
        role = answers.get("role", next(iter(roles)))
        return [
            Field("role", say("signing.role"), role, roles),
            *signer_fields(host, first[role], role, answers),
        ]

    def begin(answers: Answers) -> None:
        role, name = signer_of(answers)
        host.signer_names[role] = name
        host.open_dialog(CheckingScreen(host, queues[role], role, answers))

    dialog = FormDialog(say("action.check"), fields, begin, say("job.check_intro"))
    dialog.fields.index = 0 if len(roles) > 1 else 1
    host.open_dialog(dialog)


class Shown(NamedTuple):
    """A session as it was read for the screen. Only this very content can be signed."""

    session: Session
    result: Result
    warnings: list[Problem]
    trail: list[list[str]]

    def is_same(self, other: Session) -> bool:
        return signing.digest(other) == signing.digest(self.session) and other.signed


def _read(path: Path) -> Shown:
    session = load(path, comments=False)
    return Shown(
        session, evaluate(session.calibration), warnings_for_signer(session, path), trail_rows(session)
    )


class CheckingScreen(KeyScreen):
    def __init__(self, host: Host, queue: list[IndexEntry], role: str, answers: Answers) -> None:
        super().__init__()
        self._host, self._queue, self._role, self._answers = host, list(queue), role, answers
        self._name_typed = answers[f"name.{role}"]
        self._signed = self._returned = 0
        self._go_to(0)

    def compose(self) -> ComposeResult:
        yield Canvas(self._draw)

    def _go_to(self, index: int) -> None:
        self._index, self._top = index % len(self._queue), 0
        self._path = Path(self._queue[self._index].file)
        try:
            self._shown: Shown | Problem = _read(self._path)
        except Problem as problem:
            self._shown = problem
        self._shown_at = time.monotonic()

    def process_key(self, key: str) -> bool:
        page = max(1, self.size.height - 8)
        scrolls = {"up": -1, "down": 1, "pageup": -page, "pagedown": page, " ": page, "home": -self._top}
        if key in scrolls:
            self._top = max(0, self._top + scrolls[key])
        elif key in ("left", "right"):
            self._go_to(self._index + (1 if key == "right" else -1))
        elif key == "ctrl+g":
            self._sign()
        elif key == "f4":
            self._ask_for_remark()
        elif key == "f3":
            self._host.open_session(self._path)
        elif key == "f1":
            self._host.open_dialog(
                TextDialog(say("action.help"), lambda width: text.wrap(say("help.checking"), width))
            )
        elif key == "escape":
            self._leave()
        else:
            return False
        return True

    def process_wheel(self, step: int) -> None:
        self._top = max(0, self._top + WHEEL_LINES * step)

    def _seen(self) -> Shown:
        """A key that was typed ahead, or is held down, must not sign a session that nobody has seen."""
        if isinstance(self._shown, Problem):
            raise self._shown
        if time.monotonic() - self._shown_at < LEAST_SECONDS_SHOWN:
            self._shown_at = time.monotonic()
            raise Problem("job.too_quick")
        return self._shown

    def _sign(self) -> None:
        shown = self._seen()
        try:
            warnings = sign_file(self._path, self._role, self._name_typed, self._answers, shown.is_same)
        except Problem as problem:
            if problem.code == "job.changed_meanwhile":
                self._go_to(self._index)
            raise
        self._signed += 1
        told = set(map(explain, shown.warnings))
        self._take_off_queue("job.checked", [text for text in map(explain, warnings) if text not in told])

    def _ask_for_remark(self) -> None:
        if isinstance(shown := self._shown, Problem):
            raise shown

        def send_back(answers: Answers) -> None:
            return_file(self._path, self._name_typed, answers["remark"], shown.is_same)
            self._returned += 1
            self._take_off_queue("job.sent_back", [])

        field = Field("remark", say("job.remark"))
        self._host.open_dialog(FormDialog(say("job.return"), [field], send_back, say("job.return_intro")))

    def _take_off_queue(self, code: str, warnings: list[str]) -> None:
        done = self._queue.pop(self._index)
        self.show_message(
            join_sentences(say(code, name=name_of(done)), *warnings), WARN if warnings else GOOD
        )
        if self._queue:
            self._go_to(self._index)
        else:
            self._leave(warnings)

    def _leave(self, warnings: Sequence[str] = ()) -> None:
        self.closed = True  # The app removes a screen once it is marked so.
        total = say("job.check_total", signed=self._signed, returned=self._returned, left=len(self._queue))
        self._host.show_message(join_sentences(total, *warnings), WARN if warnings else PLAIN)
        self._host.listing.read_again()

    def _draw(self, width: int, height: int) -> list[Line]:
        if not self._queue:
            return []
        hints = [("^G", say("job.sign_and_next")), ("F4", say("job.return")), ("→", say("step.skip"))]
        hints += [
            ("F3", say("home.open")),
            ("↑↓", say("app.scroll")),
            ("F1", say("action.help.short")),
            ("Esc", say("app.close")),
        ]
        foot = [
            text.rule(width),
            *(text.wrap_all([self.message], width)[:3] if self.message else []),
            text.key_hints(hints, width),
        ]
        head = self._heading(width)
        if isinstance(shown := self._shown, Problem):
            lines = text.wrap(explain(shown), width, BAD)
        else:
            head += banner(shown.result, width, height - 6)
            lines = _body(shown, width, height - len(head) - len(foot))
        room = max(1, height - len(head) - len(foot))
        self._top = max(0, min(self._top, len(lines) - room))
        return [
            *head,
            *text.fit_height(text.scrolled(lines, self._top, room, say("app.more_below")), room),
            *foot,
        ]

    def _heading(self, width: int) -> list[Line]:
        entry = self._queue[self._index]
        who = say("job.checking_as", role=Word(f"signing.{self._role}"), name=self._name_typed)
        place = f"  {self._index + 1}/{len(self._queue)}"
        title = [(name_of(entry), BOLD), (f"  {say(entry.title)} {entry.model}", PLAIN)]
        signers = (f"{say(f'signing.{role}')} {name}" for role in SIGNERS if (name := getattr(entry, role)))
        return [
            text.left_and_right(title, [(who, DIM), (place, BOLD)], width),
            text.left_and_right(
                [(f"{entry.date}  {entry.customer}", PLAIN)], [("  ".join(signers), PLAIN)], width
            ),
        ]


def _body(shown: Shown, width: int, height: int) -> list[Line]:
    """What needs a judgement comes before the tables, so that it is never below the edge of the screen."""
    lines = text.wrap_all(((explain(warning), WARN) for warning in shown.warnings), width)
    findings = finding_lines(shown.result, width, ("slip", "departure", "missing"))
    if shown.trail:
        lines += [text.rule(width, [(say("action.trail"), BOLD)]), *trail_lines(shown.trail, width)]
    else:
        lines.append([(say("job.no_corrections" if findings else "job.nothing_to_see"), DIM)])
    lines += findings
    lines += overview(shown.result, width, height - len(lines)).lines
    return lines + finding_lines(shown.result, width, ("note",))
