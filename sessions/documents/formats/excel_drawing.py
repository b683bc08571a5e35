"""The charts and the pictures of a workbook."""

from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path
from typing import Literal

from docx.image.image import Image as PictureHeader
from openpyxl.chart import Reference, ScatterChart
from openpyxl.chart.axis import ChartLines, NumericAxis
from openpyxl.chart.marker import Marker
from openpyxl.chart.series_factory import SeriesFactory
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.title import title_maker
from openpyxl.drawing.image import Image
from openpyxl.drawing.line import LineProperties
from openpyxl.worksheet.worksheet import Worksheet

from calc.quantities.rounding import decimals
from sessions.documents import model
from sessions.documents.formats.typesetting import bad_picture_problem, read_picture

_BLUE, RED, _GREY = "1F3A5F", "B00020", "DDDDDD"
_PIXELS_PER_POINT = 96 / 72


class SheetPicture(Image):
    """openpyxl's own class needs Pillow, only to learn a picture's size. python-docx can tell that."""

    def __init__(self, content: bytes, height: float) -> None:
        """It is `height` points high, or lower if it is more than twice as wide as that."""
        header = PictureHeader.from_blob(content)
        scale = _PIXELS_PER_POINT * height / max(header.px_height, header.px_width / 2)
        self.width, self.height = round(scale * header.px_width), round(scale * header.px_height)
        self.content, self.format = content, "png" if header.ext == "png" else "jpeg"

    def _data(self) -> bytes:
        return self.content


def picture_of_file(path: Path, height: float) -> SheetPicture:
    content = read_picture(path)
    try:
        return SheetPicture(content, height)
    except Exception as error:  # python-docx raises many kinds of error for a damaged picture
        raise bad_picture_problem(path) from error


def make_chart(plot: model.DocPlot, data: Worksheet) -> ScatterChart:
    """`data` is an empty sheet, which takes the chart's numbers."""
    data.sheet_state = "hidden"
    chart = ScatterChart(scatterStyle="lineMarker")
    chart.legend, chart.roundedCorners = None, False
    chart.x_axis, chart.y_axis = _chart_axis(plot.x, "b", 10, 20), _chart_axis(plot.y, "l", 20, 10)

    def add_series(points: Sequence[tuple[float, float]], line: LineProperties, dots: bool = False) -> None:
        top = data.max_row + 1
        for r, (x, y) in enumerate(points, top):
            data.cell(r, 1, x)
            data.cell(r, 2, y)
        xs, ys = (Reference(data, column, top, column, data.max_row) for column in (1, 2))
        series = SeriesFactory(ys, xs)
        series.graphicalProperties, series.smooth = GraphicalProperties(ln=line), False
        series.marker = Marker("circle" if dots else "none", spPr=GraphicalProperties(solidFill=_BLUE))
        chart.series.append(series)

    for limit in plot.limits:
        add_series(limit, LineProperties(w=12700, solidFill=RED, prstDash="dash"))
    bars = [[(x, y - error_bar), (x, y + error_bar)] for x, y, error_bar in plot.dots if error_bar]
    for ends in filter(None, (plot.fitted_line, *bars)):
        add_series(ends, LineProperties(w=12700, solidFill=_BLUE))
    add_series([(dot.x, dot.y) for dot in plot.dots], LineProperties(noFill=True), dots=True)
    return chart


def _chart_axis(axis: model.DocAxis, side: Literal["b", "l"], own_id: int, other_id: int) -> NumericAxis:
    first, second, last = (Decimal(axis.ticks[i]) for i in (0, 1, -1))
    title = title_maker("  ".join(axis.title))
    title.overlay = False
    result = NumericAxis(axId=own_id, crossAx=other_id, axPos=side, title=title, delete=False)
    result.scaling.min, result.scaling.max = float(first), float(last)
    result.majorUnit, result.tickLblPos = float(second - first), "low"
    result.number_format = f"{0:.{decimals(last)}f}"
    result.majorGridlines = ChartLines(GraphicalProperties(ln=LineProperties(solidFill=_GREY)))
    return result
