"""What the two soap-film procedures share (皂膜流量计校准规范)."""

from collections.abc import Collection
from decimal import Decimal
from functools import partial

from calc.formulas.formula import Formula, Intermediate, Output
from calc.model.form import Column, Constant, Form, Measured, Setup
from calc.model.procedure import Check, Observation, Preset, Procedure, RoomLimits, Setting, Step, TableSlot
from calc.physics.fluids import CELSIUS
from calc.procedures import common
from calc.procedures.common import no_worse_than, quantity, standards_clause
from calc.quantities.quantity import Quantity

_LIQUID = (CELSIUS - 10, CELSIUS + 60)  # A soap film neither freezes nor boils.
_TYPED_FLOW, _VOLUME_AND_TIME = ("standard_flow",), ("standard_volume", "time")
_DRY_OR_SATURATED = (0.0, 1.0)


def _gas_columns(side: str) -> tuple[Column, Column]:
    pressure, temperature = f"{side}_pressure", f"{side}_temperature"
    return (
        Column(pressure, "pressure", "kPa", f"p_{side[0]}", side, feed=pressure),
        Column(temperature, "temperature", "degC", f"T_{side[0]}", side, plausible=_LIQUID, feed=temperature),
    )


COLUMNS = (
    *_gas_columns("standard"),
    Column(
        "standard_flow", "flow", "", "q_s", "standard", replaced_by=_VOLUME_AND_TIME, feed="standard_flow"
    ),
    Column("standard_volume", "volume", "mL", "V_s", "standard", optional=True, replaced_by=_TYPED_FLOW),
    Column("time", "time", "s", "t", "standard", optional=True, replaced_by=_TYPED_FLOW),
    *_gas_columns("meter"),
    Column("meter_flow", "flow", "", "q_m", "meter", feed="meter_flow"),
)
CONSTANTS = (
    Constant("p_a", "environment.pressure", when=("pressure", "gauge"), optional=True),
    Constant("p_barometer", "environment.pressure"),
    Constant("φ_s", "setup.standard_humidity", optional=True),
    Constant("φ_m", "setup.meter_humidity", optional=True),
)
MEAN_REFERENCE_FLOW = Formula(
    "q_ref_i = sum(q_ref) / n",
    "",
    Output("mean_reference_flow", "mean_reference_flow", "meter_flow", significant=5),
)


def reference_flow(clause: str) -> tuple[Formula, ...]:
    """q_ref, the flow through the device. It is formula 4 or 11, with the compressibilities taken as 1."""
    output = Output("reference_flow", "reference_flow", "meter_flow", significant=6)
    return (
        Formula("q_s = V_s / t", "4.1", Intermediate("column.standard_flow", "meter_flow")),  # unless typed
        Formula("q_ref = q_s * (T_m / T_s) * p_s_dry / p_m_dry", clause, output),
        Formula("p_s_dry = p_s_absolute - φ_s * p_sv(T_s)", positive=True),
        Formula("p_m_dry = p_m_absolute - φ_m * p_sv(T_m)", positive=True),
        Formula("p_s_absolute = p_s + p_a"),
        Formula("p_m_absolute = p_m + p_a"),
        # These say only what the barometer and the manometers showed.
        Formula("p_barometer = p_s"),  # while the room's pressure is not recorded
        Formula("p_s_gauge = abs(p_s_absolute - p_barometer)"),
        Formula("p_m_gauge = abs(p_m_absolute - p_barometer)"),
    )


# A manometer may be an absolute or a gauge instrument, however its readings were written down.
MEASURED = (
    Measured("standard_flow", "flow"),
    Measured("standard_pressure", "manometer", may_show=("p_s_absolute", "p_s_gauge")),
    Measured("standard_pressure", "barometer", reading="p_barometer"),
    Measured("meter_pressure", "manometer", may_show=("p_m_absolute", "p_m_gauge")),
    Measured("meter_pressure", "barometer", reading="p_barometer"),
    Measured("standard_temperature", "thermometer"),
    Measured("meter_temperature", "thermometer"),
    Measured("standard_humidity", "hygrometer", optional=True, assumed=_DRY_OR_SATURATED),
    Measured("meter_humidity", "hygrometer", optional=True, assumed=_DRY_OR_SATURATED),
    Measured("time", "timer", optional=True, unless="standard_flow"),
)
REQUIREMENTS = (  # Table 2
    common.FLOW_STANDARD_WITHIN_HALF_MPE,
    no_worse_than("thermometer", "0.2 degC"),
    no_worse_than("manometer", "2.5 %", "span"),
    no_worse_than("hygrometer", "5 %"),
)


def select_columns(setup: Setup, with_unit: Collection[str]) -> tuple[Column, ...]:
    """A volume brings the time with it, and takes the flow's place. A gauge pressure may be negative."""
    if "standard_volume" in with_unit:
        unused = [key for key in _TYPED_FLOW if key not in with_unit]
    else:
        unused = [key for key in _VOLUME_AND_TIME if key not in with_unit]
    columns = [column for column in COLUMNS if column.key not in unused]
    if setup["pressure"] == "gauge":
        columns = [column._replace(signed=column.kind == "pressure") for column in columns]
    return tuple(columns)


form = partial(Form, "flow", "repeated", common.FLOW_POINT, COLUMNS, select_columns=select_columns)


def _swing_limit(setup: Setup, accuracy_class: Decimal | None) -> Quantity | None:
    """Table 1."""
    return None if accuracy_class is None else quantity("20 Pa" if accuracy_class < 1 else "100 Pa")


def _test_pressure(setup: Setup) -> dict[str, Quantity]:
    return {"test": quantity("3 kPa")}


def _humidities(standard: str, meter: str) -> dict[str, Quantity]:
    return {"standard_humidity": quantity(standard), "meter_humidity": quantity(meter)}


# The specification uses all three conventions, and their results differ by 2.2 %.
_HUMIDITY = Preset(
    "humidity",
    {
        "wet": _humidities("100 %", "100 %"),
        "wetted": _humidities("0 %", "100 %"),
        "dry": _humidities("0 %", "0 %"),
    },
)


def soap_film_procedure(
    name: str, slot: TableSlot, months: int, clause: str, *settings: Setting
) -> Procedure:
    return Procedure(
        name,
        slots=(slot,),
        room=RoomLimits(temperature=(18, 22), humidity=(30, 85), swing=1, drift=0.5, drift_strict=True),
        months=months,
        own_settings=(
            Setting("medium", "text", on_form=True),
            Setting("pressure", "choice", ("absolute", "gauge"), "absolute", required=True, asked=True),
            Setting("standard_humidity", "ratio", default="100 %", required=True, limits=(0, 1)),
            Setting("meter_humidity", "ratio", default="100 %", required=True, limits=(0, 1)),
            Setting("medium_drift", "temperature", limits=(0, 100), difference=True, observed=True),
            *settings,
        ),
        checks=(Check("appearance"), Check("leak_tight")),
        observations=(
            Observation(
                "leak_drop",
                "pressure",
                lambda *_: quantity("75 Pa"),
                strict=True,
                check="leak_tight",
                proves_check=True,
            ),
            Observation("pressure_swing", "pressure", _swing_limit, required=True),
        ),
        presets=(_HUMIDITY,),
        steps=(
            Step("acclimatise", is_untimed_wait=True),
            Step("appearance", check="appearance"),
            Step("leak_settle", seconds=180, quantities=_test_pressure),
            Step(
                "leak_test",
                seconds=15,
                check="leak_tight",
                observation="leak_drop",
                feed="meter_pressure",
                quantities=_test_pressure,
            ),
            Step("pressure_swing", seconds=30, observation="pressure_swing", feed="meter_pressure"),
            Step("wetting", seconds=300),
        ),
        clauses={
            "room-outside": "6.1",
            "room-drift": "6.1.1",
            "medium-drift": "6.2.1",
            **standards_clause("6.3"),
            "appearance": "7.2.1",
            "leak_tight": "7.2.1 (1)",
            "leak_drop": "7.2.1 (1)",
            "pressure_swing": "7.2.1 (2)",
            "acclimatise": "7.2.1 (3)",
            "leak_settle": "7.2.1 (1)",
            "wetting": f"{clause} (1)",
            "volume-not-set": "7.2.2 (5)",
            "class-outside-scope": clause,
            "too-few-points": f"{clause} (2)",
            "too-few-runs": clause,
            "pressure-looks-absolute": clause,
            "pressure-looks-gauge": clause,
            "humidity-setting": "C1.2.1",
        },
    )
