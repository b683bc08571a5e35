"""Signing, amending and verifying the open session, and showing its trail."""

from collections.abc import Collection
from functools import cache

from calc.problem import Problem, Word
from sessions import settings
from sessions.archive.cautions import last_chance_warnings, number_warning, signing_warnings
from sessions.issuing import warnings_for_signer
from sessions.session import Session, load
from sessions.signatures import questions, signing
from sessions.signatures.audit import audit
from sessions.words import explain, say
from tui import text
from tui.dialogs.boxes import Answers, FormDialog, TextDialog
from tui.reports.signatures import verification_lines
from tui.reports.trail import trail_lines, trail_rows
from tui.session.actions.history import read_folder
from tui.session.state import Host, OpenSession
from tui.text import BAD, DIM, GOOD, PLAIN, WARN, Line
from tui.widgets.fields import Field


def _usual_name(host: Host, role: str, session: Session) -> str:
    """Who is likely to sign: whoever last signed in this role at this computer, or else the header's name."""
    in_header = session.text("record", role)
    user = settings.load()["user"] if role == "calibrator" else ""
    return host.signer_names.get(role) or in_header or user


def signer_fields(
    host: Host, session: Session, role: str, answers: Answers, left_out: Collection[str] = ()
) -> list[Field]:
    """The name, and then what cannot be entered after this signature."""
    name = Field(f"name.{role}", say("signing.name"), _usual_name(host, role, session))
    asked = signing.questions_before_signing(session, role, answers.get(name.key, name.value))
    fields = [Field(key, say(f"field.{key}")) for key in asked if key not in left_out]
    if fields:
        fields[0] = fields[0]._replace(heading=say("job.last_chance"))
    return [name, *fields]


def signer_of(answers: Answers) -> tuple[str, str]:
    """The role and the name. Raises `Problem` if there is no name."""
    role = answers["role"]
    if not (name := answers[f"name.{role}"]):
        raise Problem("signing.no_name").at(key=f"name.{role}")
    return role, name


def sign(state: OpenSession) -> None:
    editor, session = state.editor, state.session
    if editor.lock.is_refused:
        raise Problem("disk.in_use")
    if editor.offers_block_signing:
        raise Problem("unsaved.sign_first")
    if not signing.is_intact(session):
        raise Problem("signing.not_intact")
    free = (role for role in signing.ROLES if signing.signer(session, role) is None)
    roles: dict[str, str] = {role: say(f"signing.{role}") for role in free}
    if not roles:
        raise Problem("signing.all_signed")
    first = next(iter(roles))

    def fields(answers: Answers) -> list[Field]:
        role = answers.get("role", first)
        return [
            Field("role", say("signing.role"), first, roles),
            *signer_fields(state.host, session, role, answers),
        ]

    def store(answers: Answers) -> None:
        role, name = signer_of(answers)
        given = {key: text for key, text in answers.items() if key in questions.KEYS}
        signed = signing.sign(editor.session, role, name, given, editor.path)
        if new := [each for each in warnings_for_signer(signed, editor.path) if explain(each) not in told]:
            told.update(map(explain, new))
            dialog.cautions[:0] = new
            raise Problem("job.read_first")
        editor.replace(signed)
        state.host.signer_names[role] = name
        state.known_device = None
        word = "job.signed_last" if role == "approver" else "job.signed"
        state.show_message(say(word, name=name, role=Word(f"signing.{role}")), GOOD)

    def warn(problem: Problem | None) -> None:
        if problem and dialog.is_open:
            dialog.cautions.append(problem)
        elif problem:
            state.show_message(explain(problem), WARN)

    intro = say("signing.intro", verdict=Word(f"verdict.{editor.result.outcome}"))
    dialog = FormDialog(say("action.sign"), fields, store, intro)
    dialog.cautions = [*signing_warnings(session, editor.result, most=3), *last_chance_warnings(session)]
    faults = warnings_for_signer(session, editor.path)
    dialog.cautions += faults
    told = set(map(explain, faults))
    state.host.open_dialog(dialog)
    folder, path = state.host.folder, editor.path
    state.host.in_background(lambda: number_warning(lambda: read_folder(folder), session, path), warn)


def amend(state: OpenSession) -> None:
    def make_revision(answers: Answers) -> None:
        path = signing.amend(state.session, state.editor.path, answers["reason"], state.editor.user)
        revision = state.host.open_session(path)
        number = signing.revision_number(revision.session)
        revision.show_message(say("signing.amended", file=path.name, number=number))

    fields = [Field("reason", say("signing.reason"))]
    state.host.open_dialog(FormDialog(say("action.amend"), fields, make_revision, say("signing.amend_intro")))


def verify(state: OpenSession) -> None:
    """Verify the file as it is on disk now, and not the session in memory."""
    session = load(state.editor.path, comments=False)
    found = audit(session, state.editor.path)
    report = [
        (say(f"signing.{found.state}.said") + "\n", GOOD if found.state == "intact" else BAD),
        *((line, PLAIN) for line in verification_lines(session, found)),
        ("\n" + say("signing.meaning"), DIM),
    ]
    state.host.open_dialog(TextDialog(say("action.verify"), lambda width: text.wrap_all(report, width)))


def show_trail(state: OpenSession) -> None:
    rows = trail_rows(state.session)

    @cache
    def lines(width: int) -> list[Line]:
        return trail_lines(rows, width) or text.wrap(say("signing.no_trail"), width, DIM)

    state.host.open_dialog(TextDialog(say("action.trail"), lines))
