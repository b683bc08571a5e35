"""The name of every field, in groups. Its key is the session's or the JSON's. It also has a Chinese name.

Laboratories have these names in their forms, so none may be changed or taken away.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from calc.formulas.formula import Output
from calc.model.form import Column, Form
from calc.model.procedure import Procedure
from calc.procedures import NAMES, procedure
from sessions.file import header
from sessions.file.definition.reader import read_definition
from sessions.text.names import check_name
from sessions.words import say_in


class Name(NamedTuple):
    key: str
    chinese: str
    group: str = ""  # It holds this group of fields, or a list of such groups.
    is_list: bool = False
    inside: str = ""  # It is a short way to a field of the group that has this key.
    by_procedure: bool = False  # Only some procedures have it.
    is_reading: bool = False


def _plain(**chinese: str) -> list[Name]:
    return [Name(key, name) for key, name in chinese.items()]


def _list(key: str, chinese: str, group: str) -> Name:
    return Name(key, chinese, group, is_list=True)


def as_name(label: str) -> str:
    """A label of the catalogue, without what a name cannot hold.

    >>> as_name("标准器示值（正行程）"), as_name("截距 a"), as_name("15 s 内压力变化")
    ('标准器示值正行程', '截距a', '压力变化')
    """
    return re.sub(r"^\d.*?内|\W", "", label)


def _labelled(*keys: str) -> list[Name]:
    return [Name(key, as_name(say_in("zh", f"field.{key}"))) for key in keys]


_VERDICT, _DECISION = Name("verdict", "限值比较"), Name("decision", "结论")
_NUMBER = Name("number", "序号")
_UNCERTAINTIES = _plain(U="扩展不确定度", U_relative="相对扩展不确定度", uc="合成标准不确定度")
_COMMON_FIGURES = [*_plain(nominal="标称值", value="结果", U_computed="评定不确定度"), *_UNCERTAINTIES]
_ROOM_EXTREMES = [
    Name(f"{name.key}_{end}", f"{word}{name.chinese}")
    for name in _labelled(*header.ROOM)
    for end, word in (("min", "最低"), ("max", "最高"))
]

GROUPS = {
    "form": [
        *(Name("record", "记录", "record"), Name("device", "被校仪器", "device")),
        *(Name("environment", "环境", "environment"), Name("setup", "设置", "setup")),
        *(Name("checks", "检查", "checks"), Name("laboratory", "实验室", "laboratory")),
        Name("revision", "修订", "revision"),
        *(_list("standards", "标准器", "standard"), _list("tables", "结果表", "table")),
        *(_list("check_list", "检查项目", "check"), _list("findings", "提示", "finding")),
        *(_list("signatures", "签署", "signature"), _list("trail", "更改记录", "change")),
        *(_VERDICT, _DECISION, Name("as_found_verdict", "调整前限值比较")),
        *_plain(procedure="校准项目", title="文件标题", marks="标记", mark_reasons="标记说明"),
        *_plain(amendment="修订说明", conditions="校准条件", waits="等待说明", departures="偏离说明"),
        *_plain(conformity="符合性声明", coverage="不确定度说明", traceability="溯源说明", statements="声明"),
        *_plain(interval="复校建议", next_due="建议复校日期", queries="核验提示"),
        *_plain(digest="摘要", qr_code="二维码"),
    ],
    "record": [Name("interval_months", "复校间隔"), *_labelled(*header.RECORD)],
    "device": [Name("name", "器具名称"), *_labelled(*(key for key in header.DEVICE if key != "name"))],
    "environment": [*_labelled(*header.ROOM), *_ROOM_EXTREMES],
    "laboratory": [
        *_plain(name="实验室名称", address="实验室地址", telephone="电话", accreditation_number="认可证书号"),
        *_plain(form_number="表格编号", logo="徽标", accreditation_mark="认可标识", seal="印章"),
    ],
    "revision": [
        *_plain(number="修订次数", reason="修订原因", notice="替代说明"),
        _list("changes", "更改内容", "amended"),
    ],
    "amended": _plain(place="更改项目", old="更改前", new="更改后"),
    "standard": [
        *(_NUMBER, Name("accuracy", "准确度")),
        *_labelled("name", "role", "model", "serial", "range", "certificate", "valid_until", "issuer"),
    ],
    "check": _plain(name="名称", outcome="检查情况", value="实测值", limit="限值"),
    "finding": _plain(code="代码", kind="类型", message="内容"),
    "signature": _plain(role="职责", name="姓名", time="签署时间", version="版本", sha256="摘要"),
    "change": _plain(time="时间", by="更改人", place="位置", action="操作", old="原值", new="新值"),
    "table": [
        *(_NUMBER, _VERDICT, _list("points", "校准点", "point"), Name("summary", "汇总", "summary")),
        *(Name("units", "单位", "columns"), Name("headings", "栏目", "columns")),
        Name("limits", "限值", "figures"),
        *_plain(kind="类型", name="名称", title="标题", phase="调整前后", k="包含因子", details="概况"),
        *_labelled("serial", "range", "class", "division", "resolution", "mpe", "adjustment", "repeat"),
        *_plain(summary_lines="汇总说明", equation="拟合方程", notes="说明", reading_notes="读数说明"),
        Name("plot", "曲线图"),
    ],
    "point": [
        *(_NUMBER, _VERDICT, _DECISION, *_COMMON_FIGURES, Name("text", "文本", "figures")),
        *(_list("runs", "测量", "run"), _list("void_runs", "作废测量", "run")),
        *(_list("budget", "不确定度分量", "term"), Name("limits", "限值", "figures")),
        *_plain(k="包含因子", freedom="有效自由度", type_a="A类不确定度", share="限值占比"),
        *_labelled("resolution", "mpe"),
    ],
    "run": [*_plain(run="次数", value="结果", void="作废原因"), Name("text", "文本", "run_figures")],
    "term": [
        *_plain(source="来源", type="类别", distribution="分布", u="标准不确定度", unit="单位"),
        *_plain(sensitivity="灵敏系数", sensitivity_unit="灵敏系数单位", contribution="分量"),
        *_plain(share="占比", freedom="自由度", name="名称", input="输入量"),
    ],
    "summary": [*_UNCERTAINTIES, Name("text", "文本", "summary_figures")],
    "summary_figures": _UNCERTAINTIES,
    "figures": [*_COMMON_FIGURES, Name("k", "包含因子")],
    "run_figures": [Name("value", "结果")],
    "columns": _COMMON_FIGURES,
    "setup": [],
    "checks": [],
}
# At the top of a form, the Chinese names of these groups' fields serve alone, as in {{ 送校单位 }}.
_SHORTENED = ("record", "device", "environment", "laboratory", "revision", "setup", "checks")
# What paper forms also call these figures.
_SHORTER_NAMES = {"平均相对示值误差": ("相对示值误差", "示值误差", "平均误差"), "相对示值误差": ("示值误差",)}


def chinese_name(column: Column | Output) -> str:
    label = say_in("zh", column.label)
    name = as_name(label if isinstance(column, Column) else label.partition("（")[0])
    return name if name.isidentifier() else column.key


def _described(columns: Iterable[Column | Output]) -> Iterator[Name]:
    for column in columns:
        is_reading = isinstance(column, Column) and column.key != "nominal"
        yield Name(column.key, chinese_name(column), by_procedure=True, is_reading=is_reading)
        for shorter in _SHORTER_NAMES.get(chinese_name(column), ()):
            yield Name(column.key, shorter, by_procedure=True)


def names_of_form(form: Form, group: str) -> list[Name]:
    """The readings and the figures that one kind of table has in a group."""
    of_point: tuple[Column | Output, ...] = (form.nominal, *form.point_outputs)
    of_run: tuple[Column | Output, ...] = (*form.columns, *form.run_outputs)
    by_group: dict[str, tuple[Column | Output, ...]] = {
        "point": (*of_point, *form.columns),
        "figures": of_point,
        **dict.fromkeys(("run", "run_figures"), of_run),
        **dict.fromkeys(("summary", "summary_figures"), form.summary_outputs),
        "columns": (*of_point, *of_run, *form.summary_outputs, *form.result_units),
    }
    return list(_described(by_group.get(group, ())))


def names_of_procedure(described: Procedure, group: str) -> list[Name]:
    if group == "setup":
        keys = [each.key for each in described.settings] + [each.key for each in described.presets]
        return [
            Name(key, as_name(say_in("zh", described.word(f"setting.{key}"))), by_procedure=True)
            for key in keys
        ]
    if group == "checks":
        keys = [each.key for each in described.checks] + [each.key for each in described.observations]
        keys += described.correction_checks
        return [Name(key, as_name(check_name(described, key, "zh")), by_procedure=True) for key in keys]
    return [name for form in described.forms.values() for name in names_of_form(form, group)]


def names_in(group: str, own: Procedure | None = None) -> dict[str, Name]:
    """Every name that a group has in any built-in procedure, or in the `own` one, in both languages."""
    return _names_in(group, own.definition.text if own and own.definition else "")


@lru_cache(maxsize=256)
def _names_in(group: str, definition: str) -> dict[str, Name]:
    described = [*([read_definition(definition)] if definition else ()), *map(procedure, NAMES)]
    names = [*GROUPS[group], *(name for each in described for name in names_of_procedure(each, group))]
    found: dict[str, Name] = {}
    for name in names:
        found.setdefault(name.key, name)
        found.setdefault(name.chinese, name)
    for inner in _SHORTENED if group == "form" else ():
        for name in _names_in(inner, definition).values():
            found.setdefault(name.chinese, name._replace(inside=inner))
    return found
