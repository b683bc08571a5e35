"""Rows for the notices that a filled Excel form lacks. They go beneath what its first sheet prints."""

import re
from collections.abc import Sequence

from lxml import etree

from sessions.documents.formats.excel_cells import literal
from sessions.documents.forms.excel import drawings
from sessions.documents.forms.excel.markup import MAIN, Area, S, address, area, child, column_of
from sessions.documents.forms.excel.sheet import MAX_ROWS, Run, Sheet
from sessions.documents.forms.notices import RED
from sessions.documents.forms.package import Element, Package, parse

_AREA = re.compile(r"(?<=!)\$?[A-Z]+\$?\d+:\$?[A-Z]+\$?\d+")
_FEWEST_COLUMNS = 4
_BLANK_ROWS = 50  # A row with nothing but borders belongs to the form if it is this near to its text.


def printed_area(package: Package, sheet: Sheet, print_area: Element | None) -> Area:
    stated = [] if print_area is None else list(filter(None, map(area, _AREA.findall(print_area.text or ""))))
    if stated and (lowest := max(stated, key=lambda each: each.bottom)).bottom < MAX_ROWS:
        return lowest
    cells = [(row, cell) for row, element in sheet.rows.items() for cell in element.iterchildren(f"{S}c")]
    merged = list(filter(None, (area(each.get("ref", "")) for each in sheet.root.iter(f"{S}mergeCell"))))
    drawn = [package.xml(part) for part in drawings.parts_of(package, sheet)]
    rows = [row for row, cell in cells if len(cell)] + [each.bottom for each in merged]
    rows += [int(each.text or 0) + 1 for drawing in drawn for each in drawing.iter("{*}row")]
    reach = max(rows, default=0) + _BLANK_ROWS
    rows += [row for row, _ in cells if row <= reach]
    columns = [column_of(cell) for _, cell in cells if len(cell)] + [each.right for each in merged]
    return Area(1, 1, min(max(rows, default=0), MAX_ROWS), max([*columns, _FEWEST_COLUMNS]))


def as_run(text: str, is_warning: bool) -> Run:
    emphasis = f'<b/><color rgb="FF{RED}"/>' if is_warning else ""
    return Run(parse(f'<rPr xmlns="{MAIN}">{emphasis}<sz val="9"/></rPr>'), literal(text))


def empty_row(printed: Area) -> Element:
    row = etree.Element(f"{S}row")
    etree.SubElement(row, f"{S}c", r=address(1, printed.left))
    return row


def include(sheet: Sheet, rows: Sequence[int], printed: Area, print_area: Element | None) -> None:
    """Merge each new row across the page, and let the print area reach down to the last."""
    if printed.right > printed.left:
        merged = child(sheet.root, "mergeCells")
        for row in rows:
            etree.SubElement(merged, f"{S}mergeCell", ref=str(printed._replace(top=row, bottom=row)))
        merged.set("count", str(len(merged)))
    if print_area is not None:
        print_area.text = re.sub(rf"(?<=\D){rows[0] - 1}(?=,|$)", str(rows[-1]), print_area.text or "")
