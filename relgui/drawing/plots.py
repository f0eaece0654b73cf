"""What all plots share."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from relgui.drawing.zoom_keys import ZOOM_KEYS

_PANS = {Qt.Key.Key_Left: -0.2, Qt.Key.Key_Right: 0.2}
"""As shares of the width."""


class TimePlot(pg.PlotWidget):  # type: ignore[misc]
    """The keys zoom and pan it along its time, as the mouse does."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        box = self.getViewBox()
        if key in ZOOM_KEYS:
            box.scaleBy(x=1 / ZOOM_KEYS[key])
        elif key in _PANS:
            box.translateBy(x=_PANS[key] * box.viewRect().width())
        else:
            event.ignore()


def plot_widget(zooms: bool = False, **options: Any) -> Any:
    """Never mirrored: time and size grow to the right in every language."""
    widget = (TimePlot if zooms else pg.PlotWidget)(**options)
    widget.setFocusPolicy(Qt.FocusPolicy.StrongFocus if zooms else Qt.FocusPolicy.NoFocus)
    for part in (widget, widget.getPlotItem()):
        part.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
    return widget
