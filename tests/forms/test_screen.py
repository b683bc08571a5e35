"""Choosing a form in the app, and exporting on it."""

from sessions.documents.forms import chosen, libreoffice
from tests.documents.samples import all_text
from tests.forms.making import word_form
from tests.tui.driving import driven, example, running


@driven
async def test_a_form_is_checked_and_chosen_and_then_f7_uses_it(tmp_path, monkeypatch):
    monkeypatch.setattr(libreoffice, "program", lambda: None)
    word_form(tmp_path, "QR-7 {{ 送检单位 }}").rename(tmp_path / "bad.docx")
    word_form(tmp_path, "QR-7 {{ 送校单位 }}")
    async with running(example("piston-prover", tmp_path)) as technician:
        await technician.type("<ctrl+p>laboratory's forms\n11bad.docx\n")
        await technician.until(lambda: "Did you mean" in str(technician.app.screen.message))
        assert chosen.chosen_form("piston-prover", "certificate") is None
        await technician.type("form.docx\n")
        await technician.until("is now in use")
        await technician.type("\n<f7>2\n")
        await technician.until("Wrote piston-prover-certificate.docx")
    assert "QR-7 示例送校单位" in all_text((tmp_path / "piston-prover-certificate.docx").read_bytes(), "docx")
