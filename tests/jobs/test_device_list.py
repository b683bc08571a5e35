"""A customer's list of devices makes the job's sessions."""

import datetime

import openpyxl
import pytest

from sessions.session import load
from tests.jobs.day import laboratory, regulator


@pytest.fixture
def from_list(benchcal, tmp_path):
    """The sessions that were made, and what was said."""
    laboratory()
    earlier = regulator(tmp_path, "A1")

    def run(content, encoding="utf-8", merged=()):
        if isinstance(content, str):
            (path := tmp_path / "list.csv").write_text(content, encoding=encoding)
        else:
            workbook = openpyxl.Workbook()
            for row in content:
                workbook.active.append(row)
            for cells in merged:
                workbook.active.merge_cells(cells)
            workbook.save(path := tmp_path / "list.xlsx")
        status, out, err = benchcal("next", earlier, "--list", path)
        assert (status == 0) == bool(out) == bool(list(tmp_path.glob("LL*")))
        return [load(line) for line in out.splitlines()], err

    return run


def layout(session):
    return [
        (str(table.span), str(table.accuracy_class), [f"{point.nominal:f}" for point in table.points])
        for table in session.calibration.tables
    ]


def test_a_list_as_customers_write_it(from_list):
    rows = [
        ["送 校 清 单"],
        ["编号：", "W-17"],
        ["序号", "器具名称", "规格/型号", "出厂 编号", "生产厂家", "存放地点"],
        [1, "减压器", "EX-4", "007", "甲厂", "一车间"],
        [2, "减压器", "EX-4", 20240517, "甲厂", "二车间"],
        ["合计", "2 台"],
        ["送检人：某", None, "日期：2026-06-15"],
    ]
    sessions, said = from_list(rows)
    assert [session.text("device", "serial") for session in sessions] == ["007", "20240517"]
    assert sessions[0].tree["device"] == {
        "name": "减压器",
        "model": "EX-4",
        "serial": "007",
        "manufacturer": "甲厂",
    }
    assert said.strip() == "These columns were not read: 存放地点."


def test_merged_cells_ditto_marks_and_the_title_block_are_read(from_list):
    rows = [
        ["送检单位：某化工厂   委托单号：W-9"],
        ["型号", "出厂编号", "生产厂家", "测量范围"],
        ["Z-1", "B1", "甲厂", "16MPa"],
        [None, "B2", "〃", "同上"],
        [None, "B3", '"', "0-10MPa"],
    ]
    sessions, said = from_list(rows, merged=["A3:A4"])
    assert [session.text("device", "model") for session in sessions] == ["Z-1", "Z-1", "EX-4"]
    assert [layout(session)[0][0] for session in sessions] == ["(0~16) MPa", "(0~16) MPa", "(0~10) MPa"]
    for session in sessions:
        assert session.text("device", "manufacturer") == "甲厂"
        assert (session.text("record", "customer"), session.text("record", "order")) == ("某化工厂", "W-9")
    assert "“型号” is empty in these lines: 5." in said


@pytest.mark.parametrize("as_csv", [False, True])
def test_a_heading_over_several_columns_and_a_gauge_that_only_some_have(from_list, as_csv):
    rows = [
        ["出厂编号", "测量范围", "", "", "型号"],
        ["", "进口", "出口", "流量", ""],
        ["B1", "0-16MPa", "0-4MPa", "0-25L/min", "EX-4", "一车间"],
        ["B2", "0-10MPa", "/", "0-15L/min", "EX-4"],
    ]
    content = "\n".join(map(",".join, rows)) if as_csv else rows
    sessions, said = from_list(content, merged=["A1:A2", "B1:D1", "E1:E2"])
    assert [[table[0] for table in layout(session)] for session in sessions] == [
        ["(0~16) MPa", "(0~4) MPa", "(0~25) L/min"],
        ["(0~10) MPa", "(0~15) L/min"],
    ]
    assert "These columns were not read: F." in said and "Check its class" in said


@pytest.mark.parametrize(
    "footer", ["审核：某", "共1台", "以下空白", "联系人：某 123", "Checked by: X", "Total 1"]
)
def test_a_footer_is_no_device(from_list, footer):
    (session,), said = from_list(f"序号,出厂编号\n1,SN:17\n,{footer}\n")
    assert session.text("device", "serial") == "SN:17"
    assert "not read as devices: 3." in said


def test_a_stated_range_and_class_are_used_and_give_their_points(from_list):
    text = "出厂编号,压力范围(MPa),流量范围,压力表等级\nB1,0-10,(0～25)L/min,4级\nB2,０~２５,0-15 L/min,2.5\n"
    (first, second), _ = from_list(text, "gb18030")
    # A gauge goes to 60 % of its scale, and a flowmeter to 10, 50 and 100 % of its own (6.6).
    assert layout(first) == [
        ("(0~10) MPa", "4", ["0", "2", "4", "6"]),
        ("(0~25) L/min", "4", ["2.5", "12.5", "25"]),
    ]
    assert [table.division for table in first.calibration.tables] == [None, None]
    assert [str(table.division) for table in second.calibration.tables] == ["1 MPa", "1 L/min"]


def test_the_archive_knows_a_device_and_a_model(from_list, tmp_path):
    other = (('model = "EX-4"', 'model = "Z-9"'), ('class = "2.5"', 'class = "4"'))
    regulator(tmp_path / "last year", "K7", *other)
    sessions, said = from_list("Serial no.,Model\nK7,\nK8,z-9\nK9,Q-1\n")
    assert [layout(session)[0][1] for session in sessions] == ["4", "4", "2.5"]
    assert sessions[0].text("device", "model") == "Z-9"
    assert "No. K9 is another model, Q-1" in said


def test_another_customer_does_not_get_the_first_ones_address(from_list):
    (session,), _ = from_list("出厂编号,委托单位\nB1,另一单位\n")
    assert (session.text("record", "customer"), session.text("record", "customer_address")) == (
        "另一单位",
        "",
    )


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("型号,数量\nEX-4,3\n", "No column is headed"),
        ("出厂编号,型号\nB1,EX-4\nb1,EX-4\n", "line 3: The serial number “b1” is given twice"),
        ("出厂编号,型号\nB1,EX-4\n,EX-4\n", "line 3: A device needs its serial number"),
        ("出厂编号,型号\n1.23457E+11,EX-4\n", "line 2: The spreadsheet has turned"),
        ("出厂编号,型号\nB1、B2,EX-4\n", "several serial numbers"),
        ("出厂编号,型号\nB1~B3,EX-4\n", "several serial numbers"),
        ("出厂编号,型号\nB1,EX-4\n〃,EX-4\n", "line 3: The serial number “B1” is given twice"),
        ("出厂编号,测量范围\nB1,0-25 mL\n", "line 2: It is not clear which table"),
        ("出厂编号,测量范围\nB1,0-25\n", "line 2: “0-25” is not a range"),
        ("出厂编号,测量范围\nB1,0-25\n", "MPa"),
        ("出厂编号,证书编号\nB1,c-a1\n", "line 2: The certificate number c-a1 is already that of A1.toml"),
        ("出厂编号,证书编号\nB1,X1\nB2,X1\n", "line 3: The certificate number X1 is given twice"),
        ([["出厂编号", "型号"], [datetime.date(2026, 3, 4), "EX-4"]], "The spreadsheet has turned"),
    ],
)
def test_a_doubtful_list_makes_nothing(from_list, content, said):
    sessions, err = from_list(content)
    assert not sessions
    assert said in err
