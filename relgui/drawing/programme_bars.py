"""Planned outages as bars by element, with each day's risk beneath: for the screen and the page."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import cached_property
from itertools import count

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from relengine.model.records import BOOKED, DONE, IN_PROGRESS, REQUESTED, PlannedOutage
from relengine.operations.grid_at import overlapping
from relengine.results.figures import figure
from relengine.studies.common.verdicts import DayRisk
from relengine.words import natural_order
from relgui.language import is_right_to_left, translated, verbatim
from relgui.theme import Theme, drawing_font, tinted
from relresources.messages import Message

DAY = timedelta(days=1)
HEAD_PX = 32
RISK_PX = 52
LANE_PX = 20
_NAMES_PX = 150
_WIDE_DAY_PX = 60
_CENTRE = Qt.AlignmentFlag.AlignCenter
_MARKS = ("", "!", "!!")
"""By verdict, so that colour is not the only sign."""


@dataclass(frozen=True)
class ProgrammeBars:
    """In Arabic, time runs from the right."""

    plans: Sequence[PlannedOutage]
    first: date
    days: int
    width: float
    names: Mapping[str, str] = field(default_factory=dict)
    risks: Mapping[date, DayRisk] = field(default_factory=dict)
    to_refuse: Collection[str] = ()
    sent_back: Collection[str] = ()

    @property
    def start(self) -> datetime:
        return datetime.combine(self.first, time())

    @property
    def end(self) -> datetime:
        return self.start + self.days * DAY

    @property
    def day_px(self) -> float:
        return (self.width - _NAMES_PX - 1) / self.days

    @cached_property
    def lanes(self) -> list[tuple[str, list[PlannedOutage]]]:
        """An element has a further lane where its requests overlap, or lie too near to label."""
        by_element: dict[str, list[list[PlannedOutage]]] = {}
        gap = DAY * (50 / self.day_px)
        shown = overlapping(self.plans, self.start, self.end)
        for plan in sorted(shown, key=lambda plan: plan.spells[0].start):
            for element in plan.elements:
                lanes = by_element.setdefault(element, [])
                free = (n for n in lanes if n[-1].spells[-1].end <= plan.spells[0].start - gap)
                if lane := next(free, None):
                    lane.append(plan)
                else:
                    lanes.append([plan])
        elements = sorted(by_element, key=natural_order)
        return [(element, lane) for element in elements for lane in by_element[element]]

    def _across(self, left: float, right: float, top: float, height: float) -> QRectF:
        """`left` and `right` are as in English."""
        return QRectF(self.width - right if is_right_to_left() else left, top, right - left, height)

    def box(self, start: datetime, end: datetime, top: float, height: float) -> QRectF:
        shown = (min(max(at, self.start), self.end) for at in (start, end))
        left, right = (_NAMES_PX + (at - self.start) / DAY * self.day_px for at in shown)
        return self._across(left, max(right, left + 2), top, height)

    def day_at(self, x: float) -> date | None:
        day = ((self.width - x if is_right_to_left() else x) - _NAMES_PX) // self.day_px
        return self.first + day * DAY if 0 <= day < self.days else None

    def bars(self, top: float) -> Iterator[tuple[PlannedOutage, list[QRectF]]]:
        """Each request in each of its lanes, with a box for each time that it is out."""
        for lane, (_, plans) in enumerate(self.lanes):
            for plan in plans:
                spells = (spell for spell in plan.spells if spell.overlaps(self.start, self.end))
                yield plan, [self.box(*s, top + lane * LANE_PX + 3, LANE_PX - 6) for s in spells]

    def paint(
        self,
        painter: QPainter,
        theme: Theme,
        height: float,
        scrolled: float = 0,
        chosen: str = "",
        now: datetime | None = None,
    ) -> None:
        """The lanes scroll between the days' names and the risk."""
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setLayoutDirection(Qt.LayoutDirection.LayoutDirectionAuto)
        for number in range(self.days):
            self._paint_day(painter, theme, self.start + number * DAY, height)
        painter.setPen(QColor(theme.rule))
        for y in (HEAD_PX, height - RISK_PX, height - 1):
            painter.drawLine(QLineF(0, y, self.width, y))
        risk = Message("{label} ({unit})", label="Added risk", unit="MWh")
        self._paint_name(painter, theme.muted, translated(risk), height - RISK_PX, RISK_PX, 10)
        painter.save()
        lanes = QRectF(0, HEAD_PX, self.width, height - HEAD_PX - RISK_PX)
        painter.setClipRect(lanes, Qt.ClipOperation.IntersectClip)
        top = HEAD_PX - scrolled
        for y, (lane, (element, _)) in zip(count(top, LANE_PX), enumerate(self.lanes)):
            if not lane or self.lanes[lane - 1][0] != element:
                name = f"{element}  {self.names.get(element, '')}".strip()
                self._paint_name(painter, theme.ink, verbatim(name), y, LANE_PX, 11)
                painter.setPen(QPen(QColor(theme.rule), 0.5))
                painter.drawLine(QLineF(0, y, self.width, y))
        if now and self.start <= now < self.end:
            painter.fillRect(self.box(now, now, HEAD_PX, height), QColor(theme.halo))
        for plan, boxes in self.bars(top):
            self._paint_bar(painter, theme, plan, boxes, plan.id == chosen)
        painter.restore()

    def _paint_name(
        self, painter: QPainter, colour: str, name: str, top: float, height: float, size_px: int
    ) -> None:
        painter.setPen(QColor(colour))
        painter.setFont(drawing_font(size_px))
        box = self._across(4, _NAMES_PX - 4, top, height)
        side = Qt.AlignmentFlag.AlignRight if is_right_to_left() else Qt.AlignmentFlag.AlignLeft
        flags = (side | Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignAbsolute).value
        if height == LANE_PX:
            name = painter.fontMetrics().elidedText(
                name, Qt.TextElideMode.ElideRight, _NAMES_PX - 8
            )
        painter.drawText(box, flags | Qt.TextFlag.TextWordWrap.value, name)

    def _paint_day(self, painter: QPainter, theme: Theme, day: datetime, height: float) -> None:
        whole = self.box(day, day + DAY, 0, height - 1)
        is_wide = self.day_px >= _WIDE_DAY_PX
        painter.setPen(QPen(QColor(theme.rule), 0.5))
        # By days in a week, and by weeks in a month.
        is_shaded = (day.weekday() if is_wide else (day.toordinal() - 1) // 7) % 2
        painter.setBrush(QColor(theme.panel if is_shaded else theme.paper))
        painter.drawRect(whole)
        painter.setPen(QColor(theme.muted))
        painter.setFont(drawing_font(10))
        weekday = translated(f"{day:%A}")
        if not is_wide:
            weekday = "" if is_right_to_left() else weekday[:2]
        painter.drawText(self.box(day, day + DAY, 0, HEAD_PX / 2 + 2), _CENTRE, weekday)
        painter.setPen(QColor(theme.ink))
        number = verbatim(f"{day:%Y-%m-%d}") if is_wide else str(day.day)
        painter.drawText(self.box(day, day + DAY, HEAD_PX / 2, HEAD_PX / 2), _CENTRE, number)
        if risk := self.risks.get(day.date()):
            most_mwh = max(each.added_mwh for each in self.risks.values())
            share = risk.added_mwh / most_mwh if most_mwh > 0 else 0
            tall = 2 + share * (RISK_PX - 20)
            colour = (theme.series[2], theme.series[1], theme.error)[risk.verdict]
            column = self.box(day + DAY / 5, day + 0.8 * DAY, height - 1 - tall, tall)
            painter.fillRect(column, tinted(colour, 0.75, theme))
            amount = figure(risk.added_mwh, 2) if risk.added_mwh >= 0.01 else "<0.01"
            text = f"{_MARKS[risk.verdict]} {amount if is_wide else ''}".strip()
            above = self.box(day, day + DAY, column.top() - 15, 15)
            painter.drawText(above, _CENTRE, verbatim(text))

    def _paint_bar(
        self,
        painter: QPainter,
        theme: Theme,
        plan: PlannedOutage,
        boxes: list[QRectF],
        is_chosen: bool,
    ) -> None:
        colours = {IN_PROGRESS: theme.series[2], DONE: theme.muted}
        is_live = plan.status in (REQUESTED, *BOOKED)
        colour = colours.get(plan.status, theme.accent if is_live else theme.dead)
        label = plan.id
        if plan.id in self.to_refuse:
            colour = theme.error
            label = f"{_MARKS[-1]} {label}"
        is_solid = plan.status in (*BOOKED, DONE) and plan.id not in self.sent_back
        whole = boxes[0].united(boxes[-1])
        if is_chosen:
            painter.setPen(QPen(QColor(theme.halo), 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRoundedRect(whole.adjusted(-2, -2, 2, 2), 3, 3)
        painter.setPen(QPen(QColor(colour), 0.5))
        middle = whole.center().y()
        painter.drawLine(QLineF(whole.left(), middle, whole.right(), middle))
        style = Qt.PenStyle.SolidLine if is_solid else Qt.PenStyle.DashLine
        painter.setPen(QPen(QColor(colour), 1, style))
        painter.setBrush(QColor(colour) if is_solid else tinted(colour, 0.15 * is_live, theme))
        for box in boxes:
            painter.drawRoundedRect(box, 2, 2)
        font = drawing_font(10)
        font.setStrikeOut(not is_live and plan.status != DONE)
        painter.setFont(font)
        wanted = painter.fontMetrics().horizontalAdvance(label) + 4
        place = QRectF(0, 0, wanted, LANE_PX)
        widest = max(boxes, key=QRectF.width)
        if is_inside := wanted <= widest.width():
            place.moveCenter(widest.center())
        else:
            area = self.box(self.start, self.end, 0, 1)
            sides = [whole.right() + wanted / 2 + 2, whole.left() - wanted / 2 - 2]
            sides = sides[::-1] if is_right_to_left() else sides
            fitting = (x for x in sides if area.left() <= x - wanted / 2 <= area.right() - wanted)
            place.moveCenter(QPointF(next(fitting, whole.center().x()), middle))
        painter.setPen(QColor(theme.paper if is_inside and is_solid else colour))
        painter.drawText(place, _CENTRE, verbatim(label))
