"""`benchcal amend`: write the next revision of a signed session."""

import argparse
from pathlib import Path

from calc.problem import Problem
from sessions.editing.editor import Editor
from sessions.session import load
from sessions.signatures import signing
from sessions.words import say
from tui.commands import DONE
from tui.reports.columns import one_line


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path)
    parser.add_argument("--reason", required=True, metavar="TEXT", help=say("signing.--reason"))
    parser.add_argument("-o", "--output", metavar="NEW", type=Path, help=say("signing.--output"))


def run(args: argparse.Namespace) -> int:
    try:
        with Editor(args.file) as editor:
            revision = signing.amend(editor.session, args.file, args.reason, editor.user, args.output)
    except Problem as problem:
        raise problem.at(file=str(args.file)) from None
    number = signing.revision_number(load(revision))
    print(one_line(say("signing.amended", file=revision, number=number)))
    return DONE
