"""What shows while a run is under way: its progress, and its chart so far."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from relengine.results.result import Chart
from relgui.shell.studies.runs import StudyRuns
from relgui.widgets.basics import label, row
from relgui.widgets.chart_board import ChartBoard
from relgui.widgets.progress_bar import ProgressBar
from relresources.messages import Message, joined, reworded


class RunProgress(QWidget):
    def __init__(self, runs: StudyRuns) -> None:
        super().__init__()
        self.note = label()
        self.bar = ProgressBar()
        self.setLayout(row(self.note, self.bar))
        self.hide()
        runs.progressed.connect(self._show)
        runs.finished.connect(self.hide)

    def _show(self, fraction: float, note: str, left: str) -> None:
        self.note.setText(joined(["Running", note, left], " · "))
        self.bar.show_share(fraction)
        self.show()


class LiveChart(ChartBoard):
    """The chart of a run under way, such as its convergence, below whatever tab is open."""

    def __init__(self, runs: StudyRuns) -> None:
        super().__init__()
        self.setFixedHeight(214)
        self.setStyleSheet("LiveChart { border-top: 2px solid palette(accent); }")
        self.hide()
        runs.charted.connect(self._show)
        runs.finished.connect(self.hide)

    def _show(self, chart: Chart) -> None:
        self.show_charts(
            [
                replace(
                    chart,
                    title=Message(
                        "The run under way: {chart}",
                        chart=reworded(chart.title, chart.title.lower()),
                    ),
                )
            ]
        )
        self.show()
