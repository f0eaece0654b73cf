"""The up/down record over time: a lane for each element. The wheel zooms, and a drag pans."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from relengine.history.review import Timeline
from relengine.model.records import KINDS
from relgui import theme
from relgui.widgets.basics import column, label


class TimelineView(QWidget):
    picked = Signal(int)
    """The history's row behind the bar that was clicked."""

    def __init__(self) -> None:
        super().__init__()
        self._timeline: Timeline | None = None
        self.plot = pg.PlotWidget(
            enableMenu=False, axisItems={"bottom": pg.DateAxisItem(utcOffset=0)}
        )
        self.plot.setMouseEnabled(x=True, y=False)
        self.plot.invertY(True)
        self.plot.scene().sigMouseClicked.connect(self._pick)
        self._note = label("", "muted")
        self._note.setIndent(8)
        self.setLayout(column(self.plot, self._note, spacing=0))

    def show_timeline(self, timeline: Timeline) -> None:
        colours, is_first = (
            theme.current(),
            self._timeline is None or self._timeline.lanes != timeline.lanes,
        )
        self._timeline = timeline
        self.plot.clear()
        self.plot.setBackground(colours.paper)
        for side in ("left", "bottom"):
            self.plot.getAxis(side).setTextPen(colours.ink)
        self.plot.getAxis("left").setTicks(
            [[(lane, name[:22]) for lane, name in enumerate(timeline.lanes)]]
        )
        for number, (colour, height) in enumerate(
            ((colours.error, 0.75), (colours.accent, 0.45), (colours.dead, 0.25))
        ):
            if (at := timeline.kind == number).any():
                bars = {
                    "x0": timeline.start_s[at],
                    "x1": timeline.end_s[at],
                    "y": timeline.lane[at],
                }
                self.plot.addItem(
                    pg.BarGraphItem(**bars, height=height, brush=colour, pen=pg.mkPen(colour))
                )
        if is_first:
            self.plot.autoRange()
        part = (
            ""
            if timeline.is_whole
            else " Only the busiest elements' latest outages are drawn; choose fewer."
        )
        self._note.setText(
            f"Tall red bars are {KINDS[0]}, lower blue ones {KINDS[1]}. Wheel to zoom; "
            f"click a bar for its row.{part}"
        )

    def _pick(self, event: Any) -> None:
        box, timeline = self.plot.getViewBox(), self._timeline
        point = box.mapSceneToView(event.scenePos())
        if timeline and len(timeline.row):
            away_s = np.maximum(
                np.maximum(timeline.start_s - point.x(), point.x() - timeline.end_s), 0
            )
            away_s = np.where(timeline.lane == round(point.y()), away_s, np.inf)
            if away_s.min() < 6 * box.viewPixelSize()[0]:
                self.picked.emit(int(timeline.row[away_s.argmin()]))
