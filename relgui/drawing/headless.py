"""A Qt application for painting where there is no window."""

from functools import cache

from PySide6.QtWidgets import QApplication

from relgui import theme


@cache
def ensure_application() -> object:
    """Qt aborts the process if it paints with no application, or starts with no display."""
    application = QApplication.instance() or QApplication(["relgui", "-platform", "offscreen"])
    theme.load_fonts()
    return application
