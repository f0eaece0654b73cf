"""A report's pages, drawn by a worker as the user composes it."""

from PySide6.QtCore import QRect, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QImage, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QScrollArea, QWidget

from relgui import theme
from relgui.reports.export import page_pictures
from relgui.reports.report import Report
from relgui.runs.jobs import Job, Jobs, JobSlot
from relgui.widgets.basics import styled
from relgui.widgets.wording import error_line

_DELAY_MS, _GAP, _MOST_PAGES = 300, 14, 60


class Preview(QScrollArea):
    told = Signal(str)
    """How it stands, in a few words."""

    def __init__(self, jobs: Jobs) -> None:
        super().__init__(widgetResizable=True)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.sheets = styled(_Sheets(), "", "Preview")
        self.setWidget(self.sheets)
        self._slot = JobSlot(jobs)
        self._wanted: Report | None = None
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._begin)

    @property
    def is_settled(self) -> bool:
        return self._wanted is None and not self._slot.is_busy

    def show_report(self, report: Report) -> None:
        self._wanted = report
        self._timer.start()
        self.told.emit("Drawing the pages…")

    def clear(self) -> None:
        self._slot.drop()
        self._wanted = None
        self.sheets.show_pictures([])

    def _begin(self) -> None:
        """One at a time, so that the worker that has the fonts and charts loaded does them all."""
        if self._wanted and not self._slot.is_busy:
            arguments = self._wanted, self.devicePixelRatioF(), _MOST_PAGES
            self._wanted = None
            self._slot.start(page_pictures, arguments, self._take)

    def _take(self, job: Job) -> None:
        pictures, count = ([], 0) if job.error else job.value
        self.sheets.show_pictures(pictures)
        if self._wanted:
            self._begin()
        elif job.error:
            self.told.emit(f"There is no preview. {error_line(job.error)}")
        elif count > len(pictures):
            self.told.emit(f"The first {len(pictures)} of {count:,} pages")
        else:
            self.told.emit("1 page" if count == 1 else f"{count} pages")


class _Sheets(QWidget):
    """A picture is unpacked only while it is in view."""

    def __init__(self) -> None:
        super().__init__()
        self.pictures: list[tuple[tuple[int, int], bytes]] = []
        self._places: list[QRect] = []
        self._in_view: dict[int, QImage] = {}

    def show_pictures(self, pictures: list[tuple[tuple[int, int], bytes]]) -> None:
        self.pictures, self._in_view = pictures, {}
        self._place()
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place()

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
        self._places, top = [], _GAP
        for (width, height), _ in self.pictures:
            size = QSize(width, height) * min(1, (self.width() - 2 * _GAP) / width)
            left = (self.width() - size.width()) // 2
            self._places.append(QRect(left, top, size.width(), size.height()))
            top += size.height() + _GAP
        self.setMinimumHeight(top)
