"""Pages as lists of drawing commands, which a worker records and the window plays to a printer.

The printer itself stays in the window's process, with all that was set in its driver's dialog.
"""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QBuffer, QRectF, QSize
from PySide6.QtGui import QPaintEngine, QPainter, QPicture, QPolygonF, QTextItem

from relengine import Progress
from relgui.drawing.figures import Figure


def recorded(progress: Progress, pages: Sequence[Figure], paper_dots: QSize) -> list[bytes]:
    """At the printer's own scale, on which the width of a chart's lines depends."""
    recordings = []
    for done, page in enumerate(pages):
        progress.report(done / len(pages))
        picture = QPicture()
        buffer = QBuffer()
        paper = QRectF(0, 0, paper_dots.width(), paper_dots.height())
        with QPainter(picture) as recorder, QPainter(relay := _Relay(recorder)) as painter:
            if (page.size.width() > page.size.height()) != (paper.width() > paper.height()):
                painter.translate(0, paper.height())  # A printer keeps to one way up.
                painter.rotate(-90)
                paper = paper.transposed()
            page.paint_into(painter, paper)
        del relay  # Only now that its painter has ended.
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        picture.save(buffer)
        recordings.append(bytes(buffer.data().data()))
    return recordings


def play(recording: bytes, painter: QPainter) -> None:
    buffer = QBuffer()
    picture = QPicture()
    device = painter.device()
    buffer.setData(recording)
    buffer.open(QBuffer.OpenModeFlag.ReadOnly)
    picture.load(buffer)
    painter.save()
    painter.scale(  # Undoes Qt's own scaling from the screen to the device.
        picture.logicalDpiX() / device.logicalDpiX(), picture.logicalDpiY() / device.logicalDpiY()
    )
    picture.play(painter)
    painter.restore()


class _Relay(QPicture):
    """Hands what is painted on it to another painter, with Arabic as outlines.

    A picture plays all text from the left, which would misplace Arabic's stops and brackets.
    """

    def __init__(self, target: QPainter) -> None:
        super().__init__()
        self._engine = _RelayEngine(target)

    def paintEngine(self) -> QPaintEngine:
        return self._engine


class _RelayEngine(QPaintEngine):
    def __init__(self, target: QPainter) -> None:
        super().__init__(QPaintEngine.PaintEngineFeature.AllFeatures)
        self._target = target
        self._is_clip_new = False

    def type(self) -> QPaintEngine.Type:
        return QPaintEngine.Type.User

    def begin(self, device: Any) -> bool:
        return True

    def end(self) -> bool:
        return True

    def updateState(self, state: Any) -> None:
        target = self._target
        flags = QPaintEngine.DirtyFlag
        target.setTransform(state.transform())
        target.setPen(state.pen())
        target.setBrush(state.brush())
        target.setOpacity(state.opacity())
        target.setRenderHints(target.renderHints(), False)
        target.setRenderHints(state.renderHints())
        if state.state() & (flags.DirtyClipPath | flags.DirtyClipRegion | flags.DirtyClipEnabled):
            self._is_clip_new = True

    def _ready(self) -> QPainter:
        """While a painter restores its state, it cannot yet tell its clip."""
        if self._is_clip_new and self.painter().hasClipping():
            self._target.setClipPath(self.painter().clipPath())
        elif self._is_clip_new:
            self._target.setClipping(False)
        self._is_clip_new = False
        return self._target

    def drawPath(self, path: Any) -> None:
        self._ready().drawPath(path)

    def drawPolygon(self, points: Any, mode: Any) -> None:
        if mode == QPaintEngine.PolygonDrawMode.PolylineMode:
            self._ready().drawPolyline(QPolygonF(points))
        else:
            self._ready().drawPolygon(QPolygonF(points))

    def drawPixmap(self, box: Any, pixmap: Any, part: Any) -> None:
        self._ready().drawPixmap(box, pixmap, part)

    def drawTextItem(self, point: Any, text: QTextItem) -> None:
        if text.renderFlags() & QTextItem.RenderFlag.RightToLeft:
            super().drawTextItem(point, text)
        else:
            self._ready().drawTextItem(point, text)
