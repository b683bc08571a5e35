"""Build the Windows folder, on any system:

    python portable/build.py --python python-3.11.9-embed-amd64.zip -o benchcal.zip

It needs pip and a package index. Of the project's dependencies, none has to be installed here.
"""

import argparse
import compileall
import py_compile
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
LARGEST_ZIP = 90_000_000  # bytes
# The last numpy 1. Later releases ask more of the processor than old bench computers have.
NUMPY = "numpy==1.26.4"
PYTHON_VERSIONS = ("3.11", "3.12")  # those for which that numpy has wheels
_NOT_SOURCES = (".*", "build", "*.egg-info", "__pycache__", "*.zip", "tests", "docs", "wheels", "venv")
# What is left out of the libraries, to stay under the limit. `.ci/windows` runs the tests on what remains.
_UNUSED = (
    *("bin", "Scripts", "share", "*.whl", "*.dist-info/direct_url.json"),  # for the computer that builds
    *(f"**/*.{suffix}" for suffix in ("pyi", "pyx", "pxd", "pxi", "h", "lib")),  # for compilers
    *("numpy/**/tests", "numpy/distutils", "numpy/f2py", "numpy/core/_simd.*"),
    *("lxml/objectify.*", "lxml/html", "textual/demo"),
    "pygments/lexers/*.py",
)
# Rich and pytest colour their tracebacks with these.
_LEXERS_KEPT = ("__init__.py", "_mapping.py", "python.py", "special.py", "diff.py")
_X64 = b"PE\0\0\x64\x86"  # the header of a Windows program for x86-64


class BuildError(Exception):
    """Its text says what went wrong, and how to mend it."""


def build(embeddable: Path, output: Path) -> None:
    if not output.parent.is_dir() or output.is_dir():
        raise BuildError(f"{output} cannot be written. Name a zip file in a folder that exists.")
    with tempfile.TemporaryDirectory() as temporary:
        scratch = Path(temporary)
        folder = scratch / "benchcal"
        version = unpack_python(embeddable, folder / "python")
        install_libraries(build_wheel(scratch), version, folder / "lib")
        add_launchers(folder)
        compile_bytecode(folder / "lib")
        shutil.copytree(ROOT / "examples", folder / "examples", ignore=shutil.ignore_patterns(".*"))
        for script in ("manual.py", "licences.py"):
            _run(sys.executable, "-B", HERE / script, folder)
        shutil.move(write_zip(folder, scratch / "benchcal.zip"), output)


def unpack_python(embeddable: Path, target: Path) -> str:
    """Returns its version, such as "3.11". The zip may hold its files inside a folder."""
    try:
        with zipfile.ZipFile(embeddable) as archive:
            files = {Path(name).name: archive.read(name) for name in archive.namelist() if name[-1] != "/"}
    except (OSError, zipfile.BadZipFile) as error:
        raise BuildError(f"{embeddable} cannot be read as a zip file: {error}") from error
    found = re.search(r"^(python3([0-9]+))\._pth$", "\n".join(files), re.MULTILINE)
    if not found or _X64 not in files.get("python.exe", b"")[:1024]:
        raise BuildError(f'{embeddable} is not Python\'s "Windows embeddable package (64-bit)". Name that.')
    stem, version = found[1], f"3.{found[2]}"
    _check_version(version)
    # This file is the whole search path, so no other Python on the computer can interfere.
    files[f"{stem}._pth"] = f"{stem}.zip\r\n.\r\n..\\lib\r\n".encode("ascii")
    target.mkdir(parents=True)
    for name, content in files.items():
        (target / name).write_bytes(content)
    return version


def _check_version(version: str) -> None:
    if version not in PYTHON_VERSIONS:
        known = " or ".join(PYTHON_VERSIONS)
        raise BuildError(f"{NUMPY} has no wheel for Python {version}. Take the package of Python {known}.")
    if version != (running := f"{sys.version_info.major}.{sys.version_info.minor}"):
        raise BuildError(
            f"Python {running} cannot compile bytecode for Python {version}. Run this script with {version}."
        )


def build_wheel(scratch: Path) -> Path:
    """It is built from a copy, because setuptools would pack stale files from an old `build` folder."""

    def not_sources(folder: str, names: list[str]) -> set[str]:
        return shutil.ignore_patterns(*_NOT_SOURCES)(folder, names) if Path(folder) == ROOT else set()

    shutil.copytree(ROOT, scratch / "source", ignore=not_sources)
    _pip("wheel", "--no-deps", "--wheel-dir", scratch / "wheel", scratch / "source")
    return next((scratch / "wheel").glob("*.whl"))


def install_libraries(wheel: Path, version: str, lib: Path) -> None:
    for_windows = ("--platform", "win_amd64", "--python-version", version, "--only-binary", ":all:")
    _pip("install", *for_windows, "--no-compile", "--no-warn-conflicts", "--target", lib, wheel, NUMPY)
    for pattern in _UNUSED:
        for path in list(lib.glob(pattern)):
            if path.is_dir():
                shutil.rmtree(path)
            elif path.name not in _LEXERS_KEPT:
                path.unlink()


def add_launchers(folder: Path) -> None:
    shutil.copy(HERE / "start.py", folder / "lib" / "benchcal_start.py")
    for launcher in HERE.glob("*.cmd"):  # cmd.exe misreads a script whose lines end in a line feed alone.
        text = launcher.read_text(encoding="utf-8")
        (folder / launcher.name).write_text(text, encoding="utf-8", newline="\r\n")


def compile_bytecode(lib: Path) -> None:
    """Unzipping changes the files' times, so the bytecode must not be checked against them."""
    unchecked = py_compile.PycInvalidationMode.UNCHECKED_HASH
    if not compileall.compile_dir(lib, ddir="lib", quiet=1, optimize=0, invalidation_mode=unchecked):
        raise BuildError("A file could not be compiled. Its name is above.")


def write_zip(folder: Path, path: Path) -> Path:
    """Windows Explorer can unpack no other method than deflate."""
    with zipfile.ZipFile(
        path, "w", zipfile.ZIP_DEFLATED, compresslevel=9, strict_timestamps=False
    ) as archive:
        for file in sorted(each for each in folder.rglob("*") if each.is_file()):
            archive.write(file, file.relative_to(folder.parent))
    if (size := path.stat().st_size) > LARGEST_ZIP:
        raise BuildError(f"The zip has {size:,} bytes, over the limit of {LARGEST_ZIP:,}. Leave out more.")
    return path


def _pip(*arguments: str | Path) -> None:
    _run(sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments)


def _run(*command: str | Path) -> None:
    if subprocess.run(command, check=False).returncode:
        raise BuildError(f"This failed, for the reason above: {' '.join(map(str, command))}")


def main() -> int:
    parser = argparse.ArgumentParser(description="Build benchcal's portable folder for 64-bit Windows.")
    parser.add_argument("--python", metavar="EMBEDDABLE.zip", type=Path, required=True)
    parser.add_argument("-o", "--output", metavar="OUT.zip", type=Path, required=True)
    args = parser.parse_args()
    try:
        build(args.python, args.output)
    except (BuildError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    print(f"{args.output}: {args.output.stat().st_size / 1e6:.1f} MB")
    return 0


if __name__ == "__main__":
    sys.exit(main())
