"""The electronic soap-film meter, by its instantaneous flow (皂膜流量计校准规范, 7.2.3)."""

from calc.formulas.formula import Formula
from calc.model.form import Model, Sampling, Tolerance
from calc.model.procedure import Setting, TableSlot
from calc.procedures import common, soap_film
from calc.shapes.repeated import Repeated

MODEL = Model(
    constants=soap_film.CONSTANTS,
    run=(
        *soap_film.reference_flow("7.2.3 (11)"),
        Formula("E_ij = (q_m - q_ref) / q_ref", "7.2.3 (10)", common.ERROR),
    ),
    point=(
        Repeated.mean_of_runs("E", "7.2.3", common.MEAN_ERROR),
        Repeated.repeatability_by_range("E", "7.2.3 (12)", common.REPEATABILITY),
        soap_film.MEAN_REFERENCE_FLOW,
    ),
    worst=(common.WORST_ERROR, common.WORST_REPEATABILITY),
    scatter=(Repeated.SCATTER_OF_MEAN,),
    measured=soap_film.MEASURED,
    relative_base="1 + E_ij",
    indication="meter_flow",
    reference="q_ref_i",
)

FORM = soap_film.form(
    model=MODEL,
    tolerance=Tolerance(
        ("1.0", "1.5", "2.0"), {"value": "MPE", "repeatability": "MPE / 2"}, other_classes=("0.5",)
    ),
    sampling=Sampling(lambda span, *_: common.down_to_minimum(span, "1", "0.5"), least_runs=2),
    components=(("sensor_position", "u", "0.11 %"),),
    requirements=soap_film.REQUIREMENTS,
    clauses={"budget": "C2.4, C2.5"},
)

PROCEDURE = soap_film.soap_film_procedure(
    "soap-film-meter",
    TableSlot(FORM, "50..3000 mL/min"),
    24,
    "7.2.3",
    Setting("tube_volume", "volume", of_device=True),
)
