"""The index, search, history and due."""

import datetime
import json

import pytest

from sessions.archive import index
from sessions.archive.history import falling_due, previous_session
from sessions.archive.index import Index
from sessions.archive.search import Search
from sessions.session import load
from tests.sessions.samples import alter, write

METER = "soap-film-meter"


def scan(folder):
    found = Index(folder)
    list(found.refresh())
    return found.entries


def dated(folder, day, *changes, name=METER):
    own = [("date = 2026-06-15", f"date = {day}"), ("EX-2026-", f"EX-{day[:4]}-")]
    return write(folder / f"{day}-{name}.toml", name, *own, *changes)


@pytest.fixture
def archive(tmp_path, monkeypatch):
    monkeypatch.setattr(index, "_SETTLED_NS", 0)
    dated(
        tmp_path, "2024-05-01", ("valid_until = 2027-03-31", "valid_until = 2025-03-31"), ("2973.9", "2990.0")
    )
    dated(tmp_path / "2025", "2025-05-20", ('"EX-2"', '"ex 2"'))
    dated(tmp_path, "2026-06-15", ("示例送校单位", "Ｗater Works"), name="plunger-pump")
    return tmp_path


def test_only_what_changed_is_read_again_and_nothing_is_written_to_the_folder(archive):
    files = sorted(archive.rglob("*"))
    assert len(list(Index(archive).refresh())) == 3
    assert sorted(archive.rglob("*")) == files
    alter(files[0], '"0002"', '"00009"')
    files[-1].unlink()
    again = Index(archive)
    assert list(again.refresh()) == [files[0]]
    assert [entry.serial for entry in again.entries] == ["00009", "0002"]


def test_a_file_written_a_moment_ago_is_not_trusted_to_its_time(archive, monkeypatch):
    monkeypatch.setattr(index, "_SETTLED_NS", 10**12)
    scan(archive)
    assert len(list(Index(archive).refresh())) == 3


@pytest.mark.parametrize(
    "spoil", [bytes, lambda b: b"", lambda b: b[:-9], lambda b: b.replace(b"0002", b"0007")]
)
def test_the_cache_changes_nothing_whatever_its_state(archive, spoil):
    entries, cache = scan(archive), Index(archive).cache
    cache.write_bytes(spoil(cache.read_bytes()))
    assert scan(archive) == entries


def test_a_long_list_can_be_searched_before_its_verdicts_are_in(archive, monkeypatch):
    monkeypatch.setattr(index, "_FILES_PER_UPDATE", 2)
    found = Index(archive)
    reading = found.refresh(headers_first=True)
    next(path for path in reading if found.files_left < 3)
    reading.close()
    assert len(Search(found.entries, archive).find("0002")) == 2
    assert sum(bool(entry.verdict) for entry in found.entries) == 1
    assert all(entry.verdict for entry in scan(archive))  # An entry made from a header alone is never cached.


def test_damaged_files_are_listed_last_and_other_toml_not_at_all(archive):
    (archive / "cut.toml").write_bytes(b"format = 1\nproce")
    (archive / "bench.toml").write_bytes(b"[balance]")
    assert [bool(entry.problem) for entry in Search(scan(archive), archive).entries] == [
        False,
        False,
        False,
        True,
    ]


@pytest.mark.parametrize(
    ("query", "years"),
    [
        ("", ["2026", "2025", "2024"]),
        ("0002", ["2025", "2024"]),
        ("０００２ ex-2024", ["2024"]),
        ("water", ["2026"]),
        ("送校", ["2025", "2024"]),
        ("2025/5/20", ["2025"]),
        ("2024年5月", ["2024"]),
        ("outside 0006", ["2026"]),
        ("超差 柱塞", ["2026"]),
        ("[(", []),
    ],
)
def test_search(archive, query, years):
    assert [entry.date[:4] for entry in Search(scan(archive), archive).find(query)] == years


def test_history_gives_one_device_oldest_first(benchcal, archive):
    dated(archive, "2023-01-01", ('"0006"', '"0002"'), name="plunger-pump")  # another maker's no. 0002
    status, out, _ = benchcal("history", "0002", archive)
    pump, meter = out.split("Soap-film meter")
    assert status == 0
    assert "2023-01-01" in pump
    assert "2023" not in meter
    assert meter.index("2024-05-01") < meter.index("2025-05-20")
    assert "2025-05-20  -0.68 %  U 0.38 %  within" in meter
    plotted = [line for line in meter.splitlines() if "│" in line]
    assert (plotted[0].split()[0], plotted[-1].split()[0]) == ("+1.0", "-1.0")
    assert len({x for line in plotted for x, mark in enumerate(line) if mark == "●"}) == 2  # a column a visit
    assert benchcal("history", "0002", archive, "--ascii")[1].isascii()
    assert len(benchcal("history", "0002", archive, "--json")[1].splitlines()) == 3


def test_history_of_an_unknown_serial_suggests_near_ones(benchcal, archive):
    status, _, err = benchcal("history", "002", archive)
    assert status == 2
    assert "0002" in err
    assert "no such folder" in benchcal("history", "0002", archive / "absent")[2]


def test_a_revision_replaces_its_original_once_it_is_signed(benchcal, archive):
    original = archive / "2024-05-01-soap-film-meter.toml"
    benchcal("sign", original, "--role", "checker", "--name", "B")
    benchcal("amend", original, "--reason", "a slip")
    revision = archive / "2024-05-01-soap-film-meter-r1.toml"
    out = benchcal("history", "0002", archive)[1]
    assert original.name in out and revision.name not in out
    assert previous_session(scan(archive), load(revision), revision) is None
    benchcal("sign", revision, "--role", "checker", "--name", "B")
    out = benchcal("history", "0002", archive)[1]
    assert revision.name in out and original.name not in out
    assert previous_session(scan(archive), load(revision), revision) is None
    assert previous_session(scan(archive), load(original), original) is None


def test_last_time_is_the_latest_finished_session_before_this_one(archive):
    dated(archive, "2026-01-01", ("leak_tight = true", ""))
    dated(archive, "2027-01-01")
    today = dated(archive, "2026-06-01")
    assert previous_session(scan(archive), load(today), today).date == "2025-05-20"


def test_what_falls_due_goes_by_the_latest_session_and_the_newest_certificate(archive):
    def due_by(*day):
        found = falling_due(scan(archive), datetime.date(*day))
        return {(str(due.day), due.standard.role if due.standard else due.entry.serial) for due in found}

    dated(archive, "2026-01-01", ("leak_tight = true", ""))  # begun, so it renews nothing
    assert due_by(2027, 3, 30) == set()
    assert ("2027-03-31", "flow") in due_by(2027, 3, 31)
    assert due_by(2027, 5, 20) - due_by(2027, 5, 19) == {("2027-05-20", "0002")}  # after 24 months


def test_due_looks_ahead_from_today(benchcal, tmp_path):
    today = datetime.date.today()
    soon, far = today + datetime.timedelta(10), today + datetime.timedelta(900)
    write(
        tmp_path / "s.toml",
        METER,
        ("2026-06-15", "2020-01-31"),
        ("2027-03-31", str(soon)),
        ("2027-03-31", str(far)),
    )
    status, out, _ = benchcal("due", tmp_path)
    assert status == 0
    assert all(part in out for part in ("2022-01-31", "overdue", "0002", "in 10 d", "EX-FLOW"))
    assert "EX-MANOMETER" not in out
    assert "EX-MANOMETER" in benchcal("due", tmp_path, "--days", "900")[1]
    assert json.loads(benchcal("due", tmp_path, "--json")[1].splitlines()[0])["due"] == "2022-01-31"
