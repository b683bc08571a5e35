"""Slips in a table whose result is no ratio, such as an error in per cent of the span.

The results themselves are compared, so a point at zero or below it is like any other.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from calc.engine.table_model import TableModel
from calc.model.results import Finding, PointResult, TableResult
from calc.problem import Place
from calc.quantities.quantity import Quantity
from calc.quantities.rounding import exponent
from calc.review.mistakes import Guess, guesses, suspect_reading, unexplained_density
from calc.review.prediction import Prediction, neighbours
from calc.statistics.samples import median

_LEAST_GAP = 0.8  # In MPEs. A result that is nearer than this to the others is never questioned.
_GROSS_ERROR = 3  # in MPEs, where the only other result at the point is within one
_ODDS_PER_RESULT = 60
_USUAL_MPE = 0.01  # of the value or of the span, where no limit says how much scatter is usual
_USUAL_DRIFT = 0.02  # of a column's readings at one point
_MOST_GUESSES = 40


class _Result(NamedTuple):
    """One result of the model, in SI, and the cells that went into it."""

    run: int
    columns: tuple[str, ...]
    value: float


def result_slips(model: TableModel, table: TableResult) -> Iterator[Finding]:
    results = [_results(model, point) for point in table.points]
    odds = _ODDS_PER_RESULT * max(9, sum(map(len, results)))
    for p, point in enumerate(table.points):
        yield from _implausible(model, point, p)
        if len(results[p]) > 1 and (mpe := _usual_limit(model, point)):
            elsewhere = [[each.value for each in other] for other in neighbours(results, p)]
            yield from _PointSearch(model, point, p, results[p], mpe).findings(elsewhere, odds)


def _results(model: TableModel, point: PointResult) -> list[_Result]:
    return [
        _Result(r, columns, value)
        for r, run in enumerate(point.runs)
        if run.values and point.values
        for columns, value in model.shape.results_of(run.values).items()
    ]


def _implausible(model: TableModel, point: PointResult, p: int) -> Iterator[Finding]:
    for column in (column for column in model.table.columns if column.plausible):
        low, high = column.plausible or (0, 0)
        for r, typed in point.point.readings(column.key).items():
            reading = Quantity(typed, model.table.units[column.key])
            if not low <= reading.si <= high:
                place = Place(point=p + 1, run=r + 1, column=column.key)
                yield suspect_reading(place, reading, "implausible", [])


def _usual_limit(model: TableModel, point: PointResult) -> float:
    """The point's MPE, or a stand-in for it. It is 0 where nothing gives a scale."""
    if bound := point.bounds.get("value"):
        size = bound.si
    elif not model.shape.value_is_error:
        size = _USUAL_MPE * abs(point.values[model.shape.point_symbols["value"]])
    else:
        size = _USUAL_MPE * (1.0 if model.is_relative else abs(point.values[model.form.model.reference]))
    return size if 1e-30 < size < 1e30 else 0.0


class _PointSearch:
    def __init__(
        self, model: TableModel, point: PointResult, p: int, results: list[_Result], mpe: float
    ) -> None:
        self.model, self.point, self.p, self.results, self.mpe = model, point.point, p, results, mpe

    def findings(self, elsewhere: Sequence[Sequence[float]], odds: float) -> Iterator[Finding]:
        """The result that is furthest from the rest is questioned, if scatter does not explain it."""
        values = [each.value for each in self.results]
        if not _LEAST_GAP * self.mpe < max(values) - min(values) < 1e30:
            return
        centre = median(values) if len(values) > 2 else 0.0
        suspect = max(self.results, key=lambda each: abs(each.value - centre))
        others = [each.value for each in self.results if each is not suspect]
        step = self._last_digit(suspect)
        usable = [each for each in elsewhere if all(abs(value) < 1e30 for value in each)]
        predicted = Prediction(others, usable, self.mpe / 2, step)
        gap = abs(suspect.value - predicted.centre)
        if len(others) == 1:  # Of two results neither is the odd one, unless only one of them is an error.
            is_error = self.model.shape.value_is_error
            is_slip = is_error and abs(others[0]) <= self.mpe and gap > _GROSS_ERROR * max(self.mpe, step)
        else:
            is_clear = gap > max(_LEAST_GAP * self.mpe, 1.1 * step, max(others) - min(others))
            is_slip = is_clear and predicted.is_slip(suspect.value, odds)
        if is_slip:
            yield self._most_likely_cell(suspect, predicted)

    def _cells(self, result: _Result) -> dict[str, Decimal]:
        cells = self.point.runs[result.run].cells
        return {key: cells[key] for key in result.columns if key in cells}

    def _value_with(self, result: _Result, key: str, reading: Decimal) -> float | None:
        cells = {**self.point.runs[result.run].cells, key: reading}
        values = self.model.evaluate_run(self.point.nominal, cells)
        return self.model.shape.results_of(values)[result.columns] if values else None

    def _others(self, result: _Result, key: str) -> list[Decimal]:
        """The readings that stand in the same place in the point's other results."""
        place = result.columns.index(key)
        cells = (self._cells(each).get(each.columns[place]) for each in self.results if each is not result)
        return [cell for cell in cells if cell is not None]

    def _last_digit(self, suspect: _Result) -> float:
        """How far the last digits of the readings that vary can move a result."""
        sound, total = next(each for each in self.results if each is not suspect), 0.0
        for key, reading in self._cells(sound).items():
            readings = {reading, *self._others(sound, key)}
            moved = self._value_with(sound, key, reading + Decimal(1).scaleb(min(map(exponent, readings))))
            if len(readings) > 1 and moved is not None:
                total += abs(moved - sound.value)
        return min(total, 1e30)

    def _most_likely_cell(self, suspect: _Result, predicted: Prediction) -> Finding:
        cells = self._cells(suspect)
        weighed = {key: self._weigh_guesses(suspect, key, predicted) for key in cells}
        weights = {key: sum(guess.weight for guess in each) for key, each in weighed.items()}
        key = max(weights, key=lambda key: weights[key])
        place = Place(point=self.p + 1, run=suspect.run + 1, column=key)
        reading = Quantity(cells[key], self.model.table.units[key])
        return suspect_reading(place, reading, "run", weighed[key], sum(weights.values()))

    def _weigh_guesses(self, suspect: _Result, key: str, predicted: Prediction) -> list[Guess]:
        """Each guess, by how well it mends the result and brings the reading back among its column's."""
        typed, others = self._cells(suspect)[key], self._others(suspect, key) or [self.point.nominal]
        usual = median(map(float, others))
        digit = 10.0 ** min(map(exponent, others))
        spread = max(float(max(others) - min(others)), _USUAL_DRIFT * abs(usual), digit)

        def likelihood(reading: Decimal) -> float:
            value = self._value_with(suspect, key, reading)
            fit = (1 + ((float(typed) - usual) / spread) ** 2) / (
                1 + ((float(reading) - usual) / spread) ** 2
            )
            return 0.0 if value is None or abs(value) > 1e30 else predicted.density(value) * fit

        every = guesses(typed, self.model.table.units[key], usual, others)
        nearest = sorted(every, key=lambda guess: abs(float(guess.value or 0) - usual))[:_MOST_GUESSES]
        shift = max(abs(float(typed) - usual) / digit, 1.0)
        unexplained = Guess(unexplained_density(shift) * likelihood(Decimal(repr(usual))))
        return [*(guess.weighted(likelihood(guess.value or Decimal(0))) for guess in nearest), unexplained]
