"""The Outage history tab: its filters, its three stages, and applying its rates to the scheme."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QStackedLayout, QTabWidget, QWidget

from relengine.model.columns import cell_text
from relengine.model.details import details_of
from relengine.model.edits.cells import set_detail
from relengine.model.records import Outage
from relengine.operations.edits import as_disturbances, described
from relengine.operations.review import Review, review_history
from relengine.operations.selection import DATES, FACETS
from relengine.words import counted
from relgui.document.document import Document
from relgui.language import translated
from relgui.logs.stages import Causes, DistributionsView, LogRows, UpDownRecord
from relgui.runs.latest import Latest
from relgui.widgets.basics import (
    STRETCH,
    button,
    column,
    empty_state,
    label,
    panel,
    row,
    say,
    styled,
    text_box,
)
from relgui.widgets.chart_board import ChartBoard
from relgui.widgets.chooser import Chooser
from relgui.widgets.dialogs import ask
from relgui.widgets.result_table import ResultTableView

_CHOOSERS = {DATES: "dates", **FACETS}
_ESTIMATES = {"Pooled estimates (recommended)": True, "Observed rates alone": False}
_MOST_DESCRIBED = 12
_POOLING_HELP = (
    "A few years hold few failures of one element, and one with none is not perfect.\n"
    "A pooled estimate weighs its own record against its class, or its present figures."
)


class HistoryPage(QWidget):
    import_wanted = Signal()
    report_wanted = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.review: Review | None = None
        self._asked: object = None
        self._wanted: dict[str, str] = {}
        self._row_count = 0
        self.latest = Latest(self)
        self.latest.ready.connect(self._show)
        self.latest.refused.connect(self._show_refusal)

        self.period = {key: self._period_field(key) for key in ("period_start", "period_end")}
        self.summary = label("", "title", wrap=True)
        self.rates, self.chart = ResultTableView(), ChartBoard()
        self.rates.picked.connect(document.select)
        self.estimate = Chooser()
        self.estimate.setToolTip(translated(_POOLING_HELP))
        self.estimate.addItems(list(_ESTIMATES))
        self.estimate.currentIndexChanged.connect(self._refresh)
        self.apply_button = button("Apply to the scheme", self._apply, "primary")
        self.status = label("", "muted")
        self.doubts = label("", "notice", wrap=True)
        self.doubts.hide()
        self.choosers = {facet: self._chooser(facet) for facet in _CHOOSERS}
        self.show_all = button("Show all", lambda: self._choose("", ""))
        self.disturbances = button("", self._join_disturbances)
        self.disturbances.setToolTip(
            translated("Only the first element of each then counts a failure.")
        )
        self.disturbances.hide()
        self.log_rows, self.record, self.distributions = (
            LogRows(),
            UpDownRecord(document),
            DistributionsView(),
        )
        self.outages, self.causes = self.record.editor, Causes(document)
        self.notes = text_box()
        self.tabs = QTabWidget()
        policy = self.tabs.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.tabs.setSizePolicy(policy)
        applying = row(
            self.apply_button, self.estimate, self.status, STRETCH, self.disturbances, margin=6
        )
        for page, title in (
            (panel(column(applying, self.doubts, self.rates, spacing=0)), "Rates"),
            (self.chart, "Chart"),
            (self.log_rows, "Log rows"),
            (self.record, "Up/down record"),
            (self.distributions, "Distributions"),
            (self.causes, "Causes"),
            (self.notes, "Notes"),
        ):
            self.tabs.addTab(page, translated(title))
        self.rates.activated.connect(
            lambda index: self.show_rows_of(
                self._wanted | {"element": str(index.siblingAtColumn(0).data())}
            )
        )

        start, end = self.period.values()
        choices = *self.choosers.values(), self.show_all
        filters = row(label("From"), start, label("up to"), end, *choices, STRETCH)
        self.report_button = button("Monthly report", self.report_wanted.emit)
        self.report_button.setToolTip(translated("The availability report of the latest month."))
        heading = row(self.summary, self.report_button)
        heading.setStretch(0, 1)
        top = column(heading, filters, margin=8)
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
        self.setMinimumWidth(680)  # Its filters would keep the side panels from ever growing.
        document.changed.connect(self._refresh)
        document.replaced.connect(lambda: self._choose("", ""))

    def go_to(self, position: int | None, column_name: str) -> None:
        self._choose("", "")
        self.tabs.setCurrentWidget(self.record)
        self.record.show_every_row()
        self.outages.go_to(position, column_name)

    def show_rows_of(self, wanted: dict[str, str]) -> None:
        """From a figure back to the rows behind it."""
        self._wanted, self._row_count = wanted, len(self._document.project[Outage])
        self.tabs.setCurrentWidget(self.record)
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _chooser(self, facet: str) -> QComboBox:
        chooser = styled(Chooser(), "", facet)
        chooser.setFixedWidth(106)
        chooser.view().setMinimumWidth(260)
        chooser.activated.connect(
            lambda at: self._choose(facet, chooser.currentText() if at else "")
        )
        return chooser

    def _choose(self, facet: str, value: str) -> None:
        """No facet clears them all."""
        wanted = {**self._wanted, facet: value} if facet else {}
        self._wanted = {name: chosen for name, chosen in wanted.items() if chosen}
        self._refresh()

    def _period_field(self, key: str) -> QLineEdit:
        field = QLineEdit()
        field.setToolTip(
            translated(
                "The time that the history covers, as year-month-day. It is saved, and rates "
                "are for it.\n"
                "Empty means the whole days that the log spans."
            )
        )
        field.setFixedWidth(88)

        def submit() -> None:
            if field.isModified():
                field.setModified(False)
                self._document.attempt("Change period", lambda p: set_detail(p, key, field.text()))

        field.editingFinished.connect(submit)
        return field

    def _refresh(self) -> None:
        case, pooled = self._document.project.case, _ESTIMATES[self.estimate.currentText()]
        if len(case[Outage]) > self._row_count:  # A filter would hide what was just added.
            self._wanted = {}
        self._row_count = len(case[Outage])
        self.show_all.setVisible(bool(self._wanted))
        if not self.isVisible() or self._asked == (id(case), pooled, self._wanted):
            return
        # The case is held, or another could be given its id.
        self._asked, self._held = (id(case), pooled, self._wanted), case
        self._pages.setCurrentIndex(bool(len(case[Outage])))
        for key, field in self.period.items():
            field.setText(cell_text(getattr(details_of(case), key)).removesuffix(" 00:00"))
        self.review = None
        self.apply_button.setEnabled(False)
        self.latest.request(partial(review_history, case, pooled, self._wanted))

    def _show(self, review: Review) -> None:
        self.review, statistics = review, review.statistics
        self.summary.setText(statistics.summary)
        self.tabs.show()
        for field, moment in zip(
            self.period.values(), (review.period.start, review.period.end), strict=True
        ):
            if DATES not in self._wanted:
                field.setPlaceholderText(translated(f"{moment:%Y-%m-%d}"))
        self.rates.show_table(review.rates)
        self.chart.show_charts(statistics.charts)
        self.notes.setPlainText(
            "\n\n".join(statistics.warnings) or "Every row was used as it stands."
        )
        self.tabs.setTabText(
            self.tabs.indexOf(self.notes), translated(f"Notes ({len(statistics.warnings)})")
        )
        for facet, chooser in self.choosers.items():
            chooser.clear()
            chooser.addItems(
                [
                    f"All {_CHOOSERS[facet]}",
                    *dict.fromkeys(
                        [*review.choices[facet], *filter(None, [self._wanted.get(facet)])]
                    ),
                ]
            )
            chooser.setCurrentText(self._wanted.get(facet, ""))
        for stage in (self.log_rows, self.record, self.distributions, self.causes):
            stage.offer(review)
        self.disturbances.setVisible(bool(review.simultaneous))
        self.disturbances.setText(
            f"Join {counted(len(review.simultaneous), 'likely disturbance')}…"
        )
        say(self.doubts, " ".join(review.doubts))
        is_pending = review.applied != review.case
        self.apply_button.setEnabled(is_pending and not self._wanted)
        if self._wanted:
            self.status.setText("Clear the filters to apply rates.")
        elif not review.matched:
            self.status.setText("No name in the log is an element of the scheme.")
        else:
            state = "would take new rates" if is_pending else "in the scheme now on these rates"
            self.status.setText(f"{counted(review.matched, 'element')} {state}.")

    def _show_refusal(self, reason: str) -> None:
        self.summary.setText(reason)
        self.tabs.setVisible(not self._wanted)  # They still hold the rows of the last choice.
        self.rates.show_table(replace(self.rates.rows.table, rows=()))
        self.chart.show_charts(())
        self.status.clear()

    def _apply(self) -> None:
        document = self._document
        if self.review and self.review.case is document.project.case:
            document.commit("Apply rates", replace(document.project, case=self.review.applied))

    def _join_disturbances(self) -> None:
        document, review = self._document, self.review
        if not review or review.case is not document.project.case:
            return
        lines = [described(review.case, group) for group in review.simultaneous[:_MOST_DESCRIBED]]
        if more := len(review.simultaneous) - len(lines):
            lines.append(f"…and {more:,} more.")
        question = (
            "These went out at the same moment. Join each line as one disturbance? Only its first "
            "element then counts a failure, unless you tick another as at fault in the record."
        )
        if ask(self, "\n".join([question, "", *lines]), ["Join"]):
            case = as_disturbances(review.case, review.simultaneous)
            document.commit("Join disturbances", replace(document.project, case=case))
