"""A tornado chart: for each assumption, a bar each way from the figure as it was found."""

from html import escape
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetrics

from relengine.results.result import Tornado
from relgui.theme import Theme, drawing_font, tinted


def draw_tornado(plot: Any, chart: Tornado, theme: Theme) -> list[tuple[str, Any]]:
    """Gives the keys of its legend."""
    rows = np.arange(len(chart.labels))
    keys = []
    for name, ends, brush, height in (
        ("Lowered", chart.at_low, tinted(theme.series[1], 0.4, theme), 0.66),
        ("Raised", chart.at_high, theme.series[0], 0.5),  # Thinner, as both may lie on one side.
    ):
        left = np.minimum(ends, chart.centre)
        right = np.maximum(ends, chart.centre)
        look = {"height": height, "brush": brush, "pen": pg.mkPen(None)}
        plot.addItem(pg.BarGraphItem(x0=left, x1=right, y=rows, **look))
        keys.append((name, pg.ScatterPlotItem(symbol="s", size=9, brush=brush, pen=None)))
    span = [-0.6, len(rows) - 0.4]
    plot.plot([chart.centre] * 2, span, pen=pg.mkPen(theme.ink))
    dashed = pg.mkPen(theme.error, width=1.5, style=Qt.PenStyle.DashLine)
    keys.append(("Break-even", plot.plot([0, 0], span, pen=dashed)))
    axis = plot.getAxis("left")
    font = drawing_font(11)
    axis.setTicks([list(enumerate(chart.labels))])
    axis.setStyle(tickLength=1, hideOverlappingLabels=False, textFillLimits=[(0, 9)])
    axis.setTickPen(pg.mkPen(theme.paper))
    axis.setWidth(max(map(QFontMetrics(font).horizontalAdvance, chart.labels)) + 12)
    plot.getAxis("bottom").setLabel(escape(chart.axis), color=theme.muted)
    plot.invertY(True)
    ends = (0.0, chart.centre, *chart.at_low, *chart.at_high)
    plot.setXRange(min(ends), max(ends), padding=0.05)
    plot.setYRange(*span, padding=0)
    return keys
