"""The same work on other days."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

import numpy as np

from relengine.model.records import PlannedOutage
from relengine.progress import Progress
from relengine.studies.decisions.outage_request.judge import Judge
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.studies.decisions.outage_request.timeline import (
    DAY,
    HOUR,
    Stage,
    Timeline,
    elements_in,
    overlapping,
)

REACH_DAYS = 28


class Window(NamedTuple):
    start: datetime
    end: datetime
    added_mwh: float
    highest_mw: float
    plans: Stage


def scaled_to(windows: list[Window], added_mwh: float | None) -> list[Window]:
    """Their ratios are better known than their size, which the request's own figure gives."""
    if not windows or not added_mwh or min(added_mwh, windows[REACH_DAYS].added_mwh) <= 0:
        return windows
    factor = added_mwh / windows[REACH_DAYS].added_mwh
    return [window._replace(added_mwh=factor * window.added_mwh) for window in windows]


def windows_around(
    judge: Judge, settings: RequestSettings, plans: Sequence[PlannedOutage], progress: Progress
) -> list[Window]:
    start, end, work = settings.start, settings.end, frozenset(settings.out)
    if not (start and end and judge.hours.peak_mw):
        return []
    span = Timeline.of(judge.hours, start - REACH_DAYS * DAY, end + REACH_DAYS * DAY, plans)
    added_mw, load_mw = np.zeros(len(span.hours)), judge.hours.load_mw[span.hours]
    for done, (stage, at) in enumerate(span.by_stage()):
        progress.report(done / len(span.stages), "Other windows")
        added_mw[at] = judge.added_mw(elements_in(stage), work, span.hours[at], settings.recall_h)
    starts_h, length_h = np.linspace(0, 48 * REACH_DAYS, 2 * REACH_DAYS + 1), (end - start) / HOUR
    windows = []
    for day, added_mwh in enumerate(span.sums(added_mw, starts_h, length_h).tolist()):
        first, last = (moment + (day - REACH_DAYS) * DAY for moment in (start, end))
        since_h = span.starts_h - starts_h[day]
        is_in = (since_h + span.lengths_h > 1e-6) & (since_h < length_h - 1e-6)
        windows.append(
            Window(
                first, last, added_mwh, float(load_mw[is_in].max()), overlapping(plans, first, last)
            )
        )
    return windows


def better_windows(windows: Sequence[Window], earliest: datetime) -> list[Window]:
    """The three that add least, of those that add clearly less. The nearer wins a tie."""
    if not windows:
        return []
    asked = windows[REACH_DAYS]
    most_mwh = asked.added_mwh - 0.01 * abs(asked.added_mwh) - 1e-9
    less = [w for w in windows if w.start >= earliest and w.added_mwh < most_mwh]
    less.sort(key=lambda w: (float(f"{w.added_mwh:.6g}"), abs(w.start - asked.start - HOUR)))
    return less[:3]


def earliest_start(settings: RequestSettings, now: datetime) -> datetime | None:
    """Work that is still to come cannot be moved into the past."""
    if not settings.start or settings.start.date() < now.date():
        return None
    next_hour = now.replace(minute=0, second=0, microsecond=0) + HOUR
    return max(next_hour, min(settings.earliest or next_hour, settings.start))
