"""The up/down record over time: a lane for each element. The wheel zooms, and a drag pans."""

from datetime import datetime, timedelta
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QScrollBar, QWidget

from relengine.operations.period import Period
from relengine.operations.review import OutageBars
from relengine.operations.spells import seconds_of
from relgui import theme
from relgui.drawing.plots import plot_widget
from relgui.widgets.basics import column, label, row
from relresources.messages import Message, joined

_LANE_HEIGHT = 15
_LATEST_S = 10**10
_SORTS = ("tall red are forced", "blue planned", "grey reserve", "thin red deratings")


class TimelineView(QWidget):
    picked = Signal(int)
    """The history's row behind the bar that was clicked."""

    def __init__(self) -> None:
        super().__init__()
        self._timeline: OutageBars | None = None
        self._framing: object = None
        self.plot = plot_widget(
            zooms=True, enableMenu=False, axisItems={"bottom": pg.DateAxisItem(utcOffset=0)}
        )
        self.plot.setMouseEnabled(x=True, y=False)
        self.plot.invertY(True)
        self.plot.scene().sigMouseClicked.connect(self._pick)
        self._note = label("", "muted", wrap=True)
        self._note.setIndent(8)
        self.span = label("", "muted")
        self.lanes = QScrollBar()
        self.lanes.valueChanged.connect(self._fit_lanes)
        box = self.plot.getViewBox()
        box.setLimits(xMin=-_LATEST_S, xMax=_LATEST_S, minXRange=600)
        box.sigResized.connect(self._fit_lanes)
        box.sigXRangeChanged.connect(self._name_span)
        below = row(self._note, self.span)
        below.setStretch(0, 1)
        self.setLayout(column(row(self.plot, self.lanes, spacing=0), below, spacing=0))

    def show_timeline(self, timeline: OutageBars, period: Period) -> None:
        colours = theme.current()
        framing = (timeline.lanes, period)
        self._timeline = timeline
        self.plot.clear()
        self.plot.setBackground(colours.paper)
        for side in ("left", "bottom"):
            self.plot.getAxis(side).setTextPen(colours.ink)
        self.plot.getAxis("left").setTicks(
            [[(lane, name[:22]) for lane, name in enumerate(timeline.lanes)]]
        )
        looks = (
            (colours.error, 0.75),
            (colours.accent, 0.45),
            (colours.dead, 0.25),
            (colours.error, 0.1),
        )
        for number, (colour, height) in enumerate(looks):
            if (at := timeline.kind == number).any():
                bars = {
                    "x0": timeline.start_s[at],
                    "x1": timeline.end_s[at],
                    "y": timeline.lane[at],
                }
                self.plot.addItem(
                    pg.BarGraphItem(**bars, height=height, brush=colour, pen=pg.mkPen(colour))
                )
        if framing != self._framing:  # An edit keeps the zoom.
            self._framing = framing
            self.plot.setXRange(seconds_of(period.start), seconds_of(period.last_second), padding=0)
            self.lanes.setValue(0)
        self._fit_lanes()
        part = (
            ""
            if timeline.is_whole
            else " Only the busiest elements' latest outages are drawn; choose fewer."
        )
        key = joined(
            (sort for at, sort in enumerate(_SORTS) if at < 2 or at in timeline.kind), ", "
        )
        self._note.setText(
            Message(
                "Bars: {key}. Wheel to zoom; click a bar for its row.{part}", key=key, part=part
            )
        )

    def _fit_lanes(self) -> None:
        """As many as have room for their names; the rest are scrolled to."""
        count = len(self._timeline.lanes) if self._timeline else 0
        fitting = max(1, min(count, int(self.plot.getViewBox().height() // _LANE_HEIGHT)))
        self.lanes.setRange(0, max(count - fitting, 0))
        self.lanes.setPageStep(fitting)
        self.lanes.setVisible(count > fitting)
        top = self.lanes.value() - 0.5
        self.plot.setYRange(top, top + fitting, padding=0)

    def _name_span(self) -> None:
        """Zoomed in, the axis gives days or hours alone."""
        first, last = (
            datetime(1970, 1, 1) + timedelta(seconds=s) for s in self.plot.viewRange()[0]
        )
        self.span.setText(Message("{first:%Y-%m-%d} to {last:%Y-%m-%d}  ", first=first, last=last))

    def _pick(self, event: Any) -> None:
        box = self.plot.getViewBox()
        timeline = self._timeline
        point = box.mapSceneToView(event.scenePos())
        if timeline and len(timeline.row):
            away_s = np.maximum(
                np.maximum(timeline.start_s - point.x(), point.x() - timeline.end_s), 0
            )
            away_s = np.where(timeline.lane == round(point.y()), away_s, np.inf)
            if away_s.min() < 6 * box.viewPixelSize()[0]:
                self.picked.emit(int(timeline.row[away_s.argmin()]))
