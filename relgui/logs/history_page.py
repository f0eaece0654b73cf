"""The Outage history tab: the record, its rates, and applying them to the scheme."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QComboBox,
    QLineEdit,
    QPlainTextEdit,
    QStackedLayout,
    QTabWidget,
    QWidget,
)

from relengine.history.review import Review, review_rates
from relengine.model.columns import cell_text
from relengine.model.details import details_of
from relengine.model.edits.cells import set_detail
from relengine.model.records import Outage, SetAsideRow
from relengine.words import counted
from relgui.document.document import Document
from relgui.runs.latest import Latest
from relgui.tables.editor import TableEditor
from relgui.widgets.basics import STRETCH, button, column, empty_state, label, panel, row, say
from relgui.widgets.chart_board import ChartBoard
from relgui.widgets.result_table import ResultTableView

_ESTIMATES = {"Pooled estimates (recommended)": True, "Observed rates alone": False}
_POOLING_HELP = (
    "A few years hold few failures of one element, and one with none is not perfect.\n"
    "A pooled estimate weighs its own record against its class, or its present figures."
)


class HistoryPage(QWidget):
    import_wanted = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.review: Review | None = None
        self._asked: object = None
        self.latest = Latest(self)
        self.latest.ready.connect(self._show)
        self.latest.refused.connect(self._show_refusal)

        self.period = {key: self._period_field(key) for key in ("period_start", "period_end")}
        self.summary = label("", "title", wrap=True)
        self.rates, self.chart = ResultTableView(), ChartBoard()
        self.rates.picked.connect(document.select)
        self.estimate = QComboBox()
        self.estimate.setToolTip(_POOLING_HELP)
        self.estimate.addItems(list(_ESTIMATES))
        self.estimate.currentIndexChanged.connect(self._refresh)
        self.apply_button = button("Apply to the scheme", self._apply, "primary")
        self.status = label("", "muted")
        self.doubts = label("", "notice", wrap=True)
        self.doubts.hide()
        self.outages = TableEditor(document, Outage.spec.name)
        self.set_aside = TableEditor(document, SetAsideRow.spec.name)
        self.notes = QPlainTextEdit(readOnly=True)
        self.tabs = QTabWidget()
        applying = row(self.apply_button, self.estimate, self.status, STRETCH, margin=6)
        self.tabs.addTab(panel(column(applying, self.doubts, self.rates, spacing=0)), "Rates")
        for page, title in (
            (self.chart, "Chart"),
            (self.outages, ""),
            (self.set_aside, ""),
            (self.notes, ""),
        ):
            self.tabs.addTab(page, title)

        start, end = self.period.values()
        period = row(label("Period from"), start, label("up to"), end, STRETCH)
        top = column(self.summary, period, margin=10)
        self._pages = QStackedLayout(self)
        invitation = "Import a log sheet to get each element's failure rate from its own record."
        self._pages.addWidget(
            empty_state(
                "No outages yet",
                invitation,
                button("Import log…", self.import_wanted.emit, "primary"),
            )
        )
        self._pages.addWidget(panel(column(top, self.tabs, spacing=0)))
        document.changed.connect(self._refresh)

    def go_to(self, position: int | None, column_name: str) -> None:
        self.tabs.setCurrentWidget(self.outages)
        self.outages.go_to(position, column_name)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _period_field(self, key: str) -> QLineEdit:
        field = QLineEdit()
        field.setToolTip("Year-month-day. Empty means the whole days that the log spans.")
        field.setFixedWidth(120)

        def submit() -> None:
            if field.isModified():
                field.setModified(False)
                self._document.attempt("Change period", lambda p: set_detail(p, key, field.text()))

        field.editingFinished.connect(submit)
        return field

    def _refresh(self) -> None:
        case, pooled = self._document.project.case, _ESTIMATES[self.estimate.currentText()]
        if not self.isVisible() or self._asked == (id(case), pooled):
            return
        self._asked, self._case = (id(case), pooled), case
        self._pages.setCurrentIndex(bool(len(case[Outage])))
        self.tabs.setTabText(2, f"Outages ({len(case[Outage]):,})")
        self.tabs.setTabText(3, f"Set aside ({len(case[SetAsideRow]):,})")
        for key, field in self.period.items():
            field.setText(cell_text(getattr(details_of(case), key)).removesuffix(" 00:00"))
        self.review = None
        self.apply_button.setEnabled(False)
        self.latest.request(partial(review_rates, case, pooled))

    def _show(self, review: Review) -> None:
        self.review, statistics = review, review.statistics
        self.summary.setText(statistics.summary)
        for field, moment in zip(
            self.period.values(), (review.period.start, review.period.end), strict=True
        ):
            field.setPlaceholderText(f"{moment:%Y-%m-%d}")
        self.rates.show_table(review.rates)
        self.chart.show_charts(statistics.charts)
        self.notes.setPlainText(
            "\n\n".join(statistics.warnings) or "Every row was used as it stands."
        )
        self.tabs.setTabText(4, f"Notes ({len(statistics.warnings)})")
        say(self.doubts, " ".join(review.doubts))
        is_pending = review.applied != review.case
        self.apply_button.setEnabled(is_pending)
        if not review.matched:
            self.status.setText("No name in the log is an element of the scheme.")
        else:
            state = "would take new rates" if is_pending else "in the scheme now on these rates"
            self.status.setText(f"{counted(review.matched, 'element')} {state}.")

    def _show_refusal(self, reason: str) -> None:
        self.summary.setText(reason)
        self.rates.show_table(replace(self.rates.rows.table, rows=()))
        self.chart.show_charts(())
        self.status.clear()

    def _apply(self) -> None:
        document = self._document
        if self.review and self.review.case is document.project.case:
            document.commit("Apply rates", replace(document.project, case=self.review.applied))
