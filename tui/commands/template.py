"""`benchcal template`: write a form to start from, check a form, or choose it for a procedure."""

import argparse
from pathlib import Path

from calc.model.procedure import Procedure
from calc.problem import Problem
from calc.procedures import NAMES
from sessions.documents.forms import chosen
from sessions.documents.forms.check import check_form, choose_form
from sessions.documents.forms.starter.writing import write_starting_form
from sessions.laboratory import DOCUMENTS
from sessions.procedures import library
from sessions.words import explain, say
from tui.commands import DONE, FOUND
from tui.reports.columns import printable


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "procedure",
        metavar="PROCEDURE",
        nargs="?",
        help=say("definition.help.which", known=NAMES),
    )
    add("--document", choices=DOCUMENTS, default="certificate", help=say("export.help.document"))
    task = parser.add_mutually_exclusive_group().add_argument
    task("-o", "--output", metavar="FORM", type=Path, help=say("forms.help.output"))
    task("--check", metavar="FORM", type=Path, help=say("forms.help.check"))
    task("--use", metavar="FORM", type=Path, help=say("forms.help.use"))
    task("--own-layout", action="store_true", help=say("forms.help.own_layout"))


def run(args: argparse.Namespace) -> int:
    procedure = library.find(args.procedure) if args.procedure else None
    if args.check:
        return _check(args, procedure)
    if not (args.output or args.use or args.own_layout):
        _list_chosen([each.id for each in ([procedure] if procedure else library.available())])
    elif not procedure:
        raise Problem("forms.which_procedure", known=NAMES)
    elif args.output:
        write_starting_form(procedure, args.document, args.output)
        _print(say("export.written", file=args.output), say("forms.next_steps"))
    elif args.use:
        report = choose_form(args.use, args.document, procedure)
        _print(_choice(procedure.id, args.document), *report.remarks(args.document))
    else:
        chosen.forget(procedure.id, args.document)
        _print(_choice(procedure.id, args.document))
    return DONE


def _check(args: argparse.Namespace, procedure: Procedure | None) -> int:
    report = check_form(args.check, args.document, procedure)
    if report.used:
        _print(say("forms.uses", names=report.used))
    _print(*map(explain, report.faults), *report.remarks(args.document))
    if report.faults or report.lacking:
        return FOUND
    _print(say("forms.is_sound"))
    return DONE


def _list_chosen(names: list[str]) -> None:
    _print(*(_choice(name, document) for name in names for document in DOCUMENTS))


def _choice(name: str, document: str) -> str:
    form = chosen.chosen_form(name, document) or say("forms.own_layout")
    return say("forms.choice", procedure=name, document=say(f"document.sheet.{document}"), form=form)


def _print(*lines: str) -> None:
    for line in lines:
        print(printable(line))
