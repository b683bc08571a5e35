"""What follows a change on the Details page: the file's name, a known serial number, and new points."""

from contextlib import suppress

from calc.problem import Problem
from sessions.editing import new_points
from sessions.jobs.file_names import name_after_change
from sessions.session import Session
from sessions.text.names import table_title
from sessions.words import say
from tui.dialogs.boxes import Option, Picker
from tui.session.state import OpenSession


def follow_details(state: OpenSession, before: Session) -> None:
    if path := name_after_change(state.editor.path, before, state.session):
        with suppress(Problem):  # The old name still serves.
            state.editor.rename(path)
    if before.text("device", "serial") != state.session.text("device", "serial"):
        from tui.session.actions.known_device import look_up  # It imports the archive, which is slow.

        look_up(state)
    if offers := list(new_points.offers(before, state.session)):
        _offer_points(state, offers)


def _offer_points(state: OpenSession, offers: list[new_points.NewPoints]) -> None:
    def take() -> None:
        state.edit(edit for offer in offers for edit in offer.edits)
        state.go_to_first_empty()

    lines = [say("job.new_points")]
    for offer in offers:
        points = f"{say('place.and').join(f'{nominal:f}' for nominal in offer.nominals)} {offer.unit.label}"
        lines.append(
            say("place.at", place=table_title(state.session.calibration.tables[offer.table]), sentence=points)
        )
    options = [Option(say("job.take_points"), take), Option(say("job.keep_points"))]
    state.host.open_dialog(Picker(say("field.points"), options, "\n".join(lines), width=72))
