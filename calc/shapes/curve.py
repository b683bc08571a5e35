"""A curve: repeated runs at each point, and a straight line through the points' means."""

from collections.abc import Mapping

from calc.formulas.compute import Values
from calc.formulas.formula import Formula, Intermediate, Output
from calc.model.form import Form
from calc.model.results import TableResult
from calc.shapes.base import FittedLine
from calc.shapes.repeated import Repeated


class Curve(Repeated):
    """The line is y = a + b × nominal, by least squares. The table's formulas go over "points"."""

    value_is_error = False
    least_points_to_compare = 3  # A line through two points has no residuals.
    # The line used backwards: the nominal x_0 at which one more point would have the value y_0.
    own_formulas = (
        Formula("x_0 = (y_0 - a) / b"),
        Formula("u_line = u * sqrt(1 / n + (x_0 - x_m)**2 / S)"),  # with the covariance of a and b (GUM H.3)
        Formula("U_0 = coverage * sqrt(u**2 + u_line**2) / abs(b)"),
    )

    def __init__(self, form: Form) -> None:
        super().__init__(form)
        self.notation |= {"x_m": f"{self.notation['nominal']}_m", "u_a": "u(a)", "u_b": "u(b)"}

    @staticmethod
    def line_fit(y: str, unit: str, clause: str, numbers: Mapping[str, str]) -> tuple[Formula, ...]:
        """`y` is the symbol of a point's value. `numbers` gives the specification's number of a formula."""

        def result(text: str, key: str, digits: int, clause: str = "") -> Formula:
            cited = f"{clause} ({numbers[key]})" if key in numbers else clause
            # The customer could not get a U from u(a) and u(b), since they are correlated.
            output = Output(key, key, unit, significant=digits, record_only=key.endswith("_u"))
            return Formula(text, cited, output, "points")

        return (
            Formula("x_m = sum(nominal) / n", clause, Intermediate("working.mean_stroke", "", 3), "points"),
            Formula("S = sum((nominal - x_m)**2)", clause, Intermediate("working.squares", "", 4), "points"),
            result(f"a = sum({y}) / n - b * x_m", "intercept", 3, clause),
            result(f"b = sum((nominal - x_m) * {y}) / S", "slope", 4, clause),
            result("u_a = u * sqrt(1 / n + x_m**2 / S)", "intercept_u", 2),
            result("u_b = u / sqrt(S)", "slope_u", 2),
            result("u = sqrt(sum(v_i**2) / (n - 2))", "residual", 2, clause),
            result("U = coverage * u", "fit_U", 2, clause),
        )

    @staticmethod
    def residual_of_point(y: str, unit: str, clause: str) -> Formula:
        output = Output("fit_residual", "fit_residual", unit, record_only=True, depends_on_table=True)
        return Formula(f"v_i = {y} - (a + b * nominal)", clause, output)

    def summary_freedom(self, point_count: int) -> float:
        return point_count - 2

    def fitted_line(self, result: TableResult) -> FittedLine | None:
        summary, is_per_unit = result.summary, self.range_column is self.form.nominal
        per = result.table.units["nominal"] if is_per_unit else None
        return FittedLine(summary["intercept"], summary["slope"], per) if "slope" in summary else None

    def nominal_for(self, table: Values, value: float) -> tuple[float | None, float | None]:
        """The nominal that gives this value, and its U, each in SI and None if it cannot be had."""
        values = self.formulas.evaluate(table | {"y_0": value}, ("x_0", "U_0"))
        return values.get("x_0"), values.get("U_0")
