"""Excel's own charts, drawn from cells of the workbook."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any, Literal, NamedTuple

from openpyxl.chart import BarChart, LineChart, Reference, ScatterChart, Series

_COLOURS = ("1D5FBF", "E08A1E", "2A9D8F", "8A5CC2", "7A8694", "B88A00", "4FB3E0", "24466F")
WIDTH_PX = 672
HEIGHT_PX = 340
_CM_PER_PX = 2.54 / 96


class Curve(NamedTuple):
    """Columns count from 0. The cell above the values has its name."""

    x_column: int
    y_column: int
    points: int
    is_joined: bool = True


class Plot(NamedTuple):
    kind: Literal["bars", "stacked", "columns", "lines", "scatter"]
    title: str
    x_axis: str
    y_axis: str
    sheet: int
    """The place in the workbook of the sheet that has its data."""
    header_row: int
    curves: Sequence[Curve]
    log_x: bool = False
    log_y: bool = False


class _Named(NamedTuple):
    """All that a reference needs of its sheet."""

    title: str


def excel_chart(plot: Plot, sheet_titles: Sequence[str]) -> Any:
    page: Any = _Named(sheet_titles[plot.sheet])
    chart = _empty_chart(plot.kind)
    top = plot.header_row + 1
    for curve, colour in zip(plot.curves, cycle(_COLOURS)):
        x = Reference(page, curve.x_column + 1, top + 1, max_row=top + curve.points)
        y = Reference(page, curve.y_column + 1, top, max_row=top + curve.points)
        series = Series(y, x if plot.kind == "scatter" else None, title_from_data=True)
        chart.series.append(series)
        if plot.kind != "scatter":
            chart.set_categories(x)
        if isinstance(chart, BarChart):
            series.graphicalProperties.solidFill = colour
            series.invertIfNegative = False
            continue
        series.smooth = False
        series.marker.symbol = "none" if curve.is_joined else "circle"
        if curve.is_joined:
            series.graphicalProperties.line.solidFill = colour
            series.graphicalProperties.line.width = 19_050  # 1.5 pt
        else:
            series.graphicalProperties.line.noFill = True
            series.marker.graphicalProperties.solidFill = colour
    chart.width = WIDTH_PX * _CM_PER_PX
    chart.height = HEIGHT_PX * _CM_PER_PX
    chart.roundedCorners = False
    _give_title(chart, plot.title, 12)
    for axis, title, is_log in (
        (chart.x_axis, plot.x_axis, plot.log_x),
        (chart.y_axis, plot.y_axis, plot.log_y),
    ):
        _give_title(axis, title, 9)
        axis.delete = False
        axis.tickLblPos = "low"
        axis.scaling.logBase = 10 if is_log else None
    chart.y_axis.number_format = "[>=1000]#,##0;[<=-1000]-#,##0;General"
    if plot.kind in ("bars", "stacked"):  # The first bar goes on top, and the scale below.
        chart.x_axis.scaling.orientation = "maxMin"
        chart.y_axis.tickLblPos = "high"
    if len(plot.curves) > 1:
        chart.legend.position = "b"
    else:
        chart.legend = None
    return chart


def _empty_chart(kind: str) -> Any:
    if kind == "scatter":
        return ScatterChart(scatterStyle="lineMarker", varyColors=False)
    if kind == "lines":
        return LineChart(varyColors=False)
    chart: Any = BarChart(barDir="col" if kind == "columns" else "bar", gapWidth=50)
    chart.varyColors = False
    if kind == "stacked":
        chart.grouping = "stacked"
        chart.overlap = 100
    return chart


def _give_title(owner: Any, title: str, size_pt: int) -> None:
    if title:
        owner.title = "".join(character for character in title if character >= " ")
        owner.title.overlay = False
        owner.title.tx.rich.p[0].pPr.defRPr.sz = 100 * size_pt
