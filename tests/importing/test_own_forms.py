"""The ways in which laboratories lay out their own forms. Each comes in with no flag."""

import datetime

import pytest

from tests.importing.forms import workbook

PUMP = {
    "100": ["113.428 998.5 68.02", "113.448 998.5 68.05", "113.418 998.5 68.01"],
    "50": ["83.514 998.5 100.06", "83.579 998.5 100.11", "83.586 998.5 100.19"],
}
PUMP_HEAD = "显示流量(mL/min)|质量(g)|密度(kg/m³)|时间(s)"
PUMP_ROWS = "\n".join(f"{point}|{run.replace(' ', '|')}" for point in PUMP for run in PUMP[point])
PUMP_TABLE = f"{PUMP_HEAD}\n{PUMP_ROWS}"

PUMP_TABLES = {
    "runs across, under their number": """
流量点¶mL/min|密度¶kg/m3|第一次|<|<|第二次|<|<|第三次|<|<|平均误差/%
^|^|质量/g|时间/s|误差/%|质量/g|时间/s|误差/%|质量/g|时间/s|误差/%|^
100|998.5|113.428|68.02|-0.31|113.448|68.05|-0.28|113.418|68.01|-0.31|-0.30
50|^|83.514|100.06|-0.41|83.579|100.11|-0.44|83.586|100.19|-0.37|-0.41""",
    "runs across, and the density above": """
校准介质：水    介质密度：998.5 kg/m³    水温：18.5℃
设定流量(mL/min)|称量值(g)|<|<|时间(s)|<|<|重复性(%)
^|1|2|3|1|2|3|^
100|113.428|113.448|113.418|68.02|68.05|68.01|0.02
50|83.514|83.579|83.586|100.06|100.11|100.19|0.04""",
    "points across": """
柱塞泵校准数据
显示流量(mL/min)|100|<|<|50|<|<
测量次数|1|2|3|1|2|3
质量(g)|113.428|113.448|113.418|83.514|83.579|83.586
介质密度(kg/m³)|998.5|<|<|<|<|<
试验时间(s)|68.02|68.05|68.01|100.06|100.11|100.19
示值误差(%)|-0.31|-0.28|-0.31|-0.41|-0.44|-0.37
平均误差(%)|-0.30|<|<|-0.41|<|<""",
    "a row for each quantity, with its unit": """
流量点(mL/min)|项目|单位|第1次|第2次|第3次
100|净质量|g|113.428|113.448|113.418
^|密度|kg/m³|998.5|998.5|998.5
^|时间|s|68.02|68.05|68.01
^|示值误差|%|-0.31|-0.28|-0.31
50|净质量|g|83.514|83.579|83.586
^|密度|kg/m³|998.5|998.5|998.5
^|时间|s|100.06|100.11|100.19
^|示值误差|%|-0.41|-0.44|-0.37""",
    "a table for each point": """
流量点：100 mL/min    密度：998.5 kg/m3
次数|质量(g)|时间(s)|示值误差(%)
1|113.428|68.02|-0.31
2|113.448|68.05|-0.28
3|113.418|68.01|-0.31
平均误差|-0.30%|重复性|0.02%

流量点：50 mL/min    密度：998.5 kg/m3
次数|质量(g)|时间(s)|示值误差(%)
1|83.514|100.06|-0.41
2|83.579|100.11|-0.44
3|83.586|100.19|-0.37
平均误差|-0.41%|重复性|0.04%""",
    "a table for each point, with its runs across": """
显示流量|100|mL/min
测量次数|1|2|3
质量 m/g|113.428|113.448|113.418
密度 ρ/(kg·m⁻³)|998.5|998.5|998.5
时间 t/s|68.02|68.05|68.01

显示流量|50|mL/min
测量次数|1|2|3
质量 m/g|83.514|83.579|83.586
密度 ρ/(kg·m⁻³)|998.5|998.5|998.5
时间 t/s|100.06|100.11|100.19""",
    "two tables side by side": """
流量点：100 mL/min|<|<|<||流量点：50 mL/min|<|<|<
次数|质量(g)|密度(kg/m³)|时间(s)||次数|质量(g)|密度(kg/m³)|时间(s)
1|113.428|998.5|68.02||1|83.514|998.5|100.06
2|113.448|998.5|68.05||2|83.579|998.5|100.11
3|113.418|998.5|68.01||3|83.586|998.5|100.19""",
    "the beaker, dittos and a stopwatch": """
泵 示 值¶(mL/min)|空杯质量 m1(g)|杯+水质量 m2(g)|密 度(kg/m³)|时 间|备注
100|52.310|165.738|998.5|1′08″02|
〃|〃|165.758|〃|1'08.05"|无气泡
〃|〃|165.728|〃|1:08.01|
50|52.310|135.824|同上|1分40.06秒|
〃|〃|135.889|〃|1:40.11|
〃|〃|135.896|〃|1:40.19|正常""",
    "the balance before and after": """
序号|显示流量|天平示值|<|<|密度|试验时间
^|^|初始|终止|差值|^|^
^|mL/min|g|g|g|kg/m³|s
1|100|0.000|113.428|113.428|998.5|68.02
2|^|113.428|226.876|113.448|^|68.05
3|^|226.876|340.294|113.418|^|68.01
4|50|0.000|83.514|83.514|^|100.06
5|^|83.514|167.093|83.579|^|100.11
6|^|167.093|250.679|83.586|^|100.19""",
    "units in a note at the foot": f"""
显示流量|质量|密度|时间
{PUMP_ROWS}
注：流量单位为 mL/min，质量单位为 g，密度单位为 kg/m³，时间单位为 s。本记录涂改无效。""",
    "units in the cells": "显示流量|主标准器示值|介质密度|试验时间\n"
    + "\n".join("{} mL/min|{}g|{} kg/m3|{} s".format(*row.split("|")) for row in PUMP_ROWS.split("\n")),
    "units in columns of their own": "显示流量|单位|质量|单位|密度|单位|时间|单位\n"
    + "\n".join("{}|mL/min|{}|g|{}|kg/m3|{}|s".format(*row.split("|")) for row in PUMP_ROWS.split("\n")),
    "bilingual headings, merged": "|显示流量¶Set flow¶(mL/min)|<|质量¶Mass (g)|<|"
    + "密度¶Density (kg/m³)|<|时间¶Time (s)|<\n"
    + "\n".join("|{}|<|{}|<|{}|<|{}|<".format(*row.split("|")) for row in PUMP_ROWS.split("\n")),
    "a box in the heading": f"显示流量(mL/min)|主标准器示值¶☑m(g) □V(L)|密度(kg/m³)|时间(s)\n{PUMP_ROWS}",
    "points named by their share": """
Flow point|Set flow, mL/min|Run|Net mass, g|Density, kg/m3|Duration, s|Error, %
qmax|100|1|113.428|998.5|68.02|-0.31
||2|113.448|998.5|68.05|-0.28
||3|113.418|998.5|68.01|-0.31
||Mean||||-0.30
0.5qmax|50|1|83.514|998.5|100.06|-0.41
||2|83.579|998.5|100.11|-0.44
||3|83.586|998.5|100.19|-0.37
||Mean||||-0.41""",
    "a table for each round": "\n".join(
        f"第{n + 1}次测量\n{PUMP_HEAD}\n" + "\n".join(PUMP_ROWS.split("\n")[n::3]) for n in range(3)
    ),
    "the header beside the table": f"{PUMP_HEAD.replace('|密度(kg/m³)', '')}||出厂编号|A1\n"
    + "\n".join(
        row.replace("|998.5", "") + side
        for row, side in zip(PUMP_ROWS.split("\n"), ["||介质密度|998.5 kg/m³", *[""] * 5], strict=True)
    ),
}


@pytest.mark.parametrize("name", PUMP_TABLES)
def test_a_plunger_pumps_table(bench, name):
    output = bench.makes(workbook(PUMP_TABLES[name]))
    assert (bench.tree["procedure"], bench.readings()) == ("plunger-pump", PUMP)
    assert [bench.table().units[key].name for key in ("nominal", "mass", "time")] == ["mL/min", "g", "s"]
    assert "differ from" not in output
    assert ("agree" in output) == any(
        word in PUMP_TABLES[name] for word in ("误差", "重复性", "差值", "Error")
    )


HEADERS = {
    "neighbouring cells, spaced out": """
送 校 单 位|示例水务|器 具 编 号|A0231
校 准 日 期|2024-04-12|证 书 编 号|LL-12
准确度等级|0.5级|流 量 范 围|(10~100)mL/min
环 境 温 度|19.5|℃|校　准　员|甲""",
    "one cell each": """
送校单位：示例水务|<|出厂编号：A0231|<
校准日期：2024.4.12|<|证书编号：LL-12|<
准确度等级：0.5|<|测量范围：10～100 mL/min|<
环境温度：19.5℃|<|校准员：甲|<""",
    "lines with blanks": """
送校单位____示例水务____器具编号___A0231___
校准日期 2024年4月12日 证书编号 LL-12 校准员 甲
环境温度__19.5__℃ 相对湿度____% 准确度等级 0.5 级 测量范围 (10～100) mL/min""",
    "labels over their values": """
委托单位|仪器编号|校准日期|证书编号|准确度等级|流量范围(mL/min)|室温(℃)|校准员
示例水务|A0231|2024/4/12|LL-12|0.5|10~100|19.5|甲""",
    "boxes": """
送检单位：|示例水务|联系人：|乙
出厂编号：|A0231|证书号：|LL-12
准确度等级|☑0.5级|□1.0级|□2.0级
泵类型：□隔膜式 ☑柱塞式|校准方法：☑衡量法 □容量比较法
量程|10-100|mL/min|环境条件：温度 19.5 ℃，湿度 55 %RH
校准员|甲|校准日期|2024|年|4|月|12|日""",
    "English": """
Customer:|示例水务|Serial No.|A0231
Date of calibration: 12 April 2024|<|Certificate No.: LL-12
Accuracy class|0.5|Flow range|10 to 100 mL/min
Ambient temperature (°C)|19.5|Calibrated by|甲""",
    "bilingual": """
委托方¶Client|示例水务|出厂编号 Serial No.|A0231
校准日期/Date|2024-04-12|证书编号(Certificate No.)|LL-12
准确度等级 Class：0.5|<|测量范围¶Measuring range|(10～100)mL/min
温度 Temperature|19.5 ℃|校准员 Calibrated by：甲""",
    "a standard with the same labels": """
一、被校仪器
名称|计量泵|编号|A0231
测量范围|(10~100) mL/min|准确度等级|0.5
二、标准器
名称|电子天平|编号|B-1
测量范围|(0~220) g|准确度等级|Ⅰ级
证书编号|TP-1|有效期至|2025-01-01
三、其他
送校单位|示例水务|证书编号|LL-12
校准日期|2024-04-12|室温|19.5|校准员|甲""",
    "an empty field before an unknown one": """
制造单位||车间代号|C7
送校单位|示例水务|器具编号|A0231
证书编号|~LL-11|LL-12|日期|2024-04-12
准确度等级|0.5|测量范围|(10~100)mL/min|温度|19.5℃|校准员|甲""",
}


@pytest.mark.parametrize("name", HEADERS)
@pytest.mark.parametrize("place", ["above", "below", "on a sheet of its own"])
def test_a_header(bench, name, place):
    header = HEADERS[name]
    drawings = {"above": {"记录": f"{header}\n{PUMP_TABLE}"}, "below": {"记录": f"{PUMP_TABLE}\n{header}"}}
    bench.makes(workbook(**drawings.get(place, {"封面": header, "数据": PUMP_TABLE})))
    tree = bench.tree
    assert tree["record"] == {
        "customer": "示例水务",
        "date": datetime.date(2024, 4, 12),
        "certificate": "LL-12",
        "calibrator": "甲",
    }
    assert {key: text for key, text in tree["device"].items() if key != "name"} == {"serial": "A0231"}
    assert tree["environment"]["temperature"] == "19.5 degC"
    assert (tree["tables"][0]["class"], tree["tables"][0]["range"]) == ("0.5", "10..100 mL/min")
    assert bench.readings() == PUMP


PROVER = {"150": ["149.12 149.78", "150.39 150.52"], "250": ["248.73 250.13", "247.98 249.96"]}
PROVER_TABLES = {
    "values under the points' numbers": """
序号|流量点1|<|流量点2|<
^|150 mL/min|<|250 mL/min|<
^|指示流量|标准流量|指示流量|标准流量
1|149.12|149.78|248.73|250.13
2|150.39|150.52|247.98|249.96""",
    "values and shares in the heading": """
单位：mL/min
序号|流量点1：150（0.3qmax）|<|流量点2：250（0.5qmax）|<
^|标准值|仪器示值|标准值|仪器示值
第1次|149.78|149.12|250.13|248.73
第2次|150.52|150.39|249.96|247.98
平 均 值|150.15|149.76|250.04|248.36
示值误差/%|-0.26|<|-0.68|<""",
    "a row of points": """
流量点(mL/min)|150|<|250|<
次数|被校装置|标准装置|被校装置|标准装置
1|149.12|149.78|248.73|250.13
2|150.39|150.52|247.98|249.96""",
    "a row for each instrument": """
流量点¶(mL/min)|<|测量值(mL/min)|<|平均值|相对示值误差(%)
^|^|1|2|^|^
150|指示流量|149.12|150.39|149.76|-0.26
^|标准流量|149.78|150.52|150.15|^
250|指示流量|248.73|247.98|248.36|-0.68
^|标准流量|250.13|249.96|250.04|^""",
    "with the gas's state": """
被动活塞式气体流量标准装置校准记录
校准点(mL/min)|次数|被校装置示值(mL/min)|标准装置示值(mL/min)|介质温度(℃)|压力(kPa)
150|1|149.12|149.78|20.1|99.8
|2|150.39|150.52|20.1|99.8
250|1|248.73|250.13|20.2|99.8
|2|247.98|249.96|20.2|99.8""",
    "points by their share and their value": """
校准点|序号|1|2
0.3qmax¶(150 mL/min)|指示流量|149.12|150.39
^|标准流量|149.78|150.52
0.5qmax¶(250 mL/min)|指示流量|248.73|247.98
^|标准流量|250.13|249.96""",
    "points by their share alone": """
流量范围|5~500 mL/min
流量点|次数|指示流量|标准流量
0.3qmax|1|149.12|149.78
^|2|150.39|150.52
0.5qmax|1|248.73|250.13
^|2|247.98|249.96""",
    "a title for each point, in the body": """
次数|指示流量(mL/min)|标准流量(mL/min)
流量点1（150 mL/min）|<|<
1|149.12|149.78
2|150.39|150.52
流量点2（250 mL/min）|<|<
1|248.73|250.13
2|247.98|249.96""",
}


@pytest.mark.parametrize("name", PROVER_TABLES)
def test_a_provers_table(bench, name):
    output = bench.makes(workbook(PROVER_TABLES[name]))
    assert (bench.tree["procedure"], bench.readings()) == ("piston-prover", PROVER)
    assert "differ from" not in output
    assert ("agree" in output) == ("误差" in PROVER_TABLES[name])


def test_a_sheet_for_each_point(bench):
    sheets = {
        f"{point} mL∕min": f"流量点：{point} mL/min\n次数|指示流量|标准流量\n"
        + "\n".join(f"{n}|{run.replace(' ', '|')}" for n, run in enumerate(runs, 1))
        for point, runs in PROVER.items()
    }
    bench.makes(workbook(**sheets))
    assert bench.readings() == PROVER


INLET = {"0": ["0.0 0.0 0.2 0.0"], "15": ["15.2 15.2 15.4 15.2"]}
OUTLET = {"0": ["0.00 0.00 0.00 0.00"], "1.2": ["1.20 1.22 1.24 1.22"]}
FLOWMETER = {"1.5": ["1.4 1.6"], "15": ["15.2 15.2"]}
_GAUGE = "标准值/MPa|升压|<|降压|<|示值误差\n^|轻敲前|轻敲后|轻敲前|轻敲后|^\n"
_INLET = _GAUGE + "0|0.0|0.0|0.2|0.0|0.2\n15|15.2|15.2|15.4|15.2|0.4"
_OUTLET = _GAUGE + "0|0.00|0.00|0.00|0.00|0.00\n1.2|1.20|1.22|1.24|1.22|0.04"
_FLOW = "标准流量(L/min)|正行程示值|反行程示值|回差\n1.5|1.4|1.6|0.2\n15|15.2|15.2|0.0"
REGULATORS = {
    "below each other": {
        "记录": f"""1. 高压表|测量范围：0~25MPa|准确度等级：2.5级|分度值：1MPa\n{_INLET}
2. 低压表|测量范围：0~2.5MPa|准确度等级：2.5级\n{_OUTLET}
3. 流量计|测量范围：0~15L/min\n{_FLOW}"""
    },
    "a sheet for each, and their ranges on the cover": {
        "封面": "进口压力表量程|0~25 MPa|出口压力表量程|0~2.5 MPa\n"
        "流量计量程|0~15 L/min|压力表准确度等级|2.5",
        "进口压力表": _INLET,
        "出口压力表": _OUTLET,
        "流量计": _FLOW,
    },
    "without titles": {
        "记录": f"""测量范围|(0~2.5)MPa|等级|2.5\n{_OUTLET}
测量范围|(0~25)MPa|等级|2.5\n{_INLET}
测量范围|(0~15)L/min\n{_FLOW}"""
    },
    "units in the titles, and two readings in a cell": {
        "记录": """测量范围|0~25 MPa|等级|2.5
一、高压表示值（单位：MPa）
标准值|升压(轻敲前/后)|降压(轻敲前/后)
0|0.0/0.0|0.2/0.0
15|15.2/15.2|15.4/15.2
二、低压表 (0~2.5)MPa 2.5级
标准值|升压(轻敲前/后)|降压(轻敲前/后)
0|0.00/0.00|0.00/0.00
1.2|1.20/1.22|1.24/1.22
测量范围|0~15 L/min
三、示值（单位：L/min）
标准值|正行程|反行程
1.5|1.4|1.6
15|15.2|15.2"""
    },
    "one heading for all, and a column of parts": {
        "记录": """高压表量程|0~25MPa|低压表量程|0~2.5MPa|流量计量程|0~15L/min|准确度等级|2.5
部位|标准值|单位|上行|上行轻敲后|下行|下行轻敲后
高压表|0|MPa|0.0|0.0|0.2|0.0
^|15|MPa|15.2|15.2|15.4|15.2
低压表|0|MPa|0.00|0.00|0.00|0.00
^|1.2|MPa|1.20|1.22|1.24|1.22
流量计|1.5|L/min|1.4|/|1.6|/
^|15|L/min|15.2|/|15.2|/"""
    },
    "points across": {
        "记录": """进口压力表（0~25）MPa 2.5级
标准值(MPa)|<|0|15
升压|轻敲前|0.0|15.2
^|轻敲后|0.0|15.2
降压|轻敲前|0.2|15.4
^|轻敲后|0.0|15.2
出口压力表  量程：(0~2.5)MPa  等级：2.5
标准值(MPa)|<|0|1.2
升压|轻敲前|0.00|1.20
^|轻敲后|0.00|1.22
降压|轻敲前|0.00|1.24
^|轻敲后|0.00|1.22
流量计  量程：(0~15)L/min
标准值(L/min)|<|1.5|15
被校流量计示值|正行程|1.4|15.2
^|反行程|1.6|15.2"""
    },
}


@pytest.mark.parametrize("name", REGULATORS)
def test_a_regulators_three_tables(bench, name):
    output = bench.makes(workbook(**REGULATORS[name]))
    assert [bench.readings(t) for t in range(3)] == [INLET, OUTLET, FLOWMETER]
    stated = [(table.get("name"), table.get("range"), table.get("class")) for table in bench.tree["tables"]]
    assert stated == [
        ("inlet", "0..25 MPa", "2.5"),
        ("outlet", "0..2.5 MPa", "2.5"),
        (None, "0..15 L/min", None),
    ]
    assert "differ from" not in output


@pytest.mark.parametrize(
    "head",
    [
        "校准点(L/min)|实际流量(L/min)|<\n^|正行程|反行程",
        "刻度流量(L/min)|实测值|<\n^|正行程|反行程",
        "被校流量计示值(L/min)|标准流量计示值(L/min)|<\n^|正行程|反行程",
        "Scale mark (L/min)|Actual flow, up|Actual flow, down",
    ],
)
def test_the_standards_reading_is_not_taken_for_the_dials(bench, head):
    bench.makes(workbook(f"{head}\n2.5|2.38|2.29\n25|24.88|24.79"))
    cells = bench.table().points[0].runs[0].cells
    assert {key: str(value) for key, value in cells.items()} == {
        "standard_up": "2.38",
        "up": "2.5",
        "standard_down": "2.29",
        "down": "2.5",
    }


def test_a_measured_flow_at_a_point_could_be_either(bench):
    assert "standard_up, up" in bench.asks(
        workbook("校准点(L/min)|实测流量|<\n^|正行程|反行程\n2.5|2.38|2.29")
    )


SOAP_FILM_STANDARD = """
流量法校准流量修正因子原始记录
皂膜管容积|993.0070 mL|大气压力|100.029|kPa
检测点¶(mL/min)|标准器|<|<|被检表|<|<|修正因子|修正因子¶平均值
^|压力¶（kPa）|温度¶（℃）|流量¶(mL/min)|压力¶（kPa）|温度¶（℃）|流量¶(mL/min)|^|^
2000|{}|19.09|2039.371|{}|19.08|2018.9|{}|
^|{}|19.06|2039.310|{}|19.03|2018.9|{}|"""


def test_soap_film_pressures_are_known_by_their_size(bench):
    bench.makes(workbook(SOAP_FILM_STANDARD.format("0.753", "1.844", "", "0.742", "1.865", "")))
    assert (bench.tree["procedure"], bench.tree["setup"]["pressure"]) == ("soap-film-standard", "gauge")
    assert bench.tree["setup"]["tube_volume"] == "993.0070 mL"
    assert "absolute and some" in bench.asks(
        workbook(SOAP_FILM_STANDARD.format(100.7, 1.8, "", 100.7, 1.8, ""))
    )


@pytest.mark.parametrize(
    ("factor", "humidities"), [("0.999", ["100 %", "100 %"]), ("1.021", ["0 %", "100 %"])]
)
def test_the_sheets_own_factors_show_its_vapour_correction(bench, factor, humidities):
    """Formula C2 of the specification gives 1.02 for these readings of its Table C.1."""
    output = bench.makes(
        workbook(SOAP_FILM_STANDARD.format(100.782, 101.873, factor, 100.771, 101.894, factor))
    )
    assert [bench.tree["setup"][f"{side}_humidity"] for side in ("standard", "meter")] == humidities
    assert "Humidity of the gas is not stated" in output


@pytest.mark.parametrize(
    "table",
    [
        "相对行程长度(%)|量器示值(L)|水温(℃)|时间(s)\n100|50.161|18.5|75.11\n^|50.174|18.6|75.93",
        "行程|次数|容积 V/L|液体温度 T/℃|试验时间 t/s\n100%|1|50.161|18.5|75.11\n100%|2|50.174|18.6|75.93",
        "相对行程长度/%|100|<\n标准器示值/L|50.161|50.174\n温度/℃|18.5|18.6\n时间/s|75.11|75.93",
        "标准器|标准金属量器\n冲程(%)|主标准器示值 m(kg)/V(L)|密度(kg/m3)|温度(℃)|时间(s)\n"
        "100|50.161|998.5|18.5|75.11\n100|50.174|998.5|18.6|75.93",
    ],
)
def test_a_diaphragm_pump_by_volume(bench, table):
    bench.makes(workbook(table))
    assert (bench.tree["procedure"], bench.tree["setup"]["method"]) == ("diaphragm-pump", "volumetric")
    assert bench.readings() == {"100": ["50.161 18.5 75.11", "50.174 18.6 75.93"]}


def test_a_list_of_standards_is_not_taken_for_the_device(bench):
    standards = "序号|设备名称|型号|编号|检定日期\n1|电子天平|ME|B1|2023-01-01\n2|秒表|PC|S1|2023-02-01"
    bench.makes(workbook(f"地址：一号路  电话：5550\n{standards}\n{PUMP_TABLE}"))
    assert (bench.tree["record"], bench.tree["device"]) == ({}, {})
    assert [(each["role"], each["serial"]) for each in bench.tree["standards"]] == [
        ("balance", "B1"),
        ("timer", "S1"),
    ]


def test_a_column_for_mass_or_volume_is_not_guessed(bench):
    table = workbook(
        "冲程(%)|主标准器示值 m(kg)/V(L)|密度(kg/m3)|温度(℃)|时间(s)\n100|50.161|998.5|18.5|75.11"
    )
    assert "--set method=" in bench.asks(table)
    bench.makes(table, "--set", "method=gravimetric")
    assert bench.table().units["mass"].name == "kg"
