"""An event played step by step, on a diagram of the project as it was when the study ran."""

from collections.abc import Mapping

from PySide6.QtCore import QPointF, QRect, QRectF, Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF, QShowEvent
from PySide6.QtWidgets import QSizePolicy, QTabBar, QWidget

from relengine import Project, Result
from relengine.results.frames import Frame
from relengine.results.result import Value
from relengine.studies.registry import STUDIES
from relgui import theme
from relgui.diagram.view import DiagramView
from relgui.document.document import Document
from relgui.drawing.scene import DiagramScene
from relgui.runs.latest import Latest
from relgui.widgets.basics import STRETCH, action, column, label, row, toolbar

_STEP_MS = 1800
_BOLT = ((13, -27), (4, -13), (10, -13), (0, 0), (20, -18), (13, -18), (21, -27))
"""In pixels, from the place of the fault."""


class Player(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._project: Project | None = None
        self._asked: object = None
        self.frames: list[tuple[Frame, Project]] = []
        # A document of its own, so that following an event to its sheet leaves the user's alone.
        self._stage = Document(self)
        self.scene = DiagramScene(theme.current(), parent=self)
        self.view = _FaultView(self._stage, self.scene)
        self._stage.sheet_changed.connect(self._open_sheet)
        self.latest = Latest(self, delay_ms=0)
        self.latest.ready.connect(self._start)
        self._timer = QTimer(self, interval=_STEP_MS)
        self._timer.timeout.connect(self._advance)
        self.steps = QTabBar(expanding=False, drawBase=False)
        self.steps.currentChanged.connect(self._show)
        self.steps.tabBarClicked.connect(self._timer.stop)
        self.again = action(self, "Play", lambda: self._start(self.frames), icon_name="run")
        self.caption = label("", wrap=True)
        self.caption.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.caption.setMinimumHeight(3 * self.caption.fontMetrics().lineSpacing())
        self.caption.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        top = row(self.steps, STRETCH, toolbar(self.again))
        layout = column(top, row(self.caption, margin=5), self.view, spacing=0)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self.hide()
        document.replaced.connect(lambda: self.take(None))

    def take(self, project: Project | None) -> None:
        if project is not self._project:
            self._project, self._asked = project, None
            self._timer.stop()

    def play(self, result: Result, cells: Mapping[str, Value]) -> None:
        project, study = self._project, STUDIES[result.study]
        if project is None or self._asked == cells:
            return
        self._asked = cells
        settings = study.settings_type(**result.settings)
        self.latest.request(
            lambda: [(f, f.on(project)) for f in study.play(project.case, settings, cells)]
        )

    def restyle(self) -> None:
        self.scene.restyle(theme.current(), self._stage.sheet, None)

    def showEvent(self, event: QShowEvent) -> None:
        self.view.fit()

    def _open_sheet(self) -> None:
        self.restyle()
        self.view.fit()

    def _start(self, frames: list[tuple[Frame, Project]]) -> None:
        self.frames = []
        while self.steps.count():
            self.steps.removeTab(0)
        for number, (frame, _) in enumerate(frames, 1):
            self.steps.addTab(f"{number}. {frame.title}" if len(frames) > 1 else frame.title)
        self.frames = frames
        self.again.setEnabled(len(frames) > 1)
        self._show(0)
        self.view.fit()
        involved = frozenset[str]().union(*(frame.lit | frame.faulted for frame, _ in frames))
        self.view.reveal(involved)
        self._timer.start()

    def _advance(self) -> None:
        if self.steps.currentIndex() + 1 < self.steps.count():
            self.steps.setCurrentIndex(self.steps.currentIndex() + 1)
        else:
            self._timer.stop()

    def _show(self, step: int) -> None:
        if 0 <= step < len(self.frames):
            frame, project = self.frames[step]
            self.caption.setText(frame.caption)
            self.scene.show(project)
            self._stage.show(project, (), self._stage.sheet)
            self.scene.light(frame.lit)
            self.view.faulted = frame.faulted
            self.view.viewport().update()


class _FaultView(DiagramView):
    faulted: frozenset[str] = frozenset()

    def drawForeground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        super().drawForeground(painter, rect)
        colours = self.diagram.theme
        painter.save()
        painter.resetTransform()
        painter.setBrush(QColor(colours.error))
        painter.setPen(QPen(QColor(colours.paper), 1))
        for key in self.diagram.stand_ins(self.faulted):
            at = QPointF(self.mapFromScene(self.diagram.middle_of(key)))
            painter.drawPolygon(QPolygonF([at + QPointF(-x, y) for x, y in _BOLT]))
        painter.restore()
