"""The Results tab: one sentence, the headline figures, then charts and tables. For any study."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QStackedLayout, QStackedWidget, QTabBar, QWidget

from relengine import Result
from relengine.model.elements import Bus
from relengine.results.pictures import FaultTree
from relengine.results.result import ResultTable, Value
from relengine.results.views import by_importance, groups_of, one_group, reasons, with_names
from relengine.words import isolated
from relgui.diagram.view import DiagramView
from relgui.document.document import Document
from relgui.drawing.scene import DiagramScene
from relgui.language import translated
from relgui.profiles.save_button import SaveProfile
from relgui.reports.report import STALE_MARK
from relgui.results.picture_view import PictureView
from relgui.results.player import Player
from relgui.widgets.basics import (
    button,
    column,
    empty_state,
    label,
    panel,
    row,
    say,
    split,
    styled,
    swap,
    text_box,
)
from relgui.widgets.chart_board import ChartBoard
from relgui.widgets.chooser import Chooser
from relgui.widgets.headline_cards import HeadlineCards
from relgui.widgets.result_table import ResultTableView
from relresources.messages import Message, joined

_MOST_TABS = 5


class ResultsPage(QWidget):
    def __init__(self, document: Document, scene: DiagramScene, run: Callable[[], object]) -> None:
        super().__init__()
        self._document = document
        self.result: Result | None = None
        self._behind_tabs: list[QWidget | list[ResultTable]] = []
        """For each tab: its view, or the tables that it offers."""

        self.stale = label(
            Message("{notice} Press Run to bring it up to date.", notice=STALE_MARK),
            "notice",
        )
        self.summary = label("", "title", wrap=True)
        self.summary.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.warning = label("", "warning", wrap=True)
        self._headlines = QWidget()
        self._top = column(self.summary, self._headlines, self.warning, margin=8)
        self._top_panel = panel(self._top)
        self.save_profile = SaveProfile(document)
        self._top.addWidget(self.save_profile)
        self.tabs = QTabBar(expanding=False, drawBase=False)
        self.charts = ChartBoard()
        self.table = ResultTableView()
        self.picture = PictureView()
        self.group_label = label()
        self.group = Chooser(minimumContentsLength=10)
        self.table_choice = styled(Chooser(), "", "Table")
        self.table_choice.setSizeAdjustPolicy(Chooser.SizeAdjustPolicy.AdjustToContents)
        self.table_choice.setMaxVisibleItems(20)
        self.table_note = label("", "muted", wrap=True)
        self.diagram = DiagramView(document, scene)
        self.method = text_box()
        above_table = row(
            self.table_choice, self.group_label, self.group, self.table_note, margin=5
        )
        above_table.setStretch(3, 1)
        table_side = panel(column(above_table, self.table, self.picture, spacing=0))
        self._views = QStackedWidget()
        self.player = Player(document)
        self._table_view = split(
            Qt.Orientation.Horizontal, (table_side, 510), (self.diagram, 450), (self.player, 450)
        )
        for view in (self.charts, self._table_view, self.method):
            self._views.addWidget(view)

        shown = column(self.stale, self._top_panel, self.tabs, self._views, spacing=0)
        shown.setStretch(3, 1)
        self._pages = QStackedLayout(self)
        invitation = "Choose a question in the toolbar, and press Run."
        self._pages.addWidget(
            empty_state("No results yet", invitation, button("Run", run, "primary"))
        )
        self._pages.addWidget(panel(shown))
        self.tabs.currentChanged.connect(self._show_tab)
        self.table_choice.activated.connect(self._show_table)
        self.group.activated.connect(self._show_rows)
        self.table.picked.connect(self._light)
        self.picture.picked.connect(self._select)
        self.player.enlarge.toggled.connect(self._enlarge_player)

    def show_result(self, result: Result | None, is_stale: bool) -> None:
        self.stale.setVisible(is_stale)
        if result is self.result:
            return
        is_same_study = bool(result and self.result and result.study == self.result.study)
        self.result = result
        self.save_profile.offer(result)
        self._pages.setCurrentIndex(result is not None)
        if result is None:
            return
        scenario = (
            Message("Scenario {scenario}: ", scenario=isolated(result.scenario))
            if result.scenario
            else ""
        )
        self.summary.setText(scenario + result.summary)
        more = (
            Message(" (and {count} more under Notes)", count=len(result.warnings) - 1)
            if len(result.warnings) > 1
            else ""
        )
        say(self.warning, joined(result.warnings[:1]) + more)
        self._headlines = swap(self._top, self._headlines, HeadlineCards(result.headlines))
        self.charts.show_charts(result.charts)
        facts = Message(
            "Computed in {seconds:.2f} s. Fingerprint of its inputs: {fingerprint}.",
            seconds=result.seconds,
            fingerprint=result.fingerprint,
        )
        warnings = (Message("Warning: {warning}", warning=warning) for warning in result.warnings)
        self.method.setPlainText(joined([*warnings, *result.method, facts], "\n\n"))
        self._set_tabs(result, is_same_study)

    def add_bar(self, bar: QWidget) -> None:
        """Below the headline figures."""
        self._top.addWidget(bar)

    def cells_at(self, row: int) -> dict[str, Value]:
        """Of the table on show, by key; with the group that it is in."""
        whole = self._whole_table()
        rows = self.table.rows
        cells = dict(zip((field.key for field in rows.table.fields), rows.rows[row], strict=True))
        return {whole.fields[0].key: self.group.currentText(), **cells} if whole.grouped else cells

    def _set_tabs(self, result: Result, is_same_study: bool) -> None:
        """Within one study the tab that was open stays open, so that runs are easy to compare."""
        tables = by_importance(result)
        room = _MOST_TABS - 1 - bool(result.charts)
        own = tables if len(tables) <= room else tables[: room - 1]
        tabs: list[tuple[str, QWidget | list[ResultTable]]] = [(t.title, [t]) for t in own]
        if more := tables[len(own) :]:
            tabs.append(("More tables", more))
        if result.charts:
            is_led = bool(tables) and tables[0].key == result.leading_table
            tabs.insert(int(is_led), ("Charts", self.charts))
        if result.pictures:
            is_tree = isinstance(result.pictures[0], FaultTree)
            tabs.insert(0, ("Fault tree" if is_tree else "Graph of nodes", self.picture))
        tabs.append(("Notes", self.method))
        self._behind_tabs = [behind for _, behind in tabs]
        titles = [translated(title) for title, _ in tabs]
        was_open = self.tabs.tabText(self.tabs.currentIndex())
        self.tabs.blockSignals(True)
        while self.tabs.count():
            self.tabs.removeTab(0)
        for title in titles:
            self.tabs.addTab(title)
        if is_same_study and was_open in titles:
            self.tabs.setCurrentIndex(titles.index(was_open))
        self.tabs.blockSignals(False)
        self._show_tab(self.tabs.currentIndex())

    def _whole_table(self) -> ResultTable:
        tables = self._behind_tabs[self.tabs.currentIndex()]
        assert isinstance(tables, list)
        return tables[self.table_choice.currentIndex()]

    def _enlarge_player(self, is_large: bool) -> None:
        self._top_panel.setVisible(not is_large)
        table_px = 260 if is_large else 510
        width_px = self._table_view.width()
        self._table_view.setSizes([table_px, 450, max(width_px - table_px, 450)])

    def _show_tab(self, position: int) -> None:
        behind = self._behind_tabs[position]
        self.picture.setVisible(behind is self.picture)
        self.table.setVisible(behind is not self.picture)
        if behind is self.picture:
            self._show_pictures()
            return
        if isinstance(behind, QWidget):
            self.player.enlarge.setChecked(False)
            self._views.setCurrentWidget(behind)
            return
        chosen = self.table_choice.currentText()
        self.table_choice.clear()
        self.table_choice.addItems([table.title for table in behind])
        self.table_choice.setCurrentText(chosen)
        self.table_choice.setVisible(len(behind) > 1)
        self._show_table()

    def _show_table(self) -> None:
        table = self._whole_table()
        if not table.plays:
            self.player.enlarge.setChecked(False)
        self._offer_groups(table.fields[0].label, groups_of(table))
        self.table_note.setText(joined([table.note, *reasons(table)]))
        self.diagram.setVisible(table.on_diagram and len(self._document.project[Bus]) > 0)
        self.player.setVisible(table.plays and self.player.has_project)
        self._views.setCurrentWidget(self._table_view)
        self._show_rows()
        if table.plays:
            self.table.selectRow(0)

    def _show_pictures(self) -> None:
        assert self.result
        loads = [picture.load for picture in self.result.pictures]
        self.player.enlarge.setChecked(False)
        self.player.hide()
        self.table_choice.hide()
        self._offer_groups("Load", loads if len(loads) > 1 else [])
        self.table_note.setText("Click any part to find it on the diagram.")
        self.diagram.setVisible(len(self._document.project[Bus]) > 0)
        self._views.setCurrentWidget(self._table_view)
        self._table_view.setSizes([640, 330, self._table_view.sizes()[2] or 450])
        self._show_rows()

    def _offer_groups(self, name: str, groups: list[str]) -> None:
        """The one that was chosen stays so."""
        chosen = self.group.currentText()
        if groups:
            self.group.clear()
            self.group.addItems(groups)
            self.group.setCurrentText(chosen)
        say(self.group_label, name if groups else "")
        self.group.setVisible(bool(groups))

    def _show_rows(self) -> None:
        if self.result and self._behind_tabs[self.tabs.currentIndex()] is self.picture:
            by_load = {picture.load: picture for picture in self.result.pictures}
            self.picture.show_picture(
                by_load.get(self.group.currentText(), self.result.pictures[0])
            )
            return
        table = self._whole_table()
        table = one_group(table, self.group.currentText()) if table.grouped else table
        self.table.show_table(with_names(table, self.result.names if self.result else {}))

    def _light(self, ids: tuple[str, ...]) -> None:
        if self.table.rows.table.plays and self.result:
            self.player.play(self.result, self.cells_at(max(self.table.currentIndex().row(), 0)))
        else:
            self._select(ids)

    def _select(self, ids: tuple[str, ...]) -> None:
        self._document.select(ids)
        self.diagram.reveal(ids)
