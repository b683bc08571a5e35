import os
import shutil
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.evaluate import evaluate
from sessions import issuing, laboratory, settings
from sessions.documents.content.revision import revision_changes, revision_notice
from sessions.editing.edits import Put, Remove, apply
from sessions.jobs.next_device import session_like
from sessions.session import load, loads
from sessions.signatures import changes, signing
from sessions.signatures.statement import stated_values
from tests.documents.samples import FIRST_RUN
from tests.issuing.samples import amend, context_of, edit, in_header, marks_of, sign, signed
from tests.paths import ROOT
from tests.sessions.samples import alter, text_of

CUSTOMER = Put(("record", "customer"), "正确的单位")


@pytest.fixture
def original(tmp_path, quick, clock):
    path = signed(tmp_path / "job.toml", "plunger-pump", in_header("issued = 2026-06-16"))
    issuing.issue(path)
    clock.advance(days=4)
    return path


def certificate_of(path):
    return issuing.kept_documents(load(path), path)["certificate"]


def listed(path, language="en", document="certificate"):
    changes = revision_changes(context_of(path, language), document)
    return [tuple("".join(text) for text in change) for change in changes]


def test_the_original_stands_until_its_revision_is_issued(benchcal, original):
    before, kept = original.read_bytes(), certificate_of(original)
    revision = amend(original, CUSTOMER)
    assert (marks_of(original), benchcal("verify", kept)[0]) == ({}, 0)
    sign(revision)
    assert (marks_of(original), benchcal("verify", kept)[0]) == ({}, 0)
    assert benchcal("issue", revision)[0] == 0
    revision = revision.rename(revision.with_name("another name.toml"))
    assert marks_of(original) == {
        "superseded": [("Certificate EX-2026-006 (revision 1), issued on 2026-06-20",)]
    }
    status, out, _ = benchcal("verify", kept)
    assert status == 1 and out.startswith("superseded") and "another name.toml" in out
    assert benchcal("verify", certificate_of(revision), original.parent)[0] == 0
    assert "Superseded by revision 1" in benchcal("verify", original)[1]
    assert original.read_bytes() == before
    assert "amended already" in benchcal("amend", original, "--reason", "again")[2]


def test_the_documents_say_what_replaces_what(benchcal, original):
    revision = sign(amend(original, CUSTOMER))
    text = issuing.issue(revision).files["certificate"].read_text(encoding="utf-8")
    assert all(part in text for part in ("EX-2026-006, issued on 2026-06-16", "2026-06-20", "示例送校单位"))
    assert "job" not in text and "SUPERSEDED" not in text
    benchcal("export", original, "-o", copy := original.with_name("copy.csv"))
    assert "SUPERSEDED" in copy.read_text(encoding="utf-8")


def test_a_session_that_was_only_signed_is_superseded_once_its_revision_is_signed(benchcal, tmp_path):
    path = signed(tmp_path / "job.toml")
    revision = amend(path)
    assert revision_notice(context_of(revision))[1][0].startswith(
        "It replaces certificate EX-2026-006, for the calibration of 2026-06-15"
    )
    assert marks_of(path) == {}
    sign(revision, calibrator="A")
    assert "superseded" in marks_of(path)
    assert "SUPERSEDED" in benchcal("issue", path)[2]


def test_changes_are_found_by_comparing_and_not_in_the_trail(original):
    revision = amend(original, Put(("device", "model"), "X"), Put(("device", "model"), "EX-6"))
    alter(revision, "示例送校单位", "正确的单位")
    edit(revision, Put(("checks", "appearance"), False), Put(("standards", 0, "issuer"), "某院"))
    assert listed(revision) == [
        ("Customer", "示例送校单位", "正确的单位"),
        ("Marking and condition", "no fault found", "fault found"),
        ("Standard 1, Certificate issued by", "", "某院"),
    ]
    assert listed(revision, "zh")[0] == ("送校单位", "示例送校单位", "正确的单位")


def test_a_changed_reading_is_listed_with_the_results_that_it_moved(original):
    was = load(original).tree["tables"][0]["points"][0]["runs"][0]["mass"]
    revision = amend(original, Put((*FIRST_RUN, "mass"), was + 3))
    before, after = (
        evaluate(load(path).calibration).tables[0].points[0].figures["value"] for path in (original, revision)
    )
    pairs = [change[1:] for change in listed(revision)]
    assert pairs[0] == (f"{was} g", f"{was + 3} g")
    assert (str(before), str(after)) in pairs


def test_a_point_that_was_removed_is_one_change(original):
    nominal = load(original).tree["tables"][0]["points"][1]["nominal"]
    found = [
        change
        for change in listed(amend(original, Remove(("tables", 0, "points", 1))))
        if change[0][0].isdigit()
    ]
    assert [(place.split()[0], new) for place, _, new in found] == [(str(nominal), "")]


def test_a_signed_revision_needs_no_original_to_print_but_verify_misses_it(benchcal, original):
    laboratory.save({}, {"telephone": "000-1"})
    revision = sign(amend(original, CUSTOMER))
    before = revision_notice(context_of(revision)), listed(revision)
    assert ("Telephone", "", "000-1") in before[1]
    alter(original, "示例送校单位", "别的单位")
    for said in ("has changed since", "is missing"):
        assert (revision_notice(context_of(revision)), listed(revision)) == before
        for command in ("verify", "issue"):
            status, out, err = benchcal(command, revision)
            assert status == 1 and f"job.toml, {said}" in out + err
        original.unlink(missing_ok=True)


def test_a_revision_names_the_last_certificate_that_the_customer_got(benchcal, original):
    first = sign(amend(original, CUSTOMER))
    second = sign(amend(first, Put(("device", "model"), "X")))
    assert "EX-2026-006, issued on 2026-06-16" in revision_notice(context_of(second))[1][0]
    assert [change[0] for change in listed(second)] == ["Customer", "Model"]
    assert "issued now 1, issued before 1, cancelled or superseded 1" in benchcal("issue", original.parent)[1]
    third = sign(amend(second, Put(("record", "certificate"), "NEW-1")))
    assert "(revision 2), issued on 2026-06-20" in revision_notice(context_of(third))[1][0]
    issuing.issue(third)
    assert [benchcal("verify", certificate_of(path))[0] for path in (original, second, third)] == [1, 1, 0]


@pytest.mark.parametrize(("length", "named"), [(-30, "job-r1.toml"), (0, "EX-2026-006-r1_0006")])
def test_a_damaged_revision_leaves_the_original_unconfirmed(benchcal, original, length, named):
    revision = sign(amend(original, CUSTOMER))
    issuing.issue(revision)
    revision.write_bytes(revision.read_bytes()[:length])
    status, out, _ = benchcal("verify", certificate_of(original))
    assert status == 1 and out.startswith("unconfirmed") and named in out


def test_a_revision_is_found_after_a_backup_has_reset_the_times_of_all_files(tmp_path):
    path = signed(tmp_path / "job.toml")
    for each in (path, sign(amend(path)), tmp_path):
        os.utime(each, (10**9, 10**9))
    assert "superseded" in marks_of(path)


def test_of_two_rival_revisions_only_one_is_issued(benchcal, original):
    first = sign(amend(original, CUSTOMER))
    rival = sign(
        amend(original, Put(("record", "certificate"), "NEW-1"), target=original.with_name("b.toml"))
    )
    issuing.issue(first)
    assert "Revision 1 of this certificate has been issued already" in benchcal("issue", rival)[2]


def test_a_revision_must_be_signed_anew_if_its_original_was_issued_meanwhile(benchcal, tmp_path, quick):
    path = signed(tmp_path / "job.toml")
    revision = sign(amend(path, CUSTOMER)).rename(tmp_path / "away")
    issuing.issue(path)
    assert "was issued after this revision" in benchcal("issue", revision.rename(tmp_path / "r.toml"))[2]


def test_a_revision_in_another_folder_verifies_and_is_issued_beside_its_original(benchcal, original):
    (original.parent / "2027").mkdir()
    revision = sign(amend(original, CUSTOMER, target=original.parent / "2027" / "r.toml"))
    assert benchcal("verify", revision)[0] == 0
    assert "same folder" in benchcal("issue", revision)[2]
    assert benchcal("issue", revision.rename(original.with_name("r.toml")))[0] == 0


def test_a_cancelled_revision_replaces_nothing_and_blocks_nothing(benchcal, original):
    amend(original, Put(("cancelled", "reason"), "not needed"))
    assert "Revision 2 is" in benchcal("amend", original, "--reason", "now it is")[1]
    assert marks_of(original) == {}
    assert benchcal("issue", sign(original.with_name("job-r2.toml")))[0] == 0


def test_a_revision_of_release_1_lists_its_changes_too(benchcal, tmp_path):
    frozen = ROOT / "tests" / "frozen"
    assert listed(frozen / "soap-film-meter-r1.toml") == [
        ("Customer", "示例送校单位", "示例送校单位（更正）")
    ]
    assert "superseded" in marks_of(frozen / "soap-film-meter.toml")
    alone = shutil.copy(frozen / "soap-film-meter-r1.toml", tmp_path)
    status, out, _ = benchcal("verify", alone)
    assert status == 0 and "is missing" in out


_ORIGINAL = loads(text_of())


@given(
    st.dictionaries(
        st.tuples(st.integers(0, 2), st.integers(0, 2), st.sampled_from(["mass", "time"])), st.integers(1, 3)
    )
)
def test_every_changed_reading_is_listed_at_its_place_and_no_other(cells):
    runs = [point["runs"] for point in _ORIGINAL.tree["tables"][0]["points"]]
    new = {(p, r, key): runs[p][r][key] + Decimal(step) for (p, r, key), step in cells.items()}
    revision = apply(
        _ORIGINAL, [Put(("tables", 0, "points", p, "runs", r, key), new[p, r, key]) for p, r, key in new]
    )[0]
    rows = changes.comparison(_ORIGINAL, revision, stated_values(evaluate(revision.calibration)))["changes"]
    assert {
        (row["point"] - 1, row["run"] - 1, row["key"]): Decimal(row["new"].split()[0]) for row in rows
    } == new


def test_signing_a_revision_in_memory_needs_no_file(original):
    assert signing.verify(signing.sign(load(amend(original)), "checker", "B")).state == "intact"


def test_a_revision_and_the_next_device_have_the_laboratorys_new_address(tmp_path, quick, clock):
    settings.save({"laboratory": "示例计量实验室", "laboratory_address": "旧路 88 号"})
    original = signed(tmp_path / "job.toml")
    settings.save({"laboratory_address": "新路 99 号"})
    revision = sign(amend(original))
    assert context_of(original).laboratory("laboratory_address") == ("旧路 88 号",)
    assert context_of(revision).laboratory("laboratory_address") == ("新路 99 号",)
    assert [change[1:] for change in listed(revision)] == [("旧路 88 号", "新路 99 号")]
    assert session_like(load(original), "2").text("record", "laboratory_address") == "新路 99 号"


def test_a_revision_whose_session_is_lost_is_not_issued_a_second_time(benchcal, original, tmp_path):
    revision = amend(original, CUSTOMER)
    unsigned = revision.read_bytes()
    issuing.issue(sign(revision))
    revision.unlink()
    assert "session was not found" in benchcal("amend", original, "--reason", "again")[2]
    assert "session was not found" in benchcal("export", original, "-o", tmp_path / "a.pdf")[2]
    revision.write_bytes(unsigned)  # from an old backup
    status, _, said = benchcal("issue", sign(revision))
    assert status == 1 and "session was not found" in said


def test_a_number_is_not_issued_twice_in_the_archive_that_is_named(benchcal, original, tmp_path):
    other = signed(tmp_path / "tuesday" / "job.toml", "plunger-pump", ('serial = "0006"', 'serial = "7"'))
    assert benchcal("issue", other.parent, "--archive", tmp_path)[0] == 1
    assert not signing.is_issued(load(other))
