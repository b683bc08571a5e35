"""The formulas of a point, which go over its runs: its means, its further figures and its limits."""

from calc.formulas.formula import Formula, Intermediate, Output
from calc.formulas.tree import Aggregate, Call, Node, Operation, Symbol, walk
from calc.problem import Problem
from calc.procedures.own.dimensions import Dimension, read_unit, require, si_unit
from calc.procedures.own.expressions import rebuilt, to_text
from calc.quantities.units import ONE, PERCENT, Unit
from sessions.file.definition.entry import Entry
from sessions.file.definition.symbols import Symbols


class ShownUnits:
    """In which unit each result is shown. One that follows a column changes with that column's unit."""

    def __init__(self, symbols: Symbols, of_columns: list[tuple[str, str, Unit]]) -> None:
        """Each column is given by its symbol, the key of its unit, and that unit in a new table."""
        self._symbols, self._of_columns = symbols, of_columns
        self.fixed: dict[str, Unit] = {}  # for `Form.units`
        self.names = {symbol: key for symbol, key, _ in of_columns}  # as `Output.unit` has them, by symbol

    @property
    def digits_key(self) -> str:
        """For `Form.digits_key`: the first column's, which is the indication if there is one."""
        return self._of_columns[0][1]

    def with_digits(self, output: Output, significant: int, more_places: int = 1) -> Output:
        """One that is of the readings' kind has their decimals and some more, so that its column lines up."""
        is_alike = self.unit(output.unit).kind == self.unit(self.digits_key).kind
        if output.unit == self.digits_key or (is_alike and output.key.startswith("mean_")):
            return output._replace(more_places=more_places)
        return output._replace(significant=significant)

    def name_for(self, entry: Entry, tree: Node, dimension: Dimension) -> str:
        """By the entry's key `unit`, or else that of a column with this dimension, or else in SI."""
        wanted = None
        if "unit" in entry:
            text = entry.text("unit")
            with entry.at("unit"):
                wanted, of_unit = read_unit(text)
                require(tree, dimension, of_unit)
        if wanted in (ONE, PERCENT) or (wanted is None and si_unit(dimension) == ONE):
            return wanted.name if wanted else ""
        natures = self._symbols.natures
        for symbol, key, usual in self._of_columns:
            if usual == wanted or (wanted is None and natures[symbol].dimension == dimension):
                return key
        return self.add_fixed(wanted or si_unit(dimension))

    def add_fixed(self, unit: Unit, name: str = "") -> str:
        name = name or f"_{len(self.fixed)}"
        self.fixed[name] = unit
        return name

    def unit(self, name: str) -> Unit:
        """As a new table has it."""
        usual = {key: unit for _, key, unit in self._of_columns}
        return (usual | self.fixed | {"%": PERCENT}).get(name, ONE)


class PointFormulas:
    """In a point's formula, a run's symbol that stands outside mean(…), stdev(…) and the like is its mean."""

    def __init__(self, symbols: Symbols, units: ShownUnits, is_up_down: bool) -> None:
        self._symbols, self._units, self._is_up_down = symbols, units, is_up_down
        self.series = "readings" if is_up_down else "runs"
        self.notation: dict[str, str] = {}
        self.steps: list[Formula] = []
        self._means: dict[Node, str] = {}

    def add(self, tree: Node, shown_as: Output | Intermediate | None, printed: str, clause: str = "") -> str:
        """`tree` is in the file's own symbols. Returns the engine's symbol for the result."""
        expression = self.expression(tree)
        symbol = f"P{len(self.steps)}_"
        self.notation[symbol] = printed
        self.steps.append(Formula(f"{symbol} = {expression}", clause, shown_as, self.series))
        return symbol

    def mean_of(self, tree: Node, shown_as: Output | None = None) -> str:
        if tree not in self._means:
            name = tree.name if isinstance(tree, Symbol) else ""
            step = None
            if name in self._units.names:
                is_temperature = self._symbols.natures[name].is_temperature
                step = Intermediate("working.mean", self._units.names[name], is_temperature=is_temperature)
            self._means[tree] = f"M{len(self._means)}_"
            self.notation[self._means[tree]] = f"mean({name})"
            text = f"{self._means[tree]} = mean({to_text(self._of_run(tree))})"
            self.steps.append(Formula(text, "", shown_as or step, self.series))
        return self._means[tree]

    def expression(self, tree: Node) -> str:
        return to_text(self._lowered(tree))

    def _of_run(self, tree: Node) -> Node:
        """The readings of a cycle hold only the columns, so a formula's symbol is written out there."""
        for inner in (inner for inner in walk(tree) if isinstance(inner, Aggregate)):
            raise Problem("definition.nested_over_runs", name=inner.function)
        return self._symbols.for_engine(self._symbols.expanded(tree) if self._is_up_down else tree)

    def _lowered(self, node: Node) -> Node:
        """In the engine's symbols and functions."""
        match node:
            case Symbol(name) if name in self._symbols.readings:
                return Symbol(self.mean_of(node))
            case Symbol():
                return self._symbols.for_engine(node)
            case Aggregate("mean", argument, _):
                return Symbol(self.mean_of(argument))
            case Aggregate(function, argument, _):
                return self._over_runs(function, argument)
        return rebuilt(node, self._lowered)

    def _over_runs(self, function: str, argument: Node) -> Node:
        inner = self._of_run(argument)
        if function == "range":
            return Operation("-", Aggregate("max", inner, ""), Aggregate("min", inner, ""))
        if function != "stdev":
            return Aggregate(function, inner, "")
        if self._is_up_down:
            raise Problem("definition.no_stdev")
        return Symbol(f"sqrt(sum(({to_text(inner)} - {self.mean_of(argument)})**2) / (n - 1))")


def is_never_negative(tree: Node) -> bool:
    """Whether it is a spread or a size, or a share of one, whose limit is an upper one only."""
    match tree:
        case Aggregate("stdev" | "range", _, _) | Call("abs" | "sqrt", _):
            return True
        case Aggregate(_, inner, _) | Operation("/", inner, _):
            return is_never_negative(inner)
    return False
