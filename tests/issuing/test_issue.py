import datetime
import hashlib
import json
import os
import shutil
import subprocess
import sys
import tarfile
import threading
from pathlib import Path

import pytest

from calc.problem import Problem
from sessions import issuing, laboratory, settings
from sessions.archive.index import Index
from sessions.editing import editor as editor_module
from sessions.editing.editor import Editor
from sessions.editing.edits import Put
from sessions.issuing import keeping, release
from sessions.session import load
from sessions.signatures import signing
from tests.documents.samples import pdf_pages
from tests.issuing.samples import PEOPLE, context_of, edit, in_header, sign, signed, snapshot
from tests.paths import ROOT
from tests.sessions.samples import alter, write

FROZEN = ROOT / "tests" / "frozen"


def certificate_of(path):
    return issuing.kept_documents(load(path), path)["certificate"]


def test_issuing_dates_keeps_and_records_both_documents(benchcal, tmp_path):
    path = signed(tmp_path / "s.toml")
    before = load(path)
    status, out, _ = benchcal("issue", path)
    files = sorted((tmp_path / "issued").iterdir())
    assert status == 0
    assert [file.name for file in files] == [
        "EX-2026-006_0006-certificate.pdf",
        "EX-2026-006_0006-record.pdf",
    ]
    assert "2026-06-16" in "".join(pdf_pages(files[0].read_bytes()))
    for file in files:
        assert str(file) in out
        assert hashlib.sha256(file.read_bytes()).hexdigest() in path.read_text(encoding="utf-8")
        assert benchcal("verify", file)[0] == 0
    after = load(path)
    assert (signing.digest(after), signing.signatures(after)) == (
        signing.digest(before),
        before.tree["signatures"],
    )
    assert signing.is_issued(after) and not signing.is_issued(before)
    assert [benchcal(command, tmp_path)[::2] for command in ("verify", "compute")] == [(0, "")] * 2


def test_release_1_finds_the_signatures_of_an_issued_session_valid(benchcal, tmp_path, quick):
    old, archive = tmp_path / "old", tmp_path / "archive"
    packed = (
        subprocess.run(["git", "archive", "-o", tmp_path / "1.tar", "e1bfc04"], cwd=ROOT, capture_output=True)
        if shutil.which("git")
        else None
    )
    if not packed or packed.returncode:
        pytest.skip("release 1.0 is not in this checkout")
    with tarfile.open(tmp_path / "1.tar") as tar:
        tar.extractall(old, filter="data")
    settings.save({"laboratory_address": "甲路 1 号"})
    signed(archive / "new.toml")
    shutil.copy(FROZEN / "piston-prover.toml", archive)
    assert benchcal("issue", archive)[0] == 0
    assert [load(path).tree["format"] for path in archive.glob("*.toml")] == [1, 1]
    environment = os.environ | {"PYTHONPATH": str(old)}
    command = [sys.executable, "-m", "tui", "verify", "--json", archive]
    done = subprocess.run(command, cwd=old, env=environment, capture_output=True)
    states = [json.loads(line) for line in done.stdout.splitlines()]
    assert [(each["alterations"], "faults" in each) for each in states] == [([], False)] * 2
    assert states[1]["state"] == "intact"


@pytest.mark.parametrize(
    ("changes", "people", "said"),
    [
        ([], {"calibrator": "A", "checker": "B"}, "not signed yet: approver"),
        ([], PEOPLE | {"calibrator": "Li Si", "checker": "ＬＩ  si"}, "both calibrator and checker"),
        ([], PEOPLE | {"calibrator": "张三", "checker": "张　三"}, "both calibrator and checker"),
        ([], dict(reversed(PEOPLE.items())), "The order is calibrator, checker, approver"),
        ([in_header("received = 2026-06-16")], PEOPLE, "is before “Date of receipt”"),
        ([in_header("issued = 2026-06-14")], PEOPLE, "is before “Date of calibration”"),
        ([in_header("issued = 2026-07-01")], PEOPLE, "but today is 2026-06-16"),
        ([("date = 2026-06-15", "date = 2026-06-20")], PEOPLE, "before the date of calibration"),
        ([('serial = "0006"', "")], PEOPLE, "DRAFT"),
        ([("format = 1", "format = 1\nsimulated = true")], PEOPLE, "DEMO"),
    ],
)
def test_each_fault_stops_the_issue_and_sign_has_warned_of_it(benchcal, tmp_path, changes, people, said):
    path = write(tmp_path / "s.toml", "plunger-pump", *changes)
    for role, name in people.items():
        status, _, warned = benchcal("sign", path, "--role", role, "--name", name)
        assert status == 0
    assert said in warned or len(people) < 3
    before = snapshot(tmp_path)
    status, out, err = benchcal("issue", path)
    assert (status, out, snapshot(tmp_path)) == (1, "", before)
    assert said in err
    assert said not in benchcal("issue", path, "--lang", "zh")[2] or said.isupper()


def test_a_session_of_release_1_keeps_the_laboratory_that_issued_it(tmp_path, quick):
    path = Path(shutil.copy(FROZEN / "piston-prover.toml", tmp_path))
    settings.save({"laboratory_address": "甲路 1 号"})
    issuing.issue(path)
    settings.save({"laboratory_address": "乙路 2 号"})
    assert context_of(path).laboratory("laboratory_address") == ("甲路 1 号",)


def test_an_altered_session_is_not_issued(benchcal, tmp_path):
    path = signed(tmp_path / "s.toml")
    alter(path, "示例送校单位", "别的单位")
    assert "ALTERED" in benchcal("issue", path)[2]
    assert not (tmp_path / "issued").exists()


def test_the_laboratory_may_need_fewer_signatures_but_not_none(benchcal, tmp_path, quick):
    path = sign(write(tmp_path / "s.toml"), calibrator="A", checker="B")
    for wrong in ([], ["boss"]):
        settings.save({"documents": {"signatures": wrong}})
        status, _, err = benchcal("issue", path)
        assert status == 2 and "documents.signatures" in err
    laboratory.save({}, {"signatures": ["checker", "calibrator"]})
    assert benchcal("issue", path)[0] == 0
    assert "has been issued" in benchcal("sign", path, "--role", "approver", "--name", "C")[2]


@pytest.mark.parametrize(("stated", "day"), [("2026-06-16", 16), ("2026-06-17", 17), ("2026-06-15", 18)])
def test_a_date_in_the_header_stands_unless_a_signature_is_later(tmp_path, quick, clock, stated, day):
    path = signed(tmp_path / "s.toml", "plunger-pump", in_header(f"issued = {stated}"))
    clock.advance(days=2)
    done = issuing.issue(path)
    assert done.issue.date == datetime.date(2026, 6, day)
    assert f"2026-06-{day}" in done.files["certificate"].read_text(encoding="utf-8")
    assert ("issuing.date_replaced" in [note.code for note in done.notes]) == (day == 18)


def test_issuing_twice_changes_nothing(benchcal, tmp_path, quick, clock):
    path = signed(tmp_path / "s.toml")
    benchcal("issue", path)
    before = snapshot(tmp_path)
    clock.advance(days=3)
    status, out, _ = benchcal("issue", path, "--bilingual")
    assert (status, snapshot(tmp_path)) == (0, before)
    assert "was issued on 2026-06-16" in out


def test_a_days_folder_goes_on_past_what_cannot_be_issued(benchcal, tmp_path, quick):
    signed(tmp_path / "sub" / "good.toml")
    write(tmp_path / "a-unsigned.toml", "gas-regulator")
    edit(write(tmp_path / "b-cancelled.toml", "piston-prover"), Put(("cancelled", "reason"), "made twice"))
    (tmp_path / "bench.toml").write_text("[[instruments]]\n", encoding="utf-8")
    status, out, _ = benchcal("issue", tmp_path)
    assert status == 1
    assert "Total 3: issued now 1, waiting for signatures 1, cancelled or superseded 1" in out
    assert certificate_of(tmp_path / "sub" / "good.toml").parent == tmp_path / "sub" / "issued"
    (tmp_path / "a-unsigned.toml").write_text("format = 1\nproce", encoding="utf-8")
    status, out, err = benchcal("issue", tmp_path)
    assert status == 2 and "a-unsigned.toml" in err and "issued before 1" in out


def test_a_number_is_issued_once_even_by_two_benches_at_once(tmp_path, quick):
    paths = [signed(tmp_path / bench / "s.toml", "plunger-pump", ("0006", bench)) for bench in "ab"]
    ready, outcomes = threading.Barrier(2), []

    def issue(path):
        with Editor(path) as editor:
            prepared = release.prepare(editor.session, path, archive=Index(tmp_path))
            ready.wait(30)
            try:
                outcomes.append(release.commit(editor, prepared).notes[-1].code)
            except issuing.Refusal as refusal:
                outcomes.append(refusal.code)

    threads = [threading.Thread(target=issue, args=[path]) for path in paths]
    for step in (threading.Thread.start, threading.Thread.join):
        for thread in threads:
            step(thread)
    assert sorted(outcomes) == ["archive.duplicate", "issuing.number_issued"]
    assert len(list(tmp_path.glob("*/issued/*"))) == 2


def test_a_session_that_is_open_elsewhere_is_not_issued(benchcal, tmp_path):
    with Editor(signed(tmp_path / "s.toml")) as editor:
        assert "open in another" in benchcal("issue", editor.path)[2]


def test_numbers_that_make_one_file_name_do_not_share_a_file(benchcal, tmp_path, quick):
    for n, number in enumerate(("../国:1", "..\\\\国?1")):
        signed(tmp_path / f"{n}.toml", "plunger-pump", ("EX-2026-006", number))
    assert benchcal("issue", tmp_path)[0] == 0
    names = sorted(path.name for path in tmp_path.rglob("*certificate*"))
    assert names == ["国-1_0006-certificate-2.csv", "国-1_0006-certificate.csv"]
    assert benchcal("verify", tmp_path)[0] == 0


@pytest.mark.parametrize("failure", [Problem("disk.full"), KeyboardInterrupt()])
@pytest.mark.parametrize("step", range(5))
def test_a_failure_at_any_step_leaves_all_or_nothing(benchcal, tmp_path, quick, monkeypatch, step, failure):
    """The steps are writing the two documents, saving the session, and naming the two documents."""
    path, steps = signed(tmp_path / "s.toml"), iter(range(5))

    def failing(function, error):
        def run(*args, **options):
            if next(steps, None) == step:
                raise error
            return function(*args, **options)

        return run

    with monkeypatch.context() as patch:
        for module in (keeping, editor_module):
            patch.setattr(module, "write_atomically", failing(module.write_atomically, failure))
        patch.setattr(
            os, "rename", failing(os.rename, OSError() if isinstance(failure, Problem) else failure)
        )
        benchcal("issue", path)
    assert signing.is_issued(load(path)) == (step > 2)
    assert step > 2 or not list(tmp_path.glob("issued/[!.]*"))
    assert benchcal("verify", path)[0] == 0
    assert benchcal("issue", path)[0] == 0
    assert sorted(each.name[-10:] for each in (tmp_path / "issued").iterdir()) == ["ficate.csv", "record.csv"]


def test_files_may_be_renamed_and_the_archive_moved(benchcal, tmp_path, quick, monkeypatch):
    path = signed(tmp_path / "old" / "s.toml")
    issuing.issue(path)
    certificate_of(path).rename(tmp_path / "old" / "issued" / "客户.csv")
    path.rename(path.with_name("renamed.toml"))
    archive = path.parent.rename(tmp_path / "new")
    sent = Path(shutil.copy(archive / "issued" / "客户.csv", tmp_path / "sent.csv"))
    assert benchcal("verify", archive, archive / "issued" / "客户.csv")[0] == 0
    assert benchcal("verify", sent, "--archive", archive)[0] == 0
    assert benchcal("verify", sent, "--archive", tmp_path / "nowhere")[0] == 2
    assert benchcal("verify", tmp_path / "absent.pdf")[0] == 2
    monkeypatch.chdir(archive / "issued")
    assert json.loads(benchcal("verify", "客户.csv", "--json")[1])["certificate"] == "EX-2026-006"
    status, out, _ = benchcal("verify", sent)
    assert status == 1 and "--archive" in out
    assert benchcal("issue", archive / "renamed.toml")[0] == 0
    assert len(list(Path().iterdir())) == 2


def test_a_kept_file_that_was_changed_is_reported_and_left_alone(benchcal, tmp_path, quick):
    path = signed(tmp_path / "s.toml")
    kept = issuing.issue(path).files["certificate"]
    kept.write_bytes(kept.read_bytes() + b" ")
    before = snapshot(tmp_path)
    assert benchcal("verify", kept)[0] == 1
    for command in ("verify", "issue"):
        status, out, err = benchcal(command, tmp_path)
        assert status == 1 and "was changed after it was issued" in out + err
    assert snapshot(tmp_path) == before


def test_a_kept_file_that_was_deleted_is_reported_and_can_be_remade(benchcal, tmp_path, quick, clock):
    path = signed(tmp_path / "s.toml")
    issuing.issue(path, ("zh", "en"))
    before = snapshot(tmp_path)
    shutil.rmtree(tmp_path / "issued")
    status, out, _ = benchcal("verify", path)
    assert status == 1 and out.startswith("inconsistent") and out.count("is missing") == 2
    clock.advance(days=9)
    settings.save({"laboratory_address": "a new address"})
    assert benchcal("issue", path)[0] == 0
    assert snapshot(tmp_path) == before


@pytest.mark.parametrize(
    ("old", "new"), [("示例送校单位", "别的单位"), ("date = 2026-06-16", "date = 2026-06-15")]
)
def test_an_altered_session_vouches_for_no_document(benchcal, tmp_path, quick, old, new):
    path = signed(tmp_path / "s.toml")
    kept = issuing.issue(path).files["certificate"]
    alter(path, old, new)
    status, out, _ = benchcal("verify", kept)
    assert status == 1 and out.startswith("altered")
    assert benchcal("issue", path)[0] == 1


def test_an_export_is_the_issued_file_and_never_replaces_it(benchcal, tmp_path, quick):
    path = signed(tmp_path / "s.toml")
    benchcal("export", path, "-o", tmp_path / "early.csv")
    kept = issuing.issue(path, ("zh",)).files["certificate"]
    content = kept.read_bytes()
    assert benchcal("export", path, "-o", tmp_path / "again.csv")[0] == 0
    assert (tmp_path / "again.csv").read_bytes() == content
    assert benchcal("verify", tmp_path / "early.csv")[0] == 1
    assert benchcal("export", path, "--document", "record", "-o", kept)[0] == 2
    assert kept.read_bytes() == content
