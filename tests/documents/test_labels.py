"""A device's label says nothing that its session does not bear out."""

import pytest

from sessions import laboratory
from sessions.documents.content.context import BILINGUAL, make_context
from sessions.documents.content.labels import label_sheet, make_label
from sessions.editing.edits import Put
from tests.documents import variations
from tests.documents.samples import HOSTILE, example, pdf_pages

RULE = Put(("setup", "decision_rule"), "simple")


def printed(session, languages=BILINGUAL):
    (page,) = pdf_pages(label_sheet([make_context(session, languages)]))
    return " ".join(page.split())


def with_keys(session, **keys):
    return session._replace(tree=session.tree | keys)


def test_a_label_names_the_device_the_certificate_and_the_dates():
    """The regulator's specification suggests six months."""
    text = printed(example("gas-regulator"))
    for each in ("已校准", "EX-4", "0004", "EX-2026-004", "2026-06-15", "2026-12-15", "示例计量实验室"):
        assert each in text
    assert "合格" not in text and "合格" in printed(example("gas-regulator", RULE))
    laboratory.save({}, {"advise_interval": False})
    assert "2026-12-15" not in printed(example("gas-regulator"))


@pytest.mark.parametrize(
    ("mark", "make"),
    [
        ("DRAFT", lambda: example("gas-regulator", RULE, Put(("checks", "appearance"), None))),
        ("DEMO", lambda: example("gas-regulator", RULE, Put(("simulated",), True))),
        ("CANCELLED", lambda: with_keys(example("gas-regulator", RULE), cancelled={"reason": "twice"})),
        ("ALTERED", lambda: with_keys(variations.whole("gas-regulator", RULE), device={"serial": "0004"})),
    ],
)
def test_a_session_with_a_mark_gets_a_label_that_claims_nothing(mark, make):
    text = printed(make())
    assert mark in text and "标签无效" in text and "0004" in text
    assert not any(claim in text for claim in ("已校准", "Calibrated", "合格", "2026"))
    assert make_label(make_context(make(), BILINGUAL)).qr_text == ""


@pytest.mark.parametrize(
    ("name", "edits", "status"),
    [
        ("plunger-pump", [], "超差"),  # −0.56 % at 10 mL/min, in class 0.5
        ("plunger-pump", [RULE], "不合格"),
        ("gas-regulator", [variations.RULE], "待定"),
        ("diaphragm-pump", [Put(("checks", "appearance"), False)], "检查有异常"),
    ],
)
def test_a_device_that_is_not_in_order_is_advised_no_next_date(name, edits, status):
    text = printed(example(name, *edits), ("zh",))
    assert text.startswith(status) and "已校准" not in text and "建议复校" not in text


def test_a_sheet_holds_21_labels_and_long_names_stay_whole():
    names = ["长" * 300, HOSTILE, *(["pump"] * 20)]
    sessions = {name: example("diaphragm-pump", Put(("device", "name"), name)) for name in names}
    first, second = pdf_pages(label_sheet([make_context(sessions[name], ("en",)) for name in names]))
    assert (first.count("Calibrated"), second.count("Calibrated")) == (21, 1)
    assert first.count("长") == 300 and HOSTILE in first
