"""A table's grid under its tools."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLineEdit, QWidget

from relengine.model.edits.new_rows import with_new_row
from relgui.document.document import Document
from relgui.language import translated
from relgui.tables.grid import TableGrid
from relgui.widgets.basics import column, label
from relgui.widgets.menus import action, toolbar


class TableEditor(QWidget):
    def __init__(self, document: Document, name: str) -> None:
        super().__init__()
        self._document = document
        self.grid = TableGrid(document, name)
        self.filter = QLineEdit(placeholderText=translated("Filter rows"), clearButtonEnabled=True)
        self.filter.setFixedWidth(170)
        self.filter.textChanged.connect(self.grid.rows.set_filter)
        self.add = action(self, "Add row", self._add_row, icon_name="add")
        self.delete = action(self, "Delete rows", self.grid.delete_rows, icon_name="delete")
        self.cell_commands = [
            action(self, "Copy", self.grid.copy, "Ctrl+C"),
            action(self, "Paste", self.grid.paste, "Ctrl+V"),
            action(self, "Fill down", self.grid.fill_down, "Ctrl+D"),
        ]
        for command in self.cell_commands:
            command.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.grid.addActions([*self.cell_commands, self.add, self.delete])
        self.grid.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.hint = label("", "muted")
        self.hint.setIndent(8)
        self.tools = toolbar(
            self.add, self.delete, None, *self.cell_commands, None, self.filter, self.hint
        )
        self.setLayout(column(self.tools, self.grid, spacing=0))

    def show_table(self, name: str) -> None:
        self.filter.clear()
        self.grid.show_table(name)

    def go_to(self, position: int | None, column_name: str) -> None:
        self.filter.clear()
        if position is not None:
            self.grid.go_to(position, column_name)

    def _add_row(self) -> None:
        self.grid.setFocus()  # This takes in what is being typed in a cell.
        name = self.grid.rows.name
        if self._document.attempt(
            "Add row", lambda project: with_new_row(project, name, self._document.sheet)
        ):
            self.go_to(len(self._document.project.table(name)) - 1, "")
