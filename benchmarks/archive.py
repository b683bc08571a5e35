"""`compute --json`, whole process, against a script with tomllib and GTC."""

import subprocess
import sys
import time
from contextlib import suppress
from statistics import median

import psutil

from benchmarks.common import EXAMPLE, HERE, MIB, example, installed, ms, row

SCRIPT = [sys.executable, HERE / "with_gtc.py"]


def _ours(path):
    return [installed("benchcal"), "compute", "--json", path]


def _seconds(command):
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def _medians(path, times):
    pairs = [(_seconds(_ours(path)), _seconds([*SCRIPT, path])) for _ in range(times)]
    return map(median, zip(*pairs, strict=True))


def _peak(command):
    """(seconds, MiB of the process and its workers together)"""
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(command, stdout=subprocess.DEVNULL)
    while True:
        with suppress(psutil.Error):
            peak = max(
                peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True)))
            )
        with suppress(psutil.TimeoutExpired):
            assert process.wait(0.25) == 0
            return time.perf_counter() - start, peak / MIB


def _archive(folder, count):
    """No two sessions have the same readings."""
    folder.mkdir()
    text = EXAMPLE.read_text(encoding="utf-8")
    for i in range(count):
        varied = text.replace("EX-2026-001", f"EX-{i}").replace(", meter_pressure", f"{i:05}, meter_pressure")
        (folder / f"{i:05}.toml").write_text(varied, encoding="utf-8")
    return folder


def one_session(folder):
    ours, script = _medians(example(folder), 9)
    yield row("compute, one session", ms(ours), f"script {ms(script)}", script / ours, 5, "× as fast", True)


def many_sessions(folder):
    small = _archive(folder / "small", 2000)
    ours, script = _medians(small, 3)
    yield row(
        "compute, 2,000 sessions",
        f"{ours:.2f} s",
        f"script {script:.2f} s",
        script / ours,
        2,
        "× as fast",
        True,
    )
    (_, little), (long, much) = _peak(_ours(small)), _peak(_ours(_archive(folder / "large", 20_000)))
    yield row("compute, 20,000 sessions", f"{long:.1f} s", f"2,000: {ours:.2f} s", long / ours, 11)
    yield row("compute, 20,000, memory", f"{much:.0f} MiB", f"2,000: {little:.0f} MiB", much / little, 1.1)
