"""`benchcal import OLD -o NEW`: new sessions from one old file, or from a whole folder."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import get_args

from calc.problem import Problem
from sessions.archive.parallel import Job, map_files
from sessions.file.storage import write_atomically
from sessions.importing import answers
from sessions.importing.archive import (
    Outcome,
    ReportLine,
    SessionFolder,
    each_record,
    session_path,
    source_files,
)
from sessions.importing.convert import Converted, Converter
from sessions.importing.options import ImportNote, ImportOptions
from sessions.importing.read_header import check_setting_names
from sessions.procedures import library
from sessions.words import say
from tui.commands import BAD_INPUT, DONE, FOUND
from tui.commands.progress import progress, warn
from tui.reports.columns import printable

_HEADLINES = ("procedure", "table", "all_agree", "some_differ")
_MOST_DIFFERENCES = 3  # printed for each record of a folder


def import_records(source: Path, output: str, options: ImportOptions, dry_run: bool) -> int:
    if source.is_dir():
        return _import_folder(source, Path(output), options, dry_run)
    try:
        records = Converter(options, answers.load()).convert(source)
    except Problem as problem:
        raise problem.at(file=str(source)) from None
    is_folder = os.path.isdir(output) or output.endswith(("/", os.sep))
    folder = SessionFolder(Path(output), dry_run) if is_folder else None
    paths = {each.source.record: session_path(Path(output), each.source.record) for each in records}
    if taken := [path for path in paths.values() if not folder and os.path.lexists(path)]:
        raise Problem("disk.exists").at(file=str(taken[0]))
    if len(records) > 1:
        _print(say("importing.several", n=len(records)))
    lines = [
        folder.add(each) if folder else _write(each, paths[each.source.record], dry_run) for each in records
    ]
    if folder:
        folder.wait()
    for line in lines:
        _print_record(line, source, dry_run)
    _keep({each.layout: each.answer for each in records if each.answer}, dry_run)
    return BAD_INPUT if any(line.converted.question for line in lines) else DONE


def _write(converted: Converted, path: Path, dry_run: bool) -> ReportLine:
    if not converted.question and not dry_run:
        write_atomically(path, converted.session, new=True)
    return ReportLine(converted, path, is_new=True)


def _print_record(line: ReportLine, source: Path, dry_run: bool) -> None:
    converted = line.converted
    if converted.question:
        name = f"{source} [{converted.source.record}]" if converted.source.record else str(source)
        warn(Problem("importing.finding", message=converted.question).at(file=name))
        return
    print_notes(converted.notes, converted.slips)
    outcome = "nothing_new" if not line.is_new else "would_make" if dry_run else "made"
    _print(say(f"importing.{outcome}", file=line.session))


def print_notes(notes: Sequence[ImportNote], slips: Sequence[str]) -> None:
    for note in notes:
        _print(str(note) if note.code in _HEADLINES or note.is_warning else f"  {note}")
    for text in [say("importing.slips"), *(f"  {slip}" for slip in slips)] if slips else ():
        _print(text)


def _print(text: str) -> None:
    print(printable(text))


def _keep(given: answers.Answers, dry_run: bool) -> None:
    if given and not dry_run:
        try:
            answers.save(given)
            _print(say("importing.answers_kept", file=answers.path()))
        except Problem as problem:  # The sessions are made, so this is no failure.
            warn(problem)


def _import_folder(source: Path, output: Path, options: ImportOptions, dry_run: bool) -> int:
    of_one_file = {"--lines": options.lines, "--void": options.voids, "--record": options.record}
    for flag in (flag for flag, value in of_one_file.items() if value):
        raise Problem("importing.only_file", flag=flag)
    known = [library.find(options.procedure)] if options.procedure else library.available()
    check_setting_names(options.settings, known)
    if output.exists() and not output.is_dir():
        raise Problem("importing.not_folder").at(file=str(output))
    if not (paths := source_files(source)):
        raise Problem("importing.no_files").at(file=str(source))
    folder = SessionFolder(output, dry_run)
    job: Job[list[Converted]] = Converter(options, answers.load(), source).convert
    converted = progress(map_files(job, paths), len(paths))
    lines = [folder.add(each) for each in each_record(converted, source)]
    folder.wait()
    for text in (*_differences(lines), *_questions(lines)):
        _print(text)
    _keep(folder.answers, dry_run)
    counts = Counter(line.outcome for line in lines)
    _print(say("importing.totals", n=len(lines), **{key: counts[key] for key in get_args(Outcome)}))
    new = sum(line.is_new for line in lines)
    old = len(lines) - new - counts["needs_answer"]
    _print(
        say("importing.not_written")
        if dry_run
        else say("importing.written", new=new, old=old, file=folder.write_report(lines))
    )
    return DONE if counts["came_in"] == len(lines) else FOUND


def _headline(line: ReportLine) -> str:
    return say("place.at", place=line.name, sentence=say(f"importing.outcome.{line.outcome}"))


def _differences(lines: Sequence[ReportLine]) -> Iterator[str]:
    for line in (each for each in lines if each.outcome == "differs"):
        differences = line.converted.differences
        yield _headline(line)
        yield from (f"  {note}" for note in differences[:_MOST_DIFFERENCES])
        if len(differences) > _MOST_DIFFERENCES:
            yield "  " + say("importing.more_in_report", n=len(differences) - _MOST_DIFFERENCES)


def _questions(lines: Sequence[ReportLine]) -> Iterator[str]:
    """A question that many files of one layout raise is printed once."""
    alike: dict[tuple[str, str], list[ReportLine]] = {}
    for line in (each for each in lines if each.outcome == "needs_answer"):
        alike.setdefault((line.converted.layout or line.name, line.converted.question), []).append(line)
    for first, *others in alike.values():
        more = say("place.comma") + say("importing.same_question", n=len(others)) if others else ""
        yield _headline(first) + more
        yield f"  {first.converted.question}"
