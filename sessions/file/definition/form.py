"""One [[tables]] entry of a procedure's file, as a `Form`."""

from collections.abc import Iterator
from decimal import Decimal

from calc.formulas.formula import Formula, Output
from calc.formulas.tree import Symbol
from calc.model.form import Constant, Form, Model, Scatter, ShapeName
from calc.model.own import Influence
from calc.model.procedure import TableSlot
from calc.problem import own_word
from calc.procedures.own.expressions import renamed, to_text
from calc.quantities.units import Unit
from sessions.file import values
from sessions.file.definition import columns as of_columns
from sessions.file.definition.comparison import Comparison
from sessions.file.definition.constants import influence_entries, read_constants, read_influence
from sessions.file.definition.entry import NAME, WORD_KEYS, Entry, check_unique
from sessions.file.definition.header import Header
from sessions.file.definition.line import add_line
from sessions.file.definition.point import ShownUnits
from sessions.file.definition.results import Results, needed_keys
from sessions.file.definition.sampling import read_sampling
from sessions.file.definition.symbols import GIVEN, Symbols
from sessions.words import LANGUAGES, has_text, say_in

TABLE_KEYS = (
    *("kind", "shape", *WORD_KEYS, "optional", "range", "scope", "classes", "nominal"),
    *("points", "points_of", "least_points", "fixed_points", "runs", "least_runs"),
    *("repeatability", "runs_averaged", "columns", "constants", "formulas", "uncertainties"),
    *("value", "figures", "limits", "certify_uc", "clauses"),
)
_SHAPES: dict[str, ShapeName] = {"repeated": "repeated", "up-down": "cycles", "curve": "curve"}
_CLAUSES = {
    "points": ("too-few-points", "points-misplaced"),
    "runs": ("too-few-runs",),
    "budget": ("budget",),
}
_MOST_CLASSES = 12


class FormReader:
    def __init__(self, table: Entry, header: Header) -> None:
        self._table, self._header, self._symbols = table, header, Symbols()
        self._shape = _SHAPES[table.choice("shape", list(_SHAPES))]
        self._columns = of_columns.read_columns(table, header.roles, header.conditions)
        of_columns.add_symbols(self._columns, self._symbols)
        if self._shape == "cycles":
            self._layout = of_columns.up_and_down(table, self._columns, self._symbols)
        else:
            self._layout = of_columns.side_by_side(self._columns, self._symbols)
        self._check_keys()
        self._units = ShownUnits(self._symbols, self._units_of_columns())
        self._constants = list(self._read_constants())
        self._symbols.add_formulas(table)
        self._results = Results(table, self._symbols, self._units, self._shape == "cycles")
        self._value = Symbol(self._results.symbol)
        self._behind = self._symbols.behind(self._value)
        self._comparison = Comparison(self._columns, self._symbols, self._results, self._shape)
        self._indication = self._comparison.indication

    def _check_keys(self) -> None:
        """The engine keeps a run's readings and the settings by their keys, among its own values."""
        taken = [*self._header.setting_symbols, *(of_columns.CURVE_KEYS if self._shape == "curve" else ())]
        for each in self._columns.stated:
            key = each.column.key
            is_engines = key.startswith("limit_") or key in ("u_repeatability", "x_tapped", "relative_base")
            check_unique(each.entry, "key", key, [key] if is_engines else taken)

    def _units_of_columns(self) -> list[tuple[str, str, Unit]]:
        """The indication stands first, so that an error takes its unit."""
        columns = self._columns
        stated = sorted(columns.stated, key=lambda each: not each.is_indication)
        own = [
            (each.symbol, self._layout.unit_keys[each.symbol], columns.unit_of(each.column))
            for each in stated
        ]
        own = [(symbol, key, columns.span.unit if key == "nominal" else unit) for symbol, key, unit in own]
        return [*own, ("nominal", "nominal", columns.span.unit)]

    def _read_constants(self) -> Iterator[tuple[str, Constant]]:
        header, symbols = self._header, self._symbols
        found = [*header.constants(symbols), *read_constants(self._table, symbols, header.named_values)]
        for symbol, constant, unit in found:
            self._units.names[symbol] = self._units.add_fixed(unit, constant.key)
            yield symbol, constant

    def _add_means(self, reference: str) -> None:
        """Of the indication and of the true value."""
        columns = {each.symbol: each for each in self._columns.stated}
        for name in dict.fromkeys((self._indication, reference)):
            if name in self._symbols.readings and name != self._value.name:
                entry = columns[name].entry if name in columns else self._symbols.formulas[name].entry
                key = f"mean_{columns[name].column.key}" if name in columns else "mean_reference"
                check_unique(entry, "key", key, [column.key for column in self._layout.columns])
                texts = dict(zip(LANGUAGES, entry.texts(default=name), strict=True))
                long = (say_in(lang, "definition.mean_of", name=text) for lang, text in texts.items())
                self._results.add_mean(name, key, own_word(*long, *texts.values()))

    def _add_directions(self, way: str) -> None:
        results, name = self._results, self._value.name
        if way == "mean":  # Errors of opposite signs must not hide each other.
            results.add_spread("error_up", "mean(δ_up)", "runs", f"{name}↑", is_signed=True)
            results.add_spread("error_down", "mean(δ_down)", "runs", f"{name}↓", is_signed=True)
        results.add_spread("hysteresis", "max(abs(δ_down - δ_up))", "runs", "h")
        if any(column.key == "up_tapped" for column in self._layout.columns):
            results.add_spread("tap", "max(abs(δ_tapped - δ_read))", "taps", "Δ")
        results.point.notation |= {"δ_up": f"{name}↑", "δ_down": f"{name}↓", "δ_j": name}
        results.point.notation |= {"δ_read": name, "δ_tapped": f"{name}'"}

    def _scatter(self, way: str) -> tuple[Scatter, ...]:
        table = self._table
        if (method := table.choice("repeatability", ("bessel", "range", "none"), "bessel")) == "none":
            return ()
        count = "" if way == "worst" else "n"  # The worst reading is a single one.
        if "runs_averaged" in table:
            key = table.choice("runs_averaged", self._header.counts)
            self._constants.append(("", Constant("N_", f"setup.{key}")))
            self._results.point.steps.append(Formula("N_ = n"))  # unless the session states it
            self._results.point.notation["N_"], count = "m", "N_"
        is_own = any(entry.tree.get("key") == "repeatability" for entry in self._results.figure_entries())
        return (self._results.add_scatter(method, count, is_shown=not is_own),)

    def _influences(self) -> Iterator[Influence]:
        for entry in influence_entries(self._table):
            name = self._symbols.named_in(entry, "of")
            if name not in self._behind or (name in GIVEN and name != "nominal"):
                raise entry.problem("of", "definition.unused", name=name, value=self._value.name)
            unit = self._units.unit(self._units.names[name])
            influence = read_influence(entry, name, unit, self._symbols)
            if name in self._symbols.formulas:
                self._units.add_fixed(unit, influence.symbol)
            yield influence._replace(symbol="") if name == self._value.name else influence

    def _run_formulas(self, output: Output, way: str) -> tuple[Formula, ...]:
        formulas = tuple(self._results.run_formulas(output))
        if self._shape != "cycles":
            return formulas
        of_reading = Formula(f"δ_j = {self._symbols.engine_names[self._value.name]}")
        return *formulas, of_reading, Formula(f"δ_ij = {way}(δ_j)", "", output, "readings")

    def _model(self, is_error: bool) -> Model:
        results, symbols, is_up_down = self._results, self._symbols, self._shape == "cycles"
        way = results.value.choice("of", ("mean", "worst") if is_up_down else ("mean", "means"), "mean")
        reference = self._comparison.reference() if is_error else ""
        if not is_up_down:
            self._add_means(reference)
        value = results.add_value(results.value_output(is_error, way == "mean"), way)
        if is_up_down:
            self._add_directions(way)
        scatter = self._scatter(way)
        for entry in results.figure_entries():
            results.add_figure(entry, [column.key for column in self._layout.columns])
        if reference in symbols.readings:
            true_value = results.point.mean_of(Symbol(reference))
        else:
            true_value = reference or value
        of_range = (
            symbols.natures[reference or self._value.name].dimension == symbols.natures["span"].dimension
        )
        return Model(
            run=self._run_formulas(results.value_output(is_error, False), way),
            point=(),
            scatter=scatter,
            measured=self._layout.measured(self._columns.stated),
            relative_base="",
            indication=self._layout.inputs.get(self._indication, self._indication),
            reference=true_value,
            table=add_line(results, self._units, value) if self._shape == "curve" else (),
            relative_u_denominator="" if is_error or results.nature.is_temperature else value,
            influences=tuple(self._influences()),
            per_indication=self._comparison.per_indication() if is_error else "",
            is_of_range=of_range,
        )

    def _finished(self, model: Model, is_error: bool) -> Model:
        """With what is known only once the limits are read too."""
        results, used = self._results, self._behind | self._results.used_by_figures
        if any(each.accuracy.depends_on("span") for each in model.influences):
            used.add("span")
        limited = [
            each for each in results.outputs if not each.key.startswith("mean_") and not each.record_only
        ]
        worst = [
            each._replace(worst_of=each.key, rounded_to_u=False) for each in limited if each.key != "value"
        ]
        if is_error:  # Beside the errors in each direction, it must say that it is of their means.
            is_mean = any(each.key == "error_up" for each in limited)
            worst.insert(0, results.value_output(True, is_mean)._replace(key="error", worst_of="value"))
        wanted = used | results.used_by_limits | {""}
        return model._replace(
            point=tuple(results.point.steps),
            worst=tuple(worst),
            constants=tuple(constant for symbol, constant in self._constants if symbol in wanted),
            needs=needed_keys(used),
            notation={"nominal": "nominal", **self._symbols.notation, **results.point.notation},
        )

    def _check_standards(self) -> None:
        """A standard whose reading does not reach the value would silently add nothing to U."""
        for each in self._columns.stated:
            is_at_point = self._shape == "curve" and each.column.kind == self._columns.nominal.kind
            if is_at_point and each.symbol not in self._behind:
                raise each.entry.problem("", "definition.off_point", name=each.symbol, value=self._value.name)
            if each.role and each.symbol not in self._behind:
                raise each.entry.problem(
                    "role", "definition.unused", name=each.symbol, value=self._value.name
                )
        if not any(each.role for each in self._columns.stated) and not influence_entries(self._table):
            raise self._table.problem("columns", "definition.no_standard")

    def _measurand(self, kind: str) -> str:
        keys = self._layout.inputs | {name: name for name in GIVEN}
        tree = renamed(self._symbols.expanded(self._value), lambda name: Symbol(keys.get(name, name)))
        unit = self._units.unit(self._results.unit)
        return f"{self._header.id} {kind} {self._columns.nominal.kind} {unit.kind} {to_text(tree)}"

    def slot(self) -> TableSlot:
        table, nominal = self._table, self._columns.nominal
        kind, is_error = table.key("kind", NAME), self._comparison.is_error()
        self._check_standards()
        model = self._model(is_error)
        tolerance = self._results.tolerance(_read_classes(table))
        clauses = table.entry("clauses", _CLAUSES)
        is_named = not table.has_words and has_text(f"table.{kind}")
        form = Form(
            kind,
            self._shape,
            nominal,
            self._layout.columns,
            self._finished(model, is_error),
            tolerance,
            read_sampling(table, nominal.kind, least_runs=2 if model.scatter else 1),
            scope=table.read("scope", values.span, nominal.kind),
            certifies_uc=table.flag("certify_uc"),
            clauses={code: clauses.text(key) for key in clauses.tree for code in _CLAUSES[key]},
            is_error=is_error,
            units=self._units.fixed,
            digits_key=self._units.digits_key,
            own_label="" if is_named else table.words(default=kind),
            measurand=self._measurand(kind),
        )
        return TableSlot(form, values.span_text(self._columns.span), optional=table.flag("optional"))


def _read_classes(table: Entry) -> tuple[str, ...]:
    classes: list[Decimal] = []
    for at, item in table.items("classes", _MOST_CLASSES):
        with table.at(at):
            classes.append(values.accuracy_class(item, ()))
    return tuple(map(str, dict.fromkeys(classes)))
