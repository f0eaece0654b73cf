"""A log sheet as Excel shows it, with each column's role above it."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QColor

from relengine.files.sheet import column_letters
from relengine.history.layout import Layout
from relengine.history.recipe import ROLES
from relengine.model.text import as_text
from relgui import theme
from relgui.widgets.result_table import TOP, AnyIndex

_Role = Qt.ItemDataRole
_MOST_COLUMNS = 200


class SheetPreview(QAbstractTableModel):
    _layout: Layout | None = None

    def show(self, layout: Layout) -> None:
        self.beginResetModel()
        self._layout = layout
        self._roles = {at: ROLES[role] for role, places in layout.roles.items() for at in places}
        self.endResetModel()

    def rowCount(self, parent: AnyIndex = TOP) -> int:
        return len(self._layout.sheet.rows) if self._layout and not parent.isValid() else 0

    def columnCount(self, parent: AnyIndex = TOP) -> int:
        return min(len(self._layout.headers), _MOST_COLUMNS) if self._layout else 0

    def data(self, index: AnyIndex, role: int = _Role.DisplayRole) -> Any:
        assert self._layout is not None
        if role == _Role.DisplayRole:
            row = self._layout.sheet.rows[index.row()]
            return as_text(row[index.column()]) if index.column() < len(row) else None
        if role == _Role.FontRole and index.row() == self._layout.header_row:
            return theme.font(12, bold=True)
        if role == _Role.BackgroundRole and index.column() in self._roles:
            return (
                QColor(theme.current().selected) if index.row() >= self._layout.header_row else None
            )
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole
    ) -> Any:
        if role != _Role.DisplayRole:
            return None
        if orientation is Qt.Orientation.Vertical:
            return section + 1
        return f"{column_letters(section)}\n{self._roles.get(section, 'not used')}"
