"""A dial's repeat series, which our record prints on a line above the table."""

import re
from decimal import Decimal

from calc.calibration import Table
from calc.numerals import NUMBER, parse_number
from calc.problem import Problem
from calc.units import convert, unit
from sessions import values
from sessions.importing.panels import Panel
from sessions.importing.vocabulary import spellings, squash
from sessions.keys import Tree

_SERIES = re.compile(rf"({NUMBER}(?:, {NUMBER})+) \((.+)\)")


def repeat_series(panel: Panel, table: Table) -> Tree | None:
    """As the session holds it."""
    for row in reversed(panel.block.titles if table.form.dial else ()):
        for label, text in zip(row.filled, row.filled[1:], strict=False):
            found = _SERIES.fullmatch(text[:5000])
            if found and any(word in squash(label) for word in spellings("series")):
                try:
                    return _stored(label, found[1].split(", "), found[2], table)
                except Problem as problem:
                    raise problem.at(line=row.line) from None
    return None


def _stored(label: str, readings: list[str], unit_text: str, table: Table) -> Tree:
    dial = table.units[next(column.key for column in table.columns if column.needed)]
    stated = unit(unit_text, dial.kind)
    series: list[Decimal | int] = [
        values.stored(convert(parse_number(text), stated, dial)) for text in readings
    ]
    at = re.search(NUMBER, label)
    place = {"at": values.stored(convert(parse_number(at[0]), stated, table.units["nominal"]))} if at else {}
    return {**place, "readings": series}
