"""The actions that record something about the device: an adjustment, or the resolution at each point."""

from calc.problem import Problem
from calc.shapes import shape_of
from sessions.editing import as_left, grid, resolution
from sessions.text.names import nominal_text, part_title
from sessions.words import say
from tui.dialogs.boxes import Answers, FormDialog
from tui.session.state import OpenSession
from tui.widgets.fields import Field


def start_as_left(state: OpenSession) -> None:
    tables, candidates = state.result.tables, as_left.adjustable(state.session.calibration)
    if not candidates:
        has_one = any(table.table.phase == "as-left" for table in tables)
        raise Problem("adjusted.already" if has_one else "adjusted.no_readings")
    first = min(candidates, key=lambda t: (tables[t].verdict != "outside", t != state.cursor.table))
    fields = [Field("adjustment", say("field.adjustment"), hint=say("adjusted.hint"))]
    if len(tables) > 1:
        parts = {f"table {t}": part_title(tables[t].table) for t in candidates}
        parts |= {"all": say("adjusted.all")} if len(candidates) > 1 else {}
        fields.insert(0, Field("part", say("adjusted.part"), f"table {first}", parts))

    def start(answers: Answers) -> None:
        chosen = [t for t in candidates if answers.get("part", "all") in ("all", f"table {t}")]
        state.edit(as_left.start(state.session, chosen, answers["adjustment"]))
        state.page, state.cursor = "readings", next(grid.entry_order(state.session, len(tables)))
        state.remember_position()
        state.show_message(say("adjusted.started"))

    dialog = FormDialog(say("action.as_left"), fields, start, say("adjusted.intro"))
    unfinished = (tables[t] for t in candidates if not all(point.complete for point in tables[t].points))
    dialog.cautions = [Problem("adjusted.unfinished", table=part_title(each.table)) for each in unfinished]
    state.host.open_dialog(dialog)


def edit_resolution(state: OpenSession) -> None:
    t = state.cursor.table
    result = state.result.tables[t]
    unit = result.table.units[shape_of(result.table.form).display_column.key]
    hint, offered = say("form.resolution"), resolution.offered_steps(result.table)
    fields = [
        Field(str(p), nominal_text(result, point), str(offered[p] or ""), hint=hint, unit=unit.label)
        for p, point in enumerate(result.points)
    ]

    def check(key: str, text: str) -> str:
        return text and str(resolution.read_step(text, unit))

    def store(answers: Answers) -> None:
        steps = [resolution.read_step(text, unit) if text else None for text in answers.values()]
        state.edit(resolution.set_for_points(t, result.table, steps))

    state.host.open_dialog(FormDialog(say("action.resolution"), fields, store, check=check))
