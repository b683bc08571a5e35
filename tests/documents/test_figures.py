"""Each format is read back, and its figures are held against the `Result`."""

import re
from itertools import product

import pytest

from calc.evaluate import evaluate
from calc.procedures import NAMES
from calc.quantities.numerals import digits
from sessions import laboratory
from sessions.editing.edits import Put
from tests.documents import samples
from tests.documents.samples import example, exported

ROWS = {
    "pdf": lambda content: [line.split() for page in samples.pdf_pages(content) for line in page.split("\n")],
    "docx": samples.word_rows,
    "xlsx": samples.sheet_rows,
    "csv": samples.csv_rows,
}
# All formats lay out one description, so the slow ones take only the procedures that differ most.
CASES = [
    *product(NAMES, ("csv",)),
    *product(("soap-film-meter", "gas-regulator", "diaphragm-pump"), ("pdf",)),
    *product(("gas-regulator",), ("docx", "xlsx")),
]
FIT_DETAILS = {
    "fit_residual": "Residual from",
    "intercept_u": "u of the intercept",
    "slope_u": "u of the slope",
}


def read_back(name, document, extension):
    return ROWS[extension](exported(example(name), document, extension))


def has_adjacent_cells(rows, wanted):
    """These texts stand side by side in some row."""
    return any(row[i : i + len(wanted)] == wanted for row in rows for i in range(len(row)))


@pytest.mark.parametrize(("name", "extension"), CASES)
def test_certificate_has_each_points_results(name, extension):
    rows = read_back(name, "certificate", extension)
    words = {word for row in rows for cell in row for word in cell.split()}
    for table in evaluate(example(name).calibration).tables:
        keys = [*(o.key for o in table.table.form.point_outputs if o.key not in FIT_DETAILS), "U"]
        keys.sort(key=lambda key: not key.startswith("mean_"))  # The flows stand beside the nominal.
        for point in table.points:
            assert has_adjacent_cells(
                rows, [digits(point.point.nominal), *(point.figures[key].text for key in keys)]
            )
        assert {figure.text for key, figure in table.summary.items() if key not in FIT_DETAILS} <= words
    assert not any("DRAFT" in word or "DEMO" in word for word in words)


@pytest.mark.parametrize(("name", "extension"), CASES)
def test_record_has_every_reading_as_typed_and_the_budget(name, extension):
    laboratory.save({}, {"budget_annex": True})
    rows = read_back(name, "record", extension)
    words = {word for row in rows for cell in row for word in cell.split()}
    for table in evaluate(example(name).calibration).tables:
        for point in table.points:
            for run in point.point.runs:
                assert has_adjacent_cells(
                    rows, [digits(run.cells[column.key]) for column in table.table.columns]
                )
            assert {point.figures[key].text for key in ("value", "uc", "U")} <= words
    assert "Sensitivity" in words


def test_the_details_of_a_fit_are_in_the_record_alone():
    for document, extension in (("record", "csv"), ("certificate", "csv"), ("certificate", "xml")):
        text = samples.all_text(exported(example("diaphragm-pump"), document, extension), extension)
        assert {name in text for name in FIT_DETAILS.values()} == {document == "record"}
        assert "U of the fit" in text


def test_the_specifications_printed_figures_reach_the_page():
    """Metering pump specification, Annex C: mean flow and U at 100, 75 and 50 %, and the line."""
    rows = read_back("diaphragm-pump", "certificate", "csv")
    u = next(row for row in rows if row[:1] == ["Stroke (%)"]).index("Expanded uncertainty U (k=2) (m³/h)")
    printed = {row[0]: (row[1], row[u]) for row in rows if row and row[0] in ("100", "75", "50")}
    assert printed == {"100": ("2.390", "0.017"), "75": ("1.803", "0.034"), "50": ("1.225", "0.018")}
    assert any(re.match(r"q = 2\.36\d s \+ 0\.0315 ", row[0]) for row in rows if row)


@pytest.mark.parametrize(
    ("standard", "meter", "convention"),
    [
        (0, 0, "no vapour correction"),
        (100, 100, "wet gas at both"),
        (0, 100, "wetted"),
        (40, 100, "as measured"),
    ],
)
def test_the_humidity_convention_is_named(standard, meter, convention):
    edits = (
        Put(("setup", "standard_humidity"), f"{standard} %"),
        Put(("setup", "meter_humidity"), f"{meter}%"),
    )
    rows = samples.csv_rows(exported(example("soap-film-meter", *edits), "certificate", "csv"))
    assert convention in next(row[1] for row in rows if row[:1] == ["Humidity of the gas"])
    assert ["Humidity at the standard", str(standard), "%"] in rows


def test_a_spreadsheet_holds_numbers_with_their_digits():
    sheet = samples.workbook(exported(example("soap-film-standard"), "record", "xlsx"))["Flow"]
    flow = sheet["E4"]  # typed as 2039.310
    assert (flow.value, flow.data_type, flow.number_format) == (2039.31, "n", "0.000")


def test_twenty_points_of_ten_runs_repeat_their_headings_and_number_their_pages():
    no_budget = Put(("standards",), [])  # it would treble the pages
    pages = samples.pdf_pages(exported(samples.large(no_budget), "record", "pdf"))
    with_readings = [page for page in pages if re.search(r"^\d+ 10\d\.\d{3} 1\d\.\d\d ", page, re.M)]
    assert len(with_readings) > 3
    assert all("Press." in page and "Repeatability" in page for page in with_readings)
    assert all(
        f"Page {n} of {len(pages)}" in page and "EX-2026-001" in page for n, page in enumerate(pages, 1)
    )
