"""Finding an element by its id or name."""

from PySide6.QtCore import QStringListModel, Qt
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QCompleter, QLineEdit

from relengine.model.queries import elements_named
from relgui.diagram.view import DiagramView
from relgui.language import translated
from relresources.messages import Message

_MOST_OFFERED = 30


class Finder(QLineEdit):
    def __init__(self, view: DiagramView) -> None:
        super().__init__(placeholderText=translated("Find (Ctrl+F)"))
        self.setFixedWidth(120)
        self.setAccessibleName(translated("Find"))
        self._view = view
        self._offered: dict[str, str] = {}
        self._list = QStringListModel(self)
        completer = QCompleter(self._list, self)
        completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        completer.activated.connect(self._go, Qt.ConnectionType.QueuedConnection)
        self.setCompleter(completer)
        if popup := completer.popup():
            popup.setMinimumWidth(300)
        self.textEdited.connect(self._offer)
        self.returnPressed.connect(lambda: self._go(self.text()))

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if event.reason() is Qt.FocusReason.OtherFocusReason:
            self.selectAll()

    def _offer(self, text: str) -> None:
        found = elements_named(self._view.document.project.case, text)[:_MOST_OFFERED]
        self._offered = {f"{element.id}   {element.name}".strip(): element.id for element in found}
        self._list.setStringList(list(self._offered))

    def _go(self, text: str) -> None:
        document = self._view.document
        if element_id := self._offered.get(text) or next(iter(self._offered.values()), ""):
            document.select([element_id])
            self._view.reveal([element_id])
            self._view.setFocus()
        elif text:
            document.refused.emit(Message("No element has '{text}' in its id or name.", text=text))
