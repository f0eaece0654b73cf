"""Labels, boxes and buttons. Labels are plain text, so a user's `<b>` is never markup."""

from collections.abc import Callable
from html import escape
from typing import TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QBoxLayout,
    QLabel,
    QLayout,
    QMenu,
    QPlainTextEdit,
    QPushButton,
    QScrollArea,
    QSplitter,
    QTableView,
    QToolBar,
    QToolButton,
    QWidget,
)

from relgui.language import is_right_to_left, translated, translated_value, verbatim
from relgui.theme import icon

STRETCH = None
_ICON_SIZE = QSize(18, 18)
REFUSED = "refused"
W = TypeVar("W", bound=QWidget)


class _Label(QLabel):
    def setText(self, text: str) -> None:
        super().setText(translated_value(text))


class _TextBox(QPlainTextEdit):
    def setPlainText(self, text: str) -> None:
        if is_right_to_left():  # A plain text box does not align by its text's direction.
            option = self.document().defaultTextOption()
            option.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignAbsolute)
            self.document().setDefaultTextOption(option)
        super().setPlainText(translated(text))


class _Button(QPushButton):
    def setText(self, text: str) -> None:
        super().setText(translated(text))


def styled(widget: W, style: str, spoken_name: str = "") -> W:
    """`style` is one of the names in `window.qss`."""
    widget.setObjectName(style)
    widget.setAccessibleName(translated(spoken_name))
    return widget


def label(text: str = "", style: str = "", wrap: bool = False) -> QLabel:
    widget = styled(_Label(translated(text), wordWrap=wrap), style)
    widget.setTextFormat(Qt.TextFormat.PlainText)
    return widget


def say(widget: QLabel, text: str) -> None:
    """Show the label with this text, or hide it if there is none."""
    widget.setText(text)
    widget.setVisible(bool(text))


def tooltip(*lines: str) -> str:
    text = "<br>".join(escape(translated_value(line)) for line in lines if line)
    if is_right_to_left():
        return text and f"<qt><div dir=rtl>{text}</div></qt>"
    return text and f"<qt>{text}</qt>"


def text_box() -> QPlainTextEdit:
    """For paragraphs of ours to read."""
    return _TextBox(readOnly=True, tabChangesFocus=True)


def row(*parts: QWidget | QLayout | None, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _box(QBoxLayout.Direction.LeftToRight, parts, margin, spacing)


def column(*parts: QWidget | QLayout | None, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, parts, margin, spacing)


def panel(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def swap(layout: QLayout, old: QWidget, new: W) -> W:
    layout.replaceWidget(old, new)
    old.hide()
    old.deleteLater()
    new.show()
    return new


def empty_state(title: str, explanation: str, call_to_action: QWidget) -> QWidget:
    """What a tab shows while it has nothing to show."""
    parts = (label(title, "title"), label(explanation, "muted"), call_to_action)
    return panel(
        column(STRETCH, *(row(STRETCH, part, STRETCH) for part in parts), STRETCH, spacing=10)
    )


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setWidget(content)
    return area


def split(
    orientation: Qt.Orientation, *parts: tuple[QWidget, int], stretching: int = -1
) -> QSplitter:
    """Each part with its first size. Only the part numbered `stretching` grows, if one is given."""
    splitter = QSplitter(orientation, handleWidth=1, childrenCollapsible=False)
    for position, (widget, _) in enumerate(parts):
        splitter.addWidget(widget)
        splitter.setStretchFactor(position, int(stretching in (position, -1)))
    splitter.setSizes([size for _, size in parts])
    return splitter


def button(text: str, on_click: Callable[[], object], style: str = "") -> QPushButton:
    widget = styled(_Button(translated(text)), style)
    widget.clicked.connect(lambda: on_click())
    return widget


def action(
    owner: QWidget,
    text: str,
    on_trigger: Callable[[], object] | None = None,
    keys: str = "",
    icon_name: str = "",
) -> QAction:
    """`keys` may hold several shortcuts, parted by `; `."""
    made = QAction(translated(text), owner)
    made.setShortcuts(QKeySequence.listFromString(keys) if keys else [])
    made.setToolTip(
        translated(
            f"{made.iconText()} ({verbatim(keys.split(';')[0])})" if keys else made.iconText()
        )
    )
    if icon_name:
        made.setProperty("icon_name", icon_name)
        made.setIcon(icon(icon_name))
    if on_trigger:
        made.triggered.connect(lambda: on_trigger())
    return made


def toolbar(*parts: QAction | QWidget | None) -> QToolBar:
    """None is a separator."""
    bar = QToolBar(movable=False)
    bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    bar.setIconSize(_ICON_SIZE)
    for part in parts:
        if isinstance(part, QAction):
            bar.addAction(part)
        elif part:
            bar.addWidget(part)
        else:
            bar.addSeparator()
    return bar


def fill_menu(menu: QMenu, *parts: QAction | QMenu | None) -> QMenu:
    """None is a separator."""
    for part in parts:
        if part is None:
            menu.addSeparator()
        else:
            menu.addAction(part.menuAction() if isinstance(part, QMenu) else part)
    return menu


def menu_button(menu: QMenu, icon_name: str) -> QToolButton:
    """For a toolbar."""
    widget = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
    widget.setDefaultAction(action(widget, menu.title(), icon_name=icon_name))
    widget.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    widget.setIconSize(_ICON_SIZE)
    widget.setMenu(menu)
    # The menu takes the pointer's leaving, so the button would stay lit.
    menu.aboutToHide.connect(lambda: widget.setAttribute(Qt.WidgetAttribute.WA_UnderMouse, False))
    return widget


def repaint_icons(window: QWidget) -> None:
    """After a change of theme."""
    for each in window.findChildren(QAction):
        if name := each.property("icon_name"):
            each.setIcon(icon(name))


def style_table(view: QTableView, numbered: bool = False) -> None:
    view.setWordWrap(False)
    view.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
    view.verticalHeader().setDefaultSectionSize(23)
    view.verticalHeader().setVisible(numbered)
    header = view.horizontalHeader()
    header.setHighlightSections(False)
    header.setResizeContentsPrecision(60)
    header.setMaximumSectionSize(420)
    header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)


def fit_columns(view: QTableView) -> None:
    """Qt's own fitting leaves a two-line header's height free for the sort arrow."""
    header, model = view.horizontalHeader(), view.model()
    for section in range(model.columnCount()):
        lines = str(model.headerData(section, Qt.Orientation.Horizontal)).split("\n")
        title_width = max(map(header.fontMetrics().horizontalAdvance, lines)) + 24
        header.resizeSection(section, max(title_width, view.sizeHintForColumn(section) + 10, 56))


def finish_typing() -> bool:
    """Commit a field that is being typed in, as shortcuts and tool buttons do not take the focus.

    False if its text is refused: the command must then wait, or it would use the old value.
    """
    typing = QApplication.focusWidget()
    if typing is None:
        return True
    typing.clearFocus()
    typing.setFocus()
    return not typing.property(REFUSED)


def _box(
    direction: QBoxLayout.Direction,
    parts: tuple[QWidget | QLayout | None, ...],
    margin: int,
    spacing: int,
) -> QBoxLayout:
    layout = QBoxLayout(direction)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for part in parts:
        if isinstance(part, QWidget):
            layout.addWidget(part)
        elif part is not None:
            layout.addLayout(part)
        else:
            layout.addStretch(1)
    return layout
