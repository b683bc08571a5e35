"""The small things of a worksheet's XML: names, addresses, and the order of its elements."""

import re
from typing import NamedTuple

from lxml import etree
from openpyxl.utils.cell import column_index_from_string, get_column_letter

from calc.problem import Problem
from sessions.documents.forms.package import Element, local_name

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
S = f"{{{MAIN}}}"
LAST_ROW = 1_048_576

_ADDRESS = re.compile(r"\$?([A-Z]{1,3})\$?(\d{1,7})")
# Excel calls a file damaged unless a worksheet's elements stand in this order.
_ORDER = (
    *(
        "sheetData",
        "sheetCalcPr",
        "sheetProtection",
        "protectedRanges",
        "scenarios",
        "autoFilter",
        "sortState",
    ),
    *("dataConsolidate", "customSheetViews", "mergeCells", "phoneticPr", "conditionalFormatting"),
    *(
        "dataValidations",
        "hyperlinks",
        "printOptions",
        "pageMargins",
        "pageSetup",
        "headerFooter",
        "rowBreaks",
    ),
    *("colBreaks", "customProperties", "cellWatches", "ignoredErrors", "smartTags", "drawing"),
)


class Area(NamedTuple):
    """A rectangle of cells. Rows and columns count from 1, and both ends belong to it."""

    top: int
    left: int
    bottom: int
    right: int

    def __str__(self) -> str:
        first, last = address(self.top, self.left), address(self.bottom, self.right)
        return first if first == last else f"{first}:{last}"


def address(row: int, column: int) -> str:
    return f"{get_column_letter(column)}{row}"


def area(text: str) -> Area | None:
    """None for what is no rectangle of cells, such as whole columns.

    >>> area("$B$2:D5"), area("A:C")
    (Area(top=2, left=2, bottom=5, right=4), None)
    """
    corners = [match for each in text.split(":") if (match := _ADDRESS.fullmatch(each))]
    if len(corners) != text.count(":") + 1:
        return None
    first, last = corners[0], corners[-1]
    return Area(
        int(first[2]), column_index_from_string(first[1]), int(last[2]), column_index_from_string(last[1])
    )


def column_of(cell: Element) -> int:
    if (place := area(cell.get("r", ""))) is None:
        raise Problem("forms.damaged")
    return place.left


def child(parent: Element, name: str, order: tuple[str, ...] = _ORDER) -> Element:
    """The element of this name. If there is none, it is made in its proper place."""
    if (found := parent.find(f"{S}{name}")) is None:
        earlier = order[: order.index(name)]
        positions = [n + 1 for n, each in enumerate(parent) if local_name(each) in earlier]
        parent.insert(max(positions, default=0), found := etree.Element(f"{S}{name}"))
    return found


def is_on(flag: str | None) -> bool:
    return flag in ("1", "true")
