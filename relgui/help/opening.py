"""F1."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QWidget

from relgui.language import translated
from relgui.widgets.keyboard import move_focus

_FRAME = QSize(16, 40)


def open_manual(window: QWidget, topic: str) -> None:
    """Each window has its own, since a dialog would block any other's."""
    from relgui.help.viewer import ManualWindow

    own = (child for child in window.children() if isinstance(child, ManualWindow))
    viewer = next(own, None) or ManualWindow(window)
    viewer.show()  # First, so that a heading is sought at the width that the page will have.
    viewer.show_topic(topic)
    viewer.view.setFocus()
    viewer.raise_()
    viewer.activateWindow()


class Dialog(QDialog):
    """Every dialog of ours has a title, and its topic in the manual."""

    def __init__(self, parent: QWidget, title: str, help_topic: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(translated(title))
        self.help_topic = help_topic
        self.setAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange)  # Marks the first focus too.
        QShortcut(QKeySequence("F1"), self).activated.connect(self._open_manual)

    def focusNextPrevChild(self, forward: bool) -> bool:
        return move_focus(self, forward)

    def setVisible(self, is_visible: bool) -> None:
        room = self.screen().availableSize() - _FRAME
        if is_visible and not self.isVisible() and self.size().boundedTo(room) != self.size():
            self.resize(self.size().boundedTo(room))
        super().setVisible(is_visible)

    def _open_manual(self) -> None:
        open_manual(self, self.help_topic)
