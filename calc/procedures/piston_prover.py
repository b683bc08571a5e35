"""The passive piston prover (被动活塞式气体流量标准装置校准规范)."""

from decimal import Decimal

from calc.formulas.formula import Formula, Intermediate, Output
from calc.model.form import Column, Constant, Form, Measured, Model, Scatter, Tolerance
from calc.model.procedure import Check, Procedure, RoomLimits, Setting, Step, TableSlot
from calc.procedures import common
from calc.quantities.quantity import Span
from calc.quantities.units import unit

_CHECK_CLAUSES = {
    "appearance": "7.1.1, 7.1.2",
    "piston_moves_freely": "7.1.3",
    "piston_holds_inverted": "7.1.4",
}
_MEAN_FLOW = Output("mean_meter_flow", "mean_meter_flow", "meter_flow", significant=5)
_MEAN_STANDARD_FLOW = Output("mean_standard_flow", "mean_standard_flow", "standard_flow", significant=5)

MODEL = Model(
    constants=(Constant("m", "setup.runs_averaged"),),
    run=(Formula("E_ij = (q - q_s) / q_s", "7.2 (1)", common.ERROR),),
    # A point's error is the error of the means, and not the mean of the errors.
    point=(
        Formula("q_i = sum(q) / n", "7.2", _MEAN_FLOW),
        Formula("q_si = sum(q_s) / n", "7.2", _MEAN_STANDARD_FLOW),
        Formula("E_i = (q_i - q_si) / q_si", "7.2 (1)", common.MEAN_ERROR),
        Formula("E_r = sqrt(sum((q - q_i)**2) / (n - 1)) / q_i", "7.3 (2)", common.REPEATABILITY),
    ),
    worst=(common.WORST_ERROR, common.WORST_REPEATABILITY),
    scatter=(
        Scatter(
            "repeatability",
            "sqrt(sum((E_ij - E_m)**2) / (n - 1)) / sqrt(m)",  # as in Table C.3
            freedom=lambda n: n - 1,
            steps=(
                Formula("E_m = sum(E_ij) / n", "C.3.1", Intermediate("working.mean_of_runs", "%", 2)),
                Formula("m = n"),  # unless the session says how many runs a user of the device averages
            ),
        ),
    ),
    measured=(Measured("standard_flow", "flow"),),
    relative_base="1 + E_ij",
    indication="meter_flow",
    reference="q_si",
)

FORM = Form(
    kind="flow",
    shape="repeated",
    nominal=common.FLOW_POINT,
    columns=(
        Column("meter_flow", "flow", symbol="q", feed="meter_flow"),
        Column("standard_flow", "flow", symbol="q_s", feed="standard_flow"),
    ),
    model=MODEL,
    tolerance=Tolerance(("1.0",), {"value": "MPE", "repeatability": "MPE / 2"}),
    sampling=common.fixed_points("0.3", "0.5", "0.8", runs=5),
    scope=Span(Decimal(5), Decimal(30000), unit("mL/min")),
    requirements=(common.FLOW_STANDARD_WITHIN_HALF_MPE,),
    certifies_uc=True,  # A.3.2
    clauses={"error": "7.2", "repeatability": "7.3", "budget": "C.3, C.4"},
)

PROCEDURE = Procedure(
    "piston-prover",
    slots=(TableSlot(FORM, "5..500 mL/min"),),
    room=RoomLimits(temperature=(18, 22), humidity=(0, 70)),
    months=12,
    own_settings=(
        Setting("medium", "text", on_form=True),
        Setting("medium_temperature", "temperature", on_form=True, observed=True),
        Setting("runs_averaged", "count"),
    ),
    checks=tuple(Check(key) for key in _CHECK_CLAUSES),
    steps=tuple(Step(key, check=key) for key in _CHECK_CLAUSES),
    clauses={
        "outside-scope": "1",
        "room-outside": "6.1",
        **common.standards_clause("6.3"),
        **_CHECK_CLAUSES,
        "too-few-points": "7.2",
        "points-misplaced": "7.2",
        "too-few-runs": "7.2",
    },
)
