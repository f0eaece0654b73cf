"""The Outage history tab: its filters, its three stages, and the rates that studies use."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QStackedLayout, QTabWidget, QWidget

from relengine.model.columns import cell_text
from relengine.model.details import AS_ENTERED, OBSERVED, POOLED, details_of
from relengine.model.edits.cells import set_detail, set_element_cells
from relengine.model.elements import Component
from relengine.model.project import Project
from relengine.model.records import Outage
from relengine.operations.edits import as_disturbances, described
from relengine.operations.matching.edits import NamesToMatch, names_to_match, with_names_matched
from relengine.operations.review import Review, review_history
from relengine.operations.selection import DATES, FACETS
from relengine.words import counted
from relgui.document.document import Document
from relgui.language import translated
from relgui.logs.name_map import MatchDialog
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
from relgui.widgets.dialogs import ask, run_dialog
from relgui.widgets.result_table import ResultTableView
from relresources.messages import Message, joined

_CHOOSERS = {DATES: "dates", **FACETS}
_ESTIMATES = {
    POOLED: "Pooled estimates (recommended)",
    OBSERVED: "Observed rates alone",
    AS_ENTERED: "Entered rates alone",
}
_MOST_DESCRIBED = 12
_POOLING_HELP = (
    "A few years hold few failures of one element, and one with none is not perfect.\n"
    "A pooled estimate weighs its own record against its class, or its entered figures."
)


class HistoryPage(QWidget):
    import_wanted = Signal()
    report_wanted = Signal()
    print_wanted = Signal(object)
    """With the choices that narrow the history."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.review: Review | None = None
        self._asked: object = None
        self._wanted: dict[str, str] = {}
        self._row_count = 0
        self.latest = Latest(self)
        self.latest.ready.connect(self._show)
        self.matching = Latest(self, delay_ms=0)
        self.matching.ready.connect(self._ask_for_matches)
        self.latest.refused.connect(self._show_refusal)

        self.period = {key: self._period_field(key) for key in ("period_start", "period_end")}
        self.summary = label("", "title", wrap=True)
        self.rates = ResultTableView()
        self.chart = ChartBoard()
        self.rates.picked.connect(document.select)
        self.estimate = Chooser()
        self.estimate.setToolTip(translated(_POOLING_HELP))
        self.estimate.addItems(list(_ESTIMATES.values()))
        self.estimate.activated.connect(self._choose_estimate)
        self.pin_button = button("", self._pin)
        self.pin_button.setToolTip(
            translated("Studies use a pinned element's entered figures, whatever its record.")
        )
        self.match_button = button("", self._match_names)
        self.match_button.hide()
        self.status = label("", "muted")
        self.doubts = label("", "notice", wrap=True)
        self.doubts.hide()
        self.choosers = {facet: self._chooser(facet) for facet in _CHOOSERS}
        self.show_all = button("Show all", lambda: self._choose("", ""))
        self.disturbances = button("", self._join_disturbances)
        self.disturbances.setToolTip(
            translated("Only the element that was out longest then counts a failure.")
        )
        self.disturbances.hide()
        self.log_rows = LogRows()
        self.record = UpDownRecord(document)
        self.distributions = DistributionsView()
        self.outages = self.record.editor
        self.causes = Causes(document)
        self.notes = text_box()
        self.tabs = QTabWidget()
        policy = self.tabs.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.tabs.setSizePolicy(policy)
        in_studies = row(
            self.estimate,
            self.pin_button,
            self.status,
            STRETCH,
            self.match_button,
            self.disturbances,
            margin=6,
        )
        for page, title in (
            (panel(column(in_studies, self.doubts, self.rates, spacing=0)), "Rates"),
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
        self.print_button = button("Print…", lambda: self.print_wanted.emit(dict(self._wanted)))
        self.print_button.setToolTip(
            translated("The rates, the up/down record and the distributions of what is chosen.")
        )
        heading = row(self.summary, self.print_button, self.report_button)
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
        document.selection_changed.connect(self._offer_pin)
        document.replaced.connect(lambda: self._choose("", ""))

    def go_to(self, position: int | None, column_name: str) -> None:
        self._choose("", "")
        self.tabs.setCurrentWidget(self.record)
        self.record.show_every_row()
        self.outages.go_to(position, column_name)

    def show_rows_of(self, wanted: dict[str, str]) -> None:
        """From a figure back to the rows behind it."""
        self._wanted = wanted
        self._row_count = len(self._document.project[Outage])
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
        case = self._document.project.case
        if len(case[Outage]) > self._row_count:  # A filter would hide what was just added.
            self._wanted = {}
        self._row_count = len(case[Outage])
        self.show_all.setVisible(bool(self._wanted))
        if not self.isVisible() or self._asked == (id(case), self._wanted):
            return
        # The case is held, or another could be given its id.
        self._asked = (id(case), self._wanted)
        self._held = case
        self._pages.setCurrentIndex(bool(len(case[Outage])))
        for key, field in self.period.items():
            field.setText(cell_text(getattr(details_of(case), key)).removesuffix(" 00:00"))
        self.review = None
        self.estimate.setCurrentText(_ESTIMATES[details_of(case).rates])
        self._offer_pin()
        self.latest.request(partial(review_history, case, self._wanted))

    def _show(self, review: Review) -> None:
        self.review = review
        statistics = review.statistics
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
            joined(statistics.warnings, "\n\n") or "Every row was used as it stands."
        )
        self.tabs.setTabText(
            self.tabs.indexOf(self.notes),
            translated(Message("Notes ({count})", count=len(statistics.warnings))),
        )
        for facet, chooser in self.choosers.items():
            chooser.clear()
            chooser.addItems(
                [
                    Message("All {chooser}", chooser=_CHOOSERS[facet]),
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
            Message(
                "Join {likely_disturbances}…",
                likely_disturbances=counted(len(review.simultaneous), "likely disturbance"),
            )
        )
        self.match_button.setVisible(bool(review.strangers))
        self.match_button.setText(
            Message("Match {names}…", names=counted(len(review.strangers), "name"))
        )
        say(self.doubts, joined(review.doubts))
        self.status.setText(
            Message(
                "Studies take {rates} from the history.", rates=counted(review.estimated, "rate")
            )
        )

    def _show_refusal(self, reason: str) -> None:
        self.summary.setText(reason)
        self.tabs.setVisible(not self._wanted)  # They still hold the rows of the last choice.
        self.rates.show_table(replace(self.rates.rows.table, rows=()))
        self.chart.show_charts(())
        self.status.clear()

    def _choose_estimate(self, position: int) -> None:
        source = list(_ESTIMATES)[position]
        self._document.attempt("Choose the rates", lambda p: set_detail(p, "rates", source))

    def _selected(self) -> list[Component]:
        found = map(self._document.project.case.find, self._document.selection)
        return [element for element in found if isinstance(element, Component)]

    def _is_pinned(self) -> bool:
        return any(each.rate_pinned or each.repair_pinned for each in self._selected())

    def _offer_pin(self) -> None:
        self.pin_button.setEnabled(bool(self._selected()))
        self.pin_button.setText("Unpin" if self._is_pinned() else "Pin as entered")

    def _pin(self) -> None:
        ids = [component.id for component in self._selected()]
        pins = not self._is_pinned()

        def with_pins(project: Project) -> Project:
            for name in ("rate_pinned", "repair_pinned"):
                project = set_element_cells(project, ids, name, pins)
            return project

        self._document.attempt("Pin as entered" if pins else "Unpin", with_pins)

    def _match_names(self) -> None:
        if self.review:
            self.matching.request(partial(names_to_match, self._document.base.case))

    def _ask_for_matches(self, names: NamesToMatch) -> None:
        document = self._document
        dialog = MatchDialog(self, *names)
        if run_dialog(dialog) and (matches := {n: i for n, i in dialog.names.matches.items() if i}):
            document.attempt(
                "Match names", lambda p: replace(p, case=with_names_matched(p.case, matches))
            )

    def _join_disturbances(self) -> None:
        document = self._document
        review = self.review
        if not review or review.case is not document.project.case:
            return
        lines = [described(review.case, group) for group in review.simultaneous[:_MOST_DESCRIBED]]
        if more := len(review.simultaneous) - len(lines):
            lines.append(Message("…and {count:,} more.", count=more))
        question = (
            "These went out at the same moment. Join each line as one disturbance? Only the "
            "element that was out longest then counts a failure, unless you tick another as at "
            "fault in the record."
        )
        if ask(self, joined([question, joined(lines, "\n")], "\n\n"), ["Join"]):
            case = as_disturbances(review.case, review.simultaneous)
            document.commit("Join disturbances", replace(document.project, case=case))
