"""Charts side by side, two to a row."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QScrollArea, QWidget

from relengine.results.result import Chart
from relengine.results.views import chart_rows
from relgui import theme


class ChartBoard(QScrollArea):
    setting_changed = Signal(str, str)
    """The user changed a setting of the study by dragging in a chart."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self._charts: Sequence[Chart] = ()
        self._drawn: Sequence[Chart] = ()

    def show_charts(self, charts: Sequence[Chart]) -> None:
        self._charts = charts
        if self.isVisible():
            self._draw()

    def redraw(self) -> None:
        self._drawn = ()
        self.show_charts(self._charts)

    def showEvent(self, event: QShowEvent) -> None:
        self._draw()

    def _draw(self) -> None:
        if self._charts == self._drawn:
            return
        from relgui.drawing.charts import chart_widget, least_height  # pyqtgraph is slow to import.

        self._drawn = self._charts
        board = QWidget()
        grid = QGridLayout(board)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(1)
        for line, charts in enumerate(chart_rows(self._charts)):
            for place, chart in enumerate(charts):
                plot = chart_widget(chart, theme.current(), self.setting_changed.emit)
                plot.setMinimumSize(300, least_height(chart))
                grid.addWidget(plot, line, place, 1, 3 - len(charts))
        self.setWidget(board)
