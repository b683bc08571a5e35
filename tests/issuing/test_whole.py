"""What is signed is whole, and `verify` finds what a digest cannot."""

import json
import shutil
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.problem import Problem
from calc.quantities.units import unit
from sessions import issuing, laboratory, settings
from sessions.documents.content.revision import withdrawn_signatures
from sessions.documents.export import render
from sessions.editing import units
from sessions.editing.editor import Editor
from sessions.editing.edits import Insert, Put, Remove, apply
from sessions.session import load, loads, to_bytes
from sessions.signatures import signing
from sessions.signatures.corrected_cells import unexplained_corrections
from sessions.signatures.questions import approver_title
from tests.documents.samples import FIRST_RUN, png
from tests.issuing.samples import PEOPLE, context_of, edit, in_header, marks_of, sign, signed
from tests.paths import ROOT
from tests.sessions.samples import alter, text_of, write

NO_LABORATORY = ('laboratory = "示例计量实验室"', "")
FIRST = {"laboratory": "甲实验室", "laboratory_en": "Lab A", "laboratory_address": "甲路 1 号"}
SECOND = {"laboratory": "乙实验室", "laboratory_en": "Lab B", "laboratory_address": "乙路 2 号"}
DETAILS = {
    "telephone": "000-1",
    "accreditation_number": "L0000",
    "statements": ["无章无效", "只有中文"],
    "statements_en": ["Not valid without the seal"],
    "advise_interval": False,
    "budget_annex": True,
    "form_numbers": {"certificate": "F-1", "record": "F-2", "plunger-pump": {"record": "F-6"}},
}


def printed(path):
    context = context_of(path)
    names = (context.laboratory(), context.laboratory("laboratory_address"))
    numbers = (
        context.telephone,
        context.accreditation_number,
        *map(context.form_number, laboratory.DOCUMENTS),
    )
    return names, numbers, context.statements, context.interval_months, context.has_budget_annex


def test_the_details_come_from_the_settings_until_the_first_signature(tmp_path):
    laboratory.save(FIRST, DETAILS)
    path = write(tmp_path / "s.toml", "plunger-pump", NO_LABORATORY)
    statements = [("Not valid without the seal",), ("只有中文",)]
    wanted = ((("Lab A",), ("甲路 1 号",)), ("000-1", "L0000", "F-1", "F-6"), statements, 0, True)
    assert printed(path) == wanted
    sign(path, calibrator="A")
    settings.save(SECOND | {"documents": {"telephone": "000-2"}})
    assert printed(sign(path, checker="B")) == wanted
    other = signed(tmp_path / "other.toml", "plunger-pump", NO_LABORATORY)
    assert signing.digest(load(other)) != signing.digest(load(path))


def test_what_was_signed_without_a_laboratory_gets_none_later(tmp_path):
    path = signed(tmp_path / "s.toml", "plunger-pump", NO_LABORATORY)
    laboratory.save(FIRST, DETAILS)
    assert printed(path) == (((), ()), ("", "", "", ""), [], 12, False)
    assert "draft" in marks_of(path)


def test_a_session_of_release_1_uses_the_settings_unless_it_names_another_laboratory():
    path = ROOT / "tests" / "frozen" / "plunger-pump.toml"
    laboratory.save(FIRST, DETAILS)
    assert printed(path)[:2] == ((("示例计量实验室",), ()), ("", "", "F-1", "F-6"))
    settings.save({"laboratory": "示例计量实验室"})
    assert printed(path)[:2] == ((("Lab A",), ("甲路 1 号",)), ("000-1", "L0000", "F-1", "F-6"))


def test_an_interval_that_the_session_states_is_advised_anyway(tmp_path):
    laboratory.save({}, {"advise_interval": False})
    context = context_of(write(tmp_path / "s.toml", "plunger-pump", in_header("interval_months = 6")))
    assert (context.interval_months, str(context.next_due)) == (6, "2026-12-15")


def test_only_the_picture_that_was_signed_is_printed(tmp_path, monkeypatch):
    seal = tmp_path / "seal.png"
    seal.write_bytes(png())
    laboratory.save({}, {"seal": str(seal)})
    path = signed(tmp_path / "s.toml")
    seal.write_bytes(png(9, 9))
    assert context_of(path).picture("seal").read_bytes() == png()
    monkeypatch.setenv("BENCHCAL_HOME", str(tmp_path / "another computer"))
    laboratory.save({}, {"seal": str(seal)})
    assert context_of(path).picture("seal") is None
    assert [each.code for each in issuing.obstacles(load(path), path)] == ["issuing.no_picture"]
    seal.write_bytes(png())
    assert issuing.obstacles(load(path), path) == []


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("logo = 'absent.png'", "absent.png"),
        ("logo = ", "not valid TOML"),
        ("documents = 1", "must be a table"),
        ("[documents]\ntelephon = '1'", "Did you mean “telephone”"),
        ("[documents]\nbudget_annex = 'yes'", "documents.budget_annex"),
        ("[documents]\nform_numbers = 'F-1'", "documents.form_numbers"),
    ],
)
def test_faulty_settings_are_named_and_stop_no_signature(benchcal, tmp_path, text, said):
    settings.path().write_text(text, encoding="utf-8")
    status, _, err = benchcal("sign", write(tmp_path / "s.toml"), "--role", "checker", "--name", "B")
    assert status == 0 and said in err
    assert benchcal("verify", tmp_path)[0] == 0


def test_keys_that_release_1_left_to_the_user_still_open(tmp_path):
    changes = (
        in_header('received = "by post"'),
        ('role = "balance"', 'role = "balance"\nissued = 2026-01-01\nissuer = "某院"'),
    )
    context = context_of(write(tmp_path / "s.toml", "plunger-pump", *changes))
    assert context.field("received") == "by post"
    assert "某院" in [standard.issuer for standard in context.calibration.standards]


def test_a_job_is_asked_once_and_another_customer_again():
    session = loads(text_of())
    assert signing.questions_before_signing(session) == [
        "customer_address",
        "laboratory_address",
        "approver_title",
    ]
    answers = {"customer_address": "丙路 3 号", "laboratory_address": "", "approver_title": " 技术负责人 "}
    first = signing.sign(session, "calibrator", "A", answers | {"laboratory_address": "甲路 1 号"})
    assert signing.questions_before_signing(first) == signing.questions_before_signing(session) == []
    second = signing.sign(session, "calibrator", "A")
    assert second.tree["record"] == first.tree["record"]
    assert second.text("record", "approver_title") == "技术负责人"
    other = loads(text_of("plunger-pump", ("示例送校单位", "别的单位")))
    assert signing.questions_before_signing(other) == ["customer_address"]
    assert not signing.sign(other, "calibrator", "A", {"customer_address": ""}).text(
        "record", "customer_address"
    )
    assert signing.questions_before_signing(other) == []


def test_the_approver_may_still_give_a_title_and_nothing_else(benchcal, tmp_path):
    path = tmp_path / "s.toml"
    shutil.copy(ROOT / "tests" / "frozen" / "diaphragm-pump.toml", path)
    assert signing.questions_before_signing(load(path), "approver") == ["approver_title"]
    signing_as = ("sign", path, "--role", "approver", "--name", "C", "--set")
    assert "cannot be entered now" in benchcal(*signing_as, "customer_address=x")[2]
    assert "cannot be set here" in benchcal(*signing_as, "date=2026-01-01")[2]
    assert benchcal(*signing_as, "approver_title=主任")[0] == 0
    assert context_of(path).field("approver_title") == "主任"
    assert benchcal("verify", path)[0] == 0


def test_each_approver_keeps_their_own_title(benchcal, tmp_path):
    signing.sign(loads(text_of()), "approver", "C", {"approver_title": "主任"})
    path = write(tmp_path / "s.toml", "plunger-pump", in_header('approver = "D"\napprover_title = "副主任"'))
    other = shutil.copy(sign(path, calibrator="A"), tmp_path / "other.toml")
    assert context_of(sign(path, approver="C")).field("approver_title") == "主任"
    assert "was entered for D" in benchcal("sign", other, "--role", "approver", "--name", "E")[2]


def test_a_second_approver_is_asked_and_does_not_inherit_the_usual_title(tmp_path):
    session = signing.sign(loads(text_of()), "calibrator", "A", {"approver_title": "主任"})
    assert signing.questions_before_signing(session, "approver", "C") == []
    signing.sign(session, "approver", "C")
    assert [signing.questions_before_signing(session, "approver", name) for name in "CD"] == [
        [],
        ["approver_title"],
    ]
    warnings = issuing.warnings_for_signer(signing.sign(session, "approver", "D"), tmp_path / "s.toml")
    assert [warning.code for warning in warnings] == ["signing.other_approver"]
    signing.sign(session, "approver", "D", {"approver_title": "副主任"})
    assert signing.questions_before_signing(session, "approver", "D") == []
    titles = [approver_title(signing.sign(session, "approver", name)) for name in "CD"]
    assert titles == ["主任", "副主任"]


def test_withdrawn_signatures_stay_in_the_trail_and_the_session_can_be_signed_anew(benchcal, tmp_path):
    path = sign(write(tmp_path / "s.toml"), calibrator="校准员甲")
    digest = signing.digest(load(path))
    with Editor(path) as editor:
        editor.replace(signing.withdraw_signatures(editor.session, "核验员乙", "returned", "wrong serial"))
        editor.edit([Put(("device", "serial"), "0007")])
    (line,) = load(path).tree["trail"]
    assert withdrawn_signatures(context_of(path), line) == (
        "calibrator 校准员甲, 2026-06-16 09:01",
        f"SHA-256 {digest}",
    )
    record = render(context_of(path), "record", "csv").decode("utf-8")
    assert all(part in record for part in ("returned", "wrong serial", "校准员甲", digest))
    status, out, _ = benchcal("verify", sign(path))
    assert status == 0
    assert "returned by 核验员乙. Signatures withdrawn: calibrator 校准员甲. wrong serial" in out


def test_the_signatures_of_an_issued_or_altered_session_cannot_be_withdrawn(tmp_path, quick):
    path = signed(tmp_path / "s.toml")
    issuing.issue(path)
    with pytest.raises(Problem, match=r"signing\.issued"):
        signing.withdraw_signatures(load(path), "B", "cancelled", "")
    alter(path, "示例送校单位", "别的单位")
    with pytest.raises(Problem, match="not_intact"):
        signing.withdraw_signatures(load(path), "B", "returned", "")


def test_a_cancelled_session_is_marked_and_neither_signed_nor_issued(benchcal, tmp_path):
    path = edit(write(tmp_path / "s.toml"), Put(("cancelled", "reason"), "made twice"))
    assert marks_of(path) == {"cancelled": [("made twice",)]}
    assert "was cancelled" in benchcal("sign", path, "--role", "checker", "--name", "B")[2]
    status, _, err = benchcal("issue", path)
    assert status == 1 and "was cancelled" in err


def test_a_clock_that_went_back_is_reported(benchcal, tmp_path, clock):
    path = sign(write(tmp_path / "s.toml"), calibrator="A")
    clock.advance(hours=-1)
    status, out, _ = benchcal("verify", sign(path, checker="B"), "--json")
    found = json.loads(out)
    assert (status, found["state"]) == (1, "inconsistent")
    assert "08:02:00 against 2026-06-16 09:01:00" in found["faults"][0]


def test_what_release_1_signed_in_any_order_stays_valid(benchcal, tmp_path, monkeypatch):
    monkeypatch.setattr(signing, "VERSION", "1.0.0")
    sign(write(tmp_path / "s.toml"), **dict(reversed(PEOPLE.items())))
    status, out, _ = benchcal("verify", tmp_path)
    assert status == 0 and out.startswith("intact") and "The order is" in out


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("[[trail]]", "[[other]]", "does not record its correction"),
        ("mass = 131.42,", "mass = 131.43,", "holds 131.43"),
        (", was = {", ", other = {", "no cell shows that earlier value"),
    ],
)
def test_a_trail_that_does_not_explain_a_cell_is_reported(benchcal, tmp_path, old, new, said):
    path = edit(write(tmp_path / "s.toml"), Put((*FIRST_RUN, "mass"), Decimal("131.42")))
    alter(path, old, new)
    assert said in benchcal("sign", path, "--role", "checker", "--name", "B")[2]
    status, out, _ = benchcal("verify", path)
    assert status == 1 and said in out and "table 1, point 1, run 1, mass" in out


_STEPS = st.tuples(
    st.sampled_from(["put", "put", "clear", "drop", "add", "unit", "relabel", "undo"]), st.integers(0, 8)
)


@given(st.lists(_STEPS, max_size=10))
def test_the_trail_explains_whatever_is_done_by_edits(steps):
    session, undo = loads(text_of()), []
    for step, n in steps:
        points = session.tree["tables"][0]["points"]
        run = ("tables", 0, "points", n % 3, "runs", n % len(points[n % 3]["runs"]))
        other_unit = unit("kg" if session.tree["tables"][0]["units"]["mass"] == "g" else "g")
        edits = {
            "put": [Put((*run, "mass"), Decimal(100 + n))],
            "clear": [Put((*run, "mass"), None)],
            "drop": [Remove(run)] if len(points[n % 3]["runs"]) > 1 else [],
            "add": [Insert(run, {"mass": Decimal(n + 1)})],
            "unit": units.unit_change(session, 0, "mass", other_unit, converting=True),
            "relabel": units.unit_change(session, 0, "mass", other_unit, converting=False),
            "undo": undo,
        }
        session, undo = apply(session, edits[step])
    assert not list(unexplained_corrections(loads(to_bytes(session).decode())))
