"""Choosing an element by a part of its id or name."""

from PySide6.QtCore import QStringListModel, Signal
from PySide6.QtWidgets import QCompleter, QLineEdit

from relengine.model.elements import Element
from relengine.model.project import Case
from relengine.operations.entries import elements_matching
from relgui.control_room.wording import element_text
from relgui.language import translated
from relresources.messages import Message

_MOST_OFFERED = 40


class ElementPicker(QLineEdit):
    picked = Signal()
    """`element` is another, or None."""

    def __init__(self, case: Case, element_id: str = "", kind: type[Element] = Element) -> None:
        super().__init__(placeholderText=translated("Type an id or a name"))
        self._case = case
        self._kind = kind
        self.element = case.find(element_id)
        """The one that the text names in full, or the only one that it fits."""
        self._offered: dict[str, Element] = {}
        self._list = QStringListModel(self)
        completer = QCompleter(self._list, self, maxVisibleItems=12)
        completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self.setCompleter(completer)
        if popup := completer.popup():
            popup.setMinimumWidth(260)
        self.choose(element_id)
        self.textChanged.connect(self._read)

    def choose(self, element_id: str) -> None:
        element = self._case.find(element_id)
        self._offered = {element_text(element): element} if element else {}
        self.setText(element_text(element) if element else element_id)
        self.setCursorPosition(0)

    @property
    def fault(self) -> str:
        if self.element:
            return ""
        if self._offered or not self.text().strip():
            return "Choose the element."
        return Message("No element has '{text}' in its id or name.", text=self.text())

    def _read(self, text: str) -> None:
        element = self._offered.get(text)
        if element is None:
            found = [e for e in elements_matching(self._case, text) if isinstance(e, self._kind)]
            wanted = " ".join(text.casefold().split())
            named = [e for e in found if e.id == text.strip()] or [
                e for e in found if wanted in (e.id.casefold(), e.name.casefold())
            ]
            element = (named or found)[0] if len(named or found) == 1 else None
            self._offered = {element_text(each): each for each in found[:_MOST_OFFERED]}
            # Once it is plain which is meant, no list is in the way of Enter or Tab.
            self._list.setStringList([] if len(found) == 1 else list(self._offered))
        if element is not self.element:
            self.element = element
            self.picked.emit()
