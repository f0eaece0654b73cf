"""A sortable view of any result table."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractItemView, QApplication, QHeaderView, QTableView

from relengine.results.figures import basis_note, plain, shown
from relengine.results.result import Index, ResultTable, Value
from relengine.results.views import elements_of, for_people, text_rows
from relengine.words import natural_order
from relgui.language.results import cell_shown, field_label
from relgui.widgets.basics import tooltip
from relgui.widgets.clipboard import as_tab_separated
from relgui.widgets.table_style import RIGHT, TOP, AnyIndex, fit_columns, style_table, two_lines

_Role = Qt.ItemDataRole
_MOST_WRAPPED = 12
"""So few rows of words alone are read whole."""
_WIDEST_PLAYED_PX = 330
"""Beside the diagram, a few long names must not push the figures out of sight."""
_LEAST_PROSE_PX = 220


class ResultModel(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.table = ResultTable("", "", (), ())
        self.rows: Sequence[tuple[Value, ...]] = ()

    def show(self, table: ResultTable) -> None:
        self.beginResetModel()
        self.table = table
        self.rows = table.rows
        self.endResetModel()

    def rowCount(self, parent: AnyIndex = TOP) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: AnyIndex = TOP) -> int:
        return 0 if parent.isValid() else len(self.table.fields)

    def data(self, index: AnyIndex, role: int = _Role.DisplayRole) -> Any:
        if role == _Role.DisplayRole:
            row = index.row()
            column = index.column()
            return cell_shown(self.rows[row][column], self.table.fields[column], self.table)
        if role == _Role.TextAlignmentRole and self.table.fields[index.column()].is_numeric:
            return RIGHT
        if role == _Role.ToolTipRole:
            value = self.rows[index.row()][index.column()]
            return tooltip(basis_note(value) if isinstance(value, Index) else self.data(index))
        return None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole
    ) -> Any:
        if orientation is Qt.Orientation.Vertical or section >= len(self.table.fields):
            return None
        field = self.table.fields[section]
        if role == _Role.DisplayRole:
            return two_lines(field_label(field), "%" if field.holds == "share" else field.unit)
        if role == _Role.TextAlignmentRole and not field.is_numeric:
            return Qt.AlignmentFlag.AlignLeading | Qt.AlignmentFlag.AlignVCenter
        return tooltip(field.help) if role == _Role.ToolTipRole else None

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        def key(row: tuple[Value, ...]) -> tuple[float, str]:
            value = plain(row[column])
            if isinstance(value, int | float):
                return value, ""
            return -float("inf"), natural_order(shown(value, self.table.fields[column]))

        if 0 <= column < len(self.table.fields):
            self.beginResetModel()
            self.rows = sorted(
                self.table.rows, key=key, reverse=order is Qt.SortOrder.DescendingOrder
            )
            self.endResetModel()


class ResultTableView(QTableView):
    picked = Signal(tuple)
    """The elements of the rows that the user selected."""

    def __init__(self) -> None:
        super().__init__()
        self.rows = ResultModel()
        self.rows.setParent(self)
        self.setModel(self.rows)
        style_table(self)
        self.setSortingEnabled(True)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.horizontalHeader().setStretchLastSection(True)
        self.selectionModel().selectionChanged.connect(self._pick)
        self.clicked.connect(self._pick)
        self.horizontalHeader().sectionResized.connect(self._wrap_again)

    def show_table(self, table: ResultTable) -> None:
        if table.key != self.rows.table.key:  # The same table of a new run keeps its place.
            self.scrollToTop()
        self.rows.show(table)
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.horizontalHeader().setStretchLastSection(
            any(not f.is_numeric for f in [f for f in table.fields if not f.for_scripts][-1:])
        )
        fit_columns(self)
        for section, field in enumerate(table.fields):
            self.setColumnHidden(section, field.for_scripts)
            if table.plays and len(table.rows) > _MOST_WRAPPED:
                self.setColumnWidth(section, min(self.columnWidth(section), _WIDEST_PLAYED_PX))

        is_prose = len(table.rows) <= _MOST_WRAPPED and not any(
            field.is_numeric and not field.for_scripts for field in table.fields
        )
        self.setWordWrap(is_prose)
        shown = [at for at, field in enumerate(table.fields) if not field.for_scripts]
        if is_prose and shown:  # The last column wraps in the room that is left.
            self.setColumnWidth(shown[-1], min(self.columnWidth(shown[-1]), _LEAST_PROSE_PX))
        modes = QHeaderView.ResizeMode
        self.verticalHeader().setSectionResizeMode(
            modes.ResizeToContents if is_prose else modes.Interactive
        )

    def selectRow(self, row: int) -> None:
        """Qt's own selects nothing when the layout is from right to left."""
        if self.isLeftToRight():
            super().selectRow(row)
        else:
            self.setCurrentIndex(self.rows.index(row, max(self.currentIndex().column(), 0)))

    def elements_at(self, row: int) -> tuple[str, ...]:
        return elements_of(self.rows.table, self.rows.rows[row])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            table = for_people(replace(self.rows.table, rows=self.selected_rows()))
            lines = [[field.heading for field in table.fields], *text_rows(table)]
            QApplication.clipboard().setText(as_tab_separated(lines))
        else:
            super().keyPressEvent(event)

    def selected_rows(self) -> list[tuple[Value, ...]]:
        ranges = self.selectionModel().selection().toList()
        positions = {row for part in ranges for row in range(part.top(), part.bottom() + 1)}
        return [self.rows.rows[position] for position in sorted(positions)]

    def _wrap_again(self) -> None:
        if self.wordWrap():
            self.resizeRowsToContents()

    def _pick(self) -> None:
        if rows := self.selected_rows():
            self.picked.emit(tuple(i for row in rows for i in elements_of(self.rows.table, row)))
