import re

from sessions import laboratory, settings
from sessions.session import load
from sessions.signatures import issued, signing
from tests.documents.samples import png
from tests.issuing.samples import sign, signed
from tests.sessions.samples import write
from tests.tui.driving import driven, running


@driven
async def test_issuing_asks_first_and_then_shows_the_documents(tmp_path, quick):
    path = signed(tmp_path / "s.toml")
    async with running(path) as user:
        await user.command("issue the certificate")
        assert "Issue EX-2026-006, dated 2026-06-16?" in user.screen
        await user.type("<escape>")
        assert not signing.is_issued(load(path))
        await user.command("issue the certificate")
        await user.type("<right>\n")
        await user.until("issued/EX-2026-006_0006-record.csv")
        assert issued.issue_of(load(path)).languages == ("zh", "en")
        await user.type("<escape>")
        await user.command("issue the certificate")
        assert "Issued on 2026-06-16" in user.screen


@driven
async def test_all_that_stands_in_the_way_is_listed(tmp_path):
    async with running(sign(write(tmp_path / "s.toml"), calibrator="A", checker="A")) as user:
        await user.command("issue the certificate")
        assert "not signed yet: approver" in user.screen and "both calibrator and checker" in user.screen


@driven
async def test_the_dialog_saves_what_was_changed_and_keeps_the_rest(tmp_path):
    (seal := tmp_path / "seal.png").write_bytes(png())
    laboratory.save({"user": "A"}, {"own": 1, "form_numbers": {"plunger-pump": {"certificate": "F-0"}}})
    async with running(tmp_path) as user:
        await user.command("laboratory's details")
        await user.type("甲实验室\n\n\n\n000-1\n\n主任\n\n\n")
        await user.type(f"{settings.path()}\n")
        assert "not a PNG or JPEG" in " ".join(re.sub("[│─]", "", user.screen).split())
        await user.type(
            f"<escape>{seal}\n<right>\n<right>\n<right>\n\nF-1\n\n\n\n\n\n\nF-6\n无章无效\n\n二\nTwo<ctrl+s>"
        )
    assert settings.load()["laboratory"] == "甲实验室"
    assert settings.stored("approver_titles") == {"": "主任"}
    assert laboratory.stored_table() == {
        **{"own": 1, "telephone": "000-1", "seal": str(seal), "language": "zh", "advise_interval": False},
        **{
            "signatures": ["calibrator", "checker"],
            "statements": ["无章无效", "二"],
            "statements_en": ["", "Two"],
        },
        "form_numbers": {"certificate": "F-1", "plunger-pump": {"certificate": "F-0", "record": "F-6"}},
    }
