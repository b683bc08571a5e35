"""Workbooks, files of the wrong kind, and the limits."""

import datetime
import zipfile

import pytest
from openpyxl import Workbook

HEAD = ["nominal (mL/min)", "mass (g)", "density (kg/m3)", "time (s)"]


def workbook(*rows, **formats):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    for cell, shape in formats.items():
        book.active[cell].number_format = shape
    return book


def test_digits_follow_the_format_and_lose_nothing(pump):
    rows = [100, 113.4, 998.5, 68.1], [100, 113.4284, 998.3 + 0.1, 68], [100, 340.3 / 3, "998,5", 68]
    pump.takes(workbook(HEAD, *rows, B2="0.000", D2='#,##0.00" s"', B3="0.00", B4="0.000"))
    assert pump.readings() == {"100": ["113.400 998.5 68.10", "113.4284 998.4 68", "113.433 998.5 68"]}


def test_percent_cells_merged_cells_and_a_stopwatch(bench):
    lap = datetime.time(0, 1, 15, 100000)
    book = workbook(
        ["stroke", "V (L)", "T", "t"], [0.75, 50, 18.5, lap], [None, None, 18.6, 75.9], A2="0%", D2="mm:ss.00"
    )
    book.active.merge_cells("A2:A3")
    book.active.merge_cells("B2:B3")
    bench.new("diaphragm-pump").takes(book)
    assert bench.readings() == {"75": ["50 18.5 75.10", "50 18.6 75.9"]}


@pytest.mark.parametrize(
    ("cell", "named"),
    [
        ("=100+13.4", "saved without its value"),
        (datetime.datetime(2026, 5, 1), "date"),
        (True, "not a number"),
    ],
)
def test_a_cell_that_is_no_reading(pump, cell, named):
    why = pump.refuses(workbook(HEAD, [100, cell, 998.5, 68.1]))
    assert named in why
    assert "line 2, column B" in why


def test_a_formula_counts_by_its_saved_value(pump, tmp_path):
    workbook([*HEAD, "error"], [100, "=100+13.4", 998.5, 68.1, "=B2"]).save(tmp_path / "raw.xlsx")
    with (
        zipfile.ZipFile(tmp_path / "raw.xlsx") as raw,
        zipfile.ZipFile(tmp_path / "saved.xlsx", "w") as saved,
    ):
        for name in raw.namelist():
            text = raw.read(name).replace(b"<v />", b"<v></v>").replace(b"<v/>", b"<v></v>")
            saved.writestr(name, text.replace(b"13.4</f><v>", b"13.4</f><v>113.40000000000001"))
    pump.takes(tmp_path / "saved.xlsx")
    assert pump.readings() == {"100": ["113.4 998.5 68.1"]}


def test_two_sheets_of_readings_need_a_choice(pump):
    book = workbook(["a cover"])
    for name, mass in (("May", 113.4), ("June", 113.5)):
        sheet = book.create_sheet(name)
        sheet.append(HEAD)
        sheet.append([100, mass, 998.5, 68.1])
    assert "--sheet" in pump.refuses(book)
    assert "May, June" in pump.refuses(book, "--sheet", "July")
    pump.takes(book, "--sheet", "june")
    assert pump.readings() == {"100": ["113.5 998.5 68.1"]}


@pytest.mark.parametrize(
    ("name", "content", "named"),
    [
        ("a.xls", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "old .xls"),
        ("a.pdf", b"%PDF-1.7", "A .pdf file"),
        ("a.xlsx", b"\x00\x01\x00\x00\x02", "not an xlsx"),
        ("a.xlsx", b"PK\x03\x04 cut short", "not an xlsx"),
        ("a.csv", b" \n,,\n", "empty"),
        ("a.csv", b"nominal,mass\n", "No table"),
        ("a.csv", b"100,113.4\n", "No table"),
        ("a.csv", b"1" * (5 * 2**20 + 1), "5 MB"),
        ("a.csv", b"1" * 200_000 + b",", "endless"),
        ("a.csv", b"x\n" * 25_001, "25000 rows"),
        ("a.csv", b"1," * 1001, "1000 columns"),
        ("a.csv", b"nominal,mass\n" + b"100,113\n" * 101, "--lines 2-101"),
        ("a.csv", b"nominal,mass\n" + b"".join(b"%d,113\n" % n for n in range(10, 211)), "200 points"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_used(pump, tmp_path, name, content, named):
    (tmp_path / name).write_bytes(content)
    why = pump.refuses(tmp_path / name)
    assert named in why
    assert name in why


def test_a_workbook_is_measured_before_it_is_unpacked(pump, tmp_path):
    with zipfile.ZipFile(tmp_path / "vast.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * (31 * 2**20))
    assert "30 MB" in pump.refuses(tmp_path / "vast.xlsx")
