"""`benchcal history`: one device over the years."""

import argparse
import json
from pathlib import Path

from calc.problem import Problem
from sessions.archive.history import visit, with_serial
from sessions.archive.index import Entry, Index
from sessions.report import as_data
from sessions.values import fold
from sessions.words import say
from tui.archive_text import history_lines
from tui.commands import BAD_INPUT, DONE, complain
from tui.commands.progress import progress


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("serial", metavar="SERIAL", help=say("archive.serial"))
    configure_folder(parser)


def configure_folder(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder", metavar="FOLDER", nargs="?", type=Path, default=Path(), help=say("archive.folder")
    )
    parser.add_argument("--json", action="store_true", help=say("archive.--json"))


def indexed(folder: Path) -> tuple[list[Entry], int]:
    """The sessions under a folder, and the exit status: damaged files are named, since any may matter."""
    index = Index(folder)
    reading = index.refresh(every_core=True)
    next(reading, None)  # after which it knows how many are left
    for _ in progress(reading, index.waiting):
        pass
    damaged = [entry.problem for entry in index.entries if entry.problem]
    for problem in damaged:
        complain(problem)
    return index.entries, BAD_INPUT if damaged else DONE


def run(args: argparse.Namespace) -> int:
    entries, status = indexed(args.folder)
    found = [list(map(visit, device)) for device in with_serial(entries, args.serial)]
    if not found:
        near = sorted({entry.serial for entry in entries if fold(args.serial) in fold(entry.serial)} - {""})
        code = "archive.no_device_near" if near else "archive.no_device"
        raise Problem(code, serial=args.serial, near=near[:8]).at(file=str(args.folder))
    if args.json:
        for entry, result in (each for visits in found for each in visits):
            about = {key: getattr(entry, key) or None for key in ("file", "date", "certificate", "model")}
            print(json.dumps(about | as_data(result)))
    else:
        print("\n\n".join("\n".join(history_lines(visits)) for visits in found))
    return status
