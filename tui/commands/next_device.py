"""`benchcal next`: make a session for each serial number, beside an earlier one and like it."""

import argparse
from pathlib import Path

from calc.problem import Problem
from sessions.archive.index import Index
from sessions.jobs.creating import create_numbered
from sessions.jobs.device_list import read_device_list
from sessions.jobs.planning import Planned, plan_list, plan_serials
from sessions.session import load
from sessions.words import say
from tui.commands import DONE
from tui.commands.progress import refresh_index, warn
from tui.reports.columns import one_line


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("earlier", metavar="EARLIER", type=Path, help=say("job.help.earlier"))
    parser.add_argument("serials", metavar="SERIAL", nargs="*", help=say("job.help.serials"))
    parser.add_argument("--list", metavar="TABLE", type=Path, help=say("job.help.list"))


def run(args: argparse.Namespace) -> int:
    for session, notes in _plan(args):
        path = create_numbered(session, args.earlier.parent)
        print(one_line(str(path)), flush=True)
        for note in notes:
            warn(note)
    return DONE


def _plan(args: argparse.Namespace) -> list[Planned]:
    if bool(args.serials) == bool(args.list):
        raise Problem("job.serials_or_list")
    earlier = load(args.earlier, comments=False)
    archive = refresh_index(Index(args.earlier.parent))
    if not args.list:
        return plan_serials(earlier, args.serials, archive)
    devices, notes = read_device_list(args.list)
    try:
        planned = plan_list(earlier, devices, archive)
    except Problem as problem:
        raise problem.at(file=str(args.list)) from None
    for note in notes:
        warn(note)
    return planned
