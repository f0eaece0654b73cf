"""The programme's bars in the window: choose one, drag it, or double-click a day."""

from dataclasses import replace
from datetime import timedelta

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QResizeEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QToolTip

from relengine.model.records import APPROVED, REFUSED, REQUESTED, STATUS_WORDS, PlannedOutage
from relengine.model.text import as_text
from relengine.operations import clock
from relengine.operations.programme import moved
from relengine.results.figures import figure
from relgui import theme
from relgui.drawing.programme_bars import DAY, HEAD_PX, LANE_PX, RISK_PX, ProgrammeBars
from relgui.language import is_right_to_left, translated
from relgui.widgets.basics import tooltip
from relresources.messages import Message, joined

_MOVABLE = REQUESTED, APPROVED, REFUSED
_HOUR = timedelta(hours=1)
_SIDEWAYS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}
_UP_AND_DOWN = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1}


class BarsView(QAbstractScrollArea):
    picked = Signal()
    opened = Signal(object)
    """A request."""
    wanted = Signal(object, str)
    """A new request: its day, and the element of its lane if there is one."""
    dropped = Signal(object)
    """A request with its new dates."""

    def __init__(self) -> None:
        super().__init__()
        self.bars = ProgrammeBars((), clock.now().date(), 7, 1000)
        self.chosen = ""
        self._grip_x: float | None = None
        self._shift = timedelta()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(translated("Outage programme"))
        self.setMinimumSize(420, HEAD_PX + 3 * LANE_PX + RISK_PX)

    @property
    def plan(self) -> PlannedOutage | None:
        return next((plan for plan in self.bars.plans if plan.id == self.chosen), None)

    def show_bars(self, bars: ProgrammeBars) -> None:
        self.bars = replace(bars, width=self.viewport().width())
        room = self.viewport().height() - HEAD_PX - RISK_PX
        self.verticalScrollBar().setRange(0, max(len(self.bars.lanes) * LANE_PX - room, 0))
        self.verticalScrollBar().setSingleStep(LANE_PX)
        self.verticalScrollBar().setPageStep(room)
        self.viewport().update()

    def choose(self, key: str) -> None:
        self.chosen = key
        for box in self.boxes_of(key)[:1]:
            under = box.bottom() + 3 - (self.viewport().height() - RISK_PX)
            hidden = min(box.top() - 3 - HEAD_PX, 0) or max(under, 0)
            self.verticalScrollBar().setValue(self.verticalScrollBar().value() + round(hidden))
        self.viewport().update()
        self.picked.emit()

    def boxes_of(self, key: str) -> list[QRectF]:
        return [box for plan, boxes in self.bars.bars(self._top) if plan.id == key for box in boxes]

    @property
    def _top(self) -> int:
        return HEAD_PX - self.verticalScrollBar().value()

    def _is_in_lanes(self, point: QPointF) -> bool:
        return HEAD_PX <= point.y() < self.viewport().height() - RISK_PX

    def _plan_at(self, point: QPointF) -> PlannedOutage | None:
        for plan, boxes in self.bars.bars(self._top):
            whole = boxes[0].united(boxes[-1]).adjusted(-4, -3, 4, 3)
            if whole.contains(point) and self._is_in_lanes(point):
                return plan
        return None

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.show_bars(self.bars)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.current()
        bars = self.bars
        with QPainter(self.viewport()) as painter:
            painter.fillRect(self.viewport().rect(), QColor(colours.paper))
            scrolled = self.verticalScrollBar().value()
            height = self.viewport().height()
            bars.paint(painter, colours, height, scrolled, self.chosen, clock.now())
            if self.hasFocus():
                painter.setPen(QPen(QColor(colours.accent), 2))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawRect(self.viewport().rect())
            if self._shift and (plan := self.plan):
                painter.setPen(QColor(colours.accent))
                painter.setBrush(QColor(colours.selected))
                for top in {box.top() for box in self.boxes_of(plan.id)}:
                    for spell in moved(plan, self._shift).spells:
                        painter.drawRoundedRect(bars.box(*spell, top, LANE_PX - 6), 2, 2)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        plan = self._plan_at(event.position())
        self.choose(plan.id if plan else "")
        if plan and plan.status in _MOVABLE and event.button() is Qt.MouseButton.LeftButton:
            self._grip_x = event.position().x()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        """By whole days, which keep the clock times; or with Shift by hours."""
        if self._grip_x is not None and (plan := self.plan):
            days = (event.position().x() - self._grip_x) / self.bars.day_px
            self._shift = _step(event) * round(_onward() * days * (DAY / _step(event)))
            start = as_text(moved(plan, self._shift).start)
            QToolTip.showText(event.globalPosition().toPoint(), tooltip(start), self)
            self.viewport().update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        shift = self._shift
        self._let_go()
        if shift and (plan := self.plan):
            self.dropped.emit(moved(plan, shift))

    def _let_go(self) -> None:
        self._grip_x = None
        self._shift = timedelta()
        self.viewport().update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if plan := self._plan_at(point):
            self.opened.emit(plan)
        elif day := self.bars.day_at(point.x()):
            lane = int((point.y() - self._top) // LANE_PX)
            has_lane = self._is_in_lanes(point) and lane < len(self.bars.lanes)
            self.wanted.emit(day, self.bars.lanes[lane][0] if has_lane else "")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        plan = self.plan
        ids = list(dict.fromkeys(plan.id for _, plans in self.bars.lanes for plan in plans))
        is_held = bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
        if key in _UP_AND_DOWN and ids:
            at = ids.index(self.chosen) + _UP_AND_DOWN[key] if self.chosen in ids else 0
            self.choose(ids[at % len(ids)])
        elif key in _SIDEWAYS and is_held and plan and plan.status in _MOVABLE:
            self.dropped.emit(moved(plan, _onward() * _SIDEWAYS[key] * _step(event)))
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and plan:
            self.opened.emit(plan)
        elif key is Qt.Key.Key_Escape:
            self._let_go()
        else:
            super().keyPressEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() is QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            QToolTip.showText(event.globalPos(), self._tip_at(QPointF(event.pos())), self)
            return True
        return super().viewportEvent(event)

    def _tip_at(self, point: QPointF) -> str:
        if plan := self._plan_at(point):
            status = "sent back" if plan.id in self.bars.sent_back else STATUS_WORDS[plan.status]
            span = Message("{start} to {end}", start=as_text(plan.start), end=as_text(plan.end))
            when = joined([span if plan.end else as_text(plan.start), plan.hours_words], ", ")
            return tooltip(joined([plan.id, status], ", "), when, plan.work, plan.applicant)
        day = self.bars.day_at(point.x())
        if not (day and (risk := self.bars.risks.get(day))):
            return ""
        lost = Message(
            "On {day} up to {lost_mw} MW is interrupted", day=day, lost_mw=figure(risk.lost_mw, 3)
        )
        added = Message("{added} MWh", added=figure(risk.added_mwh, 3))
        return tooltip(added, lost if risk.lost_mw else "")


def _onward() -> int:
    return -1 if is_right_to_left() else 1


def _step(event: QMouseEvent | QKeyEvent) -> timedelta:
    return _HOUR if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else DAY
