"""`benchcal export`: the certificate or the original record, of a session or of a folder of them."""

import argparse
import os
import sys
from pathlib import Path

from calc.problem import Problem
from sessions.archive.parallel import in_turn
from sessions.archive.walk import session_files
from sessions.documents import standing
from sessions.documents.export import DOCUMENTS, FORMATS, ending_of, export, file_name, format_of, warnings
from sessions.documents.job import BILINGUAL, Job, job_for
from sessions.session import load
from sessions.words import language, say
from tui.commands import BAD_INPUT, DONE, complain, printable
from tui.commands.progress import progress, wipe


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", metavar="FILE|FOLDER", type=Path, help=say("export.help.path"))
    parser.add_argument(
        "-o", "--output", metavar="OUT", type=Path, required=True, help=say("export.help.out")
    )
    parser.add_argument(
        "--document", choices=DOCUMENTS, default="certificate", help=say("export.help.document")
    )
    parser.add_argument("--format", choices=FORMATS, help=say("export.help.format"))
    parser.add_argument("--bilingual", action="store_true", help=say("export.help.bilingual"))


def run(args: argparse.Namespace) -> int:
    return _folder(args) if os.path.isdir(args.path) else _file(args)


def _file(args: argparse.Namespace) -> int:
    target = args.output
    if os.path.isdir(target) and ending_of(target) not in FORMATS:
        target /= file_name(args.path, args.document, args.format or "pdf")
    ending = format_of(target, args.document)
    if args.format not in (None, ending):
        raise Problem("export.two_formats", format=args.format).at(file=str(target))
    job = _job(args, args.path)
    export(job, args.document, args.path, target)
    _warn(job, args.path)
    print(printable(say("export.written", file=target)))
    if blank := standing.by_hand(job):
        print(say("export.by_hand", fields=blank))
    return DONE


def _folder(args: argparse.Namespace) -> int:
    """The folders inside it are mirrored, so that two sessions of one name do not collide."""
    ending = args.format or "pdf"
    if not os.path.isdir(args.output) and (os.path.exists(args.output) or ending_of(args.output) in FORMATS):
        raise Problem("export.not_folder").at(file=str(args.output))
    format_of(args.output / f"*.{ending}", args.document)
    sources = list(session_files([args.path]))
    if not sources:
        raise Problem("export.no_sessions").at(file=str(args.path))
    _make_folder(args.output)

    def export_one(source: Path) -> Job:
        job = _job(args, source)
        folder = args.output / source.parent.relative_to(args.path)
        _make_folder(folder)
        export(job, args.document, source, folder / file_name(source, args.document, ending))
        return job

    done = 0
    for source, outcome in in_turn(export_one, progress(sources, len(sources))):
        if isinstance(outcome, Problem):
            wipe()
            complain(outcome)
        else:
            _warn(outcome, source)
            done += 1
    print(printable(say("export.total", done=done, total=len(sources), folder=args.output)))
    return DONE if done == len(sources) else BAD_INPUT


def _job(args: argparse.Namespace, source: Path) -> Job:
    return job_for(load(source, comments=False), BILINGUAL if args.bilingual else (language(),))


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise Problem("disk.failed", reason=error.strerror or error).at(file=str(folder)) from error


def _warn(job: Job, source: Path) -> None:
    if told := warnings(job):
        wipe()
        print(printable(say("place.at", place=source, sentence="\n  ".join(told))), file=sys.stderr)
