"""The bench file on disk."""

import tomllib
from decimal import Decimal
from pathlib import Path

from calc.problem import Problem
from instruments.bench import Bench
from sessions import settings
from sessions.file.storage import decode, make_folder, read_bytes, write_atomically
from sessions.file.windows_paths import escape_paths


def default_path() -> Path:
    return settings.folder() / "bench.toml"


def load(path: Path | None = None) -> Bench:
    """If there is no file, the bench is empty."""
    path = path or default_path()
    try:
        text = decode(read_bytes(path))
        document = tomllib.loads(escape_paths(text), parse_float=Decimal)
        from instruments.bench_format import from_dict  # Only a computer with a bench file needs this.

        return from_dict(document) if document else Bench()
    except (ValueError, ArithmeticError, RecursionError) as error:
        raise Problem("bench.toml", reason=error).at(file=str(path)) from error
    except Problem as problem:
        if problem.code == "disk.absent":
            return Bench()
        raise problem.at(file=str(path)) from None


def save(bench: Bench) -> None:
    """A damaged file is never overwritten, and one that was edited by hand is first copied to `.bak`."""
    import tomli_w

    from instruments.bench_format import from_dict, to_dict

    path = default_path()
    document = to_dict(bench)
    from_dict(document)  # This raises `Problem` if the bench could not be loaded again.
    if path.exists():
        our_layout = tomli_w.dumps(to_dict(load(path))).encode("utf-8")
        if (found := read_bytes(path)) != our_layout:
            write_atomically(path.with_name(f"{path.name}.bak"), found)
    make_folder(path.parent)
    write_atomically(path, tomli_w.dumps(document).encode("utf-8"))
