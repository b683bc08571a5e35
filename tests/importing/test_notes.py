"""Remarks and headers that a person reads at a glance, and that could be taken the wrong way."""

import pytest
from openpyxl import Workbook

from sessions.session import load

HEADINGS = ["设定流量(mL/min)", "次数", "质量(g)", "密度(kg/m³)", "时间(s)", "备注"]
RUNS = [[100, 1, 99.7], [None, 2, 95.1], [None, 3, 99.9], [None, 4, 99.8], [50, 1, 49.8], [None, 2, 49.9]]


def record(above=(), below=(), remarks=None):
    book = Workbook()
    runs = [[*run, 998.2, 60.01, (remarks or {}).get(n)] for n, run in enumerate(RUNS, 1)]
    for row in (["柱塞式计量泵校准记录"], *above, HEADINGS, *runs, [], *below):
        book.active.append(row)
    return book


@pytest.mark.parametrize(
    "remarks", [{4: "重测（原数据作废）"}, {4: "补测，之前的作废"}, {1: "此点作废"}, {1: "三次均作废"}]
)
def test_a_remark_that_voids_other_runs_than_its_own_is_asked_about(pump, remarks):
    assert "--void" in pump.asks(record(remarks=remarks))


@pytest.mark.parametrize(
    "note",
    [
        ["注：取第1、3、4次计算"],
        ["备注", "以第4次代替第2次"],
        ["前3次为调整前，后1次为调整后"],
        ["Note: run 2 is for information"],
        ["天平修正值", "+0.50 g"],
        ["注：标准流量为标况值"],
    ],
)
def test_a_note_that_chooses_runs_or_alters_readings_is_asked_about(pump, note):
    assert "--as-written" in pump.asks(record(below=[note]))
    pump.makes(record(below=[note]), "--as-written")


def test_a_standing_instruction_is_no_question(pump):
    pump.makes(record(below=[["注：每个流量点测量3次，取平均值。"], ["天平修正值", "0.00 g"]]))


def test_last_years_number_and_the_waters_temperature_are_not_the_sessions(pump):
    above = [
        ["上次校准", "证书编号", "C-18", "校准日期", "2018-05-01"],
        ["本次校准", "证书编号", "C-19", "校准日期", "2019-05-16"],
        ["介质", "水", "温度", "15.2℃", "压力", "100kPa"],
        ["环境", "温度", "24.0℃", "湿度", "50%"],
    ]
    pump.makes(record(above))
    session = load(pump.session)
    assert (session.text("record", "certificate"), session.text("record", "date")) == ("C-19", "2019-05-16")
    assert session.tree["environment"] == {"temperature": "24.0 degC", "humidity": "50 %"}


def test_a_standard_and_a_device_in_two_columns(pump):
    above = [
        [None, "标准器", "被校仪器"],
        ["名称", "电子天平", "柱塞式计量泵"],
        ["型号", "B-204", "J-100"],
        ["编号", "TP-55", "P-001"],
        ["测量范围", None, "(10～100)mL/min 2.0级"],
    ]
    pump.makes(record(above))
    tree = load(pump.session).tree
    assert tree["standards"] == [{"role": "balance", "name": "电子天平", "model": "B-204", "serial": "TP-55"}]
    assert tree["device"] == {"name": "柱塞式计量泵", "model": "J-100", "serial": "P-001"}
    assert (tree["tables"][0]["class"], tree["tables"][0]["range"]) == ("2.0", "10..100 mL/min")


def test_a_hidden_column_of_densities_hides_no_run(pump):
    book = record()
    book.active.column_dimensions["D"].hidden = True
    assert "hidden runs" not in pump.makes(book)
