"""The diaphragm pump: flow against stroke, and the line through it (计量泵流量参数校准规范, 7.2.2)."""

from decimal import Decimal

from calc.formulas.formula import Output
from calc.model.form import Column, Model, Sampling, Tolerance
from calc.model.procedure import TableSlot
from calc.procedures import pump
from calc.shapes.curve import Curve

_REPEATABILITY = Output("repeatability", "repeatability", "flow", significant=2)

MODEL = Model(
    constants=pump.CONSTANTS,
    run=pump.delivered_flow("q_ij", Output("value", "actual_flow", "flow", significant=4)),
    point=(
        Curve.mean_of_runs(
            "q", "7.2.2.3 (4)", Output("value", "mean_flow", "flow", significant=4, rounded_to_u=True)
        ),
        Curve.repeatability_by_range("q", "7.2.2.3 (5)", _REPEATABILITY),
        Curve.residual_of_point("q_i", "flow", "C.1.10"),
    ),
    table=Curve.line_fit("q_i", "flow", "C.1.10", {"slope": "C.8", "intercept": "C.9", "residual": "C.11"}),
    worst=(_REPEATABILITY._replace(worst_of="repeatability"),),
    scatter=(Curve.SCATTER_OF_MEAN,),
    measured=pump.MEASURED,
    relative_base="q_ij",
    indication="",
    reference="q_i",
    relative_u_denominator="q_i",
    notation=pump.NOTATION,
)

FORM = pump.form(
    kind="flow",
    shape="curve",
    nominal=Column("nominal", "ratio", "%", "s", word="stroke"),
    model=MODEL,
    tolerance=Tolerance(("1.0", "0.5", "2.0", "3.0"), limits={}),
    sampling=Sampling(lambda *_: [Decimal(stroke) for stroke in (100, 75, 50, 30, 10)], least_points=5),
    requirements=pump.REQUIREMENTS,
    typical_scatter=0.025,  # Table C.1 has 0.6 to 3.2 %.
    clauses={"budget": "C.1.5, C.1.7"},
    range_key="flow",  # The range is of the value, and not of the stroke.
)

PROCEDURE = pump.pump_procedure(
    "diaphragm-pump", TableSlot(FORM, "0..2.4 m^3/h"), "volumetric", "7.2.2.1", "7.2.2.2"
)
