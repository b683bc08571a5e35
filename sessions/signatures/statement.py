"""The figures and verdicts that a result states. Signatures store them, and results are compared by them."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from math import isclose
from typing import NamedTuple

from calc.model.results import Figures, Result
from calc.problem import Place
from sessions.file.keys import Tree
from sessions.text.names import check_name
from sessions.words import has_text, place_text, say

_LEVELS = ("table", "point", "run")
_LIMIT_PREFIX, _CHECK_PREFIX = "limit_", "check_"
# These are far above the rounding differences between machines, and far below any printed digit.
_RELATIVE_NOISE, _ABSOLUTE_NOISE = 1e-7, 1e-10


class StatedValue(NamedTuple):
    """A figure, both as printed and unrounded. A verdict has only the text."""

    text: str
    value: float | None = None

    @property
    def digits(self) -> str:
        return self.text.partition(" ")[0]


Statement = dict[Place, StatedValue]  # The place's `key` names the figure.


class Difference(NamedTuple):
    place: Place
    was: StatedValue | None
    now: StatedValue | None

    @property
    def is_visible(self) -> bool:
        """Whether the printed digits differ."""
        return not (self.was and self.now and self.was.digits == self.now.digits)


def stated_values(result: Result) -> Statement:
    """Findings and budget lines are left out, because they are only advice and intermediate steps."""
    checks = {_CHECK_PREFIX + check.key: check.outcome for check in result.checks}
    stated = _values_at((0, 0, 0), {}, {"verdict": result.verdict, "decision": result.decision, **checks})
    for t, table in enumerate(result.tables, 1):
        limits = {_LIMIT_PREFIX + key: figure for key, figure in table.bounds.items()}
        stated |= _values_at((t, 0, 0), {**table.summary, **limits}, {"verdict": table.verdict})
        for p, point in enumerate(table.points, 1):
            verdicts = {"verdict": point.verdict, "decision": point.decision}
            stated |= _values_at((t, p, 0), point.figures, verdicts)
            for r, run in enumerate(point.runs, 1):
                stated |= _values_at((t, p, r), run.figures, {})
    return stated


def _values_at(at: tuple[int, int, int], figures: Figures, verdicts: Mapping[str, str | None]) -> Statement:
    numbers = {Place(*at, key=key): StatedValue(str(figure), figure.value) for key, figure in figures.items()}
    return numbers | {Place(*at, key=key): StatedValue(word) for key, word in verdicts.items() if word}


def to_rows(stated: Statement) -> list[Tree]:
    """The statement as a file holds it: one row for the session, and one for each table, point and run."""
    rows: dict[tuple[object, ...], Tree] = {}
    for place, (text, value) in stated.items():
        row = rows.setdefault(place[:3], {level: n for level, n in zip(_LEVELS, place, strict=False) if n})
        row[place.key] = text if value is None else [Decimal(f"{value:.11e}"), text]
    return list(rows.values())


def from_rows(rows: object) -> Statement:
    """Malformed items are skipped here. Checking the signature's seal reports them."""
    stated = {}
    for row in rows if isinstance(rows, list) else ():
        if isinstance(row, dict):
            t, p, r = (row[level] if type(row.get(level)) is int else 0 for level in _LEVELS)
            for key, item in row.items():
                match item:
                    case str():
                        stated[Place(t, p, r, key=key)] = StatedValue(item)
                    case [Decimal() | int() as value, str(text)]:
                        stated[Place(t, p, r, key=key)] = StatedValue(text, float(Decimal(value)))
    return stated


def differences(was: Statement, now: Statement) -> Iterator[Difference]:
    for place in was | now:
        difference = Difference(place, was.get(place), now.get(place))
        if difference.is_visible or not _agree(was[place].value, now[place].value):
            yield difference


def _agree(was: float | None, now: float | None) -> bool:
    if was is None or now is None:
        return was is now
    return isclose(was, now, rel_tol=_RELATIVE_NOISE, abs_tol=_ABSOLUTE_NOISE)


def as_data(difference: Difference) -> Tree:
    """The place and the unrounded `was` and `now`, for JSON. A missing value is None."""
    data = {key: part for key, part in difference.place._asdict().items() if part}
    for key, stated in (("was", difference.was), ("now", difference.now)):
        data[key] = stated and (stated.text if stated.value is None else stated.value)
    return data


def in_words(difference: Difference, result: Result) -> dict[str, str]:
    """The texts `what`, `was` and `now`. They get more digits where the printed ones are the same."""

    def value_text(stated: StatedValue | None) -> str:
        if stated is None:
            return say("archive.nothing")
        if stated.value is None:
            return say(f"verdict.{stated.text}") if has_text(f"verdict.{stated.text}") else stated.text
        unrounded = f"{stated.value:.9g}"
        return stated.text if difference.is_visible else stated.text.replace(stated.digits, unrounded, 1)

    place = difference.place
    what = place_text(place._replace(key=_figure_name(place, result)))
    return {"what": what, "was": value_text(difference.was), "now": value_text(difference.now)}


def _figure_name(place: Place, result: Result) -> str:
    key = place.key.removeprefix(_LIMIT_PREFIX)
    if key.startswith(_CHECK_PREFIX):
        return check_name(result.calibration.procedure, key.removeprefix(_CHECK_PREFIX))
    labels = {"verdict": "archive.verdict", "decision": "archive.decision"}
    if 0 < place.table <= len(result.tables):
        form = result.tables[place.table - 1].table.form
        of_point = place.point or key != place.key
        outputs = form.run_outputs if place.run else form.point_outputs if of_point else form.summary_outputs
        labels |= {output.key: output.label for output in outputs}
    label = labels.get(key, f"output.{key}.short")
    name = say(label) if has_text(label) else key
    return name if key == place.key else say("archive.limit_on", name=name)
