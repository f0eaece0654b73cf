"""The keys that zoom a diagram or a plot, and by how much."""

from PySide6.QtCore import Qt

ZOOM_KEYS = {Qt.Key.Key_Plus: 1.25, Qt.Key.Key_Equal: 1.25, Qt.Key.Key_Minus: 0.8}
