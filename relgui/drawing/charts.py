"""A result's charts as pyqtgraph plots. They read in black and white too."""

from html import escape
from itertools import cycle
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import QGraphicsView

from relengine.results.figures import figure
from relengine.results.result import BarChart, Chart, LineChart
from relgui.theme import Theme, drawing_font

_DASHES = (
    Qt.PenStyle.SolidLine,
    Qt.PenStyle.DashLine,
    Qt.PenStyle.DotLine,
    Qt.PenStyle.DashDotLine,
)
_LABEL_WIDTH, _LEAST_BARS = 150, 4


def chart_widget(chart: Chart, theme: Theme) -> QGraphicsView:
    widget = pg.PlotWidget(background=theme.paper, enableMenu=False)
    widget.setAntialiasing(True)
    plot = widget.getPlotItem()
    plot.setTitle(f"<b>{escape(chart.title)}</b>", color=theme.ink, size="12px")
    plot.titleLabel.item.setFont(drawing_font(12))
    plot.setContentsMargins(4, 2, 14, 4)
    plot.getViewBox().border = None
    plot.hideButtons()
    plot.setMouseEnabled(x=False, y=False)
    for side in ("left", "bottom"):
        axis = plot.getAxis(side)
        axis.setPen(theme.dead)
        axis.setTextPen(theme.ink)
        axis.setStyle(tickFont=drawing_font(11), maxTickLevel=0, maxTextLevel=0, tickLength=3)
        axis.label.setFont(drawing_font(11))
        axis.enableAutoSIPrefix(False)
    plot.getAxis("bottom").setHeight(42)
    if isinstance(chart, BarChart):
        _bars(plot, chart, theme)
    else:
        _lines(plot, chart, theme)
    view: QGraphicsView = widget
    view.setAccessibleName(chart.title)
    return view


def _bars(plot: Any, chart: BarChart, theme: Theme) -> None:
    rows, values = np.arange(len(chart.values)), np.array(chart.values)
    plot.addItem(
        pg.BarGraphItem(
            x0=0, y=rows, width=values, height=0.62, brush=theme.series[0], pen=pg.mkPen(None)
        )
    )
    ends = values
    if chart.intervals:
        lows, ends = np.array(chart.intervals).T
        whiskers = {"left": values - lows, "right": ends - values, "pen": pg.mkPen(theme.ink)}
        plot.addItem(pg.ErrorBarItem(x=values, y=rows, beam=0.3, **whiskers))
    for row, (value, end) in enumerate(zip(chart.values, ends, strict=True)):
        text = pg.TextItem(figure(value, 3), color=theme.ink, anchor=(0, 0.5))
        text.setFont(drawing_font(11))
        text.setPos(end, row)
        plot.addItem(text, ignoreBounds=True)
    metrics = QFontMetrics(drawing_font(11))
    labels = [
        metrics.elidedText(s, Qt.TextElideMode.ElideMiddle, _LABEL_WIDTH) for s in chart.labels
    ]
    axis = plot.getAxis("left")
    axis.setTicks([list(enumerate(labels))])
    axis.setStyle(tickLength=1, hideOverlappingLabels=False, textFillLimits=[(0, 9)])
    axis.setTickPen(pg.mkPen(theme.paper))
    axis.setWidth(max(map(metrics.horizontalAdvance, labels)) + 12)
    plot.getAxis("bottom").setLabel(escape(chart.axis), color=theme.muted)
    plot.invertY(True)
    plot.setXRange(0, 1.22 * ends.max() or 1, padding=0)
    spare = max(0, _LEAST_BARS - len(rows)) / 2
    plot.setYRange(-0.6 - spare, len(rows) - 0.4 + spare, padding=0)


def _lines(plot: Any, chart: LineChart, theme: Theme) -> None:
    plot.getAxis("bottom").setLabel(escape(chart.x_axis), color=theme.muted)
    plot.getAxis("left").setLabel(escape(chart.y_axis), color=theme.muted)
    plot.getAxis("left").setWidth(58)
    legend = pg.LegendItem(labelTextColor=theme.ink, labelTextSize="11px", verSpacing=-8)
    legend.setParentItem(plot.getViewBox())
    legend.anchor((0, 1), (0, 1), (6, -4))
    for line, colour, dashes in zip(chart.lines, cycle(theme.series), cycle(_DASHES)):
        curve = plot.plot(
            line.x, line.y, pen=pg.mkPen(colour, width=2, style=dashes), antialias=True
        )
        legend.addItem(curve, escape(line.name))
    for _, label in legend.items:
        label.item.setFont(drawing_font(11))
    xs, ys = (np.concatenate([getattr(line, axis) for line in chart.lines]) for axis in "xy")
    plot.setXRange(xs.min(), xs.max(), padding=0)
    plot.setYRange(ys.min(), ys.max(), padding=0.08)
