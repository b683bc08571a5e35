"""What the two metering pumps share (计量泵流量参数校准规范)."""

from collections.abc import Collection
from functools import partial

from calc.formulas.formula import Formula, Intermediate, Output
from calc.model.form import Column, Constant, Form, Measured, Setup, applies
from calc.model.procedure import Check, Procedure, RoomLimits, Setting, Step, TableSlot
from calc.physics.fluids import CELSIUS
from calc.procedures.common import no_worse_than, quantity, standards_clause

WEIGHING, MEASURING = ("method", "gravimetric"), ("method", "volumetric")
_LIQUID = (CELSIUS - 10, CELSIUS + 100)

COLUMNS = (
    Column("mass", "mass", "g", "m", feed="mass", by_difference=True),
    # No liquid is as light as air, so a density below the floor was typed in g/mL.
    Column("density", "density", "kg/m^3", "ρ", floor=3, plausible=(500, 2500)),
    Column("volume", "volume", "L", "V"),
    Column("temperature", "temperature", "degC", "T", plausible=_LIQUID, feed="temperature"),
    Column("time", "time", "s", "t", least_seconds=60),
)
CONSTANTS = (
    Constant("ρ_a", "setup.air_density"),
    Constant("ρ_b", "setup.weight_density"),
    Constant("β", "setup.expansion"),
    Constant("T_20", quantity("20 degC")),
)
NOTATION = {"T_20": "20"}


def delivered_flow(symbol: str, output: Output) -> tuple[Formula, ...]:
    """By weighing or by volume, whichever the run has readings for."""
    buoyancy = Intermediate("working.buoyancy", "", 7)
    return (
        Formula(f"{symbol} = m * C_f / (ρ * t)", "7.2.2.3 (1)", output),
        Formula("C_f = ρ * (ρ_b - ρ_a) / (ρ_b * (ρ - ρ_a))", "7.2.2.3 (2)", buoyancy),
        Formula(f"{symbol} = V * (1 + β * (T - T_20)) / t", "7.2.2.3 (3)", output),
    )


MEASURED = (
    Measured("mass", "balance", WEIGHING),
    Measured("density", "hydrometer", WEIGHING),
    Measured("volume", "measure", MEASURING),
    Measured("temperature", "thermometer", MEASURING),
    Measured("time", "timer"),
)
REQUIREMENTS = (  # Table 2
    no_worse_than("balance", "0.5 %", "span"),  # the coarsest of class III: 100 intervals, ±0.5 e
    no_worse_than("measure", "0.025 %", "reading"),
    no_worse_than("thermometer", "0.2 degC"),
    no_worse_than("hydrometer", "0.5 kg/m^3"),
    no_worse_than("timer", "0.01 s"),
)


def select_columns(setup: Setup, with_unit: Collection[str]) -> tuple[Column, ...]:
    """The method's columns. The paper form also has the liquid's temperature beside a weighing."""
    of_method = [measured.input for measured in MEASURED if applies(measured.when, setup)]
    return tuple(
        column if column.key in of_method else column._replace(optional=True, required=False)
        for column in COLUMNS
        if column.key in of_method or (column.key == "temperature" and column.key in with_unit)
    )


form = partial(Form, columns=COLUMNS, select_columns=select_columns, result_units=(Column("flow", "flow"),))


def pump_procedure(
    name: str, slot: TableSlot, method: str, points_clause: str, fill_clause: str
) -> Procedure:
    return Procedure(
        name,
        slots=(slot,),
        room=RoomLimits(temperature=(10, 35), humidity=(40, 95), drift=0.5),
        months=12,
        own_settings=(
            Setting("medium", "text", on_form=True),
            Setting("method", "choice", ("gravimetric", "volumetric"), method, required=True, asked=True),
            Setting("working_pressure", "pressure", limits=(-1e5, 1e9), on_form=True),
            Setting("medium_drift", "temperature", limits=(0, 100), difference=True, observed=True),
            Setting("air_density", "density", default="1.2 kg/m^3", when=WEIGHING, limits=(0, 2.5)),
            Setting("air_density_u", "density", when=WEIGHING, limits=(0, 1), uncertainty_of="air_density"),
            Setting("weight_density", "density", default="8000 kg/m^3", when=WEIGHING, limits=(2000, 25000)),
            Setting("expansion", "expansion", default="5e-5 1/K", when=MEASURING, limits=(0, 2e-3)),
        ),
        checks=(Check("appearance"),),
        steps=(Step("pump_condition", check="appearance"), Step("warm_up", "point", 600)),
        clauses={
            "room-outside": "6.1.1",
            "medium-drift": "6.1.2",
            **standards_clause("6.2"),
            "appearance": "7.2.1",
            "warm_up": "7.2.1.4",
            "too-few-points": points_clause,
            "too-few-runs": points_clause,
            "fill-too-short": fill_clause,
        },
    )
