"""Stage 3: matches all the columns of a block. Each rule refines the matches by looking at the others."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import takewhile

from calc.shapes import shape_of
from sessions.importing.find_layout import SHARE, ColumnHeading, counts_from_one
from sessions.importing.match_headings import POINT_ONLY, FileColumn, HeadingMatcher
from sessions.importing.numbers import any_number, is_number, rough_value
from sessions.importing.sheet import marks
from sessions.importing.vocabulary import ENDS, mentions

_BEFORE_AND_AFTER = re.compile(
    r"(?i)[(（]?(?:轻?敲前\s*[/／]\s*(?:轻?敲)?后|before ?/ ?after(?: the)? tap)[)）]?"
)
_MOST_LABELS = 20
_RUN_SPREAD = 0.25  # The runs of one point differ by less than this fraction.


def states_points(columns: Sequence[FileColumn]) -> bool:
    return any("nominal" in column.filled_keys or column.point for column in columns)


def _halves(heading: ColumnHeading) -> list[ColumnHeading]:
    """The heading "升压（轻敲前/后）" is over two readings in each cell."""
    if not _BEFORE_AND_AFTER.search(heading.text):
        return [heading]
    parts = tuple(filter(None, (_BEFORE_AND_AFTER.sub("", part).strip() for part in heading.parts)))
    return [heading._replace(parts=(*parts, name), half=n) for n, name in enumerate(("轻敲前", "轻敲后"), 1)]


class ColumnMatcher(HeadingMatcher):
    columns: list[FileColumn]

    def match_all(self) -> list[FileColumn]:
        headings = [each for each in self.block.headings if each.parts or self.block.cells_under(each)]
        self.columns = [self.match_heading(each) for heading in headings for each in _halves(heading)]
        # The order matters, since each rule changes `columns` for those after it.
        self._split_by_row_labels()
        self._resolve_by_previous_column()
        self._resolve_by_elimination()
        self._find_unnamed_means()
        self._spread_heading_over_runs()
        self._drop_false_run_numbers()
        self._prefer_mapped()
        self._pair_ends()
        self._find_point_counter()
        self._number_repeated_columns()
        if not (self.options.points or states_points(self.columns)):
            self._use_shared_reading_as_point()
        if shape_of(self.table.form).has_several_passes:
            self._find_dial_set_to_points()
        return self.columns

    def _readings(self) -> dict[int, FileColumn]:
        return {i: column for i, column in enumerate(self.columns) if column.is_reading}

    def _split_by_row_labels(self) -> None:
        """If a column names each row's quantity or direction, match the others again with each label."""
        if label_column := next(filter(self._row_labels, self.columns), None):
            labels, result = self._row_labels(label_column), [label_column.with_role("label")]
            for column in self.columns:
                if column.role == "ambiguous" or column.is_reading:
                    own = column.heading
                    headings = (own._replace(parts=(*own.parts, label), label=label) for label in labels)
                    result += map(self.match_heading, headings)
                elif column is not label_column:
                    result.append(column)
            self.columns = result

    def _row_labels(self, column: FileColumn) -> list[str]:
        cells = dict.fromkeys(self.block.cells_under(column.heading))
        if column.role in ("remark", "void", "result") or len(cells) > _MOST_LABELS or any_number(cells):
            return []
        meanings = {cell: self.vocabulary.read(cell) for cell in cells}
        labels = [cell for cell, meaning in meanings.items() if meaning.keys and not meaning.number]
        key_sets = {meanings[label].keys for label in labels if not meanings[label].tags - ENDS}
        # If one of them names the point, they are headings, and the sheet will be transposed.
        return labels if len(key_sets) > 1 and POINT_ONLY not in key_sets else []

    def _resolve_by_previous_column(self) -> None:
        """In "rising, tapped, falling, tapped", each "tapped" is in the group of the column before it."""
        repeats: dict[tuple[str, ...], dict[int, tuple[str, ...]]] = defaultdict(dict)
        group = None
        for i, column in enumerate(self.columns):
            if column.role == "read":
                group = self.usable[column.keys[0]].group or None
            elif column.role == "ambiguous":
                repeats[column.keys][i] = tuple(key for key in column.keys if self.usable[key].group == group)
        for keys_at in repeats.values():
            if 1 < len(keys_at) == len(set(keys_at.values())) and set(map(len, keys_at.values())) == {1}:
                for i, keys in keys_at.items():
                    self.columns[i] = self.columns[i].with_role("read", *keys)

    def _resolve_by_elimination(self) -> None:
        """Give each ambiguous column what the other columns have not taken."""
        taken = {key for column in self.columns for key in column.filled_keys}
        first = next((each for each in self.columns if each.role not in ("index", "run", "label")), None)
        for i, column in enumerate(self.columns):
            if column.role == "ambiguous":
                self.columns[i] = self._resolve(column, taken, column is first)

    def _resolve(self, column: FileColumn, taken: set[str], is_first: bool) -> FileColumn:
        free = [key for key in column.reading_keys if column.run or key not in taken]
        required = [key for key in free if not self.usable[key].optional]
        if is_first and not required and "nominal" in set(column.keys) - taken:
            return column.with_role("read", "nominal")
        if is_first and self._is_dials_mark(column, taken):
            return column.with_role("read", "nominal")
        if key := self._key_of_only_instrument(free, taken):
            return column.with_role("read", key)
        if not required:
            return column.with_role("unknown")
        if len(required) == 1 and "nominal" in taken and self.kinds[required[0]] == self.kinds["nominal"]:
            return column.with_role("read", *required)  # An example is "reading" beside "standard".
        return column.with_role("ambiguous", *dict.fromkeys(required + column.reading_keys))

    def _is_dials_mark(self, column: FileColumn, taken: set[str]) -> bool:
        """One column of the dial's readings stands beside the standard's, up and down."""
        has_only_standards = bool(taken) and all(self.usable[key].optional for key in taken)
        return has_only_standards and mentions(column.heading.text, "scale")

    def _key_of_only_instrument(self, free: list[str], taken: set[str]) -> str | None:
        """If all the other columns come from one instrument, then "pressure" is that instrument's too."""
        groups = {self.usable[key].group for key in taken} - {""}
        keys = [key for key in free if {self.usable[key].group} == groups]
        return keys[0] if len(keys) == 1 and not shape_of(self.table.form).has_several_passes else None

    def _spread_heading_over_runs(self) -> None:
        """A heading is merged over its runs if two or more blank headings follow it, over similar numbers."""
        columns = list(self.columns)
        for i, column in self._readings().items():
            if not column.run and (size := self._first_number(column)):
                blanks = takewhile(lambda other: not other.heading.parts, columns[i + 1 :])
                ratios = (self._first_number(other) / size for other in blanks)
                similar = len(list(takewhile(lambda ratio: abs(ratio - 1) < _RUN_SPREAD, ratios)))
                if similar >= 2:
                    for n in range(similar + 1):
                        heading = column.heading._replace(position=columns[i + n].heading.position)
                        self.columns[i + n] = column._replace(heading=heading, run=n + 1)

    def _first_number(self, column: FileColumn) -> float:
        cells = filter(is_number, map(column.cell, self.block.body))
        return 0 if column.role == "result" else rough_value(next(cells, ""))

    def _find_unnamed_means(self) -> None:
        """A column with no name of its own is no run if its formulas sum up the cells beside it."""
        across = "column" if self.block.sheet.original_lines else "row"
        for i, column in enumerate(self.columns):
            if not column.mapped and (column.run or not column.heading.parts):
                cells = self.block.cells_under(column.heading)
                if cells and all(marks(cell).summarises == across for cell in cells):
                    self.columns[i] = column.with_role("result")._replace(run=0)

    def _pair_ends(self) -> None:
        """The values before and after a fill give its reading. The form's own difference is then a result."""
        readings = self._readings()
        for keys in {column.keys for column in readings.values() if column.end}:
            same = {i: column for i, column in readings.items() if column.keys == keys}
            counts = Counter[object]()
            for column in same.values():
                counts[column.end] += sum(map(is_number, self._own_cells(column)))
            has_tare = counts["initial"] or any(each.key == "form.tare" for each in self.block.sheet.fields)
            is_chosen = any(column.mapped and not column.end for column in same.values())
            by_difference = has_tare and counts["final"] >= max(counts[None], 1) and not is_chosen
            for i, column in same.items():
                if by_difference and not column.end:
                    self.columns[i] = column.with_role("result", *keys)
                elif column.end and not by_difference:
                    self.columns[i] = column.with_role("other")
            for i, column in enumerate(self.columns if by_difference else ()):
                if column.role == "result" and mentions(column.heading.text, "difference"):
                    self.columns[i] = column.with_role("result", *keys)

    def _own_cells(self, column: FileColumn) -> list[str]:
        label = column.heading.label
        return [column.cell(row) for row in self.block.body if not label or label in row.cells]

    def _drop_false_run_numbers(self) -> None:
        """The headings "P1" and "P2" may be two pressures, and not two runs of one pressure."""
        numbered = {(each.keys, each.run) for each in self.columns if each.role == "read" and each.run}
        run_counts = Counter(keys for keys, _ in numbered)
        has_runs = max(run_counts.values(), default=0) > 1
        for i, column in enumerate(self.columns):
            if run_counts[column.keys] == 1 and (column.mapped or not has_runs):
                self.columns[i] = column._replace(run=0)

    def _prefer_mapped(self) -> None:
        """A column that the user mapped takes the place of one that was only recognised."""
        mapped = [column for column in self.columns if column.mapped]
        claimed = {
            (key, column.run, column.point, column.end) for column in mapped for key in column.filled_keys
        }
        for i, each in enumerate(self.columns):
            if (
                each.role == "read"
                and not each.mapped
                and (each.keys[0], each.run, each.point, each.end) in claimed
            ):
                self.columns[i] = each.with_role("ignored")

    def _find_point_counter(self) -> None:
        """A "point" column of 1, 2, 3 with no unit counts the points. It does not give their values."""
        candidates = {i: column for i, column in enumerate(self.columns) if "nominal" in column.filled_keys}
        planned = {str(point.nominal) for point in self.table.points}
        for i, column in candidates.items():
            cells = self.block.cells_under(column.heading)
            numbers = list(filter(is_number, cells))
            shares = [cell for cell in cells if re.fullmatch(f"{SHARE}|[0-9]+ ?%", cell)]
            if (
                shares
                and set(numbers) <= set(shares)
                and self.kinds["nominal"] != "ratio"
                and not column.mapped
            ):
                self.columns[i] = column.with_role("ordinal")
                return
            # On a scale that starts at zero, 1, 2 and 3 are ordinary points.
            may_be_values = len(candidates) == 1 and (
                self.table.form.nominal.signed or planned.issuperset(numbers)
            )
            if not (may_be_values or column.unit or column.mapped) and counts_from_one(numbers):
                self.columns[i] = column.with_role("ordinal" if numbers else "index")
                return

    def _number_repeated_columns(self) -> None:
        """Columns with the same match are successive runs, if the user mapped them or they repeat in sets."""
        same_match: dict[object, dict[int, FileColumn]] = defaultdict(dict)
        headings = set()
        for i, column in self._readings().items():
            if not column.run:
                same_match[column.keys, column.point, column.end, column.heading.label][i] = column
                headings.add(column.heading.text)
        repeated = [group for group in same_match.values() if len(group) > 1]
        in_sets = len(repeated) > 1 and len(set(map(len, repeated))) == 1 and len(headings) == len(same_match)
        for group in repeated:
            for run, i in enumerate((i for i in group if in_sets or group[i].mapped), 1):
                self.columns[i] = group[i]._replace(run=run)

    def _use_shared_reading_as_point(self) -> None:
        """If the runs of a row share one reading of the point's kind, it was set, and so it is the point."""
        readings, kind = self._readings(), self.kinds["nominal"]
        shared = [i for i, each in readings.items() if not each.run and self.kinds[each.keys[0]] == kind]
        if len(shared) == 1 and any(column.run for column in readings.values()):
            setting = readings[shared[0]]
            self.columns[shared[0]] = setting.with_role("read", "nominal", *setting.keys)

    def _find_dial_set_to_points(self) -> None:
        """If the points are marks of the dial's own scale, then what was read at them is the standard."""
        readings = {i: column for i, column in self._readings().items() if not column.mapped}
        point = next((each for each in self.columns if each.filled_keys == ("nominal",)), None)
        text = point.heading.text if point else ""
        if mentions(text, "standard") or len(readings) < len(self._readings()):
            return
        standards = {each.group: each.key for each in self.usable.values() if each.optional}
        if any(column.keys[0] in standards.values() for column in readings.values()):
            return
        for i, column in readings.items():
            standard, heading = standards.get(self.usable[column.keys[0]].group), column.heading.text
            if standard is None:  # It serves both directions, as a temperature does.
                continue
            is_measured = mentions(heading, "measured")
            if is_measured and mentions(text, "scale"):
                self.columns[i] = column.with_role("read", standard)
            elif (is_measured or mentions(text, "scale")) and not mentions(heading, "scale"):
                self.columns[i] = column.with_role("ambiguous", standard, *column.keys)
