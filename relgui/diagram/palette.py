"""The symbols that can be placed: by a click on one and then on the diagram, or by a drag."""

from PySide6.QtCore import QEvent, QPointF, QSize, Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from relengine.model.edits.placing import NEW_ELEMENTS
from relengine.model.symbols import Point
from relgui import theme
from relgui.diagram.editor import DiagramEditor
from relgui.drawing.symbols import symbol_icon
from relgui.language import translated
from relgui.widgets.basics import styled
from relgui.widgets.keyboard import on_enter

_CATEGORY = Qt.ItemDataRole.UserRole


class Palette(QListWidget):
    chosen = Signal(str)

    def __init__(self, editor: DiagramEditor) -> None:
        super().__init__()
        styled(self, "plain", "Symbols").setIconSize(QSize(24, 24))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._editor = editor
        self.entries: dict[str, QListWidgetItem] = {}
        for category, recipe in NEW_ELEMENTS.items():
            entry = self.entries[category] = QListWidgetItem(translated(recipe.label), self)
            entry.setData(_CATEGORY, category)
            entry.setSizeHint(QSize(100, 27))
            entry.setToolTip(translated("Drag it onto the diagram, or click here and then there."))
        self.paint_icons()
        self.itemPressed.connect(lambda entry: self.chosen.emit(entry.data(_CATEGORY)))
        on_enter(self, self._take_by_key)
        editor.tool_changed.connect(self._show_tool)

    def paint_icons(self) -> None:
        for category, entry in self.entries.items():
            entry.setIcon(symbol_icon(category, theme.current().ink))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton and (at := self._on_diagram(event)):
            self._editor.carry_to(at)
        else:
            self._editor.leaveEvent(QEvent(QEvent.Type.Leave))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if self.selectedItems() and (at := self._on_diagram(event)):
            self._editor.carry_to(at)
            self._editor.put_down(at)

    def _take_by_key(self, entry: QListWidgetItem) -> None:
        self.chosen.emit(entry.data(_CATEGORY))
        self._editor.keep_view()
        self._editor.carry_to(self._editor.pointer_in_sight)

    def _on_diagram(self, event: QMouseEvent) -> Point | None:
        port = self._editor.viewport()
        position = port.mapFromGlobal(self.viewport().mapToGlobal(event.position().toPoint()))
        return self._editor.at(QPointF(position)) if port.rect().contains(position) else None

    def _show_tool(self, tool: str) -> None:
        if tool not in self.entries:
            self.clearSelection()
