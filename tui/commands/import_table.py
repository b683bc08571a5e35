"""`benchcal import`: old records into new sessions, or their readings into a session that exists."""

import argparse
from pathlib import Path

from calc.problem import Problem
from sessions.editing.editor import Editor
from sessions.editing.edits import apply
from sessions.importing.numbers import DecimalMark
from sessions.importing.options import ImportOptions, parse_pairs, split_places
from sessions.importing.plan import ImportPlan, plan_import
from sessions.importing.read_file import read_sheets
from sessions.session import Session, load
from sessions.text.findings import placed_message
from sessions.words import say
from tui.commands import DONE
from tui.commands.import_records import import_records, print_notes
from tui.commands.progress import warn
from tui.reports.columns import printable

_DECIMAL_MARKS: dict[str, DecimalMark] = {"point": ".", "comma": ",", ".": ".", ",": ","}


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("source", metavar="TABLE", type=Path, help=say("import_flags.table"))
    target = parser.add_mutually_exclusive_group(required=True)
    target.add_argument("-o", "--output", metavar="NEW", help=say("import_flags.output"))
    target.add_argument("--into", metavar="FILE", type=Path, help=say("import_flags.into"))
    add("--procedure", metavar="NAME", default="", help=say("import_flags.procedure"))
    add("--map", metavar='"HEADING=column"', action="append", default=[], help=say("import_flags.map"))
    add("--unit", metavar='"HEADING=unit"', action="append", default=[], help=say("import_flags.unit"))
    add("--table", metavar="NAME", default="", help=say("import_flags.session_table"))
    add("--sheet", metavar="NAME", default="", help=say("import_flags.sheet"))
    add("--record", metavar="NAME", default="", help=say("import_flags.record"))
    add("--set", metavar="KEY=VALUE", action="append", default=[], help=say("import_flags.set"))
    add("--void", metavar="LINE", action="append", default=[], help=say("import_flags.void"))
    add("--hidden", action="store_true", help=say("import_flags.hidden"))
    add("--as-written", action="store_true", help=say("import_flags.as_written"))
    add("--lines", metavar="FROM-TO", default="", help=say("import_flags.lines"))
    add("--decimal", metavar="point|comma", choices=_DECIMAL_MARKS, help=say("import_flags.decimal"))
    add("--point", metavar="VALUE", action="append", default=[], help=say("import_flags.point"))
    add("--reference", metavar='"T, p"', default="", help=say("import_flags.reference"))
    for option, ways in (("existing", ("overwrite", "append")), ("readings", ("raw", "corrected"))):
        group = parser.add_mutually_exclusive_group()
        for way in ways:
            text = say(f"import_flags.{way}")
            group.add_argument(f"--{way}", dest=option, action="store_const", const=way, help=text)
    add("--dry-run", action="store_true", help=say("import_flags.dry_run"))


def run(args: argparse.Namespace) -> int:
    if args.into is None:
        if args.existing:
            raise Problem("importing.only_into", flag=f"--{args.existing}")
        return import_records(args.source, args.output, _options(args), args.dry_run)
    if args.procedure:
        raise Problem("importing.only_new")
    if args.source.is_dir():
        raise Problem("importing.folder_into").at(file=str(args.source))
    if args.dry_run:
        plan, outcome = _make_plan(args, load(args.into)), "dry_run"
    else:
        with Editor(args.into) as editor:
            if problem := editor.read_only:
                raise problem
            plan = _make_plan(args, editor.session)
            # `edit` would retry a failed save later. With `replace`, a failed save fails the command.
            session, changes = apply(editor.session, plan.edits, editor.user)
            if changes:
                editor.replace(session)
            for warning in editor.warnings:
                warn(warning)
        outcome = "done" if changes else "nothing_new"
    print_notes(plan.notes, [placed_message(plan.result, slip) for slip in plan.slips])
    print(printable(say(f"importing.{outcome}", file=args.into)))
    return DONE


def _options(args: argparse.Namespace) -> ImportOptions:
    return ImportOptions(
        maps=parse_pairs(args.map, '--map "Weight=mass"'),
        units=parse_pairs(args.unit, '--unit "mass=kg"'),
        table=args.table,
        sheet=args.sheet,
        lines=args.lines,
        decimal=_DECIMAL_MARKS.get(args.decimal, ""),
        points=tuple(args.point),
        reference=args.reference,
        existing=args.existing or "keep",
        readings=args.readings or "",
        record=args.record,
        voids=split_places(" ".join(args.void)),
        read_hidden=args.hidden,
        as_written=args.as_written,
        procedure=args.procedure,
        settings=parse_pairs(args.set, "--set class=1.0"),
    )


def _make_plan(args: argparse.Namespace, session: Session) -> ImportPlan:
    options = _options(args)
    try:
        return plan_import(session, read_sheets(args.source), options)
    except Problem as problem:
        raise problem.at(file=str(args.into if problem.place.point else args.source)) from None
