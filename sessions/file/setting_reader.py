"""Reads the value of one setting."""

from calc.model.procedure import Setting
from calc.problem import Problem
from calc.quantities.numerals import digits
from calc.quantities.quantity import Quantity
from calc.quantities.rounding import decimal_of
from sessions.file import values


def read_setting(setting: Setting, value: object) -> Quantity | str | int:
    if setting.kind == "text":
        return values.as_text(value)
    if setting.kind == "choice":
        return values.choice(value, setting.choices, setting.label)
    if setting.kind == "count":
        return values.count(value)
    return check_limits(values.quantity(value, setting.kind), setting.limits, setting.difference)


def check_limits(value: Quantity, limits: tuple[float, float] | None, difference: bool = False) -> Quantity:
    """Return the value if it lies within the limits, which are in SI. Without limits it must be positive."""
    si = value.difference if difference else value.si
    if limits is None and si <= 0:
        raise Problem("value.not_positive", text=str(value))
    if limits and not limits[0] <= si <= limits[1]:
        low, high = (digits(decimal_of(limit / value.unit.scale)) for limit in limits)
        raise Problem("value.impossible", text=str(value), low=low, high=high, unit=value.unit.label)
    return value
