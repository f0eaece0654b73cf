"""Labels, boxes and buttons. Labels are plain text, so a user's `<b>` is never markup."""

from collections.abc import Callable
from html import escape
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QBoxLayout,
    QLabel,
    QLayout,
    QPlainTextEdit,
    QPushButton,
    QScrollArea,
    QSplitter,
    QWidget,
)

from relgui.language import is_right_to_left, translated, translated_value
from relgui.language.line_breaks import breakable, unbreakable

STRETCH = None
W = TypeVar("W", bound=QWidget)


class _Label(QLabel):
    def setText(self, text: str) -> None:
        shown = translated_value(text)
        super().setText(unbreakable(shown) if self.wordWrap() else shown)

    def text(self) -> str:
        return super().text() if is_right_to_left() else breakable(super().text())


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
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # It follows the focus of its fields.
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


def button(text: str, on_click: Callable[[], object] | None = None, style: str = "") -> QPushButton:
    widget = styled(_Button(translated(text)), style)
    if on_click:
        widget.clicked.connect(lambda: on_click())
    return widget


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
