"""The keys that zoom a diagram or a plot, and by how much."""

from PySide6.QtCore import Qt

ZOOM_IN = 1.25
ZOOM_OUT = 0.8
ZOOM_KEYS = {Qt.Key.Key_Plus: ZOOM_IN, Qt.Key.Key_Equal: ZOOM_IN, Qt.Key.Key_Minus: ZOOM_OUT}
