"""The terms of a point's budget: the device's own, its standards', and the laboratory's components."""

from collections.abc import Iterable, Iterator, Mapping
from math import inf, nan

from calc.engine.table_model import Candidates, TableModel, displayed_value
from calc.formulas.compute import Values, to_function
from calc.formulas.parse import parse
from calc.model.calibration import Point
from calc.model.standard import Accuracy, AccuracyKind, Standard
from calc.model.uncertainty import Distribution, Term
from calc.quantities.quantity import Quantity, Span

# The standard uncertainty of a stated accuracy, from its size.
TYPE_B: dict[AccuracyKind, str] = {"mpe": "size / sqrt(3)", "U": "size / k", "u": "size"}
OF_RESOLUTION = "δ / sqrt(12)"
_TYPE_B_FUNCTIONS = {kind: to_function(parse(text)) for kind, text in TYPE_B.items()}
_RESOLUTION_FUNCTION = to_function(parse(OF_RESOLUTION))
_DISTRIBUTIONS: dict[AccuracyKind, Distribution] = {"mpe": "rectangular", "U": "normal", "u": "normal"}


def scatter_term(model: TableModel, values: Values) -> Term | None:
    """The largest of the estimates. None while there are too few runs."""
    largest = None
    for symbol, scatter in model.shape.scatter.items():
        if symbol in values and (largest is None or values[symbol] > largest.u):
            if scatter.freedom:
                freedom = scatter.freedom(int(values[scatter.count_symbol]))
                largest = Term(scatter.source, "A", "normal", values[symbol], freedom)
            else:
                largest = Term(scatter.source, "B", "rectangular", values[symbol])
    return largest


def with_resolution(
    model: TableModel, scatter: Term | None, resolution: Quantity, slope: float
) -> list[Term]:
    """The device's own terms. The scatter of a display already shows its steps, so one may serve for both."""
    u, key = _RESOLUTION_FUNCTION({"δ": resolution.difference}), model.form.model.indication
    term = Term("resolution", "B", "rectangular", u, inf, key, slope, kind=resolution.unit.kind)
    if scatter is None:
        return [term]
    if model.calibration.setup["resolution_rule"] == "both":
        return [scatter, term]
    return [scatter if scatter.contribution >= term.contribution else term]


def standard_term(
    model: TableModel,
    candidates: Candidates,
    point: Point,
    runs: Mapping[int, Values],
    at: float,
    slope: float,
) -> Term | None:
    """At the reading `at`. None if a standard or its accuracy is missing. Of several, the worst counts."""
    key, role, worst = candidates.measured.input, candidates.measured.role, None
    kind = model.calibration.procedure.roles[role]
    shown = displayed_value(kind, at)
    for standard in _served(model, candidates, point, runs, at):
        if standard is None or (stated := standard.accuracy) is None:
            return None
        u, span = type_b(stated, shown, standard.span), standard.span
        if worst is None or u > worst.u:
            shape, name = _DISTRIBUTIONS[stated.kind], standard.name
            worst = Term(role, "B", shape, u, inf, key, slope, name, standard, kind, stated, shown, span)
    return worst


def _served(
    model: TableModel, candidates: Candidates, point: Point, runs: Mapping[int, Values], at: float
) -> Iterable[Standard | None]:
    """Every standard that may have given one of the readings. None stands for one that is not listed."""
    if not candidates.is_ambiguous and not any(point.runs[r].sources for r in runs):
        return candidates.serving(at, "")
    served: list[Standard | None] = []
    for r, values in runs.items():
        for source in model.shape.sources_of(point.runs[r], candidates.measured.input):
            served += candidates.serving(at, source) or (None,)
            if not source:  # The runs of one point may lie on both sides of the end of a range.
                served += candidates.covering(values[candidates.reading_key])
    return dict.fromkeys(served)


def component_terms(model: TableModel, inputs: Values, value: float) -> Iterator[Term]:
    """A percentage acts on the result. Any other accuracy acts on a flow or a pressure within the model."""
    shape, span = model.shape, model.table.span
    for name, stated in model.table.components:
        if stated.is_relative and model.form.model.relative_base:
            at_point = shape.formulas.evaluate(inputs | {shape.model_symbol: value}, ("relative_base",))
            key, reading, slope = "", at_point.get("relative_base", nan), 1.0
        else:
            symbol = model.form.model.component_input or model.form.model.indication
            key, reading, slope = _component_input(model, symbol, inputs, value)
        kind = shape.display_column.kind if key else "other"
        reading = displayed_value(kind, reading)
        u = type_b(stated, reading, span)
        distribution = _DISTRIBUTIONS[stated.kind]
        yield Term(
            "component", "B", distribution, u, inf, key, slope, name, None, kind, stated, reading, span
        )


def influence_terms(model: TableModel, inputs: Values, value: float) -> Iterator[Term]:
    span = model.table.span
    for symbol, label, stated, kind, freedom in model.form.model.influences:
        key, reading, slope = _component_input(model, symbol, inputs, value)
        reading = displayed_value(kind, reading)
        u, distribution = type_b(stated, reading, span), _DISTRIBUTIONS[stated.kind]
        term = Term("component", "A" if freedom else "B", distribution, u, freedom or inf, key, slope)
        yield term._replace(kind=kind, stated=stated, reading=reading, span=span, label=label)


def _component_input(
    model: TableModel, symbol: str, inputs: Values, value: float
) -> tuple[str, float, float]:
    """The symbol's key, its value, and the result's sensitivity to it. The symbol "" is the result."""
    if not symbol:
        return "", value, 1.0
    formulas = model.shape.formulas
    key = formulas.keys.get(symbol, symbol)
    with_key = inputs | {key: formulas.evaluate(inputs.copy(), (symbol,)).get(key, nan)}
    return key, with_key[key], formulas.slopes(with_key, model.shape.model_symbol, (key,))[key]


def type_b(accuracy: Accuracy, reading: float, span: Span | None) -> float:
    values = {"size": accuracy.size_at(reading, span), "k": float(accuracy.k or 1)}
    u: float = _TYPE_B_FUNCTIONS[accuracy.kind](values)
    return u
