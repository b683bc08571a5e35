"""Certificate numbers: in order, and never twice."""

import datetime
import os
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.problem import Problem
from sessions.file.names import is_allowed_name, safe_name
from sessions.jobs.numbering import series_of
from sessions.session import load
from tests.jobs.day import YEAR, laboratory, put, regulator
from tests.paths import ROOT


@pytest.fixture
def new(benchcal):
    def make(path):
        path.parent.mkdir(exist_ok=True)
        status, _, err = benchcal("new", "gas-regulator", path)
        return load(path).text("record", "certificate") if status == 0 else err

    return make


def test_a_series_begins_after_the_archive_and_passes_typed_numbers(new, tmp_path):
    laboratory()
    regulator(tmp_path / "june", "A1", ("C-A1", f"LL{YEAR}-0041"))
    regulator(tmp_path, "A2", ("C-A2", f"LL{YEAR - 1}-0900"))
    assert new(tmp_path / "a.toml") == f"LL{YEAR}-0042"
    put(tmp_path / "A2.toml", ("record", "certificate"), f"ll{YEAR}-0043")
    assert new(tmp_path / "b.toml") == f"LL{YEAR}-0044"


def test_a_number_is_not_given_again_when_its_file_has_gone_but_is_after_a_refusal(new, tmp_path):
    laboratory()
    new(tmp_path / "a.toml")
    assert "exists" in new(tmp_path / "a.toml")
    (tmp_path / "a.toml").unlink()
    assert new(tmp_path / "elsewhere" / "b.toml") == f"LL{YEAR}-0002"


def test_benches_that_work_at_once_never_share_a_number(tmp_path):
    share = tmp_path / "share"
    earlier, benches = regulator(share, "A1"), []
    for bench in "xyz":
        (home := tmp_path / bench).mkdir()
        (home / "settings.toml").write_text('numbering = "N{n}"', encoding="utf-8")
        command = [sys.executable, "-m", "tui", "next", earlier, *(f"{bench}{n}" for n in range(15))]
        environment = os.environ | {"BENCHCAL_HOME": str(home)}
        benches.append(subprocess.Popen(command, env=environment, cwd=ROOT, stdout=subprocess.DEVNULL))
    assert [bench.wait() for bench in benches] == [0, 0, 0]
    numbers = sorted(int(load(path).text("record", "certificate")[1:]) for path in share.glob("N*.toml"))
    assert numbers == list(range(1, 46))


def test_a_laptop_uses_its_prefix_only_away_from_the_share(new, tmp_path):
    (share := tmp_path / "share").mkdir()
    laboratory(numbering_folder=str(share))
    assert new(tmp_path / "laptop" / "a.toml") == f"LL{YEAR}-0001"
    share.rename(tmp_path / "unplugged")
    share.mkdir()  # what a share that is not mounted looks like
    assert "own prefix" in new(tmp_path / "laptop" / "b.toml")
    laboratory(numbering_prefix="F1-")
    assert new(tmp_path / "laptop" / "b.toml") == f"F1-LL{YEAR}-0001"
    share.rmdir()
    (tmp_path / "unplugged").rename(share)
    assert new(tmp_path / "laptop" / "c.toml") == f"LL{YEAR}-0002"


@pytest.mark.parametrize(
    "pattern", ["LL", "{n}{n}", "{n", "{m}-{n}", "{n.real}", "{n:999999999}", "{n!r}", "{}"]
)
def test_a_bad_pattern_is_refused_with_an_example(new, tmp_path, pattern):
    laboratory(numbering=pattern)
    assert "LL{year}-{n:04}" in new(tmp_path / "a.toml")
    assert not (tmp_path / "a.toml").exists()


@given(st.text("{}:0n4yearL-冀", max_size=14), st.integers(1, 10**6))
def test_a_number_is_recognised_as_its_own_series(pattern, counter):
    try:
        series = series_of(pattern + "-{n:04}", datetime.date(2026, 6, 15))
    except Problem:
        return
    assert series.counter_of(series.number(counter)) == counter


@given(st.text(max_size=200))
def test_any_text_gives_a_name_that_every_system_takes(text):
    name = safe_name(text)
    assert not name or (is_allowed_name(name) and not name.endswith((".", " ")))
