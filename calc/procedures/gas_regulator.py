"""The gas regulator with a flowmeter (JJF(冀) 177-2020)."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from calc.formulas.formula import Formula, Intermediate, Output
from calc.model.form import Column, Form, Measured, Model, Sampling, Scatter, Setup, Tolerance
from calc.model.procedure import Check, Observation, Procedure, RoomLimits, Setting, Step, TableSlot
from calc.model.standard import Role
from calc.procedures.common import fixed_points, is_near, no_worse_than, quantity, shares_of, standards_clause
from calc.quantities.quantity import Quantity, Span
from calc.quantities.rounding import decimals
from calc.quantities.units import QuantityKind, convert, unit
from calc.shapes.up_down import UpDown

_ERROR = Output("value", "error", "nominal")
_MPE = "accuracy_class / 100 * span"  # at zero too
_WIDEST_GAP = 0.45  # between two points of a gauge, as a share of the highest; even ones lie a third apart


def _columns(kind: QuantityKind, feed: str, groups: dict[str, tuple[str, ...]]) -> tuple[Column, ...]:
    """For each direction: what the standard really read, and then the dial's readings."""
    columns = []
    for group, keys in groups.items():
        standard = Column(f"standard_{keys[0]}", kind, group=group, signed=True, feed=feed)
        columns.append(standard._replace(optional=True, required=False))
        columns += [Column(key, kind, group=group, signed=True, word=f"{kind}_{key}") for key in keys]
    return tuple(columns)


def _dial_model(role: Role, error_clause: str, scatter_clause: str, *others: Formula) -> Model:
    """`others` are a point's further results."""
    mean = Intermediate("working.mean_of_series", "nominal", 4)
    deviation = Intermediate("source.repeatability", "nominal", 3)
    of_repeat_series = (
        Formula("x_m = sum(x) / n_r", scatter_clause, mean, "repeat"),
        Formula("s = sqrt(sum((x - x_m)**2) / (n_r - 1))", scatter_clause, deviation, "repeat"),
    )
    outputs = [formula.shown_as for formula in others if isinstance(formula.shown_as, Output)]
    return Model(
        run=(Formula("δ_j = x - x_s", "C.1.1, D.1.1"), UpDown.worst_error("δ_ij", error_clause, _ERROR)),
        point=(UpDown.worst_error("δ_i", error_clause, _ERROR._replace(rounded_to_u=True)), *others),
        worst=(
            _ERROR._replace(key="error", worst_of="value"),
            *(output._replace(worst_of=output.key) for output in outputs),
        ),
        scatter=(
            Scatter("repeatability", "s", lambda n: n - 1, count_symbol="n_r", steps=of_repeat_series),
            Scatter("reading", "division / 5 / sqrt(3)"),  # A pointer is read to a fifth of a division.
        ),
        measured=(Measured("standard", role),),
        relative_base="x_s",
        indication="reading",
        reference="nominal",
        relative_u_denominator="span",
    )


def _rated_pressure(span: Span, setup: Setup, name: str) -> Decimal | None:
    """In the span's unit, and no higher than the scale goes."""
    rated = setup.get("rated_outlet_pressure" if name == "outlet" else "rated_inlet_pressure")
    return (
        min(convert(rated.value, rated.unit, span.unit), span.high) if isinstance(rated, Quantity) else None
    )


def _gauge_points(span: Span, setup: Setup, name: str) -> list[Decimal]:
    """Zero and even points up to the rated pressure. If that is not known, 60 % of the scale is safe."""
    top = _rated_pressure(span, setup, name) or span.high * Decimal("0.6")
    steps = min((3, 4, 5), key=lambda n: decimals((top / n).normalize()))
    return shares_of(top / steps, *map(str, range(steps + 1)))


def _is_evenly_placed(points: Sequence[float], span: Span, setup: Setup, name: str) -> bool:
    """From zero to the rated pressure, fairly evenly (6.2.1). The clause does not cover an outlet gauge."""
    rated, top = _rated_pressure(span, setup, name), points[-1]
    widest_gap = max(high - low for low, high in pairwise(points))
    is_even = 0 in points and widest_gap <= _WIDEST_GAP * top
    return name == "outlet" or (is_even and (rated is None or is_near(top, float(rated))))


def _rated_pressure_needed(points: Sequence[float], span: Span, setup: Setup, name: str) -> str:
    """Points that end below a third of the scale are right only if the rated pressure is that low."""
    is_in_doubt = (
        name != "outlet" and _rated_pressure(span, setup, name) is None and points[-1] < span.high / 3
    )
    return "rated_inlet_pressure" if is_in_doubt else ""


GAUGE = Form(
    kind="gauge",
    default_name="inlet",
    shape="up-down",
    nominal=Column("nominal", "pressure", signed=True, word="standard_value"),
    columns=_columns(
        "pressure", "{table}_pressure", {"rising": ("up", "up_tapped"), "falling": ("down", "down_tapped")}
    ),
    model=_dial_model(
        "manometer",
        "6.2.3",
        "C.2.2",
        UpDown.hysteresis("6.3", Output("hysteresis", "hysteresis", "nominal")),
        Formula("Δ = max(abs(x_tapped - x))", "6.4", Output("tap", "tap", "nominal"), "taps"),
    ),
    tolerance=Tolerance(("2.5", "4"), {"value": "MPE", "hysteresis": "MPE", "tap": "MPE / 2"}, _MPE),
    sampling=Sampling(
        _gauge_points,
        least_points=4,
        runs=1,
        least_runs=1,
        is_placed=_is_evenly_placed,
        setting_needed=_rated_pressure_needed,
    ),
    scope=Span(Decimal(0), Decimal(25), unit("MPa")),
    requirements=(no_worse_than("manometer", "0.4 %", "span"),),
    clauses={
        "too-few-points": "6.2.1",
        "points-misplaced": "6.2.1",
        "too-few-runs": "6.2.2",
        "no-repeat-series": "C.2.2",
        "error": "6.2.3",
        "hysteresis": "6.3",
        "tap": "6.4",
        "budget": "C.2, C.4",
    },
)

FLOWMETER = Form(
    kind="flowmeter",
    shape="up-down",
    nominal=Column("nominal", "flow", signed=True, word="standard_value"),
    columns=_columns("flow", "standard_flow", {"forward": ("up",), "reverse": ("down",)}),
    model=_dial_model(
        "flow", "6.6", "D.2.2", UpDown.hysteresis("6.7", Output("hysteresis", "flow_hysteresis", "nominal"))
    ),
    tolerance=Tolerance(("4",), {"value": "MPE", "hysteresis": "MPE"}, _MPE),
    sampling=fixed_points("0.1", "0.5", "1", runs=1),
    scope=Span(Decimal(0), Decimal(25), unit("L/min")),
    requirements=(no_worse_than("flow", "1.5 %", "span"),),
    clauses={
        "too-few-points": "6.6",
        "points-misplaced": "6.6",
        "too-few-runs": "6.6",
        "no-repeat-series": "D.2.2",
        "error": "6.6",
        "hysteresis": "6.7",
        "budget": "D.2, D.4",
    },
)


def _valve_pressures(setup: Setup) -> dict[str, Quantity | None]:
    """The safety valve must be tight at `tight`, and must vent below `opening` (6.10)."""
    quantities = {key: value for key, value in setup.items() if isinstance(value, Quantity)}
    rated = quantities.get("rated_outlet_pressure")
    if setup["gas"] == "acetylene":
        return {"rated": rated, "tight": quantity("0.15 MPa"), "opening": quantity("0.3 MPa")}
    tight = Quantity(shares_of(rated.value, "1.3")[0], rated.unit) if rated else None
    return {"rated": rated, "tight": tight, "opening": quantities.get("valve_opening_pressure")}


PROCEDURE = Procedure(
    "gas-regulator",
    slots=(
        TableSlot(GAUGE, "0..25 MPa", "inlet"),
        TableSlot(GAUGE, "0..2.5 MPa", "outlet", optional=True),
        TableSlot(FLOWMETER, "0..25 L/min"),
    ),
    room=RoomLimits(temperature=(15, 25), humidity=(45, 75), pressure=None),
    months=6,
    own_settings=(
        Setting("medium", "text"),
        Setting("gas", "choice", ("other", "acetylene"), "other", asked=True, of_model=True),
        Setting("rated_inlet_pressure", "pressure", asked=True, of_model=True),
        Setting("rated_outlet_pressure", "pressure", asked=True, of_model=True),
        Setting("valve_opening_pressure", "pressure", when=("gas", "other"), of_model=True),
    ),
    checks=(
        Check("appearance"),
        Check("pointer_smooth"),
        Check("adjustment_range"),
        Check("leak_tight"),
        Check("safety_valve", skippable=True),
    ),
    observations=(
        Observation(
            "venting_pressure",
            "pressure",
            lambda setup, _: _valve_pressures(setup)["opening"],
            strict=True,
            floor=lambda setup: _valve_pressures(setup)["tight"],
            check="safety_valve",
            required=True,
            unit="MPa",
        ),
    ),
    steps=(
        Step("appearance", check="appearance"),
        Step("hold", "turn", 180, kind="gauge"),
        Step("pointer_smooth", "after", check="pointer_smooth"),
        Step("adjustment_range", "after", check="adjustment_range"),
        Step("bubbles", "after", 120, check="leak_tight", quantities=_valve_pressures),
        Step("valve_tight", "after", check="safety_valve", quantities=_valve_pressures),
        Step(
            "valve_vents",
            "after",
            observation="venting_pressure",
            feed="outlet_pressure",
            quantities=_valve_pressures,
        ),
    ),
    clauses={
        "outside-scope": "1",
        "room-outside": "5.1",
        **standards_clause("5.2.2"),
        "appearance": "6.1",
        "hold": "6.2.2",
        "pointer_smooth": "6.5",
        "adjustment_range": "6.8",
        "leak_tight": "6.9",
        "safety_valve": "6.10",
        "venting_pressure": "6.10",
    },
)
