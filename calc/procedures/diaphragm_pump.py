"""The diaphragm pump: flow against stroke, and the line through it (计量泵流量参数校准规范, 7.2.2)."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from calc.calibration import Calibration, Setup, Span, Table
from calc.description import Column, Inputs, Output, Slot, Values
from calc.fit import fit_line
from calc.procedures.pump import Pump, delivered_flow, describe
from calc.uncertainty import COVERAGE

REPEATABILITY = Output("repeatability", "repeatability", "flow", significant=2)


class Delivery(Pump):
    classes = ("1.0", "0.5", "2.0", "3.0")
    limited = False
    curve = True
    usual_scatter = 0.025  # Table C.1 has 0.6 to 3.2 %
    nominal = Column("nominal", "ratio", "%", "s", word="stroke")
    run_outputs = (Output("value", "actual_flow", "flow", significant=4),)
    point_outputs = (Output("value", "mean_flow", "flow", significant=4, to_u=True), REPEATABILITY)
    summary_outputs = (
        Output("intercept", "intercept", "flow", significant=3),
        Output("slope", "slope", "flow", significant=4),
        Output("residual", "residual", "flow", significant=2),
        Output("fit_U", "fit_U", "flow", significant=2),
        REPEATABILITY._replace(worst="repeatability"),
    )

    def default_points(self, span: Span, setup: Setup, name: str) -> list[Decimal]:
        return [Decimal(stroke) for stroke in (100, 75, 50, 30, 10)]

    def model(self, x: Inputs) -> Any:
        return delivered_flow(x)

    def relative_to(self, value: float, x: Values) -> float:
        return value

    def whole(self, value: float, table: Table) -> float:
        return value

    def summary_figures(self, points: Sequence[Values], calibration: Calibration) -> Values:
        """q = a + b·s through the points' means, with the stroke as a fraction (C.7 to C.11)."""
        line = fit_line([point["nominal"] for point in points], [point["value"] for point in points])
        if line is None:
            return {}
        figures = {"intercept": line.intercept, "slope": line.slope}
        if line.residual is not None:
            figures |= {"residual": line.residual, "fit_U": COVERAGE * line.residual}
        return figures


PROCEDURE = describe("diaphragm-pump", Slot(Delivery(), "0..2.4 m^3/h"), "volumetric", "7.2.2.1", "7.2.2.2")
