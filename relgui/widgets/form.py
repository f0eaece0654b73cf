"""A form made from column declarations: an element's properties, or a study's settings."""

from collections.abc import Callable, Collection, Mapping, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QComboBox,
    QGridLayout,
    QLabel,
    QLineEdit,
    QWidget,
)

from relengine import InputError
from relengine.model.columns import Cell, Column, Kind, cell_text
from relengine.model.text import Raw
from relengine.results.indices import COMMON_INDICES
from relgui.language import translated
from relgui.widgets.basics import label, say, tooltip
from relgui.widgets.chooser import Chooser
from relgui.widgets.wrapping_field import WrappingField
from relresources.messages import Message

_REFUSED = "refused"
Editor = QLineEdit | WrappingField | QCheckBox | QComboBox


def typed_text(value: Cell) -> str:
    """A value for editing: a computed rate is not shown to seventeen digits."""
    if isinstance(value, float) and len(cell_text(value)) > 10:
        return f"{value:.6g}"
    return cell_text(value)


class Form(QWidget):
    """`apply` takes a column's name and what was typed. It raises InputError to refuse."""

    def __init__(
        self,
        columns: Sequence[Column],
        apply: Callable[[str, Raw], None],
        choices: Mapping[str, Sequence[str]] | None = None,
        wrapping: Collection[str] = (),
    ) -> None:
        """The fields of the columns named in `wrapping` grow to show all of a long text."""
        super().__init__()
        self._wrapping = wrapping
        self.editors: dict[str, Editor] = {}
        self.errors: dict[str, QLabel] = {}
        self._apply = apply
        self._parts: list[tuple[QWidget, list[str]]] = []
        """Each label and field, with the columns that it belongs to."""
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(3)
        grid.setColumnStretch(1, 1)
        group = ""
        for column in columns:
            if column.group != group:
                group = column.group
                heading = label(group, "heading")
                heading.setContentsMargins(0, 8, 0, 0)
                grid.addWidget(heading, grid.rowCount(), 0, 1, 3)
                self._parts.append((heading, [c.name for c in columns if c.group == group]))
            self._add(grid, column, (choices or {}).get(column.name, column.choices))

    def fill(self, values: Mapping[str, Cell], hints: Mapping[str, str] | None = None) -> None:
        """A hint shows in grey while its field is empty."""
        for name, editor in self.editors.items():
            self._show_error(name, "")
            if isinstance(editor, QCheckBox):
                editor.setChecked(bool(values.get(name)))
            elif isinstance(editor, QComboBox):
                editor.setCurrentIndex(editor.findData(cell_text(values.get(name))))
            else:
                if editor.text() != (text := typed_text(values.get(name))):
                    editor.setText(text)
                    if isinstance(editor, QLineEdit):
                        editor.setCursorPosition(0)
                editor.setModified(False)
                editor.setPlaceholderText(translated((hints or {}).get(name, "")))

    def show_only(self, names: Collection[str]) -> None:
        for widget, owners in self._parts:
            widget.setVisible(any(owner in names for owner in owners))

    def _add(self, grid: QGridLayout, column: Column, choices: Sequence[str]) -> None:
        editor = self.editors[column.name] = self._editor(column, choices)
        editor.setAccessibleName(translated(column.label))
        editor.setMinimumWidth(60)
        name = label(column.label)
        name.setMaximumWidth(125)
        name.setWordWrap(len(name.text()) > 19)
        for widget in (name, editor):
            widget.setToolTip(tooltip(column.help))
            self._parts.append((widget, [column.name]))
        line = grid.rowCount()
        grid.addWidget(name, line, 0)
        grid.addWidget(editor, line, 1, 1, 1 if column.is_numeric else 2)
        if column.unit:
            unit = label(column.unit, "muted")
            grid.addWidget(unit, line, 2)
            self._parts.append((unit, [column.name]))
        error = self.errors[column.name] = label("", "error", wrap=True)
        grid.addWidget(error, line + 1, 0, 1, 3)
        error.hide()

    def _editor(self, column: Column, choices: Sequence[str]) -> Editor:
        if column.kind is Kind.FLAG:
            box = QCheckBox()
            box.clicked.connect(lambda checked: self._submit(column.name, checked))
            return box
        if choices:
            combo = SteadyCombo()
            for word in choices:  # An index goes by its name, not by its key.
                name = COMMON_INDICES[word].label if word in COMMON_INDICES else word
                combo.addItem(translated(name) if word in column.choices else name, word)
            combo.view().setMinimumWidth(combo.view().sizeHintForColumn(0) + 24)
            combo.activated.connect(lambda at: self._submit(column.name, combo.itemData(at)))
            return combo
        line = WrappingField() if column.name in self._wrapping else QLineEdit()
        line.editingFinished.connect(lambda: self._submit_line(column.name, line))
        return line

    def _submit_line(self, name: str, line: QLineEdit | WrappingField) -> None:
        if line.isModified():
            line.setModified(False)
            self._submit(name, line.text())

    def _submit(self, name: str, raw: Raw) -> None:
        try:
            self._apply(name, raw)
        except InputError as error:
            self._show_error(
                name, Message("Not changed. {message}", message=error.problems[0].message)
            )
        else:
            self._show_error(name, "")

    def _show_error(self, name: str, message: str) -> None:
        say(self.errors[name], message)
        self.editors[name].setProperty(_REFUSED, bool(message))


class SteadyCombo(Chooser):
    """Scrolling the form must not change the value under the pointer."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


def finish_typing() -> bool:
    """Commit a field that is being typed in, as shortcuts and tool buttons do not take the focus.

    False if its text is refused: the command must then wait, or it would use the old value.
    """
    typing = QApplication.focusWidget()
    if typing is None:
        return True
    typing.clearFocus()
    typing.setFocus()
    return not typing.property(_REFUSED)
