"""The panels of an open project, composed around one document."""

from PySide6.QtCore import QByteArray, QModelIndex, QSettings, Qt, QTimer, Signal
from PySide6.QtWidgets import QTabWidget, QWidget

from relengine import Problem
from relengine.model.records import Outage
from relengine.operations.selection import choices_behind
from relgui.diagram.page import DiagramPage
from relgui.diagram.palette import Palette
from relgui.document.document import Document
from relgui.help.manual import HELP_TOPIC, study_topic
from relgui.language import translated
from relgui.logs.history_page import HistoryPage
from relgui.results.page import ResultsPage
from relgui.runs.latest import Latest
from relgui.runs.waiting import Waiter
from relgui.shell.problems import ProblemsPanel
from relgui.shell.scenarios import ScenarioBar, ScenarioChooser
from relgui.shell.studies.choosing import SettingsPanel
from relgui.shell.studies.live_figures import LiveFigures
from relgui.shell.studies.run_list import RunList
from relgui.shell.studies.runs import StudyRuns
from relgui.shell.studies.under_way import LiveChart
from relgui.shell.typical_offer import TypicalOffer
from relgui.tables.page import TablesPage
from relgui.tables.properties import Properties
from relgui.widgets.basics import column, label, panel, row, say, scrolling, split
from relgui.widgets.chart_board import ChartBoard
from relgui.widgets.keyboard import move_to_next_panel, on_enter

_REFUSAL_MS = 9000


class Workspace(QWidget):
    restyled = Signal()

    def __init__(
        self, document: Document, runs: StudyRuns, waiter: Waiter, notice: QWidget
    ) -> None:
        super().__init__()
        self._document = document
        self._runs = runs
        self.diagram = DiagramPage(document, waiter)
        self.scene = self.diagram.scene
        self.symbols = Palette(self.diagram.editor)
        self.run_list = RunList(document, runs)
        self.tables = TablesPage(document)
        self.history = HistoryPage(document)
        self.results = ResultsPage(document, self.scene, runs.start)
        self.problems = ProblemsPanel(document, runs)
        self.properties = Properties(document)
        self.settings = SettingsPanel(document, runs)
        self.live = LiveFigures(runs)
        self.live_chart = LiveChart(runs)
        self.typical = TypicalOffer(document)
        self.scenarios = ScenarioChooser(document, self._compare_scenarios)
        self.scenarios.named.connect(lambda: self.pages.currentWidget().setFocus())
        self.scenario_bar = ScenarioBar(document, self.scenarios)
        self.refusal = label("", "refusal", wrap=True)
        self._refusal_timer = QTimer(self, singleShot=True, interval=_REFUSAL_MS)
        self._wide_pages: list[QWidget] = []
        self._lay_out(notice)

        self.symbols.chosen.connect(self._take_symbol)
        self.problems.found.connect(self.tables.mark)
        self.problems.found.connect(self.history.outages.grid.rows.mark)
        self.problems.chosen.connect(self.go_to)
        self.run_list.itemClicked.connect(self._open_run)
        on_enter(self.run_list, lambda _: self._open_run())
        self.pages.currentChanged.connect(self._follow_page)
        self.results.charts.setting_changed.connect(runs.run_again_with)
        runs.finished.connect(self._undo_drag)
        document.refused.connect(self._show_refusal)
        for signal in (document.changed, self._refusal_timer.timeout):
            signal.connect(self.refusal.hide)
        for signal in (document.changed, runs.changed):
            signal.connect(self._show_result)
        document.selection_changed.connect(self._follow_selection)
        document.replaced.connect(lambda: self.pages.setCurrentWidget(self.diagram))

    def _compare_scenarios(self) -> None:
        self._runs.choose("compare")
        self._runs.start()

    def _open_run(self) -> None:
        """With its scenario, so that the diagram agrees with it and Run repeats it."""
        if (run := self._runs.shown) and not self._runs.study.reads_scenarios:
            self._document.open_scenario(run.result.scenario)
        self.pages.setCurrentWidget(self.results)

    def _undo_drag(self, error: object) -> None:
        """A bar that was dragged to where the study refuses it goes back."""
        if error:
            self.results.charts.redraw()

    def _lay_out(self, notice: QWidget) -> None:
        self.pages = QTabWidget()
        self.pages.setMinimumHeight(200)  # Or a run's chart pushes the window off a small screen.
        for page, title in (
            (self.diagram, "Diagram"),
            (self.tables, "Tables"),
            (self.history, "Outage history"),
            (self.results, "Results"),
        ):
            self.pages.addTab(page, translated(title))
        self.diagram.setProperty(HELP_TOPIC, "window.md#drawing")
        self.history.setProperty(HELP_TOPIC, "logs.md#the-history")
        self.side = QTabWidget()
        self.side.addTab(scrolling(self.properties), translated("Properties"))
        self.side.addTab(scrolling(self.settings), translated("Study settings"))
        self.side.setMinimumWidth(240)
        symbols, runs = (row(label(title, "heading"), margin=6) for title in ("Symbols", "Runs"))
        left = column(symbols, self.symbols, runs, self.run_list, spacing=0)
        left.setStretch(1, 3)
        left.setStretch(3, 1)
        middle = column(
            self.pages, self.live_chart, self.live, self.refusal, self.problems, spacing=0
        )
        middle.setStretch(0, 1)
        middle.insertWidget(0, self.typical)
        middle.insertWidget(0, self.scenario_bar)
        middle.insertWidget(0, notice)
        self.pages.setCornerWidget(self.scenarios)
        self.refusal.hide()
        parts = (panel(left), 160), (panel(middle), 940), (self.side, 266)
        self.splitter = split(Qt.Orientation.Horizontal, *parts, stretching=1)
        if isinstance(sizes := QSettings().value("panels"), QByteArray):
            self.splitter.restoreState(sizes)
        self.setLayout(column(self.splitter))

    def add_wide_page(self, page: QWidget, title: str) -> None:
        """One that needs the room of the side panels."""
        self._wide_pages.append(page)
        self.pages.addTab(page, translated(title))

    def show_settings(self) -> None:
        if self.pages.currentWidget() in self._wide_pages:
            self.pages.setCurrentWidget(self.results)
        self.side.setCurrentIndex(1)

    def go_to_next_panel(self, forward: bool) -> None:
        panels = self.symbols, self.run_list, self.pages, self.problems, self.side
        move_to_next_panel(panels, forward)
        if self.pages.hasFocus() and self.diagram.isVisible():
            self.diagram.setFocus()

    def go_to(self, problem: Problem) -> None:
        element = self._document.project.case.find(problem.element)
        if (
            element and problem.column in element.terminals
        ):  # A fault of connection is seen best there.
            self.pages.setCurrentWidget(self.diagram)
            self._document.select([element.id])
            self.diagram.editor.reveal([element.id])
        elif problem.table == "outages":
            self.pages.setCurrentWidget(self.history)
            self.history.go_to(problem.row, problem.column)
        elif problem.table in self.tables.names:
            self.pages.setCurrentWidget(self.tables)
            self.tables.go_to(problem.table, problem.row, problem.column)
        elif not problem.file:
            self.show_settings()

    def trace_to_history(self, index: QModelIndex) -> None:
        """From a row of a result to the outages behind it."""
        result = self.results.result
        cells = self.results.cells_at(index.row())
        period = result.subject if result and not result.is_of_scheme else ""
        named = self.results.table.elements_at(index.row())
        logged = self._document.project[Outage].coded("element")[0]
        if element := next((name for name in named if name in logged), None):
            cells["element"] = element
        if wanted := choices_behind(self._document.project.case, cells, period):
            self.history.show_rows_of(wanted)
            self.pages.setCurrentWidget(self.history)

    def help_topic(self) -> str:
        """Of the panel that has the focus, or else of the tab on show."""
        page = self.pages.currentWidget()
        result = self.results.result
        focus = self.focusWidget()
        if focus and self.settings.isVisible() and self.side.isAncestorOf(focus):
            return study_topic(self._runs.study.name)
        if focus and self.properties.isVisible() and self.side.isAncestorOf(focus):
            return "window.md#data"
        if page is self.results:
            return study_topic(result.study if result else self._runs.study.name)
        if page is self.tables:
            return f"reference.md#{self.tables.names[self.tables.tabs.currentIndex()]}"
        return str(page.property(HELP_TOPIC))

    def follow_theme(self) -> None:
        self.diagram.restyle()
        self.symbols.paint_icons()
        self.scenario_bar.refresh()
        self.results.player.restyle()
        self.run_list.refresh()
        self.problems.check_again()
        if self.history.review:
            self.history.record.offer(self.history.review)
        self.tables.plot.redraw()
        for board in self.findChildren(ChartBoard):
            board.redraw()
        self.restyled.emit()

    def shut_down(self) -> None:
        QSettings().setValue("panels", self.splitter.saveState())
        for latest in self.findChildren(Latest):
            latest.shut_down()

    def _take_symbol(self, category: str) -> None:
        self.pages.setCurrentWidget(self.diagram)
        self.diagram.editor.use(category)
        self.diagram.editor.setFocus()

    def _show_refusal(self, reason: str) -> None:
        # After the edit that may come with it, which hides the last refusal.
        QTimer.singleShot(0, self, lambda: say(self.refusal, reason))
        self._refusal_timer.start()

    def _show_result(self) -> None:
        run = self._runs.shown
        result = run.result if run else None
        is_stale = run is not None and self._runs.is_stale(run)
        self.results.player.take(self._runs.project_of(run) if run else None)
        self.results.show_result(result, is_stale)
        is_of_diagram = result is not None and result.scenario == self._document.scenario
        self.diagram.offer_result(result if is_of_diagram else None, is_stale)

    def _follow_page(self) -> None:
        for side in (self.splitter.widget(0), self.side):
            if side:
                side.setVisible(self.pages.currentWidget() not in self._wide_pages)
        on_results = self.pages.currentWidget() is self.results
        self.side.setCurrentIndex(int(on_results))

    def _follow_selection(self) -> None:
        if self._document.selection and self.pages.currentWidget() is not self.results:
            self.side.setCurrentIndex(0)
