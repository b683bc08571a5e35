"""The Uncertainty page: one point's budget, the laboratory's own components, and the Monte Carlo check."""

import re
from collections.abc import Iterator
from functools import partial

from calc.engine.figures import uncertainty_figure
from calc.engine.monte_carlo import Simulation, simulate
from calc.model.calibration import Point
from calc.model.results import PointResult, TableResult
from calc.model.uncertainty import Budget
from calc.problem import Place, Problem
from calc.quantities.numerals import NUMBER, to_ascii
from calc.shapes import shape_of
from sessions.editing.edits import Insert, Put
from sessions.editing.grid import GridCell
from sessions.file import values
from sessions.file.keys import KeyPath, Tree, lookup
from sessions.file.table_reader import read_component
from sessions.text.budget import BudgetRow, budget_headings, budget_rows, budget_total, simulation_lines
from sessions.text.findings import finding_message
from sessions.text.names import nominal_text, table_title
from sessions.words import say
from tui import text
from tui.dialogs.boxes import Answers, FormDialog
from tui.dialogs.standard_form import accuracy_fields
from tui.session.pages.page import Page
from tui.session.pages.results import about_u
from tui.text import BOLD, DIM, GOOD, PLAIN, WARN, Fragment, Hints, Line
from tui.widgets.fields import Field
from tui.widgets.list_cursor import ARROW_STEPS

_WIDE = 116  # From this width, every column has its unit and its full name.
_BAR_WIDTH = 8


class UncertaintyPage(Page):
    """Its rows are the budget's terms, with the laboratory's components last, and then a row to add one."""

    _simulated: tuple[PointResult, Simulation | None] | None = None
    _is_simulating = False

    def _rows(self) -> list[BudgetRow]:
        """Before there is a budget, the components are listed alone, so that they can be set up first."""
        table, point = self.state.table, self.state.point
        if table and point and point.budget:
            return budget_rows(table, point)
        components = table.table.components if table else ()
        return [BudgetRow(each.name, "B", "", str(each.accuracy), "", "", "", "", 0) for each in components]

    def _component_index(self) -> int | None:
        """Which component the cursor is on. On the last row, it is the index that a new one would get."""
        count = len(self.state.table.table.components) if self.state.table else 0
        index = self.list.index - (len(self._rows()) - count)
        return index if index >= 0 else None

    def draw(self, width: int, height: int) -> list[Line]:
        table, point = self.state.table, self.state.point
        if table is None:
            return [text.rule(width), [(say("app.no_tables"), DIM)]]
        heading, *lines = _budget_table(self._rows(), width)
        lines.append([(say("budget.add"), DIM)])
        self.list.move(0, len(lines))
        totals = self._totals(point, width) if point else []
        room = max(1, height - 2 - len(totals))
        shown = [*self.list.visible(lines, min(width, text.line_width(heading)), room), []][:room]
        return [text.rule(width, self._title(table)), heading, *shown, *totals]

    def _title(self, table: TableResult) -> Line:
        title = [(table_title(table.table), BOLD)]
        if point := self.state.point:
            place = say("app.at_point", n=self.state.cursor.point + 1, of=len(table.points))
            title += [("  ◂ ", DIM), (nominal_text(table, point), BOLD), (f" ▸  {place}", DIM)]
            if value := point.figures.get("value"):
                label = next(each.label for each in table.table.form.point_outputs if each.key == "value")
                title += [(f"  {say(label)} ", DIM), (str(value), PLAIN)]
        return title

    def _totals(self, point: PointResult, width: int) -> list[Line]:
        if point.budget is None:
            reasons = dict.fromkeys(map(finding_message, point.findings)) or [budget_total(point)]
            return text.wrap("\n".join(reasons), width, DIM)[:6]
        lines = text.wrap(budget_total(point), width, BOLD)
        lines += text.wrap_all(self._remarks(point.point, point.budget), width)
        if self._is_simulating:
            return [*lines, [(say("budget.running"), DIM)]]
        if self._simulated and self._simulated[0] is point:
            if (simulation := self._simulated[1]) is None:
                return lines + text.wrap(say("budget.no_answer"), width, WARN)
            figures, outcome = simulation_lines(simulation)
            lines += text.wrap(figures, width) + text.wrap(outcome, width, GOOD if simulation.holds else WARN)
        return lines

    def _remarks(self, point: Point, budget: Budget) -> Iterator[Fragment]:
        """What the rows and the total do not show."""
        state = self.state
        table = state.result.tables[state.cursor.table]
        yield from ((finding_message(finding), WARN) for finding in about_u(state))
        if budget.is_cmc:
            computed = uncertainty_figure(budget.computed, table.units["value"], state.session.calibration)
            yield say("budget.computed", U=computed), DIM
        sources = [term.source for term in budget.terms]
        if (step := table.table.resolution_at(point)) and "resolution" not in sources:
            yield say("budget.scatter_larger", step=step), DIM
        elif step and not any(scatter.source in sources for scatter in table.table.form.model.scatter):
            yield say("budget.resolution_larger", step=step), DIM
        if not (budget.covers_95 or budget.is_cmc):
            yield say("budget.under_95"), DIM

    def prompt(self) -> Line:
        """The row under the cursor, with what a narrow screen leaves out."""
        rows = self._rows()
        if self.list.index >= len(rows):
            return [(say("budget.add_prompt"), DIM)]
        row = rows[self.list.index]
        return [(say("budget.row", **row._asdict()), DIM)] if row.sensitivity else []

    def hints(self) -> Hints:
        key, word = ("←→", "budget.point") if self._component_index() is None else ("Enter", "form.edit")
        return [(key, say(word)), ("M", say("budget.monte_carlo")), *self.state.host.hints_for("working")]

    def go_to(self, place: Place) -> None:
        self.list.index = len(self._rows())

    def process_key(self, key: str) -> bool:
        if self.state.table is None:
            return False
        if key in ARROW_STEPS:
            self.list.move(ARROW_STEPS[key], len(self._rows()) + 1)
        elif key in ("left", "right"):
            self._change_point(1 if key == "right" else -1)
        elif key in ("m", "M", "ｍ", "*"):
            self._simulate()
        elif key in ("enter", "insert", "delete"):
            self._edit_component(key)
        else:
            return False
        return True

    def _change_point(self, step: int) -> None:
        """After a table's last point comes the first point of the next table."""
        tables, cursor = self.state.result.tables, self.state.cursor
        places = [(t, p) for t, table in enumerate(tables) for p in range(len(table.points) or 1)]
        table, point = places[(places.index((cursor.table, cursor.point)) + step) % len(places)]
        self.state.cursor = GridCell(table, point, 0, cursor.column)

    def _simulate(self) -> None:
        table, point = self.state.table, self.state.point
        if not (table and point and point.budget):
            raise Problem("budget.none")

        def done(simulation: Simulation | None) -> None:
            self._is_simulating, self._simulated = False, (point, simulation)

        if not self._is_simulating:
            self._is_simulating = True
            self.state.host.in_background(partial(simulate, table, point), done)

    def _edit_component(self, key: str) -> None:
        state = self.state
        state.require_writable()
        components: KeyPath = ("tables", state.cursor.table, "components")
        count = len(lookup(state.session.tree, components) or ())
        index = count if key == "insert" else self._component_index()
        if index is None:
            raise Problem("budget.not_own")
        path = (*components, index)
        entry = lookup(state.session.tree, path)
        if key != "delete":
            fields, store = partial(_component_fields, entry or {}), partial(self._store, path, entry is None)
            state.host.open_dialog(FormDialog(say("budget.component"), fields, store, width=72))
        elif entry is not None:
            state.remove(path)

    def _store(self, path: KeyPath, is_new: bool, answers: Answers) -> None:
        if not answers["name"]:
            raise Problem("budget.no_name").at(key="name")
        table, size = self.state.session.calibration.tables[int(path[1])], answers["size"]
        if bare := re.fullmatch(rf"±?\s*({NUMBER})", to_ascii(size)):  # The field's hint names this unit.
            size = f"{bare[1]} %"
        try:
            entry: Tree = {"name": answers["name"], answers["form"]: size}
            entry |= {"k": values.to_stored(values.number(answers["k"]))} if "k" in answers else {}
            read_component(entry, shape_of(table.form).display_column.kind, table.span)
        except Problem as problem:
            raise problem.at(key="size") from None
        changes = [Put((*path, key), entry.get(key)) for key in ("name", *values.ACCURACY_FORMS, "k")]
        self.state.edit([Insert(path, entry)] if is_new else changes)


def _component_fields(entry: Tree, answers: Answers) -> list[Field]:
    name = Field("name", say("budget.source"), values.as_text(entry.get("name")))
    return [name, *accuracy_fields(entry, answers, "u", say("budget.size"))]


def _budget_table(rows: list[BudgetRow], width: int) -> list[Line]:
    """The source's name takes the room that the numbers leave."""
    source, _, *others = budget_headings()
    wide = width >= _WIDE
    short = [say("budget.distribution.short"), "u", "c", "|c|·u", say("budget.share")]
    titles = [source, *(others if wide else short)]
    cells = [[(title, DIM) for title in titles], *(_budget_cells(row, wide) for row in rows)]
    align = "<<<<<<>" if wide else "<<<>><"
    room = max(8, width - 2 - text.line_width(text.columns([row[1:] for row in cells], align[1:])[0]))
    return text.columns([[(text.shorten(name, room), style), *rest] for (name, style), *rest in cells], align)


def _budget_cells(row: BudgetRow, wide: bool) -> Line:
    bar = "█" * max(round(row.fraction * _BAR_WIDTH), 1) if row.fraction >= 0.02 else ""
    share = f"{row.share:>5} {bar}" if row.share else ""
    numbers = [row.sensitivity, row.contribution]
    if wide:
        texts = [f"{row.type} {row.distribution}", row.u, *numbers, share, row.freedom]
    else:
        without_units = (number.partition(" ")[0] for number in numbers)
        texts = [f"{row.type} {row.distribution[:4]}", row.u, *without_units, share]
    return [(cell, PLAIN) for cell in (row.source, *texts)]
