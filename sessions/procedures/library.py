"""Finds a procedure: a built-in one, one in the settings folder, a starting point, or a file anywhere."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from calc.model.procedure import Procedure
from calc.problem import Problem, Word
from calc.procedures import NAMES, procedure
from sessions import settings
from sessions.file import values
from sessions.file.storage import decode, make_folder, read_bytes, write_atomically
from sessions.words import say

STARTERS = ("rotameter", "thermal-mass-flow-meter", "air-sampler", "pressure-gauge")
_MOST_BYTES = 2**20  # The reader has a lower limit of its own, and says so.


def own_folder() -> Path:
    return settings.folder() / "procedures"


def own_files() -> list[Path]:
    try:
        files = [path for path in own_folder().iterdir() if path.suffix.lower() == ".toml"]
    except OSError:
        return []
    return sorted(path for path in files if not path.name.startswith((".", "~$")))


def read_file(path: Path) -> Procedure:
    """Raises `Problem`, with the file and the line."""
    from sessions.file.definition.reader import read_definition

    try:
        return read_definition(decode(read_bytes(path, _MOST_BYTES)))
    except Problem as problem:
        raise problem.at(file=str(path)) from None


def _readable() -> Iterator[tuple[Path, Procedure]]:
    for path in own_files():
        with suppress(Problem):
            yield path, read_file(path)


def available() -> list[Procedure]:
    """The built-in procedures, and then the laboratory's own that have no mistake."""
    own = {each.id: each for _, each in _readable()}
    return [*map(procedure, NAMES), *own.values()]


def own_names() -> list[str]:
    return list(dict.fromkeys(each.id for _, each in _readable()))


def named(text: str) -> Procedure:
    """A built-in procedure, or one in the settings folder by the name that it states or by its file's."""
    name = values.fold(text).replace("_", "-")
    if name in NAMES:
        return procedure(name)
    stating = [path for path, each in _readable() if each.id == name]
    of_file = [path for path in own_files() if values.fold(text) in map(values.fold, (path.stem, path.name))]
    if len(stating) > 1:  # Two versions are kept, and it is not ours to choose.
        raise Problem("definition.name_twice", name=name, files=[path.name for path in stating])
    if stating or of_file:
        return read_file([*stating, *of_file][0])
    if name in STARTERS:
        raise Problem("definition.copy_first", name=name)
    known = [*NAMES, *own_names()]
    raise Problem("file.choice", text=text[: values.MAX_LENGTH], what=Word("field.procedure"), known=known)


def find(text: str) -> Procedure:
    """By its name, or by the path of its file."""
    path = Path(text)
    if path.suffix.lower() != ".toml" and path.name == text:
        return named(text)
    in_folder = own_folder() / path
    return read_file(in_folder if not path.exists() and in_folder.exists() else path)


def other_version(followed: Procedure) -> Path | None:
    """The laboratory's file of this name, if none of its files is the version that a session follows."""
    alike = (
        {path: each for path, each in _readable() if each.id == followed.id} if followed.definition else {}
    )
    is_kept = any(each.definition == followed.definition for each in alike.values())
    return None if is_kept else next(iter(alike), None)


def remarks(chosen: Procedure, asked_as: str = "") -> Iterator[str]:
    """For whoever starts a session: the file's own note, or that a file of this name was not used."""
    if note := chosen.words.get("note"):
        yield say(note)
    if asked_as and not chosen.definition:
        for path in (path for path, each in _readable() if each.name == chosen.name):
            yield say("definition.built_in_used", name=chosen.name, file=path.name)


def _starter_file(name: str) -> Path:
    return Path(__file__).with_name("starters") / f"{values.choice(name, STARTERS, 'field.procedure')}.toml"


def starter(name: str) -> Procedure:
    return read_file(_starter_file(name))


def copy_starter(name: str, target: Path) -> None:
    """Never over an existing file."""
    content = read_bytes(_starter_file(name))
    make_folder(target.parent)
    write_atomically(target, content, new=True)
