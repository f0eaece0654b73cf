"""A combo box that shows its entries in the window's language, while code sees them in English."""

from typing import Any

from PySide6.QtCore import QLocale, QSize
from PySide6.QtWidgets import QComboBox, QStyledItemDelegate, QStyleOptionComboBox

from relgui.language import is_right_to_left, translated_value


class Chooser(QComboBox):
    def __init__(self, *parent: Any, **properties: Any) -> None:
        super().__init__(*parent, **properties)
        if is_right_to_left():
            self.setItemDelegate(_Translating(self))

    def initStyleOption(self, option: QStyleOptionComboBox) -> None:
        super().initStyleOption(option)
        if is_right_to_left():
            option.currentText = translated_value(self.currentText())

    def sizeHint(self) -> QSize:
        size = super().sizeHint()
        if is_right_to_left() and not self.minimumContentsLength():
            size.setWidth(max(size.width(), self._widest() + 36))
        return size

    def showPopup(self) -> None:
        if is_right_to_left():
            self.view().setMinimumWidth(self._widest() + 36)
        super().showPopup()

    def _widest(self) -> int:
        texts = (translated_value(self.itemText(at)) for at in range(min(self.count(), 50)))
        return max(map(self.fontMetrics().horizontalAdvance, texts), default=0)


class _Translating(QStyledItemDelegate):
    def displayText(self, value: Any, locale: QLocale | QLocale.Language) -> str:
        return translated_value(str(value))
