"""Stage 5: finds the gas states that turn a standardised flow (sccm, smL/min) into the actual flow."""

import re
from collections.abc import Sequence
from decimal import Decimal

from calc.physics.gas import GasState, actual_flow
from calc.problem import Problem
from calc.quantities.numerals import to_ascii
from calc.quantities.quantity import Quantity
from calc.quantities.units import is_standardised, unit
from sessions.file import values
from sessions.file.keys import at_key
from sessions.importing.file_points import FileNumber
from sessions.importing.file_table import GAS_STATE_KINDS
from sessions.importing.numbers import is_standardised_unit, unit_kind

_PLAIN_UNITS = {"sccm": "mL/min", "slpm": "L/min", "slm": "L/min", "scfm": "ft^3/min", "scfh": "ft^3/h"}
_LEAST_DIGITS, _MOST_DIGITS = 5, 15


def parse_reference(text: str) -> dict[str, Quantity]:
    """The temperature and the pressure in "0 degC, 101.325 kPa", which may come in either order."""
    with at_key("--reference"):
        parts = re.split(r"\s*[,;、]\s*(?<![0-9],)|(?<=[^0-9\s.+-])\s+(?=[0-9+-])", to_ascii(text).strip())
        quantities = [values.quantity(part, None) for part in parts]
        found: dict[str, Quantity] = {quantity.unit.kind: quantity for quantity in quantities}
        if len(parts) != 2 or found.keys() != set(GAS_STATE_KINDS) or not _gas_state(found).is_plausible:
            raise Problem("importing.bad_reference", text=text)
    return found


def _gas_state(quantities: dict[str, Quantity]) -> GasState:
    return GasState(quantities["temperature"].si, quantities["pressure"].si)


def is_standardised_flow(number: FileNumber) -> bool:
    return bool(number.column and "standardised" in number.column.tags) or is_standardised_unit(number.unit)


def plain_unit(text: str) -> str:
    """The unit of volume per time that a standardised unit is based on. Other units do not change."""
    return _PLAIN_UNITS.get(text.lower(), text[1:]) if is_standardised(text) else text


def to_actual_flow(flow: Decimal, reference: dict[str, Quantity], numbers: Sequence[FileNumber]) -> Decimal:
    """`numbers` must hold one temperature and one pressure. The result keeps the decimals that were typed."""
    found = {(each.value, each.unit) for each in numbers if unit_kind(each.unit) in GAS_STATE_KINDS}
    if sorted(unit_kind(text) for _, text in found) != sorted(GAS_STATE_KINDS):
        raise Problem("importing.no_conditions")
    state = {unit_kind(text): Quantity(value, unit(text)) for value, text in found}
    if not _gas_state(state).is_plausible:
        raise Problem("importing.bad_conditions", **state)
    exact = actual_flow(flow, _gas_state(reference), _gas_state(state))
    whole_digits = exact.adjusted() + 1
    exponent = min(int(flow.as_tuple().exponent), whole_digits - _LEAST_DIGITS)
    return exact.quantize(Decimal(1).scaleb(max(exponent, whole_digits - _MOST_DIGITS)))
