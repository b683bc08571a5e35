"""`benchcal procedure`: list the procedures, copy a starting point, or check the laboratory's own."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from calc.problem import Problem
from calc.procedures import NAMES, procedure
from sessions.procedures import library
from sessions.procedures.examples import run_examples
from sessions.words import say
from tui.commands import BAD_INPUT, DONE, FOUND
from tui.commands.progress import warn
from tui.reports.columns import aligned, one_line, printable
from tui.reports.validation import validation_sheet

_ACTIONS = ("list", "copy", "check")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "action", nargs="?", choices=_ACTIONS, default="list", help=say("definition.help.action")
    )
    parser.add_argument("names", metavar="PROCEDURE", nargs="*", help=say("definition.help.names"))
    parser.add_argument("-o", "--output", metavar="FILE", type=Path, help=say("definition.help.output"))


def run(args: argparse.Namespace) -> int:
    if args.action == "copy":
        return _copy(args.names, args.output)
    if args.output:
        raise Problem("definition.output_unused")
    if args.action == "check":
        names = args.names or [str(path) for path in library.own_files()]
        if not names:
            raise Problem("definition.nothing_to_check", folder=library.own_folder())
        return max([_check(name, is_first=not n) for n, name in enumerate(names)])
    print(*(printable(one_line(line)) for line in _listing()), sep="\n")
    return DONE


def _copy(names: list[str], output: Path | None) -> int:
    if len(names) != 1:
        raise Problem("definition.which_starter", known=library.STARTERS)
    chosen = library.starter(names[0])
    target = output or library.own_folder() / f"{chosen.name}.toml"
    library.copy_starter(chosen.name, target)
    print(*map(printable, (say("new.made", file=target), *library.remarks(chosen))), sep="\n")
    return DONE


def _check(name: str, is_first: bool) -> int:
    try:
        chosen = library.find(name)
        if not chosen.definition:
            raise Problem("definition.is_built_in", name=chosen.name)
        try:
            examples = run_examples(chosen)
        except Problem as problem:
            raise problem.at(file=name) from None
    except Problem as problem:
        warn(problem)
        return BAD_INPUT
    print(("" if is_first else "\n") + printable(validation_sheet(chosen, examples)))
    return DONE if all(example.agrees for example in examples) else FOUND


def _listing() -> Iterator[str]:
    yield say("definition.list.built_in")
    yield from aligned([[name, say(procedure(name).device)] for name in NAMES], left=range(2))
    yield ""
    yield say("definition.list.own", folder=library.own_folder())
    rows = list(map(_own_row, library.own_files()))
    yield from aligned(rows, left=range(4)) if rows else [f"  {say('stated.no_departure')}"]
    yield ""
    yield say("definition.list.starters")
    yield from aligned(
        [[name, say(library.starter(name).device)] for name in library.STARTERS], left=range(2)
    )


def _own_row(path: Path) -> list[str]:
    try:
        own = library.read_file(path)
    except Problem:
        return [path.stem, say("definition.has_mistake"), "", path.name]
    return [own.id, say(own.device), own.definition.version if own.definition else "", path.name]
