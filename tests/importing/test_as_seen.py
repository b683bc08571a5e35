"""What a person sees on a sheet is honoured, or asked about. It is never passed over."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment

from calc.evaluate import evaluate
from sessions.importing.stored_cells import number_cell, parse_format
from sessions.session import load
from tests.importing.forms import workbook
from tests.paths import OTHERS_DATA

CASES = OTHERS_DATA.parent / "cases" / "tables"
cases = pytest.mark.skipif(not CASES.is_dir(), reason="the shared cases are not here")
THREE = ["113.428 998.5 68.02", "113.448 998.5 68.05", "113.418 998.5 68.01"]
HEAD = "显示流量(mL/min)|质量(g)|密度(kg/m³)|时间(s)"
ROWS = [f"100|{run.replace(' ', '|')}" for run in THREE]
SPOILT = "100|113.548|998.5|68.05"


def counted(bench, t=0):
    runs = [run for point in bench.table(t).points for run in point.runs if run.cells and not run.void]
    return [" ".join(f"{value:f}" for value in run.cells.values()) for run in runs]


def error(bench):
    result = evaluate(load(bench.session).calibration).final_tables[0]
    return next(point.figures["value"].value for point in result.points if point.figures)


@cases
@pytest.mark.parametrize("way", ["takes", "makes"])
@pytest.mark.parametrize(
    "name",
    [
        *(
            "struck-row.xlsx",
            "void-remark-midsentence.xlsx",
            "filtered-ledger.xlsx",
            "initial-final-mass.csv",
        ),
        *("before-after-adjustment.xlsx", "elapsed-format.xlsx", "header-fields.xlsx", "strict-ooxml.xlsx"),
        *("empty-fill-style.xlsx", "real-biff.xls"),
    ],
)
def test_the_pumps_three(pump, name, way):
    getattr(pump, way)(CASES / name)
    assert counted(pump, -1) == THREE
    assert error(pump) == pytest.approx(-0.3021, abs=5e-5)


@cases
def test_the_other_cases(bench):
    def diaphragm():
        return bench.new("diaphragm-pump", "--set", "method=gravimetric")

    diaphragm().takes(CASES / "unit-note-pump-kg.csv")
    assert [run.split()[0] for run in counted(bench)] == ["2004", "2010", "2006"]
    assert "No column gives the point" in diaphragm().refuses(CASES / "many-rows-no-point.csv")
    bench.new("piston-prover").takes(CASES / "unit-in-number-format.xlsx")
    assert list(bench.readings()) == ["400"]
    bench.new("piston-prover").takes(CASES / "mean-row-formula.xlsx")
    assert len(counted(bench)) == 4
    bench.new("plunger-pump").takes(CASES / "formula-net-mass-1dp.xlsx")
    assert (counted(bench)[1].split()[0], error(bench)) == ("11.353", pytest.approx(-0.4161, abs=5e-5))
    bench.new("gas-regulator").takes(CASES / "annex-regulator-one-cell.xlsx")
    assert [len(bench.readings(t)) for t in (0, 1)] == [4, 3]
    why = bench.new("gas-regulator").refuses(CASES / "flow-table-told-inlet.csv", "--table", "inlet")
    assert "--table flowmeter" in why
    for name in ("actual-flow-up-down.csv", "flow-table-told-inlet.csv"):
        bench.new("gas-regulator").takes(CASES / name)
        flowmeter = evaluate(load(bench.session).calibration).tables[1]
        assert flowmeter.summary["error"].value == pytest.approx(0.21)


def with_spoilt_run(row=SPOILT, head=HEAD, foot=""):
    return workbook("\n".join([head, ROWS[0], row, *ROWS[1:], foot]))


@pytest.mark.parametrize(
    ("row", "head"),
    [
        ("~100|~113.548|~998.5|~68.05", ""),
        ("100|~113.548|998.5|68.05", ""),
        (f"#{SPOILT}", ""),
        (f"{SPOILT}|有气泡，此次作废", "|备注"),
        (f"{SPOILT}|数据异常，已剔除", ""),
        (f"{SPOILT}|Air in the line, not used", "|Notes"),
        (f"{SPOILT}|否", "|是否有效"),
        (f"{SPOILT}|□有效 ☑无效", "|状态"),
        (f"{SPOILT}|作废", "|示值误差(%)"),
    ],
)
def test_a_run_that_does_not_count(pump, row, head):
    output = pump.takes(with_spoilt_run(row, HEAD + head))
    assert counted(pump) == THREE
    assert "Void runs" in output or "hidden runs, at lines 3" in output


@pytest.mark.parametrize("remark", ["未作废", "无气泡", "no leak", "流量稳定"])
def test_a_harmless_remark(pump, remark):
    pump.takes(with_spoilt_run(f"{SPOILT}|{remark}", f"{HEAD}|备注"))
    assert len(counted(pump)) == 4


@pytest.mark.parametrize(
    ("remark", "foot"),
    [
        ("有气泡", ""),
        ("上一次作废，重测", ""),
        ("质量应为113.458", ""),
        ("", "注：100 mL/min 第2次测量有气泡，不参与计算。"),
        ("", "Red rows are excluded."),
        ("", "注：质量含烧杯"),
    ],
)
def test_a_remark_that_might_change_the_result_is_asked_about(pump, remark, foot):
    book = with_spoilt_run(f"{SPOILT}|{remark}", f"{HEAD}|备注", foot)
    assert (remark or foot) in pump.refuses(book)
    assert "not a line or a cell with a reading" in pump.refuses(book, "--void", "30")
    pump.takes(book, "--as-written", "--dry-run")
    pump.takes(book, "--void", "3")
    assert counted(pump) == THREE


def test_a_remark_names_its_run_and_a_comment_hangs_on_one(pump):
    across = "流量点(mL/min)|密度(kg/m3)|质量(g)|<|<|<|时间(s)|<|<|<|备注\n^|^|1|2|3|4|1|2|3|4|^\n"
    across += "100|998.5|113.428|113.548|113.448|113.418|68.02|68.05|68.05|68.01|"
    assert "--void" in pump.refuses(workbook(across + "有一次作废"))
    commented = workbook(across)
    commented.active["D3"].comment = Comment("作废", "")
    hidden = workbook(across)
    for letter in "DH":
        hidden.active.column_dimensions[letter].hidden = True
    for book, *flags in (
        [workbook(across + "第2次作废")],
        [commented],
        [hidden],
        [workbook(across), "--void=D3"],
    ):
        pump.makes(book, *flags)
        assert counted(pump) == THREE
    pump.makes(hidden, "--hidden")
    assert len(counted(pump)) == 4


def test_a_hidden_sheet_is_named(bench):
    book = workbook(新="\n".join([HEAD, *ROWS]), 旧=f"{HEAD}\n{SPOILT}")
    book["旧"].sheet_state = "hidden"
    assert "hidden sheets 旧" in bench.makes(book)
    assert "2 records" in bench.makes(book, "--hidden")


def test_struck_digits_beside_the_right_ones(pump):
    book = workbook("\n".join([HEAD, *ROWS]))
    book.active["B3"] = CellRichText(TextBlock(InlineFont(strike=True), "113.548"), " 113.448")
    assert "113.548 → 113.448" in pump.takes(book)
    assert counted(pump) == THREE


FOUND = [f"100|{mass}|998.5|68.02" for mass in ("115.697", "115.717", "115.686")]


def divided(heading, first, second):
    rows = [f"{first}|{row}" for row in FOUND] + [f"{second}|{row}" for row in ROWS]
    return workbook("\n".join([f"{heading}|{HEAD}", *rows]))


@pytest.mark.parametrize(
    "book",
    [
        divided("状态", "调整前", "调整后"),
        divided("", "Before", "After"),
        workbook("\n".join([HEAD, *FOUND, "调 整 后", *ROWS])),
        workbook(调整前="\n".join([HEAD, *FOUND]), 调整后="\n".join([HEAD, *ROWS])),
        workbook(
            "显示流量(mL/min)|调整前|<|<|调整后|<|<\n^"
            + HEAD.removeprefix("显示流量(mL/min)") * 2
            + "\n"
            + "\n".join(found + left.removeprefix("100") for found, left in zip(FOUND, ROWS, strict=True))
        ),
    ],
)
@pytest.mark.parametrize("way", ["takes", "makes"])
def test_two_phases_are_two_tables(pump, book, way):
    getattr(pump, way)(book)
    assert [pump.table(t).phase for t in (0, 1)] == ["as-found", "as-left"]
    assert (len(counted(pump, 0)), counted(pump, 1)) == (3, THREE)


def stacked(first, second):
    return workbook("\n".join([first, HEAD, *FOUND, "校准员：甲", "", second, HEAD, *ROWS, "校准员：乙"]))


@pytest.mark.parametrize(
    ("book", "names"),
    [
        (divided("出厂编号", "P/1", "P-2"), ["P_1", "P-2"]),
        (divided("日期", "2023-05-06", "2024-05-07"), ["2023-05-06", "2024-05-07"]),
        (stacked("校准记录\n出厂编号：7", "校准记录\n出厂编号：8"), ["7", "8"]),
        (workbook(甲="\n".join([HEAD, *FOUND]), 乙="\n".join([HEAD, *ROWS])), ["甲", "乙"]),
    ],
)
def test_two_devices_or_days_are_two_sessions(pump, book, names):
    assert names[1] in pump.refuses(book)
    pump.takes(book, "--record", names[1])
    assert counted(pump) == THREE
    assert "2 records" in pump.makes(book)
    made = [load(pump.folder / f"session-{name}.toml").calibration.tables[0].points[0].runs for name in names]
    assert [(len(runs), str(runs[0].cells["mass"])) for runs in made] == [(3, "115.697"), (3, "113.428")]


@pytest.mark.parametrize(
    ("book", "named"),
    [
        (divided("泵头", "左", "右"), "divides the runs"),
        (divided("背压(MPa)", "0.1", "0.5"), "divides the runs"),
        (divided("编号", "A", "B"), "divides the runs"),
        (workbook("\n".join([HEAD, *FOUND, "二号泵", *ROWS])), "between the runs"),
        (stacked("一号泵", "二号泵"), "second table"),
        (workbook("\n".join([HEAD, *ROWS, "|113.431|998.5|68.03"])), "equals the mean"),
        (workbook(f"{HEAD}|蒸发损失(g)\n{ROWS[0]}|0.4"), "has the unit of mass"),
        (workbook(f"皮重|52.31 g\n{HEAD}\n{ROWS[0]}"), "may include the vessel"),
        (
            workbook(f"{HEAD.replace('质量(g)', 'm1(g)|m2(g)')}\n100|1052.3|1165.7|998.5|68.02"),
            "before and after",
        ),
        (workbook(f"{HEAD}\n{ROWS[0]}\n|226.876|998.5|68.05\n|340.294|998.5|68.01"), "running total"),
        (workbook(f"单位：g 或 kg\n{HEAD.replace('(g)', '')}\n{ROWS[0]}"), "The sheet names g, kg"),
        (workbook(f"注：质量单位为 kg\n{HEAD}\n{ROWS[0]}"), "The sheet names g, kg"),
        (workbook(f"{HEAD.replace('质量(g)', '甲')}\n{ROWS[0]}"), "no column gives mass"),
        (workbook("点(mL/min)|被校表1|被校表2|标准值\n150|150.1|152.3|150.0"), "another device"),
        (
            workbook("点(mL/min)|指示流量|标准流量|标准器修正值\n150|150.1|150.0|0.9"),
            "corrections of the standard",
        ),
        (
            workbook(f"泵|{HEAD}\n甲|{ROWS[0]}\n甲|50|83.5|998.5|100.1\n乙|25|62.5|998.5|150.1"),
            "divides the runs",
        ),
        (workbook(f"泵号|1||||泵号|2\n{HEAD}||{HEAD}\n{ROWS[0]}||50|83.5|998.5|100.1"), "泵号 2"),
        (workbook("流量点|指示流量|标准流量\n15|15.02|15.01"), "no unit"),
        (workbook(f"空气密度|0.0012\n{HEAD}\n{ROWS[0]}"), "air_density"),
    ],
)
def test_what_might_change_a_result_is_asked(bench, book, named):
    assert named in bench.asks(book)


def test_an_empty_column_is_said_first_with_its_mend(pump):
    book = workbook("显示流量(mL/min)|质量(g)|时间(s)\n100|113.428|68.02")
    assert pump.takes(book).startswith("Runs that still lack density: all 1. If a column holds it")
    pump.takes(book, "--set", "density=998.5 kg/m3")
    assert counted(pump) == THREE[:1]


def test_each_point_takes_its_own_density_from_above_or_below(bench):
    first, second = (
        f"{HEAD.replace('|密度(kg/m³)', '')}\n{row}" for row in ("100|113.4|68.0", "50|83.5|100.1")
    )
    for order in ("密度：998.5\n{}\n密度：998.1\n{}", "{}\n密度：998.5\n{}\n密度：998.1"):
        bench.makes(workbook(order.format(first, second)))
        assert counted(bench) == ["113.4 998.5 68.0", "83.5 998.1 100.1"]


@given(st.integers(0, 5_000_000), st.integers(1_000, 900_000), st.sampled_from(["General", "0", "0.0"]))
def test_a_formulas_difference_has_no_noise_and_is_never_rounded(initial_mg, net_mg, code):
    value = (initial_mg + net_mg) / 1000 - initial_mg / 1000
    assert float(number_cell(value, parse_format(code), is_formula=True)) == net_mg / 1000
