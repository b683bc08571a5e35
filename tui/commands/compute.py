"""`benchcal compute`: the results of files, or of every session under a folder.

What one unsigned session does not need is imported where it is used, which keeps the start short.
"""

import argparse
import json
import os
import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from calc.engine.monte_carlo import simulate_result
from calc.evaluate import evaluate
from calc.model.limits import VERDICTS
from calc.model.results import Result
from calc.problem import Problem
from sessions import report
from sessions.archive.parallel import map_sessions
from sessions.archive.walk import toml_files
from sessions.file.keys import at_key
from sessions.session import Session, load
from sessions.words import say
from tui.commands import BAD_INPUT, DONE, FOUND
from tui.commands.progress import warn, with_progress
from tui.reports.columns import one_line, padded

if TYPE_CHECKING:
    from sessions.archive.assumptions import Assumption
    from sessions.archive.certificates import CertificateUse, DuplicateFinder
    from sessions.signatures.statement import Difference


class ComputeRequest(NamedTuple):
    layout: Literal["json", "full", "line"]
    budget: bool
    monte_carlo: bool
    assumptions: "tuple[Assumption, ...]"
    standard: str
    several_files: bool


class ComputedFile(NamedTuple):
    """What a worker sends back. It is small, and ready to print."""

    text: str
    verdict: str
    certificate: "CertificateUse | None"  # only among several files
    fails_strict: bool
    altered: bool
    applied_keys: list[str]  # of the assumptions that apply to this session
    changed: Literal["verdicts", "figures", ""]  # what the assumptions change


ComputedFiles = Iterable[tuple[Path, ComputedFile | Problem | None]]


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", metavar="PATH", nargs="+", type=Path, help=say("archive.paths"))
    for flag in ("json", "strict", "budget", "monte-carlo"):
        parser.add_argument(f"--{flag}", action="store_true", help=say(f"archive.--{flag}"))
    parser.add_argument("--set", metavar="KEY=VALUE", action="append", default=[], help=say("archive.--set"))
    parser.add_argument("--standard", metavar="SERIAL", default="", help=say("archive.--standard"))


def run(args: argparse.Namespace) -> int:
    request = _read_request(args)
    files = map_sessions(partial(_compute_file, request), args.paths)
    if request.several_files:
        counts = _print_archive(with_progress(files, toml_files(args.paths)), request)
    else:
        counts = _print_files(files, request, None)
    for assumption in request.assumptions:
        if counts["sessions"] and not counts["applied", assumption.key]:
            raise Problem("archive.set_nowhere", key=assumption.key).at(key="--set")
    return BAD_INPUT if counts["damaged"] else FOUND if args.strict and counts["fails_strict"] else DONE


def _read_request(args: argparse.Namespace) -> ComputeRequest:
    assumptions: tuple[Assumption, ...] = ()
    if args.set:
        from sessions.archive.assumptions import parse_assumption

        with at_key("--set"):
            assumptions = tuple(map(parse_assumption, args.set))
    has_folder = any(map(os.path.isdir, args.paths))
    in_full = args.budget or args.monte_carlo or not (has_folder or args.standard)
    layout: Literal["json", "full", "line"] = "json" if args.json else "full" if in_full else "line"
    several_files = has_folder or len(args.paths) > 1
    return ComputeRequest(layout, args.budget, args.monte_carlo, assumptions, args.standard, several_files)


def _print_archive(files: ComputedFiles, request: ComputeRequest) -> Counter[object]:
    from tempfile import SpooledTemporaryFile

    from sessions.archive.certificates import DuplicateFinder

    with SpooledTemporaryFile(2**19) as temporary:
        duplicates = DuplicateFinder(temporary)
        counts = _print_files(files, request, duplicates)
        for problem in duplicates.warnings():
            warn(problem)
    if request.layout != "json":
        print(*_total_lines(counts, request), sep="\n")
    elif not counts:
        print(say("archive.no_sessions"), file=sys.stderr)
    return counts


def _print_files(
    files: ComputedFiles, request: ComputeRequest, duplicates: "DuplicateFinder | None"
) -> Counter[object]:
    counts: Counter[object] = Counter()
    for path, computed in files:
        if isinstance(computed, Problem):
            warn(computed)
            counts["damaged"] += 1
        elif computed:
            sys.stdout.write(computed.text)
            if computed.altered:
                warn(Problem("signing.altered_warning").at(file=str(path)))
            if duplicates and computed.certificate:
                duplicates.add(computed.certificate)
            if computed.fails_strict or computed.altered:
                counts["fails_strict"] += 1
            applied = [("applied", key) for key in computed.applied_keys]
            counts.update(["sessions", computed.verdict, computed.changed, *applied])
    if request.standard and not counts["sessions"]:
        warn(Problem("archive.no_standard", standard=request.standard))
    return counts


def _total_lines(counts: Counter[object], request: ComputeRequest) -> Iterator[str]:
    parts = [f"{say(f'verdict.{verdict}')} {counts[verdict]}" for verdict in VERDICTS if counts[verdict]]
    if counts["damaged"]:
        parts.append(f"{say('archive.damaged')} {counts['damaged']}")
    total = counts["sessions"] + counts["damaged"]
    yield say("archive.total", count=total, counts=parts) if total else say("archive.no_sessions")
    if request.assumptions:
        verdicts = counts["verdicts"]
        yield say("archive.total_moved", figures=counts["figures"] + verdicts, verdicts=verdicts)


def _compute_file(request: ComputeRequest, path: Path) -> ComputedFile | None:
    original = session = load(path, comments=False)
    applied_keys: list[str] = []
    if request.standard or request.assumptions:
        from sessions.archive.assumptions import assume, uses_standard

        if request.standard and not uses_standard(original, request.standard):
            return None
        session, applied_keys = assume(original, request.assumptions)
    for assumption in request.assumptions:
        if not request.several_files and assumption.key not in applied_keys:
            raise Problem("archive.set_nowhere", key=assumption.key)
    result = evaluate(session.calibration)
    changes = []
    if applied_keys:
        from sessions.signatures import statement

        before = statement.stated_values(evaluate(original.calibration))
        changes = list(statement.differences(before, statement.stated_values(result)))
    certificate = None
    if request.several_files:
        from sessions.archive.certificates import certificate_use

        certificate = certificate_use(original, path)
    verdict_changed = any(change.place.key in ("verdict", "decision") for change in changes)
    return ComputedFile(
        _output_text(request, path, session, result, changes),
        result.verdict,
        certificate,
        result.verdict in ("outside", "incomplete") or _count_findings(result) > 0,
        _is_altered(original),
        applied_keys,
        "verdicts" if verdict_changed else "figures" if changes else "",
    )


def _is_altered(session: Session) -> bool:
    if "signatures" not in session.tree and "seal" not in session.tree:
        return False
    from sessions.signatures.seals import is_intact

    return not is_intact(session)


def _count_findings(result: Result) -> int:
    return len([finding for finding in result.findings if finding.kind != "note"])


def _output_text(
    request: ComputeRequest, path: Path, session: Session, result: Result, changes: "list[Difference]"
) -> str:
    trials = simulate_result(result) if request.monte_carlo else None
    if request.layout == "json":
        data = {"file": str(path), **report.as_data(result, trials)}
        if request.assumptions:
            from sessions.signatures import statement

            data["assumed"] = {assumption.key: assumption.value for assumption in request.assumptions}
            data["moved"] = [statement.as_data(change) for change in changes]
        return (_fast_json(data) if request.several_files else json.dumps(data)) + "\n"
    if request.layout == "line":
        return "\n".join([_summary_line(path, session, result), *_change_lines(changes, result), ""])
    from tui.reports.result import format_result

    lines = [format_result(session, result, budget=request.budget, trials=trials)]
    if request.assumptions:
        assumed = [f"{key} = {'' if value is None else value}" for key, _, value in request.assumptions]
        lines += ["", one_line(say("archive.assuming", assumptions=assumed))]
        lines += list(_change_lines(changes, result)) or [f"  {say('archive.nothing_moves')}"]
    if request.several_files:
        lines = [one_line(str(path)), *lines, ""]
    return "\n".join(lines) + "\n"


def _fast_json(data: object) -> str:
    """orjson saves much of an archive's time, but is not worth loading for one file."""
    import orjson

    try:
        raw = orjson.dumps(data)
    except TypeError:  # A file name is not Unicode, or an integer has more than 64 bits.
        return json.dumps(data)
    # Like `json`, write only ASCII, which is valid in any locale. Python's own escapes are much faster
    # to make. They are JSON's, except below U+0100 and above U+FFFF, where UTF-8 starts with these bytes.
    if any(first in raw for first in b"\xc2\xc3\xf0\xf1\xf2\xf3\xf4"):
        return re.sub(r"[^\x00-\x7f]+", lambda match: json.dumps(match[0])[1:-1], raw.decode())
    return raw.decode().encode("ascii", "backslashreplace").decode()


def _summary_line(path: Path, session: Session, result: Result) -> str:
    findings = _count_findings(result)
    parts = (
        padded(say(f"verdict.{result.verdict}"), 10),
        padded(str(session.calibration.date or ""), 10),
        padded(session.text("record", "certificate"), 14),
        padded(session.text("device", "serial"), 10),
        one_line(str(path)),
        say("archive.findings", count=findings) if findings else "",
    )
    return "  ".join(parts).rstrip()


def _change_lines(changes: "list[Difference]", result: Result) -> Iterator[str]:
    """Changes in a run, and changes too small to print, are listed only if there are no others."""
    from sessions.signatures import statement

    listed = [change for change in changes if not change.place.run] or changes
    for change in [change for change in listed if change.is_visible] or listed:
        yield "  " + one_line(say("archive.moves", **statement.in_words(change, result)))
