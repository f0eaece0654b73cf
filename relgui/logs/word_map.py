"""A list of the log's own words, each with what it is taken to mean."""

from collections.abc import Mapping, Sequence
from functools import partial

from PySide6.QtCore import QStringListModel, Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox, QHeaderView, QTableWidget, QTableWidgetItem

from relgui.language import translated, verbatim
from relgui.widgets.chooser import Chooser
from relgui.widgets.table_style import style_table

_MOST_WORDS = 300


class _Meaning(Chooser):
    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling the list must not give the word under the pointer another meaning."""
        event.ignore()


class WordMap(QTableWidget):
    chosen = Signal(str, str)
    """A word, and its meaning; empty for none."""

    def __init__(self, word_title: str, meaning_title: str, takes_text: bool = False) -> None:
        super().__init__(0, 3)
        self._takes_text = takes_text
        self.setHorizontalHeaderLabels(list(map(translated, (word_title, "Rows", meaning_title))))
        style_table(self)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.combos: dict[str, QComboBox] = {}
        self._told: dict[str, str] = {}
        self._counts: Mapping[str, int] = {}
        self._meanings = QStringListModel(self)

    def show_words(
        self, counts: Mapping[str, int], meanings: Sequence[str], taken_as: Mapping[str, str]
    ) -> None:
        """The first of `meanings` stands for none. Words with no meaning yet come first."""
        if counts == self._counts:
            return
        self._counts = counts
        self.combos = {}
        words = sorted(counts, key=lambda word: (taken_as.get(word) == word, -counts[word]))[
            :_MOST_WORDS
        ]
        self.setRowCount(0)
        self.setRowCount(len(words))
        self._meanings.setStringList([*map(translated, meanings[:1]), *meanings[1:]])
        for row, word in enumerate(sorted(words, key=lambda word: bool(taken_as.get(word)))):
            self.setItem(row, 0, QTableWidgetItem(verbatim(word) or translated("(empty)")))
            self.setItem(row, 1, QTableWidgetItem(f"{counts[word]:,}"))
            combo = self.combos[word] = _Meaning()
            combo.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
            combo.setModel(self._meanings)
            combo.setEditable(self._takes_text)
            combo.setCurrentText(taken_as.get(word, ""))
            self._told[word] = combo.currentText()
            combo.activated.connect(lambda _, word=word: self._tell(word))
            if typed := combo.lineEdit():  # What is typed counts without Enter, too.
                combo.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
                typed.editingFinished.connect(partial(self._tell, word))
            self.setCellWidget(row, 2, combo)

    def _tell(self, word: str) -> None:
        text = self.combos[word].currentText() if word in self.combos else None
        if text is not None and text != self._told[word]:
            self._told[word] = text
            self.chosen.emit(word, "" if text == self._meanings.stringList()[0] else text.strip())
