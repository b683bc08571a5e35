"""What a table gives: the value of a run and of a point, its repeatability, further figures and limits."""

from collections.abc import Iterator

from calc.formulas.formula import Formula, Intermediate, Output
from calc.formulas.tree import Call, Symbol, walk
from calc.model.form import Scatter, Tolerance
from calc.problem import Problem, own_word
from calc.procedures.own.dimensions import Nature, require
from calc.procedures.own.expressions import plain, read_expression, to_text
from calc.statistics.range_method import range_freedom
from sessions.file.definition.columns import RESERVED_KEYS
from sessions.file.definition.entry import WORD_KEYS, Entry, check_unique
from sessions.file.definition.habits import check_limit_size, check_not_scaled
from sessions.file.definition.point import PointFormulas, ShownUnits, is_never_negative
from sessions.file.definition.symbols import ENDS, Symbols, formula_text, in_formula
from sessions.words import LANGUAGES, say_in

MOST_FIGURES = 8
VALUE_KEYS = ("symbol", "unit", "limit", "of", "reference", "is_error", "clause", *WORD_KEYS, "short")
_FIGURE_KEYS = ("key", "formula", "unit", "limit", "digits", "clause", *WORD_KEYS, "short")
# A point's JSON, or a summary, has these keys beside its figures.
_TAKEN = (
    "limits",
    "budget",
    "freedom",
    "share",
    "verdict",
    "decision",
    "k",
    "monte_carlo",
    "mpe",
    "own_limit",
    "table",
    "point",
)
_OF_SHAPES = ("error_up", "error_down", "hysteresis", "tap", "intercept", "slope", "residual", "fit_residual")


class Results:
    """It collects a table's formulas and outputs. `value` is the entry of that name."""

    def __init__(self, table: Entry, symbols: Symbols, units: ShownUnits, is_up_down: bool) -> None:
        self._table, self._symbols, self._units, self._is_up_down = table, symbols, units, is_up_down
        table.require("value")
        self.value = table.entry("value", VALUE_KEYS)
        self.symbol = symbols.named_in(self.value, "symbol")
        if self.symbol not in symbols.formulas or self.symbol not in symbols.readings:
            raise self.value.problem("symbol", "definition.value_symbol", name=self.symbol)
        self.nature, self.point = symbols.natures[self.symbol], PointFormulas(symbols, units, is_up_down)
        self.unit = units.name_for(self.value, Symbol(self.symbol), self.nature.dimension)
        if self.unit == "%":
            stated = symbols.formulas[self.symbol]
            with in_formula(stated.text, stated.entry.path):
                check_not_scaled(stated.tree)
        for name, (tree, _, entry) in symbols.formulas.items():
            own = self.unit if name == self.symbol else ""
            units.names[name] = own or units.name_for(entry, tree, symbols.natures[name].dimension)
        self._natures: dict[str, Nature] = {}  # of the point's outputs, by their keys
        self.used_by_limits: set[str] = set()
        self.used_by_figures: set[str] = set()

    def value_output(self, is_error: bool, is_mean: bool) -> Output:
        """A run's, or with `is_mean` a point's. Errors have the usual words unless the file gives its own."""
        label = self.value.words(default=self.symbol) if self.value.has_words or not is_error else ""
        if label and is_mean:  # In the grid it stands beside the runs' values.
            short = (say_in(lang, "output.mean_of_errors.short") for lang in LANGUAGES)
            label = own_word(*self.value.texts(default=self.symbol), *short)
        word = "mean_of_errors" if is_mean else "error"
        output = Output("value", word, self.unit, is_temperature=self.nature.is_temperature, own_label=label)
        if self.unit == "%":
            return output._replace(places=2)
        is_plain = len(walk(self._symbols.expanded(Symbol(self.symbol)))) <= 3  # It is just a difference.
        return self._units.with_digits(output, 3 if is_error else 5, 0 if is_plain and not is_mean else 1)

    def run_formulas(self, output: Output) -> Iterator[Formula]:
        symbols = self._symbols
        for name, (tree, _, entry) in symbols.formulas.items():
            step = Intermediate(
                entry.words(default=name), self._units.names[name], 6, symbols.natures[name].is_temperature
            )
            shown_as = None if self._is_up_down else output if name == self.symbol else step
            text = f"{symbols.engine_names[name]} = {to_text(symbols.for_engine(tree))}"
            yield Formula(text, entry.text("clause"), shown_as)

    def add_mean(self, name: str, key: str, label: str) -> None:
        is_temperature = self._symbols.natures[name].is_temperature
        units, unit = self._units, self._units.names[name]
        output = Output(key, key, unit, is_temperature=is_temperature, own_label=label)
        self.point.mean_of(Symbol(name), units.with_digits(output, 5))

    def add_value(self, output: Output, way: str) -> str:
        """`way` is the value's key `of`. Returns the symbol of the point's value."""
        output, clause = output._replace(rounded_to_u=True), self.value.text("clause")
        if way == "means":
            return self.point.add(self._symbols.expanded(Symbol(self.symbol)), output, self.symbol, clause)
        argument = "δ_j" if self._is_up_down else self._symbols.engine_names[self.symbol]
        self.point.steps.append(Formula(f"V_ = {way}({argument})", clause, output, self.point.series))
        self.point.notation["V_"] = f"{self.symbol}_{way}"
        return "V_"

    def add_spread(
        self, key: str, expression: str, series: str, printed: str, is_signed: bool = False
    ) -> None:
        """A figure in the value's unit."""
        if is_signed:
            output = self.value_output(True, True)._replace(rounded_to_u=True, is_signed=True, own_label="")
        elif key == "repeatability":
            output = Output(key, key, self.unit, 3 if self.unit == "%" else None, 2)
        else:
            output = self.value_output(True, False)._replace(is_temperature=False, own_label="")
        output = output._replace(key=key, word=key)
        self.point.steps.append(Formula(f"{key.upper()} = {expression}", "", output, series))
        self.point.notation[key.upper()] = printed
        self._natures[key] = self.nature._replace(temperatures=0)

    def add_scatter(self, method: str, count: str, is_shown: bool) -> Scatter:
        """`count` is the number of runs whose mean is the result."""
        each, series = (
            ("δ_c", "cycles") if self._is_up_down else (self._symbols.engine_names[self.symbol], "runs")
        )
        mean = Intermediate("working.mean", self.unit, 4, self.nature.is_temperature)
        is_value = not self._is_up_down and self.value.text("of") != "means"
        centre = "V_" if is_value else "C_"
        self.point.steps.append(Formula(f"C_ = mean({each})", "", mean, series))
        self.point.notation |= {"C_": f"mean({self.symbol})", "δ_c": self.symbol}
        bessel, by_range = (
            f"sqrt(sum(({each} - {centre})**2) / (n - 1))",
            f"(max({each}) - min({each})) / d_n",
        )
        deviation = bessel if method == "bessel" else by_range
        if is_shown:
            self.add_spread("repeatability", deviation, series, "s")
        else:
            self.point.steps.append(Formula(f"S_ = {deviation}", over=series))
        symbol = "REPEATABILITY" if is_shown else "S_"
        u = f"{symbol} / sqrt({count})" if count else symbol
        return Scatter("repeatability", u, (lambda n: n - 1) if method == "bessel" else range_freedom)

    def figure_entries(self) -> list[Entry]:
        return self._table.entries("figures", _FIGURE_KEYS, MOST_FIGURES)

    def add_figure(self, entry: Entry, column_keys: list[str]) -> None:
        reserved = (key for key in RESERVED_KEYS if key != "repeatability")
        taken = [*reserved, *_TAKEN, *_OF_SHAPES, *column_keys, *(output.key for output in self.outputs)]
        key, text = check_unique(entry, "key", entry.key("key"), taken), formula_text(entry, "formula")
        check_unique(entry, "key", key, [key] if key.startswith(("check_", "limit_")) else [])
        with in_formula(text, entry.place("formula")):
            tree = read_expression(text)
            nature = self._natures[key] = self._symbols.check(tree)
        unit, is_spread = self._units.name_for(entry, tree, nature.dimension), is_never_negative(tree)
        output = Output(
            key,
            "figure",
            unit,
            places=3 if is_spread and unit == "%" and "digits" not in entry else None,
            significant=entry.count("digits", 2 if is_spread else 5, 1, 10),
            is_temperature=nature.is_temperature,
            is_signed=not is_spread,
            own_label=entry.words(),
        )
        if not is_spread and "digits" not in entry:
            output = self._units.with_digits(output._replace(significant=None), 5)
        clause = entry.text("clause")
        with in_formula(text, entry.place("formula")):
            if unit == "%":
                check_not_scaled(tree)
            self.point.add(tree, output, key, clause)
        self.used_by_figures |= self._symbols.behind(tree)

    @property
    def outputs(self) -> list[Output]:
        return [each.shown_as for each in self.point.steps if isinstance(each.shown_as, Output)]

    def _limit(self, entry: Entry, key: str, of_output: str, **more: Nature) -> str:
        text, limited = formula_text(entry, key), self._natures.get(of_output, self.nature)
        is_percent = any((output.key, output.unit) == (of_output, "%") for output in self.outputs)
        with in_formula(text, entry.place(key)):
            tree = read_expression(text)
            nature = self._symbols.check(tree, **more)
            require(tree, nature.dimension, limited.dimension)
            if nature.is_temperature or limited.is_temperature:
                raise Problem("definition.temperatures")
            check_limit_size(tree, plain(text), self._symbols, is_percent)
            self.used_by_limits |= self._symbols.behind(tree)
            # A limit has no sign, though the reading that it is a share of may have one.
            return self.point.add(Call("abs", (tree,)), None, "")

    def tolerance(self, classes: tuple[str, ...]) -> Tolerance:
        others = self._table.entry(
            "limits", [output.key for output in self.outputs if output.key in self._natures]
        )
        limited = [(others, key, key) for key in others.tree]
        limited += [(entry, "limit", entry.key("key")) for entry in self.figure_entries() if "limit" in entry]
        if "limit" not in self.value:
            for entry, key, _ in limited:
                raise entry.problem(key, "definition.no_first_limit")
            return Tolerance(classes, {}, uses_class=False)
        mpe = self._limit(self.value, "limit", "value")
        limits = {"value": "MPE"} | {key: "MPE" for key in ("error_up", "error_down") if key in self._natures}
        for entry, key, of_output in limited:
            limits[of_output] = self._limit(entry, key, of_output, MPE=self.nature)
        varies = bool(self.used_by_limits & {"nominal", *self._symbols.readings})
        by_point = needed_keys(self.used_by_limits) if varies else None
        return Tolerance(
            classes, limits, mpe, by_point=by_point, uses_class="accuracy_class" in self.used_by_limits
        )


def needed_keys(symbols: set[str]) -> tuple[str, ...]:
    """The keys of a session's table that give these symbols."""
    giving = {"class": {"accuracy_class"}, "range": {"span", *ENDS}}
    return tuple(key for key, given in giving.items() if given & symbols)
