"""The Diagram tab: the editor under its tools."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from relgui.diagram.editor import SELECT, WIRE, DiagramEditor
from relgui.document.document import Document
from relgui.drawing.scene import DiagramScene
from relgui.widgets.basics import action, column, toolbar


class DiagramPage(QWidget):
    def __init__(self, document: Document, scene: DiagramScene) -> None:
        super().__init__()
        self.editor = editor = DiagramEditor(document, scene)
        self.tools = {
            SELECT: action(self, "Select", lambda: editor.use(SELECT), "V", "select"),
            WIRE: action(self, "Connect", lambda: editor.use(WIRE), "W", "wire"),
        }
        self.commands = [
            action(self, "Rotate", editor.turn, "R", "rotate"),
            action(self, "Delete", editor.delete_selection, "Del; Backspace", "delete"),
            action(self, "Fit", editor.fit, "F; Ctrl+0", "fit"),
        ]
        keys_only = [
            action(self, "Zoom in", lambda: editor.zoom_by(1.25), "Ctrl++; Ctrl+="),
            action(self, "Zoom out", lambda: editor.zoom_by(0.8), "Ctrl+-"),
            action(self, "Select all", self._select_all, "Ctrl+A"),
        ]
        for each in (*self.tools.values(), *self.commands, *keys_only):
            each.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            self.addAction(each)
        for tool in self.tools.values():
            tool.setCheckable(True)
        self.setLayout(
            column(toolbar(*self.tools.values(), None, *self.commands), editor, spacing=0)
        )
        self.setFocusProxy(editor)
        editor.tool_changed.connect(self._show_tool)
        self._show_tool(SELECT)

    def _show_tool(self, chosen: str) -> None:
        for name, tool in self.tools.items():
            tool.setChecked(name == chosen)

    def _select_all(self) -> None:
        document = self.editor.document
        document.select(element.id for element in document.project.case.elements())
