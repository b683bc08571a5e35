"""Exporting, printing and issuing several sessions of the list."""

from collections.abc import Iterator
from pathlib import Path

from calc.problem import Problem
from sessions import issuing, laboratory
from sessions.archive.index import Index, IndexEntry
from sessions.archive.search import JobKey, job_of
from sessions.documents import export as documents
from sessions.documents.content.context import DocContext, make_context
from sessions.documents.content.findings import find_marks
from sessions.jobs.printing import JobPrint, PrintOptions
from sessions.session import load
from sessions.words import explain, say
from tui.dialogs.boxes import Answers, FormDialog
from tui.home.batch import chosen_sessions
from tui.home.progress import ProgressDialog, Work
from tui.session.actions.export import (
    ExportForm,
    ask_before_replacing,
    chosen_folder,
    chosen_languages,
    chosen_layout,
    export_fields,
    targets_for,
)
from tui.session.state import Host
from tui.widgets.fields import Field


def _marks(context: DocContext) -> list[str]:
    return [say("job.marked", mark=say(f"document.{mark}")) for mark in find_marks(context)]


def export(host: Host) -> None:
    entries = chosen_sessions(host)
    readable = [entry for entry in entries if not entry.problem]

    def confirm(answers: Answers) -> None:
        folder, languages = chosen_folder(host.folder, answers), chosen_languages(answers)
        targets = {
            each.file: targets_for(load(each.file), Path(each.file), folder, answers) for each in readable
        }

        def start(by_session: dict[str, dict[str, Path]]) -> None:
            written = []

            def export_one(entry: IndexEntry) -> Iterator[str]:
                context = make_context(load(source := Path(entry.file), comments=False), languages, source)
                for name, path in by_session[entry.file].items():
                    exported = documents.export(context, name, source, path, chosen_layout(answers))
                    written.append(path)
                    yield from map(explain, exported.cautions)
                yield from _marks(context)

            ProgressDialog(host, entries, Work(say("action.export"), export_one, lambda: written)).start()

        ask_before_replacing(host, targets, start)

    intro = say("job.count", count=len(entries))
    fields = export_fields(host.folder, {entry.procedure for entry in readable})
    host.open_dialog(ExportForm(say("action.export"), fields, confirm, intro))


def _job_under_cursor(host: Host) -> list[IndexEntry]:
    """All of it that counts, whatever the search shows."""
    search, current = host.listing.search, host.listing.current
    if not (search and current) or current.problem:
        return []
    job = (entry for entry in search.entries if not entry.problem and job_of(entry) == job_of(current))
    return [entry for entry in job if search.stage(entry) not in ("cancelled", "replaced")]


def print_job(host: Host) -> None:
    """Each job gets its own files, so that no customer is sent another's results."""
    entries = chosen_sessions(host) if host.listing.selected else _job_under_cursor(host)
    if not entries:
        raise Problem("job.nothing_to_print")

    def start(answers: Answers) -> None:
        folder, names = chosen_folder(host.folder, answers), answers["document"]
        wanted = list(documents.DOCUMENTS) if names == "both" else [names]
        options = PrintOptions(
            wanted, chosen_languages(answers), answers["sides"] == "two", bool(answers["labels"])
        )
        prints: dict[JobKey, JobPrint] = {job_of(entry): JobPrint(options) for entry in entries}

        def add(entry: IndexEntry) -> list[str]:
            return _marks(prints[job_of(entry)].add(Path(entry.file)))

        def write() -> Iterator[Path]:
            for job in prints.values():
                yield from job.write(folder)

        ProgressDialog(host, entries, Work(say("action.print_job"), add, write)).start()

    usual = {field.key: field for field in export_fields(host.folder)}
    fields = [
        usual["document"]._replace(value="certificate"),
        Field("sides", say("job.sides"), "one", {each: say(f"job.sides.{each}") for each in ("one", "two")}),
        Field("labels", say("job.labels"), "", {"": say("job.no_labels"), "yes": say("job.with_labels")}),
        usual["language"],
        usual["folder"],
    ]
    host.open_dialog(
        ExportForm(say("action.print_job"), fields, start, say("job.print_intro", count=len(entries)))
    )


def issue(host: Host) -> None:
    entries, archive = chosen_sessions(host), Index(host.folder)

    def start(answers: Answers) -> None:
        files: list[Path] = []

        def issue_one(entry: IndexEntry) -> Iterator[str]:
            issued = issuing.issue(Path(entry.file), chosen_languages(answers), archive)
            files.extend(issued.files.values())
            return map(explain, issued.notes)

        ProgressDialog(host, entries, Work(say("action.issue"), issue_one, lambda: files)).start()

    language = next(field for field in export_fields(host.folder) if field.key == "language")
    language = language._replace(value=laboratory.issue_language() or language.value)
    host.open_dialog(
        FormDialog(say("action.issue"), [language], start, say("job.issue_intro", count=len(entries)))
    )
