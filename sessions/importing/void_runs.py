"""Stage 4: honours what a person sees beside a reading: a strike, a remark, a comment. A doubt is asked."""

import re
from collections.abc import Iterator, Sequence

from calc.model.calibration import Point
from calc.problem import Problem
from sessions.importing.file_points import FilePoint, FileRun
from sessions.importing.file_table import FileTable
from sessions.importing.labels import says, ticked, words_for
from sessions.importing.match_headings import FileColumn
from sessions.importing.numbers import is_number
from sessions.importing.options import ImportNote, ImportOptions
from sessions.importing.sheet import cell_address, excerpt, first_few, marks
from sessions.importing.vocabulary import mentions
from sessions.words import say

_NAMED_RUN = re.compile(r"(?i)第\s*([0-9一二三四五六七八九])\s*次|\b(?:run|trial)\s*#?([0-9])\b")
_NUMERALS = "一二三四五六七八九"
_NEGATIVE = ("no", "n", "0", "舍", "x")


class VoidFinder:
    def __init__(self, table: FileTable, options: ImportOptions) -> None:
        self._table, self._options = table, options
        self._unread = [
            each for each in table.columns if each.role not in ("read", "void", "ignored", "label")
        ]

    def mark(self, points: Sequence[FilePoint]) -> Iterator[ImportNote]:
        for point in points:
            for run in point.runs:
                run.void = self._users_reason(run) or run.void or self._own_reason(point, run)
            remarks = [(run, text) for run in point.runs for text in self._remarks(run)]
            # A remark such as "repeated" is explained by a run that a plainer remark voids.
            for run, text in sorted(
                remarks, key=lambda pair: _may_mean_others(pair[1]) or not says(pair[1], "voids")
            ):
                self._follow(point, run, text)
        runs = [run for point in points for run in point.runs]
        if voids := [f"{self._address(run)} “{excerpt(run.void, 24)}”" for run in runs if run.void]:
            yield ImportNote("voided", {"runs": first_few(voids)})
        changed = (number for run in runs for number in run.cells.values() if marks(number.cell).was)
        if texts := [f"{marks(each.cell).was} → {each.cell}" for each in changed]:
            yield ImportNote("struck_digits", {"cells": first_few(texts)})

    def _address(self, run: FileRun) -> str:
        own = (each.column for each in run.cells.values() if each.column and each.column.run == run.number)
        column = next(own, None)
        return cell_address(
            *self._table.block.sheet.in_file(run.line, column.heading.position if column else 0)
        )

    def _users_reason(self, run: FileRun) -> str | None:
        return say("importing.void_by_user") if self._options.voids and self._is_named_by_user(run) else None

    def _is_named_by_user(self, run: FileRun) -> bool:
        numbers = (
            (each.line, each.column.heading.position)
            for each in run.cells.values()
            if each.column and each.column.run == run.number
        )
        places = [self._table.block.sheet.in_file(*each) for each in numbers]
        return any(
            name in self._options.voids
            for line, index in places
            for name in (str(line), cell_address(line, index))
        )

    def _own_reason(self, point: FilePoint, run: FileRun) -> str | None:
        numbers = [*run.cells.values(), *run.before.values()]
        struck = [each for each in numbers if marks(each.cell).is_struck]
        # A density that is merged over the point's runs stands in the first row, and is struck with that row.
        if any(marks(each.cell).height == 1 for each in struck) or (struck and len(struck) == len(numbers)):
            return next(
                (text for text in self._remarks(run) if says(text, "voids")), say("importing.void_struck")
            )
        is_point_struck = any(
            marks(column.cell(row)).is_struck for row in run.rows for column in self._numbering()
        )
        if (struck or is_point_struck) and not any(each.void for each in point.runs):
            self._ask(run, say("importing.void_struck"))
        return next(
            (f"{column.heading.text} {cell}" for column, cell in self._texts(run) if _denies(column, cell)),
            None,
        )

    def _numbering(self) -> list[FileColumn]:
        return [
            each
            for each in self._table.columns
            if each.role in ("run", "index") or "nominal" in each.filled_keys
        ]

    def _texts(self, run: FileRun) -> Iterator[tuple[FileColumn, str]]:
        for row in run.rows:
            for column in self._unread:
                if (cell := column.cell(row)) and column.run in (0, run.number) and not marks(cell).is_struck:
                    yield column, cell

    def _remarks(self, run: FileRun) -> list[str]:
        cells = [(column.role, cell) for column, cell in self._texts(run) if not is_number(cell)]
        texts = [cell for role, cell in cells if role != "result" or says(cell, "voids")]
        is_whole_row = not run.number
        commented = (
            [cell for row in run.rows for cell in row.cells]
            if is_whole_row
            else [each.cell for each in run.cells.values()]
        )
        comments = [
            marks(cell).comment for cell in commented if marks(cell).comment and not marks(cell).is_copy
        ]
        return [*texts, *map(_Comment, comments)]

    def _follow(self, point: FilePoint, run: FileRun, remark: str) -> None:
        text = ticked(remark)
        if not says(text, "voids"):
            is_doubt = says(text, "doubts") or text in words_for("failed") or text in ("?", "？", "*")
            if says(text, "alters") or (is_doubt and not any(each.void for each in point.runs)):
                self._ask(run, text)
            return
        named = [_run_number(found) for found in _NAMED_RUN.finditer(text)]
        is_shared = (run.number and not isinstance(remark, _Comment)) or marks(remark).height > 1
        if len(named) == 1 and 0 < named[0] <= len(point.runs) and not re.search("[、,和及] ?[0-9]次", text):
            target = point.runs[named[0] - 1]
            target.void = target.void or str(text)
        elif not (named or is_shared or _may_mean_others(text)):
            run.void = run.void or str(text)
        elif not any(each.void for each in point.runs):
            self._ask(run, text)

    def _ask(self, run: FileRun, text: str) -> None:
        if not (self._options.as_written or self._options.voids):
            address = self._address(run)
            line = int(re.sub("[A-Z]", "", address))
            raise Problem("importing.remark", text=excerpt(text), example=address).at(line=line)


class _Comment(str):
    """It hangs on one cell, so it speaks of that cell's run."""


def _may_mean_others(remark: str) -> bool:
    """In "repeated, as the first was void", the run that bears the remark is the good one."""
    first_clause = re.split("[,，;；(（]", remark)[0]
    is_the_repeat = says(first_clause, "redone") and not says(first_clause, "voids")
    return is_the_repeat or says(remark, "other_run") or says(remark, "whole_point")


def _denies(column: FileColumn, cell: str) -> bool:
    """A column such as "有效" has a yes or a no for each run."""
    is_negative = cell.lower() in (*words_for("failed"), *_NEGATIVE)
    return is_negative and mentions(column.heading.text, "validity")


def check_named_runs(read: Sequence[Sequence[Point]], options: ImportOptions) -> None:
    """Each line or cell in --void must have voided a run, or a mistyped one would go unnoticed."""
    reason = say("importing.void_by_user")
    if sum(run.void == reason for points in read for point in points for run in point.runs) < len(
        set(options.voids)
    ):
        raise Problem("importing.bad_void", text=", ".join(options.voids))


def _run_number(found: re.Match[str]) -> int:
    digit = found[1] or found[2]
    return _NUMERALS.index(digit) + 1 if digit in _NUMERALS else int(digit)
