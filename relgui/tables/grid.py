"""The editor of one table. Its selected rows are the document's selection."""

from collections import defaultdict
from collections.abc import Callable, Mapping

import numpy as np
from PySide6.QtCore import (
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
)
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QApplication,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from relengine import InputError, Project
from relengine.autolayout import with_drawing
from relengine.model.columns import cell_text
from relengine.model.edits.cells import delete_rows, set_cells
from relengine.model.edits.new_rows import paste_cells
from relengine.model.project import ELEMENT_TYPES
from relengine.model.text import Raw
from relengine.words import counted
from relgui.document.document import Document
from relgui.tables.model import TableModel
from relgui.widgets.chooser import Chooser
from relgui.widgets.clipboard import as_tab_separated, from_tab_separated
from relgui.widgets.keyboard import move_focus
from relgui.widgets.table_style import AnyIndex, fit_columns, style_table
from relresources.messages import Message

_Select = QItemSelectionModel.SelectionFlag


class TableGrid(QTableView):
    def __init__(self, document: Document, name: str) -> None:
        super().__init__()
        self.document = document
        self.rows = TableModel(document, name, self)
        self._is_following = self._was_refused = False
        self.setModel(self.rows)
        self.setItemDelegate(_CellDelegate(self))
        style_table(self, numbered=True)
        self.setSortingEnabled(True)
        self.setTabKeyNavigation(True)
        self.rows.typed.connect(self._take_typed)
        document.changed.connect(self._follow)
        document.selection_changed.connect(self._follow)
        document.replaced.connect(lambda: self.show_table(self.rows.name))
        self.selectionModel().selectionChanged.connect(self._lead)

    def show_table(self, name: str) -> None:
        self.rows.show_table(name)
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        fit_columns(self)
        self._follow()

    def selected_positions(self) -> list[int]:
        """Of the table's rows that hold a selected cell."""
        ranges = self.selectionModel().selection().toList()
        parts = (self.rows.positions[part.top() : part.bottom() + 1].tolist() for part in ranges)
        return sorted(set().union(*parts))

    def go_to(self, position: int, column: str) -> None:
        self.rows.refresh()
        names = [each.name for each in self.rows.columns]
        for row in np.flatnonzero(self.rows.positions == position).tolist():
            index = self.rows.index(row, names.index(column) if column in names else 0)
            self.selectionModel().setCurrentIndex(index, _Select.ClearAndSelect)
            self.scrollTo(index)
        self.setFocus()

    def delete_rows(self) -> None:
        if positions := self.selected_positions():
            label = Message("Delete {rows}", rows=counted(len(positions), "row"))
            self.document.attempt(label, lambda p: delete_rows(p, self.rows.name, positions))

    def copy(self) -> None:
        rows, columns = self._block()
        values = ((self.rows.value(row, column) for column in columns) for row in rows)
        cells = ([cell_text(v) if isinstance(v, tuple) else v for v in row] for row in values)
        QApplication.clipboard().setText(as_tab_separated(cells))

    def paste(self) -> None:
        """One cell or row fills the selection. A block starts at its corner, and may add rows."""
        block = from_tab_separated(QApplication.clipboard().text())
        (rows, columns) = self._block()
        if len(block) == 1 and len(block[0]) == 1 and rows:
            cells = dict.fromkeys(self.selectedIndexes(), block[0][0])
            self._paste(lambda project: self._with_cells(project, cells))
        elif block:
            block = block * len(rows) if len(block) == 1 and rows else block
            self._paste(lambda project: self._pasted(project, block, rows, columns))

    def _paste(self, edit: Callable[[Project], Project]) -> None:
        def whole_or_not_at_all(project: Project) -> Project:
            try:
                return edit(project)
            except InputError as error:
                raise InputError("Nothing was pasted.", *error.problems) from None

        self._edit("Paste", whole_or_not_at_all)

    def _pasted(
        self, project: Project, block: list[list[str]], rows: list[int], columns: list[int]
    ) -> Project:
        rows = _landing(rows or [self.rows.rowCount()], len(block), "row")
        columns = _landing(columns or [0], max(map(len, block)), "column")
        positions = [int(self.rows.positions[row]) for row in rows if row < self.rows.rowCount()]
        if len(positions) < len(block) and self.rows.rowCount() < len(self.rows.table):
            raise InputError(
                "It runs past the last row that the filter shows. Clear the filter to add rows."
            )
        names = [self.rows.columns[at].name for at in columns if at < len(self.rows.columns)]
        return with_drawing(paste_cells(project, self.rows.name, positions, names, block))

    def fill_down(self) -> None:
        """Each column takes its top selected cell; a lone cell takes the one above."""
        by_column: dict[int, list[QModelIndex]] = defaultdict(list)
        for index in sorted(self.selectedIndexes(), key=QModelIndex.row):
            by_column[index.column()].append(index)
        values: dict[QModelIndex, Raw] = {}
        for column, cells in by_column.items():
            if (source := cells[0].row() - (len(cells) == 1)) >= 0:
                values |= dict.fromkeys(
                    cells[1:] or cells, cell_text(self.rows.value(source, column))
                )
        self._set("Fill down", values)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        is_editing = self.state() is QTableView.State.EditingState
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and not is_editing:
            self._step_down()
        elif event.key() != Qt.Key.Key_Delete:
            super().keyPressEvent(event)
        elif self.selectionModel().selectedRows():
            self.delete_rows()
        else:
            self._set("Clear cells", dict.fromkeys(self.selectedIndexes()))

    def focusNextPrevChild(self, forward: bool) -> bool:
        """Tab runs along the cells, and leaves after the last."""
        current = self.currentIndex()
        last = (self.rows.rowCount() - 1, self.rows.columnCount() - 1)
        if (current.row(), current.column()) == (last if forward else (0, 0)) or last[0] < 0:
            return move_focus(self.window(), forward)
        return super().focusNextPrevChild(forward)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Enter goes on to the cell below, unless what was typed was refused."""
        super().closeEditor(editor, hint)
        if hint is QAbstractItemDelegate.EndEditHint.SubmitModelCache and not self._was_refused:
            self._step_down()
        self._was_refused = False

    def _step_down(self) -> None:
        current = self.currentIndex()
        below = current.siblingAtRow(current.row() + 1)
        if below.isValid() and len(self.selected_positions()) <= 1:
            self.selectionModel().setCurrentIndex(below, _Select.ClearAndSelect)

    def showEvent(self, event: QShowEvent) -> None:
        was_empty = not self.rows.rowCount()
        self._follow()
        if was_empty:
            fit_columns(self)

    def _block(self) -> tuple[list[int], list[int]]:
        """The rows and the columns that hold a selected cell."""
        ranges = self.selectionModel().selection().toList()
        rows = {row for part in ranges for row in range(part.top(), part.bottom() + 1)}
        return sorted(rows), sorted(
            {c for part in ranges for c in range(part.left(), part.right() + 1)}
        )

    def _set(self, label: str, values: Mapping[QModelIndex, Raw]) -> bool:
        return self._edit(label, lambda project: self._with_cells(project, values))

    def _with_cells(self, project: Project, values: Mapping[QModelIndex, Raw]) -> Project:
        positions = self.rows.positions
        columns = self.rows.columns
        changes = {
            (int(positions[i.row()]), columns[i.column()].name): raw for i, raw in values.items()
        }
        return set_cells(project, self.rows.name, changes)

    def _edit(self, label: str, edit: Callable[[Project], Project]) -> bool:
        """A selected row stays selected when its id changes."""

        def with_selection(project: Project) -> tuple[Project, list[str]]:
            after = edit(project)
            selection = set(self.document.selection)
            if self._holds_elements:
                selection -= self._selected_ids()
                table = after.table(self.rows.name)
                selection.update(table[position].id for position in self.selected_positions())
            return after, sorted(selection)

        return self.document.attempt(label, with_selection)

    def _take_typed(self, row: int, column: int, value: Raw) -> None:
        """What is typed goes to every selected cell of that column, but for ids."""
        index = self.rows.index(row, column)
        declared = self.rows.columns[column]
        is_shared = (
            self.selectionModel().isSelected(index) and declared.name != self.rows.table.spec.key
        )
        others = [i for i in self.selectedIndexes() if i.column() == column] if is_shared else []
        cells = dict.fromkeys([index, *others], value)
        self._was_refused = not self._set(
            Message("Change {declared}", declared=declared.label.lower()), cells
        )

    def _selected_ids(self) -> set[str]:
        return {self.rows.table[position].id for position in self.selected_positions()}

    @property
    def _holds_elements(self) -> bool:
        return self.rows.table.spec.row_type in ELEMENT_TYPES

    def _lead(self) -> None:
        if self._holds_elements and not self._is_following:
            self.document.select(self._selected_ids())

    def _follow(self) -> None:
        if not self.isVisible():
            return
        self.rows.refresh()
        if not self._holds_elements:
            return
        known = self.rows.table.positions
        wanted = {element for element in self.document.selection if element in known}
        if wanted != self._selected_ids():
            rows = np.flatnonzero(np.isin(self.rows.positions, [known[i] for i in wanted])).tolist()
            selection = QItemSelection()
            for row in rows:
                selection.select(
                    self.rows.index(row, 0), self.rows.index(row, len(self.rows.columns) - 1)
                )
            self._is_following = True
            self.selectionModel().select(selection, _Select.ClearAndSelect)
            self._is_following = False
            if rows:
                self.scrollTo(self.rows.index(rows[0], max(0, self.columnAt(0))))


def _landing(selected: list[int], size: int, noun: str) -> list[int]:
    """The rows or columns that a block goes to. It never lands in a gap of the selection."""
    if selected[-1] - selected[0] < len(selected):
        return list(range(selected[0], selected[0] + size))
    if size != len(selected):
        raise InputError(
            Message(
                "It has {things}, and {count} that lie apart are selected.",
                things=counted(size, noun),
                count=len(selected),
            )
        )
    return selected


class _CellDelegate(QStyledItemDelegate):
    def __init__(self, grid: TableGrid) -> None:
        super().__init__(grid)
        self._rows = grid.rows

    def createEditor(
        self, parent: QWidget, option: QStyleOptionViewItem, index: AnyIndex
    ) -> QWidget:
        self._rows.edited = QPersistentModelIndex(index)
        if choices := self._rows.columns[index.column()].choices:
            combo = Chooser(parent)
            combo.addItems(choices)
            combo.activated.connect(lambda: self.commitData.emit(combo))
            return combo
        return super().createEditor(parent, option, index)

    def destroyEditor(self, editor: QWidget, index: AnyIndex) -> None:
        self._rows.edited = QPersistentModelIndex()
        super().destroyEditor(editor, index)

    def setEditorData(self, editor: QWidget, index: AnyIndex) -> None:
        """Qt calls this at each repaint of the table too, which would wipe what has been typed."""
        if not (isinstance(editor, QLineEdit) and editor.isModified()):
            super().setEditorData(editor, index)
