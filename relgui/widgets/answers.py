"""The answers to a reader's question: a button for each, beside what it would give."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QPushButton, QWidget

from relengine.sheets.rivals import Option
from relgui.widgets.basics import button, label


class AnswerButtons(QWidget):
    chosen = Signal(object)
    """The option's answer."""

    def __init__(self) -> None:
        super().__init__()
        self._grid = QGridLayout(self)
        self._grid.setVerticalSpacing(3)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setColumnStretch(1, 1)
        self.buttons: dict[str, QPushButton] = {}

    def offer(self, options: Iterable[Option]) -> None:
        for old in self.findChildren(QWidget):
            self._grid.removeWidget(old)
            old.hide()
            old.deleteLater()
        self.buttons = {}
        for at, option in enumerate(options):
            answer = button(option.label, partial(self.chosen.emit, option.answer))
            answer.setText(answer.text().replace("&", "&&"))  # It may quote the user's header.
            answer.setAutoDefault(False)
            outcome = label(option.outcome, "muted", wrap=True)
            answer.setAccessibleDescription(outcome.text())
            self._grid.addWidget(answer, at, 0)
            self._grid.addWidget(outcome, at, 1)
            answer.show()
            self.buttons[option.label] = answer
        self.setVisible(bool(self.buttons))
