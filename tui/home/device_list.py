"""Making a job's sessions from the customer's list of devices. They are shown before any is written."""

import os
from pathlib import Path

from calc.model.calibration import Table
from calc.problem import Problem
from sessions.jobs.creating import create_numbered
from sessions.jobs.device_list import read_device_list
from sessions.jobs.planning import Planned, plan_list
from sessions.session import Session
from sessions.text.names import span_text
from sessions.words import explain, say
from tui import text
from tui.dialogs.boxes import Answers, FormDialog, TextDialog
from tui.session.actions.files import when_saved
from tui.session.actions.history import read_folder
from tui.session.actions.next_device import model_session
from tui.session.state import Host
from tui.text import BOLD, DIM, GOOD, PLAIN, WARN, Hints, Line
from tui.widgets.fields import Field
from tui.widgets.line_editor import LineEditor


def choose_file(host: Host) -> None:
    earlier, earlier_file = model_session(host)

    def read(answers: Answers) -> None:
        if not answers["file"]:
            raise Problem("app.no_name")
        path = host.folder / os.path.expanduser(answers["file"].strip("\"'"))
        devices, notes = read_device_list(path)
        preview = _Preview(host, earlier_file.parent, notes)

        def plan() -> list[Planned]:
            try:
                return plan_list(earlier, devices, read_folder(host.folder))
            except Problem as problem:
                preview.is_reading = False
                raise problem.at(file=path.name) from None

        host.open_dialog(preview)
        preview.call_later(preview.in_background, plan, preview.show)

    field = Field("file", say("app.file"), hint=say("job.list_hint"))
    intro = say("job.list_intro", file=earlier_file.name)
    when_saved(host, lambda: host.open_dialog(FormDialog(say("action.device_list"), [field], read, intro)))


class _Preview(TextDialog):
    def __init__(self, host: Host, folder: Path, notes: list[Problem]) -> None:
        super().__init__(say("action.device_list"), self._draw, width=120)
        self._host, self._folder, self._notes = host, folder, notes
        self._planned: list[Planned] = []
        self.is_reading = True

    def show(self, planned: list[Planned]) -> None:
        self._planned, self.is_reading = planned, False

    def _draw(self, width: int) -> list[Line]:
        if not self._planned:
            return [[(say("home.reading"), DIM)]] if self.is_reading else []
        notes = [*self._notes, *(note for each in self._planned for note in each.notes)]
        lines = text.wrap_all(((note, WARN) for note in dict.fromkeys(map(explain, notes))), width)
        return lines + text.columns([_cells(each.session) for each in self._planned], "<<<<")

    def hints(self) -> Hints:
        make = [("Enter", say("job.make", count=len(self._planned)))] if self._planned else []
        return make + super().hints()

    def process_key(self, key: str) -> bool:
        if key != "enter":
            return super().process_key(key)
        if self._planned:
            self._create()
        return True

    def _create(self) -> None:
        """After a failure, Enter goes on with those that are left."""
        host, made = self._host, []
        while self._planned:
            made.append(create_numbered(self._planned[0].session, self._folder))
            del self._planned[0]
        host.show_home()
        host.listing.query, host.listing.current_file = LineEditor(), str(made[0])
        host.show_message(say("job.made_many", count=len(made)), GOOD)


def _table_text(table: Table) -> str:
    accuracy_class = say("app.class", name=table.accuracy_class) if table.accuracy_class else ""
    return f"{span_text(table.span)} {accuracy_class}".strip()


def _cells(session: Session) -> Line:
    tables = map(_table_text, session.calibration.tables)
    return [
        (session.text("device", "serial"), BOLD),
        (session.text("device", "model"), PLAIN),
        ("  ".join(tables), PLAIN),
        (session.text("record", "customer"), DIM),
    ]
