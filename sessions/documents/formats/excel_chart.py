"""A plot as the spreadsheet's own chart, drawn from a hidden sheet."""

from collections.abc import Sequence
from decimal import Decimal

from openpyxl import Workbook
from openpyxl.chart import Reference, ScatterChart
from openpyxl.chart.axis import NumericAxis
from openpyxl.chart.series import Series
from openpyxl.chart.series_factory import SeriesFactory
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties
from openpyxl.worksheet.worksheet import Worksheet

from calc.rounding import decimals
from sessions.documents.model import Axis, Plot

CHART_ROWS = 17  # that it covers
_INK, _LIMIT, _GRID = "1F3A5F", "B00020", "DDDDDD"


def add_chart(book: Workbook, sheet: Worksheet, row: int, plot: Plot, data_name: str) -> None:
    data = book.create_sheet(data_name)
    data.sheet_state = "hidden"
    chart = ScatterChart(scatterStyle="lineMarker")
    chart.legend, chart.width, chart.height = None, 20, 8.5
    _scale(chart.x_axis, plot.x)
    _scale(chart.y_axis, plot.y)

    def add(pairs: Sequence[tuple[float, float]], line: LineProperties, marker: str = "none") -> None:
        top = data.max_row + 1
        for r, (x, y) in enumerate(pairs, top):
            data.cell(r, 1, x)
            data.cell(r, 2, y)
        xs, ys = (Reference(data, column, top, column, data.max_row) for column in (1, 2))
        series: Series = SeriesFactory(ys, xs)
        series.graphicalProperties, series.smooth = GraphicalProperties(ln=line), False
        series.marker.symbol, series.marker.graphicalProperties = marker, GraphicalProperties(solidFill=_INK)
        chart.series.append(series)

    left, right = float(plot.x.ticks[0]), float(plot.x.ticks[-1])
    for level in plot.limits:
        add([(left, level), (right, level)], LineProperties(w=12700, solidFill=_LIMIT, prstDash="dash"))
    bars = [[(dot.x, dot.y - dot.bar), (dot.x, dot.y + dot.bar)] for dot in plot.dots if dot.bar]
    for ends in filter(None, (plot.fit, *bars)):
        add(ends, LineProperties(w=12700, solidFill=_INK))
    add([(dot.x, dot.y) for dot in plot.dots], LineProperties(noFill=True), "circle")
    sheet.add_chart(chart, f"A{row}")


def _scale(drawn: NumericAxis, axis: Axis) -> None:
    first, second, last = (Decimal(axis.ticks[i]) for i in (0, 1, -1))
    drawn.title = "  ".join(axis.title)
    drawn.title.overlay = False
    drawn.scaling.min, drawn.scaling.max, drawn.majorUnit = float(first), float(last), float(second - first)
    drawn.number_format, drawn.tickLblPos, drawn.delete = f"{0:.{decimals(last)}f}", "low", False
    drawn.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill=_GRID))
