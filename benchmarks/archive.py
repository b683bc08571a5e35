"""`compute`, whole process, against a script with tomllib and GTC."""

import subprocess
import sys
import time
from contextlib import suppress
from statistics import median

import psutil

from benchmarks.common import EXAMPLE, HERE, MIB, example, installed, ms, row

SCRIPT = [sys.executable, HERE / "with_gtc.py"]


def _ours(path, *flags):
    return [installed("benchcal"), "compute", path, *flags]


def _seconds(command):
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def _medians(commands, times):
    """Taken in turn, so that a slow spell of the machine falls on all alike."""
    rounds = [[_seconds(command) for command in commands] for _ in range(times)]
    return map(median, zip(*rounds, strict=True))


def _peak(command):
    """(seconds, MiB of the process and its workers together, with what they share counted once)"""
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(command, stdout=subprocess.DEVNULL)
    while True:
        with suppress(psutil.Error):
            family = (process, *process.children(recursive=True))
            peak = max(peak, sum(each.memory_full_info().pss for each in family))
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


def _faster(what, ours, script, times):
    return row(what, ms(ours), f"script {ms(script)}", script / ours, times, "× as fast", at_least=True)


def one_session(folder):
    path = example(folder)
    yield _faster("compute --json, one session", *_medians([_ours(path, "--json"), [*SCRIPT, path]], 9), 5)


def many_sessions(folder):
    small, large = _archive(folder / "small", 2000), _archive(folder / "large", 20_000)
    lines, json, script = _medians([_ours(small), _ours(small, "--json"), [*SCRIPT, small]], 7)
    yield _faster("compute, 2,000 sessions", lines, script, 2)
    yield _faster("compute --json, 2,000 sessions", json, script, 2)
    (_, little), (long, much) = (_peak(_ours(path, "--json")) for path in (small, large))
    yield row("compute --json, 20,000 sessions", f"{long:.1f} s", f"2,000: {json:.1f} s", long / json, 11)
    yield row(
        "compute --json, 20,000, memory", f"{much:.0f} MiB", f"2,000: {little:.0f} MiB", much / little, 1.1
    )
