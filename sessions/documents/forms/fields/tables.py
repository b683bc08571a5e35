"""The values of a table's fields: its points, their runs and their budgets. Every figure is rounded."""

from collections.abc import Iterator
from functools import partial

from calc.engine.budget_lines import budget_lines
from calc.engine.figures import uncertainty_figure
from calc.formulas.formula import Output
from calc.model.form import Column
from calc.model.results import Figures, PointResult
from calc.quantities.numerals import digits
from calc.quantities.units import unit
from sessions.documents.content.context import DocContext
from sessions.documents.content.results import TableContent, for_certificate
from sessions.documents.content.sections import range_text
from sessions.documents.forms.fields import choices
from sessions.documents.forms.fields.choices import Choice, choice
from sessions.documents.forms.fields.lookup import INDEX, OWN_NAMES
from sessions.documents.forms.fields.names import names_of_form, names_of_procedure
from sessions.documents.forms.fields.plot import plot_picture
from sessions.documents.forms.fields.values import (
    Data,
    Digits,
    Number,
    amount,
    labelled,
    number,
    own_keys,
    text,
)
from sessions.documents.model.cells import cell_with_unit, escape_unprintable
from sessions.file.keys import lookup
from sessions.text.budget import coverage_text, effective_freedom, source_name
from sessions.text.corrections import correction_notes


def table_values(context: DocContext, index: int, document: str) -> Data:
    return _TableValues(TableContent(context, index)).table(document)


class _TableValues:
    def __init__(self, content: TableContent) -> None:
        self._content, self._context = content, content.context
        self._stored = lookup(self._context.session.tree, ("tables", content.index))
        self._names: dict[str, Data] = {}

    def _own_names(self, group: str) -> Data:
        """A Chinese name may have another key in another kind of table, so this table's stand last."""
        if group not in self._names:
            names = names_of_procedure(self._context.calibration.procedure, group)
            names += reversed(names_of_form(self._content.form, group))
            keys = {each: name.key for name in names for each in (name.key, name.chinese)}
            self._names[group] = {OWN_NAMES: keys}
        return self._names[group]

    def _numbers(self, group: str, figures: Figures) -> Data:
        return {key: number(figure) for key, figure in figures.items()} | self._own_names(group)

    def _with_text(self, values: Data, group: str) -> Data:
        texts = {key: Digits(value) for key, value in values.items() if isinstance(value, Number)}
        return values | {"text": texts | self._own_names(group)}

    def table(self, document: str) -> Data:
        content, table, result = self._content, self._content.table, self._content.result
        outputs = content.form.summary_outputs
        summary = content.summary(for_certificate(outputs) if document == "certificate" else outputs)
        phase = f"stated.{table.phase}"
        steps = set(content.resolutions) or {table.resolution}
        return own_keys(self._stored) | {
            "number": content.index + 1,
            "kind": table.form.kind,
            "name": escape_unprintable(table.name),
            "title": text(content.title),
            "phase": Choice(table.phase, self._context.label(phase), choices.in_every_language(phase))
            if table.phase
            else None,
            "range": range_text(self._context, table.span) or None,
            "class": None if table.accuracy_class is None else Number(table.accuracy_class),
            "division": amount(table.division),
            "resolution": amount(steps.pop()) if len(steps) == 1 else None,
            "mpe": f"±{table.mpe.size_text}" if table.mpe else self._common_mpe(),
            "repeat": content.repeat_text() or None,
            "details": labelled(content.opening_fields()),
            "k": Number(content.k) if content.k else None,
            "units": self._units(),
            "headings": self._headings(),
            "limits": self._numbers("figures", result.bounds),
            "points": [self._point(p, point) for p, point in enumerate(content.points)],
            "summary": self._with_text(self._numbers("summary", result.summary), "summary_figures"),
            "summary_lines": labelled((label, cell_with_unit(figure)) for label, figure in summary),
            "equation": text(content.equation_text()),
            "notes": [text(note) for note in content.notes()],
            "reading_notes": list(self._reading_notes()),
            "verdict": choices.verdict(self._context, result.verdict),
            "plot": plot_picture(content),
        }

    def _common_mpe(self) -> str | None:
        bound = self._content.result.bounds.get(self._content.form.error_key)
        return f"±{bound}" if bound else None

    def _units(self) -> Data:
        """A column that this session does not use has the unit that it would have."""
        table = self._content.table
        units = {
            each.key: unit(each.unit) if each.unit else table.units["nominal"] for each in table.form.columns
        }
        units |= {**table.units, **self._content.result.units}
        labels = dict.fromkeys(("U", "uc", "U_computed"), units["value"].label) | {"U_relative": "%"}
        return labels | {key: each.label for key, each in units.items()} | self._own_names("columns")

    def _headings(self) -> Data:
        form = self._content.form
        described: list[Column | Output] = [*form.summary_outputs, *form.run_outputs, *form.columns]
        described += [form.nominal, *self._content.point_outputs, *self._content.uncertainty_outputs]
        return {each.key: text(self._context.label(each.label)) for each in described} | self._own_names(
            "columns"
        )

    def _reading_notes(self) -> Iterator[str]:
        """The void runs with their readings, and the corrections from the standards' tables."""
        context, table = self._context, self._content.table
        for point in table.points:
            for r, run in enumerate(point.runs, 1):
                if run.void is not None:
                    readings = ", ".join(
                        digits(run.cells[c.key]) for c in table.columns if c.key in run.cells
                    )
                    note = text(context.say("document.void", n=r, reason=run.void))
                    yield f"{digits(point.nominal)} {table.units['nominal'].label}: {note} ({readings})"
        yield from map(
            text, context.sentences(partial(correction_notes, context.calibration, self._content.index))
        )

    def _point(self, p: int, point: PointResult) -> Data:
        content = self._content
        values = self._numbers("point", point.figures) | self._of_budget(point)
        values |= {"nominal": Number(point.point.nominal), **self._readings(point)}
        runs = [self._run(point, r) | {INDEX: (content.index, p, r)} for r in range(len(point.runs))]
        is_decided = content.form.has_limits and self._context.result.decision
        return own_keys(lookup(self._stored, ("points", p))) | {
            **self._with_text(values, "figures"),
            INDEX: (content.index, p),
            "number": p + 1,
            "runs": [run for run in runs if run["void"] is None],
            "void_runs": [run for run in runs if run["void"] is not None],
            "limits": self._numbers("figures", point.bounds),
            "mpe": number(point.bounds.get(content.form.error_key)),
            "resolution": amount(content.resolutions[p]),
            "share": point.share,
            "verdict": choices.verdict(self._context, point.verdict),
            "decision": choices.decision(
                self._context, (point.decision or "undecided") if is_decided else None
            ),
        }

    def _readings(self, point: PointResult) -> Data:
        """A dial is read once at each point, so its form need not go through the runs."""
        readings: Data = {}
        for column in self._content.table.columns:
            if numbers := [Number(reading) for reading in point.point.readings(column.key).values()]:
                readings[column.key] = numbers[0] if len(numbers) == 1 else numbers
        return readings

    def _run(self, point: PointResult, r: int) -> Data:
        run = point.point.runs[r]
        values = {key: Number(reading) for key, reading in run.cells.items()}
        values = self._with_text(values | self._numbers("run", point.runs[r].figures), "run_figures")
        return values | {"run": r + 1, "void": None if run.void is None else escape_unprintable(run.void)}

    def _of_budget(self, point: PointResult) -> Data:
        if not point.budget:
            return {"budget": []}
        terms = list(self._terms(point))
        U, freedom = point.figures["U"], effective_freedom(point)
        return {
            "budget": terms,
            "k": Number(coverage_text(point.budget.k)),
            "freedom": Number(freedom) if freedom[:1].isdigit() else freedom,
            "type_a": next((term["contribution"] for term in terms if term["type"] == "A"), None),
            "U_computed": number(
                uncertainty_figure(point.budget.computed, U.unit, self._context.calibration)
            ),
        }

    def _terms(self, point: PointResult) -> Iterator[Data]:
        context, result = self._context, self._content.result
        prefilled = [f"source.{name}" for name, _, _ in self._content.form.components]
        for line in budget_lines(point.budget, result) if point.budget else ():
            term = line.term
            source = context.per_language(partial(source_name, term, result, point))
            if term.source == "component" and term.name:
                source = context.translate_prefilled(term.name, prefilled)
            yield {
                "source": Choice(term.source, source),
                "name": escape_unprintable(term.name),
                "input": term.input,
                "type": term.type,
                "distribution": choice(context, term.distribution, f"source.{term.distribution}"),
                **{key: number(getattr(line, key)) for key in ("u", "sensitivity", "contribution", "share")},
                "unit": line.u.unit.label,
                "sensitivity_unit": line.sensitivity.unit.label,
                "freedom": number(line.freedom) if line.freedom else "∞",
            }
