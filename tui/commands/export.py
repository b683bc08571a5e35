"""`benchcal export`: write the certificate or the original record of a session, or of a whole folder."""

import argparse
import os
import sys
from pathlib import Path

from calc.problem import Problem
from sessions.archive.parallel import map_in_turn
from sessions.archive.walk import is_other_toml, toml_files
from sessions.documents.content.context import BILINGUAL, DocContext, make_context
from sessions.documents.content.findings import left_blank
from sessions.documents.export import (
    DOCUMENTS,
    FORMATS,
    Layout,
    export,
    extension_of,
    file_name,
    format_of,
    usual_extension,
    warnings,
)
from sessions.documents.forms.chosen import kind_of
from sessions.editing.unsaved import copies_of, reminders
from sessions.file.storage import make_folder
from sessions.session import load
from sessions.words import explain, language, say
from tui.commands import BAD_INPUT, DONE
from tui.commands.progress import clear_bar, progress, warn
from tui.reports.columns import printable


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("path", metavar="FILE|FOLDER", type=Path, help=say("export.help.path"))
    add("-o", "--output", metavar="OUT", type=Path, required=True, help=say("export.help.out"))
    add("--document", choices=DOCUMENTS, default="certificate", help=say("export.help.document"))
    add("--format", choices=FORMATS, help=say("export.help.format"))
    add("--bilingual", action="store_true", help=say("export.help.bilingual"))
    add("--annex", action="store_true", help=say("export.help.annex"))
    layouts = parser.add_mutually_exclusive_group()
    layouts.add_argument("--template", metavar="FORM", type=Path, help=say("export.help.template"))
    layouts.add_argument("--own-layout", action="store_true", help=say("export.help.own_layout"))


def run(args: argparse.Namespace) -> int:
    return _export_folder(args) if os.path.isdir(args.path) else _export_file(args)


def _export_file(args: argparse.Namespace) -> int:
    target = args.output
    if args.format and not target.suffix and not os.path.lexists(target):  # It can only mean a new folder.
        make_folder(target)
    is_folder = os.path.isdir(target) and extension_of(target) not in FORMATS
    if not is_folder and args.format not in (None, format_of(target, args.document)):
        raise Problem("export.two_formats", format=args.format).at(file=str(target))
    context = _load_context(args, args.path)
    if is_folder:
        target /= _file_name(args, args.path, context)
    cautions, issue_note = export(context, args.document, args.path, target, _layout(args))
    _print_warnings(context, args.path, cautions)
    print(printable(say("export.written", file=target)))
    if issue_note:
        print(printable(explain(issue_note)))
    if blank := left_blank(context, [args.document]):
        print(say("export.by_hand", fields=blank))
    return DONE


def _export_folder(args: argparse.Namespace) -> int:
    """The output gets the same subfolders, so that two sessions with the same name do not collide."""
    looks_like_file = os.path.exists(args.output) or extension_of(args.output) in FORMATS
    if looks_like_file and not os.path.isdir(args.output):
        raise Problem("export.not_folder").at(file=str(args.output))
    format_of(args.output / f"*.{args.format or 'pdf'}", args.document)
    sources = [path for path in toml_files([args.path]) if not is_other_toml(path)]
    if not sources:
        raise Problem("export.no_sessions").at(file=str(args.path))
    make_folder(args.output)

    def export_one(source: Path) -> tuple[DocContext, list[Problem]]:
        context = _load_context(args, source)
        folder = args.output / source.parent.relative_to(args.path)
        make_folder(folder)
        target = folder / _file_name(args, source, context)
        return context, export(context, args.document, source, target, _layout(args)).cautions

    exported = 0
    for source, outcome in map_in_turn(export_one, progress(sources, len(sources))):
        if isinstance(outcome, Problem):
            warn(outcome)
        else:
            context, cautions = outcome
            _print_warnings(context, source, cautions)
            exported += 1
    print(printable(say("export.total", done=exported, total=len(sources), folder=args.output)))
    return DONE if exported == len(sources) else BAD_INPUT


def _layout(args: argparse.Namespace) -> Layout:
    form: Path | None = args.template
    return form or ("own" if args.own_layout else "chosen")


def _file_name(args: argparse.Namespace, source: Path, context: DocContext) -> str:
    """The name of a document that goes into a folder."""
    if args.format or args.template:
        return file_name(source, args.document, args.format or kind_of(args.template))
    extension = usual_extension(context.session, args.document, _layout(args))
    return file_name(source, args.document, extension)


def _load_context(args: argparse.Namespace, source: Path) -> DocContext:
    context = make_context(
        load(source, comments=False), BILINGUAL if args.bilingual else (language(),), source
    )
    return context._replace(details=context.details._replace(budget_annex=True)) if args.annex else context


def _print_warnings(context: DocContext, source: Path, cautions: list[Problem]) -> None:
    for problem in (*reminders(source, copies_of(source)), *cautions):
        warn(problem)
    if lines := warnings(context):
        clear_bar()
        print(printable(say("place.at", place=source, sentence="\n  ".join(lines))), file=sys.stderr)
