"""What a starting form holds. Its labels are in the program's language, and its fields have Chinese names."""

import re
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from calc.formulas.formula import Output
from calc.model.form import Column, Form
from calc.model.procedure import Procedure
from calc.shapes import shape_of
from sessions.documents.content.results import for_certificate
from sessions.documents.forms.fields.names import chinese_name, names_in
from sessions.words import capitalise, say


class Line(NamedTuple):
    text: str
    style: Literal["title", "centre", "heading", "text", "note"] = "text"


class Instruction(NamedTuple):
    """It stands alone in a paragraph or a row, which is not printed."""

    text: str


class Pairs(NamedTuple):
    rows: list[list[tuple[str, str]]]  # each with one or two pairs of a label and its field


class Grid(NamedTuple):
    loops: list[str]  # around its one row of fields
    columns: list[tuple[str, str]]  # each with its heading and its field


Block = Line | Instruction | Pairs | Grid


class Outline(NamedTuple):
    header: tuple[str, str]  # at the left and at the right
    footer: str  # with {page} and {pages}
    blocks: list[Block]


def _field(name: str) -> str:
    return "{{ " + name + " }}"


def _joined(name: str) -> str:
    """A list on one line."""
    return _field(f'{name}|join("{say("document.semicolon")}")')


def _label(key: str) -> str:
    return _as_text(capitalise(say(key)))


def _as_text(text: str) -> str:
    """A brace in a laboratory's own words must not begin a tag."""
    return re.sub("[{}]", lambda brace: _field(f"'\\x{ord(brace[0]):x}'"), text)


def _pairs(*rows: str) -> Pairs:
    """Each row is given as the keys of its fields, such as "device.model device.serial"."""

    def pair(dotted: str) -> tuple[str, str]:
        group, key = dotted.split(".")
        label = "document.device" if dotted == "device.name" else f"field.{key}"
        return _label(label), _field(names_in(group)[key].chinese)

    return Pairs([list(map(pair, row.split())) for row in rows])


def _grid(loop: str, group: str, labels: dict[str, str]) -> Grid:
    item = loop.split()[1]
    fields = (_field(f"{item}.{names_in(group)[key].chinese}") for key in labels)
    return Grid([loop], list(zip(map(_label, labels.values()), fields, strict=True)))


def _if_any(name: str, heading: str = "", style: Literal["text", "note"] = "text") -> Iterator[Block]:
    yield Instruction(f"if {name}")
    if heading:
        yield Line(say(heading), "heading")
    yield Line(_field(name), style)
    yield Instruction("endif")


def outline(procedure: Procedure, document: str) -> Outline:
    title = say(f"document.{document}", device=procedure.device)
    blocks: list[Block] = [Line(_field("实验室名称"), "centre"), Line(_as_text(title), "title")]
    blocks += [*_if_any("标记说明", style="note"), *_if_any("修订说明"), *_opening()]
    blocks += [Line(say("document.results"), "heading"), Instruction("for 表 in 结果表")]
    blocks += [Instruction("if 结果表|length > 1"), Line(_field("表.标题"), "heading"), Instruction("endif")]
    blocks.append(Line(_joined("表.概况"), "note"))
    for kind, form in procedure.forms.items():
        tables = list(_certificate_tables(form) if document == "certificate" else _record_tables(form))
        is_one_kind = len(procedure.forms) == 1
        blocks += (
            tables if is_one_kind else [Instruction(f'if 表.类型 == "{kind}"'), *tables, Instruction("endif")]
        )
    blocks += [Line(_joined("表.汇总说明")), *_if_any("表.拟合方程"), *_if_any("表.说明", style="note")]
    blocks += [Instruction("endfor"), Line(_field("不确定度说明"), "note"), *_closing(document)]
    number = f"{say('field.certificate')} {_field('证书编号')}"
    return Outline((_field("表格编号"), number), say("document.page"), blocks)


def _opening() -> Iterator[Block]:
    yield _pairs(
        *("record.customer", "record.customer_address", "device.name device.model"),
        *("device.serial device.manufacturer", "record.received record.date", "record.place", "record.basis"),
    )
    yield Line(say("document.standards"), "heading")
    keys = ("name", "model", "serial", "range", "accuracy", "certificate", "valid_until")
    yield _grid("for 器 in 标准器", "standard", {key: f"field.{key}" for key in keys})
    yield Line(_field("溯源说明"), "note")
    yield Line(say("document.conditions"), "heading")
    yield Line(_joined("校准条件"))
    yield Line(say("document.checks"), "heading")
    labels = {"name": "check", "value": "measured", "limit": "limit", "outcome": "outcome"}
    yield _grid("for 项 in 检查项目", "check", {key: f"document.{word}" for key, word in labels.items()})
    yield from _if_any("等待说明", style="note")


def _closing(document: str) -> Iterator[Block]:
    yield from _if_any("符合性声明", "document.decision")
    yield from (Line(say("document.departures"), "heading"), Line(_field("偏离说明")))
    yield from _if_any("备注", "field.remarks")
    if document == "record":
        yield from _if_any("核验提示", "document.queries")
        yield from (Instruction("if 更改记录"), Line(say("document.trail"), "heading"))
        keys = ("time", "by", "place", "action", "old", "new")
        yield _grid("for 改 in 更改记录", "change", {key: f"document.trail.{key}" for key in keys})
        yield from (Instruction("endif"), Line(say("document.signatures"), "heading"))
        yield _pairs("record.calibrator record.checker")
        return
    yield from _if_any("复校建议", "document.interval")
    yield from (Line(say("document.statements"), "heading"), Line(_field("声明")))
    yield Line(say("document.signatures"), "heading")
    yield _pairs(
        *("record.calibrator record.checker", "record.approver record.approver_title", "record.issued"),
        "record.laboratory_address",
    )


def _name(form: Form, each: Column | Output) -> str:
    """The Chinese names in a laboratory's own procedure may repeat, but its keys cannot."""
    return each.key if form.measurand else chinese_name(each)


def _columns(form: Form, item: str, described: Iterable[Column | Output]) -> Iterator[tuple[str, str]]:
    """The unit is the session's. So is the heading of an error that an adjustment changes."""
    for each in described:
        name = _name(form, each)
        has_unit = isinstance(each, Column) or each.unit
        unit = f"\n({_field(f'表.单位.{name}')})" if has_unit else ""
        yield _label(each.label) + unit, _field(f"{item}.{name}")


def _result_columns(form: Form, outputs: list[Output]) -> Iterator[tuple[str, str]]:
    correctable = form.tolerance.correctable
    for output, (heading, field) in zip(outputs, _columns(form, "点", outputs), strict=True):
        if correctable and output.key == correctable.error:
            heading = heading.replace(_label(output.label), _field(f"表.栏目.{chinese_name(output)}"), 1)
        yield heading, field
    value = next(output for output in outputs if output.key == "value")
    unit = f"\n({_field('表.单位.扩展不确定度')})" if value.unit else ""
    yield f"{_label('document.U')} U{unit}", _field("点.扩展不确定度")
    if form.model.relative_u_denominator:
        yield f"{_label(f'document.{form.relative_u.word}')}\n(%)", _field("点.相对扩展不确定度")
    yield "k", _field("点.包含因子")
    if form.has_limits:
        error = next(output for output in form.point_outputs if output.key == form.error_key)
        yield f"{say('field.mpe')}\n(±{_field(f'表.单位.{_name(form, error)}')})", _field("点.最大允许误差")


def _certificate_tables(form: Form) -> Iterator[Block]:
    read = [column for column in form.columns if column.key in shape_of(form).standard_columns]
    columns = [
        *_columns(form, "点", (form.nominal, *read)),
        *_result_columns(form, for_certificate(form.point_outputs)),
    ]
    if form.has_limits:
        columns.append((say("document.decision"), _field("点.结论")))
    yield Grid(["for 点 in 表.校准点"], columns)


def _record_tables(form: Form) -> Iterator[Block]:
    nominal, loop = list(_columns(form, "点", [form.nominal])), "for 点 in 表.校准点"
    run = [
        (_label("document.run"), _field("次.次数")),
        *_columns(form, "次", (*form.columns, *form.run_outputs)),
    ]
    yield Grid([loop, "for 次 in 点.测量"], nominal + run)
    yield from _if_any("表.读数说明", style="note")
    series = f"表.{names_in('table')['repeat'].chinese}"
    yield Instruction(f"if {series}")
    yield Line(f"{_label('field.repeat')}  {_field(series)}", "note")
    yield Instruction("endif")
    results = list(_result_columns(form, list(form.point_outputs)))
    if form.has_limits:
        results.append((say("document.verdict"), _field("点.限值比较")))
    yield Line("", "note")
    yield Grid([loop], nominal + results)
