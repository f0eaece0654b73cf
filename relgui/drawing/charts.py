"""A result's charts as pyqtgraph plots. They read in black and white too."""

from collections.abc import Callable, Sequence
from html import escape
from itertools import cycle
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFontMetrics
from PySide6.QtWidgets import QGraphicsPathItem, QGraphicsView

from relengine.results.figures import figure
from relengine.results.overlay import OVERLOADED
from relengine.results.result import (
    BarChart,
    Chart,
    Gantt,
    HeatMap,
    LineChart,
    LogicScheme,
    Tornado,
)
from relgui.drawing.gantt import draw_gantt, lanes_of
from relgui.drawing.heat_map import draw_heat_map
from relgui.drawing.logic_scheme import draw_logic_scheme
from relgui.drawing.plots import plot_widget
from relgui.drawing.tornado import draw_tornado
from relgui.language import is_right_to_left, translated
from relgui.language.results import chart_shown
from relgui.theme import Theme, drawing_font, tinted

_DASHES = (
    Qt.PenStyle.SolidLine,
    Qt.PenStyle.DashLine,
    Qt.PenStyle.DotLine,
    Qt.PenStyle.DashDotLine,
)
_SYMBOLS = "osdt"
_TINTS = (1.0, 0.4, 0.75, 0.2)
"""Neighbouring parts of a bar differ in shade too, for a black-and-white printer."""
_LABEL_WIDTH = 180
_LEAST_BARS = 4
_MOST_TICKS = 6
_LEGEND_WIDTH = 385


def least_height(chart: Chart) -> int:
    if isinstance(chart, Gantt):
        return min(150 + 30 * max(lanes_of(chart).values()) + 90, 720)
    if isinstance(chart, BarChart) and not chart.upright:
        return min(max(205, 80 + 25 * bool(chart.parts) + 14 * len(chart.values)), 360)
    return 260 if isinstance(chart, HeatMap) else 205


def chart_widget(
    chart: Chart, theme: Theme, changed: Callable[[str, str], object] | None = None
) -> QGraphicsView:
    """`changed` hears of a setting that the user changed in the chart."""
    chart = chart_shown(chart)
    widget = plot_widget(background=theme.paper, enableMenu=False)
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
        axis.tickStrings = _tick_strings
    plot.getAxis("bottom").setHeight(42)
    if isinstance(chart, BarChart):
        (_columns if chart.upright else _bars)(plot, chart, theme)
    elif isinstance(chart, HeatMap):
        _legend(plot, draw_heat_map(plot, chart, theme), theme)
    elif isinstance(chart, Gantt):
        _legend(plot, draw_gantt(plot, chart, theme, changed), theme, 700)
    elif isinstance(chart, Tornado):
        _legend(plot, draw_tornado(plot, chart, theme), theme)
    elif isinstance(chart, LogicScheme):
        draw_logic_scheme(plot, chart, theme)
    else:
        _lines(plot, chart, theme)
    view: QGraphicsView = widget
    view.setAccessibleName(translated(chart.title))
    return view


def _tick_strings(values: Sequence[float], _scale: float, spacing: float) -> list[str]:
    if spacing < 1e-4 and max(map(abs, values), default=0) < 1e-2:
        return [figure(value, 2) for value in values]
    if spacing >= 1e5:
        return [f"{value / 1e6:g} M" for value in values]
    places = max(0, -int(np.floor(np.log10(spacing) + 1e-9)))
    return [f"{value + 0.0:,.{places}f}" for value in values]


def _bars(plot: Any, chart: BarChart, theme: Theme) -> None:
    rows = np.arange(len(chart.values))
    values = np.array(chart.values)
    keys = []
    left = np.zeros(len(rows))
    for (name, part), colour, tint in zip(
        chart.parts or [("", chart.values)], cycle(theme.series), cycle(_TINTS)
    ):
        if not any(part):
            continue
        look = {"brush": tinted(colour, tint, theme), "pen": pg.mkPen(colour)}
        at = np.flatnonzero(part)  # An empty part would still draw its outline.
        width = np.array(part)[at]
        plot.addItem(pg.BarGraphItem(x0=left[at], y=rows[at], width=width, height=0.62, **look))
        keys.append((name, pg.ScatterPlotItem(symbol="s", size=9, brush=look["brush"], pen=None)))
        left = left + part
    if chart.parts:
        _legend(plot, keys, theme)
    is_over = values > (np.inf if chart.limit is None else chart.limit * OVERLOADED)
    if is_over.any():
        look = {"brush": theme.error, "pen": pg.mkPen(theme.error)}
        plot.addItem(
            pg.BarGraphItem(x0=0, y=rows[is_over], width=values[is_over], height=0.62, **look)
        )
    ends = values
    if chart.intervals:
        lows, ends = np.array(chart.intervals).T
        whiskers = {"left": values - lows, "right": ends - values, "pen": pg.mkPen(theme.ink)}
        plot.addItem(pg.ErrorBarItem(x=values, y=rows, beam=0.3, **whiskers))
    for row, (value, end) in enumerate(zip(chart.values, ends, strict=True)):
        text = pg.TextItem(
            " " + figure(value, 4 if is_over[row] else 3), color=theme.ink, anchor=(0, 0.5)
        )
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


def _columns(plot: Any, chart: BarChart, theme: Theme) -> None:
    places = np.arange(len(chart.values))
    values = np.array(chart.values)
    look = {"brush": theme.series[0], "pen": pg.mkPen(None)}
    plot.addItem(pg.BarGraphItem(x=places, height=values, width=0.62, **look))
    for place, words in enumerate(_column_texts(chart.values)):
        text = pg.TextItem(words, color=theme.ink, anchor=(0.5, 0.9))
        text.setFont(drawing_font(11))
        text.setPos(place, chart.values[place])
        plot.addItem(text, ignoreBounds=True)
    _name_places(plot, chart.labels)
    top = 1.2 * values.max() or 1
    if values.dtype.kind == "i" and top < 8:  # Half a failure is no tick.
        plot.getAxis("left").setTickSpacing(1, 1)
    plot.getAxis("left").setLabel(escape(chart.axis), color=theme.muted)
    plot.getAxis("left").setWidth(58)
    plot.setYRange(0, top, padding=0)


def _column_texts(values: Sequence[float]) -> list[str]:
    """Among many columns, small values get no more decimals than the greatest has room for."""
    if len(values) > 4 * _MOST_TICKS:
        return []
    texts = [figure(value, 3) for value in values]
    if len(values) <= _MOST_TICKS or max(map(len, texts)) <= 4:
        return texts
    if 0 < (greatest := max(values)) < 0.01:
        return [
            text if value == greatest else "" for text, value in zip(texts, values, strict=True)
        ]
    places = max(0, 3 - len(str(int(greatest)))) + (greatest < 0.1)
    return [f"{value:,.{places}f}" for value in values]


def _lines(plot: Any, chart: LineChart, theme: Theme) -> None:
    plot.getAxis("bottom").setLabel(escape(chart.x_axis), color=theme.muted)
    plot.getAxis("left").setLabel(escape(chart.y_axis), color=theme.muted)
    plot.getAxis("left").setWidth(62)
    keys = []
    looks = zip(cycle(theme.series), cycle(_DASHES), cycle(_SYMBOLS))
    scaled = [(_scaled(n.x, chart.log_x), _scaled(n.y, chart.log_y)) for n in chart.lines]
    for line, (x, y) in zip(chart.lines, scaled, strict=True):
        if line.style == "band":
            keys.append((line.name, _band(plot, x, y, tinted(theme.series[0], 0.18, theme))))
            continue
        colour, dashes, symbol = (
            (theme.dead, _DASHES[0], "o") if line.style == "cloud" else next(looks)
        )
        is_joined = line.style in ("line", "marked")
        curve = plot.plot(
            x,
            y,
            pen=pg.mkPen(colour, width=2, style=dashes) if is_joined else None,
            symbol=None if line.style == "line" else symbol,
            symbolSize={"cloud": 3, "marked": 6}.get(line.style, 11),
            symbolBrush=colour,
            symbolPen=None,
            useCache=False,  # Cached symbols are pixmaps, which print badly.
            antialias=True,
        )
        keys.append((line.name, curve))
    if len(keys) > 1 or not chart.x_labels:
        _legend(plot, keys, theme)
    xs, ys = (np.concatenate(values) for values in zip(*scaled, strict=True))
    if np.isnan(xs).all() or np.isnan(ys).all():
        return
    has_symbols = any(line.style not in ("line", "band") for line in chart.lines)
    plot.setXRange(np.nanmin(xs), np.nanmax(xs), padding=0.03 * has_symbols)
    plot.setYRange(np.nanmin(ys), np.nanmax(ys), padding=0.08)
    for side, is_log, values in (("bottom", chart.log_x, xs), ("left", chart.log_y, ys)):
        if is_log:
            plot.getAxis(side).setTicks([_log_ticks(np.nanmin(values), np.nanmax(values))])
        elif 0 < np.ptp(values) < 8 and (values == values.round()).all():  # Half a unit is no tick.
            plot.getAxis(side).setTickSpacing(1, 1)
    if chart.x_labels:
        _name_places(plot, chart.x_labels)


def _band(plot: Any, x: Any, y: Any, colour: QColor) -> Any:
    area = QGraphicsPathItem(pg.arrayToQPath(x, y))
    area.setBrush(colour)
    area.setPen(pg.mkPen(None))
    area.setZValue(-1)
    plot.addItem(area)
    return pg.ScatterPlotItem(symbol="s", size=9, brush=colour, pen=None)


def _scaled(values: Sequence[float], is_log: bool) -> Any:
    array = np.array(values, float)
    return np.log10(np.where(array > 0, array, np.nan)) if is_log else array


def _log_ticks(low: float, high: float) -> list[tuple[float, str]]:
    choices = {0.3: range(1, 10), 0.7: (1, 2, 3, 5, 7), 2: (1, 2, 5)}
    firsts = next((each for span, each in choices.items() if high - low < span), (1,))
    decades = range(int(np.floor(low)), int(np.ceil(high)) + 1, 1 + int(high - low) // 7)
    values = (first * 10.0**decade for decade in decades for first in firsts)
    return [(np.log10(value), figure(value, 1)) for value in values]


def _name_places(plot: Any, labels: Sequence[str]) -> None:
    """The last is always named, for it is the one that the report is about."""
    step = -(-len(labels) // _MOST_TICKS)
    most = _MOST_TICKS if is_right_to_left() else 2 * _MOST_TICKS  # Arabic shortens no month.
    places = range(len(labels))[::-1][:: step if len(labels) > most else 1][::-1]
    ticks = []
    last_year = ""
    for place in places:  # The year is named under its first month alone.
        month, _, year = labels[place].partition(" ")
        ticks.append((place, f"{month}\n{year if year != last_year else ''}"))
        last_year = year
    axis = plot.getAxis("bottom")
    axis.setTicks([ticks])
    axis.setStyle(hideOverlappingLabels=False, textFillLimits=[(0, 9)])
    axis.showLabel(False)
    axis.setHeight(42)
    plot.setXRange(-0.6, len(labels) - 0.4, padding=0)


def _legend(
    plot: Any, keys: list[tuple[str, Any]], theme: Theme, width: int = _LEGEND_WIDTH
) -> None:
    """Below the plot, where it can hide nothing."""
    if not keys:
        return
    keys = [(translated(name), item) for name, item in keys]
    widest = 36 + max(QFontMetrics(drawing_font(11)).horizontalAdvance(name) for name, _ in keys)
    rows = -(-len(keys) // max(1, width // widest))
    columns = -(-len(keys) // rows)
    legend = pg.LegendItem(
        labelTextColor=theme.ink, labelTextSize="11px", verSpacing=-8, colCount=columns
    )
    if is_right_to_left():  # A key is read as text, with each sign before its name.
        legend.setLayoutDirection(Qt.LayoutDirection.RightToLeft)
    legend.layout.setContentsMargins(0, 0, 0, 0)
    for name, item in keys:
        legend.addItem(item, escape(name))
    for sample, label in legend.items:
        sample.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        label.item.setFont(drawing_font(11))
    legend.setMaximumSize(legend.layout.preferredSize())
    plot.layout.addItem(legend, 4, 0, 1, 3, Qt.AlignmentFlag.AlignHCenter)
