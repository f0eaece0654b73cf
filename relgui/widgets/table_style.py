"""What all table views and their models share: the look, the headers and the widths."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QAbstractItemView, QTableView

from relgui.language import translated
from relgui.widgets.keyboard import on_keys
from relresources.messages import Message

AnyIndex = QModelIndex | QPersistentModelIndex
TOP = QModelIndex()
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignAbsolute | Qt.AlignmentFlag.AlignVCenter


def two_lines(name: str, unit: str) -> str:
    """A header narrow enough for a column of numbers."""
    name = translated(name)
    unit = translated(unit)
    if unit or " " not in name or len(name) < 13:
        return Message("{name}\n({unit})", name=name, unit=unit) if unit else name
    spaces = [at for at, character in enumerate(name) if character == " "]
    middle = min(spaces, key=lambda at: abs(2 * at - len(name)))
    return Message("{upper}\n{lower}", upper=name[:middle], lower=name[middle + 1 :])


def style_table(view: QTableView, numbered: bool = False) -> None:
    view.setWordWrap(False)
    view.setTabKeyNavigation(False)
    view.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
    view.verticalHeader().setDefaultSectionSize(23)
    view.verticalHeader().setVisible(numbered)
    header = view.horizontalHeader()
    header.setHighlightSections(False)
    header.setResizeContentsPrecision(60)
    header.setMaximumSectionSize(420)
    header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
    on_keys(view, lambda: _sort(view, Qt.SortOrder.AscendingOrder), "Alt+Up")
    on_keys(view, lambda: _sort(view, Qt.SortOrder.DescendingOrder), "Alt+Down")


def _sort(view: QTableView, order: Qt.SortOrder) -> None:
    """By the column of the current cell."""
    if view.isSortingEnabled() and (section := view.currentIndex().column()) >= 0:
        view.sortByColumn(section, order)
        view.setCurrentIndex(view.model().index(0, section))


def fit_columns(view: QTableView) -> None:
    """Qt's own fitting leaves a two-line header's height free for the sort arrow."""
    header = view.horizontalHeader()
    model = view.model()
    for section in range(model.columnCount()):
        lines = str(model.headerData(section, Qt.Orientation.Horizontal)).split("\n")
        title_width = max(map(header.fontMetrics().horizontalAdvance, lines)) + 24
        header.resizeSection(section, max(title_width, view.sizeHintForColumn(section) + 10, 56))
