"""`benchcal new`: create an empty session with the default points."""

import argparse
from pathlib import Path

from calc.procedures import NAMES
from sessions import settings
from sessions.editing.new import choose_tables, new_session, parse_settings
from sessions.jobs.creating import create_numbered
from sessions.procedures import library
from sessions.session import load
from sessions.text.names import procedure_origin, table_title
from sessions.words import say
from tui.commands import DONE
from tui.reports.columns import printable, wrapped


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("procedure", metavar="PROCEDURE", help=say("definition.help.which", known=NAMES))
    parser.add_argument("file", metavar="FILE", type=Path)
    parser.add_argument("--class", dest="accuracy_class", metavar="C", default="", help=say("new.class"))
    parser.add_argument(
        "--range", dest="spans", metavar="R", action="append", default=[], help=say("new.range")
    )
    parser.add_argument("--mpe", metavar="M", default="", help=say("new.mpe"))
    parser.add_argument("--set", metavar="KEY=VALUE", action="append", default=[], help=say("new.set"))
    parser.add_argument("--like", metavar="EARLIER", type=Path, help=say("new.like"))


def run(args: argparse.Namespace) -> int:
    chosen = library.find(args.procedure)
    saved = settings.load()
    laboratory = {key: saved[key] for key in ("laboratory", "laboratory_address")}
    tables = list(choose_tables(chosen, args.accuracy_class, args.spans, args.mpe))
    setup = parse_settings(chosen, args.set)
    earlier = load(args.like) if args.like else None
    session = new_session(chosen, tables, setup, like=earlier, record=laboratory)
    create_numbered(session, args.file.parent, args.file.name)
    print(printable(say("new.made", file=args.file)))
    for table in session.calibration.tables:
        points, unit = [f"{point.nominal:f}" for point in table.points], table.units["nominal"].label
        details = {"cls": table.accuracy_class or "-", "span": table.span or "-", "unit": unit}
        print(printable("  " + say("new.table", table=table_title(table), points=points, **details)))
    for remark in filter(None, (procedure_origin(chosen), *library.remarks(chosen, args.procedure))):
        print(*map(printable, wrapped(remark)), sep="\n")
    return DONE
