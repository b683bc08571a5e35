"""When rows move, all that refers to them moves too: formulas, merged cells, pictures and print areas."""

import re
from collections.abc import Mapping
from copy import deepcopy

from openpyxl.formula.translate import Translator

from calc.problem import Problem
from sessions.documents.forms.excel import drawings
from sessions.documents.forms.excel.markup import Area, S, area
from sessions.documents.forms.excel.rows import RowMap, Turns, moved_formula
from sessions.documents.forms.excel.sheet import Sheet
from sessions.documents.forms.package import Element, Package, local_name, remove

RowMaps = Mapping[str, RowMap]  # by the sheets' names, in lower case

_FORMULAS = ("{*}formula", "{*}formula1", "{*}formula2", "{*}f")
_COUNTED = ("mergeCells", "dataValidations", "rowBreaks")
_LISTS = (*_COUNTED, "hyperlinks", "protectedRanges", "ignoredErrors", "conditionalFormattings")
_OLD_ANCHOR = re.compile(rb"(<x:Anchor>)([\s\d,]+)(</x:Anchor>)")
_OLD_ROW = re.compile(rb"(<x:Row>)(\d+)(</x:Row>)")


def unshare_formulas(sheet: Sheet) -> None:
    """Excel stores a formula that was filled down only once. Each cell needs its own before rows move."""
    first: dict[str | None, Translator] = {}
    for formula in sheet.root.iterfind(f"{S}sheetData/{S}row/{S}c/{S}f[@t='shared']"):
        cell = next(formula.iterancestors()).get("r", "")
        if formula.text:
            first[formula.get("si")] = Translator(f"={formula.text}", cell)
        formula.text = first[formula.get("si")].translate_formula(cell)[1:]
        for key in ("t", "si", "ref"):
            formula.attrib.pop(key, None)


def move_formula(cell: Element, sheet: Sheet, maps: RowMaps, turns: Turns) -> None:
    if (formula := cell.find(f"{S}f")) is None:
        return
    try:
        formula.text = moved_formula(formula.text or "", maps, sheet.name, turns, must_be_one=True)
    except Problem as problem:
        raise problem.at(key=f"{sheet.name}!{cell.get('r')}") from None
    if cells := formula.get("ref"):
        formula.set("ref", moved_formula(cells, maps, sheet.name, turns))


def move_the_rest(package: Package, sheet: Sheet, maps: RowMaps) -> None:
    """Move all that is not in the sheet's cells."""
    rows = maps[sheet.name.lower()]
    for section in [each for each in sheet.root if local_name(each) not in ("sheetData", "sheetViews")]:
        for element in list(section.iter("{*}*")):
            _move_element(element, sheet, maps)
    _drop_empty_lists(sheet.root)
    for part in drawings.parts_of(package, sheet):
        for element in package.xml(part).iter("{*}from"):
            _move_anchor(element, rows)
        for formula in package.xml(part).iter("{*}f"):
            formula.text = moved_formula(formula.text or "", maps)
    for part in package.related(sheet.part, "table").values():
        for element in package.xml(part).iter("{*}table", "{*}autoFilter", "{*}sortState"):
            element.set("ref", moved_formula(element.get("ref", ""), maps, sheet.name))
    for part in package.related(sheet.part, "comments").values():
        for comment in list(package.xml(part).iter(f"{S}comment")):
            _move_area(comment, rows, is_repeated=False)
    for part in package.related(sheet.part, "vmlDrawing").values():
        package.parts[part] = _move_old_shapes(package.parts[part], rows)


def _move_element(element: Element, sheet: Sheet, maps: RowMaps) -> None:
    name, rows = local_name(element), maps[sheet.name.lower()]
    if name in ("mergeCell", "hyperlink", "autoFilter", "dimension"):
        _move_area(element, rows, is_repeated=name in ("mergeCell", "hyperlink"))
    elif name == "from":
        _move_anchor(element, rows)
    elif name == "rowBreaks":
        _move_breaks(element, rows)
    elif element.get("sqref") or element.find("{*}sqref") is not None:
        _move_rule(element, sheet, maps)


def _move_breaks(breaks: Element, rows: RowMap) -> None:
    """A page break under a row that is gone stands under the row before it."""
    old = [int(each.get("id", 0)) for each in breaks]
    after = {new for row in old for new in rows.copies(row) or [rows.last_until(row)]}
    models = list(breaks)
    del breaks[:]
    for row in sorted(after - {0}):
        breaks.append(deepcopy(models[0]))
        breaks[-1].set("id", str(row))
    breaks.set("manualBreakCount", str(len(breaks)))


def _move_area(element: Element, rows: RowMap, is_repeated: bool) -> None:
    if (old := area(element.get("ref", ""))) is None:
        return
    new = [each for each, _ in rows.areas(old) if ":" in str(each) or local_name(element) != "mergeCell"]
    for each in new if is_repeated else new[:1]:
        element.addprevious(copy := deepcopy(element))
        copy.set("ref", str(each))
    remove(element)


def _move_rule(rule: Element, sheet: Sheet, maps: RowMaps) -> None:
    """A conditional format or a validation. Its formulas are written as for its first cell."""
    holder = rule.find("{*}sqref")
    moved: list[tuple[Area | str, Turns]] = []
    for text in (rule.get("sqref") or rule.findtext("{*}sqref") or "").split():
        old = area(text)
        moved += maps[sheet.name.lower()].areas(old) if old else [(text, ())]
    if not moved:
        return remove(rule)
    for formula in rule.iter(*_FORMULAS):
        if formula.text:
            formula.text = moved_formula(formula.text, maps, sheet.name, moved[0][1])
    cells = " ".join(str(each) for each, _ in moved)
    if holder is None:
        rule.set("sqref", cells)
    else:
        holder.text = cells


def _drop_empty_lists(root: Element) -> None:
    for element in list(root.iter(*(f"{{*}}{name}" for name in _LISTS))):
        if len(element) == 0:
            remove(element)
        elif local_name(element) in _COUNTED:
            element.set("count", str(len(element)))


def _distance(row_index: int, rows: RowMap) -> int:
    """How far the row went. Drawings count rows from 0."""
    return rows.first_from(row_index + 1) - 1 - row_index


def _move_anchor(start: Element, rows: RowMap) -> None:
    """A picture or a box goes with its first row, and keeps its size."""
    ends = [row for end in (start, start.getnext()) if end is not None for row in end.iterchildren("{*}row")]
    distance = _distance(int(ends[0].text or 0), rows) if ends else 0
    for row in ends:
        row.text = str(int(row.text or 0) + distance)


def _move_old_shapes(vml: bytes, rows: RowMap) -> bytes:
    """Buttons and comments are in VML, which Excel does not always write as well-formed XML."""

    def move_anchor(match: re.Match[bytes]) -> bytes:
        numbers = [int(each) for each in match[2].split(b",")]
        distance = _distance(numbers[2], rows)
        numbers[2], numbers[6] = numbers[2] + distance, numbers[6] + distance
        return match[1] + ", ".join(map(str, numbers)).encode() + match[3]

    def move_row(match: re.Match[bytes]) -> bytes:
        return match[1] + str(rows.first_from(int(match[2]) + 1) - 1).encode() + match[3]

    return _OLD_ROW.sub(move_row, _OLD_ANCHOR.sub(move_anchor, vml))
