"""An event played step by step, on a diagram of the project as it was when the study ran."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import islice

from PySide6.QtCore import QLineF, QPointF, QRect, QRectF, Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF, QShowEvent
from PySide6.QtWidgets import QComboBox, QSizePolicy, QTabBar, QWidget

from relengine import Project, Result
from relengine.model.geometry import port_of
from relengine.model.stations import MAP, OVERVIEW, home_of, sheets_of
from relengine.model.topology import terminals_on
from relengine.results.frames import Frame
from relengine.results.overlay import FlowOverlay
from relengine.results.result import Value
from relengine.studies.registry import STUDIES
from relgui import theme
from relgui.diagram.view import DiagramView
from relgui.document.document import Document
from relgui.drawing.scene import DiagramScene
from relgui.language import translated
from relgui.runs.latest import Latest
from relgui.widgets.basics import STRETCH, column, label, row, styled
from relgui.widgets.chooser import Chooser
from relgui.widgets.menus import action, toolbar
from relresources.messages import Message

_STEP_MS = 1800
_LEGIBLE_ZOOM = 0.45
_BOLT = ((13, -27), (4, -13), (10, -13), (0, 0), (20, -18), (13, -18), (21, -27))
"""In pixels, from the place of the fault."""
_EARTH = (0, 0, -18, 0), (-18, 0, -18, 6), (-26, 6, -10, 6), (-23, 10, -13, 10), (-20, 14, -16, 14)
"""The lines of its symbol, likewise."""


class Player(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._project: Project | None = None
        self._asked: object = None
        self._flows: FlowOverlay | None = None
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
        self.enlarge = action(self, "Enlarge", icon_name="fit")
        self.enlarge.setCheckable(True)
        self.enlarge.setToolTip(
            translated("Enlarge: give the diagram the room of the headline figures")
        )
        self.caption = label("", wrap=True)
        self.caption.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.caption.setMinimumHeight(3 * self.caption.fontMetrics().lineSpacing())
        self.caption.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.sheets = styled(Chooser(), "", "Sheet")
        self.sheets.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.sheets.setMaximumWidth(140)
        self.sheets.hide()
        self.sheets.activated.connect(lambda: self._stage.open_sheet(self.sheets.currentData()))
        buttons = toolbar(self.again, self.enlarge)
        buttons.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)  # Four steps must fit.
        for command in buttons.actions():  # They are in no menu.
            buttons.widgetForAction(command).setFocusPolicy(Qt.FocusPolicy.TabFocus)
        top = row(self.steps, STRETCH, buttons)
        above_view = row(self.caption, self.sheets, margin=5)
        above_view.setStretch(0, 1)
        layout = column(top, above_view, self.view, spacing=0)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self.hide()
        document.replaced.connect(lambda: self.take(None))

    @property
    def has_project(self) -> bool:
        """A run from an earlier day has none once its inputs have changed."""
        return self._project is not None

    def take(self, project: Project | None) -> None:
        if project is not self._project:
            self._project = project
            self._asked = None
            self._timer.stop()

    def play(self, result: Result, cells: Mapping[str, Value]) -> None:
        project = self._project
        study = STUDIES[result.study]
        if project is None or self._asked == (result.settings, cells):
            return
        self._asked = result.settings, cells
        settings = study.settings_of(result)
        self.latest.request(
            lambda: [(f, f.on(project)) for f in study.frames(project.case, settings, cells)]
        )

    def restyle(self) -> None:
        self.scene.restyle(theme.current(), self._stage.sheet, self._flows)

    def showEvent(self, event: QShowEvent) -> None:
        self.view.fit()

    def _open_sheet(self) -> None:
        self._list_sheets()
        self.restyle()
        self.view.fit()

    def _start(self, frames: list[tuple[Frame, Project]]) -> None:
        self.frames = []
        while self.steps.count():
            self.steps.removeTab(0)
        for number, (frame, _) in enumerate(frames, 1):
            self.steps.addTab(
                translated(
                    Message("{number}. {title}", number=number, title=frame.title)
                    if len(frames) > 1
                    else frame.title
                )
            )
        self.frames = frames
        self.again.setEnabled(len(frames) > 1)
        first = next((at for at, (frame, _) in enumerate(frames) if frame.is_start), 0)
        self.steps.setCurrentIndex(first)
        self._show(first)
        self._list_sheets()
        self._open_home()
        self.view.fit()
        self._timer.start()

    def _list_sheets(self) -> None:
        self.sheets.clear()
        for sheet in dict.fromkeys([*sheets_of(self._stage.project), self._stage.sheet]):
            self.sheets.addItem({OVERVIEW: "Overview", MAP: "Network map"}.get(sheet, sheet), sheet)
        self.sheets.setCurrentIndex(self.sheets.findData(self._stage.sheet))
        self.sheets.setVisible(self.sheets.count() > 1)

    def _open_home(self) -> None:
        """The sheet on which most happens. The overview would show no breaker."""
        case = self._stage.project.case
        ids = sorted(frozenset[str]().union(*(frame.lit for frame, _ in self.frames)))
        faults = frozenset[str]().union(*(frame.faulted for frame, _ in self.frames))
        homes = Counter(home_of(case, case.element(name)) for name in [*sorted(faults), *ids])
        self.view.involved = frozenset(ids)
        self.view.lost = frozenset[str]().union(*(frame.lost for frame, _ in self.frames))
        del homes[OVERVIEW]
        if homes:
            self._stage.open_sheet(homes.most_common(1)[0][0])

    def _advance(self) -> None:
        if self.steps.currentIndex() + 1 < self.steps.count():
            self.steps.setCurrentIndex(self.steps.currentIndex() + 1)
        else:
            self._timer.stop()

    def _show(self, step: int) -> None:
        if 0 <= step < len(self.frames):
            frame, project = self.frames[step]
            self.caption.setText(frame.caption)
            self._flows = FlowOverlay.of(frame)
            self.scene.show(project)
            self.restyle()
            self._stage.show(project, "", (), self._stage.sheet)
            self.scene.light(frame.lit)
            self.view.faulted = frame.faulted
            self.view.earthed = frame.earthed
            self.view.viewport().update()


class _FaultView(DiagramView):
    faulted: frozenset[str] = frozenset()
    earthed: frozenset[str] = frozenset()
    involved: frozenset[str] = frozenset()
    lost: frozenset[str] = frozenset()

    def fit(self) -> None:
        """The widest that can be read: the sheet, the event with its loads, or the event alone."""
        super().fit()
        if self.diagram.map:  # Its labels read at any zoom.
            return
        for ids in (self.involved | self.lost, self.involved):
            area = self.diagram.bounds(self.diagram.stand_ins(ids))
            if self.zoom < _LEGIBLE_ZOOM and not area.isEmpty():
                self._frame(area.adjusted(-40, -40, 40, 40), 0.8)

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
        painter.setPen(QPen(QColor(colours.ink), 2))
        for point in self.earthing_points():
            at = QPointF(self.mapFromScene(point))
            painter.drawLines([QLineF(*line).translated(at) for line in _EARTH])
        painter.restore()

    def earthing_points(self) -> Iterator[QPointF]:
        """On this sheet. A mere connection has no symbol, so its earth is at a terminal on it."""
        case = self.diagram.project.case
        for key, terminals in terminals_on(case, self.earthed).items():
            ports = (
                QPointF(*port_of(case.element(each.element), symbol, each.side).point)
                for each in terminals
                if (symbol := self.diagram.symbol(each.element))
            )
            if shown := self.diagram.stand_ins([key]):
                yield self.diagram.middle_of(min(shown))
            else:
                yield from islice(ports, 1)
