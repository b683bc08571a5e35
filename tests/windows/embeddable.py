"""`embeddable.py PREFIX OUT.zip` lays out conda-forge's Windows Python like the embeddable package."""

import py_compile
import sys
import zipfile
from io import BytesIO
from pathlib import Path

# python.org's zip has none of these either.
LEFT_OUT = (
    "site-packages",
    "test",
    "tests",
    "idlelib",
    "tkinter",
    "turtledemo",
    "ensurepip",
    "venv",
    "lib2to3",
)
NOT_MODULES = ("_test", "_ctypes_test", "_tkinter", "xxlimited")
PROGRAMS = ("python*.exe", "python3*.dll", "vcruntime140.dll", "vcruntime140_1.dll", "zlib.dll")
LIBRARIES = (
    "ffi-*.dll",
    "libbz2.dll",
    "libcrypto-*.dll",
    "libssl-*.dll",
    "libexpat.dll",
    "liblzma.dll",
    "sqlite3.dll",
)


def standard_library(lib):
    """As bytecode alone."""
    content = BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for file in sorted(lib.rglob("*.py")):
            name = file.relative_to(lib).with_suffix(".pyc")
            if set(name.parts).isdisjoint(LEFT_OUT):
                compiled = py_compile.compile(
                    file, file.with_suffix(".pyc"), name.as_posix(), True, optimize=2
                )
                archive.write(compiled, name.as_posix())
    return content.getvalue()


def main(prefix, output):
    stem = next(prefix.glob("python3?*.dll")).stem
    files = [file for pattern in PROGRAMS for file in prefix.glob(pattern)]
    files += [file for pattern in LIBRARIES for file in (prefix / "Library" / "bin").glob(pattern)]
    files += [file for file in (prefix / "DLLs").glob("*.pyd") if not file.name.startswith(NOT_MODULES)]
    with zipfile.ZipFile(output, "w") as archive:
        for file in files:
            archive.write(file, file.name)
        archive.write(prefix / "LICENSE_PYTHON.txt", "LICENSE.txt")
        archive.writestr(f"{stem}.zip", standard_library(prefix / "Lib"))
        archive.writestr(f"{stem}._pth", f"{stem}.zip\r\n.\r\n")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
