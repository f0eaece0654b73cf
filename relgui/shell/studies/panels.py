"""The views of the study runs: the chooser, the settings, the list and the progress."""

from dataclasses import replace

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QShowEvent, QStandardItemModel
from PySide6.QtWidgets import (
    QComboBox,
    QInputDialog,
    QListWidget,
    QProgressBar,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from relengine import Result, Stopped
from relengine.archive.saved_runs import SavedRun
from relengine.model.columns import cell_text
from relengine.results.figures import how_long
from relengine.results.result import Chart, Headline
from relengine.studies.registry import STUDIES
from relengine.words import isolated
from relgui import theme
from relgui.document.document import Document
from relgui.language import translated
from relgui.reports.report import STALE_MARK
from relgui.shell.studies.runs import Run, StudyRuns
from relgui.widgets.basics import STRETCH, column, label, row, styled, swap, tooltip
from relgui.widgets.chart_board import ChartBoard
from relgui.widgets.dialogs import ask
from relgui.widgets.form import Form
from relgui.widgets.menus import action
from relgui.widgets.table_style import AnyIndex
from relgui.widgets.wording import error_line


def offer_studies(chooser: QComboBox, runs: StudyRuns) -> None:
    """Each study stands under the question that it answers."""
    model = chooser.model()
    assert isinstance(model, QStandardItemModel)
    for question in dict.fromkeys(study.question for study in STUDIES.values()):
        chooser.addItem(question)
        heading = model.item(chooser.count() - 1)
        heading.setEnabled(False)
        heading.setFont(theme.font(12, bold=True))
        for study in (study for study in STUDIES.values() if study.question == question):
            chooser.addItem(study.title, study.name)
    chooser.setCurrentIndex(chooser.findData(runs.study.name))
    chooser.activated.connect(lambda: runs.choose(chooser.currentData()))


class SettingsPanel(QWidget):
    def __init__(self, document: Document, runs: StudyRuns) -> None:
        super().__init__()
        self._document, self._runs = document, runs
        self._shown: object = None
        self._title, self._question = label("", "title", wrap=True), label("", "muted", wrap=True)
        self.form = Form((), runs.set_setting)
        self._layout = column(self._title, self._question, self.form, STRETCH, margin=10)
        self.setLayout(self._layout)
        for signal in (runs.changed, document.changed):
            signal.connect(self._refresh)
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        study = self._runs.study
        values = study.values(self._runs.settings_of(study))
        offers = study.offers(self._document.project.case) if self.isVisible() else {}
        # A value that is no longer on offer must still be seen, for the run would use it.
        choices = {
            name: list(dict.fromkeys([*offered, *filter(None, [cell_text(values[name])])]))
            for name, offered in offers.items()
        }
        if (study.name, choices) != self._shown:
            self._shown = study.name, choices
            self._title.setText(study.title)
            self._question.setText(study.question)
            form = Form(study.columns, self._runs.set_setting, choices)
            self.form = swap(self._layout, self.form, form)
        self.form.fill(values | {name: values[name] or each[0] for name, each in choices.items()})


class _Roomy(QStyledItemDelegate):
    """Qt measures wrapped text in more width than it draws it in, and then cuts off a line."""

    def sizeHint(self, option: QStyleOptionViewItem, index: AnyIndex) -> QSize:
        narrower = QStyleOptionViewItem(option)
        narrower.rect = option.rect.adjusted(0, 0, -12, 0)
        return super().sizeHint(narrower, index)


class RunList(QListWidget):
    """The runs, and below them the saved ones that cannot be read."""

    def __init__(self, document: Document, runs: StudyRuns) -> None:
        super().__init__()
        styled(self, "plain", "Runs")
        self.setWordWrap(True)
        self.setItemDelegate(_Roomy(self))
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
        runs.changed.connect(self._refresh)
        document.changed.connect(self._refresh)
        self._refresh()

    def _show(self, position: int) -> None:
        if 0 <= position < len(self._runs.runs):
            self._runs.show(self._runs.runs[position])
        self._enable()

    def _enable(self) -> None:
        runs, position = self._runs.runs, self.currentRow()
        self.rename.setEnabled(0 <= position < len(runs) and not runs[position].unkept)
        self.remove.setEnabled(position >= 0)
        self.compare.setEnabled(len(runs) > 1)

    def _rename(self) -> None:
        run = self._runs.runs[self.currentRow()]
        prompt = "A run with a name stays in the project until you remove it."
        name, is_accepted = QInputDialog.getText(
            self, translated("Rename run"), translated(prompt), text=run.title
        )
        if is_accepted:
            self._runs.rename(run, name)

    def _remove(self) -> None:
        entries: list[Run | SavedRun] = [*self._runs.runs, *self._runs.unreadable]
        key = entries[self.currentRow()].key
        if ask(self, "Remove this run from the project? This cannot be undone.", ["Remove"]):
            self._runs.remove(key)

    def _refresh(self) -> None:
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
                item.setIcon(theme.icon(icon, colour))
                item.setToolTip(translated(tip))
        self.setCurrentRow(runs.runs.index(runs.shown) if runs.shown else -1)
        self.blockSignals(False)
        self._enable()

    def _entry(self, run: Run) -> tuple[str, str, str, str]:
        is_stale, series = self._runs.is_stale(run), theme.current().series
        marks = [run.when, "out of date" * is_stale, "not kept" * bool(run.unkept)]
        text = f"{run.title}\n{' · '.join(filter(None, marks))}"
        tip = tooltip(run.result.title, STALE_MARK * is_stale, run.unkept, run.result.summary)
        return (text, "warning", series[1], tip) if is_stale else (text, "done", series[2], tip)


def _unreadable_entry(saved: SavedRun) -> tuple[str, str, str, str]:
    text = f"{saved.name or saved.study}\n{saved.fault}"
    return text, "error", theme.current().error, tooltip(saved.fault)


class RunProgress(QWidget):
    def __init__(self, runs: StudyRuns) -> None:
        super().__init__()
        self.note = label()
        self.bar = QProgressBar(maximum=1000, textVisible=False)
        self.bar.setFixedSize(180, 14)
        self.setLayout(row(self.note, self.bar))
        self.hide()
        runs.progressed.connect(self._show)
        runs.finished.connect(self.hide)

    def _show(self, fraction: float, note: str, seconds_left: float | None) -> None:
        left = ""
        if seconds_left is not None:
            left = f"{seconds_left:.0f} s" if seconds_left < 90 else how_long(seconds_left / 3600)
        self.note.setText(
            " · ".join(filter(None, ["Running", note, left and f"about {left} left"]))
        )
        self.bar.setValue(round(1000 * fraction))
        self.show()


class LiveFigures(QWidget):
    """The headline figures below the diagram, while they follow the edits."""

    def __init__(self, runs: StudyRuns) -> None:
        super().__init__()
        self._runs = runs
        self._before: dict[tuple[str, str, str], str] = {}
        """By study, label and whose figure it is: only like is compared with like."""
        self.text = label("", wrap=True)
        self.setLayout(row(self.text, margin=5))
        self.hide()
        for signal in (runs.followed, runs.finished):
            signal.connect(self._show)
        runs.changed.connect(self._follow_runs)

    def _follow_runs(self) -> None:
        self.setVisible(self._runs.is_live)
        if self._before and not self._runs.runs:  # Another project was opened.
            self._before = {}
            self.text.clear()

    def _show(self, error: Exception | None) -> None:
        if isinstance(error, Stopped):
            return
        if error:
            self.text.setText(f"Live: no figures. {error_line(error)}")
        elif run := self._runs.shown:
            result = run.result
            now = {(result.study, h.label, _whose(h, result)): h.text for h in result.headlines}
            changes = {
                k: f" (was {self._before[k]})" for k in now if self._before.get(k, now[k]) != now[k]
            }
            self._before = now
            figures = (
                f"{name}{f' of {isolated(load)}' * bool(load)} {text}{changes.get(key, '')}"
                for key, text in now.items()
                for _, name, load in [key]
            )
            self.text.setText("Live: " + "  ·  ".join(figures))


def _whose(headline: Headline, result: Result) -> str:
    """The load that it is of, if any. An edit can make another load the weakest."""
    owner = headline.detail.rpartition(" · ")[0]
    return owner if owner in result.loads else ""


class Glimpse(ChartBoard):
    """The chart of a run under way, such as its convergence, below whatever tab is open."""

    def __init__(self, runs: StudyRuns) -> None:
        super().__init__()
        self.setFixedHeight(214)
        self.setStyleSheet("Glimpse { border-top: 2px solid palette(accent); }")
        self.hide()
        runs.glimpsed.connect(self._show)
        runs.finished.connect(self.hide)

    def _show(self, chart: Chart) -> None:
        self.show_charts([replace(chart, title=f"The run under way: {chart.title.lower()}")])
        self.show()
