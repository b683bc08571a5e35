"""The names of a form's fields, and their values."""

import json
import re
from decimal import Decimal

import pytest

from calc.problem import Problem
from calc.procedures import NAMES
from sessions import settings
from sessions.documents.content.context import make_context
from sessions.documents.forms.fields.header import form_values
from sessions.documents.forms.fields.names import GROUPS, names_in
from sessions.documents.forms.sandbox import Sandbox
from sessions.documents.forms.source import Source
from sessions.editing.edits import Put
from sessions.words import explain
from tests.documents.samples import corrected, example, png
from tests.forms.making import filled, parts, word_form
from tests.paths import EXAMPLES, ROOT


def printer(session="piston-prover", languages=("en",)):
    session = example(session) if isinstance(session, str) else session
    sandbox = Sandbox(form_values(make_context(session, languages), "record"))
    return lambda text: sandbox.fill(Source([("", text)]), str)


@pytest.mark.parametrize("name", NAMES)
def test_every_figure_of_the_json_is_a_field_and_is_rounded(name, benchcal):
    data, show = json.loads(benchcal("compute", EXAMPLES / f"{name}.toml", "--json")[1]), printer(name)
    for t, table in enumerate(data["tables"]):
        groups = {f"tables[{t}].summary": table["summary"], f"tables[{t}].points[1]": table["points"][1]}
        groups[f"tables[{t}].points[1].runs[0]"] = table["points"][1]["runs"][0]
        for path, group in groups.items():
            for key, text in group["text"].items():
                assert show(f"{{{{ {path}.text.{key} }}}} {{{{ {path}.{key} }}}}") == f"{text} {text}"


@pytest.mark.parametrize("name", NAMES)
def test_every_key_of_the_json_is_a_field(name, benchcal):
    def check(group, data):
        for key, value in data.items():
            inner = names_in(group)[key].group
            for item in value if isinstance(value, list) else [value]:
                if isinstance(item, dict):
                    check(inner, item)

    data = json.loads(benchcal("compute", EXAMPLES / f"{name}.toml", "--json")[1])
    check("form", {key: value for key, value in data.items() if key not in ("file", "version", "findings")})


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "{{ record.customer }} {{ 送校单位 }} {{ 记录.送校单位 }}",
            "示例送校单位 示例送校单位 示例送校单位",
        ),
        ("{{ device.serial }} {{ 出厂编号 }}", "0002 0002"),
        ("{{ 校准日期 }} {{ 校准日期.年 }} {{ record.date.month }}", "2026-06-15 2026 6"),
        ("{{ 环境温度 }}|{{ 大气压力.数值 }}|{{ environment.pressure.unit }}", "20.0 °C|101.760|kPa"),
        ("{{ 结果表[0].校准点[2].测量[0].标准器压力 }}", "101.770"),
        ("{{ 结果表[0].校准点[0].示值误差 == tables[0].points[0].value }}", "True"),
        ("{{ tables[0].class }} {{ 结果表[0].最大允许误差 }}", "1.0 ±1.0 %"),
        ("{{ 校准介质 }} {{ 密封性 }} {{ verdict }}", "空气 未见异常 未超差"),
        ("{{ verdict == 'within' }} {{ verdict == '未超差' }} {{ verdict != 'outside' }}", "True True True"),
        ("[{{ 制造单位 }}][{{ 签发日期.年 }}][{{ decision }}]", "[][][/]"),
        ("{{ tables[0].points[3].text.value }}{{ tables[2].points[0].U }}{{ standards[9].name }}", "///"),
        ("{{ tables[0].points[3].value * 2 }}{{ tables[0].points[3].value|float }}", "//"),
        ("{{ tables[0].points[3].value|default('none') }} {{ record.own|default('-') }}", "none -"),
        ("{{ tables[0].points[2].nominal * 0.1 }} {{ tables[0].points|length }}", "5.0 3"),
        ("{{ tables[0].points|map(attribute='nominal')|join(',') }}", "3000,1500,50"),
        ("{% for key, outcome in checks.items() %}{{ key[:4] }} {% endfor %}", "appe leak pres "),
    ],
)
def test_fields(text, expected):
    assert printer("soap-film-meter", ("zh",))(text) == expected


def test_a_chinese_name_means_the_figure_of_its_own_table():
    """The regulator's flowmeter has no tap displacement, and its gauge has one."""
    show = printer("gas-regulator")
    assert show("{% for t in tables %}{{ t.points[1].轻敲位移 }} {% endfor %}") == "0.0 / "


def test_a_void_run_is_not_among_the_runs():
    show = printer(corrected())
    assert (
        show("{{ tables[0].points[0].runs|length }} {{ tables[0].points[0].void_runs[0].mass }}") == "3 99.10"
    )
    assert "air in the line (99.10, 998.5, 61.00)" in show("{{ tables[0].reading_notes }}")
    assert show("{{ trail[0].old }}").startswith("131.420")


def test_the_laboratorys_own_key_and_its_settings():
    settings.save(
        {"laboratory": "示例计量实验室", "documents": {"telephone": "0000", "advise_interval": False}}
    )
    show = printer(example("piston-prover", Put(("record", "asset"), Decimal("7.50"))))
    assert show("{{ record.asset }} {{ 电话 }} {{ 建议复校日期 }}") == "7.50 0000 /"


def test_the_seal_is_only_on_what_is_issued(tmp_path):
    (tmp_path / "seal.png").write_bytes(png())
    settings.save({"logo": str(tmp_path / "seal.png"), "documents": {"seal": str(tmp_path / "seal.png")}})
    for field, is_printed in (("{{ 徽标 }}", True), ("{{ 印章 }}", False)):
        assert (png() in parts(filled(word_form(tmp_path, field))).values()) == is_printed


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "{{ record.custmer }}",
            "{{ record.custmer }}: There is no field “custmer”. Did you mean “customer”?",
        ),
        ("{{ 送检单位 }}", "Did you mean “送校单位”?"),
        ("{% if devise.serial %}x{% endif %}", "Did you mean “device”?"),
        ("{% for p in tables[0].points %}{{ p.text.valeu }}{% endfor %}", "{{ p.text.valeu }}: There is no"),
        ("{{ record }}", "group of fields"),
        ("{{ tables.points }}", "This is a list"),
        ("{{ record.customer + 1 }}", "cannot be worked out"),
        ("{% for p in tables %}", "has no `endfor`"),
        ("{% endif %}", "No `for` or `if` is open"),
        ("{{ 送校 单位 }}", "cannot be read"),
        ("{{ record.customer|nicely }}", "cannot use “nicely”"),
    ],
)
def test_a_mistake_is_refused_and_named(text, message):
    with pytest.raises(Problem) as refusal:
        printer()(f"{{{{ device.serial }}}}\n{text}")
    assert message in explain(refusal.value)


@pytest.mark.parametrize("page", ["forms-fields.md", "forms-fields.zh.md"])
def test_no_name_of_the_manual_is_lost(page):
    """Chinese names come from the catalogue of words, so rewording a label there would break a form."""
    rows = re.findall(r"^\|.*", (ROOT / "docs" / page).read_text("utf-8"), re.M)
    pairs = re.findall(r"`([A-Za-z_0-9]+)` (\w+)", "\n".join(rows))
    listed = {(key, chinese) for key, chinese in pairs if not chinese.isascii()}
    assert len(listed) > 150
    assert [pair for pair in listed if not any({*pair} <= names_in(group).keys() for group in GROUPS)] == []


DECIDED = Put(("setup", "decision_rule"), "simple")
LEAKS = Put(("checks", "leak_tight"), False)


@pytest.mark.parametrize("languages", [("en",), ("zh",), ("zh", "en")])
def test_a_condition_has_one_answer_in_every_language(languages):
    show = printer(example("gas-regulator", DECIDED, LEAKS), languages)
    true = ('结论 == "不合格"', '结论 == "fail"', '结论 != "合格"', '密封性 == "不符合"', "密封性 == false")
    false = (
        '结论 == "合格"',
        '结论 != "不合格"',
        '密封性 == "未见异常"',
        '密封性 == "passed"',
        "密封性 == true",
    )
    assert [show(f"{{{{ {each} }}}}") for each in true + false] == ["True"] * 5 + ["False"] * 5


@pytest.mark.parametrize(
    ("condition", "edits", "said"),
    [
        ('结论 == "合格"', (), "decision rule"),
        ('结论 == "符合"', (DECIDED,), "never “符合”"),
        ('限值比较 == "合格"', (), "never “合格”"),
        ("密封性", (LEAKS,), '== "passed"'),
    ],
)
def test_a_condition_that_could_tick_the_wrong_box_is_refused(condition, edits, said):
    with pytest.raises(Problem) as raised:
        printer(example("gas-regulator", *edits))(f"{{% if {condition} %}}☑{{% else %}}☐{{% endif %}}")
    assert said in explain(raised.value)


def test_a_zero_is_a_value_and_no_departure_is_none():
    show = printer("gas-regulator")
    assert show('{{ 结果表[0].校准点[0].标称值 or "/" }}') == "0"
    assert show('{{ (结果表[0].校准点[1].标称值 - 5) or "/" }}') == "0"
    assert show('{% if 结论 and 结论 == "合格" %}☑{% endif %}') == ""
    assert printer("plunger-pump")("{% if 偏离说明 %}some{% else %}none{% endif %}") == "none"
