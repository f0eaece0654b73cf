"""Overhauls as bars that can be dragged, over the risk of each week."""

from collections.abc import Callable
from html import escape
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from relengine.results.figures import figure
from relengine.results.result import Gantt, GanttBar
from relengine.words import counted
from relgui.language import translated
from relgui.theme import Theme, drawing_font, tinted
from relresources.messages import Message, joined

Moved = Callable[[str, str], object]
"""Takes a setting and its new text."""
_MOST_NAMED_LANES = 24
_LETTERS_A_WEEK = 2.0
_RISK_SHARE = 0.7
"""The height of the risk's part, over that of the bars'."""


def lanes_of(chart: Gantt) -> dict[GanttBar, int]:
    """Bars share lanes, so that a year fits the screen: as many as are ever out at once."""
    busy: list[set[int]] = []
    lanes = {}
    for job in sorted(chart.jobs, key=lambda job: (job.start_week, -job.size_mw)):
        weeks = set(range(job.start_week, job.start_week + job.weeks))
        lanes[job] = next(
            (at for at, taken in enumerate(busy) if taken.isdisjoint(weeks)), len(busy)
        )
        busy += [set()] if lanes[job] == len(busy) else []
        busy[lanes[job]] |= weeks
    return lanes


def draw_gantt(plot: Any, chart: Gantt, theme: Theme, moved: Moved | None) -> list[tuple[str, Any]]:
    """Gives the keys of its legend. On paper nothing is `moved`."""
    lanes = lanes_of(chart)
    weeks = np.arange(1, len(chart.risks) + 1)
    count = max(lanes.values()) + 1
    greatest = max(chart.risks) or 1
    risk_height = _RISK_SHARE * max(count, 4)
    top = risk_height + 0.3 + count
    scale = 0.92 * risk_height / greatest
    looks = {
        "With no maintenance": (chart.risks_without, tinted(theme.muted, 0.8, theme)),
        "With this schedule": (chart.risks, tinted(theme.series[1], 0.55, theme)),
    }
    if chart.forbidden:
        plot.addItem(
            pg.BarGraphItem(
                x=chart.forbidden, width=1, height=top, brush=theme.rule, pen=pg.mkPen(None)
            )
        )
    for risks, brush in reversed(looks.values()):
        plot.addItem(
            pg.BarGraphItem(
                x=weeks, width=0.8, height=scale * np.array(risks), brush=brush, pen=pg.mkPen(None)
            )
        )
    for job, lane in lanes.items():
        bar = _Bar(chart, job, top - lane - 0.5, theme, moved)
        plot.addItem(bar)
        if count <= _MOST_NAMED_LANES:
            plot.addItem(bar.caption, ignoreBounds=True)
    decade = 10 ** np.floor(np.log10(greatest))
    mark = decade * max(first for first in (1, 2, 4, 6, 8) if first <= greatest / decade + 1e-9)
    plot.getAxis("left").setTicks(
        [[(scale * value, f"{value:,g}") for value in (0, mark / 2, mark)]]
    )
    plot.getAxis("left").setLabel(escape(chart.risk_axis), color=theme.muted)
    plot.getAxis("left").setWidth(62)
    plot.getAxis("bottom").setTicks(
        [[(week, str(week)) for week in (1, *range(4, len(weeks) + 1, 4))]]
    )
    plot.getAxis("bottom").setLabel(
        translated("Week. Drag a bar to move it." if moved else "Week"), color=theme.muted
    )
    plot.setXRange(0.5, len(weeks) + 0.5, padding=0)
    plot.setYRange(0, top, padding=0)
    brushes: dict[str, object] = {name: brush for name, (_, brush) in looks.items()}
    brushes |= {"Forbidden": theme.rule} if chart.forbidden else {}
    return [
        (name, pg.ScatterPlotItem(symbol="s", size=9, brush=brush, pen=None))
        for name, brush in brushes.items()
    ]


class _Bar(pg.BarGraphItem):  # type: ignore[misc]
    def __init__(
        self,
        chart: Gantt,
        job: GanttBar,
        y: float,
        theme: Theme,
        moved: Moved | None,
    ) -> None:
        size = job.size_mw / (max(each.size_mw for each in chart.jobs) or 1)
        brush = tinted(theme.accent, 0.12 + 0.4 * size, theme)
        pen = pg.mkPen(theme.ink if job.is_fixed else theme.accent, width=2 if job.is_fixed else 1)
        super().__init__(
            x0=[job.start_week - 0.45],
            width=job.weeks - 0.1,
            y=[y],
            height=0.82,
            brush=brush,
            pen=pen,
        )
        self._chart = chart
        self.job = job
        self._moved = moved
        facts = Message(
            "{element}: {size_mw} MW, {weeks} from week {week}.",
            element=job.element,
            size_mw=figure(job.size_mw),
            weeks=counted(job.weeks, "week"),
            week=job.start_week,
        )
        hint = "Its date is fixed." if job.is_fixed else "Drag it to another week."
        self.setToolTip(translated(f"<qt>{escape(translated(joined([facts, hint])))}</qt>"))
        if not job.is_fixed:
            self.setCursor(Qt.CursorShape.SizeHorCursor)
        room = int(_LETTERS_A_WEEK * job.weeks)
        name = job.element if len(job.element) <= room + 1 else job.element[:room] + "…"
        name = with_size if len(with_size := f"{name} · {job.size_mw:.4g} MW") <= room else name
        self.caption = pg.TextItem(name, color=theme.ink, anchor=(0.5, 0.5))
        self.caption.setFont(drawing_font(11))
        self.caption.setPos(job.start_week - 0.5 + job.weeks / 2, y)
        self.caption.setZValue(1)

    def mouseDragEvent(self, event: Any) -> None:
        job = self.job
        box = self.getViewBox()
        if job.is_fixed or event.button() is not Qt.MouseButton.LeftButton:
            return
        event.accept()
        first, now = (
            box.mapSceneToView(at).x() for at in (event.buttonDownScenePos(), event.scenePos())
        )
        start = int(
            np.clip(job.start_week + round(now - first), 1, len(self._chart.risks) + 1 - job.weeks)
        )
        self.setZValue(2)
        self.setX(start - job.start_week)
        self.caption.setZValue(3)
        self.caption.setX(start - 0.5 + job.weeks / 2)
        if self._moved and event.isFinish() and start != job.start_week:
            self._moved(self._chart.setting, self._chart.moved(job.element, start))
