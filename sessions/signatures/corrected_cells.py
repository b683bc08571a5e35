"""Checks that the trail and the cells tell of the same corrections.

Points and runs may move, while the trail keeps their old numbers. So values are matched by column alone.
"""

from collections.abc import Iterator

from calc.problem import Place, Problem
from sessions.editing.trail import place_of
from sessions.file.keys import Tree, lookup
from sessions.file.values import as_text
from sessions.session import Session


def unexplained_corrections(session: Session) -> Iterator[Problem]:
    trail = session.tree.get("trail", [])
    of_cells = [line for line in trail if "column" in line and "key" not in line]
    olds = {_value_of(line, "old") for line in of_cells}
    news = {_value_of(line, "new") for line in of_cells}
    shown = set()
    for place, run, earlier in _corrected_cells(session):
        shown |= {(place.column, _digits(value)) for value in earlier}
        for value in earlier:
            if (place.column, _digits(value)) not in olds:
                yield Problem("issuing.trail_lacks_old", value=value).at(place)
        # A standard's correction may change a cell's last digits with no line of its own.
        now, is_typed = as_text(run.get(place.column)), not lookup(run, ("corrected", place.column))
        if is_typed and (place.column, now) not in news:
            yield Problem("issuing.trail_lacks_new", value=now or "/").at(place)
    for line in _lines_of_present_cells(trail):
        if line.get("action") == "changed" and _value_of(line, "old") not in shown:
            problem = Problem("issuing.cell_lacks_old", value=as_text(line.get("old")))
            yield problem.at(place_of(line))


def _value_of(line: Tree, side: str) -> tuple[str, str]:
    return as_text(line["column"]), as_text(line.get(side))


def _digits(value: str) -> str:
    return value.rpartition(" ")[0] if " " in value else value


def _corrected_cells(session: Session) -> Iterator[tuple[Place, Tree, list[str]]]:
    for t, table in enumerate(session.tree.get("tables", []), 1):
        for p, point in enumerate(table.get("points", []), 1):
            for r, run in enumerate(point.get("runs", []), 1):
                for column, was in run.get("was", {}).items():
                    earlier = [as_text(value) for value in (was if isinstance(was, list) else [was])]
                    if earlier:
                        yield Place(t, p, r, column), run, earlier


def _lines_of_present_cells(trail: list[Tree]) -> list[Tree]:
    """A run that was removed took its earlier values with it, so the lines before that are left out."""
    lines: list[Tree] = []
    for line in trail:
        if "column" in line and "key" not in line:
            lines.append(line)
        elif "column" not in line and "table" in line and isinstance(line.get("old"), dict | list):
            lines.clear()
    return lines
