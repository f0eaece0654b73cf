"""A month of days, each tinted by its risk, with the planned outages as bars across them."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import date, datetime, time, timedelta

from PySide6.QtCore import QEvent, QLocale, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QToolTip, QWidget

from relengine.model.records import APPROVED, DONE, REFUSED, PlannedOutage
from relengine.operations.grid_at import overlapping
from relengine.results.figures import figure
from relengine.studies.common.outlook.timeline import DAY
from relengine.studies.common.verdicts import DayRisk
from relgui import theme
from relgui.language import translated, translated_value, verbatim
from relgui.widgets.basics import tooltip
from relresources.messages import Message, joined

DAYS = 42
_HEAD_PX = 22
_TOP_PX = 21
_BAR_PX = 16
_STEPS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1, Qt.Key.Key_Up: -7, Qt.Key.Key_Down: 7}
_MIDDLE = Qt.AlignmentFlag.AlignVCenter
_MARKS = ("", "! ", "!! ")
"""By verdict, so that colour is not the only sign."""


def plans_on(plans: Sequence[PlannedOutage], day: date, days: int = 1) -> Sequence[PlannedOutage]:
    start = datetime.combine(day, time())
    return overlapping(plans, start, start + days * DAY)


class MonthView(QWidget):
    day_chosen = Signal()
    opened = Signal(object)
    """A planned outage; or None for a new request on the chosen day."""

    def __init__(self) -> None:
        super().__init__()
        self.day = date.today()
        self.plans: Sequence[PlannedOutage] = ()
        self.sent_back: Collection[str] = ()
        self.risks: Mapping[date, DayRisk] = {}
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(translated("Calendar of planned outages"))
        self.setMinimumSize(420, 300)

    @property
    def first(self) -> date:
        """The Monday that the chosen day's month is shown from."""
        first = self.day.replace(day=1)
        return first - first.weekday() * DAY

    def choose(self, day: date) -> None:
        self.day = day
        self.update()
        self.day_chosen.emit()

    def status_of(self, plan: PlannedOutage) -> str:
        return "sent back" if plan.id in self.sent_back else plan.status

    def box_of(self, day: date) -> QRectF:
        week, weekday = divmod((day - self.first).days, 7)
        width = (self.width() - 1) / 7
        height = (self.height() - _HEAD_PX - 1) / 6
        across = 6 - weekday if self.isRightToLeft() else weekday
        return QRectF(across * width, _HEAD_PX + week * height, width, height)

    def bars(self) -> Iterator[tuple[QRectF, PlannedOutage | int]]:
        """Each outage in each week. Where a day has no room, the number that are hidden."""
        lanes = max(int((self.box_of(self.first).height() - _TOP_PX) // _BAR_PX), 1)
        for monday in (self.first + timedelta(weeks=week) for week in range(6)):
            week = [monday + n * DAY for n in range(7)]
            taken: dict[date, set[int]] = {day: set() for day in week}
            placed = []
            for plan in sorted(
                plans_on(self.plans, monday, 7), key=lambda p: (p.status != APPROVED, p.start)
            ):
                days = [day for day in week if plans_on([plan], day)]
                lane = min(set(range(len(self.plans))).difference(*map(taken.__getitem__, days)))
                placed.append((plan, days, lane))
                for day in days:
                    taken[day].add(lane)
            room = lanes - any(lane >= lanes for *_, lane in placed)
            for plan, days, lane in placed:
                if lane < room:
                    yield self._bar(days[0], days[-1], lane), plan
            for day in week:
                if hidden := sum(lane >= room for lane in taken[day]):
                    yield self._bar(day, day, room), hidden

    def _bar(self, first: date, last: date, lane: int) -> QRectF:
        box = self.box_of(first).united(self.box_of(last))
        return QRectF(
            box.left() + 4, box.top() + _TOP_PX + lane * _BAR_PX, box.width() - 8, _BAR_PX - 2
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.current()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours.paper))
            for day in (self.first + n * DAY for n in range(DAYS)):
                self._paint_day(painter, day)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for box, plan in self.bars():
                _paint_bar(
                    painter, box, plan, "" if isinstance(plan, int) else self.status_of(plan)
                )
            painter.setPen(QPen(QColor(colours.accent), 2 if self.hasFocus() else 1))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(self.box_of(self.day).adjusted(1, 1, -1, -1))

    def _paint_day(self, painter: QPainter, day: date) -> None:
        colours = theme.current()
        box = self.box_of(day)
        risk = self.risks.get(day)
        fill = QColor(colours.paper if day.month == self.day.month else colours.panel)
        if risk:
            fill = QColor((colours.series[2], colours.halo, colours.error)[risk.verdict])
            fill.setAlpha(60 if risk.verdict else 35)
        painter.setPen(QColor(colours.rule))
        painter.setBrush(fill)
        painter.drawRect(box)
        painter.setPen(QColor(colours.muted))
        painter.setFont(theme.font(12, bold=day == date.today()))
        if box.top() == _HEAD_PX:
            name = QLocale().dayName(day.isoweekday(), QLocale.FormatType.ShortFormat)
            painter.drawText(
                QRectF(box.left() + 5, 0, box.width() - 10, _HEAD_PX), _MIDDLE, translated(name)
            )
        line = QRectF(box.left() + 5, box.top(), box.width() - 10, _TOP_PX)
        painter.drawText(line, _MIDDLE, str(day.day))
        if risk:
            painter.setPen(QColor(colours.ink))
            painter.setFont(theme.font(11, bold=risk.verdict > 0))
            amount = figure(risk.added_mwh, 2) if risk.added_mwh >= 0.01 else "<0.01"
            text = Message("{mark}{amount} MWh", mark=_MARKS[risk.verdict], amount=amount)
            painter.drawText(line, _MIDDLE | Qt.AlignmentFlag.AlignRight, verbatim(text))

    def _day_at(self, point: QPointF) -> date | None:
        days = (self.first + n * DAY for n in range(DAYS))
        return next((day for day in days if self.box_of(day).contains(point)), None)

    def _plan_at(self, point: QPointF) -> PlannedOutage | None:
        found = (plan for box, plan in self.bars() if box.contains(point))
        return next((plan for plan in found if isinstance(plan, PlannedOutage)), None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        # A day of another month would turn the page in the middle of a double click.
        if (day := self._day_at(event.position())) and day.month == self.day.month:
            self.choose(day)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        plan = self._plan_at(event.position())
        if day := self._day_at(event.position()):
            self.choose(day)
            self.opened.emit(plan)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in _STEPS:
            is_mirrored = self.isRightToLeft() and abs(_STEPS[key]) == 1
            self.choose(self.day + (-1 if is_mirrored else 1) * _STEPS[key] * DAY)
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.opened.emit(None)
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if event.type() is QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            day = self._day_at(QPointF(event.pos()))
            plans = plans_on(self.plans, day) if day else ()
            QToolTip.showText(
                event.globalPos(), tooltip(*(words_of(p, self.status_of(p)) for p in plans)), self
            )
            return True
        return super().event(event)


def words_of(plan: PlannedOutage, status: str) -> str:
    return Message(
        "{plan}: {names}, {status}", plan=plan.id, names=joined(plan.elements, ", "), status=status
    )


def _paint_bar(painter: QPainter, box: QRectF, plan: PlannedOutage | int, status: str) -> None:
    colours = theme.current()
    ink = theme.current().muted
    if isinstance(plan, int):
        text = Message("{plan} more", plan=plan)
    else:
        text = words_of(plan, status)
        is_solid = status in (APPROVED, DONE)
        colour = colours.muted if plan.status in (REFUSED, DONE) else colours.accent
        style = Qt.PenStyle.SolidLine if is_solid else Qt.PenStyle.DashLine
        painter.setPen(QPen(QColor(colour), 1, style))
        painter.setBrush(QColor(colour if is_solid else colours.paper))
        painter.drawRoundedRect(box, 3, 3)
        ink = colours.paper if is_solid else colour
    painter.setPen(QColor(ink))
    painter.setFont(theme.font(11))
    text = painter.fontMetrics().elidedText(
        translated_value(text), Qt.TextElideMode.ElideRight, int(box.width()) - 8
    )
    painter.drawText(box.adjusted(4, -2, -4, 2), _MIDDLE, text)
