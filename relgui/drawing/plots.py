"""What all plots share."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt


def plot_widget(**options: Any) -> Any:
    """Never mirrored: time and size grow to the right in every language."""
    widget = pg.PlotWidget(**options)
    for part in (widget, widget.getPlotItem()):
        part.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
    return widget
