"""What a table's value compares: the device's indication, and the true value. The formulas show both."""

from calc.formulas.differentiate import differentiate
from calc.formulas.tree import Operation, Symbol, symbols_in, walk
from calc.model.form import ShapeName
from calc.procedures.own.dimensions import PLAIN, si_unit
from calc.procedures.own.expressions import to_text
from sessions.file.definition.columns import Columns
from sessions.file.definition.results import Results
from sessions.file.definition.symbols import Symbols

_LONGEST_SLOPE = 50  # parts. A longer one is no plain 1 / span, and is not worth writing out.


class Comparison:
    def __init__(self, columns: Columns, symbols: Symbols, results: Results, shape: ShapeName) -> None:
        self._columns, self._symbols, self._results = columns, symbols, results
        self._is_curve, self._is_up_down = shape == "curve", shape == "cycles"
        self._value = Symbol(results.symbol)
        self._behind = symbols.behind(self._value)
        self.indication = self._find_indication()

    def _find_indication(self) -> str:
        """A device that is set, and not read, has the nominal as its indication. "" if there is neither."""
        if column := self._columns.indication:
            if column.symbol not in self._behind:
                raise column.entry.problem(
                    "", "definition.unused", name=column.symbol, value=self._value.name
                )
            return column.symbol
        return "nominal" if "nominal" in self._behind and not self._is_curve else ""

    def _compared_with(self) -> str:
        """The symbol that a formula takes from the indication, or divides it by: q_s in (q − q_s) / q_s."""
        formulas = [each.tree for name, each in self._symbols.formulas.items() if name in self._behind]
        natures = self._symbols.natures
        for node in (node for tree in reversed(formulas) for node in walk(tree)):
            match node:
                case Operation("-" | "/", Symbol(left), Symbol(right)) if self.indication in (left, right):
                    other = right if left == self.indication else left
                    is_true_value = other == "nominal" or other in self._symbols.readings
                    if is_true_value and natures[left].dimension == natures[right].dimension:
                        return other
        return ""

    def is_error(self) -> bool:
        value = self._results.value
        is_difference = self._results.unit == "%" or self._results.nature.dimension != PLAIN
        seems = (
            "limit" in value or self._results.unit == "%" or (is_difference and bool(self._compared_with()))
        )
        is_error = value.flag("is_error", self._is_up_down or (seems and not self._is_curve))
        if self._is_up_down and not is_error:
            raise value.problem("is_error", "definition.up_down_error")
        if ("limit" in value and not is_error) or (is_error and self._is_curve):
            raise value.problem("limit", "definition.limit_of_no_error")
        return is_error

    def reference(self) -> str:
        """An error's true value. It has the error's dimension, or for a relative error the indication's."""
        natures, value = self._symbols.natures, self._results.value
        wanted = self._results.nature.dimension
        wanted = natures[self.indication or "nominal"].dimension if wanted == PLAIN else wanted
        if "reference" in value:
            name = self._symbols.named_in(value, "reference")
            if natures[name].dimension != wanted or not (name == "nominal" or name in self._symbols.readings):
                raise value.problem("reference", "definition.reference", unit=si_unit(wanted).label or "1")
            return name
        read = (each.symbol for each in self._columns.stated if each.role)
        candidates = (self._compared_with(), *read, "nominal", self.indication)
        return next((each for each in candidates if each and natures[each].dimension == wanted), "")

    def per_indication(self) -> str:
        """The value's sensitivity to the indication, if it is the same at every point."""
        if not self.indication:
            return ""
        slope = differentiate(self._symbols.expanded(self._value), self.indication)
        is_constant = self._symbols.readings.isdisjoint(used := symbols_in(slope)) and "nominal" not in used
        return (
            to_text(self._symbols.for_engine(slope))
            if is_constant and len(walk(slope)) < _LONGEST_SLOPE
            else ""
        )
