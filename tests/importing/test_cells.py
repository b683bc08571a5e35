"""Separators, numbers and units: read rightly, or refused by place."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc.procedures import NAMES, procedure
from sessions import words
from sessions.importing.find_layout import ColumnHeading, SheetBlock
from sessions.importing.match_headings import HeadingMatcher
from sessions.importing.numbers import detect_notation
from sessions.importing.options import ImportNote, ImportOptions
from sessions.importing.recognise import blank_session

HEAD = "nominal (mL/min),mass (g),density (kg/m3),time (s)"
TABS, SEMICOLONS = HEAD.replace(",", "\t"), HEAD.replace(",", ";")


@pytest.mark.parametrize(
    "table",
    [
        f"sep=|\r{HEAD.replace(',', '|')}\r1000|1134.280|998.5|68.02\r",
        f'{HEAD}\n"1,000","1,134.280",998.5,68.02',
        f'{HEAD}\n1000,"1134,280","998,5","68,02"',
        f"{SEMICOLONS}\n1.000;1.134,280;998,5;68,02",
        f"{TABS}\n1 000\t1\u202f134,280\t998,5\t68,02",
        f'{HEAD}\n\'1000,="1134.280",9.985E+02,+68.02,,',
        f"{HEAD}\n1000,1134.280,998.5,68.02".replace(",", "，").encode("gb18030"),
        f"{TABS}\r\n1000\t1134.280\t998.5\t68.02".encode("utf-16"),
    ],
)
def test_spellings_of_one_row(pump, table):
    pump.takes(table)
    assert pump.readings() == {"1000": ["1134.280 998.5 68.02"]}


@given(
    st.lists(st.integers(1, 10**9), min_size=1, max_size=5),
    st.sampled_from([1, 2, 4]),
    st.sampled_from([",.", ".,", " ,", "'."]),
)
def test_any_grouped_column_is_read_back(numbers, places, marks):
    wanted = [Decimal(n).scaleb(-places) for n in numbers]
    cells = [f"{value:,f}".translate(str.maketrans(",.", marks)) for value in wanted]
    notation = detect_notation(cells, set(), "\t", "")
    assert [str(notation.read(cell)[0]) for cell in cells] == [str(value) for value in wanted]


@pytest.mark.parametrize(
    ("table", "mark"),
    [(f"{TABS}\n100\t113,428\t998\t68", "comma"), (f"{SEMICOLONS}\n100;113.428;998;68", "point")],
)
def test_a_separator_that_nothing_settles(pump, table, mark):
    assert "113.428 or 113428" in pump.refuses(table)
    pump.takes(table, "--decimal", mark)
    assert pump.readings() == {"100": ["113.428 998 68"]}


@pytest.mark.parametrize(
    ("rows", "named"),
    [
        ("100,113.4,998.5,68.0\n100,11x.4,998.5,68.0", "line 3, column B"),
        ("100,113.4,998.5,68.0\nabc,113.4,998.5,68.0", "line 3, column A"),
        (",113.4,998.5,68.0", "line 2, column A"),
        ("100,113.4,998.5,68.0\n,#DIV/0!,,\n100,113.4,998.5,68.0", "line 3, column B"),
        ("100,-113.4,998.5,68.0", "line 2, column B"),
        ("100,1e999,998.5,68.0", "line 2, column B"),
        ("100,NaN,998.5,68.0", "line 2, column B"),
        ("100,113.4 mL,998.5,68.0", "not a unit of mass"),
        ('100,113.428,998.5,68.0\n100,"113,448",998.5,68.0', "line 3, column B"),
        ('100,"113,428",998.5,68.0', "--decimal"),
        ('100,"1,13,4.2",998.5,68.0', "line 2, column B"),
        ("100,113,4,998,5,68,0", "more cells than the heading"),
        ('100,113.4,998.5,68.0\n100,"113.4,998.5,68.0\n50,83.5,998.5,100.1', "line 3"),
    ],
)
def test_a_bad_cell_is_named(pump, rows, named):
    assert named in pump.refuses(f"{HEAD}\n{rows}")


@pytest.mark.parametrize(
    ("row", "named"),
    [
        ("100,0.1134,998.5,68.0", "mass"),
        ("100,113.4,998.5,1.13", "time"),
        ("0.1,113.4,998.5,68.0", "nominal"),
        ("6,113.4,998.5,68.0", "nominal"),
        ("100,113.4,0.9985,68.0", "density"),
    ],
)
def test_a_column_without_a_unit_must_fit_the_sessions(pump, row, named):
    assert named in pump.refuses(f"nominal,mass,density,time\n{row}").partition("table.csv")[2]
    assert "mass has no unit: taken as g" in pump.takes("nominal,mass,density,time\n100,113.4,998.5,68.0")


@pytest.mark.parametrize(
    ("head", "flags", "named"),
    [
        ("nominal,mass (furlongs),density,time", [], "not a unit of mass"),
        ("nominal,mass/xyz,density,time", [], "not a known unit"),
        ("nominal,mass,质量,time", [], "are both mass"),
        ("nominal,mass,mass,time", [], "#C=-"),
        ("a,b,c,d", [], "--map"),
        ("x,mass,density,time", [], "--point"),
        (HEAD, ["--map", "wieght=mass"], "No column is headed “wieght”"),
        (HEAD, ["--map", "mass=mas"], "Choose from nominal, mass"),
        (HEAD, ["--map", "mass"], "has no “=”"),
        (HEAD, ["--point", "100"], "--point is given"),
        (HEAD, ["--table", "inlet"], "does not name one table"),
        (HEAD, ["--lines", "some"], "range of lines"),
    ],
)
def test_a_column_in_doubt(pump, head, flags, named):
    assert named in pump.refuses(f"{head}\n100,113.4,998.5,68.0", *flags)


@pytest.mark.parametrize("name", NAMES)
def test_a_chinese_message_calls_each_column_by_a_name_that_map_accepts(name):
    words.use("zh")
    calibration = blank_session(procedure(name), ()).calibration
    for table in calibration.tables:
        matcher = HeadingMatcher(SheetBlock(None, (), (), (), ()), table, calibration.setup, ImportOptions())
        for key in matcher.usable:
            chinese = str(ImportNote("subtracted", {"key": key})).partition("取")[0]
            matcher.options = ImportOptions(maps=(("#A", chinese),))
            assert not chinese.isascii()
            assert matcher.match_heading(ColumnHeading(0, ())).filled_keys == (key,)


def test_headings_that_nobody_knows_are_mapped(pump):
    maps = ("Sollwert=nominal", "Waage=质量", "#3=density", "dauer=time", "time=-")
    table = "Sollwert,Waage [lb],,Dauer (min),time\n100,0.2500,998.5,1.130,7"
    pump.takes(table, *(f"--map={each}" for each in maps))
    assert pump.readings() == {"100": ["113.3980925 998.5 67.80"]}


def test_a_gauge_pressure_is_not_taken_for_an_absolute_one(bench):
    assert 'pressure = "gauge"' in bench.new("soap-film-meter").refuses("校准点,标准器表压(kPa)\n3000,1.2")


def test_standardised_flow_by_the_gas_law(prover):
    table = "point,meter flow,standard flow (sccm),T (K),p (kPa)\n150,150.0,100.00,300,80"
    assert "--reference" in prover.refuses(table)
    assert "--reference" in prover.refuses(table, "--unit", "standard_flow=mL/min")
    assert "absolute pressure" in prover.refuses(table, "--reference", "0 degC")
    assert "its row needs" in prover.refuses(table, "--reference", "250 K, 1 bar", "--map", "T=-")
    prover.takes(table, "--reference", "1 bar,250 K")
    assert prover.readings() == {"150": ["150.0 150.00"]}
