"""Values that come from a formula or from the computer's clock, and the standards that stand for them."""

from collections.abc import Iterable
from math import hypot, sqrt

from calc.engine.terms import type_b
from calc.formulas.differentiate import slope_of
from calc.model.calibration import Calibration
from calc.model.procedure import ROOM_ROLES
from calc.physics.fluids import CELSIUS, air_density, water_density
from calc.problem import Problem, Word
from calc.quantities.quantity import Quantity
from calc.quantities.rounding import to_places, to_significant
from calc.quantities.units import convert, unit
from sessions.acquisition.snapshot import Snapshot
from sessions.editing import grid
from sessions.editing.edits import Edit, Insert, Put, now
from sessions.editing.grid import GridCell
from sessions.file.header import ROOM
from sessions.file.keys import Tree
from sessions.file.values import quantity
from sessions.session import Session
from sessions.words import say

# The two key presses cause far more error than the clock does. The laboratory may state its own figure.
CLOCK_MPE = "0.3 s"
# Tanaka's formula is for pure, air-free water. This is the half-width, in kg/m³, allowed for tap water.
IMPURITY = 0.3
# Half-widths used when the session lists no such standard. The first two are the specifications' own.
_ASSUMED_MPE = {"thermometer": 0.2, "hygrometer": 0.05, "barometer": 250.0}


def add_missing_standards(session: Session, entries: Iterable[Tree]) -> list[Edit]:
    listed = session.calibration.standards
    new = {entry["id"]: entry for entry in entries if all(each.id != entry["id"] for each in listed)}
    return [Insert(("standards", i), entry) for i, entry in enumerate(new.values(), len(listed))]


def clock_standard() -> Tree:
    return {"role": "timer", "name": say("live.clock"), "mpe": CLOCK_MPE, "id": "clock", "origin": "clock"}


def _standard_uncertainty(calibration: Calibration, role: str, reading: float) -> float:
    """The largest among the session's standards in this role."""
    listed = [(each.accuracy, each.span) for each in calibration.standards if each.role == role]
    stated = [type_b(accuracy, reading, span) for accuracy, span in listed if accuracy]
    return max(stated, default=_ASSUMED_MPE[role] / sqrt(3))


def water_temperature(session: Session, cell: GridCell, snapshot: Snapshot) -> Quantity | None:
    """The run's own temperature, or else the live one."""
    table = session.calibration.tables[cell.table]
    column = next(each for each in table.form.columns if each.kind == "temperature")
    if (typed := grid.reading_at(session, cell._replace(column=column.key))) is not None:
        return Quantity(typed, table.units[column.key])
    return snapshot.measurements[column.feed].value if column.feed in snapshot.measurements else None


def water_density_edits(session: Session, cell: GridCell, temperature: Quantity) -> list[Edit]:
    """Fill a density cell from the water's temperature. The formula is listed as a standard, with its u."""
    kelvin, calibration = temperature.si, session.calibration
    if not 0 <= kelvin - CELSIUS <= 40:
        raise Problem("live.water_range", text=str(temperature))
    u_temperature = _standard_uncertainty(calibration, "thermometer", kelvin - CELSIUS)
    slope = slope_of("rho_water(T)", "T", {"T": kelvin})
    u = f"{to_significant(hypot(slope * u_temperature, IMPURITY / sqrt(3)), 2, up=True)} kg/m^3"
    entry = {"role": "hydrometer", "name": say("live.tanaka"), "u": u, "id": "derived", "origin": "derived"}
    edits = add_missing_standards(session, [entry])
    for i, listed in enumerate(calibration.standards):
        stated = listed.accuracy if listed.id == "derived" else None
        if stated and stated.size_at(0, None) < quantity(u, "density").si:
            edits.append(Put(("standards", i, "u"), u))
    column_unit = calibration.tables[cell.table].units[cell.column]
    density = convert(to_places(water_density(kelvin), 2), unit("kg/m^3"), column_unit)
    source = {"instrument": say("live.tanaka"), "time": now(), "standard": "derived", "raw": str(temperature)}
    return edits + grid.set_cells(session, {cell: density}, {cell: source})


def air_density_edits(session: Session) -> list[Put]:
    """The air's density from the room (CIPM-2007). A stated `air_density_u` marks it as derived."""
    room = session.calibration.room
    if missing := [Word(f"field.{key}") for key in ROOM if key not in room]:
        raise Problem("live.room_first", what=missing)
    air = {key: room[key].si for key in ROOM}
    celsius = air["temperature"] - CELSIUS
    if not (15 <= celsius <= 27 and 60e3 <= air["pressure"] <= 110e3):
        raise Problem("live.air_range")
    terms = []
    for key, role in ROOM_ROLES.items():
        lowest, highest = room.get(f"{key}_min"), room.get(f"{key}_max")
        swing = highest.si - lowest.si if lowest and highest else 0
        reading = celsius if key == "temperature" else air[key]
        u = hypot(_standard_uncertainty(session.calibration, role, reading), swing / sqrt(12))
        terms.append(u * slope_of("rho_air(temperature, pressure, humidity)", key, air))
    return [
        Put(("setup", "air_density"), f"{to_places(air_density(**air), 4)} kg/m^3", "derived"),
        Put(("setup", "air_density_u"), f"{to_significant(hypot(*terms), 2, up=True)} kg/m^3", "derived"),
    ]
