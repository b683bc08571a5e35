"""`python -m benchmarks`: each figure beside its baseline, in one run, as a Markdown table. Linux only."""

import argparse
import compileall
import os
import platform
import tempfile
from pathlib import Path

from benchmarks import archive, old_records, screen, sitting
from tests.paths import ROOT

GROUPS = {
    "start": screen.first_frame,
    "keys": screen.keys,
    "idle": sitting.idle,
    "instruments": sitting.instruments,
    "day": sitting.day,
    "compute": archive.one_session,
    "archive": archive.many_sessions,
    "import": old_records.whole_archive,
}


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "groups", nargs="*", metavar="GROUP", help=f"any of {', '.join(GROUPS)}; by default all"
    )
    for package in ("calc", "instruments", "sessions", "tui"):  # as an install does
        compileall.compile_dir(ROOT / package, quiet=1)
    chosen = parser.parse_args().groups or GROUPS
    print(
        platform.system(), platform.machine(), f"{os.cpu_count()} cores, Python {platform.python_version()}\n"
    )
    print("| what | benchcal | baseline | figure | target | |\n|---|---|---|---|---|---|")
    for name in chosen:
        with tempfile.TemporaryDirectory() as folder:
            os.environ |= {"BENCHCAL_HOME": str(Path(folder, "home")), "LC_ALL": "C.UTF-8"}
            for row in GROUPS[name](Path(folder)):
                print(row, flush=True)


main()
