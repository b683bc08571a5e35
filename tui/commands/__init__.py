"""The command line. A command is a module here with `configure(parser)` and `run(args) -> status`.

Only the chosen command is imported, so that `compute` does not wait for Textual to load.
"""

import argparse
import gc
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from types import ModuleType

from calc.problem import Problem
from sessions import VERSION, settings, words
from sessions.file.keys import nearest
from sessions.words import say
from tui.commands import streams
from tui.commands.progress import warn

DONE, FOUND, BAD_INPUT, NO_READING = 0, 1, 2, 3  # Exit statuses. FOUND means that a check found a fault.
CRASHED, INTERRUPTED = 70, 130

_BENCH_COMMANDS = ("demo", "new", "next", "compute", "ports", "read", "export", "template", "import")
_ARCHIVE_COMMANDS = ("sign", "issue", "amend", "verify", "history", "due")
COMMANDS = (*_BENCH_COMMANDS, *_ARCHIVE_COMMANDS, "procedure", "doctor")
_MODULES = {
    "": "app",
    "import": "import_table",
    "next": "next_device",
}  # Every other command's module has the command's name.


def main(argv: Sequence[str] | None = None) -> int:
    streams.use_stand_ins()
    try:
        if argv is None:  # We own the process. Importing makes many objects and no garbage.
            gc.disable()
        command, args = _load_command(list(sys.argv[1:] if argv is None else argv))
        if argv is None:
            gc.freeze()
            gc.enable()
        status: int = command.run(args)
        sys.stdout.flush()
    except Problem as problem:
        warn(problem)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception as error:
        if streams.is_closed_pipe(error):  # The reader has gone, as with `| head`.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return DONE
        from tui.crash import report

        print(report(error), file=sys.stderr)
        return CRASHED
    return status


def _load_command(argv: list[str]) -> tuple[ModuleType, argparse.Namespace]:
    setattr(argparse, "_", _translate_usage)  # noqa: B010  (argparse's own gettext finds no catalogue.)
    common = argparse.ArgumentParser(prog="benchcal", add_help=False, allow_abbrev=False)
    common.add_argument("--lang", choices=words.LANGUAGES)
    common.add_argument("--ascii", action="store_true")
    chosen, rest = common.parse_known_args(argv)
    words.use(chosen.lang or _default_language())

    name = rest.pop(0) if rest and rest[0] in COMMANDS else ""
    if rest and not name and not os.path.exists(rest[0]) and (meant := nearest(rest[0], COMMANDS)):
        raise Problem("cli.no_command", text=rest[0], meant=meant)
    parser = argparse.ArgumentParser(
        prog=f"benchcal {name}".strip(),
        description=say(f"cli.{name or 'app'}"),
        epilog=None if name else "\n".join(f"  {each:10}{say(f'cli.{each}')}" for each in COMMANDS),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        add_help=False,
    )
    parser.add_argument("-h", "--help", action="help", help=say("cli.help"))
    parser.add_argument("--version", action="version", version=f"benchcal {VERSION}", help=say("cli.version"))
    parser.add_argument("--lang", choices=words.LANGUAGES, help=say("cli.lang"))
    parser.add_argument("--ascii", action="store_true", help=say("cli.ascii"))
    command = import_module(f"{__name__}.{_MODULES.get(name, name)}")
    command.configure(parser)
    # Left to itself, argparse cuts seven characters off this line, whatever the language.
    parser.usage = parser.format_usage().removeprefix(_translate_usage("usage: ")).replace("%", "%%")
    args = parser.parse_intermixed_args(rest, chosen)
    if "paths" in args and any("*" in each or "?" in each for each in rest):
        from tui.commands.wildcards import expanded

        args.paths = expanded(args.paths)
    return command, args


def _translate_usage(message: str) -> str:
    key = f"usage.{message}"
    return say(key) if words.language() != "en" and words.has_text(key) else message


def _default_language() -> str:
    """The language in the settings, or else that of the locale."""
    with suppress(Problem):  # A command that needs the other settings reports a damaged file.
        if (chosen := settings.load()["language"]) in words.LANGUAGES:
            return chosen
    name = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
    if not name and sys.platform == "win32":
        from tui.windows.language import is_chinese

        return "zh" if is_chinese() else "en"
    return "zh" if name.lower().startswith(("zh", "chinese")) else "en"
