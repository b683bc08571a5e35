"""`benchcal [FILE or FOLDER]`: open the app."""

import argparse
import gc
import os
from pathlib import Path

from calc.problem import Problem
from sessions import settings
from sessions.editing.editor import Editor
from sessions.editing.unsaved import copies_of
from sessions.file.storage import absolute_path
from sessions.session import load
from sessions.words import explain, say
from tui import bench_file, terminal, widths
from tui.commands import DONE


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", metavar="FILE|FOLDER", nargs="?", type=Path, help=say("app.path"))


def run(args: argparse.Namespace) -> int:
    path: Path = args.path or Path()
    try:
        terminal.require_terminal()
    except Problem:
        if not path.is_dir():
            load(path)  # if the file has a fault too, that message is more useful
        raise
    gc.disable()  # start-up makes many objects but no garbage, so collecting would only slow it
    from tui.app import Benchcal

    path = absolute_path(path)  # A relative path would not lead to a stick that was plugged in again.
    app = Benchcal(path) if path.is_dir() else Benchcal(path.parent, _open(path))
    if args.path is None and _is_first_start():  # Whoever names a file or a folder has work to do in it.
        app.ask_first_questions(tests_widths=widths.has_symbols() and not args.ascii)
    gc.freeze()
    gc.enable()
    terminal.run(app, args.ascii)
    return DONE


def _is_first_start() -> bool:
    return not any(map(os.path.lexists, (settings.path(), bench_file.default_path())))


def _open(path: Path) -> Editor:
    try:
        return Editor(path)
    except Problem as problem:
        if copies_of(path):
            raise Problem("unsaved.not_opened", reason=explain(problem)) from problem
        raise
