"""What the documents print of the laboratory's own details, and their QR code."""

import io
import shutil
import struct
import subprocess
import zipfile

import pypdf
import pytest

from calc.problem import Problem
from sessions import laboratory, settings
from sessions.documents.content.context import BILINGUAL, make_context
from sessions.documents.content.qr_code import qr_text
from sessions.documents.export import render
from sessions.editing.edits import Put
from sessions.issuing.release import issue
from sessions.session import create, load
from sessions.signatures import signing
from tests.documents import samples, variations
from tests.documents.samples import all_text, example, exported, pdf_pages

LOGO, MARK, SEAL = 60, 50, 40  # the widths of their pictures
ON_PAPER = ["pdf", "docx", "xlsx"]


@pytest.fixture(autouse=True)
def details(own_settings):
    variations.set_up_laboratory(settings.folder())


def picture_widths(content, extension):
    if extension == "pdf":
        cover = pypdf.PdfReader(io.BytesIO(content)).pages[0]
        widths = [picture["/Width"] for picture in cover["/Resources"]["/XObject"].values()]
    else:
        package = zipfile.ZipFile(io.BytesIO(content))
        pictures = (package.read(name) for name in package.namelist() if "/media/" in name)
        widths = [struct.unpack(">I", picture[16:20])[0] for picture in pictures]
    return set(widths) & {LOGO, MARK, SEAL}


def issued(folder):
    create(variations.whole("piston-prover"), path := folder / "a.toml")
    issue(path, ("en",))
    return make_context(load(path), ("en",), path)


@pytest.mark.parametrize("extension", [*ON_PAPER, "csv"])
def test_a_certificate_has_the_details_the_receipt_and_the_issuers(extension):
    text = all_text(
        exported(variations.whole("piston-prover"), "certificate", extension, BILINGUAL), extension
    )
    for each in (
        "0000-1234567",
        "L-EXAMPLE-01",
        "十五日内",
        "within fifteen days",
        "2026-06-12",
        "示例省计量院",
    ):
        assert each in text
    assert "only for the item calibrated" in text


def test_each_document_has_its_own_form_number_on_every_page():
    session = example("piston-prover")
    for document, own, other in (("certificate", "QR-21/B", "QR-22/C"), ("record", "QR-22/C", "QR-21/B")):
        assert all(
            own in page and other not in page for page in pdf_pages(exported(session, document, "pdf"))
        )
        assert own.encode() in zipfile.ZipFile(io.BytesIO(exported(session, document, "docx"))).read(
            "word/footer1.xml"
        )
        sheet = samples.workbook(exported(session, document, "xlsx")).worksheets[0]
        assert own in sheet.oddFooter.left.text


@pytest.mark.parametrize("extension", ON_PAPER)
def test_only_an_issued_certificate_has_the_seal_and_a_draft_has_no_accreditation(extension, tmp_path):
    assert picture_widths(render(issued(tmp_path), "certificate", extension), extension) == {LOGO, MARK, SEAL}
    assert picture_widths(exported(example("piston-prover"), "certificate", extension), extension) == {
        LOGO,
        MARK,
    }
    draft = exported(example("piston-prover", Put(("record", "customer"), None)), "certificate", extension)
    assert picture_widths(draft, extension) == {LOGO} and "L-EXAMPLE" not in all_text(draft, extension)


@pytest.mark.parametrize("extension", ON_PAPER)
def test_the_picture_that_is_damaged_is_the_one_that_is_named(extension):
    (settings.folder() / "mark.png").write_bytes(samples.png()[:20])
    with pytest.raises(Problem) as refusal:
        exported(example("piston-prover"), "certificate", extension)
    assert refusal.value.place.file.endswith("mark.png")


def test_the_laboratory_can_choose_to_advise_no_interval():
    def advises(*edits):
        return "Next calibration" in all_text(
            exported(example("piston-prover", *edits), "certificate", "csv"), "csv"
        )

    assert advises()
    laboratory.save({}, {"advise_interval": False})
    assert not advises() and advises(Put(("record", "interval_months"), 6))


def test_the_code_holds_the_digest_that_was_signed_and_any_mark():
    signed = variations.whole("piston-prover")
    digest = signed.tree["signatures"][0]["sha256"]
    assert qr_text(make_context(signed, ("zh",))) == f"EX-2026-003\nSHA-256 {digest}"
    altered = signed._replace(tree=signed.tree | {"device": {"serial": "another"}})
    assert digest not in (text := qr_text(make_context(altered, ("zh",)))) and text.endswith("\nALTERED")
    assert (
        qr_text(make_context(example("piston-prover", Put(("record", "certificate"), None)), ("zh",))) == ""
    )


@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="needs poppler")
@pytest.mark.parametrize("document", ["certificate", "record"])
def test_an_independent_reader_decodes_the_printed_code(document):
    zxing = pytest.importorskip("zxingcpp")
    numpy = pytest.importorskip("numpy")
    session = variations.whole("gas-regulator", Put(("record", "certificate"), "冀流字第 2026-001 号"))
    command = ["pdftoppm", "-gray", "-r", "200", "-l", "1", "-"]
    picture = subprocess.run(
        command, input=exported(session, document, "pdf"), capture_output=True, check=True
    )
    _, size, _, pixels = picture.stdout.split(b"\n", 3)
    page = numpy.frombuffer(pixels, numpy.uint8).reshape([int(side) for side in reversed(size.split())])
    assert [code.text for code in zxing.read_barcodes(page)] == [
        f"冀流字第 2026-001 号\nSHA-256 {signing.digest(session)}"
    ]
