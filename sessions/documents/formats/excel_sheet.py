"""Fill a worksheet with a document's blocks."""

import re
from collections.abc import Sequence
from decimal import Decimal
from itertools import accumulate, islice
from math import ceil
from typing import cast

from openpyxl import Workbook
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from sessions.documents import model
from sessions.documents.formats.excel_cells import number_format, spaces_after_numbers, style_name, text_value
from sessions.documents.formats.excel_drawing import SheetPicture, make_chart, picture_of_file
from sessions.documents.model.pages import SEAL_HEIGHT
from sessions.documents.model.sizes import fit_to_page, text_width
from sessions.words import say_in

_COLUMN_WIDTH = 13  # characters
_EMS_PER_CHARACTER = 0.52
_LINE_HEIGHT, _CHART_HEIGHT, _TALLEST_ROW = 14, 190, 409  # points
_POINTS_PER_CHARACTER = 5.6
_PAGE_SHAPE = 1.43  # the height between the margins, over the width
_LONGEST_HEADER = 100  # characters; Excel refuses a file whose page header has more than 255
_LONGEST_NAME = 29  # of a sheet; Excel allows 31 characters, and a number may have to be added


class WorksheetWriter:
    """Fills a worksheet of equal columns from the top down."""

    def __init__(self, document: model.Document, sheet: Worksheet, column_count: int) -> None:
        self.document, self.sheet, self.column_count, self.row = document, sheet, column_count, 1
        self.book = cast(Workbook, sheet.parent)
        for c in range(1, column_count + 1):
            sheet.column_dimensions[get_column_letter(c)].width = _COLUMN_WIDTH
        sheet.sheet_view.showGridLines = False
        sheet.page_setup.fitToPage = True
        sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = 9, 0  # A4, on as many pages as needed
        sheet.page_margins = PageMargins(0.6, 0.6, 0.8, 0.8, 0.4, 0.4)
        assert sheet.oddHeader is not None and sheet.oddFooter is not None
        sheet.oddHeader.left.text = " ".join(document.marks)
        sheet.oddHeader.right.text = document.number[:_LONGEST_HEADER].replace("&", "&&")
        sheet.oddFooter.left.text = document.form_number[:_LONGEST_HEADER].replace("&", "&&")
        sheet.oddFooter.right.text = document.footer.format(page="&P", pages="&N")

    def add_block(self, block: model.DocBlock) -> None:
        if isinstance(block, model.DocHeading):
            self.add_paragraph((f"{block.number}  {model.RUN_ON.join(block.lines)}".strip(),), "heading", 20)
        elif isinstance(block, model.DocParagraph):
            self.add_paragraph(block.lines, "paragraph" if block.style == "text" else block.style)
        elif isinstance(block, model.DocTable):
            self.add_table(block)
        elif isinstance(block, model.DocPlot):
            self.add_plot(block)
        elif isinstance(block, model.DocSeal):
            self.add_seal(block)
        else:
            self.add_readings(block)

    def add_paragraph(self, lines: model.DocText, style: str, line_height: int = _LINE_HEIGHT) -> None:
        if lines:
            self._write(self.row, 1, model.DocCell(lines, column_span=self.column_count), style, line_height)
            self.row += 1

    def add_table(self, table: model.DocTable, aligns_digits: bool = True) -> None:
        shares, _ = fit_to_page(table)
        starts = list(accumulate(_share_out_columns(shares, self.column_count), initial=1))
        spaces = spaces_after_numbers(table) if aligns_digits else {}
        for r, c, cell in table.positioned_cells():
            on_sheet = cell._replace(column_span=starts[c + cell.column_span] - starts[c])
            self._write(
                self.row + r, starts[c], on_sheet, style_name(cell, table), spaces=spaces.get((r, c), 0)
            )
        self.row += len(table.rows)
        self.add_gap()

    def add_plot(self, plot: model.DocPlot) -> None:
        """The chart goes in one tall row, so that no page break can cut it."""
        data_sheet = self.book.create_sheet(say_in(self.document.languages[0], "document.sheet.plot"))
        chart = make_chart(plot, data_sheet)
        corners = AnchorMarker(1, row=self.row - 1), AnchorMarker(self.column_count - 1, row=self.row)
        chart.anchor = TwoCellAnchor("twoCell", *corners)  # type: ignore[assignment]
        self.sheet.add_chart(chart)
        self.add_gap(_CHART_HEIGHT)
        self.add_paragraph(plot.title and (model.RUN_ON.join(plot.title),), "formula")
        self.add_paragraph(plot.caption, "caption")

    def add_seal(self, seal: model.DocSeal) -> None:
        if seal.picture:
            self.add_pictures(
                {(self.column_count + 1) // 2: picture_of_file(seal.picture, SEAL_HEIGHT)}, SEAL_HEIGHT
            )
        else:
            self.add_paragraph(seal.caption, "formula")

    def add_pictures(self, by_column: dict[int, SheetPicture], height: float) -> None:
        """They go in one row of this height."""
        for column, picture in by_column.items():
            self.sheet.add_image(picture, f"{get_column_letter(column)}{self.row}")
        if by_column:
            self.add_gap(height)

    def add_readings(self, readings: model.DocReadings) -> None:
        """The readings get a new sheet. Excel limits its name's length and forbids some characters in it."""
        sheet = self.book.create_sheet(
            re.sub(r"[\\/*?:\[\]'\s]+", " ", readings.title)[:_LONGEST_NAME].strip()
        )
        writer = WorksheetWriter(self.document, sheet, readings.sheet_readings.column_count)
        writer.add_paragraph(("  ".join((readings.title, *self.document.marks)),), "heading", 20)
        writer.add_table(readings.sheet_readings, aligns_digits=False)  # Other programs read this sheet.
        sheet.freeze_panes, sheet.print_title_rows, sheet.page_setup.orientation = "A3", "1:2", "landscape"
        reference = (say_in(lang, "document.see_sheet", name=sheet.title) for lang in self.document.languages)
        self.add_paragraph(tuple(reference), "note")
        self.add_table(readings.sheet_results)

    def break_page_before(self, row: int) -> None:
        self.sheet.row_breaks.append(Break(row - 1))

    def widen(self, factor: float) -> None:
        """The sheet is printed one page wide, so this makes the print smaller and the pages fewer."""
        for size in self.sheet.column_dimensions.values():
            size.width *= factor

    def pages_from(self, row: int) -> float:
        """Estimate how many pages the sheet fills, from this row to its end."""
        width = sum(size.width for size in self.sheet.column_dimensions.values()) * _POINTS_PER_CHARACTER
        height = sum(size.height or 0 for r, size in self.sheet.row_dimensions.items() if r >= row)
        return float(height / width / _PAGE_SHAPE)

    def add_gap(self, height: float = _LINE_HEIGHT / 2) -> None:
        self.sheet.row_dimensions[self.row].height = height
        self.row += 1

    def _write(
        self,
        row: int,
        column: int,
        cell: model.DocCell,
        style: str,
        line_height: int = _LINE_HEIGHT,
        spaces: int = 0,
    ) -> None:
        target = self.sheet.cell(row, column)
        target.style = f"benchcal {style}"
        if cell.style == "number":
            target.value, target.number_format = Decimal(cell.lines[0]), number_format(cell, spaces)
            shown = cell.lines_with_unit[0] + " " * spaces
            needed = ceil(text_width(shown) / _EMS_PER_CHARACTER / cell.column_span) + 1
            column_size = self.sheet.column_dimensions[get_column_letter(column)]
            column_size.width = max(column_size.width, needed)  # in a narrower column it shows as ####
        elif cell.lines:
            target.value = text_value(cell.lines_with_unit, cast(Font, target.font))
            target.data_type, target.quotePrefix = "s", True  # Otherwise a leading "=" makes a formula.
        if cell.row_span * cell.column_span > 1:
            last_column, last_row = column + cell.column_span - 1, row + cell.row_span - 1
            self._merge(CellRange(None, column, row, last_column, last_row), target.style)
        row_size = self.sheet.row_dimensions[row]
        row_size.height = max(row_size.height or 0, _row_height(cell, line_height))

    def _merge(self, cells: CellRange, style: str) -> None:
        """`merge_cells` checks each range against all the others, which takes minutes on a long record."""
        self.sheet.merged_cells.ranges.add(cells)
        for row, column in islice(cells.cells, 1, None):  # each cell draws its own part of the border
            self.sheet.cell(row, column).style = style


def _row_height(cell: model.DocCell, line_height: int) -> int:
    """Excel does not make a merged cell grow with its text, so the height is estimated here."""
    available = cell.column_span * _COLUMN_WIDTH * _EMS_PER_CHARACTER * _LINE_HEIGHT / line_height
    lines = [] if cell.style == "number" else "\n".join(cell.lines_with_unit).split("\n")
    line_count = ceil(sum(ceil(text_width(line) / available) or 1 for line in lines) / cell.row_span)
    return min(max(line_count, 2 if cell.style == "line" else 1) * line_height + 3, _TALLEST_ROW)


def _share_out_columns(shares: Sequence[float], column_count: int) -> list[int]:
    """Return how many columns of the sheet each column of a table takes."""
    spans = [1] * len(shares)
    for _ in range(column_count - len(shares)):
        spans[max(range(len(shares)), key=lambda c: shares[c] / (spans[c] + 0.5))] += 1
    return spans
