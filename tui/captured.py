"""From a live value to a cell: its unit, gauge against absolute, standardised against actual flow."""

from collections.abc import Mapping
from decimal import Decimal
from typing import TYPE_CHECKING

from calc.calibration import Quantity
from calc.problem import Problem, Word
from calc.rounding import decimals
from calc.units import Unit, convert, unit
from sessions import grid
from sessions.derived import with_standard
from sessions.edits import Edit
from sessions.grid import Cell
from sessions.keys import Tree
from sessions.values import quantity_text

if TYPE_CHECKING:
    from instruments.live import Live
    from tui.screens.session import SessionScreen


def provenance(live: "Live", reading: Decimal) -> Tree:
    """What the record keeps beside a captured reading. The raw one, wherever it differs."""
    source: Tree = {"instrument": live.instrument, "time": live.time and live.time.replace(microsecond=0)}
    if live.raw is not None and (live.raw != reading or live.conditions):
        source["raw"] = quantity_text(Quantity(live.raw, unit(live.unit)))
    flags = {"standard": live.standard, "moving": live.state == "moving", "simulated": live.simulated}
    return source | {key: flag for key, flag in flags.items() if flag}


def standards_used(work: "SessionScreen", sources: Mapping[Cell, Tree]) -> list[Edit]:
    """The session takes its own copy of each of the laboratory's standards that gave a reading."""
    ids = dict.fromkeys(source.get("standard", "") for source in sources.values())
    kept = [standard for name in ids if (standard := work.station.bench.standard(name))]
    return [edit for s in kept for edit in with_standard(work.session, {**s.entry, "id": s.id})]


def air_pressure(work: "SessionScreen", live_first: bool = True) -> Quantity:
    stored, live = work.session.calibration.room.get("pressure"), work.station.room().get("pressure")
    found = (live or stored) if live_first else (stored or live)
    if found is None:
        raise Problem("live.room_first", what=[Word("field.pressure")])
    return found


def pressure_as(work: "SessionScreen", live: "Live", value: Decimal, target: Unit, wanted: str) -> Decimal:
    """As "absolute", or as "gauge" by the session's own air pressure, which the model adds back."""
    if live.reference == wanted:
        return value
    air = air_pressure(work, live_first=wanted == "absolute")
    ambient = convert(air.value, air.unit, target)
    return round(value + ambient if wanted == "absolute" else value - ambient, decimals(value))


def reading_for(
    work: "SessionScreen", cell: Cell, live: "Live", target: Unit, fellows: Mapping[Cell, Decimal | None]
) -> tuple[Decimal, Tree]:
    """`fellows` are the run's other values of the same moment. Raises `Problem` rather than guess."""
    if live.value is None:
        raise Problem("live.not_usable", instrument=live.instrument)
    value = convert(live.value, unit(live.unit, target.kind), target)
    notes: Tree = {}
    if target.kind == "pressure":
        value = pressure_as(
            work, live, value, target, str(work.session.calibration.setup.get("pressure", "gauge"))
        )
    if live.conditions:
        state = _gas_state(work, cell, fellows)
        value = live.conditions.actual_flow(value, *state)
        notes = {
            "from": "{:.2f} K, {:.0f} Pa".format(*live.conditions),
            "to": "{:.2f} K, {:.0f} Pa".format(*state),
        }
    return value, provenance(live, value) | notes


def _gas_state(
    work: "SessionScreen", cell: Cell, fellows: Mapping[Cell, Decimal | None]
) -> tuple[float, float]:
    """K and Pa where the flow is measured: the run's own columns, else the medium's or the room's."""
    calibration = work.session.calibration
    table = calibration.tables[cell.table]
    group = next(column.group for column in table.form.columns if column.key == cell.column)
    state = {}
    for column in table.columns:
        if column.group == group and column.kind in ("temperature", "pressure"):
            other = cell._replace(column=column.key)
            reading = fellows.get(other, grid.reading_at(work.session, other))
            if reading is None:
                raise Problem("live.gas_first", what=Word(column.label))
            state[column.kind] = table.units[column.key].to_si(reading)
    if "pressure" not in state or calibration.setup.get("pressure") == "gauge":
        state["pressure"] = state.get("pressure", 0.0) + air_pressure(work, "pressure" not in state).si
    if "temperature" not in state:
        room = {**calibration.room, **work.station.room()}
        gas = calibration.quantity("medium_temperature") or room.get("temperature")
        if gas is None:
            raise Problem("live.room_first", what=[Word("field.temperature")])
        state["temperature"] = gas.si
    return state["temperature"], state["pressure"]
