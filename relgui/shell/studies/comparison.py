"""Any two runs side by side."""

from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from relengine import Result
from relengine.results.comparison import compared
from relengine.results.result import ResultTable
from relengine.results.views import all_tables, groups_of, one_group
from relgui.help.opening import Dialog
from relgui.language import translated
from relgui.reports.report import STALE_MARK
from relgui.shell.studies.runs import Run, StudyRuns
from relgui.widgets.basics import STRETCH, button, column, label, panel, row, say, styled, swap
from relgui.widgets.chart_board import ChartBoard
from relgui.widgets.chooser import Chooser
from relgui.widgets.headline_cards import HeadlineCards
from relgui.widgets.result_table import ResultTableView
from relresources.messages import joined


class RunComparison(Dialog):
    """It is accepted when the user asks for a report of the `pair`."""

    def __init__(self, parent: QWidget, runs: StudyRuns) -> None:
        super().__init__(parent, "Compare two runs", "reports.md#comparing")
        self.resize(1000, 620)
        self._runs = runs
        self._offered = list(runs.runs)
        self._tables: list[ResultTable] = []
        self.a, self.b = (styled(Chooser(), "", name) for name in ("Run A", "Run B"))
        second = runs.shown or self._offered[0]
        others = [run for run in self._offered if run is not second]
        first = next((r for r in others if r.result.study == second.result.study), others[0])
        for combo, run in ((self.a, first), (self.b, second)):
            combo.addItems([each.caption for each in self._offered])
            combo.setCurrentIndex(self._offered.index(run))
            combo.activated.connect(self._compare)
        self.stale = label("", "notice", True)
        self.summary = label("", "title", True)
        self.warning = label("", "warning", True)
        self._note = label("", "muted", True)
        self.tabs = QTabBar(expanding=False, drawBase=False)
        self.group = styled(Chooser(minimumContentsLength=28), "", "Index")
        self.table = ResultTableView()
        self._charts = ChartBoard()
        self._cards = QWidget()
        self._views = QStackedWidget()
        above_table = row(self.group, self._note)
        above_table.setStretch(1, 1)
        self._views.addWidget(panel(column(above_table, self.table)))
        self._views.addWidget(self._charts)
        choosers = row(label("A", "heading"), self.a, label("B", "heading"), self.b)
        for position in (1, 3):
            choosers.setStretch(position, 1)
        self.report = button("Report…", self.accept)
        self._layout = column(
            choosers, self.stale, self.summary, self._cards, self.warning, self.tabs, self._views,
            row(STRETCH, self.report, button("Close", self.reject)), margin=10,
        )  # fmt: skip
        self._layout.setStretchFactor(self._views, 1)
        self.setLayout(self._layout)
        self.tabs.currentChanged.connect(self._show_tab)
        self.group.activated.connect(self._show_rows)
        self._compare()

    @property
    def pair(self) -> list[Run]:
        return [self._offered[combo.currentIndex()] for combo in (self.a, self.b)]

    def _compare(self) -> None:
        a, b = self.pair
        result: Result = compared(a.result, b.result, *a.names_beside(b))
        marks = (
            joined([s, STALE_MARK], ": ") for s, r in (("A", a), ("B", b)) if self._runs.is_stale(r)
        )
        say(self.stale, joined(marks, "\n"))
        say(self.warning, joined(result.warnings))
        self.summary.setText(result.summary)
        self._cards = swap(self._layout, self._cards, HeadlineCards(result.headlines))
        self._charts.show_charts(result.charts)
        self._tables = all_tables(result)
        self.tabs.blockSignals(True)
        while self.tabs.count():
            self.tabs.removeTab(0)
        for title in [table.title for table in self._tables] + (
            ["Charts"] if result.charts else []
        ):
            self.tabs.addTab(translated(title))
        self.tabs.blockSignals(False)
        self._show_tab(0)

    def _show_tab(self, position: int) -> None:
        self._views.setCurrentIndex(position >= len(self._tables))
        if position < len(self._tables):
            table = self._tables[position]
            self.group.clear()
            self.group.addItems(groups_of(table))
            self.group.setVisible(table.grouped)
            self._note.setText(table.note)
            self._show_rows()

    def _show_rows(self) -> None:
        table = self._tables[self.tabs.currentIndex()]
        self.table.show_table(
            one_group(table, self.group.currentText()) if table.grouped else table
        )
