"""`import OLD -o NEW`: the annex forms, their headers, and the check of their arithmetic."""

import datetime
import hashlib
import shutil
import subprocess

import pytest

from calc.evaluate import evaluate
from calc.procedures import NAMES
from sessions import settings
from sessions.importing.fill_header import pasted_header
from sessions.session import load
from tests.importing.forms import ANNEXES, GAS_REGULATOR, PISTON_PROVER, PLUNGER_PUMP, workbook
from tests.paths import EXAMPLES, ROOT

FACTS = {  # the serial number, the date, the standards' roles, and the readings
    "plunger-pump": ("A0231", "2024-04-12", ["balance", "hydrometer", "timer"], 24),
    "diaphragm-pump": ("A0231", "2024-04-12", ["measure", "timer"], 6),
    "piston-prover": ("P-77", "2023-03-08", ["flow"], 30),
    "gas-regulator": ("0915", "2022-09-15", ["manometer", "flow"], 14),
    "soap-film-meter": ("2104", "2021-06-01", ["flow"], 12),
}


def facts(session):
    calibration = session.calibration
    count = sum(len(run.cells) for each in calibration.tables for point in each.points for run in point.runs)
    return (
        session.text("device", "serial"),
        str(calibration.date),
        [s.role for s in calibration.standards],
        count,
    )


@pytest.mark.parametrize("name", ANNEXES)
@pytest.mark.parametrize("lang", ["en", "zh"])
def test_an_annex_form_comes_in_with_no_flag(bench, name, lang):
    output = bench.makes(workbook(ANNEXES[name]), "--lang", lang)
    session = load(bench.session)
    assert (session.tree["procedure"], facts(session)) == (name, FACTS[name])
    assert (session.text("record", "calibrator"), session.text("record", "checker")) == (
        "校准员甲",
        "核验员乙",
    )
    assert session.tree["checks"]["appearance"] is True
    assert ("agree with" if lang == "en" else "均与") in output


def test_the_pumps_form_gives_the_specifications_uncertainty(bench):
    assert "agree with benchcal's: all 10" in bench.makes(workbook(PLUNGER_PUMP))
    points = evaluate(load(bench.session).calibration).tables[0].points
    assert [round(point.figures["U"].value, 2) for point in points] == [0.06, 0.08]


def test_each_part_of_a_regulator_has_its_own_range_and_number(bench):
    assert bench.makes(workbook(GAS_REGULATOR)).startswith("Runs that still lack up_tapped, down_tapped")
    parts = [(table["range"], table["serial"]) for table in bench.tree["tables"]]
    assert parts == [("0..25 MPa", "G1"), ("0..15 L/min", "F1")]


def test_nothing_is_invented_and_the_source_is_kept(bench):
    today = {"numbering": "LL{year}-{n:04}", "laboratory": "今日实验室", "user": "今日"}
    settings.save(today | {"cmc": [{"procedure": "piston-prover", "U": "0.9 %"}]})
    output = bench.makes("校准日期,05/06/2019\n联系电话,5550\n点(mL/min),指示流量,标准流量\n150,150.1,150.2")
    tree = bench.tree
    assert (tree["record"], tree["device"], tree["checks"], tree.get("standards")) == ({}, {}, {}, None)
    assert tree["tables"][0].keys() == {"kind", "units", "points"}
    assert tree["imported"]["file"] == "table.csv"
    assert tree["imported"]["sha256"] == hashlib.sha256((bench.folder / "table.csv").read_bytes()).hexdigest()
    assert tree["imported"]["unplaced"] == ["校准日期 05/06/2019", "联系电话 5550"]
    assert "Not placed: “校准日期 05/06/2019”" in output


def test_a_session_is_never_written_over(bench, benchcal):
    bench.makes(workbook(PISTON_PROVER))
    before = bench.session.read_bytes()
    assert benchcal("import", bench.folder / "table.xlsx", "-o", bench.session, "--set", "class=2")[0] == 2
    assert bench.session.read_bytes() == before


def test_into_fills_only_empty_fields(bench):
    form = PISTON_PROVER.replace("1级", "0.5级")
    assert bench.new("piston-prover").takes(workbook(form)).startswith("Class: the file says 0.5, but")
    assert facts(load(bench.session)) == FACTS["piston-prover"]
    bench.copy(EXAMPLES / "piston-prover.toml")
    before = load(bench.session)
    bench.takes(workbook(form), "--overwrite")
    after = load(bench.session)
    assert after.tree["record"].items() > before.tree["record"].items()
    assert after.calibration.standards == before.calibration.standards


@pytest.mark.parametrize(
    ("form", "right", "wrong", "report"),
    [
        (
            PLUNGER_PUMP,
            "|-0.44|",
            "|-0.54|",
            "G31 “相示值 误差 Eij (%)” (50 mL/min, run 2): the sheet has -0.54 %, and benchcal -0.44 %",
        ),
        (
            PLUNGER_PUMP,
            "|-0.30|0.02|",
            "|-0.30|0.03|",
            "(100 mL/min): the sheet has 0.03 %, and benchcal 0.02 %",
        ),
        (
            PISTON_PROVER,
            "|150.12|",
            "|150.06|",
            "B29 “流量点1 指示流量 平均值” (150 mL/min): the sheet has 150.06",
        ),
        (
            PISTON_PROVER,
            "|0.41%|",
            "|-0.41%|",
            "F30 “准确度” (400 mL/min): the sheet has -0.41 %, and benchcal 0.41",
        ),
        (
            GAS_REGULATOR,
            "|0.3 L/min|",
            "|0.2 L/min|",
            "H18 “示值误差” (whole table): the sheet has 0.2 L/min",
        ),
    ],
    ids=range(5),
)
@pytest.mark.parametrize("way", ["takes", "makes"])
def test_one_wrong_figure_is_reported_with_its_cell(bench, form, right, wrong, report, way):
    bench.new(next(name for name in ANNEXES if ANNEXES[name] == form))
    output = getattr(bench, way)(workbook(form.replace(right, wrong)))
    assert "differ from benchcal's: 1 of" in output
    assert report in output


def test_a_figure_is_compared_at_the_digits_that_it_shows(bench):
    """Without the buoyancy correction, the error of the specification's first run is -0.204 %."""
    book = workbook("显示流量(mL/min)|质量(g)|密度(kg/m3)|时间(s)|误差\n100|113.428|998.5|68.02|0")
    book.active["E2"] = -0.00204
    for code, verdict in (("0%", "all 1"), ("0.0%", "has -0.2 %, and benchcal -0.3 %")):
        book.active["E2"].number_format = code
        assert verdict in bench.makes(book)


@pytest.mark.parametrize("name", NAMES)
def test_our_own_record_makes_the_same_session(bench, benchcal, name):
    original, record = load(EXAMPLES / f"{name}.toml"), bench.folder / "record.xlsx"
    assert (
        benchcal("export", EXAMPLES / f"{name}.toml", "--document", "record", "-o", record, "--lang=zh")[0]
        == 0
    )
    assert "agree with" in bench.makes(record)
    made = load(bench.session)
    assert (made.tree["device"], made.calibration.room) == (
        original.tree["device"],
        original.calibration.room,
    )
    assert [each._replace(role="") for each in made.calibration.standards] == [
        each._replace(role="") for each in original.calibration.standards
    ]
    assert [(t.points, t.span, t.accuracy_class, t.repeat) for t in made.calibration.tables] == [
        (t.points, t.span, t.accuracy_class, t.repeat) for t in original.calibration.tables
    ]


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_a_form_saved_in_older_formats(bench, tmp_path):
    book = workbook(PISTON_PROVER.replace("1|149.12|", "1|~149.12|"))
    for letter in "BCDEFG":
        book.active[f"{letter}29"] = f"=AVERAGE({letter}24:{letter}28)"
    profile = f"-env:UserInstallation={(tmp_path / 'office').as_uri()}"
    for ending, label in (("xls", None), ("html", "平均值")):  # A web page has no formulas to show a mean.
        book.active["A29"] = label
        book.save(tmp_path / "form.xlsx")
        command = [
            "soffice",
            profile,
            "--headless",
            "--convert-to",
            ending,
            "--outdir",
            tmp_path,
            tmp_path / "form.xlsx",
        ]
        subprocess.run(command, check=True, capture_output=True, timeout=200)
        bench.makes((tmp_path / f"form.{ending}").replace(tmp_path / "form.et"))
        assert facts(load(bench.session)) == FACTS["piston-prover"]
        assert [bool(run.void) for run in bench.table().points[0].runs] == [True, False, False, False, False]


def test_an_old_workbook_with_all_its_marks(bench):
    output = bench.makes(ROOT / "tests" / "inputs" / "marked.xls")
    assert bench.tree["record"]["date"] == datetime.date(2024, 4, 12)
    assert bench.readings() == {
        "6": ["113.428 998.5 68.02", "113.548 998.5 68.05", "113.448 998.5 68.05", "113.418 998.5 68.01"]
    }
    assert [bool(run.void) for run in bench.table().points[0].runs] == [False, True, False, False]
    assert (bench.table().units["nominal"].name, "hidden runs" in output) == ("L/h", True)


WEB_PAGE = """<html><head><meta charset=gbk><style>.x { text-decoration: line-through }</style></head>
<p>出厂编号：<u>A&amp;1</u><br>校准日期：2024-04-12</p>
<table><tr><th>显示流量<br>(mL/min)<th>质量(g)<th>密度(kg/m<sup>3</sup>)<th>时间(s)
<tr><td rowspan=4>100<td x:num="113.428">113.4<td rowspan=4>998.5<td>68.02
<tr><td class=x>113.548<td class=x>68.05
<tr style="display:none"><td>114.5<td>68.05
<tr><td><s>113.5</s> 113.418<td>&nbsp;68.01</table>"""


XML_2003 = """<?xml version="1.0"?><Workbook xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles><Style ss:ID="x"><Font ss:StrikeThrough="1"/></Style>
<Style ss:ID="u"><NumberFormat ss:Format="0.0&quot;L/h&quot;"/></Style></Styles>
<Worksheet ss:Name="记录"><Table><Row>{}</Row>
<Row><Cell ss:MergeDown="1" ss:StyleID="u">{n}9</Data></Cell>
<Cell>{n}150.1</Data></Cell><Cell>{n}150</Data></Cell></Row>
<Row><Cell ss:Index="2" ss:StyleID="x">{n}159</Data></Cell><Cell>{n}150</Data></Cell></Row>
</Table></Worksheet></Workbook>""".format(
    "".join(
        f'<Cell><Data ss:Type="String">{text}</Data></Cell>' for text in ("点", "示值/ccm", "标准值/ccm")
    ),
    n='<Data ss:Type="Number">',
)


def test_an_xml_workbook_of_2003(prover):
    (prover.folder / "export.xls").write_text(XML_2003, encoding="utf-8")
    prover.takes(prover.folder / "export.xls")
    assert prover.readings() == {"150": ["150.1 150", "159 150"]}
    assert [bool(run.void) for run in prover.table().points[0].runs] == [False, True]


def test_a_web_page_or_text_under_a_workbooks_name(bench):
    path = bench.folder / "export.xls"
    path.write_bytes(WEB_PAGE.encode("gbk"))
    bench.makes(path)
    assert bench.tree["device"]["serial"] == "A&1"
    runs = bench.table().points[0].runs
    assert [(str(run.cells["mass"]), bool(run.void)) for run in runs] == [
        ("113.428", False),
        ("113.548", True),
        ("113.418", False),
    ]
    path.write_text("流量点(mL/min)\t指示流量\t标准流量\n150\t150.1\t150.2", encoding="utf-16")
    bench.makes(path.replace(path.with_suffix(".xlsx")))
    assert bench.readings() == {"150": ["150.1 150.2"]}


@pytest.mark.parametrize(
    "block",
    [
        "送校单位\t示例水务\t出厂编号\t0042\t校准日期\t2024/4/12\r\n",
        "委托单位\t器具编号\t校准日期\r\n示例水务\t0042\t2024年4月12日\r\n",
        "Customer: 示例水务\nSerial no.: 0042\nDate: 2024-04-12",
    ],
)
def test_pasted_fields(pump, block):
    edits, _ = pasted_header(load(pump.session), block)
    assert {edit.path[-1]: str(edit.value) for edit in edits} == {
        "customer": "示例水务",
        "serial": "0042",
        "date": "2024-04-12",
    }
    assert pasted_header(load(pump.session), "示例水务\t0042") is None
