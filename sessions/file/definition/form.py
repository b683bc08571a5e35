"""One [[tables]] entry of a procedure's file, as a `Form`."""

from collections.abc import Iterator
from decimal import Decimal

from calc.formulas.differentiate import differentiate
from calc.formulas.formula import Formula, Intermediate, Output
from calc.formulas.tree import Operation, Symbol, symbols_in, walk
from calc.model.form import Constant, Form, Model, Scatter, ShapeName
from calc.model.own import Influence
from calc.model.procedure import TableSlot
from calc.problem import own_word
from calc.procedures.own.dimensions import PLAIN, si_unit
from calc.procedures.own.expressions import renamed, to_text
from calc.quantities.units import Unit
from calc.shapes.curve import Curve
from sessions.file import values
from sessions.file.definition import columns as of_columns
from sessions.file.definition.constants import influence_entries, read_constants, read_influence
from sessions.file.definition.entry import NAME, WORD_KEYS, Entry, check_unique
from sessions.file.definition.header import Header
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
# A curve's own formulas have these symbols, and a column's key stands for a symbol too.
_OF_CURVE = (
    "a",
    "b",
    "u",
    "u_a",
    "u_b",
    "u_line",
    "v_i",
    "x_m",
    "x_0",
    "y_0",
    "intercept",
    "slope",
    "residual",
)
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
        self._indication = self._find_indication()

    def _check_keys(self) -> None:
        """The engine keeps a run's readings and the settings by their keys, among its own values."""
        taken = [*self._header.setting_symbols, *(_OF_CURVE if self._shape == "curve" else ())]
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

    def _find_indication(self) -> str:
        """A device that is set, and not read, has the nominal as its indication. "" if there is neither."""
        if column := self._columns.indication:
            if column.symbol not in self._behind:
                raise column.entry.problem(
                    "", "definition.unused", name=column.symbol, value=self._value.name
                )
            return column.symbol
        return "nominal" if "nominal" in self._behind and self._shape != "curve" else ""

    def _compared_with(self) -> str:
        """The symbol that a formula takes from the indication, or divides it by: q_s in (q − q_s) / q_s."""
        formulas = [each.tree for name, each in self._symbols.formulas.items() if name in self._behind]
        natures = self._symbols.natures
        for node in (node for tree in reversed(formulas) for node in walk(tree)):
            match node:
                case Operation("-" | "/", Symbol(left), Symbol(right)) if self._indication in (left, right):
                    other = right if left == self._indication else left
                    is_true_value = other == "nominal" or other in self._symbols.readings
                    if is_true_value and natures[left].dimension == natures[right].dimension:
                        return other
        return ""

    def _is_error(self) -> bool:
        value = self._results.value
        is_difference = self._results.unit == "%" or self._results.nature.dimension != PLAIN
        seems = (
            "limit" in value or self._results.unit == "%" or (is_difference and bool(self._compared_with()))
        )
        is_error = value.flag("is_error", seems and self._shape != "curve")
        if ("limit" in value and not is_error) or (is_error and self._shape == "curve"):
            raise value.problem("limit", "definition.limit_of_no_error")
        return is_error

    def _reference(self) -> str:
        """An error's true value. It has the error's dimension, or for a relative error the indication's."""
        natures, value = self._symbols.natures, self._results.value
        wanted = self._results.nature.dimension
        wanted = natures[self._indication or "nominal"].dimension if wanted == PLAIN else wanted
        if "reference" in value:
            name = self._symbols.named_in(value, "reference")
            if natures[name].dimension != wanted or not (name == "nominal" or name in self._symbols.readings):
                raise value.problem("reference", "definition.reference", unit=si_unit(wanted).label or "1")
            return name
        read = (each.symbol for each in self._columns.stated if each.role)
        candidates = (self._compared_with(), *read, "nominal", self._indication)
        return next((each for each in candidates if each and natures[each].dimension == wanted), "")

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
            if name not in self._behind or name in ("span", "accuracy_class"):
                raise entry.problem("of", "definition.unused", name=name, value=self._value.name)
            unit = self._units.unit(self._units.names[name])
            influence = read_influence(entry, name, unit, self._symbols)
            if name in self._symbols.formulas:
                self._units.add_fixed(unit, influence.symbol)
            yield influence._replace(symbol="") if name == self._value.name else influence

    def _per_indication(self) -> str:
        """The value's sensitivity to the indication, if it is the same at every point."""
        if not self._indication:
            return ""
        slope = differentiate(self._symbols.expanded(self._value), self._indication)
        is_constant = self._symbols.readings.isdisjoint(used := symbols_in(slope)) and "nominal" not in used
        return to_text(self._symbols.for_engine(slope)) if is_constant and len(walk(slope)) < 50 else ""

    def _line(self, value: str) -> tuple[Formula, ...]:
        """The slope is per unit of the nominal."""
        unit, nominal = self._results.unit, self._symbols.natures["nominal"]
        self._results.point.steps.append(Curve.residual_of_point(value, unit, ""))
        steps = {
            "x_m": Intermediate("working.mean_point", "nominal", 4, nominal.is_temperature),
            "S": Intermediate("working.squares_of_points", self._squared_unit(), 4),
        }
        formulas = []
        for formula in Curve.line_fit(value, unit, "", {}):
            shown = steps.get(formula.symbol) or formula.shown_as
            if isinstance(shown, Output) and formula.symbol in ("b", "u_b"):
                shown = shown._replace(unit=f"{unit}/nominal")
            elif isinstance(shown, Output) and formula.symbol == "a":
                shown = shown._replace(is_temperature=self._results.nature.is_temperature, significant=4)
            formulas.append(formula._replace(shown_as=shown))
        return tuple(formulas)

    def _squared_unit(self) -> str:
        unit = self._columns.span.unit
        name = f"({unit.name})^2" if "/" in unit.name else f"{unit.name}^2"
        return self._units.add_fixed(Unit(name, "other", unit.times**2, unit.per**2))

    def _run_formulas(self, output: Output, way: str) -> tuple[Formula, ...]:
        formulas = tuple(self._results.run_formulas(output))
        if self._shape != "cycles":
            return formulas
        of_reading = Formula(f"δ_j = {self._symbols.engine_names[self._value.name]}")
        return *formulas, of_reading, Formula(f"δ_ij = {way}(δ_j)", "", output, "readings")

    def _model(self, is_error: bool) -> Model:
        results, symbols, is_up_down = self._results, self._symbols, self._shape == "cycles"
        way = results.value.choice("of", ("mean", "worst") if is_up_down else ("mean", "means"), "mean")
        reference = self._reference() if is_error else ""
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
            table=self._line(value) if self._shape == "curve" else (),
            relative_u_denominator="" if is_error or results.nature.is_temperature else value,
            influences=tuple(self._influences()),
            per_indication=self._per_indication() if is_error else "",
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
            each._replace(worst_of=each.key)
            for each in limited
            if each.key not in ("value", "error_up", "error_down")
        ]
        if is_error:
            worst.insert(0, results.value_output(True, False)._replace(key="error", worst_of="value"))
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
            if each.role and each.symbol not in self._behind:
                raise each.entry.problem(
                    "role", "definition.unused", name=each.symbol, value=self._value.name
                )

    def _measurand(self, kind: str) -> str:
        keys = self._layout.inputs | {name: name for name in GIVEN}
        tree = renamed(self._symbols.expanded(self._value), lambda name: Symbol(keys.get(name, name)))
        unit = self._units.unit(self._results.unit)
        return f"{self._header.id} {kind} {self._columns.nominal.kind} {unit.kind} {to_text(tree)}"

    def slot(self) -> TableSlot:
        table, nominal = self._table, self._columns.nominal
        kind, is_error = table.key("kind", NAME), self._is_error()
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
