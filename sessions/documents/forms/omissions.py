"""What a form with a fixed number of rows had no place for.

A form that has no point at all, such as a cover, leaves them out on purpose. So with standards and runs.
"""

from collections.abc import Iterator

from calc.problem import Problem
from sessions.documents.content.context import DocContext
from sessions.documents.content.sections import standard_name
from sessions.documents.forms.fields.lookup import Usage
from sessions.documents.forms.fields.names import names_in
from sessions.text.names import nominal_text, table_title
from sessions.words import say

_MOST_NAMED = 8


def left_out(context: DocContext, document: str, usage: Usage) -> Iterator[Problem]:
    has_series = any(table.repeat for table in context.calibration.tables)
    if (
        document == "record"
        and has_series
        and usage.items["point"]
        and ("table", "repeat") not in usage.fields
    ):
        yield Problem("forms.no_series", name=names_in("table")["repeat"].chinese)
    for names in (list(each(context, usage)) for each in (_points, _runs, _standards)):
        if names:
            shown = names if len(names) <= _MOST_NAMED else [*names[:_MOST_NAMED], "…"]
            yield Problem("forms.left_out", items=shown)


def _named_points(context: DocContext) -> Iterator[tuple[int, int, str]]:
    tables = context.result.tables
    for t, table in enumerate(tables):
        title = f"{table_title(table.table)} " if len(tables) > 1 else ""
        yield from ((t, p, title + nominal_text(table, point)) for p, point in enumerate(table.points))


def _points(context: DocContext, usage: Usage) -> Iterator[str]:
    if used := usage.items["point"]:
        yield from (name for t, p, name in _named_points(context) if (t, p) not in used)


def _runs(context: DocContext, usage: Usage) -> Iterator[str]:
    used = usage.items["run"]
    with_runs = {index[:2] for index in used}
    for t, p, name in _named_points(context):
        for r, run in enumerate(context.calibration.tables[t].points[p].runs):
            if (t, p) in with_runs and (t, p, r) not in used and run.void is None and run.cells:
                yield f"{name} {say('place.run', n=r + 1)}"


def _standards(context: DocContext, usage: Usage) -> Iterator[str]:
    """The computer's clock and a formula have no certificate to name."""
    used = usage.items["standard"]
    for n, standard in enumerate(context.calibration.standards):
        if used and (n,) not in used and not standard.origin:
            yield standard_name(context, standard)[0]
