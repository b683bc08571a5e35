"""The next device of a job. It asks for the serial number alone."""

from functools import partial
from pathlib import Path

from calc.problem import Problem
from sessions.editing.edits import now
from sessions.jobs.creating import create_numbered
from sessions.jobs.next_device import read_serial, reminders, session_like
from sessions.jobs.waiting import begun_session, start_edits, waiting_session
from sessions.session import Session, load
from sessions.words import explain, join_sentences, say
from tui.dialogs.boxes import Answers, FormDialog, Option, Picker
from tui.session.actions.files import when_saved
from tui.session.actions.known_device import look_up
from tui.session.state import Host
from tui.text import PLAIN, WARN
from tui.widgets.fields import Field


def model_session(host: Host) -> tuple[Session, Path]:
    """The open session, or else the one under the list's cursor."""
    if host.current:
        return host.current.session, host.current.editor.path
    if host.listing.current is None:
        raise Problem("job.no_model")
    return load(path := Path(host.listing.current.file), comments=False), path


def ask_for_serial(host: Host) -> None:
    earlier, path = model_session(host)
    names = (earlier.text("record", "customer"), earlier.text("device", "model"))
    intro = say("job.next_intro", like="  ".join(filter(None, names)) or path.name)
    field = Field("serial", say("field.serial"), hint=say("job.scan"))
    dialog = FormDialog(say("action.next"), [field], partial(_start, host, path), intro)
    if host.current and not (host.current.result.complete or host.current.editor.read_only):
        dialog.cautions.append(Problem("job.left_unfinished"))
    when_saved(host, lambda: host.open_dialog(dialog))


def _start(host: Host, earlier_file: Path, answers: Answers) -> None:
    if host.current:
        host.current.log_room()
    earlier, serial, folder = model_session(host)[0], read_serial(answers["serial"]), earlier_file.parent
    waiting = waiting_session(folder, earlier, serial)
    if not waiting and (begun := begun_session(folder, earlier, serial, now().date())):
        options = [
            Option(say("job.open_todays"), partial(host.open_session, begun)),
            Option(say("job.make_another"), partial(_open, host, earlier, serial, folder, None)),
        ]
        intro = say("job.begun_today", serial=serial, file=begun.name)
        host.open_dialog(Picker(say("action.next"), options, intro))
    else:
        _open(host, earlier, serial, folder, waiting)


def _open(host: Host, earlier: Session, serial: str, folder: Path, waiting: Path | None) -> None:
    if waiting:
        state, word = host.open_session(waiting), "job.was_waiting"
        state.edit(start_edits(state.session, earlier, now()), undoable=False)
    else:
        session = session_like(earlier, serial)
        session = host.demo.fill_in_header(session) if host.demo else session
        state, word = host.open_session(create_numbered(session, folder)), "job.made"
    state.awaits_first_key = True
    room = "job.room_carried" if state.session.calibration.room else "job.room_not_carried"
    notes = [explain(each) for each in reminders(state.session)]
    message = join_sentences(say(word, file=state.editor.path.name), say(room), *notes)
    state.show_message(message, WARN if notes else PLAIN)
    look_up(state)
