"""Build the small XML elements of a DCC, and its quantities. A child that is None is left out."""

import re
from decimal import Decimal
from math import floor
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement

from calc.model.uncertainty import COVERAGE, Budget
from calc.procedures.own.dimensions import dimension_of, si_unit
from calc.quantities.numerals import digits
from calc.quantities.quantity import Figure, Quantity
from calc.quantities.units import convert
from calc.statistics import student
from sessions import VERSION
from sessions.documents.content.context import DocContext
from sessions.documents.model import DocText
from sessions.documents.model.cells import NO_VALUE, escape_unprintable
from sessions.text.budget import coverage_text

# D-SI is the XML format for quantities that a DCC uses. These are its names for units.
_PREFIXES = {"": "", "u": r"\micro", "m": r"\milli", "h": r"\hecto", "k": r"\kilo", "M": r"\mega"}
_PREFIXED = {"L": r"\litre", "Pa": r"\pascal", "g": r"\gram", "s": r"\second"}
_PREFIXED |= {
    "A": r"\ampere",
    "V": r"\volt",
    "ohm": r"\ohm",
    "Hz": r"\hertz",
    "m": r"\metre",
    "mol": r"\mole",
}
_SYMBOLS = {
    **{prefix + base: _PREFIXES[prefix] + _PREFIXED[base] for prefix in _PREFIXES for base in _PREFIXED},
    "kg": r"\kilogram",
    "cm": r"\centi\metre",
    "min": r"\minute",
    "h": r"\hour",
    "K": r"\kelvin",
    "degC": r"\degreecelsius",
    "%": r"\percent",
    "": r"\one",
}
_MAY_LACK_LANGUAGE = ("name", "further", "referral")


class Expanded(NamedTuple):
    """An expanded uncertainty, with the digits that are printed."""

    size: Decimal
    k: str
    probability: str


def expanded(U: Figure | None, budget: Budget | None) -> Expanded | None:
    """The schema requires a probability. Where k = 2 gives less than 95 %, the true one is stated."""
    if not (U and budget):
        return None
    if budget.k != COVERAGE:
        probability = student.PROBABILITY
    else:
        probability = 0.95 if budget.covers_95 else floor(100 * budget.probability) / 100
    return Expanded(Decimal(U.text), coverage_text(budget.k), str(probability))


def element(tag: str, *children: Element | None, **attributes: str) -> Element:
    parent = Element(f"dcc:{tag}", {key: value for key, value in attributes.items() if value})
    parent.extend(child for child in children if child is not None)
    return parent


def group(tag: str, *children: Element | None) -> Element | None:
    """Return None if there is no child, because the schema allows no empty group."""
    parent = element(tag, *children)
    return parent if len(parent) else None


def leaf(tag: str, value: object) -> Element | None:
    """Return None for an empty value. The schema allows no space around a value."""
    node = element(tag)
    node.text = escape_unprintable(str(value or "")).strip()
    return node if node.text else None


def text(context: DocContext, tag: str, *texts: DocText) -> Element:
    """PTB's Schematron allows one content for each language, and no empty one. A name needs no language."""
    stated = [lines for lines in texts if "".join(lines).strip()] or [NO_VALUE.lines]
    count = len(context.languages)
    by_language = {
        lang: "\n".join(lines[n] if len(lines) == count else " ".join(lines) for lines in stated)
        for n, lang in enumerate(context.languages)
    }
    if tag in _MAY_LACK_LANGUAGE and len(set(by_language.values())) == 1:
        by_language = {"": by_language[context.languages[0]]}
    parent = element(tag)
    for lang, words in by_language.items():
        parent.append(content := element("content", lang=lang))
        content.text = words
    return parent


def description(context: DocContext, *texts: DocText) -> Element | None:
    return text(context, "description", *texts) if any(texts) else None


def named(
    context: DocContext, tag: str, name: DocText, *children: Element | None, ref_type: str = ""
) -> Element:
    return element(tag, text(context, "name", name), *children, refType=ref_type)


def identification(context: DocContext, issuer: str, field: str, value: str) -> Element | None:
    if (node := leaf("value", value)) is None:
        return None
    name = text(context, "name", context.say(f"field.{field}"))
    return element("identification", leaf("issuer", issuer), node, name)


def software(context: DocContext) -> Element:
    """The Schematron wants a release that starts with a letter."""
    return named(context, "software", ("benchcal",), leaf("release", f"v{VERSION}"))


def conformity(decision: str | None) -> Element | None:
    """The schema has no word for a decision that is left open."""
    return leaf("conformity", decision) if decision in ("pass", "fail") else None


def quantity(
    context: DocContext,
    name: DocText,
    value: Figure | Quantity,
    U: Expanded | None = None,
    ref_type: str = "",
    meta_data: Element | None = None,
) -> Element:
    """Use the same digits as the printed certificate."""
    rounded = Quantity(Decimal(value.text), value.unit) if isinstance(value, Figure) else value
    return named(context, "quantity", name, real_element(rounded, U), meta_data, ref_type=ref_type)


def spell_unit(name: str) -> str | None:
    r"""Return None for a unit outside the SI Brochure, such as psi.

    >>> print(spell_unit("m^3/h"))
    \metre\tothe{3}\hour\tothe{-1}
    """
    parts = []
    for sign, factor in re.findall(r"([*/]?)([^*/]*)", name)[:-1] or [("", "")]:
        symbol, _, power = factor.partition("^")
        if symbol == "1":
            continue
        if symbol not in _SYMBOLS or power.endswith(")"):
            return None
        exponent = float(power or 1) * (-1 if sign == "/" else 1)
        parts.append(_SYMBOLS[symbol] + (rf"\tothe{{{exponent:g}}}" if exponent != 1 else ""))
    return "".join(parts)


def real_element(value: Quantity, U: Expanded | None = None) -> Element:
    """If D-SI lacks the unit, convert the value to SI and keep the printed text as its label."""
    real = Element("si:real")
    given = target = value.unit
    if spell_unit(given.name) is None:
        target = si_unit(dimension_of(given))
        SubElement(real, "si:label").text = str(value)
    SubElement(real, "si:value").text = digits(convert(value.value, given, target))
    SubElement(real, "si:unit").text = spell_unit(target.name)
    if U:
        parent = SubElement(SubElement(real, "si:measurementUncertaintyUnivariate"), "si:expandedMU")
        SubElement(parent, "si:valueExpandedMU").text = digits(convert(U.size, given, target))
        SubElement(parent, "si:coverageFactor").text = U.k
        SubElement(parent, "si:coverageProbability").text = U.probability
    return real
