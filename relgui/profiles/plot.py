"""Profiles against time. The wheel zooms, a drag pans, and a double click shows all again."""

from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from html import escape
from itertools import cycle
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from relengine.sheets.profiles.series import day_text
from relgui import theme
from relgui.drawing.plots import plot_widget
from relgui.language import translated
from relgui.widgets.basics import column, swap
from relresources.messages import Message

_HOUR_S = 3600
_LEAST_SHOWN_H = 12
_EPOCH = datetime(1970, 1, 1)


class ProfilePlot(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.view: Any = QWidget()
        self.curves: Mapping[str, NDArray[np.float64]] = {}
        self._start: datetime | None = None
        self._is_drawn = True
        self._layout = column(self.view)
        self.setLayout(self._layout)
        self.setMinimumHeight(150)

    def show_curves(
        self, curves: Mapping[str, NDArray[np.float64]], start: datetime | None
    ) -> None:
        self.curves = curves
        self._start = start
        self.redraw()

    def redraw(self) -> None:
        self._is_drawn = False
        if self.isVisible():
            self._draw()

    def showEvent(self, event: QShowEvent) -> None:
        if not self._is_drawn:
            self._draw()

    def _draw(self) -> None:
        self._is_drawn = True
        self.view = swap(self._layout, self.view, self._plot() if self.curves else QWidget())

    def _plot(self) -> Any:
        import pyqtgraph as pg  # It is slow to import.

        colours = theme.current()
        start = self._start
        axes = {"bottom": pg.DateAxisItem(utcOffset=0)} if start else {}
        view = plot_widget(zooms=True, background=colours.paper, enableMenu=False, axisItems=axes)
        view.setAccessibleName(translated("Plot of the profiles"))
        plot = view.getPlotItem()
        plot.setContentsMargins(4, 8, 14, 2)
        plot.hideButtons()
        plot.setMouseEnabled(x=True, y=False)
        for side in ("left", "bottom"):
            axis = plot.getAxis(side)
            axis.setPen(colours.dead)
            axis.setTextPen(colours.ink)
            axis.setStyle(tickFont=theme.drawing_font(11))
            axis.enableAutoSIPrefix(False)
            axis.setLabel(translated("Per unit" if side == "left" else "Hour"), color=colours.muted)
            axis.label.setFont(theme.drawing_font(11))
        legend = pg.LegendItem(
            labelTextColor=colours.ink, labelTextSize="11px", colCount=4, verSpacing=-8
        )
        first = start.replace(tzinfo=UTC).timestamp() if start else 1
        step = _HOUR_S if start else 1
        for (name, hours), colour in zip(self.curves.items(), cycle(colours.series)):
            curve = plot.plot(
                first + step * np.arange(len(hours)), hours, pen=colour, connect="finite"
            )
            curve.setDownsampling(auto=True, method="peak")
            curve.setClipToView(True)
            legend.addItem(curve, escape(name))
        if len(self.curves) > 1:
            for _, name_label in legend.items:
                name_label.item.setFont(theme.drawing_font(11))
            legend.layout.setContentsMargins(0, 0, 0, 0)
            legend.setMaximumSize(legend.layout.preferredSize())
            plot.layout.addItem(legend, 4, 0, 1, 3, Qt.AlignmentFlag.AlignHCenter)
        last = first + step * max(_LEAST_SHOWN_H, *map(len, self.curves.values()))
        values = np.concatenate(list(self.curves.values()))
        plot.sigXRangeChanged.connect(
            lambda _, shown: plot.setLabel(
                "bottom", translated(_caption(shown, start)), color=colours.muted
            )
        )
        plot.setLimits(xMin=first, xMax=last, minXRange=step * _LEAST_SHOWN_H)
        plot.setRange(xRange=(first, last), padding=0)
        plot.setYRange(min(0, np.nanmin(values)), max(1, np.nanmax(values)), padding=0.03)
        view.scene().sigMouseClicked.connect(
            lambda click: click.double() and plot.setXRange(first, last, padding=0)
        )
        return view


def _caption(range_s: list[float], start: datetime | None) -> str:
    """Zoomed in, the ticks give no month or year."""
    shown = "Hour"
    if start:
        ends = (_EPOCH + timedelta(seconds=seconds) for seconds in (range_s[0], range_s[1] - 1))
        first, last = map(day_text, ends)
        shown = first if first == last else Message("{first} to {last}", first=first, last=last)
    return Message(
        "{shown}. The wheel zooms, a drag pans, and a double click shows all.", shown=shown
    )
