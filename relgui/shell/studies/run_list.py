"""The list of the project's runs, to show, rename and remove them."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import QListWidget

from relengine.archive.saved_runs import SavedRun
from relgui import theme
from relgui.document.document import Document
from relgui.language import is_right_to_left, translated
from relgui.reports.report import STALE_MARK
from relgui.shell.studies.runs import Run, StudyRuns
from relgui.widgets.basics import styled, tooltip
from relgui.widgets.dialogs import ask, ask_for_line
from relgui.widgets.menus import action
from relresources.messages import joined


class RunList(QListWidget):
    """The runs, and below them the saved ones that cannot be read."""

    def __init__(self, document: Document, runs: StudyRuns) -> None:
        super().__init__()
        styled(self, "plain", "Runs")
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._runs = runs
        self._listed: object = None
        self.rename = action(self, "Re&name run…", self._rename, "F2")
        self.remove = action(self, "Re&move run…", self._remove, "Del")
        self.compare = action(self, "&Compare two runs…")
        for each in (self.rename, self.remove):
            each.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.addActions([self.rename, self.remove, self.compare])
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.currentRowChanged.connect(self._show)
        self.itemDoubleClicked.connect(lambda: self.rename.trigger())
        runs.changed.connect(self.refresh)
        document.changed.connect(self.refresh)
        self.refresh()

    def _show(self, position: int) -> None:
        if 0 <= position < len(self._runs.runs):
            self._runs.show(self._runs.runs[position])
        self._enable()

    def _enable(self) -> None:
        runs = self._runs.runs
        position = self.currentRow()
        self.rename.setEnabled(0 <= position < len(runs) and not runs[position].unkept)
        self.remove.setEnabled(position >= 0)
        self.compare.setEnabled(len(runs) > 1)

    def _rename(self) -> None:
        run = self._runs.runs[self.currentRow()]
        prompt = "A run with a name stays in the project until you remove it."
        if (name := ask_for_line(self, "Rename run", prompt, run.title)) is not None:
            self._runs.rename(run, name)

    def _remove(self) -> None:
        entries: list[Run | SavedRun] = [*self._runs.runs, *self._runs.unreadable]
        key = entries[self.currentRow()].key
        if ask(self, "Remove this run from the project? This cannot be undone.", ["Remove"]):
            self._runs.remove(key)

    def refresh(self) -> None:
        runs = self._runs
        listed = [*map(self._entry, runs.runs), *map(_unreadable_entry, runs.unreadable)]
        self.blockSignals(True)
        if len(listed) != self.count():
            self.clear()
            self.addItems([""] * len(listed))
        if listed != self._listed:
            self._listed = listed
            for position, (text, icon, colour, tip) in enumerate(listed):
                item = self.item(position)
                item.setText(translated(text))
                item.setSizeHint(QSize(0, self._entry_height()))
                item.setIcon(theme.icon(icon, colour))
                item.setToolTip(translated(tip))
        self.setCurrentRow(runs.runs.index(runs.shown) if runs.shown else -1)
        self.blockSignals(False)
        self._enable()

    def _entry_height(self) -> int:
        """Qt would measure Arabic by the Latin font, and drop the second line."""
        font = self.font()
        if is_right_to_left():
            font.setFamilies(theme.FAMILIES[1:])
        return 2 * QFontMetrics(font).lineSpacing() + 6

    def _entry(self, run: Run) -> tuple[str, str, str, str]:
        is_stale = self._runs.is_stale(run)
        series = theme.current().series
        # Each line is cut short where the list is narrow, so what matters most leads it.
        marks = [
            ("out of date" if is_stale else ""),
            ("not kept" if run.unkept else ""),
            run.result.topic,
            run.when,
        ]
        text = joined([run.name or run.result.title, joined(marks, " · ")], "\n")
        tip = tooltip(run.caption, STALE_MARK if is_stale else "", run.unkept, run.result.summary)
        return (text, "warning", series[1], tip) if is_stale else (text, "done", series[2], tip)


def _unreadable_entry(saved: SavedRun) -> tuple[str, str, str, str]:
    text = joined([saved.name or saved.study, saved.fault], "\n")
    return text, "error", theme.current().error, tooltip(saved.fault)
