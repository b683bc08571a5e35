"""Limits as quantities, which stand in the metadata of the value that they limit.

They are tolerance limits. Under a rule with a guard band, a result is accepted only within narrower ones.
"""

from xml.etree.ElementTree import Element

from calc.formulas.formula import Output
from calc.model.results import CheckResult, PointResult
from calc.problem import Word
from sessions.documents.content.context import DocContext
from sessions.documents.content.results import TableContent
from sessions.documents.dcc import elements as dcc

_LOWER, _UPPER = "basic_toleranceLimitLower", "basic_toleranceLimitUpper"


def of_figure(content: TableContent, point: PointResult, output: Output) -> Element | None:
    """An error has a limit on either side. A repeatability or a hysteresis has only an upper one."""
    if (bound := point.bounds.get(output.key)) is None:
        return None
    context, correctable = content.context, content.form.tolerance.correctable
    limits = [dcc.quantity(context, content.limit_label(output), bound, ref_type=_UPPER)]
    if content.form.is_signed(output) or (correctable and output.key == correctable.error):
        name = context.label("export.lower_limit_on", what=Word(output.label))
        limits.insert(0, dcc.quantity(context, name, bound._replace(value=-bound.value), ref_type=_LOWER))
    return _as_meta_data(*limits)


def of_check(context: DocContext, check: CheckResult) -> Element | None:
    if check.limit is None:
        return None
    name, side = context.say("document.limit"), _LOWER if check.too_low else _UPPER
    return _as_meta_data(dcc.quantity(context, name, check.limit, ref_type=side))


def _as_meta_data(*limits: Element) -> Element:
    return dcc.element("measurementMetaData", dcc.element("metaData", dcc.element("data", *limits)))
