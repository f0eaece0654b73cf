"""Matching a log's names to the scheme's elements: suggestions, and a list that is searched."""

from collections.abc import Iterable, Mapping
from functools import partial

from PySide6.QtCore import QStringListModel, Qt, Signal
from PySide6.QtGui import QKeyEvent, QWheelEvent
from PySide6.QtWidgets import (
    QComboBox,
    QCompleter,
    QHeaderView,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from relengine.operations.names import JOINER
from relengine.words import counted
from relgui.help.opening import Dialog
from relgui.language import translated, verbatim
from relgui.widgets.basics import STRETCH, button, column, label, row
from relgui.widgets.table_style import style_table
from relresources.messages import Message

_MOST_NAMES = 300
_MOST_FOUND = 50
_LIST_WIDTH = 380
_NAME, _ROWS, _SUGGESTION, _ELEMENT = range(4)


def _holding(labels: Iterable[str], typed: str) -> list[str]:
    """Those with each of the typed words, in any order."""
    words = typed.casefold().split()
    return [each for each in labels if all(word in each.casefold() for word in words)]


class _Picker(QComboBox):
    """Typing any part of an element's id, name, class or station narrows its list."""

    def __init__(self, labels: QStringListModel) -> None:
        super().__init__(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setModel(labels)
        self.view().setMinimumWidth(_LIST_WIDTH)
        self._labels = labels
        self._found = QStringListModel(self)
        completer = QCompleter(self._found, self)
        completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        field = self.lineEdit()
        assert field
        self.field = field
        field.setPlaceholderText(translated("Type to search"))
        field.setCompleter(completer)
        field.textEdited.connect(self._search)
        completer.activated.connect(field.editingFinished)

    def _search(self, text: str) -> None:
        before, joiner, last = text.rpartition(JOINER)
        found = _holding(self._labels.stringList()[1:], last)[:_MOST_FOUND]
        if (completer := self.completer()) and (popup := completer.popup()):
            popup.setMinimumWidth(_LIST_WIDTH)
        self._found.setStringList(
            [
                Message("{before}{joiner} {each}", before=before, joiner=joiner, each=each).strip()
                for each in found
            ]
        )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        super().keyPressEvent(event)
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            event.accept()  # It ends the search, not the dialog.

    def show_text(self, text: str) -> None:
        self.setCurrentIndex(self.findText(text))
        self.setEditText(text)
        self.field.setCursorPosition(0)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling the list must not give the name under the pointer another element."""
        event.ignore()


class NameMap(QWidget):
    chosen = Signal(object)
    """A dict from names to their ids, joined. A name that is to stay as it is maps to itself."""

    def __init__(self) -> None:
        super().__init__()
        self.accept_button = button("", self._accept_all, "primary")
        self.accept_button.setAutoDefault(False)
        self.hint = label("For several elements, type their ids with ; between.", "muted")
        self.table = QTableWidget(0, 4)
        titles = "Name in the log", "Rows", "Suggestion", "Element"
        self.table.setHorizontalHeaderLabels(list(map(translated, titles)))
        style_table(self.table)
        header = self.table.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        header.setSectionResizeMode(_ROWS, QHeaderView.ResizeMode.ResizeToContents)
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.cellActivated.connect(self._accept_row)
        self.setLayout(
            column(row(self.accept_button, self.hint, STRETCH, margin=4), self.table, spacing=0)
        )
        self.pickers: dict[str, _Picker] = {}
        self.matches: dict[str, str] = {}
        self._counts: Mapping[str, int] = {}
        self._labels: Mapping[str, str] = {}
        self._suggestions: Mapping[str, str] = {}
        self._model = QStringListModel(self)
        self._offer()

    def show_names(
        self,
        counts: Mapping[str, int],
        labels: Mapping[str, str],
        matches: Mapping[str, str],
        suggestions: Mapping[str, str],
    ) -> None:
        """`labels` describe the elements by id. Names with no match yet come first."""
        if counts == self._counts:
            return
        self._counts = counts
        self._labels = {ids: ids for ids in matches.values() if JOINER not in ids} | dict(labels)
        self._suggestions = suggestions
        self.matches = dict(matches)
        self.pickers = {}
        order = sorted(
            counts, key=lambda name: (name in matches, matches.get(name) == name, -counts[name])
        )
        self.table.setRowCount(0)
        self.table.setRowCount(min(len(order), _MOST_NAMES))
        self._model.setStringList(["", *self._labels.values()])
        for at, name in enumerate(order[:_MOST_NAMES]):
            suggestion = self._label_of(suggestions.get(name, ""))
            for place, text in (
                (_NAME, name),
                (_ROWS, f"{counts[name]:,}"),
                (_SUGGESTION, suggestion),
            ):
                self.table.setItem(at, place, QTableWidgetItem(verbatim(text)))
            picker = self.pickers[name] = _Picker(self._model)
            picker.show_text(self._label_of(matches.get(name, "")))
            picker.activated.connect(lambda _, name=name: self._take_typed(name))
            picker.field.editingFinished.connect(partial(self._take_typed, name))
            self.table.setCellWidget(at, _ELEMENT, picker)
        self._offer()

    @property
    def open_suggestions(self) -> dict[str, str]:
        return {
            n: ids
            for n, ids in self._suggestions.items()
            if n in self.pickers and n not in self.matches
        }

    def _label_of(self, ids: str) -> str:
        return self._labels.get(ids) or ids.replace(JOINER, f"{JOINER} ")

    def _ids_in(self, text: str) -> str | None:
        """Of a label, of an id, or of words that only one label holds; None if there is no such."""
        for id_, whole in self._labels.items():
            if text.casefold() in (whole.casefold(), id_.casefold()):
                return id_
        if JOINER in text:
            found = [self._ids_in(part.strip()) for part in text.split(JOINER) if part.strip()]
            return JOINER.join(dict.fromkeys(filter(None, found))) if found and all(found) else None
        holding = _holding(self._labels.values(), text)
        return self._ids_in(holding[0]) if len(holding) == 1 else None

    def _take_typed(self, name: str) -> None:
        if name not in self.pickers:
            return
        text = self.pickers[name].currentText().strip()
        ids = self._ids_in(text) if text else ""
        if ids is None:
            self.hint.setText(
                Message("No single element fits '{text}'. Pick one from the list.", text=text)
            )
            self.pickers[name].show_text(self._label_of(self.matches.get(name, "")))
        elif ids != self.matches.get(name, ""):
            self._take({name: ids})

    def _accept_all(self) -> None:
        self._take(self.open_suggestions)

    def _accept_row(self, at: int, place: int) -> None:
        name = list(self.pickers)[at]
        if place == _SUGGESTION and name in self._suggestions:
            self._take({name: self._suggestions[name]})

    def _take(self, matches: dict[str, str]) -> None:
        self.matches |= matches
        for name, ids in matches.items():
            self.pickers[name].show_text(self._label_of(ids))
        self._offer()
        self.chosen.emit({name: ids or name for name, ids in matches.items()})

    def _offer(self) -> None:
        self.accept_button.setText(
            Message(
                "Accept {suggestions}",
                suggestions=counted(len(self.open_suggestions), "suggestion"),
            )
        )
        self.accept_button.setVisible(bool(self.open_suggestions))


class MatchDialog(Dialog):
    """For the names of the history that the scheme lacks."""

    def __init__(
        self,
        parent: QWidget,
        counts: Mapping[str, int],
        labels: Mapping[str, str],
        suggestions: Mapping[str, str],
    ) -> None:
        super().__init__(parent, "Match names", "logs.md#names")
        self.names = NameMap()
        self.names.show_names(counts, labels, {}, suggestions)
        self.match_button = button("OK", self.accept)
        cancel = button("Cancel", self.reject)
        self.setLayout(column(self.names, row(STRETCH, self.match_button, cancel), margin=12))
        self.resize(900, 480)
