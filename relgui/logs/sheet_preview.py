"""A log sheet as Excel shows it, with each column's role above it and in its colour."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QColor

from relengine.formats.sheet import column_letters
from relengine.sheets.logs.recipe import ROLES
from relengine.sheets.logs.views import SheetView
from relgui import theme
from relgui.language import translated, verbatim
from relgui.widgets.table_style import TOP, AnyIndex
from relresources.messages import joined

_Role = Qt.ItemDataRole


def role_colour(role: str) -> QColor:
    hues = theme.current().voltages
    colour = QColor(hues[(4 + 2 * list(ROLES).index(role)) % len(hues)])
    colour.setAlpha(45)
    return colour


class SheetPreview(QAbstractTableModel):
    _view: SheetView | None = None

    def show(self, view: SheetView) -> None:
        self.beginResetModel()
        self._view = view
        self.endResetModel()

    def rowCount(self, parent: AnyIndex = TOP) -> int:
        return len(self._view.rows) if self._view and not parent.isValid() else 0

    def columnCount(self, parent: AnyIndex = TOP) -> int:
        return len(self._view.column_names) if self._view else 0

    def data(self, index: AnyIndex, role: int = _Role.DisplayRole) -> Any:
        assert self._view is not None
        view = self._view
        row = index.row()
        column = index.column()
        if role == _Role.DisplayRole:
            return (
                verbatim(" ".join(view.rows[row][column].split()))
                if column < len(view.rows[row])
                else None
            )
        if role == _Role.FontRole and row in view.header.rows:
            return theme.font(12, bold=True)
        if role == _Role.FontRole and row in view.left_out:
            font = theme.font(12)
            font.setStrikeOut(True)
            return font
        if role == _Role.BackgroundRole and column in view.roles and row >= view.header.rows.start:
            return role_colour(view.roles[column][0])
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole
    ) -> Any:
        if role != _Role.DisplayRole or self._view is None:
            return None
        if orientation is Qt.Orientation.Vertical:
            return section + 1
        roles = joined((ROLES[name] for name in self._view.roles.get(section, ())), ", ")
        return f"{column_letters(section)}\n{translated(roles or 'not used')}"
