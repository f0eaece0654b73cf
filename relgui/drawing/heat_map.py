"""A grid of cells, each shaded by its value."""

from html import escape
from typing import Any

import numpy as np
import pyqtgraph as pg

from relengine.results.figures import figure
from relengine.results.result import HeatMap
from relgui.theme import Theme, tinted

_SHADES = (0.16, 0.4, 0.7, 1.0)
_RATIOS = (1 / 100, 1 / 10, 1 / 3, 1 / 1.5)
"""Where each shade begins, as a share of the greatest value."""


def draw_heat_map(plot: Any, chart: HeatMap, theme: Theme) -> list[tuple[str, Any]]:
    """Gives the keys of its legend."""
    values = np.array(chart.values)
    edges = [float(f"{ratio * values.max():.1g}") for ratio in _RATIOS]
    shade = np.searchsorted(edges, values, "right") * (values > 0)
    keys = []
    for level, strength in enumerate((0.04, *_SHADES)):
        y, x = np.nonzero(shade == level)
        brush = tinted(theme.series[0], strength, theme)
        if len(x):
            plot.addItem(
                pg.BarGraphItem(x=x, y=y, width=1, height=1, brush=brush, pen=pg.mkPen(theme.paper))
            )
        if level and len(x):
            key = pg.ScatterPlotItem(symbol="s", size=9, brush=brush, pen=None)
            keys.append((f"≥ {figure(edges[level - 1], 1)}", key))
    plot.invertY(True)
    is_dense = len(chart.x_labels) > 8
    for side, ticks in (
        ("left", list(enumerate(chart.y_labels))),
        ("bottom", list(enumerate(chart.x_labels))[:: 3 if is_dense else 1]),
    ):
        plot.getAxis(side).setTicks([ticks])
        plot.getAxis(side).setStyle(hideOverlappingLabels=False, textFillLimits=[(0, 9)])
    plot.getAxis("left").setWidth(max(38, 14 + 7 * max(map(len, chart.y_labels))))
    plot.getAxis("bottom").setLabel(escape(chart.x_axis), color=theme.muted)
    plot.setXRange(-0.5, len(chart.x_labels) - 0.5, padding=0)
    plot.setYRange(-0.5, len(chart.y_labels) - 0.5, padding=0)
    return keys
