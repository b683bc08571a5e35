"""`benchcal verify`: check signed sessions, and tell whether a document was issued and is in force."""

import argparse
import json
import os
from collections import Counter
from functools import cache, partial
from pathlib import Path

from calc.problem import Problem
from sessions.archive.parallel import map_in_turn, map_sessions
from sessions.archive.walk import toml_files
from sessions.session import Session
from sessions.signatures import signing
from sessions.signatures.audit import audit
from sessions.signatures.statement import as_data
from sessions.words import explain, say
from tui.commands import BAD_INPUT, DONE, FOUND
from tui.commands.progress import warn, with_progress
from tui.reports.columns import one_line, padded
from tui.reports.signatures import verification_lines

_DOCUMENT_SUFFIXES = (".pdf", ".docx", ".xlsx", ".csv", ".xml")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", metavar="PATH", nargs="+", type=Path, help=say("issuing.verify.paths"))
    parser.add_argument("--json", action="store_true", help=say("archive.--json"))
    parser.add_argument("--archive", metavar="FOLDER", type=Path, help=say("issuing.--archive"))


def run(args: argparse.Namespace) -> int:
    documents = [path for path in args.paths if _is_document(path)]
    others = [path for path in args.paths if path not in documents]
    statuses = [_verify_documents(documents, args.archive, args.json)] if documents else []
    return max([*statuses, _verify_sessions(others, args.json) if others else DONE])


def _is_document(path: Path) -> bool:
    return path.suffix.lower() in _DOCUMENT_SUFFIXES and not os.path.isdir(path)


def _verify_documents(paths: list[Path], archive: Path | None, as_json: bool) -> int:
    from sessions.issuing.standing import Register, archive_for  # It loads the documents' modules.
    from tui.reports.standing import standing_data, standing_lines

    register_of, status = cache(Register), DONE
    for path, found in map_in_turn(
        lambda each: register_of(archive or archive_for(each)).standing(each), paths
    ):
        if isinstance(found, Problem):
            warn(found)
            status = BAD_INPUT
            continue
        if as_json:
            print(json.dumps({"file": str(path), **standing_data(found)}))
        else:
            print(_report(say(f"issuing.{found.state}"), path, standing_lines(found)))
        status = max(status, DONE if found.state == "in-force" else FOUND)
    return status


def _verify_sessions(paths: list[Path], as_json: bool) -> int:
    named = set(paths)
    counts: Counter[str] = Counter()  # by the catalogue key of each state
    any_fault = False
    outcomes = map_sessions(partial(_verify_file, as_json, named), paths)
    for path, outcome in with_progress(outcomes, toml_files(paths)):
        if isinstance(outcome, Problem):
            warn(outcome)
            counts["archive.damaged"] += 1
            continue
        state, text = outcome
        print(text)
        counts[f"signing.{state}"] += 1
        # A folder may hold unfinished work, so only a file that the user named must be signed.
        if state != "intact" and (state != "unsigned" or path in named):
            any_fault = True
    if not as_json and (counts.total() != 1 or paths[0].is_dir()):
        parts = [f"{say(key)} {count}" for key, count in sorted(counts.items())]
        print(say("archive.total" if counts else "archive.no_sessions", count=counts.total(), counts=parts))
    return BAD_INPUT if counts["archive.damaged"] else FOUND if any_fault else DONE


def _verify_file(as_json: bool, named: set[Path], path: Path) -> tuple[str, str]:
    """Return the file's state and the text to print."""
    loaded = signing.session_or_alterations(path)
    if isinstance(loaded, Session):
        found, digest = audit(loaded, path, with_successor=path in named), signing.digest(loaded)
        state, faults, (_, alterations, differences, _) = found.state, found.faults, found.verification
        lines = verification_lines(loaded, found) if state != "intact" or faults or path in named else []
    else:
        state, alterations, differences, faults, digest = "altered", loaded, [], [], None
        lines = [one_line(explain(each)) for each in alterations]
    if as_json:
        data = {"alterations": [*map(explain, alterations)], "differences": [*map(as_data, differences)]}
        data["faults"] = [*map(explain, faults)]
        return state, json.dumps({"file": str(path), "state": state, "sha256": digest, **data})
    return state, _report(say(f"signing.{state}"), path, lines)


def _report(state: str, path: Path, lines: list[str]) -> str:
    return "\n  ".join([f"{padded(state, 14)}  {one_line(str(path))}", *lines])
