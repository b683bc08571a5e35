"""A serial number that the archive knows: last time's result, and the offer of that device's details.

The archive is read in the background. No box opens by itself, because readings may be on their way.
"""

from collections.abc import Iterator
from contextlib import suppress

from calc.evaluate import evaluate
from calc.problem import Problem
from sessions.editing.edits import apply
from sessions.file import header
from sessions.file.values import fold
from sessions.jobs.known_devices import details_of, last_visit, visit_notice
from sessions.session import Session, load
from sessions.text.names import span_text, table_title
from sessions.words import explain, say
from tui.dialogs.boxes import Option, Picker
from tui.session.actions.history import read_folder
from tui.session.state import KnownDevice, OpenSession
from tui.text import WARN


def look_up(state: OpenSession) -> None:
    session, path, folder = state.session, state.editor.path, state.host.folder

    def find() -> tuple[Session, Problem] | None:
        with suppress(Problem):  # Nobody asked, so a folder that cannot be read is no news.
            if entry := last_visit(read_folder(folder), session, path):
                return load(entry.file, comments=False), visit_notice(entry, session)
        return None

    def show(found: tuple[Session, Problem] | None) -> None:
        if found and not state.closed and state.session.text("device", "serial") == serial:
            _remember(state, *found)
            if state.session.calibration.has_readings:  # The lasting notice is not shown then.
                state.add_message(explain(found[1]), WARN)

    if state.known_device:
        state.known_device = state.last_time = None
    if serial := session.text("device", "serial"):
        state.host.in_background(find, show)


def _remember(state: OpenSession, known: Session, notice: Problem) -> None:
    """Makers reuse serial numbers, so another model's results are not put beside today's."""
    state.known_device = KnownDevice(known, notice, bool(_changes(known, state.session)))
    models = {fold(each.text("device", "model")) for each in (known, state.session)}
    if len(models - {""}) < 2:
        state.last_time = evaluate(known.calibration)


def offer_details(state: OpenSession) -> None:
    if not state.known_device:
        return
    known, notice, _ = state.known_device

    def take() -> None:
        state.edit(details_of(known, state.session))
        state.go_to_first_empty()
        _remember(state, known, notice)
        state.show_message(say("job.details_taken"))

    intro = "\n".join([explain(notice), *_changes(known, state.session)])
    options = [Option(say("job.take_details"), take), Option(say("job.keep_details"))]
    state.host.open_dialog(Picker(say("action.known_device"), options, intro, width=78))


def _changes(known: Session, session: Session) -> list[str]:
    try:
        old, new = dict(_details(session)), dict(_details(apply(session, details_of(known, session))[0]))
    except Problem:  # Its tables do not fit today's set-up or standards.
        return []
    changed = (name for name in old | new if old.get(name) != new.get(name))
    return [say("place.at", place=name, sentence=new.get(name) or "-") for name in changed]


def _details(session: Session) -> Iterator[tuple[str, str]]:
    """Each detail's name and text."""
    yield from ((say(f"field.{key}"), session.text("device", key)) for key in header.DEVICE)
    yield say("field.customer"), session.text("record", "customer")
    for setting in session.calibration.procedure.settings:
        value = str(session.calibration.setup.get(setting.key, ""))
        yield (
            say(setting.label),
            say(setting.label_of(value)) if setting.choices and value else value,
        )
    for table in session.calibration.tables:
        accuracy_class = say("app.class", name=table.accuracy_class) if table.accuracy_class else ""
        points = " ".join(f"{point.nominal:f}" for point in table.points)
        steps = (
            f"{say(f'field.{key}')} {step}"
            for key in ("division", "resolution")
            if (step := getattr(table, key))
        )
        facts = (accuracy_class, span_text(table.span), *steps, f"{say('field.points')} {points}")
        yield table_title(table), "  ".join(filter(None, facts))
