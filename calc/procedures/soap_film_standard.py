"""The soap-film gas flow standard, by its correction factor (皂膜流量计校准规范, 7.2.2)."""

from calc.formulas.formula import Formula, Output
from calc.model.form import Constant, Correctable, Model, Sampling, Tolerance
from calc.model.procedure import Setting, TableSlot
from calc.procedures import common, soap_film
from calc.shapes.repeated import Repeated

_FACTOR = Output("factor", "factor", "", places=4, rounded_to_u=True)
_DEVIATION = Output("deviation", "deviation", places=2, depends_on_table=True)
_ERROR = Output("error", "linearity_error", places=2)
_VOLUME_U = Output("corrected_volume_U", "corrected_volume_U", "tube_volume", is_expanded_u=True)
_NEW_COEFFICIENT = Output("new_coefficient", "new_coefficient", "old_coefficient", significant=6)

MODEL = Model(
    constants=(
        *soap_film.CONSTANTS,
        Constant("V_c", "setup.tube_volume", before_adjustment=True),
        Constant("K_0", "setup.old_coefficient", before_adjustment=True),
    ),
    run=(
        *soap_film.reference_flow("7.2.2 (4)"),
        Formula("k_ij = q_ref / q_m", "7.2.2 (4)", Output("value", "factor", "", places=4)),
    ),
    point=(
        Repeated.mean_of_runs("k", "7.2.2 (5)", _FACTOR._replace(key="value", word="mean_factor")),
        Repeated.repeatability_by_range("k", "7.2.2 (8)", common.REPEATABILITY),
        Formula("E_i = k_i / k - 1", "7.2.2", _DEVIATION),
        Formula("E_0 = 1 / k_i - 1", "", Output("as_found", "as_found", places=2)),
        soap_film.MEAN_REFERENCE_FLOW,
    ),
    table=(
        Formula("k = (max(k_i) + min(k_i)) / 2", "7.2.2 (6)", _FACTOR, "points"),
        Formula("E = (max(k_i) - min(k_i)) / (max(k_i) + min(k_i))", "7.2.2 (7)", _ERROR, "points"),
        Formula(
            "V_ref = k * V_c", "7.2.2 (9)", Output("corrected_volume", "corrected_volume", "tube_volume")
        ),
        Formula("U_V = U_max * V_c", "", _VOLUME_U),
        Formula("K = k * K_0", "", _NEW_COEFFICIENT),
    ),
    worst=(common.WORST_REPEATABILITY,),
    scatter=(Repeated.SCATTER_OF_MEAN,),
    measured=soap_film.MEASURED,
    relative_base="k_ij",
    indication="meter_flow",
    reference="q_ref_i",
    relative_u_denominator="k_i",
)

FORM = soap_film.form(
    model=MODEL,
    tolerance=Tolerance(
        ("0.5",),
        {"deviation": "MPE", "repeatability": "MPE / 2"},
        other_classes=("1.0", "1.5", "2.0"),
        correctable=Correctable("as_found", "volume_set", ("corrected_volume", "new_coefficient", "factor")),
    ),
    sampling=Sampling(
        lambda span, *_: common.down_to_minimum(span, "1", "0.8", "0.6", "0.4"),
        least_points=5,
        runs=6,
        least_runs=6,
        least_runs_at_lowest=2,
    ),
    components=(
        ("vapour_pressure", "mpe", "0.08 %"),
        ("standard_compressibility", "mpe", "0.01 %"),
        ("meter_compressibility", "mpe", "0.01 %"),
    ),
    requirements=soap_film.REQUIREMENTS,
    clauses={"budget": "C1.4, C1.5"},
)

PROCEDURE = soap_film.soap_film_procedure(
    "soap-film-standard",
    TableSlot(FORM, "330..2000 mL/min"),
    12,
    "7.2.2",
    Setting("tube_volume", "volume", asked=True, of_device=True),
    Setting("old_coefficient", "number", observed=True),
)._replace(
    record_fields=("record_number", "order", "occasion", "standards_before", "standards_after", "gas_state")
)
