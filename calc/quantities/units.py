"""Units, and the conversion of typed readings to floats in SI.

pint takes most of a second to load, so the common units stand in a table here. A test checks that
table against pint. Any other unit goes to pint.
"""

import re
from decimal import Decimal
from functools import cache, cached_property, lru_cache
from typing import Any, Literal, NamedTuple

from calc.problem import Problem, Word
from calc.quantities.numerals import to_ascii
from calc.quantities.rounding import exponent

LONGEST = 30  # characters in a unit

QuantityKind = Literal[
    "flow", "pressure", "temperature", "mass", "volume", "time", "density", "ratio", "expansion",
    "mass_flow", "standardised_flow", "normal_flow", "current", "voltage", "resistance", "frequency",
    "length", "pulses", "other",
]  # fmt: skip
# Both are flows at reference conditions. Those of sccm and of NL/min usually differ, so they never convert.
STANDARDISED_KINDS = ("standardised_flow", "normal_flow")


class _Unit(NamedTuple):
    name: str  # as files hold it
    kind: QuantityKind
    times: Decimal
    per: Decimal = Decimal(1)
    offset: Decimal = Decimal(0)
    # A unit of the kind "other" may say what it measures: by its exponents in SI, or by two other units.
    dimension: tuple[float, ...] = ()
    quotient_of: "tuple[Unit, ...]" = ()


class Unit(_Unit):
    """si = (value + offset) · times / per. With `times` and `per` apart, 1/60 stays exact."""

    @cached_property
    def scale(self) -> float:
        """The size of this unit in SI. It converts a difference, which has no offset."""
        return float(self.times / self.per)

    @property
    def label(self) -> str:
        """As people write it: °C, m³/h."""
        return unit_label(self.name)

    @property
    def without_offset(self) -> "Unit":
        """The same unit for a difference, in which 1 °C is 1 K."""
        return self._replace(offset=Decimal(0)) if self.offset else self

    def to_si(self, value: Decimal) -> float:
        """Exact until the last division, so that equal readings in different units give the same float."""
        offset, times, per = self._exact
        numerator, denominator = (value + offset if offset else value).as_integer_ratio()
        return numerator * times / (denominator * per)

    @cached_property
    def _exact(self) -> tuple[Decimal, int, int]:
        (a, b), (c, d) = self.times.as_integer_ratio(), self.per.as_integer_ratio()
        return self.offset, a * d, b * c

    def from_si(self, value: float) -> float:
        return value / self.scale - float(self.offset)


# Each entry is name=times/per+offset.
_DEFINITIONS: dict[QuantityKind, str] = {
    "flow": "mL/min=1e-6/60 L/min=1e-3/60 m^3/h=1/3600 L/h=1e-3/3600 mL/h=1e-6/3600 mL/s=1e-6 L/s=1e-3 "
    "uL/min=1e-9/60 m^3/s=1",
    "pressure": "kPa=1e3 Pa=1 hPa=100 MPa=1e6 bar=1e5 mbar=100 psi=4.4482216152605/0.00064516 "
    "mmHg=133.322387415 torr=101325/760 inHg=3386.388640341 mmH2O=9.80665 inH2O=249.08891 "
    "kgf/cm^2=98066.5 atm=101325",
    "temperature": "degC=1+273.15 K=1 degF=5/9+459.67",
    "mass": "g=1e-3 kg=1 mg=1e-6",
    "volume": "mL=1e-6 L=1e-3 m^3=1 uL=1e-9",
    "time": "s=1 min=60 h=3600 ms=1e-3",
    "density": "kg/m^3=1 g/mL=1e3 g/cm^3=1e3 kg/L=1e3 g/L=1",
    "ratio": "%=0.01",
    "expansion": "1/K=1",
}
# Only a laboratory's own procedures use these. In a spreadsheet's heading, "m" or "V" is more often a symbol,
# so they are not among `COMMON_UNITS`.
_FURTHER_DEFINITIONS: dict[QuantityKind, str] = {
    "mass_flow": "kg/h=1/3600 g/min=1e-3/60 g/h=1e-3/3600 g/s=1e-3 kg/min=1/60 kg/s=1 mg/min=1e-6/60 "
    "mg/s=1e-6 t/h=1e3/3600",
    "standardised_flow": "sccm=1e-6/60 SLPM=1e-3/60 SLPH=1e-3/3600 Sm^3/h=1/3600 sccs=1e-6 SmL/h=1e-6/3600",
    "normal_flow": "NmL/min=1e-6/60 NL/min=1e-3/60 NL/h=1e-3/3600 Nm^3/h=1/3600 NmL/h=1e-6/3600",
    "current": "mA=1e-3 A=1 uA=1e-6",
    "voltage": "V=1 mV=1e-3 uV=1e-6 kV=1e3",
    "resistance": "ohm=1 kohm=1e3",
    "frequency": "Hz=1 kHz=1e3",
    "length": "mm=1e-3 m=1 cm=1e-2 um=1e-6",
    "pulses": "count=1",
}
_FURTHER_ALIASES = {
    "sccm": "sml/min",
    "SLPM": "slm sl/min",
    "SLPH": "sl/h",
    "NL/min": "nlpm",
    "ohm": "ω",
    "kohm": "kω",
    "count": "counts pulse pulses 个",
}
SI: dict[QuantityKind, str] = {
    "flow": "m^3/s",
    "pressure": "Pa",
    "temperature": "K",
    "mass": "kg",
    "volume": "m^3",
    "time": "s",
    "density": "kg/m^3",
    "expansion": "1/K",
    "mass_flow": "kg/s",
    "current": "A",
    "voltage": "V",
    "resistance": "ohm",
    "frequency": "Hz",
    "length": "m",
}


def _define(kind: QuantityKind, entry: str) -> Unit:
    name, _, rule = entry.partition("=")
    quotient, _, offset = rule.partition("+")
    times, _, per = quotient.partition("/")
    return Unit(name, kind, Decimal(times), Decimal(per or 1), Decimal(offset or 0))


_DEFINED = [_define(kind, entry) for kind, row in _DEFINITIONS.items() for entry in row.split()]
COMMON_UNITS = {each.name: each for each in _DEFINED}
ONE = Unit("", "ratio", Decimal(1))
PERCENT = COMMON_UNITS["%"]

_ALIASES = {
    "degC": "°c c 'c 摄氏度 度 celsius",
    "degF": "°f f 'f",
    "%": "%rh rh% %r.h. percent",
    "mL/min": "ccm cc/min cm^3/min 毫升/分钟 毫升/分 毫升每分钟",
    "L/min": "lpm dm^3/min 升/分钟 升/分 升每分钟",
    "L/h": "lph 升/小时",
    "m^3/h": "m^3/hr 立方米/小时 立方米每小时",
    "mL": "cc cm^3 毫升",
    "L": "dm^3 升",
    "s": "sec 秒",
    "min": "分钟",
    "h": "hr 小时",
    "g": "克",
    "kg": "千克 公斤",
    "kPa": "千帕",
    "MPa": "兆帕",
    "Pa": "帕",
    "1/K": "/k k^-1 1/°c /°c °c^-1 1/degc /degc",
}
_BY_LOWER_CASE = {name.lower(): u for name, u in COMMON_UNITS.items()} | {
    alias: COMMON_UNITS[name] for name, row in _ALIASES.items() for alias in row.split()
}
# These are valid in the SI, but are almost surely mistyped, and then wrong by a factor of 10⁹.
_LIKELY_MISTYPED = {"mPa": "MPa", "Mg": "mg", "Ms": "ms"}
_LABELS = {"ohm": "Ω", "kohm": "kΩ", "uA": "μA", "uV": "μV", "um": "μm"}
_STANDARDISED = r"(?i)scc[ms]|slp[mh]|slm|scfh|scfm|sm?l/\w+|Nm?[lL]/\w+|[NS]m\^3/\w+|nlpm"
_SPELLING = {"℃": "°C", "℉": "°F", "º": "°", "˚": "°", "µ": "u", "μ": "u", "⁻¹": "^-1", "³": "^3", "²": "^2"}
_SPELLING |= {"㎥": "m^3", "㎖": "mL", "㎏": "kg", "㎪": "kPa", "㎫": "MPa", "**": "^", "₂": "2", " ": ""}


def plain_spelling(text: str) -> str:
    """With ASCII signs and no spaces."""
    text = to_ascii(text).strip()
    for written, plain in _SPELLING.items():
        text = text.replace(written, plain)
    text = re.sub(r"[·⋅*.]([A-Za-z]+)\^?-1$", r"/\1", text)
    text = re.sub(r"[·⋅*.]m\^?(?:-3|⁻\^3)$", "/m^3", text)
    return re.sub(r"(?<=[mM])([23])(?![0-9])", r"^\1", text)


@lru_cache(maxsize=512)
def unit(text: str, kind: QuantityKind | None = None) -> Unit:
    """The unit that `text` names, however people spell it. With `kind`, it must be of that kind.

    >>> unit("Mpa").name, unit("m3/h").name, unit("℃", "temperature").name
    ('MPa', 'm^3/h', 'degC')
    """
    if len(text) > LONGEST:
        raise Problem("value.unit_too_long", longest=LONGEST)
    found = COMMON_UNITS.get(text) or _find_by_spelling(text, kind)
    if kind and found.kind != kind:
        example = common_unit_names(kind)[0]
        raise Problem("value.unit_kind", text=text, kind=Word(f"kind.{kind}"), example=example)
    return found


def _find_by_spelling(text: str, kind: QuantityKind | None) -> Unit:
    plain = plain_spelling(text)
    if plain in _LIKELY_MISTYPED:
        raise Problem("value.unit_questioned", text=text, likely=_LIKELY_MISTYPED[plain])
    found = listed_unit(text)
    if is_standardised(text) and not (found and kind in (None, *STANDARDISED_KINDS)):
        raise Problem("value.standardised", text=text)
    return found or _from_pint(plain, text)


def listed_unit(text: str) -> Unit | None:
    """The unit that `text` names in our own tables, without asking pint."""
    plain = plain_spelling(text)
    if plain in _LIKELY_MISTYPED:
        return None
    if common := _BY_LOWER_CASE.get(plain.lower()):
        return common
    further = _further_units()
    # A prefix's case counts: MV is not mV, and nL/min is not NL/min.
    is_other_prefix = plain.startswith(("M", "nL", "nl/"))
    return None if is_other_prefix else further.get(plain) or further.get(plain.lower())


@cache
def _further_units() -> dict[str, Unit]:
    """By each spelling."""
    defined = [_define(kind, entry) for kind, row in _FURTHER_DEFINITIONS.items() for entry in row.split()]
    by_name = {each.name: each for each in defined}
    aliases = {alias: by_name[name] for name, row in _FURTHER_ALIASES.items() for alias in row.split()}
    return by_name | {name.lower(): each for name, each in by_name.items()} | aliases


def is_standardised(text: str) -> bool:
    """Whether this names flow at reference conditions (sccm, SLPM), which is not actual flow."""
    return bool(re.fullmatch(_STANDARDISED, plain_spelling(text)))


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _from_pint(plain: str, text: str) -> Unit:
    # pint would evaluate any arithmetic, so it is given only names, small powers and quotients.
    name = r"[A-Za-z_][A-Za-z_0-9]*(?:\^-?[1-4])?"
    if not re.fullmatch(rf"(?:1/)?{name}(?:[*/]{name})*", plain):
        raise Problem("value.unit_unknown", text=text)
    registry = _registry()
    try:
        parsed = registry.parse_units(plain)
        for kind, si in SI.items():
            if parsed.is_compatible_with(si):
                zero, one = (registry.Quantity(x, parsed).to(si).magnitude for x in (0.0, 1.0))
                step = Decimal(f"{one - zero:.15g}")
                return Unit(plain, kind, step, offset=Decimal(f"{zero:.15g}") / step)
    except Exception as error:  # pint raises many kinds of error, not all of them its own.
        raise Problem("value.unit_unknown", text=text) from error
    return Unit(plain, "other", Decimal(1))


def in_base_units(name: str, text: str) -> tuple[Decimal, dict[str, float]]:
    """By pint: the size in SI and the dimension of a unit that our tables lack. `text` is for the error."""
    try:
        if not re.fullmatch("[A-Za-z_]+", name) or name in _LIKELY_MISTYPED:
            raise ValueError(name)
        zero, one = (
            _registry().Quantity(x, _registry().parse_units(name)).to_base_units() for x in (0.0, 1.0)
        )
        return Decimal(f"{one.magnitude - zero.magnitude:.15g}"), dict(one.dimensionality)
    except Exception as error:
        raise Problem("value.unit_unknown", text=text) from error


def common_unit_names(kind: QuantityKind) -> list[str]:
    """The names of the common units of a kind, the commonest first."""
    row = _DEFINITIONS.get(kind) or _FURTHER_DEFINITIONS.get(kind, "")
    return [entry.partition("=")[0] for entry in row.split()]


def unit_label(name: str) -> str:
    """A unit's name as people write it."""
    label = name.replace("deg", "°").replace("uL", "μL")
    if "." not in label:  # A half power has no raised form.
        label = label.replace("^3", "³").replace("^2", "²")
    return _LABELS.get(label, label)


@lru_cache(maxsize=256)
def quotient(numerator: Unit, denominator: Unit) -> Unit:
    """
    >>> quotient(unit("m^3/h"), unit("L")).label, quotient(ONE, unit("kPa")).label
    ('(m³/h)/L', '1/kPa')
    """
    if numerator == denominator:
        return ONE
    top, bottom = (f"({u.name})" if "/" in u.name else u.name or "1" for u in (numerator, denominator))
    times, per = numerator.times * denominator.per, numerator.per * denominator.times
    return Unit(f"{top}/{bottom}", "other", times, per, quotient_of=(numerator, denominator))


def convert(value: Decimal, source: Unit, target: Unit) -> Decimal:
    """A reading in another unit, at its own resolution: exact where it can be, else with a guard digit.

    >>> convert(Decimal("0.113420"), unit("kg"), unit("g")), convert(Decimal("68.02"), unit("s"), unit("min"))
    (Decimal('113.420'), Decimal('1.13367'))
    """
    if source == target:
        return value
    times, per = source.times * target.per, source.per * target.times
    exact = (value + source.offset) * times / per - target.offset
    # The powers of ten of two last digits: the reading's in the new unit, and the exact value's.
    resolution = (Decimal(1).scaleb(exponent(value)) * times / per).adjusted()
    needed = exponent(exact.normalize())
    # A coarse reading such as a nominal of 10 must not lose its value to its resolution.
    last = min(resolution, needed) if needed >= resolution - 6 else min(resolution - 1, exact.adjusted() - 5)
    return exact.quantize(Decimal(1).scaleb(max(min(last, 0), exact.adjusted() - 26)))
