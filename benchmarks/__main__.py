"""`python -m benchmarks`: each figure beside its baseline, in one run, as a Markdown table. POSIX only."""

import argparse
import os
import platform
import tempfile
from pathlib import Path

from benchmarks import archive, screen, sitting

GROUPS = {
    "start": screen.first_frame,
    "keys": screen.keys,
    "idle": sitting.idle,
    "instruments": sitting.instruments,
    "day": sitting.day,
    "compute": archive.one_session,
    "archive": archive.many_sessions,
}


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "groups", nargs="*", metavar="GROUP", help=f"any of {', '.join(GROUPS)}; by default all"
    )
    chosen = parser.parse_args().groups or GROUPS
    print(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n"
    )
    print("| what | benchcal | baseline | figure | target | |\n|---|---|---|---|---|---|")
    for name in chosen:
        with tempfile.TemporaryDirectory() as folder:
            os.environ |= {"BENCHCAL_HOME": str(Path(folder, "home")), "LC_ALL": "C.UTF-8"}
            for row in GROUPS[name](Path(folder)):
                print(row, flush=True)


main()
