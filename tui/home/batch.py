"""Signing the selected sessions together."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from calc.problem import Problem, Word
from sessions.archive.index import IndexEntry, entry_of
from sessions.archive.search import job_of
from sessions.file.header import SIGNERS
from sessions.jobs.signing_files import sign_file
from sessions.session import load
from sessions.words import explain, say
from tui.dialogs.boxes import Answers, FormDialog
from tui.home.progress import ProgressDialog, Work, name_of
from tui.session.actions.signing import signer_fields, signer_of
from tui.session.state import Host
from tui.text import FAILING
from tui.widgets.fields import Field

_MOST_NAMED = 6


def chosen_sessions(host: Host) -> list[IndexEntry]:
    entries = host.listing.chosen
    if not all(entry.verdict or entry.problem for entry in entries):
        raise Problem("job.still_reading")
    return entries


def sign(host: Host) -> None:
    entries = chosen_sessions(host)
    signable = [entry for entry in entries if not (entry.problem or entry.cancelled or entry.issued)]
    free = [role for role in SIGNERS if any(not getattr(entry, role) for entry in signable)]
    if not free:
        raise Problem("job.nothing_to_sign")
    awaited = {search.stage(entry) for entry in signable} if (search := host.listing.search) else set()
    usual = next((role for role in free if role in awaited), free[0])
    roles = {role: say(f"signing.{role}") for role in free}
    first = {role: load(next(each for each in signable if not getattr(each, role)).file) for role in free}
    # One answer must be true of them all.
    personal = {"certificate", "customer"} | (
        {"customer_address"} if len(set(map(job_of, signable))) > 1 else set()
    )

    def fields(answers: Answers) -> list[Field]:
        role = answers.get("role", usual)
        return [
            Field("role", say("signing.role"), usual, roles),
            *signer_fields(host, first[role], role, answers, personal),
        ]

    def start(answers: Answers) -> None:
        role, name = signer_of(answers)
        host.signer_names[role] = name

        def sign_one(entry: IndexEntry) -> Iterator[str]:
            path = Path(entry.file)
            if entry.lacks and not entry.cancelled:
                raise Problem("job.unfinished", stage=Word(f"job.stage.{entry.lacks}"))
            return map(
                explain, sign_file(path, role, name, answers, lambda now: entry_of(now, path) == entry)
            )

        unsigned = [entry for entry in entries if not getattr(entry, role)]
        others = len(entries) - len(unsigned)
        remark = say("job.signed_before", count=others) if others else ""
        ProgressDialog(host, unsigned, Work(say("action.sign"), sign_one, remark=remark)).start()

    dialog = FormDialog(say("action.sign"), fields, start, say("job.sign_intro", count=len(entries)))
    dialog.cautions = list(_cautions(signable))
    host.open_dialog(dialog)


def _cautions(entries: Sequence[IndexEntry]) -> Iterator[Problem]:
    groups = {
        "job.these_fail": [entry for entry in entries if entry.outcome in FAILING],
        "job.these_have_findings": [entry for entry in entries if entry.findings and not entry.lacks],
        "job.these_were_returned": [entry for entry in entries if entry.returned],
        "job.these_are_unfinished": [entry for entry in entries if entry.lacks],
    }
    for code, group in groups.items():
        if group:
            names = [entry.serial or name_of(entry) for entry in group[:_MOST_NAMED]]
            yield Problem(code, count=len(group), names=[*names, "…"] if len(group) > _MOST_NAMED else names)
