"""Any table of the project as an editable, sortable and filtered Qt model."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QAbstractTableModel, QObject, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor

from relengine import Problem
from relengine.model.columns import Cell, Column, Kind
from relengine.model.elements import Branch, Component
from relengine.model.outage_data import inherited, origin_of
from relengine.model.queries import arranged_rows
from relengine.model.records import PlannedOutage, SetAsideRow
from relengine.model.scenarios.marks import Mark
from relengine.model.tables import Table
from relengine.model.typical_figures import typical_cells
from relengine.operations.rates import figures_in_use
from relgui import theme
from relgui.document.document import Document
from relgui.drawing.scenario_marks import SIGNS, colour_of
from relgui.language import translated, verbatim
from relgui.runs.latest import Latest
from relgui.widgets.basics import tooltip
from relgui.widgets.form import typed_text
from relgui.widgets.table_style import RIGHT, TOP, AnyIndex, two_lines
from relresources.messages import Message

_Role = Qt.ItemDataRole
_MANY_ROWS = 20_000
"""Past this, sorting and filtering are done off the window's thread."""
_Flag = Qt.ItemFlag


class TableModel(QAbstractTableModel):
    typed = Signal(int, int, object)
    """The user gave the cell at this row and column a value. The grid makes the edit."""

    def __init__(self, document: Document, name: str, parent: QObject) -> None:
        super().__init__(parent)
        self.document = document
        self.name = name
        self._sorting: tuple[str, bool] = ("", False)
        self._filter = ""
        self._problems: dict[tuple[int | None, str], Problem] = {}
        self._allowed: NDArray[np.bool_] | None = None
        self.edited = QPersistentModelIndex()
        """The cell whose editor is open, if any. Its row is never hidden."""
        self.latest = Latest(self)
        self.latest.ready.connect(self._take_positions)
        self._load()

    def _load(self) -> None:
        self.project = self.document.project
        self.table: Table[Any] = self.project.table(self.name)
        self.columns: list[Column] = [c for c in self.table.columns if not c.internal]
        self.positions = np.arange(len(self.table))
        """The table's row behind each row shown."""
        if len(self.table) > _MANY_ROWS:
            self._arrange_later()
        else:
            self.positions = self._arrangement()()

    def _arrangement(self) -> Callable[[], NDArray[np.intp]]:
        if self._allowed is not None and len(self._allowed) != len(self.table):
            self._allowed = None  # Rows came or went, so it would hide the wrong ones.
        return partial(arranged_rows, self.table, self._filter, *self._sorting, self._allowed)

    def _arrange_later(self) -> None:
        table = self.table
        arrange = self._arrangement()
        self.latest.request(lambda: (table, arrange()))

    def narrow(self, allowed: NDArray[np.bool_]) -> None:
        """Show only these of the table's rows."""
        self.refresh()
        shown = np.ones(len(allowed), bool) if self._allowed is None else self._allowed
        self._allowed = allowed
        if np.array_equal(allowed, shown):
            return
        if len(self.table) > _MANY_ROWS:
            self._arrange_later()
        else:
            self._move_rows(self._arrangement()())

    def _take_positions(self, found: tuple[Table[Any], NDArray[np.intp]]) -> None:
        if len(found[0]) == len(self.table) and found[0].spec is self.table.spec:
            self._move_rows(found[1])

    def _move_rows(self, positions: NDArray[np.intp]) -> None:
        """This comes unasked, so the cursor, the selection and an open editor follow their rows.

        A reset would drop them, and the rest of what is being typed would go to the first row.
        """
        if self.edited.isValid() and self.positions[self.edited.row()] not in positions:
            positions = np.append(positions, self.positions[self.edited.row()])
        new_rows = np.full(len(self.table), -1)
        new_rows[positions] = np.arange(len(positions))
        self.layoutAboutToBeChanged.emit()
        moves = new_rows[self.positions].tolist()
        self.positions = positions
        held = self.persistentIndexList()
        self.changePersistentIndexList(held, [self.index(moves[i.row()], i.column()) for i in held])
        self.layoutChanged.emit()

    def refresh(self) -> None:
        """Follow the document. Rows stay where they are while only cells change."""
        table = self.document.project.table(self.name)
        if len(table) != len(self.table) or table.own != self.table.own:
            self._reset()
        elif self.project is not self.document.project:
            self.project = self.document.project
            self.table = table
            if len(self.positions):
                self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, len(self.positions) - 1)
            self._repaint()

    def show_table(self, name: str) -> None:
        self.name = name
        self._sorting = ("", False)
        self._problems = {}
        self._reset()

    def set_filter(self, text: str) -> None:
        self._filter = text
        self._reset()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        if column >= 0:
            self._sorting = self.columns[column].name, order is Qt.SortOrder.DescendingOrder
            self._reset()

    def mark(self, problems: Iterable[Problem]) -> None:
        self._problems = {(p.row, p.column): p for p in problems if p.table == self.name}
        self._repaint()

    def rowCount(self, parent: AnyIndex = TOP) -> int:
        return 0 if parent.isValid() else len(self.positions)

    def columnCount(self, parent: AnyIndex = TOP) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def flags(self, index: AnyIndex) -> Qt.ItemFlag:
        is_flag = index.isValid() and self.columns[index.column()].kind is Kind.FLAG
        editing = _Flag.ItemIsUserCheckable if is_flag else _Flag.ItemIsEditable
        return _Flag.ItemIsEnabled | _Flag.ItemIsSelectable | editing

    def data(self, index: AnyIndex, role: int = _Role.DisplayRole) -> Any:
        answer = _ANSWERS.get(role)
        return answer and answer(
            self, int(self.positions[index.row()]), self.columns[index.column()]
        )

    def setData(self, index: AnyIndex, value: Any, role: int = _Role.EditRole) -> bool:
        column = self.columns[index.column()]
        position = int(self.positions[index.row()])
        if role == _Role.CheckStateRole:
            value = Qt.CheckState(value) is Qt.CheckState.Checked
        elif value == self._typed(position, column):
            return True
        self.typed.emit(index.row(), index.column(), value)
        return True

    def value(self, row: int, column: int) -> Cell:
        """What the cell shows, with all its digits."""
        position = int(self.positions[row])
        declared = self.columns[column]
        own = self.table.cell(position, declared.name)
        return self._from_type(position, declared) if own is None else own

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole
    ) -> Any:
        if orientation is Qt.Orientation.Vertical:
            is_shown = role == _Role.DisplayRole and section < len(self.positions)
            return self._row_heading(int(self.positions[section])) if is_shown else None
        if section >= len(self.columns):
            return None
        column = self.columns[section]
        if role == _Role.DisplayRole:
            is_users = column.name in self.table.own
            return two_lines(verbatim(column.label) if is_users else column.label, column.unit)
        return (
            tooltip(column.help, Message("In files: {name}", name=column.name))
            if role == _Role.ToolTipRole
            else None
        )

    def _row_heading(self, position: int) -> str:
        """With the row's id, which so stays in view however far a wide table is scrolled."""
        key = self.table.spec.key
        number = str(position + 1).rjust(len(str(len(self.table))), "\N{FIGURE SPACE}")
        sign = Message(" {sign}", sign=SIGNS[mark.fate]) if (mark := self._mark(position)) else ""
        name = f"   {verbatim(str(self.table.cell(position, key)))}" if key else ""
        return number + name + sign

    def _reset(self) -> None:
        self.beginResetModel()
        self._load()
        self.endResetModel()

    def _repaint(self) -> None:
        if len(self.positions):
            self.dataChanged.emit(
                self.index(0, 0), self.index(self.rowCount() - 1, len(self.columns) - 1)
            )

    def _from_type(self, position: int, column: Column) -> float | None:
        if column.is_numeric and issubclass(self.table.spec.row_type, Component):
            return inherited(self.project.case, self.table[position]).get(column.name)
        return None

    def _is_own(self, position: int, column: Column) -> bool:
        """Whether the figure is the user's, and neither its type's nor a typical one."""
        if self.table.spec is Branch.spec and column.name in typical_cells(self.table[position]):
            return False
        return self._from_type(position, column) is None

    def _typed(self, position: int, column: Column) -> str:
        return typed_text(self.table.cell(position, column.name))

    def _shown(self, position: int, column: Column) -> str | None:
        if column.kind is Kind.FLAG:
            return None
        text = self._typed(position, column) or typed_text(self._from_type(position, column))
        if column.name == "reason":
            row = self.table[position]
            if isinstance(row, SetAsideRow) or (isinstance(row, PlannedOutage) and row.wording):
                return translated(row.told)
        return translated(text) if column.choices else verbatim(text)

    def _ticked(self, position: int, column: Column) -> Qt.CheckState | None:
        if column.kind is not Kind.FLAG:
            return None
        return (
            Qt.CheckState.Checked
            if self.table.cell(position, column.name)
            else Qt.CheckState.Unchecked
        )

    def _ink(self, position: int, column: Column) -> QColor | None:
        return None if self._is_own(position, column) else QColor(theme.current().muted)

    def _font(self, position: int, column: Column) -> Any:
        if self._is_own(position, column):
            return None
        slanted = theme.font(12)
        slanted.setItalic(True)
        return slanted

    def _fill(self, position: int, column: Column) -> QColor | None:
        problem = self._problems.get((position, column.name))
        colours = theme.current()
        if problem is None:
            mark = self._difference(position, column)
            return mark and QColor(theme.tinted(colour_of(mark.fate, colours), 0.16, colours))
        return QColor(colours.error_fill if problem.is_error else colours.warning_fill)

    def _mark(self, position: int) -> Mark | None:
        marks = self.document.marks
        key = self.table.spec.key
        if key or not marks:
            return marks.get((self.name, str(self.table.cell(position, key)))) if key else None
        row = self.table[position]
        return next((mark for mark in marks.values() if mark.new is row), None)

    def _difference(self, position: int, column: Column) -> Mark | None:
        """If the scenario on show added this cell's row, or changed the cell."""
        mark = self._mark(position)
        is_same = mark and mark.old and mark.old.cell(column.name) == mark.row.cell(column.name)
        return None if is_same else mark

    def _hint(self, position: int, column: Column) -> str:
        if problem := self._problems.get((position, column.name)):
            return tooltip(problem.message)
        if mark := self._difference(position, column):
            return tooltip(*mark.changes() or ["Added in this scenario."])
        row = self.table[position]
        if isinstance(row, Component) and column.name in ("failure_rate", "repair_h"):
            return tooltip(
                figures_in_use(self.project.case, row.id) or origin_of(self.project.case, row)
            )
        if self._from_type(position, column) is not None:
            return tooltip(Message("From its type, {type}", type=row.type))
        if not self._is_own(position, column):
            return tooltip("Typical: assumed")
        return tooltip(verbatim(text) if len(text := self._typed(position, column)) > 25 else "")


_ANSWERS: dict[int, Callable[[TableModel, int, Column], Any]] = {
    _Role.DisplayRole: TableModel._shown,
    _Role.EditRole: TableModel._typed,
    _Role.CheckStateRole: TableModel._ticked,
    _Role.ForegroundRole: TableModel._ink,
    _Role.FontRole: TableModel._font,
    _Role.BackgroundRole: TableModel._fill,
    _Role.ToolTipRole: TableModel._hint,
    _Role.TextAlignmentRole: lambda _model, _position, column: RIGHT if column.is_numeric else None,
}
