"""`licences.py FOLDER` gathers the licences of Python and of every library in the folder."""

import re
import shutil
import sys
from importlib.metadata import Distribution, distributions
from pathlib import Path

_LICENCE_FILE = r"(?i)licen[cs]e|copying|notice|authors|\bofl\b"


def gather_licences(folder: Path) -> None:
    target = folder / "licences"
    (target / "Python").mkdir(parents=True)
    shutil.copy(folder / "python" / "LICENSE.txt", target / "Python")
    lines = [
        "This folder holds the licences of the software that comes with benchcal.",
        "",
        "Python: PSF-2.0",
    ]
    for library in sorted(distributions(path=[str(folder / "lib")]), key=lambda each: each.name.lower()):
        if library.name != "benchcal":
            note = (
                "" if _copy_licences(library, target / library.name) else " (its wheel has no licence file)"
            )
            lines.append(f"{library.name} {library.version}: {_licence_name(library)}{note}")
    (target / "README.txt").write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\r\n")


def _copy_licences(library: Distribution, target: Path) -> bool:
    """Returns whether it has any."""
    for file in library.files or ():
        source = Path(file.locate())
        if re.search(_LICENCE_FILE, file.name) and source.is_file() and file.suffix not in (".py", ".pyc"):
            copy = target.joinpath(*(part for part in file.parts[1:] if part != "licenses"))
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(source, copy)
    return target.exists()


def _licence_name(library: Distribution) -> str:
    """A library may state it in any of three fields."""
    fields = library.metadata
    classifiers = [each for each in fields.get_all("Classifier", []) if each.startswith("License ::")]
    names = [
        *fields.get_all("License-Expression", []),
        ", ".join(each.rpartition(" :: ")[2] for each in classifiers),
        *(text.partition("\n")[0] for text in fields.get_all("License", [])),
    ]
    return next(filter(None, names), "see its folder")


if __name__ == "__main__":
    gather_licences(Path(sys.argv[1]))
