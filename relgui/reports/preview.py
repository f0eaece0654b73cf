"""A report's pages, drawn by a worker as the user composes it."""

from math import ceil

from PySide6.QtCore import QRect, QSize, Qt, QTimer, Signal
from PySide6.QtGui import (
    QColor,
    QImage,
    QKeyEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QScrollArea, QWidget

from relgui import theme
from relgui.drawing.zoom_keys import ZOOM_IN, ZOOM_KEYS
from relgui.reports.export import page_pictures
from relgui.reports.report import Report
from relgui.runs.jobs import Job, Jobs, JobSlot
from relgui.widgets.basics import styled
from relgui.widgets.wording import error_line
from relresources.messages import Message

_DELAY_MS = 300
_GAP = 14
_MOST_PAGES = 60
_LEAST_ZOOM = 0.25
_MOST_ZOOM = 3.0


class Preview(QScrollArea):
    told = Signal(object)
    """How it stands, in a few words."""
    zoomed = Signal(float)

    def __init__(self, jobs: Jobs) -> None:
        super().__init__(widgetResizable=True)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.sheets = styled(_Sheets(), "", "Preview")
        self.setWidget(self.sheets)
        self._slot = JobSlot(jobs)
        self._wanted: Report | None = None
        self._report: Report | None = None
        self._fineness = 1
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._begin)

    @property
    def is_settled(self) -> bool:
        return self._wanted is None and not self._slot.is_busy

    def show_report(self, report: Report) -> None:
        self._wanted = self._report = report
        self._timer.start()
        self.told.emit("Drawing the pages…")

    def clear(self) -> None:
        self._slot.drop()
        self._wanted = self._report = None
        self.sheets.show_pictures([])

    def zoom_by(self, factor: float) -> None:
        """The middle of the view stays where it is."""
        zoom = min(max(self.sheets.zoom * factor, _LEAST_ZOOM), _MOST_ZOOM)
        bars = self.horizontalScrollBar(), self.verticalScrollBar()
        middles = [(b.value() + b.pageStep() / 2) / (b.maximum() + b.pageStep()) for b in bars]
        self.sheets.set_zoom(zoom)
        self.sheets.resize(self.sheets.minimumSize().expandedTo(self.viewport().size()))
        for bar, middle in zip(bars, middles, strict=True):
            bar.setValue(round(middle * (bar.maximum() + bar.pageStep()) - bar.pageStep() / 2))
        self.zoomed.emit(zoom)
        if self._report and ceil(zoom) > self._fineness:  # Or the text would be blurred.
            self._fineness = ceil(zoom)
            self.show_report(self._report)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.sheets.set_zoom(self.sheets.zoom)
        super().resizeEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if factor := ZOOM_KEYS.get(Qt.Key(event.key())):
            self.zoom_by(factor)
        else:
            super().keyPressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom_by(ZOOM_IN ** (event.angleDelta().y() / 120))
        else:
            super().wheelEvent(event)

    def _begin(self) -> None:
        """One at a time, so that the worker that has the fonts and charts loaded does them all."""
        if self._wanted and not self._slot.is_busy:
            arguments = self._wanted, self._fineness * self.devicePixelRatioF(), _MOST_PAGES
            self._wanted = None
            self._slot.start(page_pictures, arguments, self._take)

    def _take(self, job: Job) -> None:
        pictures, count = ([], 0) if job.error else job.value
        self.sheets.show_pictures(pictures)
        if self._wanted:
            self._begin()
        elif job.error:
            self.told.emit(Message("There is no preview. {error}", error=error_line(job.error)))
        elif count > len(pictures):
            self.told.emit(
                Message("The first {count} of {total:,} pages", count=len(pictures), total=count)
            )
        else:
            self.told.emit("1 page" if count == 1 else Message("{count} pages", count=count))


class _Sheets(QWidget):
    """A picture is unpacked only while it is in view."""

    def __init__(self) -> None:
        super().__init__()
        self.pictures: list[tuple[tuple[int, int], bytes]] = []
        self.zoom = 1.0
        """At 1 a page has its true size, or the width of the view if that is less."""
        self._places: list[QRect] = []
        self._in_view: dict[int, QImage] = {}

    def show_pictures(self, pictures: list[tuple[tuple[int, int], bytes]]) -> None:
        self.pictures = pictures
        self._in_view = {}
        self._place()
        self.update()

    def set_zoom(self, zoom: float) -> None:
        self.zoom = zoom
        self._place()
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        view = self.visibleRegion().boundingRect()
        self._in_view = {
            at: self._in_view.get(at) or QImage.fromData(self.pictures[at][1])
            for at, place in enumerate(self._places)
            if place.intersects(view)
        }
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), QColor(theme.current().dead))
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            for at, image in self._in_view.items():
                painter.drawImage(self._places[at], image)

    def _place(self) -> None:
        view = self.parentWidget() or self
        room = view.width() - 2 * _GAP
        sizes = [QSize(*size) * (self.zoom * min(1, room / size[0])) for size, _ in self.pictures]
        width = max((size.width() + 2 * _GAP for size in sizes), default=0)
        self._places = []
        top = _GAP
        for size in sizes:
            left = (max(width, view.width()) - size.width()) // 2
            self._places.append(QRect(left, top, size.width(), size.height()))
            top += size.height() + _GAP
        self.setMinimumSize(width, top)
