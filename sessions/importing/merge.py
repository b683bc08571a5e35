"""Stage 6: makes the edits that bring the points and runs into one table of a session."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal

from calc.model.calibration import Point, Table
from calc.problem import Place, Problem
from calc.quantities.numerals import digits
from calc.quantities.units import Unit
from sessions.editing import grid
from sessions.editing.edits import Edit, Put, Remove, apply
from sessions.editing.grid import GridCell
from sessions.file.keys import Tree, lookup
from sessions.file.table_reader import MAX_POINTS, MAX_RUNS
from sessions.importing.options import ExistingReadings, ImportNote
from sessions.session import Session
from sessions.text.names import table_title

_POINT_TOLERANCE = Decimal("2e-5")  # A point that was converted from another unit has been rounded.


class TableMerger:
    """Each step updates `session`, so that the next step is made against it. Nothing is saved.

    `p` is the index of a point in the session's table, and `r` is the index of a run in that point.
    """

    def __init__(self, session: Session, table_index: int, existing: ExistingReadings) -> None:
        self.session, self._index, self._existing = session, table_index, existing
        self.edits: list[Edit] = []
        self.notes: list[ImportNote] = []
        self._counts = Counter[str]()  # of the readings that are "new", "replaced" and "same"

    @property
    def table(self) -> Table:
        return self.session.calibration.tables[self._index]

    def _apply(self, edits: Iterable[Edit]) -> None:
        step = list(edits)
        self.session, _ = apply(self.session, step)
        self.edits += step

    def merge(self, points: Sequence[Point], units: Mapping[str, Unit]) -> None:
        new_keys = [key for key in units if key not in self.table.units]
        self._apply(Put(("tables", self._index, "units", key), units[key].name, "quiet") for key in new_keys)
        was_empty = not any(_used_runs(point) for point in self.table.points)
        self._drop_empty_points(points, was_empty)
        self._add_points(points, was_empty)
        indices, _ = self._match_points(points)
        self._put_runs(zip(indices, points, strict=True))
        self._apply(edit for p in indices for edit in self._spare_run_removals(p))

    def merge_repeat_series(self, series: Tree) -> None:
        path = ("tables", self._index, "repeat")
        if not self.table.repeat or self._existing == "overwrite":
            self._apply([Put(path, series)])
            self.notes.append(ImportNote("series", {"n": len(series["readings"])}))
        elif lookup(self.session.tree, (*path, "readings")) != series["readings"]:
            self.notes.append(ImportNote("series_kept"))

    def summary(self, points: Sequence[Point]) -> Iterator[ImportNote]:
        runs = [run for point in points for run in point.runs if run.cells]
        counts = {"points": len(points), "runs": len(runs), "n": self._counts["new"]}
        yield ImportNote("table", {"table": table_title(self.table), **counts})
        for code in ("replaced", "same"):
            if self._counts[code]:
                yield ImportNote(code, {"n": self._counts[code]})

    def _match_points(self, points: Sequence[Point]) -> tuple[list[int], list[int]]:
        """The indices of the table's points that match, and the indices of the file's points that are new."""
        free = dict(enumerate(self.table.points))
        matched, new = [], []
        for i, point in enumerate(points):
            tolerance = _POINT_TOLERANCE * abs(point.nominal)
            if near := [p for p in free if abs(free[p].nominal - point.nominal) <= tolerance]:
                matched.append(near[0])
                del free[near[0]]  # A value that comes twice takes two points.
            else:
                new.append(i)
        return matched, new

    def _drop_empty_points(self, points: Sequence[Point], was_empty: bool) -> None:
        """Drop them if the file completes the table or has its own points. Otherwise they are still to do."""
        planned, (matched, new) = self.table.points, self._match_points(points)
        empty = [p for p, point in enumerate(planned) if p not in matched and not _used_runs(point)]
        is_complete = len(planned) - len(empty) + len(new) >= self.table.form.sampling.least_points
        drop = is_complete or (len(points) > 1 and new)
        self._note_points("dropped" if drop else "still_empty", [planned[p] for p in empty])
        if planned:
            self._note_points("added", [points[i] for i in new])
        if drop:
            if was_empty and matched != sorted(matched):
                empty += matched  # They are added again, in the file's order.
            self._apply(Remove(("tables", self._index, "points", p)) for p in sorted(empty, reverse=True))

    def _note_points(self, code: str, points: Sequence[Point], **params: object) -> None:
        if values := [digits(point.nominal) for point in points]:
            unit = self.table.units["nominal"].label
            self.notes.append(ImportNote(code, {"points": values, "unit": unit, **params}))

    def _add_points(self, points: Sequence[Point], was_empty: bool) -> None:
        """If all the table's points come from the file, they take the file's order."""
        _, new = self._match_points(points)
        total = len(self.table.points) + len(new)
        if total > MAX_POINTS:
            raise Problem("importing.too_many_points", most=MAX_POINTS)
        for i in new:
            position = i if was_empty and total == len(points) else None
            self._apply(grid.add_point(self.session, self._index, points[i].nominal, position))

    def _put_runs(self, points: Iterable[tuple[int, Point]]) -> None:
        runs = {
            (p, r): run
            for p, point in points
            for r, run in zip(self._run_indices(p, point), point.runs, strict=True)
        }
        readings = {
            GridCell(self._index, *at, key): value
            for at, run in runs.items()
            for key, value in run.cells.items()
        }
        raw = {
            GridCell(self._index, *at, key): each for at, run in runs.items() for key, each in run.raw.items()
        }
        same = grid.repeated_cells(self.session, readings)
        self._counts["same"] += len(same)
        changed = {cell: value for cell, value in readings.items() if cell not in same}
        for cell, value in changed.items():
            self._count(cell, value)
        for (p, r), run in runs.items():  # Void first: only a void run may hold an impossible reading.
            old = grid.run_at(self.table.points[p], r)
            if run.void is not None and old.void is None:
                if old.cells and self._existing != "overwrite":
                    raise Problem("importing.would_void").at(self._place(p, r))
                self._apply(grid.void_run(self.session, GridCell(self._index, p, r, ""), run.void))
        self._apply(grid.set_cells(self.session, readings | same, raw=raw))
        corrected = [cell for cell, value in changed.items() if grid.reading_at(self.session, cell) != value]
        if keys := list(dict.fromkeys(cell.column for cell in corrected)):
            self.notes.append(ImportNote("corrected", {"n": len(corrected), "keys": keys}))

    def _run_indices(self, p: int, point: Point) -> list[int]:
        """Where each run of the file goes. The session's void runs are skipped, unless the file has them."""
        old, used = self.table.points[p].runs, _used_runs(self.table.points[p])
        r = used if self._existing == "append" else 0
        indices = []
        for run in point.runs:
            while r < len(old) and old[r].void is not None and run.void is None and old[r].cells != run.cells:
                r += 1
            indices.append(r)
            r += 1
        if r > MAX_RUNS:
            raise Problem("importing.point_full", most=MAX_RUNS).at(table=self._index + 1, point=p + 1)
        if self._existing == "overwrite" and point.runs and r < used:
            self._note_points("runs_kept", [point], n=r + 1)
        return indices

    def _count(self, cell: GridCell, value: Decimal) -> None:
        """Raises `Problem` if another reading is in the way."""
        before = grid.entered_value(self.session, cell)
        if before is not None and self._existing != "overwrite":
            params = {
                "old": digits(before),
                "new": digits(value),
                "unit": self.table.units[cell.column].label,
            }
            raise Problem("importing.occupied", **params).at(
                self._place(cell.point, cell.run), column=cell.column
            )
        self._counts["new" if before is None else "replaced"] += 1

    def _place(self, p: int, r: int) -> Place:
        return Place(self._index + 1 if len(self.session.calibration.tables) > 1 else 0, p + 1, r + 1)

    def _spare_run_removals(self, p: int) -> list[Edit]:
        """Empty runs at the end are not needed, since the grid itself offers the runs that are missing."""
        runs = lookup(self.session.tree, ("tables", self._index, "points", p, "runs")) or []
        used = max((r + 1 for r, run in enumerate(runs) if run), default=len(runs))
        return [Remove(GridCell(self._index, p, r, "").run_path) for r in reversed(range(used, len(runs)))]


def _used_runs(point: Point) -> int:
    """The number of runs up to the last one that has a reading or is void."""
    return max((r + 1 for r, run in enumerate(point.runs) if run.cells or run.void is not None), default=0)
