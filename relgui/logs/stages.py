"""The history's three stages: the rows as read, the up/down record, and the distributions."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from relengine.model.records import Cause, Outage
from relengine.operations.causes import with_causes_suggested
from relengine.operations.distributions import Distributions
from relengine.operations.review import Review
from relengine.words import counted
from relgui.document.document import Document
from relgui.runs.latest import Latest
from relgui.tables.editor import TableEditor
from relgui.widgets.basics import STRETCH, button, column, label, row, split
from relgui.widgets.chart_board import ChartBoard
from relgui.widgets.result_table import ResultTableView
from relresources.messages import Message

if TYPE_CHECKING:
    from relgui.logs.timeline import TimelineView


class Stage(QWidget):
    """It draws a review only once it is in sight."""

    def __init__(self) -> None:
        super().__init__()
        self._pending: Review | None = None

    def offer(self, review: Review) -> None:
        self._pending = None if self.isVisible() else review
        if self.isVisible():
            self.draw(review)

    def showEvent(self, event: QShowEvent) -> None:
        if self._pending:
            self.offer(self._pending)

    def draw(self, review: Review) -> None:
        raise NotImplementedError


class LogRows(Stage):
    def __init__(self) -> None:
        super().__init__()
        self.account = label()
        self.table = ResultTableView()
        self.table.setSortingEnabled(False)  # They stay in the order of their files.
        self.setLayout(column(row(self.account, margin=6), self.table, spacing=0))

    def draw(self, review: Review) -> None:
        self.account.setText(review.account)
        self.table.show_table(review.log_rows)


class UpDownRecord(Stage):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.editor = TableEditor(document, Outage.spec.name)
        self.timeline: TimelineView | None = None
        self._holder = QWidget()
        self._holder.setLayout(column())
        self.setLayout(
            column(split(Qt.Orientation.Vertical, (self._holder, 230), (self.editor, 260)))
        )

    def show_every_row(self) -> None:
        rows = self.editor.grid.rows
        rows.narrow(np.ones(len(rows.table), dtype=bool))

    def draw(self, review: Review) -> None:
        if self.timeline is None:
            from relgui.logs.timeline import TimelineView  # pyqtgraph is slow to import.

            self.timeline = TimelineView()
            self.timeline.picked.connect(lambda position: self.editor.go_to(position, "start"))
            if layout := self._holder.layout():
                layout.addWidget(self.timeline)
        self.timeline.show_timeline(review.timeline, review.period)
        self.editor.grid.rows.narrow(review.shown_rows)


class DistributionsView(Stage):
    def __init__(self) -> None:
        super().__init__()
        self.trend = label()
        self.charts = ChartBoard()
        self.fits = ResultTableView()
        self.latest = Latest(self, delay_ms=0)
        self.latest.ready.connect(self._show)
        parts = split(Qt.Orientation.Vertical, (self.charts, 420), (self.fits, 110))
        self.setLayout(column(row(self.trend, margin=6), parts, spacing=0))

    def draw(self, review: Review) -> None:
        self.trend.setText("Fitting…")
        self.latest.request(review.distributions)

    def _show(self, found: Distributions) -> None:
        self.trend.setText(found.trend)
        self.charts.show_charts(found.charts)
        self.fits.show_table(found.fits)


class Causes(Stage):
    """How each cause counts in availability, and the standard cause that it is grouped under."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.editor = TableEditor(document, Cause.spec.name)
        self.list_button = button(
            "",
            lambda: document.attempt(
                "List causes", lambda p: replace(p, case=with_causes_suggested(p.case))
            ),
        )
        hint = label("A cause that is not listed is chargeable.", "muted")
        self.setLayout(
            column(row(self.list_button, hint, STRETCH, margin=6), self.editor, spacing=0)
        )

    def draw(self, review: Review) -> None:
        self.list_button.setText(
            Message("List and group {causes}", causes=counted(review.ungrouped, "cause"))
        )
        self.list_button.setVisible(review.ungrouped > 0)
