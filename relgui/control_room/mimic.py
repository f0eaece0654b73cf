"""The diagram as the grid stands. It cannot be edited, and its menu is the log's."""

from operator import is_not

from PySide6.QtCore import QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent

from relengine import Project
from relengine.autolayout import with_sheet
from relengine.model.elements import Switch
from relengine.model.project import ELEMENT_TYPES
from relengine.model.station_graph import station_graph
from relengine.model.stations import MAP, OVERVIEW, mark_of
from relengine.model.symbols import StationBox
from relengine.results.frames import Frame
from relgui import theme
from relgui.diagram.hits import hit_at
from relgui.diagram.view import DiagramView
from relgui.document.document import Document
from relgui.drawing.scene import DiagramScene


class Mimic(DiagramView):
    menu_wanted = Signal(str, QPoint)
    """With the element, if there is one under the pointer, and the place on the screen."""

    def __init__(self) -> None:
        # A document of its own, whose project has what is out switched off.
        stage = Document()
        scene = DiagramScene(theme.current())
        super().__init__(stage, scene)
        stage.setParent(self)
        scene.setParent(self)
        self._project = Project()
        self._frame_shown = Frame("", "", frozenset())
        self._laid_out: tuple[list[object], Project] = [], Project()
        self._right_press: QPointF | None = None
        stage.sheet_changed.connect(self._open_sheet)
        stage.selection_changed.connect(lambda: scene.light(stage.selection))

    def show_state(self, project: Project, frame: Frame, sheet: str | None = None) -> None:
        """With a `sheet`, it is another project."""
        stage = self.document
        self._project = project
        self._frame_shown = frame
        if sheet is not None:
            self.diagram.show(Project())
            self.diagram.restyle(theme.current(), sheet, None)
        sheet = stage.sheet if sheet is None else sheet
        shown = frame.on(self._with_sheet(sheet))
        self.diagram.show(shown, gradually=True)
        stage.show(shown, "", stage.selection, sheet)

    def restyle(self) -> None:
        self.diagram.restyle(theme.current(), self.document.sheet, None)

    def _with_sheet(self, sheet: str) -> Project:
        """A station that was never drawn is laid out once, not at each entry."""
        project = self._project
        if sheet in (OVERVIEW, MAP) or sheet not in station_graph(project.case).buses:
            return project
        parts = [project.drawing, *(project[kind] for kind in ELEMENT_TYPES)]
        made_of, laid_out = self._laid_out
        if made_of[:1] != [sheet] or any(map(is_not, parts, made_of[1:])):
            laid_out = with_sheet(project, sheet)
            self._laid_out = [sheet, *parts], laid_out
        return laid_out

    def _open_sheet(self) -> None:
        self.diagram.show(self._frame_shown.on(self._with_sheet(self.document.sheet)))
        self.restyle()
        self.fit()

    def element_at(self, position: QPointF) -> str:
        """A wire stands for the circuit that it belongs to, and a tag for its element."""
        if tagged := next((name for box, name in self.tag_places if box.contains(position)), ""):
            return tagged
        case = self.diagram.project.case
        key = self.key_at(position) or ""
        hit = None if self.diagram.map else hit_at(self.diagram, self.at(position), self.reach)
        if hit and hit.part in ("wire", "junction") and hit.contact:
            net = self.diagram.nets[hit.key]
            if net.bar and hit.contact.terminal:
                return hit.contact.terminal.element
            ends = [case.element(terminal.element) for terminal in net.wires]
            if circuit := next((each for each in ends if not isinstance(each, Switch)), None):
                return circuit.id
            return hit.contact.terminal.element if hit.contact.terminal else key
        return key if case.find(key) else ""

    def station_at(self, position: QPointF) -> str:
        key = self.key_at(position) or ""
        if self.diagram.map:
            return self.diagram.map.station_of(key) or ""
        mark = mark_of(self.diagram.project, key)
        return mark.station if isinstance(mark, StationBox) else ""

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.setFocus()
        is_right = event.button() is Qt.MouseButton.RightButton
        self._right_press = event.position() if is_right else None
        if event.button() is Qt.MouseButton.LeftButton:
            self.document.select([self.element_at(event.position())])
        self.begin_pan(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        press = self._right_press
        if press is not None and (event.position() - press).manhattanLength() < 5:
            element = self.element_at(press)
            self.document.select([element])
            self.menu_wanted.emit(element, event.globalPosition().toPoint())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if station := self.station_at(event.position()):
            self.document.open_sheet(station)
        elif element := self.element_at(event.position()):
            self.reveal([element])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if is_menu_key(event):
            element = min(self.document.selection, default="")
            self.menu_wanted.emit(element, self.mapToGlobal(self.rect().center()))
        else:
            super().keyPressEvent(event)


def is_menu_key(event: QKeyEvent) -> bool:
    has_shift = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
    return event.key() == Qt.Key.Key_Menu or (event.key() == Qt.Key.Key_F10 and has_shift)
