"""`benchcal sign`: add a signature to a session."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from calc.problem import Problem, Word
from sessions.archive.cautions import laboratory_warnings, number_warning, signing_warnings
from sessions.archive.index import Index
from sessions.editing.editor import Editor
from sessions.editing.unsaved import reminders
from sessions.issuing import warnings_for_signer
from sessions.session import Session
from sessions.signatures import questions, signing
from sessions.words import say
from tui.commands import DONE
from tui.commands.progress import refresh_index, warn
from tui.reports.columns import one_line


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path)
    parser.add_argument("--role", required=True, choices=signing.ROLES, help=say("signing.--role"))
    parser.add_argument("--name", required=True, metavar="N", help=say("signing.--name"))
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help=say("signing.--set", keys=questions.KEYS),
    )


def run(args: argparse.Namespace) -> int:
    """It never asks a question, because a script could not answer."""
    answers = _answers(args.set)
    try:
        with Editor(args.file) as editor:
            waiting = reminders(args.file, editor.offers)
            if editor.offers_block_signing:
                raise waiting[0]
            before = editor.session
            not_taken_in = list(laboratory_warnings(before))
            editor.replace(signing.sign(before, args.role, args.name, answers, args.file))
    except Problem as problem:
        raise problem.at(file=str(args.file)) from None
    session = editor.session
    name, role = signing.signer(session, args.role), Word(f"signing.{args.role}")
    print(one_line(say("signing.done", file=args.file, name=name, role=role)))
    print(f"SHA-256 {signing.digest(session)}")
    for line in _left_empty(before, session, answers):
        print(line)
    cautions = (*signing_warnings(session, editor.result), *warnings_for_signer(session, args.file))
    for caution in (*waiting, *not_taken_in, *cautions):
        warn(caution)
    if duplicate := number_warning(lambda: refresh_index(Index(args.file.parent)), session, args.file):
        warn(duplicate)
    return DONE


def _left_empty(before: Session, after: Session, answers: dict[str, str]) -> Iterator[str]:
    """What the app would have asked for."""
    empty = [key for key in signing.questions_before_signing(before) if key not in answers]
    if too_late := [key for key in empty if key != questions.TITLE]:
        yield say("signing.left_empty", fields=[Word(f"field.{key}") for key in too_late], key=too_late[0])
    if questions.TITLE in empty and signing.signer(after, "approver") is None:
        yield say("signing.title_later")


def _answers(assignments: list[str]) -> dict[str, str]:
    answers = {}
    for assignment in assignments:
        name, equals, text = assignment.partition("=")
        key = name.strip().removeprefix("record.")
        if not equals or key not in questions.KEYS:
            raise Problem("signing.no_such_key", text=assignment, known=questions.KEYS).at(key="--set")
        answers[key] = text
    return answers
