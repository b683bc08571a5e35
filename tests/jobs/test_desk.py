"""The list as the day's desk: its order, work on several sessions, and the checker's queue."""

import re

import pytest
from pypdf import PdfReader

from sessions import words
from sessions.editing.editor import Editor
from sessions.session import load
from sessions.signatures import signing
from tests.jobs.day import OUTSIDE, laboratory, put, regulator
from tests.sessions.samples import alter
from tests.tui.driving import driven, running

OTHER_CUSTOMER = ("示例送校单位", "另一单位")


@pytest.fixture(autouse=True)
def ready(monkeypatch):
    laboratory()
    monkeypatch.setattr("tui.home.checking.LEAST_SECONDS_SHOWN", 0)


def listed(user):
    return re.findall(r"C-(\w+)", user.screen)


def signers(path):
    return "".join(each["name"] for each in signing.signatures(load(path)))


def text_of_pdf(path):
    return "".join("".join(page.extract_text() for page in PdfReader(path).pages).split())


@driven
async def test_it_groups_by_job_sorts_numbers_and_says_what_each_waits_for(tmp_path):
    words.use("zh")
    regulator(tmp_path, "A10", signed_by="甲")
    regulator(tmp_path, "A9", OUTSIDE, signed_by="甲乙")
    regulator(tmp_path, "A100", ("down = 1.6", ""), ("up = 1.4, ", "up = 1.4"))
    regulator(tmp_path, "A50", OTHER_CUSTOMER, ("2026-06-15", "2026-06-16"))
    async with running(tmp_path) as user:
        await user.until("待录入读数")
        assert listed(user) == ["A50", "A9", "A10", "A100"]
        assert re.search("A9 .* 超差 +甲、乙 +待批准", user.screen) and re.search(
            "A10 .*甲 +待核验", user.screen
        )
        await user.type("超差")
        assert listed(user) == ["A9"]


@driven
async def test_it_keeps_its_search_and_its_row_and_a_scan_replaces_the_search(tmp_path):
    for serial in ("A1", "A2", "A3", "B1"):
        regulator(tmp_path, serial)
    async with running(tmp_path) as user:
        await user.until("4 in all")
        await user.type("c-a<down>\n")
        await user.type("<ctrl+o>\n")  # before the list has been read again
        await user.until(lambda: user.state)
        assert user.state.editor.path.name == "A2.toml"
        await user.type("<ctrl+o>")
        await user.until("3 of 4")
        await user.type("B1")
        assert listed(user) == ["B1"]


@driven
async def test_signing_several_passes_over_what_is_unfinished_open_or_changed(tmp_path):
    good, failing = regulator(tmp_path, "A1"), regulator(tmp_path, "A2", OUTSIDE)
    refused = [
        regulator(tmp_path, "A3", ("leak_tight = true", "")),
        regulator(tmp_path, "A4"),
        regulator(tmp_path, "A5"),
    ]
    async with running(tmp_path) as user:
        await user.until("5 in all")
        await user.type("<ctrl+a><ctrl+g>")
        assert "Outside their limits (1): A2" in user.screen
        alter(refused[2], *OUTSIDE)
        with Editor(refused[1]):
            await user.type("\n\n")
            await user.until("Done: 2 of 5")
        assert "has changed since it was shown" in user.screen
    assert [signers(path) for path in (good, failing, *refused)] == ["甲", "甲", "", "", ""]


@driven
async def test_a_checker_types_the_name_once_and_signs_or_returns_each(tmp_path):
    paths = [
        regulator(tmp_path, "A1", signed_by="甲"),
        regulator(tmp_path, "A2"),
        regulator(tmp_path, "A3", signed_by="甲"),
    ]
    async with running(paths[1]) as user:
        await user.type("0.8\n<ctrl+g>\n\n<ctrl+o>")
        await user.until(lambda: user.screen.count("  checker") == 3)
        await user.type("<f8>乙\n<ctrl+g>")
        for shown in ("C-A2", "OUTSIDE", "0.0 MPa → 0.8 MPa", "Inlet gauge"):
            assert shown in user.screen
        await user.type("<f4>\nread the zero again\n<ctrl+g>")
        assert "Signed 2, returned 1, left 0" in user.screen
        assert [signers(path) for path in paths] == ["甲乙", "", "甲乙"]
        await user.until("(returned)")
        await user.type("A2\n")
        assert "Returned by 乙: read the zero again" in user.screen
        await user.type("0.0\n<ctrl+g>\n\n")
        assert "Returned by" not in user.screen
    assert signers(paths[1]) == "甲" and signing.is_intact(load(paths[1]))


@driven
async def test_a_checker_signs_only_what_was_seen_and_never_their_own_work(tmp_path, monkeypatch):
    path = regulator(tmp_path, "A1", signed_by="甲")
    async with running(tmp_path) as user:
        await user.until("1 in all")
        await user.type("<f8>甲\n<ctrl+g><escape><f8>乙\n")
        assert signers(path) == "甲"
        path.unlink()
        regulator(tmp_path, "A1", OUTSIDE, signed_by="甲")
        await user.type("<ctrl+g>")
        assert "has changed since it was shown" in user.screen and "OUTSIDE" in user.screen
        monkeypatch.setattr("tui.home.checking.LEAST_SECONDS_SHOWN", 1000)
        await user.type("<ctrl+g><ctrl+g>")
    assert signers(path) == "甲"


@driven
async def test_a_job_gives_one_pdf_and_a_summary_that_hold_no_other_customer(tmp_path):
    regulator(tmp_path, "A1", signed_by="甲乙丙")
    regulator(tmp_path, "A2", OUTSIDE, signed_by="甲乙丙")
    put(regulator(tmp_path, "A3"), ("cancelled",), {"reason": "a mistake"})
    regulator(tmp_path, "B1", OTHER_CUSTOMER, ("2026-06-15", "2026-01-05"))
    async with running(tmp_path) as user:
        await user.until("4 in all")
        await user.type("<f9>\n")
        await user.until("Done: 1 of 1")
        await user.type("<escape><f6><down><right>\n")
        await user.until("Done: 2 of 2")
    joined, summary = (tmp_path / f"2026-06-15_示例送校单位-{name}.pdf" for name in ("print", "summary"))
    assert set(re.findall(r"C-[AB]\d", text_of_pdf(joined))) == {"C-A1", "C-A2"}
    reader = PdfReader(joined)
    assert [reader.get_destination_page_number(each) % 2 for each in reader.outline] == [0, 0]
    (issued,) = (tmp_path / "issued").glob("*certificate.pdf")
    assert text_of_pdf(joined).startswith(text_of_pdf(issued))
    assert "10MPa:error0.80MPa,limit0.625MPa" in text_of_pdf(summary)
    assert "Devices:2.within1,outside1" in text_of_pdf(summary) and "另一单位" not in text_of_pdf(summary)


@driven
async def test_exporting_several_keeps_namesakes_apart_and_opens_a_file(tmp_path, monkeypatch):
    opened = []
    monkeypatch.setattr("tui.dialogs.report.open_on_desktop", opened.append)
    regulator(tmp_path / "one", "A1")
    regulator(tmp_path / "two", "A1", OUTSIDE)
    async with running(tmp_path) as user:
        await user.until("2 in all")
        await user.type("<tab><tab><f7><right><down>CSV\n")
        await user.until("Done: 2 of 2")
        await user.type("o2")
    assert sorted(path.name for path in tmp_path.glob("*.csv")) == [
        "A1-certificate-2.csv",
        "A1-certificate.csv",
    ]
    assert opened == [tmp_path / "A1-certificate-2.csv"]


@driven
async def test_a_session_that_was_signed_unfinished_is_not_checked_unseen_and_waits_for_no_issue(tmp_path):
    unfinished = ("down = 1.6", ""), ("up = 1.4, ", "up = 1.4")
    paths = [
        regulator(tmp_path, "A1", *unfinished, signed_by="甲"),
        regulator(tmp_path, "A2", signed_by="甲"),
    ]
    regulator(tmp_path, "A3", *unfinished, signed_by="甲乙丙")
    async with running(tmp_path) as user:
        await user.until("readings")
        await user.type("<ctrl+a><ctrl+g><down>乙\n")
        await user.until("still waits for")
        assert "Already signed in this role" in user.screen
    assert list(map(signers, paths)) == ["甲", "甲乙"]
