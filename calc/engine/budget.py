"""A point's uncertainty budget. It is whole or absent, since a missing term must never make U smaller."""

from collections.abc import Mapping, Sequence
from math import inf, isfinite

from calc.engine.table_model import Candidates, TableModel
from calc.engine.terms import component_terms, influence_terms, scatter_term, standard_term, with_resolution
from calc.formulas.compute import Values
from calc.formulas.formula import Formula
from calc.formulas.formula_set import FormulaSet
from calc.model.calibration import Point
from calc.model.results import Finding
from calc.model.standard import Capability
from calc.model.uncertainty import Budget, Term, coverage_factor, effective_freedom
from calc.problem import Place

COMBINATION = FormulaSet(
    [
        Formula("uc = sqrt(sum(contribution**2))", over="terms"),
        Formula("U = k * uc"),
        Formula("U_relative = U / denominator"),
    ]
)


def point_budget(
    model: TableModel, point: Point, runs: Mapping[int, Values], values: Values, findings: list[Finding]
) -> Budget | None:
    """`runs` are those that count, by index. What the session lacks for the budget is added to `findings`."""
    shape, resolution = model.shape, model.table.resolution_at(point)
    if missing := shape.missing_for_budget(model.table, point):
        findings.append(missing)
        return None
    inputs = model.constants | shape.budget_inputs(list(runs.values()))
    inputs["nominal"] = values["nominal"]
    slopes = shape.formulas.slopes(inputs, shape.model_symbol, model.uncertain_inputs)
    of_standards = _standards_terms(model, point, runs, inputs, slopes, findings)
    scatter, slope = scatter_term(model, values), slopes.get(model.form.model.indication, 1.0)
    if of_standards is None or (scatter is None and shape.needs_type_a):
        return None
    terms = (
        with_resolution(model, scatter, resolution, slope) if resolution else list(filter(None, [scatter]))
    )
    terms += of_standards
    for key, u in model.constants_u.items():
        terms.append(Term("setting", "B", "normal", u.difference, inf, key, slopes[key], kind=u.unit.kind))
    if model.table.components:
        terms += component_terms(model, inputs, values[shape.point_symbols["value"]])
    if model.form.model.influences:
        terms += influence_terms(model, inputs, values[shape.point_symbols["value"]])
    if not any(term.contribution for term in terms):
        findings.append(Finding("uncertainty-zero", "departure"))
        return None
    budget = combine(model, tuple(terms), inputs, values, slope)
    if budget is None and not all(isfinite(term.sensitivity) for term in terms):
        findings.append(Finding("no-sensitivity", "departure"))
    return budget


def _standards_terms(
    model: TableModel,
    point: Point,
    runs: Mapping[int, Values],
    inputs: Values,
    slopes: Mapping[str, float],
    findings: list[Finding],
) -> list[Term] | None:
    terms = []
    lacking: list[tuple[str, str]] = []  # the finding's code, and the role
    for candidates in model.candidates:
        measured = candidates.measured
        if measured.unless:
            term = _indirect_term(model, candidates, point, runs, inputs)
        else:
            at, slope = inputs[candidates.reading_key], slopes[measured.input]
            term = standard_term(model, candidates, point, runs, at, slope)
        if term and (term.u or not measured.optional):
            terms.append(term)
        elif not measured.optional:
            lacking.append(("standard-missing", measured.role))
    lacking += [("standard-exact", term.source) for term in terms if not term.u and _is_exact(term, terms)]
    for code, role in lacking:
        name = model.calibration.procedure.word(f"role.{role}")
        findings.append(Finding(code, "departure", Place(key="standards"), {"role": name}))
    return None if lacking else terms


def _indirect_term(
    model: TableModel, candidates: Candidates, point: Point, runs: Mapping[int, Values], inputs: Values
) -> Term | None:
    """For an input such as the time of a run, which counts only where the flow is computed from it."""
    shape, key, computed = model.shape, candidates.measured.input, candidates.measured.unless
    using = {r: values for r, values in runs.items() if computed not in point.runs[r].cells}
    if not using:
        return None
    there = inputs | shape.budget_inputs(list(using.values()))
    del there[computed]
    inputs.pop(key, None)  # The other inputs hold the computed value, so this one would change nothing there.
    slope = shape.formulas.slopes(there, shape.model_symbol, (key,))[key]
    return standard_term(model, candidates, point, using, there[key], slope)


def _is_exact(term: Term, terms: Sequence[Term]) -> bool:
    """Nothing is measured exactly. But one of two standards for an input may be covered by the other."""
    return all(other.stated and other.stated.is_zero for other in terms if other.input == term.input)


def combine(
    model: TableModel, terms: tuple[Term, ...], inputs: Values, of_point: Values, indication_slope: float
) -> Budget | None:
    """None only where absurd readings overflow the arithmetic."""
    values = COMBINATION.evaluate({"terms": [{"contribution": term.contribution} for term in terms]}, ("uc",))
    if not values.get("uc"):
        return None
    rule = model.calibration.coverage_rule
    values["k"] = coverage_factor(rule, inf if rule == "k2" else effective_freedom(terms, values["uc"]))
    if denominator := of_point.get(model.form.model.relative_u_denominator):
        values["denominator"] = abs(denominator)
    cmc = _cmc(model, of_point) if model.table.cmc else 0.0
    if cmc > values["k"] * values["uc"]:
        values["U"] = cmc
    if "U" not in COMBINATION.evaluate(values, ("U", "U_relative")):
        return None
    uc, k, expanded, relative = values["uc"], values["k"], values["U"], values.get("U_relative")
    return Budget(terms, inputs, uc, k, expanded, relative, cmc, indication_slope)


def capabilities_at(model: TableModel, of_point: Values) -> list[Capability]:
    """A point belongs to a range by its nominal, so that a run just past the range's end stays in it."""
    at = of_point["nominal" if model.form.range_key == "nominal" else model.form.model.reference]
    return [each for each in model.table.cmc if each.span is None or each.span.covers(at)]


def _cmc(model: TableModel, of_point: Values) -> float:
    """In SI. Where two ranges meet, the larger counts."""
    reference = of_point[model.form.model.reference]
    sizes = [model.in_terms_of_result(each.expanded, reference) for each in capabilities_at(model, of_point)]
    # The CMC of a correction factor is a share of the factor.
    factor = (
        of_point.get(model.form.model.relative_u_denominator, 1.0) if model.is_share_of_reference else 1.0
    )
    return max(sizes, default=0.0) * abs(float(factor))
