"""A fault tree or a graph, whose parts are picked by a click or by the arrow keys."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QScrollArea, QWidget

from relengine.results.pictures import Picture
from relgui import theme
from relgui.drawing.pictures import plates_of
from relgui.drawing.pictures.plate import WIDTH, Plate, Spot
from relgui.language import translated
from relgui.widgets.basics import tooltip

_LEAST_ZOOM = 0.85
_MOST_ZOOM = 1.4
_STEPS: dict[int, int] = {
    Qt.Key.Key_Down: 1,
    Qt.Key.Key_Right: 1,
    Qt.Key.Key_Up: -1,
    Qt.Key.Key_Left: -1,
}


class PictureView(QScrollArea):
    picked = Signal(tuple)
    """The elements that the part stands for."""

    def __init__(self) -> None:
        super().__init__()
        self.picture: Picture | None = None
        self.canvas = _Canvas(self)
        self.setWidget(self.canvas)
        self.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)

    def show_picture(self, picture: Picture | None) -> None:
        self.picture = picture
        self.setAccessibleName(translated(picture.title) if picture else "")
        self.canvas.show_plates(plates_of(picture, theme.current()) if picture else [])
        self.canvas.fit(self.viewport().width())
        self.verticalScrollBar().setValue(0)

    def pick(self, spot: Spot, follows_transfer: bool) -> None:
        if follows_transfer and spot.is_transfer:
            spot = next(s for s in self.canvas.spots if s.name == spot.name and not s.is_transfer)
        self.canvas.chosen = spot
        self.canvas.update()
        centre = (spot.box.center() * self.canvas.zoom).toPoint()
        self.ensureVisible(centre.x(), centre.y(), 60, 90)
        self.picked.emit(spot.elements)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.canvas.fit(self.viewport().width())
        super().resizeEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.picture:
            self.show_picture(self.picture)
        super().changeEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        spots = self.canvas.spots
        chosen = self.canvas.chosen
        if spots and event.key() in _STEPS:
            at = spots.index(chosen) + _STEPS[event.key()] if chosen else 0
            self.pick(spots[at % len(spots)], follows_transfer=False)
        elif chosen and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.pick(chosen, follows_transfer=True)
        else:
            super().keyPressEvent(event)


class _Canvas(QWidget):
    """The plates, one below another."""

    def __init__(self, view: PictureView) -> None:
        super().__init__()
        self._pick = view.pick
        self.setMouseTracking(True)
        self.zoom = 1.0
        self.show_plates([])

    def show_plates(self, plates: list[Plate]) -> None:
        self._placed: list[tuple[float, Plate]] = []
        self.spots: list[Spot] = []
        self.chosen: Spot | None = None
        self._height = 0.0
        for plate in plates:
            self._placed.append((self._height, plate))
            self.spots += (s._replace(box=s.box.translated(0, self._height)) for s in plate.spots)
            self._height += plate.height
        self.update()

    def fit(self, width_px: int) -> None:
        self.zoom = min(max(width_px / WIDTH, _LEAST_ZOOM), _MOST_ZOOM)
        self.resize(int(WIDTH * self.zoom), int(self._height * self.zoom))

    def _spot_at(self, point: QPointF) -> Spot | None:
        return next((spot for spot in self.spots if spot.box.contains(point / self.zoom)), None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if spot := self._spot_at(event.position()):
            self._pick(spot, follows_transfer=True)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        spot = self._spot_at(event.position())
        self.setToolTip(tooltip(*spot.tip) if spot else "")
        self.setCursor(Qt.CursorShape.PointingHandCursor if spot else Qt.CursorShape.ArrowCursor)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.current()
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), QColor(colours.paper))
            painter.scale(self.zoom, self.zoom)
            # A repeated event is marked wherever it stands.
            for spot in (s for s in self.spots if self.chosen and s.name == self.chosen.name):
                painter.fillRect(spot.box, QColor(colours.halo))
            for top, plate in self._placed:
                area = QRectF(0, top * self.zoom, self.width(), plate.height * self.zoom)
                if area.intersects(event.rect().toRectF()):
                    painter.save()
                    painter.translate(0, top)
                    plate.paint(painter)
                    painter.restore()
