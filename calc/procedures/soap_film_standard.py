"""The soap-film gas flow standard, by its correction factor (皂膜流量计校准规范, 7.2.2)."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from calc.calibration import Calibration, Setup, Span, Table
from calc.description import (
    REPEATABILITY,
    Inputs,
    Output,
    Sample,
    Setting,
    Slot,
    Values,
    down_to_minimum,
)
from calc.procedures.soap_film import REFERENCE_FLOW, SoapFilm, describe, reference_flow


class Factor(SoapFilm):
    classes = ("0.5",)
    other_classes = ("1.0", "1.5", "2.0")
    runs = least_runs = 6
    least_points = 5
    components = (
        ("vapour_pressure", "mpe", "0.08 %"),
        ("standard_compressibility", "mpe", "0.01 %"),
        ("meter_compressibility", "mpe", "0.01 %"),
    )
    run_outputs = (REFERENCE_FLOW, Output("value", "factor", "", places=4))
    point_outputs = (
        Output("value", "mean_factor", "", places=4, to_u=True),
        REPEATABILITY,
        Output("deviation", "deviation", places=2),
        Output("as_found", "as_found", places=2),
    )
    summary_outputs = (
        Output("factor", "factor", "", places=4, to_u=True),
        Output("error", "error", places=2),
        Output("corrected_volume", "corrected_volume", "tube_volume"),
        Output("new_coefficient", "new_coefficient", "old_coefficient", significant=6),
        REPEATABILITY._replace(worst="repeatability"),
    )
    error_key = "deviation"

    def default_points(self, span: Span, setup: Setup, name: str) -> list[Decimal]:
        return down_to_minimum(span, "1", "0.8", "0.6", "0.4")

    def runs_needed(self, table: Table, nominal: Decimal) -> int:
        """Fewer are allowed at q_min."""
        lowest = len(table.points) > 1 and nominal == min(point.nominal for point in table.points)
        return 2 if lowest else self.least_runs

    def model(self, x: Inputs) -> Any:
        """k = q_ref / q_m (formula 4)."""
        return reference_flow(x) / x["meter_flow"]

    def point_figures(self, sample: Sample) -> Values:
        figures = super().point_figures(sample)
        return figures | {"as_found": 1 / figures["value"] - 1}

    def relative_to(self, value: float, x: Values) -> float:
        return value

    def whole(self, value: float, table: Table) -> float:
        return value

    def summary_figures(self, points: Sequence[Values], calibration: Calibration) -> Values:
        """Formulas 6, 7 and 9."""
        if not points:
            return {}
        low, high = min(point["value"] for point in points), max(point["value"] for point in points)
        factor = (high + low) / 2
        figures = {"factor": factor, "error": (high - low) / (high + low)}
        for setting, key in (("tube_volume", "corrected_volume"), ("old_coefficient", "new_coefficient")):
            if old := calibration.quantity(setting):
                figures[key] = factor * old.si
        return figures

    def against_summary(self, figures: Values, summary: Values) -> Values:
        return {"deviation": figures["value"] / summary["factor"] - 1}


PROCEDURE = describe(
    "soap-film-standard",
    Slot(Factor(), "330..2000 mL/min"),
    12,
    "7.2.2",
    Setting("tube_volume", "volume", asked=True),
    Setting("old_coefficient", "number"),
)
