"""The symbols that can be placed."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from relengine.model.edits.placing import NEW_ELEMENTS
from relgui import theme
from relgui.drawing.symbols import symbol_icon
from relgui.widgets.basics import styled

_CATEGORY = Qt.ItemDataRole.UserRole


class Palette(QListWidget):
    chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        styled(self, "plain", "Symbols").setIconSize(QSize(26, 26))
        self.entries: dict[str, QListWidgetItem] = {}
        for category, recipe in NEW_ELEMENTS.items():
            entry = QListWidgetItem(symbol_icon(category, theme.current().ink), recipe.label, self)
            entry.setData(_CATEGORY, category)
            entry.setSizeHint(QSize(100, 30))
            entry.setToolTip("Click it, then click the diagram. Hold Shift to place several.")
            self.entries[category] = entry
        for signal in (self.itemClicked, self.itemActivated):
            signal.connect(lambda entry: self.chosen.emit(entry.data(_CATEGORY)))

    def show_tool(self, tool: str) -> None:
        if tool not in self.entries:
            self.clearSelection()
