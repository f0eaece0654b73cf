"""Choosing the moment on show: the present, or any other."""

from datetime import datetime, time, timedelta

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSlider, QStyle, QWidget

from relengine.model.project import Case
from relengine.model.text import as_text
from relengine.model.times import parse_clock, parse_moment
from relengine.operations.present import change_beside, changes_between
from relgui import theme
from relgui.control_room.entry_dialog import time_field
from relgui.language import translated
from relgui.widgets.basics import button, column, label, row, styled

_DAY = timedelta(days=1)
_MINUTE = timedelta(minutes=1)
_DAYS = 3
_HANDLE_PX = 14


class TimeBar(QWidget):
    chosen = Signal(object)
    """A moment, or None for the present."""
    refused = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._case = Case()
        self._moment = self._origin = datetime.min
        self.slider = styled(_Slider(), "", "Time")
        self.slider.valueChanged.connect(lambda at: self.chosen.emit(self._origin + at * _MINUTE))
        self._days = [label("", "muted") for _ in range(_DAYS)]
        self.field = styled(time_field(), "", "Time")
        self.field.setFixedWidth(122)
        self.field.returnPressed.connect(self._read)
        self.earlier = button("<", lambda: self._step(is_later=False))
        self.later = button(">", lambda: self._step(is_later=True))
        for each, tip in ((self.earlier, "The change before"), (self.later, "The next change")):
            each.setFixedWidth(28)
            each.setToolTip(translated(tip))
            each.setAccessibleName(translated(tip))
        self.live = button("Back to now", lambda: self.chosen.emit(None), "primary")
        days = row(*self._days, spacing=0)
        for at, day in enumerate(self._days):
            day.setAlignment(Qt.AlignmentFlag.AlignCenter)
            days.setStretch(at, 1)
        days.setContentsMargins(_HANDLE_PX // 2, 0, _HANDLE_PX // 2, 0)
        track = column(self.slider, days, spacing=0)
        layout = row(self.earlier, self.later, track, self.field, self.live, margin=5)
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self.setLayoutDirection(Qt.LayoutDirection.LeftToRight)  # Time runs as in the charts.

    def show_moment(self, case: Case, moment: datetime, now: datetime, is_live: bool) -> None:
        self._case = case
        self._moment = moment
        if is_live or not self._origin <= moment <= self._origin + _DAYS * _DAY:
            self._origin = datetime.combine(moment, time()) - _DAY
        for at, day in enumerate(self._days):
            day.setText(f"{self._origin + at * _DAY:%Y-%m-%d}")
        changes = changes_between(case, self._origin, self._origin + _DAYS * _DAY)
        self.slider.marks = [(at - self._origin) // _MINUTE for at in changes]
        self.slider.now = (now - self._origin) // _MINUTE
        self.slider.blockSignals(True)
        self.slider.setValue((moment - self._origin) // _MINUTE)
        self.slider.blockSignals(False)
        self.slider.update()
        if not (self.field.hasFocus() and self.field.isModified()):
            self.field.setText(as_text(moment))
        self.live.setEnabled(not is_live)

    def _read(self) -> None:
        text = self.field.text()
        self.field.setModified(False)
        try:
            moment = datetime.combine(self._moment, time()) + parse_clock(text)
        except ValueError:
            try:
                moment = parse_moment(text)
            except ValueError as error:
                self.field.setText(as_text(self._moment))
                self.refused.emit(error.args[0])
                return
        self.chosen.emit(moment)

    def _step(self, is_later: bool) -> None:
        if moment := change_beside(self._case, self._moment, is_later):
            self.chosen.emit(moment)


class _Slider(QSlider):
    """In minutes, with a mark for each change, each midnight and the present."""

    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.marks: list[int] = []
        self.now = -1
        self.setRange(0, _DAYS * 24 * 60)
        self.setSingleStep(5)
        self.setPageStep(60)
        self.setMinimumHeight(26)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """A click goes to that time, where Qt would only move towards it."""
        x = round(event.position().x()) - _HANDLE_PX // 2
        self.setValue(QStyle.sliderValueFromPosition(0, self.maximum(), x, self._span()))
        super().mousePressEvent(event)

    def _span(self) -> int:
        return self.width() - _HANDLE_PX

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.current()
        midnights = range(0, self.maximum() + 1, 24 * 60)
        with QPainter(self) as painter:
            for minutes, colour, top, bottom in (
                (midnights, colours.muted, 13, 26),
                (self.marks, colours.ink, 1, 7),
                ([self.now], colours.error, 0, 26),
            ):
                painter.setPen(QPen(QColor(colour), 1))
                for minute in minutes:
                    if 0 <= minute <= self.maximum():
                        x = _HANDLE_PX / 2 + self._span() * minute / self.maximum()
                        painter.drawLine(QPointF(x, top), QPointF(x, bottom))
        super().paintEvent(event)
