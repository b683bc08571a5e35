"""`benchcal issue`: issue signed sessions, and keep their documents."""

import argparse
import os
import sys
from collections import Counter
from functools import partial
from pathlib import Path

from calc.problem import Problem
from sessions import issuing
from sessions.archive.index import Index
from sessions.archive.parallel import map_in_turn
from sessions.archive.walk import is_other_toml, toml_files
from sessions.documents.content.context import BILINGUAL
from sessions.issuing.conditions import lacking_signatures
from sessions.session import load
from sessions.signatures import revisions, signing
from sessions.words import explain, say
from tui.commands import BAD_INPUT, DONE, FOUND
from tui.commands.progress import clear_bar, warn, with_progress
from tui.reports.columns import one_line

_OUTCOMES = ("issued", "already", "waiting", "void", "refused", "failed")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", metavar="PATH", nargs="+", type=Path, help=say("issuing.paths"))
    parser.add_argument("--bilingual", action="store_true", help=say("issuing.--bilingual"))
    parser.add_argument("--archive", metavar="FOLDER", type=Path, help=say("issuing.issue.--archive"))


def run(args: argparse.Namespace) -> int:
    folders = [path for path in args.paths if os.path.isdir(path)]
    files = [path for path in toml_files(args.paths) if path in args.paths or not is_other_toml(path)]
    archives = {folder: Index(folder) for folder in (*folders, *(path.parent for path in files))}
    if args.archive:
        if not os.path.isdir(args.archive):
            raise Problem("archive.not_folder").at(file=str(args.archive))
        archives = dict.fromkeys(archives, Index(args.archive))
    counts: Counter[str] = Counter()
    job = partial(_issue_file, args, archives)
    for _, outcome in with_progress(map_in_turn(job, files), files):
        if isinstance(outcome, Problem):
            warn(outcome)
        counts["failed" if isinstance(outcome, Problem) else outcome] += 1
    if folders or len(files) > 1:
        parts = [f"{say(f'issuing.count.{key}')} {counts[key]}" for key in _OUTCOMES if counts[key]]
        print(say("issuing.total" if counts else "archive.no_sessions", count=counts.total(), counts=parts))
    return BAD_INPUT if counts["failed"] else FOUND if counts["refused"] or counts["waiting"] else DONE


def _issue_file(args: argparse.Namespace, archives: dict[Path, Index], path: Path) -> str:
    """Print what happened, and return one of `_OUTCOMES`."""
    is_named = path in args.paths
    if not is_named and _is_void(path):
        return "void"
    archive = next(index for folder, index in archives.items() if path.is_relative_to(folder))
    try:
        done = issuing.issue(path, _languages(args), archive)
    except issuing.Refusal as refusal:
        is_waiting = bool(lacking_signatures(session := load(path))) and not signing.is_issued(session)
        # A folder may hold unfinished work, whose other faults need not be told yet.
        obstacles = refusal.obstacles[:1] if is_waiting and not is_named else refusal.obstacles
        heading = str(path) if signing.is_issued(session) else say("issuing.refused", file=path)
        clear_bar()
        print("\n  ".join(map(one_line, [heading, *map(explain, obstacles)])), file=sys.stderr)
        return "waiting" if is_waiting else "refused"
    if done.is_new or is_named:
        heading = say("issuing.done" if done.is_new else "issuing.already", file=path, day=done.issue.date)
        clear_bar()
        print("\n  ".join(map(one_line, [heading, *map(str, done.files.values())])))
    for note in done.notes:
        warn(note.at(file=str(path)))
    return "issued" if done.is_new else "already"


def _languages(args: argparse.Namespace) -> tuple[str, ...]:
    """Without a flag, the laboratory's setting decides."""
    if args.bilingual:
        return BILINGUAL
    return (args.lang,) if args.lang else ()


def _is_void(path: Path) -> bool:
    """A session that was cancelled or superseded before its issue waits for nothing."""
    session = load(path, comments=False)
    if signing.is_issued(session):
        return False
    return session.cancelled or bool(revisions.successor(session, revisions.relatives(session, path)))
