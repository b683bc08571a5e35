"""The specification's limits on the room. The screen and the findings both use these rules."""

from collections.abc import Iterator
from functools import cache

from calc.model.calibration import Calibration
from calc.model.limits import at_most
from calc.model.procedure import ROOM_UNITS
from calc.model.results import Finding
from calc.problem import Place, Word
from calc.quantities.quantity import Quantity, Span
from calc.quantities.rounding import decimal_of
from calc.quantities.units import unit


def allowed_range(calibration: Calibration, key: str) -> Span | None:
    """The limits of "temperature", "humidity" or "pressure", if the specification sets any."""
    limits = getattr(calibration.procedure.room, key)
    return _span(*limits, key) if limits else None


@cache
def _span(low: float, high: float, key: str) -> Span:
    return Span(decimal_of(low), decimal_of(high), unit(ROOM_UNITS[key]))


def recorded_outside(calibration: Calibration, key: str) -> str:
    """The name of the condition, or of its extreme, that the session holds outside the limits, or ""."""
    allowed, recorded = allowed_range(calibration, key), _recorded(calibration, key)
    return next((name for name in recorded if allowed and not allowed.covers(recorded[name].si)), "")


def excessive_swing(calibration: Calibration, live: Quantity | None = None) -> float | None:
    """How far the temperature moved, in kelvins, if that is more than the specification allows.

    Every known temperature counts: the recorded one, the extremes, and the `live` one of this moment.
    """
    known = [*_recorded(calibration, "temperature").values(), live]
    kelvins = [temperature.si for temperature in known if temperature]
    swing = max(kelvins, default=0) - min(kelvins, default=0)
    limit = calibration.procedure.room.swing
    return swing if limit and not at_most(swing, limit) else None


def temperature_change(kelvins: float) -> Quantity:
    return Quantity(decimal_of(round(kelvins, 3)), unit("degC"))


def room_findings(calibration: Calibration) -> Iterator[Finding]:
    for key in ROOM_UNITS:
        if (allowed := allowed_range(calibration, key)) is None:
            continue
        what = {"what": Word(f"field.{key}")}
        if key not in calibration.room:
            yield Finding("room-unrecorded", "missing", Place(key=f"environment.{key}"), what)
        if name := recorded_outside(calibration, key):
            params = {**what, "value": calibration.room[name], "span": allowed}
            yield Finding("room-outside", "departure", Place(key=f"environment.{name}"), params)
    if (limit := calibration.procedure.room.swing) and (swing := excessive_swing(calibration)):
        params = {"change": temperature_change(swing), "limit": temperature_change(limit)}
        yield Finding("room-drift", "departure", Place(key="environment.temperature"), params)


def _recorded(calibration: Calibration, key: str) -> dict[str, Quantity]:
    """A condition and its two extremes, as far as the session has them."""
    room = calibration.room
    return {name: room[name] for name in (key, f"{key}_min", f"{key}_max") if name in room}
